package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata/flow"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

var (
	programOnly    = []object.Kind{object.ProgramKind}
	exampleProgram = "1: read(n); 2: s = 0; 3: if n > 0 -> 4 6; 4: s = s + n; 5: n = n - 1 -> 3; 6: write(s)"
	flowSets       = ask.Option{Name: "sets", Type: ask.Choice, Choices: []string{"both", "in", "out"}, Help: "the sets that an answer must give"}
)

// whereAsked completes a prompt with the sets that are asked for.
func whereAsked(q *ask.Question) sheet.Text {
	return sheet.Plain(map[string]string{"both": "at the entry and at the exit", "in": "at the entry", "out": "at the exit"}[q.Choice("sets")])
}

// dataFlow is what liveness and reaching definitions share: equations on sets of E, solved in rounds.
type dataFlow[E any] struct {
	*flow.Program
	*flow.Analysis[E]
	// forward says that facts flow from in to out.
	forward bool
	// generated and killed are what the course calls the two constant sets of a node.
	generated, killed string
	spell             func(E) string
	set               func(E) sheet.Text
	entries           shape.Entries
	sample            string
}

// side is in or out.
type side[E any] struct {
	name string
	of   func(flow.Sets[E], int) []E
}

func (dataFlow[E]) sides() []side[E] {
	return []side[E]{{"in", flow.Sets[E].In}, {"out", flow.Sets[E].Out}}
}

func (d dataFlow[E]) facts() ask.Facts {
	var facts ask.Facts
	for _, s := range d.sides() {
		var byNode ask.Facts
		for i, n := range d.Nodes {
			byNode = append(byNode, ask.F(n.Label, ask.Map(s.of(d.Sets, i), d.spell)))
		}
		facts = append(facts, ask.F(s.name, byNode))
	}
	return facts
}

func (d dataFlow[E]) label(node int) sheet.Text { return sheet.Math(d.Nodes[node].Label) }

func (d dataFlow[E]) braced(set []E) sheet.Text { return show.Set(show.Each(set, d.set)) }

// bare sets the members without braces, to keep the table of rounds narrow.
func (d dataFlow[E]) bare(set []E) sheet.Text {
	if len(set) == 0 {
		return sheet.Math("∅")
	}
	return show.Spaced(show.Each(set, d.set))
}

// byNode returns a table with a row for each node. cells gives the rest of a row; nil leaves it empty.
func (d dataFlow[E]) byNode(caption string, header []sheet.Text, cells func(node int) []sheet.Text) sheet.Table {
	table := sheet.Table{Caption: show.T(caption), Header: append(show.Heads("node"), header...), RowHeaders: true}
	for i := range d.Nodes {
		row := make([]sheet.Text, len(header))
		if cells != nil {
			row = cells(i)
		}
		table.Rows = append(table.Rows, append([]sheet.Text{d.label(i)}, row...))
	}
	return table
}

// equations returns the right sides for in and out at a node, with empty sets left out.
func (d dataFlow[E]) equations(node int, predecessors [][]int) []sheet.Text {
	from, to, neighbours := "out", "in", d.Nodes[node].Next
	if d.forward {
		from, to, neighbours = to, from, predecessors[node]
	}
	call := func(name string, node int) sheet.Text { return show.T(name+"$({})$", d.label(node)) }
	along := sheet.Math("∅")
	if len(neighbours) > 0 {
		along = sheet.Join(show.Each(neighbours, func(q int) sheet.Text { return call(to, q) }), sheet.Math(" ∪ "))
	}
	across, generated, killed := call(from, node), d.Generated(node), d.Killed(node)
	switch {
	case len(generated) > 0 && len(killed) > 0:
		across = show.T("${} ∪ ({} ∖ {})$", d.braced(generated), across, d.braced(killed))
	case len(generated) > 0:
		across = show.T("${} ∪ {}$", d.braced(generated), across)
	case len(killed) > 0:
		across = show.T("${} ∖ {}$", across, d.braced(killed))
	}
	sides := []sheet.Text{across, along}
	if d.forward {
		slices.Reverse(sides)
	}
	return []sheet.Text{show.T("{}$ = {}$", call("in", node), sides[0]), show.T("{}$ = {}$", call("out", node), sides[1])}
}

const (
	// mostRounds is the number of rounds past which they are not shown.
	mostRounds = 24
	// mostBlankNodes is the number of nodes past which the exam paper has no tables to fill.
	mostBlankNodes = 40
)

// roundsATable is how many rounds fit across a page. Sets of definitions are the wider.
func (d dataFlow[E]) roundsATable() int {
	if d.forward {
		return 3
	}
	return 4
}

func (d dataFlow[E]) constantHeads() []sheet.Text {
	if d.forward {
		return show.Heads(d.generated, d.killed)
	}
	return show.Heads(d.killed, d.generated)
}

