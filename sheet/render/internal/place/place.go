// Package place decides where the nodes of a graph go. It offers several ways;
// which one draws best is known only once the arcs are routed.
package place

import (
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

// Graph is what placing needs to know of a graph.
type Graph struct {
	Nodes []Node
	Links []Link
}

// Node is a box to place.
type Node struct {
	Size    geom.Point
	Initial bool
}

// Link is an arc or a loop, with the size of its label.
type Link struct {
	From, To int
	Label    geom.Point
}

// Sketch returns the centres of the nodes. A spread above 1 widens the gaps between them.
type Sketch func(spread float64) []geom.Point

// The least gaps between nodes, and the room that a loop takes, in points.
const (
	columnGap = 36
	rowGap    = 32
	loopRoom  = 20
)

// cell is a place on a lattice.
type cell struct{ column, row int }

// sketch gives each column and each row of a lattice the room that its nodes and labels need.
func (g Graph) sketch(cells []cell) Sketch {
	columns, rows := make([]int, len(cells)), make([]int, len(cells))
	for i, c := range cells {
		columns[i], rows[i] = c.column, c.row
	}
	return func(spread float64) []geom.Point {
		xs, ys := g.across(columns, spread), g.down(rows, spread)
		centres := make([]geom.Point, len(cells))
		for i := range centres {
			centres[i] = geom.Pt(xs[i], ys[i])
		}
		return centres
	}
}

func (g Graph) across(columns []int, spread float64) []float64 {
	return g.axis(columns, func(p geom.Point) float64 { return p.X }, columnGap*spread, func(l Link) (between, beside float64) {
		if l.From == l.To {
			return 0, (l.Label.X/2 + 14) * spread
		}
		return (l.Label.X + 20) * spread, (l.Label.X + 24) * spread
	})
}

func (g Graph) down(rows []int, spread float64) []float64 {
	return g.axis(rows, func(p geom.Point) float64 { return p.Y }, rowGap*spread, func(l Link) (between, beside float64) {
		if l.From == l.To {
			return 0, g.Nodes[l.From].Size.Y/2 + (loopRoom+l.Label.Y+10)*spread
		}
		return (l.Label.Y + 22) * spread, (l.Label.Y + 26) * spread
	})
}

// axis returns each node's coordinate, given its line. A link asks for room between
// its ends if they are on different lines, and else beside the line that they share.
func (g Graph) axis(lines []int, along func(geom.Point) float64, gap float64, needs func(Link) (between, beside float64)) []float64 {
	n := slices.Max(lines) + 1
	half, side, at := make([]float64, n), make([]float64, n), make([]float64, n)
	for i, line := range lines {
		half[line] = max(half[line], along(g.Nodes[i].Size)/2)
	}
	for _, l := range g.Links {
		if _, beside := needs(l); lines[l.From] == lines[l.To] {
			side[lines[l.From]] = max(side[lines[l.From]], beside)
		}
	}
	for line := 1; line < n; line++ {
		at[line] = at[line-1] + max(half[line-1]+gap+half[line], side[line], side[line-1])
		for _, l := range g.Links {
			if a, b := lines[l.From], lines[l.To]; a != b && max(a, b) == line {
				between, _ := needs(l)
				at[line] = max(at[line], at[min(a, b)]+between+along(g.Nodes[l.From].Size.Add(g.Nodes[l.To].Size))/2)
			}
		}
	}
	coordinates := make([]float64, len(lines))
	for i, line := range lines {
		coordinates[i] = at[line]
	}
	return coordinates
}

// Breadth returns the nodes in breadth-first order from the initial ones, and each one's parent or -1.
func (g Graph) Breadth() (order, parent []int) {
	parent = slices.Repeat([]int{-1}, len(g.Nodes))
	seen := make([]bool, len(g.Nodes))
	visit := func(v, from int) {
		if !seen[v] {
			seen[v], parent[v], order = true, from, append(order, v)
		}
	}
	for v, n := range g.Nodes {
		if n.Initial {
			visit(v, -1)
		}
	}
	for next := range g.Nodes {
		if next == len(order) {
			visit(slices.Index(seen, false), -1)
		}
		for _, l := range g.Links {
			if l.From == order[next] {
				visit(l.To, l.From)
			}
		}
	}
	return order, parent
}

// pairs returns the links between distinct nodes, once for both directions.
func (g Graph) pairs() [][2]int {
	var pairs [][2]int
	for _, l := range g.Links {
		if l.From != l.To && !slices.Contains(pairs, [2]int{l.From, l.To}) && !slices.Contains(pairs, [2]int{l.To, l.From}) {
			pairs = append(pairs, [2]int{l.From, l.To})
		}
	}
	return pairs
}

// ranked numbers the distinct values from 0, in order.
func ranked[T int | float64](values []T) []int {
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	ranks := make([]int, len(values))
	for i, v := range values {
		ranks[i], _ = slices.BinarySearch(distinct, v)
	}
	return ranks
}
