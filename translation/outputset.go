package translation

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// errBothSides means that a cycle of a forest writes on both sides, so that its outputs need not be a regular set.
var errBothSides = errors.New("the outputs are self-embedding")

// outputSet returns the minimal automaton of all the outputs of a source.
func (t *Translation) outputSet(ctx context.Context, source text, work *limit.Meter) (*automata.Automaton, error) {
	f, err := t.net.parse(ctx, source.word())
	if err == nil {
		err = work.Add(len(f.ways))
	}
	if err != nil {
		return nil, err
	}
	if f.root == none {
		return &automata.Automaton{Initial: []int{0}, Final: []bool{false}}, nil
	}
	s := &outputSets{forest: f, growth: f.growth(), ctx: ctx, work: work, alphabet: t.target, symbols: notation.Index(t.target), known: map[int]*automata.Automaton{}}
	return s.of(f.root)
}

// outputSets finds what the nodes of a forest write. Each set is minimised
// before it is copied, or those of an ambiguous source would double at each level.
type outputSets struct {
	*forest
	growth
	ctx      context.Context
	work     *limit.Meter
	alphabet []string
	symbols  map[string]int
	known    map[int]*automata.Automaton
}

// minimiseCost is what even the smallest automaton costs, in arcs.
const minimiseCost = 20

func (s *outputSets) of(root int) (*automata.Automaton, error) {
	if a := s.known[root]; a != nil {
		return a, nil
	}
	b := &setBuilder{outputSets: s, a: &automata.Automaton{Alphabet: s.alphabet}, states: map[int]int{}}
	start, end, add := b.state(none), b.state(root), b.addEnding
	if c := s.component[root]; s.leftward[c] && s.rightward[c] {
		return nil, errBothSides
	} else if s.leftward[c] {
		start, end, add = end, start, b.addStarting
	}
	b.a.Initial, b.a.Final[end] = []int{start}, true
	for i := 0; i < len(b.todo) && b.err == nil; i++ {
		add(b.todo[i])
	}
	if b.err != nil {
		return nil, b.err
	}
	a, err := automata.Minimise(s.ctx, b.a)
	if err != nil {
		return nil, err
	}
	s.known[root] = a
	return a, s.work.Add(minimiseCost + len(a.Arcs))
}

// setBuilder makes the automaton of one node. Some nodes are its states, and the others are copied in.
type setBuilder struct {
	*outputSets
	a      *automata.Automaton
	states map[int]int // by node, and by none
	todo   []int
	err    error
}

func (b *setBuilder) state(id int) int {
	if _, known := b.states[id]; !known {
		if b.states[id] = b.fresh(); id != none {
			b.todo = append(b.todo, id)
		}
	}
	return b.states[id]
}

func (b *setBuilder) fresh() int {
	b.a.Final = append(b.a.Final, false)
	return b.a.Size() - 1
}

func (b *setBuilder) arc(from, symbol, to int) {
	if b.a.Arcs = append(b.a.Arcs, automata.Arc{From: from, Symbol: symbol, To: to}); b.err == nil {
		b.err = b.work.Add(1)
	}
}

// addEnding adds paths that write the outputs of a node, and end at its state.
func (b *setBuilder) addEnding(id int) {
	if b.leftward[b.component[id]] {
		b.write(b.through(b.state(none), id), "", b.state(id))
		return
	}
	for i := b.nodes[id].lastWay; i != none; i = b.ways[i].earlier {
		switch w := b.ways[i]; {
		case b.writer(w.before):
			b.write(b.through(b.state(w.before), w.call), w.write(), b.state(id))
		case b.writer(w.call):
			b.write(b.state(w.call), "", b.state(id))
		default:
			b.write(b.state(none), w.write(), b.state(id))
		}
	}
}

// addStarting adds paths that start at the state of a node, and write its outputs. Its cycles write only on the left.
func (b *setBuilder) addStarting(id int) {
	for i := b.nodes[id].lastWay; i != none; i = b.ways[i].earlier {
		switch w := b.ways[i]; {
		case b.together(w.call, id):
			b.write(b.through(b.state(id), w.before), "", b.state(w.call))
		case b.together(w.before, id):
			b.write(b.state(id), "", b.state(w.before))
		default:
			b.write(b.through(b.through(b.state(id), w.before), w.call), w.write(), b.state(none))
		}
	}
}

// through copies in the automaton of a node after a state, and returns the state where it ends.
func (b *setBuilder) through(from, id int) int {
	if !b.writer(id) || b.err != nil {
		return from
	}
	part, err := b.of(id)
	if b.err = err; err != nil {
		return from
	}
	shift := b.a.Size()
	b.a.Final = append(b.a.Final, make([]bool, part.Size())...)
	end := b.fresh()
	b.arc(from, automata.Epsilon, shift+part.Initial[0])
	for _, arc := range part.Arcs {
		b.arc(shift+arc.From, arc.Symbol, shift+arc.To)
	}
	for q, final := range part.Final {
		if final {
			b.arc(shift+q, automata.Epsilon, end)
		}
	}
	return end
}

func (b *setBuilder) write(from int, t text, to int) {
	symbol := automata.Epsilon
	for i, terminal := range t.word() {
		if i > 0 {
			next := b.fresh()
			b.arc(from, symbol, next)
			from = next
		}
		symbol = b.symbols[terminal]
	}
	b.arc(from, symbol, to)
}
