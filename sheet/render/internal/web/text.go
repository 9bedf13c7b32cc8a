package web

import (
	"fmt"
	"html"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

func escape(s string) string { return html.EscapeString(typeset.Clean(s)) }

func (w *writer) open(tag, class string) {
	if class == "" {
		fmt.Fprintf(&w.Buffer, "<%s>", tag)
	} else {
		fmt.Fprintf(&w.Buffer, `<%s class="%s">`, tag, class)
	}
}

// element writes a text in a tag, unless it is empty. The style is what the stylesheet gives the tag.
func (w *writer) element(tag, class string, t sheet.Text, style sheet.Style) {
	if t.String() != "" {
		w.open(tag, class)
		w.text(t, style)
		w.WriteString("</" + tag + ">")
	}
}

func (w *writer) text(t sheet.Text, inherited sheet.Style) { w.spans(typeset.Normal(t), inherited) }

func (w *writer) spans(t sheet.Text, inherited sheet.Style) {
	for _, s := range t {
		w.span(s, inherited)
	}
}

func (w *writer) within(tag, class string, t sheet.Text, inherited sheet.Style) {
	if len(t) > 0 {
		w.open(tag, class)
		w.spans(t, inherited)
		w.WriteString("</" + tag + ">")
	}
}

func (w *writer) span(s sheet.Span, inherited sheet.Style) {
	inner := s
	switch {
	case s.Style&sheet.Alert != 0:
		inner.Style &^= sheet.Alert
		w.within("span", "alert", sheet.Text{inner}, inherited)
		return
	case s.Style&sheet.Circled != 0:
		inner.Style &^= sheet.Circled
		w.within("span", "circled", sheet.Text{inner}, inherited)
		return
	case s.Style&sheet.Overline != 0:
		inner.Style, inner.Sup, s.Sub = s.Style&^sheet.Overline, nil, nil
		w.within("span", "overline", sheet.Text{inner}, inherited)
	case typeset.IsArrow(s):
		w.WriteString(`<span class="arrow"><span class="slash">–</span>`)
		w.spans(s.Over, inherited)
		w.WriteString(`<span class="slash">→</span></span>`)
	case typeset.IsStacked(s): // the hidden slash makes a copied fraction read as it is typed
		w.WriteString(`<span class="fraction"><span>`)
		w.spans(s.Over, inherited)
		w.WriteString(`</span><span class="slash">/</span><span>`)
		w.spans(s.Under, inherited)
		w.WriteString("</span></span>")
	default:
		w.characters(s, inherited)
	}
	stacked := len(s.Sub) > 0 && len(s.Sup) > 0
	if stacked {
		w.open("span", "scripts")
	}
	w.within("sub", "", s.Sub, inherited)
	w.within("sup", "", s.Sup, inherited)
	if stacked {
		w.WriteString("</span>")
	}
}

func (w *writer) characters(s sheet.Span, inherited sheet.Style) {
	for _, p := range typeset.Pieces(s) {
		tags := [font.Faces][]string{font.Italic: {"i"}, font.Bold: {"b"}, font.BoldItalic: {"b", "i"}, font.Mono: {"code"}}[p.Face]
		if p.Face == font.Italic && s.Style&sheet.Maths != 0 {
			tags = []string{"var"}
		}
		if inherited&sheet.Bold != 0 && p.Face != font.Mono {
			p.Face |= font.Bold
		}
		w.used.Add(p.Face, p.Text)
		text := strings.ReplaceAll(html.EscapeString(p.Text), "\n", "<br>")
		for _, tag := range tags {
			text = "<" + tag + ">" + text + "</" + tag + ">"
		}
		w.WriteString(text)
	}
}
