// Package markdown writes a document as CommonMark with GitHub's tables.
package markdown

import (
	"bytes"
	"context"
	"encoding/base64"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/svg"
	"github.com/flc-workbench/flc/sheet/render/internal/terminal"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

type writer struct {
	bytes.Buffer
	options layout.Options
	images  [][]byte
}

// Document returns doc as Markdown. The pictures are embedded at its end, to keep the rest readable.
func Document(ctx context.Context, doc *sheet.Document, o layout.Options) ([]byte, error) {
	w := &writer{options: o}
	if doc.Title != "" {
		w.paragraph("# " + text(sheet.Plain(doc.Title)))
	}
	w.paragraph(text(doc.Subtitle))
	if err := w.blocks(ctx, doc.Blocks); err != nil {
		return nil, err
	}
	for i, image := range w.images {
		w.paragraph(fmt.Sprintf("[figure-%d]: data:image/svg+xml;base64,%s", i+1, base64.StdEncoding.EncodeToString(image)))
	}
	return w.Bytes(), nil
}

func (w *writer) paragraph(s string) {
	if s == "" {
		return
	}
	if w.Len() > 0 {
		w.WriteByte('\n')
	}
	w.WriteString(s + "\n")
}

func (w *writer) blocks(ctx context.Context, blocks []sheet.Block) error {
	for _, b := range blocks {
		if err := errors.Join(ctx.Err(), w.block(ctx, b)); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) block(ctx context.Context, b sheet.Block) error {
	switch b := b.(type) {
	case sheet.Heading:
		title := slices.Concat(sheet.Plain(b.Number+" "), b.Text)
		if b.Aside != "" {
			title = append(title, sheet.Span{Text: " (" + b.Aside + ")"})
		}
		w.paragraph(strings.Repeat("#", min(max(b.Level, 1), 3)+1) + " " + text(title))
	case sheet.Paragraph:
		w.paragraph(map[sheet.Role]string{sheet.Conclusion: "> ", sheet.Note: "**Note.** ", sheet.Warning: "> **Warning.** "}[b.Role] + text(b.Text))
	case sheet.Formulas:
		var lines []string
		for _, f := range b.Lines {
			line := text(sheet.Join([]sheet.Text{f.Left, sheet.Math(f.Sign), f.Right}, sheet.Plain(" ")))
			if len(f.Remark) > 0 {
				line += " &emsp; (" + text(f.Remark) + ")"
			}
			lines = append(lines, "&emsp;"+line)
		}
		w.paragraph(strings.Join(lines, "  \n"))
	case sheet.List:
		w.list(b)
	case sheet.Table:
		w.table(b)
	case sheet.Code:
		w.code(b.Text)
	case sheet.Figure:
		return w.figure(ctx, b)
	case sheet.Steps:
		w.paragraph(text(b.Title.With(sheet.Italic)))
		return w.blocks(ctx, b.Blocks)
	case sheet.Space:
		w.paragraph(strings.Repeat("<br>", max(b.Lines, 0)))
	case sheet.Fields:
		for _, label := range b.Labels {
			w.paragraph(text(sheet.Plain(label + ": " + strings.Repeat("_", 30))))
		}
	}
	return nil
}

func (w *writer) list(l sheet.List) {
	items := make([]string, len(l.Items))
	for i, item := range l.Items {
		if items[i] = "- " + text(item); l.Numbered {
			items[i] = fmt.Sprintf("%d. %s", i+1, text(item))
		}
	}
	w.paragraph(strings.Join(items, "\n"))
}

func (w *writer) table(t sheet.Table) {
	w.paragraph(text(t.Caption.With(sheet.Italic)))
	n := listing.Columns(t)
	if n == 0 {
		return
	}
	row := func(cells []sheet.Text) string {
		texts := make([]string, n)
		for c, cell := range cells {
			texts[c] = text(cell)
		}
		return "| " + strings.Join(texts, " | ") + " |"
	}
	lines := []string{row(t.Header), strings.Repeat("| --- ", n) + "|"}
	for _, cells := range t.Rows {
		lines = append(lines, row(cells))
	}
	w.paragraph(strings.Join(lines, "\n"))
}

func (w *writer) code(s string) {
	code, fence := strings.Join(typeset.CleanCode(s), "\n"), "```"
	for strings.Contains(code, fence) {
		fence += "`"
	}
	w.paragraph(fence + "text\n" + code + "\n" + fence)
}

// figure gives the text form as well, since some viewers, GitHub among them, show no embedded picture.
func (w *writer) figure(ctx context.Context, f sheet.Figure) error {
	s, err := layout.Draw(ctx, f.Drawing, w.options)
	if errors.Is(err, layout.ErrTooLarge) {
		return w.blocks(ctx, layout.Instead(f))
	} else if err != nil {
		return err
	}
	w.images = append(w.images, svg.File(s, f.Caption.String()))
	w.paragraph(fmt.Sprintf("![Figure %d][figure-%[1]d]", len(w.images)))
	w.paragraph(text(layout.Caption(f, s).With(sheet.Italic)))
	w.paragraph("<details><summary>The figure as text</summary>")
	w.code(terminal.Figure(f))
	w.paragraph("</details>")
	return nil
}
