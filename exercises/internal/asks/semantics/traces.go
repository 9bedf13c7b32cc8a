package semantics

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Traces finds the expression of a program's paths.
var Traces = &ask.Ask{
	Name:    "traces",
	Title:   "Execution traces",
	Summary: "Find a regular expression for the paths through a program",
	Objects: 1, Kinds: programOnly, Makes: true, Keys: []string{"regex"},
	Example: []string{exampleProgram},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Write a regular expression{} for the execution traces of {}: the strings of node numbers from the entry to an exit, whatever the conditions say.", q.Called(), q.Of[0].Label())
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		a := q.Of[0].Value.(object.Program).Traces()
		e, err := regex.BMC(ctx, a, nil)
		if err != nil {
			return nil, err
		}
		made := q.Make("R", object.Regex{Expr: e.Expr})
		made.Alphabet = a.Alphabet
		paths := &object.Object{Name: q.Of[0].Name, Alphabet: a.Alphabet, Value: object.Automaton{Automaton: a}}
		return &ask.Result{
			Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("regex", e.Expr.String())}, nil },
			Explain: func(_ context.Context, p *show.Page) error {
				p.Say("The control-flow graph is a local automaton. Add a start state, label each arc with the node that it enters, and make the exits final.")
				p.Add(show.Automaton(a, show.T("The automaton of the traces")))
				if !slices.Contains(a.Clean().Final, true) {
					p.Warn("No path leads from the entry to an exit: the program never ends.")
				}
				p.Conclude("Eliminating its states one by one gives the traces: ${} = {}$.", made.Label(), show.Expr(e.Expr))
				return nil
			},
			Object: made,
			Answer: overNodes{shape.Language{Kind: object.RegexKind, Want: paths, Solution: made, Require: property.Named(object.RegexKind, "plain")}},
		}, nil
	},
}

// overNodes reads an answer over the numbers of the nodes, not the exercise's alphabet.
type overNodes struct{ shape.Language }

func (overNodes) Hint() string {
	return `a regular expression over the numbers of the nodes, with spaces between them, in quotes: "7 (8 | 9 10)* 11"`
}

func (s overNodes) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	a.Alphabet = s.Want.Alphabet
	return s.Language.Mark(ctx, a)
}

func (s overNodes) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	a.Alphabet = s.Want.Alphabet
	return s.Language.Draw(ctx, a, p)
}
