package layout

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

// Gaps in a dependency graph, in points.
const (
	occurrenceGap = 7  // between the nodes of a site
	arcGap        = 12 // more, between neighbours that an arc joins
	siteGap       = 9  // on each side of a site, beyond the gap between siblings
	siteLevel     = 58 // from one level to the next
)

// drawSites draws a dependency graph over its syntax tree. If that is too wide
// for a page, it leaves the tree out and draws the attributes alone.
func (g *graph) drawSites(ctx context.Context) (*scene.Scene, error) {
	for i := range g.wants {
		g.wants[i].Direct = true
	}
	a, err := g.settle(ctx, g.overTree, func(s *scene.Scene, _ float64) {
		for _, site := range g.source.Sites[1:] {
			from, to := g.source.Sites[site.Parent].Symbol, site.Symbol
			top, bottom := geom.Pt(s.Nodes[from].Centre().X, s.Nodes[from].Max.Y), geom.Pt(s.Nodes[to].Centre().X, s.Nodes[to].Min.Y)
			s.Arcs = append(s.Arcs, scene.Arc{From: from, To: to, Path: geom.Through(top, bottom), Colour: ink.Faint})
		}
	}, failed.cost)
	if err != nil || a.scene != nil && a.scene.Fits(Upright) {
		return a.scene, err
	}
	var attributes []int
	for _, site := range g.source.Sites {
		attributes = slices.Concat(attributes, site.Left, site.Right)
	}
	alone := g.only(attributes)
	alone.source.Downward = true
	return alone.draw(ctx)
}

func (g *graph) joined(u, v int) bool {
	return slices.ContainsFunc(g.source.Edges, func(e sheet.Edge) bool { return e.From == u && e.To == v || e.From == v && e.To == u })
}

// overTree puts each symbol where a tree has it, with its attributes in a line on either side.
func (g *graph) overTree(spread float64) []geom.Point {
	sites := g.source.Sites
	centres, twigs := make([]geom.Point, len(g.nodes)), make([]*twig, len(sites))
	for i, site := range sites {
		reach := func(nodes []int, side float64) float64 {
			x := g.nodes[site.Symbol].Max.X
			for k, v := range nodes {
				if k > 0 && g.joined(nodes[k-1], v) {
					x += arcGap
				}
				x += occurrenceGap*spread + g.nodes[v].Size().X
				centres[v].X = side * (x - g.nodes[v].Max.X)
			}
			return side * (x + siteGap*spread)
		}
		outwards := slices.Clone(site.Left)
		slices.Reverse(outwards)
		twigs[i] = &twig{extent: geom.Rect{Min: geom.Pt(reach(outwards, -1), 0), Max: geom.Pt(reach(site.Right, 1), 0)}}
		if i > 0 {
			twigs[site.Parent].children = append(twigs[site.Parent].children, twigs[i])
		}
	}
	twigs[0].pack()
	for i, site := range sites[1:] {
		at := centres[sites[site.Parent].Symbol].Add(geom.Pt(twigs[i+1].offset, siteLevel*(1+spread)/2))
		for _, v := range slices.Concat(site.Left, site.Right, []int{site.Symbol}) {
			centres[v] = centres[v].Add(at)
		}
	}
	return centres
}
