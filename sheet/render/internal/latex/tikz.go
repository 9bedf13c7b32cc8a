package latex

import (
	_ "embed"
	"fmt"
	"math"
	"strings"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

//go:embed figures.tex
var figureMacros string

var colours = [...]string{ink.Black: "black", ink.White: "white", ink.Alert: "flcalert", ink.Accent: "flcaccent", ink.Grey: "flcgrey", ink.Faint: "flcfaint", ink.Tint: "flctint"}

// Figure returns a scene as a TikZ picture to \input.
func Figure(s *scene.Scene, o layout.Options) []byte {
	w := newWriter(o)
	w.picture(s, 1)
	return []byte("% Needs \\usepackage[T1]{fontenc} and \\usepackage{amsmath,amssymb,tikz}.\n" +
		"% Move a node by changing its place: its arcs and labels follow.\n" + figureMacros + w.glyphs() + w.String())
}

func number(x float64) string { return geom.Format(x, 1) }

// pair writes a point with y growing upwards, as in TikZ.
func pair(p geom.Point) string { return "(" + number(p.X) + "," + number(-p.Y) + ")" }

// picture names each node, and places all that belongs to a node or an arc relative to it.
func (w *writer) picture(s *scene.Scene, scale float64) {
	w.WriteString(`\begin{tikzpicture}[flc`)
	if scale < 1 {
		fmt.Fprintf(&w.Buffer, ",scale=%.3f", math.Floor(scale*1000)/1000)
	}
	w.WriteString("]\n")
	for i, n := range s.Nodes {
		w.node(i, n, scale)
	}
	for _, a := range s.Arcs {
		w.arc(s, a)
	}
	for _, l := range s.Labels {
		w.labelAt(l, geom.Point{}, "  ")
	}
	w.WriteString("\\end{tikzpicture}\n")
}

func (w *writer) node(i int, n scene.Node, scale float64) {
	options := []string{fmt.Sprintf("flc size={%s}{%s}", number(n.Size().X), number(n.Size().Y))}
	if isCircle(n) {
		options = append(options, "circle")
	} else if n.Radius > 0 {
		options = append(options, "rounded corners="+number(n.Radius*scale)) // TikZ does not scale corners
	}
	if n.Line != ink.None {
		options = append(options, "draw="+colours[n.Line])
	}
	if n.Fill != ink.None {
		options = append(options, "fill="+colours[n.Fill])
	}
	if n.Double {
		options = append(options, "double", "double distance=1.4")
	}
	labels, content := append(append([]scene.Label(nil), n.Inside...), n.Beside...), ""
	if len(n.Inside) == 1 && len(n.Rules) == 0 {
		options, content, labels = append(options, look(labels[0])...), w.label(labels[0]), labels[1:]
	}
	fmt.Fprintf(&w.Buffer, "  \\node[%s] (n%d) at %s {%s};\n", strings.Join(options, ","), i, pair(n.Centre()), content)
	if len(labels) == 0 && len(n.Rules) == 0 {
		return
	}
	fmt.Fprintf(&w.Buffer, "  \\begin{scope}[shift=(n%d.center)]\n", i)
	from := func(p geom.Point) string { return pair(p.Sub(n.Centre())) }
	if band := n.BandRect(); n.Band > 0 {
		fmt.Fprintf(&w.Buffer, "    \\filldraw[%s,fill=flctint] %s rectangle %s;\n", colours[n.Line], from(band.Min), from(band.Max))
	}
	if bar := n.FilledRect(); n.Filled > 0 {
		fmt.Fprintf(&w.Buffer, "    \\fill[flcaccent] %s rectangle %s;\n", from(bar.Min), from(bar.Max))
	}
	for _, r := range n.Rules {
		fmt.Fprintf(&w.Buffer, "    \\draw[thin,%s] %s -- %s;\n", colours[n.Line], from(r[0]), from(r[1]))
	}
	for _, l := range labels {
		w.labelAt(l, n.Centre(), "    ")
	}
	w.WriteString("  \\end{scope}\n")
}

func isCircle(n scene.Node) bool {
	return math.Abs(n.Size().X-2*n.Radius) < 0.01 && math.Abs(n.Size().Y-2*n.Radius) < 0.01
}

// look returns the options that give a label its size, colour and alignment.
func look(l scene.Label) []string {
	var options []string
	if l.Pen.Size < 10 {
		options = append(options, "flc small")
	}
	if l.Pen.Colour > ink.Black {
		options = append(options, "text="+colours[l.Pen.Colour])
	}
	if len(l.Lines) > 1 {
		options = append(options, "align="+map[typeset.Align]string{typeset.Left: "left", typeset.Centre: "center", typeset.Right: "right"}[l.Align])
	}
	return options
}

// anchored returns a label's options and the point at which it is hung. TeX's fonts
// are narrower than ours, so a label hangs by the side to which it is aligned.
func anchored(l scene.Label) (options string, at geom.Point) {
	at = geom.Pt(l.Rect.Min.X+l.Size().X*float64(l.Align), l.Baseline())
	anchor := "base " + map[typeset.Align]string{typeset.Left: "west", typeset.Right: "east"}[l.Align]
	if len(l.Lines) > 1 {
		anchor, at.Y = strings.TrimPrefix(anchor, "base "), l.Rect.Centre().Y
	}
	list := look(l)
	if anchor != "" {
		list = append(list, "anchor="+strings.TrimSpace(anchor))
	}
	return strings.Join(list, ","), at
}

func (w *writer) label(l scene.Label) string {
	const short = 22 // points; such a label has room to spare in any font
	lines := make([]string, len(l.Lines))
	for i, line := range l.Lines {
		if lines[i] = w.line(line, false); l.Size().X > short {
			lines[i] = `\flcfit{` + number(l.Size().X+1) + "pt}{" + lines[i] + "}"
		}
	}
	return strings.Join(lines, `\\`)
}

func (w *writer) labelAt(l scene.Label, origin geom.Point, indent string) {
	if options, at := anchored(l); !l.Empty() {
		fmt.Fprintf(&w.Buffer, "%s\\node[%s] at %s {%s};\n", indent, options, pair(at.Sub(origin)), w.label(l))
	}
}

func (w *writer) arc(s *scene.Scene, a scene.Arc) {
	options := colours[a.Colour]
	for i, on := range []bool{a.Arrow, a.Dashed, a.Double} {
		if on {
			options += []string{",->", ",dashed", ",double,double distance=1.2"}[i]
		}
	}
	end := func(node, other int, p geom.Point) string {
		if node == scene.Loose {
			node = other
		} else if d := p.Sub(s.Nodes[node].Centre()); isCircle(s.Nodes[node]) {
			return fmt.Sprintf("(n%d.%s)", node, geom.Format(math.Atan2(-d.Y, d.X)*180/math.Pi, 0))
		}
		return fmt.Sprintf("([shift={%s}]n%d.center)", pair(p.Sub(s.Nodes[node].Centre())), node)
	}
	fmt.Fprintf(&w.Buffer, "  \\draw[%s] %s", options, end(a.From, a.To, a.Path.Start()))
	for i, c := range a.Path {
		to := pair(c[3])
		if i == len(a.Path)-1 {
			to = end(a.To, a.From, c[3])
		}
		if c.Straight() {
			w.WriteString(" -- " + to)
			c = geom.Segment(c[0], c[3])
		} else {
			fmt.Fprintf(&w.Buffer, " .. controls +%s and +%s .. %s", pair(c[1].Sub(c[0])), pair(c[2].Sub(c[3])), to)
		}
		for _, l := range a.Labels {
			if curve, t := nearest(a.Path, l.Rect.Centre()); curve == i {
				options, at := anchored(l)
				fmt.Fprintf(&w.Buffer, " node[pos=%g,shift={%s},%s] {%s}", t, pair(at.Sub(c.At(t))), options, w.label(l))
			}
		}
	}
	w.WriteString(";\n")
}

// nearest returns the curve of a path, and the place on it, that come closest to p.
func nearest(path geom.Path, p geom.Point) (curve int, t float64) {
	least := math.Inf(1)
	for i, c := range path {
		for step := range 11 {
			if d := c.At(float64(step) / 10).Sub(p).Len(); d < least {
				least, curve, t = d, i, float64(step)/10
			}
		}
	}
	return curve, t
}
