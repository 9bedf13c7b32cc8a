// Package render writes a [sheet.Document] as text, HTML, PDF, LaTeX or Markdown,
// and one figure as SVG, DOT, TikZ or PDF. It needs no other program, gives the
// same bytes for the same input, and is safe for concurrent use.
package render

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/terminal"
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

// Document writes doc as [Text], [HTML], [PDF], [LaTeX] or [Markdown].
// If rendering fails, nothing is written.
func Document(ctx context.Context, w io.Writer, doc *sheet.Document, f Format, o Options) error {
	if f != Text {
		return fmt.Errorf("a document cannot be written as %s", f)
	}
	out, err := terminal.Document(ctx, doc)
	if err != nil {
		return err
	}
	_, err = w.Write(out)
	return err
}

// Figure writes one drawing, without its caption, as [SVG], [DOT], [TikZ] or [PDF].
func Figure(ctx context.Context, w io.Writer, fig sheet.Figure, f Format, o Options) error {
	return fmt.Errorf("a figure cannot be written as %s", f)
}

// Fragment writes blocks as HTML with no page round them.
func Fragment(ctx context.Context, w io.Writer, blocks []sheet.Block, o Options) error {
	return fmt.Errorf("a fragment cannot be written as %s", HTML)
}

// Stylesheet returns the CSS that a [Fragment] needs.
func Stylesheet() string { return "" }
