package automata

import (
	"context"

	"github.com/flc-workbench/flc/internal/intern"
	"github.com/flc-workbench/flc/internal/limit"
)

// Intersect returns the product automaton of the strings in both languages.
// Its states are the reachable pairs, named as (p,q).
func Intersect(ctx context.Context, a, b *Automaton) (*Automaton, error) {
	withoutEpsilon := func(ctx context.Context, a *Automaton) (*Automaton, error) { return RemoveEpsilon(ctx, a, Backward) }
	return product(ctx, a, b, withoutEpsilon, func(inA, inB bool) bool { return inA && inB })
}

// Union returns the product automaton of the strings in either language. It
// first makes both deterministic; ∅ in the name of a pair is the error state.
func Union(ctx context.Context, a, b *Automaton) (*Automaton, error) {
	return product(ctx, a, b, deterministic, func(inA, inB bool) bool { return inA || inB })
}

// Difference returns the product automaton of the strings of a that b rejects.
// It first makes both deterministic; ∅ in the name of a pair is the error state.
func Difference(ctx context.Context, a, b *Automaton) (*Automaton, error) {
	return product(ctx, a, b, deterministic, func(inA, inB bool) bool { return inA && !inB })
}

// pairing numbers the pairs of states of a product as they are found.
type pairing struct{ intern.Table }

func (t *pairing) number(p, q int) int {
	id, _ := t.Add([]uint64{uint64(p+1)<<32 | uint64(q+1)})
	return id
}

func (t *pairing) pair(id int) (p, q int) {
	key := t.Key(id)[0]
	return int(key>>32) - 1, int(uint32(key)) - 1
}

// maxNamed is the size past which nobody reads the names of pairs.
const maxNamed = 1000

func product(ctx context.Context, a, b *Automaton, prepare func(context.Context, *Automaton) (*Automaton, error), accept func(inA, inB bool) bool) (*Automaton, error) {
	a, b = aligned(a, b)
	a, err := prepare(ctx, a)
	if err != nil {
		return nil, err
	}
	if b, err = prepare(ctx, b); err != nil {
		return nil, err
	}
	c := &Automaton{Alphabet: a.Alphabet}
	var pairs pairing
	if err := limit.Check(ctx, limit.States, len(a.Initial)*len(b.Initial)); err != nil {
		return nil, err
	}
	for _, p := range a.Initial {
		for _, q := range b.Initial {
			c.Initial = append(c.Initial, pairs.number(p, q))
		}
	}
	movesA, movesB := a.moves(), b.moves()
	states, items, work := limit.NewMeter(ctx, limit.States), limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Work)
	for id := 0; id < pairs.Len(); id++ {
		p, q := pairs.pair(id)
		c.addState(accept(p != none && a.Final[p], q != none && b.Final[q]))
		fromP, fromQ := movesA(p), movesB(q)
		for symbol := range c.Alphabet {
			if err := items.Add(len(fromP[symbol]) * len(fromQ[symbol])); err != nil {
				return nil, err
			}
			for _, p := range fromP[symbol] {
				for _, q := range fromQ[symbol] {
					if accept(p != none, q != none) || accept(p != none, false) {
						c.Arcs = append(c.Arcs, Arc{id, symbol, pairs.number(p, q)})
					}
				}
			}
		}
		if err := states.Add(1); err != nil {
			return nil, err
		}
		if err := work.Add(len(c.Alphabet)); err != nil {
			return nil, err
		}
	}
	for id := 0; id < c.Size() && c.Size() <= maxNamed; id++ {
		p, q := pairs.pair(id)
		c.Names = append(c.Names, "("+a.nameOrError(p)+","+b.nameOrError(q)+")")
	}
	return c, nil
}

func (a *Automaton) nameOrError(q int) string {
	if q == none {
		return "∅"
	}
	return a.Name(q)
}

// moves returns a function that gives a state's targets by symbol, with the
// error state where it has none. Each call overwrites the last result.
func (a *Automaton) moves() func(q int) [][]int {
	out, targets := a.outgoing(), make([][]int, len(a.Alphabet))
	return func(q int) [][]int {
		for symbol := range targets {
			targets[symbol] = targets[symbol][:0]
		}
		if q != none {
			for _, i := range out.of(q) {
				arc := a.Arcs[i]
				targets[arc.Symbol] = append(targets[arc.Symbol], arc.To)
			}
		}
		for symbol, t := range targets {
			if len(t) == 0 {
				targets[symbol] = append(t, none)
			}
		}
		return targets
	}
}
