package regex_test

import (
	"testing"

	"github.com/flc-workbench/flc/automata"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

func BenchmarkMinimiseHalfAMillionStates(b *testing.B) {
	e := parse("(a|b)* a (a|b)^18")
	for b.Loop() {
		if m := Must(automata.Minimise(ctx, Must(regex.Automaton(ctx, e, nil)))); m.Size() != 1<<19 {
			b.Fatalf("%d states", m.Size())
		}
	}
}
