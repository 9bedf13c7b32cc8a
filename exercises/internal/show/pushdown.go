package show

import (
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/sheet"
)

// Pushdown sets the parts of a pushdown automaton.
type Pushdown struct{ *pushdown.Automaton }

// State sets the name of a state.
func (a Pushdown) State(q int) sheet.Text { return Name(a.Names[q]) }

// Mode completes "it accepts".
func (a Pushdown) Mode() sheet.Text {
	if a.ByEmptyStack {
		return T("by empty stack")
	}
	return T("by final state")
}

// longestShown is how many symbols of a stack or of the input a configuration shows.
const longestShown = 16

func clipped(symbols []string, set func(string) sheet.Text) sheet.Text {
	if len(symbols) == 0 || symbols[0] == "" {
		return Epsilon()
	}
	text := Spaced(Each(symbols[:min(len(symbols), longestShown)], set))
	if len(symbols) > longestShown {
		text = append(text, sheet.Math(" …")...)
	}
	return text
}

// Stack sets some stack symbols, the top first.
func (Pushdown) Stack(symbols ...string) sheet.Text { return clipped(symbols, Name) }

// Label sets a, Z / A Z.
func (a Pushdown) Label(m pushdown.Move) sheet.Text {
	push := Epsilon()
	if len(m.Push) > 0 {
		push = Spaced(Each(m.Push, Name))
	}
	return T("${}, {} / {}$", Operand(a.Automaton.Label(m)), a.Stack(m.Pop), push)
}

// Move sets a move with its two states.
func (a Pushdown) Move(m pushdown.Move) sheet.Text {
	return T("{} –{}→ {}", a.State(m.From), a.Label(m), a.State(m.To))
}

// Figure returns the figure of the automaton, or its size if it is too large.
func (a Pushdown) Figure(name sheet.Text) sheet.Block {
	if len(a.Moves)+len(a.Names) > MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The pushdown automaton {} is too large for a page: it has {} and {}.", name, Count(len(a.Names), "state"), Count(len(a.Moves), "move"))}
	}
	var g sheet.Graph
	for q, final := range a.Final {
		g.Nodes = append(g.Nodes, sheet.Node{Label: a.State(q), Initial: slices.Contains(a.Initial, q), Final: final && !a.ByEmptyStack})
	}
	for _, m := range a.Moves {
		if e := slices.IndexFunc(g.Edges, func(e sheet.Edge) bool { return e.From == m.From && e.To == m.To }); e >= 0 {
			g.Edges[e].Label = T("{}\n{}", g.Edges[e].Label, a.Label(m))
		} else {
			g.Edges = append(g.Edges, sheet.Edge{From: m.From, To: m.To, Label: a.Label(m)})
		}
	}
	start := T("{} on the stack", a.Stack(a.Start))
	if a.Start == "" {
		start = T("an empty stack")
	}
	return sheet.Figure{Caption: T("Pushdown automaton {}, which starts with {} and accepts {}", name, start, a.Mode()), Drawing: g, Plain: a.String()}
}

// Run returns the table of a computation, and a sentence on how it ends.
func (a Pushdown) Run(w automata.Word, c *pushdown.Computation) (sheet.Table, sheet.Text) {
	table := sheet.Table{Caption: T("A computation on {}", Word(w)), Header: Heads("state", "input left", "stack, top first", "next move")}
	state, read, stack := c.Start, 0, slices.DeleteFunc([]string{a.Start}, func(symbol string) bool { return symbol == "" })
	top := func() sheet.Text {
		shown := slices.Clone(stack[max(len(stack)-longestShown-1, 0):])
		slices.Reverse(shown)
		return a.Stack(shown...)
	}
	row := func(move sheet.Text) {
		table.Rows = append(table.Rows, []sheet.Text{a.State(state), clipped(w[read:], Terminal), top(), move})
	}
	for i, index := range c.Moves {
		m := a.Moves[index]
		if i < MostRows {
			row(a.Label(m))
		} else if i == MostRows {
			table.Rows = append(table.Rows, []sheet.Text{T("…"), T("…"), T("…"), T("{} more", Int(len(c.Moves)-i))})
		}
		if state = m.To; m.Pop != "" {
			stack = stack[:len(stack)-1]
		}
		for _, symbol := range slices.Backward(m.Push) {
			stack = append(stack, symbol)
		}
		if m.Symbol != automata.Epsilon {
			read++
		}
	}
	row(T(map[bool]string{true: "accept", false: "reject"}[c.Accepted]))
	switch {
	case c.Accepted && a.ByEmptyStack:
		return table, T("A computation reads all of it and empties the stack.")
	case c.Accepted:
		return table, T("A computation reads all of it and ends in the final state {}.", a.State(state))
	case read < len(w):
		return table, T("No computation reads symbol {}, which is {}: one stops before it in state {}, with the stack {}.", Int(read+1), Operand(w[read]), a.State(state), top())
	}
	return table, T("No computation that reads all of it accepts {}: one ends in state {}, with the stack {}.", a.Mode(), a.State(state), top())
}
