package attr

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func parse(text string) (*Grammar, error) { return Parse(context.Background(), text, Options{}) }

// lines lets a table hold a grammar on one line.
func lines(text string) string { return strings.ReplaceAll(text, " // ", "\n") }

func TestSpellings(t *testing.T) {
	const want = "right d: A\nleft v: S, A\nS -> a A\n  d2 = 1\n  v0 = v2\nA -> ε\n  if d0 > 1 then v0 = 1 else v0 = 2 endif\n"
	for _, text := range []string{
		"inherited d: A // synthesized v: S A // S ::= aA // d.2 := 1; v_0 = v₂ // A → eps // if d0 > 1 // then v0 = 1 // else // v0 = 2 // end if",
		"Right d : A // left v: S, A // 1: S₀ -> a₁ A₂ // d2 = 1 // v0 = v2 // 2: A0 -> ε // if (d0 > 1) then v0 = 1; else v0 = 2",
	} {
		if g, err := parse(lines(text)); err != nil || g.String() != want {
			t.Errorf("%s reads as\n%v%v", text, g, err)
		}
	}
	for text, want := range map[string]string{
		"left v: A // A_0 -> a A1 0 // v0 = v1 // A0 -> B_3 // v0 = 0 // B_0 -> 1":  "left v: A // A_0 -> a A_1 0 //   v0 = v1 // A -> B //   v0 = 0 // B -> 1",
		"left v: E // E -> ( E ) | - E // v0 = v2 // | n^2 // v0 = 1":               "left v: E // E -> '(' E ')' //   v0 = v2 // E -> - E //   v0 = v2 // E -> n n //   v0 = 1",
		"left a, b: S0 // right v: num // S0 -> num // a0, b0 = v1":                 "left a, b: S0 // right v: num // S0 -> 'num' //   a0 = v1 //   b0 = v1",
		"left x1: <LIST> // <LIST>_0 -> a <LIST>_1 // x1_0 = x11 // | b // x10 = 1": "left x1: <LIST> // LIST_0 -> a LIST_1 //   x1.0 = x1.1 // LIST -> b //   x1.0 = 1",
	} {
		g, err := parse(lines(text))
		if err != nil || g.String() != lines(want)+"\n" {
			t.Errorf("%s reads as\n%v%v", text, g, err)
		} else if again, err := parse(g.String()); err != nil || again.String() != g.String() {
			t.Errorf("%s does not read back: %v", g, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	const head = "right d: A // left v: S, A // lexical w: a // A -> a // v0 = w1 // S -> a A // "
	for text, want := range map[string]string{
		head + "v0 = 1":                              "6:1: rule 2, S -> a A: the equation for d2 is missing",
		head + "d2 = 1; v0 = 1 // v0 = 2":            "8:1: rule 2, S -> a A: v0 is defined twice",
		head + "d2, v0, v2 = 1":                      "7:9: rule 2, S -> a A: the equation for v2 is misplaced",
		head + "d2, v0, w1 = 1":                      "the input presets it",
		head + "d2, v0 = u2":                         "7:10: rule 2, S -> a A: the attribute u is not declared",
		head + "d2, v0 = v1":                         "the attribute v is not declared for a",
		head + "d2, v0 = v3":                         "no symbol has the index 3",
		head + "d2, v0 = v":                          "v needs the index",
		head + "d2 = v0 = 1":                         "could compare or assign",
		head + "d2 = 1; if w1 then v0 = 1 endif":     "v0 is defined in only one branch",
		head + "d2, v0 = 1 endif":                    "belongs to no if",
		head + "d2, v0 = 2 3":                        "does not start an equation",
		head + "d2, v0 = 1 // S -> aA":               "this repeats rule 2",
		"left v: S // S_0 -> S // v0 = 1":            "S needs an index",
		"left v: S // S_0 -> S_1 S_1":                "the index 1 is used twice",
		"left v: S, T // S -> a // v0 = 1":           "T has attributes, but no rule",
		"left v: S // right v: S // S -> a":          "declared twice",
		"lexical v: S // S -> a":                     "only terminals",
		"lexical v: b // S -> a":                     "no rule uses it",
		"left v S // S -> a":                         "not complete",
		"v0 = 1 // S -> a":                           "no rule stands above it",
		"token t = /a*/ // S -> t":                   "matches the empty text",
		"token t = /(/ // S -> t":                    "missing closing )",
		"lexical x, x1: a // S -> a^11 // x11 = x11": "two readings",
	} {
		if _, err := parse(lines(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s:\n%v\nwant %s", text, err, want)
		}
	}
}

func TestProgramText(t *testing.T) {
	g := Must(parse(lines("token id = /[a-z]+/ // token op = /[+/]/ // lexical line: id // S -> 'if' id op id")))
	in := Must(g.Read(t.Context(), "if iffy\n/x"))
	if got := fmt.Sprint(in.Word, in.Presets); got != `if id op id map[line:[1 2] text:["iffy" "/" "x"]]` {
		t.Error(got)
	}
	if _, err := g.Read(t.Context(), "if\n ?"); err == nil || !strings.HasPrefix(err.Error(), "2:2:") {
		t.Error(err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(list)
	f.Add(lines("token id = /[a-z]+/ // left a, b: S // S_0 -> id_1 S_2 | id_1 // if text1 == 'x' then a0, b0 = {} else a0 = 1; b0 = a0 endif"))
	f.Fuzz(func(t *testing.T, text string) {
		ctx := limit.With(limit.With(limit.With(t.Context(), limit.Work, 1e6), limit.Items, 1e5), limit.Power, 100)
		g, err := Parse(ctx, text, Options{})
		if err != nil {
			return
		}
		if again, err := Parse(t.Context(), g.String(), Options{}); err != nil || again.String() != g.String() {
			t.Fatalf("%q prints as %q, which reads as %v, %v", text, g, again, err)
		}
		if c, err := g.Circularity(ctx); err == nil && c.Witness != nil && Must(g.Bind(t.Context(), c.Witness)).Cycle() == nil {
			t.Fatalf("%q: the witness has no cycle", text)
		}
	})
}
