package exercises_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func file(text string) exercises.File { return exercises.File{Name: "f.yaml", Data: []byte(text)} }

func check(ctx context.Context, exam, answers string) []exercises.Mark {
	e := Must(exercises.Load(ctx, file(exam)))
	s := Must(exercises.Solve(ctx, e))
	return Must(exercises.Check(ctx, s, Must(exercises.LoadAnswers(ctx, e, file(answers))))).Marks
}

const regularGivens = `
exercises:
  - alphabet: a b
    given:
      R: {regex: "(a|b)* b"}
      E: {regex: "(a b)*"}
      J: {regex: "(a+b)*b", syntax: jflap}
      N: {automaton: "initial 1\nfinal 2\n1 -a,b-> 1 -b-> 2"}
      P: {automaton: "initial 1\nfinal 2\n1 -a-> 2 -b-> 2"}
    questions:
`

func TestMarks(t *testing.T) {
	const endsInB = `"initial p\nfinal q\np -a-> p -b-> q -b-> q -a-> p`
	for _, c := range []struct {
		question, answer string
		status           exercises.Status
		says             string
	}{
		{"ask: minimise, of: R", endsInB + `"`, exercises.Correct, "exact"},
		{"ask: minimise, of: P", `"initial p\nfinal q\np -a-> q -b-> q -a-> e -a,b-> e\np -b-> e"`, exercises.Correct, ""},
		{"ask: minimise, of: R", endsInB + `\nu -a-> p"`, exercises.Partial, "No path from an initial state reaches state u"},
		{"ask: minimise, of: E", `"initial 1\nfinal 1 3\n1 -a-> 2 -b-> 3 -a-> 2"`, exercises.Partial, "states 1 and 3 apart"},
		{"ask: subset, of: N", `"initial 1\nfinal 2\n1 -a,b-> 1 -b-> 2"`, exercises.Wrong, "the given object, unchanged"},
		{"ask: subset, of: N", `"(a|b)* b"`, exercises.Unreadable, "this is a regular expression, but the question asks for a finite automaton"},
		{"ask: subset, of: N", `"initial p\nfinal q\np -a-> p -b-> q -b-> q -a-> q"`, exercises.Partial, "the arc q –a→ q should be q –a→ p"},
		{"ask: subset, of: N", endsInB + `\nfinal p"`, exercises.Wrong, "state p should not be final"},
		{"ask: subset, of: N", `"initial p\nfinal q\np -a-> p -b-> q -b-> q"`, exercises.Partial, "it lacks the arc q –a→ p"},
		{"ask: complement, of: P", `"initial 1\nfinal 1\n1 -a-> 2 -b-> 2"`, exercises.Wrong, "without first adding the error state"},
		{"ask: complement, of: N", `"initial 1\nfinal 1\n1 -a,b-> 1 -b-> 2"`, exercises.Wrong, "without first making the automaton deterministic"},
		{"ask: bmc, of: E", `"(a b)+"`, exercises.Partial, "you forgot ε"},
		{"ask: bmc, of: R", `"(a+b)*b"`, exercises.Partial, "+ was meant as a union"},
		{"ask: bmc, of: J", `"(a+b)*b"`, exercises.Correct, ""},
		{"ask: bmc, of: R", `"Σ*"`, exercises.Wrong, "wrongly accepts the string ε"},
		{"ask: bmc, of: R", `"∅"`, exercises.Wrong, "misses the string b"},
		{"ask: bmc, of: R", `"~(ε | Σ* a)"`, exercises.Partial, "not free of intersection and complement"},
		{"ask: bmc, of: R", `"(a|b|c)* b"`, exercises.Partial, "It uses c, outside the alphabet"},
		{"ask: bmc, of: R", `"(a|b)* b | a^30"`, exercises.Partial, "wrongly accepts the string a³⁰"},
		{"ask: bmc, of: R, all-or-nothing: yes", `"(a|b)* b | a^30"`, exercises.Wrong, "no partial credit"},
		{"ask: bmc, of: R", `"(a|b)* b (a|b)^30"`, exercises.Undecided, "limit reached"},
		{"ask: strings, of: R, count: 2", `"{b, bb}"`, exercises.Correct, ""},
		{"ask: strings, of: R, count: 2", `{ab, b}`, exercises.Correct, ""},
		{"ask: strings, of: R, count: 2", `[ab, bb]`, exercises.Partial, "lacks b"},
		{"ask: strings, of: R, max-length: 0", `none`, exercises.Correct, ""},
		{"ask: ambiguity, of: R", `No`, exercises.Correct, ""},
		{"ask: ambiguity, of: R", `{verdict: yes, witness: b}`, exercises.Wrong, "The answer is no"},
		{"ask: local, of: P", `yes`, exercises.Partial, "ini: Missing"},
		{"ask: compare, of: [R, E]", `{relation: incomparable, only-first: abb, only-second: ""}`, exercises.Correct, ""},
		{"ask: compare, of: [R, E]", `{relation: incomparable, only-first: ab, only-second: eps}`, exercises.Partial, "a b is in L(E) too"},
		{"ask: berry-sethi, of: R", `{automaton: ` + endsInB + `", followers: {a1: a1 b2 b3, b_2: "a1, b2", b₃: "-|"}}`, exercises.Partial, "The set of b₂ lacks b₃."},
		{"ask: member, of: R, input: ab", `maybe`, exercises.Unreadable, "neither yes nor no"},
		{"ask: design, make: automaton, of: R, require: [deterministic]", endsInB + `"`, exercises.Correct, ""},
		{"ask: open", `it is: obvious`, exercises.Manual, ""},
	} {
		ctx := Must(exercises.WithLimit(t.Context(), "states", 5000))
		m := check(ctx, regularGivens+"      - {"+c.question+"}", "answers:\n  1.a: "+c.answer)[0]
		if m.Status != c.status || !strings.Contains(m.Feedback, c.says) || (m.Score == m.Max) != (c.status == exercises.Correct) {
			t.Errorf("%s answered with %s: %s, %v: %s", c.question, c.answer, m.Status, m.Score, m.Feedback)
		}
	}
}

