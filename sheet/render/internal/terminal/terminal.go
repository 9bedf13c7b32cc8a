// Package terminal writes a document as aligned plain text.
package terminal

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
)

const (
	columns  = 100
	inset    = "  "
	barWidth = 40
)

// Document returns doc as text.
func Document(ctx context.Context, doc *sheet.Document) ([]byte, error) {
	var w writer
	if doc.Title != "" {
		w.underlined(Clean(doc.Title), "═")
	}
	if len(doc.Subtitle) > 0 {
		w.hanging("", text(doc.Subtitle))
	}
	err := w.blocks(ctx, doc.Blocks)
	return w.out.Bytes(), err
}

// Figure returns a drawing as text, without its caption.
func Figure(f sheet.Figure) string {
	var w writer
	w.drawing(f)
	return w.out.String()
}

type writer struct {
	out bytes.Buffer
	gap bool // a blank line is due
}

func text(t sheet.Text) string { return Clean(t.String()) }

func (w *writer) line(s string) {
	if w.gap && w.out.Len() > 0 {
		w.out.WriteByte('\n')
	}
	w.gap = false
	w.out.WriteString(strings.TrimRight(s, " ") + "\n")
}

// hanging wraps s to the right of a lead.
func (w *writer) hanging(lead, s string) {
	for _, line := range wrap(s, max(columns-width(lead), columns/3)) {
		w.line(lead + line)
		lead = spaces(width(lead))
	}
}

func (w *writer) underlined(s, rule string) {
	w.hanging("", s)
	w.line(strings.Repeat(rule, min(widest(wrap(s, columns)), columns)))
}

func (w *writer) verbatim(s string) {
	for line := range strings.SplitSeq(Clean(strings.ReplaceAll(strings.TrimRight(s, "\n"), "\t", "    ")), "\n") {
		w.line(inset + line)
	}
}

func (w *writer) blocks(ctx context.Context, blocks []sheet.Block) error {
	for _, b := range blocks {
		if err := ctx.Err(); err != nil {
			return err
		}
		w.gap = true
		switch b := b.(type) {
		case sheet.Heading:
			w.heading(b)
		case sheet.Paragraph:
			w.hanging(map[sheet.Role]string{sheet.Conclusion: "▸ ", sheet.Note: "Note: ", sheet.Warning: "! "}[b.Role], text(b.Text))
		case sheet.Formulas:
			w.formulas(b.Lines)
		case sheet.List:
			w.list(b)
		case sheet.Table:
			w.table(b)
		case sheet.Code:
			w.verbatim(b.Text)
		case sheet.Figure:
			w.caption(b.Caption)
			w.drawing(b)
		case sheet.Steps:
			w.caption(b.Title)
			if err := w.blocks(ctx, b.Blocks); err != nil {
				return err
			}
		case sheet.Space:
			for range b.Lines {
				w.line("")
			}
		case sheet.Fields:
			for _, label := range b.Labels {
				w.line(Clean(label) + ": " + strings.Repeat("_", 40))
			}
		}
	}
	return nil
}

func (w *writer) caption(t sheet.Text) {
	if s := text(t); s != "" {
		w.hanging("", strings.TrimRight(s, ".:")+":")
	}
}

func (w *writer) heading(h sheet.Heading) {
	s := strings.TrimSpace(Clean(h.Number) + "  " + text(h.Text))
	if h.Aside != "" {
		s += "  (" + Clean(h.Aside) + ")"
	}
	switch {
	case h.Level <= 1:
		w.underlined(s, "━")
	case h.Level == 2:
		w.underlined(s, "─")
	default:
		w.hanging("", s)
	}
}

func (w *writer) list(l sheet.List) {
	for i, item := range l.Items {
		lead := "• "
		if l.Numbered {
			lead = fmt.Sprintf("%*d. ", len(fmt.Sprint(len(l.Items))), i+1)
		}
		w.hanging(inset+lead, text(item))
	}
}

func (w *writer) formulas(lines []sheet.Formula) {
	left, sign, right := 0, 0, 0
	for _, f := range lines {
		left, sign = max(left, min(width(text(f.Left)), columns/2)), max(sign, width(f.Sign))
		if n := width(text(f.Right)); len(f.Remark) > 0 && n < columns/2 {
			right = max(right, n)
		}
	}
	for _, f := range lines {
		lead := inset
		if left > 0 {
			lead += pad(text(f.Left), left) + " "
		}
		if sign > 0 {
			lead += pad(Clean(f.Sign), sign) + " "
		}
		body, remark := text(f.Right), text(f.Remark)
		if beside := pad(body, right) + "    " + remark; remark != "" && width(lead+beside) <= columns {
			body, remark = beside, ""
		}
		w.hanging(lead, body)
		if remark != "" {
			w.hanging(spaces(width(lead)+4), remark)
		}
	}
}

func (w *writer) drawing(f sheet.Figure) {
	switch d := f.Drawing.(type) {
	case sheet.Tree:
		w.verbatim(strings.Join(listing.Outline(d), "\n"))
	case sheet.Bars:
		w.bars(d)
	case sheet.Graph:
		if f.Plain == "" {
			w.table(listing.Graph(d))
		} else {
			w.verbatim(f.Plain)
		}
	default:
		w.verbatim(f.Plain)
	}
}

func (w *writer) bars(chart sheet.Bars) {
	labels := 0
	for _, b := range chart.Bars {
		labels = max(labels, width(text(b.Label)))
	}
	for _, b := range chart.Bars {
		n := 0
		if b.Share > 0 {
			n = int(math.Round(min(b.Share, 1) * barWidth))
		}
		w.line(inset + pad(text(b.Label), labels) + " " + strings.Repeat("█", n) + strings.Repeat("·", barWidth-n) + " " + text(b.Value))
	}
}
