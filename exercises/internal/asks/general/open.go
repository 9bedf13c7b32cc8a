package general

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Open is a question that a teacher marks.
var Open = &ask.Ask{
	Name: "open", Aliases: []string{"essay"},
	Title:   "Discussion",
	Summary: "Leave a question in prose to the teacher",
	Objects: ask.AnyNumber,
	Options: []ask.Option{{Name: "solution", Type: ask.Text, Help: "the model answer, in prose"}},
	Example: []string{"--solution", "Yes: regular languages are closed under complement."},
	Prompt:  func(*ask.Question) sheet.Text { return show.T("Answer in your own words.") },
	Solve: func(_ context.Context, q *ask.Question) (*ask.Result, error) {
		solution, err := q.Node.Get("solution").Scalar()
		if solution == "" {
			solution = "No model answer is given."
		}
		return &ask.Result{
			Explain: func(_ context.Context, p *show.Page) error {
				p.Add(sheet.Markdown(solution)...)
				return nil
			},
			Answer: prose(solution),
		}, err
	},
}

// prose is the shape of an open answer, and holds the model one.
type prose string

func (prose) Hint() string { return "your own words, in a | block; the teacher marks them" }

func (s prose) Model(context.Context) (*yamlfile.Node, error) { return yamlfile.Text(string(s)), nil }

func (prose) Mark(context.Context, ask.Answer) (*ask.Mark, error) {
	return (&ask.Mark{Manual: true}).Say("The teacher marks this answer."), nil
}
