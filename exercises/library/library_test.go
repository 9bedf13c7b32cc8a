package library_test

import (
	"fmt"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func TestModelAnswersEarnFullMarks(t *testing.T) {
	for _, name := range library.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx := t.Context()
			f, _ := library.Open(name)
			exam := Must(exercises.Load(ctx, f))
			s := Must(exercises.Solve(ctx, exam))
			if len(exam.Warnings) > 0 || s.Err() != nil || len(s.Refuted()) > 0 {
				t.Fatalf("warnings %v, error %v, refuted %v", exam.Warnings, s.Err(), s.Refuted())
			}
			check := func(data []byte) []exercises.Mark {
				answers := Must(exercises.LoadAnswers(ctx, exam, exercises.File{Name: "answers", Data: data}))
				if len(answers.Warnings) > 0 {
					t.Errorf("warnings: %v", answers.Warnings)
				}
				return Must(exercises.Check(ctx, s, answers)).Marks
			}
			for i, m := range check(Must(s.ModelAnswers(ctx))) {
				if open := exam.Questions()[i].Ask == "open"; open != (m.Status == exercises.Manual) || !open && (m.Status != exercises.Correct || m.Score != m.Max) {
					t.Errorf("%s: the model answer is %s: %s", m.ID, m.Status, m.Feedback)
				}
			}
			for _, m := range check(Must(s.Template())) {
				if m.Status != exercises.Blank {
					t.Errorf("%s: the template's answer is %s", m.ID, m.Status)
				}
			}
		})
	}
}

func ExampleOpen() {
	f, ok := library.Open("exam-2016-09-06")
	fmt.Println(f.Name, ok)
	// Output: exam-2016-09-06 true
}
