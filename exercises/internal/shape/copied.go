package shape

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
)

// copied reports whether an answer is the given object again: the same text, an
// expression behind an arrow, or an automaton with other names.
func copied(ctx context.Context, given, got *object.Object) bool {
	if given.Kind() == got.Kind() && given.Value.String() == got.Value.String() {
		return true
	}
	switch v := got.Value.(type) {
	case object.Grammar:
		e, ok := given.Value.(object.Regex)
		rules := v.Definitions()
		return ok && len(rules) == 1 && rules[0].Right.String() == e.String()
	case object.Automaton:
		a, ok := given.Value.(object.Automaton)
		if !ok || a.Size() != v.Size() || !slices.Equal(outline(a.Automaton), outline(v.Automaton)) {
			return false
		}
		equal, _ := same(ctx, a.Automaton, v.Automaton)
		return equal
	}
	return false
}

// outline describes each state by what it is and the labels that touch it, without names or order.
func outline(a *automata.Automaton) []string {
	states := make([][]string, a.Size())
	for _, q := range a.Initial {
		states[q] = append(states[q], "initial")
	}
	for _, arc := range a.Arcs {
		states[arc.From] = append(states[arc.From], "out "+a.Label(arc))
		states[arc.To] = append(states[arc.To], "in "+a.Label(arc))
	}
	lines := make([]string, a.Size())
	for q, facts := range states {
		lines[q] = fmt.Sprintln(a.Final[q], slices.Sorted(slices.Values(facts)))
	}
	slices.Sort(lines)
	return lines
}
