package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/svg"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

type writer struct {
	bytes.Buffer
	options  layout.Options
	anchors  bool // headings get ids, which fragments on one page would repeat
	headings []sheet.Heading
	used     font.Usage
	widths   [widthSteps + 1]bool
	inRow    bool // of figures
}

var roleClasses = map[sheet.Role]string{sheet.Prompt: "prompt", sheet.Conclusion: "conclusion", sheet.Note: "note", sheet.Warning: "warning"}

func (w *writer) blocks(ctx context.Context, blocks []sheet.Block) error {
	defer w.endRow()
	for _, b := range blocks {
		if _, ok := b.(sheet.Figure); !ok {
			w.endRow()
		}
		if err := errors.Join(ctx.Err(), w.block(ctx, b)); err != nil {
			return err
		}
		w.WriteByte('\n')
	}
	return nil
}

func (w *writer) endRow() {
	if w.inRow {
		w.WriteString("</div>\n")
	}
	w.inRow = false
}

func (w *writer) block(ctx context.Context, b sheet.Block) error {
	switch b := b.(type) {
	case sheet.Heading:
		w.heading(b)
	case sheet.Paragraph:
		w.element("p", roleClasses[b.Role], b.Text, 0)
	case sheet.Formulas:
		w.formulas(b.Lines)
	case sheet.List:
		w.list(b)
	case sheet.Table:
		for _, part := range tabulate.Fit(b, layout.Upright.X) { // a browser would shrink every page to print one wide table
			w.table(part.Table)
		}
	case sheet.Code:
		code := strings.Join(typeset.CleanCode(b.Text), "\n")
		w.used.Add(font.Mono, code)
		w.WriteString("<pre>\n" + escape(code) + "</pre>")
	case sheet.Figure:
		return w.figure(ctx, b)
	case sheet.Steps:
		if len(b.Title) == 0 {
			b.Title = sheet.Plain("Steps")
		}
		w.WriteString("<details open>")
		w.element("summary", "", b.Title, 0)
		err := w.blocks(ctx, b.Blocks)
		w.WriteString("</details>")
		return err
	case sheet.Space:
		w.WriteString(`<div class="space">` + strings.Repeat("<div></div>", max(b.Lines, 0)) + "</div>")
	case sheet.Fields:
		w.open("div", "fields")
		for _, label := range b.Labels {
			w.element("div", "", sheet.Plain(label), 0)
		}
		w.WriteString("</div>")
	}
	return nil
}

func (w *writer) heading(h sheet.Heading) {
	level := min(max(h.Level, 1), 3) + 1
	fmt.Fprintf(&w.Buffer, "<h%d", level)
	if w.anchors && h.Level < 3 {
		w.headings = append(w.headings, h)
		fmt.Fprintf(&w.Buffer, ` id="s%d"`, len(w.headings))
	}
	w.WriteByte('>')
	w.element("span", "number", sheet.Plain(h.Number), sheet.Bold)
	w.WriteByte(' ')
	w.element("span", "title", h.Text, sheet.Bold)
	w.WriteByte(' ')
	w.element("span", "aside", sheet.Plain(h.Aside), 0)
	fmt.Fprintf(&w.Buffer, "</h%d>", level)
}

func (w *writer) list(l sheet.List) {
	tag := "ul"
	if l.Numbered {
		tag = "ol"
		w.used.Add(font.Roman, "0123456789.")
	}
	w.open(tag, "")
	for _, item := range l.Items {
		w.cell("li", "", item)
	}
	w.WriteString("</" + tag + ">")
}

// cell is element for a tag that is written even when it is empty.
func (w *writer) cell(tag, class string, t sheet.Text) {
	w.open(tag, class)
	w.text(t, 0)
	name, _, _ := strings.Cut(tag, " ")
	w.WriteString("</" + name + ">")
}

func (w *writer) formulas(lines []sheet.Formula) {
	w.WriteString(`<div class="formulas scroll"><table role="presentation">`)
	for _, f := range lines {
		w.WriteString("\n<tr>")
		w.cell("td", "left", f.Left)
		w.cell("td", "sign", sheet.Math(f.Sign))
		w.cell("td", "right", f.Right)
		w.element("td", "remark", f.Remark, 0)
		w.WriteString("</tr>")
	}
	w.WriteString("</table></div>")
}

func (w *writer) table(t sheet.Table) {
	const unwrapped = 110 // points
	columns := tabulate.Measure(t, tabulate.Pen)
	classes, class := make([]string, len(columns)), "grid"
	for c, column := range columns {
		switch {
		case column.Blank:
			class = "grid blank"
		case column.Short:
			classes[c] = "short"
		case column.Natural < unwrapped:
			classes[c] = "whole"
		default:
			classes[c] = "long"
		}
	}
	w.open("div", class)
	w.element("div", "caption", t.Caption, 0)
	w.WriteString(`<div class="scroll"><table>`)
	if len(t.Header) > 0 {
		w.WriteString("<thead><tr>")
		for c, cell := range t.Header {
			w.cell("th", classes[c], cell)
		}
		w.WriteString("</tr></thead>")
	}
	for _, row := range t.Rows {
		w.WriteString("\n<tr>")
		for c, cell := range row {
			if c == 0 && t.RowHeaders {
				w.cell(`th scope="row"`, classes[c], cell)
			} else {
				w.cell("td", classes[c], cell)
			}
		}
		w.WriteString("</tr>")
	}
	w.WriteString("</table></div></div>")
}

// figure sets consecutive figures side by side, as far as they fit.
func (w *writer) figure(ctx context.Context, f sheet.Figure) error {
	s, err := layout.Draw(ctx, f.Drawing, w.options)
	if errors.Is(err, layout.ErrTooLarge) {
		w.endRow()
		return w.blocks(ctx, layout.Instead(f))
	} else if err != nil {
		return err
	}
	size := s.Bounds.Size()
	if size.X*s.LeastScale() > layout.Upright.X {
		w.endRow()
		defer w.endRow()
		w.open("div", "figures turned")
	} else if !w.inRow {
		w.open("div", "figures")
	}
	w.inRow = true
	step := min(int(size.X*s.LeastScale()*svg.PixelsPerPoint/widthStep), widthSteps)
	w.widths[step] = true
	w.WriteString(`<figure><div class="scroll">`)
	svg.Inline(&w.Buffer, s, f.Caption.String(), fmt.Sprint("w", step), &w.used)
	w.WriteString("</div>")
	w.element("figcaption", "", layout.Caption(f, s), 0)
	w.WriteString("</figure>")
	return nil
}
