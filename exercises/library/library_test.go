package library_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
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

func TestSheetsReadAsATeacherWouldWrite(t *testing.T) {
	f, _ := library.Open("lectures")
	doc := Must(Must(exercises.Solve(t.Context(), Must(exercises.Load(t.Context(), f)))).Sheet(t.Context()))
	var said []string
	for _, b := range doc.Blocks {
		if p, ok := b.(sheet.Paragraph); ok {
			said = append(said, p.Text.String())
		}
	}
	for _, want := range []string{
		"Is AG S-attributed? Is it one-sweep? Is it of type L? What is the least k ≤ 3 for which it is LL(k)? Answer 0 if there is none.",
		"AG is one-sweep, of type L and LL(1). AG is not S-attributed.",
		"AG is S-attributed, one-sweep and of type L. AG is not LL(k) with k ≤ 3.",
	} {
		if !slices.Contains(said, want) {
			t.Errorf("no paragraph says %q", want)
		}
	}
	for _, fig := range doc.Figures() {
		if g, ok := fig.Drawing.(sheet.Graph); ok && len(g.Sites) == 0 && !strings.HasPrefix(fig.Caption.String(), "Sibling") {
			t.Errorf("%s is not drawn over its tree", fig.Caption)
		}
	}
}

func ExampleOpen() {
	f, ok := library.Open("exam-2016-09-06")
	fmt.Println(f.Name, ok)
	// Output: exam-2016-09-06 true
}
