package general

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
)

func grammarAmbiguity(ctx context.Context, o *object.Object) (*ambiguity, error) {
	found, err := property.Ambiguous(compare.Deeply(ctx), o)
	if err != nil {
		return nil, err
	}
	n, err := o.Net(ctx)
	return &ambiguity{
		verdict: found.Verdict, witness: found.Witness, way: "syntax tree", reason: found.Why, explained: true, checkedUpTo: found.CheckedUpTo,
		ways: func(ctx context.Context, w automata.Word, p *show.Page) (int, error) {
			if p != nil {
				return 2, property.TwoTrees(ctx, p, n, w)
			}
			return property.Trees(ctx, n, w)
		},
	}, err
}

// unknown is the result when neither a witness nor a proof was found.
func (a *ambiguity) unknown(o *object.Object) *ask.Result {
	likely := *a
	likely.verdict = property.No
	return &ask.Result{
		Summary: ask.Facts{ask.F("verdict", a.verdict), ask.F("checked-up-to", a.checkedUpTo)},
		Explain: func(_ context.Context, p *show.Page) error {
			p.Conclude("Whether {} is ambiguous is unknown. {}", o.Label(), a.reason)
			return nil
		},
		Answer: shape.Unproved{Likely: likely.answer(), Checked: a.reason, Open: []string{"witness"},
			Possible: func(string) bool { return true },
			Given: func(witnesses map[string]*automata.Word) shape.Parts {
				proved := *a
				proved.verdict, proved.witness = property.Yes, witnesses["witness"]
				proved.reason = show.T("The string {} has two syntax trees.", show.Word(*proved.witness))
				return proved.answer()
			}},
	}
}
