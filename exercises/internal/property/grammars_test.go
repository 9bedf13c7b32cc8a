package property_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func rules(text string) *object.Object {
	g := Must(grammar.Parse(ctx, strings.ReplaceAll(text, "; ", "\n"), grammar.Options{Alphabet: AB, Syntax: grammar.EBNF}))
	return &object.Object{Alphabet: g.Terminals, Value: object.Grammar{Grammar: g}}
}

func TestAmbiguityAgreesWithCountingTrees(t *testing.T) {
	brief := limit.With(ctx, limit.Search, 200_000)
	Check(t, func(t *rapid.T) {
		o := rules(Rules(t) + rapid.SampledFrom([]string{"", "S -> a S b", "S -> a S a"}).Draw(t, "more"))
		a, words := Must(property.Ambiguous(brief, o)), Words(AB, 6)
		ambiguous := func(w []string) bool { return Must(property.Trees(ctx, Must(o.Net(ctx)), w)) > 1 }
		if at := slices.IndexFunc(words, ambiguous); at >= 0 && (a.Witness == nil || !slices.Equal(*a.Witness, words[at])) || a.Witness != nil && !ambiguous(*a.Witness) {
			t.Fatalf("got %v (%s), and string %d is the first with two trees", a.Witness, a.Why, at)
		}
	})
}

func TestWhyAGrammarIsUnambiguous(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a* a*": "the test is exact",
		"S -> a | a": "the test is exact",
		"S -> A a | B b; A -> A a | ε; B -> B a | ε":                                     "the test is exact",
		"S -> a S b S | ε":                                                               "ELR(1) pilot has no conflict",
		"S -> a S a | b S b | ε":                                                         "widened",
		"S -> A a | B b; A -> a A b | ε; B -> a B b b | ε":                               "widened",
		"S -> A c | B d; A -> a A | X; X -> a X b | a b; B -> a B | Y; Y -> a Y b | a b": "mirrored",
		"S -> A | B; A -> a A b | a b; B -> a a B b | a a b":                             "No proof was found",
		"S -> a S b | ε | a^70 b^70":                                                     "has two syntax trees. No string up to length 40 has",
	} {
		if got := Must(property.Ambiguous(ctx, rules(text))).Why.String(); !strings.Contains(got, want) {
			t.Errorf("%s: %s", text, got)
		}
	}
}

func TestForms(t *testing.T) {
	names := strings.Fields("bnf unilinear right-linear left-linear linear clean no-epsilon no-copy no-left-recursion no-self-embedding chomsky greibach")
	for text, want := range map[string]string{
		"S -> a S | b^2":                     "bnf unilinear right-linear linear clean no-epsilon no-copy no-left-recursion no-self-embedding",
		"S -> S a* | ε":                      "unilinear clean no-self-embedding",
		"S -> A A | ε; A -> a; B -> b":       "bnf no-epsilon no-copy no-left-recursion no-self-embedding chomsky",
		"S -> a S B | b; B -> b":             "bnf clean no-epsilon no-copy no-left-recursion greibach",
		"S -> a S | ε":                       "bnf unilinear right-linear linear clean no-copy no-left-recursion no-self-embedding",
		"S -> a A | A b; A -> B; B -> ε | a": "bnf linear clean no-left-recursion no-self-embedding",
	} {
		var got []string
		for _, p := range property.Named(object.GrammarKind, names...) {
			if Must(p.Test(ctx, rules(text))).Verdict == property.Yes {
				got = append(got, p.Name)
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s is %s", text, got)
		}
	}
}
