package earley

import "math/bits"

// index is the set of the current element's pairs: a hash table that is emptied in one step.
type index struct {
	slots []slot
	shift uint8
	count int
	round uint32 // slots of other rounds are free
}

type slot struct {
	item
	round uint32
}

func (x *index) clear() {
	if x.slots == nil {
		x.resize(64)
	}
	x.round, x.count = x.round+1, 0
}

func (x *index) home(it item) uint64 {
	return (uint64(it.call) + uint64(it.state)<<32) * 0x9E3779B97F4A7C15 >> (x.shift & 63)
}

// atHome reports whether a pair is in its first slot. It is small enough to be
// inlined, and settles most of the repeated pairs of an ambiguous string.
func (x *index) atHome(it item) bool { return x.slots[x.home(it)] == slot{it, x.round} }

// add reports whether the pair is new.
func (x *index) add(it item) bool {
	at := x.home(it)
	for ; x.slots[at].round == x.round; at = (at + 1) & uint64(len(x.slots)-1) {
		if x.slots[at].item == it {
			return false
		}
	}
	x.slots[at] = slot{it, x.round}
	if x.count++; 2*x.count > len(x.slots) {
		x.resize(2 * len(x.slots))
	}
	return true
}

func (x *index) resize(size int) {
	old := x.slots
	x.slots, x.shift, x.count = make([]slot, size), uint8(64-bits.TrailingZeros(uint(size))), 0
	for _, s := range old {
		if s.round == x.round {
			x.add(s.item)
		}
	}
}
