package obstacle

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/translation"
)

var ctx = context.Background()

func found(text string) (*translation.Translation, *Obstacle) {
	scheme := Must(translation.ParseScheme(ctx, strings.ReplaceAll(text, ";", "\n"), translation.Options{}))
	t := Must(translation.New(ctx, scheme))
	return t, Must(Find(limit.With(ctx, limit.Search, 400_000), scheme, t))
}

func TestArguments(t *testing.T) {
	const none Argument = -1
	for text, want := range map[string]Argument{
		"S -> a S {a} | b S {b} | ε":                                       Reversal,
		"S -> E s {e} S | O s S {o} | ε;E -> 0 E | 1 O | ε;O -> 0 O | 1 E": IrregularImage,
		"S -> a/x S b/x | ε":                                               Counting,
		"S -> a/x T | ε;T -> S b/x":                                        Counting,
		"S -> a S {a} | X;X -> a/b X b/a | ε":                              Counting,
		"S -> a/x S {y} | ε":                                               IrregularImage,
		"S -> S a/x S {y} | b":                                             Counting,
		"S -> S a | {x} S b | ε":                                           none,
		"S -> a S {a} | ε":                                                 none,
		"S -> a/x S | b S | ε":                                             none,
	} {
		got := none
		if _, o := found(text); o != nil {
			got = o.Argument
		}
		if got != want {
			t.Errorf("%s: got the argument %d, want %d", text, got, want)
		}
	}
}

func TestTheFamilyOfAnObstacleIsInTheTranslation(t *testing.T) {
	Check(t, func(t *rapid.T) {
		// Each terminal of a random grammar becomes a random pair.
		text := regexp.MustCompile(`\b[ab]\b`).ReplaceAllStringFunc(Rules(t)+"S -> a S b", func(string) string {
			return rapid.SampledFrom([]string{"a/x", "b/y", "a/ε", "b/ε", "a/y", "b/xy", "ab/x", "ε/x"}).Draw(t, "pair")
		})
		tr, o := found(text)
		if o == nil {
			return
		}
		if Must(tr.Transducer(ctx)) != nil {
			t.Fatalf("it has both a transducer and %+v", o)
		}
		// Each exponent takes the next of some values.
		expand := func(powers []Power, values map[string][]int) (w automata.Word) {
			for _, p := range powers {
				n := 1
				if p.Exponent != "" {
					n, values[p.Exponent] = values[p.Exponent][0], values[p.Exponent][1:]
				}
				w = append(w, slices.Repeat(p.Word, n)...)
			}
			return w
		}
		even := func() map[string][]int { return map[string][]int{"n": {2, 2}, "m": {1, 1}} }
		if p := (translation.Pair{Source: expand(o.Source, even()), Target: expand(o.Target, even())}); Must(tr.Tree(ctx, p)) == nil {
			t.Fatalf("it lacks %v of %+v", p, o)
		}
		family := o.Source
		if o.Inverse {
			tr, family = Must(tr.Inverse(ctx)), o.Target
		}
		has := func(first, second int) bool {
			return len(Must(tr.Glance(ctx, expand(family, map[string][]int{"n": {first, second}}))).Outputs) > 0
		}
		if o.Argument == Counting && has(20, 0) && has(0, 20) {
			t.Fatalf("unequal exponents stay in the language: %+v", o)
		}
	})
}
