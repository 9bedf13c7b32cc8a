package grammar

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/wordset"
)

// Strings lists the language of a net by length, then in the order of its
// terminals. It stops after maxLength symbols or count strings; a negative bound is no bound.
func Strings(ctx context.Context, n *Net, maxLength, count int) ([]automata.Word, error) {
	g, err := NewGenerator(ctx, n)
	if err != nil {
		return nil, err
	}
	states := make([]wordset.State, len(n.States))
	for q, state := range g.net.States {
		states[q].Final = state.Final
		for _, arc := range state.Arcs {
			states[q].Arcs = append(states[q].Arcs, wordset.Arc{Symbol: arc.Symbol, Call: n.called(arc), To: arc.To})
		}
	}
	u := wordset.Unfold(states, false, limit.NewMeter(ctx, limit.Items))
	words, listed, symbols := []automata.Word{}, limit.NewMeter(ctx, limit.Strings), limit.NewMeter(ctx, limit.Items)
	for length := 0; (length <= maxLength || maxLength < 0) && len(words) != count && !u.Done(); length++ {
		set, err := u.Next(n.Machines[0].Initial)
		if err != nil {
			return nil, err
		}
		for word := range u.All(set) {
			if err := listed.Add(1); err != nil {
				return nil, err
			}
			if err := symbols.Add(length); err != nil {
				return nil, err
			}
			if words = append(words, wordset.Spell(word, n.Terminals)); len(words) == count {
				break
			}
		}
	}
	return words, nil
}

// called returns the initial state of the machine that an arc calls, or wordset.NoCall.
func (n *Net) called(arc Arc) int {
	if m, ok := n.Callee(arc.Symbol); ok {
		return n.Machines[m].Initial
	}
	return wordset.NoCall
}

// settle calls update on every state, and again whenever it has reported a
// change at a state that one of its arcs calls or enters.
func (n *Net) settle(ctx context.Context, update func(q int) (changed bool)) error {
	users, waiting, queue := make([][]int, len(n.States)), make([]bool, len(n.States)), make([]int, 0, len(n.States))
	for q := len(n.States) - 1; q >= 0; q-- {
		waiting[q], queue = true, append(queue, q)
		for _, arc := range n.States[q].Arcs {
			users[arc.To] = append(users[arc.To], q)
			if callee := n.called(arc); callee >= 0 {
				users[callee] = append(users[callee], q)
			}
		}
	}
	for work := limit.NewMeter(ctx, limit.Work); len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		if err := work.Add(1 + len(n.States[q].Arcs)); err != nil {
			return err
		}
		if waiting[q] = false; !update(q) {
			continue
		}
		for _, p := range users[q] {
			if !waiting[p] {
				waiting[p], queue = true, append(queue, p)
			}
		}
	}
	return nil
}
