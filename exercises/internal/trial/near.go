package trial

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
)

// drawer makes cases, with the values that a draft leaves open drawn at random.
type drawer struct {
	*Suite
	ctx    context.Context
	random *rand.Rand
}

// caseOf returns the case of a draft. Some cases draw from only a few values, so that equal ones meet.
func (b *drawer) caseOf(d draft) (*Case, error) {
	few, shift := b.random.IntN(3) == 0, b.random.IntN(1<<10)
	var nodes []*grammar.Tree
	if len(d.values) > 0 {
		nodes = preorder(nil, d.tree)
	}
	return b.evaluate(b.ctx, d.tree, func(_ int, at slot) attr.Value {
		if nodes != nil {
			if v, kept := d.values[presetAt(nodes, at)]; kept {
				return v
			}
		}
		pool := b.pools.of(at)
		if few {
			return pool[(shift+b.random.IntN(3))%len(pool)]
		}
		return pool[b.random.IntN(len(pool))]
	})
}

// nearby gathers the cases where a grammar that is almost right goes wrong: trees
// one edit away from a rare root value, and trees that count up to a constant.
type nearby struct {
	drawer
	found []*Case
	seen  map[string]bool
	nodes int // that may still be spent
}

func (s *Suite) nearby(ctx context.Context) *nearby {
	return &nearby{drawer: drawer{s, ctx, rand.New(rand.NewPCG(4, 3))}, seen: map[string]bool{}}
}

// add returns the case of a draft, or nil if it has none, is known, or costs too much.
func (n *nearby) add(d draft) *Case {
	if d.tree == nil || d.tree.Size() > n.nodes {
		return nil
	}
	c, err := n.caseOf(d)
	if err != nil {
		n.nodes -= d.tree.Size()
		return nil
	}
	key := fmt.Sprint(c.Tree, c.values)
	if n.seen[key] {
		return nil
	}
	n.seen[key], n.found, n.nodes = true, append(n.found, c), n.nodes-c.size
	return c
}

// addEnds makes the first and the last loop of each rule one turn longer and shorter.
func (n *nearby) addEnds(d draft) {
	for _, s := range sitesOf(d.tree) {
		n.add(d.repeatAt(1, s))
		n.add(d.repeatAt(-1, s))
	}
}

// addEdits edits some cases at random. A loop is cut out, or repeated one of some numbers of times.
// An edit that has a rare root value is edited in its turn.
func (n *nearby) addEdits(parents []*Case, times []int, nodes int) {
	parents, n.nodes = slices.Clone(parents), nodes
	for tries := nodes / 10; tries > 0 && n.nodes > 0 && len(parents) > 0 && n.ctx.Err() == nil; tries-- {
		// Of two, the earlier is as a rule the smaller.
		parent := parents[min(n.random.IntN(len(parents)), n.random.IntN(len(parents)))]
		d := draftOf(parent)
		all, byRule := loops(d.tree)
		switch edit := n.random.IntN(6); {
		case edit == 0 && len(parent.slots) > 0:
			delete(d.values, presetAt(all, parent.slots[n.random.IntN(len(parent.slots))]))
		case edit <= 1 || len(byRule) == 0:
			d.tree = n.graft(d.tree)
		default:
			group, turns := byRule[n.random.IntN(len(byRule))], -1
			if edit > 2 {
				turns = times[n.random.IntN(len(times))]
			}
			d = d.repeat(all, group[n.random.IntN(len(group))], turns)
		}
		if c := n.add(d); c != nil && n.isRare[n.kindOf(c)] && c.size < largest/5 {
			parents = append(parents, c)
		}
	}
}

// addRare adds a tall rung of each ladder of rare values, and the trees next to lower rungs and to the other rare cases.
func (n *nearby) addRare() {
	rare := slices.DeleteFunc(slices.Clone(n.ladders), func(l ladder) bool { return !l.rare })
	for _, l := range rare {
		var middle, top draft
		for d := range l.rungs(between(1, largest)) {
			size := d.tree.Size()
			if size > largest {
				break
			}
			if top = d; size <= largest/5 {
				middle = d
			}
		}
		n.nodes = nodesOnNear / 2 / len(rare)
		if n.add(top); middle.tree != nil {
			n.addEnds(middle)
		}
	}
	n.addEdits(n.rare, []int{1}, nodesOnNear/2)
}

func between(low, high int) (numbers []int) {
	for ; low <= high; low++ {
		numbers = append(numbers, low)
	}
	return numbers
}

// counts returns the constants that a tree could count up to, the smallest first.
func counts(constants []attr.Value) (numbers []int) {
	for _, v := range constants {
		if c, whole := v.Int(); whole && c >= 2 && c < hugest {
			numbers = append(numbers, c)
		}
	}
	return numbers
}

// addCounts adds trees in which a loop is repeated about as often as each of some numbers, and twice as often.
func (n *nearby) addCounts(numbers []int, nodes int) {
	if len(numbers) == 0 {
		return
	}
	var heights []int
	for _, c := range numbers {
		heights = append(append(heights, between(c-1, c+2)...), 2*c+2)
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)
	for i, l := range n.ladders {
		// What one ladder leaves goes to the next.
		n.nodes = nodes / (len(n.ladders) - i)
		nodes -= n.nodes
		var rungs []draft
		for d := range l.rungs(heights) {
			if d.tree.Size() > n.nodes || n.ctx.Err() != nil {
				break
			}
			n.add(d)
			rungs = append(rungs, d)
		}
		for k := 0; l.rare && k < len(rungs); k++ {
			n.addEnds(rungs[k])
		}
		nodes += n.nodes
	}
}

// addOwn adds what only one grammar needs, since it has numbers that the reference lacks.
func (n *nearby) addOwn(numbers []int) {
	const smallParents = 60
	n.addCounts(numbers, nodesOnOwn)
	// A loop may have some turns already.
	times := []int{1}
	for _, c := range numbers {
		times = append(times, between(max(c-4, 1), c+1)...)
	}
	n.addEdits(n.rare, times, nodesOnOwn/8)
	n.addEdits(n.cases[:min(len(n.cases), smallParents)], times, nodesOnOwn/16)
}
