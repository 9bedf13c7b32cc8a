package pilot

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/limit"
)

// Build makes the pilot of a net, whether or not it has conflicts. I0 is the
// closure of ⟨0_S, ⊣⟩; equal sets of items are one m-state, and no others are merged.
func Build(ctx context.Context, n *grammar.Net) (*Pilot, error) {
	x, err := initialsOf(ctx, n)
	if err != nil {
		return nil, err
	}
	b := &builder{
		Pilot:  &Pilot{Net: n, STP: true, initials: x, starts: []int32{0}, parents: []parent{{}}},
		closer: newCloser(x), moves: make([][]move, len(n.Terminals)+len(n.Machines)),
		reduced: bitset.New(x.end + 1), twice: bitset.New(x.end + 1), accepting: -1,
	}
	b.bases.Add(nil)
	states, stored, work := limit.NewMeter(ctx, limit.States), limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Work)
	for i := 0; i < b.Size(); i++ {
		b.expand(i)
		size := b.baseWords + len(b.arcs) + len(b.Conflicts)
		if err := cmp.Or(states.Add(b.Size()-states.Used()), stored.Add(size-stored.Used()), work.Add(b.steps)); err != nil {
			return nil, err
		}
		b.steps = 0
	}
	return b.Pilot, nil
}

type builder struct {
	*Pilot
	*closer
	moves          [][]move // of the current m-state, by symbol
	symbols        []int    // those that have moves
	key            []uint64
	reduced, twice bitset.Set // the look-aheads of one final item, and of two
	accepting      int        // the m-state that the axiom leads to from I0
	baseWords      int
}

// move is an arc of the net that an item takes.
type move struct{ to, item int32 }

// expand finds the transitions and the conflicts of an m-state.
func (b *builder) expand(i int) {
	items, _ := b.close(b.bases.Key(i))
	b.symbols = b.symbols[:0]
	for j, it := range items {
		arcs := b.Net.States[it.state].Arcs
		for _, a := range arcs {
			if len(b.moves[a.Symbol]) == 0 {
				b.symbols = append(b.symbols, a.Symbol)
			}
			b.moves[a.Symbol] = append(b.moves[a.Symbol], move{int32(a.To), int32(j)})
		}
		b.steps += (1 + len(arcs)) * (4 + b.words)
	}
	b.checkReductions(i, items)
	if len(b.arcs)+len(b.symbols) > cap(b.arcs) {
		b.arcs = slices.Grow(b.arcs, len(b.arcs)+len(b.symbols))
	}
	for _, symbol := range b.symbols {
		b.shift(i, symbol, items)
		b.moves[symbol] = b.moves[symbol][:0]
	}
	b.starts = append(b.starts, int32(len(b.arcs)))
}

// shift adds the transition on a symbol, whose target's base is the moved items.
func (b *builder) shift(i, symbol int, items []item) {
	moves := b.moves[symbol]
	a, conflict := arc{symbol: int32(symbol), multiple: len(moves) > 1}, false
	if a.multiple {
		b.STP = false
		slices.SortFunc(moves, func(x, y move) int { return cmp.Compare(x.to, y.to) })
	}
	key := b.key[:0]
	for j, m := range moves {
		lookAhead := items[m.item].lookAhead
		if j == 0 || moves[j-1].to != m.to {
			key = append(append(key, uint64(m.to)), lookAhead...)
			continue
		}
		merged := bitset.Set(key[len(key)-b.words:])
		a.convergent, conflict = true, conflict || merged.Meets(lookAhead)
		merged.Union(lookAhead)
	}
	to, added := b.bases.Add(key)
	if added {
		b.parents, b.baseWords = append(b.parents, parent{int32(i), int32(symbol)}), b.baseWords+len(key)
	}
	if i == 0 && symbol == len(b.Net.Terminals) {
		b.accepting = to
	}
	if conflict {
		b.Conflicts = append(b.Conflicts, Conflict{i, Convergence, symbol})
	}
	a.to, b.key = int32(to), key
	b.arcs = append(b.arcs, a)
}

func (b *builder) checkReductions(i int, items []item) {
	clear(b.reduced)
	clear(b.twice)
	if i == b.accepting {
		b.reduced.Add(b.end)
	}
	for _, it := range items {
		if b.Net.States[it.state].Final {
			for w, bits := range it.lookAhead {
				b.twice[w] |= b.reduced[w] & bits
				b.reduced[w] |= bits
			}
		}
	}
	for _, symbol := range b.symbols {
		if symbol < b.end && b.reduced.Has(symbol) {
			b.Conflicts = append(b.Conflicts, Conflict{i, ShiftReduce, symbol})
		}
	}
	for bit := range b.twice.All() {
		b.Conflicts = append(b.Conflicts, Conflict{i, ReduceReduce, b.symbol(bit)})
	}
}
