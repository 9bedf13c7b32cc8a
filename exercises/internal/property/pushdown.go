package property

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
)

func onPDA(test func(*pushdown.Automaton) Finding) func(context.Context, *object.Object) (Finding, error) {
	return func(_ context.Context, o *object.Object) (Finding, error) {
		return test(o.Value.(object.PDA).Automaton), nil
	}
}

func deterministicPDA(a *pushdown.Automaton) Finding {
	pda := show.Pushdown{Automaton: a}
	if len(a.Initial) > 1 {
		return Found(false, "It has several initial states: {}.", show.And(show.Each(a.Initial, pda.State)))
	}
	if choice := a.Choice(); choice != nil {
		return Found(false, "The moves {} and {} can apply at the same time.", pda.Move(choice[0]), pda.Move(choice[1]))
	}
	return Found(true, "For each state and top of the stack it has either one spontaneous move, or at most one move on each terminal.")
}

func realTime(a *pushdown.Automaton) Finding {
	for _, m := range a.Moves {
		if m.Symbol == automata.Epsilon {
			return Found(false, "The move {} reads nothing.", show.Pushdown{Automaton: a}.Move(m))
		}
	}
	return Found(true, "Every move reads a terminal.")
}

func accepting(byEmptyStack bool) func(*pushdown.Automaton) Finding {
	return func(a *pushdown.Automaton) Finding {
		return Found(a.ByEmptyStack == byEmptyStack, "It accepts {}.", show.Pushdown{Automaton: a}.Mode())
	}
}
