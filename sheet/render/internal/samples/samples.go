// Package samples makes seeded random figures, and a document with every kind of block, for tests.
package samples

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/sheet"
)

// Source makes figures. The same seed gives the same ones.
type Source struct{ *rand.Rand }

// New returns a source.
func New(seed uint64) Source { return Source{rand.New(rand.NewPCG(seed, 1))} }

func indexed(base, index string) sheet.Text {
	return sheet.Text{{Text: base, Style: sheet.Maths, Sub: sheet.Math(index)}}
}

func (s Source) pick(from string) string { return string([]rune(from)[s.IntN(len([]rune(from)))]) }

func (s Source) set(most int, member func() sheet.Text) sheet.Text {
	members := make([]sheet.Text, 1+s.IntN(most))
	for i := range members {
		members[i] = member()
	}
	return sheet.Join(members, sheet.Math(" "))
}

func (s Source) terminal() sheet.Text { return sheet.Math(s.pick("abcd⊣")) }

// Regex returns an expression of about n letters.
func (s Source) Regex(n int) sheet.Text {
	if n <= 1 {
		return sheet.Math(s.pick("abc"))
	}
	k := 1 + s.IntN(n-1)
	if s.IntN(3) > 0 {
		return append(s.Regex(k), s.Regex(n-k)...)
	}
	union := sheet.Join([]sheet.Text{s.Regex(k), s.Regex(n - k)}, sheet.Math(" | "))
	return append(append(sheet.Math("("), union...), sheet.Span{Text: ")", Style: sheet.Maths, Sup: sheet.Math("*")})
}

// connected returns n nodes, all reached from the first, with some more arcs.
func (s Source) connected(n, more int, label func() sheet.Text) sheet.Graph {
	g := sheet.Graph{Nodes: make([]sheet.Node, n)}
	for v := range n {
		g.Nodes[v] = sheet.Node{Label: sheet.Math(fmt.Sprint(v + 1)), Initial: v == 0, Final: v == n-1 || s.IntN(5) == 0}
		if v > 0 {
			g.Edges = append(g.Edges, sheet.Edge{From: max(0, v-1-s.IntN(3)), To: v, Label: label()})
		}
	}
	for range more {
		g.Edges = append(g.Edges, sheet.Edge{From: s.IntN(n), To: s.IntN(n), Label: label()})
	}
	return g
}

// Automaton returns an automaton of n states and about twice as many arcs.
func (s Source) Automaton(n int) sheet.Graph {
	return s.connected(n, n, func() sheet.Text { return sheet.Math(s.pick("abc")) })
}

// Subsets returns an automaton whose states are sets of positions.
func (s Source) Subsets(n int) sheet.Graph {
	g := s.Automaton(n)
	for v := range g.Nodes {
		g.Nodes[v].Label = s.set(7, func() sheet.Text { return indexed(s.pick("abc"), s.pick("123456789")) })
	}
	return g
}

// Generalised returns an automaton whose arcs bear expressions.
func (s Source) Generalised(n int) sheet.Graph {
	return s.connected(n, n, func() sheet.Text { return s.Regex(1 + s.IntN(12)) })
}

// Net returns a net of n machines, with call arcs and guide sets if asked.
func (s Source) Net(n int, calls bool) sheet.Graph {
	const names = "SABCDEFGHIJKLMN"
	guide := func() sheet.Text { return append(append(sheet.Math("{"), s.set(3, s.terminal)...), sheet.Math("}")...) }
	var g sheet.Graph
	for _, name := range names[:n] {
		m, first := s.connected(2+s.IntN(4), s.IntN(3), func() sheet.Text { return sheet.Math(s.pick(names[:n] + strings.Repeat("ab", n))) }), len(g.Nodes)
		row := sheet.Row{Label: indexed("M", string(name))}
		for v, node := range m.Nodes {
			if node.Label = indexed(fmt.Sprint(v), string(name)); calls && node.Final {
				node.Exit = guide()
			}
			g.Nodes, row.Nodes = append(g.Nodes, node), append(row.Nodes, first+v)
		}
		for _, e := range m.Edges {
			g.Edges = append(g.Edges, sheet.Edge{From: first + e.From, To: first + max(e.To, 1), Label: e.Label})
		}
		g.Rows = append(g.Rows, row)
	}
	for _, e := range g.Edges {
		if callee := strings.Index(names, e.Label.String()); calls && callee >= 0 {
			g.Edges = append(g.Edges, sheet.Edge{From: e.From, To: g.Rows[callee].Nodes[0], Label: guide(), Dashed: true})
		}
	}
	return g
}

