// Package pilot holds the deterministic parsing methods on machine nets: the
// ELR(1) pilot with its conflicts, the guide sets of ELL(k), and the runs of
// both parsers.
//
// Symbols and states are the numbers of [grammar.Net]. Every function that takes
// a context fails when it is cancelled or when a work limit is reached.
package pilot

import (
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/intern"
)

// End is the end marker ⊣, in a look-ahead.
const End = -1

// SymbolName returns the name of a symbol of a net, or "⊣" for [End].
func SymbolName(n *grammar.Net, symbol int) string {
	if symbol == End {
		return "⊣"
	}
	return n.SymbolName(symbol)
}

// Pilot is the automaton that drives the ELR(1) parser. Its m-states are numbered
// breadth first from I0. It is safe for concurrent use.
type Pilot struct {
	Net *grammar.Net
	// Conflicts has one entry for each m-state, kind and symbol. The net is ELR(1) if there is none.
	Conflicts []Conflict
	// STP is the single transition property: no transition is multiple.
	STP bool

	initials *initials
	bases    intern.Table // for each item, its state and then its look-ahead set
	arcs     []arc        // m-state by m-state
	starts   []int32      // of each m-state's arcs, then of their end
	parents  []parent
}

type arc struct {
	symbol, to           int32
	multiple, convergent bool
}

// parent is the transition that first reached an m-state.
type parent struct{ from, symbol int32 }

// MState is a macro-state: a set of items, and the transitions that leave it.
type MState struct {
	// Base holds the items that a transition brings, and Closure those with an initial state.
	Base, Closure []Item
	Transitions   []Transition
}

// Item stands for the items of an m-state that share a state.
type Item struct {
	State     int
	LookAhead []int // terminals in order, then perhaps End
}

// Transition is an arc of the pilot.
type Transition struct {
	Symbol, To int
	// Multiple says that two states of the m-state take it, and Convergent that two reach the same state.
	Multiple, Convergent bool
}

// Size returns the number of m-states.
func (p *Pilot) Size() int { return p.bases.Len() }

// MState returns an m-state. Only bases are stored, so it makes the closure anew.
func (p *Pilot) MState(i int) MState {
	var m MState
	items, base := newCloser(p.initials).close(p.bases.Key(i))
	for j, it := range items {
		if out := (Item{it.state, p.initials.terminals(it.lookAhead)}); j < base {
			m.Base = append(m.Base, out)
		} else {
			m.Closure = append(m.Closure, out)
		}
	}
	for _, a := range p.arcs[p.starts[i]:p.starts[i+1]] {
		m.Transitions = append(m.Transitions, Transition{int(a.symbol), int(a.to), a.multiple, a.convergent})
	}
	return m
}

// Items returns the base and then the closure.
func (m MState) Items() []Item { return slices.Concat(m.Base, m.Closure) }

// Prefix returns a shortest string of symbols that leads from I0 to an m-state.
func (p *Pilot) Prefix(i int) []int {
	var symbols []int
	for ; i != 0; i = int(p.parents[i].from) {
		symbols = append(symbols, int(p.parents[i].symbol))
	}
	slices.Reverse(symbols)
	return symbols
}

// next returns the m-state that a symbol leads to.
func (p *Pilot) next(i, symbol int) (int, bool) {
	for _, a := range p.arcs[p.starts[i]:p.starts[i+1]] {
		if int(a.symbol) == symbol {
			return int(a.to), true
		}
	}
	return 0, false
}

// item is an Item whose look-ahead is a set of bits, with the end marker last.
type item struct {
	state     int
	lookAhead bitset.Set
}
