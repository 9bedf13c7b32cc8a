package library_test

import (
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
)

// A mistake of scope shows only where several rules of a large grammar meet.
func TestMistakesOfScopeAreFound(t *testing.T) {
	ctx := t.Context()
	f, _ := library.Open("epl")
	given, _, _ := strings.Cut(string(f.Data), "    questions:")
	_, model, _ := strings.Cut(given, "attributes: |")
	f.Data = []byte(given + "    questions: [{ask: design}]")
	exam := Must(exercises.Load(ctx, f))
	s := Must(exercises.Solve(ctx, exam))
	for right, wrong := range map[string]string{
		"env0 ++ after1":                   "after1 ++ env0",
		"before6 = after2":                 "before6 = before0",
		"[kind0, level0, line1]} ++ befor": "[kind0, level0, 1]} ++ befor",
	} {
		data := "answers:\n  1.a: |" + strings.Replace(model, right, wrong, 1)
		m := Must(exercises.Check(ctx, s, Must(exercises.LoadAnswers(ctx, exam, exercises.File{Name: "answers", Data: []byte(data)})))).Marks[0]
		if m.Status != exercises.Wrong && m.Status != exercises.Partial {
			t.Errorf("%s is %s: %s", wrong, m.Status, m.Feedback)
		}
	}
}
