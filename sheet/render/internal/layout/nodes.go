package layout

import (
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Sizes, in points.
const (
	leastCircle, widestCircle = 22.0, 33.0
	stateWidth                = 76 // at which the label of a state wraps
	boxWidth                  = 190
	arcLabelWidth             = 140
	lookAheadWidth            = 70
)

func label(t sheet.Text, pen typeset.Pen, room float64, align typeset.Align) scene.Label {
	return scene.NewLabel(pen.Balanced(t, room), pen, align)
}

func colour(alert bool) ink.Colour {
	if alert {
		return ink.Alert
	}
	return ink.Black
}

func isMState(n sheet.Node) bool { return len(n.Base)+len(n.Closure) > 0 }

// diameter is that of a circle in which a label has air on all sides.
func diameter(l scene.Label) float64 { return max(l.Size().Len()+2, l.Size().X+8) }

// shapes gives each node its outline and contents, centred on the origin. All circles have one size.
func shapes(nodes []sheet.Node, o Options) []scene.Node {
	labels, circle := make([]scene.Label, len(nodes)), leastCircle
	for i, n := range nodes {
		pen := normalPen
		pen.Colour = colour(n.Alert)
		if n.Shape != sheet.Round {
			labels[i] = label(n.Label, pen, boxWidth, typeset.Centre)
			continue
		}
		labels[i] = label(n.Label, pen, max(stateWidth, min(boxWidth, pen.LongestWord(n.Label))), typeset.Centre)
		if d := diameter(labels[i]); d <= widestCircle {
			circle = max(circle, d)
		}
	}
	out := make([]scene.Node, len(nodes))
	for i, n := range nodes {
		size, radius, line := labels[i].Size(), 0.0, colour(n.Alert)
		switch {
		case isMState(n):
			out[i] = mState(n)
			continue
		case n.Shape == sheet.Box:
			size, radius = size.Add(geom.Pt(12, 9)), 1.5
		case n.Shape == sheet.Bare:
			size, radius, line = size.Add(geom.Pt(6, 5)), 3, ink.None
		case diameter(labels[i]) <= widestCircle:
			size, radius = geom.Pt(circle, circle), circle/2
		default:
			size = geom.Pt(max(size.X+13, circle), max(size.Y+10, circle))
			radius = min(size.X, size.Y, widestCircle) / 2
		}
		out[i] = scene.Node{Outline: geom.Outline{Rect: geom.Around(geom.Point{}, size), Radius: radius}, Line: line, Inside: labels[i : i+1]}
		if n.Final && o.DoubleCircles && n.Shape == sheet.Round {
			out[i].Rect, out[i].Radius, out[i].Double = out[i].Grow(scene.RingGap), radius+scene.RingGap, true
		}
	}
	return out
}

// mState draws a name over two columns, with the base above a double line and the closure below.
func mState(n sheet.Node) scene.Node {
	const margin, lead, double = 4.5, 1.4, 1.8
	pen := smallPen
	pen.Colour = colour(n.Alert)
	name := label(n.Label, pen, boxWidth, typeset.Centre)
	var rows [][2]scene.Label
	left, right := 8.0, 8.0
	for _, items := range [][]sheet.Item{n.Base, n.Closure} {
		for _, it := range items {
			row := [2]scene.Label{label(it.State, smallPen, boxWidth, typeset.Centre), label(it.LookAhead, smallPen, lookAheadWidth, typeset.Left)}
			rows, left, right = append(rows, row), max(left, row[0].Size().X), max(right, row[1].Size().X)
		}
	}
	divide := left + 2*margin
	width := max(divide+right+2*margin, name.Size().X+2*margin)
	node := scene.Node{Line: colour(n.Alert)}
	y := 0.0
	across := func() { node.Rules = append(node.Rules, [2]geom.Point{geom.Pt(0, y), geom.Pt(width, y)}) }
	if !name.Empty() {
		y = name.Size().Y + 2*lead
		node.Inside, node.Band = append(node.Inside, name.Centred(geom.Pt(width/2, y/2))), y
		across()
	}
	for i, row := range rows {
		if i == len(n.Base) {
			if i > 0 {
				y += lead + 0.6
				across()
			}
			y += double
			across()
		}
		if i == 0 || i == len(n.Base) {
			y += 0.6
		}
		height := max(row[0].Size().Y, row[1].Size().Y)
		middle := y + lead + height/2
		node.Inside = append(node.Inside, row[0].Centred(geom.Pt(divide/2, middle)), row[1].Centred(geom.Pt(divide+margin+row[1].Size().X/2, middle)))
		y += lead + height
	}
	node.Rect = geom.At(0, 0, width, y+lead+0.6)
	node.Rules = append(node.Rules, [2]geom.Point{geom.Pt(divide, node.Band), geom.Pt(divide, node.Max.Y)})
	return node.Moved(node.Centre().Mul(-1))
}
