package sheet

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
)

// spell shows the structure of a text: each span as style:text_(sub)^(sup).
func spell(t Text) string {
	var parts []string
	for _, s := range t {
		var b strings.Builder
		for i, letter := range "mibtoca" {
			if s.Style&(1<<i) != 0 {
				b.WriteRune(letter)
			}
		}
		b.WriteString(":" + s.Text)
		for i, part := range []Text{s.Sub, s.Sup, s.Over, s.Under} {
			if part != nil {
				fmt.Fprintf(&b, "%c(%s)", "_^//"[i], spell(part))
			}
		}
		parts = append(parts, b.String())
	}
	return strings.Join(parts, "¦")
}

func TestInlineMarkup(t *testing.T) {
	for source, want := range map[string]string{
		"an *odd* one":             ":an ¦i:odd¦: one",
		"**all** of _it_":          "b:all¦: of ¦i:it",
		"*a **b** c*":              "i:a ¦ib:b¦i: c",
		"type `a*b*`":              ":type ¦t:a*b*",
		"L_1 and 0_S":              "m:L_(m:1)¦: and ¦m:0_(m:S)",
		"a^nb^{2n}":                "m:a^(m:n)¦m:b^(m:2n)",
		"(ab)^n c^(2*n)":           ":(ab¦m:)^(m:n)¦: ¦m:c^(m:2*n)",
		`$\Sigma^* \cup L_{i+1}$`:  "m:Σ^(m:*)¦m: ∪ L_(m:i+1)",
		`$\{a^n \mid n\geq1\}$`:    "m:{a^(m:n)¦m: | n ≥ 1}",
		`$\frac{a}{b}\overline L$`: "m:/(m:a)/(m:b)¦mo:L",
		`$x \text{ is odd}$`:       "m:x ¦: is odd",
		`$\input{x}$`:              `:\input¦m:x`,
		`\*plain\*`:                ":*plain*",
	} {
		if got := spell(inline(source)); got != want {
			t.Errorf("%s: got %s, want %s", source, got, want)
		}
	}
}

func TestProseSurvives(t *testing.T) {
	for _, s := range []string{
		"a* b*", "(a|b)*", "(a|b)* b (b|c)*", "a*b*c*", "(a*)*", "2 * 3 * 4", "snake_case and a_long_name", "exam_2016.yaml",
		"is_a", "x_y_z", "costs $5 or $6", "the marker $ ends it, $ too", "a ^ b", "one ` tick", "<b>&amp;</b>", `C:\new`, "**", "__",
	} {
		if got := Markdown(s); !reflect.DeepEqual(got, []Block{Paragraph{Text: Plain(s)}}) {
			t.Errorf("%s became %+v", s, got)
		}
	}
}

func TestBlocks(t *testing.T) {
	got := Markdown("One\ntwo:\n- a\n  b\n- c\n\n1. x\n\n2. y\n\n```\n *raw*\n```\n$$n$$\n\n2016. A year")
	want := []Block{
		Paragraph{Text: Plain("One two:")},
		List{Items: []Text{Plain("a b"), Plain("c")}},
		List{Items: []Text{Plain("x"), Plain("y")}, Numbered: true},
		Code{Text: " *raw*"},
		Formulas{Lines: []Formula{{Right: Math("n")}}},
		Paragraph{Text: Plain("2016. A year")},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func FuzzMarkdown(f *testing.F) {
	for _, s := range []string{"$\\frac{a}", "$a^$", "${{{$", "- \n```", "***a***", "$\\$", "a_{b}^(c)", "$\\text$"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		if blocks := Markdown(s); len(blocks) == 0 && strings.TrimSpace(s) != "" {
			t.Errorf("%q was lost", s)
		}
	})
}

func ExampleMarkdown() {
	blocks := Markdown(`Is L_1 = $\{a^n \mid n \geq 2\}$ **regular**?`)
	fmt.Println(blocks[0].(Paragraph).Text)
	// Output: Is L₁ = {a^n | n ≥ 2} regular?
}
