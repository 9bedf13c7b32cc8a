package regular

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
)

// Clean removes useless states.
var Clean = &ask.Ask{
	Name: "clean", Aliases: []string{"trim"},
	Title:   "Cleaning",
	Summary: "Remove the useless states of an automaton",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Example: []string{"initial 1; final 2; 1 -a-> 2 -b-> 3; 4 -a-> 2"},
	Prompt:  prompt("Find the clean form{} of {}."),
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, false)
		if err != nil {
			return nil, err
		}
		result := source.Clean()
		made := makeAutomaton(q, "A", result)
		return automatonResult(q, made, result, func(_ context.Context, p *show.Page) error {
			source.introduce(p)
			if cleaned(p, source.Automaton) == source.Automaton {
				p.Conclude("The automaton is already clean: every state lies on a path from an initial state to a final one.")
				return nil
			}
			p.Add(show.Automaton(result, show.T("The clean automaton {}", made.Label())))
			p.Conclude("{} has {}. The language is unchanged, since no accepting path passed through a removed state.", made.Label(), size(result))
			return nil
		}, "clean"), nil
	},
}
