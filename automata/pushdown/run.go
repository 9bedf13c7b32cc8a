package pushdown

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Computation is a run: a first state, and then indices into the automaton's moves.
type Computation struct {
	Accepted bool
	Start    int
	Moves    []int
}

// Accepts reports whether a string is in the language. It always ends, even if spontaneous moves can push for ever.
func Accepts(ctx context.Context, a *Automaton, word automata.Word) (bool, error) {
	s, err := simulate(ctx, a, word)
	return s.accepting != none, err
}

// Run returns an accepting computation for a string or, if there is none, one that reads as much of it as any.
func Run(ctx context.Context, a *Automaton, word automata.Word) (*Computation, error) {
	s, err := simulate(ctx, a, word)
	if err != nil {
		return nil, err
	}
	c, h := &Computation{Accepted: s.accepting != none}, s.accepting
	if !c.Accepted {
		h = s.furthest()
	}
	// The stack, with its top last, is taken back one move at a time.
	var stack []int32
	for n := s.heads[h].node; n != empty; n = s.edges[s.nodes[n].first].below {
		stack = append(stack, s.nodes[n].first)
	}
	slices.Reverse(stack)
	for items := limit.NewMeter(ctx, limit.Items); s.heads[h].move != none; {
		why := s.heads[h].cause
		if pushed := len(a.Moves[why.move].Push); pushed > 0 {
			why, stack = s.edges[stack[len(stack)-pushed]].cause, stack[:len(stack)-pushed]
		}
		if why.edge != none {
			stack = append(stack, why.edge)
		}
		c.Moves, h = append(c.Moves, int(why.move)), why.head
		if err := items.Add(1); err != nil {
			return nil, err
		}
	}
	slices.Reverse(c.Moves)
	c.Start = int(s.heads[h].state)
	return c, nil
}

// The simulation follows all computations at once, and keeps their stacks as the
// paths of one graph. At each place in the input a move makes its nodes only
// once, so a spontaneous loop that pushes becomes a cycle, and the work is finite.
type simulation struct {
	*Automaton
	from  [][]int32 // the moves of each state
	heads []head    // those from current on are at this place in the input
	nodes []node
	edges []edge

	current, accepting int32
	pushes             []push // by move
	place              int32
	pending            []cause // heads with an edge, or none, whose spontaneous moves are still to be tried
	items              *limit.Meter
	work               *limit.Meter
}

const (
	none  = -1
	empty = 0 // the node of the empty stack
)

// cause is the move that made something, from a head, popping an edge or none.
type cause struct{ head, edge, move int32 }

// head is a state with all the stacks that a node stands for.
type head struct {
	state, node int32
	sibling     int32 // the previous head on that node
	cause
}

type node struct{ first, last, head int32 } // its oldest and newest edges, and its newest head

type edge struct {
	symbol         string
	below, sibling int32
	cause
}

// push is where a move last pushed, and the node of the lowest symbol that it pushed there.
type push struct{ place, lowest int32 }

func simulate(ctx context.Context, a *Automaton, word automata.Word) (*simulation, error) {
	s := &simulation{Automaton: a, from: make([][]int32, len(a.Names)), accepting: none, place: 1, pushes: make([]push, len(a.Moves)),
		items: limit.NewMeter(ctx, limit.Items), work: limit.NewMeter(ctx, limit.Work)}
	for i, m := range a.Moves {
		s.from[m.From] = append(s.from[m.From], int32(i))
	}
	start, uncaused := s.addNode(), cause{none, none, none}
	if a.Start != "" {
		start = s.addNode()
		s.addEdge(start, a.Start, empty, uncaused)
	}
	for _, q := range a.Initial {
		s.addHead(int32(q), start, uncaused)
	}
	symbols := notation.Index(a.Alphabet)
	for _, terminal := range word {
		symbol, known := symbols[terminal]
		if err := s.close(); err != nil || !known {
			return s, err
		}
		if moved, err := s.read(symbol); err != nil || !moved {
			return s, err
		}
	}
	err := s.close()
	for h := int32(len(s.heads)) - 1; h >= s.current; h-- {
		if at := s.heads[h]; a.ByEmptyStack && at.node == empty || !a.ByEmptyStack && a.Final[at.state] {
			s.accepting = h
		}
	}
	return s, err
}

