package netanswer_test

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

// paper is one object, with some questions about it.
type paper struct {
	exam     *exercises.Exam
	solution *exercises.Solution
}

func solve(kind, object string, questions ...string) paper {
	text := fmt.Sprintf("exercises:\n  - id: 1\n    given: {G: {%s: %q}}\n    questions:\n", kind, object)
	for i, q := range questions {
		text += fmt.Sprintf("      - {id: %c, ask: %s}\n", 'a'+i, q)
	}
	exam := Must(exercises.Load(ctx, exercises.File{Name: "exam", Data: []byte(text)}))
	s := Must(exercises.Solve(ctx, exam))
	return paper{exam, Must(s, s.Err())}
}

func (p paper) check(answers string) []exercises.Mark {
	return Must(exercises.Check(ctx, p.solution, Must(exercises.LoadAnswers(ctx, p.exam, exercises.File{Name: "answers", Data: []byte(answers)})))).Marks
}

// first marks an answer to the first question.
func (p paper) first(answer string) exercises.Mark {
	return p.check("answers:\n  1.a:\n    " + strings.ReplaceAll(answer, "\n", "\n    ") + "\n")[0]
}

const (
	net2016 = "machine S\nfinal 1\n0 -A,b-> 1\n0 -a-> 2 -b-> 1\nmachine A\nfinal 2\n0 -a-> 1 -S-> 2"
	net2018 = "machine S\nfinal 1\n0 -a-> 1 -B-> 2 -c-> 1\nmachine B\nfinal 0 2\n0 -S-> 1 -b-> 2"

	pilot2016 = "m-states: |\n  J: 2A -|\n  start: <0_A, ⊣> <0_S, ⊣>\n  K = (1_S) $\n  L: 0S -|, 0A -|, 1A -|, 2S -|\n  start -A,b-> K\n  start -a-> L -a-> L -S-> J; L -A,b-> K\n"
	sets2018  = "calls: {1S B: 'a, c', 0_B -S-> 1_B: [a]}\nexits:\n  1_S: {b, -|}\n  0_B: c\n  2_B: c\n"
	run2018   = "s a; r ε ~> B; s c a; r S -> a; s b; S b ⇝ B; goto B; shift c; reduce aBcBc -> S"
)

