// Package geom is plane geometry in points, with y growing downwards.
package geom

import (
	"math"
	"strconv"
)

// Point is a position or a displacement.
type Point struct{ X, Y float64 }

// Pt returns the point (x, y).
func Pt(x, y float64) Point { return Point{x, y} }

// Add returns p + q.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Mul returns p scaled by k.
func (p Point) Mul(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot returns the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len returns the length of p.
func (p Point) Len() float64 { return math.Sqrt(p.Dot(p)) }

// Towards returns the point a share t of the way to q.
func (p Point) Towards(q Point, t float64) Point { return p.Add(q.Sub(p).Mul(t)) }

// Left returns p turned a quarter to the left, as seen on the page.
func (p Point) Left() Point { return Point{p.Y, -p.X} }

// Unit returns p at length 1. The zero vector points right.
func (p Point) Unit() Point {
	if n := p.Len(); n > 1e-9 {
		return p.Mul(1 / n)
	}
	return Point{1, 0}
}

// Turn returns p turned to the left by an angle in degrees.
func (p Point) Turn(degrees float64) Point {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return p.Mul(cos).Add(p.Left().Mul(sin))
}

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Around returns the rectangle of a given centre and size.
func Around(centre, size Point) Rect {
	return Rect{centre.Sub(size.Mul(0.5)), centre.Add(size.Mul(0.5))}
}

// At returns the rectangle of a given top left corner and size.
func At(x, y, w, h float64) Rect { return Rect{Point{x, y}, Point{x + w, y + h}} }

// Size returns the width and height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre returns the middle of r.
func (r Rect) Centre() Point { return r.Min.Towards(r.Max, 0.5) }

// Grow returns r with a margin on every side.
func (r Rect) Grow(d float64) Rect { return Rect{r.Min.Sub(Point{d, d}), r.Max.Add(Point{d, d})} }

// Move returns r displaced by d.
func (r Rect) Move(d Point) Rect { return Rect{r.Min.Add(d), r.Max.Add(d)} }

// Union returns the least rectangle that holds r and s.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Near reports whether r and s are within d of each other along both axes.
func (r Rect) Near(s Rect, d float64) bool {
	return r.Min.X-d < s.Max.X && s.Min.X-d < r.Max.X && r.Min.Y-d < s.Max.Y && s.Min.Y-d < r.Max.Y
}

// Gap returns the distance between r and s, 0 if they overlap.
func (r Rect) Gap(s Rect) float64 {
	return Point{max(0, r.Min.X-s.Max.X, s.Min.X-r.Max.X), max(0, r.Min.Y-s.Max.Y, s.Min.Y-r.Max.Y)}.Len()
}

// Corners returns the corners, clockwise from the top left.
func (r Rect) Corners() [4]Point {
	return [4]Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// SegmentGap returns the distance between r and the segment ab.
func (r Rect) SegmentGap(a, b Point) float64 {
	gap := min(r.Gap(Rect{a, a}), r.Gap(Rect{b, b}))
	corners := r.Corners()
	if Cross(a, b, corners[0], corners[2]) || Cross(a, b, corners[1], corners[3]) {
		return 0
	}
	for _, c := range corners {
		gap = min(gap, c.SegmentGap(a, b))
	}
	return gap
}

// SegmentGap returns the distance between p and the segment ab.
func (p Point) SegmentGap(a, b Point) float64 {
	d := b.Sub(a)
	t := p.Sub(a).Dot(d) / (d.Dot(d) + 1e-12)
	return p.Sub(a.Towards(b, min(max(t, 0), 1))).Len()
}

// Cross reports whether the segments ab and cd cross at an inner point of both.
func Cross(a, b, c, d Point) bool {
	n, m := b.Sub(a).Left(), d.Sub(c).Left()
	return n.Dot(c.Sub(a))*n.Dot(d.Sub(a)) < 0 && m.Dot(a.Sub(c))*m.Dot(b.Sub(c)) < 0
}

// Outline is a rectangle with rounded corners: a box, a circle or a stadium.
type Outline struct {
	Rect
	Radius float64
}

// Core returns the rectangle whose points within Radius make the outline.
func (o Outline) Core() Rect { return o.Grow(-o.Radius) }

// Holds reports whether p is inside o.
func (o Outline) Holds(p Point) bool { return o.Core().Gap(Rect{p, p}) <= o.Radius }

// Border returns where the ray from a point inside leaves o, and the outward normal there.
func (o Outline) Border(from, direction Point) (at, normal Point) {
	in, out := from, from.Add(direction.Unit().Mul(o.Size().Len()+1))
	for range 18 {
		if mid := in.Towards(out, 0.5); o.Holds(mid) {
			in = mid
		} else {
			out = mid
		}
	}
	core := o.Core()
	nearest := Point{min(max(out.X, core.Min.X), core.Max.X), min(max(out.Y, core.Min.Y), core.Max.Y)}
	return out, out.Sub(nearest).Unit()
}

// Format writes a length to a given number of decimals, without needless digits.
func Format(x float64, decimals int) string {
	unit := math.Pow10(decimals)
	return strconv.FormatFloat(math.Round(x*unit)/unit+0, 'f', -1, 64) // adding 0 turns −0 into 0
}
