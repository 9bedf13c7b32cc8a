package typeset

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
)

func TestWrapFitsAndLosesNothing(t *testing.T) {
	pen, random := Pen{Size: 10}, rand.New(rand.NewPCG(1, 1))
	letters := func(t sheet.Text) string { return strings.Join(strings.Fields(t.String()), "") }
	for seed := range uint64(100) {
		text := append(sheet.Plain("Some words, é ∅ and "+strings.Repeat("long", random.IntN(30))+"\nmore "), samples.New(seed).Regex(30)...)
		room := 20 + 300*random.Float64()
		lines := pen.Wrap(text, room)
		for _, line := range lines {
			if w := pen.Width(line); w > room+0.02 {
				t.Fatalf("%q is %.1f wide, in %.1f", line, w, room)
			}
		}
		if got := letters(sheet.Join(lines, nil)); got != letters(text) {
			t.Fatalf("%s became %s", text, got)
		}
	}
}

func TestWhatWasMeasuredFitsOnOneLine(t *testing.T) {
	pen, rule := Pen{Size: 10}, sheet.Math("T₀ → n T₂ T₃")
	if lines := pen.Wrap(rule, pen.Width(Normal(rule))); len(lines) != 1 {
		t.Errorf("got %v", lines)
	}
}

func TestShortFormulasStayWhole(t *testing.T) {
	pen, text := Pen{Size: 10}, append(sheet.Plain("It turns "), sheet.Math("a² b³ c⁴")...)
	if lines := pen.Wrap(text, pen.Width(Normal(text))-1); len(lines) != 2 || lines[1].String() != "a² b³ c⁴" {
		t.Errorf("got %v", lines)
	}
}

func TestNormal(t *testing.T) {
	for source, want := range map[string]sheet.Text{
		"a₁₂b²":        {{Text: "a", Style: sheet.Maths, Sub: sheet.Math("12")}, {Text: "b", Style: sheet.Maths, Sup: sheet.Math("2")}},
		"A'' 'if' -1":  sheet.Math("A′′ 'if' −1"),
		"e\u0301𝑎\x07": sheet.Math("éa\ufffd"),
	} {
		if got := Normal(sheet.Math(source)); !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %#v", source, got)
		}
	}
}

func TestMathsLettersAloneAreItalic(t *testing.T) {
	want := []Piece{{"aε", font.Italic}, {"1 Σ", font.Roman}, {"B", font.Italic}}
	if got := Pieces(sheet.Span{Text: "aε1 ΣB", Style: sheet.Maths}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}
