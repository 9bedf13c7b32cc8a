package regular

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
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
		return automatonResult(q, made, c, func(ctx context.Context, p *show.Page) error {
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
				p.Say("The automaton is deterministic and has every move, so it needs no error state.")
			} else {
				p.Say("Complete the deterministic automaton: each missing move goes to the error state {}, which never leaves itself.", show.State(complete)(d.Size()))
				p.Add(show.Automaton(complete, show.T("The completed automaton")))
			}
			p.Say("Exchange final and non-final states.")
			p.Add(show.Automaton(c, show.T("The complement automaton {}", made.Label())))
			p.Conclude("{} has {} and accepts the complement of {}: every string has exactly one path, and it now ends in a final state exactly when it did not before.", made.Label(), size(c), q.Of[0].Language())
			return nil
		}), nil
	},
}
