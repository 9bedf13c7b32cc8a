package earley

import (
	"cmp"
	"container/heap"
	"context"
	"math/big"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// Count returns the exact number of syntax trees of the string: zero if it is
// rejected, and nil if there are infinitely many.
func (v *Vector) Count(ctx context.Context) (*big.Int, error) {
	if !v.Accepted() {
		return new(big.Int), nil
	}
	f, err := v.grown(ctx)
	if err != nil || f.cyclic {
		return nil, err
	}
	work, stored := limit.NewMeter(ctx, limit.Work), limit.NewMeter(ctx, limit.Items)
	one, product := big.NewInt(1), new(big.Int)
	counts := make([]*big.Int, len(f.nodes))
	count := func(id int32) *big.Int {
		if id == none {
			return one
		}
		return counts[id]
	}
	for _, id := range f.order {
		ways := f.waysOf(id)
		switch {
		case len(ways) == 0:
			counts[id] = one
		case len(ways) == 1 && count(ways[0].callee) == one:
			counts[id] = count(ways[0].before)
		default:
			sum := new(big.Int)
			for _, w := range ways {
				x, y := count(w.before), count(w.callee)
				if err := work.Add(1 + len(x.Bits())*len(y.Bits())/4); err != nil {
					return nil, err
				}
				sum.Add(sum, product.Mul(x, y))
			}
			if err := stored.Add(len(sum.Bits())); err != nil {
				return nil, err
			}
			counts[id] = sum
		}
	}
	return counts[0], nil
}

// Trees returns up to n syntax trees of the string, those with fewer nodes first.
func (v *Vector) Trees(ctx context.Context, n int) ([]*grammar.Tree, error) {
	if !v.Accepted() || n <= 0 {
		return nil, nil
	}
	f, err := v.grown(ctx)
	if err != nil {
		return nil, err
	}
	r := &ranking{Vector: v, f: f, ranked: map[int32][]way{}}
	if err := r.measure(ctx); err != nil {
		return nil, err
	}
	stored := limit.NewMeter(ctx, limit.Items)
	var trees []*grammar.Tree
	for r.queue = (queue{{size: r.sizes[0], at: none}}); len(trees) < n && len(r.queue) > 0; {
		next, _ := heap.Pop(&r.queue).(*choice)
		if err := stored.Add(nodeCost * int(next.size)); err != nil {
			return nil, err
		}
		trees = append(trees, r.build(next, len(trees)+1 < n))
	}
	return trees, nil
}

const (
	nodeCost = 4       // a node of a tree or of the forest takes the room of several pairs
	huge     = 1 << 40 // sizes stop here, since a tree of ε can be exponentially large
)

// ranking lists trees by size (Lawler's method). A tree is a sequence of ways, in
// the order in which they are met. Each tree but the smallest follows an earlier
// one up to some place, takes the next larger way there, and the smallest from then on.
type ranking struct {
	*Vector
	f      *forest
	sizes  []int64 // of each node's smallest tree
	ranked map[int32][]way
	queue  queue
	issued int
}

// choice is a tree: it takes the way of some rank at a place, and before that follows another.
type choice struct {
	size     int64
	serial   int
	at, rank int
	earlier  *choice
}

func (r *ranking) size(w way) int64 {
	size := int64(1)
	for _, id := range [...]int32{w.before, w.callee} {
		if id != none {
			size += r.sizes[id]
		}
	}
	return min(size, huge)
}

// measure needs one round, and on a cyclic forest goes on until nothing shrinks.
func (r *ranking) measure(ctx context.Context) error {
	work := limit.NewMeter(ctx, limit.Work)
	r.sizes = slices.Repeat([]int64{huge}, len(r.f.nodes))
	for again := true; again; {
		again = false
		for _, id := range r.f.order {
			ways := r.f.waysOf(id)
			if len(ways) == 0 {
				r.sizes[id] = 0
			}
			for _, w := range ways {
				if size := r.size(w); size < r.sizes[id] {
					r.sizes[id], again = size, r.f.cyclic
				}
			}
			if err := work.Add(1 + len(ways)); err != nil {
				return err
			}
		}
	}
	return nil
}

// waysOf returns the ways of a node, the smallest first.
func (r *ranking) waysOf(id int32) []way {
	ways := r.f.waysOf(id)
	if len(ways) < 2 {
		return ways
	}
	if r.ranked[id] == nil {
		r.ranked[id] = slices.SortedStableFunc(slices.Values(ways), func(a, b way) int { return cmp.Compare(r.size(a), r.size(b)) })
	}
	return r.ranked[id]
}

// build makes the tree of a choice and, if more are wanted, queues its successors.
func (r *ranking) build(c *choice, more bool) *grammar.Tree {
	ranks := map[int]int{}
	for e := c; e != nil; e = e.earlier {
		ranks[e.at] = e.rank
	}
	type job struct {
		id   int32
		tree *grammar.Tree
	}
	holder, at := &grammar.Tree{}, 0
	for jobs := []job{{0, holder}}; len(jobs) > 0; {
		id, tree := jobs[len(jobs)-1].id, jobs[len(jobs)-1].tree
		jobs = jobs[:len(jobs)-1]
		// A path is followed backwards, from its final state to the initial one.
		for ; id != none && len(r.f.waysOf(id)) > 0; at++ {
			ways, rank := r.waysOf(id), ranks[at]
			w := ways[rank]
			if more && at >= c.at && rank+1 < len(ways) {
				next := &choice{c.size + r.size(ways[rank+1]) - r.size(w), r.issued, at, rank + 1, c}
				if r.issued++; at == c.at {
					next.earlier = c.earlier
				}
				heap.Push(&r.queue, next)
			}
			child := &grammar.Tree{Terminal: w.callee == none}
			if child.Terminal {
				child.Symbol = r.word[r.f.nodes[id].element-1]
			} else {
				child.Symbol = r.chart.net.Machines[r.chart.calls[r.f.nodes[w.callee].call].machine].Name
				jobs = append(jobs, job{w.callee, child})
			}
			tree.Children, id = append(tree.Children, child), w.before
		}
		slices.Reverse(tree.Children)
	}
	return holder.Children[0]
}

// queue is a heap of choices.
type queue []*choice

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q queue) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(q[i].size, q[j].size), cmp.Compare(q[i].serial, q[j].serial)) < 0
}

func (q *queue) Push(x any) {
	c, _ := x.(*choice)
	*q = append(*q, c)
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
