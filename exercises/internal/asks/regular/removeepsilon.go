package regular

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// RemoveEpsilon removes spontaneous moves.
var RemoveEpsilon = &ask.Ask{
	Name:    "remove-epsilon",
	Title:   "Spontaneous moves",
	Summary: "Remove the spontaneous moves of an automaton",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Options: []ask.Option{{Name: "method", Type: ask.Choice, Choices: []string{"backward", "forward"}, Help: "the direction of propagation"}},
	Example: []string{"initial 1; final 3; 1 -a-> 1 -ε-> 2 -b-> 2 -ε-> 3", "--method", "forward"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("By {} propagation, find an automaton{} without spontaneous moves that is equivalent to {}.", sheet.Plain(q.Choice("method")), q.Called(), q.Of[0].Label())
	},
	Solve: solveRemoveEpsilon,
}

func solveRemoveEpsilon(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	source, err := drawn(ctx, q, 0, true)
	if err != nil {
		return nil, err
	}
	how, rule := automata.Backward, "Backward propagation: a state takes a copy of each arc that leaves a state that it reaches so, and becomes final if one of those is."
	if q.Choice("method") == "forward" {
		how, rule = automata.Forward, "Forward propagation: an arc, or the initial arrow, also enters each state that its target reaches so."
	}
	cut, err := automata.RemoveEpsilon(ctx, source.Automaton, how)
	if err != nil {
		return nil, err
	}
	result := cut.Clean()
	made := makeAutomaton(q, "A", result)
	return automatonResult(q, made, result, func(ctx context.Context, p *show.Page) error {
		source.introduce(p)
		if !source.HasEpsilon() {
			p.Say("There is no spontaneous move to remove.")
		} else if !show.Large(cut) {
			p.Say("Find what each state reaches by spontaneous moves alone. " + rule + " The spontaneous moves can then be cut.")
			if err := propagationTable(ctx, p, source.Automaton, cut, how); err != nil {
				return err
			}
		}
		cleaned(p, cut)
		p.Add(show.Automaton(result, show.T("Automaton {}, without spontaneous moves", made.Label())))
		p.Conclude("{} has {} and is equivalent to {}, since each new arc stands for an old one joined to a chain of spontaneous moves.", made.Label(), size(result), q.Of[0].Label())
		return nil
	}, "no-epsilon"), nil
}

func propagationTable(ctx context.Context, p *show.Page, before, after *automata.Automaton, how automata.Propagation) error {
	closures, err := automata.Closures(ctx, before)
	gains := make([][]sheet.Text, before.Size())
	old := map[automata.Arc]bool{}
	for _, arc := range before.Arcs {
		old[arc] = true
	}
	for i, arc := range after.Arcs {
		if gainer := arc.From; !old[arc] {
			if how == automata.Forward {
				gainer = arc.To
			}
			gains[gainer] = append(gains[gainer], show.Path(after, automata.Path{Start: arc.From, Arcs: []int{i}}))
		}
	}
	table := sheet.Table{Header: show.Heads("state", "reaches by $ε$", "gains"), RowHeaders: true}
	for q, closure := range closures {
		if after.Final[q] && !before.Final[q] {
			gains[q] = append(gains[q], show.T("becomes final"))
		}
		if slices.Contains(after.Initial, q) && !slices.Contains(before.Initial, q) {
			gains[q] = append(gains[q], show.T("becomes initial"))
		}
		if len(gains[q]) == 0 {
			gains[q] = show.Heads("–")
		}
		table.Rows = append(table.Rows, []sheet.Text{show.State(before)(q), show.Set(show.Each(closure, show.State(before))), show.Commas(gains[q])})
	}
	p.Add(table)
	return err
}
