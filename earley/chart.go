package earley

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// A pair's pointer is kept as a call: a machine entered in one element, with the
// list of the pairs that wait for it to end. A nonterminal shift then reads that
// list, and never searches an element.
//
// A call with one waiter, whose state is final and has no arcs, can only end its
// caller too. Ending it jumps to the top of such a chain at once (Leo, 1991),
// which makes right recursion linear. The pairs between are put back on demand.
// When none will be, a call also jumps if it has several waiters with one top, or
// if they have nothing left to do but call machines that read nothing.

type item struct{ state, call int32 }

type call struct {
	machine, origin int32
	waiters         int32 // the head of its list, or none
	top             int32 // the call that it jumps to; itself if it does not jump
	endedAt         int32 // the last element in which it ended
}

// waiter is the pair that a nonterminal shift will give.
type waiter struct {
	item
	next int32
}

// element says where an element starts in the flat lists.
type element struct{ items, ended, shifted int32 }

const (
	none = -1
	root = 0 // the call of the axiom in element 0
)

type chart struct {
	net      *grammar.Net
	states   []state
	calls    []call
	waiters  []waiter
	prefixes []int

	// These hold only the current element, unless the vector is kept.
	items    []item
	ended    []int32
	elements []element // then one more, for the end

	latest []int32 // each machine's newest call
	index  index
	work   int
}

// fill runs the method up to the end of the string, or the first empty element.
func fill(ctx context.Context, n *grammar.Net, word automata.Word, keep bool) (*chart, error) {
	c := &chart{net: n, states: compile(n), latest: slices.Repeat([]int32{none}, len(n.Machines))}
	work, stored := limit.NewMeter(ctx, limit.Work), limit.NewMeter(ctx, limit.Items)
	c.calls, c.waiters = make([]call, 0, len(word)+1), make([]waiter, 0, 2*len(word))
	if keep {
		c.items = make([]item, 0, 4*len(word))
	} else {
		c.markIdle()
	}
	terminals := notation.Index(n.Terminals)
	var shifted []item
	for i := int32(0); ; i++ {
		if !keep {
			c.items, c.ended, c.elements = c.items[:0], c.ended[:0], c.elements[:0]
		}
		start, firstCall := len(c.items), len(c.calls)
		c.index.clear()
		for _, it := range shifted {
			c.add(it)
		}
		c.elements = append(c.elements, element{int32(start), int32(len(c.ended)), int32(len(c.items) - start)})
		if i == 0 {
			c.enter(0, 0)
		}
		next := int32(none)
		if int(i) < len(word) {
			if t, ok := terminals[word[i]]; ok {
				next = int32(t)
			}
		}
		shifted = shifted[:0]
		for j := start; j < len(c.items); j++ {
			it := c.items[j]
			if to := c.states[it.state].shift(next); to != none {
				shifted = append(shifted, item{to, it.call})
			}
			c.close(it, i)
			if c.work += pairCost; c.work > batch {
				if err := c.charge(work, stored); err != nil {
					return nil, err
				}
			}
		}
		c.chain(firstCall, keep)
		if c.calls[root].endedAt == i {
			c.prefixes = append(c.prefixes, int(i))
		}
		if len(shifted) == 0 {
			c.elements = append(c.elements, element{items: int32(len(c.items)), ended: int32(len(c.ended))})
			return c, c.charge(work, stored)
		}
	}
}

const (
	pairCost = 4       // in steps of work; one nonterminal shift is a step
	batch    = 1 << 12 // steps between two looks at the limits
	// An element of more pairs than this leaves the cache, and its steps take up to slowest times as long.
	cached, slowest = 1 << 12, 5
)

func (c *chart) charge(work, stored *limit.Meter) error {
	pairs := len(c.items) - int(c.elements[len(c.elements)-1].items)
	steps := c.work * min(1+pairs/cached, slowest)
	c.work = 0
	if err := work.Add(steps); err != nil {
		return err
	}
	return stored.Add(max(0, len(c.items)+len(c.waiters)+len(c.calls)-stored.Used()))
}

// close makes the closure and the nonterminal shifts of one pair of element i.
func (c *chart) close(it item, i int32) {
	s := &c.states[it.state]
	c.work += len(s.calls)
	for _, a := range s.calls {
		callee := &c.calls[c.enter(a.label, i)]
		c.waiters = push(c.waiters, waiter{item{a.to, it.call}, callee.waiters})
		callee.waiters = int32(len(c.waiters) - 1)
		if callee.endedAt == i { // it is nullable, and ended before this pair came
			c.add(item{a.to, it.call})
		}
	}
	if s.final {
		c.end(it.call, i)
	}
}

// enter returns the call of a machine in element i.
func (c *chart) enter(machine, i int32) int32 {
	if id := c.latest[machine]; id != none && c.calls[id].origin == i {
		return id
	}
	id := int32(len(c.calls))
	c.calls, c.latest[machine] = push(c.calls, call{machine, i, none, id, none}), id
	// No arc enters an initial state, so the pair cannot come again.
	c.items = append(c.items, item{int32(c.net.Machines[machine].Initial), id})
	return id
}

func (c *chart) end(id, i int32) {
	for c.calls[id].endedAt != i {
		ended := &c.calls[id]
		ended.endedAt = i
		c.ended = append(c.ended, id)
		if ended.top != id {
			id = ended.top
			continue
		}
		steps, waiters := 0, c.waiters
		for w := ended.waiters; w != none; w, steps = waiters[w].next, steps+1 {
			if it := waiters[w].item; !c.index.atHome(it) {
				c.add(it)
			}
		}
		c.work += steps
	}
}

func (c *chart) add(it item) {
	if c.index.add(it) {
		c.items = append(c.items, it)
	}
}

// chain finds the tops of the newest calls, whose waiters are now all known. A
// call's first waiter belongs to an earlier call, so chains have no cycle.
func (c *chart) chain(first int, keep bool) {
	for id := max(first, root+1); id < len(c.calls); id++ {
		w := c.waiters[c.calls[id].waiters]
		top := c.calls[w.call].top
		for c.states[w.state].spent && c.calls[w.call].top == top {
			if w.next == none {
				c.calls[id].top = top
			}
			if w.next == none || keep {
				break
			}
			w = c.waiters[w.next]
		}
	}
}

// jumps reports whether ending a call in element i jumped over its waiter.
func (c *chart) jumps(id int32, i int) bool {
	return c.calls[id].top != id && int(c.calls[id].origin) < i
}

// caller returns the one waiter of a call that jumps.
func (c *chart) caller(id int32) item { return c.waiters[c.calls[id].waiters].item }

func (c *chart) accepted(length int) bool { return int(c.calls[root].endedAt) == length }

// push is append that doubles: append's own growth copies a long list five times over.
func push[E any](list []E, e E) []E {
	if len(list) == cap(list) {
		list = slices.Grow(list, max(len(list), 16))
	}
	return append(list, e)
}
