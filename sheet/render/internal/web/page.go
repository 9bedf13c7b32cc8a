// Package web writes a document as HTML that needs no script, no style attribute and no other file.
package web

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"strings"
	"sync"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/svg"
)

var (
	//go:embed sheet.css
	sheetCSS string
	//go:embed page.css
	pageCSS string
)

// A figure shrinks with the screen only while it can be read; then it scrolls.
// Its least width is a class, in steps, since a strict policy forbids style attributes.
const widthStep, widthSteps = 60, 24

func widthRule(step int) string {
	if step == widthSteps {
		return fmt.Sprintf("@media screen{.flc .w%d{max-width:none}}\n", step)
	}
	return fmt.Sprintf("@media screen{.flc .w%d{min-width:%dpx}}\n", step, step*widthStep)
}

// Stylesheet returns the CSS for any fragment, with the glyphs that exams use.
var Stylesheet = sync.OnceValue(func() string {
	var repertoire strings.Builder
	for _, span := range [][2]rune{{' ', '~'}, {'\u00a0', 'ÿ'}, {'Α', 'ω'}} {
		for r := span[0]; r <= span[1]; r++ {
			repertoire.WriteRune(r)
		}
	}
	repertoire.WriteString("–—‘’“”•…′←→↔↦⇐⇒⇔⇝⇢∀∃∅∈∉−∖∗∘∞∧∨∩∪≠≡≤≥⊂⊃⊆⊇⊢⊣⊥⋯⟨⟩✓✗₀₁₂₃₄₅₆₇₈₉")
	var used font.Usage
	for _, face := range []font.Face{font.Roman, font.Italic, font.Bold, font.Mono} {
		used.Add(face, repertoire.String())
	}
	css := sheetCSS
	for step := range widthSteps + 1 {
		css += widthRule(step)
	}
	return css + svg.FontFaces(&used)
})

// Fragment returns blocks as one element.
func Fragment(ctx context.Context, blocks []sheet.Block, o layout.Options) ([]byte, error) {
	w := &writer{options: o}
	w.WriteString("<div class=\"flc\">\n")
	err := w.blocks(ctx, blocks)
	w.WriteString("</div>\n")
	return w.Bytes(), err
}

// Page returns a whole document.
func Page(ctx context.Context, doc *sheet.Document, o layout.Options) ([]byte, error) {
	w := &writer{options: o, anchors: true}
	if doc.Title != "" || len(doc.Subtitle) > 0 {
		w.WriteString("<header>\n")
		w.element("h1", "", sheet.Plain(doc.Title), sheet.Bold)
		w.element("p", "", doc.Subtitle, 0)
		w.WriteString("</header>\n")
	}
	top := w.Len()
	w.WriteString("<main>\n")
	if err := w.blocks(ctx, doc.Blocks); err != nil {
		return nil, err
	}
	w.WriteString("</main>\n")
	end := w.Len()
	w.contents()

	var out bytes.Buffer
	paper := "A4"
	if o.Letter {
		paper = "letter"
	}
	fmt.Fprintf(&out, `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
%s@page{size:%s;margin:18mm}
%s`, escape(doc.Title), sheetCSS, paper, pageCSS)
	for step, used := range w.widths {
		if used {
			out.WriteString(widthRule(step))
		}
	}
	b := w.Bytes()
	fmt.Fprintf(&out, "%s</style>\n</head>\n<body class=\"flc\">\n%s%s%s</body>\n</html>\n", svg.FontFaces(&w.used), b[:top], b[end:], b[top:end])
	return out.Bytes(), nil
}

// contents lists the exercises and their questions, if there are enough to need it.
func (w *writer) contents() {
	if len(w.headings) < 2 {
		return
	}
	w.used.Add(font.Roman, "Contents")
	w.WriteString("<nav aria-label=\"Contents\"><details open><summary>Contents</summary><ol>\n")
	nested := false
	for i, h := range w.headings {
		fmt.Fprintf(&w.Buffer, `<li><a href="#s%d">`, i+1)
		w.element("span", "number", sheet.Plain(h.Number), 0)
		w.WriteByte(' ')
		w.text(h.Text, 0)
		w.WriteString("</a>")
		switch deeper := i+1 < len(w.headings) && w.headings[i+1].Level > 1; {
		case h.Level <= 1 && deeper:
			w.WriteString("<ol>\n")
			nested = true
		case nested && !deeper:
			w.WriteString("</li></ol></li>\n")
			nested = false
		default:
			w.WriteString("</li>\n")
		}
	}
	w.WriteString("</ol></details></nav>\n")
}
