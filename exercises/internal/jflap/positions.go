package jflap

import (
	"math"

	"github.com/flc-workbench/flc/automata/pushdown"
)

type point struct{ x, y int }

// positions places the states on an ellipse, breadth first from the initial one
// at the left. JFLAP draws an arc as a straight line, and no such line meets a
// third point of an ellipse. A larger automaton goes in columns, by distance.
func positions(a *pushdown.Automaton) []point {
	const margin, gap, mostOnEllipse = 90, 150, 12
	order, depth := breadthFirst(a)
	at := make([]point, len(order))
	if n := float64(len(order)); len(order) <= mostOnEllipse {
		radius := max(gap*n/(2*math.Pi), gap*0.6)
		for i, q := range order {
			// States take the upper and the lower half in turn, so that distance grows to the right.
			angle := 2 * math.Pi / n * float64((i+1)/2) * float64(1-2*(i%2))
			at[q] = point{margin + int(math.Round(1.4*radius*(1-math.Cos(angle)))), margin + int(math.Round(radius*(1+math.Sin(angle))))}
		}
		return at
	}
	rows := map[int]int{}
	for _, q := range order {
		// Every other column and row is shifted, so that few arcs run along one.
		column, row := depth[q], rows[depth[q]]
		at[q] = point{margin + column*gap*4/3 + row%2*gap/3, margin + row*gap*4/5 + column%2*gap*2/5}
		rows[column]++
	}
	return at
}

// breadthFirst lists every state, the unreachable ones last, and gives each one's distance from the start.
func breadthFirst(a *pushdown.Automaton) (order, depth []int) {
	next := make([][]int, len(a.Names))
	for _, m := range a.Moves {
		next[m.From] = append(next[m.From], m.To)
	}
	met := make([]bool, len(a.Names))
	order, depth, met[a.Initial[0]] = []int{a.Initial[0]}, make([]int, len(a.Names)), true
	for i := 0; i < len(order); i++ {
		for _, q := range next[order[i]] {
			if !met[q] {
				met[q], depth[q], order = true, depth[order[i]]+1, append(order, q)
			}
		}
	}
	beyond := depth[order[len(order)-1]] + 1
	for q := range met {
		if !met[q] {
			depth[q], order = beyond, append(order, q)
		}
	}
	return order, depth
}
