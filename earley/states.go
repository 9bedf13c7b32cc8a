package earley

import (
	"cmp"
	"slices"

	"github.com/flc-workbench/flc/grammar"
)

type arc struct{ label, to int32 }

// state is a state of the net, with its arcs sorted for the inner loop.
type state struct {
	shifts []arc // sorted by terminal
	calls  []arc // labelled with machines
	final  bool
	spent  bool // all that it can do is to end its machine
}

func compile(n *grammar.Net) []state {
	total := 0
	for _, s := range n.States {
		total += len(s.Arcs)
	}
	states, arcs := make([]state, len(n.States)), make([]arc, 0, total)
	for q, s := range n.States {
		start, terminals := len(arcs), 0
		for _, a := range s.Arcs {
			if _, isCall := n.Callee(a.Symbol); !isCall {
				arcs, terminals = append(arcs, arc{int32(a.Symbol), int32(a.To)}), terminals+1
			}
		}
		for _, a := range s.Arcs {
			if m, isCall := n.Callee(a.Symbol); isCall {
				arcs = append(arcs, arc{int32(m), int32(a.To)})
			}
		}
		states[q] = state{arcs[start : start+terminals], arcs[start+terminals:], s.Final, s.Final && len(s.Arcs) == 0}
		slices.SortFunc(states[q].shifts, func(a, b arc) int { return cmp.Compare(a.label, b.label) })
	}
	return states
}

// shift returns the state that a terminal leads to, or none.
func (s *state) shift(terminal int32) int32 {
	arcs := s.shifts
	for len(arcs) > 0 {
		switch mid := len(arcs) / 2; {
		case arcs[mid].label == terminal:
			return arcs[mid].to
		case arcs[mid].label < terminal:
			arcs = arcs[mid+1:]
		default:
			arcs = arcs[:mid]
		}
	}
	return none
}

// markIdle adds to the spent states those that can end, but never read a terminal on the way.
func (c *chart) markIdle() {
	reads, sources := make([]bool, len(c.states)), make([][]int, len(c.states))
	var todo []int
	for q, s := range c.states {
		if len(s.shifts) > 0 {
			reads[q], todo = true, append(todo, q)
		}
		for _, a := range s.calls {
			start := c.net.Machines[a.label].Initial
			sources[a.to], sources[start] = append(sources[a.to], q), append(sources[start], q)
		}
	}
	for i := 0; i < len(todo); i++ {
		for _, q := range sources[todo[i]] {
			if !reads[q] {
				reads[q], todo = true, append(todo, q)
			}
		}
	}
	for q, nullable := range c.net.Nullable() {
		c.states[q].spent = nullable && !reads[q]
	}
}
