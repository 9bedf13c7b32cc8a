// Package compare finds how two languages differ, whatever their kinds.
package compare

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Result is how two languages differ, and how sure that is.
type Result struct {
	automata.Comparison
	// Exact says that where no string was found there is none.
	Exact bool
	// CheckedUpTo is the length up to which every string was tried, when not Exact.
	CheckedUpTo int
	// Method is a sentence that says what was done.
	Method sheet.Text
	// Closeness says from 0 to 1 how near the languages are, when they differ; see Closeness.
	Closeness float64
}

// Proved reports whether it is certain that the languages are equal, or that they are not.
func (r *Result) Proved() bool { return r.Exact || !r.Equal() }

// Languages compares two objects that define sets of strings.
func Languages(ctx context.Context, first, second *object.Object) (*Result, error) {
	a, err := first.Minimal(ctx)
	if err != nil {
		return nil, err
	}
	b, err := second.Minimal(ctx)
	if err != nil {
		return nil, err
	}
	return regular(ctx, a, b)
}

func regular(ctx context.Context, a, b *automata.Automaton) (*Result, error) {
	c, err := automata.Compare(ctx, a, b)
	if err != nil {
		return nil, err
	}
	r := &Result{Comparison: c, Exact: true, Method: show.T("Both languages are regular, so the comparison of their minimal automata is exact.")}
	if !c.Equal() {
		r.Closeness, err = regularCloseness(ctx, a, b, c)
	}
	return r, err
}
