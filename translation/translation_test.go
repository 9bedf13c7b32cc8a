package translation

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

const (
	parity     = "S -> E s/e S | O s/o S | ε;E -> 0 E | 1 O | ε;O -> 0 O | 1 E"
	parityLate = "S -> E s S | ε;E -> 0 E | 1 O | {e};O -> 0 O | 1 E | {o}"
	sorted     = "S -> E s {e} S | O s S {o} | ε;E -> 0 E | 1 O | ε;O -> 0 O | 1 E"
	sortedToo  = "S -> 0 S1 | 1 D | s/e S | ε;S1 -> 0 S1 | 1 D | s/e S;D -> 0 D | 1 S1 | s S {o}"
	mirror     = "S -> a S {a} | b S {b} | ε"
)

func TestTranslateAgreesWithBruteForce(t *testing.T) {
	Check(t, func(t *rapid.T) {
		tr := of(drawAny(t))
		want, ok := brute(tr.definition)
		if !ok {
			return
		}
		listed := map[string]*Image{}
		for _, image := range Must(tr.Images(ctx, 3)) {
			listed[letters(image.Source)] = image
		}
		for _, source := range Words(AB, 3) {
			image, outputs := Must(tr.Translate(ctx, source)), want.outputs(letters(source))
			got := []string{}
			for _, w := range image.Outputs {
				if len(w) <= longestTarget {
					got = append(got, letters(w))
				}
			}
			slices.Sort(got)
			if !image.Infinite && !slices.Equal(got, outputs) || slices.ContainsFunc(got, func(y string) bool { return !slices.Contains(outputs, y) }) {
				t.Fatalf("%v gives %v, want %v", source, got, outputs)
			}
			if many := Must(tr.image(ctx, source, mostTargets)); image.Infinite && !many.More {
				t.Fatalf("%v has only %v", source, many.Outputs)
			}
			if l := listed[letters(source)]; (l != nil) != (len(image.Outputs) > 0) || l != nil && !slices.EqualFunc(l.Outputs, image.Outputs, slices.Equal) {
				t.Fatalf("%v is listed as %v, want %v", source, l, image)
			}
			for _, target := range Words([]string{"x", "y"}, 2) {
				p := Pair{source, target}
				tree := Must(tr.Tree(ctx, p))
				if (tree != nil) != want[[2]string{letters(source), letters(target)}] {
					t.Fatalf("the tree of %v is %v", p, tree)
				}
				if tree == nil {
					continue
				}
				var spelt Pair
				for _, leaf := range pairsAmong(tree.Frontier()) {
					spelt = Pair{append(spelt.Source, leaf.Source...), append(spelt.Target, leaf.Target...)}
				}
				if spelt.symbol() != p.symbol() {
					t.Fatalf("the tree of %v spells %v", p, spelt)
				}
				if !Must(Must(tr.Inverse(ctx)).Has(ctx, p.inverse())) {
					t.Fatalf("the inverse lacks %v", p.inverse())
				}
			}
		}
	})
}

// Different parts can add up to one output, which must not crowd out the next.
func TestTheFirstOutputsOfCommutingParts(t *testing.T) {
	image := Must(of("S -> A*;A -> a/x | a").Glance(ctx, word("aaaa")))
	if len(image.Outputs) != 5 || image.More || letters(image.Outputs[4]) != "xxxx" {
		t.Errorf("got %+v", image)
	}
}

// quick makes the searches of a property test short.
var quick = limit.With(ctx, limit.Search, 400_000)

func TestOneValuedAgreesWithBruteForce(t *testing.T) {
	Check(t, func(t *rapid.T) {
		tr := of(drawAny(t))
		v := Must(tr.OneValued(quick))
		if v.Witness != nil && len(Must(tr.image(ctx, v.Witness.Source, 2)).Outputs) < 2 {
			t.Fatalf("%v is no witness", v.Witness)
		}
		if Must(tr.flat(quick)) != nil && v.Witness == nil && v.Proof == NoProof {
			t.Fatal("the test on a transducer is not exact")
		}
		for _, source := range Words(AB, 5) {
			if (v.Witness == nil || len(source) < min(len(v.Witness.Source), 3)) && len(Must(tr.image(ctx, source, 2)).Outputs) > 1 {
				t.Fatalf("%v has two outputs, against %+v", source, v)
			}
		}
	})
}

