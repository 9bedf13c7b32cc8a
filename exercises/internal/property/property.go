// Package property tests the yes-or-no facts about an object. One table serves
// both the ask "classify" and the requirements that an answer must meet.
package property

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Verdict is the answer to a yes-or-no question.
type Verdict string

// The verdicts.
const (
	Yes     Verdict = "yes"
	No      Verdict = "no"
	Unknown Verdict = "unknown"
)

// VerdictOf returns Yes or No.
func VerdictOf(holds bool) Verdict {
	if holds {
		return Yes
	}
	return No
}

// Finding is a verdict and its reason.
type Finding struct {
	Verdict Verdict
	// Why is a full sentence with the evidence. For Unknown it says how far the search went.
	Why sheet.Text
	// Number is the value of a Numeric property.
	Number int
	// Working, if not nil, adds the tables and figures behind the verdict.
	Working func(ctx context.Context, p *show.Page) error
}

// Found returns a finding; see show.T for the format.
func Found(holds bool, format string, args ...sheet.Text) Finding {
	return Finding{Verdict: VerdictOf(holds), Why: show.T(format, args...)}
}

// Property is one fact that objects of some kinds may have.
type Property struct {
	Name      string // its key in "require" and in the result of classify
	Adjective string // completes "It is ..."
	Kinds     []object.Kind
	// Classify makes it one of the facts that classify reports.
	Classify bool
	// Numeric makes classify report Finding.Number. It cannot be required.
	Numeric bool
	Test    func(ctx context.Context, o *object.Object) (Finding, error)
	// Relative stands in place of Test where the fact is about a second object too: see Beside.
	Relative func(ctx context.Context, o, specification *object.Object) (Finding, error)
}

// Table lists the properties, in the order that classify reports them.
func Table() []Property {
	return slices.Concat(
		regular,

		contextFree,

		// Changed nets.
		netForm,

		// Translations.
		translations(),

		// Attribute grammars.
		attributes,
	)
}

// Of returns the properties of a kind.
func Of(kind object.Kind) []Property {
	return slices.DeleteFunc(Table(), func(p Property) bool { return !slices.Contains(p.Kinds, kind) })
}

// Named returns some properties of a kind. They must exist.
func Named(kind object.Kind, names ...string) []Property {
	all := Of(kind)
	named := make([]Property, len(names))
	for i, name := range names {
		named[i] = all[slices.IndexFunc(all, func(p Property) bool { return p.Name == name })]
	}
	return named
}
