package listing

import (
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet"
)

// Columns returns the number of columns of a table.
func Columns(t sheet.Table) int {
	n := len(t.Header)
	for _, row := range t.Rows {
		n = max(n, len(row))
	}
	return n
}

// Split cuts a table into tables of whole columns, each no wider than room.
// Row headers are repeated. It also returns which columns each part has.
func Split(t sheet.Table, widths []float64, room float64) ([]sheet.Table, [][]int) {
	fixed := 0
	if t.RowHeaders && len(widths) > 1 {
		fixed = 1
	}
	var parts []sheet.Table
	var picks [][]int
	all := make([]int, len(widths))
	for c := range all {
		all[c] = c
	}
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
		parts, picks = append(parts, part), append(picks, slices.Concat(all[:fixed], all[from:to]))
		from = to
	}
	return parts, picks
}

// Squeeze narrows the widest columns until the table fits in room, but none
// below its least width. If that cannot be done it reports false, and returns
// widths that suit a table which is then split.
func Squeeze(natural, least []float64, room float64) ([]float64, bool) {
	widest := slices.Max(append([]float64{1}, natural...))
	capped := func(most float64) (widths []float64, total float64) {
		for c, w := range natural {
			w = min(w, max(most*math.Sqrt(w/widest), least[c])) // a column with more to say keeps more room
			widths, total = append(widths, w), total+w
		}
		return widths, total
	}
	if widths, total := capped(math.MaxFloat32); total <= room {
		return widths, true
	}
	if _, total := capped(0); total > room {
		widths, _ := capped(room / 3)
		return widths, false
	}
	low, high := 0.0, widest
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
