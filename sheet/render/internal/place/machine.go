package place

import "slices"

// Machine lays a small automaton out as a machine of a net is drawn: its first
// path along a line, each alternative on a lane below, and the line folded if it
// is wider than room. Nodes with no initial one among them stay in their order.
func (g Graph) Machine(room float64) Sketch {
	cells := make([]cell, len(g.Nodes))
	start := slices.IndexFunc(g.Nodes, func(n Node) bool { return n.Initial })
	if start < 0 {
		for v := range cells {
			cells[v].column = v
		}
	} else {
		g.lanes(start, cells)
	}
	columns, lanes := make([]int, len(cells)), 1
	for v, c := range cells {
		columns[v], lanes = c.column, max(lanes, c.row+1)
	}
	count, width := slices.Max(columns)+1, slices.Max(g.across(columns, 1))
	if bands := int(width/room) + 1; bands > 1 && count > 3 {
		perBand := max(3, (count+bands-1)/bands)
		for v, c := range cells {
			band, column := c.column/perBand, c.column%perBand
			if band%2 == 1 {
				column = perBand - 1 - column
			}
			cells[v] = cell{column, band*lanes + c.row}
		}
	}
	return g.sketch(cells)
}

// lanes gives each node the column of its longest path from the start, arcs that
// close a cycle left aside, and each chain of nodes the first lane with room for it.
func (g Graph) lanes(start int, cells []cell) {
	forward, finished := g.acyclic(start)
	for _, v := range slices.Backward(finished) {
		for _, w := range forward[v] {
			cells[w].column = max(cells[w].column, cells[v].column+1)
		}
	}
	ahead := make([]int, len(cells)) // the longest path from each node
	for _, v := range finished {
		for _, w := range forward[v] {
			ahead[v] = max(ahead[v], ahead[w]+1)
		}
	}
	placed, taken := make([]bool, len(cells)), map[cell]bool{}
	for _, first := range slices.Backward(finished) {
		var chain []int
		for v := first; v >= 0 && !placed[v]; {
			chain, placed[v] = append(chain, v), true
			next := -1
			for _, w := range forward[v] {
				if !placed[w] && (next < 0 || ahead[w] > ahead[next]) {
					next = w
				}
			}
			v = next
		}
		if chain == nil {
			continue
		}
		lane, from, to := 0, cells[first].column, cells[chain[len(chain)-1]].column
		for column := from; column <= to; column++ {
			if taken[cell{column, lane}] {
				lane, column = lane+1, from-1
			}
		}
		for column := from; column <= to; column++ {
			taken[cell{column, lane}] = true
		}
		for _, v := range chain {
			cells[v].row = lane
		}
	}
}

// acyclic returns the arcs that close no cycle, and the nodes in an order that has
// each one after those that it leads to, and the start as late as can be.
func (g Graph) acyclic(start int) (forward [][]int, finished []int) {
	const unseen, open, closed = 0, 1, 2
	forward = make([][]int, len(g.Nodes))
	state := make([]int, len(g.Nodes))
	var visit func(v int)
	visit = func(v int) {
		if state[v] != unseen {
			return
		}
		state[v] = open
		for _, l := range g.Links {
			if l.From == v && state[l.To] != open {
				forward[v] = append(forward[v], l.To)
				visit(l.To)
			}
		}
		state[v], finished = closed, append(finished, v)
	}
	visit(start)
	for v := range g.Nodes {
		visit(v)
	}
	return forward, finished
}
