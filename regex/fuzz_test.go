package regex_test

import (
	"testing"

	"github.com/flc-workbench/flc/automata"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

func FuzzParse(f *testing.F) {
	for i, text := range []string{"~(a|'if')* & Σ^2..3 [b]⁺", `[^a-c]{2,}\*.`, "(a+!)*ø", "a² ∪ eps·∅"} {
		f.Add(text, uint8(i))
	}
	f.Fuzz(func(t *testing.T, text string, syntax uint8) {
		ctx := Small(t.Context())
		e, err := regex.Parse(ctx, text, regex.Options{Syntax: []regex.Syntax{regex.Course, regex.POSIX, regex.JFLAP}[syntax%3]})
		if err != nil {
			return
		}
		if back, err := regex.Parse(t.Context(), e.String(), regex.Options{}); err != nil || back.String() != e.String() {
			t.Fatalf("%s reads back as %v, %v", e, back, err)
		}
		if a, err := regex.Automaton(ctx, e, nil); err == nil {
			_, _ = automata.Minimise(ctx, a) // only a panic would be a fault
		}
	})
}
