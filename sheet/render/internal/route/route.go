// Package route draws arcs and places labels among nodes that are already placed.
//
// Each thing to draw has a list of options, each with a cost of its own (length,
// bend). Options also cost by what they cross or crowd. The things take turns to
// move to their cheapest option until none wants to. No turn raises the total, so
// this ends; whether the result is free of contact is for the caller to check.
package route

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

// Kind says what is to be drawn.
type Kind int

// The kinds.
const (
	Link   Kind = iota // an arc between two nodes, or a loop
	Entry              // an arrow into Arc.To
	Exit               // an arrow out of Arc.From, to Tip
	Remark             // Tip alone, beside Arc.From
)

// Want is one thing to draw.
type Want struct {
	Kind    Kind
	Arc     scene.Arc   // its ends and its style
	Label   scene.Label // stands beside the arc
	Tip     scene.Label // at the end of an exit; for a link, the target's name, if the link may be cut short
	Heading float64     // where a loop, an arrow or a remark would best point: degrees to the left of east
	Direct  bool        // would rather cross other arcs than go round them
	Cut     float64     // what it costs to cut a link short
}

// Costs. The unit is about 16 points of arc.
const (
	Contact    = 1000 // of anything that must not happen
	Crossing   = 16   // about what two arcs that cross pay
	perPoint   = 0.06
	perDegree  = 0.08
	perOutside = 0.05 // for each point by which an arc or a label widens the figure
)

// Distances, in points.
const (
	labelGap   = 2.2 // from a label to its arc
	leastGap   = 1.3
	easyGap    = 7 // from a label to other arcs, so that it is clear whose it is
	nodeMargin = 4
	headReach  = 3.4
	passes     = 5
)

// option is one way to draw a want.
type option struct {
	path  geom.Path
	line  geom.Polyline
	head  geom.Rect
	tips  []geom.Rect // none, or where Tip stands
	cost  float64
	at    []float64 // the shares of the way at which the label may stand
	spots []spot    // made on demand
}

// spot is a place for a label.
type spot struct {
	rect geom.Rect
	cost float64
}

type item struct {
	Want
	tiers   []func() []*option // options not made yet, the likelier first
	options []*option
	chosen  *option
	spot    spot
	labels  []geom.Rect // what it takes up now
	cost    float64
}

type router struct {
	nodes   []scene.Node
	blocks  []geom.Outline // the nodes, then the fixed labels
	bounds  geom.Rect
	items   []*item
	crowd   *crowd
	detours map[float64]*waypoints
}

// Solve completes a scene that has its nodes and free labels, and returns what the result costs.
func Solve(ctx context.Context, s *scene.Scene, wants []Want) (float64, error) {
	r := &router{nodes: s.Nodes, bounds: s.Frame().Bounds, detours: map[float64]*waypoints{}}
	for _, n := range s.Nodes {
		r.blocks = append(r.blocks, n.Outline)
	}
	for _, l := range s.Labels {
		r.blocks = append(r.blocks, geom.Outline{Rect: l.Rect})
	}
	r.crowd = newCrowd(r.bounds.Grow(80))
	for _, w := range wants {
		r.items = append(r.items, &item{Want: w, tiers: r.tiers(w, wants)})
	}
	order := slices.Clone(r.items)
	slices.SortStableFunc(order, func(a, b *item) int { return cmp.Compare(r.span(a.Want), r.span(b.Want)) })
	// The first pass leaves labels out, lest an arc go round a label that could have moved.
	for pass, moved := 0, true; moved && pass < passes; pass++ {
		moved = pass < 2
		for _, it := range order {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			moved = r.move(it, pass > 0) || moved
		}
	}
	total := 0.0
	for _, it := range r.items {
		total += it.cost
		it.drawInto(s)
	}
	s.Frame()
	return total, nil
}

// span orders the turns: short links first, then what can point anywhere.
func (r *router) span(w Want) float64 {
	switch {
	case w.Kind == Entry:
		return 0
	case w.Kind != Link || w.Arc.From == w.Arc.To || w.Arc.To == scene.Loose:
		return math.MaxFloat32
	}
	return r.nodes[w.Arc.From].Centre().Sub(r.nodes[w.Arc.To].Centre()).Len()
}

