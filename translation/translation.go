package translation

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/regex"
)

// Definition is a [Scheme], an [Expr] or a [Transducer].
type Definition interface {
	// String returns it in the notation that reads it.
	String() string
	// Alphabets returns the source and the target terminals.
	Alphabets() (source, target []string)
	// Scheme returns a scheme of the same translation.
	Scheme() *Scheme
	// Inverse returns a definition of the same type, with source and target exchanged.
	Inverse() Definition
}

// Translation is the set of pairs that a definition gives. It keeps what it
// learns about itself, so that comparing many others with it is cheap. It is safe for concurrent use.
type Translation struct {
	definition Definition
	// source and target are its alphabets.
	source, target []string
	// machines is the net over pairs of a scheme.
	machines *grammar.Net
	net      *net

	inverse, finite lazy.Value[*Translation]
	domain          lazy.Value[*automata.Automaton]
	survey          lazy.Value[[][]entry]
	trials          lazy.Value[[]trial]
	oneValued       lazy.Value[*Valuedness]
	translator      lazy.Value[*Translator]
}

// New prepares a definition, which must not change afterwards.
func New(ctx context.Context, d Definition) (*Translation, error) {
	t := &Translation{definition: d}
	t.source, t.target = d.Alphabets()
	var err error
	switch d := d.(type) {
	case *Transducer:
		t.net, err = netOfTransducer(ctx, d)
	case *Expr:
		var a *automata.Automaton
		if a, err = regex.Automaton(ctx, d.Regex, nil); err == nil {
			t.net, err = netOfTransducer(ctx, transducerOf(a, nil))
		}
	default:
		if t.machines, err = grammar.NetOf(ctx, d.Scheme().Grammar); err == nil {
			t.net, err = netOfScheme(ctx, t.machines)
		}
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// Inverse returns the translation with source and target exchanged.
func (t *Translation) Inverse(ctx context.Context) (*Translation, error) {
	return t.inverse.Get(func() (*Translation, error) { return New(ctx, t.definition.Inverse()) })
}

// share returns a part of the limit on searches.
func share(ctx context.Context, parts int) int { return max(limit.Of(ctx, limit.Search)/parts, 1) }

// attempt runs a construction that may settle a question but is not needed for
// it. It gets a modest amount of work; ok is false if that was not enough.
func attempt[T any](ctx context.Context, construct func(context.Context) (T, error)) (value T, ok bool, err error) {
	for kind, most := range map[limit.Kind]int{limit.States: share(ctx, 200), limit.Items: share(ctx, 4), limit.Work: 10 * share(ctx, 1)} {
		ctx = limit.With(ctx, kind, min(most, limit.Of(ctx, kind)))
	}
	if value, err = construct(ctx); limit.Reached(err) {
		var unknown T
		return unknown, false, nil
	}
	return value, err == nil, err
}
