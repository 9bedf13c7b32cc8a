package geom

import "slices"

// Cubic is a Bézier curve.
type Cubic [4]Point

// Segment returns the straight curve from a to b.
func Segment(a, b Point) Cubic { return Cubic{a, a.Towards(b, 1.0/3), a.Towards(b, 2.0/3), b} }

// Split cuts c at parameter t.
func (c Cubic) Split(t float64) (Cubic, Cubic) {
	a, b, d := c[0].Towards(c[1], t), c[1].Towards(c[2], t), c[2].Towards(c[3], t)
	e, f := a.Towards(b, t), b.Towards(d, t)
	mid := e.Towards(f, t)
	return Cubic{c[0], a, e, mid}, Cubic{mid, f, d, c[3]}
}

// At returns the point at parameter t.
func (c Cubic) At(t float64) Point {
	u := 1 - t
	return c[0].Mul(u * u * u).Add(c[1].Mul(3 * u * u * t)).Add(c[2].Mul(3 * u * t * t)).Add(c[3].Mul(t * t * t))
}

// Straight reports whether c is a segment, to the eye.
func (c Cubic) Straight() bool {
	return c[1].SegmentGap(c[0], c[3]) < 0.02 && c[2].SegmentGap(c[0], c[3]) < 0.02
}

// Path is a chain of curves, each starting where the one before ends.
type Path []Cubic

// Through returns the broken line through some points.
func Through(points ...Point) Path {
	var p Path
	for i := 1; i < len(points); i++ {
		p = append(p, Segment(points[i-1], points[i]))
	}
	return p
}

// Rounded returns the broken line through some points, with each corner cut
// by a curve that starts at most reach before it.
func Rounded(points []Point, reach float64) Path {
	var p Path
	at := points[0]
	for i := 1; i < len(points)-1; i++ {
		corner := points[i]
		towards := func(q Point) Point { return corner.Towards(q, min(0.5, reach/q.Sub(corner).Len())) }
		in, out := towards(points[i-1]), towards(points[i+1])
		if in.Sub(at).Len() > 0.01 {
			p = append(p, Segment(at, in))
		}
		p, at = append(p, Cubic{in, in.Towards(corner, 2.0/3), out.Towards(corner, 2.0/3), out}), out
	}
	return append(p, Segment(at, points[len(points)-1]))
}

// Path returns the border of o, clockwise.
func (o Outline) Path() Path {
	const kappa = 0.5523 // makes a cubic a quarter of a circle
	corners := o.Corners()
	if o.Radius == 0 {
		return Through(append(corners[:], corners[0])...)
	}
	var p Path
	at, along := corners[0].Add(Point{o.Radius, 0}), Point{1, 0}
	for i := range corners {
		corner, next := corners[(i+1)%4], along.Left().Mul(-1)
		in, out := corner.Sub(along.Mul(o.Radius)), corner.Add(next.Mul(o.Radius))
		if in.Sub(at).Len() > 0.01 {
			p = append(p, Segment(at, in))
		}
		p, at, along = append(p, Cubic{in, in.Towards(corner, kappa), out.Towards(corner, kappa), out}), out, next
	}
	return p
}

// Start returns the first point.
func (p Path) Start() Point { return p[0][0] }

// End returns the last point.
func (p Path) End() Point { return p[len(p)-1][3] }

// Transform returns p scaled about the origin and then moved.
func (p Path) Transform(scale float64, by Point) Path {
	out := make(Path, len(p))
	for i, c := range p {
		for j, q := range c {
			out[i][j] = q.Mul(scale).Add(by)
		}
	}
	return out
}

// Reverse returns p run backwards.
func (p Path) Reverse() Path {
	out := slices.Clone(p)
	slices.Reverse(out)
	for i := range out {
		slices.Reverse(out[i][:])
	}
	return out
}

// Leave returns p from where it first leaves o, or nil if it never does.
func (p Path) Leave(o Outline) Path {
	const steps = 8
	for i, c := range p {
		for step := 1.0; step <= steps; step++ {
			in, out := (step-1)/steps, step/steps
			if o.Holds(c.At(out)) {
				continue
			}
			for range 10 {
				if mid := (in + out) / 2; o.Holds(c.At(mid)) {
					in = mid
				} else {
					out = mid
				}
			}
			_, rest := c.Split(out)
			return append(Path{rest}, p[i+1:]...)
		}
	}
	return nil
}

// Shorten returns p without its last d points of length.
func (p Path) Shorten(d float64) Path {
	if short := p.Reverse().Leave(Outline{Around(p.End(), Point{2 * d, 2 * d}), d}); short != nil {
		return short.Reverse()
	}
	return p
}

// Polyline is a path cut into segments, for measuring.
type Polyline struct {
	Points []Point
	Bounds Rect
	Length float64
}

// Flatten returns a polyline that stays within a fraction of a point of p.
func (p Path) Flatten() Polyline {
	l := Polyline{Points: append(make([]Point, 0, 16), p.Start()), Bounds: Rect{p.Start(), p.Start()}}
	for _, c := range p {
		n := 1
		if !c.Straight() {
			n = 4
			bend := max(c[0].Add(c[2]).Sub(c[1].Mul(2)).Len(), c[1].Add(c[3]).Sub(c[2].Mul(2)).Len())
			for float64(n*n) < 3*bend { // the error is at most 3·bend / 4n²
				n++
			}
		}
		for i := 1; i <= n; i++ {
			q := c.At(float64(i) / float64(n))
			l.Length += q.Sub(l.Points[len(l.Points)-1]).Len()
			l.Points, l.Bounds = append(l.Points, q), l.Bounds.Union(Rect{q, q})
		}
	}
	return l
}

// Gap returns the distance between l and r, or most if it is greater.
func (l *Polyline) Gap(r Rect, most float64) float64 {
	if !l.Bounds.Near(r, most) {
		return most
	}
	reach := r.Grow(most)
	for i := 1; i < len(l.Points); i++ {
		a, b := l.Points[i-1], l.Points[i]
		if a.X < reach.Min.X && b.X < reach.Min.X || a.X > reach.Max.X && b.X > reach.Max.X ||
			a.Y < reach.Min.Y && b.Y < reach.Min.Y || a.Y > reach.Max.Y && b.Y > reach.Max.Y {
			continue
		}
		most = min(most, r.SegmentGap(a, b))
	}
	return most
}

// Clearance is [Polyline.Gap] for an outline. It is not positive when l enters o.
func (l *Polyline) Clearance(o Outline, most float64) float64 {
	return l.Gap(o.Core(), most+o.Radius) - o.Radius
}

// Along returns the point a share t of the way along l, and the direction there.
func (l *Polyline) Along(t float64) (at, direction Point) {
	left := t * l.Length
	for i := 1; i < len(l.Points); i++ {
		d := l.Points[i].Sub(l.Points[i-1])
		if left <= d.Len() || i == len(l.Points)-1 {
			return l.Points[i-1].Add(d.Unit().Mul(left)), d.Unit()
		}
		left -= d.Len()
	}
	return l.Points[0], Point{1, 0}
}

// Closed reports whether p ends where it starts.
func (p Path) Closed() bool { return p.End().Sub(p.Start()).Len() < 0.01 }
