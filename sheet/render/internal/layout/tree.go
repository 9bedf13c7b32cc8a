package layout

import (
	"math"
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

const (
	siblingGap     = 10.0
	levelGap       = 15.0
	attributeGap   = 3.0
	attributeWidth = 110
)

// count returns the number of nodes of t, or some number above most.
func count(t sheet.Tree, most int) int {
	n := 1
	for _, c := range t.Children {
		if n > most {
			break
		}
		n += count(c, most-n)
	}
	return n
}

// twig is a node of a tree being placed.
type twig struct {
	scene.Node
	source   sheet.Tree
	extent   geom.Rect // of the node and its attributes
	offset   float64   // from its parent
	children []*twig
	index    int
}

// span is how far one level of a subtree reaches to either side of its root.
type span struct{ left, right float64 }

func newTwig(t sheet.Tree) *twig {
	pen := normalPen
	pen.Colour = colour(t.Alert)
	name := label(t.Label, pen, attributeWidth, typeset.Centre)
	w := &twig{source: t, Node: scene.Node{Outline: geom.Outline{Rect: name.Rect.Grow(1.5)}, Inside: []scene.Label{name}}}
	w.extent = w.Rect
	pen = smallPen
	if pen.Colour = ink.Accent; t.Alert {
		pen.Colour = ink.Alert
	}
	for i, values := range [][]sheet.Text{t.Left, t.Right} {
		if l := label(sheet.Join(values, sheet.Plain("\n")), pen, attributeWidth, typeset.Align(1-i)); !l.Empty() {
			l = l.Centred(geom.Pt(float64(2*i-1)*(w.Max.X+attributeGap+l.Size().X/2), 0))
			apart := geom.Pt(attributeGap, 0) // so that it is plain whose attribute this is
			w.Beside, w.extent = append(w.Beside, l), w.extent.Union(geom.Rect{Min: l.Rect.Min.Sub(apart), Max: l.Rect.Max.Add(apart)})
		}
	}
	for _, c := range t.Children {
		w.children = append(w.children, newTwig(c))
	}
	return w
}

// pack sets the subtrees side by side, as near as their contours allow, under the middle of w.
func (w *twig) pack() []span {
	var contour []span
	for i, c := range w.children {
		next := c.pack()
		if c.offset = 0; i > 0 {
			c.offset = math.Inf(-1)
		}
		for level := range min(len(contour), len(next)) {
			c.offset = max(c.offset, contour[level].right+siblingGap-next[level].left)
		}
		for level, s := range next {
			if level == len(contour) {
				contour = append(contour, span{left: s.left + c.offset})
			}
			contour[level].right = s.right + c.offset
		}
	}
	if n := len(w.children); n > 0 {
		w.evenLeaves()
		middle := w.children[n-1].offset / 2
		if c := w.children[n/2].offset; n%2 == 1 && math.Abs(c-middle) < 0.4*middle {
			middle = c // a vertical edge looks better than one that nearly is
		}
		for _, c := range w.children {
			c.offset -= middle
		}
		for level := range contour {
			contour[level] = span{contour[level].left - middle, contour[level].right - middle}
		}
	}
	return append([]span{{w.extent.Min.X, w.extent.Max.X}}, contour...)
}

// evenLeaves spreads the leaves between two subtrees, which packing left against the first.
func (w *twig) evenLeaves() {
	anchor := 0
	for i, c := range w.children {
		if i == 0 || len(c.children) == 0 && i < len(w.children)-1 {
			continue
		}
		before := w.children[i-1]
		slack := c.offset + c.extent.Min.X - before.offset - before.extent.Max.X - siblingGap
		for j := anchor + 1; j < i; j++ {
			w.children[j].offset += slack * float64(j-anchor) / float64(i-anchor)
		}
		anchor = i
	}
}

// size returns the number of nodes.
func (w *twig) size() int {
	n := 1
	for _, c := range w.children {
		n += c.size()
	}
	return n
}

// tree draws a tree level by level, after Reingold and Tilford.
func tree(root *twig) *scene.Scene {
	root.offset, root.index = 0, 0
	root.pack()
	s := &scene.Scene{Nodes: []scene.Node{root.Node}}
	for level, y := []*twig{root}, 0.0; ; {
		var next []*twig
		reach := 0.0
		for _, w := range level {
			for _, c := range w.children {
				reach = max(reach, math.Abs(c.offset))
				c.offset += w.offset
				c.index = len(s.Nodes) + len(next)
				next = append(next, c)
			}
		}
		if next == nil {
			return s.Frame()
		}
		var arcs []scene.Arc
		arcs, y = branches(level, next, y, levelGap+min(reach/12, levelGap))
		for _, c := range next {
			s.Nodes = append(s.Nodes, c.Moved(geom.Pt(c.offset, y)))
		}
		s.Arcs, level = append(s.Arcs, arcs...), next
	}
}

func halfHeight(level []*twig) float64 {
	h := 0.0
	for _, w := range level {
		h = max(h, w.extent.Max.Y)
	}
	return h
}

// branches joins the level at height y to the next, and returns the next one's height. Edges are
// straight if a little more room lets them pass all attributes; else they bend clear of both levels.
func branches(level, next []*twig, y, gap float64) ([]scene.Arc, float64) {
	floor, rise := y+halfHeight(level)+1.5, halfHeight(next)+1.5
	join := func(below float64, bent bool) (arcs []scene.Arc) {
		for _, w := range level {
			for _, c := range w.children {
				points := []geom.Point{geom.Pt(w.offset, y+w.Max.Y), geom.Pt(c.offset, below+c.Min.Y)}
				if bent && w.offset != c.offset {
					points = slices.Insert(points, 1, geom.Pt(w.offset, floor), geom.Pt(c.offset, below-rise))
				}
				arcs = append(arcs, scene.Arc{From: w.index, To: c.index, Path: geom.Through(points...), Colour: ink.Black})
			}
		}
		return arcs
	}
	for _, extra := range []float64{0, 6, 12} {
		below := floor + gap - 3 + extra + rise
		if arcs := join(below, false); passes(arcs, level, y) && passes(arcs, next, below) {
			return arcs, below
		}
	}
	below := floor + gap - 3 + rise
	return join(below, true), below
}

func passes(arcs []scene.Arc, level []*twig, y float64) bool {
	const room = 0.9
	for _, a := range arcs {
		line := a.Path.Flatten()
		for _, w := range level {
			at := geom.Pt(w.offset, y)
			if w.index != a.From && w.index != a.To && line.Gap(w.Move(at), room) < room ||
				slices.ContainsFunc(w.Beside, func(l scene.Label) bool { return line.Gap(l.Rect.Move(at), room) < room }) {
				return false
			}
		}
	}
	return true
}
