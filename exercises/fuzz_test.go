package exercises_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
)

// ours fails on a panic that the package has turned into a message.
func ours(t *testing.T, outcome ...any) {
	if text := fmt.Sprint(outcome...); strings.Contains(text, "internal error in flc") {
		t.Fatal(text)
	}
}

func FuzzExam(f *testing.F) {
	f.Add(clean)
	for _, a := range exercises.Asks() {
		f.Add(exercises.SampleExam(a))
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := Small(t.Context())
		e, err := exercises.Load(ctx, file(text))
		if ours(t, err); err != nil {
			return
		}
		s := Must(exercises.Solve(ctx, e))
		_, err1 := s.Sheet(ctx)
		_, err2 := s.Paper(ctx)
		_, err3 := s.JSON(ctx)
		model, err := s.ModelAnswers(ctx)
		if ours(t, err, err1, err2, err3); err != nil || len(s.Refuted()) > 0 {
			return
		}
		for _, m := range Must(exercises.Check(ctx, s, Must(exercises.LoadAnswers(ctx, e, file(string(model)))))).Marks {
			if ours(t, m.Feedback); m.Status != exercises.Correct && m.Status != exercises.Manual && m.Status != exercises.Undecided {
				t.Fatalf("the model answer to %s is %s: %s\n%s", m.ID, m.Status, m.Feedback, model)
			}
		}
	})
}

func FuzzAnswers(f *testing.F) {
	var exams []*exercises.Exam
	var solutions []*exercises.Solution
	for _, name := range library.Names() {
		paper, _ := library.Open(name)
		e := Must(exercises.Load(f.Context(), paper))
		for _, q := range e.Questions() {
			s := Must(exercises.Solve(f.Context(), e, q.ID))
			f.Add(uint16(len(exams)), string(Must(s.ModelAnswers(f.Context()))))
			exams, solutions = append(exams, e), append(solutions, s)
		}
	}
	f.Fuzz(func(t *testing.T, question uint16, text string) {
		ctx, i := Small(t.Context()), int(question)%len(exams)
		if answers, err := exercises.LoadAnswers(ctx, exams[i], file(text)); err == nil {
			report := Must(exercises.Check(ctx, solutions[i], answers))
			ours(t, string(report.JSON()), report.Document().Title)
		}
	})
}
