package exercises_test

import (
	"strings"
	"testing"

	. "github.com/flc-workbench/flc/internal/testkit"
)

func BenchmarkMemberOfALongString(b *testing.B) {
	exam := `
exercises:
  - given:
      G: {syntax: bnf, grammar: "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | a"}
    questions:
      - ask: member
        input: ` + strings.Repeat("a * ( a + a ) + ", 25_000) + "a"
	for b.Loop() {
		if !strings.Contains(string(Must(solved(b.Context(), exam))), `"yes"`) {
			b.Fatal("rejected")
		}
	}
}
