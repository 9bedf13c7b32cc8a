package earley_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func netOf(rules string) *grammar.Net {
	return testkit.Must(grammar.NetOf(ctx, testkit.Must(grammar.Parse(ctx, rules, grammar.Options{}))))
}

func word(text string) automata.Word {
	return testkit.Must(automata.ParseWord(ctx, text, automata.Options{}))
}

func randomNet(t *rapid.T) *grammar.Net {
	n, _, err := grammar.ParseNet(ctx, testkit.Net(t), automata.Options{Alphabet: testkit.AB})
	return testkit.Must(n, err)
}

// derivations counts the trees of a string from the definition, by their height.
// It returns -1 if the count is still growing past the height of any tree without a repeat.
func derivations(n *grammar.Net, w automata.Word) float64 {
	const huge = 1e15
	size := len(w) + 1
	counts := make([]float64, len(n.States)*size*size)
	at := func(q, i, j int) *float64 { return &counts[(q*size+i)*size+j] }
	rounds, halfway := (len(n.States)+1)*size, 0.0
	for round, changed := 0, true; changed && round < 3*rounds; round++ {
		changed = false
		for q, s := range n.States {
			for i := range size {
				for j := i; j < size; j++ {
					sum := 0.0
					if s.Final && i == j {
						sum++
					}
					for _, a := range s.Arcs {
						m, isCall := n.Callee(a.Symbol)
						if !isCall && i < j && w[i] == n.Terminals[a.Symbol] {
							sum += *at(a.To, i+1, j)
						}
						for mid := i; isCall && mid <= j; mid++ {
							sum += *at(n.Machines[m].Initial, i, mid) * *at(a.To, mid, j)
						}
					}
					sum = min(sum, huge)
					changed, *at(q, i, j) = changed || sum != *at(q, i, j), sum
				}
			}
		}
		if round <= rounds {
			halfway = *at(0, 0, len(w))
		}
	}
	if halfway == huge || halfway != *at(0, 0, len(w)) {
		return -1
	}
	return halfway
}

// textbook builds the vector by the three rules, until nothing changes.
func textbook(n *grammar.Net, w automata.Word) []map[[2]int]bool {
	vector := []map[[2]int]bool{{{0, 0}: true}}
	for i := 0; i <= len(w); i++ {
		e, next := vector[i], map[[2]int]bool{}
		for size := -1; size != len(e); {
			size = len(e)
			for p := range maps.Clone(e) {
				s := n.States[p[0]]
				for _, a := range s.Arcs {
					if m, isCall := n.Callee(a.Symbol); isCall {
						e[[2]int{n.Machines[m].Initial, i}] = true
					} else if i < len(w) && n.Terminals[a.Symbol] == w[i] {
						next[[2]int{a.To, p[1]}] = true
					}
				}
				for caller := range maps.Clone(vector[p[1]]) {
					if to, ok := n.Next(caller[0], len(n.Terminals)+s.Machine); ok && s.Final {
						e[[2]int{to, caller[1]}] = true
					}
				}
			}
		}
		vector = append(vector, next)
	}
	return vector[:len(w)+1]
}

func TestVectorIsTheTextbooks(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := randomNet(t)
		for _, w := range testkit.Words(testkit.AB, 4)[15:] {
			v := testkit.Must(earley.Parse(ctx, n, w))
			for i, want := range textbook(n, w) {
				got := map[[2]int]bool{}
				for _, p := range v.Element(i) {
					got[[2]int{p.State, p.Pointer}] = true
				}
				if !maps.Equal(got, want) || len(v.Element(i)) != len(want) {
					t.Fatalf("element %d of %v is %v, want %v", i, w, v.Element(i), want)
				}
				if slices.Contains(v.Prefixes(), i) != testkit.Must(earley.Accepts(ctx, n, w[:i])) {
					t.Fatalf("the prefixes of %v are %v", w, v.Prefixes())
				}
			}
		}
	})
}

