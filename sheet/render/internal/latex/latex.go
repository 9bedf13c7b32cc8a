// Package latex writes a document as one file that pdflatex compiles with stock
// packages, and a scene as TikZ.
package latex

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

//go:embed preamble.tex
var preamble string

const (
	codeColumns = 98
	longestBox  = 1500 // characters; a longer paragraph may have to break across pages
)

type writer struct {
	bytes.Buffer
	texter
	row       []layout.Part
	bookmarks int
	depth     int // of the last bookmark
	turned    bool
}

func newWriter(o layout.Options) *writer { return &writer{texter: texter{o, map[rune]bool{}}} }

// Document returns doc as a LaTeX file.
func Document(ctx context.Context, doc *sheet.Document, o layout.Options) ([]byte, error) {
	w := newWriter(o)
	if doc.Title != "" || len(doc.Subtitle) > 0 {
		fmt.Fprintf(&w.Buffer, "\\begin{center}\n{\\LARGE\\bfseries %s\\par}\n{\\large %s\\par}\n\\end{center}\n\n", w.plain(doc.Title), w.text(doc.Subtitle))
	}
	if err := w.blocks(ctx, doc.Blocks); err != nil {
		return nil, err
	}
	paper := "a4paper"
	if o.Letter {
		paper = "letterpaper"
	}
	return fmt.Appendf(nil, "\\documentclass[10pt,%s]{article}\n%s%s%s\n\\begin{document}\n\n%s\\null\n\\end{document}\n", paper, preamble, figureMacros, w.glyphs(), w.Bytes()), nil
}

func (w *writer) blocks(ctx context.Context, blocks []sheet.Block) error {
	defer w.endRow()
	for i, b := range blocks {
		if err := ctx.Err(); err != nil {
			return err
		}
		if p, ok := b.(sheet.Paragraph); ok && (p.Role == sheet.Conclusion || p.Role == sheet.Note) {
			w.endRow()
			w.tie()
		} else if _, ok := b.(sheet.Figure); !ok {
			w.endRow()
		}
		if listing.LeadsOn(blocks[i:]) && (i == 0 || !listing.LeadsOn(blocks[i-1:])) {
			w.makeRoom(ctx, blocks[i:])
		}
		if err := w.block(ctx, b); err != nil {
			return err
		}
	}
	return nil
}

// makeRoom keeps a heading, and whatever else leads on, on the page of what it introduces.
func (w *writer) makeRoom(ctx context.Context, blocks []sheet.Block) {
	const perLead, firstLines, ruledLine, formulaLine = 32, 45, 21, 15
	need := 0.0
	for {
		if steps, ok := blocks[0].(sheet.Steps); ok && len(steps.Blocks) > 0 {
			blocks = steps.Blocks
		} else if listing.LeadsOn(blocks) {
			blocks = blocks[1:]
		} else {
			break
		}
		need += perLead
	}
	switch b := blocks[0].(type) {
	case sheet.Formulas:
		need += formulaLine * float64(min(len(b.Lines), uncutFormulas))
	case sheet.Table:
		need += opening(b)
	case sheet.Space:
		need += ruledLine * float64(min(b.Lines, 20))
	case sheet.Figure:
		if parts, err := layout.Pages(ctx, b, w.options); err == nil && parts[0].Turned { // an error is met again, with the figure
			w.turn(true)
			return
		} else if err == nil {
			need += parts[0].Bounds.Size().Y * parts[0].Scale()
		}
	}
	fmt.Fprintf(&w.Buffer, "\\flcneed{%.0fpt}\n", need+firstLines)
}

// rowEnd closes a row of figures.
const rowEnd = "\\medskip\n\n"

// tie keeps what comes next on the page of the figure or the paragraph just written.
func (w *writer) tie() {
	if bytes.HasSuffix(w.Bytes(), []byte(rowEnd)) {
		w.Truncate(w.Len() - len(rowEnd))
		w.WriteString("\\nobreak" + rowEnd)
	} else {
		w.WriteString("\\nobreak\n")
	}
}

func (w *writer) turn(turned bool) {
	if turned && !w.turned {
		w.WriteString("\\begin{landscape}\n")
	} else if !turned && w.turned {
		w.WriteString("\\end{landscape}\n\n")
	}
	w.turned = turned
}

var roleCommands = map[sheet.Role]string{sheet.Prompt: "flcprompt", sheet.Conclusion: "flcconclusion", sheet.Note: "flcnote", sheet.Warning: "flcwarning"}

