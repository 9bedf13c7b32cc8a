package grammar_test

import (
	"testing"

	"github.com/flc-workbench/flc/grammar"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func FuzzParseGrammar(f *testing.F) {
	for i, text := range []string{"S₁ → a S_1 b | <a list> // note\n<a list> ::= ('id' ',')* S'\n | eps\nS' -> ∅", "E -> E+T | (E)^2\nT -> a", "S -> (a)S*b | ~a & Σ"} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, syntax uint8) {
		g, err := grammar.Parse(Small(ctx), text, grammar.Options{Syntax: []grammar.Syntax{grammar.Strict, grammar.BNF, grammar.EBNF}[syntax%3]})
		if err != nil {
			return
		}
		if back, err := grammar.Parse(ctx, g.String(), grammar.Options{}); err != nil || back.String() != g.String() {
			t.Fatalf("%s reads back as %v, %v", g, back, err)
		}
	})
}
