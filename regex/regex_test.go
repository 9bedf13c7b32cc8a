package regex_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

var (
	ctx    = context.Background()
	words  = Words(AB, 5)
	leaves = []string{"a", "b", "a", "b", "ε", "Σ", "a", "b", "∅"}
)

func parse(text string) *regex.Expr { return Must(regex.Parse(ctx, text, regex.Options{})) }

// derivations counts the derivations of w by the definition of each operator, up to two.
func derivations(e *regex.Expr, w []string) int {
	when := func(holds bool) int {
		if holds {
			return 1
		}
		return 0
	}
	n := 0
	switch e.Op {
	case regex.Epsilon:
		n = when(len(w) == 0)
	case regex.Atom, regex.Any:
		n = when(len(w) == 1 && (e.Op == regex.Any || w[0] == e.Symbol))
	case regex.Union, regex.Optional:
		n = when(e.Op == regex.Optional && len(w) == 0)
		for _, sub := range e.Subs {
			n += derivations(sub, w)
		}
	case regex.Intersect:
		n = when(!slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return derivations(sub, w) == 0 }))
	case regex.Complement:
		n = when(derivations(e.Subs[0], w) == 0)
	case regex.Concat:
		n = sequence(e.Subs, w)
	case regex.Repeat:
		for k := e.Min; k <= e.Max; k++ {
			n += sequence(slices.Repeat(e.Subs, k), w)
		}
	case regex.Star, regex.Plus:
		empty := derivations(e.Subs[0], nil)
		n = when(len(w) == 0 && (e.Op == regex.Star || empty > 0))
		for i := 1; i <= len(w); i++ {
			if head := derivations(e.Subs[0], w[:i]); head > 0 {
				n += head * derivations(&regex.Expr{Op: regex.Star, Subs: e.Subs}, w[i:])
			}
		}
		n *= 1 + empty
	}
	return min(n, 2)
}

func sequence(parts []*regex.Expr, w []string) int {
	if len(parts) == 0 {
		return derivations(regex.Sequence(), w)
	}
	n := 0
	for i := 0; i <= len(w); i++ {
		if head := derivations(parts[0], w[:i]); head > 0 {
			n += head * sequence(parts[1:], w[i:])
		}
	}
	return n
}

func expect(t *rapid.T, what string, a *automata.Automaton, e *regex.Expr) {
	for _, w := range words {
		if got := Must(automata.Accepts(ctx, a, w)); got != (derivations(e, w) > 0) {
			t.Fatalf("%s of %s: accepts %v is %v", what, e, w, got)
		}
	}
}

func expectEqual(t *rapid.T, what string, e *regex.Expr, a *automata.Automaton) {
	back := Must(regex.Automaton(ctx, parse(e.String()), AB))
	if c := Must(automata.Compare(ctx, back, a)); !c.Equal() {
		t.Fatalf("%s gives %s, which differs on %v %v from\n%s", what, e, c.OnlyFirst, c.OnlySecond, a)
	}
}

func TestAutomataOfExpressions(t *testing.T) {
	Check(t, func(t *rapid.T) {
		e := parse(Regex(t, leaves, slices.Concat(Forms, []string{"(%s & %s)", "~(%s)"}), 3))
		a := Must(regex.Automaton(ctx, e, AB))
		expect(t, "automaton", a, e)
		expect(t, "Thompson", Must(regex.Thompson(ctx, e, AB)), e)
		expectEqual(t, "printing", e, a)
		expectEqual(t, "reversal", regex.Reverse(e), automata.Reverse(a))
		plain := Must(regex.Plain(ctx, e, AB))
		expectEqual(t, "plain", plain, a)
		bs := Must(regex.BerrySethi(ctx, Must(regex.Mark(ctx, plain, AB)))).Automaton
		if expect(t, "Berry-Sethi", bs, e); !bs.Deterministic() || parse(e.String()).String() != e.String() {
			t.Fatal("not deterministic, or printed differently the second time")
		}
	})
}

func TestAmbiguity(t *testing.T) {
	Check(t, func(t *rapid.T) {
		e := parse(Regex(t, leaves, Forms, 3))
		got := Must(regex.Ambiguous(ctx, e, AB))
		i := slices.IndexFunc(words, func(w []string) bool { return derivations(e, w) == 2 })
		if i >= 0 && (got == nil || !slices.Equal(*got, words[i])) || got != nil && derivations(e, *got) < 2 {
			t.Fatalf("%s: witness %v, brute force has number %d", e, got, i)
		}
		for _, w := range words[:15] {
			found := Must(regex.Derivations(ctx, e, AB, w, 2))
			if len(found) != derivations(e, w) {
				t.Fatalf("%s: %d derivations of %v", e, len(found), w)
			}
			for _, d := range found {
				if last := strings.Trim(d.Forms[len(d.Forms)-1].String(), "ε "); last != strings.Join(w, " ") || len(d.Positions) != len(w) {
					t.Fatalf("%s: a derivation of %v ends in %s", e, w, last)
				}
			}
		}
	})
}

