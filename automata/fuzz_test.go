package automata_test

import (
	"slices"
	"testing"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func FuzzParse(f *testing.F) {
	f.Add("states 3\ninitial: {1, 2} q₀\nfinal 'a-b'\nq0 -a,'if'-> {1,2} --ε--> 'a-b' // end")
	f.Fuzz(func(t *testing.T, text string) {
		a, err := automata.Parse(ctx, text, automata.Options{})
		if err != nil {
			return
		}
		back, err := automata.Parse(ctx, a.String(), automata.Options{})
		if err != nil || back.Size() != a.Size() || len(back.Arcs) != len(a.Arcs) || !slices.Equal(back.Alphabet, a.Alphabet) {
			t.Fatalf("%s reads back as %v, %v", a, back, err)
		}
	})
}

func FuzzParseWord(f *testing.F) {
	f.Add("a^3 (b 'if')² ε // note")
	f.Fuzz(func(t *testing.T, text string) {
		w, err := automata.ParseWord(Small(ctx), text, automata.Options{})
		if err != nil {
			return
		}
		if back, err := automata.ParseWord(ctx, notation.Word(w), automata.Options{}); err != nil || !slices.Equal(back, w) {
			t.Fatalf("%q reads back as %q, %v", w, back, err)
		}
	})
}