func TestCompareAgreesWithBruteForce(t *testing.T) {
	Check(t, func(t *rapid.T) {
		first, second := drawAny(t), ""
		// A small change often leaves the same translation, or the same source grammar.
		if i := rapid.IntRange(0, len(operands)).Draw(t, "changed"); i < len(operands) {
			second = strings.Replace(first, operands[i], rapid.SampledFrom(operands).Draw(t, "to"), 1)
		} else {
			second = drawAny(t)
		}
		a, b := of(first), of(second)
		c := Must(Compare(quick, a, b))
		for p, in := range map[*Pair]*Translation{c.OnlyFirst: a, c.OnlySecond: b} {
			if p != nil && (Must(a.Has(ctx, *p)) != (in == a) || Must(b.Has(ctx, *p)) != (in == b)) {
				t.Fatalf("%v is no difference", p)
			}
		}
		x, okX := brute(a.definition)
		y, okY := brute(b.definition)
		for _, side := range []struct {
			in, out relation
			found   *Pair
		}{{x, y, c.OnlyFirst}, {y, x, c.OnlySecond}} {
			for p := range side.in {
				if !okX || !okY || side.out[p] {
					continue
				}
				searched := len(p[0]) <= c.CheckedUpTo
				if side.found == nil && (c.Proof != NoProof || searched) || c.Shortest && len(p[0]) < len(c.Earliest().Source) {
					t.Fatalf("%v was missed: %+v", p, c)
				}
			}
		}
	})
}

func TestTransducerKeepsTheTranslation(t *testing.T) {
	Check(t, func(t *rapid.T) {
		tr := of(drawAny(t))
		m := Must(tr.Transducer(quick))
		if m == nil {
			return
		}
		same := of(m.String())
		for _, source := range Words(AB, 4) {
			if want, got := Must(tr.image(ctx, source, 5)), Must(same.image(ctx, source, 5)); !slices.EqualFunc(want.Outputs, got.Outputs, slices.Equal) {
				t.Fatalf("%v\ngives %v, want %v", m, got, want)
			}
		}
	})
}

func TestClasses(t *testing.T) {
	for _, c := range []struct {
		text                 string
		oneValued, injective bool
		k                    int    // of the ELL translator, or 0
		finite               string // its transducer: "deterministic", "yes" or "no"
	}{
		{parity, true, false, 0, "deterministic"},
		{parityLate, true, false, 1, "deterministic"},
		{sorted, true, false, 0, "no"},
		{mirror, true, true, 1, "no"},
		{"S -> S a | {x} S b | ε", true, false, 0, "no"}, // finite-state, but its form hides that
		{"S -> a S {a} | ε", true, true, 1, "no"},
		{"S -> a/x S b/x | ε", true, true, 1, "no"},
		{"S -> a S {a} | X;X -> a/b X b/a | ε", true, true, 0, "no"},
		{"S -> a/x S {y} | ε", true, true, 1, "no"},
		{"S -> a/x b | a/y c", true, true, 2, "deterministic"},
		{"S -> ab/x c | a b d/y", true, true, 3, "deterministic"},
		{"(a/x a/x)* | a/y (a/y a/y)*", true, true, 0, "yes"},
		{"(a/x | a/y)*", false, true, 0, "yes"},
		{"S -> {x} S | a", false, true, 0, "yes"},
		{"S -> S a/x S {y} | b", false, true, 0, "no"},
	} {
		tr := of(c.text)
		v, inverse, translator := Must(tr.OneValued(ctx)), Must(Must(tr.Inverse(ctx)).OneValued(ctx)), Must(tr.Translator(ctx))
		k, finite := 0, "no"
		if translator.Exists() {
			k = translator.Guides.K
		}
		switch m := Must(tr.Transducer(ctx)); {
		case m != nil && m.Choice() == nil:
			finite = "deterministic"
		case m != nil:
			finite = "yes"
		}
		if (v.Witness == nil) != c.oneValued || (inverse.Witness == nil) != c.injective || k != c.k || finite != c.finite {
			t.Errorf("%s: one-valued %+v, injective %+v, k = %d, finite-state %s", c.text, v, inverse, k, finite)
		}
	}
}

