package translation

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func TestNotation(t *testing.T) {
	for _, c := range []struct {
		text, want string
		o          Options
	}{
		{text: "S -> a S {x y} | ab/xy | ε/ε", want: "S -> a/ε S ε/xy | ab/xy | ε"},
		{text: "S->a/xS{y}b*|eps/x", want: "S -> a/x S ε/y b/ε* | ε/x"},
		{text: "S -> (a/x | b)+ [{x^3}] // note", want: "S -> (a/x | b/ε)+ [ε/xxx]"},
		{text: "S -> 'if'/'IF'x {(+)}", want: "S -> 'if'/'IF'x ε/'(''+'')'"},
		{text: "S -> (/ε S )/+ | a", want: "S -> '('/ε S ')'/'+' | a/ε", o: Options{Syntax: grammar.BNF}},
		{text: "S -> id/push {pop}", want: "S -> 'id'/'push' ε/'pop'", o: Options{Alphabet: []string{"id"}, Target: []string{"push", "pop"}}},
		{text: "S -> a/'xy'", want: "S -> a/xy", o: Options{Target: []string{"x", "y"}}},
		{text: "S -> X;X -> a", want: "S -> X\nX -> a/ε", o: Options{Target: []string{"X"}}},
	} {
		s, err := ParseScheme(ctx, strings.ReplaceAll(c.text, ";", "\n"), c.o)
		if err != nil || strings.TrimSpace(s.String()) != c.want {
			t.Errorf("%s: got %v, %v", c.text, s, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a/ b":                   "1:7: this / has no target",
		"S -> a /b":                   "1:8: this / has no source",
		"S -> (a | b)/x":              "1:13: this / has no source",
		"S -> a/+":                    "1:8: the target is missing",
		"S -> a/S":                    "1:8: a nonterminal cannot be a target",
		"S -> a/xb/y":                 "1:10: this pair has a second /",
		"S -> {x S}":                  "1:9: the nonterminal S cannot be an output",
		"S -> {x a {y}":               "1:11: this { is inside an output",
		"S -> {x":                     "1:6: this { is never closed",
		"S -> a}":                     "1:7: this } closes nothing",
		"S -> a/X":                    "1:8: the nonterminal X is used but not defined",
		"a/x // b;& a":                "1:1: Σ, & and ~ cannot be used",
		"initial 1;1 -a,b/x-> 1":      "2:4: \"a\" could write nothing",
		"initial 1;1 -a/-> 1":         "2:4: a side of this label is missing",
		"initial 1;1 -a/x b/y-> 1":    "2:9: this label has a second /",
		"initial 1;final 1/ z":        "2:8: this / has no target",
		"initial;final 1;1 -a/x-> 1 ": "1:1: the transducer has no initial state",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func TestTwoGrammars(t *testing.T) {
	source := Must(grammar.Parse(ctx, "S1 -> a S1 c | a b T\nT -> ε | t", grammar.Options{}))
	for target, want := range map[string]string{
		"T -> x | ε\nS_1 -> S_1 y^2 | x T": "S1 -> a/ε S1 c/yy | a/ε b/x T\nT -> ε/x | t/ε",
		"S1 -> S1 | S1\nT -> ε | ε":        "1:12: this alternative does not have the nonterminals of its source rule S1 -> a b T",
		"S1 -> S1 | T\nT -> ε":             "2:7: the source rule T -> t has no target rule",
		"S1 -> S1 | T\nT -> ε | ε | x":     "2:14: this alternative of T has no source rule",
		"S1 -> S1 | x* T\nT -> ε | ε":      "1:12: a target rule must be BNF",
	} {
		s, err := ParseTarget(ctx, source, target, Options{})
		if err != nil && !strings.HasPrefix(err.Error(), want) || err == nil && strings.TrimSpace(s.String()) != want {
			t.Errorf("%s: got %v, %v", target, s, err)
		}
	}
}

func TestOnlyTheSourceIsObserved(t *testing.T) {
	var seen []string
	observed := scan.Observe(ctx, scan.Observer{Terminal: func(name string, _ int) { seen = append(seen, name) }})
	Must(ParseScheme(observed, "S -> a/x {y} b", Options{}))
	Must(ParseTransducer(observed, "initial 1\nfinal 1/z\n1 -c/x-> 1", Options{}))
	if want := []string{"a", "b", "c"}; !slices.Equal(seen, want) {
		t.Errorf("got %v, want %v", seen, want)
	}
}

// readsBack fails unless a definition, printed and read with its alphabets known, has the same pairs in the same places.
func readsBack(t interface{ Fatalf(string, ...any) }, d Definition) {
	var o Options
	o.Alphabet, o.Target = d.Alphabets()
	var again Definition
	var err error
	switch d.(type) {
	case *Scheme:
		again, err = ParseScheme(ctx, d.String(), o)
	case *Expr:
		again, err = ParseExpr(ctx, d.String(), o)
	default:
		again, err = ParseTransducer(ctx, d.String(), o)
	}
	if err != nil {
		t.Fatalf("%s: %v", d, err)
	}
	pairs := func(d Definition) []string { return slices.Sorted(slices.Values(d.Scheme().Grammar.Terminals)) }
	if _, isTransducer := d.(*Transducer); !slices.Equal(pairs(again), pairs(d)) || !isTransducer && again.String() != d.String() {
		t.Fatalf("%s reads back as %s", d, again)
	}
}

func TestEverythingReadsBack(t *testing.T) {
	terminal := rapid.SampledFrom([]string{"a", "b", "ab", "e", "p", "s", "-", ">", "/", ",", "{", "}", "|", "'", ":", "=", "^", "2", "+", "(", "X", "if"})
	side := rapid.Custom(func(t *rapid.T) automata.Word { return rapid.SliceOfN(terminal, 0, 3).Draw(t, "side") })
	Check(t, func(t *rapid.T) {
		d := Must(read(drawAny(t)))
		odd := &Transducer{Names: []string{"1"}, Initial: []int{0}, Final: []Final{{0, side.Draw(t, "final")}}}
		for range 3 {
			odd.Arcs = append(odd.Arcs, Arc{Pair: Pair{side.Draw(t, "source"), side.Draw(t, "target")}})
		}
		for _, d := range []Definition{d, d.Inverse(), d.Scheme(), odd, odd.Inverse(), odd.Scheme()} {
			readsBack(t, d)
		}
	})
}

func fuzz(f *testing.F, parse func(text string) (Definition, error), seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		d, err := parse(text)
		if err != nil {
			if scan.Mistakes(err) == nil && !limit.Reached(err) {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		if _, err := parse(d.String()); err != nil && !limit.Reached(err) {
			t.Fatalf("%s: %v", d, err)
		}
		if tr, err := New(small, d); err == nil {
			if _, err := tr.OneValued(small); err != nil && !limit.Reached(err) {
				t.Fatal(err)
			}
		}
	})
}

var small = limit.With(limit.With(limit.With(quick, limit.Power, 200), limit.States, 500), limit.Work, 1<<20)

func FuzzScheme(f *testing.F) {
	fuzz(f, func(text string) (Definition, error) { return ParseScheme(small, text, Options{}) }, "S -> a/x S {y^2} | T*\nT -> 'if'/ε")
}

func FuzzExpr(f *testing.F) {
	fuzz(f, func(text string) (Definition, error) { return ParseExpr(small, text, Options{}) }, "(a/xy | [b] {z})^2..3 // note")
}

func FuzzTransducer(f *testing.F) {
	fuzz(f, func(text string) (Definition, error) { return ParseTransducer(small, text, Options{}) }, "initial 1\nfinal 2/z\n1 -a/x,b/ε-> 2 -ε-> 1")
}

func FuzzTarget(f *testing.F) {
	source := Must(grammar.Parse(ctx, "S -> a S T | ε\nT -> b", grammar.Options{}))
	f.Add("S -> S x T | y\nT -> ε")
	f.Fuzz(func(t *testing.T, text string) {
		s, err := ParseTarget(small, source, text, Options{})
		if err == nil && s.Source().String() != source.String() || err != nil && scan.Mistakes(err) == nil && !limit.Reached(err) {
			t.Fatalf("got %v, %v", s, err)
		}
	})
}
