package grammar

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/internal/notation"
)

// ToPushdown returns the automaton that guesses a leftmost derivation of g. It has
// one state, keeps on its stack what is still to be derived, and accepts by empty stack.
func ToPushdown(ctx context.Context, g *Grammar) (*pushdown.Automaton, error) {
	bnf, _ := draftOf(ctx, g)
	a := &pushdown.Automaton{Alphabet: g.Terminals, Names: []string{"q"}, Initial: []int{0}, Final: []bool{false}, Start: g.Axiom(), ByEmptyStack: true}
	terminals, stacked := notation.Index(g.Terminals), map[string]bool{}
	for _, name := range bnf.names {
		for _, right := range bnf.rules[name] {
			move := pushdown.Move{Symbol: automata.Epsilon, Pop: name, Push: right}
			if len(right) > 0 && !bnf.isNonterminal(right[0]) {
				move.Symbol, move.Push = terminals[right[0]], right[1:]
			}
			for _, symbol := range move.Push {
				stacked[symbol] = true
			}
			a.Moves = append(a.Moves, move)
		}
	}
	for symbol, terminal := range g.Terminals {
		if stacked[terminal] {
			a.Moves = append(a.Moves, pushdown.Move{Symbol: symbol, Pop: terminal})
		}
	}
	return a, bnf.err
}

// FromPushdown returns a clean BNF grammar of a pushdown automaton's language.
// Each nonterminal but a new axiom is a [Triple]: it derives what is read from a state
// with a symbol on top, until that has been popped in another state. If To is "",
// the automaton accepts before that.
func FromPushdown(ctx context.Context, a *pushdown.Automaton) (*Grammar, []Triple, error) {
	if a.Start == "" || slices.ContainsFunc(a.Moves, func(m pushdown.Move) bool { return m.Pop == "" }) {
		var err error
		if a, err = pushdown.Grounded(ctx, a); err != nil {
			return nil, nil, err
		}
	}
	moves := map[stage][]thread{}
	for _, m := range a.Moves {
		t := thread{start: m.To, body: m.Push}
		if m.Symbol != automata.Epsilon {
			t.lead = []string{a.Alphabet[m.Symbol]}
		}
		moves[stage{m.From, m.Pop}] = append(moves[stage{m.From, m.Pop}], t)
	}
	w := weaver{draft: newDraft(ctx, a.Alphabet, nil), stem: func(symbol string) string { return nameOrElse(symbol, "X") }}
	w.read = func(stage) (int, bool, bool) { return 0, false, false }
	w.stateName = func(q int) string {
		if q == halted {
			return ""
		}
		return a.Names[q]
	}
	w.threads = func(s stage) []thread {
		if !a.ByEmptyStack && a.Final[s.state] {
			return append(slices.Clip(moves[s]), thread{start: halted})
		}
		return moves[s]
	}
	var starts []stage
	for _, q := range a.Initial {
		starts = append(starts, stage{q, a.Start})
	}
	return w.weave(starts, func(q int) bool { return q == halted || a.ByEmptyStack || a.Final[q] })
}
