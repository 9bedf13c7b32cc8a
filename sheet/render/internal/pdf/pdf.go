// Package pdf sets a document on pages and writes it as PDF: vector figures,
// searchable text, embedded fonts, and the same bytes for the same input.
package pdf

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"time"
	"unicode"

	"codeberg.org/go-pdf/fpdf"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Document returns doc as a PDF file.
func Document(ctx context.Context, doc *sheet.Document, o layout.Options) ([]byte, error) {
	pages, err := compose(ctx, doc, o)
	if err != nil {
		return nil, err
	}
	return write(ctx, doc.Title, pages, o)
}

// Figure returns a scene as one page of its own size.
func Figure(ctx context.Context, s *scene.Scene, title string, o layout.Options) ([]byte, error) {
	return write(ctx, title, []*page{{Picture: s.Paint(), size: s.Bounds.Size()}}, o)
}

// drawable replaces the characters that no font has, on which fpdf is silent or panics.
func drawable(s string, face font.Face, o layout.Options) string {
	return strings.Map(func(r rune) rune {
		if face.Has(r) {
			return r
		}
		o.Warn(font.Missing(r))
		return unicode.ReplacementChar
	}, s)
}

// metadata keeps a title to what fpdf can encode.
func metadata(s string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' {
			return ' '
		} else if r > 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, typeset.Clean(s))
}

func write(ctx context.Context, title string, pages []*page, o layout.Options) ([]byte, error) {
	var used font.Usage
	used.Add(font.Roman, " ")
	for _, p := range pages {
		for i, r := range p.Runs {
			p.Runs[i].Text = drawable(r.Text, r.Face, o)
			used.Add(r.Face, p.Runs[i].Text)
		}
	}
	f := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: pages[0].size.X, Ht: pages[0].size.Y}})
	f.SetCatalogSort(true)
	epoch := time.Unix(0, 0).UTC() // a real date would change the bytes
	f.SetCreationDate(epoch)
	f.SetModificationDate(epoch)
	f.SetTitle(metadata(title), true)
	f.SetCreator("flc", false)
	f.SetAutoPageBreak(false, 0)
	for face := range font.Faces {
		if subset := used.Subset(face); subset != nil { // a subset is far quicker for fpdf to read
			f.AddUTF8FontFromBytes(face.Name(), "", subset.TrueType())
		}
	}
	depth := -1
	for _, p := range pages {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f.AddPageFormat("P", fpdf.SizeType{Wd: p.size.X, Ht: p.size.Y})
		f.SetFont(font.Roman.Name(), "", bodySize) // bookmarks are Unicode only under such a font
		for _, b := range p.bookmarks {
			depth = min(b.level, depth+1)
			f.Bookmark(metadata(b.title), depth, b.y)
		}
		for _, s := range p.Shapes {
			shape(f, s)
		}
		runs(f, p.Runs)
	}
	var out bytes.Buffer
	if err := f.Output(&out); err != nil {
		return nil, fmt.Errorf("writing PDF: %w", err)
	}
	return out.Bytes(), nil
}

func rgb(c ink.Colour) (r, g, b int) { return c.RGB() >> 16, c.RGB() >> 8 & 0xff, c.RGB() & 0xff }

func shape(f *fpdf.Fpdf, s ink.Shape) {
	style := ""
	if s.Fill != ink.None {
		f.SetFillColor(rgb(s.Fill))
		style += "F"
	}
	if s.Line != ink.None {
		f.SetDrawColor(rgb(s.Line))
		f.SetLineWidth(s.Width)
		style += "D"
	}
	if s.Dashed {
		f.SetDashPattern([]float64{ink.Dash, ink.DashGap}, 0)
		defer f.SetDashPattern(nil, 0)
	}
	xy := func(p geom.Point) (x, y float64) { return p.X, p.Y }
	f.MoveTo(xy(s.Path.Start()))
	for _, c := range s.Path {
		if c.Straight() {
			f.LineTo(xy(c[3]))
		} else {
			f.CurveBezierCubicTo(c[1].X, c[1].Y, c[2].X, c[2].Y, c[3].X, c[3].Y)
		}
	}
	if s.Path.Closed() {
		f.ClosePath()
	}
	f.DrawPath(style)
}

func runs(f *fpdf.Fpdf, list []ink.Run) {
	var last ink.Run
	for _, r := range list {
		if r.Face != last.Face || r.Size != last.Size {
			f.SetFont(r.Face.Name(), "", r.Size)
		}
		if r.Colour != last.Colour {
			f.SetFillColor(rgb(r.Colour))
			f.SetTextColor(rgb(r.Colour))
		}
		f.Text(r.At.X, r.At.Y, r.Text)
		last = r
	}
}
