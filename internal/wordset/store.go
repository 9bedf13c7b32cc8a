// Package wordset holds the strings of a language, length by length, as minimal
// acyclic automata that share their nodes. A set then costs as much as it has
// distinct continuations, not strings: the balanced strings of 40 brackets are
// over six billion, and take a few hundred nodes.
package wordset

import (
	"iter"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Set is a set of strings of one length. Equal sets of one Store are equal numbers.
type Set int32

// The sets that have no symbol.
const (
	Nothing Set = iota
	Epsilon
	twice // ε, derived in more than one way
)

// node is the strings symbol·next, and those of rest, which start with greater symbols.
type node struct {
	symbol     int32
	next, rest Set
}

// memo remembers one result. The second operand is negative for a concatenation.
type memo struct{ x, y, result Set }

// Store holds sets. Once its meter fails, results mean nothing and Err says so.
// Reading it is safe for concurrent use.
type Store struct {
	nodes    []node
	sizes    []float64
	slots    []Set
	memos    []memo
	counting bool // a string that is added twice is marked
	work     *limit.Meter
	err      error
}

// New returns an empty store that counts its steps on a meter.
func New(work *limit.Meter) *Store {
	const slots = 1 << 9
	return &Store{nodes: make([]node, twice+1), sizes: []float64{0, 1, 1}, slots: make([]Set, slots), memos: make([]memo, slots), work: work}
}

// Err returns the error that stopped the store, if one did.
func (s *Store) Err() error { return s.err }

// Size returns the number of strings in a set.
func (s *Store) Size(x Set) float64 { return s.sizes[x] }

func (s *Store) stopped() bool {
	if s.err == nil {
		s.err = s.work.Add(1)
	}
	return s.err != nil
}

func hash(a, b, c Set) int {
	h := (uint64(uint32(a))<<32 | uint64(uint32(b))) * 0x9E3779B97F4A7C15
	return int((h ^ h>>32 ^ uint64(c)) * 0xBF58476D1CE4E5B9 >> 33)
}

// Prefix returns symbol·next together with rest, whose strings must start with greater symbols.
func (s *Store) Prefix(symbol int, next, rest Set) Set {
	if next == Nothing {
		return rest
	}
	n := node{int32(symbol), next, rest}
	i := s.slot(n)
	if s.slots[i] != Nothing {
		return s.slots[i]
	}
	x := Set(len(s.nodes))
	s.slots[i], s.nodes, s.sizes = x, append(s.nodes, n), append(s.sizes, s.sizes[next]+s.sizes[rest])
	if 2*len(s.nodes) > len(s.slots) {
		s.grow()
	}
	return x
}

func (s *Store) slot(n node) int {
	mask := len(s.slots) - 1
	i := hash(n.next, n.rest, Set(n.symbol)) & mask
	for s.slots[i] != Nothing && s.nodes[s.slots[i]] != n {
		i = (i + 1) & mask
	}
	return i
}

func (s *Store) grow() {
	s.slots = make([]Set, 4*len(s.slots))
	s.nodes, s.sizes = slices.Grow(s.nodes, 3*len(s.nodes)), slices.Grow(s.sizes, 3*len(s.sizes))
	for x := twice + 1; int(x) < len(s.nodes); x++ {
		s.slots[s.slot(s.nodes[x])] = x
	}
	old := s.memos
	s.memos = make([]memo, max(len(s.slots)/4, len(old)))
	for _, m := range old {
		*s.memo(m.x, m.y) = m
	}
}

func (s *Store) memo(x, y Set) *memo { return &s.memos[hash(x, y, 0)&(len(s.memos)-1)] }

// Single returns the set of one string.
func (s *Store) Single(word []int) Set {
	x := Epsilon
	for i := len(word) - 1; i >= 0; i-- {
		x = s.Prefix(word[i], x, Nothing)
	}
	return x
}

// Union returns the strings of two sets of one length.
func (s *Store) Union(x, y Set) Set {
	if x > y {
		x, y = y, x
	}
	switch {
	case x == Nothing, x == y && !s.counting:
		return y
	case y <= twice:
		return twice
	case s.stopped():
		return Nothing
	}
	if m := s.memo(x, y); m.x == x && m.y == y {
		return m.result
	}
	var result Set
	switch a, b := s.nodes[x], s.nodes[y]; {
	case a.symbol < b.symbol:
		result = s.Prefix(int(a.symbol), a.next, s.Union(a.rest, y))
	case a.symbol > b.symbol:
		result = s.Prefix(int(b.symbol), b.next, s.Union(x, b.rest))
	default:
		result = s.Prefix(int(a.symbol), s.Union(a.next, b.next), s.Union(a.rest, b.rest))
	}
	*s.memo(x, y) = memo{x, y, result}
	return result
}

// concat returns each string of x followed by each of y.
func (s *Store) concat(x, y Set) Set {
	switch {
	case x == Nothing || y == Nothing:
		return Nothing
	case x == Epsilon:
		return y
	case y == Epsilon:
		return x
	case x == twice:
		return s.Union(y, y)
	case s.stopped():
		return Nothing
	}
	if m := s.memo(x, -y); m.x == x && m.y == -y {
		return m.result
	}
	a := s.nodes[x]
	result := s.Prefix(int(a.symbol), s.concat(a.next, y), s.concat(a.rest, y))
	*s.memo(x, -y) = memo{x, -y, result}
	return result
}

// All gives the strings of a set in the order of their symbols. It reuses the slice.
func (s *Store) All(x Set) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var word []int
		var walk func(x Set, length int) bool
		walk = func(x Set, length int) bool {
			for ; x > twice; x = s.nodes[x].rest {
				word = append(word[:length], int(s.nodes[x].symbol))
				if !walk(s.nodes[x].next, length+1) {
					return false
				}
			}
			return x == Nothing || yield(word[:length])
		}
		walk(x, 0)
	}
}

// Repeated returns the first string of a set that was derived in more than one way.
func (s *Store) Repeated(x Set) (word []int, ok bool) {
	has := make([]bool, max(x, twice)+1)
	has[twice] = true
	for y := twice + 1; y <= x; y++ {
		has[y] = has[s.nodes[y].next] || has[s.nodes[y].rest]
	}
	for has[x] && x != twice {
		if n := s.nodes[x]; has[n.next] {
			word, x = append(word, int(n.symbol)), n.next
		} else {
			x = n.rest
		}
	}
	return word, has[x]
}

// Spell returns the terminals that the symbols of a string stand for.
func Spell(word []int, alphabet []string) []string {
	terminals := make([]string, len(word))
	for i, symbol := range word {
		terminals[i] = alphabet[symbol]
	}
	return terminals
}
