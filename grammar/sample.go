package grammar

import (
	"context"
	"math/rand/v2"

	"github.com/flc-workbench/flc/internal/limit"
)

// Smallest returns the count trees with the fewest nodes, in order of size, or all if there are fewer.
func (g *Generator) Smallest(ctx context.Context, count int) ([]*Tree, error) {
	c := census{Generator: g, most: min(count, huge), ways: make([][]int, len(g.least))}
	work, items := limit.NewMeter(ctx, limit.Work), limit.NewMeter(ctx, limit.Items)
	var trees []*Tree
	// Past a gap as long as all before it, nothing larger can be put together.
	for size, largest := 0, 0; len(trees) < count && size <= 2*largest+1; size++ {
		for q, state := range g.net.States {
			if err := work.Add(1 + size*len(state.Arcs)); err != nil {
				return nil, err
			}
			if c.ways[q] = append(c.ways[q], c.count(q, size)); c.ways[q][size] > 0 {
				largest = size
			}
		}
		for rank := range min(c.ways[g.net.Machines[0].Initial][size], count-len(trees)) {
			if err := items.Add(size + 1); err != nil {
				return nil, err
			}
			trees = append(trees, c.tree(0, size, rank))
		}
	}
	return trees, nil
}

// census counts, up to most, the ways in which each state can end its machine with each number of nodes.
type census struct {
	*Generator
	most int
	ways [][]int
}

// children counts the children that an arc can add with so many nodes below them.
func (c census) children(arc Arc, below int) int {
	if callee := c.net.called(arc); callee >= 0 {
		return c.ways[callee][below]
	}
	return 1 - min(below, 1)
}

func (c census) count(q, size int) (ways int) {
	if size == 0 && c.net.States[q].Final {
		return 1
	}
	for _, arc := range c.net.States[q].Arcs {
		for below := range size {
			ways = min(ways+c.children(arc, below)*c.ways[arc.To][size-1-below], c.most)
		}
	}
	return ways
}

// tree returns one of a machine's trees with size nodes below the root.
func (c census) tree(machine, size, rank int) *Tree {
	t := &Tree{Symbol: c.net.Machines[machine].Name}
nodes:
	for q := c.net.Machines[machine].Initial; size > 0; {
		for _, arc := range c.net.States[q].Arcs {
			for below := range size {
				rest := c.ways[arc.To][size-1-below]
				if ways := c.children(arc, below) * rest; rank >= ways {
					rank -= ways
					continue
				}
				t.Children = append(t.Children, c.child(arc, func(m int) *Tree { return c.tree(m, below, rank/rest) }))
				q, size, rank = arc.To, size-1-below, rank%rest
				continue nodes
			}
		}
	}
	return t
}

// Random returns a tree with about size more nodes than the smallest, where the
// net has one, or nil if the language is empty. Each call favours different
// rules, so that some trees are deep, some wide, and some repeat one rule many times.
func (g *Generator) Random(ctx context.Context, source *rand.Rand, size int) (*Tree, error) {
	least := g.least[g.net.Machines[0].Initial]
	if least == never {
		return nil, nil
	}
	if err := limit.Check(ctx, limit.Items, least.nodes+size); err != nil {
		return nil, err
	}
	s := sampler{Generator: g, source: source, taste: source.Uint64() | 1}
	return s.tree(0, &size), ctx.Err()
}

type sampler struct {
	*Generator
	source *rand.Rand
	taste  uint64
}

// tree returns a tree of a machine, and takes from spare the nodes that it has above the least.
func (s sampler) tree(machine int, spare *int) *Tree {
	t := &Tree{Symbol: s.net.Machines[machine].Name}
	for q := s.net.Machines[machine].Initial; ; {
		i := s.choose(q, *spare)
		if i == stop {
			return t
		}
		arc := s.net.States[q].Arcs[i]
		*spare -= s.extra(q, arc)
		kept := 0 // for the siblings on the right
		if s.endless[arc.To] {
			kept = s.source.IntN(*spare + 1)
		}
		*spare -= kept
		t.Children, q = append(t.Children, s.child(arc, func(m int) *Tree { return s.tree(m, spare) })), arc.To
		*spare += kept
	}
}

func (s sampler) extra(q int, arc Arc) int {
	return max(s.through(arc).nodes-s.least[q].nodes, 0)
}

// choose draws an arc that spare can pay for. One that leads to a quick end grows likelier as spare runs out.
func (s sampler) choose(q, spare int) int {
	choice, total, ending := s.best[q], 0.0, 1/float64(1+spare*spare/4)
	if s.net.States[q].Final {
		total = 4 * ending
	}
	for i, arc := range s.net.States[q].Arcs {
		if s.extra(q, arc) > spare {
			continue
		}
		weight := float64(int(1) << ((uint64(q*61+i+1) * s.taste >> 40) % 5))
		if !s.grows(arc) {
			weight *= ending
		}
		if total += weight; s.source.Float64()*total < weight {
			choice = i
		}
	}
	return choice
}
