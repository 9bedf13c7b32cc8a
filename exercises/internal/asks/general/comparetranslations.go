package general

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// translationPair is two translations, with how they differ.
type translationPair struct {
	objects  [2]*object.Object
	prepared [2]*translation.Translation
	// only holds, for each, a pair that the other lacks.
	only [2]*translation.Pair
	*translation.Comparison
}

func compareTranslations(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	c := translationPair{objects: [2]*object.Object(q.Of)}
	var err error
	for i, o := range c.objects {
		if c.prepared[i], err = o.Translation(ctx); err != nil {
			return nil, err
		}
	}
	if c.Comparison, err = translation.Compare(ctx, c.prepared[0], c.prepared[1]); err != nil {
		return nil, err
	}
	c.only = [2]*translation.Pair{c.OnlyFirst, c.OnlySecond}
	why, err := c.why(ctx)
	var details ask.Facts
	var only [2]*automata.Word
	for i, p := range c.only {
		if p != nil {
			details, only[i] = details.Witness(sides[i], &p.Source).Witness(sides[i]+"-output", &p.Target), &p.Source
		}
	}
	sources := automata.Comparison{OnlyFirst: only[0], OnlySecond: only[1]}
	parts := func(found automata.Comparison) shape.Parts { return relationParts(found, why, c.witness) }
	var answer ask.Shape = parts(sources)
	verdict := relation(sources)
	if verdict != "incomparable" && c.Proof == translation.NoProof {
		verdict = string(property.Unknown)
		answer = unprovedRelation(&compare.Result{Comparison: sources, Method: shape.ComparisonMethod(c.Comparison)}, parts)
	}
	return &ask.Result{
		Summary: ask.Facts{ask.F("relation", verdict)},
		Details: lazy.Ready(details),
		Explain: func(_ context.Context, p *show.Page) error {
			if verdict != "incomparable" {
				p.Say("{}", shape.ComparisonMethod(c.Comparison))
			}
			formats := map[string]string{
				"equal": "{} and {} define the same translation", "subset": "Every pair of {} is a pair of {}", "superset": "{} has every pair of {}",
				"incomparable": "{} and {} are incomparable", "unknown": "The relation of {} and {} is not proved",
			}
			p.Conclude(formats[verdict]+". {}", q.Of[0].Label(), q.Of[1].Label(), why)
			return nil
		},
		Answer: answer,
	}, err
}

func (c translationPair) witness(side int) shape.Witness {
	return shape.Witness{
		What:  "with an output in " + c.objects[side].Name + " that it lacks in " + c.objects[1-side].Name + ", if there is one",
		Fault: func(ctx context.Context, w automata.Word) (sheet.Text, error) { return c.fault(ctx, w, side) },
	}
}

func (c translationPair) why(ctx context.Context) (sheet.Text, error) {
	var sentences []sheet.Text
	for i, p := range c.only {
		if p == nil {
			continue
		}
		other, err := c.prepared[1-i].Glance(ctx, p.Source)
		if err != nil {
			return nil, err
		}
		sentences = append(sentences, show.T("Only {} turns {} into {}; {} gives {}.", c.objects[i].Label(), show.Word(p.Source), show.Word(p.Target), c.objects[1-i].Label(), show.Outputs(other)))
	}
	switch {
	case sentences != nil:
		return sheet.Join(sentences, sheet.Plain(" ")), nil
	case c.Proof == translation.NoProof:
		return show.T("No input was found on which they differ."), nil
	}
	return show.T("Every input has the same outputs in both."), nil
}

// fault says why a string has no output in one translation that it lacks in the other.
func (c translationPair) fault(ctx context.Context, w automata.Word, in int) (sheet.Text, error) {
	if p := c.only[in]; p != nil && p.Source.String() == w.String() {
		return nil, nil
	}
	var images [2]*translation.Image
	var err error
	for i, t := range c.prepared {
		if images[i], err = t.Translate(ctx, w); err != nil {
			return nil, err
		}
	}
	if images[in].Infinite && !images[1-in].Infinite {
		return nil, nil
	}
	for _, output := range images[in].Outputs {
		if has, err := c.prepared[1-in].Has(ctx, translation.Pair{Source: w, Target: output}); !has || err != nil {
			return nil, err
		}
	}
	if images[in].Infinite && (c.Proof == translation.NoProof || c.only[in] != nil) {
		return nil, errors.New("both give this string infinitely many outputs, and only the first few were compared")
	}
	return show.T("For {}, {} gives {}, and {} gives {}.", show.Word(w), c.objects[0].Label(), show.Outputs(images[0]), c.objects[1].Label(), show.Outputs(images[1])), nil
}
