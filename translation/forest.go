package translation

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
)

// forest holds every derivation of one source string. It is an Earley vector in
// which each item remembers how it was reached. Parts that only write make cycles in it.
type forest struct {
	net   *net
	nodes []node
	ways  []way
	// order lists the components that the root uses, each after those that it needs.
	order [][]int
	root  int // none if the string is rejected
	// read is the length of the longest prefix that some source string starts with.
	read int
}

// node is an item, or with no state a whole call of a machine.
type node struct {
	state, origin int
	lastWay       int
}

// way derives a node from the one before, then a call or a move. Any of them may be missing.
type way struct {
	before, call int
	move         *move
	earlier      int // the node's previous way
}

func (w way) write() text {
	if w.move == nil {
		return ""
	}
	return w.move.write
}

type caller struct {
	item int
	move *move
}

// chart is the work of building a forest.
type chart struct {
	*forest
	// items and calls find the nodes that end at the present position, by state or machine and origin.
	items, calls  map[int]int
	callers       map[int][]caller // by machine and position
	column, spare []int
	// mayEnd says which machines the next terminal can follow. At the end of the source it is nil.
	mayEnd []bool
}

func (f *forest) addNode(state, origin int) int {
	f.nodes = append(f.nodes, node{state, origin, none})
	return len(f.nodes) - 1
}

func (f *forest) addWay(id, before, call int, m *move) {
	f.ways = append(f.ways, way{before, call, m, f.nodes[id].lastWay})
	f.nodes[id].lastWay = len(f.ways) - 1
}

// key numbers a state or a machine at a position.
func (c *chart) key(index, position int) int { return position*len(c.net.states) + index }

func (c *chart) reach(state, origin, before, call int, m *move) {
	id, known := c.items[c.key(state, origin)]
	if !known {
		id = c.addNode(state, origin)
		c.items[c.key(state, origin)], c.column = id, append(c.column, id)
	}
	c.addWay(id, before, call, m)
}

func (n *net) parse(ctx context.Context, source automata.Word) (*forest, error) {
	c := chart{forest: &forest{net: n, root: none}, items: map[int]int{}, calls: map[int]int{}, callers: map[int][]caller{}}
	// Room for an exam's net on a short string saves most of the growing.
	room := min((len(source)+1)*len(n.states), 1<<10)
	c.nodes, c.ways = make([]node, 0, room), make([]way, 0, room)
	size := limit.NewMeter(ctx, limit.Items)
	c.reach(n.initial[0], 0, none, none, nil)
	followed := map[string][]bool{}
	for position := 0; ; position++ {
		if c.mayEnd = nil; position < len(source) {
			next := source[position]
			if followed[next] == nil {
				followed[next] = n.followedBy(textOf(source[position : position+1]))
			}
			c.mayEnd = followed[next]
		}
		for i := 0; i < len(c.column); i++ {
			c.close(c.column[i], position)
			if err := size.Add(3*len(c.ways) - size.Used()); err != nil {
				return nil, err
			}
		}
		if c.read = position; position == len(source) {
			break
		}
		if c.shift(textOf(source[position : position+1])); len(c.column) == 0 {
			return c.forest, nil
		}
	}
	if root, ok := c.calls[c.key(0, 0)]; ok {
		c.root, c.order = root, components(len(c.nodes), []int{root}, c.parts)
	}
	return c.forest, nil
}

// close makes the moves of an item that read nothing, and ends its machine if it can.
func (c *chart) close(id, position int) {
	item := c.nodes[id]
	s := &c.net.states[item.state]
	for i := range s.moves {
		m := &s.moves[i]
		if m.call == none {
			if m.read == "" {
				c.reach(m.to, item.origin, id, none, m)
			}
			continue
		}
		key := c.key(m.call, position)
		if c.callers[key] = append(c.callers[key], caller{id, m}); len(c.callers[key]) == 1 && key != 0 {
			c.reach(c.net.initial[m.call], position, none, none, nil)
		}
		if call, ended := c.calls[key]; ended {
			c.reach(m.to, item.origin, id, call, m)
		}
	}
	if !s.final || c.mayEnd != nil && !c.mayEnd[s.machine] {
		return
	}
	key := c.key(s.machine, item.origin)
	call, ended := c.calls[key]
	if !ended {
		call = c.addNode(none, item.origin)
		c.calls[key] = call
		for _, waiting := range c.callers[key] {
			c.reach(waiting.move.to, c.nodes[waiting.item].origin, waiting.item, call, waiting.move)
		}
	}
	c.addWay(call, id, none, nil)
}

func (c *chart) shift(terminal text) {
	column := c.column
	c.column, c.spare = c.spare[:0], column
	clear(c.items)
	clear(c.calls)
	for _, id := range column {
		moves := c.net.states[c.nodes[id].state].moves
		for i := range moves {
			if moves[i].read == terminal {
				c.reach(moves[i].to, c.nodes[id].origin, id, none, &moves[i])
			}
		}
	}
}

// parts appends the nodes that a node is derived from.
func (f *forest) parts(list []int, id int) []int {
	for i := f.nodes[id].lastWay; i != none; i = f.ways[i].earlier {
		if w := f.ways[i]; w.call != none {
			list = append(list, w.before, w.call)
		} else if w.before != none {
			list = append(list, w.before)
		}
	}
	return list
}

// growth says what the components of a forest write.
type growth struct {
	component []int // by node
	// By component: it can write something, and a turn of its cycles can do so on the left, or on the right.
	writes, leftward, rightward []bool
}

func (g growth) writer(id int) bool { return id != none && g.writes[g.component[id]] }

func (g growth) together(part, id int) bool {
	return part != none && g.component[part] == g.component[id]
}

func (f *forest) growth() growth {
	g := growth{make([]int, len(f.nodes)), make([]bool, len(f.order)), make([]bool, len(f.order)), make([]bool, len(f.order))}
	for c, members := range f.order {
		for _, id := range members {
			g.component[id] = c
		}
		some := func(holds func(way) bool) bool {
			return slices.ContainsFunc(members, func(id int) bool {
				i := f.nodes[id].lastWay
				for i != none && !holds(f.ways[i]) {
					i = f.ways[i].earlier
				}
				return i != none
			})
		}
		g.writes[c] = some(func(w way) bool { return w.write() != "" || g.writer(w.before) || g.writer(w.call) })
		g.leftward[c] = some(func(w way) bool { return g.together(w.call, members[0]) && g.writer(w.before) })
		g.rightward[c] = some(func(w way) bool { return g.together(w.before, members[0]) && (w.write() != "" || g.writer(w.call)) })
	}
	return g
}

// infinite reports whether a cycle of the forest can write something on each turn.
func (f *forest) infinite() bool {
	g := f.growth()
	return slices.Contains(g.leftward, true) || slices.Contains(g.rightward, true)
}
