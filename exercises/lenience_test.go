package exercises_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
)

var everyKind = map[string]string{
	"R": `{regex: "(a|b)* b (b|c)*"}`,
	"E": `{regex: "a b*"}`,
	"P": `{regex: "(a|b)+"}`,
	"N": `{automaton: "initial 1; final 3; 1 -a,b-> 1 -a-> 2 -b-> 3"}`,
	"G": `{grammar: "S -> a S b | a b"}`,
	"A": `{grammar: "E -> E '+' T | T; T -> '(' E ')' | a"}`,
	"C": `{grammar: "S -> a '<=' b"}`,
	"D": `{grammar: "S -> A | b | a b; A -> a S"}`,
	"T": `{scheme: "S -> a/x S b/yy | c"}`,
	"U": `{scheme: "S -> a/x a/x S b/yy b/yy | a/x c b/yy | c"}`,
	"W": `{attributes: "left s: S\nlexical v: i\nS -> i S\n s0 = s2 · v1\nS -> i\n s0 = v1"}`,
	"Y": `{language: "{ a^n b^m | n = m + 1, m >= 1 }"}`,
	"F": `{program: "1: read(a); 2: read(b); 3: write(a + b)"}`,
}

// about returns an exam that gives just the objects that its questions name.
func about(questions ...string) string {
	exam, asked := "exercises:\n  - given:\n", "    questions: [{ask: "+strings.Join(questions, "}, {ask: ")+"}]"
	for _, name := range slices.Sorted(maps.Keys(everyKind)) {
		if strings.Contains(asked, name) {
			exam += "      " + name + ": " + everyKind[name] + "\n"
		}
	}
	return exam + asked
}

