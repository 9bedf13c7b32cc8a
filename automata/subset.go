package automata

import (
	"context"
	"math/bits"
	"slices"

	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/intern"
	"github.com/flc-workbench/flc/internal/limit"
)

// Subsets is the result of the subset construction.
type Subsets struct {
	// Automaton is deterministic. Its states are in the order in which they were found.
	Automaton *Automaton

	sets  intern.Table
	words int
}

// Set returns the states of the original automaton that state q stands for.
func (s *Subsets) Set(q int) []int { return s.members(nil, q) }

// A key is a bit set. Past one word it is sparse: each word that is not zero,
// after its index. So a set costs no more than its members, however large the automaton.
func (s *Subsets) members(out []int, q int) []int {
	key := s.sets.Key(q)
	for i := 0; i < len(key); i++ {
		base := 0
		if s.words > 1 {
			base = int(key[i]) << 6
			i++
		}
		for w := key[i]; w != 0; w &= w - 1 {
			out = append(out, base|bits.TrailingZeros64(w))
		}
	}
	return out
}

// subsetBuilder turns a list of states into the key of its ε-closure.
type subsetBuilder struct {
	a       *Automaton
	out     adjacency
	epsilon bool
	dense   bitset.Set
	touched []int
	key     []uint64
}

// close returns the key, and the states that it visited in the storage of states.
func (b *subsetBuilder) close(states []int) (key []uint64, visited []int) {
	b.touched, b.key = b.touched[:0], b.key[:0]
	for next := 0; next < len(states); next++ {
		q := states[next]
		if b.dense[q>>6] == 0 {
			b.touched = append(b.touched, q>>6)
		}
		if b.epsilon && !b.dense.Has(q) {
			for _, i := range b.out.of(q) {
				if arc := b.a.Arcs[i]; arc.Symbol == Epsilon {
					states = append(states, arc.To)
				}
			}
		}
		b.dense.Add(q)
	}
	slices.Sort(b.touched)
	for _, i := range b.touched {
		if len(b.dense) > 1 {
			b.key = append(b.key, uint64(i))
		}
		b.key = append(b.key, b.dense[i])
		b.dense[i] = 0
	}
	return b.key, states
}

// Determinise applies the subset construction, following spontaneous moves.
// The empty set is the error state, and is left out.
func Determinise(ctx context.Context, a *Automaton) (*Subsets, error) {
	d := &Automaton{Alphabet: a.Alphabet, Initial: []int{0}}
	s := &Subsets{Automaton: d, words: bitset.Words(a.Size())}
	b := subsetBuilder{a: a, out: a.outgoing(), epsilon: a.HasEpsilon(), dense: bitset.New(a.Size())}
	states, items, work := limit.NewMeter(ctx, limit.States), limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Work)

	key, _ := b.close(slices.Clone(a.Initial))
	s.sets.Add(key)
	targets := make([][]int, len(a.Alphabet))
	var members, symbols []int
	for q := 0; q < s.sets.Len(); q++ {
		members, symbols = s.members(members[:0], q), symbols[:0]
		d.addState(a.anyFinal(members))
		for _, p := range members {
			for _, i := range b.out.of(p) {
				if arc := &a.Arcs[i]; arc.Symbol != Epsilon {
					if len(targets[arc.Symbol]) == 0 {
						symbols = append(symbols, arc.Symbol)
					}
					targets[arc.Symbol] = append(targets[arc.Symbol], arc.To)
				}
			}
		}
		slices.Sort(symbols)
		visits := len(members)
		for _, symbol := range symbols {
			key, visited := b.close(targets[symbol])
			to, _ := s.sets.Add(key)
			d.Arcs = append(d.Arcs, Arc{q, symbol, to})
			visits, targets[symbol] = visits+len(visited), visited[:0]
			if err := items.Add(1 + len(key)/4); err != nil {
				return nil, err
			}
		}
		if err := states.Add(1); err != nil {
			return nil, err
		}
		if err := work.Add(visits); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// deterministic returns a itself if it can.
func deterministic(ctx context.Context, a *Automaton) (*Automaton, error) {
	if a.Deterministic() {
		return a, nil
	}
	s, err := Determinise(ctx, a)
	if err != nil {
		return nil, err
	}
	return s.Automaton, nil
}