func (w *writer) block(ctx context.Context, b sheet.Block) error {
	switch b := b.(type) {
	case sheet.Heading:
		w.heading(b)
	case sheet.Paragraph:
		text := w.text(b.Text)
		if command := roleCommands[b.Role]; command != "" && len(b.Text.String()) < longestBox {
			text = wrapped(command, text)
		}
		w.WriteString(text + "\n")
	case sheet.Formulas:
		w.formulas(b.Lines)
	case sheet.List:
		w.list(b)
	case sheet.Table:
		for _, part := range tabulate.Fit(b, layout.Upright.X) {
			w.table(part)
		}
	case sheet.Code:
		w.WriteString("\\begin{flccode}\n")
		for _, line := range tabulate.CodeLines(b.Text, codeColumns) {
			fmt.Fprintf(&w.Buffer, "\\mbox{%s}\\par\n", w.code(line))
		}
		w.WriteString("\\end{flccode}\n")
	case sheet.Figure:
		parts, err := layout.Pages(ctx, b, w.options)
		if errors.Is(err, layout.ErrTooLarge) {
			w.endRow()
			return w.blocks(ctx, layout.Instead(b))
		}
		w.row = append(w.row, parts...)
		return err
	case sheet.Steps:
		if len(b.Title) > 0 && len(b.Blocks) > 0 {
			w.makeRoom(ctx, []sheet.Block{b})
			w.WriteString(wrapped("flcsteps", w.text(b.Title)) + "\n\n")
		}
		return w.blocks(ctx, b.Blocks)
	case sheet.Space:
		w.WriteString(strings.Repeat(`\flcline`, max(b.Lines, 0)) + "\n")
	case sheet.Fields:
		for i, label := range b.Labels {
			w.WriteString(wrapped("flcfield", w.plain(label)) + []string{"\\hfill\n", "\\par\n"}[i%2])
		}
	}
	w.WriteByte('\n')
	return nil
}

// code returns a line for a place where the typewriter font is already chosen.
func (w *writer) code(line string) string {
	return strings.TrimSuffix(strings.TrimPrefix(w.prose(sheet.Span{Text: line, Style: sheet.Mono}, false), `\texttt{`), "}")
}

func (w *writer) heading(h sheet.Heading) {
	level, number := min(max(h.Level, 1), 3), w.plain(h.Number)
	if level < 3 {
		title := strings.Map(func(r rune) rune {
			if specials[r] != "" || !inText(r) && (r < 'α' || r > 'ω') {
				return ' '
			}
			return r
		}, typeset.Clean(h.Number+" "+h.Text.String()))
		w.bookmarks, w.depth = w.bookmarks+1, min(level, w.depth+1)
		fmt.Fprintf(&w.Buffer, "\\pdfbookmark[%d]{%s}{flc%d}\n", w.depth, strings.Join(strings.Fields(title), " "), w.bookmarks)
	}
	if number != "" {
		number += `\quad`
	}
	fmt.Fprintf(&w.Buffer, "\\%s{%s}{%s}{%s}\n", [3]string{"flcexercise", "flcquestion", "flcpart"}[level-1], number, w.text(h.Text), w.plain(h.Aside))
}

func (w *writer) list(l sheet.List) {
	if len(l.Items) == 0 {
		return
	}
	kind := "itemize"
	if l.Numbered {
		kind = "enumerate"
	}
	fmt.Fprintf(&w.Buffer, "\\vspace{-6pt}\\begin{%s}\\itemsep=0pt\\parskip=2pt\n", kind)
	for _, item := range l.Items {
		fmt.Fprintf(&w.Buffer, "\\item %s\n", w.text(item))
	}
	fmt.Fprintf(&w.Buffer, "\\end{%s}\n", kind)
}

// endRow sets the figures that came in a run, side by side as far as they fit.
func (w *writer) endRow() {
	for _, row := range layout.Rows(w.row) {
		w.turn(row[0].Turned)
		room := layout.Upright.X
		if w.turned {
			room = layout.Turned.X
		}
		w.WriteString("\\bigskip\\centerline{%\n")
		for i, width := range layout.Shares(row, room) {
			fmt.Fprintf(&w.Buffer, "\\begin{minipage}[t]{%spt}\\centering\n", number(width))
			w.picture(row[i].Scene, row[i].Scale())
			fmt.Fprintf(&w.Buffer, "\\par\\smallskip%s\n\\end{minipage}%%\n", wrapped("flccaption", w.text(row[i].Caption)))
		}
		w.WriteString("}" + rowEnd)
		w.turn(false)
	}
	w.row = nil
}
