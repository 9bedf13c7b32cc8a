package automata

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Comparison holds the shortest string that only one of two languages has,
// each way. Where there is no such string it holds nil.
type Comparison struct {
	OnlyFirst, OnlySecond *Word
}

// Equal reports whether the two languages are the same.
func (c Comparison) Equal() bool { return c.OnlyFirst == nil && c.OnlySecond == nil }

// Compare decides how two languages differ. Among the shortest witnesses it
// gives the first in the order of a's alphabet.
func Compare(ctx context.Context, a, b *Automaton) (Comparison, error) {
	var c Comparison
	a, b = aligned(a, b)
	a, err := Minimise(ctx, a)
	if err != nil {
		return c, err
	}
	if b, err = Minimise(ctx, b); err != nil {
		return c, err
	}
	// Breadth first, by symbol, so each pair is found by its least string.
	var pairs pairing
	pairs.number(0, 0)
	found := []Arc{{}}
	wordTo := func(id int) *Word {
		w := Word{}
		for ; id != 0; id = found[id].From {
			w = append(w, a.Label(found[id]))
		}
		slices.Reverse(w)
		return &w
	}
	movesA, movesB := a.moves(), b.moves()
	items := limit.NewMeter(ctx, limit.Items)
	for id := 0; id < pairs.Len() && (c.OnlyFirst == nil || c.OnlySecond == nil); id++ {
		p, q := pairs.pair(id)
		inA, inB := p != none && a.Final[p], q != none && b.Final[q]
		if inA && !inB && c.OnlyFirst == nil {
			c.OnlyFirst = wordTo(id)
		}
		if inB && !inA && c.OnlySecond == nil {
			c.OnlySecond = wordTo(id)
		}
		fromP, fromQ := movesA(p), movesB(q)
		for symbol := range a.Alphabet {
			if to := pairs.number(fromP[symbol][0], fromQ[symbol][0]); to == len(found) {
				found = append(found, Arc{id, symbol, to})
			}
		}
		if err := items.Add(len(a.Alphabet)); err != nil {
			return c, err
		}
	}
	return c, nil
}
