package automata

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Complete returns an equivalent deterministic automaton in which every state
// has an arc for every terminal. It adds the error state last, if it is needed.
func Complete(ctx context.Context, a *Automaton) (*Automaton, error) {
	d, err := deterministic(ctx, a)
	if err != nil || len(d.Arcs) == d.Size()*len(d.Alphabet) {
		return d, err
	}
	if err := limit.Check(ctx, limit.Items, (d.Size()+1)*len(d.Alphabet)); err != nil {
		return nil, err
	}
	c := &Automaton{Alphabet: d.Alphabet, Names: d.names(), Initial: d.Initial, Final: slices.Clone(d.Final)}
	c.Names = append(c.Names, notation.FreshAmong("err", c.Names))
	trap, moves := c.addState(false), d.moves()
	for q := range c.Size() {
		from := q
		if q == trap {
			from = none
		}
		for symbol, targets := range moves(from) {
			to := targets[0]
			if to == none {
				to = trap
			}
			c.Arcs = append(c.Arcs, Arc{q, symbol, to})
		}
	}
	return c, nil
}

// Complement returns the automaton of the strings over a's alphabet that a
// rejects: that of [Complete], with final and other states exchanged.
func Complement(ctx context.Context, a *Automaton) (*Automaton, error) {
	complete, err := Complete(ctx, a)
	if err != nil {
		return nil, err
	}
	c := *complete
	c.Final = make([]bool, complete.Size())
	for q, final := range complete.Final {
		c.Final[q] = !final
	}
	return &c, nil
}

// Reverse returns the automaton of the mirrored strings: every arc is turned
// round, and initial and final states change places.
func Reverse(a *Automaton) *Automaton {
	r := &Automaton{Alphabet: a.Alphabet, Names: a.Names, Initial: a.finals(), Final: make([]bool, a.Size())}
	if len(r.Initial) == 0 {
		return r.Clean()
	}
	for _, q := range a.Initial {
		r.Final[q] = true
	}
	for _, arc := range a.Arcs {
		r.Arcs = append(r.Arcs, Arc{arc.To, arc.Symbol, arc.From})
	}
	return r
}

// Concatenate joins the final states of a to the initial ones of b by
// spontaneous moves. The states of b come last, with a prime where a name is taken.
func Concatenate(a, b *Automaton) *Automaton {
	a, b = aligned(a, b)
	shift := a.Size()
	c := &Automaton{Alphabet: a.Alphabet, Names: a.names(), Initial: a.Initial, Final: append(make([]bool, shift), b.Final...), Arcs: slices.Clone(a.Arcs)}
	taken := map[string]bool{}
	for _, name := range c.Names {
		taken[notation.Key(name)] = true
	}
	add := func(name string) int {
		for taken[notation.Key(name)] {
			name += "'"
		}
		taken[notation.Key(name)], c.Names = true, append(c.Names, name)
		return len(c.Names) - 1
	}
	for _, name := range b.names() {
		add(name)
	}
	for _, arc := range b.Arcs {
		c.Arcs = append(c.Arcs, Arc{arc.From + shift, arc.Symbol, arc.To + shift})
	}
	// One joint keeps the number of new arcs linear.
	joint := shift
	if len(b.Initial) == 1 {
		joint += b.Initial[0]
	} else {
		joint = add("j")
		c.addState(false)
		for _, q := range b.Initial {
			c.Arcs = append(c.Arcs, Arc{joint, Epsilon, q + shift})
		}
	}
	for _, q := range a.finals() {
		c.Arcs = append(c.Arcs, Arc{q, Epsilon, joint})
	}
	return c
}

// Star adds a state that is both initial and final, with spontaneous moves to
// the initial states of a and back from its final ones.
func Star(a *Automaton) *Automaton {
	s := &Automaton{Alphabet: a.Alphabet, Names: a.names(), Final: make([]bool, a.Size()), Arcs: slices.Clone(a.Arcs)}
	s.Names = append(s.Names, notation.FreshAmong("s", s.Names))
	hub := s.addState(true)
	s.Initial = []int{hub}
	for _, q := range a.Initial {
		s.Arcs = append(s.Arcs, Arc{hub, Epsilon, q})
	}
	for _, q := range a.finals() {
		s.Arcs = append(s.Arcs, Arc{q, Epsilon, hub})
	}
	return s
}
