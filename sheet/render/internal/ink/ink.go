// Package ink is what is finally put on a page: shapes, and runs of characters.
package ink

import (
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

// Colour is an entry of the palette that all formats share.
type Colour uint8

// The palette.
const (
	None Colour = iota
	Black
	White
	Alert  // conflicts and mistakes
	Accent // results, call arcs, bars
	Grey   // remarks
	Faint  // table rules, lines to write on
	Tint   // backgrounds
)

// RGB returns the colour as 0xRRGGBB.
func (c Colour) RGB() int {
	return [...]int{0, 0, 0xffffff, 0xb3261e, 0x1f4e8c, 0x555555, 0xb4b4b4, 0xf1f3f6}[c]
}

// Shape is a path, stroked or filled or both. A path that ends where it starts is closed.
type Shape struct {
	Path       geom.Path
	Line, Fill Colour
	Width      float64
	Dashed     bool
}

// The pattern of a dashed line.
const Dash, DashGap = 3.5, 2.5

// Run is a string in one face, placed by the left end of its baseline.
type Run struct {
	At          geom.Point
	Text        string
	Face        font.Face
	Size, Width float64
	Colour      Colour
}

// Picture is drawn shapes first, in order, and then runs.
type Picture struct {
	Shapes []Shape
	Runs   []Run
}

// Add draws q into p with its origin at a point.
func (p *Picture) Add(q Picture, at geom.Point) { p.AddScaled(q, at, 1) }

// AddScaled is [Picture.Add] at another size.
func (p *Picture) AddScaled(q Picture, at geom.Point, scale float64) {
	for _, s := range q.Shapes {
		s.Path, s.Width = s.Path.Transform(scale, at), s.Width*scale
		p.Shapes = append(p.Shapes, s)
	}
	for _, r := range q.Runs {
		r.At, r.Size, r.Width = r.At.Mul(scale).Add(at), r.Size*scale, r.Width*scale
		p.Runs = append(p.Runs, r)
	}
}

// Rule draws a straight line.
func (p *Picture) Rule(from, to geom.Point, width float64, c Colour) {
	p.Shapes = append(p.Shapes, Shape{Path: geom.Through(from, to), Line: c, Width: width})
}

// Shade fills a rectangle.
func (p *Picture) Shade(r geom.Rect, c Colour) {
	p.Shapes = append(p.Shapes, Shape{Path: geom.Outline{Rect: r}.Path(), Fill: c})
}