func TestAnswers(t *testing.T) {
	swap := func(text, old, new string) string { return strings.Replace(text, old, new, 1) }
	for _, c := range []struct {
		object, question, answer string
		score                    float64 // -1 for an unreadable answer
		feedback                 string
	}{
		{net2016, "pilot", pilot2016 + "verdict: no\nconflicts: L convergence on b", 1, ""},
		{net2016, "pilot", pilot2016 + "verdict: no\nconflicts: [convergent conflict on b in L]", 1, ""},
		{net2016, "pilot", pilot2016 + "verdict: no\nconflicts: {L: conv b}", 1, ""},
		{net2016, "pilot", pilot2016 + "verdict: no\nconflicts: K convergence on b", 5. / 6, "no convergence conflict on b in K"},
		{net2016, "pilot", pilot2016 + "verdict: yes\nconflicts: none", 4. / 6, "reached by a"},
		{net2016, "pilot", swap(pilot2016, "2S -|", "2S b"), 4. / 6 * 14 / 16, "Your L, the one reached by a, lacks ⟨2_S, ⊣⟩, and should not have ⟨2_S, b⟩"},
		{net2016, "pilot", swap(pilot2016, "-S-> J", "-S-> K"), 4. / 6 * 14 / 15, "L –S→ K should lead to J"},
		{net2016, "pilot", swap(pilot2016, "start -A,b-> K", "start -A-> K\n  M: 1S -|\n  start -b-> M"), 4. / 6 * 14 / 16, "M has the same items as K"},
		{net2016, "pilot", "no", 1. / 6, "Missing"},
		{net2016, "pilot", swap(pilot2016, "2A -|", "7_A -|"), -1, `"7_A" is not a state`},
		{net2016, "pilot", swap(pilot2016, "2A -|", "2A"), -1, "has no look-ahead"},

		{net2018, "guide-sets", sets2018 + "verdict: yes", 1, ""},
		{net2018, "guide-sets", swap(sets2018, "a, c", "a") + "verdict: yes", (1.6*2/3 + 2.4 + 1) / 5, "1_S –B→ 2_S lacks c"},
		{net2018, "guide-sets", sets2018 + "verdict: yes\nclashes: {1_S: a}", 5 / 5.5, "should not have a"},
		{net2018, "guide-sets", swap(sets2018, "-> 1_B", "-> 2_B") + "verdict: yes", (1.6/2 + 2.4 + 1) / 5, "no such row"},
		{"S -> a [b]", "guide-sets, k: 2", "shifts: {0_S a: ab a-|, 1_S b: b ⊣}\nexits: {1_S: ⊣⊣, 2_S: [⊣]}\nverdict: yes", 1, ""},
		{"S -> a b", "guide-sets", "net: \"machine S\\nfinal 5\\n0 -a-> 9 -b-> 5\"\nexits: {5_S: ⊣}\nverdict: yes", 1, ""},
		{"S -> a b", "guide-sets", "net: \"machine S\\nfinal 5\\n0 -a-> 5\"\nexits: {5_S: ⊣}\nverdict: yes", 0, "misses the right side a b"},

		{net2018, "earley, input: ac", "vector: |\n  0S 0\n  E1: <1_S, 0> 0_B,1 0_S,1 (2_S, 0)\n  1S,0 0B,2 0S,2 2S,0\nverdict: yes\nprefixes: a, ac", 1, ""},
		{net2018, "earley, input: a", "vector: {0: '0_S,0', 1: '1_S,0 0_B,1 0_S,1'}\nverdict: yes", (4*0.8 + 1) / 5, "⟨2_S, 0⟩ comes from a nonterminal shift"},
		{net2018, "earley, input: a", "vector: {0: 0_S 0_B 0}", -1, "has no pointer"},

		{net2016, "trees, input: aab", "S(A(a S(A(a S(b)))))", 1, ""},
		{net2016, "trees, input: aab, count: 2", "|\nS(A(a S(a b)))\nS(A(a\n S(A(a S(b)))))", 1, ""},
		{net2016, "trees, input: aab, count: 2", "[S(A(a S(a b))), S(A(aS(ab)))]", 0.5, "more trees"},
		{net2016, "trees, input: aab", "S(a S(a b))", 0, "node S with the children a S"},
		{net2016, "trees, input: aab", "S(a b)", 0, "derives a b"},
		{net2016, "trees, input: aab", "none", 0, "has a tree"},
		{net2016, "trees, input: aab", "2", 0.5 / 3.5, "Missing"},
		{net2016, "trees, input: aa", "none", 1, ""},
		{net2016, "trees, input: aa", "0", 1, ""},

		{net2018, "elr-run, input: acabc", run2018, 1, ""},
		{net2018, "elr-run, input: acabc", run2018 + "; reject", 0.9, "the parser does accept"},
		{net2018, "elr-run, input: acabc", swap(run2018, "r ε ~> B; ", ""), 1. / 9, "Move 2, shift c, is the first wrong one. With the stack I₀ a I₁ and the input c a b c ⊣, the parser does reduce ε ~> B"},
		{net2018, "elr-run, input: acb", "s a; r ~> B; s c; error", 1, ""},
		{net2018, "elr-run, input: ac", "verdict: yes\nreductions: [['', B], [a B c, S]]", 1, ""},
		{net2018, "elr-run, input: ac", "s a; r B", -1, "not a move of the ELR parser"},
		{net2018, "ell-run, input: ac", "call S; scan a; c B; return from B; s c", 1, ""},
		{net2018, "ell-run, input: ac", "s a; c B; r S; s c; r", 0.5, "the parser does return B"},
		{net2018, "ell-run, input: ac", "s a", 0.25, "stops too early"},

		{"S -> a*", "net", `"machine S\nfinal 0 x\n0 -a-> x -a-> x"`, 1, ""},
		{"S -> a*", "net", `"machine S\nfinal 0\n0 -a-> 0"`, 0.5, "entered the initial state"},
		{"S -> a A\nA -> b", "net", `"machine S\nfinal 2\n0 -a-> 1 -b-> 2"`, 0, "Machine A is missing"},
		{"S -> a*", "procedures", "none", 0, "There are such procedures"},
		{"S -> S a | a", "procedures", "none", 1, ""},
	} {
		kind := "grammar"
		if strings.HasPrefix(c.object, "machine") {
			kind = "net"
		}
		m := solve(kind, c.object, c.question+", points: 100").first(c.answer)
		got := m.Score / 100
		if m.Status == exercises.Unreadable {
			got = -1
		}
		if got < c.score-0.001 || got > c.score+0.001 || (c.score == 1) != (m.Status == exercises.Correct) || !strings.Contains(m.Feedback, c.feedback) {
			t.Errorf("%s\n%s\nis %s with %.3f, want %.3f and %q: %s", c.question, c.answer, m.Status, got, c.score, c.feedback, m.Feedback)
		}
	}
}

// oddTerminals are the pairs of terminals that the notations could take for something else.
var oddTerminals = [][2]string{{"a", "b"}, {"a", "b"}, {"(", ")"}, {",", ";"}, {"0", "1"}, {"if", "on"}, {"-", "|"}, {"{", "}"}, {"r", "s"}, {"<", ">"}, {":", "="}, {"$", "#"}, {"[", "*"}}

