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
	turned   bool    // needs a page on its side
	header   *strip  // goes above it if it opens a page
	bookmark *bookmark
	shrunk   func(height float64) *strip // the same, no taller than height, or nil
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

type paginator struct {
	paper  geom.Point
	pages  []*page
	turned bool
	y      float64
}

func (p *paginator) newPage(turned bool) {
	size := p.paper
	if turned {
		size = geom.Pt(size.Y, size.X)
	}
	p.pages, p.turned, p.y = append(p.pages, &page{size: size}), turned, top
}

func (p *paginator) left() float64 { return p.pages[len(p.pages)-1].size.Y - bottom - p.y }

func (p *paginator) put(s *strip) {
	if p.y > top && s.before+s.height > p.left() {
		p.newPage(p.turned)
	}
	if p.y > top {
		p.y += s.before
	} else if s.header != nil {
		p.put(s.header)
	}
	page := p.pages[len(p.pages)-1]
	if s.bookmark != nil {
		page.bookmarks = append(page.bookmarks, bookmark{s.bookmark.title, s.bookmark.level, p.y})
	}
	page.Add(s.Picture, geom.Pt(side, p.y))
	p.y += s.height
}

// fits reports whether a group fits the rest of the page, shrinking its figure if that helps.
func (p *paginator) fits(group []*strip) bool {
	over := -p.left()
	for i, s := range group {
		if over += s.height; i > 0 || p.y > top {
			over += s.before
		}
	}
	if last := group[len(group)-1]; over > 0 && last.shrunk != nil {
		if small := last.shrunk(last.height - over - 0.1); small != nil {
			small.before, group[len(group)-1] = last.before, small
			return true
		}
	}
	return over <= 0
}

// paginate fills pages with groups of strips that stay together.
func paginate(strips []*strip, paper geom.Point) []*page {
	p := &paginator{paper: paper}
	for len(strips) > 0 {
		n := slices.IndexFunc(strips, func(s *strip) bool { return !s.keep }) + 1
		if n == 0 {
			n = len(strips)
		}
		group, turned := strips[:n], strips[n-1].turned
		if len(p.pages) == 0 || turned != p.turned || p.y > top && !p.fits(group) {
			p.newPage(turned)
		}
		p.fits(group)
		for _, s := range group {
			p.put(s)
		}
		strips = strips[n:]
	}
	if len(p.pages) == 0 {
		p.newPage(false)
	}
	return p.pages
}
