package show

import (
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/sheet"
)

// MostRows is the number of states, rules or steps past which nobody reads the working.
const MostRows = 300

// State returns a function that sets the states of a.
func State(a *automata.Automaton) func(int) sheet.Text {
	return func(q int) sheet.Text { return Name(a.Name(q)) }
}

// Graph returns the drawing of an automaton, with one edge for parallel arcs.
// label sets the arc with an index; nil sets its terminal.
func Graph(a *automata.Automaton, label func(arc int) sheet.Text) sheet.Graph {
	if label == nil {
		label = func(arc int) sheet.Text { return Operand(a.Label(a.Arcs[arc])) }
	}
	var g sheet.Graph
	for q, final := range a.Final {
		g.Nodes = append(g.Nodes, sheet.Node{Label: Name(a.Name(q)), Initial: slices.Contains(a.Initial, q), Final: final})
	}
	edges := map[[2]int]int{}
	for i, arc := range a.Arcs {
		if e, ok := edges[[2]int{arc.From, arc.To}]; ok {
			g.Edges[e].Label = T("{}, {}", g.Edges[e].Label, label(i))
			continue
		}
		edges[[2]int{arc.From, arc.To}] = len(g.Edges)
		g.Edges = append(g.Edges, sheet.Edge{From: arc.From, To: arc.To, Label: label(i)})
	}
	return g
}

// Large reports whether an automaton is too large to put on a page.
func Large(a *automata.Automaton) bool { return a.Size() > MostRows || len(a.Arcs) > 20*MostRows }

// Automaton returns the figure of an automaton, or its size if it is too large.
func Automaton(a *automata.Automaton, caption sheet.Text) sheet.Block {
	if Large(a) {
		return sheet.Paragraph{Role: sheet.Note, Text: T("{} is too large for a page: it has {} and {}. The JSON result holds all of it.", caption, Count(a.Size(), "state"), Count(len(a.Arcs), "arc"))}
	}
	return sheet.Figure{Caption: caption, Drawing: Graph(a, nil), Plain: a.String()}
}

// Path sets a computation: 1 –a→ 2 –b→ 3.
func Path(a *automata.Automaton, p automata.Path) sheet.Text {
	text := Name(a.Name(p.Start))
	for _, i := range p.Arcs[:min(len(p.Arcs), MostRows)] {
		text = append(text, T(" –{}→ {}", Terminal(a.Label(a.Arcs[i])), Name(a.Name(a.Arcs[i].To)))...)
	}
	if len(p.Arcs) > MostRows {
		text = append(text, sheet.Plain(" …")...)
	}
	return text
}

// Run sets the states that an automaton can be in along a string, and says how the run ends.
func Run(a *automata.Automaton, word automata.Word, sets [][]int) sheet.Text {
	states := func(set []int) sheet.Text { return Set(Each(set, State(a))) }
	if !slices.ContainsFunc(sets, func(set []int) bool { return len(set) > 1 }) {
		states = func(set []int) sheet.Text { return State(a)(set[0]) }
	}
	var text sheet.Text
	skipped := max(len(sets)-mostListed, 0)
	if skipped > 0 {
		text = sheet.Plain("… ")
	}
	for i := skipped; i < len(sets); i++ {
		if i > skipped {
			text = append(text, T(" –{}→ ", Terminal(word[i-1]))...)
		}
		text = append(text, states(sets[i])...)
	}
	last := sets[len(sets)-1]
	final := slices.IndexFunc(last, func(q int) bool { return a.Final[q] })
	switch {
	case len(sets) <= len(word):
		return T("{}, and there is no move on {}", text, Terminal(word[len(sets)-1]))
	case final >= 0:
		return T("{}, and {} is final", text, State(a)(last[final]))
	case len(last) == 1:
		return T("{}, and {} is not final", text, State(a)(last[0]))
	}
	return T("{}, and none of these is final", text)
}