// furthest picks a head at the last place reached: the end of the computation if there is only one, and else the first.
func (s *simulation) furthest() int32 {
	if s.Deterministic() {
		return int32(len(s.heads)) - 1
	}
	return s.current
}

func (s *simulation) addNode() int32 {
	s.nodes = append(s.nodes, node{none, none, none})
	return int32(len(s.nodes)) - 1
}

func (s *simulation) addEdge(n int32, symbol string, below int32, why cause) (steps int) {
	for e := s.nodes[n].last; e != none; e = s.edges[e].sibling {
		if steps++; s.edges[e].below == below {
			return steps
		}
	}
	e := int32(len(s.edges))
	s.edges = append(s.edges, edge{symbol, below, s.nodes[n].last, why})
	if s.nodes[n].last = e; s.nodes[n].first == none {
		s.nodes[n].first = e
	}
	for h := s.nodes[n].head; h >= s.current; h = s.heads[h].sibling {
		s.pending = append(s.pending, cause{head: h, edge: e})
	}
	return steps
}

func (s *simulation) addHead(state, n int32, why cause) (steps int) {
	for h := s.nodes[n].head; h >= s.current; h = s.heads[h].sibling {
		if steps++; s.heads[h].state == state {
			return steps
		}
	}
	h := int32(len(s.heads))
	s.heads = append(s.heads, head{state, n, s.nodes[n].head, why})
	s.nodes[n].head, s.pending = h, append(s.pending, cause{head: h, edge: none})
	for e := s.nodes[n].last; e != none; e = s.edges[e].sibling {
		s.pending = append(s.pending, cause{head: h, edge: e})
	}
	return steps
}

// try takes the moves on a symbol that pop an edge from a head or, with none, that pop nothing.
func (s *simulation) try(h, e int32, symbol int) error {
	top, below := "", s.heads[h].node
	if e != none {
		top, below = s.edges[e].symbol, s.edges[e].below
	}
	moves := s.from[s.heads[h].state]
	steps := 1 + len(moves)
	for _, i := range moves {
		m, why := &s.Moves[i], cause{h, e, i}
		switch {
		case m.Symbol != symbol || m.Pop != top:
		case len(m.Push) == 0:
			steps += s.addHead(int32(m.To), below, why)
		case s.pushes[i].place == s.place:
			steps += s.addEdge(s.pushes[i].lowest, m.Push[len(m.Push)-1], below, why)
		default:
			s.pushes[i] = push{s.place, int32(len(s.nodes))}
			n := below
			for _, pushed := range slices.Backward(m.Push) {
				s.addEdge(s.addNode(), pushed, n, why)
				n = int32(len(s.nodes)) - 1
			}
			s.addHead(int32(m.To), n, why)
		}
	}
	if err := s.items.Add(len(s.heads) + len(s.edges) - s.items.Used()); err != nil {
		return err
	}
	return s.work.Add(steps)
}

func (s *simulation) close() error {
	for i := 0; i < len(s.pending); i++ {
		if err := s.try(s.pending[i].head, s.pending[i].edge, automata.Epsilon); err != nil {
			return err
		}
	}
	return nil
}

// read takes the moves on a terminal. What close has tried is just what can move.
func (s *simulation) read(symbol int) (moved bool, err error) {
	before, tried := s.current, len(s.pending)
	s.current, s.place = int32(len(s.heads)), s.place+1
	for i := 0; i < tried && err == nil; i++ {
		err = s.try(s.pending[i].head, s.pending[i].edge, symbol)
	}
	s.pending = slices.Delete(s.pending, 0, tried)
	if moved = int(s.current) < len(s.heads); !moved {
		s.current = before
	}
	return moved, err
}
