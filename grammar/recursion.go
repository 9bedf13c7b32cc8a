package grammar

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
)

// LeftRecursion returns nonterminals of which each derives a string that starts
// with the next, and the last with the first. It returns nil if there are none.
func LeftRecursion(ctx context.Context, n *Net) ([]string, error) {
	ways, err := n.emptyWays(ctx)
	if err != nil {
		return nil, err
	}
	corners := make([][]int, len(n.Machines))
	for m, machine := range n.Machines {
		closure(machine.Initial, func(q int) (next []int) {
			for _, arc := range n.States[q].Arcs {
				if callee, ok := n.Callee(arc.Symbol); ok {
					if corners[m] = append(corners[m], callee); ways[n.called(arc)] > 0 {
						next = append(next, arc.To)
					}
				}
			}
			return next
		})
	}
	var names []string
	for _, m := range firstCycle(corners) {
		names = append(names, n.Machines[m].Name)
	}
	return names, nil
}

// emptyWays counts, up to 2, the ways in which each state can end its machine without reading.
func (n *Net) emptyWays(ctx context.Context) ([]int, error) {
	ways := make([]int, len(n.States))
	return ways, n.settle(ctx, func(q int) bool {
		was, sum := ways[q], 0
		if n.States[q].Final {
			sum = 1
		}
		for _, arc := range n.States[q].Arcs {
			if callee := n.called(arc); callee >= 0 {
				sum += ways[callee] * ways[arc.To]
			}
		}
		ways[q] = min(sum, 2)
		return ways[q] != was
	})
}

// recursion groups the machines that call one another, and says on which sides of such a call a terminal can come.
type recursion struct {
	*Net
	group         []int  // by machine
	before, after []bool // by group
}

func recursionOf(ctx context.Context, n *Net) (*recursion, error) {
	g, err := NewGenerator(ctx, n)
	if err != nil {
		return nil, err
	}
	n = g.Useful()
	// A terminal can be read after a state of follows, and before one of precedes.
	follows, precedes, calls := make([]bool, len(n.States)), make([]bool, len(n.States)), make([][]int, len(n.Machines))
	reads := func(arc Arc) bool { return n.called(arc) < 0 || follows[n.called(arc)] }
	err = n.settle(ctx, func(q int) bool {
		was := follows[q]
		follows[q] = slices.ContainsFunc(n.States[q].Arcs, func(arc Arc) bool { return reads(arc) || follows[arc.To] })
		return was != follows[q]
	})
	var mark func(q int)
	mark = func(q int) {
		if !precedes[q] {
			precedes[q] = true
			for _, arc := range n.States[q].Arcs {
				mark(arc.To)
			}
		}
	}
	for _, state := range n.States {
		for _, arc := range state.Arcs {
			if m, ok := n.Callee(arc.Symbol); ok {
				calls[state.Machine] = append(calls[state.Machine], m)
			}
			if reads(arc) {
				mark(arc.To)
			}
		}
	}
	r := &recursion{n, components(calls), make([]bool, len(calls)), make([]bool, len(calls))}
	for q, state := range n.States {
		for _, arc := range state.Arcs {
			if g := r.group[state.Machine]; r.recursive(arc) {
				r.before[g], r.after[g] = r.before[g] || precedes[q], r.after[g] || follows[arc.To]
			}
		}
	}
	return r, err
}

func (r *recursion) recursive(arc Arc) bool {
	m, ok := r.Callee(arc.Symbol)
	return ok && r.group[m] == r.group[r.States[arc.To].Machine]
}

func (r *recursion) selfEmbedding() (names []string) {
	for m, g := range r.group {
		if r.before[g] && r.after[g] {
			names = append(names, r.Machines[m].Name)
		}
	}
	return names
}

// SelfEmbedding returns the useful nonterminals A that derive some u A v, with terminals on both sides.
func SelfEmbedding(ctx context.Context, n *Net) ([]string, error) {
	r, err := recursionOf(ctx, n)
	if err != nil {
		return nil, err
	}
	return r.selfEmbedding(), nil
}

// ErrSelfEmbedding means that a net's recursion cannot be turned into loops.
var ErrSelfEmbedding = errors.New("the grammar is self-embedding")

