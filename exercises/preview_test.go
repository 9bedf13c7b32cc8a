package exercises_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
)

const boxedExam = `
exercises:
  - id: 1
    alphabet: "a b '#' '*'"
    given:
      R: {regex: "[a] b"}
      H: {regex: "a '#' b | '*' a"}
      U: {regex: "a | a | b*"}
    questions:
      - {id: option, ask: bmc, of: R}
      - {id: signs, ask: strings, of: H, max-length: 3}
      - {id: twice, ask: ambiguity, of: U}
      - {id: empty, ask: strings, of: U, max-length: 0}
      - {id: in, ask: member, of: R, input: b}
      - {id: bs, ask: berry-sethi, of: R, as: A}
      - {id: back, ask: reverse, of: A}
      - {id: essay, ask: open}
  - id: 2
    given:
      G: {net: "machine S\n final 0 3\n 0 -a-> 1 -S-> 2 -b-> 3"}
    questions:
      - {id: guides, ask: guide-sets}
      - {id: pilot, ask: pilot}
      - {id: earley, ask: earley, input: a b}
`

func solveBoxed(t testing.TB, f exercises.File) (*exercises.Exam, *exercises.Solution) {
	exam := testkit.Must(exercises.Load(t.Context(), f))
	return exam, testkit.Must(exercises.Solve(t.Context(), exam))
}

// markBothWays marks one box, and checks that the downloaded file earns the same.
func markBothWays(t *testing.T, exam *exercises.Exam, s *exercises.Solution, id string, typed map[string]string) (exercises.Mark, error) {
	box, _ := s.Box(id)
	m := testkit.Must(box.Check(t.Context(), typed))
	file := s.AnswersFile("Ada: #1", typed)
	answers, err := exercises.LoadAnswers(t.Context(), exam, exercises.File{Name: "answers.yaml", Data: file})
	if err != nil || answers.Student != "Ada: #1" || len(answers.Warnings) > 0 {
		return m, fmt.Errorf("the file is not valid: %w %v\n%s", err, answers, file)
	}
	for _, other := range testkit.Must(exercises.Check(t.Context(), s, answers)).Marks {
		if other.ID == id && (other.Status != m.Status || other.Score != m.Score || strings.Contains(m.Feedback, "internal error")) {
			return m, fmt.Errorf("the box gives %s: %s\nthe file gives %s: %s\n%s", m.Status, m.Feedback, other.Status, other.Feedback, file)
		}
	}
	return m, nil
}

func TestTypedAnswersNeedNoQuoting(t *testing.T) {
	exam, s := solveBoxed(t, exercises.File{Name: "exam", Data: []byte(boxedExam)})
	for _, c := range []struct {
		id, typed string
		want      exercises.Status
		feedback  string
	}{
		{"1.option", "[a] b", exercises.Correct, ""},
		{"1.option", `"[a] b"`, exercises.Correct, ""},
		{"1.option", "b # a", exercises.Wrong, "misses"},
		{"1.option", "\n  [a] (b", exercises.Unreadable, "answer:2:7"},
		{"1.option", " \n", exercises.Blank, ""},
		{"1.option", "file: exam.yaml", exercises.Wrong, "outside the alphabet"},
		{"1.signs", "*a, a # b", exercises.Correct, ""},
		{"1.signs", "a # b\n*a", exercises.Correct, ""},
		{"1.signs", "a # b", exercises.Partial, "lacks"},
		{"1.twice", "verdict: yes\nwitness: a", exercises.Correct, ""},
		{"1.twice", "  Witness:a\r\nverdict : yes", exercises.Correct, ""},
		{"1.twice", "yes\nwitness: a", exercises.Correct, ""},
		{"1.twice", "verdict: yes\nwitness:", exercises.Partial, "Missing"},
		{"1.twice", "verdict: yes\nwitnes: a", exercises.Unreadable, `answer:2:1: unknown key "witnes"; did you mean`},
		{"1.twice", "verdict: yes\nverdict: no", exercises.Unreadable, "twice"},
		{"1.empty", `""`, exercises.Blank, ""},
		{"1.empty", "ε", exercises.Correct, ""},
		{"1.in", "verdict: yes", exercises.Correct, ""},
		{"1.bs", "initial: 1\nfinal: 3\n1 -a-> 2 -b-> 3\n1 -b-> 3", exercises.Correct, ""},
		{"1.bs", "initial 1\nfinal 3\n1 -a-> 2 -b-> 3\n1 -b-> 3\ninitials: a1 b2\nfollowers:\na1: b2\nb2: -|", exercises.Correct, ""},
		{"1.bs", "automaton: |\n  initial 1\n  final 3\n  1 -a-> 2 -b-> 3\n  1 -b-> 3\nfollowers:\n  a1:\n  b2: ⊣", exercises.Partial, "lacks"},
		{"1.essay", "Why: because\n\t# of {this}", exercises.Manual, ""},
		{"2.guides", "yes", exercises.Partial, ""},
		{"2.guides", "1_S S: a b\nexits:\n0_S: b -|\n3_S: b -|\nverdict: yes", exercises.Correct, ""},
		{"2.guides", "calls:\n 1_S S: a b\nexits:\n 0_S: b ⊣\n 3_S: b ⊣\nverdict: yes\nclashes: 0_S: a", exercises.Partial, "clashes"},
		{"2.pilot", "I0: 0_S -|\nI1: 1_S -|; 0_S b\nI0 -a-> I1\nverdict: yes", exercises.Partial, "missing"},
		{"2.earley", "0: 0_S,0\n1: 1_S,0 0_S,1 2_S,0\n2: 3_S,0\nverdict: yes", exercises.Correct, ""},
	} {
		m, err := markBothWays(t, exam, s, c.id, map[string]string{c.id: c.typed})
		if err != nil || m.Status != c.want || !strings.Contains(m.Feedback, c.feedback) {
			t.Errorf("%s %q: %s: %s\n%v", c.id, c.typed, m.Status, m.Feedback, err)
		}
	}
	typed := map[string]string{"1.bs": "initial 1\nfinal 3\n1 -a-> 2 -b-> 3", "1.back": "initial 1\nfinal 3\n1 -b-> 2 -a-> 3"}
	if m, err := markBothWays(t, exam, s, "1.back", typed); err != nil || !m.FollowThrough || m.Status != exercises.Correct {
		t.Errorf("no follow-through: %+v, %v", m, err)
	}
}

