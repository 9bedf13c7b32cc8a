package pdf

import (
	"context"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
)

const (
	paneGap     = 14
	tallestPane = 400 // since two panes cannot be cut between pages
	halvedRows  = 14  // a narrow table this long is set in two halves
)

// pane is a table or a figure that may stand beside another.
type pane struct {
	width float64
	fill  func(*galley) error
}

func tablePane(ctx context.Context, t tabulate.Part) pane {
	p := pane{fill: func(g *galley) error { return g.tablePart(ctx, t) }}
	for _, w := range t.Widths {
		p.width += w
	}
	return p
}

// paneOf returns the pane of a block, if it is a table or a figure in one piece.
func (g *galley) paneOf(ctx context.Context, b sheet.Block) (pane, bool) {
	switch b := b.(type) {
	case sheet.Table:
		if parts := tabulate.Fit(b, g.width); len(parts) == 1 {
			return tablePane(ctx, parts[0]), true
		}
	case sheet.Figure:
		if parts, err := layout.Pages(ctx, b, g.options); err == nil && len(parts) == 1 && !parts[0].Turned { // an error is met again, with the figure
			return pane{parts[0].Slot(), func(g *galley) error { return g.blocks(ctx, []sheet.Block{b}) }}, true
		}
	}
	return pane{}, false
}

// pair sets the first two blocks side by side, if one is a table and the other a table or a lone figure, and they fit.
func (g *galley) pair(ctx context.Context, blocks []sheet.Block) bool {
	figure := func(i int) bool {
		if i >= len(blocks) {
			return false
		}
		_, ok := blocks[i].(sheet.Figure)
		return ok
	}
	if len(blocks) < 2 || len(g.row) > 0 || figure(1) && (figure(0) || figure(2)) {
		return false
	}
	if _, table := blocks[1].(sheet.Table); !table && !figure(1) { // spares measuring the first
		return false
	}
	left, ok := g.paneOf(ctx, blocks[0])
	if !ok {
		return false
	}
	right, ok := g.paneOf(ctx, blocks[1])
	if figure(0) || figure(1) {
		return ok && g.beside(left, right, 0.5)
	}
	return ok && g.beside(left, right, 0)
}

// halves sets a long narrow table as two, side by side, if they fit.
func (g *galley) halves(ctx context.Context, t tabulate.Part) bool {
	if len(t.Rows) < halvedRows || len(t.Caption) > 0 || len(t.Rows[0]) < len(t.Widths) {
		return false
	}
	first, second, middle := t, t, (len(t.Rows)+1)/2
	first.Rows, second.Rows = t.Rows[:middle], t.Rows[middle:]
	return g.beside(tablePane(ctx, first), tablePane(ctx, second), 0)
}

// beside sets two panes as one strip, if they fit. The shorter one sinks by a share of the difference.
func (g *galley) beside(left, right pane, sink float64) bool {
	spare := g.width - left.width - right.width
	if spare < paneGap {
		return false
	}
	margin := min(spare/2, 2*paneGap) // on the two sides of each pane together
	panes, both := [2]pane{left, right}, &strip{}
	var columns [2]*strip
	for i, p := range panes {
		column := &galley{options: g.options, width: p.width + margin}
		if p.fill(column) != nil { // met again when the block is set alone
			return false
		}
		columns[i] = stacked(column.strips)
		both.height = max(both.height, columns[i].height)
	}
	if both.height > tallestPane {
		return false
	}
	x := spare/2 - margin
	for i, column := range columns {
		both.Add(column.Picture, geom.Pt(x, sink*(both.height-column.height)))
		x += panes[i].width + margin
	}
	g.skip(displayGap)
	g.add(both)
	g.skip(displayGap)
	return true
}
