package exercises_test

import (
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
)

// marking is an answer to a question, and how it must be marked.
type marking struct {
	question, answer string
	status           exercises.Status
	says             string
}

func checkMarkings(t *testing.T, givens string, cases []marking) {
	for _, c := range cases {
		m := check(t.Context(), givens+"      - {"+c.question+"}", "answers:\n  1.a: "+c.answer)[0]
		if m.Status != c.status || !strings.Contains(m.Feedback, c.says) || (m.Score == m.Max) != (c.status == exercises.Correct) {
			t.Errorf("%s answered with %s: %s, %v: %s", c.question, c.answer, m.Status, m.Score, m.Feedback)
		}
	}
}

func TestTranslationMarks(t *testing.T) {
	checkMarkings(t, `
exercises:
  - given:
      T: {scheme: "S -> a/x S b/y | c"}
      R: {translation-regex: "(a/x | b a/y)*"}
      Q: {translation-regex: "(a/x)*"}
      L: {scheme: "S -> S a/x | S ba/y | ε"}
      K: {scheme: "S -> a/'push' S {'pop'} | b/'+'"}
      V: {transducer: "initial 1\nfinal 2\n1 -a/x,a/y-> 2\n1 -b/ε-> 3 -ε/x-> 3 -b/ε-> 2"}
    questions:
`, []marking{
		{"ask: translate, of: T, input: a^2 c b^2", `xxyy`, exercises.Correct, ""},
		{"ask: translate, of: T, input: c", `eps`, exercises.Correct, ""},
		{"ask: translate, of: T, input: c", `none`, exercises.Wrong, "gives ε"},
		{"ask: translate, of: T, input: ab", `none`, exercises.Correct, ""},
		{"ask: translate, of: K, input: ab", `push+pop`, exercises.Correct, ""},
		{"ask: translate, of: V, input: a", `x`, exercises.Partial, "gives x and y"},
		{"ask: translate, of: V, input: bb", `infinitely many`, exercises.Correct, ""},
		{"ask: translate, of: V, input: bb", `"ε, x, xx, xxx, xxxx"`, exercises.Wrong, "infinitely many"},
		{"ask: translate, of: T, max-length: 3", `{c: ε, acb: xy}`, exercises.Correct, ""},
		{"ask: translate, of: T, max-length: 3", `[[c, ""], [acb, xy]]`, exercises.Correct, ""},
		{"ask: translate, of: T, max-length: 3", `"c/ε, acb → yx"`, exercises.Partial, "lacks a c b → x y"},
		{"ask: translate, of: T, max-length: 3", `"c, acb"`, exercises.Unreadable, "is not a pair"},
		{"ask: translate, of: V, max-length: 2", `"a -> x, y; bb -> infinitely many"`, exercises.Correct, ""},
		{"ask: design, of: T", `"A -> {x} a A {y} b | c"`, exercises.Correct, "same source grammar"},
		{"ask: design, of: T", `{source: "S -> c | a S b", target: "S -> ε | x S y"}`, exercises.Correct, ""},
		{"ask: design, of: T", `"S -> a/x B | c\nB -> S b/y"`, exercises.Correct, "not a proof"},
		{"ask: design, of: T", `"S -> a/xy S b | c"`, exercises.Partial, "differs is a a c b b: it gives x y x y, and should give x x y y"},
		{"ask: design, of: T", `"S -> a/x S b/y | c | a^25 c b^25"`, exercises.Partial, "a²⁵ c b²⁵"},
		{"ask: design, of: T", `"S -> a/x S b/y | c {x}*"`, exercises.Wrong, "it should not have the output x"},
		{"ask: design, of: T", `"S -> S"`, exercises.Wrong, "missing from its source language"},
		{"ask: design, of: T", `"S -> (a | b | c | {x} | {y})*"`, exercises.Wrong, "not in the source language"},
		{"ask: design, of: T", `"S -> a/ S b/y | c"`, exercises.Unreadable, "has no target"},
		{"ask: design, of: T, require: [bnf]", `"S -> (a/x | a {x}) S b/y | c"`, exercises.Partial, "not BNF"},
		{"ask: design, of: T, require: [unambiguous]", `"S -> a/x S b/y | a {x} S b/y | c"`, exercises.Partial, "not unambiguous"},
		{"ask: design, of: T, require: [unambiguous]", `"S -> a/x S b/y | a/x c b/y | c"`, exercises.Partial, "not unambiguous"},
		{"ask: design, of: T, require: [ell1, elr1, one-valued, injective]", `"S -> a/x S b/y | c"`, exercises.Correct, ""},
		{"ask: design, of: K", `"S -> a/push S {pop} | b/+"`, exercises.Correct, ""},
		{"ask: design, of: R, solution: L, require: [postfix]", `"S -> S a/x | S b a/y | ε"`, exercises.Correct, "exactly"},
		{"ask: design, of: R, solution: L, require: [postfix]", `"S -> a/x S | b a/y S | ε"`, exercises.Partial, "writes before a nonterminal"},
		{"ask: design, of: R, make: transducer, require: [deterministic]", `"initial 1\nfinal 1\n1 -a/x-> 1 -b/y-> 2 -a/ε-> 1"`, exercises.Correct, "exactly"},
		{"ask: design, of: R, make: transducer, require: [deterministic]", `"initial 1\nfinal 1\n1 -a/x-> 1 -ba/ε-> 2 -ε/y-> 1"`, exercises.Partial, "reads nothing"},
		{"ask: design, of: R, make: transducer", `"(a/x | ba/y)*"`, exercises.Unreadable, "this is a regular translation expression"},
		{"ask: design, of: R, require: [unambiguous]", `"((a/x)+ | ba/y)*"`, exercises.Partial, "not unambiguous"},
		{"ask: invert, of: K", `"S -> push/a S pop/ε | +/b"`, exercises.Correct, ""},
		{"ask: invert, of: T", `"S -> a/x S b/y | c"`, exercises.Wrong, ""},
		{"ask: compare, of: [R, Q]", `{relation: superset, only-first: aba}`, exercises.Correct, ""},
		{"ask: compare, of: [R, Q]", `{relation: superset, only-first: aa}`, exercises.Partial, "R gives x x, and Q gives x x"},
		{"ask: classify, of: T", `{one-valued: yes, injective: yes, ell-translator: yes, finite-state: no}`, exercises.Correct, ""},
		{"ask: classify, of: V", `{one-valued: yes, injective: no, ell-translator: no, finite-state: yes}`, exercises.Partial, "a has more than one translation"},
		{"ask: strings, of: T, max-length: 3", `"c, acb"`, exercises.Correct, ""},
		{"ask: member, of: R, input: ab", `no`, exercises.Correct, ""},
	})
}

