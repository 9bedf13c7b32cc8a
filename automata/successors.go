package automata

import (
	"cmp"
	"maps"
	"slices"
)

// successors moves a whole set of states at once. A slot is one word of the
// bit set that one symbol leads to; each state has the bits that it adds to each slot.
type successors struct {
	slots   []slot // by symbol, then by word
	start   []int32
	entries []entry
	sums    []uint64
	touched []int32
}

type slot struct{ symbol, word int }

type entry struct {
	slot int32
	bits uint64
}

func newSuccessors(a *Automaton, out adjacency) *successors {
	s := &successors{start: make([]int32, 1, a.Size()+1)}
	number := map[slot]int32{}
	for _, arc := range a.Arcs {
		if arc.Symbol != Epsilon {
			number[slot{arc.Symbol, arc.To >> 6}] = 0
		}
	}
	s.slots = slices.SortedFunc(maps.Keys(number), func(x, y slot) int { return cmp.Or(x.symbol-y.symbol, x.word-y.word) })
	for i, at := range s.slots {
		number[at] = int32(i)
	}
	for q := range a.Size() {
		for _, i := range out.of(q) {
			arc := a.Arcs[i]
			if arc.Symbol == Epsilon {
				continue
			}
			at := number[slot{arc.Symbol, arc.To >> 6}]
			if last := len(s.entries) - 1; last < int(s.start[q]) || s.entries[last].slot != at {
				s.entries = append(s.entries, entry{slot: at})
			}
			s.entries[len(s.entries)-1].bits |= 1 << (arc.To & 63)
		}
		s.start = append(s.start, int32(len(s.entries)))
	}
	s.sums = make([]uint64, len(s.slots))
	return s
}

// sum fills the slots that some states lead to, and returns them in order, with the work done.
func (s *successors) sum(states []int) (touched []int32, work int) {
	touched = s.touched[:0]
	for _, q := range states {
		entries := s.entries[s.start[q]:s.start[q+1]]
		for _, e := range entries {
			if s.sums[e.slot] == 0 {
				touched = append(touched, e.slot)
			}
			s.sums[e.slot] |= e.bits
		}
		work += 1 + len(entries)
	}
	slices.Sort(touched)
	s.touched = touched
	return touched, work + 4*len(touched)
}

// take empties the slots of the first symbol among the touched ones into a key.
func (s *successors) take(touched []int32, key []uint64, sparse bool) (symbol int, _ []uint64, rest []int32) {
	symbol = s.slots[touched[0]].symbol
	for ; len(touched) > 0 && s.slots[touched[0]].symbol == symbol; touched = touched[1:] {
		if sparse {
			key = append(key, uint64(s.slots[touched[0]].word))
		}
		key, s.sums[touched[0]] = append(key, s.sums[touched[0]]), 0
	}
	return symbol, key, touched
}
