package compare_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func read(alphabet, typed string) *object.Object {
	kind, text := object.Typed(typed)
	src := &object.Source{Node: yamlfile.Raw("test", text), Alphabet: strings.Fields(alphabet), Syntax: "ebnf"}
	return &object.Object{Name: "X", Alphabet: src.Alphabet, Value: Must(src.Read(ctx, kind))}
}

func drawObject(t *rapid.T) *object.Object {
	switch rapid.IntRange(0, 5).Draw(t, "kind") {
	case 3:
		return read("a b", Pushdown(t))
	case 4:
		return read("a b", Automaton(t))
	case 5:
		return read("a b", rapid.SampledFrom([]string{"a^n b^n", "a^i b^j : i <= j", "a^n b^n a^n", "x : count(x, a) == count(x, b)", "x : x == reverse(x)"}).Draw(t, "language"))
	}
	return read("a b", Rules(t)+"S -> a S b\n")
}

func TestAgreesWithTryingEveryString(t *testing.T) {
	brief := limit.With(ctx, limit.Search, 50_000)
	Check(t, func(t *rapid.T) {
		first, second := drawObject(t), drawObject(t)
		if first.Kind() == object.GrammarKind && rapid.Bool().Draw(t, "near") {
			second = read("a b", first.Value.String()+rapid.SampledFrom([]string{"S -> b b a b a", "S -> a a S b b", "S -> S S"}).Draw(t, "rule"))
		}
		r := Must(compare.Languages(brief, first, second))
		for i, got := range []*automata.Word{r.OnlyFirst, r.OnlySecond} {
			only := func(w []string) bool {
				return Must(first.Accepts(ctx, w)) == (i == 0) && Must(second.Accepts(ctx, w)) == (i == 1)
			}
			words := Words(AB, 5)
			if at := slices.IndexFunc(words, only); at >= 0 && (got == nil || !slices.Equal(*got, words[at])) || got != nil && !only(*got) {
				t.Fatalf("side %d: got %v, and string %d is the first difference", i, got, at)
			}
		}
	})
}

func TestTransformedGrammarsShowNoDifference(t *testing.T) {
	brief := limit.With(ctx, limit.Search, 50_000)
	Check(t, func(t *rapid.T) {
		first := drawObject(t)
		g, err := first.Grammar(ctx)
		if err != nil {
			t.Skip()
		}
		second := &object.Object{Alphabet: AB, Value: object.Grammar{Grammar: Must(grammar.Transform(ctx, g, grammar.NoEpsilon))}}
		if r := Must(compare.Languages(brief, first, second)); !r.Equal() {
			t.Fatalf("%v and %v", r.OnlyFirst, r.OnlySecond)
		}
	})
}

func spelt(w *automata.Word) string {
	if w == nil {
		return "-"
	}
	return fmt.Sprint(len(*w))
}

func TestWhatIsProvedAndHowFarTheSearchGoes(t *testing.T) {
	for _, c := range []struct {
		first, second, want string
		depth               int
	}{
		{"S -> a S b | ε", "T -> ε | a T b | U; U -> U a", "true - -", 0},
		{"S -> A B; A -> A a | ε; B -> b B | ε", "a^i b^j", "true - -", 0},
		{"S -> a S b | ε", "S -> a S b | b a | ε", "true - 2", 0},
		{"S -> a S b | ε", "a* b*", "true - 1", 0},
		{"S -> a S b | a^90 b^89 a | ε", "a* b*", "true 180 1", 0},
		{"a^n b^n", "S -> a a S b b | a b | ε", "false - -", 40},
		{"x : count(x, a) == count(x, b)", "S -> a S b S | b S a S | ε", "false - -", 20},
		{"x : x == reverse(x)", "S -> a S a | b S b | a | b | ε", "false - -", 15},
		{"S -> S S | a S b | ε", "initial 1; accept empty; 1 -a, Z / A Z-> 1 -a, A / A A-> 1 -b, A / ε-> 1 -ε, Z / ε-> 1", "false - -", 20},
		{"a^n b^n", "S -> a a S b b | a b | ε | a^100 b^101", "false - 201", 40},
		{"a^n b^n : n <= 100", "S -> a S b | ε", "false - 202", 40},
		{"a^n b^n", "S -> a S b | ε | T; T -> a^9 T b^9 | b a T | a^70 b^70", "true - 142", 0},
	} {
		r := Must(compare.Languages(ctx, read("a b", c.first), read("a b", c.second)))
		if got := fmt.Sprint(r.Exact, " ", spelt(r.OnlyFirst), " ", spelt(r.OnlySecond)); got != c.want || r.CheckedUpTo < c.depth {
			t.Errorf("%s against %s: got %s up to %d, want %s up to %d", c.first, c.second, got, r.CheckedUpTo, c.want, c.depth)
		}
	}
}

