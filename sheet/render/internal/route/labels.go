package route

import (
	"cmp"
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

// beside returns a rectangle just off a point in a direction: by its corner, or with its centre on that line.
func beside(p, direction, size geom.Point, byCorner bool) geom.Rect {
	half := size.Mul(0.5)
	if byCorner {
		pull := func(x float64) float64 { return min(max(4*x, -1), 1) }
		return geom.Around(p.Add(direction.Mul(labelGap)).Add(geom.Pt(pull(direction.X)*half.X, pull(direction.Y)*half.Y)), size)
	}
	return geom.Around(p.Add(direction.Mul(labelGap+math.Abs(direction.X)*half.X+math.Abs(direction.Y)*half.Y)), size)
}

// blocked is what a label costs by itself.
func (r *router) blocked(label geom.Rect) float64 {
	cost := r.outside(label)
	for _, b := range r.blocks {
		if !b.Near(label, nodeMargin) {
			continue
		}
		gap := label.Gap(b.Core()) - b.Radius
		if gap < leastGap {
			return Contact
		}
		cost += max(0, nodeMargin-gap)
	}
	return cost
}

// misleading is what it costs that a text which belongs to one node stands near another.
func (r *router) misleading(text geom.Rect, owner int) float64 {
	cost := 0.0
	for i, n := range r.nodes {
		if i != owner {
			cost += max(0, 3*nodeMargin+n.Radius-text.Gap(n.Core()))
		}
	}
	return cost
}

// spots lists the places for an option's label, the best first: at the middle, outside a bend, above a line.
func (r *router) spots(o *option, w Want) []spot {
	var spots []spot
	size, thickness := w.Label.Size(), 0.0
	if w.Arc.Double {
		thickness = scene.DoubleGap
	}
	middle, _ := o.line.Along(0.5)
	outward := middle.Sub(o.path.Start().Towards(o.path.End(), 0.5))
	if outward.Len() < 1 {
		outward = geom.Pt(math.Copysign(0.3, middle.X-r.bounds.Centre().X+0.1), -1)
	}
	for _, t := range o.at {
		p, direction := o.line.Along(t)
		for _, normal := range []geom.Point{direction.Left(), direction.Left().Mul(-1)} {
			for i, lift := range []float64{0, 0, 1.6} {
				rect := beside(p.Add(normal.Mul(lift+thickness)), normal, size, (i == 1) != (size.X > 3*size.Y))
				gap := o.line.Gap(rect, easyGap) - thickness
				if gap < leastGap+0.8 || gap > 2*labelGap+0.5 || o.head.Near(rect, 0.3) || slices.ContainsFunc(o.tips, func(tip geom.Rect) bool { return tip.Near(rect, leastGap) }) {
					continue
				}
				cost := math.Abs(t-o.at[0])*12 + float64(i)*0.4 + r.blocked(rect)
				if normal.Dot(outward) < 0 {
					cost += 2
				}
				spots = append(spots, spot{rect, cost})
			}
		}
	}
	slices.SortStableFunc(spots, func(a, b spot) int { return cmp.Compare(a.cost, b.cost) })
	return append(spots, spot{geom.Around(middle, size), 2 * Contact})
}
