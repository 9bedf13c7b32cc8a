package show

import (
	"maps"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// mostDrawnInstances is the size past which a dependency graph is a tangle.
const mostDrawnInstances = 40

// Instance sets an attribute of a node: pv.3.
func Instance(t *attr.Tree, i int) sheet.Text { return sheet.Math(t.Name(i)) }

// TreeNode sets a node with its number: 3:L. A terminal without attributes needs none.
func TreeNode(n *attr.Node) sheet.Text {
	if n.Symbol.Terminal && len(n.Symbol.Attributes) == 0 {
		return AttributeSymbol(n.Symbol)
	}
	return slices.Concat(sheet.Plain(strconv.Itoa(n.Number)+":"), AttributeSymbol(n.Symbol))
}

// Decorated returns a tree with the left attributes to the left of each node and
// the others to its right. value sets an instance's value, or gives nil to leave
// it out. The nodes of the alerted instances are marked.
func Decorated(t *attr.Tree, caption sheet.Text, value func(instance int) sheet.Text, alerted ...int) sheet.Block {
	if len(t.Nodes) > MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The tree is too large for a page: it has {}.", Count(len(t.Nodes), "node"))}
	}
	var draw func(n *attr.Node) sheet.Tree
	draw = func(n *attr.Node) sheet.Tree {
		node := sheet.Tree{Label: TreeNode(n)}
		for i, a := range n.Symbol.Attributes {
			line, v := sheet.Math(a.Name), value(n.First+i)
			if v != nil {
				line = T("${} = {}$", line, v)
			}
			if slices.Contains(alerted, n.First+i) {
				line, node.Alert = line.With(sheet.Alert), true
			}
			if a.Kind == attr.Left {
				node.Left = append(node.Left, line)
			} else {
				node.Right = append(node.Right, line)
			}
		}
		for _, child := range n.Places[min(1, len(n.Places)):] {
			node.Children = append(node.Children, draw(&t.Nodes[child]))
		}
		if len(n.Places) == 1 {
			node.Children = []sheet.Tree{{Label: Epsilon()}}
		}
		return node
	}
	return sheet.Figure{Caption: caption, Drawing: draw(&t.Nodes[0])}
}

// Decoration returns a decorated tree with its values.
func Decoration(d *attr.Decoration, caption sheet.Text, alerted ...int) sheet.Block {
	return Decorated(d.Tree, caption, func(i int) sheet.Text { return Value(d.Values[i], 28) }, alerted...)
}

// dependencyDrawing is a syntax tree with each symbol between its left and its right attributes.
type dependencyDrawing struct{ sheet.Graph }

// newDependencyDrawing starts with one node for each attribute.
func newDependencyDrawing(n int, label func(int) sheet.Text) *dependencyDrawing {
	d := &dependencyDrawing{}
	for i := range n {
		d.Nodes = append(d.Nodes, sheet.Node{Label: label(i), Shape: sheet.Bare})
	}
	return d
}

// place adds a symbol, whose attributes start at node first, under a site. It returns the new site.
func (d *dependencyDrawing) place(parent int, s *attr.Symbol, label sheet.Text, first int) int {
	site := sheet.Site{Parent: parent, Symbol: len(d.Nodes)}
	for i, a := range s.Attributes {
		if a.Kind == attr.Left {
			site.Left = append(site.Left, first+i)
		} else {
			site.Right = append(site.Right, first+i)
		}
	}
	d.Nodes, d.Sites = append(d.Nodes, sheet.Node{Label: label, Shape: sheet.Box}), append(d.Sites, site)
	return len(d.Sites) - 1
}

func (d *dependencyDrawing) figure(caption sheet.Text, arcs, dashed, alerted []attr.Arc) sheet.Block {
	var listed []sheet.Text
	for i, a := range slices.Concat(arcs, dashed) {
		d.Edges = append(d.Edges, sheet.Edge{From: a.From, To: a.To, Dashed: i >= len(arcs), Alert: slices.Contains(alerted, a)})
		listed = append(listed, T("${} → {}$", d.Nodes[a.From].Label, d.Nodes[a.To].Label))
	}
	if len(listed) == 0 {
		listed = append(listed, T("no dependency"))
	}
	return sheet.Figure{Caption: caption, Drawing: d.Graph, Plain: sheet.Join(listed, sheet.Plain(", ")).String()}
}

