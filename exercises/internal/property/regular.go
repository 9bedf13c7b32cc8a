package property

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/regex"
)

var (
	automatonOnly = []object.Kind{object.AutomatonKind}
	regexOnly     = []object.Kind{object.RegexKind}
)

var regular = []Property{
	{Name: "deterministic", Adjective: "deterministic", Kinds: automatonOnly, Classify: true, Test: onAutomaton(deterministic)},
	{Name: "clean", Adjective: "clean", Kinds: automatonOnly, Classify: true, Test: onAutomaton(clean)},
	{Name: "minimal", Adjective: "minimal", Kinds: automatonOnly, Classify: true, Test: minimal},
	{Name: "no-epsilon", Adjective: "free of spontaneous moves", Kinds: automatonOnly, Test: onAutomaton(noEpsilon)},
	{Name: "complete", Adjective: "complete", Kinds: automatonOnly, Test: onAutomaton(complete)},
	{Name: "unambiguous", Adjective: "unambiguous", Kinds: []object.Kind{object.AutomatonKind, object.RegexKind}, Test: unambiguous},
	{Name: "plain", Adjective: "free of intersection and complement", Kinds: regexOnly, Test: plain},
}

func onAutomaton(test func(*automata.Automaton) Finding) func(context.Context, *object.Object) (Finding, error) {
	return func(ctx context.Context, o *object.Object) (Finding, error) {
		a, err := o.Automaton(ctx)
		if err != nil {
			return Finding{}, err
		}
		return test(a), nil
	}
}

func deterministic(a *automata.Automaton) Finding {
	state := show.State(a)
	switch choice := a.Choice(); {
	case len(a.Initial) > 1:
		return Found(false, "It has several initial states: {}.", show.And(show.Each(a.Initial, state)))
	case len(choice) == 1:
		return noEpsilon(a)
	case len(choice) == 2:
		return Found(false, "State {} has two arcs on {}, to {} and to {}.", state(choice[0].From), show.Terminal(a.Label(choice[0])), state(choice[0].To), state(choice[1].To))
	}
	return Found(true, "It has one initial state, no spontaneous move, and no state with two arcs on one letter.")
}

func noEpsilon(a *automata.Automaton) Finding {
	if i := slices.IndexFunc(a.Arcs, func(arc automata.Arc) bool { return arc.Symbol == automata.Epsilon }); i >= 0 {
		return Found(false, "It has a spontaneous move from {} to {}.", show.State(a)(a.Arcs[i].From), show.State(a)(a.Arcs[i].To))
	}
	return Found(true, "Every arc reads a letter.")
}

func complete(a *automata.Automaton) Finding {
	has := map[[2]int]bool{}
	for _, arc := range a.Arcs {
		has[[2]int{arc.From, arc.Symbol}] = true
	}
	for q := range a.Size() {
		for symbol, terminal := range a.Alphabet {
			if !has[[2]int{q, symbol}] {
				return Found(false, "State {} has no arc on {}.", show.State(a)(q), show.Terminal(terminal))
			}
		}
	}
	return Found(true, "Every state has an arc on every letter.")
}

func clean(a *automata.Automaton) Finding {
	if q := slices.Index(a.Reachable(), false); q >= 0 {
		return Found(false, "No path from an initial state reaches state {}.", show.State(a)(q))
	}
	if q := slices.Index(a.Productive(), false); q >= 0 && (a.Size() > 1 || len(a.Arcs) > 0) {
		return Found(false, "No path leads from state {} to a final state.", show.State(a)(q))
	}
	return Found(true, "Every state lies on a path from an initial state to a final one.")
}

// minimal does not count one error state, which some courses draw and this one leaves out.
func minimal(ctx context.Context, o *object.Object) (Finding, error) {
	a, err := o.Automaton(ctx)
	if err != nil {
		return Finding{}, err
	}
	if !a.Deterministic() {
		return Found(false, "A minimal automaton is deterministic, and this one is not."), nil
	}
	m, err := o.Minimal(ctx)
	if err != nil {
		return Finding{}, err
	}
	trimmed := a.Clean()
	spare := a.Size() - trimmed.Size()
	switch {
	case slices.Contains(a.Reachable(), false), spare > 1, spare == 1 && !slices.Contains(trimmed.Final, true):
		return clean(a), nil
	case trimmed.Size() == m.Size() && spare == 1:
		return Found(true, "No two states can be merged. The error state is not counted."), nil
	case trimmed.Size() == m.Size():
		return Found(true, "Some string tells any two of its states apart, so none can be merged."), nil
	case !show.Large(trimmed):
		table, err := automata.Distinguish(ctx, trimmed)
		for p, row := range table {
			if q := slices.IndexFunc(row, func(s automata.Separation) bool { return !s.Distinct }); q >= 0 {
				return Found(false, "No string tells states {} and {} apart, so they can be merged.", show.State(trimmed)(q), show.State(trimmed)(p)), nil
			}
		}
		return Finding{}, err
	}
	return Found(false, "It has {}, and {} are enough.", show.Count(a.Size(), "state"), show.Int(m.Size())), nil
}

func unambiguous(ctx context.Context, o *object.Object) (Finding, error) {
	var witness *automata.Word
	var err error
	ways := "accepting paths"
	switch v := o.Value.(type) {
	case object.Automaton:
		witness, err = automata.Ambiguous(ctx, v.Automaton)
	case object.Regex:
		if v.Uses(regex.Intersect, regex.Complement) {
			return Found(false, "An expression with $∩$ or $¬$ has no derivations to count."), nil
		}
		witness, err = regex.Ambiguous(ctx, v.Expr, o.Alphabet)
		ways = "derivations"
	}
	if witness != nil {
		return Found(false, "The string {} has two "+ways+".", show.Word(*witness)), err
	}
	return Found(true, "No string has two "+ways+"; the test is exact."), err
}

func plain(_ context.Context, o *object.Object) (Finding, error) {
	if r, ok := o.Value.(object.Regex); ok && r.Uses(regex.Intersect, regex.Complement) {
		return Found(false, "Only union, concatenation and repetition may be used."), nil
	}
	return Found(true, "It uses only union, concatenation and repetition."), nil
}
