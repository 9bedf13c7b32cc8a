package grammar

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Generator makes syntax trees of a net: the smallest ones, a set that uses
// every rule, and random ones. No two trees share a node. It is safe for concurrent use.
type Generator struct {
	net     *Net   // numbered as the given one, without what no tree uses
	least   []cost // by state: the cheapest way to end its machine
	best    []int  // by state: the arc that starts that way, or stop
	routes  []route
	endless []bool // by state: it can end its machine in infinitely many ways
}

// stop stands for the exit of a final state, among the indices of its arcs.
const stop = -1

// cost orders trees by the length of their sentence, and then by their nodes.
type cost struct{ length, nodes int }

const huge = 1 << 29

var never = cost{huge + 1, huge + 1}

func (c cost) plus(d cost) cost {
	if c == never || d == never {
		return never
	}
	return cost{min(c.length+d.length, huge), min(c.nodes+d.nodes, huge)}
}

func (c cost) less(d cost) bool {
	return cmp.Or(cmp.Compare(c.length, d.length), cmp.Compare(c.nodes, d.nodes)) < 0
}

// step is a choice at a state: one of its arcs, or stop. With enter, the next choice is in the machine that the arc calls.
type step struct {
	from, arc int
	enter     bool
}

// route is the cheapest way from the axiom to a state: its last step, and all of the tree but what that state adds.
type route struct {
	last step
	cost cost
}

// NewGenerator prepares to make trees of a net.
func NewGenerator(ctx context.Context, n *Net) (*Generator, error) {
	g := &Generator{net: n, least: slices.Repeat([]cost{never}, len(n.States)), best: make([]int, len(n.States))}
	if err := n.settle(ctx, g.cheapen); err != nil {
		return nil, err
	}
	if err := g.findRoutes(ctx); err != nil {
		return nil, err
	}
	g.net = &Net{Terminals: n.Terminals, Machines: n.Machines, States: slices.Clone(n.States)}
	for q, state := range n.States {
		used := &g.net.States[q]
		used.Final, used.Arcs = state.Final && g.routes[q].cost != never, nil
		best := g.best[q]
		for i, arc := range state.Arcs {
			if i == best {
				g.best[q] = len(used.Arcs)
			}
			if g.routes[q].cost.plus(g.through(arc)) != never {
				used.Arcs = append(used.Arcs, arc)
			}
		}
	}
	// The arcs have been renumbered.
	if err := g.findRoutes(ctx); err != nil {
		return nil, err
	}
	g.endless = slices.Repeat([]bool{true}, len(n.States))
	return g, g.net.settle(ctx, func(q int) bool {
		was := g.endless[q]
		g.endless[q] = slices.ContainsFunc(g.net.States[q].Arcs, g.grows)
		return was != g.endless[q]
	})
}

// price is the cost of the cheapest child that an arc adds.
func (g *Generator) price(arc Arc) cost {
	if callee := g.net.called(arc); callee >= 0 {
		return g.least[callee].plus(cost{0, 1})
	}
	return cost{1, 1}
}

func (g *Generator) through(arc Arc) cost { return g.price(arc).plus(g.least[arc.To]) }

func (g *Generator) grows(arc Arc) bool {
	callee := g.net.called(arc)
	return g.endless[arc.To] || callee >= 0 && g.endless[callee]
}

func (g *Generator) cheapen(q int) (changed bool) {
	was := g.least[q]
	if g.net.States[q].Final {
		g.least[q], g.best[q] = cost{}, stop
	}
	for i, arc := range g.net.States[q].Arcs {
		if c := g.through(arc); c.less(g.least[q]) {
			g.least[q], g.best[q] = c, i
		}
	}
	return was != g.least[q]
}

func (g *Generator) findRoutes(ctx context.Context) error {
	g.routes = slices.Repeat([]route{{cost: never}}, len(g.least))
	var queue []int
	offer := func(q int, r route) {
		if g.least[q] != never && r.cost.less(g.routes[q].cost) {
			g.routes[q], queue = r, append(queue, q)
		}
	}
	offer(g.net.Machines[0].Initial, route{})
	for work := limit.NewMeter(ctx, limit.Work); len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		for i, arc := range g.net.States[q].Arcs {
			offer(arc.To, route{step{q, i, false}, g.routes[q].cost.plus(g.price(arc))})
			if callee := g.net.called(arc); callee >= 0 {
				offer(callee, route{step{q, i, true}, g.routes[q].cost.plus(g.least[arc.To]).plus(cost{0, 1})})
			}
		}
		if err := work.Add(1 + len(g.net.States[q].Arcs)); err != nil {
			return err
		}
	}
	return nil
}

// Useful returns the net without the arcs and exits that no tree uses. Its states keep their numbers.
func (g *Generator) Useful() *Net { return g.net }

// Shortest returns the smallest tree of a shortest sentence, or nil if the language is empty.
func (g *Generator) Shortest(ctx context.Context) (*Tree, error) {
	least := g.least[g.net.Machines[0].Initial]
	if least == never {
		return nil, nil
	}
	if err := limit.Check(ctx, limit.Items, min(least.nodes, huge-1)); err != nil {
		return nil, err
	}
	return g.follow(0, nil), nil
}

// follow returns the tree of a machine that takes the given steps, and then the cheapest ones.
func (g *Generator) follow(machine int, plan []step) *Tree {
	t := &Tree{Symbol: g.net.Machines[machine].Name}
	for q := g.net.Machines[machine].Initial; ; {
		next, inner := step{arc: g.best[q]}, []step(nil)
		if len(plan) > 0 {
			next, plan = plan[0], plan[1:]
		}
		if next.arc == stop {
			return t
		}
		if next.enter {
			inner, plan = plan, nil
		}
		arc := g.net.States[q].Arcs[next.arc]
		t.Children, q = append(t.Children, g.child(arc, func(m int) *Tree { return g.follow(m, inner) })), arc.To
	}
}

// child returns the leaf that an arc reads, or a tree of the machine that it calls.
func (g *Generator) child(arc Arc, tree func(machine int) *Tree) *Tree {
	if m, ok := g.net.Callee(arc.Symbol); ok {
		return tree(m)
	}
	return &Tree{Symbol: g.net.Terminals[arc.Symbol], Terminal: true}
}
