package typeset

import (
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
)

// Proportions, in ems.
const (
	ascent, descent = 0.78, 0.23
	axis            = 0.31 // the height of a minus sign and of a fraction's bar
	scriptSize      = 0.72
	labelSize       = 0.8 // over an arrow
	subDrop         = 0.19
	supRise         = 0.38
	ruleWidth       = 0.05
	slant           = 0.05 // by how much an italic letter leans over what follows
)

// MonoSize makes the typewriter face look as large as the others.
const MonoSize = 0.92

// Box is set text. Its origin is the left end of the (first) baseline.
type Box struct {
	ink.Picture
	Width, Ascent, Descent float64
}

// Height returns the whole height.
func (b Box) Height() float64 { return b.Ascent + b.Descent }

// Size returns the width and height.
func (b Box) Size() geom.Point { return geom.Pt(b.Width, b.Height()) }

// Put draws c into b with its origin at a point, and grows b to hold it.
func (b *Box) Put(c Box, x, y float64) {
	b.Add(c.Picture, geom.Pt(x, y))
	b.Width, b.Ascent, b.Descent = max(b.Width, x+c.Width), max(b.Ascent, c.Ascent-y), max(b.Descent, c.Descent+y)
}

// Pen says how text is set.
type Pen struct {
	Size    float64
	Colour  ink.Colour // black if none
	dry     bool       // only measures
	stretch float64    // added to each space of prose
}

// Line sets a normal text on one line.
func (p Pen) Line(t sheet.Text) Box {
	b := Box{Ascent: ascent * p.Size, Descent: descent * p.Size}
	for _, s := range t {
		p.span(&b, s)
	}
	return b
}

// Width returns the width of a normal text on one line.
func (p Pen) Width(t sheet.Text) float64 {
	p.dry = true
	return p.Line(t).Width
}

func (p Pen) span(b *Box, s sheet.Span) {
	if s.Style&sheet.Alert != 0 {
		p.Colour = ink.Alert
	} else if p.Colour == ink.None {
		p.Colour = ink.Black
	}
	if s.Style&sheet.Circled != 0 {
		s.Style &^= sheet.Circled
		b.Put(p.circled(p.Line(sheet.Text{s})), b.Width, 0)
		return
	}
	start, top := b.Width, ascent*p.Size
	if IsArrow(s) {
		b.Put(p.arrow(s.Over), b.Width, 0)
	} else if IsStacked(s) {
		b.Put(p.fraction(s), b.Width, 0)
		top = b.Ascent
	} else {
		p.characters(b, s)
	}
	if s.Style&sheet.Overline != 0 {
		if len(s.Sub) > 0 { // the bar covers a subscript, but an exponent applies to the complement
			p.scripts(b, s.Sub, nil)
			s.Sub = nil
		}
		top += 0.12 * p.Size
		b.Rule(geom.Pt(start+0.05*p.Size, -top), geom.Pt(b.Width, -top), ruleWidth*p.Size, p.Colour)
		b.Ascent = max(b.Ascent, top+ruleWidth*p.Size)
	}
	p.scripts(b, s.Sub, s.Sup)
}

func (p Pen) characters(b *Box, s sheet.Span) {
	pieces := Pieces(s)
	for i, piece := range pieces {
		open := false // the last run can take more characters
		for _, r := range strings.ReplaceAll(piece.Text, "\n", " ") {
			face, _ := piece.Face.For(r)
			size := p.Size
			if face == font.Mono {
				size *= MonoSize
			}
			if p.dry {
				b.Width += face.Advance(r) * size
				continue
			}
			if !open || b.Runs[len(b.Runs)-1].Face != face {
				b.Runs = append(b.Runs, ink.Run{At: geom.Pt(b.Width, 0), Face: face, Size: size, Colour: p.Colour})
			}
			run, w := &b.Runs[len(b.Runs)-1], face.Advance(r)*size
			run.Text, run.Width, b.Width, open = run.Text+string(r), run.Width+w, b.Width+w, true
			if r == ' ' && p.stretch > 0 && stretches(s) {
				b.Width, open = b.Width+p.stretch, false
			}
		}
		if piece.Face == font.Italic && s.Style&sheet.Maths != 0 && (len(s.Sub) == 0 || i < len(pieces)-1) {
			b.Width += slant * p.Size
		}
	}
}

