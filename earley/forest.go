package earley

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// forest holds the pairs that take part in a tree, each with the ways in which
// it arises. Machines are deterministic, so two different ways give two different trees.
type forest struct {
	nodes  []node  // the first stands for the whole string, and its ways end the axiom
	ways   []way   // node by node
	order  []int32 // of the nodes: children first, as far as cycles allow
	cyclic bool
}

type node struct {
	item
	element  int32
	from, to int32 // its ways; an initial state has none
}

// way is the last arc of a path through a machine.
type way struct {
	before int32 // the node that the arc leaves
	callee int32 // the final node of the machine that it calls; none for a terminal
}

func (f *forest) waysOf(id int32) []way { return f.ways[f.nodes[id].from:f.nodes[id].to] }

// span is a call that ends in an element.
type span struct{ call, element int32 }

type grower struct {
	*chart
	forest
	word           automata.Word
	sorted         []item           // the items, each element in order
	ids            []int32          // the node of each of these, or 0
	incoming       [][]grammar.Arc  // reversed
	callers        []bool           // the calls that others jump to
	below          map[span][]int32 // the calls that jumped over a pair of this one
	climbed        map[span]bool
	skipped        map[node]int32
	steps, counted int // work not yet charged, and map entries already charged
}

func (v *Vector) grown(ctx context.Context) (*forest, error) {
	return v.forest.Get(func() (*forest, error) { return newGrower(v.chart, v.word).grow(ctx) })
}

func compareItems(a, b item) int {
	if a.call != b.call {
		return cmp.Compare(a.call, b.call)
	}
	return cmp.Compare(a.state, b.state)
}

func newGrower(c *chart, word automata.Word) *grower {
	g := &grower{
		chart: c, word: word, sorted: slices.Clone(c.items), ids: make([]int32, len(c.items)), callers: make([]bool, len(c.calls)),
		incoming: make([][]grammar.Arc, len(c.states)), below: map[span][]int32{}, climbed: map[span]bool{}, skipped: map[node]int32{},
	}
	for i := 1; i < len(c.elements); i++ {
		slices.SortFunc(g.sorted[c.elements[i-1].items:c.elements[i].items], compareItems)
	}
	for q, s := range c.net.States {
		for _, a := range s.Arcs {
			g.incoming[a.To] = append(g.incoming[a.To], grammar.Arc{Symbol: a.Symbol, To: q})
		}
	}
	for id, call := range c.calls {
		g.callers[call.top] = g.callers[call.top] || int(call.top) != id
	}
	return g
}

// grow walks depth first from the accepting pairs. Every pair of the vector has
// a tree, so a cycle on the way means infinitely many.
func (g *grower) grow(ctx context.Context) (*forest, error) {
	const unseen, open, closed = 0, 1, 2
	type frame struct{ id, next int32 } // next counts two for each way
	work, stored := limit.NewMeter(ctx, limit.Work), limit.NewMeter(ctx, limit.Items)
	g.nodes = []node{{}}
	g.join(none, root, int32(len(g.word)))
	g.nodes[0].to = int32(len(g.ways))
	status := []byte{open}
	for stack := []frame{{}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		ways := g.waysOf(top.id)
		if int(top.next) == 2*len(ways) {
			status[top.id], g.order, stack = closed, push(g.order, top.id), stack[:len(stack)-1]
			continue
		}
		child := ways[top.next/2].before
		if top.next%2 == 1 {
			child = ways[top.next/2].callee
		}
		top.next++
		status = append(status, make([]byte, len(g.nodes)-len(status))...)
		if child == none || status[child] != unseen {
			g.cyclic = g.cyclic || child != none && status[child] == open
			continue
		}
		status[child], stack = open, push(stack, frame{child, 0})
		g.derive(child)
		if err := cmp.Or(work.Add(g.steps), stored.Add(len(g.waysOf(child))+nodeCost*(1+len(g.climbed)+len(g.skipped)-g.counted))); err != nil {
			return nil, err
		}
		g.steps, g.counted = 0, len(g.climbed)+len(g.skipped)
	}
	f := g.forest
	return &f, nil
}

