package show

import (
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Translator sets the net of a scheme and its guide sets.
type Translator struct{ *translation.Translator }

func (t Translator) label(q, arc int) sheet.Text {
	return SchemeSymbol(t.Machines.SymbolName(t.Machines.States[q].Arcs[arc].Symbol))
}

func (t Translator) move(q, move int) sheet.Text {
	if move == pilot.Exit {
		return T("the exit")
	}
	return T("the arc on {}", t.label(q, move))
}

// Why says in a sentence why there is an ELL translator, or none.
func (t Translator) Why() sheet.Text {
	if t.Exists() {
		return T("With the outputs kept on its arcs, the net is ELL({}) on the source side: at each state the guide sets are disjoint.", Int(t.Guides.K))
	}
	c := t.Guides.Clashes[0]
	return T("At state {} of the net with outputs, {} and {} both have {} in their guide sets, and no look-ahead up to 3 removes every clash.",
		Net{t.Machines}.State(c.State), t.move(c.State, c.Moves[0]), t.move(c.State, c.Moves[1]), Net{t.Guides.Net}.LookAhead(c.On[0]))
}

// Working draws the net, and lists the guide sets of the states that have a choice.
func (t Translator) Working(p *Page) {
	net := Net{t.Machines}
	if net.Large() {
		p.Note("The net is too large for a page: it has {}.", Count(len(net.States), "state"))
		return
	}
	g := net.Graph(t.label)
	for _, c := range t.Guides.Clashes {
		g.Nodes[c.State].Alert = true
	}
	p.Add(sheet.Figure{Caption: T("The net, with the outputs on its arcs"), Drawing: g})
	table := sheet.Table{Caption: T("Guide sets where there is a choice, for $k = {}$", Int(t.Guides.K)), Header: Heads("state", "move", "guide set")}
	for q := range net.States {
		if moves := t.Guides.Moves(q); len(moves) > 1 {
			for _, move := range moves {
				table.Rows = append(table.Rows, []sheet.Text{net.State(q), t.move(q, move), Net{t.Guides.Net}.GuideSet(t.Guides.Set(q, move))})
			}
		}
	}
	if len(table.Rows) > 0 {
		p.Add(table)
	}
}
