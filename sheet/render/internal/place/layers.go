package place

import (
	"context"
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/graphviz"
)

// Layers lets Graphviz arrange the nodes in layers that most arcs cross the same way.
func (g Graph) Layers(ctx context.Context, downward bool) (Sketch, error) {
	order, parent := g.Breadth() // Graphviz breaks cycles from its first node, which should be the initial one
	breadths, gap := make([]float64, len(order)), float64(rowGap)
	for i, v := range order {
		if breadths[i] = g.Nodes[v].Size.Y; downward {
			breadths[i] = g.Nodes[v].Size.X
		}
	}
	for _, l := range g.Links {
		if l.From == l.To {
			gap = rowGap + loopRoom/2
		}
	}
	var links []graphviz.Link
	for _, p := range g.pairs() {
		link := graphviz.Link{From: slices.Index(order, p[0]), To: slices.Index(order, p[1]), Weight: 1}
		if parent[p[0]] == p[1] {
			link.From, link.To = link.To, link.From
		}
		if parent[order[link.To]] == order[link.From] {
			link.Weight = 3
		}
		links = append(links, link)
	}
	found, err := graphviz.Ranks(ctx, breadths, links, gap)
	if err != nil {
		return nil, err
	}
	depths, offsets := make([]float64, len(order)), make([]float64, len(order))
	for i, v := range order {
		depths[v], offsets[v] = math.Round(found[i].X/10), found[i].Y
	}
	straighten(offsets)
	layers := ranked(depths)
	return func(spread float64) []geom.Point {
		centres := make([]geom.Point, len(order))
		xs, ys := g.across(layers, spread), g.down(layers, spread)
		for v, offset := range offsets {
			if centres[v] = geom.Pt(xs[v], offset*spread); downward {
				centres[v] = geom.Pt(offset*spread, ys[v])
			}
		}
		return centres
	}, nil
}

// straighten makes offsets that nearly agree equal, since a slight slant looks like a slip.
func straighten(offsets []float64) {
	const slight = 9
	for i := range offsets {
		if j := slices.IndexFunc(offsets[:i], func(o float64) bool { return math.Abs(o-offsets[i]) < slight }); j >= 0 {
			offsets[i] = offsets[j]
		}
	}
}
