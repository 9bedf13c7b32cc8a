package listing

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/sheet"
)

// Lines splits a text at its line feeds. There is always at least one line.
func Lines(t sheet.Text) []sheet.Text {
	lines := []sheet.Text{nil}
	for _, s := range t {
		for {
			first, rest, found := strings.Cut(s.Text, "\n")
			if !found {
				break
			}
			if first != "" {
				lines[len(lines)-1] = append(lines[len(lines)-1], sheet.Span{Text: first, Style: s.Style})
			}
			lines, s.Text = append(lines, nil), rest
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], s)
	}
	return lines
}

// OneLine puts sep in place of each line feed.
func OneLine(t sheet.Text, sep string) sheet.Text { return sheet.Join(Lines(t), sheet.Plain(sep)) }

// deepestIndent keeps the outline of a very deep tree linear in size.
const deepestIndent = 40

// Outline draws a tree with box characters, a node a line. Left attributes
// stand in square brackets before a node and right ones after it.
func Outline(t sheet.Tree) []string {
	var lines []string
	var visit func(t sheet.Tree, first, rest string, depth int)
	visit = func(t sheet.Tree, first, rest string, depth int) {
		label := OneLine(t.Label, " ").String()
		if len(t.Left) > 0 {
			label = attributes(t.Left) + " " + label
		}
		if len(t.Right) > 0 {
			label += " " + attributes(t.Right)
		}
		if t.Alert {
			label += " (!)"
		}
		lines = append(lines, first+label)
		if depth > 0 && depth%deepestIndent == 0 {
			rest = "⋯ "
		}
		for i, c := range t.Children {
			if i == len(t.Children)-1 {
				visit(c, rest+"└─ ", rest+"   ", depth+1)
			} else {
				visit(c, rest+"├─ ", rest+"│  ", depth+1)
			}
		}
	}
	visit(t, "", "", 0)
	return lines
}

func attributes(list []sheet.Text) string {
	return "[" + OneLine(sheet.Join(list, sheet.Plain(", ")), " ").String() + "]"
}

// Columns returns the number of columns of a table.
func Columns(t sheet.Table) int {
	n := len(t.Header)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// Split cuts a table into tables of whole columns, each no wider than room.
// Row headers are repeated. It also returns the widths of each part's columns.
func Split(t sheet.Table, widths []float64, room float64) ([]sheet.Table, [][]float64) {
	fixed := 0
	if t.RowHeaders && len(widths) > 1 {
		fixed = 1
	}
	var parts []sheet.Table
	var partWidths [][]float64
	for from := fixed; from < len(widths); {
		to, total := from+1, widths[from]+float64(fixed)*widths[0]
		for ; to < len(widths) && total+widths[to] <= room+1e-6; to++ {
			total += widths[to]
		}
		cut := func(row []sheet.Text) []sheet.Text {
			return slices.Concat(row[:min(fixed, len(row))], row[min(from, len(row)):min(to, len(row))])
		}
		part := sheet.Table{Header: cut(t.Header), RowHeaders: t.RowHeaders}
		if from == fixed {
			part.Caption = t.Caption
		}
		for _, row := range t.Rows {
			if len(row) > from || from == fixed {
				part.Rows = append(part.Rows, cut(row))
			}
		}
		parts, partWidths = append(parts, part), append(partWidths, slices.Concat(widths[:fixed], widths[from:to]))
		from = to
	}
	return parts, partWidths
}

// Squeeze narrows the widest columns until the table fits in room, but none
// below its least width. If that cannot be done it reports false, and returns
// widths that suit a table which is then split.
func Squeeze(natural, least []float64, room float64) ([]float64, bool) {
	capped := func(most float64) (widths []float64, total float64) {
		for c, w := range natural {
			w = min(w, max(most, least[c]))
			widths, total = append(widths, w), total+w
		}
		return widths, total
	}
	if _, total := capped(0); total > room {
		widths, _ := capped(room / 3)
		return widths, false
	}
	low, high := 0.0, room+1
	for range 30 {
		if _, total := capped((low + high) / 2); total <= room {
			low = (low + high) / 2
		} else {
			high = (low + high) / 2
		}
	}
	widths, _ := capped(low)
	return widths, true
}