func TestAnyTypedTextEarnsTheSameInTheFile(t *testing.T) {
	exam, s := solveBoxed(t, exercises.File{Name: "exam", Data: []byte(boxedExam)})
	pieces := rapid.SampledFrom([]string{
		"a", "b", " ", "  ", "\t", "\n", "\n", "\n  ", ":", ": ", "#", "*", "&", "!", "- ", "[", "]", "{", "}", "|", `"`, "'", "“", "”", `\`, "ε", "\x00", "\u2028", "---",
		"yes", "null", "verdict:", "witness: ", "followers:", "a1:", "calls:", "1_S S:", "file: x", "initial 1", "0: 0_S,0", "I0: 0_S ⊣", "1.in:", "<<",
	})
	testkit.Check(t, func(r *rapid.T) {
		id := rapid.SampledFrom(exam.Questions()).Draw(r, "question").ID
		typed := strings.Join(rapid.SliceOfN(pieces, 1, 8).Draw(r, "typed"), "")
		if _, err := markBothWays(t, exam, s, id, map[string]string{id: typed}); err != nil {
			r.Fatal(err)
		}
		box, _ := s.Box(id)
		if _, err := box.Preview(t.Context(), typed); err != nil && len(exercises.Problems(err)) == 0 {
			r.Fatal(err)
		}
	})
}

// Every ask must work in a box: its model answer is typed in, drawn and marked.
func TestModelAnswersCanBeTyped(t *testing.T) {
	check := func(name string, questions []exercises.Question, s *exercises.Solution) {
		typed := map[string]string{}
		for _, q := range questions {
			box, _ := s.Box(q.ID)
			if notation := box.Notation(); strings.Contains(notation, "| block") || strings.Contains(notation, "in quotes") {
				t.Errorf("%s %s: the hint speaks of YAML: %s", name, q.ID, notation)
			}
			worked := testkit.Must(box.Worked(t.Context()))
			model, ok := worked[len(worked)-1].(sheet.Steps)
			if !ok {
				continue // an open question
			}
			typed[q.ID] = model.Blocks[0].(sheet.Code).Text
			drawn, err := box.Preview(t.Context(), typed[q.ID])
			if ask := q.Ask; len(drawn) == 0 && slices.Contains([]string{"design", "berry-sethi", "pilot", "earley", "trees", "invert", "liveness"}, ask) {
				t.Errorf("%s %s: the answer to %s is not drawn", name, q.ID, ask)
			}
			if m := testkit.Must(box.Check(t.Context(), typed)); err != nil || m.Status != exercises.Correct && m.Status != exercises.Manual {
				t.Errorf("%s %s: %v %s: %s\n%s", name, q.ID, err, m.Status, m.Feedback, typed[q.ID])
			}
		}
	}
	for _, name := range library.Names() {
		f, _ := library.Open(name)
		exam, s := solveBoxed(t, f)
		check(name, exam.Questions(), s)
	}
}

func ExampleSolution_Box() {
	ctx := context.Background()
	exam, _ := exercises.Load(ctx, exercises.File{Data: []byte(`
exercises:
  - given: {R: {regex: "a | a b*"}}
    questions: [{ask: ambiguity}]`)})
	solution, _ := exercises.Solve(ctx, exam)
	box, _ := solution.Box("1.a")
	mark, _ := box.Check(ctx, map[string]string{"1.a": "verdict: yes\nwitness: a"})
	fmt.Println(mark.Status)
	// Output: correct
}
