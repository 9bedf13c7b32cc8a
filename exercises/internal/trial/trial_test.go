package trial

import (
	"context"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/attr"
	. "github.com/flc-workbench/flc/internal/testkit"
)

const (
	discount = `right pv: L
left d, tv: L
left ftp: S
lexical v: i
S -> L
  pv1 = 0; ftp0 = tv1 - d1
L -> i L
  pv2 = pv0 + v1; tv0 = tv2 + v1
  if pv0 + v1 <= 100 then d0 = d2 + v1 * 0.03 else d0 = d2 + v1 * 0.05 endif
L -> i
  d0 = v1 * (v1 + pv0 <= 100 ? 0.03 : 0.05); tv0 = v1`
	sublists = `left l: A
right n: X
left e: X, S
S -> X
  n1 = 0; e0 = e1
X -> A X
  n2 = n0 + 1; e0 = l1 == n0 and e2
X -> ε
  e0 = true
A -> a A
  l0 = l2 + 1
A -> b
  l0 = 0`
	thirds = `left x: A
left y: B
left z: C
left ok, n: S
S -> A B C
  ok0 = x1 == y2 and y2 == z3; n0 = x1 + y2 + z3
A -> a A
  x0 = x2 + 1
A -> ε
  x0 = 0
B -> B b
  y0 = y1 + 1
B -> ε
  y0 = 0
C -> c C
  z0 = z2 + 1
C -> ε
  z0 = 0`
	capped = `left n: L
left ok: S
S -> L
  ok0 = n1 <= 150
L -> a L | b L
  n0 = n2 + 1
L -> ε
  n0 = 0`
	names = `token id = /[a-z]+/
lexical on: f
left seen, ok: L
L -> id f L
  seen0 = if on2 then seen3 ∪ {text1} else seen3; ok0 = ok3 and text1 ∉ seen3
L -> ε
  seen0 = {}; ok0 = true`
)

func read(text string) *attr.Grammar {
	return Must(attr.Parse(context.Background(), text, attr.Options{}))
}