// Pilot returns a graph of n m-states.
func (s Source) Pilot(n int) sheet.Graph {
	g := s.connected(n, 3*n/4, func() sheet.Text { return sheet.Math(s.pick("abcSAB")) })
	items := func(count int) (list []sheet.Item) {
		for range count {
			state := indexed(s.pick("0123"), s.pick("SAB"))
			if s.IntN(4) == 0 {
				state = state.With(sheet.Circled)
			}
			list = append(list, sheet.Item{State: state, LookAhead: s.set(3, s.terminal)})
		}
		return list
	}
	for v := range g.Nodes {
		g.Nodes[v] = sheet.Node{Label: indexed("I", fmt.Sprint(v)), Initial: v == 0, Base: items(min(v, 1+s.IntN(2))), Closure: items(max(1-v, s.IntN(4)))}
		if s.IntN(10) == 0 {
			g.Nodes[v].Alert, g.Nodes[v].Remark = true, sheet.Plain("shift-reduce on a")
		}
	}
	for i := range g.Edges {
		g.Edges[i].Double = s.IntN(8) == 0
	}
	return g
}

// Flow returns a control-flow graph of n statements.
func (s Source) Flow(n int) sheet.Graph {
	g := s.connected(n, n/4, func() sheet.Text { return nil })
	g.Downward = true
	for v := range g.Nodes {
		statement := fmt.Sprintf("%d: %s = %s + 1", v+1, s.pick("abc"), s.pick("abc"))
		g.Nodes[v] = sheet.Node{Label: sheet.Math(statement), Shape: sheet.Box, Initial: v == 0, Final: v == n-1}
	}
	return g
}

// Dependencies returns a dependency graph over a tree of n symbols.
func (s Source) Dependencies(n int) sheet.Graph {
	var g sheet.Graph
	add := func(count int, shape sheet.Shape, names string) (nodes []int) {
		for range count {
			nodes, g.Nodes = append(nodes, len(g.Nodes)), append(g.Nodes, sheet.Node{Label: indexed(s.pick(names), s.pick("012")), Shape: shape})
		}
		return nodes
	}
	for i := range n {
		site := sheet.Site{Parent: max(0, i-1-s.IntN(3)), Symbol: add(1, sheet.Box, "SAB")[0], Left: add(1+s.IntN(2), sheet.Bare, "uv"), Right: add(s.IntN(3), sheet.Bare, "xy")}
		g.Sites = append(g.Sites, site)
		near := slices.Concat(site.Left, site.Right, g.Sites[site.Parent].Left, g.Sites[site.Parent].Right)
		for range 3 {
			g.Edges = append(g.Edges, sheet.Edge{From: near[s.IntN(len(near))], To: near[s.IntN(len(near))]})
		}
	}
	return g
}

// Tree returns a tree of about n nodes, with up to so many attributes on each side of a node.
func (s Source) Tree(n, attributes int) sheet.Tree {
	if n <= 1 {
		if s.IntN(5) == 0 {
			return sheet.Tree{Label: sheet.Text{{Over: s.terminal(), Under: sheet.Math("ε")}}}
		}
		return sheet.Tree{Label: s.terminal()}
	}
	values := func() (list []sheet.Text) {
		for range s.IntN(attributes + 1) {
			list = append(list, sheet.Math(fmt.Sprint(s.pick("vdn"), " = ", s.IntN(200))))
		}
		return list
	}
	t := sheet.Tree{Label: sheet.Math(s.pick("SAB")), Left: values(), Right: values()}
	for n--; n > 0; {
		k := 1 + s.IntN(n)
		t.Children, n = append(t.Children, s.Tree(k, attributes)), n-k
	}
	return t
}
