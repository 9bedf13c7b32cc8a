// Package svg draws a scene as SVG, with no script and no style attribute.
package svg

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"strings"

	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// PixelsPerPoint enlarges a figure for a screen, where its 10 pt labels become 15 px.
const PixelsPerPoint = 1.5

const (
	serif = "flc,flc-symbols,DejaVu Serif Condensed,DejaVu Serif,Georgia,serif"
	mono  = "flc-mono,DejaVu Sans Mono,monospace"
)

// File returns a scene as a file of its own, with the glyphs that it needs.
func File(s *scene.Scene, title string) []byte {
	var body, out bytes.Buffer
	var used font.Usage
	draw(&body, s.Paint(), &used)
	open(&out, s, title, ` xmlns="http://www.w3.org/2000/svg"`)
	fmt.Fprintf(&out, "<style>%s</style>\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n%s</svg>\n", FontFaces(&used), &body)
	return out.Bytes()
}

// Inline writes a scene into a page, and notes the glyphs that the page must embed.
func Inline(w *bytes.Buffer, s *scene.Scene, title, class string, used *font.Usage) {
	open(w, s, title, ` class="`+class+`"`)
	draw(w, s.Paint(), used)
	w.WriteString("</svg>")
}

// FontFaces returns the CSS that embeds the glyphs used.
func FontFaces(used *font.Usage) string {
	descriptors := [font.Faces]string{"flc", "flc;font-style:italic", "flc;font-weight:bold", "flc;font-style:italic;font-weight:bold", "flc-mono", "flc-symbols"}
	var b strings.Builder
	for face := range font.Faces {
		if subset := used.Subset(face); subset != nil {
			fmt.Fprintf(&b, "@font-face{font-family:%s;src:url(data:font/woff;base64,%s)}\n", descriptors[face], base64.StdEncoding.EncodeToString(subset.WOFF()))
		}
	}
	return b.String()
}

func number(x float64) string { return geom.Format(x, 1) }

func open(w *bytes.Buffer, s *scene.Scene, title, attributes string) {
	size := s.Bounds.Size()
	fmt.Fprintf(w, `<svg%s role="img" width="%.0f" height="%.0f" viewBox="0 0 %s %s" font-family="%s" font-size="10" text-rendering="geometricPrecision">`,
		attributes, size.X*PixelsPerPoint, size.Y*PixelsPerPoint, number(size.X), number(size.Y), serif)
	if title != "" {
		fmt.Fprintf(w, "<title>%s</title>", html.EscapeString(typeset.Clean(title)))
	}
	w.WriteByte('\n')
}

func paint(c ink.Colour) string {
	switch c {
	case ink.None:
		return "none"
	case ink.Black:
		return "#000"
	}
	return fmt.Sprintf("#%06x", c.RGB())
}

func draw(w *bytes.Buffer, p ink.Picture, used *font.Usage) {
	for _, s := range p.Shapes {
		fmt.Fprintf(w, `<path d="%s" fill="%s"`, pathData(s.Path), paint(s.Fill))
		if s.Line != ink.None {
			fmt.Fprintf(w, ` stroke="%s" stroke-width="%s"`, paint(s.Line), geom.Format(s.Width, 2))
		}
		if s.Dashed {
			fmt.Fprintf(w, ` stroke-dasharray="%g %g"`, ink.Dash, ink.DashGap)
		}
		w.WriteString("/>\n")
	}
	for _, r := range p.Runs {
		text(w, r, used)
	}
}

func pathData(p geom.Path) string {
	point := func(q geom.Point) string { return number(q.X) + " " + number(q.Y) }
	var d strings.Builder
	d.WriteString("M" + point(p.Start()))
	for _, c := range p {
		if c.Straight() {
			d.WriteString("L" + point(c[3]))
		} else {
			d.WriteString("C" + point(c[1]) + " " + point(c[2]) + " " + point(c[3]))
		}
	}
	if p.Closed() {
		d.WriteByte('Z')
	}
	return d.String()
}

func text(w *bytes.Buffer, r ink.Run, used *font.Usage) {
	s, space := strings.Trim(r.Text, " "), r.Face.Advance(' ')*r.Size
	if s == "" {
		return
	}
	used.Add(r.Face, s)
	fmt.Fprintf(w, `<text x="%s" y="%s"`, number(r.At.X+space*float64(strings.Index(r.Text, s))), number(r.At.Y))
	if size := number(r.Size); size != "10" {
		fmt.Fprintf(w, ` font-size="%s"`, size)
	}
	w.WriteString([font.Faces]string{font.Italic: ` font-style="italic"`, font.Bold: ` font-weight="bold"`,
		font.BoldItalic: ` font-style="italic" font-weight="bold"`, font.Mono: ` font-family="` + mono + `"`}[r.Face])
	if r.Colour != ink.Black {
		fmt.Fprintf(w, ` fill="%s"`, paint(r.Colour))
	}
	if len([]rune(s)) > 1 { // so that it fits even where the embedded font is not used
		fmt.Fprintf(w, ` textLength="%s" lengthAdjust="spacingAndGlyphs"`, number(r.Width-space*float64(len(r.Text)-len(s))))
	}
	if strings.Contains(s, "  ") {
		w.WriteString(` xml:space="preserve"`)
	}
	fmt.Fprintf(w, ">%s</text>\n", html.EscapeString(s))
}
