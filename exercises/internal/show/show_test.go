package show

import (
	"reflect"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
)

func TestLabelsStandOverTheirArrows(t *testing.T) {
	got := T("p –{}→ {}", sheet.Math("a"), sheet.Plain("–{}→"))
	want := sheet.Text{{Text: "p "}, {Over: sheet.Math("a"), Style: sheet.Arrow}, {Text: " "}, {Text: "–{}→"}}
	if !reflect.DeepEqual(got, want) || got.String() != "p –a→ –{}→" {
		t.Errorf("got %#v", got)
	}
}

func TestAStringHasAllItsPowersOrNone(t *testing.T) {
	for letters, want := range map[string]string{"aaabb": "a a a b b", "aaaaaabbbc": "a⁶ b³ c", "bbaaaa": "b² a⁴"} {
		if got := Word(strings.Split(letters, "")).String(); got != want {
			t.Errorf("%s: got %s", letters, got)
		}
	}
}

func TestOnlyAWholeExponentIsRaised(t *testing.T) {
	for text, raised := range map[string]bool{"2^@0 + 1": true, "@0^2": true, "2^@0[1]": false, "2^3^4": false, "2^(@0 + 1)": false, `"2^3"`: false} {
		got := false
		for _, s := range expression(text, func(int) sheet.Text { return sheet.Math("p") }) {
			got = got || s.Sup != nil
		}
		if got != raised {
			t.Errorf("%s: raised is %t", text, got)
		}
	}
}

func TestEquationsInARunAreAligned(t *testing.T) {
	var p Page
	p.Equation(Name("L1"), Epsilon())
	p.Equation(Name("L"), Epsilon())
	if len(p.Blocks) != 1 || len(p.Blocks[0].(sheet.Formulas).Lines) != 2 {
		t.Errorf("got %v", p.Blocks)
	}
}
