// Package flow holds programs as control-flow graphs, and the static analyses on
// them: liveness, reaching definitions, and the automaton of their traces.
//
// Conditions are never evaluated: every path of the graph counts as possible.
package flow

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
)

// Program is a control-flow graph. Its first node is the entry.
type Program struct {
	Nodes []Node
}

// Node is one statement.
type Node struct {
	Label     string
	Statement string
	// Defines and Uses are the variables that it assigns and reads, sorted.
	Defines, Uses []string
	// Next lists its successors, as indices into Program.Nodes. Exit says that the program can end after it.
	Next []int
	Exit bool
}

// Variables returns the variables of p, sorted.
func (p *Program) Variables() []string {
	var all []string
	for _, n := range p.Nodes {
		all = append(append(all, n.Defines...), n.Uses...)
	}
	return sorted(all)
}

func sorted(names []string) []string { return notation.Alphabet(nil, names) }

// Predecessors returns, for each node, those that have it as a successor.
func (p *Program) Predecessors() [][]int {
	before := make([][]int, len(p.Nodes))
	for i, n := range p.Nodes {
		for _, next := range n.Next {
			before[next] = append(before[next], i)
		}
	}
	return before
}

// Traces returns the automaton of the paths from the entry to an exit, each as
// the string of its labels. It is local: state 0 is the start, and state i+1 is entered by node i.
func (p *Program) Traces() *automata.Automaton {
	a := &automata.Automaton{Initial: []int{0}, Final: []bool{false}, Arcs: []automata.Arc{{From: 0, Symbol: 0, To: 1}}}
	for i, n := range p.Nodes {
		a.Alphabet, a.Final = append(a.Alphabet, n.Label), append(a.Final, n.Exit)
		for _, next := range n.Next {
			a.Arcs = append(a.Arcs, automata.Arc{From: i + 1, Symbol: next, To: next + 1})
		}
	}
	a.Names = append([]string{notation.FreshAmong("0", a.Alphabet)}, a.Alphabet...)
	return a
}

// String returns p in the notation that [Parse] reads.
func (p *Program) String() string {
	var b strings.Builder
	for i, n := range p.Nodes {
		b.WriteString(n.Label + ": " + n.Statement)
		if next, exit := n.fallThrough(i, len(p.Nodes)); exit != n.Exit || !slices.Equal(next, n.Next) {
			b.WriteString(" ->")
			for _, to := range n.Next {
				b.WriteString(" " + p.Nodes[to].Label)
			}
			if n.Exit {
				b.WriteString(" end")
			}
			// A test needs two ways out, even if they are the same.
			if ways := len(n.Next); n.isTest() && ways == 0 {
				b.WriteString(" end")
			} else if n.isTest() && ways == 1 && !n.Exit {
				b.WriteString(" " + p.Nodes[n.Next[0]].Label)
			}
		}
		b.WriteString("\n")
	}
	return b.String()
}

// fallThrough returns where control goes from a node that has no arrow.
func (n Node) fallThrough(index, count int) (next []int, exit bool) {
	if index+1 == count || n.Statement == "return" || strings.HasPrefix(n.Statement, "return ") {
		return nil, true
	}
	return []int{index + 1}, false
}

func (n Node) isTest() bool {
	return strings.HasPrefix(n.Statement, "if ") || strings.HasPrefix(n.Statement, "while ")
}
