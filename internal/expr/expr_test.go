package expr

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/internal/testkit"
)

func value(text string) (Value, error) { return ParseValue(context.Background(), scan.New(text)) }

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"0.1 + 0.2": "0.3", "1/3 + 1/3": "2/3", "2^-2": "0.25", "-2^2": "-4", "2^3^2": "512", "2^-1*4": "2", "010": "10",
		"2^64": "18446744073709551616", "2^64 - 2^64 + 1 == 1": "true", "(-1)^(10^30)": "1", "2³": "8", "3 × 4 − 2 · 5": "2",
		"-1 mod 3": "2", "-7 div 2": "-4", "ceil(1.5) + floor(-1.5)": "0", "min(∞, 3)": "3", "∞ + 1": "∞", "1/∞": "0", "max({1, 5})": "5",
		"5 > 3 >= 3": "true", "5 > 3 > 3": "false", "(1 < 2) == true": "true", "not 1 = 2 AND odd(3)": "true", "false and 1/0 > 1": "false",
		"false => false": "true", "true xor true": "false", "1 ≤ 2 ∧ ¬(1 ≠ 1)": "true",
		"if 1 > 2 then 1 elsif true then 2 else 3 endif": "2", "false ? 1 : true ? 2 : 3": "2",
		`"a" · 'b' ++ itos(12)`: `"ab12"`, `reverse("ab"^2)`: `"baba"`, `count("aaa", "aa")`: "2", `|"abb"|_b + |-2|`: "4", `len(ε)`: "0", `stoi("-12")`: "-12",
		"[1] ++ [2, 3]": "[1, 2, 3]", "([1] ++ [2])[1]": "2", "{2, 1} ∪ {2, 3}": "{1, 2, 3}", "{1, 2} ∩ {2} ⊂ {1, 2}": "true", "{1, 2} - {1}": "{2}",
		"3 not in {1}": "true", "{b: 1, a: 2} ++ {b: 3}": `{"a": 2, "b": 3}`, "get({}, a, 0) + {a: 1}[a]": "1", "{a: 1} - {a} == ∅": "true", "keys({a: 1})": `{"a"}`,
	} {
		got, err := value(text)
		if err != nil || got.String() != want {
			t.Errorf("%s = %v, %v; want %s", text, got, err, want)
		}
		if again, err := value(want); err != nil || !Equal(again, got) {
			t.Errorf("%s does not read back: %v, %v", want, again, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"1 +": "1:4: a value is missing", "(1": "1:3: ) is missing", "1 2": "1:3: an operator is missing", "2n": "product with *",
		"mx(1)": "did you mean max?", "len(1, 2)": "given 2 arguments", `"a`: "never closed", "if true then 1": "else is missing",
		"1/0": "division by zero", "∞ - ∞": "no value", "1 + true": "+ cannot take a number (1) and a boolean (true)", "2^0.5": "not an integer",
		"1 and true": "true or false is needed", "{a: 1}[b]": `no key "b"`, "{1: 2, 3}": ": is missing",
		"9^9^9": "value-size", `"ab"^200000`: "value-size", strings.Repeat("(", 5000): "nesting", strings.Repeat("1+", 5000) + "1": "nesting",
	} {
		if _, err := value(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: %v; want %s", text, err, want)
		}
	}
}

func TestDialect(t *testing.T) {
	twice := unary(func(v Value) Value { return ListOf(v, v) })
	e, err := Parse(t.Context(), scan.New("twice(2n + k.1 - n)"), Dialect{Coefficients: true, Functions: map[string]Function{"twice": twice}})
	if err != nil {
		t.Fatal(err)
	}
	if got := e.Variables(); len(got) != 2 || got[0] != (Variable{"n", 7}) || got[1].Name != "k.1" {
		t.Errorf("variables %v", got)
	}
	if v, err := NewMachine(t.Context()).Eval(e, []Value{Int(3), Int(1)}); err != nil || v.String() != "[4, 4]" {
		t.Errorf("got %v, %v", v, err)
	}
	if _, err := Parse(t.Context(), scan.New("y = 0"), Dialect{Assigned: true}); err == nil {
		t.Error("x = y = 0 was accepted")
	}
}

// The fast path must agree with math/big, above all where int64 overflows.
func TestArithmeticAgreesWithBig(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	random := func() *big.Rat {
		part := func() int64 { return 1<<[]int{0, 2, 30, 31, 32, 62}[r.IntN(6)] + r.Int64N(3) - 1 }
		return big.NewRat(part()*int64(1-2*r.IntN(2)), max(1, part()*int64(r.IntN(2))))
	}
	for range 5000 {
		x, y := random(), random()
		check := func(f func(a, b Value) (Value, error), want *big.Rat) {
			if got, err := f(Rat(x), Rat(y)); err != nil || !Equal(got, Rat(want)) {
				t.Fatalf("%v, %v: got %v, %v; want %v", x, y, got, err, want)
			}
		}
		check(add, new(big.Rat).Add(x, y))
		check(subtract, new(big.Rat).Sub(x, y))
		check(multiply, new(big.Rat).Mul(x, y))
		if y.Sign() != 0 {
			q := new(big.Rat).Quo(x, y)
			check(divide, q)
			check(quotient, new(big.Rat).SetInt(new(big.Int).Div(q.Num(), q.Denom())))
		}
		if Compare(Rat(x), Rat(y)) != x.Cmp(y) {
			t.Fatalf("%v and %v are ordered wrongly", x, y)
		}
	}
}

func FuzzPrintThenParse(f *testing.F) {
	for _, seed := range []string{"a - (b - c) * -d^2", "not (a < b <= c) or x ∈ {1: [2]}", "(if a then b else c)[0] + |x|", `c ? "\"" : (a => b) => c`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := limit.With(limit.With(t.Context(), limit.ValueSize, 1000), limit.Work, 100_000)
		e, err := Parse(ctx, scan.New(text), Dialect{})
		if err != nil {
			return
		}
		again, err := Parse(ctx, scan.New(e.String()), Dialect{})
		if err != nil || again.String() != e.String() {
			t.Fatalf("%q prints as %q, which reads as %v, %v", text, e, again, err)
		}
		v, err1 := ParseValue(ctx, scan.New(text))
		w, err2 := ParseValue(ctx, scan.New(e.String()))
		if (err1 == nil) != (err2 == nil) || err1 == nil && !Equal(v, w) {
			t.Fatalf("%q is %v, but %q is %v", text, v, e, w)
		}
	})
}

