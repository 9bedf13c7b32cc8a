package automata

import (
	"cmp"
	"context"
	"math/bits"

	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/intern"
	"github.com/flc-workbench/flc/internal/limit"
)

// Subsets is the result of the subset construction.
type Subsets struct {
	// Automaton is deterministic. Its states are in the order in which they were found.
	Automaton *Automaton

	// A key is a bit set. Past one word it is sparse: each word that is not zero,
	// after its index. So a set costs no more than its members, however large the automaton.
	sets   intern.Table
	sparse bool
}

// Set returns the states of the original automaton that state q stands for.
func (s *Subsets) Set(q int) []int { return s.unpack(nil, s.sets.Key(q)) }

func (s *Subsets) unpack(states []int, key []uint64) []int {
	for i := 0; i < len(key); i++ {
		base := 0
		if s.sparse {
			base = int(key[i]) << 6
			i++
		}
		for w := key[i]; w != 0; w &= w - 1 {
			states = append(states, base|bits.TrailingZeros64(w))
		}
	}
	return states
}

// pack takes the states in order.
func (s *Subsets) pack(key []uint64, states []int) []uint64 {
	for i, q := range states {
		if i == 0 || q>>6 != states[i-1]>>6 {
			if s.sparse {
				key = append(key, uint64(q>>6))
			}
			key = append(key, 0)
		}
		key[len(key)-1] |= 1 << (q & 63)
	}
	return key
}

// Determinise applies the subset construction, following spontaneous moves.
// The empty set is the error state, and is left out.
func Determinise(ctx context.Context, a *Automaton) (*Subsets, error) {
	d := &Automaton{Alphabet: a.Alphabet, Initial: []int{0}}
	s := &Subsets{Automaton: d, sparse: bitset.Words(a.Size()) > 1}
	w, epsilon := a.walker(ctx), a.HasEpsilon()
	next := newSuccessors(a, w.out)
	states, items := limit.NewMeter(ctx, limit.States), limit.NewMeter(ctx, limit.Items)

	members, err := w.closure(a.Initial...)
	key := s.pack(nil, members)
	s.sets.Add(key)
	var (
		arcs    arcList
		targets intern.Batch
		pending []Arc // their targets are in the batch
		numbers []int
	)
	for q := 0; q < s.sets.Len() && err == nil; q++ {
		members = s.unpack(members[:0], s.sets.Key(q))
		d.addState(a.anyFinal(members))
		touched, work := next.sum(members)
		for len(touched) > 0 && err == nil {
			var symbol int
			if symbol, key, touched = next.take(touched, key[:0], s.sparse); epsilon {
				members, err = w.closure(s.unpack(members[:0], key)...)
				key = s.pack(key[:0], members)
			}
			targets.Add(key)
			pending = append(pending, Arc{From: q, Symbol: symbol})
			err = cmp.Or(err, items.Add(1+len(key)/2))
		}
		if targets.Full() || q+1 == s.sets.Len() {
			numbers = s.sets.AddAll(numbers[:0], &targets)
			for i, arc := range pending {
				arcs.add(arc.From, arc.Symbol, numbers[i])
			}
			pending = pending[:0]
		}
		err = cmp.Or(err, states.Add(1), w.work.Add(work))
	}
	if err != nil {
		return nil, err
	}
	d.Arcs = arcs.all()
	return s, nil
}

// arcList collects arcs at half their size, in chunks that are never copied as it grows.
type arcList struct {
	chunks [][][3]int32
	count  int
}

func (l *arcList) add(from, symbol, to int) {
	if n := len(l.chunks); n == 0 || len(l.chunks[n-1]) == cap(l.chunks[n-1]) {
		l.chunks = append(l.chunks, make([][3]int32, 0, min(16+l.count, 1<<15)))
	}
	last := &l.chunks[len(l.chunks)-1]
	*last = append(*last, [3]int32{int32(from), int32(symbol), int32(to)})
	l.count++
}

func (l *arcList) all() []Arc {
	arcs := make([]Arc, 0, l.count)
	for _, chunk := range l.chunks {
		for _, arc := range chunk {
			arcs = append(arcs, Arc{int(arc[0]), int(arc[1]), int(arc[2])})
		}
	}
	return arcs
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
