package grammar_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func generator(g *grammar.Grammar) *grammar.Generator {
	return Must(grammar.NewGenerator(ctx, Must(grammar.NetOf(ctx, g))))
}

func joined(words []automata.Word) (list []string) {
	for _, w := range words {
		list = append(list, strings.Join(w, ""))
	}
	return list
}

func TestSentencesAgreeWithDerivation(t *testing.T) {
	Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		n, want := Must(grammar.NetOf(ctx, g)), derive(g).sorted()
		if got := joined(Must(grammar.Strings(ctx, n, depth, -1))); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
		if got := joined(Must(grammar.Strings(ctx, n, -1, len(want)+1))); !slices.Equal(got[:len(want)], want) {
			t.Fatalf("by count: got %q, want %q", got, want)
		}
	})
}

// replay walks a tree through the machines. It notes each arc and exit, and returns the number of nodes.
func replay(t *rapid.T, n *grammar.Net, tree *grammar.Tree, used map[[2]int]bool) int {
	if tree.Terminal {
		return 1
	}
	q, nodes := n.Machines[slices.IndexFunc(n.Machines, func(m grammar.Machine) bool { return m.Name == tree.Symbol })].Initial, 1
	for _, child := range tree.Children {
		arc := n.States[q].Arcs[slices.IndexFunc(n.States[q].Arcs, func(arc grammar.Arc) bool { return n.SymbolName(arc.Symbol) == child.Symbol })]
		used[[2]int{q, arc.Symbol}], q, nodes = true, arc.To, nodes+replay(t, n, child, used)
	}
	if used[[2]int{q, -1}] = true; !n.States[q].Final {
		t.Fatalf("%s is not complete", tree)
	}
	return nodes
}

func TestGeneratedTrees(t *testing.T) {
	Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		n, gen, covered := Must(grammar.NetOf(ctx, g)), generator(g), map[[2]int]bool{}
		for _, tree := range Must(gen.Cover(ctx)) {
			replay(t, n, tree, covered)
		}
		count, largest, listed := len(covered), 0, map[string]bool{}
		for _, tree := range Must(gen.Smallest(ctx, 30)) {
			size := replay(t, n, tree, covered)
			if size < largest || listed[tree.String()] {
				t.Fatalf("%s is out of order or repeated", tree)
			}
			largest, listed[tree.String()] = size, true
		}
		for _, tree := range Must(gen.Pumped(ctx, 3)) {
			if replay(t, n, tree, covered) < 4 {
				t.Fatalf("%s repeats nothing three times", tree)
			}
		}
		source := rand.New(rand.NewPCG(1, 2))
		for size := 0; size < 30 && count > 0; size++ {
			tree := Must(gen.Random(ctx, source, size))
			if (replay(t, n, tree, covered) < largest || len(listed) < 30) && !listed[tree.String()] {
				t.Fatalf("%s is missing from the smallest trees", tree)
			}
		}
		if len(covered) > count {
			t.Fatal("the cover missed an arc")
		}
		if want := derive(g).sorted(); len(want) > 0 && len(Must(gen.Shortest(ctx)).Frontier()) != len(want[0]) {
			t.Fatalf("the shortest sentence is %q", want[0])
		}
	})
}

func TestAutomatonOfAGrammarWithoutSelfEmbedding(t *testing.T) {
	Check(t, func(t *rapid.T) {
		g := drawGrammar(t)
		a, err := grammar.Automaton(ctx, Must(grammar.NetOf(ctx, g)))
		if errors.Is(err, grammar.ErrSelfEmbedding) {
			return
		}
		if got, want := joined(Must(automata.Strings(ctx, a.Over(AB), depth, -1))), derive(g).sorted(); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestKindsOfRecursion(t *testing.T) {
	for text, want := range map[string]string{
		"S -> a S b | ε":                        "[] [S]",
		"S -> a S | S b | c":                    "[S] [S]",
		"S -> E S E | a\nE -> ε":                "[S] []",
		"S -> a S E | a\nE -> ε":                "[] []",
		"S -> a S X | a\nX -> X b":              "[X] []",
		"S -> A B\nA -> A a | a\nB -> b B | b":  "[A] []",
		"S -> a A | c\nA -> B b\nB -> [a] S":    "[] [S A B]",
		"S -> [a] A | c\nA -> B\nB -> b* S | c": "[S A B] []",
		"S -> (a S)*":                           "[] [S]",
	} {
		n := Must(grammar.NetOf(ctx, parse(text)))
		if got := fmt.Sprint(Must(grammar.LeftRecursion(ctx, n)), Must(grammar.SelfEmbedding(ctx, n))); got != want {
			t.Errorf("%s\nis left-recursive and self-embedding in %s, want %s", text, got, want)
		}
	}
}

func ExampleGenerator() {
	g, _ := grammar.Parse(ctx, "S -> a S b | c", grammar.Options{})
	net, _ := grammar.NetOf(ctx, g)
	generator, _ := grammar.NewGenerator(ctx, net)
	fmt.Println(generator.Smallest(ctx, 2))
	// Output: [S(c) S(a S(c) b)] <nil>
}
