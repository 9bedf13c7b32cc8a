package semantics

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Invert exchanges the source and the target of a translation.
var Invert = &ask.Ask{
	Name: "invert", Aliases: []string{"inverse"},
	Title:   "Inverse translation",
	Summary: "Exchange the source and the target of a translation",
	Objects: 1, Kinds: object.Translations, Makes: true, Keys: []string{"scheme", "translation-regex", "transducer"},
	Example: []string{"S -> a/x S b/yy | c"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Write {}{} for the inverse of the translation {}.", sheet.Plain(q.Of[0].Kind().Info().Noun), q.Called(), q.Of[0].Label())
	},
	Solve: func(_ context.Context, q *ask.Question) (*ask.Result, error) {
		of := q.Of[0].Value.(object.Translation)
		inverse := object.NewTranslation(of.Inverse())
		inverse.TwoGrammars = of.TwoGrammars
		made := q.Make(q.Of[0].Name, inverse)
		made.Alphabet, _ = inverse.Alphabets()
		return &ask.Result{
			Details: func(context.Context) (ask.Facts, error) {
				facts := ask.Facts{ask.F("scheme", inverse.Scheme().String())}
				if inverse.Kind() != object.SchemeKind {
					facts = append(facts, ask.F(string(inverse.Kind()), inverse.String()))
				}
				return facts, nil
			},
			Explain: func(ctx context.Context, p *show.Page) error {
				p.Say("Turn each fraction upside down, and leave the rest as it is.")
				if err := made.Show(ctx, p); err != nil {
					return err
				}
				f, err := property.Named(of.Kind(), "injective")[0].Test(ctx, q.Of[0])
				p.Conclude("{} turns $y$ into $x$ exactly when {} turns $x$ into $y$. "+map[property.Verdict]string{
					property.Yes: "It is one-valued, since {} is injective. {}", property.No: "It is not one-valued, since {} is not injective. {}",
					property.Unknown: "It is one-valued if {} is injective. {}",
				}[f.Verdict], made.Label(), q.Of[0].Label(), q.Of[0].Label(), f.Why)
				return err
			},
			Object: made,
			Answer: shape.Translation{Kind: made.Kind(), Want: made, Solution: made, Syntax: made.Syntax, Given: q.Of[0]},
		}, nil
	},
}
