package grammar_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func drawGrammar(t *rapid.T) *grammar.Grammar {
	return Must(grammar.Parse(ctx, Rules(t), grammar.Options{Alphabet: AB, Syntax: grammar.EBNF}))
}

// generates checks a grammar after printing and reading it.
func generates(t *rapid.T, g *grammar.Grammar, want language) {
	t.Helper()
	if got := derive(Must(grammar.Parse(ctx, g.String(), grammar.Options{}))); !maps.Equal(got, want) {
		t.Fatalf("%s\ngenerates %q, not %q", g, got.sorted(), want.sorted())
	}
}

func TestTransformationsKeepTheLanguageAndReachTheForm(t *testing.T) {
	for form, allowed := range map[grammar.Form]func(kinds string) bool{
		grammar.PlainRules:      func(string) bool { return true },
		grammar.NoEpsilon:       func(kinds string) bool { return kinds != "" },
		grammar.NoCopy:          func(kinds string) bool { return kinds != "N" },
		grammar.NoLeftRecursion: func(string) bool { return true },
		grammar.Chomsky:         func(kinds string) bool { return kinds == "NN" || kinds == "t" },
		grammar.Greibach:        func(kinds string) bool { return strings.TrimRight(kinds, "N") == "t" },
	} {
		t.Run(string(form), func(t *testing.T) {
			Check(t, func(t *rapid.T) {
				g := drawGrammar(t)
				steps, err := grammar.TransformSteps(limit.With(ctx, limit.Items, 5000), g, form)
				if limit.Reached(err) {
					t.Skip()
				}
				made, want := Must(grammar.Transform(ctx, g, form)), derive(g)
				generates(t, made, want)
				if len(steps) > 0 {
					generates(t, steps[rapid.IntRange(0, len(steps)-1).Draw(t, "step")].Grammar, want)
					if last := steps[len(steps)-1].Grammar; last.String() != made.String() {
						t.Fatalf("the steps end in\n%s\nnot\n%s", last, made)
					}
				}
				recursive := slices.ContainsFunc(made.Rules, func(r grammar.Rule) bool { return slices.Contains(r.Right.Symbols(), made.Axiom()) })
				for _, r := range made.Rules {
					symbols, plain := r.Symbols()
					kinds := ""
					for _, symbol := range symbols {
						kinds += map[bool]string{true: "t", false: "N"}[slices.Contains(AB, symbol)]
					}
					if !made.IsBNF() || plain && !allowed(kinds) && (kinds != "" || r.Left != made.Axiom() || recursive) {
						t.Fatalf("%s -> %s is out of form in\n%s", r.Left, r.Right, made)
					}
				}
				if form == grammar.NoLeftRecursion && Must(grammar.LeftRecursion(ctx, Must(grammar.NetOf(ctx, made)))) != nil {
					t.Fatalf("still left-recursive:\n%s", made)
				}
			})
		})
	}
}

func TestCleaningKeepsTheLanguageAndLeavesNothingUseless(t *testing.T) {
	Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		clean := g.Clean()
		generates(t, clean, derive(g))
		used := map[string]bool{}
		var visit func(*grammar.Tree)
		visit = func(node *grammar.Tree) {
			used[node.Symbol] = true
			for _, child := range node.Children {
				visit(child)
			}
		}
		for _, tree := range Must(generator(g).Cover(ctx)) {
			visit(tree)
		}
		for _, name := range g.Nonterminals() {
			if len(used) > 0 && used[name] != slices.Contains(clean.Nonterminals(), name) {
				t.Fatalf("%s in\n%s", name, clean)
			}
		}
	})
}

func TestClosures(t *testing.T) {
	Check(t, func(t *rapid.T) {
		g, h, a := drawGrammar(t), drawGrammar(t), Must(automata.Parse(ctx, Automaton(t), automata.Options{}))
		l, m := derive(g), derive(h)
		generates(t, grammar.Concatenate(g, h), l.times(m))
		either, star, both := maps.Clone(l), language{"": true}, maps.Clone(l)
		maps.Copy(either, m)
		generates(t, grammar.Union(g, h), either)
		for range depth {
			maps.Copy(star, star.times(l))
		}
		generates(t, grammar.Star(g), star)
		maps.DeleteFunc(both, func(word string, _ bool) bool { return !Must(automata.Accepts(ctx, a, letters(word))) })
		product, _, err := grammar.Intersect(ctx, g, a)
		generates(t, Must(product, err), both)
		if product.Clean().String() != product.String() {
			t.Fatalf("not clean:\n%s", product)
		}
	})
}

func TestPushdownAutomataAndGrammarsAgree(t *testing.T) {
	accepted := func(a *pushdown.Automaton) language {
		l := language{}
		for _, word := range Words(AB, depth) {
			if Must(pushdown.Accepts(ctx, a, word)) {
				l[strings.Join(word, "")] = true
			}
		}
		return l
	}
	Check(t, func(t *rapid.T) {
		a := Must(pushdown.Parse(ctx, Pushdown(t), automata.Options{}))
		made, _, err := grammar.FromPushdown(ctx, a)
		generates(t, Must(made, err), accepted(a))
		g := drawGrammar(t)
		generates(t, g, accepted(Must(pushdown.Parse(ctx, Must(grammar.ToPushdown(ctx, g)).String(), automata.Options{}))))
	})
}

func TestManyNullableSymbolsDoNotExplode(t *testing.T) {
	g := Must(grammar.Transform(ctx, parse("S -> (A B)^20\nA -> a | ε\nB -> b | ε"), grammar.NoEpsilon))
	if len(g.Rules) > 200 {
		t.Errorf("%d rules", len(g.Rules))
	}
}

func ExampleTransform() {
	g, _ := grammar.Parse(ctx, "L -> L ',' a | a", grammar.Options{})
	g, _ = grammar.Transform(ctx, g, grammar.NoLeftRecursion)
	fmt.Print(g)
	// Output:
	// L -> a L1 | a
	// L1 -> ',' a L1 | ',' a
}
