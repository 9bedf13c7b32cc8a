package grammar

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// Union returns the grammar with a new axiom S -> A | B, for the axioms A and B
// of two grammars. A nonterminal whose name is taken gets another.
func Union(a, b *Grammar) *Grammar {
	return combine([]*Grammar{a, b}, func(_ string, axioms []string) [][]string { return [][]string{axioms[:1], axioms[1:]} })
}

// Concatenate is like [Union], with the rule S -> A B.
func Concatenate(a, b *Grammar) *Grammar {
	return combine([]*Grammar{a, b}, func(_ string, axioms []string) [][]string { return [][]string{axioms} })
}

// Star returns the grammar with a new axiom S -> A S | ε, for the axiom A of g.
func Star(g *Grammar) *Grammar {
	return combine([]*Grammar{g}, func(axiom string, axioms []string) [][]string { return [][]string{{axioms[0], axiom}, nil} })
}

func combine(parts []*Grammar, rights func(axiom string, axioms []string) [][]string) *Grammar {
	g := &Grammar{}
	var nonterminals, axioms []string
	for _, part := range parts {
		g.Terminals, nonterminals = notation.Merge(g.Terminals, part.Terminals), append(nonterminals, part.Nonterminals()...)
	}
	names, used := newNamer(g.Terminals, nonterminals), newNamer(g.Terminals).taken
	axiom := "S"
	if names.taken[axiom] {
		axiom = "S0"
	}
	axiom = names.fresh(axiom)
	for _, part := range parts {
		renamed := map[string]string{}
		for _, name := range part.Nonterminals() {
			if renamed[name] = name; used[notation.Key(name)] {
				renamed[name] = names.fresh(name)
			}
			used[notation.Key(name)] = true
		}
		for _, r := range part.Rules {
			g.Rules = append(g.Rules, Rule{renamed[r.Left], rename(r.Right, renamed)})
		}
		axioms = append(axioms, renamed[part.Axiom()])
	}
	for i, right := range rights(axiom, axioms) {
		g.Rules = slices.Insert(g.Rules, i, plainRule(axiom, right...))
	}
	return g
}

func rename(e *regex.Expr, names map[string]string) *regex.Expr {
	c := *e
	if name, ok := names[e.Symbol]; ok {
		c.Symbol = name
	}
	c.Subs = nil
	for _, sub := range e.Subs {
		c.Subs = append(c.Subs, rename(sub, names))
	}
	return &c
}

// Intersect returns a clean BNF grammar of the strings of g that a finite automaton
// accepts. Each nonterminal but a new axiom is a [Triple]: it derives the strings
// of a nonterminal of g that lead from one state to another. The states are a's
// if it is deterministic, and else those of its minimal automaton. To subtract a
// regular language, intersect with its complement.
func Intersect(ctx context.Context, g *Grammar, a *automata.Automaton) (*Grammar, []Triple, error) {
	var err error
	if !a.Deterministic() {
		if a, err = automata.Minimise(ctx, a); err != nil {
			return nil, nil, err
		}
	}
	a = a.Clean().Over(g.Terminals)
	bnf, _ := draftOf(ctx, g)
	if bnf.err != nil {
		return nil, nil, bnf.err
	}
	moves := map[stage]int{}
	for _, arc := range a.Arcs {
		moves[stage{arc.From, a.Label(arc)}] = arc.To
	}
	w := weaver{draft: newDraft(ctx, g.Terminals, nil), stateName: a.Name, stem: func(symbol string) string { return symbol }}
	w.read = func(s stage) (to int, isTerminal, ok bool) {
		to, ok = moves[s]
		return to, !bnf.isNonterminal(s.symbol), ok
	}
	w.threads = func(s stage) (threads []thread) {
		for _, right := range bnf.rules[s.symbol] {
			threads = append(threads, thread{start: s.state, body: right})
		}
		return threads
	}
	return w.weave([]stage{{a.Initial[0], g.Axiom()}}, func(q int) bool { return a.Final[q] })
}