// derive lists the ways of a node.
func (g *grower) derive(id int32) {
	n, from := g.nodes[id], int32(len(g.ways))
	i := n.element
	for _, a := range g.incoming[n.state] {
		before := item{int32(a.To), n.call}
		machine, isCall := g.net.Callee(a.Symbol)
		if g.steps++; !isCall {
			if i > 0 && g.word[i-1] == g.net.Terminals[a.Symbol] {
				if b := g.find(before, i-1); b != none {
					g.ways = push(g.ways, way{b, none})
				}
			}
			continue
		}
		try := func(callee int32) {
			if g.steps++; int(g.calls[callee].machine) == machine && g.calls[callee].origin >= g.calls[n.call].origin {
				if b := g.find(before, g.calls[callee].origin); b != none {
					g.join(b, callee, i)
				}
			}
		}
		for _, callee := range g.endedIn(i) {
			if !g.jumps(callee, int(i)) {
				try(callee)
			}
		}
		if s := &g.states[n.state]; len(s.shifts)+len(s.calls) == 0 {
			for _, callee := range g.jumped(n.call, i) {
				try(callee)
			}
		}
	}
	g.nodes[id].from, g.nodes[id].to = from, int32(len(g.ways))
}

func (g *grower) endedIn(i int32) []int32 { return g.ended[g.elements[i].ended:g.elements[i+1].ended] }

// join adds a way for each final pair of a call in element i.
func (g *grower) join(before, callee, i int32) {
	at, _ := g.search(item{0, callee}, i)
	for ; at < int(g.elements[i+1].items) && g.sorted[at].call == callee; at++ {
		if g.steps++; g.states[g.sorted[at].state].final {
			g.ways = push(g.ways, way{before, g.nodeAt(at, i)})
		}
	}
	from := len(g.ways)
	for _, inner := range g.jumped(callee, i) {
		n := node{item: g.caller(inner), element: i}
		if _, present := g.search(n.item, i); present {
			continue
		}
		if g.skipped[n] == 0 {
			g.skipped[n], g.nodes = int32(len(g.nodes)), push(g.nodes, n)
		}
		if w := (way{before, g.skipped[n]}); !slices.Contains(g.ways[from:], w) {
			g.ways = push(g.ways, w)
		}
	}
}

// jumped returns the calls that ended in element i and jumped over a pair of the
// given one. It climbs only the chains with that call's top, all of which are in the forest.
func (g *grower) jumped(id, i int32) []int32 {
	top := g.calls[id].top
	if !g.callers[top] {
		return nil
	}
	if !g.climbed[span{top, i}] {
		g.climbed[span{top, i}] = true
		for _, at := range g.endedIn(i) {
			for g.steps++; g.calls[at].top == top && g.jumps(at, int(i)) && !g.climbed[span{at, i}]; at = g.caller(at).call {
				above := span{g.caller(at).call, i}
				g.climbed[span{at, i}], g.below[above] = true, append(g.below[above], at)
			}
		}
	}
	g.steps += searchCost
	return g.below[span{id, i}]
}

// searchCost is the work of one look-up.
const searchCost = 8

func (g *grower) search(it item, i int32) (int, bool) {
	g.steps += searchCost
	low, end := int(g.elements[i].items), int(g.elements[i+1].items)
	for high := end; low < high; {
		if mid := (low + high) / 2; compareItems(g.sorted[mid], it) < 0 {
			low = mid + 1
		} else {
			high = mid
		}
	}
	return low, low < end && g.sorted[low] == it
}

// find returns the node of a pair that has arcs, or none if element i lacks it.
func (g *grower) find(it item, i int32) int32 {
	if at, ok := g.search(it, i); ok {
		return g.nodeAt(at, i)
	}
	return none
}

func (g *grower) nodeAt(at int, i int32) int32 {
	if g.ids[at] == 0 {
		g.ids[at], g.nodes = int32(len(g.nodes)), push(g.nodes, node{item: g.sorted[at], element: i})
	}
	return g.ids[at]
}
