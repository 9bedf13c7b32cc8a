// Package dot writes a graph or a tree in Graphviz's language, for Graphviz to lay out.
package dot

import (
	"errors"
	"fmt"
	"html"
	"strings"
	"unicode"

	"github.com/emicklei/dot"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

var alert = fmt.Sprintf("#%06x", ink.Alert.RGB())

// Figure returns a drawing as DOT.
func Figure(d sheet.Drawing, o layout.Options) ([]byte, error) {
	out := dot.NewGraph(dot.Directed)
	switch d := d.(type) {
	case sheet.Graph:
		if err := layout.Check(d); err != nil {
			return nil, err
		}
		graph(out, d, o)
	case sheet.Tree:
		out.Attr("ordering", "out")
		tree(out, d, new(int))
	default:
		return nil, errors.New("only a graph or a tree can be written as DOT; use SVG, TikZ or PDF")
	}
	return []byte(out.String()), nil
}

// label returns a text for a quoted string, in which Graphviz still reads entities.
func label(t sheet.Text) string {
	s := strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, typeset.Clean(t.String()))
	if s == "" {
		return " " // an empty label would show the node's name
	}
	return strings.ReplaceAll(s, "&", "&amp;")
}

// markup returns a text for an HTML label, in which Graphviz still reads backslashes.
func markup(t sheet.Text) string {
	return strings.NewReplacer("\n", "<br/>", `\`, `\\`).Replace(html.EscapeString(typeset.Clean(t.String()))) + " "
}

func id(n int) string { return fmt.Sprintf("%07d", n) } // the library sorts nodes by name

func graph(out *dot.Graph, g sheet.Graph, o layout.Options) {
	if !g.Downward {
		out.Attr("rankdir", "LR")
	}
	homes := map[int]*dot.Graph{}
	for r, row := range g.Rows {
		cluster := out.Subgraph(id(r), dot.ClusterOption{})
		cluster.Attr("label", label(row.Label))
		for _, v := range row.Nodes {
			homes[v] = cluster
		}
	}
	nodes := make([]dot.Node, len(g.Nodes))
	for v, n := range g.Nodes {
		home := out
		if homes[v] != nil {
			home = homes[v]
		}
		nodes[v] = node(home.Node(id(v)), n, o)
		loose := func(end string, t sheet.Text) dot.Node {
			return home.Node(id(v)+end).Attr("label", label(t)).Attr("shape", "plain")
		}
		if n.Initial {
			home.Edge(loose("in", nil), nodes[v])
		}
		if n.Final && !o.DoubleCircles || len(n.Exit) > 0 {
			home.Edge(nodes[v], loose("out", n.Exit))
		}
	}
	for _, e := range layout.Merged(g.Edges) {
		edge, colour := out.Edge(nodes[e.From], nodes[e.To]).Attr("label", label(e.Label)), "black"
		if e.Alert {
			colour = alert
			edge.Attr("color", colour).Attr("fontcolor", colour)
		}
		if e.Double {
			edge.Attr("color", colour+":invis:"+colour)
		}
		if e.Dashed {
			edge.Attr("style", "dashed")
		}
		if homes[e.From] != homes[e.To] {
			edge.Attr("constraint", "false")
		}
	}
}

func node(out dot.Node, n sheet.Node, o layout.Options) dot.Node {
	shape := map[sheet.Shape]string{sheet.Round: "ellipse", sheet.Box: "box", sheet.Bare: "plaintext"}[n.Shape]
	if n.Shape == sheet.Round && len([]rune(n.Label.String())) <= 3 {
		shape = "circle"
	}
	out.Attr("label", label(n.Label)).Attr("shape", shape)
	if len(n.Base)+len(n.Closure) > 0 {
		out.Attr("label", mState(n)).Attr("shape", "plain")
	}
	if n.Final && o.DoubleCircles {
		out.Attr("peripheries", "2")
	}
	if len(n.Remark) > 0 {
		out.Attr("xlabel", label(n.Remark))
	}
	if n.Alert {
		out.Attr("color", alert).Attr("fontcolor", alert)
	}
	return out
}

func mState(n sheet.Node) dot.HTML {
	var b strings.Builder
	fmt.Fprintf(&b, `<table border="0" cellborder="1" cellspacing="0"><tr><td colspan="2">%s</td></tr>`, markup(n.Label))
	for i, items := range [][]sheet.Item{n.Base, n.Closure} {
		if i == 1 && len(items) > 0 {
			b.WriteString(`<tr><td colspan="2" cellpadding="0" height="4"></td></tr>`)
		}
		for _, it := range items {
			state := markup(it.State)
			if len(it.State) > 0 && it.State[0].Style&sheet.Circled != 0 {
				state = "(" + strings.TrimSpace(state) + ")"
			}
			fmt.Fprintf(&b, "<tr><td>%s</td><td>%s</td></tr>", state, markup(it.LookAhead))
		}
	}
	return dot.HTML(b.String() + "</table>")
}

func tree(out *dot.Graph, t sheet.Tree, count *int) dot.Node {
	*count++
	n := out.Node(id(*count)).Attr("shape", "plaintext").Attr("label", label(t.Label))
	if len(t.Left)+len(t.Right) > 0 {
		column := func(values []sheet.Text) string { return markup(sheet.Join(values, sheet.Plain("\n"))) }
		n.Attr("label", dot.HTML(fmt.Sprintf(`<table border="0"><tr><td>%s</td><td><b>%s</b></td><td>%s</td></tr></table>`, column(t.Left), markup(t.Label), column(t.Right))))
	}
	if t.Alert {
		n.Attr("fontcolor", alert)
	}
	for _, c := range t.Children {
		out.Edge(n, tree(out, c, count)).Attr("dir", "none")
	}
	return n
}
