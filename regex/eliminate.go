package regex

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// labelled is a graph with one expression on each arc. Removing a node from it
// and substituting an unknown in a system of equations are the same step.
type labelled struct {
	out     []map[int]*term
	in      []map[int]bool
	removed []int
	size    int // of all the labels
}

func newLabelled(nodes int) *labelled {
	l := &labelled{out: make([]map[int]*term, nodes), in: make([]map[int]bool, nodes)}
	for q := range nodes {
		l.out[q], l.in[q] = map[int]*term{}, map[int]bool{}
	}
	return l
}

func (l *labelled) clone() *labelled {
	c := &labelled{removed: slices.Clone(l.removed), size: l.size}
	for q := range l.out {
		c.out, c.in = append(c.out, maps.Clone(l.out[q])), append(c.in, maps.Clone(l.in[q]))
	}
	return c
}

func (l *labelled) targets(p int) []int { return slices.Sorted(maps.Keys(l.out[p])) }
func (l *labelled) sources(q int) []int { return slices.Sorted(maps.Keys(l.in[q])) }

// take removes the arc from p to q and returns its label, or nil.
func (l *labelled) take(p, q int) *term {
	t := l.out[p][q]
	if t != nil {
		l.size -= t.size
		delete(l.out[p], q)
		delete(l.in[q], p)
	}
	return t
}

// eliminator does the steps on labelled graphs, within the limits.
type eliminator struct {
	*algebra
	work             *limit.Meter
	largest, deepest int
}

func newEliminator(ctx context.Context, alphabet []string) *eliminator {
	e := &eliminator{newAlgebra(), limit.NewMeter(ctx, limit.Work), limit.Of(ctx, limit.ValueSize), limit.Of(ctx, limit.Nesting)}
	for _, terminal := range alphabet {
		e.symbol(terminal)
	}
	return e
}

// add joins t to the label from p to q.
func (e *eliminator) add(l *labelled, p, q int, t *term) error {
	if old := l.take(p, q); old != nil {
		t = e.union(old, t)
	}
	if t != e.empty {
		l.out[p][q], l.in[q][p], l.size = t, true, l.size+t.size
	}
	switch steps := e.steps; {
	case t.size > 2*e.largest:
		return &limit.Error{Kind: limit.ValueSize, Max: e.largest}
	case t.depth > e.deepest:
		return &limit.Error{Kind: limit.Nesting, Max: e.deepest}
	default:
		e.steps = 0
		return e.work.Add(stepCost * (8 + steps))
	}
}

// stepCost weighs a step of the algebra, which hashes and allocates, against an elementary one.
const stepCost = 8

// arden folds q's loop into its other arcs: X = K X ∪ L gives X = K* L. It reports whether there was a loop.
func (e *eliminator) arden(l *labelled, q int) (bool, error) {
	loop := l.take(q, q)
	if loop == nil {
		return false, nil
	}
	for _, r := range l.targets(q) {
		if err := e.add(l, q, r, e.concat(e.star(loop), l.take(q, r))); err != nil {
			return true, err
		}
	}
	return true, nil
}

// substitute replaces the arc from p to q, which has no loop, by arcs to q's targets.
func (e *eliminator) substitute(l *labelled, p, q int) error {
	prefix := l.take(p, q)
	for _, r := range l.targets(q) {
		if err := e.add(l, p, r, e.concat(prefix, l.out[q][r])); err != nil {
			return err
		}
	}
	return nil
}

func (e *eliminator) remove(l *labelled, q int) error {
	if _, err := e.arden(l, q); err != nil {
		return err
	}
	for _, p := range l.sources(q) {
		if err := e.substitute(l, p, q); err != nil {
			return err
		}
	}
	l.drop(q)
	return nil
}

func (l *labelled) drop(q int) {
	for _, r := range l.targets(q) {
		l.take(q, r)
	}
	l.removed = append(l.removed, q)
}

const (
	// Up to exhaustive nodes every order is tried: 6! is 720.
	exhaustive = 6
	// Up to searched nodes the most promising orders are, and past it the cheapest node goes first.
	searched = 16
)

// bestOrder returns the order of the free nodes that leaves the shortest labels
// once they, and then those in last, are removed. l is not changed.
func (e *eliminator) bestOrder(l *labelled, free, last []int) ([]int, error) {
	if len(free) > searched {
		return e.greedyOrder(l.clone(), free)
	}
	width := 720
	if len(free) > exhaustive {
		width = 12_000 / (len(free) * len(free))
	}
	beam := []*labelled{l}
	for step := range len(free) + len(last) {
		candidates := free
		if step >= len(free) {
			candidates = last[step-len(free):][:1]
		}
		var next []*labelled
		for _, graph := range beam {
			for _, q := range candidates {
				if slices.Contains(graph.removed, q) {
					continue
				}
				c := graph.clone()
				if err := e.remove(c, q); err != nil {
					return nil, err
				}
				next = append(next, c)
			}
		}
		slices.SortStableFunc(next, func(x, y *labelled) int { return cmp.Compare(x.size, y.size) })
		beam = next[:min(len(next), width)]
	}
	return beam[0].removed[len(l.removed):][:len(free)], nil
}

// greedyOrder removes next the node whose labels would be copied least.
func (e *eliminator) greedyOrder(l *labelled, free []int) ([]int, error) {
	weight := func(q int) int {
		copies, loop := 0, 0
		if l.in[q][q] {
			loop = 1
		}
		ins, outs := len(l.in[q])-loop, len(l.out[q])-loop
		for p := range l.in[q] {
			if p != q {
				copies += (l.out[p][q].size + 1) * (outs - 1)
			}
		}
		for r, t := range l.out[q] {
			if r != q {
				copies += (t.size + 1) * (ins - 1)
			} else {
				copies += (t.size + 1) * (ins*outs - 1)
			}
		}
		return copies
	}
	weights := make([]int, len(l.out))
	for _, q := range free {
		weights[q] = weight(q)
	}
	var order []int
	for left := slices.Clone(free); len(left) > 0; {
		q := slices.MinFunc(left, func(p, q int) int { return cmp.Compare(weights[p], weights[q]) })
		left, order = slices.DeleteFunc(left, func(p int) bool { return p == q }), append(order, q)
		neighbours := append(l.sources(q), l.targets(q)...)
		e.steps += len(left) / 2
		if err := e.remove(l, q); err != nil {
			return nil, err
		}
		for _, p := range neighbours {
			weights[p] = weight(p)
		}
	}
	return order, nil
}

// plan returns an order for all the nodes: those in first, then the best order of the others, then those in last.
func (e *eliminator) plan(l *labelled, nodes, first, last []int) ([]int, error) {
	l = l.clone()
	for _, q := range first {
		if err := e.remove(l, q); err != nil {
			return nil, err
		}
	}
	var free []int
	for _, q := range slices.Backward(nodes) {
		if !slices.Contains(first, q) && !slices.Contains(last, q) {
			free = append(free, q)
		}
	}
	order, err := e.bestOrder(l, free, last)
	return slices.Concat(first, order, last), err
}
