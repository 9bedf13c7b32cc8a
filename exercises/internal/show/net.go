package show

import (
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Net sets the parts of a machine net.
type Net struct{ *grammar.Net }

// Symbol sets a terminal, a nonterminal or the end marker.
func (n Net) Symbol(symbol int) sheet.Text {
	if m, isCall := n.Callee(symbol); isCall {
		return n.Nonterminal(m)
	}
	return Terminal(pilot.SymbolName(n.Net, symbol))
}

// Member is Symbol inside a set or a sentence, where a comma or a brace needs its quotes.
func (n Net) Member(symbol int) sheet.Text {
	if name := pilot.SymbolName(n.Net, symbol); name == "," || name == "{" || name == "}" {
		return Operand(name)
	}
	return n.Symbol(symbol)
}

// Symbols sets a string of symbols, or ε.
func (n Net) Symbols(symbols []int) sheet.Text {
	if len(symbols) == 0 {
		return Epsilon()
	}
	return Spaced(Each(symbols, n.Symbol))
}

// Nonterminal sets the name of a machine.
func (n Net) Nonterminal(machine int) sheet.Text { return Nonterminal(n.Machines[machine].Name) }

// State sets a state with its machine as a subscript.
func (n Net) State(q int) sheet.Text {
	s := n.States[q]
	name := Name(s.Name)
	if name[len(name)-1].Sub != nil {
		name = sheet.Math(s.Name)
	}
	return Sub(name, sheet.Math(n.Machines[s.Machine].Name))
}

// Marked is State, circled if the state is final.
func (n Net) Marked(q int) sheet.Text {
	if n.States[q].Final {
		return n.State(q).With(sheet.Circled)
	}
	return n.State(q)
}

// Arc sets 0_S –a→ 1_S.
func (n Net) Arc(q int, a grammar.Arc) sheet.Text {
	return T("{} –{}→ {}", n.State(q), n.Symbol(a.Symbol), n.State(a.To))
}

// LookAhead sets a string of a guide set.
func (n Net) LookAhead(l pilot.LookAhead) sheet.Text { return Spaced(Each(l, n.Member)) }

// GuideSet sets a guide set in braces.
func (n Net) GuideSet(set []pilot.LookAhead) sheet.Text {
	texts := make([]sheet.Text, len(set))
	for i, l := range set[:min(len(set), mostListed)] {
		texts[i] = n.LookAhead(l)
	}
	return Set(texts)
}

// Large reports whether the net is too large to put on a page.
func (n Net) Large() bool {
	arcs := 0
	for _, s := range n.States {
		arcs += len(s.Arcs)
	}
	return len(n.States) > MostRows || arcs > 20*MostRows
}

// Graph returns the drawing, a machine a row, with one edge for parallel arcs.
// Node q is state q. label sets arc i of state q; nil sets its symbol.
func (n Net) Graph(label func(q, i int) sheet.Text) sheet.Graph {
	if label == nil {
		label = func(q, i int) sheet.Text { return n.Member(n.States[q].Arcs[i].Symbol) }
	}
	g := sheet.Graph{Rows: make([]sheet.Row, len(n.Machines))}
	for q, s := range n.States {
		g.Nodes = append(g.Nodes, sheet.Node{Label: n.State(q), Initial: n.Machines[s.Machine].Initial == q, Final: s.Final})
		g.Rows[s.Machine] = sheet.Row{Label: n.Nonterminal(s.Machine), Nodes: append(g.Rows[s.Machine].Nodes, q)}
		first := len(g.Edges)
		for i, a := range s.Arcs {
			if e := slices.IndexFunc(g.Edges[first:], func(e sheet.Edge) bool { return e.To == a.To }); e >= 0 {
				g.Edges[first+e].Label = T("{}, {}", g.Edges[first+e].Label, label(q, i))
			} else {
				g.Edges = append(g.Edges, sheet.Edge{From: q, To: a.To, Label: label(q, i)})
			}
		}
	}
	return g
}

// Figure returns the figure of the net, or its size if it is too large.
func (n Net) Figure(caption sheet.Text) sheet.Block {
	if n.Large() {
		return sheet.Paragraph{Role: sheet.Note, Text: T("{} is too large for a page: it has {} and {}.", caption, Count(len(n.Machines), "machine"), Count(len(n.States), "state"))}
	}
	return sheet.Figure{Caption: caption, Drawing: n.Graph(nil), Plain: n.String()}
}

// TreeFigure returns the figure of a syntax tree, or its size if it is too large.
func TreeFigure(t *grammar.Tree, caption sheet.Text) sheet.Block {
	if size := t.Size(); size > MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("{} is too large for a page: it has {}.", caption, Count(size, "node"))}
	}
	return sheet.Figure{Caption: caption, Drawing: Tree(t), Plain: t.String()}
}

// Derivation sets the leftmost or the rightmost derivation of a small tree, on one line.
func Derivation(t *grammar.Tree, rightmost bool) sheet.Block {
	var forms []sheet.Text
	for form := []*grammar.Tree{t}; ; {
		at := -1
		for i, node := range form {
			if !node.Terminal && (rightmost || at < 0) {
				at = i
			}
		}
		if forms = append(forms, Nodes(form)); at < 0 {
			return sheet.Formulas{Lines: []sheet.Formula{{Left: forms[0], Sign: "⇒", Right: sheet.Join(forms[1:], sheet.Math(" ⇒ "))}}}
		}
		form = slices.Concat(form[:at], form[at].Children, form[at+1:])
	}
}

// Nodes sets the symbols of some nodes of a tree, or ε.
func Nodes(nodes []*grammar.Tree) sheet.Text {
	if len(nodes) == 0 {
		return Epsilon()
	}
	return Spaced(Each(nodes, func(t *grammar.Tree) sheet.Text {
		if t.Terminal {
			return Terminal(t.Symbol)
		}
		return Nonterminal(t.Symbol)
	}))
}
