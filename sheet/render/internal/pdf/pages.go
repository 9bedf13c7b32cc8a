package pdf

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Margins, in points.
const side, top, bottom = 56, 54, 60

var a4, letter = geom.Pt(595.28, 841.89), geom.Pt(612, 792)

type page struct {
	ink.Picture
	size      geom.Point
	bookmarks []bookmark
}

type bookmark struct {
	title string
	level int
	y     float64
}

// strip is a slice of the text column that is never cut: a line, a row, a figure.
type strip struct {
	ink.Picture
	height   float64
	baseline float64 // of a line
	before   float64 // space above it, dropped at the top of a page
	keep     bool    // stays on the page of the next strip
	hold     float64 // what it costs to end a page after it
	turned   bool    // needs a page on its side
	header   *strip  // goes above it if it opens a page
	bookmark *bookmark
	give     float64                     // how much shorter it can be made
	grows    bool                        // takes up the room that is left on its page
	resized  func(height float64) *strip // the same, as tall as it can be within height
}

// compose sets a document on pages.
func compose(ctx context.Context, doc *sheet.Document, o layout.Options) ([]*page, error) {
	paper := a4
	if o.Letter {
		paper = letter
	}
	g := &galley{options: o, width: paper.X - 2*side, turnedWidth: paper.Y - 2*side}
	g.title(doc)
	if err := g.blocks(ctx, doc.Blocks); err != nil {
		return nil, err
	}
	g.holdEnding()
	pages := paginate(g.strips, paper)
	for i, p := range pages {
		footer(p, doc.Title, fmt.Sprintf("%d / %d", i+1, len(pages)))
	}
	return pages, nil
}

func footer(p *page, title, number string) {
	pen, y := typeset.Pen{Size: 8, Colour: ink.Grey}, p.size.Y-bottom+26
	p.Add(pen.Line(pen.Wrap(sheet.Plain(title), p.size.X-2*side-60)[0]).Picture, geom.Pt(side, y))
	box := pen.Line(sheet.Plain(number))
	p.Add(box.Picture, geom.Pt(p.size.X-side-box.Width, y))
}

// stacked joins strips into one.
func stacked(strips []*strip) *strip {
	all := &strip{}
	for i, s := range strips {
		if i == 0 && s.header != nil {
			all.Add(s.header.Picture, geom.Point{})
		}
		all.height += s.above(i == 0)
		all.Add(s.Picture, geom.Pt(0, all.height))
		all.height += s.height
	}
	return all
}

func newPage(strips []*strip, size geom.Point) *page {
	p := &page{size: size}
	p.Add(stacked(strips).Picture, geom.Pt(side, top))
	for i, s := range strips {
		if s.bookmark != nil {
			height, _ := measure(strips[:i+1])
			p.bookmarks = append(p.bookmarks, bookmark{s.bookmark.title, s.bookmark.level, top + height - s.height})
		}
	}
	return p
}

// paginate fills pages. What leads on to a turned figure is turned with it.
func paginate(strips []*strip, paper geom.Point) []*page {
	if len(strips) == 0 {
		return []*page{{size: paper}}
	}
	for i := len(strips) - 2; i >= 0; i-- {
		if strips[i].keep {
			strips[i].turned = strips[i].turned || strips[i+1].turned
		}
	}
	var pages []*page
	for len(strips) > 0 {
		size, turned := paper, strips[0].turned
		if turned {
			size = geom.Pt(size.Y, size.X)
		}
		n := slices.IndexFunc(strips, func(s *strip) bool { return s.turned != turned })
		if n < 0 {
			n = len(strips)
		}
		for _, run := range breakPages(strips[:n], size.Y-top-bottom) {
			pages = append(pages, newPage(run, size))
		}
		strips = strips[n:]
	}
	return pages
}
