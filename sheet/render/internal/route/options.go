package route

import (
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

const arrowLength = 16

var (
	east       = geom.Pt(1, 0)
	alongLink  = []float64{0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75, 0.17, 0.83, 0.1}
	aroundLoop = []float64{0.5, 0.36, 0.64}
)

// tiers lists how a want can be drawn. Some tier always gives an option.
func (r *router) tiers(w Want, all []Want) []func() []*option {
	switch {
	case w.Kind != Link:
		return []func() []*option{func() []*option { return r.rays(w, 0) }}
	case w.Arc.To == scene.Loose:
		return []func() []*option{func() []*option { return r.rays(w, w.Cut) }}
	case w.Arc.From == w.Arc.To:
		return []func() []*option{func() []*option { return r.loops(w) }}
	}
	opposed := slices.ContainsFunc(all, func(v Want) bool {
		return v.Kind == Link && v.Arc.From == w.Arc.To && v.Arc.To == w.Arc.From && v.Arc.Dashed == w.Arc.Dashed
	})
	last := func() []*option { return r.roundabouts(w) }
	if !w.Tip.Empty() {
		last = func() []*option { return r.rays(w, w.Cut) }
	}
	return []func() []*option{func() []*option { return r.bows(w, opposed) }, func() []*option { return r.swerves(w) }, last}
}

// offer prices a path by itself: its length, and the nodes that it comes near.
func (r *router) offer(w Want, path geom.Path, cost float64) *option {
	o := &option{path: path, line: path.Flatten(), at: alongLink}
	o.cost = cost + o.line.Length*perPoint + r.outside(o.line.Bounds)
	tip, direction := o.line.Along(1)
	o.head = geom.Around(tip.Sub(direction.Mul(headReach+0.6)), geom.Pt(2*headReach, 2*headReach))
	if w.Arc.Double {
		o.head = o.head.Grow(1.4)
	}
	margin := float64(nodeMargin)
	if w.Direct {
		margin /= 2
	}
	for i, b := range r.blocks {
		if i == w.Arc.From || i == w.Arc.To {
			inner := geom.Outline{Rect: b.Grow(-1), Radius: max(0, b.Radius-1)}
			if slices.ContainsFunc(o.line.Points, inner.Holds) {
				o.cost += Contact
			}
		} else if gap := o.line.Clearance(b, 3*margin); gap < margin {
			o.cost += Contact
			break
		} else {
			o.cost += (3*margin - gap) * 0.7
		}
	}
	return o
}

func (r *router) outside(b geom.Rect) float64 {
	grown := r.bounds.Union(b).Size().Sub(r.bounds.Size())
	return (grown.X + grown.Y) * perOutside
}

// curve leaves one node and enters the other at angles to the left of the line between them.
// It keeps those directions for about a third of its length, but no longer than hold.
func (r *router) curve(w Want, out, in, hold float64) geom.Path {
	a, b := r.nodes[w.Arc.From], r.nodes[w.Arc.To]
	chord := b.Centre().Sub(a.Centre()).Unit()
	leave, arrive := chord.Turn(out), chord.Mul(-1).Turn(-in)
	start, _ := a.Border(a.Centre(), leave)
	end, _ := b.Border(b.Centre(), arrive)
	reach := min(hold, end.Sub(start).Len()*(0.34+(math.Abs(out)+math.Abs(in))/1500))
	return geom.Path{{start, start.Add(leave.Mul(reach)), end.Add(arrive.Mul(reach)), end}}
}

// bows are the straight lines and the symmetric curves. Two opposed arcs each keep to their left.
func (r *router) bows(w Want, opposed bool) []*option {
	a, b := r.nodes[w.Arc.From], r.nodes[w.Arc.To]
	side := func(left float64) float64 {
		switch {
		case opposed && left <= 0:
			return Crossing
		case !opposed && left != 0: // a curve needs a reason
			return 4 - math.Copysign(0.1, left)
		}
		return 0
	}
	var options []*option
	for _, angle := range []float64{0, 18, -18, 30, -30, 42, -42, 58, -58} {
		options = append(options, r.offer(w, r.curve(w, angle, angle, math.MaxFloat64), side(angle)+2*math.Abs(angle)*perDegree))
	}
	if w.Direct { // flat arches, to pass over neighbours that are close
		for _, angle := range []float64{60, -60, 80, -80} {
			for _, hold := range []float64{20, 28, 38} {
				options = append(options, r.offer(w, r.curve(w, angle, angle, hold), side(angle)+math.Abs(angle)*perDegree+2))
			}
		}
		return options
	}
	if a.Radius > nodeMargin && b.Radius > nodeMargin {
		return options
	}
	chord := b.Centre().Sub(a.Centre())
	for _, shift := range []float64{6, -6, 16, -16} {
		from, to := a.Centre().Add(chord.Unit().Left().Mul(shift)), b.Centre().Add(chord.Unit().Left().Mul(shift))
		if a.Holds(from.Towards(a.Centre(), -0.3)) && b.Holds(to.Towards(b.Centre(), -0.3)) {
			start, _ := a.Border(from, chord)
			end, _ := b.Border(to, chord.Mul(-1))
			options = append(options, r.offer(w, geom.Through(start, end), side(shift)+math.Abs(shift)*0.2))
		}
	}
	return options
}

// swerves are the lopsided and S-shaped curves.
func (r *router) swerves(w Want) []*option {
	angles := []float64{0, 24, -24, 50, -50, 78, -78}
	var options []*option
	for _, out := range angles {
		for _, in := range angles {
			if out == 0 && in == 0 {
				continue
			}
			o := r.offer(w, r.curve(w, out, in, math.MaxFloat64), 8+(math.Abs(out)+math.Abs(in)+math.Abs(out-in)/2)*perDegree)
			if o.cost < Contact {
				options = append(options, o)
			}
		}
	}
	return options
}

// port is a place on a node's border, with the way out from it.
type port struct {
	at, normal geom.Point
	cost       float64
}

// ports lists places all round a node, dearer the further they turn from a heading.
func ports(n geom.Outline, heading float64) []port {
	var list []port
	for step := range 16 {
		// Aiming at the node's own proportions spreads the ports evenly over a long one.
		aim := east.Turn(float64(step) * 22.5)
		at, normal := n.Border(n.Centre(), geom.Pt(aim.X*n.Size().X, aim.Y*n.Size().Y))
		if n.Radius <= nodeMargin && step%4 == 2 {
			normal = aim
		}
		turned := math.Abs(math.Remainder(float64(step)*22.5-heading, 360))
		list = append(list, port{at, normal, min(turned, 120)*0.035 + [4]float64{0, 5, 3, 5}[step%4]})
	}
	return list
}

func (r *router) loops(w Want) []*option {
	n := r.nodes[w.Arc.From].Outline
	var options []*option
	for _, p := range ports(n, w.Heading) {
		across := p.normal.Left()
		foot := func(side float64) geom.Point {
			inside := p.at.Sub(p.normal.Mul(min(n.Size().X, n.Size().Y) / 2))
			at, _ := n.Border(inside, p.at.Add(across.Mul(5.5*side)).Sub(inside))
			return at
		}
		top := p.at.Add(p.normal.Mul(22))
		o := r.offer(w, geom.Path{{foot(1), top.Add(across.Mul(15)), top.Sub(across.Mul(15)), foot(-1)}}, p.cost)
		o.at = aroundLoop
		options = append(options, o)
	}
	return options
}

// rays are the arrows with a loose end, and the places of a remark.
func (r *router) rays(w Want, cost float64) []*option {
	node, lengths := w.Arc.From, []float64{arrowLength, 1.8 * arrowLength}
	if w.Kind == Entry {
		node, lengths = w.Arc.To, lengths[:1]
	}
	var options []*option
	for _, p := range ports(r.nodes[node].Outline, w.Heading) {
		for _, length := range lengths {
			if !w.Label.Empty() {
				length += math.Abs(p.normal.X)*w.Label.Size().X + math.Abs(p.normal.Y)*w.Label.Size().Y - 4
			}
			end := p.at.Add(p.normal.Mul(length))
			var o *option
			switch w.Kind {
			case Entry:
				o = r.offer(w, geom.Through(end, p.at), 3*p.cost)
			case Remark:
				end = p.at.Add(p.normal.Mul((length - arrowLength) / 2))
				o = &option{cost: p.cost + length*0.2}
			default:
				o = r.offer(w, geom.Through(p.at, end), cost+p.cost+length*perPoint)
				o.at = []float64{0.4, 0.3}
			}
			if !w.Tip.Empty() {
				tip := beside(end, p.normal, w.Tip.Size(), true)
				o.tips, o.cost = []geom.Rect{tip}, o.cost+r.blocked(tip)+r.misleading(tip, node)
			}
			options = append(options, o)
		}
	}
	return options
}
