// Package tabulate fits tables and code to a page, for every format that has pages.
package tabulate

import (
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Pen is the usual size of a table's text.
var Pen = typeset.Pen{Size: 9.5}

// Sizes, in points.
const (
	Padding     = 4.5 // on each side of a cell
	smallSize   = 8.5
	shortWidth  = 34 // a column this narrow is centred
	blankWidth  = 26
	leastWrap   = 64  // no column is wrapped to less
	longestWord = 150 // a longer one may be broken
	mostLines   = 36  // in a row, so that it fits a page
)

// Column is the measure of a column, padding included.
type Column struct {
	Natural, Least float64
	Short          bool
	Blank          bool // has nothing under its header, and is there to be filled in
}

// Measure measures the columns of t.
func Measure(t sheet.Table, pen typeset.Pen) []Column {
	columns := slices.Repeat([]Column{{Blank: len(t.Rows) > 0, Short: true}}, listing.Columns(t))
	for r, row := range append([][]sheet.Text{t.Header}, t.Rows...) {
		for c, cell := range row {
			column, width := &columns[c], 0.0
			for _, line := range listing.Lines(typeset.Normal(cell)) {
				width = max(width, pen.Width(line))
			}
			least := width
			if width > leastWrap {
				least = max(leastWrap, min(pen.LongestWord(cell), longestWord))
			}
			if r > 0 {
				column.Blank, column.Short = column.Blank && width == 0, column.Short && width < shortWidth
				if width == 0 {
					width, least = blankWidth-2*Padding, blankWidth-2*Padding
				}
			}
			column.Natural, column.Least = max(column.Natural, width+2*Padding+0.1), max(column.Least, least+2*Padding+0.1)
		}
	}
	return columns
}

// Part is a table, or some of its columns, that fits the width of a page.
type Part struct {
	sheet.Table
	Pen    typeset.Pen
	Widths []float64
	Aligns []typeset.Align
	Blank  bool // has a column to fill in
}

// Fit wraps the widest columns of t, then makes its type a little smaller, then splits it.
func Fit(t sheet.Table, room float64) []Part {
	var widths []float64
	var columns []Column
	var pen typeset.Pen
	for _, pen = range []typeset.Pen{Pen, {Size: smallSize}} {
		columns = Measure(t, pen)
		var natural, least []float64
		for _, c := range columns {
			natural, least = append(natural, c.Natural), append(least, c.Least)
		}
		var fits bool
		if widths, fits = listing.Squeeze(natural, least, room); fits {
			break
		}
	}
	var parts []Part
	tables, picks := listing.Split(t, widths, room)
	for i, table := range tables {
		part := Part{Table: table, Pen: pen}
		spare, blanks := room, 0.0
		for _, c := range picks[i] {
			if spare -= widths[c]; columns[c].Blank {
				blanks++
			}
		}
		for _, c := range picks[i] {
			width, align := widths[c], typeset.Left
			if columns[c].Blank {
				width, part.Blank = width+spare/blanks, true
			}
			if columns[c].Short {
				align = typeset.Centre
			}
			part.Widths, part.Aligns = append(part.Widths, width), append(part.Aligns, align)
		}
		parts = append(parts, part)
	}
	return parts
}

// Lines wraps the cells of a row. A row too tall for a page comes back as several.
func (p Part) Lines(row []sheet.Text) [][][]sheet.Text {
	cells, tallest := make([][]sheet.Text, len(row)), 1
	for c, cell := range row {
		cells[c] = p.Pen.Wrap(cell, p.Widths[c]-2*Padding)
		tallest = max(tallest, len(cells[c]))
	}
	var rows [][][]sheet.Text
	for from := 0; from < tallest; from += mostLines {
		piece := make([][]sheet.Text, len(cells))
		for c, lines := range cells {
			piece[c] = lines[min(from, len(lines)):min(from+mostLines, len(lines))]
		}
		rows = append(rows, piece)
	}
	return rows
}

// CodeLines returns the lines of some code, a long one continued under a mark.
func CodeLines(code string, columns int) []string {
	var lines []string
	for _, line := range typeset.CleanCode(code) {
		chars := []rune(line)
		for len(chars) > columns {
			end := columns
			for end > columns/2 && chars[end] != ' ' {
				end--
			}
			if chars[end] != ' ' {
				end = columns
			}
			lines = append(lines, string(chars[:end]))
			chars = chars[end-3:]
			copy(chars, []rune("  →"))
		}
		lines = append(lines, string(chars))
	}
	return lines
}

// FormulaWidths are the widths of the columns of some formulas.
type FormulaWidths struct {
	Left, Sign float64
	Right      float64 // of those that have a remark and leave room for it
}

// MeasureFormulas measures formulas. A left side wider than half of room is left out: it needs a line of its own.
func MeasureFormulas(lines []sheet.Formula, pen typeset.Pen, room float64) FormulaWidths {
	var m FormulaWidths
	for _, f := range lines {
		if w := pen.Width(typeset.Normal(f.Left)); w < room/2 {
			m.Left = max(m.Left, w)
		}
		m.Sign = max(m.Sign, pen.Width(typeset.Normal(sheet.Math(f.Sign))))
		if w := pen.Width(typeset.Normal(f.Right)); len(f.Remark) > 0 && w < 0.6*room {
			m.Right = max(m.Right, w)
		}
	}
	return m
}