func TestExpressionsOfAutomata(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := Must(automata.Parse(ctx, Automaton(t), automata.Options{Alphabet: AB}))
		best := Must(regex.BMC(ctx, a, nil))
		expectEqual(t, "BMC", best.Expr, a)
		expectEqual(t, "BMC in order", Must(regex.BMC(ctx, a, rapid.Permutation(a.Names).Draw(t, "order"))).Expr, a)
		graphs := Must(best.Graphs(ctx))
		if last := graphs[len(graphs)-1]; len(graphs) != len(best.Order)+1 || len(last) > 1 || len(last) == 1 && last[0].Label.String() != best.Expr.String() {
			t.Fatalf("the graphs end in %v, not in %s", last, best.Expr)
		}
		expect(t, "Berry-Sethi on arcs", Must(regex.BerrySethi(ctx, Must(regex.MarkArcs(ctx, a)))).Automaton, best.Expr)
	})
}

func TestSimplificationKeepsTheLanguage(t *testing.T) {
	Check(t, func(t *rapid.T) {
		e := parse(Regex(t, leaves[:5], Forms, 5))
		system := regex.System{Equations: []regex.Equation{{Unknown: "X", Terms: []regex.Term{{Coefficient: e}}}}}
		expectEqual(t, "simplifying "+e.String(), Must(regex.Solve(ctx, system, nil)).Expr, Must(regex.Automaton(ctx, e, AB)))
	})
}

func TestBMCIsAsShortAsThePapers(t *testing.T) {
	for _, c := range []struct{ automaton, order, want string }{
		{"initial S\nfinal W\nS -a-> T -b-> T -a-> W -a-> T", "W T", "a (b | a a)* a"},
		{"initial S\nfinal W\nS -a-> T -b-> T -a-> W -a-> T", "", "(a b* a)+"},
		{"initial 0\nfinal a\n0 -a-> a -a-> a -b-> b -b-> b -a-> a", "", "a (b* a)*"},
		{"initial 1\nfinal 1 e\n1 -a-> 1 -b-> 2 -b-> 2 -a-> 1 -c-> e -a,b,c-> e\n2 -c-> 3 -b,c-> 3 -a-> e", "", "(b* a)* [(c | b+ c (b | c)* a) (a | b | c)*]"},
	} {
		a := Must(automata.Parse(ctx, c.automaton, automata.Options{}))
		if got := Must(regex.BMC(ctx, a, strings.Fields(c.order))).Expr.String(); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestSyntaxes(t *testing.T) {
	for _, c := range []struct {
		syntax     regex.Syntax
		text, want string
	}{
		{"", "~a* b & c | d?", "~a* b & c | [d]"},
		{"", "(𝑎 ∣ 𝑏) ∗ · b⁺ ∪ c² ϵ", "(a | b)* b+ | c^2 ε"},
		{"", "a^{2..4}'+'‘if’ eps λ", "a^2..4 '+' 'if' ε ε"},
		{"", "a**", "(a*)*"},
		{"", "a//b", "a '/' '/' b"},
		{regex.POSIX, `[a-c]{2,}\*.x{1,3}`, "(a | b | c)^2 (a | b | c)* '*' Σ x^1..3"},
		{regex.POSIX, "[^A]", "Σ & ~'A'"},
		{regex.JFLAP, "(a + b)*c+!+ø", "(a | b)* c | ε | ∅"},
	} {
		if e, err := regex.Parse(ctx, c.text, regex.Options{Syntax: c.syntax}); err != nil || e.String() != c.want {
			t.Errorf("%q reads as %v, %v; want %s", c.text, e, err, c.want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"(a + b)*": "1:4: a space before + gives it two readings; write | for a union",
		"(a|b*":    "1:1: this ( is never closed",
		"a)":       "1:2: this ) closes nothing",
		"a||b":     "1:3: an expression is missing",
		"":         "1:1: an expression is missing",
		"*a":       "1:1: * has nothing to apply to",
		"[a-z]":    "1:1: square brackets make their content optional",
		"a{2}":     "1:2: { is a count only with syntax: posix",
		"a^n":      "1:3: the exponent must be a number",
		"a^4..2":   "1:3: the range from 4 to 2 is empty",
		"a²\n b X": "2:4: the upper-case letter X is not in the alphabet",
		"'a b'":    "1:1: this quote is not closed",
	} {
		if _, err := regex.Parse(ctx, text, regex.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
	for _, text := range []string{"(a^9999)^9999", strings.Repeat("(", 5000), "a" + strings.Repeat("*", 5000), "a^99999999999999999999"} {
		if _, err := regex.Parse(ctx, text, regex.Options{}); !limit.Reached(err) {
			t.Errorf("%.20s: got %v, want a limit", text, err)
		}
	}
}

func TestWordsThatFallApartAreWarnedOf(t *testing.T) {
	var warned []string
	observed := scan.Observe(ctx, scan.Observer{Warn: func(e *scan.Error) { warned = append(warned, e.Message[:2]) }})
	Must(regex.Parse(observed, "ab id (xy | uv)* id 'do'", regex.Options{}))
	if !slices.Equal(warned, []string{"id"}) {
		t.Errorf("warned of %v", warned)
	}
}
