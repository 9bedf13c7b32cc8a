package compare

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/explore"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// imitates reports whether net b can follow every move of net a, whatever the
// names of their nonterminals. Then each tree of a is one of b after renaming,
// by induction on the tree, so b generates all that a does.
//
// It assumes so of every pair of states that might matter, and withdraws the pairs that fail until none does.
func imitates(ctx context.Context, b, a *grammar.Net) (bool, error) {
	type pair [2]int
	// An option is the pairs that must hold for one arc of b to answer one of a.
	type option [2]int
	pairs, ids := []pair{}, map[pair]int{}
	id := func(p pair) int {
		if _, ok := ids[p]; !ok {
			ids[p], pairs = len(pairs), append(pairs, p)
		}
		return ids[p]
	}
	id(pair{a.Machines[0].Initial, b.Machines[0].Initial})
	var needs [][][]option // by pair and by arc of a
	var failed []bool
	work := limit.NewMeter(ctx, limit.Items)
	for next := 0; next < len(pairs); next++ {
		p, q := a.States[pairs[next][0]], b.States[pairs[next][1]]
		var arcs [][]option
		hopeless := p.Final && !q.Final
		for i := 0; i < len(p.Arcs) && !hopeless; i++ {
			var options []option
			for _, answer := range q.Arcs {
				arc := p.Arcs[i]
				m, call := a.Callee(arc.Symbol)
				n, answerCall := b.Callee(answer.Symbol)
				if call && answerCall {
					options = append(options, option{id(pair{arc.To, answer.To}), id(pair{a.Machines[m].Initial, b.Machines[n].Initial})})
				} else if !call && !answerCall && a.Terminals[arc.Symbol] == b.Terminals[answer.Symbol] {
					options = append(options, option{id(pair{arc.To, answer.To}), next})
				}
			}
			arcs, hopeless = append(arcs, options), len(options) == 0
		}
		needs, failed = append(needs, arcs), append(failed, hopeless)
		if err := work.Add(1 + len(arcs)*len(q.Arcs)); err != nil {
			return false, err
		}
	}
	unanswered := func(options []option) bool {
		return !slices.ContainsFunc(options, func(o option) bool { return !failed[o[0]] && !failed[o[1]] })
	}
	for changed := true; changed && !failed[0]; {
		changed = false
		for i, arcs := range slices.Backward(needs) {
			if !failed[i] && slices.ContainsFunc(arcs, unanswered) {
				failed[i], changed = true, true
			}
		}
		if err := work.Add(len(needs)); err != nil {
			return false, err
		}
	}
	return !failed[0], nil
}

// byRules proves, where it can, that the rules of one side include those of another.
func byRules(ctx context.Context, inner, outer *side) (bool, error) {
	if inner.rules == nil || outer.rules == nil {
		return false, nil
	}
	included, err := imitates(explore.Aside(ctx), outer.rules.Useful(), inner.rules.Useful())
	return included, explore.Fatal(err)
}

// outsideRegular returns a shortest string of a grammar that an automaton
// rejects, or nil if there is none. That is decidable, as such strings have a grammar too.
func outsideRegular(ctx context.Context, inner *side, outer *automata.Automaton) (*automata.Word, error) {
	g, err := inner.Grammar(ctx)
	if err != nil {
		return nil, err
	}
	ctx = explore.Aside(ctx)
	rejected, err := automata.Complement(ctx, outer.Over(inner.alphabet))
	if err != nil {
		return nil, err
	}
	if g, _, err = grammar.Intersect(ctx, g, rejected); err != nil {
		return nil, err
	}
	n, err := grammar.NetOf(ctx, g)
	if err != nil {
		return nil, err
	}
	generator, err := grammar.NewGenerator(ctx, n)
	if err != nil {
		return nil, err
	}
	t, err := generator.Shortest(ctx)
	if t == nil {
		return nil, err
	}
	return new(t.Frontier()), nil
}
