package general

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/regex"
)

// derive converts a specification to the kind that is to be made, in the required
// form if a construction gives that. It returns nil if it cannot.
func derive(ctx context.Context, d *design) (object.Value, error) {
	m, err := d.Of.Minimal(ctx)
	switch {
	case err != nil && !errors.Is(err, object.ErrNotRegular):
		return nil, err
	case m != nil && d.Kind == object.AutomatonKind:
		return object.Automaton{Automaton: m}, nil
	case m != nil && d.Kind == object.RegexKind:
		e, err := regex.BMC(ctx, m, nil)
		if err != nil {
			return nil, err
		}
		return object.Regex{Expr: e.Expr}, nil
	case m != nil && d.Kind == object.PDAKind && !d.requires("accept-empty"):
		return object.PDA{Automaton: pushdown.FromFinite(m)}, nil
	}
	g, err := d.grammar(ctx, m)
	switch {
	case errors.Is(err, object.ErrNotContextFree):
		return nil, nil
	case err != nil:
		return nil, err
	case d.Kind == object.GrammarKind:
		return object.Grammar{Grammar: g}, nil
	case d.Kind == object.NetKind:
		n, err := grammar.NetOf(ctx, g)
		return object.Net{Net: n}, err
	case d.Kind == object.PDAKind:
		a, err := grammar.ToPushdown(ctx, g)
		if err == nil && d.requires("accept-final") {
			a, err = pushdown.Grounded(ctx, a)
		}
		return object.PDA{Automaton: a}, err
	}
	return nil, nil
}

func (d *design) requires(name string) bool {
	return slices.ContainsFunc(d.Require, func(p property.Property) bool { return p.Name == name })
}

// grammar returns a grammar of the specification, whose minimal automaton may be nil.
func (d *design) grammar(ctx context.Context, minimal *automata.Automaton) (g *grammar.Grammar, err error) {
	switch {
	case minimal == nil:
		g, err = d.Of.Grammar(ctx)
	case d.requires("left-linear"):
		g = grammar.LeftLinear(minimal)
	default:
		g = grammar.RightLinear(minimal)
	}
	for _, form := range []grammar.Form{grammar.PlainRules, grammar.NoLeftRecursion, grammar.NoEpsilon, grammar.NoCopy, grammar.Chomsky, grammar.Greibach} {
		if err == nil && d.requires(string(form)) {
			if d.Kind == object.PDAKind { // moves that all read come from rules that all start with a terminal
				form = grammar.Greibach
			}
			g, err = grammar.Transform(ctx, g, form)
		}
	}
	return g, err
}
