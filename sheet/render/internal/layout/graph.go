package layout

import (
	"context"
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/place"
	"github.com/flc-workbench/flc/sheet/render/internal/route"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// spreads are tried in turn until nothing touches.
var spreads = []float64{1, 1.25, 1.6, 2.1, 2.8}

// What the average arc of a drawing costs when it is short and straight, when more
// room would not help it, and when it crosses so many others that a table reads better.
const neat, loose, tangled = 5, 9, 2 * route.Crossing

// graph is a graph measured, but not yet placed.
type graph struct {
	source   sheet.Graph
	nodes    []scene.Node // centred on the origin
	wants    []route.Want
	drawable bool
}

// attempt is one way to draw a graph. Without a scene it has failed.
type attempt struct {
	scene *scene.Scene
	cost  float64
	knots float64 // the part of the cost that its arcs and labels make, for each of them
}

var failed = attempt{cost: math.Inf(1)}

func newGraph(source sheet.Graph, shown int, o Options) *graph {
	g := &graph{source: source, nodes: shapes(source.Nodes[:shown], o)}
	g.wants, g.drawable = wantsOf(source, shown, g.nodes)
	return g
}

// outline returns what placing needs to know.
func (g *graph) outline() place.Graph {
	var p place.Graph
	for v, n := range g.nodes {
		p.Nodes = append(p.Nodes, place.Node{Size: n.Size(), Initial: g.source.Nodes[v].Initial})
	}
	for _, w := range g.wants {
		switch {
		case w.Kind == route.Link && w.Arc.To != scene.Loose:
			p.Links = append(p.Links, place.Link{From: w.Arc.From, To: w.Arc.To, Label: w.Label.Size()})
		case !w.Tip.Empty(): // takes about the room of a loop
			p.Links = append(p.Links, place.Link{From: w.Arc.From, To: w.Arc.From, Label: w.Tip.Size()})
		}
	}
	return p
}

// draw tries several placements and keeps the one that reads best. It returns nil if none is clean.
func (g *graph) draw(ctx context.Context) (*scene.Scene, error) {
	switch {
	case !g.drawable:
		return nil, nil
	case len(g.nodes) == 0:
		return new(scene.Scene).Frame(), nil
	case len(g.source.Sites) > 0:
		return g.drawSites(ctx)
	case len(g.source.Rows) > 0:
		return g.drawRows(ctx)
	}
	best := failed
	for _, sketch := range g.sketches(ctx) {
		a, err := g.settle(ctx, sketch(), nil, best.cost)
		if err != nil {
			return nil, err
		}
		if a.cost < best.cost {
			best = a
		}
		if best.scene != nil && best.scene.Fits(Upright) && (best.knots < neat || g.source.Downward) {
			break
		}
		if len(g.nodes) > 2*wholePilot && (best.scene == nil || best.knots > 1.3*tangled) {
			break // past hope, and each further try takes a second
		}
	}
	if best.knots > tangled && len(g.nodes) > wholePilot {
		return nil, nil
	}
	return best.scene, nil
}

// sketches lists the placements to try. One that cannot be made is nil.
func (g *graph) sketches(ctx context.Context) []func() place.Sketch {
	p := g.outline()
	layers := func() place.Sketch {
		sketch, _ := p.Layers(ctx, g.source.Downward) // should Graphviz fail, the lattice still serves
		return sketch
	}
	lattice := func(room geom.Point, seed uint64) func() place.Sketch {
		return func() place.Sketch { return p.Lattice(room, seed) }
	}
	if g.source.Downward {
		return []func() place.Sketch{layers, lattice(Upright.Mul(1.1), 1)}
	}
	return []func() place.Sketch{lattice(Upright, 1), layers, lattice(Upright.Mul(1.15), 2)}
}

// settle routes a sketch, and spreads it until nothing touches and little is crowded.
// If there is dress, it adds what is not routed. Settle gives up on a sketch that is far worse than the cost to beat.
func (g *graph) settle(ctx context.Context, sketch place.Sketch, dress func(s *scene.Scene, spread float64), toBeat float64) (attempt, error) {
	best := failed
	for _, spread := range spreads {
		if sketch == nil {
			break
		}
		s := &scene.Scene{}
		for v, centre := range sketch(spread) {
			s.Nodes = append(s.Nodes, g.nodes[v].Moved(centre))
		}
		if dress != nil {
			dress(s, spread)
		}
		if size := s.Frame().Bounds.Size(); max(size.X, size.Y) > widestScene || misfit(s) >= min(toBeat, best.cost) {
			break
		}
		cost, err := route.Solve(ctx, s, g.wants)
		if err != nil {
			return failed, err
		}
		if len(s.Faults()) > 0 {
			continue
		}
		if cost+misfit(s) >= best.cost {
			break
		}
		if best = (attempt{s, cost + misfit(s), cost / float64(len(g.wants)+1)}); best.knots < loose || best.knots > 1.5*tangled || best.cost > 1.5*toBeat {
			break
		}
	}
	return best, ctx.Err()
}

// misfit is what the size of a scene costs on a page.
func misfit(s *scene.Scene) float64 {
	cost := 0.04*s.Bounds.Size().Y + 150*(1-s.ScaleFor(Upright))
	if !s.Fits(Upright) {
		cost += 20 * float64(len(s.Nodes))
		if !s.Fits(Turned) {
			cost += 40 * float64(len(s.Nodes))
		}
	}
	return cost
}

// only returns the graph of some nodes, and of what is drawn among them alone.
func (g *graph) only(nodes []int) *graph {
	part := &graph{drawable: true}
	for _, v := range nodes {
		part.source.Nodes, part.nodes = append(part.source.Nodes, g.source.Nodes[v]), append(part.nodes, g.nodes[v])
	}
	for _, w := range g.wants {
		from, to := slices.Index(nodes, w.Arc.From), slices.Index(nodes, w.Arc.To)
		if (from >= 0 || w.Arc.From == scene.Loose) && (to >= 0 || w.Arc.To == scene.Loose) {
			w.Arc.From, w.Arc.To = from, to
			part.wants = append(part.wants, w)
		}
	}
	return part
}

// drawRows draws each row by itself to learn its height, stacks the rows, and routes the whole again.
func (g *graph) drawRows(ctx context.Context) (*scene.Scene, error) {
	type band struct {
		nodes []int
		name  scene.Label
		*scene.Scene
	}
	var bands []band
	within, left := 0, 0.0
	for _, row := range g.source.Rows {
		if len(row.Nodes) == 0 {
			continue
		}
		part := g.only(row.Nodes)
		sketch := part.outline().Machine(Upright.X)
		a, err := part.settle(ctx, sketch, nil, failed.cost)
		if a.scene == nil {
			return nil, err
		}
		bands = append(bands, band{row.Nodes, label(row.Label, normalPen, stateWidth*1.5, typeset.Right), a.scene})
		within, left = within+len(part.wants), min(left, a.scene.Bounds.Min.X)
	}
	gap := 12.0
	if within < len(g.wants) {
		gap = 30
	}
	stack := func(spread float64) ([]geom.Point, []scene.Label) {
		centres, names := make([]geom.Point, len(g.nodes)), []scene.Label(nil)
		y, stretch := 0.0, math.Sqrt(spread)
		for _, b := range bands {
			y -= b.Bounds.Min.Y * stretch
			for i, v := range b.nodes {
				centres[v] = b.Nodes[i].Centre().Mul(stretch).Add(geom.Pt(0, y))
			}
			if !b.name.Empty() {
				names = append(names, b.name.Centred(geom.Pt(left-4*spread-b.name.Size().X/2, y)))
			}
			y += b.Bounds.Max.Y*stretch + gap*spread
		}
		return centres, names
	}
	a, err := g.settle(ctx,
		func(spread float64) []geom.Point { centres, _ := stack(spread); return centres },
		func(s *scene.Scene, spread float64) { _, s.Labels = stack(spread) }, failed.cost)
	return a.scene, err
}
