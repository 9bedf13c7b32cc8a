package general

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Compare says how two languages are related.
var Compare = &ask.Ask{
	Name: "compare", Aliases: []string{"equivalence"},
	Title:   "Comparison",
	Summary: "Compare two languages, with the shortest string that only each has",
	Objects: 2, Keys: []string{"relation", "only-first", "only-second"},
	Example: []string{"(a b* a)+", "a (a | b)* a"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Are {} and {} equivalent, is one contained in the other, or are they incomparable? Give a string for each difference.", q.Of[0].Label(), q.Of[1].Label())
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		j := judgeOf(q.Of[0].Kind())
		if j.compare == nil || !slices.Contains(j.kinds, q.Of[1].Kind()) {
			return nil, q.Errorf("%s and %s cannot be compared", q.Of[0].Kind().Info().Noun, q.Of[1].Kind().Info().Noun).Mend("give two languages, or two translations")
		}
		return j.compare(ctx, q)
	},
}

var relations = []string{"equal", "subset", "superset", "incomparable"}

func relation(r *compare.Result) string {
	switch {
	case r.OnlyFirst != nil && r.OnlySecond != nil:
		return "incomparable"
	case !r.Exact:
		return string(property.Unknown)
	case r.OnlyFirst != nil:
		return "superset"
	case r.OnlySecond != nil:
		return "subset"
	}
	return "equal"
}

func compareLanguages(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	first, second := q.Of[0], q.Of[1]
	r, err := compare.Languages(ctx, first, second)
	if err != nil {
		return nil, err
	}
	why := differences(r, first, second)
	witness := func(key string, ours *automata.Word, in, out *object.Object) shape.Part {
		return shape.Part{Key: key, Need: shape.NeededIf(ours != nil), Shape: shape.Witness{
			Ours: ours, What: "of " + in.Name + " that " + out.Name + " lacks, if there is one",
			Fault: func(ctx context.Context, w automata.Word) (sheet.Text, error) { return notOnlyIn(ctx, w, in, out) },
		}}
	}
	return &ask.Result{
		Summary: ask.Facts{ask.F("relation", relation(r))},
		Details: lazy.Ready(ask.Facts{}.Witness("only-first", r.OnlyFirst).Witness("only-second", r.OnlySecond)),
		Explain: func(ctx context.Context, p *show.Page) error {
			p.Say("{}", r.Method)
			if m, err := first.Minimal(ctx); err == nil && r.Exact && r.Equal() {
				p.Add(show.Automaton(m, show.T("The minimal automaton of both")))
			}
			formats := map[string]string{"equal": "${} = {}$", "subset": "${} ⊂ {}$", "superset": "${} ⊃ {}$", "incomparable": "{} and {} are incomparable", "unknown": "The relation of {} and {} is not proved"}
			p.Conclude(formats[relation(r)]+". {}", first.Language(), second.Language(), why)
			return nil
		},
		Answer: shape.Parts{
			{Key: "relation", Need: shape.Decisive, Shape: shape.Choice{Want: relation(r), Choices: relations, Why: why}},
			witness("only-first", r.OnlyFirst, first, second),
			witness("only-second", r.OnlySecond, second, first),
		},
	}, nil
}

func differences(r *compare.Result, first, second *object.Object) sheet.Text {
	if r.Exact && r.Equal() {
		return show.T("No string is in one and not in the other.")
	}
	side := func(w *automata.Word, in, out *object.Object) sheet.Text {
		switch {
		case w != nil:
			return show.T("The string {} is in {} but not in {}.", show.Word(*w), in.Language(), out.Language())
		case r.Exact:
			return show.T("Every string of {} is in {}.", in.Language(), out.Language())
		}
		return show.T("Every string of {} up to length {} is in {}.", in.Language(), show.Int(r.CheckedUpTo), out.Language())
	}
	return show.T("{} {}", side(r.OnlyFirst, first, second), side(r.OnlySecond, second, first))
}

func notOnlyIn(ctx context.Context, w automata.Word, in, out *object.Object) (sheet.Text, error) {
	if inside, err := in.Accepts(ctx, w); !inside || err != nil {
		return show.T("The string {} is not in {}.", show.Word(w), in.Language()), err
	}
	if inside, err := out.Accepts(ctx, w); inside || err != nil {
		return show.T("The string {} is in {} too.", show.Word(w), out.Language()), err
	}
	return nil, nil
}
