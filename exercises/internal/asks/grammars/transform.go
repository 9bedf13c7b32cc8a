package grammars

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// Transform puts a grammar in a form. Each form is also the name of the property that an answer must have.
var Transform = &ask.Ask{
	Name:    "transform",
	Title:   "Transformation",
	Summary: "Put a grammar in a normal form, step by step",
	Objects: 1, Kinds: object.Languages, Makes: true, Keys: []string{"grammar"},
	Options: []ask.Option{{Name: "to", Type: ask.Choice, Required: true, Help: "the form",
		Choices: []string{"bnf", "no-epsilon", "no-copy", "no-left-recursion", "chomsky", "greibach"}}},
	Example: []string{"S -> a S b | S c | ε", "--to", "chomsky"},
	Prompt: func(q *ask.Question) sheet.Text {
		prompt := show.T("Find a grammar{} that is equivalent to {} and is {}.", q.Called(), q.Of[0].Label(), adjective(q))
		if slices.Contains([]grammar.Form{grammar.NoEpsilon, grammar.Chomsky, grammar.Greibach}, grammar.Form(q.Choice("to"))) {
			return show.T("{} The axiom may derive $ε$ if it is in no right side.", prompt)
		}
		return prompt
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		g, err := rulesOf(ctx, q, q.Of[0])
		if err != nil {
			return nil, err
		}
		result, err := grammar.Transform(ctx, g, grammar.Form(q.Choice("to")))
		if err != nil {
			return nil, err
		}
		made := makeGrammar(q, result)
		r := grammarResult(q, made, func(ctx context.Context, p *show.Page) error {
			introduce(p, q.Of[0], g)
			if err := explainSteps(ctx, p, g, grammar.Form(q.Choice("to"))); err != nil {
				return err
			}
			err := made.Show(ctx, p)
			p.Conclude("{} is {}, with {}. It generates {}, since no step changes the language.", made.Label(), adjective(q), size(result), q.Of[0].Language())
			return err
		}, q.Choice("to"))
		r.Answer = transformed{r.Answer.(shape.Language)}
		return r, nil
	},
}

func adjective(q *ask.Question) sheet.Text {
	return sheet.Plain(property.Named(object.GrammarKind, q.Choice("to"))[0].Adjective)
}

// outOfForm is the part of its credit that an answer keeps if it is not in the form.
// Keeping the language is then little, since the given grammar does that already.
const outOfForm = 0.5

// transformed is a language whose one requirement is the point of the question.
type transformed struct{ shape.Language }

func (s transformed) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	m, err := s.Language.Mark(ctx, a)
	if err != nil || m.Right() {
		return m, err
	}
	f, err := s.Require[0].Test(ctx, m.Object)
	if f.Verdict == property.No {
		m.Credit *= outOfForm
	}
	return m, err
}

const (
	// mostRulesShown is the size past which the grammar after a step is left out.
	mostRulesShown = show.MostRows
	mostStepsShown = 40
)

func explainSteps(ctx context.Context, p *show.Page, g *grammar.Grammar, to grammar.Form) error {
	if len(g.Rules) > mostRulesShown {
		p.Note("The grammar is too large for its steps to be shown.")
		return nil
	}
	steps, err := grammar.TransformSteps(ctx, g, to)
	if err == nil && len(steps) == 0 {
		p.Say("The grammar is already in that form.")
	}
	for i, s := range steps {
		if i == mostStepsShown {
			p.Note("The other {} are left out.", show.Count(len(steps)-i, "step"))
			break
		}
		explainStep(p, s)
		switch {
		case i == len(steps)-1 || len(s.Grammar.Rules) > mostRulesShown:
		case s.Action == grammar.Substitute:
			p.Add(rulesFor(s.Grammar, s.Symbols[:1]))
		case s.Action == grammar.TurnRecursion, s.Action == grammar.NewAxiom:
			p.Add(rulesFor(s.Grammar, s.Symbols))
		default:
			p.Add(show.Grammar(s.Grammar))
		}
	}
	return err
}

// rulesFor sets the rules of some nonterminals, where a step changes no others.
func rulesFor(g *grammar.Grammar, names []string) sheet.Block {
	var rules sheet.Formulas
	for _, r := range g.Definitions() {
		if slices.Contains(names, r.Left) {
			rules.Lines = append(rules.Lines, sheet.Formula{Left: show.Nonterminal(r.Left), Sign: "→", Right: show.ExprWith(r.Right, show.Symbol(g))})
		}
	}
	return rules
}

func explainStep(p *show.Page, s grammar.Step) {
	names := show.Each(s.Symbols, show.Nonterminal)
	switch s.Action {
	case grammar.ExpandOperators:
		p.Say("Write the regular operators as plain rules. A repetition $X = e*$ is $X → e X | ε$, and an option or a choice is a list of alternatives.")
		if len(s.Facts) > 0 {
			p.Say("The new nonterminals are {}.", show.And(show.Each(s.Facts, func(r grammar.Rule) sheet.Text {
				return show.T("${} = {}$", show.Nonterminal(r.Left), show.ExprWith(r.Right, show.Symbol(s.Grammar)))
			})))
		}
	case grammar.DropUseless:
		p.Say("No syntax tree uses {}, so cleaning removes every rule that does.", sheet.Join(names[:min(len(names), show.MostRows)], sheet.Plain(" or ")))
	case grammar.NewAxiom:
		p.Say("The language has $ε$, and the axiom {} is in a right side. Add the new axiom {}, which alone may keep an empty rule.", names[1], names[0])
	case grammar.DropEmptyRules:
		p.Say("The nullable nonterminals are {}. Copy each rule with every choice of them left out, and drop the empty rules, but for the axiom's.", show.Set(names))
	case grammar.DropCopyRules:
		p.Say("Find what each nonterminal derives by copy rules alone: {}. Give it the other rules of all of these, and drop the copy rules.", show.And(show.Each(s.Facts, func(r grammar.Rule) sheet.Text {
			return show.T("Copy({})$ = {}$", show.Nonterminal(r.Left), show.Set(show.Each(r.Right.Symbols(), show.Nonterminal)))
		})))
	case grammar.Substitute:
		p.Say("Where a rule of {} starts with {}, put each alternative of that in its place.", names[0], sheet.Join(names[1:], sheet.Plain(" or ")))
	case grammar.TurnRecursion:
		p.Say("The rules ${} → {} α | β$ derive $β α … α$. Derive that from the left, with ${} → β {} | β$ and ${} → α {} | α$.", names[0], names[0], names[0], names[1], names[1], names[1])
	case grammar.NameTerminals:
		p.Say("Where a terminal may not stand, use a nonterminal that derives only it: {}.", show.And(names))
	case grammar.SplitRules:
		p.Say("Split the long rules, with a new nonterminal for all that follows the first symbol: {}.", show.And(names))
	}
}