func TestStringsNearTheNumbersOfEitherSideAreTried(t *testing.T) {
	const unequal = "S -> a S b | A | B; A -> a A | a; B -> b B | b"
	for _, n := range []int{25, 301} {
		for _, c := range [][2]string{
			{"a^i b^j : i < j", "a^i b^j : i < j and i != N"},
			{"a^i b^j : i < j", "a^i b^j : i < j and j - i != N"},
			{"a^i b^j : i != j", "a^i b^j : i != j or i == N"},
			{unequal, "a^i b^j : i != j or i == N"},
			{unequal, "a^i b^j : i != j or i + j == 2 * N"},
			{unequal, "a^i b^j : i != j and (i != N or j != 7)"},
			{"a^i b^j : j != 3 * i + 7", "a^i b^j : j != 3 * i + 7 or i == N"},
			{"a^i b^j a^k : k == i + j", "a^i b^j a^k : k == i + j and (i != N or j != 17)"},
			{"a^i b^j a^k : i == j and j == k", "a^i b^j a^k : i == j and j == k and k != N"},
			{"a^n b^n", "a^n b^n : n != 5 * N"},
			{"x : count(x, a) == count(x, b)", "x : count(x, a) == count(x, b) and count(x, a) != N"},
			{"x : x == reverse(x)", "x : x == reverse(x) and len(x) != 3 * N"},
		} {
			plain, odd := read("a b", c[0]), read("a b", strings.ReplaceAll(c[1], "N", fmt.Sprint(n)))
			if Must(compare.Languages(ctx, plain, odd)).Equal() || Must(compare.Languages(ctx, odd, plain)).Equal() {
				t.Errorf("%s passes for %s", odd.Value, c[0])
			}
		}
	}
}

func TestCloseness(t *testing.T) {
	want := read("a b", "a^n b^n")
	for answer, bounds := range map[string][2]float64{"S -> a S b | a b": {0.8, 0.9}, "S -> (a | b)*": {0, 0}, "S -> S": {0, 0}, "S -> a* b*": {0.05, 0.3}} {
		if got := Must(compare.Languages(ctx, want, read("a b", answer))).Closeness; got < bounds[0] || got > bounds[1] {
			t.Errorf("%s: %v", answer, got)
		}
	}
}

const (
	keywords = "var exp = ; while when do end if then else endif cond endcond terminate exit"
	// statements allows exit inside a conditional and terminate inside a loop, at any depth.
	statements = `P -> (N ;)+
N -> var = exp | [while exp] L1 | L1 when exp | C1
L1 -> do (I ;)+ end
C1 -> if exp then (J ;)+ [else (J ;)+] endif | cond (if exp do J ;)+ endcond
I -> var = exp | [while exp] L1 | L1 when exp | C2 | terminate
J -> var = exp | [while exp] L2 | L2 when exp | C1 | exit
L2 -> do (K ;)+ end
C2 -> if exp then (K ;)+ [else (K ;)+] endif | cond (if exp do K ;)+ endcond
K -> var = exp | [while exp] L2 | L2 when exp | C2 | terminate | exit
`
	// restated is the same language, with rules that prove nothing.
	restated = "Q -> N ; [Q]\n" + statements
)

func TestEverySlipInALargeGrammarIsFound(t *testing.T) {
	want, slips := read(keywords, statements), 0
	for old, others := range map[string][]string{
		`\b[IJK]\b`: {"I", "J", "K", "N"}, `L[12]`: {"L1", "L2"}, `C[12]`: {"C1", "C2"}, `\+`: {"*", "^1..2", "^1..3"}, `\]`: {"]*"},
	} {
		for _, at := range regexp.MustCompile(old).FindAllStringIndex(restated, -1) {
			for _, other := range others {
				if other == restated[at[0]:at[1]] || strings.HasPrefix(restated[at[1]:], " ->") || at[0] < strings.Index(restated, "N ->") {
					continue
				}
				mutant := restated[:at[0]] + other + restated[at[1]:]
				if slips++; Must(compare.Languages(ctx, want, read(keywords, mutant))).Equal() {
					t.Errorf("not found: %s at %q", other, restated[max(at[0]-25, 0):at[1]])
				}
			}
		}
	}
	t.Log(slips, "slips")
}

func BenchmarkRightAnswers(b *testing.B) {
	for _, c := range [][4]string{
		{"sparse", "a b", "a^h b^k : h > k and k >= 1 and even(h) and odd(k)", "S -> a a S | X; X -> a a X b b | a a b"},
		{"three", "a b c", "a^i b^j c^k : k <= i", "A -> a A c | B; B -> a B | Y; Y -> b Y | ε"},
		{"dense", "a b", "x : count(x, a) == count(x, b)", "S -> S S | a S b | b S a | ε"},
		{"pda", "a b", "a^n b^n : n > 0", "initial 1; accept empty; 1 -a, Z / A-> 1 -a, A / A A-> 1 -b, A / ε-> 2 -b, A / ε-> 2"},
		{"statements", keywords, statements, restated},
	} {
		b.Run(c[0], func(b *testing.B) {
			want := read(c[1], c[2])
			r := Must(compare.Languages(ctx, want, read(c[1], c[3])))
			for b.Loop() {
				Must(compare.Languages(ctx, want, read(c[1], c[3])))
			}
			b.ReportMetric(float64(r.CheckedUpTo), "length")
		})
	}
}
