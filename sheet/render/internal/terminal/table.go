package terminal

import (
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
)

const (
	gutter    = 3  // " │ "
	narrowest = 18 // no column is wrapped to less
)

func (w *writer) table(t sheet.Table) {
	w.caption(t.Caption)
	n := listing.Columns(t)
	natural, least := make([]float64, n), make([]float64, n)
	for _, row := range append([][]sheet.Text{t.Header}, t.Rows...) {
		for c, cell := range row {
			s := text(cell)
			natural[c] = max(natural[c], float64(max(widest(strings.Split(s, "\n")), 1)+gutter))
			least[c] = max(least[c], float64(max(widest(strings.Fields(s)), narrowest)+gutter))
		}
	}
	room := float64(columns - len(inset) + gutter)
	widths, _ := listing.Squeeze(natural, least, room)
	parts, picks := listing.Split(t, widths, room)
	for i, part := range parts {
		w.gap = w.gap || i > 0
		var own []float64
		for _, c := range picks[i] {
			own = append(own, widths[c])
		}
		w.grid(part, own)
	}
}

func (w *writer) grid(t sheet.Table, widths []float64) {
	rules := make([]string, len(widths))
	for c, cw := range widths {
		rules[c] = strings.Repeat("─", int(cw)-gutter)
	}
	rule := inset + strings.Join(rules, "─┼─")
	if len(t.Header) > 0 {
		w.row(wrapRow(t.Header, widths), widths)
		w.line(rule)
	}
	rows, ruled := make([][][]string, len(t.Rows)), false
	for r, row := range t.Rows {
		rows[r] = wrapRow(row, widths)
		ruled = ruled || height(rows[r]) > 1
	}
	for r, row := range rows {
		if ruled && r > 0 {
			w.line(rule)
		}
		w.row(row, widths)
	}
}

func wrapRow(row []sheet.Text, widths []float64) [][]string {
	cells := make([][]string, len(row))
	for c, cell := range row {
		cells[c] = wrap(text(cell), int(widths[c])-gutter)
	}
	return cells
}

func height(cells [][]string) int {
	h := 1
	for _, cell := range cells {
		h = max(h, len(cell))
	}
	return h
}

func (w *writer) row(cells [][]string, widths []float64) {
	for i := range height(cells) {
		parts := make([]string, len(cells))
		for c, cell := range cells {
			if i < len(cell) {
				parts[c] = cell[i]
			}
			parts[c] = pad(parts[c], int(widths[c])-gutter)
		}
		w.line(inset + strings.Join(parts, " │ "))
	}
}