func TestFollowThrough(t *testing.T) {
	const exam = regularGivens + `
      - {ask: bmc, of: N, as: Q}
      - {ask: strings, of: Q, max-length: 2}`
	for _, c := range []struct {
		first, second string
		status        exercises.Status
		carried       bool
	}{
		{"a* b", "b, ab", exercises.Correct, true},
		{"a* b", "b, ab, bb", exercises.Correct, false},
		{"a* b", "b", exercises.Partial, false},
		{"∅", "none", exercises.Wrong, false},
	} {
		m := check(t.Context(), exam, fmt.Sprintf("answers:\n  1.a: %s\n  1.b: %s", c.first, c.second))[1]
		if m.Status != c.status || m.FollowThrough != c.carried {
			t.Errorf("%s, then %s: %s, follow-through %v", c.first, c.second, m.Status, m.FollowThrough)
		}
	}
}

func TestOneUnreadableAnswerCostsOnlyItsQuestion(t *testing.T) {
	exam := regularGivens + strings.Repeat("      - {ask: bmc, of: R}\n", 3)
	for _, middle := range []string{
		`  1.b: [a] b`, `  1.b: *a`, `  1.b: "a b`, `  1.b: 'a' b`, `  1.b: {a`, `  1.b a b`, `  1.b: a: b`, `  1.b: &a b`, `  1.b: "\q"`,
		"  1.b: a\n  1.b: b", "  1.b: |\n      a\n    b", "  1.b: a \x01", `  1.b: {file: ../x}`, "  1.b: |\n  (a",
	} {
		marks := check(t.Context(), exam, "student: X\nanswers:\n  1.a: (a|b)* b\n"+middle+"\n  1.c: \"(a* b)+\"\nflc: 1\n")
		if marks[0].Status != exercises.Correct || marks[1].Status != exercises.Unreadable || marks[2].Status != exercises.Correct {
			t.Errorf("%q: %s, %s, %s", middle, marks[0].Status, marks[1].Status, marks[2].Status)
		}
	}
}