// move gives an item its cheapest option, and reports whether that is a change.
func (r *router) move(it *item, withLabels bool) bool {
	was, wasAt := it.chosen, it.spot
	if was != nil {
		r.crowd.stamp(was, -1)
	}
	it.chosen, it.labels, it.cost = nil, nil, math.Inf(1)
	var best *option
	for i := 0; ; i++ {
		for i == len(it.options) && len(it.tiers) > 0 && (best == nil || it.cost > best.cost+0.6*Crossing || best.cost > 2*Crossing) {
			it.options, it.tiers = append(it.options, it.tiers[0]()...), it.tiers[1:]
		}
		if i == len(it.options) {
			break
		}
		if cost, at := r.price(it, it.options[i], withLabels); cost < it.cost-1e-6 {
			best, it.spot, it.cost = it.options[i], at, cost
		}
	}
	it.chosen = best
	r.crowd.stamp(best, 1)
	if withLabels {
		if it.labels = slices.Clone(best.tips); !it.Label.Empty() {
			it.labels = append(it.labels, it.spot.rect)
		}
	}
	return best != was || it.spot != wasAt
}

// price returns the cost of an option among the others' present choices, and
// the best spot for its label. It gives up once it cannot beat the item's best.
func (r *router) price(it *item, o *option, withLabels bool) (float64, spot) {
	cost := o.cost
	if cost < it.cost && it.Direct {
		cost += r.crowd.along(o) / 3
	} else if cost < it.cost {
		cost += r.crowd.along(o)
	}
	for _, other := range r.items {
		if cost >= it.cost {
			return cost, spot{}
		}
		for _, label := range other.labels {
			cost += o.crowding(label)
		}
	}
	for _, tip := range o.tips {
		cost += r.labelCost(tip)
	}
	if it.Label.Empty() {
		return cost, spot{}
	}
	if o.spots == nil {
		o.spots = r.spots(o, it.Want)
	}
	best, least := o.spots[0], math.Inf(1)
	for _, s := range o.spots {
		if s.cost >= least || cost+s.cost >= it.cost {
			break
		}
		c := s.cost
		if withLabels {
			c += r.labelCost(s.rect)
		}
		if c < least {
			best, least = s, c
		}
	}
	return cost + least, best
}

// crowding is what it costs that an arc and another's label are where they are.
func (o *option) crowding(label geom.Rect) float64 {
	if o.path == nil || !o.line.Bounds.Near(label, easyGap) {
		return 0
	}
	if gap := o.line.Gap(label, easyGap); gap > leastGap+scene.DoubleGap && !o.head.Near(label, leastGap) {
		return (easyGap - gap) * 3
	}
	return Contact
}

func (r *router) labelCost(label geom.Rect) float64 {
	cost := 0.0
	for _, other := range r.items {
		if other.chosen == nil {
			continue
		}
		cost += other.chosen.crowding(label)
		for _, l := range other.labels {
			if !l.Near(label, easyGap) {
				continue
			}
			if gap := l.Gap(label); gap < leastGap {
				cost += Contact
			} else {
				cost += max(0, easyGap-gap) * 2
			}
		}
	}
	return cost
}

func (it *item) drawInto(s *scene.Scene) {
	arc := it.Arc
	arc.Path, arc.Labels = it.chosen.path, nil
	if !it.Label.Empty() {
		arc.Labels = append(arc.Labels, it.Label.Centred(it.spot.rect.Centre()))
	}
	for _, tip := range it.chosen.tips {
		arc.To, arc.Cut, arc.Labels = scene.Loose, it.Kind == Link, append(arc.Labels, it.Tip.Centred(tip.Centre()))
	}
	if it.Kind == Remark {
		s.Nodes[arc.From].Beside = arc.Labels
	} else {
		s.Arcs = append(s.Arcs, arc)
	}
}
