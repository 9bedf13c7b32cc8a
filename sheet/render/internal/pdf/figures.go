package pdf

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

const captionGap = 4

func (g *galley) figure(ctx context.Context, f sheet.Figure) error {
	parts, err := layout.Pages(ctx, f, g.options)
	if errors.Is(err, layout.ErrTooLarge) {
		g.endRow()
		return g.blocks(ctx, layout.Instead(f))
	}
	g.row = append(g.row, parts...)
	return err
}

// endRow sets the figures that came in a run, side by side as far as they fit.
func (g *galley) endRow() {
	for _, row := range layout.Rows(g.row) {
		least, tallest := 0.0, 0.0
		for _, f := range row {
			// A small figure leaves only a small gap, and would look odd beside others at full size.
			least = max(least, f.LeastScale()/f.Scale(), 1-f.Bounds.Size().Y/1500)
			tallest = max(tallest, f.Bounds.Size().Y*f.Scale())
		}
		g.skip(displayGap)
		s := g.add(g.figures(row, 1))
		s.give = tallest * max(1-least, 0)
		s.resized = func(height float64) *strip { return g.figures(row, 1-(s.height-height)/tallest) }
		g.skip(displayGap + 3) // so that a caption is nearer to its own figure than to the next
	}
	g.row = nil
}

// figures sets a row of figures on one level, each over its caption.
func (g *galley) figures(row []layout.Part, shrink float64) *strip {
	s, room := &strip{turned: row[0].Turned}, g.width
	if s.turned {
		room = g.turnedWidth
	}
	tallest, x := 0.0, 0.0
	for _, f := range row {
		tallest = max(tallest, f.Bounds.Size().Y*f.Scale()*shrink)
	}
	for i, width := range layout.Shares(row, room) {
		f := row[i]
		size := f.Bounds.Size().Mul(f.Scale() * shrink)
		s.AddScaled(f.Paint(), geom.Pt(x+(width-size.X)/2, (tallest-size.Y)/2), f.Scale()*shrink)
		s.height = max(s.height, tallest)
		if caption := remarkPen.Stack(remarkPen.Balanced(f.Caption, width-2*captionGap), typeset.Centre); caption.Width > 0 {
			s.Add(caption.Picture, geom.Pt(x+(width-caption.Width)/2, tallest+captionGap+caption.Ascent))
			s.height = max(s.height, tallest+captionGap+caption.Height())
		}
		x += width
	}
	return s
}
