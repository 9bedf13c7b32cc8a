package automata

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// walker moves sets of states along the arcs of one automaton.
type walker struct {
	*Automaton
	out   adjacency
	seen  []int // the round in which each state was last met
	round int
	work  *limit.Meter
}

func (a *Automaton) walker(ctx context.Context) *walker {
	return &walker{Automaton: a, out: a.outgoing(), seen: make([]int, a.Size()), work: limit.NewMeter(ctx, limit.Work)}
}

// closure returns, in order, the states that spontaneous moves reach from the given ones.
func (w *walker) closure(from ...int) ([]int, error) {
	w.round++
	var set []int
	visit := func(q int) {
		if w.seen[q] != w.round {
			w.seen[q], set = w.round, append(set, q)
		}
	}
	for _, q := range from {
		visit(q)
	}
	arcs := 0
	for next := 0; next < len(set); next++ {
		for _, i := range w.out.of(set[next]) {
			if arcs++; w.Arcs[i].Symbol == Epsilon {
				visit(w.Arcs[i].To)
			}
		}
	}
	slices.Sort(set)
	return set, w.work.Add(4 * (1 + len(set) + arcs))
}

// step returns the closed set that one symbol leads to from a closed set.
func (w *walker) step(from []int, symbol int) ([]int, error) {
	var next []int
	for _, q := range from {
		for _, i := range w.out.of(q) {
			if w.Arcs[i].Symbol == symbol {
				next = append(next, w.Arcs[i].To)
			}
		}
	}
	return w.closure(next...)
}

func (a *Automaton) anyFinal(states []int) bool {
	return slices.ContainsFunc(states, func(q int) bool { return a.Final[q] })
}

// Closures returns for each state those that it reaches by spontaneous moves, itself included.
func Closures(ctx context.Context, a *Automaton) ([][]int, error) {
	w, items := a.walker(ctx), limit.NewMeter(ctx, limit.Items)
	closures := make([][]int, a.Size())
	for q := range closures {
		var err error
		if closures[q], err = w.closure(q); err != nil {
			return nil, err
		}
		if err := items.Add(len(closures[q])); err != nil {
			return nil, err
		}
	}
	return closures, nil
}

// Propagation is a way to remove spontaneous moves.
type Propagation int

const (
	// Backward gives a state the arcs and the finality of what it reaches by ε.
	Backward Propagation = iota
	// Forward lets an arc, or the initial arrow, also enter what its target reaches by ε.
	Forward
)

// RemoveEpsilon returns an equivalent automaton with the same states and no
// spontaneous move. Some states may have become useless: see [Automaton.Clean].
func RemoveEpsilon(ctx context.Context, a *Automaton, how Propagation) (*Automaton, error) {
	if !a.HasEpsilon() {
		return a, nil
	}
	closures, err := Closures(ctx, a)
	if err != nil {
		return nil, err
	}
	b := &Automaton{Alphabet: a.Alphabet, Names: a.Names, Initial: a.Initial, Final: slices.Clone(a.Final)}
	sources := make([][]int, a.Size())
	for p, closure := range closures {
		for _, q := range closure {
			sources[q] = append(sources[q], p)
		}
		b.Final[p] = a.Final[p] || how == Backward && a.anyFinal(closure)
	}
	if how == Forward {
		if b.Initial, err = a.walker(ctx).closure(a.Initial...); err != nil {
			return nil, err
		}
	}
	items := limit.NewMeter(ctx, limit.Items)
	for _, arc := range a.Arcs {
		if arc.Symbol == Epsilon {
			continue
		}
		from, to := sources[arc.From], []int{arc.To}
		if how == Forward {
			from, to = []int{arc.From}, closures[arc.To]
		}
		if err := items.Add(2 * len(from) * len(to)); err != nil {
			return nil, err
		}
		for _, p := range from {
			for _, q := range to {
				b.Arcs = append(b.Arcs, Arc{p, arc.Symbol, q})
			}
		}
	}
	b.Arcs = withoutRepeats(b.Arcs)
	slices.SortStableFunc(b.Arcs, func(x, y Arc) int { return x.From - y.From })
	return b, nil
}