func randomPaper(t *rapid.T) paper {
	pair := rapid.SampledFrom(oddTerminals).Draw(t, "terminals")
	net := strings.NewReplacer("-a->", "-'"+pair[0]+"'->", "-b->", "-'"+pair[1]+"'->").Replace(Net(t))
	net += fmt.Sprintf("machine <a list>\nfinal 1\n0 -'%s','%s'-> 1", pair[0], pair[1])
	input := "ε"
	for _, i := range rapid.SliceOfN(rapid.IntRange(0, 1), 0, 4).Draw(t, "input") {
		input += " '" + pair[i] + "'"
	}
	input = fmt.Sprintf(", input: %q", input)
	return solve("net", net, "pilot", "guide-sets", "guide-sets, k: 2", "earley"+input, "trees, count: 3"+input, "elr-run"+input, "ell-run"+input, "net", "procedures")
}

func TestModelAnswersAndJSONResultsAreRight(t *testing.T) {
	Check(t, func(t *rapid.T) {
		p := randomPaper(t)
		Must(p.solution.Sheet(ctx))
		Must(p.solution.Paper(ctx))
		var results struct {
			Questions []struct {
				ID     string
				Result map[string]json.RawMessage
			}
		}
		Must(0, json.Unmarshal(Must(p.solution.JSON(ctx)), &results))
		copied := "answers:\n"
		for _, q := range results.Questions {
			copied += "  " + q.ID + ": " + string(Must(json.Marshal(q.Result))) + "\n"
		}
		for _, answers := range []string{string(Must(p.solution.ModelAnswers(ctx))), copied} {
			for _, m := range p.check(answers) {
				if m.Status != exercises.Correct {
					t.Fatalf("%s is %s: %s\n%s", m.ID, m.Status, m.Feedback, m.Answer)
				}
			}
		}
	})
}

// Each terminal, state, m-state and pointer of a model answer is changed in turn.
func TestNoMutantEarnsFullMarks(t *testing.T) {
	others := map[string]string{"a": "b", "b": "a", "c": "a", "⊣": "a", "_S": "_B", "_B": "_S", "I1": "I2", "I2": "I1", "I3": "I0", ",0": ",1", ",1": ",0", "yes": "no", "~> B": "~> S"}
	token := regexp.MustCompile(`\b[abc]\b|` + strings.Join(slices.Sorted(maps.Keys(others)), "|"))
	for _, question := range []string{"pilot", "guide-sets, k: 2", "earley, input: acabc", "elr-run, input: acabc", "ell-run, input: acabc"} {
		p := solve("net", net2018, question)
		head, model, _ := strings.Cut(string(Must(p.solution.ModelAnswers(ctx))), "1.a:")
		for _, at := range token.FindAllStringIndex(model, -1) {
			old := model[at[0]:at[1]]
			if mutant := model[:at[0]] + others[old] + model[at[1]:]; p.check(head + "1.a:" + mutant)[0].Status == exercises.Correct {
				t.Errorf("%s: this mutant of %s earns full marks:%s", question, old, mutant)
			}
		}
	}
}

func FuzzNotations(f *testing.F) {
	type part struct {
		paper
		key string
	}
	var parts []part
	for _, c := range [][4]string{
		{net2016, "pilot", "m-states", "I0: 0_S -|; 0A $\nI0 -a,A-> I1"},
		{net2016, "pilot", "conflicts", "I2 convergence on b; s/r in I1 on a, b"},
		{net2018, "guide-sets, k: 2", "calls", "1_S B"},
		{net2018, "earley, input: ac", "vector", "E0: <0_S, 0>\n1S,0"},
		{net2016, "trees, input: aab", "trees", "S(A(a S(a b))); S('b')"},
		{net2018, "elr-run, input: acabc", "moves", run2018},
		{net2018, "ell-run, input: ac", "moves", "call S; s a; c B; r"},
	} {
		f.Add(uint8(len(parts)), c[3])
		parts = append(parts, part{solve("net", c[0], c[1]), c[2]})
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		p, value := parts[int(which)%len(parts)], fmt.Sprintf("%q", text)
		if p.key == "calls" {
			value = "{" + value + ": " + value + "}"
		}
		answers, err := exercises.LoadAnswers(ctx, p.exam, exercises.File{Name: "answers", Data: []byte("answers:\n  1.a:\n    " + p.key + ": " + value)})
		if err != nil {
			return
		}
		// Check turns a panic into an undecided answer.
		if m := Must(exercises.Check(ctx, p.solution, answers)).Marks[0]; m.Status == exercises.Undecided || m.Score < 0 || m.Score > m.Max {
			t.Fatalf("%s with %v: %s", m.Status, m.Score, m.Feedback)
		}
	})
}
