package regular

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Subset makes an automaton deterministic.
var Subset = &ask.Ask{
	Name: "subset", Aliases: []string{"subsets", "determinise", "powerset"},
	Title:   "Subset construction",
	Summary: "Make an automaton deterministic by the subset construction",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Example: []string{"initial 1; final 3; 1 -a,b-> 1 -a-> 2 -b-> 3"},
	Prompt:  prompt("By the subset construction, find a deterministic automaton{} equivalent to {}."),
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, true)
		if err != nil {
			return nil, err
		}
		s, err := automata.Determinise(ctx, source.Automaton)
		if err != nil {
			return nil, err
		}
		made := makeAutomaton(q, "D", s.Automaton)
		return automatonResult(q, made, s.Automaton, func(_ context.Context, p *show.Page) error {
			source.introduce(p)
			closed := ""
			if source.HasEpsilon() {
				closed = ", and all that spontaneous moves reach from them"
			}
			p.Say("A new state is a set of old ones. The first holds the initial states" + closed + ". A letter leads from a set to the targets of its arcs on that letter" + closed + ". A set is final when it holds a final state.")
			subsetTable(p, s, "subset", show.State(source.Automaton))
			p.Add(show.Automaton(s.Automaton, show.T("The deterministic automaton {}", made.Label())))
			p.Conclude("{} has {}. It is equivalent to {}, since after any string it is in the set of all the states that the old automaton could be in.", made.Label(), size(s.Automaton), q.Of[0].Label())
			return nil
		}, "deterministic"), nil
	},
}

// subsetTable lists each state with its set and its moves.
func subsetTable(p *show.Page, s *automata.Subsets, heading string, member func(int) sheet.Text) {
	d := s.Automaton
	if show.Large(d) || len(d.Alphabet) > show.MostRows {
		return
	}
	table := sheet.Table{Header: slices.Concat(show.Heads("state", heading), show.Each(d.Alphabet, show.Terminal), show.Heads("final")), RowHeaders: true}
	for q, final := range d.Final {
		row := append([]sheet.Text{show.State(d)(q), show.Set(show.Each(s.Set(q), member))}, slices.Repeat([]sheet.Text{sheet.Plain("–")}, len(d.Alphabet))...)
		table.Rows = append(table.Rows, append(row, sheet.Plain(string(property.VerdictOf(final)))))
	}
	for _, arc := range d.Arcs {
		table.Rows[arc.From][2+arc.Symbol] = show.State(d)(arc.To)
	}
	p.Add(table)
}
