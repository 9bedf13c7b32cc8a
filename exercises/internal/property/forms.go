package property

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

func onRules(test func(*grammar.Grammar) Finding) func(context.Context, *object.Object) (Finding, error) {
	return func(ctx context.Context, o *object.Object) (Finding, error) {
		g, err := o.Grammar(ctx)
		if err != nil {
			return Finding{}, err
		}
		return test(g), nil
	}
}

func rule(g *grammar.Grammar, r grammar.Rule) sheet.Text {
	return show.T("${} → {}$", show.Nonterminal(r.Left), show.ExprWith(r.Right, show.Symbol(g)))
}

// every requires each rule to be BNF and to have a shape, which is spelt with t
// for a terminal and N for a nonterminal. The fault ends a sentence on a rule that has not.
func every(g *grammar.Grammar, allowed func(shape string) bool, fault, otherwise string) Finding {
	nonterminals := notation.Index(g.Nonterminals())
	for _, r := range g.Rules {
		symbols, plain := r.Symbols()
		if r.Right.Op == regex.Empty {
			continue
		} else if !plain {
			return Found(false, "The rule {} uses a regular operator.", rule(g, r))
		}
		shape := []byte(strings.Repeat("t", len(symbols)))
		for i, symbol := range symbols {
			if _, ok := nonterminals[symbol]; ok {
				shape[i] = 'N'
			}
		}
		if !allowed(string(shape)) {
			return Found(false, "The rule {} "+fault+".", rule(g, r))
		}
	}
	return Found(true, otherwise)
}

func bnf(g *grammar.Grammar) Finding {
	return every(g, func(string) bool { return true }, "", "Every right side is a plain string of symbols.")
}

func linear(g *grammar.Grammar) Finding {
	return every(g, func(shape string) bool { return strings.Count(shape, "N") < 2 }, "has several nonterminals", "No right side has more than one nonterminal.")
}

// normal is every, for the forms in which only an axiom that is in no right side may derive ε.
func normal(g *grammar.Grammar, allowed func(shape string) bool, fault, otherwise string) Finding {
	f := every(g, func(shape string) bool { return shape == "" || allowed(shape) }, fault, otherwise)
	if empty := noEmptyRules(g); f.Verdict == Yes && empty.Verdict == No {
		return empty
	}
	return f
}

func chomsky(g *grammar.Grammar) Finding {
	return normal(g, func(shape string) bool { return shape == "NN" || shape == "t" },
		"is neither $A → B C$ nor $A → a$", "Every rule has two nonterminals or one terminal, except that the axiom may derive $ε$.")
}

func greibach(g *grammar.Grammar) Finding {
	return normal(g, func(shape string) bool { return strings.TrimRight(shape, "N") == "t" },
		"is not one terminal followed by nonterminals", "Every rule is one terminal followed by nonterminals, except that the axiom may derive $ε$.")
}

func noEmptyRules(g *grammar.Grammar) Finding {
	nullable := g.Nullable()
	if len(nullable) == 0 {
		return Found(true, "No nonterminal derives $ε$.")
	}
	if last := nullable[len(nullable)-1]; last != g.Axiom() {
		return Found(false, "{} derives $ε$, which only the axiom may.", show.Nonterminal(last))
	}
	if i := slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return slices.Contains(r.Right.Symbols(), g.Axiom()) }); i >= 0 {
		return Found(false, "The axiom derives $ε$, so it may be in no right side, but it is in {}. Add a new axiom.", rule(g, g.Rules[i]))
	}
	return Found(true, "Only the axiom derives $ε$, and it is in no right side.")
}

func cleanRules(g *grammar.Grammar) Finding {
	switch undefined, unreachable := g.Useless(); {
	case len(g.Rules) == 1 && g.Rules[0].Right.Op == regex.Empty:
		return Found(true, "The language is empty, and only the axiom is left.")
	case len(undefined) > 0:
		return Found(false, "{} derives no string of terminals.", show.Nonterminal(undefined[0]))
	case len(unreachable) > 0:
		return Found(false, "The axiom does not reach {}.", show.Nonterminal(unreachable[0]))
	}
	return Found(true, "Every nonterminal is in the derivation of some sentence.")
}

// misfit returns the first rule whose nonterminal is not alone and at one end, or nil.
func misfit(g *grammar.Grammar, side string) *grammar.Rule {
	if side == "left" {
		if r := misfit(grammar.Reverse(g), "right"); r != nil {
			return &grammar.Rule{Left: r.Left, Right: regex.Reverse(r.Right)}
		}
		return nil
	}
	nonterminals := notation.Index(g.Nonterminals())
	for _, r := range g.Rules {
		alone := &grammar.Grammar{Rules: []grammar.Rule{r}}
		for _, symbol := range r.Right.Symbols() {
			if _, ok := nonterminals[symbol]; ok {
				alone.Rules = append(alone.Rules, grammar.Rule{Left: symbol, Right: regex.Sequence()})
			}
		}
		if system, ok := alone.Equations(); !ok || system.Left {
			return &r
		}
	}
	return nil
}

func sided(side string) func(*grammar.Grammar) Finding {
	return func(g *grammar.Grammar) Finding {
		if r := misfit(g, side); r != nil {
			return Found(false, "The rule {} has a nonterminal that is not at its "+side+" end.", rule(g, *r))
		}
		return Found(true, "Each rule has at most one nonterminal, at its "+side+" end.")
	}
}

// uniterated keeps a whole expression from passing as one linear rule.
func uniterated(test func(*grammar.Grammar) Finding) func(*grammar.Grammar) Finding {
	return func(g *grammar.Grammar) Finding {
		if i := slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return r.Right.Uses(regex.Star, regex.Plus) }); i >= 0 {
			return Found(false, "The rule {} repeats by an operator, where it should by recursion.", rule(g, g.Rules[i]))
		}
		return test(g)
	}
}

func unilinear(g *grammar.Grammar) Finding {
	switch right, left := misfit(g, "right"), misfit(g, "left"); {
	case right == nil:
		return sided("right")(g)
	case left == nil:
		return sided("left")(g)
	case right.Left == left.Left && right.Right.String() == left.Right.String():
		return Found(false, "The rule {} is neither right-linear nor left-linear.", rule(g, *right))
	default:
		return Found(false, "The rule {} is not right-linear, and {} is not left-linear.", rule(g, *right), rule(g, *left))
	}
}