// Automaton returns a finite automaton for a net without self-embedding, or
// [ErrSelfEmbedding]. A string has several accepting paths exactly when it has several trees.
//
// Each call gets its own copy of the machines that are recursive with the one
// called. Among these, either nothing is read after a call, which is then a jump,
// or nothing is read before one, and it is the return that is a jump.
func Automaton(ctx context.Context, n *Net) (*automata.Automaton, error) {
	r, err := recursionOf(ctx, n)
	if err != nil {
		return nil, err
	}
	if r.selfEmbedding() != nil {
		return nil, ErrSelfEmbedding
	}
	b := inliner{recursion: r, a: &automata.Automaton{Alphabet: n.Terminals, Initial: []int{0}, Final: []bool{false, true}},
		members: make([][]int, len(n.Machines)), finals: make([][]int, len(n.Machines)), place: make([]int, len(n.States)),
		size: limit.NewMeter(ctx, limit.States), items: limit.NewMeter(ctx, limit.Items)}
	if b.endings, err = r.emptyWays(ctx); err != nil {
		return nil, err
	}
	b.countBeginnings()
	for q, state := range r.States {
		g := r.group[state.Machine]
		if b.place[q], b.members[g] = len(b.members[g]), append(b.members[g], q); state.Final {
			b.finals[state.Machine] = append(b.finals[state.Machine], q)
		}
	}
	if err := b.inline(0, 0, 1); err != nil {
		return nil, err
	}
	return b.a.Clean(), nil
}

type inliner struct {
	*recursion
	a                   *automata.Automaton
	members, finals     [][]int // the states of each group, and the final ones of each machine
	place               []int   // of each state in its group
	beginnings, endings []int   // by state: the ways, up to 2, to reach it or to end from it without reading
	size, items         *limit.Meter
}

func (b *inliner) countBeginnings() {
	b.beginnings = make([]int, len(b.States))
	var reach func(q int)
	reach = func(q int) {
		if b.beginnings[q] == 2 {
			return
		}
		b.beginnings[q]++
		for _, arc := range b.States[q].Arcs {
			for i := 0; b.called(arc) >= 0 && i < b.endings[b.called(arc)]; i++ {
				reach(arc.To)
			}
		}
	}
	for _, m := range b.Machines {
		reach(m.Initial)
	}
}

// jump joins two states by one spontaneous path, or by two.
func (b *inliner) jump(from, to, ways int) {
	b.a.Arcs = append(b.a.Arcs, automata.Arc{From: from, Symbol: automata.Epsilon, To: to})
	if ways > 1 {
		b.a.Final = append(b.a.Final, false)
		b.jump(from, b.a.Size()-1, 1)
		b.jump(b.a.Size()-1, to, 1)
	}
}

// inline adds paths between two states that read the language of a machine.
func (b *inliner) inline(machine, from, to int) error {
	g, shift := b.group[machine], b.a.Size()
	leftward, at := b.after[g], func(q int) int { return shift + b.place[q] }
	b.a.Final = append(b.a.Final, make([]bool, len(b.members[g]))...)
	if err := b.size.Add(len(b.members[g])); err != nil {
		return err
	}
	for _, q := range b.members[g] {
		state := b.States[q]
		if q == b.Machines[state.Machine].Initial && (leftward || state.Machine == machine) {
			b.jump(from, at(q), 1)
		}
		if state.Final && (!leftward || state.Machine == machine) {
			b.jump(at(q), to, 1)
		}
		for _, arc := range state.Arcs {
			switch callee, isCall := b.Callee(arc.Symbol); {
			case !isCall:
				b.a.Arcs = append(b.a.Arcs, automata.Arc{From: at(q), Symbol: arc.Symbol, To: at(arc.To)})
			case !b.recursive(arc):
				if err := b.inline(callee, at(q), at(arc.To)); err != nil {
					return err
				}
			case leftward:
				for _, final := range b.finals[callee] {
					b.jump(at(final), at(arc.To), b.beginnings[q])
				}
			default:
				b.jump(at(q), at(b.called(arc)), b.endings[arc.To])
			}
			if err := b.items.Add(len(b.a.Arcs) - b.items.Used()); err != nil {
				return err
			}
		}
	}
	return nil
}
