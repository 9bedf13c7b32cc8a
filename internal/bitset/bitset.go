// Package bitset holds sets of small integers as words of bits.
package bitset

import (
	"iter"
	"math/bits"
	"slices"
)

// Set is a set of integers below the size it was made with. Operations on two
// sets need both to have the same size.
type Set []uint64

// Words returns the length of a set that holds integers below n.
func Words(n int) int { return (n + 63) / 64 }

// New returns an empty set for integers below n.
func New(n int) Set { return make(Set, Words(n)) }

// Many returns count empty sets for integers below n, in one allocation.
func Many(count, n int) []Set {
	w := Words(n)
	store, sets := make(Set, count*w), make([]Set, count)
	for i := range sets {
		sets[i] = store[i*w : (i+1)*w : (i+1)*w]
	}
	return sets
}

// Add inserts i.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// Union adds the members of t and reports whether s grew.
func (s Set) Union(t Set) bool {
	var grown uint64
	for i, w := range t {
		grown |= w &^ s[i]
		s[i] |= w
	}
	return grown != 0
}

// Meets reports whether s and t share a member.
func (s Set) Meets(t Set) bool {
	for i, w := range t {
		if s[i]&w != 0 {
			return true
		}
	}
	return false
}

// Empty reports whether s has no member.
func (s Set) Empty() bool { return !slices.ContainsFunc(s, func(w uint64) bool { return w != 0 }) }

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(i<<6 | bits.TrailingZeros64(w)) {
					return
				}
			}
		}
	}
}
