package regular

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// ToGrammar writes a grammar for a language.
var ToGrammar = &ask.Ask{
	Name:    "to-grammar",
	Title:   "Grammar",
	Summary: "Turn an automaton or an expression into a unilinear grammar",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: []string{"grammar"},
	Options: []ask.Option{{Name: "linear", Type: ask.Choice, Choices: []string{"right", "left"}, Help: "the side of the nonterminal in each rule"}},
	Example: []string{"a (a|b)* b", "--linear", "left"},
	Prompt: func(q *ask.Question) sheet.Text {
		if q.Has("linear") {
			return prompt("Find a " + q.Choice("linear") + "-linear grammar{} equivalent to {}.")(q)
		}
		if q.Of[0].Kind() == object.RegexKind {
			return prompt("Find a BNF grammar{} equivalent to {}.")(q)
		}
		return prompt("Find a grammar{} equivalent to {}.")(q)
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, false)
		if err != nil {
			return nil, err
		}
		side, build := q.Choice("linear"), grammar.RightLinear
		method := "Each state becomes a nonterminal, and the initial one the axiom. An arc on $a$ from $P$ to $Q$ gives the rule $P → a Q$, and a final state $P$ the rule $P → ε$."
		if side == "left" {
			build = grammar.LeftLinear
			method = "Each state becomes a nonterminal, and the axiom stands for the final ones. An arc on $a$ from $P$ to $Q$ gives the rule $Q → P a$, and an initial state $P$ the rule $P → ε$."
		}
		g := build(source.Clean())
		made := q.Make("G", object.Grammar{Grammar: g})
		answer := shape.Language{Kind: object.GrammarKind, Want: q.Of[0], Solution: made, Given: q.Of[0]}
		if q.Has("linear") {
			answer.Require = property.Named(object.GrammarKind, side+"-linear")
		} else if q.Of[0].Kind() == object.RegexKind { // an expression is already an EBNF rule
			answer.Require = property.Named(object.GrammarKind, "bnf")
		}
		return &ask.Result{
			Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("grammar", g.String())}, nil },
			Explain: func(ctx context.Context, p *show.Page) error {
				source.introduce(p)
				cleaned(p, source.Automaton)
				p.Say(method)
				err := made.Show(ctx, p)
				p.Conclude("{} is {}-linear and generates {}, since its derivations are the accepting paths.", made.Label(), sheet.Plain(side), q.Of[0].Language())
				return err
			},
			Object: made, Answer: answer,
		}, nil
	},
}
