package object

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// Recogniser is a value that has its own way to run a string.
type Recogniser interface {
	Accepts(ctx context.Context, w automata.Word) (bool, error)
	// Trace returns a sentence on why a string is accepted or not, and puts the working on a page.
	Trace(ctx context.Context, p *show.Page, w automata.Word) (sheet.Text, error)
}

// Accepts reports whether a string is in the language.
func (o *Object) Accepts(ctx context.Context, w automata.Word) (bool, error) {
	switch v := o.Value.(type) {
	case Recogniser:
		return v.Accepts(ctx, w)
	case ContextFree:
		n, err := o.Net(ctx)
		if err != nil {
			return false, err
		}
		return earley.Accepts(ctx, n, w)
	}
	a, err := o.Automaton(ctx)
	if err != nil {
		return false, err
	}
	return automata.Accepts(ctx, a, w)
}

// Trace says what the object does with a string, and puts its tree or its run on
// a page. It returns nil for an expression, which has neither.
func (o *Object) Trace(ctx context.Context, p *show.Page, w automata.Word) (sheet.Text, error) {
	switch v := o.Value.(type) {
	case Recogniser:
		return v.Trace(ctx, p, w)
	case ContextFree:
		return o.parse(ctx, p, w)
	case Automaton:
		sets, err := automata.Run(ctx, v.Automaton, w)
		if err != nil {
			return nil, err
		}
		return show.T("The run is {}.", show.Run(v.Automaton, w, sets)), nil
	}
	return nil, nil
}

func (o *Object) parse(ctx context.Context, p *show.Page, w automata.Word) (sheet.Text, error) {
	n, err := o.Net(ctx)
	if err != nil {
		return nil, err
	}
	v, err := earley.Parse(ctx, n, w)
	switch {
	case err != nil:
		return nil, err
	case v.Read() < len(w):
		return show.T("No sentence starts with {}.", show.Word(w[:v.Read()+1])), nil
	case len(w) == 0 && !v.Accepted():
		return show.T("The axiom does not derive $ε$."), nil
	case !v.Accepted():
		return show.T("Every derivation that starts with it needs more symbols."), nil
	case len(w) > show.MostRows:
		return show.T("Earley's method finds a syntax tree, which is too large for a page."), nil
	}
	trees, err := v.Trees(ctx, 1)
	if err != nil {
		return nil, err
	}
	p.Add(show.TreeFigure(trees[0], show.T("A syntax tree of {}", show.Word(w))))
	if trees[0].Size() <= smallTree {
		return show.T("It has the tree {}.", sheet.Plain(trees[0].String()).With(sheet.Mono)), nil
	}
	return show.T("The axiom derives it."), nil
}

// smallTree is the most nodes that a tree may have to be quoted in a sentence.
const smallTree = 30

// Strings lists the language by length, then in the order of the alphabet. It
// stops after maxLength symbols or count strings; a negative bound is no bound.
func (o *Object) Strings(ctx context.Context, maxLength, count int) ([]automata.Word, error) {
	if _, ok := o.Value.(ContextFree); ok {
		n, err := o.Net(ctx)
		if l, described := o.Value.(Language); described && errors.Is(err, ErrNotContextFree) {
			return l.Strings(ctx, maxLength, count)
		} else if err != nil {
			return nil, err
		}
		return grammar.Strings(ctx, n, maxLength, count)
	}
	a, err := o.Automaton(ctx)
	if err != nil {
		return nil, err
	}
	return automata.Strings(ctx, a, maxLength, count)
}
