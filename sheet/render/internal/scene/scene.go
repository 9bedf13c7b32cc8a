// Package scene is a laid-out figure: the one description that SVG, PDF and TikZ all draw.
package scene

import (
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Scene is a drawing. Once built it is shared, and never changed.
type Scene struct {
	Bounds geom.Rect
	Nodes  []Node
	Arcs   []Arc
	Labels []Label // those of no node or arc
}

// Node is a shape with what is written in and beside it.
type Node struct {
	geom.Outline
	Line, Fill ink.Colour
	Double     bool            // has a second outline, inside the first
	Rules      [][2]geom.Point // divide an m-state
	Band       float64         // the height of a tinted strip along its top
	Filled     float64         // the length of a bar along it
	Inside     []Label
	Beside     []Label
}

// Loose stands for the end of an arc that is at no node.
const Loose = -1

// Arc is a line between the borders of two nodes.
type Arc struct {
	From, To              int // indices into Scene.Nodes, or Loose
	Path                  geom.Path
	Colour                ink.Colour
	Arrow, Dashed, Double bool
	Cut                   bool // ends at the name of its target
	Labels                []Label
}

// Label is set text and its place.
type Label struct {
	Rect  geom.Rect
	Lines []sheet.Text
	Pen   typeset.Pen
	Align typeset.Align
	box   typeset.Box
}

// NewLabel sets normal lines, centred on the origin.
func NewLabel(lines []sheet.Text, pen typeset.Pen, align typeset.Align) Label {
	box := pen.Stack(lines, align)
	return Label{geom.Around(geom.Point{}, box.Size()), lines, pen, align, box}
}

// Empty reports whether l shows nothing.
func (l Label) Empty() bool { return l.box.Width == 0 }

// Size returns the width and height.
func (l Label) Size() geom.Point { return l.Rect.Size() }

// Baseline returns the height of the first line's baseline.
func (l Label) Baseline() float64 { return l.Rect.Min.Y + l.box.Ascent }

// Centred returns l with its centre at p.
func (l Label) Centred(p geom.Point) Label {
	l.Rect = geom.Around(p, l.Size())
	return l
}

// BandRect returns the tinted strip of n.
func (n Node) BandRect() geom.Rect { return geom.At(n.Min.X, n.Min.Y, n.Size().X, n.Band) }

// FilledRect returns the bar of n.
func (n Node) FilledRect() geom.Rect { return geom.At(n.Min.X, n.Min.Y, n.Filled, n.Size().Y) }

// Moved returns n displaced by d.
func (n Node) Moved(d geom.Point) Node {
	out := n
	out.Rect, out.Rules, out.Inside, out.Beside = n.Move(d), nil, moved(n.Inside, d), moved(n.Beside, d)
	for _, r := range n.Rules {
		out.Rules = append(out.Rules, [2]geom.Point{r[0].Add(d), r[1].Add(d)})
	}
	return out
}

func moved(labels []Label, d geom.Point) []Label {
	out := make([]Label, len(labels))
	for i, l := range labels {
		l.Rect = l.Rect.Move(d)
		out[i] = l
	}
	return out
}

// EachLabel calls f with every label, and the node that it is inside, or Loose.
func (s *Scene) EachLabel(f func(l Label, inside int)) {
	each := func(labels []Label, inside int) {
		for _, l := range labels {
			if !l.Empty() {
				f(l, inside)
			}
		}
	}
	each(s.Labels, Loose)
	for i, n := range s.Nodes {
		each(n.Inside, i)
		each(n.Beside, Loose)
	}
	for _, a := range s.Arcs {
		each(a.Labels, Loose)
	}
}

// Frame sets the bounds round all that is drawn, and returns s.
func (s *Scene) Frame() *Scene {
	first := true
	hold := func(r geom.Rect) {
		if r = r.Grow(2); first {
			s.Bounds, first = r, false
		}
		s.Bounds = s.Bounds.Union(r)
	}
	s.EachLabel(func(l Label, _ int) { hold(l.Rect) })
	for _, n := range s.Nodes {
		hold(n.Rect)
	}
	for _, a := range s.Arcs {
		hold(a.Path.Flatten().Bounds.Grow(2))
	}
	if first {
		hold(geom.Rect{})
	}
	return s
}

// SmallestType is the size, in points, below which no text is shrunk.
const SmallestType = 7

// LeastScale returns how far s may be shrunk.
func (s *Scene) LeastScale() float64 {
	scale := 0.7
	s.EachLabel(func(l Label, _ int) { scale = max(scale, SmallestType/l.Pen.Size) })
	return scale
}

// ScaleFor returns the scale, at most 1, at which s fits in room.
func (s *Scene) ScaleFor(room geom.Point) float64 {
	size := s.Bounds.Size()
	return min(1, room.X/size.X, room.Y/size.Y)
}

// Fits reports whether s can be read when it is shrunk into room.
func (s *Scene) Fits(room geom.Point) bool { return s.ScaleFor(room) >= s.LeastScale() }