// Answers as students type them: what has one meaning is read so, and what is false is never correct.
func TestAnswersAsTyped(t *testing.T) {
	const right, part, wrong, unread = exercises.Correct, exercises.Partial, exercises.Wrong, exercises.Unreadable
	const subsets = `\n{1} -b-> {1} -a-> {1,2} -a-> {2,1} -b-> {3,1} -a-> {1,2}\n{1,3} -b-> {1}"`
	for _, c := range []struct {
		question, answer string
		status           exercises.Status
		says             string
	}{
		{"to-grammar, of: E", `"S -> a b*"`, wrong, "the given object"},
		{"to-grammar, of: E, linear: left", `"S -> a | a b+"`, part, "repeats by an operator"},
		{"to-grammar, of: E, linear: left", `"S -> a | S b"`, right, ""},
		{"to-grammar, of: E", `"B -> b B | ε; S -> a B"`, wrong, "With the rules of S first"},
		{"subset, of: N", `"initial 1\nfinal 3\n1 -a,b-> 1 -a-> x -b-> 3"`, wrong, "the given object"},
		{"subset, of: N", `"initial {1}\nfinal {1,3}` + subsets, right, ""},
		{"minimise, of: E", `"initial state = 1\nfinal states: {2}\n1 -a-> 2 -b-> 2"`, right, ""},
		{"to-automaton, of: E", `"start 1\nfinal 2 and 3\n1 -a-> 2 -b-> 3 -b-> 3"`, right, ""},
		{"to-automaton, of: E", `"initial 1\nfinal {2, 3}\n1 -a-> 2 -b-> 3 -b-> 3"`, right, ""},
		{"to-automaton, of: E", `"initial q1\nfinal Q2\nq1 -a-> q2 -b-> q2"`, wrong, "No arc touches the final state"},
		{"equations, of: E", `"L(S) = a b*"`, right, "left aside"},

		{"ambiguity, of: E", `{verdict: no, witness: ab}`, part, "only one derivation"},
		{"ambiguity, of: E", `{verdict: unambiguous, witness: none}`, right, ""},
		{"ambiguity, of: E", `no, because each string has one derivation`, right, ""},
		{"ambiguity, of: E", `no idea`, unread, "verdict, witness"},
		{"ambiguity, of: R", `yes, bb`, right, ""},
		{"ambiguity, of: R", `yes, no`, unread, ""},
		{"ambiguity, of: R", `{verdict: ambiguous, witness: none}`, part, "Missing"},
		{"ambiguity, of: R", `{verdict: yes, witness: "(b"}`, part, "This part could not be read"},
		{"compare, of: [E, E]", `{relation: equal, only-first: ab}`, part, "too"},
		{"compare, of: [E, E]", "\n    relation: equivalent\n    only-first: -", right, ""},
		{"classify, of: G", `{bnf: yes, unilinear: no, left-recursive: no, self-embedding: yes, elr1: yes, ell: ELL(1)}`, right, ""},
		{"classify, of: G", `{bnf: maybe, unilinear: no, left-recursive: no, self-embedding: yes, elr1: yes, ell: 1}`, part, "neither yes nor no"},

		{"ambiguity, of: R", `ambiguous, "bb"`, right, ""},
		{"ambiguity, of: E", `no, it is ambiguous`, unread, ""},
		{"ambiguity, of: E", `no, it is not ambiguous`, right, ""},
		{"member, of: E, input: b", `no, actually yes`, unread, ""},
		{"member, of: E, input: b", `no (rejected)`, right, ""},
		{"bmc, of: E", `null`, exercises.Blank, ""},
		{"to-automaton, of: E", `"initial 1; final all except 2; 1 -a-> 2 -b-> 2"`, unread, "all is no state"},
		{"to-automaton, of: E", `"initial {1, 3}; final {2}; 1 -a-> 2 -b-> 2"`, right, ""},
		{"design, of: G, make: pda", `"initial 1; stack Z; accept empty; 1 -a,Z/A-> 1 -a,A/A²-> 1 -b,A/ε-> 2 -b,A/ε-> 2"`, right, ""},
		{"design, of: E, make: grammar", `"S -> a | a {b}+"`, right, ""},
		{"strings, of: P, max-length: 1", `[a b]`, wrong, ""},
		{"strings, of: P, max-length: 1", `a b a b`, wrong, ""},
		{"strings, of: E, max-length: 3", `a ab abb`, right, ""},
		{"strings, of: E, max-length: 3", `a, ab, abb.`, right, ""},
		{"strings, of: E, max-length: 3", `a b b`, part, "lacks a and a b."},
		{"local, of: P", `{verdict: local, ini: a b, fin: "{a b}", dig: aa ab ba bb}`, right, ""},
		{"local, of: N", `{verdict: no, witness: b, ini: none, fin: none, dig: none}`, right, ""},
		{"berry-sethi, of: E", `{automaton: "initial 1; final 2; 1 -a-> 2 -b-> 2", followers: {"a1, b2": b2$}}`, right, ""},
		{"liveness, of: F", `{in: {2: a, 3: a, b}, out: {1: a, 2: a, b}}`, right, ""},
		{"liveness, of: F", `{in: {2: a, b, 3: a, b}, out: {1: a, 2: a, b}}`, part, "should not have b"},

		{"design, of: G", `"S -> a T; T -> S b | b"`, right, ""},
		{"design, of: E, make: grammar", `"S -> a {b}"`, right, "Braces were read as repetition"},
		{"design, of: C", `"S -> a ≤ b"`, right, ""},
		{"transform, of: G, to: chomsky", `"S -> <a> T | <a> <b>\nT -> S <b>\n<a> -> a\n<b> -> b"`, right, ""},
		{"transform, of: A, to: no-left-recursion", `"E -> TE'\nE' -> '+'TE' | ε\nT -> '('E')' | a"`, right, ""},
		{"design, of: A", `"E -> T ('+' T) * \nT -> '(' E ')' | a"`, unread, "a space before *"},
		{"net, of: G", `"machine S\nfinal 3S\n0S -a-> 1S -S-> 2S -b-> 3S\n1S -b-> 3S"`, right, ""},
		{"pilot, of: D", `{m-states: "I0: 0_S, 0_A -|\nI1: 2_S, 1_A, 0_S, 0_A -|\nI2: 1_S -|\nI3: 2_A -|\nI0 -a-> I1 -a-> I1 -S-> I3\nI0 -A,b-> I2\nI1 -A,b-> I2", verdict: not ELR(1), conflicts: I1 -b-> I2 convergence}`, right, ""},
		{"guide-sets, of: G", "\n    calls: |\n      1_S -> 0_S: a\n    exits: |\n      3_S: b -|\n    verdict: yes", right, ""},
		{"guide-sets, of: G", `{calls: {1_S S: a ε}, exits: {3_S: b -|}, verdict: yes}`, part, "should not have ε."},
		{"elr-run, of: D, input: ab", `s a; s b; conflict`, right, ""},
		{"compare, of: [T, U]", `equal`, right, "is not proved"},
		{"compare, of: [T, U]", `subset`, exercises.Undecided, ""},
		{"compare, of: [T, U]", `{relation: superset, only-first: acb}`, wrong, ""},
		{"design, of: W", `"S -> i S\n s0 = s2 ++ v1\nS -> i\n s0 = v1"`, right, ""},
		{"design, of: W", `"S -> i S\n s0 = v1 · s2\nS -> i\n s0 = v1"`, wrong, ""},
		{"strings, of: Y, count: 2", `aab, aaabb`, right, ""},
		{"translate, of: T, input: acb", `acb -> xyy`, right, ""},
		{"translate, of: T, input: acb", `c -> xyy`, wrong, ""},
	} {
		m := check(t.Context(), about(c.question), "answers:\n  1.a: "+c.answer)[0]
		if m.Status != c.status || !strings.Contains(m.Feedback, c.says) {
			t.Errorf("%s answered with %s: %s, %v: %s", c.question, c.answer, m.Status, m.Score, m.Feedback)
		}
	}
}

