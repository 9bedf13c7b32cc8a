package automata

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// symbols returns a word as indices into the alphabet. A foreign terminal gets one that no arc has.
func (a *Automaton) symbols(w Word) []int {
	index, symbols := notation.Index(a.Alphabet), make([]int, len(w))
	for i, terminal := range w {
		var known bool
		if symbols[i], known = index[terminal]; !known {
			symbols[i] = len(a.Alphabet)
		}
	}
	return symbols
}

// run visits the set of states before each symbol and after the last, until it is empty.
func (a *Automaton) run(ctx context.Context, word Word, visit func([]int) error) (bool, error) {
	w := a.walker(ctx)
	states, err := w.closure(a.Initial...)
	for symbols := a.symbols(word); err == nil && len(states) > 0; symbols = symbols[1:] {
		if err = visit(states); err != nil || len(symbols) == 0 {
			break
		}
		states, err = w.step(states, symbols[0])
	}
	return a.anyFinal(states), err
}

// Accepts reports whether a string is in the language.
func Accepts(ctx context.Context, a *Automaton, word Word) (bool, error) {
	return a.run(ctx, word, func([]int) error { return nil })
}

// Run returns the states that a can be in after each prefix of a string, from
// the empty one. The list ends early if a has no move.
func Run(ctx context.Context, a *Automaton, word Word) ([][]int, error) {
	var sets [][]int
	items := limit.NewMeter(ctx, limit.Items)
	_, err := a.run(ctx, word, func(states []int) error {
		sets = append(sets, states)
		return items.Add(len(states))
	})
	return sets, err
}

// Path is a computation: a first state, and then indices into the automaton's arcs.
type Path struct {
	Start int
	Arcs  []int
}

// Paths returns up to count accepting paths for a string, those with the fewest arcs first.
func Paths(ctx context.Context, a *Automaton, word Word, count int) ([]Path, error) {
	type place struct{ state, read int }
	type step struct {
		place
		previous, arc int
	}
	// One of the first count paths to the end is one of the first count to each place on it.
	var queue []step
	visits := map[place]int{}
	visit := func(s step) {
		if visits[s.place]++; visits[s.place] <= count {
			queue = append(queue, s)
		}
	}
	for _, q := range a.Initial {
		visit(step{place{q, 0}, -1, -1})
	}
	var paths []Path
	out, symbols, items := a.outgoing(), a.symbols(word), limit.NewMeter(ctx, limit.Items)
	for next := 0; next < len(queue) && len(paths) < count; next++ {
		s := queue[next]
		if s.read == len(word) && a.Final[s.state] {
			var p Path
			at := s
			for ; at.previous >= 0; at = queue[at.previous] {
				p.Arcs = append(p.Arcs, at.arc)
			}
			p.Start = at.state
			slices.Reverse(p.Arcs)
			paths = append(paths, p)
		}
		for _, i := range out.of(s.state) {
			if arc := a.Arcs[i]; arc.Symbol == Epsilon {
				visit(step{place{arc.To, s.read}, next, int(i)})
			} else if s.read < len(word) && arc.Symbol == symbols[s.read] {
				visit(step{place{arc.To, s.read + 1}, next, int(i)})
			}
		}
		if err := items.Add(2 + len(out.of(s.state))); err != nil {
			return nil, err
		}
	}
	return paths, nil
}
