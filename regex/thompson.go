package regex

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Automaton returns some automaton of e's language, in general not deterministic.
func Automaton(ctx context.Context, e *Expr, alphabet []string) (*automata.Automaton, error) {
	if e.Uses(Intersect, Complement) {
		return Thompson(ctx, e, alphabet)
	}
	// The automaton of positions is the quicker to determinise, but can have n² arcs.
	m, err := mark(e, alphabet, limit.Trial(ctx, limit.Items, 1<<20))
	if limit.Reached(err) {
		return Thompson(ctx, e, alphabet)
	}
	if err != nil {
		return nil, err
	}
	return m.automaton(), nil
}

// Thompson builds an automaton with spontaneous moves along the structure of e.
// An intersection or a complement inside e becomes its minimal automaton.
func Thompson(ctx context.Context, e *Expr, alphabet []string) (*automata.Automaton, error) {
	t, err := newThompson(ctx, e, notation.Alphabet(alphabet, e.Symbols()))
	if err != nil {
		return nil, err
	}
	return t.a, nil
}

// thompson's accepting paths are the derivations of its expression, one for one.
type thompson struct {
	ctx    context.Context
	a      *automata.Automaton
	expr   *Expr
	index  map[string]int
	states *limit.Meter
	// decision is, for each arc, the branch of a union that it takes, stop or again, or else forced.
	decision []int
	// position is, for each arc that reads a letter, the letter's number from 0.
	position map[int]int
}

const (
	forced = -1
	stop   = 0
	again  = 1
)

func newThompson(ctx context.Context, e *Expr, alphabet []string) (*thompson, error) {
	ctx = limit.Pool(ctx)
	t := &thompson{
		ctx: ctx, a: &automata.Automaton{Alphabet: alphabet, Initial: []int{0}}, expr: e.unroll(alphabet),
		index: notation.Index(alphabet), states: limit.NewMeter(ctx, limit.States), position: map[int]int{},
	}
	end, err := t.build(t.expr, t.state())
	if err != nil {
		return nil, err
	}
	t.a.Final[end] = true
	return t, nil
}

func (t *thompson) state() int {
	t.a.Final = append(t.a.Final, false)
	return t.a.Size() - 1
}

func (t *thompson) arc(from, symbol, to, decision int) int {
	t.a.Arcs = append(t.a.Arcs, automata.Arc{From: from, Symbol: symbol, To: to})
	t.decision = append(t.decision, decision)
	return to
}

func (t *thompson) move(from, to, decision int) int {
	return t.arc(from, automata.Epsilon, to, decision)
}

// build adds e's module from start, which has no arc out yet, and returns its end, which has none either.
func (t *thompson) build(e *Expr, start int) (end int, err error) {
	if err := t.states.Add(1); err != nil {
		return 0, err
	}
	switch e.Op {
	case Empty:
		return t.state(), nil
	case Epsilon:
		return t.move(start, t.state(), forced), nil
	case Atom:
		t.position[len(t.a.Arcs)] = len(t.position)
		return t.arc(start, t.index[e.Symbol], t.state(), forced), nil
	case Concat:
		end = start
		for i := 0; i < len(e.Subs) && err == nil; i++ {
			end, err = t.build(e.Subs[i], end)
		}
		return end, err
	case Union:
		ends := make([]int, len(e.Subs))
		for i, sub := range e.Subs {
			if ends[i], err = t.build(sub, t.move(start, t.state(), i)); err != nil {
				return 0, err
			}
		}
		end = t.state()
		for _, q := range ends {
			t.move(q, end, forced)
		}
		return end, nil
	case Star, Plus, Optional:
		return t.iteration(e, start)
	}
	return t.embed(e, start)
}

func (t *thompson) iteration(e *Expr, start int) (int, error) {
	entry, exit := again, stop
	if e.Op == Plus {
		entry = forced
	}
	first := t.move(start, t.state(), entry)
	last, err := t.build(e.Subs[0], first)
	end := t.state()
	if e.Op == Optional {
		exit = forced
	} else {
		t.move(last, first, again)
	}
	if e.Op != Plus {
		t.move(start, end, stop)
	}
	return t.move(last, end, exit), err
}

// embed adds the minimal automaton of an intersection or a complement.
func (t *thompson) embed(e *Expr, start int) (int, error) {
	m, err := boolean(t.ctx, e, t.a.Alphabet)
	if err != nil {
		return 0, err
	}
	shift := t.a.Size()
	t.a.Final = append(t.a.Final, make([]bool, m.Size())...)
	t.move(start, shift+m.Initial[0], forced)
	for _, arc := range m.Arcs {
		t.arc(arc.From+shift, arc.Symbol, arc.To+shift, forced)
	}
	end := t.state()
	for q, final := range m.Final {
		if final {
			t.move(q+shift, end, forced)
		}
	}
	return end, t.states.Add(m.Size())
}

func boolean(ctx context.Context, e *Expr, alphabet []string) (*automata.Automaton, error) {
	var result *automata.Automaton
	for _, sub := range e.Subs {
		a, err := Automaton(ctx, sub, alphabet)
		if err == nil {
			a, err = automata.Minimise(ctx, a)
		}
		if err == nil && e.Op == Complement {
			a, err = automata.Complement(ctx, a)
		} else if err == nil && result != nil {
			a, err = automata.Intersect(ctx, result, a)
		}
		if err != nil {
			return nil, err
		}
		result = a
	}
	return automata.Minimise(ctx, result)
}
