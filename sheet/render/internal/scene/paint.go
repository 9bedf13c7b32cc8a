package scene

import (
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
)

// The measures of lines, in points.
const (
	LineWidth  = 0.65
	RuleWidth  = 0.45
	DoubleGap  = 1.4 // between the two lines of a double arc
	RingGap    = 2.2 // between the two outlines of a node
	headLength = 6.2
)

// Paint draws s with the top left corner of its bounds at the origin.
func (s *Scene) Paint() ink.Picture {
	var p ink.Picture
	for _, a := range s.Arcs {
		a.paint(&p)
	}
	for _, n := range s.Nodes {
		if n.Band > 0 {
			p.Shade(n.BandRect(), ink.Tint)
		}
		if n.Line != ink.None || n.Fill != ink.None {
			p.Shapes = append(p.Shapes, ink.Shape{Path: n.Path(), Line: n.Line, Fill: n.Fill, Width: LineWidth})
		}
		if n.Filled > 0 {
			p.Shade(n.FilledRect(), ink.Accent)
		}
		if n.Double {
			ring := geom.Outline{Rect: n.Grow(-RingGap), Radius: max(0, n.Radius-RingGap)}
			p.Shapes = append(p.Shapes, ink.Shape{Path: ring.Path(), Line: n.Line, Width: LineWidth})
		}
		for _, r := range n.Rules {
			p.Rule(r[0], r[1], RuleWidth, n.Line)
		}
	}
	s.EachLabel(func(l Label, _ int) { p.Add(l.box.Picture, geom.Pt(l.Rect.Min.X, l.Baseline())) })
	var out ink.Picture
	out.Add(p, s.Bounds.Min.Mul(-1))
	return out
}

func (a Arc) paint(p *ink.Picture) {
	shaft := a.Path
	if a.Arrow {
		shaft = shaft.Shorten(0.7 * a.headLength())
	}
	if a.Double {
		p.Shapes = append(p.Shapes,
			ink.Shape{Path: shaft, Line: a.Colour, Width: DoubleGap + 2*LineWidth, Dashed: a.Dashed},
			ink.Shape{Path: shaft, Line: ink.White, Width: DoubleGap})
	} else {
		p.Shapes = append(p.Shapes, ink.Shape{Path: shaft, Line: a.Colour, Width: LineWidth, Dashed: a.Dashed})
	}
	if a.Arrow {
		p.Shapes = append(p.Shapes, ink.Shape{Path: a.Head(), Fill: a.Colour})
	}
}

func (a Arc) headLength() float64 {
	if a.Double {
		return 1.35 * headLength
	}
	return headLength
}

// Head returns the outline of the arrowhead.
func (a Arc) Head() geom.Path {
	length, tip := a.headLength(), a.Path.End()
	back := a.Path.Shorten(0.75 * length).End().Sub(tip).Unit().Mul(length)
	wing := back.Left().Mul(0.36)
	return geom.Through(tip, tip.Add(back).Add(wing), tip.Add(back.Mul(0.75)), tip.Add(back).Sub(wing), tip)
}
