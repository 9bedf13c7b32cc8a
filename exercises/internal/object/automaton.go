package object

import (
	"context"
	"regexp"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Automaton is a finite automaton.
type Automaton struct{ *automata.Automaton }

var looksLikeAutomaton = regexp.MustCompile(`(?im)^\s*initial:?\s`).MatchString

func readAutomaton(ctx context.Context, src *Source) (Value, error) {
	a, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*automata.Automaton, error) {
		return automata.Parse(ctx, text, automata.Options{Alphabet: src.Alphabet})
	})
	return Automaton{a}, err
}

// Kind implements Value.
func (Automaton) Kind() Kind { return AutomatonKind }

// Show implements Value.
func (a Automaton) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	p.Add(show.Automaton(a.Automaton, show.T("Automaton {}", name)))
	return nil
}

// Finite implements Regular.
func (a Automaton) Finite(context.Context, []string) (*automata.Automaton, error) {
	return a.Automaton, nil
}
