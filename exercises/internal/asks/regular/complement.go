package regular

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Complement builds the automaton of the rejected strings.
var Complement = &ask.Ask{
	Name:    "complement",
	Summary: "Build the automaton of the complement language",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Example: []string{"(a|b)* b", "--alphabet", "a b c"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Find an automaton{} for the complement of {} over the alphabet {}.", q.Called(), q.Of[0].Language(), show.Set(show.Each(q.Alphabet, show.Operand)))
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, false)
		if err != nil {
			return nil, err
		}
		c, err := automata.Complement(ctx, source.Automaton)
		if err != nil {
			return nil, err
		}
		made := makeAutomaton(q, "C", c)
		r := automatonResult(q, made, c, func(ctx context.Context, p *show.Page) error {
			source.introduce(p)
			d, err := determinised(ctx, p, source.Automaton)
			if err != nil {
				return err
			}
			complete, err := automata.Complete(ctx, d)
			if err != nil {
				return err
			}
			if complete.Size() == d.Size() {
				p.Say("The automaton is deterministic and has every move, so it needs no error state. Exchange final and non-final states.")
			} else {
				p.Say("Complete the deterministic automaton: each missing move goes to the error state {}, which is never left. Then exchange final and non-final states.", show.State(complete)(d.Size()))
				p.Add(show.Automaton(complete, show.T("The completed automaton")))
			}
			p.Add(show.Automaton(c, show.T("The complement automaton {}", made.Label())))
			p.Conclude("{} has {} and accepts the complement of {}: every string has exactly one path, and it now ends in a final state exactly when it did not before.", made.Label(), size(c), q.Of[0].Language())
			return nil
		})
		r.Answer = shape.Language{Kind: object.AutomatonKind, Want: made, Given: q.Of[0], Slips: complementSlips(source.Automaton, c)}
		return r, nil
	},
}

// complementSlips returns what comes of skipping a step on the way from a to its complement c.
func complementSlips(a, c *automata.Automaton) []shape.Slip {
	if show.Large(a) || show.Large(c) {
		return nil
	}
	exchanged := func(a *automata.Automaton) *automata.Automaton {
		b := *a
		b.Final = ask.Map(a.Final, func(final bool) bool { return !final })
		return &b
	}
	slips := []shape.Slip{{
		Leads: exchanged(exchanged(c).Clean()),
		Says:  "It seems that final states were exchanged without first adding the error state, which would have become final.",
	}}
	if a.Deterministic() {
		return slips
	}
	// The missing moves of a, sent to an error state.
	completed, has := *a, map[[2]int]bool{}
	completed.Names, completed.Final, completed.Arcs = nil, append(slices.Clone(a.Final), false), slices.Clone(a.Arcs)
	for _, arc := range a.Arcs {
		has[[2]int{arc.From, arc.Symbol}] = true
	}
	for state := range completed.Size() {
		for symbol := range a.Alphabet {
			if !has[[2]int{state, symbol}] {
				completed.Arcs = append(completed.Arcs, automata.Arc{From: state, Symbol: symbol, To: a.Size()})
			}
		}
	}
	const says = "It seems that final states were exchanged without first making the automaton deterministic: a string with one accepting and one other path is then accepted again."
	return append(slips, shape.Slip{Leads: exchanged(a), Says: says}, shape.Slip{Leads: exchanged(&completed), Says: says})
}
