package render_test

import (
	"slices"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
)

func solve(t testing.TB, name string) *exercises.Solution {
	file, _ := library.Open(name)
	return testkit.Must(exercises.Solve(t.Context(), testkit.Must(exercises.Load(t.Context(), file))))
}

func TestBundledPapers(t *testing.T) {
	t.Parallel()
	for _, name := range library.Names() {
		s := solve(t, name)
		solutions, paper := testkit.Must(s.Sheet(t.Context())), testkit.Must(s.Paper(t.Context()))
		both := &sheet.Document{Title: solutions.Title, Blocks: slices.Concat(solutions.Blocks, paper.Blocks)}
		o := render.Options{Warn: func(message string) { t.Errorf("%s: %s", name, message) }}
		t.Run(name+"/figures", func(t *testing.T) {
			t.Parallel()
			document(t, both, render.PDF, o)
			for _, fig := range both.Figures() {
				parts, err := layout.Pages(t.Context(), fig, layout.Options{})
				if err != nil {
					t.Errorf("%s: %v", fig.Caption, err)
				}
				for _, part := range parts {
					for _, fault := range part.Faults() {
						t.Errorf("%s: %s", fig.Caption, fault)
					}
				}
			}
		})
		t.Run(name+"/pdflatex", func(t *testing.T) {
			t.Parallel()
			for _, complaint := range compile(t, document(t, both, render.LaTeX, o)) {
				t.Error(complaint)
			}
		})
	}
}

// BenchmarkExamToPDF reads, solves, lays out and writes a whole paper, with no layout kept from before.
func BenchmarkExamToPDF(b *testing.B) {
	for _, name := range library.Names() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				layout.Forget()
				document(b, testkit.Must(solve(b, name).Sheet(b.Context())), render.PDF, render.Options{})
			}
		})
	}
}
