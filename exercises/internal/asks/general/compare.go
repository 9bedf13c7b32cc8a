package general

import (
	"cmp"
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
	Objects: 2, Keys: []string{"relation", "proved", "checked-up-to", "only-first", "only-second"},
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

// sides are the keys of the strings that only one of two objects has.
var sides = [2]string{"only-first", "only-second"}

// relationParts takes the relation that some differences show, and a witness on each side that has one.
func relationParts(found automata.Comparison, why sheet.Text, witness func(side int) shape.Witness) shape.Parts {
	parts := shape.Parts{{Key: "relation", Need: shape.Decisive, Shape: shape.Choice{
		Want: relation(found), Why: why, Choices: []string{"equal", "subset", "superset", "incomparable"},
		Spellings: map[string]string{"equivalent": "equal", "same": "equal", "=": "equal", "≡": "equal", "⊂": "subset", "⊊": "subset", "⊃": "superset", "⊋": "superset"},
		Help:      "; subset if the first is strictly within the second",
	}}}
	for side, ours := range []*automata.Word{found.OnlyFirst, found.OnlySecond} {
		w := witness(side)
		w.Ours = ours
		parts = append(parts, shape.Part{Key: sides[side], Need: shape.NeededIf(ours != nil), Shape: w})
	}
	return parts
}

// relation returns how two languages are related if they have no differences but those that were found.
func relation(c automata.Comparison) string {
	switch {
	case c.OnlyFirst != nil && c.OnlySecond != nil:
		return "incomparable"
	case c.OnlyFirst != nil:
		return "superset"
	case c.OnlySecond != nil:
		return "subset"
	}
	return "equal"
}

func compareLanguages(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	first, second := q.Of[0], q.Of[1]
	r, err := compare.Languages(compare.Deeply(ctx), first, second)
	if err != nil {
		return nil, err
	}
	result := &ask.Result{
		Summary: ask.Facts{ask.F("relation", relation(r.Comparison)), ask.F("proved", true)},
		Details: lazy.Ready(ask.Facts{}.Witness("only-first", r.OnlyFirst).Witness("only-second", r.OnlySecond)),
		Explain: func(ctx context.Context, p *show.Page) error { return explainComparison(ctx, p, r, first, second) },
		Answer:  relationAnswer(r, first, second),
	}
	if !r.Exact {
		result.Summary = ask.Facts{ask.F("relation", property.Unknown), ask.F("proved", r.Proved()), ask.F("checked-up-to", r.CheckedUpTo)}
		result.Answer = unprovedRelation(r, func(found automata.Comparison) shape.Parts {
			more := *r
			more.Comparison = found
			return relationAnswer(&more, first, second)
		})
	}
	return result, nil
}

func explainComparison(ctx context.Context, p *show.Page, r *compare.Result, first, second *object.Object) error {
	p.Say("{}", r.Method)
	if m, err := first.Minimal(ctx); err == nil && r.Exact && r.Equal() {
		p.Add(show.Automaton(m, show.T("The minimal automaton of both")))
	}
	for i, w := range []*automata.Word{r.OnlyFirst, r.OnlySecond} {
		if holder := []*object.Object{first, second}[i]; w != nil {
			var working show.Page
			if _, err := holder.Trace(ctx, &working, *w); err != nil {
				return err
			}
			p.Fold(show.T("The string {} in {}", show.Word(*w), holder.Label()), working)
		}
	}
	format := map[string]string{"equal": "${} = {}$", "subset": "${} ⊂ {}$", "superset": "${} ⊃ {}$", "incomparable": "{} and {} are incomparable"}[relation(r.Comparison)]
	if !r.Exact && r.Equal() {
		format = "No difference between {} and {} was found, but they are not proved equal"
	} else if !r.Exact {
		format = "${} ≠ {}$, but that one contains the other is not proved"
	}
	p.Conclude(format+". {}", first.Language(), second.Language(), differences(r, first, second))
	return nil
}

func relationAnswer(r *compare.Result, first, second *object.Object) shape.Parts {
	objects := [2]*object.Object{first, second}
	return relationParts(r.Comparison, differences(r, first, second), func(side int) shape.Witness {
		in, out := objects[side], objects[1-side]
		return shape.Witness{
			What:  "of " + in.Name + " that " + out.Name + " lacks, if there is one",
			Fault: func(ctx context.Context, w automata.Word) (sheet.Text, error) { return notOnlyIn(ctx, w, in, out) },
		}
	})
}

// unprovedRelation is the answer after a search. parts gives the one that some differences call for.
func unprovedRelation(r *compare.Result, parts func(found automata.Comparison) shape.Parts) shape.Unproved {
	s := shape.Unproved{Likely: parts(r.Comparison), Checked: r.Method}
	if r.OnlyFirst == nil && !r.FirstWithin {
		s.Open = append(s.Open, "only-first")
	}
	if r.OnlySecond == nil && !r.SecondWithin {
		s.Open = append(s.Open, "only-second")
	}
	s.Possible = func(claim string) bool {
		fits := func(claimed bool, found *automata.Word, within bool) bool {
			return claimed && !within || !claimed && found == nil
		}
		return fits(claim == "superset" || claim == "incomparable", r.OnlyFirst, r.FirstWithin) && fits(claim == "subset" || claim == "incomparable", r.OnlySecond, r.SecondWithin)
	}
	s.Given = func(witnesses map[string]*automata.Word) shape.Parts {
		return parts(automata.Comparison{OnlyFirst: cmp.Or(r.OnlyFirst, witnesses["only-first"]), OnlySecond: cmp.Or(r.OnlySecond, witnesses["only-second"])})
	}
	return s
}

func differences(r *compare.Result, first, second *object.Object) sheet.Text {
	if r.Exact && r.Equal() {
		return show.T("No string is in one and not in the other.")
	}
	side := func(w *automata.Word, within bool, in, out *object.Object) sheet.Text {
		switch {
		case w != nil:
			return show.T("The string {} is in {} but not in {}.", show.Word(*w), in.Language(), out.Language())
		case within:
			return show.T("Every string of {} is in {}.", in.Language(), out.Language())
		}
		return show.T("Every string of {} up to length {} is in {}.", in.Language(), show.Int(r.CheckedUpTo), out.Language())
	}
	return show.T("{} {}", side(r.OnlyFirst, r.FirstWithin, first, second), side(r.OnlySecond, r.SecondWithin, second, first))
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
