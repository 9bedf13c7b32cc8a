package attr

import "slices"

// Arc is a dependency: To is computed from From.
type Arc struct{ From, To int }

// Dependencies returns the arcs of the rule's dependency graph, between indices into Occurrences.
func (r *Rule) Dependencies() []Arc {
	var arcs []Arc
	for _, e := range r.Equations {
		for _, from := range e.reads {
			arcs = append(arcs, Arc{from, e.Target})
		}
	}
	return arcs
}

func (r *Rule) arcs() (count int) {
	for _, e := range r.Equations {
		count += len(e.reads)
	}
	return count
}

// graph lists the successors of each node.
type graph [][]int

func graphOf(nodes int, arcs []Arc) graph {
	degree, store := make([]int, nodes), make([]int, len(arcs))
	for _, a := range arcs {
		degree[a.From]++
	}
	g := make(graph, nodes)
	for v, d := range degree {
		g[v], store = store[:0:d], store[d:]
	}
	for _, a := range arcs {
		g[a.From] = append(g[a.From], a.To)
	}
	return g
}

// sorted returns the nodes in topological order, without those that a cycle holds back.
func (g graph) sorted() []int {
	waiting, order := make([]int, len(g)), make([]int, 0, len(g))
	for _, next := range g {
		for _, w := range next {
			waiting[w]++
		}
	}
	// A node that becomes free ahead of the sweep waits for it, so the order stays close to the numbering.
	for v := range g {
		if waiting[v] > 0 {
			continue
		}
		order = append(order, v)
		for i := len(order) - 1; i < len(order); i++ {
			for _, w := range g[order[i]] {
				if waiting[w]--; waiting[w] == 0 && w < v {
					order = append(order, w)
				}
			}
		}
	}
	return order
}

// search returns, for each node that a path of at least one arc leads to, the one before it on a shortest path; for the others -1.
func (g graph) search(from int) []int {
	before := slices.Repeat([]int{-1}, len(g))
	for queue := []int{from}; len(queue) > 0; queue = queue[1:] {
		for _, w := range g[queue[0]] {
			if before[w] < 0 {
				before[w], queue = queue[0], append(queue, w)
			}
		}
	}
	return before
}

// pathTo reads a path, with both its ends, off the result of a search.
func pathTo(before []int, from, to int) []int {
	path := []int{to}
	for v := before[to]; v != from; v = before[v] {
		path = append(path, v)
	}
	path = append(path, from)
	slices.Reverse(path)
	return path
}

// cycle returns a path that ends where it starts, or nil.
func (g graph) cycle() []int {
	order := g.sorted()
	if len(order) == len(g) {
		return nil
	}
	// Each node that is held back has a predecessor that is too, so walking backwards ends on a cycle.
	free, before, v := make([]bool, len(g)), make([]int, len(g)), 0
	for _, v := range order {
		free[v] = true
	}
	for u, next := range g {
		for _, w := range next {
			if !free[u] {
				before[w], v = u, w
			}
		}
	}
	for range g {
		v = before[v]
	}
	for start, u := v, before[v]; u != start; u = before[u] {
		v = min(v, u)
	}
	return pathTo(g.search(v), v, v)
}