// A value that grows at each node of a list must reach a limit long before it fills the memory, unless it shares its parts.
func TestGrowingValuesAreMetered(t *testing.T) {
	const steps = 20_000
	ctx := limit.With(limit.With(t.Context(), limit.Items, 1_000_000), limit.Work, 20_000_000)
	for _, c := range []struct {
		start, step string
		fits        bool
	}{
		{"{}", "v ∪ {n}", false},
		{"{}", "v ++ {n: n}", false},
		{"{0: {}}", "{0: v[0] ∪ {n}}", false},
		{"[]", "reverse(v ++ [n])", false},
		{"[0]", "v ++ [n + v[0]]", false},
		{`""`, `reverse(v ++ itos(n))`, false},
		{"0", "v + 1 / n", false},
		{"[]", "v ++ [n]", true},
		{`""`, `v ++ itos(n)`, true},
		{"[0]^5000", "v ++ []^n", true},
		{"{1, 2}", "n ∈ {1, 2, 3} ? v : v ∪ {}", true},
	} {
		e, _ := Parse(ctx, scan.New(c.step), Dialect{})
		v, err := ParseValue(ctx, scan.New(c.start))
		for n, m := 1, NewMachine(ctx); n <= steps && err == nil; n++ {
			args := []Value{v, Int(n)}
			if e.Variables()[0].Name == "n" {
				args[0], args[1] = args[1], args[0]
			}
			v, err = m.Eval(e, args)
		}
		if c.fits && err != nil || !c.fits && !limit.Reached(err) {
			t.Errorf("%s: %v", c.step, err)
		}
	}
}

func TestOccurrencesAgreeWithTryingEveryPlace(t *testing.T) {
	for _, text := range testkit.Words([]string{"a", "b"}, 8) {
		for _, piece := range testkit.Words([]string{"a", "b"}, 4)[1:] {
			want := 0
			for i := 0; i+len(piece) <= len(text); i++ {
				if slices.Equal(text[i:i+len(piece)], piece) {
					want++
				}
			}
			if got := occurrences(strings.Join(text, ""), strings.Join(piece, "")); got != want {
				t.Fatalf("%v in %v: got %d, want %d", piece, text, got, want)
			}
		}
	}
}
