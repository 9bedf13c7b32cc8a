package general

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
)

// judge compares the objects of some kinds with each other.
type judge struct {
	kinds []object.Kind
	// design returns the shape of an answer. It may fill in d.Solution where the teacher gave none.
	design func(ctx context.Context, q *ask.Question, d *design) (judged, error)
	// compare, if not nil, solves the ask of that name.
	compare func(ctx context.Context, q *ask.Question) (*ask.Result, error)
}

// judged is a shape that can also mark an object already read, such as the teacher's.
type judged interface {
	ask.Shape
	Judge(ctx context.Context, got *object.Object) (*ask.Mark, error)
}

func judgeOf(kind object.Kind) judge {
	for _, j := range []judge{
		{object.Languages, designLanguage, compareLanguages},

		// Translations.
		{object.Translations, designTranslation, compareTranslations},

		// Attribute grammars.
		{[]object.Kind{object.AttributesKind}, designAttributes, nil},
	} {
		if slices.Contains(j.kinds, kind) {
			return j
		}
	}
	return judge{}
}
