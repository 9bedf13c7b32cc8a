// Package compare finds how two languages differ, whatever their kinds.
package compare

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet"
)

// Result is how two languages differ, and how sure that is.
type Result struct {
	automata.Comparison
	// Exact says that where no string was found there is none.
	Exact bool
	// FirstWithin and SecondWithin say that a language is proved to have no string that the other lacks.
	FirstWithin, SecondWithin bool
	// CheckedUpTo is the length up to which every string was tried, when not Exact.
	CheckedUpTo int
	// Method is a sentence that says what was done.
	Method sheet.Text
	// Closeness says from 0 to 1 how near the languages are, when they differ; see Closeness.
	Closeness float64
}

// Proved reports whether it is certain that the languages are equal, or that they are not.
func (r *Result) Proved() bool { return r.Exact || !r.Equal() }

// Languages compares two objects that define sets of strings. What it learns of
// the first alone it keeps there, so that should be the one that is compared often.
func Languages(ctx context.Context, first, second *object.Object) (*Result, error) {
	var s search
	var minimal [2]*automata.Automaton
	var err error
	objects := [2]*object.Object{first, second}
	for i, o := range objects {
		// A small grammar can have a huge automaton, and is then searched like any other.
		if minimal[i], err = o.Minimal(ctx); err != nil && !errors.Is(err, object.ErrNotRegular) && (!limit.Reached(err) || !hasRules(o)) {
			return nil, err
		}
	}
	if minimal[0] != nil && minimal[1] != nil {
		return regular(ctx, minimal[0], minimal[1])
	}
	if first.Kind() == second.Kind() && first.Value.String() == second.Value.String() && slices.Equal(first.Alphabet, second.Alphabet) {
		return &Result{Exact: true, FirstWithin: true, SecondWithin: true, Method: show.T("The two are written alike, which proves them equivalent.")}, nil
	}
	for i, o := range objects {
		if s.sides[i], err = sideOf(ctx, o, minimal[i]); err != nil {
			return nil, err
		}
	}
	if err := s.run(ctx); err != nil {
		return nil, err
	}
	r := &Result{Comparison: automata.Comparison{OnlyFirst: s.only[0], OnlySecond: s.only[1]}, Exact: s.exact(), FirstWithin: s.within[0], SecondWithin: s.within[1], Method: s.method()}
	if !r.Exact {
		r.CheckedUpTo = s.checked
	}
	if !r.Equal() {
		r.Closeness = Closeness(s.censuses[:min(len(s.censuses), s.horizon()+1)])
	}
	return r, nil
}

// method says what was done, and what that proves.
func (s *search) method() sheet.Text {
	if s.within[0] && s.within[1] && !s.byProduct {
		return show.T("After cleaning and renaming the two have the same rules, which proves them equivalent.")
	}
	said := []sheet.Text{show.T("All strings up to length {} were compared.", show.Int(s.checked))}
	if s.tried > 0 {
		how := " so as to use every rule"
		if s.sides[0].described != nil && s.sides[1].described != nil {
			how = ""
		}
		said[0] = show.T("All strings up to length {} were compared, and then {} of up to {} symbols, drawn from both sides"+how+".",
			show.Int(s.checked), show.Count(s.tried, "long string"), show.Int(s.longest))
	}
	if s.byRules {
		said = append(said, show.T("After renaming, one has every useful rule of the other, which proves one inclusion."))
	}
	if s.byProduct {
		said = append(said, show.T("One language is regular, so intersecting its complement with the other decides one inclusion."))
	}
	if s.far[0] || s.far[1] {
		said = append(said, show.T("A long string shows a difference, and may not be the shortest that does."))
	}
	if !s.differ() {
		said = append(said, show.T("This is a bounded check, not a proof."))
	}
	return sheet.Join(said, sheet.Plain(" "))
}

func regular(ctx context.Context, a, b *automata.Automaton) (*Result, error) {
	c, err := automata.Compare(ctx, a, b)
	if err != nil {
		return nil, err
	}
	r := &Result{Comparison: c, Exact: true, FirstWithin: c.OnlyFirst == nil, SecondWithin: c.OnlySecond == nil,
		Method: show.T("Both languages are regular, so the comparison of their minimal automata is exact.")}
	if !c.Equal() {
		r.Closeness, err = regularCloseness(ctx, a, b, c)
	}
	return r, err
}
