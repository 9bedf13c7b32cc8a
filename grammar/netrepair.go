package grammar

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Fault is a way in which an automaton fails to be a machine.
type Fault int

// The faults, in the order in which they are repaired.
const (
	// SpontaneousMoves are removed by backward propagation.
	SpontaneousMoves Fault = iota
	// Nondeterminism is removed by the subset construction.
	Nondeterminism
	// ReenteredInitial is mended with a copy of the initial state, which takes the arcs that entered it.
	ReenteredInitial
)

// Repair is a change that [ParseNet] made to a machine. It keeps the machine's
// language, and the names of the states that stay.
type Repair struct {
	Machine int
	Fault   Fault
	Added   []AddedState
}

// AddedState is a new state, and those that it stands for, by their names within the machine.
type AddedState struct {
	Name      string
	StandsFor []string
}

// repair makes a machine of an automaton whose state 0 is initial. The net already has some states.
func repair(ctx context.Context, a *automata.Automaton, machine, states int) (*automata.Automaton, []Repair, error) {
	var repairs []Repair
	taken, number := notation.Index(a.Names), 0
	fresh := func(standsFor ...string) string {
		for used := true; used; _, used = taken[strconv.Itoa(number)] {
			number++
		}
		last := &repairs[len(repairs)-1]
		last.Added = append(last.Added, AddedState{strconv.Itoa(number), standsFor})
		return strconv.Itoa(number)
	}
	var err error
	if a.HasEpsilon() {
		repairs = append(repairs, Repair{Machine: machine, Fault: SpontaneousMoves})
		if a, err = automata.RemoveEpsilon(ctx, a, automata.Backward); err != nil {
			return nil, nil, err
		}
	}
	if !a.Deterministic() {
		repairs = append(repairs, Repair{Machine: machine, Fault: Nondeterminism})
		subsets, err := automata.Determinise(ctx, a)
		if err == nil {
			err = limit.Check(ctx, limit.States, states+subsets.Automaton.Size())
		}
		if err != nil {
			return nil, nil, err
		}
		d, stored := *subsets.Automaton, limit.NewMeter(ctx, limit.Items)
		d.Names = make([]string, d.Size())
		for q := range d.Names {
			var members []string
			for _, member := range subsets.Set(q) {
				members = append(members, a.Name(member))
			}
			if d.Names[q] = members[0]; len(members) > 1 {
				d.Names[q] = fresh(members...)
			}
			if err := stored.Add(len(members)); err != nil {
				return nil, nil, err
			}
		}
		a = &d
	}
	if slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.To == 0 }) {
		repairs = append(repairs, Repair{Machine: machine, Fault: ReenteredInitial})
		names := slices.Concat(a.Names[:1], []string{fresh(a.Names[0])}, a.Names[1:])
		a = withFreshInitial(a)
		a.Names = names
	}
	return a, repairs, nil
}
