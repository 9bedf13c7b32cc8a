package flow

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/limit"
)

// Analysis is the least solution of a system of flow equations, whose sets hold
// elements of type E: variables, or definitions. Nodes are indices into Program.Nodes.
type Analysis[E any] struct {
	Sets[E]
	// Count is the number of rounds that change some set.
	Count int

	forward    bool
	neighbours [][]int // where a node's facts come from
	gen, kill  []bitset.Set
}

// Sets are the values of in and out at each node.
type Sets[E any] struct {
	elements []E
	in, out  []bitset.Set
}

// In returns the set at the entry of a node.
func (s Sets[E]) In(node int) []E { return s.list(s.in[node]) }

// Out returns the set at the exit of a node.
func (s Sets[E]) Out(node int) []E { return s.list(s.out[node]) }

func (s Sets[E]) list(set bitset.Set) []E {
	members := []E{}
	for i := range set.All() {
		members = append(members, s.elements[i])
	}
	return members
}

// Generated returns what a node adds: the variables that it uses, or the definitions that it makes.
func (a *Analysis[E]) Generated(node int) []E { return a.list(a.gen[node]) }

// Killed returns what a node removes: the variables that it defines, or the definitions that it suppresses.
func (a *Analysis[E]) Killed(node int) []E { return a.list(a.kill[node]) }

func newAnalysis[E any](ctx context.Context, elements []E, neighbours [][]int, forward bool) (*Analysis[E], error) {
	nodes := len(neighbours)
	if err := limit.Check(ctx, limit.Items, nodes*len(elements)); err != nil {
		return nil, err
	}
	return &Analysis[E]{
		Sets: Sets[E]{elements: elements}, forward: forward, neighbours: neighbours,
		gen: bitset.Many(nodes, len(elements)), kill: bitset.Many(nodes, len(elements)),
	}, nil
}

// iterate starts from empty sets. A round computes every in from the last out,
// then every out from the new in. It stops after a round that changes nothing.
func (a *Analysis[E]) iterate(ctx context.Context, afterRound func(Sets[E])) (s Sets[E], count int, err error) {
	nodes := len(a.neighbours)
	s = Sets[E]{a.elements, bitset.Many(nodes, len(a.elements)), bitset.Many(nodes, len(a.elements))}
	work, changed := limit.NewMeter(ctx, limit.Work), true
	// across: to(p) = gen(p) ∪ (from(p) ∖ kill(p))
	across := func(to, from []bitset.Set) {
		for p := range to {
			for i, was := range to[p] {
				to[p][i] = a.gen[p][i] | from[p][i]&^a.kill[p][i]
				changed = changed || to[p][i] != was
			}
		}
	}
	// along: to(p) is the union of from(q) over the neighbours q of p
	along := func(to, from []bitset.Set) {
		for p, neighbours := range a.neighbours {
			for _, q := range neighbours {
				changed = to[p].Union(from[q]) || changed
			}
		}
	}
	ins, outs, size := across, along, nodes
	if a.forward {
		ins, outs = along, across
	}
	for _, neighbours := range a.neighbours {
		size += len(neighbours)
	}
	for count = -1; changed && err == nil; count++ {
		changed = false
		ins(s.in, s.out)
		outs(s.out, s.in)
		afterRound(s)
		err = work.Add(size * (1 + bitset.Words(len(a.elements))))
	}
	return s, count, err
}

func (a *Analysis[E]) solve(ctx context.Context) (*Analysis[E], error) {
	var err error
	if a.Sets, a.Count, err = a.iterate(ctx, func(Sets[E]) {}); err != nil {
		return nil, err
	}
	return a, nil
}

// Rounds returns the sets after each round. The last round changes nothing.
func (a *Analysis[E]) Rounds(ctx context.Context) ([]Sets[E], error) {
	if err := limit.Check(ctx, limit.Items, (a.Count+1)*len(a.in)*(1+bitset.Words(len(a.elements)))); err != nil {
		return nil, err
	}
	var rounds []Sets[E]
	clone := func(sets []bitset.Set) []bitset.Set {
		sets = slices.Clone(sets)
		for i, set := range sets {
			sets[i] = slices.Clone(set)
		}
		return sets
	}
	_, _, err := a.iterate(ctx, func(s Sets[E]) { rounds = append(rounds, Sets[E]{s.elements, clone(s.in), clone(s.out)}) })
	return rounds, err
}
