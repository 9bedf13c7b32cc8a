package grammar

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// Equations returns the language equations of a right-linear or left-linear
// grammar, one for each nonterminal. ok is false if g is neither.
func (g *Grammar) Equations() (system regex.System, ok bool) {
	if system, ok = g.equations(false); ok {
		return system, true
	}
	return g.equations(true)
}

func (g *Grammar) equations(left bool) (regex.System, bool) {
	system := regex.System{Left: left}
	nonterminals := notation.Index(g.Nonterminals())
	for _, r := range g.Definitions() {
		if left {
			r.Right = regex.Reverse(r.Right)
		}
		terms, ok := rightLinear(r.Right, nonterminals)
		if !ok {
			return system, false
		}
		for i := 0; left && i < len(terms); i++ {
			terms[i].Coefficient = regex.Reverse(terms[i].Coefficient)
		}
		system.Equations = append(system.Equations, regex.Equation{Unknown: r.Left, Terms: terms})
	}
	return system, true
}

// rightLinear splits e into terms, each of terminals and then at most one nonterminal.
func rightLinear(e *regex.Expr, nonterminals map[string]int) (terms []regex.Term, ok bool) {
	terminal := func(e *regex.Expr) bool {
		return !slices.ContainsFunc(e.Symbols(), func(s string) bool { _, ok := nonterminals[s]; return ok })
	}
	epsilon := regex.Sequence()
	switch {
	case e.Op == regex.Empty:
		return nil, true
	case e.Op == regex.Union:
		for _, sub := range e.Subs {
			more, ok := rightLinear(sub, nonterminals)
			if !ok {
				return nil, false
			}
			terms = append(terms, more...)
		}
		return terms, true
	case terminal(e):
		return []regex.Term{{Coefficient: e}}, true
	case e.Op == regex.Atom:
		return []regex.Term{{Coefficient: epsilon, Unknown: e.Symbol}}, true
	case e.Op == regex.Optional:
		terms, ok = rightLinear(e.Subs[0], nonterminals)
		return append(terms, regex.Term{Coefficient: epsilon}), ok
	case e.Op == regex.Concat:
		factors := slices.DeleteFunc(slices.Clone(e.Subs), func(sub *regex.Expr) bool { return sub.Op == regex.Epsilon })
		prefix := regex.Sequence(factors[:len(factors)-1]...)
		terms, ok = rightLinear(factors[len(factors)-1], nonterminals)
		for i, t := range terms {
			terms[i].Coefficient = regex.Sequence(prefix, t.Coefficient)
		}
		return terms, ok && terminal(prefix)
	}
	return nil, false
}

// UnilinearAutomaton turns each rule of a right-linear or left-linear grammar
// into an arc, or a path. Each nonterminal is a state. One more state ends the
// terminal rules of a right-linear grammar, or starts those of a left-linear one.
func UnilinearAutomaton(ctx context.Context, g *Grammar) (*automata.Automaton, error) {
	system, ok := g.Equations()
	if !ok {
		return nil, errors.New("the grammar is neither right-linear nor left-linear")
	}
	b := arcBuilder{ctx: limit.Pool(ctx), a: &automata.Automaton{Alphabet: g.Terminals}, states: map[string]int{}, symbols: notation.Index(g.Terminals), size: limit.NewMeter(ctx, limit.States)}
	for _, eq := range system.Equations {
		b.state(eq.Unknown)
	}
	// A left-linear grammar is built as the mirror image of a right-linear one.
	extra, stop := "F", -1
	if system.Left {
		extra = "I"
	}
	b.a.Initial = []int{0}
	for p, eq := range system.Equations {
		for _, t := range eq.Terms {
			q := b.states[notation.Key(t.Unknown)]
			if t.Unknown == "" && t.Coefficient.Op == regex.Epsilon {
				b.a.Final[p] = true
				continue
			}
			if t.Unknown == "" {
				if stop < 0 {
					stop = b.state(extra)
					b.a.Final[stop] = true
				}
				q = stop
			}
			if system.Left {
				t.Coefficient = regex.Reverse(t.Coefficient)
			}
			if err := b.path(p, t.Coefficient, q); err != nil {
				return nil, err
			}
		}
	}
	if system.Left {
		return automata.Reverse(b.a), nil
	}
	return b.a, nil
}

type arcBuilder struct {
	ctx     context.Context
	a       *automata.Automaton
	states  map[string]int
	symbols map[string]int
	seen    map[automata.Arc]bool
	size    *limit.Meter
	between int
}

// state adds a state called name, or something like it.
func (b *arcBuilder) state(name string) int {
	name = notation.Fresh(name, func(key string) bool { _, ok := b.states[key]; return ok })
	b.states[notation.Key(name)] = b.a.Size()
	b.a.Names, b.a.Final = append(b.a.Names, name), append(b.a.Final, false)
	return b.a.Size() - 1
}

func (b *arcBuilder) inner() int {
	b.between++
	return b.state("q" + strconv.Itoa(b.between))
}

func (b *arcBuilder) arc(from, symbol, to int) {
	if b.seen == nil {
		b.seen = map[automata.Arc]bool{}
	}
	if arc := (automata.Arc{From: from, Symbol: symbol, To: to}); !b.seen[arc] {
		b.seen[arc], b.a.Arcs = true, append(b.a.Arcs, arc)
	}
}

// path adds arcs from p to q that read the strings of e.
func (b *arcBuilder) path(p int, e *regex.Expr, q int) error {
	if word, plain := (Rule{Right: e}).Symbols(); plain {
		if len(word) == 0 {
			b.arc(p, automata.Epsilon, q)
		}
		if err := b.size.Add(len(word)); err != nil {
			return err
		}
		for i, terminal := range word {
			next := q
			if i < len(word)-1 {
				next = b.inner()
			}
			b.arc(p, b.symbols[terminal], next)
			p = next
		}
		return nil
	}
	m, err := minimal(b.ctx, e, b.a.Alphabet)
	if err != nil {
		return err
	}
	shift := b.a.Size()
	b.arc(p, automata.Epsilon, shift)
	for _, final := range m.Final {
		if state := b.inner(); final {
			b.arc(state, automata.Epsilon, q)
		}
	}
	for _, arc := range m.Arcs {
		b.arc(arc.From+shift, arc.Symbol, arc.To+shift)
	}
	return b.size.Add(m.Size())
}

func minimal(ctx context.Context, e *regex.Expr, alphabet []string) (*automata.Automaton, error) {
	a, err := regex.Automaton(ctx, e, alphabet)
	if err != nil {
		return nil, err
	}
	return automata.Minimise(ctx, a)
}
