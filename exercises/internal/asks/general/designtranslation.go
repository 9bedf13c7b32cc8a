package general

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/translation"
)

func designTranslation(ctx context.Context, q *ask.Question, d *design) (judged, error) {
	of := d.Of.Value.(object.Translation)
	if d.Solution == nil {
		derived, err := deriveTranslation(ctx, of, d.Kind)
		if err != nil {
			return nil, err
		}
		if derived != nil {
			names := map[object.Kind]string{object.SchemeKind: "G", object.TranslationRegexKind: "R", object.TransducerKind: "M"}
			d.Solution = q.Make(names[d.Kind], object.NewTranslation(derived))
		}
	}
	s := shape.Translation{Kind: d.Kind, Want: d.Of, Solution: d.Solution, Require: d.Require, Syntax: d.Syntax}
	if d.Solution != d.Of {
		s.Given = d.Of
	}
	_, target := of.Alphabets()
	var errs [3]error
	s.Accepts, errs[0] = q.Words(ctx, "accepts")
	s.Rejects, errs[1] = q.Words(ctx, "rejects")
	s.Examples, errs[2] = shape.ReadImages(ctx, q.Node.Get("examples"), q.Alphabet, target)
	return s, errors.Join(errs[:]...)
}

// deriveTranslation converts a specification to another kind. It returns nil if it cannot.
func deriveTranslation(ctx context.Context, of object.Translation, kind object.Kind) (translation.Definition, error) {
	t, err := of.Prepared(ctx)
	if err != nil {
		return nil, err
	}
	m, err := t.Transducer(ctx)
	switch {
	case m == nil || err != nil:
		return nil, err
	case kind == object.TransducerKind:
		return m, nil
	case kind == object.SchemeKind:
		return m.Scheme(), nil
	}
	e, err := regex.BMC(ctx, m.Automaton(), nil)
	if err != nil {
		return nil, err
	}
	return &translation.Expr{Alphabet: m.Alphabet, Regex: e.Expr}, nil
}
