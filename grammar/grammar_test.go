package grammar_test

import (
	"context"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

var ctx = context.Background()

func parse(text string) *grammar.Grammar { return Must(grammar.Parse(ctx, text, grammar.Options{})) }

func TestUnilinearGrammarsKeepTheLanguage(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := Must(automata.Parse(ctx, Automaton(t), automata.Options{}))
		for _, g := range []*grammar.Grammar{grammar.RightLinear(a), grammar.LeftLinear(a)} {
			g = parse(g.String())
			system, _ := g.Equations()
			solved := Must(regex.Automaton(ctx, Must(regex.Solve(ctx, system, nil)).Expr, nil))
			for _, b := range []*automata.Automaton{Must(grammar.UnilinearAutomaton(ctx, g)), solved} {
				if !Must(automata.Compare(ctx, a, b)).Equal() {
					t.Fatalf("%s\ngives\n%s", g, b)
				}
			}
		}
	})
}

func TestLongAndExtendedUnilinearRules(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a b S | c* (F | d) \nF -> e^2": "(a b)* c* (e e | d)",
		"S -> S a b | [T] c+\nT -> d":        "[d] c+ (a b)*",
	} {
		a := Must(grammar.UnilinearAutomaton(ctx, parse(text)))
		if !Must(automata.Compare(ctx, a, Must(regex.Automaton(ctx, Must(regex.Parse(ctx, want, regex.Options{})), nil)))).Equal() {
			t.Errorf("%s gives\n%s", text, a)
		}
	}
	if _, ok := parse("S -> a T\nT -> S b | ε").Equations(); ok {
		t.Error("a grammar with both kinds of rule is not unilinear")
	}
}

func TestSpellings(t *testing.T) {
	for _, c := range []struct {
		syntax     grammar.Syntax
		text, want string
	}{
		{"", "S₁ → aS_1b // loop\n | S'\nS' ::= eps | <S1>", "S_1 -> a S_1 b | S'\nS' -> ε | S_1\n"},
		{"", "<list> -> ('id' ',')* 'id' | ~a & Σ", "<list> -> ('id' ',')* 'id' | ',' | 'id'\n"},
		{grammar.BNF, "E -> E+T | T\nT -> ( E )*[a]^2", "E -> E '+' T | T\nT -> '(' E ')' '*' '[' a ']'^2\n"},
		{grammar.EBNF, "S -> (a b)S*c", "S -> a b S* c\n"},
	} {
		if g, err := grammar.Parse(ctx, c.text, grammar.Options{Syntax: c.syntax}); err != nil || g.String() != c.want || parse(c.want).String() != c.want {
			t.Errorf("%q reads as %v, %v; want %s", c.text, g, err, c.want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a T":             "1:8: the nonterminal T is used but not defined",
		"S -> <LIST>":          "1:6: the nonterminal LIST is used but not defined",
		"S -> S_2 | a":         "1:6: the nonterminal S_2 is used but not defined",
		"S -> (S)S | ε":        "1:6: these brackets could be terminals",
		"S -> S*S | a":         "1:7: this * could be a terminal",
		"S -> S + S | a":       "1:8: a space before + gives it two readings",
		"S -> a |":             "1:9: an expression is missing",
		"S a":                  "1:1: this line has no arrow",
		"S -> a T T -> b":      "1:12: this line has a second arrow",
		"a S -> b":             `1:1: "a S" is not the name of one nonterminal`,
		"S -> a & S":           "1:5: & and ~ cannot apply to a nonterminal",
		"S -> 'S'":             "1:6: S is a nonterminal, and cannot be a terminal too",
		"// nothing":           "1:1: the grammar has no rule",
		"S -> X\nS -> (a\nT b": "3:1: this line has no arrow",
	} {
		if _, err := grammar.Parse(ctx, text, grammar.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestTreesReadBack(t *testing.T) {
	n := Must(grammar.NetOf(ctx, parse("S -> a B '(' c ')'\nB -> ε")))
	const text = "S(a B(ε) '(' c ')')"
	if tree := Must(grammar.ParseTree(ctx, text, n)); tree.String() != text || tree.Frontier().String() != "a ( c )" {
		t.Errorf("got %s", tree)
	}
	for _, bad := range []string{"", "a", "S(a", "S(a))", "S(B)", "S((a))"} {
		if _, err := grammar.ParseTree(ctx, bad, n); err == nil {
			t.Errorf("%q was read", bad)
		}
	}
}
