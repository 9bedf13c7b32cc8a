package grammars

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

var cleaning = extension{
	summary: "Remove the useless states of an automaton, or the useless nonterminals of a grammar",
	keys:    []string{"grammar"},
	takes:   allGrammarsOrIrregular,
	prompt: func(q *ask.Question) sheet.Text {
		return show.T("Find a clean grammar{} equivalent to {}.", q.Called(), q.Of[0].Label())
	},
	solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		g, err := rulesOf(ctx, q, q.Of[0])
		if err != nil {
			return nil, err
		}
		clean := g.Clean()
		made := makeGrammar(q, clean)
		return withAutomaton(grammarResult(q, made, func(ctx context.Context, p *show.Page) error {
			introduce(p, q.Of[0], g)
			undefined, unreachable := g.Useless()
			if len(undefined)+len(unreachable) == 0 {
				p.Conclude("The grammar is already clean: every nonterminal derives a string of terminals, and the axiom reaches it.")
				return nil
			}
			defined := slices.DeleteFunc(g.Nonterminals(), func(name string) bool { return slices.Contains(undefined, name) })
			p.Say("A nonterminal is defined when one of its rules has only terminals and defined nonterminals. That gives the set {}.", show.Set(show.Each(defined, show.Nonterminal)))
			if len(undefined) > 0 {
				p.Say("Remove {}, and every alternative that needs one of them.", nonterminals(undefined))
			}
			if len(unreachable) > 0 {
				p.Say("In what is left the axiom does not reach {}. Remove those rules too.", nonterminals(unreachable))
			}
			err := made.Show(ctx, p)
			if slices.Contains(undefined, g.Axiom()) {
				p.Conclude("The axiom derives no string of terminals, so the language is empty.")
			} else {
				p.Conclude("{} has {}. The language is unchanged, since no syntax tree used a removed rule.", made.Label(), size(clean))
			}
			return err
		}, "clean")), nil
	},
}