func TestCompare(t *testing.T) {
	for _, c := range []struct {
		a, b   string
		proof  Proof
		source string // of the shortest difference, or "none"
	}{
		{parity, parityLate, FiniteState, "none"},
		{parity, "((0* 1 0* 1)* 0* (s/e | 1 0* s/o))*", FiniteState, "none"},
		{parity, sorted, NoProof, "1ss"},
		{sorted, sortedToo, NoProof, "none"},
		{sorted, "A -> ε | {e} B s A | C s A {o};B -> ε | 1 C | 0 B;C -> 1 B | 0 C", SameSource, "none"},
		{"S -> a/x S b | ε", "T -> a T b/x | ε", SameSource, "none"},
		{"S -> a/xy S b/x | {x}", "S -> a/x S b/x | {x}", NoProof, "ab"},
		{"S -> a/x S b | a/y S b | ε", "T -> a ({y} | {x}) T b | ε", SameRules, "none"},
		{"(a/x)*", "(a/x)^0..40", FiniteState, strings.Repeat("a", 41)},
		{"(a/x)* | b", "(a/x)^0..40 | (a/x)^42 (a/x)* | (a/y)^41 | b", NoProof, strings.Repeat("a", 41)},
		{mirror, "S -> a S {a} | b S {b} | ε | b^14", NoProof, strings.Repeat("b", 14)},
		{"S -> {x} S | a", "a {x}^0..3", NoProof, "a"},
		{"S -> {x} S | a", "a {x}^0..20", NoProof, "a"},
		{"(a/x | a/y)*", "(a/x|a/y)* a/x (a/x|a/y)* | (a/y)^0..3 | (a/y)^5 (a/y)*", NoProof, "aaaa"},
		{"(a/x | a/y)*", "(a/x|a/y)* a/x (a/x|a/y)* | (a/y)^0..49 | (a/y)^51 (a/y)*", NoProof, strings.Repeat("a", 50)},
		{"a/ε (ε/x)*", "a (ε/x)^0..12 | a (ε/x)^14 (ε/x)*", NoProof, "a"},
		{"a/ε (ε/x)*", "(ε/x)* a", NoProof, "none"},
		{"S -> a/x S b | a/y S b | ε", "S -> a/x T b | a/y S b | ε;T -> a/x T b | a/y T b | ε", SameRules, "none"},
		{"S -> a S b X | ε;X -> {x} X | ε", "S -> a S b | a Y b | ε;Y -> a Y b | {x}^0..20 | {x}^22 {x}*", NoProof, "ab"},
	} {
		got, source := Must(Compare(ctx, of(c.a), of(c.b))), "none"
		if p := got.Earliest(); p != nil {
			source = letters(p.Source)
		}
		if got.Proof != c.proof || source != c.source {
			t.Errorf("%s against %s: differs on %s, %+v", c.a, c.b, source, got)
		}
	}
}

func TestCheckedUpToCountsOnlyWholeSets(t *testing.T) {
	for _, c := range []struct {
		a, b      string
		checked   int
		truncated bool
	}{
		{"(a/x | a/y)*", "(({x} | {y}) a)*", deepest, false},
		{"S -> {x} S {y} | aaa", "S -> {x} S {y} | aaa {xy} | aaa", 2, true},
		{"S -> {x} S {y} | ε", "S -> {x} S {y} | {xy} | ε", -1, true},
	} {
		if got := Must(Compare(ctx, of(c.a), of(c.b))); got.Earliest() != nil || got.CheckedUpTo != c.checked || got.Truncated != c.truncated {
			t.Errorf("%s against %s: %+v", c.a, c.b, got)
		}
	}
}

func TestOutputSetAgreesWithBruteForce(t *testing.T) {
	Check(t, func(t *rapid.T) {
		tr := of(drawAny(t))
		want, ok := brute(tr.definition)
		for _, source := range Words(AB, 3) {
			set, err := tr.outputSet(ctx, textOf(source), limit.NewMeter(ctx, limit.Work))
			if !ok || errors.Is(err, errBothSides) {
				continue
			}
			for _, target := range Words([]string{"x", "y"}, longestTarget) {
				if got := Must(automata.Accepts(ctx, set, target)); got != want[[2]string{letters(source), letters(target)}] {
					t.Fatalf("%v has the output %v: %v", source, target, got)
				}
			}
		}
	})
}

func TestLimits(t *testing.T) {
	if _, err := of(mirror).Translate(limit.With(ctx, limit.Items, 50_000), word(strings.Repeat("ab", 500))); err != nil {
		t.Errorf("right recursion is not linear: %v", err)
	}
	if _, err := of("(a/x | a/y)*").Translate(limit.With(ctx, limit.Strings, 100), word("aaaaaaaa")); !limit.Reached(err) {
		t.Errorf("256 outputs: %v", err)
	}
	if _, err := of(mirror).Images(limit.With(ctx, limit.Strings, 100), 1<<30); !limit.Reached(err) {
		t.Errorf("every pair: %v", err)
	}
}

func BenchmarkCompare(b *testing.B) {
	for _, c := range [][3]string{{"finite", parity, parityLate}, {"searched", sorted, sortedToo}, {"wrong", parity, sorted}} {
		want := of(c[1])
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				Must(Compare(ctx, want, of(c[2])))
			}
		})
	}
}
