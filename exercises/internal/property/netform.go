package property

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// netForm holds what a question may require of a changed net.
var netForm = []Property{
	{Name: "non-nullable", Adjective: "free of nullable nonterminals", Kinds: []object.Kind{object.GrammarKind, object.NetKind}, Test: nonNullable},
	{Name: "same-states", Adjective: "of the same size as the given one in each machine", Kinds: []object.Kind{object.NetKind}, Relative: sameStates},
}

// Beside returns p as a test of one object, with the specification of a design to measure it against.
func (p Property) Beside(specification *object.Object) Property {
	if p.Relative != nil {
		p.Test = func(ctx context.Context, o *object.Object) (Finding, error) { return p.Relative(ctx, o, specification) }
	}
	return p
}

func nonNullable(ctx context.Context, o *object.Object) (Finding, error) {
	n, err := o.Net(ctx)
	if err != nil {
		return Finding{}, err
	}
	var names []sheet.Text
	nullable := n.Nullable()
	for _, m := range n.Machines {
		if nullable[m.Initial] {
			names = append(names, show.Nonterminal(m.Name))
		}
	}
	if len(names) > 0 {
		return Found(false, "The empty string derives from {}.", show.And(names)), nil
	}
	return Found(true, "No machine can reach a final state without reading a terminal."), nil
}

func sameStates(ctx context.Context, o, specification *object.Object) (Finding, error) {
	got, err := o.Net(ctx)
	if err != nil {
		return Finding{}, err
	}
	want, err := specification.Net(ctx)
	if err != nil {
		return Finding{}, err
	}
	size := func(n *grammar.Net, m int) int { from, to := n.StatesOf(m); return to - from }
	var sizes []sheet.Text
	for i, m := range want.Machines {
		j := slices.IndexFunc(got.Machines, func(g grammar.Machine) bool { return notation.Key(g.Name) == notation.Key(m.Name) })
		// A machine that was only renamed keeps its place.
		if j < 0 && i < len(got.Machines) && !slices.ContainsFunc(want.Machines, func(w grammar.Machine) bool { return notation.Key(w.Name) == notation.Key(got.Machines[i].Name) }) {
			j = i
		}
		if j < 0 {
			return Found(false, "Machine {} is missing.", show.Nonterminal(m.Name)), nil
		}
		if size(got, j) != size(want, i) {
			return Found(false, "Machine {} has {}, and should have {}.", show.Nonterminal(m.Name), show.Count(size(got, j), "state"), show.Int(size(want, i))), nil
		}
		sizes = append(sizes, show.T("{} has {}", show.Nonterminal(m.Name), show.Count(size(want, i), "state")))
	}
	if len(got.Machines) != len(want.Machines) {
		return Found(false, "It has {}, and should have {}.", show.Count(len(got.Machines), "machine"), show.Int(len(want.Machines))), nil
	}
	return Found(true, "As in {}, {}.", specification.Label(), show.And(sizes)), nil
}
