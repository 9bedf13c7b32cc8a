package setbuilder_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/setbuilder"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func joined(words []automata.Word) (list []string) {
	for _, w := range words {
		list = append(list, strings.Join(w, ""))
	}
	return list
}

func TestShortestStrings(t *testing.T) {
	for text, want := range map[string]string{
		"a^h b^k : h > k and k >= 1 and even(h) and odd(k)": "aab aaaab aaaaaab aaaabbb",
		"{ aⁿ bⁿ | n ≥ 1 }":                                 "ab aabb aaabbb aaaabbbb",
		"(ab)^n c^(2*n)":                                    " abcc ababcccc abababcccccc",
		"a^(2n+1) b":                                        "ab aaab aaaaab aaaaaaab",
		"a^(n^2) : n > 0":                                   "a aaaa aaaaaaaaa aaaaaaaaaaaaaaaa",
		"a^(2^n)":                                           "a aa aaaa aaaaaaaa",
		"a^(i*j) : i > 1 and j > 1":                         "aaaa aaaaaa aaaaaaaa aaaaaaaaa",
		"a^(n-2) b^n":                                       "bb abbb aabbbb aaabbbbb",
		"a^(n/3) b : n > 0":                                 "ab aab aaab aaaab",
		"(a^n b)^m : n == m":                                " ab aabaab aaabaaabaaab",
		"x : count(x, a) == count(x, b)":                    " ab ba aabb",
		"x ∈ Σ* : x == reverse(x) and count(x, ab) > 0":     "aba bab abba baab",
		"w : |w|_a == 2 and len(w) > 2 and count(w, b) < 9": "aab aba baa aabb",
		"x : count(x, 'if') == 1 and count(x, 'do') < 9":    "if doif ifdo dodoif",
	} {
		var alphabet []string
		if strings.Contains(text, "'do'") {
			alphabet = []string{"do", "if"}
		}
		l, err := setbuilder.Parse(ctx, text, alphabet)
		if err != nil {
			t.Errorf("%s: %v", text, err)
			continue
		}
		words := Must(Must(setbuilder.Parse(ctx, l.String(), alphabet)).Strings(ctx, -1, 4))
		if got := strings.Join(joined(words), " "); got != want || !Must(l.Accepts(ctx, words[3])) {
			t.Errorf("%s has %q, want %q", text, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"a^n b^2n":               "1:8: n could be part of the exponent",
		"a^x b^2x":               "1:8: x is a variable of an exponent",
		"a^n-1":                  "1:4: this - could be part of the exponent",
		"a^n : n == 2*k":         "1:14: k is in no exponent",
		"a* b^n":                 "1:2: * is not an operator here",
		"a^i b^j : i, j >= 1":    "1:12: a comma cannot join these conditions",
		"a^(ij)":                 "1:4: a variable is one letter",
		"a^(n":                   "1:3: this exponent is never closed",
		"(a b^n":                 "1:1: this ( is never closed",
		"a^n : n + 1":            "1:7: the condition has no value for 3 + 1",
		"a^(n > 1)":              "1:4: this exponent is not a number",
		": n > 1":                "the language has no pattern",
		"x : cuont(x, a) == 1":   "1:5: there is no function cuont",
		"a^n b^n : n >= 1 and  ": "a value",
	} {
		if _, err := setbuilder.Parse(ctx, text, nil); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

type term struct {
	text  string
	value func(i, j, k int) int
}

type clause struct {
	text  string
	holds func(i, j, k int) bool
}

var (
	terms = []term{
		{"i", func(i, _, _ int) int { return i }}, {"j", func(_, j, _ int) int { return j }}, {"k", func(_, _, k int) int { return k }},
		{"2*i", func(i, _, _ int) int { return 2 * i }}, {"j + 1", func(_, j, _ int) int { return j + 1 }}, {"i + k", func(i, _, k int) int { return i + k }},
		{"2", func(_, _, _ int) int { return 2 }}, {"j - i", func(i, j, _ int) int { return j - i }}, {"i*j", func(i, j, _ int) int { return i * j }},
	}
	signs = map[string]func(x, y int) bool{
		"<": func(x, y int) bool { return x < y }, "<=": func(x, y int) bool { return x <= y }, "==": func(x, y int) bool { return x == y },
		"!=": func(x, y int) bool { return x != y }, ">": func(x, y int) bool { return x > y }, ">=": func(x, y int) bool { return x >= y },
	}
)

func drawClause(t *rapid.T, depth int) clause {
	x, y := rapid.SampledFrom(terms).Draw(t, "x"), rapid.SampledFrom(terms).Draw(t, "y")
	switch kind := rapid.IntRange(0, 3+3*min(depth, 1)).Draw(t, "kind"); kind {
	case 2:
		return clause{"odd(" + x.text + ")", func(i, j, k int) bool { return x.value(i, j, k)%2 != 0 }}
	case 3:
		return clause{"(" + x.text + ") mod 3 == 1", func(i, j, k int) bool { return (x.value(i, j, k)+300)%3 == 1 }}
	case 4, 5, 6:
		a, b := drawClause(t, depth-1), drawClause(t, depth-1)
		if kind == 4 {
			return clause{"(" + a.text + " or " + b.text + ")", func(i, j, k int) bool { return a.holds(i, j, k) || b.holds(i, j, k) }}
		}
		return clause{a.text + " and " + b.text, func(i, j, k int) bool { return a.holds(i, j, k) && b.holds(i, j, k) }}
	}
	sign := rapid.SampledFrom([]string{"<", "<=", "==", "!=", ">", ">="}).Draw(t, "sign")
	return clause{x.text + " " + sign + " " + y.text, func(i, j, k int) bool { return signs[sign](x.value(i, j, k), y.value(i, j, k)) }}
}

func TestPatternsAndTheirGrammarsAgreeWithNestedLoops(t *testing.T) {
	const longest = 8
	derived := 0
	Check(t, func(t *rapid.T) {
		exponents := rapid.Permutation(append(slices.Clone(terms[:3]), rapid.SliceOfN(rapid.SampledFrom(terms), 0, 1).Draw(t, "more")...)).Draw(t, "exponents")
		units, condition, text := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b", "ab"}), 4, 4).Draw(t, "units"), drawClause(t, 2), ""
		for f, e := range exponents {
			text += fmt.Sprintf("(%s)^(%s) ", units[f], e.text)
		}
		inside := map[string]bool{}
		for n := range 9 * 9 * 9 {
			word, i, j, k := "", n%9, n/9%9, n/81
			for f, e := range exponents {
				if word += strings.Repeat(units[f], max(e.value(i, j, k), 0)); e.value(i, j, k) < 0 {
					word += "!"
				}
			}
			inside[word] = inside[word] || condition.holds(i, j, k)
		}
		l := Must(setbuilder.Parse(ctx, text+": "+condition.text, AB))
		var want []string
		for _, w := range Words(AB, longest) {
			if inside[strings.Join(w, "")] {
				want = append(want, strings.Join(w, ""))
			}
			if len(w) < 6 && Must(l.Accepts(ctx, w)) != inside[strings.Join(w, "")] {
				t.Fatalf("%s is wrong about %v", l, w)
			}
		}
		if got := joined(Must(l.Strings(ctx, longest, -1))); !slices.Equal(got, want) {
			t.Fatalf("%s has %q, want %q", l, got, want)
		}
		if g := l.Grammar(ctx); g != nil {
			derived++
			if got := joined(Must(grammar.Strings(ctx, Must(grammar.NetOf(ctx, g)), longest, -1))); !slices.Equal(got, want) {
				t.Fatalf("%s gives\n%s\nwhich has %q, want %q", l, g, got, want)
			}
		}
	})
	if derived < 50 {
		t.Errorf("only %d grammars were derived", derived)
	}
}

func TestDerivedGrammars(t *testing.T) {
	for text, want := range map[string]string{
		"a^n b^n : n >= 1":        "A -> a A b | a b\n",
		"a^i b^j c^k : i == j+k":  "A -> a A c | B\nB -> a B b | ε\n",
		"a^n b^n c^n":             "",
		"a^i b^j c^i d^j":         "",
		"a^i b^j : not i == j":    "",
		"x : count(x, a) == 1000": "",
	} {
		got := ""
		if g := Must(setbuilder.Parse(ctx, text, nil)).Grammar(ctx); g != nil {
			got = g.String()
		}
		if got != want {
			t.Errorf("%s gives\n%s", text, got)
		}
	}
}

func TestLongStringsTakeLinearWork(t *testing.T) {
	l := Must(setbuilder.Parse(ctx, "a^i b^j c^k : k <= i", nil))
	if w := Must(automata.ParseWord(ctx, "a^50000 b^50000 c^50000", automata.Options{})); !Must(l.Accepts(limit.With(ctx, limit.Work, 8_000_000), w)) {
		t.Error("rejected")
	}
}

func FuzzParse(f *testing.F) {
	f.Add("{ (a b)^n c^(2*m+1) 'if'^2 | n >= m and even(n) }")
	f.Add("x : count(x, a) == len(x) or x == reverse(x)")
	f.Fuzz(func(t *testing.T, text string) {
		ctx := limit.With(limit.With(limit.With(ctx, limit.Work, 20_000), limit.Items, 20_000), limit.ValueSize, 100)
		l, err := setbuilder.Parse(ctx, text, nil)
		if err != nil {
			return
		}
		if again, err := setbuilder.Parse(ctx, l.String(), nil); !limit.Reached(err) && (err != nil || again.String() != l.String()) {
			t.Fatalf("%q does not read back: %v", l, err)
		}
		l.Grammar(ctx)
		words, _ := l.Strings(ctx, 3, 5)
		_, _ = l.Probes(ctx, rand.New(rand.NewPCG(1, 2)), 3, 1)
		for _, w := range words {
			if inside, err := l.Accepts(ctx, w); !inside && err == nil {
				t.Fatalf("%q lists %v but rejects it", l, w)
			}
		}
	})
}
