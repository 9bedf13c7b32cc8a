package grammar

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Cover returns, for each arc and each final state that some tree uses, the smallest tree that does.
func (g *Generator) Cover(ctx context.Context) ([]*Tree, error) {
	var trees []*Tree
	items := limit.NewMeter(ctx, limit.Items)
	for q, state := range g.net.States {
		for i := stop; i < len(state.Arcs); i++ {
			size := g.routes[q].cost
			if i != stop {
				size = size.plus(g.through(state.Arcs[i]))
			}
			// The best way on from a state is taken by the tree of the arc that enters it.
			if i == stop && !state.Final || i == g.best[q] && q != g.net.Machines[0].Initial {
				continue
			}
			if err := items.Add(size.nodes); err != nil {
				return nil, err
			}
			trees = append(trees, g.follow(0, append(g.routeTo(q), step{q, i, false})))
		}
	}
	return trees, nil
}

func (g *Generator) routeTo(q int) (plan []step) {
	for ; q != g.net.Machines[0].Initial; q = g.routes[q].last.from {
		plan = append(plan, g.routes[q].last)
	}
	slices.Reverse(plan)
	return plan
}

// Pumped returns small trees that go round one loop of a machine, or one
// recursion, so many times in a row. Each arc that is on such a cycle is pumped in some tree.
func (g *Generator) Pumped(ctx context.Context, times int) ([]*Tree, error) {
	var trees []*Tree
	items, pumped := limit.NewMeter(ctx, limit.Items), map[step]bool{}
	for _, recursive := range []bool{false, true} {
		edges := make([][]int, len(g.least))
		for q := range edges {
			for _, s := range g.steps(q, recursive) {
				edges[q] = append(edges[q], g.target(s))
			}
		}
		group := components(edges)
		for q := range edges {
			for _, s := range g.steps(q, recursive) {
				if pumped[s] || group[g.target(s)] != group[q] {
					continue
				}
				cycle, size := g.cycle(s, recursive), g.routes[q].cost.plus(g.least[q]).nodes
				for _, s := range cycle {
					pumped[s], size = true, size+times*g.through(g.net.States[s.from].Arcs[s.arc]).nodes
				}
				if err := items.Add(size + len(edges)); err != nil {
					return nil, err
				}
				trees = append(trees, g.follow(0, append(g.routeTo(q), slices.Repeat(cycle, times)...)))
			}
		}
	}
	return trees, nil
}

// steps lists the ways on from a state: along each arc, and perhaps into each machine that it calls.
func (g *Generator) steps(q int, entering bool) (steps []step) {
	for i, arc := range g.net.States[q].Arcs {
		if steps = append(steps, step{q, i, false}); entering && g.net.called(arc) >= 0 {
			steps = append(steps, step{q, i, true})
		}
	}
	return steps
}

func (g *Generator) target(s step) int {
	arc := g.net.States[s.from].Arcs[s.arc]
	if s.enter {
		return g.net.called(arc)
	}
	return arc.To
}

// cycle returns the fewest steps that start with one and come back. There must be such steps.
func (g *Generator) cycle(first step, entering bool) []step {
	last := map[int]step{g.target(first): first}
	closure(g.target(first), func(q int) (next []int) {
		for _, s := range g.steps(q, entering) {
			if _, ok := last[g.target(s)]; !ok {
				last[g.target(s)], next = s, append(next, g.target(s))
			}
		}
		return next
	})
	cycle := []step{last[first.from]}
	for cycle[len(cycle)-1] != first {
		cycle = append(cycle, last[cycle[len(cycle)-1].from])
	}
	slices.Reverse(cycle)
	return cycle
}