func TestTreesAgreeWithDerivations(t *testing.T) {
	const most = 12
	testkit.Check(t, func(t *rapid.T) {
		n := randomNet(t)
		for _, w := range testkit.Words(testkit.AB, 4) {
			want, v := derivations(n, w), testkit.Must(earley.Parse(ctx, n, w))
			got := -1.0
			if count := testkit.Must(v.Count(ctx)); count != nil {
				got, _ = count.Float64()
			}
			if got != want || testkit.Must(earley.Accepts(ctx, n, w)) != (want != 0) {
				t.Fatalf("%v has %v trees, want %v", w, got, want)
			}
			if want < 0 {
				want = most
			}
			seen, size := map[string]bool{}, 0
			for _, tree := range testkit.Must(v.Trees(ctx, most)) {
				if n.Misfit(tree) != nil || tree.Symbol != "S" || !slices.Equal(tree.Frontier(), w) || seen[tree.String()] || tree.Size() < size {
					t.Fatalf("%v: the tree %v is wrong, repeated or out of order", w, tree)
				}
				seen[tree.String()], size = true, tree.Size()
			}
			if len(seen) != int(min(want, most)) {
				t.Fatalf("%v: %d trees are listed of %v", w, len(seen), want)
			}
		}
	})
}

func TestCounts(t *testing.T) {
	for _, c := range []struct{ rules, input, want string }{
		{"S -> A A A A\nA -> a | E\nE -> ε", "a", "4"},
		{"E -> E E E | 1 | ε", "1", "<nil>"},
		{"S -> a* a*", "a^5", "1"},
		{"S -> a | b A\nA -> A | c", "a", "1"},
		{"S -> S S | a", "a^40", "680425371729975800390"}, // a Catalan number
		{"S -> a S | ε", "a z", "0"},
	} {
		if got := testkit.Must(testkit.Must(earley.Parse(ctx, netOf(c.rules), word(c.input))).Count(ctx)).String(); got != c.want {
			t.Errorf("%q on %s: %s trees, want %s", c.rules, c.input, got, c.want)
		}
	}
}

func TestLongListsTakeLinearWork(t *testing.T) {
	const length = 20_000
	tight := limit.With(ctx, limit.Work, 200*length)
	for _, rules := range []string{"S -> a S | ε", "S -> S a | a", "S -> A S | A\nA -> a", "S -> a T\nT -> S | ε"} {
		v, err := earley.Parse(tight, netOf(rules), word(fmt.Sprint("a^", length)))
		if err != nil {
			t.Fatalf("%q: %v", rules, err)
		}
		if trees, err := v.Trees(tight, 2); err != nil || len(trees) != 1 || len(trees[0].Frontier()) != length {
			t.Errorf("%q: %d trees, %v", rules, len(trees), err)
		}
	}
	for _, rules := range []string{"S -> a S E | a\nE -> ε", "S -> a S | a T | ε\nT -> a S | a T"} {
		if ok, err := earley.Accepts(tight, netOf(rules), word(fmt.Sprint("a^", length))); !ok {
			t.Errorf("%q: rejected, %v", rules, err)
		}
	}
}

func TestExplosionsStop(t *testing.T) {
	if _, err := earley.Accepts(limit.With(ctx, limit.Work, 100_000), netOf("S -> S S | a"), word("a^400")); !limit.Reached(err) {
		t.Errorf("cubic work gave %v", err)
	}
	var rules strings.Builder
	for i := range 70 {
		fmt.Fprintf(&rules, "A%d -> A%d A%[2]d\n", i, i+1)
	}
	if _, err := testkit.Must(earley.Parse(ctx, netOf(rules.String()+"A70 -> ε"), nil)).Trees(ctx, 1); !limit.Reached(err) {
		t.Errorf("a tree of 2^70 nodes gave %v", err)
	}
}

func BenchmarkAccepts(b *testing.B) {
	for _, c := range []struct {
		name, rules string
		input       automata.Word
	}{
		{"expression", "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | a", append(slices.Repeat(strings.Fields("( a + a ) * a + a *"), 20_000), "a")},
		{"ambiguous", "S -> S S | a", word("a^400")},
		{"right", "S -> a S | ε", word("a^200000")},
	} {
		b.Run(c.name, func(b *testing.B) {
			for n := netOf(c.rules); b.Loop(); {
				if !testkit.Must(earley.Accepts(ctx, n, c.input)) {
					b.Fatal("rejected")
				}
			}
		})
	}
}

func BenchmarkTrees(b *testing.B) {
	for n, w := netOf("S -> A S | A\nA -> a"), word("a^100000"); b.Loop(); {
		testkit.Must(testkit.Must(earley.Parse(ctx, n, w)).Trees(ctx, 1))
	}
}
