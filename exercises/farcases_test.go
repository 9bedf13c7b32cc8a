package exercises_test

import (
	"testing"

	"github.com/flc-workbench/flc/exercises"
)

func TestMistakesThatOnlyFarCasesShow(t *testing.T) {
	const sublists = `"S -> X\n n1 = 0; e0 = e1\nX -> A X\n n2 = n0+1; e0 = (l1 == n0 or n0 > 3) and e2\nX -> ε\n e0 = true\nA -> a A\n l0 = l2+1\nA -> b\n l0 = 0"`
	checkMarkings(t, `
exercises:
  - given:
      T: {translation-regex: "(a/x | a/y)*"}
      X: {translation-regex: "a/ε (ε/x)*"}
      N: {scheme: "S -> {x} S {y} | a"}
      V: {transducer: "initial 1\nfinal 2/z\n1 -ab/x-> 2"}
      L: {language: "a^i b^j : i < j"}
      U: {language: "a^i b^j : i != j or i == 25"}
      G: {attributes: "left l: A\nright n: X\nleft e: X, S\nS -> X\n n1 = 0; e0 = e1\nX -> A X\n n2 = n0+1; e0 = l1 == n0 and e2\nX -> ε\n e0 = true\nA -> a A\n l0 = l2+1\nA -> b\n l0 = 0"}
    questions:
`, []marking{
		{"ask: design, of: T", `"(a/x|a/y)* a/x (a/x|a/y)* | (a/y)^0..3 | (a/y)^5 (a/y)*"`, exercises.Partial, "differs is a⁴: it lacks the output y⁴."},
		{"ask: design, of: T", `"(({x} | {y}) a)*"`, exercises.Correct, "up to length 30"},
		{"ask: design, of: X", `"a (ε/x)^0..12 | a (ε/x)^14 (ε/x)*"`, exercises.Partial, "differs is a: it lacks the output x¹³."},
		{"ask: design, of: N", `"S -> {x} S {y} | a {xy} | a"`, exercises.Undecided, "only the shortest outputs"},
		{"ask: design, of: V", `"initial 1\nfinal 3/y\n1 -ab/x-> 2 -ε-> 3"`, exercises.Wrong, "it gives x y, and should give x z"},
		{"ask: design, of: L, make: language", `"a^i b^j : i < j and i != 25"`, exercises.Partial, "a²⁵ b²⁶"},
		{"ask: design, of: U, make: grammar", `"S -> a S b | A | B\nA -> a A | a\nB -> b B | b"`, exercises.Partial, "a²⁵ b²⁵"},
		{"ask: design, of: G, make: attributes", sublists, exercises.Partial, "gives e = true"},
	})
}