// explain writes the constant sets, the equations, the rounds and the solution.
func (d dataFlow[E]) explain(ctx context.Context, p *show.Page) error {
	if len(d.Nodes) > show.MostRows {
		p.Note("The tables of {} are too large for a page. The JSON result holds every set.", show.Count(len(d.Nodes), "node"))
		return nil
	}
	p.Add(d.byNode("The sets of each statement", append(show.Heads("statement"), d.constantHeads()...), func(i int) []sheet.Text {
		sets := []sheet.Text{d.braced(d.Killed(i)), d.braced(d.Generated(i))}
		if d.forward {
			slices.Reverse(sets)
		}
		return append([]sheet.Text{sheet.Plain(d.Nodes[i].Statement).With(sheet.Mono)}, sets...)
	}))
	predecessors := d.Predecessors()
	p.Add(d.byNode("The flow equations", show.Heads("at the entry", "at the exit"), func(i int) []sheet.Text { return d.equations(i, predecessors) }))
	if d.Count > mostRounds {
		p.Note("The {} rounds are too many to show.", show.Int(d.Count))
	} else if err := d.explainRounds(ctx, p); err != nil {
		return err
	}
	p.Add(d.byNode("The solution", show.Heads("in", "out"), func(i int) []sheet.Text { return []sheet.Text{d.braced(d.In(i)), d.braced(d.Out(i))} }))
	if stray := d.where(func(i int) bool { return i > 0 && len(predecessors[i]) == 0 }); stray != nil {
		p.Warn("No arc enters {}. The equations count such a node like any other.", stray)
	}
	return nil
}

// where sets "node 1" or "nodes 1 and 2", or returns nil if no node passes a test.
func (d dataFlow[E]) where(holds func(node int) bool) sheet.Text {
	var labels []sheet.Text
	for i := range d.Nodes {
		if holds(i) {
			labels = append(labels, d.label(i))
		}
	}
	switch len(labels) {
	case 0:
		return nil
	case 1:
		return show.T("node {}", labels[0])
	}
	return show.T("nodes {}", show.And(labels))
}

func roundHeads(first, count int) []sheet.Text {
	var header []sheet.Text
	for r := first + 1; r <= first+count; r++ {
		header = append(header, show.Sub(sheet.Plain("in"), show.Int(r)), show.Sub(sheet.Plain("out"), show.Int(r)))
	}
	return header
}

func (d dataFlow[E]) explainRounds(ctx context.Context, p *show.Page) error {
	rounds, err := d.Rounds(ctx)
	p.Say("Start with every set empty. Each round computes the sets $in$ from the last sets $out$, and then $out$ from the new $in$. A • marks a set that has just grown.")
	for first := 0; first < len(rounds); first += d.roundsATable() {
		count, caption := min(d.roundsATable(), len(rounds)-first), "The rounds"
		if first > 0 {
			caption += ", continued"
		}
		p.Add(d.byNode(caption, roundHeads(first, count), func(i int) (cells []sheet.Text) {
			for r := first; r < first+count; r++ {
				for _, s := range d.sides() {
					set := s.of(rounds[r], i)
					cell := d.bare(set)
					if r == 0 && len(set) > 0 || r > 0 && len(set) > len(s.of(rounds[r-1], i)) {
						cell = append(cell, sheet.Plain(" •")...)
					}
					cells = append(cells, cell)
				}
			}
			return cells
		}))
	}
	return err
}

func (d dataFlow[E]) blank(_ context.Context, p *show.Page) error {
	if len(d.Nodes) > mostBlankNodes {
		return nil
	}
	p.Add(d.byNode("The sets and the equations", append(d.constantHeads(), show.Heads("equation for in", "equation for out")...), nil))
	// The room follows the nodes, since the number of rounds would be a hint. A fact crosses one node a round.
	const mostTables = 4
	for first, caption := 0, "The rounds; use as many as you need"; first <= len(d.Nodes) && first < mostTables*d.roundsATable(); first += d.roundsATable() {
		p.Add(d.byNode(caption, roundHeads(first, d.roundsATable()), nil))
		caption = "The rounds, continued"
	}
	p.Add(d.byNode("The solution", show.Heads("in", "out"), nil))
	return nil
}

func (d dataFlow[E]) answer(q *ask.Question, more ...shape.Part) ask.Shape {
	var parts shape.Parts
	for _, s := range d.sides() {
		table := shape.Table{Entries: d.entries, Help: "the set of each node, a line each:\n1: ∅\n2: " + d.sample}
		for i, n := range d.Nodes {
			table.Rows = append(table.Rows, shape.Row{Key: n.Label, Label: show.T("node {}", d.label(i)), Entries: ask.Map(s.of(d.Sets, i), d.spell)})
		}
		part := shape.Part{Key: s.name, Shape: table}
		switch q.Choice("sets") {
		case s.name:
			parts = slices.Insert(parts, 0, part)
			continue
		case "in", "out":
			table.Help = "(if you wish) " + table.Help
			part.Shape, part.Need = table, shape.Welcome
		}
		parts = append(parts, part)
	}
	return nodeTables{append(parts, more...)}
}

// nodeTables takes a bare table, whose keys are nodes, as its first part.
type nodeTables struct{ shape.Parts }

func (s nodeTables) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	if entries := a.Node.Entries; len(entries) > 0 && strings.Trim(entries[0].Key.Text, "0123456789") == "" {
		a = a.With(yamlfile.Map().Set(s.Parts[0].Key, a.Node))
	}
	return s.Parts.Mark(ctx, a)
}
