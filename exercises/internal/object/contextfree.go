package object

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
)

// ErrNotContextFree means that no grammar can be derived from the form of an object.
var ErrNotContextFree = errors.New("no grammar can be derived from it")

// ContextFree is a value that has a grammar.
type ContextFree interface {
	// AsGrammar returns a grammar of the value's language.
	AsGrammar(ctx context.Context, alphabet []string) (*grammar.Grammar, error)
}

// Netted is a value that has a net of its own, not that of its grammar.
type Netted interface {
	AsNet() *grammar.Net
}

// Grammar returns a grammar of the language, or ErrNotContextFree.
func (o *Object) Grammar(ctx context.Context) (*grammar.Grammar, error) {
	return o.grammar.Get(func() (*grammar.Grammar, error) {
		if v, ok := o.Value.(ContextFree); ok {
			return v.AsGrammar(ctx, o.Alphabet)
		}
		a, err := o.Automaton(ctx)
		if errors.Is(err, ErrNotRegular) {
			return nil, ErrNotContextFree
		}
		if err != nil {
			return nil, err
		}
		return grammar.RightLinear(a), nil
	})
}

// Net returns a machine net of the language, or ErrNotContextFree.
func (o *Object) Net(ctx context.Context) (*grammar.Net, error) {
	return o.net.Get(func() (*grammar.Net, error) {
		if v, ok := o.Value.(Netted); ok {
			return v.AsNet(), nil
		}
		g, err := o.Grammar(ctx)
		if err != nil {
			return nil, err
		}
		return grammar.NetOf(ctx, g)
	})
}

// hasOnlyRules reports whether an automaton can come only from the object's net, which is kept.
func (o *Object) hasOnlyRules() bool {
	g, isGrammar := o.Value.(Grammar)
	if !isGrammar {
		return o.Kind() == NetKind
	}
	_, unilinear := g.Equations()
	return !unilinear
}

// finite returns the minimal automaton of a net without self-embedding, or ErrNotRegular.
func finite(ctx context.Context, net func(context.Context) (*grammar.Net, error)) (*automata.Automaton, error) {
	n, err := net(ctx)
	if errors.Is(err, ErrNotContextFree) {
		return nil, ErrNotRegular
	} else if err != nil {
		return nil, err
	}
	a, err := grammar.Automaton(ctx, n)
	if errors.Is(err, grammar.ErrSelfEmbedding) {
		return nil, ErrNotRegular
	} else if err != nil {
		return nil, err
	}
	return automata.Minimise(ctx, a)
}
