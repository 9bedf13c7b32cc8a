package semantics

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Translate runs a translation on one string, or on all the short ones.
var Translate = &ask.Ask{
	Name:    "translate",
	Title:   "Translation",
	Summary: "Translate a string, or list the pairs up to a length",
	Objects: 1, Kinds: object.Translations, Keys: []string{"count", "outputs", "pairs", "infinite"},
	Options: []ask.Option{
		{Name: "input", Type: ask.String, Help: "the source string"},
		{Name: "max-length", Type: ask.Number, Help: "in place of input, the length of the longest source to list"},
	},
	Example: []string{"S -> a S {a} | b S {b} | ε", "--input", "aab"},
	Prompt: func(q *ask.Question) sheet.Text {
		if q.Has("input") {
			return show.T("Give every translation of the string {} by {}.", q.Typed("input"), q.Of[0].Label())
		}
		return show.T("List the source strings of {} up to length {}, each with its translation.", q.Of[0].Label(), show.Int(q.Int("max-length", 0)))
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		if q.Has("input") == q.Has("max-length") {
			return nil, q.Errorf("translate needs either input or max-length").Mend("give input: aab for one string, or max-length: 4 for a list of pairs")
		}
		t, err := q.Of[0].Translation(ctx)
		if err != nil {
			return nil, err
		}
		if q.Has("input") {
			return translateOne(ctx, q, t)
		}
		return translateAll(ctx, q, t)
	},
}

func countOutputs(images ...*translation.Image) ask.Fact {
	count := 0
	for _, image := range images {
		if count += len(image.Outputs); image.Infinite {
			return ask.F("count", "infinite")
		}
	}
	return ask.F("count", count)
}

func targetAlphabet(o *object.Object) []string {
	_, target := o.Value.(object.Translation).Alphabets()
	return target
}

func translateOne(ctx context.Context, q *ask.Question, t *translation.Translation) (*ask.Result, error) {
	// The alphabet of an inverse is not that of its exercise.
	w, err := (&object.Source{Node: q.Node.Get("input"), Alphabet: q.Of[0].Alphabet}).ReadWord(ctx)
	if err != nil {
		return nil, err
	}
	image, err := t.Translate(ctx, w)
	if err != nil {
		return nil, err
	}
	return &ask.Result{
		Summary: ask.Facts{countOutputs(image)},
		Details: func(context.Context) (ask.Facts, error) {
			return ask.Facts{ask.F("outputs", ask.Words(image.Outputs))}, nil
		},
		Explain: func(ctx context.Context, p *show.Page) error { return explainImage(ctx, p, q.Of[0], t, image) },
		Answer:  shape.Outputs{Want: image, Target: targetAlphabet(q.Of[0])},
	}, nil
}

// mostDerived is how many outputs of one string, and mostListedTrees how many pairs of a list, get their trees.
const mostDerived, mostListedTrees = 3, 10

func explainImage(ctx context.Context, p *show.Page, o *object.Object, t *translation.Translation, image *translation.Image) error {
	source := show.Word(image.Source)
	for _, output := range image.Outputs[:min(len(image.Outputs), mostDerived)] {
		pair := translation.Pair{Source: image.Source, Target: output}
		if err := shape.ShowPair(ctx, p, o, pair); err != nil {
			return err
		}
		if o.Kind() != object.SchemeKind || len(pair.Source)+len(pair.Target) > show.MostRows {
			continue
		}
		tree, err := t.Tree(ctx, pair)
		if err != nil {
			return err
		}
		sourceTree, targetTree := show.TreeSides(tree)
		p.Add(show.TreeFigure(sourceTree, show.T("The source tree of {}", source)), show.TreeFigure(targetTree, show.T("The target tree of {}", show.Word(output))))
	}
	way := map[object.Kind]string{object.SchemeKind: "tree", object.TranslationRegexKind: "string of pairs", object.TransducerKind: "accepting path"}[o.Kind()]
	switch {
	case len(image.Outputs) == 0 && image.Read < len(image.Source):
		p.Conclude("The string {} has no translation: no string of the source language starts with {}.", source, show.Word(image.Source[:image.Read+1]))
	case len(image.Outputs) == 0:
		p.Conclude("The string {} has no translation: it is not in the source language.", source)
	case image.Infinite:
		p.Conclude("The string {} has {}: a part that writes without reading can be repeated at will.", source, show.Outputs(image))
	case len(image.Outputs) == 1:
		p.Conclude("${}({}) = {}$, since every "+way+" with this source has this target.", o.Label(), source, show.Outputs(image))
	default:
		p.Conclude("The string {} has {}, each from its own "+way+": {}.", source, show.Count(len(image.Outputs), "translation"), show.Outputs(image))
	}
	return nil
}

func translateAll(ctx context.Context, q *ask.Question, t *translation.Translation) (*ask.Result, error) {
	longest := q.Int("max-length", 0)
	images, err := t.Images(ctx, longest)
	if err != nil {
		return nil, err
	}
	return &ask.Result{
		Summary: ask.Facts{countOutputs(images...)},
		Details: func(context.Context) (ask.Facts, error) {
			var pairs [][2]string
			var infinite []string
			for _, image := range images {
				for _, output := range image.Outputs {
					pairs = append(pairs, [2]string{image.Source.String(), output.String()})
				}
				if image.Infinite {
					infinite = append(infinite, image.Source.String())
				}
			}
			return ask.Facts{ask.F("pairs", pairs), ask.F("infinite", infinite)}, nil
		},
		Explain: func(ctx context.Context, p *show.Page) error { return explainImages(ctx, p, q.Of[0], images, longest) },
		Blank: func(_ context.Context, p *show.Page) error {
			// The same rows whatever the answer, which their number would give away.
			const rows = 8
			p.Add(sheet.Table{Header: show.Heads("source string", "translation", "source string", "translation"), Rows: slices.Repeat([][]sheet.Text{make([]sheet.Text, 4)}, rows)})
			return nil
		},
		Answer: shape.Pairs{Want: images, Source: q.Of[0].Alphabet, Target: targetAlphabet(q.Of[0])},
	}, nil
}

func explainImages(ctx context.Context, p *show.Page, o *object.Object, images []*translation.Image, longest int) error {
	if len(images) == 0 {
		p.Conclude("The source language has no string up to length {}, so there is no pair.", show.Int(longest))
		return nil
	}
	table := sheet.Table{Header: show.Heads("source string", "translation")}
	for _, image := range images[:min(len(images), show.MostRows)] {
		table.Rows = append(table.Rows, []sheet.Text{show.Word(image.Source), show.Outputs(image)})
	}
	if p.Add(table); len(images) > show.MostRows {
		p.Note("The table stops after {} strings. The JSON result holds them all.", show.Int(show.MostRows))
	}
	var working show.Page
	for i := 0; i < len(images) && len(images) <= mostListedTrees; i++ {
		if err := shape.ShowPair(ctx, &working, o, translation.Pair{Source: images[i].Source, Target: images[i].Outputs[0]}); err != nil {
			return err
		}
	}
	p.Fold(show.T("How each pair is derived"), working)
	p.Conclude("The source language has {} up to length {}. The table gives all that {} makes of each.", show.Count(len(images), "string"), show.Int(longest), o.Label())
	return nil
}
