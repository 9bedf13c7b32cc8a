package property

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// locallyUnambiguous is a sufficient test. Two trees of one string have a
// highest node whose children differ in their symbols or in what they span. Put
// in the place of each call a deterministic automaton that accepts at least the
// callee's language: that node is then two paths through its machine for one string.
func locallyUnambiguous(ctx context.Context, n *grammar.Net) (bool, error) {
	widened, items := make([]*automata.Automaton, len(n.Machines)), limit.NewMeter(ctx, limit.Items)
	for m := range n.Machines {
		from, to := n.StatesOf(m)
		a := &automata.Automaton{Alphabet: n.Terminals, Initial: []int{0}}
		for _, state := range n.States[from:to] {
			a.Final = append(a.Final, state.Final)
		}
		for q, state := range n.States[from:to] {
			for _, arc := range state.Arcs {
				callee, isCall := n.Callee(arc.Symbol)
				if !isCall {
					a.Arcs = append(a.Arcs, automata.Arc{From: q, Symbol: arc.Symbol, To: arc.To - from})
					continue
				}
				if widened[callee] == nil {
					wide := widen(n, callee)
					err := items.Add(len(n.States) + len(wide.Arcs))
					if err == nil {
						widened[callee], err = automata.Minimise(ctx, wide)
					}
					if err != nil {
						return false, err
					}
				}
				splice(a, widened[callee], q, arc.To-from)
				if err := items.Add(len(widened[callee].Arcs)); err != nil {
					return false, err
				}
			}
		}
		if w, err := automata.Ambiguous(ctx, a); w != nil || err != nil {
			return false, err
		}
	}
	return true, nil
}

// widen returns an automaton that runs a machine with no stack: a return may go to any call that can have been made.
func widen(n *grammar.Net, machine int) *automata.Automaton {
	// Each machine has one more state, which its exits share.
	a := &automata.Automaton{Alphabet: n.Terminals, Initial: []int{n.Machines[machine].Initial}, Final: make([]bool, len(n.States)+len(n.Machines))}
	a.Final[len(n.States)+machine] = true
	jump := func(from, to int) {
		a.Arcs = append(a.Arcs, automata.Arc{From: from, Symbol: automata.Epsilon, To: to})
	}
	called := map[int]bool{machine: true}
	for queue := []int{machine}; len(queue) > 0; queue = queue[1:] {
		for q, end := n.StatesOf(queue[0]); q < end; q++ {
			if n.States[q].Final {
				jump(q, len(n.States)+queue[0])
			}
			for _, arc := range n.States[q].Arcs {
				callee, isCall := n.Callee(arc.Symbol)
				if !isCall {
					a.Arcs = append(a.Arcs, automata.Arc{From: q, Symbol: arc.Symbol, To: arc.To})
					continue
				}
				jump(q, n.Machines[callee].Initial)
				jump(len(n.States)+callee, arc.To)
				if !called[callee] {
					called[callee], queue = true, append(queue, callee)
				}
			}
		}
	}
	return a
}

// splice adds a copy of part between two states of a.
func splice(a, part *automata.Automaton, from, to int) {
	shift := a.Size()
	a.Arcs = append(a.Arcs, automata.Arc{From: from, Symbol: automata.Epsilon, To: shift + part.Initial[0]})
	for q, final := range part.Final {
		if a.Final = append(a.Final, false); final {
			a.Arcs = append(a.Arcs, automata.Arc{From: shift + q, Symbol: automata.Epsilon, To: to})
		}
	}
	for _, arc := range part.Arcs {
		a.Arcs = append(a.Arcs, automata.Arc{From: shift + arc.From, Symbol: arc.Symbol, To: shift + arc.To})
	}
}