func stretches(s sheet.Span) bool { return s.Style&(sheet.Maths|sheet.Mono|sheet.Circled) == 0 }

func (p Pen) scripts(b *Box, sub, sup sheet.Text) {
	small, x := Pen{Size: p.Size * scriptSize, Colour: p.Colour, dry: p.dry}, b.Width
	if len(sub) > 0 {
		drop := subDrop
		if len(sup) > 0 {
			drop += 0.08
		}
		b.Put(small.Line(sub), x, drop*p.Size)
	}
	if len(sup) > 0 {
		b.Put(small.Line(sup), x, -supRise*p.Size)
	}
	if b.Width > x {
		b.Width += 0.03 * p.Size
	}
}

func (p Pen) fraction(s sheet.Span) Box {
	p.stretch = 0
	over, under := p.Line(s.Over), p.Line(s.Under)
	margin, gap, bar := 0.1*p.Size, 0.07*p.Size, -axis*p.Size
	b := Box{Width: max(over.Width, under.Width) + 4*margin}
	b.Put(over, (b.Width-over.Width)/2, bar-gap-over.Descent)
	b.Put(under, (b.Width-under.Width)/2, bar+gap+under.Ascent)
	b.Rule(geom.Pt(margin, bar), geom.Pt(b.Width-margin, bar), ruleWidth*p.Size, p.Colour)
	return b
}

func (p Pen) arrow(label sheet.Text) Box {
	over := Pen{Size: p.Size * labelSize, Colour: p.Colour, dry: p.dry}.Line(label)
	y, head := -axis*p.Size, geom.Pt(0.3*p.Size, 0.15*p.Size)
	b := Box{Width: max(over.Width+0.7*p.Size, 1.4*p.Size)}
	b.Put(over, (b.Width-head.X-over.Width)/2, y-0.04*p.Size-over.Descent)
	tip := geom.Pt(b.Width-0.05*p.Size, y)
	b.Rule(geom.Pt(0.05*p.Size, y), tip, ruleWidth*p.Size, p.Colour)
	b.Shapes = append(b.Shapes, ink.Shape{Path: geom.Through(tip.Sub(head), tip, tip.Add(geom.Pt(-head.X, head.Y))), Line: p.Colour, Width: ruleWidth * p.Size})
	return b
}

func (p Pen) circled(inner Box) Box {
	margin := 0.1 * p.Size
	h := inner.Height() + 2*margin + 0.06*p.Size
	w := max(h, inner.Width+0.55*p.Size)
	ring := geom.Outline{Rect: geom.At(margin, -inner.Ascent-margin-0.03*p.Size, w, h), Radius: h / 2}
	b := Box{Width: w + 2*margin, Ascent: -ring.Min.Y, Descent: ring.Max.Y}
	b.Shapes = []ink.Shape{{Path: ring.Path(), Line: p.Colour, Width: ruleWidth * p.Size}}
	b.Put(inner, (b.Width-inner.Width)/2, 0)
	return b
}

// Align says where a line stands in the width of its block.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Stack sets normal lines under one another.
func (p Pen) Stack(lines []sheet.Text, align Align) Box {
	boxes, width := make([]Box, len(lines)), 0.0
	for i, line := range lines {
		boxes[i] = p.Line(line)
		width = max(width, boxes[i].Width)
	}
	var b Box
	y := 0.0
	for i, line := range boxes {
		if i > 0 {
			y += max(1.25*p.Size, boxes[i-1].Descent+line.Ascent+0.2*p.Size)
		}
		b.Put(line, (width-line.Width)*float64(align), y)
	}
	return b
}

// Justified sets a line at a given width, unless that would leave holes in it.
func (p Pen) Justified(t sheet.Text, width float64) Box {
	b, spaces := p.Line(t), 0
	for _, s := range t {
		if stretches(s) {
			spaces += strings.Count(s.Text, " ")
		}
	}
	if p.stretch = (width - b.Width) / float64(max(spaces, 1)); p.stretch <= 0 || p.stretch > 0.45*p.Size {
		return b
	}
	return p.Line(t)
}
