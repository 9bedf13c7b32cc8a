// Package object holds what questions are about: an expression, an automaton, a
// grammar and so on. Each kind is one file and one row of the table in kinds.go.
package object

import (
	"context"
	"errors"
	"sync"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Value is the content of an object. What else it can do, it says by the
// interfaces that it has, such as Regular.
type Value interface {
	Kind() Kind
	// String returns the value in the notation that reads it.
	String() string
	// Show puts the value on a page under a name.
	Show(ctx context.Context, p *show.Page, name sheet.Text) error
}

// Object is a value with its name and its exercise's alphabet. It keeps what is
// derived from it, and is safe for concurrent use.
type Object struct {
	Name     string
	Alphabet []string
	// Syntax is the syntax that it was written in, which answers about it take too.
	Syntax string
	Value  Value
	// Otherwise is a second reading of an answer whose file leaves a choice, or nil.
	Otherwise Value

	automaton, minimal lazy.Value[*automata.Automaton]
	grammar            lazy.Value[*grammar.Grammar]
	net                lazy.Value[*grammar.Net]
	derived            sync.Map
}

// Kind returns the kind of the value.
func (o *Object) Kind() Kind { return o.Value.Kind() }

// Label sets the name.
func (o *Object) Label() sheet.Text { return show.Name(o.Name) }

// Language sets L(name), or the name alone if the object is a language itself.
func (o *Object) Language() sheet.Text {
	if _, described := o.Value.(Language); described {
		return o.Label()
	}
	return show.Language(o.Name)
}

// Show puts the object on a page.
func (o *Object) Show(ctx context.Context, p *show.Page) error {
	return o.Value.Show(ctx, p, o.Label())
}

// ErrNotRegular means that no finite automaton can be derived from the form of an object.
var ErrNotRegular = errors.New("no finite automaton can be derived from it")

// Regular is a value that may have a finite automaton.
type Regular interface {
	// Finite returns an automaton of the value's language, or ErrNotRegular.
	Finite(ctx context.Context, alphabet []string) (*automata.Automaton, error)
}

// Automaton returns a finite automaton of the language, over the object's alphabet, or ErrNotRegular.
func (o *Object) Automaton(ctx context.Context) (*automata.Automaton, error) {
	a, err := o.automaton.Get(func() (a *automata.Automaton, err error) {
		if r, ok := o.Value.(Regular); ok && !o.hasOnlyRules() {
			a, err = r.Finite(ctx, o.Alphabet)
		} else if _, ok := o.Value.(ContextFree); ok {
			a, err = finite(ctx, o.Net)
		}
		// That there is none is worth keeping too.
		if err != nil && !errors.Is(err, ErrNotRegular) {
			return nil, err
		} else if err != nil || a == nil {
			return nil, nil
		}
		return a.Over(o.Alphabet), nil
	})
	if a == nil && err == nil {
		err = ErrNotRegular
	}
	return a, err
}

// Minimal returns the minimal automaton of the language, or ErrNotRegular.
func (o *Object) Minimal(ctx context.Context) (*automata.Automaton, error) {
	return o.minimal.Get(func() (*automata.Automaton, error) {
		a, err := o.Automaton(ctx)
		if err != nil {
			return nil, err
		}
		return automata.Minimise(ctx, a)
	})
}

// Derived returns what compute gives, and keeps that on the object under a key
// of the caller's own type. compute must depend only on the object and the key.
func Derived[K comparable, T any](o *Object, key K, compute func() (T, error)) (T, error) {
	slot, known := o.derived.Load(key)
	if !known {
		slot, _ = o.derived.LoadOrStore(key, &lazy.Value[T]{})
	}
	return slot.(*lazy.Value[T]).Get(compute)
}
