package pdf

import (
	"context"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// A table is best cut with the height of this many plain rows on each page; so are formulas.
const leastRows = 6

func (g *galley) table(ctx context.Context, t sheet.Table) error {
	for _, part := range tabulate.Fit(t, g.width) {
		if g.halves(ctx, part) {
			continue
		}
		if err := g.tablePart(ctx, part); err != nil {
			return err
		}
	}
	return nil
}

func (g *galley) tablePart(ctx context.Context, t tabulate.Part) error {
	g.skip(displayGap)
	g.centred(t.Caption, remarkPen)
	g.skip(2)
	var header *strip
	if len(t.Header) > 0 {
		for _, cells := range t.Lines(t.Header) {
			header = g.add(g.tableRow(t, cells, true))
			header.keep = len(t.Rows) > 0
		}
	}
	from := len(g.strips)
	for _, row := range t.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, cells := range t.Lines(row) {
			g.add(g.tableRow(t, cells, false)).header = header
		}
	}
	rather(g.strips[from:], leastRows)
	g.skip(displayGap)
	return nil
}

func (g *galley) tableRow(t tabulate.Part, cells [][]sheet.Text, header bool) *strip {
	const margin = 3.2
	boxes, above, below, x := make([]typeset.Box, len(cells)), 0.0, 0.0, g.width/2
	for c, lines := range cells {
		boxes[c] = t.Pen.Stack(lines, t.Aligns[c])
		above, below = max(above, boxes[c].Ascent), max(below, boxes[c].Descent)
	}
	for _, w := range t.Widths {
		x -= w / 2
	}
	s, left := &strip{height: above + below + 2*margin}, x
	if t.Blank && !header {
		s.height = max(s.height, ruledLine)
	}
	for c, b := range boxes {
		cell := ink.Shape{Path: geom.Outline{Rect: geom.At(x, 0, t.Widths[c], s.height)}.Path(), Line: ink.Faint, Width: 0.4}
		if header || c == 0 && t.RowHeaders {
			cell.Fill = ink.Tint
		}
		s.Shapes = append(s.Shapes, cell)
		s.Add(b.Picture, geom.Pt(x+tabulate.Padding+(t.Widths[c]-2*tabulate.Padding-b.Width)*float64(t.Aligns[c]), margin+above))
		x += t.Widths[c]
	}
	if header {
		s.Rule(geom.Pt(left, s.height-0.45), geom.Pt(x, s.height-0.45), 0.5, ink.Black)
	}
	return s
}

// formulas aligns lines on their signs, with the remarks in a column where there is room for them.
func (g *galley) formulas(lines []sheet.Formula) {
	const signGap, remarkGap = 5, 20
	m := tabulate.MeasureFormulas(lines, bodyPen, g.width-indent)
	signX, rightX := indent+m.Left, indent+m.Left+m.Sign
	if m.Sign > 0 {
		signX, rightX = signX+signGap, rightX+2*signGap
	} else if m.Left > 0 {
		rightX += signGap
	}
	from := len(g.strips)
	for _, f := range lines {
		var b typeset.Box
		lefts := bodyPen.Wrap(f.Left, g.width-indent)
		if left := bodyPen.Line(lefts[0]); len(lefts) == 1 && left.Width <= m.Left {
			b.Put(left, indent+m.Left-left.Width, 0)
		} else { // too long for its column, so it stands above
			g.prose(f.Left, bodyPen, indent, g.width-indent)
			g.keep()
		}
		sign := bodyPen.Line(typeset.Normal(sheet.Math(f.Sign)))
		b.Put(sign, signX+(m.Sign-sign.Width)/2, 0)
		for i, line := range bodyPen.Wrap(f.Right, g.width-rightX) {
			if i > 0 {
				g.line(b, bodySize, 0)
				b = typeset.Box{}
			}
			b.Put(bodyPen.Line(line), rightX, 0)
		}
		remarks := remarkPen.Wrap(f.Remark, g.width-rightX-remarkGap)
		remark := remarkPen.Line(remarks[0])
		if x := max(b.Width+remarkGap, min(rightX+m.Right+remarkGap, g.width-remark.Width)); len(remarks) == 1 && x+remark.Width <= g.width+0.01 {
			b.Put(remark, x, 0)
			remarks = nil
		}
		g.line(b, bodySize, 0)
		if remarks != nil && remark.Width > 0 {
			g.keep()
			g.prose(f.Remark, remarkPen, rightX+remarkGap, g.width-rightX-remarkGap)
		}
		g.skip(1)
	}
	rather(g.strips[from:], leastRows)
}
