package pilot

import (
	"cmp"
	"context"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/limit"
)

// initials holds the terminals that can start L(q), the language from each state.
type initials struct {
	net      *grammar.Net
	end      int // the bit of the end marker
	first    []bitset.Set
	nullable []bool
	calls    [][]grammar.Arc // of each state, labelled with machines
}

func initialsOf(ctx context.Context, n *grammar.Net) (*initials, error) {
	words := bitset.Words(len(n.Terminals) + 1)
	if err := limit.Check(ctx, limit.Items, words*len(n.States)); err != nil {
		return nil, err
	}
	x := &initials{n, len(n.Terminals), bitset.Many(len(n.States), len(n.Terminals)+1), n.Nullable(), make([][]grammar.Arc, len(n.States))}
	productive := n.Productive()
	heirs := make([][]int, len(n.States))
	// Ini(q) has a for q -a-> r; Ini(0_B) for q -B-> r; and Ini(r) too if B is nullable.
	for q, s := range n.States {
		for _, a := range s.Arcs {
			m, isCall := n.Callee(a.Symbol)
			switch {
			case !productive[a.To]:
			case !isCall:
				x.first[q].Add(a.Symbol)
			default:
				x.calls[q] = append(x.calls[q], grammar.Arc{Symbol: m, To: a.To})
				start := n.Machines[m].Initial
				if heirs[start] = append(heirs[start], q); x.nullable[start] {
					heirs[a.To] = append(heirs[a.To], q)
				}
			}
		}
	}
	work, todo := limit.NewMeter(ctx, limit.Work), newWorklist(len(n.States))
	for q := len(n.States) - 1; q >= 0; q-- {
		todo.add(q)
	}
	for q, ok := todo.take(); ok; q, ok = todo.take() {
		for _, heir := range heirs[q] {
			if x.first[heir].Union(x.first[q]) {
				todo.add(heir)
			}
		}
		if err := work.Add((1 + words) * len(heirs[q])); err != nil {
			return nil, err
		}
	}
	return x, nil
}

func (x *initials) symbol(bit int) int {
	if bit == x.end {
		return End
	}
	return bit
}

func (x *initials) terminals(set bitset.Set) []int {
	var list []int
	for bit := range set.All() {
		list = append(list, x.symbol(bit))
	}
	return list
}

// closer makes closures. What it returns lasts until its next call.
type closer struct {
	*initials
	words int
	place []int // of each machine's initial item, plus one
	items []item
	store bitset.Set
	todo  *worklist
	steps int
}

func newCloser(x *initials) *closer {
	return &closer{initials: x, words: bitset.Words(x.end + 1), place: make([]int, len(x.net.Machines)), todo: newWorklist(len(x.net.Machines))}
}

// close returns the items of the m-state with a base, and how many are in the
// base. No arc enters an initial state, so the closure adds to no item of the base.
func (c *closer) close(base []uint64) (items []item, inBase int) {
	c.items, c.store = c.items[:0], c.store[:0]
	for ; len(base) > 0; base = base[1+c.words:] {
		c.items = append(c.items, item{int(base[0]), base[1 : 1+c.words]})
	}
	if inBase = len(c.items); inBase == 0 {
		c.lookAhead(0).Add(c.end)
		c.todo.add(0)
	}
	for i := range inBase {
		c.spread(c.items[i])
	}
	for m, ok := c.todo.take(); ok; m, ok = c.todo.take() {
		c.spread(c.items[c.place[m]-1])
	}
	for _, it := range c.items[inBase:] {
		c.place[c.net.States[it.state].Machine] = 0
	}
	return c.items, inBase
}

// spread applies the rule: ⟨q, a⟩ with q -B-> r adds ⟨0_B, b⟩ for each initial b of L(r)·a.
func (c *closer) spread(it item) {
	for _, a := range c.calls[it.state] {
		set := c.lookAhead(a.Symbol)
		grown := set.Union(c.first[a.To])
		if c.nullable[a.To] && set.Union(it.lookAhead) || grown {
			c.todo.add(a.Symbol)
		}
	}
	c.steps += len(c.calls[it.state]) * (2 + c.words)
}

// lookAhead returns the set of a machine's initial item, which it adds if need be.
func (c *closer) lookAhead(machine int) bitset.Set {
	if c.place[machine] == 0 {
		if len(c.store)+c.words > cap(c.store) { // earlier sets stay in the old store
			c.store = make(bitset.Set, 0, cmp.Or(2*cap(c.store), 8*c.words))
		}
		c.store = c.store[:len(c.store)+c.words]
		set := c.store[len(c.store)-c.words:]
		clear(set)
		c.items = append(c.items, item{c.net.Machines[machine].Initial, set})
		c.place[machine] = len(c.items)
	}
	return c.items[c.place[machine]-1].lookAhead
}

// worklist is a queue that holds each number at most once.
type worklist struct {
	ring        []int
	queued      []bool
	head, count int
}

func newWorklist(n int) *worklist { return &worklist{ring: make([]int, n), queued: make([]bool, n)} }

func (w *worklist) add(i int) {
	if w.queued[i] {
		return
	}
	at := w.head + w.count
	if at >= len(w.ring) {
		at -= len(w.ring)
	}
	w.ring[at], w.queued[i], w.count = i, true, w.count+1
}

func (w *worklist) take() (int, bool) {
	if w.count == 0 {
		return 0, false
	}
	i := w.ring[w.head]
	if w.head++; w.head == len(w.ring) {
		w.head = 0
	}
	w.queued[i], w.count = false, w.count-1
	return i, true
}