func TestQuestionsOnARightAnswerAreAboutThatAnswer(t *testing.T) {
	const exam = `
exercises:
  - given:
      L: {language: "a^i b^j : i >= j"}
    questions:
      - {ask: design, make: grammar, solution: "S -> a S b | a S | ε", as: G}
      - {ask: ambiguity, of: G}`
	const model, unambiguous = "S -> a S b | a S | ε", "S -> a S | X; X -> a X b | ε"
	for _, c := range []struct {
		grammar, claim string
		status         exercises.Status
	}{
		{model, "yes, aab", exercises.Correct},
		{model, "no", exercises.Wrong},
		{"", "yes, aab", exercises.Correct},
		{unambiguous, "no", exercises.Correct},
		{unambiguous, "yes, aab", exercises.Wrong},
	} {
		if m := check(t.Context(), exam, fmt.Sprintf("answers:\n  1.a: %q\n  1.b: %s", c.grammar, c.claim))[1]; m.Status != c.status || m.FollowThrough {
			t.Errorf("%s, then %s: %s: %s", c.grammar, c.claim, m.Status, m.Feedback)
		}
	}
}

func TestAnUnknownIDCostsNoOtherAnswer(t *testing.T) {
	marks := check(t.Context(), regularGivens+strings.Repeat("      - {ask: bmc, of: P}\n", 2), "answers:\n  1.a: [a] b\n  1.b: a b*\n  1.z: 3\n")
	if marks[0].Status != exercises.Unreadable || marks[1].Status != exercises.Correct {
		t.Errorf("%s, %s", marks[0].Status, marks[1].Status)
	}
}

func TestLikelySlipsInAnExamAreWarnedOf(t *testing.T) {
	for given, says := range map[string]string{
		`grammar: "S -> x [else]"`:                           "else is read as 4 terminals",
		`grammar: "S -> x (int | y)"`:                        "int is read as 3 terminals",
		`scheme: "S -> a {add}"`:                             "add is read as 3 terminals",
		`scheme: "S -> a/push S | ε"`:                        "push is read as 4 terminals",
		`regex: "(0+1)* 1"`:                                  "is no union",
		`program: "1: read(i); 2: if i > 0; 3: write(i)"`:    "only one way out",
		`program: "1: read(i); 2: if i goto 1; 3: write(i)"`: "",
		`regex: "(ef)* (a+ b)*"`:                             "",
	} {
		e := Must(exercises.Load(t.Context(), file("exercises:\n  - given:\n      X: {"+given+"}\n    questions: [{ask: open}]")))
		if says == "" && len(e.Warnings) > 0 || says != "" && (len(e.Warnings) != 1 || !strings.Contains(e.Warnings[0].Message, says)) {
			t.Errorf("%s: %v", given, e.Warnings)
		}
	}
}

func TestSpaceReplacesTheRoomToAnswer(t *testing.T) {
	e := Must(exercises.Load(t.Context(), file(about("liveness, of: F, space: 7", "bmc, of: N, space: 0"))))
	var room []sheet.Space
	for _, b := range Must(Must(exercises.Solve(t.Context(), e)).Paper(t.Context())).Blocks {
		if space, ok := b.(sheet.Space); ok {
			room = append(room, space)
		}
	}
	if len(room) != 1 || room[0].Lines != 7 {
		t.Errorf("the room is %v", room)
	}
}

func TestFollowThroughLeavesTheOrderOfEliminationAside(t *testing.T) {
	exam := about("minimise, of: N, as: M", "bmc, of: M, order: [2]")
	m := check(t.Context(), exam, "answers:\n  1.a: initial p; final q; p -a-> q -b-> q\n  1.b: a b*")[1]
	if m.Status != exercises.Correct || !m.FollowThrough {
		t.Errorf("%s: %s", m.Status, m.Feedback)
	}
}
