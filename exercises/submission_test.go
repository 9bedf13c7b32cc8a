package exercises_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func classExam() (*exercises.Exam, *exercises.Solution) {
	exam := Must(exercises.Load(context.Background(), exercises.File{Data: []byte(`
exercises:
  - id: 1
    alphabet: a b
    given: {R: {regex: "a b*"}}
    questions:
      - {id: a, ask: design}
      - {id: a1, ask: strings, max-length: 2}
      - {id: b, ask: open, of: R, text: Explain., solution: Because.}
  - id: 11
    given: {G: {grammar: "S -> a S b | ε"}}
    questions: [{id: a, ask: design}]
`)}))
	return exam, Must(exercises.Solve(context.Background(), exam))
}

func TestFilesNamedAfterAQuestion(t *testing.T) {
	exam, _ := classExam()
	for name, want := range map[string]string{
		"1.a.jff": "1.a ", "x/Q1A (2).JFF": "1.a ", "1_a1.jff.jff": "1.a1 ", "1(a).jff": "1.a ", "11a.jff": "11.a ", "ex 11.jff": "11.a ",
		"ada_sample_ex1-a.jff": "1.a ada_sample", "1a - Ada.jff": "1.a Ada", "ada question 1b copy.txt": "1.b ada",
		"1.jff": " 1", "21a.jff": " 21a", "1.c.jff": " 1.c", ".jff": " ",
	} {
		if id, rest := exam.NamedAfter(name); id+" "+rest != want {
			t.Errorf("%s: %q and %q, want %q", name, id, rest, want)
		}
	}
}

func expressionFile(e string) string {
	return "<structure><type>re</type><expression>" + e + "</expression></structure>"
}

func submit(files ...string) (*exercises.Answers, *exercises.Report, error) {
	exam, solution := classExam()
	var list []exercises.File
	for i := 0; i < len(files); i += 2 {
		list = append(list, exercises.File{Name: files[i], Data: []byte(files[i+1])})
	}
	answers, err := exercises.LoadSubmission(Small(context.Background()), exam, list)
	if err != nil {
		return nil, nil, err
	}
	return answers, Must(exercises.Check(context.Background(), solution, answers)), nil
}

func TestSubmissionsOfSeveralFiles(t *testing.T) {
	right, wrong := expressionFile("ab*"), expressionFile("b")
	for _, c := range []struct {
		want     exercises.Status
		unmarked int
		files    []string
	}{
		{exercises.Correct, 0, []string{"1a.jff", right}},
		{exercises.Correct, 0, []string{"1a.txt", "a b*"}},
		{exercises.Correct, 0, []string{"1a.jff", right, "answers.yaml", "answers:\n  1.a:\n"}},
		{exercises.Correct, 0, []string{"1a.jff", right, "old/1a.jff", right}},
		{exercises.Correct, 0, []string{"hw/Mine.JFF", right, "hw/answers.yaml", "1.a: {file: mine.jff}"}},
		{exercises.Correct, 0, []string{"mine.jff", right, "answers.yaml", "1.a: mine.jff"}},
		{exercises.Correct, 0, []string{"a.yaml", "1.a: a b*", "b.yaml", "1.a: a b*\n1.b: So."}},
		{exercises.Correct, 2, []string{"a.yaml", "1.a: a b*", "draft.jff", wrong, "readme.txt", "Sorry, I was late."}},
		{exercises.Correct, 1, []string{"a.yaml", "1.a: a b*\n1.b: So.", "b.yaml", "1.b: Not so."}},
		{exercises.Unreadable, 0, []string{"1a.jff", right, "1a (1).jff", wrong}},
		{exercises.Unreadable, 0, []string{"a.yaml", "1.a: a b*", "b.yaml", "1.a: b"}},
		{exercises.Unreadable, 1, []string{"mine.jff", right, "hw/answers.yaml", "1.a: {file: ../mine.jff}"}},
		{exercises.Unreadable, 0, []string{"1a.jff", "\x89PNG"}},
	} {
		answers, report, err := submit(c.files...)
		if err != nil {
			t.Errorf("%q: %v", c.files, err)
		} else if m := report.Marks[0]; m.Status != c.want || len(answers.Unmarked) != c.unmarked {
			t.Errorf("%q: %s, %s %v", c.files, m.Status, m.Feedback, answers.Unmarked)
		}
	}
	if _, _, err := submit("mine.jff", right); err == nil || !strings.Contains(err.Error(), "does not say which question") {
		t.Error(err)
	}
}

func FuzzSubmission(f *testing.F) {
	f.Add("1a (1).jff", expressionFile("a+b"), "1.a: {file: x}\n1.a1: x.jff")
	f.Fuzz(func(t *testing.T, name, data, answers string) {
		exam, solution := classExam()
		ctx := Small(t.Context())
		a, err := exercises.LoadSubmission(ctx, exam, []exercises.File{{Name: name, Data: []byte(data)}, {Name: "a.yaml", Data: []byte(answers)}})
		if err != nil {
			return
		}
		for _, m := range Must(exercises.Check(ctx, solution, a)).Marks {
			if strings.Contains(m.Feedback, "internal error") {
				t.Error(m.Feedback)
			}
		}
	})
}

func TestWrongAnswersAreGroupedByLanguage(t *testing.T) {
	for question, classes := range map[int][][]string{
		0: {{"a b+", "a b* b", "a (b | b b)+"}, {"a b* | b", "b | a | a b+"}, {"a b* | b | b^20"}, {"a b* | c"}, {"a b* | d"}},
		1: {{"a", "a, a"}, {"ab"}},
		3: {{"S -> a S b | a b", "S -> a T\nT -> S b | b"}, {"S -> a S b | a b | b a"}, {"S -> a S b | a a b b"}},
	} {
		seen := map[exercises.Group]int{}
		for i, class := range classes {
			for _, answer := range class {
				_, report, _ := submit("a.yaml", fmt.Sprintf("%s: %q", []string{"1.a", "1.a1", "", "11.a"}[question], answer))
				g, wrong := report.Marks[question].Group(t.Context())
				if other, met := seen[g]; !wrong || met && other != i || !met && answer != class[0] {
					t.Errorf("%q is in the wrong group: %s", answer, report.Marks[question].Feedback)
				}
				seen[g] = i
			}
		}
	}
}

func ExampleLoadSubmission() {
	ctx := context.Background()
	exam, _ := exercises.Load(ctx, exercises.File{Data: []byte(`exercises: [{given: {R: {regex: "a b*"}}, questions: [{ask: design, points: 2}]}]`)})
	solution, _ := exercises.Solve(ctx, exam)
	answers, _ := exercises.LoadSubmission(ctx, exam, []exercises.File{
		{Name: "1a.jff", Data: []byte("<structure><type>re</type><expression>a+abb*</expression></structure>")},
	})
	report, _ := exercises.Check(ctx, solution, answers)
	fmt.Println(report.Marks[0].Status, report.Score)
	_ = report.Override("1.a", 1.5)
	fmt.Println(report.Marks[0].Status, report.Score)
	// Output:
	// correct 2
	// partial 1.5
}
