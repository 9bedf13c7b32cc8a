package grammar

import (
	"strconv"
	"unicode"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// RightLinear returns the grammar with a nonterminal for each state, a rule
// P -> a Q for each arc, and P -> ε for each final state. A state keeps its name
// if that can name a nonterminal, and else state 2 becomes Q2.
func RightLinear(a *automata.Automaton) *Grammar {
	taken := map[string]bool{}
	for _, terminal := range a.Alphabet {
		taken[notation.Key(terminal)] = true
	}
	fresh := func(name string) string {
		name = notation.Fresh(name, func(key string) bool { return taken[key] })
		taken[notation.Key(name)] = true
		return name
	}
	names := make([]string, a.Size())
	for q := range names {
		names[q] = fresh(nonterminalFor(a.Name(q), q))
	}
	rights := make([][]*regex.Expr, a.Size())
	for _, arc := range a.Arcs {
		right := regex.Symbol(names[arc.To])
		if arc.Symbol != automata.Epsilon {
			right = regex.Sequence(regex.Symbol(a.Label(arc)), right)
		}
		rights[arc.From] = append(rights[arc.From], right)
	}
	g := &Grammar{Terminals: a.Alphabet}
	define := func(name string, alternatives []*regex.Expr) {
		if len(alternatives) == 0 {
			alternatives = append(alternatives, regex.Choice())
		}
		for _, right := range alternatives {
			g.Rules = append(g.Rules, Rule{name, right})
		}
	}
	order := make([]int, 0, a.Size())
	if len(a.Initial) == 1 {
		order = append(order, a.Initial[0])
	} else {
		var starts []*regex.Expr
		for _, q := range a.Initial {
			starts = append(starts, regex.Symbol(names[q]))
		}
		define(fresh("S"), starts)
	}
	for q := range a.Size() {
		if len(a.Initial) != 1 || q != a.Initial[0] {
			order = append(order, q)
		}
	}
	for _, q := range order {
		if a.Final[q] {
			rights[q] = append(rights[q], regex.Sequence())
		}
		define(names[q], rights[q])
	}
	return g
}

func nonterminalFor(state string, q int) string {
	upper := []rune(state)
	upper[0] = unicode.ToUpper(upper[0])
	for _, name := range []string{string(upper), "Q" + state} {
		if notation.Nonterminal(name) == name && upper[0] < unicode.MaxASCII {
			return name
		}
	}
	return "Q" + strconv.Itoa(q+1)
}

// LeftLinear returns the grammar with a rule Q -> P a for each arc, and P -> ε for each initial state.
func LeftLinear(a *automata.Automaton) *Grammar { return Reverse(RightLinear(automata.Reverse(a))) }

// Reverse returns the grammar of the mirrored strings.
func Reverse(g *Grammar) *Grammar {
	r := &Grammar{Terminals: g.Terminals}
	for _, rule := range g.Rules {
		r.Rules = append(r.Rules, Rule{rule.Left, regex.Reverse(rule.Right)})
	}
	return r
}
