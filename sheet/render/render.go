// Package render writes a [sheet.Document] as text, HTML, PDF, LaTeX or Markdown,
// and one figure as SVG, DOT, TikZ or PDF. It needs no other program, gives the
// same bytes for the same input, and is safe for concurrent use.
package render

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/dot"
	"github.com/flc-workbench/flc/sheet/render/internal/latex"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/markdown"
	"github.com/flc-workbench/flc/sheet/render/internal/pdf"
	"github.com/flc-workbench/flc/sheet/render/internal/svg"
	"github.com/flc-workbench/flc/sheet/render/internal/terminal"
	"github.com/flc-workbench/flc/sheet/render/internal/web"
)

// Format names an output format.
type Format string

// The formats.
const (
	Text     Format = "text"
	HTML     Format = "html"
	PDF      Format = "pdf"
	LaTeX    Format = "latex"
	Markdown Format = "markdown"
	SVG      Format = "svg"
	DOT      Format = "dot"
	TikZ     Format = "tikz"
)

var extensions = map[string]Format{
	".txt": Text, ".html": HTML, ".htm": HTML, ".pdf": PDF, ".tex": LaTeX, ".md": Markdown, ".svg": SVG, ".dot": DOT, ".tikz": TikZ,
}

// FormatOf returns the format that a file name's extension stands for.
func FormatOf(filename string) (Format, bool) {
	f, ok := extensions[strings.ToLower(filepath.Ext(filename))]
	return f, ok
}

// Options are the choices that a document leaves open. The zero value is ready to use.
type Options struct {
	Letter        bool // US Letter paper, not A4
	DoubleCircles bool // a final state has a double outline, not an arrow out
	// Warn, if set, is told once of each thing that could not be shown as asked,
	// such as a character that no font has.
	Warn func(message string)
}

func (o Options) internal() layout.Options {
	warned := map[string]bool{}
	return layout.Options{Letter: o.Letter, DoubleCircles: o.DoubleCircles, Warn: func(message string) {
		if o.Warn != nil && !warned[message] {
			warned[message] = true
			o.Warn(message)
		}
	}}
}

// Document writes doc as [Text], [HTML], [PDF], [LaTeX] or [Markdown]. A graph
// too large to be read as a picture becomes a table. If rendering fails, nothing is written.
func Document(ctx context.Context, w io.Writer, doc *sheet.Document, f Format, o Options) error {
	var out []byte
	var err error
	if f != Text {
		layout.Prepare(ctx, doc.Figures(), o.internal())
	}
	switch f {
	case Text:
		out, err = terminal.Document(ctx, doc)
	case HTML:
		out, err = web.Page(ctx, doc, o.internal())
	case PDF:
		out, err = pdf.Document(ctx, doc, o.internal())
	case LaTeX:
		out, err = latex.Document(ctx, doc, o.internal())
	case Markdown:
		out, err = markdown.Document(ctx, doc, o.internal())
	default:
		err = fmt.Errorf("a document cannot be written as %q; use text, html, pdf, latex or markdown", f)
	}
	return write(w, out, err)
}

// Figure writes one drawing, without its caption, as [SVG], [DOT], [TikZ] or [PDF].
// Only DOT takes a drawing of any size.
func Figure(ctx context.Context, w io.Writer, fig sheet.Figure, f Format, o Options) error {
	out, err := figure(ctx, fig, f, o.internal())
	return write(w, out, err)
}

func figure(ctx context.Context, fig sheet.Figure, f Format, o layout.Options) ([]byte, error) {
	if f == DOT {
		return dot.Figure(fig.Drawing, o)
	} else if f != SVG && f != TikZ && f != PDF {
		return nil, fmt.Errorf("a figure cannot be written as %q; use svg, dot, tikz or pdf", f)
	}
	s, err := layout.Draw(ctx, fig.Drawing, o)
	switch {
	case errors.Is(err, layout.ErrTooLarge):
		return nil, fmt.Errorf("%w; write it as DOT, and let Graphviz lay it out", err)
	case err != nil:
		return nil, err
	case f == SVG:
		return svg.File(s, fig.Caption.String()), nil
	case f == TikZ:
		return latex.Figure(s, o), nil
	}
	return pdf.Figure(ctx, s, fig.Caption.String(), o)
}

// Fragment writes blocks as one HTML element of class "flc", with no page round
// it. It has no script, no id and no style attribute; [Stylesheet] gives its look.
func Fragment(ctx context.Context, w io.Writer, blocks []sheet.Block, o Options) error {
	out, err := web.Fragment(ctx, blocks, o.internal())
	return write(w, out, err)
}

// Stylesheet returns the CSS that a [Fragment] needs; it touches nothing outside one.
// Its fonts are data: URLs, which a content security policy allows with "font-src data:".
func Stylesheet() string { return web.Stylesheet() }

func write(w io.Writer, out []byte, err error) error {
	if err == nil {
		_, err = w.Write(out)
	}
	return err
}
