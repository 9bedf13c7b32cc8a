package object

import (
	"context"
	"regexp"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// PDA is a pushdown automaton.
type PDA struct{ *pushdown.Automaton }

var looksLikePDA = regexp.MustCompile(`(?im)^\s*(stack:?\s+[^-→:\s]|accept:?\s+(by\s+)?(final|empty))|-[^\s/]+, *Z_?0? */.*->`).MatchString

func readPDA(ctx context.Context, src *Source) (Value, error) {
	a, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*pushdown.Automaton, error) {
		return pushdown.Parse(ctx, text, automata.Options{Alphabet: src.Alphabet})
	})
	return PDA{a}, err
}

// Kind implements Value.
func (PDA) Kind() Kind { return PDAKind }

// Show implements Value.
func (a PDA) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	p.Add(show.Pushdown{Automaton: a.Automaton}.Figure(name))
	return nil
}

// AsGrammar implements ContextFree.
func (a PDA) AsGrammar(ctx context.Context, _ []string) (*grammar.Grammar, error) {
	g, _, err := grammar.FromPushdown(ctx, a.Automaton)
	return g, err
}

// Accepts implements Recogniser.
func (a PDA) Accepts(ctx context.Context, w automata.Word) (bool, error) {
	return pushdown.Accepts(ctx, a.Automaton, w)
}

// Trace implements Recogniser.
func (a PDA) Trace(ctx context.Context, p *show.Page, w automata.Word) (sheet.Text, error) {
	c, err := pushdown.Run(ctx, a.Automaton, w)
	if err != nil {
		return nil, err
	}
	table, ending := show.Pushdown{Automaton: a.Automaton}.Run(w, c)
	p.Add(table)
	return ending, nil
}
