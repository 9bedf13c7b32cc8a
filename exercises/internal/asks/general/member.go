package general

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Member decides whether a string is in a language.
var Member = &ask.Ask{
	Name: "member", Aliases: []string{"run", "accepts"},
	Title:   "Membership",
	Summary: "Decide whether a string is in a language, and show its run or its tree",
	Objects: 1, Kinds: object.Languages, Keys: []string{"verdict"},
	Options: []ask.Option{ask.Input},
	Example: []string{"(a|b)* b (b|c)*", "--input", "abc"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Is the string {} in {}?", q.Typed("input"), q.Of[0].Language())
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		o := q.Of[0]
		w, err := q.Word(ctx, "input")
		if err != nil {
			return nil, err
		}
		inside, err := o.Accepts(ctx, w)
		if err != nil {
			return nil, err
		}
		why := lazy.Func(func(ctx context.Context) (sheet.Text, error) { return whyMember(ctx, &show.Page{}, o, w, inside) })
		return &ask.Result{
			Summary: ask.Facts{ask.F("verdict", property.VerdictOf(inside))},
			Explain: func(ctx context.Context, p *show.Page) error {
				reason, err := whyMember(ctx, p, o, w, inside)
				subject := show.T("The string {}", show.Word(w))
				if len(w) > longestRepeated {
					subject = show.T("The string, of {},", show.Count(len(w), "symbol"))
				}
				p.Conclude("{} is {}in {}. {}", subject, show.Not(inside), o.Language(), reason)
				return err
			},
			Answer: shape.Verdict{Want: property.VerdictOf(inside), Why: why, Adjective: "accepted"},
		}, nil
	},
}

const (
	// longestDerived is the length past which a derivation is not worth reading.
	longestDerived = 12
	// longestRepeated is the length past which the conclusion does not spell the string out again.
	longestRepeated = 30
)

func whyMember(ctx context.Context, p *show.Page, o *object.Object, w automata.Word, inside bool) (sheet.Text, error) {
	if trace, err := o.Trace(ctx, p, w); trace != nil || err != nil {
		return trace, err
	}
	a, err := o.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	r, isRegex := o.Value.(object.Regex)
	if isRegex && inside && len(w) <= longestDerived && !r.Uses(regex.Intersect, regex.Complement) {
		found, err := regex.Derivations(ctx, r.Expr, o.Alphabet, w, 1)
		if err != nil {
			return nil, err
		}
		return show.T("It has the derivation {}.", sheet.Join(show.Each(found[0].Forms, show.Expr), sheet.Math(" ⇒ "))), nil
	}
	sets, err := automata.Run(ctx, a, w)
	switch read := len(sets) - 1; {
	case err != nil:
		return nil, err
	case inside:
		return show.T("An automaton of the language accepts it."), nil
	case read < len(w):
		return show.T("No string of the language starts with {}.", show.Word(w[:read+1])), nil
	}
	return show.T("An automaton of the language reads all of it, but ends in no final state."), nil
}
