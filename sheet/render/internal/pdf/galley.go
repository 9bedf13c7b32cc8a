package pdf

import (
	"context"
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Sizes, in points.
const (
	bodySize   = 10
	leading    = 1.36 // in ems
	blockGap   = 6
	displayGap = 9 // round a table or a figure
	indent     = 18
	ruledLine  = 21 // for handwriting
)

var (
	bodyPen   = typeset.Pen{Size: bodySize}
	remarkPen = typeset.Pen{Size: 9, Colour: ink.Grey}
)

// galley is the text as one endless column of strips.
type galley struct {
	options            layout.Options
	width, turnedWidth float64
	strips             []*strip
	gap                float64 // due before the next strip
	row                []layout.Part
	opening            bool // within what an exercise says before its first question
}

func (g *galley) skip(gap float64) { g.gap = max(g.gap, gap) }

func (g *galley) add(s *strip) *strip {
	s.before, g.gap, g.strips = g.gap, 0, append(g.strips, s)
	if s.hold = inQuestion; g.opening {
		s.hold = inOpening
	}
	return s
}

// keep ties the last strip to the next.
func (g *galley) keep() {
	if len(g.strips) > 0 {
		g.strips[len(g.strips)-1].keep = true
	}
}

// line adds a line of text, x from the left margin.
func (g *galley) line(b typeset.Box, size, x float64) *strip {
	above, below := max(b.Ascent+1, 0.72*leading*size), max(b.Descent+1, 0.28*leading*size)
	s := &strip{height: above + below, baseline: above}
	s.Add(b.Picture, geom.Pt(x, above))
	return g.add(s)
}

// together keeps the first n and the last n strips of a run from standing apart from each other.
func together(strips []*strip, n int) {
	for i, s := range strips {
		s.keep = s.keep || i < len(strips)-1 && (i < n-1 || i >= len(strips)-n)
	}
}

func (g *galley) centred(t sheet.Text, pen typeset.Pen) {
	if t.String() == "" {
		return
	}
	for _, line := range pen.Balanced(t, g.width) {
		b := pen.Line(line)
		g.line(b, pen.Size, (g.width-b.Width)/2).keep = true
	}
}

func (g *galley) title(doc *sheet.Document) {
	g.centred(sheet.Plain(doc.Title).With(sheet.Bold), typeset.Pen{Size: 17})
	g.skip(3)
	g.centred(doc.Subtitle, typeset.Pen{Size: 11})
	if n := len(g.strips); n > 0 {
		g.strips[n-1].keep = false
	}
	g.skip(16)
}

func (g *galley) blocks(ctx context.Context, blocks []sheet.Block) error {
	defer g.endRow()
	for i := 0; i < len(blocks); i++ {
		b := blocks[i]
		if err := ctx.Err(); err != nil {
			return err
		}
		if _, ok := b.(sheet.Figure); !ok {
			g.endRow()
		}
		if g.pair(ctx, blocks[i:]) {
			i++
			continue
		}
		g.skip(blockGap)
		if err := g.block(ctx, b); err != nil {
			return err
		}
		if listing.LeadsOn(blocks[i:]) {
			g.keep()
		}
	}
	return nil
}

func (g *galley) block(ctx context.Context, b sheet.Block) error {
	switch b := b.(type) {
	case sheet.Heading:
		g.heading(b)
	case sheet.Paragraph:
		g.paragraph(b)
	case sheet.Formulas:
		g.formulas(b.Lines)
	case sheet.List:
		g.list(b)
	case sheet.Table:
		return g.table(ctx, b)
	case sheet.Code:
		g.code(b.Text)
	case sheet.Figure:
		return g.figure(ctx, b)
	case sheet.Steps:
		if len(b.Title) > 0 && len(b.Blocks) > 0 {
			g.skip(blockGap + 2)
			g.prose(b.Title.With(sheet.Italic), typeset.Pen{Size: bodySize, Colour: ink.Accent}, 0, g.width)
			g.keep()
		}
		return g.blocks(ctx, b.Blocks)
	case sheet.Space:
		g.space(b.Lines)
	case sheet.Fields:
		g.fields(b.Labels)
	}
	return nil
}

// prose adds justified lines between x and x + width.
func (g *galley) prose(t sheet.Text, pen typeset.Pen, x, width float64) []*strip {
	from := len(g.strips)
	for _, paragraph := range listing.Lines(t) {
		lines := pen.Wrap(paragraph, width)
		for _, line := range lines[:len(lines)-1] {
			g.line(pen.Justified(line, width), pen.Size, x)
		}
		g.line(pen.Line(lines[len(lines)-1]), pen.Size, x)
	}
	together(g.strips[from:], 2)
	rather(g.strips[from:], 0)
	return g.strips[from:]
}

func (g *galley) heading(h sheet.Heading) {
	level := min(max(h.Level, 1), 3) - 1
	g.holdEnding()
	if g.hold(0); g.opening && level > 0 {
		g.hold(inBlock)
	}
	g.opening = level == 0
	pen := typeset.Pen{Size: [3]float64{13, 10.5, bodySize}[level]}
	g.skip([3]float64{24, 16, 9}[level])
	accent := typeset.Pen{Size: pen.Size, Colour: ink.Accent}
	first := accent.Stack(accent.Wrap(sheet.Plain(h.Number).With(sheet.Bold), g.width/3), typeset.Left)
	aside := remarkPen.Stack(remarkPen.Wrap(sheet.Plain(h.Aside), g.width/3), typeset.Right)
	x := first.Width
	if x > 0 {
		x += 0.8 * pen.Size
	}
	lines := pen.Wrap(h.Text.With(sheet.Bold), g.width-x-aside.Width-pen.Size)
	first.Put(pen.Line(lines[0]), x, 0)
	first.Put(aside, g.width-aside.Width, 0)
	last := g.line(first, pen.Size, 0)
	if level < 2 {
		last.bookmark = &bookmark{title: strings.TrimSpace(h.Number + " " + h.Text.String()), level: level}
	}
	for _, line := range lines[1:] {
		g.keep()
		last = g.line(pen.Line(line), pen.Size, x)
	}
	if level == 0 {
		last.height += 2
		last.Rule(geom.Pt(0, last.height), geom.Pt(g.width, last.height), 0.6, ink.Black)
	}
}

// panel puts a bar, a background or both behind some strips, with room above and below.
func (g *galley) panel(strips []*strip, bar, background ink.Colour, margin float64) {
	together(strips, 4)
	for i, s := range strips {
		var behind ink.Picture
		shift := 0.0
		if i == 0 {
			shift, s.height = margin, s.height+margin
		}
		overlap := 0.3 // lest a viewer show a seam between two strips
		if i == len(strips)-1 {
			overlap, s.height = 0, s.height+margin
		}
		if background != ink.None {
			behind.Shade(geom.At(0, 0, g.width, s.height+overlap), background)
		}
		if bar != ink.None {
			behind.Shade(geom.At(0, 0, 1.6, s.height+overlap), bar)
		}
		behind.Add(s.Picture, geom.Pt(0, shift))
		s.Picture = behind
	}
}

func (g *galley) paragraph(p sheet.Paragraph) {
	const inset = 8
	switch p.Role {
	case sheet.Prompt:
		g.panel(g.prose(p.Text, bodyPen, inset, g.width-inset), ink.Faint, ink.None, 0)
	case sheet.Conclusion:
		g.hold(loneEnding)
		g.skip(blockGap + 2)
		g.panel(g.prose(p.Text, bodyPen, inset, g.width-2*inset), ink.Accent, ink.Tint, 3)
	case sheet.Warning:
		g.panel(g.prose(p.Text.With(sheet.Alert), bodyPen, inset, g.width-2*inset), ink.Alert, ink.Tint, 3)
	case sheet.Note:
		g.hold(loneEnding)
		g.prose(p.Text, remarkPen, 0, g.width)
	default:
		g.prose(p.Text, bodyPen, 0, g.width)
	}
}

func (g *galley) list(l sheet.List) {
	mark := func(i int) typeset.Box {
		if l.Numbered {
			return bodyPen.Line(sheet.Plain(fmt.Sprint(i+1, ".")))
		}
		return bodyPen.Line(sheet.Plain("•"))
	}
	x := max(indent, mark(len(l.Items)-1).Width+14)
	from := len(g.strips)
	for i, item := range l.Items {
		first, b := g.prose(item, bodyPen, x, g.width-x)[0], mark(i)
		var marked ink.Picture // the mark comes first, for those who copy or search the text
		marked.Add(b.Picture, geom.Pt(x-5-b.Width, first.baseline))
		marked.Add(first.Picture, geom.Point{})
		first.Picture = marked
		g.skip(2)
	}
	rather(g.strips[from:], 1)
}

func (g *galley) code(text string) {
	const inset = 8
	pen := typeset.Pen{Size: 9}
	columns := int((g.width - 2*inset) / (font.Mono.Advance('m') * pen.Size * typeset.MonoSize))
	from := len(g.strips)
	for _, line := range tabulate.CodeLines(text, columns) {
		if s := g.line(pen.Line(sheet.Text{{Text: line, Style: sheet.Mono}}), pen.Size*typeset.MonoSize, inset); line != "" {
			s.hold = inOpening // code is best cut at a blank line
		}
	}
	g.hold(inQuestion)
	g.panel(g.strips[from:], ink.None, ink.Tint, 4)
}

// space adds lines to write on. They stay with their question, give up a quarter of themselves to do so, and fill their page.
func (g *galley) space(lines int) {
	const perPage = 26
	ruled := func(n int) *strip {
		s := &strip{}
		for range n {
			s.height += ruledLine
			s.Rule(geom.Pt(0, s.height), geom.Pt(g.width, s.height), 0.25, ink.Faint)
		}
		return s
	}
	for ; lines > 0; lines -= perPage {
		n := min(lines, perPage)
		s := g.add(ruled(n))
		s.give, s.grows = float64(n/4)*ruledLine, true
		s.resized = func(height float64) *strip { return ruled(int(height/ruledLine + 1e-6)) }
	}
}

// fields sets the blanks two to a line.
func (g *galley) fields(labels []string) {
	const gap = 16
	var s *strip
	for i, text := range labels {
		x, width := float64(i%2)*(g.width+gap)/2, (g.width-gap)/2
		b := bodyPen.Stack(bodyPen.Wrap(sheet.Plain(text), 0.7*width), typeset.Left)
		if i%2 == 0 {
			s = g.add(&strip{keep: i+2 < len(labels)})
		}
		s.height = max(s.height, ruledLine+b.Descent+2)
		s.Add(b.Picture, geom.Pt(x, ruledLine))
		s.Rule(geom.Pt(x+b.Width+5, ruledLine+1), geom.Pt(x+width, ruledLine+1), 0.4, ink.Black)
	}
	g.skip(2 * blockGap)
}
