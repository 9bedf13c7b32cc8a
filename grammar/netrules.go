package grammar

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/regex"
)

// Automaton returns one machine as a finite automaton, whose alphabet is the
// names of the terminals and nonterminals on its arcs.
func (n *Net) Automaton(machine int) *automata.Automaton {
	from, to := n.StatesOf(machine)
	a, letters := &automata.Automaton{Initial: []int{0}}, map[int]int{}
	for q, s := range n.States[from:to] {
		a.Names, a.Final = append(a.Names, s.Name), append(a.Final, s.Final)
		for _, arc := range s.Arcs {
			if _, ok := letters[arc.Symbol]; !ok {
				letters[arc.Symbol], a.Alphabet = len(a.Alphabet), append(a.Alphabet, n.SymbolName(arc.Symbol))
			}
			a.Arcs = append(a.Arcs, automata.Arc{From: q, Symbol: letters[arc.Symbol], To: arc.To - from})
		}
	}
	return a
}

// RulesOf returns an EBNF grammar with the same nonterminals and the same syntax
// trees as a net. Each right side comes from its machine by node elimination.
func RulesOf(ctx context.Context, n *Net) (*Grammar, error) {
	g := &Grammar{Terminals: n.Terminals}
	for m, machine := range n.Machines {
		r, err := regex.BMC(ctx, n.Automaton(m), nil)
		if err != nil {
			return nil, err
		}
		alternatives := []*regex.Expr{r.Expr}
		switch r.Expr.Op {
		case regex.Union:
			alternatives = r.Expr.Subs
		case regex.Optional:
			inner := r.Expr.Subs[0]
			if alternatives = r.Expr.Subs; inner.Op == regex.Union {
				alternatives = inner.Subs
			}
			alternatives = append(alternatives[:len(alternatives):len(alternatives)], regex.Sequence())
		default:
		}
		for _, right := range alternatives {
			g.Rules = append(g.Rules, Rule{machine.Name, right})
		}
	}
	return g, nil
}
