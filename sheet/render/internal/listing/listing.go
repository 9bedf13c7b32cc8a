// Package listing states a drawing as tables and lines, for where it cannot be drawn.
package listing

import (
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/sheet"
)

// Graph returns a table with a row for each node: its marks, its items and its arcs.
func Graph(g sheet.Graph) sheet.Table {
	names := Names(g)
	arcs := make([][]sheet.Text, len(g.Nodes))
	for _, e := range g.Edges {
		if e.From >= 0 && e.From < len(names) && e.To >= 0 && e.To < len(names) {
			arcs[e.From] = append(arcs[e.From], slices.Concat(arrow(e), names[e.To]))
		}
	}
	header := []sheet.Text{sheet.Plain("state"), sheet.Plain("base"), sheet.Plain("closure"), sheet.Plain("arcs"), sheet.Plain("notes")}
	used := []bool{true, false, false, true, false}
	rows := make([][]sheet.Text, len(g.Nodes))
	for i, n := range g.Nodes {
		rows[i] = []sheet.Text{names[i], items(n.Base), items(n.Closure), sheet.Join(arcs[i], sheet.Plain("\n")), notes(n)}
		for c, cell := range rows[i] {
			used[c] = used[c] || len(cell) > 0
		}
	}
	pick := func(row []sheet.Text) (out []sheet.Text) {
		for c, cell := range row {
			if used[c] {
				out = append(out, cell)
			}
		}
		return out
	}
	t := sheet.Table{Header: pick(header), RowHeaders: true}
	for _, row := range rows {
		t.Rows = append(t.Rows, pick(row))
	}
	return t
}

// Names returns each node's label on one line, or its number if it has none.
func Names(g sheet.Graph) []sheet.Text {
	names := make([]sheet.Text, len(g.Nodes))
	for i, n := range g.Nodes {
		if names[i] = OneLine(n.Label, " "); n.Label.String() == "" {
			names[i] = sheet.Plain("#" + strconv.Itoa(i+1))
		}
	}
	return names
}

func arrow(e sheet.Edge) sheet.Text {
	sign := "→ "
	if e.Dashed {
		sign = "⇢ "
	} else if e.Double {
		sign = "⇒ "
	}
	if e.Label.String() == "" {
		return sheet.Math(sign)
	}
	label := OneLine(e.Label, "; ")
	if e.Alert {
		label = label.With(sheet.Alert)
	}
	return slices.Concat(label, sheet.Math(" "+sign))
}

func items(list []sheet.Item) sheet.Text {
	var lines []sheet.Text
	for _, it := range list {
		lines = append(lines, slices.Concat(sheet.Math("⟨"), it.State, sheet.Math(", "), it.LookAhead, sheet.Math("⟩")))
	}
	return sheet.Join(lines, sheet.Plain("\n"))
}

func notes(n sheet.Node) sheet.Text {
	var parts []sheet.Text
	if n.Initial {
		parts = append(parts, sheet.Plain("initial"))
	}
	if n.Final {
		parts = append(parts, sheet.Plain("final"))
	}
	if len(n.Exit) > 0 {
		parts = append(parts, slices.Concat(sheet.Plain("exit "), n.Exit))
	}
	if len(n.Remark) > 0 {
		parts = append(parts, n.Remark)
	}
	return sheet.Join(parts, sheet.Plain(", "))
}
