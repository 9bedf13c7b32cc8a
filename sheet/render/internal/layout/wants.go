package layout

import (
	"math"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/route"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Above these sizes an arc of a pilot, or a call arc, that would cross much of the figure ends at its target's name.
const wholePilot, wholeNet = 12, 4

// Merged returns the edges with the parallel ones of one style made one.
func Merged(edges []sheet.Edge) []sheet.Edge {
	type kind struct {
		from, to              int
		dashed, double, alert bool
	}
	var merged []sheet.Edge
	var labels [][]sheet.Text
	index := map[kind]int{}
	for _, e := range edges {
		k := kind{e.From, e.To, e.Dashed, e.Double, e.Alert}
		if _, ok := index[k]; !ok {
			index[k], merged, labels = len(merged), append(merged, e), append(labels, nil)
		}
		if len(e.Label) > 0 {
			labels[index[k]] = append(labels[index[k]], e.Label)
		}
	}
	for i, parts := range labels {
		sep := ", "
		if slices.ContainsFunc(parts, func(t sheet.Text) bool { return strings.ContainsAny(t.String(), ", \n") }) {
			sep = "\n"
		}
		merged[i].Label = sheet.Join(parts, sheet.Plain(sep))
	}
	return merged
}

// wantsOf lists what is drawn round the first shown nodes of g. It reports false if that is too much.
func wantsOf(g sheet.Graph, shown int, nodes []scene.Node) ([]route.Want, bool) {
	edges, names := Merged(g.Edges), listing.Names(g)
	if len(edges) > MostArcs {
		return nil, false
	}
	var wants []route.Want
	room := max(arcLabelWidth, 0.75*Upright.X/math.Sqrt(float64(max(len(edges), 1)))) // few arcs leave room for long labels
	cut := route.Crossing * min(max(60/float64(len(edges)+1), 0.7), 2.2)              // the more arcs, the sooner one is cut short
	forward, sideways := 0.0, 90.0
	if g.Downward {
		forward, sideways = -90, 0
	}
	for _, e := range edges {
		if len([]rune(e.Label.String())) > MostLabel {
			return nil, false
		}
		w := route.Want{Arc: scene.Arc{From: e.From, To: e.To, Colour: colour(e.Alert), Arrow: true, Dashed: e.Dashed, Double: e.Double}, Heading: sideways}
		pen := normalPen
		if e.Dashed {
			if pen = smallPen; !e.Alert {
				w.Arc.Colour = ink.Accent
			}
		}
		pen.Colour = w.Arc.Colour
		w.Label = label(e.Label, pen, room, typeset.Centre)
		cuttable := isMState(g.Nodes[e.From]) && len(g.Nodes) > wholePilot || e.Dashed && len(g.Rows) > wholeNet
		if e.To >= shown || cuttable && e.From != e.To {
			w.Tip, w.Heading, w.Cut = label(names[e.To], pen, boxWidth, typeset.Centre), forward, cut
		}
		if e.To >= shown {
			w.Arc.To, w.Cut = scene.Loose, 0
		}
		wants = append(wants, w)
	}
	for v, n := range g.Nodes[:shown] {
		arrow := scene.Arc{From: v, To: scene.Loose, Colour: ink.Black, Arrow: true}
		if n.Final && !nodes[v].Double || len(n.Exit) > 0 {
			pen := smallPen
			if len(g.Rows) > 0 {
				pen.Colour = ink.Accent
			}
			wants = append(wants, route.Want{Kind: route.Exit, Arc: arrow, Tip: label(n.Exit, pen, arcLabelWidth, typeset.Centre), Heading: forward})
		}
		if remark := label(n.Remark, typeset.Pen{Size: smallPen.Size, Colour: colour(n.Alert)}, stateWidth*1.3, typeset.Centre); !remark.Empty() {
			wants = append(wants, route.Want{Kind: route.Remark, Arc: arrow, Tip: remark, Heading: -sideways})
		}
		if n.Initial {
			arrow.From, arrow.To = scene.Loose, v
			wants = append(wants, route.Want{Kind: route.Entry, Arc: arrow, Heading: forward + 180})
		}
	}
	return wants, true
}