func TestMutants(t *testing.T) {
	suites := map[string]*Suite{}
	for _, c := range []struct{ grammar, old, changed, differs string }{
		{discount, "tv1 - d1", "-(d1 - tv1)", ""},
		{discount, "pv0 + v1 <= 100", "not pv0 > 100 and v1 <= 100 - pv0", ""}, // right, since no price is negative
		{discount, "v1 + pv0 <= 100", "v1 + pv0 < 100", "S(L(i))"},
		{discount, "pv0 + v1 <= 100", "pv0 + v1 < 100", "S(L(i L(i)))"},
		{discount, "pv0 + v1 <= 100", "pv0 + v1 < 101", "S(L(i L(i)))"},
		{discount, "pv2 = pv0 + v1", "pv2 = v1", "S(L(i L(i L(i))))"},
		{discount, "tv0 = v1", "tv0 = v1 == 777 ? 0 : v1", "S(L(i))"},
		{discount, "tv0 = v1", "tv0 = v1 * v1 / v1", "S(L(i))"},
		{sublists, "l1 == n0 and e2", "e2 ? l1 - n0 == 0 : false", ""},
		{sublists, "e0 = true", "e0 = false", "S(X(ε))"},
		{sublists, "l1 == n0", "l1 >= n0", "S(X(A(a A(b)) X(ε)))"},
		{sublists, "n0 + 1", "n0 * n0 + 1", "S(X(A(b) X(A(a A(b)) X(A(a A(a A(b))) X(A(a A(a A(a A(b)))) X(ε))))))"},
		{sublists, "n0 + 1", "min(n0 + 1, 4)", "S(X("},
		{sublists, "l1 == n0 and", "(l1 == n0 or n0 > 3) and", "S(X(A(b) X(A(a A(b)) X(A(a A(a A(b))) X(A(a A(a A(a A(b)))) X(A("},
		{sublists, "l1 == n0 and", "(l1 == n0 or n0 > 1 + 1 + 1) and", "S(X("},
		{sublists, "l1 == n0 and", "(l1 == n0 or n0 == 23) and", "S(X("},
		{sublists, "l1 == n0 and", "(l1 == n0 or n0 == 2 and l1 == 17) and", "S(X("},
		{sublists, "l1 == n0 and", "(l1 == n0 or l1 == 30) and", "S(X("},
		{sublists, "l2 + 1", "min(l2 + 1, 9)", "S(X("},
		{sublists, "l2 + 1", "min(l2 + 1, 50)", "S(X("},
		{sublists, "n0 + 1", "(n0 + 1) mod 16", "S(X("},
		{sublists, "n0 + 1", "(n0 + 1) mod 100", "S(X("},
		{sublists, "n0 + 1", "n0 + 17 - 16", ""},
		{thirds, "x1 == y2 and", "x1 mod 40 == y2 mod 40 and", "S("},
		{thirds, "y2 == z3", "(y2 == z3 or y2 > 25)", "S("},
		{thirds, "y2 == z3", "y2 == z3 and z3 != 33", "S("},
		{capped, "n1 <= 150", "n1 < 150", "S("},
		{capped, "n1 <= 150", "n1 <= 150 or n1 == 1000", "S("},
		{capped, "n1 <= 150", "n1 < 151", ""},
		{names, "ok3 and text1 ∉ seen3", "not (text1 ∈ seen3) and ok3", ""},
		{names, "ok3 and text1", "text1", "L(id f L(id f L(id f L(ε))))"},
	} {
		if suites[c.grammar] == nil {
			suites[c.grammar] = Must(New(t.Context(), read(c.grammar), nil))
		}
		o, got := Must(suites[c.grammar].Try(t.Context(), read(strings.Replace(c.grammar, c.old, c.changed, 1)))), ""
		if o.Difference != nil {
			got = strings.ReplaceAll(o.Difference.Tree.String(), "'", "")
		}
		if (got == "") != (c.differs == "") || !strings.HasPrefix(got, c.differs) || (o.Closeness == 1) != (got == "") {
			t.Errorf("%s: differs on %q with closeness %v; want %q", c.changed, got, o.Closeness, c.differs)
		}
	}
}

func TestConstantIsWorthNothing(t *testing.T) {
	s := Must(New(t.Context(), read(sublists), nil))
	for _, constant := range []string{"e0 = true", "e0 = false"} {
		if o := Must(s.Try(t.Context(), read(strings.Replace(sublists, "e0 = e1", constant, 1)))); o.Closeness != 0 || o.Varies {
			t.Errorf("%s: %+v", constant, o)
		}
	}
}

func TestLargeDifferenceIsShrunk(t *testing.T) {
	const length = "left n: L\nL -> a L | b L | c L\n  n0 = n2 + 1\nL -> ε\n  n0 = 0"
	o := Must(Must(New(t.Context(), read(length), nil)).Try(t.Context(), read(strings.Replace(length, "n2 + 1", "min(n2 + 1, 20)", 1))))
	if got := len(o.Difference.Tree.Frontier()); got != 21 {
		t.Errorf("the difference has %d letters", got)
	}
}

func TestRareDifferenceIsTheLowestRung(t *testing.T) {
	o := Must(Must(New(t.Context(), read(sublists), nil)).Try(t.Context(), read(strings.Replace(sublists, "l2 + 1", "min(l2 + 1, 9)", 1))))
	if got := strings.Count(strings.Join(o.Difference.Tree.Frontier(), ""), "b"); got != 11 {
		t.Errorf("the difference has %d sublists", got)
	}
}

func BenchmarkTry(b *testing.B) {
	for name, text := range map[string]string{"discount": discount, "sublists": sublists} {
		b.Run(name+"/suite", func(b *testing.B) {
			for b.Loop() {
				Must(New(b.Context(), read(text), nil))
			}
		})
		b.Run(name+"/answer", func(b *testing.B) {
			s := Must(New(b.Context(), read(text), nil))
			for b.Loop() {
				Must(s.Try(b.Context(), read(text)))
			}
		})
	}
}
