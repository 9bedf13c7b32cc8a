package route

import (
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

// waypoints are the corners of the nodes at some margin, and which of them see each other.
type waypoints struct {
	points []geom.Point
	seen   [][]int
}

// longestSight bounds the sight lines that are tested; a longer one is a chain of them.
const longestSight = 320

func (r *router) waypoints(margin float64) *waypoints {
	if w := r.detours[margin]; w != nil {
		return w
	}
	w := &waypoints{}
	for _, b := range r.blocks {
		for _, p := range b.Grow(margin - 0.25*b.Radius).Corners() {
			if !r.inSight(p, p, -1) {
				continue
			}
			w.seen = append(w.seen, nil)
			for i, q := range w.points {
				if p.Sub(q).Len() < longestSight+b.Size().Len() && r.inSight(p, q, -1) {
					w.seen[i], w.seen[len(w.points)] = append(w.seen[i], len(w.points)), append(w.seen[len(w.points)], i)
				}
			}
			w.points = append(w.points, p)
		}
	}
	r.detours[margin] = w
	return w
}

func (r *router) inSight(p, q geom.Point, except int) bool {
	const room = 1.8 * nodeMargin
	span := geom.Rect{Min: p, Max: p}.Union(geom.Rect{Min: q, Max: q})
	for i, b := range r.blocks {
		if i != except && span.Near(b.Rect, room) && b.Core().SegmentGap(p, q) < b.Radius+room {
			return false
		}
	}
	return true
}

// roundabouts are the short ways round the nodes, at several distances from them.
func (r *router) roundabouts(w Want) []*option {
	from, to := r.nodes[w.Arc.From].Outline, r.nodes[w.Arc.To].Outline
	var options []*option
	for _, margin := range []float64{13, 21, 32} {
		ways := r.waypoints(margin)
		toll := make([]float64, len(ways.points)) // makes the second way differ from the first
		for range 2 {
			points := r.shortest(ways, w.Arc.From, w.Arc.To, toll)
			for _, reach := range []float64{90, 36, 14} {
				if points == nil {
					break
				}
				path := geom.Rounded(points, reach).Leave(from).Reverse().Leave(to).Reverse()
				if o := r.offer(w, path, 10+2*float64(len(points))+60/reach); o.cost < Contact {
					options = append(options, o)
					break
				}
			}
		}
	}
	return options
}

// shortest is Dijkstra's algorithm from centre to centre through at least one waypoint.
func (r *router) shortest(w *waypoints, from, to int, toll []float64) []geom.Point {
	const perCorner = 25
	start, end := r.nodes[from].Centre(), r.nodes[to].Centre()
	distance, before, done := make([]float64, len(w.points)), make([]int, len(w.points)), make([]bool, len(w.points))
	for i, p := range w.points {
		if distance[i], before[i] = math.Inf(1), -1; r.inSight(start, p, from) {
			distance[i] = p.Sub(start).Len() + toll[i]
		}
	}
	last, least := -1, math.Inf(1)
	for {
		u := -1
		for i, d := range distance {
			if !done[i] && d < least && (u < 0 || d < distance[u]) {
				u = i
			}
		}
		if u < 0 {
			break
		}
		done[u] = true
		if d := distance[u] + w.points[u].Sub(end).Len(); d < least && r.inSight(w.points[u], end, to) {
			last, least = u, d
		}
		for _, v := range w.seen[u] {
			if d := distance[u] + w.points[u].Sub(w.points[v]).Len() + perCorner + toll[v]; d < distance[v] {
				distance[v], before[v] = d, u
			}
		}
	}
	if last < 0 {
		return nil
	}
	points := []geom.Point{end}
	for ; last >= 0; last = before[last] {
		points, toll[last] = append(points, w.points[last]), toll[last]+6*perCorner
	}
	points = append(points, start)
	slices.Reverse(points)
	return points
}
