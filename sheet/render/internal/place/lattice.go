package place

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

// What the annealing minimises, in lengths of one step of the lattice.
const (
	perCrossing = 1.8
	perObstacle = 1.3 // a node in the way of a straight arc
	perBackward = 0.7 // an arc that first reaches a node, and points left
	perOverflow = 0.04
)

type lattice struct {
	Graph
	room          geom.Point
	columns, rows int
	cells         []cell
	at            []geom.Point
	occupant      map[cell]int
	edges         [][2]int
	level         []float64 // how much an edge with a long label would rather be horizontal
	incident      [][]int
	dead          []bool // no arc leaves it
	parent        []int
	girth         float64 // how near a node an arc may pass
	wide, tall    []float64
}

// Lattice puts the nodes on a grid that suits room, by simulated annealing: short
// arcs, few crossings, the initial node on the left. Unlike layers, it folds a
// long graph to fit a page. The same seed gives the same result.
func (g Graph) Lattice(room geom.Point, seed uint64) Sketch {
	n := len(g.Nodes)
	var pitch geom.Point
	for _, node := range g.Nodes {
		pitch = pitch.Add(node.Size.Add(geom.Pt(columnGap, rowGap)).Mul(1 / float64(n)))
	}
	l := &lattice{Graph: g, room: room, edges: g.pairs(), incident: make([][]int, n), occupant: map[cell]int{}, cells: make([]cell, n), at: make([]geom.Point, n)}
	l.columns = min(max(int(room.X/pitch.X+0.3), 2), n)
	l.rows = max(3, (3*n/2+l.columns)/l.columns)
	l.wide, l.tall = make([]float64, l.columns), make([]float64, l.rows)
	l.girth = min(0.55, 0.85*(1-columnGap/pitch.X))
	l.level = make([]float64, len(l.edges))
	for e, p := range l.edges {
		for _, link := range g.Links {
			if p == [2]int{link.From, link.To} || p == [2]int{link.To, link.From} {
				l.level[e] = max(l.level[e], min(link.Label.X/80, 1))
			}
		}
		l.incident[p[0]], l.incident[p[1]] = append(l.incident[p[0]], e), append(l.incident[p[1]], e)
	}
	l.dead = slices.Repeat([]bool{true}, n)
	for _, link := range g.Links {
		l.dead[link.From] = false
	}
	var order []int
	order, l.parent = g.Breadth()
	for i, v := range order {
		l.put(v, cell{i * l.columns / n, i % ((n + l.columns - 1) / l.columns)})
	}
	cells := l.anneal(rand.New(rand.NewPCG(seed, 0)), min(120*n*n, 600*n, 14000))
	columns, rows := make([]int, n), make([]int, n)
	for v, c := range cells {
		columns[v], rows[v] = c.column, c.row
	}
	columns, rows = ranked(columns), ranked(rows)
	for v := range cells {
		cells[v] = cell{columns[v], rows[v]}
	}
	return g.sketch(cells)
}

func (l *lattice) put(v int, c cell) {
	l.cells[v], l.at[v], l.occupant[c] = c, geom.Pt(float64(c.column), float64(c.row)), v
}

// move sends v to a cell, and whoever is there to the cell that v leaves.
func (l *lattice) move(v int, to cell) {
	from := l.cells[v]
	u, taken := l.occupant[to]
	if delete(l.occupant, from); taken {
		l.put(u, from)
	}
	l.put(v, to)
}

func (l *lattice) anneal(random *rand.Rand, steps int) []cell {
	const hot, cold = 2.0, 0.08
	best, total, least := slices.Clone(l.cells), 0.0, 0.0
	for step := range steps {
		v := random.IntN(len(l.cells))
		from, to := l.cells[v], cell{random.IntN(l.columns), random.IntN(l.rows)}
		if edges := l.incident[v]; len(edges) > 0 && random.IntN(3) > 0 {
			near := l.cells[l.edges[edges[random.IntN(len(edges))]][random.IntN(2)]]
			to = cell{min(max(near.column+random.IntN(3)-1, 0), l.columns-1), min(max(near.row+random.IntN(3)-1, 0), l.rows-1)}
		}
		if to == from {
			continue
		}
		u, taken := l.occupant[to]
		if !taken {
			u = v
		}
		change := -l.cost(v, u)
		l.move(v, to)
		change += l.cost(v, u)
		if heat := hot * math.Pow(cold/hot, float64(step)/float64(steps)); change > 0 && random.Float64() >= math.Exp(-change/heat) {
			l.move(v, from)
		} else if total += change; total < least-1e-9 {
			least = total
			copy(best, l.cells)
		}
	}
	return best
}

// cost is the part of the whole cost that depends on where v and u are.
func (l *lattice) cost(v, u int) float64 {
	cost := l.extent()
	touches := func(p [2]int) bool { return p[0] == v || p[1] == v || p[0] == u || p[1] == u }
	for e, p := range l.edges {
		a, b := l.at[p[0]], l.at[p[1]]
		if !touches(p) {
			if cost += l.obstacle(p, v); u != v {
				cost += l.obstacle(p, u)
			}
			continue
		}
		length := geom.Pt(a.X-b.X, 1.12*(a.Y-b.Y)).Len() // a page has more room for width than a reader has for height
		cost += length
		if a.Y != b.Y {
			cost += l.level[e]
		}
		if l.parent[p[1]] == p[0] && b.X < a.X || l.parent[p[0]] == p[1] && a.X < b.X {
			cost += perBackward
		}
		if length < 1.2 {
			continue // an arc between neighbours passes no node, and is seldom crossed
		}
		for w := range l.at {
			cost += l.obstacle(p, w)
		}
		for f, q := range l.edges {
			if (f > e || !touches(q)) && geom.Cross(a, b, l.at[q[0]], l.at[q[1]]) {
				cost += perCrossing
			}
		}
	}
	return cost
}

func (l *lattice) obstacle(p [2]int, w int) float64 {
	a, b, c := l.at[p[0]], l.at[p[1]], l.at[w]
	if (c.X-a.X)*(c.X-b.X) > 0 || (c.Y-a.Y)*(c.Y-b.Y) > 0 || w == p[0] || w == p[1] || c.SegmentGap(a, b) > l.girth {
		return 0
	}
	return perObstacle
}

// extent is the cost of the overall size, and of initial nodes and dead ends away from their
// sides. Being final counts for nothing, so that an automaton and its complement look alike.
func (l *lattice) extent() float64 {
	clear(l.wide)
	clear(l.tall)
	cost, left, right := 0.0, l.columns, 0
	for v, c := range l.cells {
		size := l.Nodes[v].Size
		l.wide[c.column], l.tall[c.row] = max(l.wide[c.column], size.X+columnGap), max(l.tall[c.row], size.Y+rowGap)
		left, right = min(left, c.column), max(right, c.column)
	}
	for v, c := range l.cells {
		if l.Nodes[v].Initial {
			cost += 2.5*float64(c.column-left) + 0.05*float64(c.row)
		} else if l.dead[v] {
			cost += 0.4 * float64(right-c.column)
		}
	}
	var size geom.Point
	for _, w := range l.wide {
		size.X += w
	}
	for _, h := range l.tall {
		size.Y += h
	}
	return cost + 0.008*size.Y + perOverflow*(max(0, size.X-l.room.X)+max(0, size.Y-l.room.Y))
}