func TestDataFlowMarks(t *testing.T) {
	const live = `{1: ∅, 2: a, 3: a x1, 4: x1, 5: c}`
	checkMarkings(t, `
exercises:
  - given:
      P: {program: "1: read(a)\n2: x1 = a\n3: if a < x1 -> 2 4\n4: c = x1\n5: write(c)"}
      U: {program: "9: read(a)\n10: b = 1\n11: write(a)"}
    questions:
`, []marking{
		{"ask: liveness, of: P", `{in: ` + live + `, out: {1: a, 2: [a, x1], 3: "{a, x_1}", 4: c}}`, exercises.Correct, ""},
		{"ask: liveness, of: P", live, exercises.Partial, "out: Missing"},
		{"ask: liveness, of: P, sets: in", live, exercises.Correct, ""},
		{"ask: liveness, of: P, sets: in", `{1: a, 2: a, 3: a x1, 4: x1, 5: c}`, exercises.Partial, "node 1 should not have a"},
		{"ask: liveness, of: P, sets: in", `a b`, exercises.Unreadable, "a key for each row"},
		{"ask: liveness, of: P, sets: in, memory: yes", `{in: ` + live + `, share: "(c, a), (c, x1)"}`, exercises.Correct, ""},
		{"ask: liveness, of: P, sets: in, memory: yes", `{in: ` + live + `, share: [[a, c], [x1, c]]}`, exercises.Correct, ""},
		{"ask: liveness, of: P, sets: in, memory: yes", `{in: ` + live + `, share: a c x1}`, exercises.Partial, "should not have {a, x₁}"},
		{"ask: liveness, of: U, sets: out, memory: yes", `{out: {9: a, 10: a}, share: none}`, exercises.Correct, ""},
		{"ask: liveness, of: U, sets: out, memory: yes", `{out: {9: a, 10: a}, share: a b}`, exercises.Correct, ""},
		{"ask: reaching-definitions, of: P, sets: in", `{2: a1 x1_2, 3: a_1 x1_2, 4: a₁ x1_2, 5: a1 c4 x1_2}`, exercises.Correct, ""},
		{"ask: reaching-definitions, of: U, sets: in", `{10: a9, 11: a9b10}`, exercises.Correct, ""},
		{"ask: reaching-definitions, of: U, sets: in", `{10: a9, 11: b10}`, exercises.Partial, "node 11 lacks a₉"},
		{"ask: traces, of: P", `"123(23)*45"`, exercises.Correct, ""},
		{"ask: traces, of: P", `"1 (2 3)* 4 5"`, exercises.Partial, "wrongly accepts the string 1 4 5"},
		{"ask: traces, of: U", `9 10 11`, exercises.Correct, ""},
	})
}
