// Package earley parses a string on any machine net: ambiguous, nullable or
// cyclic. It gives the course's Earley vector, the exact number of syntax
// trees, and the smallest trees.
//
// Time is at most cubic in the length of the string, and linear on left and
// right recursion alike. Every function that takes a context fails when it is
// cancelled or when a work limit is reached.
package earley

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
)

// Accepts reports whether a net generates a string. It keeps less than [Parse] does.
func Accepts(ctx context.Context, n *grammar.Net, word automata.Word) (bool, error) {
	c, err := fill(ctx, n, word, false)
	return err == nil && c.accepted(len(word)), err
}

// Vector is the Earley vector of a string. It is safe for concurrent use.
type Vector struct {
	chart  *chart
	word   automata.Word
	forest lazy.Value[*forest]
}

// Parse builds the vector of a string, which need not be in the language.
func Parse(ctx context.Context, n *grammar.Net, word automata.Word) (*Vector, error) {
	c, err := fill(ctx, n, word, true)
	if err != nil {
		return nil, err
	}
	return &Vector{chart: c, word: word}, nil
}

// Accepted reports whether the last element has a final state of the axiom with pointer 0.
func (v *Vector) Accepted() bool { return v.chart.accepted(len(v.word)) }

// Prefixes returns the lengths of the prefixes that are in the language, in increasing order.
func (v *Vector) Prefixes() []int { return slices.Clone(v.chart.prefixes) }

// Read returns the index of the last element that is not empty: the number of
// terminals that could be shifted.
func (v *Vector) Read() int { return len(v.chart.elements) - 2 }

// Move is the operation that puts a pair into an element.
type Move int

// The moves.
const (
	TerminalShift Move = iota
	Closure
	NonterminalShift
)

// Pair is an entry of the vector.
type Pair struct {
	State   int  // an index into the net's states
	Pointer int  // the element in which the state's machine was entered
	By      Move // the first move that gave it
}

// Element returns the pairs of element i, from 0 to the length of the string.
// Those given by the terminal shift come first.
func (v *Vector) Element(i int) []Pair {
	if i > v.Read() {
		return nil
	}
	c := v.chart
	from, to := c.elements[i], c.elements[i+1]
	var pairs []Pair
	seen := map[item]bool{}
	add := func(it item, by Move) {
		if !seen[it] {
			seen[it] = true
			pairs = append(pairs, Pair{int(it.state), int(c.calls[it.call].origin), by})
		}
	}
	for j, it := range c.items[from.items:to.items] {
		switch {
		case c.net.Machines[c.calls[it.call].machine].Initial == int(it.state):
			add(it, Closure)
		case j < int(from.shifted):
			add(it, TerminalShift)
		default:
			add(it, NonterminalShift)
		}
	}
	// Put back the pairs that were jumped over.
	climbed := map[int32]bool{}
	for _, id := range c.ended[from.ended:to.ended] {
		for ; c.jumps(id, i) && !climbed[id]; id = c.caller(id).call {
			climbed[id] = true
			add(c.caller(id), NonterminalShift)
		}
	}
	return pairs
}