// Along returns the arcs of a path.
func Along(path []int) []attr.Arc {
	var arcs []attr.Arc
	for i := 1; i < len(path); i++ {
		arcs = append(arcs, attr.Arc{From: path[i-1], To: path[i]})
	}
	return arcs
}

// RuleGraph returns the dependency graph of a rule, with more arcs dashed and some marked.
func RuleGraph(r *attr.Rule, caption sheet.Text, dashed, alerted []attr.Arc) sheet.Block {
	if len(r.Occurrences) > mostDrawnInstances || len(r.Symbols) > mostDrawnInstances {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The graph of rule {} is too large to draw.", Int(r.Number))}
	}
	d, first := newDependencyDrawing(len(r.Occurrences), func(o int) sheet.Text { return Occurrence(r, o) }), 0
	for place, s := range r.Symbols {
		if !s.Terminal || len(s.Attributes) > 0 {
			d.place(0, s, Place(r, place), first)
		}
		first += len(s.Attributes)
	}
	return d.figure(caption, r.Dependencies(), dashed, alerted)
}

// TreeGraph returns the dependency graph of a tree, with a cycle marked if it has one.
func TreeGraph(t *attr.Tree, caption sheet.Text) sheet.Block {
	if t.Instances() > mostDrawnInstances || len(t.Nodes) > MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The dependency graph of the tree is too large to draw: it has {}.", Count(t.Instances(), "attribute"))}
	}
	d := newDependencyDrawing(t.Instances(), func(i int) sheet.Text { return Instance(t, i) })
	var visit func(parent int, n *attr.Node)
	visit = func(parent int, n *attr.Node) {
		if n.Rule != nil || len(n.Symbol.Attributes) > 0 {
			site := d.place(parent, n.Symbol, TreeNode(n), n.First)
			for _, child := range n.Places[min(1, len(n.Places)):] {
				visit(site, &t.Nodes[child])
			}
		}
	}
	visit(0, &t.Nodes[0])
	return d.figure(caption, t.Dependencies(), nil, Along(t.Cycle()))
}

// SiblingGraph returns the sibling graph of a rule.
func SiblingGraph(s *attr.Sweep) sheet.Block {
	var g sheet.Graph
	var listed []sheet.Text
	node := map[int]int{}
	for place, x := range s.Rule.Symbols {
		if place > 0 && (!x.Terminal || slices.ContainsFunc(s.Siblings, func(a attr.Arc) bool { return a.From == place })) {
			node[place], g.Nodes = len(g.Nodes), append(g.Nodes, sheet.Node{Label: Place(s.Rule, place)})
		}
	}
	for _, a := range s.Siblings {
		g.Edges, listed = append(g.Edges, sheet.Edge{From: node[a.From], To: node[a.To]}), append(listed, T("${} → {}$", Place(s.Rule, a.From), Place(s.Rule, a.To)))
	}
	return sheet.Figure{Caption: T("Sibling graph of rule {}", Int(s.Rule.Number)), Drawing: g, Plain: Commas(listed).String()}
}

// TreeText sets a tree in its notation, within a sentence.
func TreeText(t *grammar.Tree) sheet.Text {
	const most = 400
	text := []rune(t.String())
	if len(text) > most {
		text = append(text[:most], '…')
	}
	return sheet.Plain(string(text)).With(sheet.Mono)
}

// Presets sets "v = 20, 50; w = 1".
func Presets(presets attr.Presets) sheet.Text {
	return sheet.Join(Each(slices.Sorted(maps.Keys(presets)), func(name string) sheet.Text {
		return T("${} = {}$", sheet.Math(name), Commas(Each(presets[name], func(v attr.Value) sheet.Text { return Value(v, 40) })))
	}), sheet.Plain("; "))
}
