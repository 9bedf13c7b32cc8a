package attr

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
	. "github.com/flc-workbench/flc/internal/testkit"
)

// randomGrammar has equations that read each other with a given likelihood.
func randomGrammar(r *rand.Rand) *Grammar {
	var b strings.Builder
	b.WriteString("right x, y: A, B\nleft u, v: S, A, B\n")
	density := []float64{0.04, 0.08, 0.15}[r.IntN(3)]
	for _, left := range []string{"S", "A", "B"} {
		for _, first := range []string{"a", "b", []string{"", "c"}[r.IntN(2)]}[:1+r.IntN(3)] {
			right := strings.Fields(first)
			for i := r.IntN(3); i > 0 && (first != "a" || left == "S"); i-- {
				right = append(right, []string{"A", "B"}[r.IntN(2)])
			}
			targets, others := []string{"u0", "v0"}, []string{"x0", "y0"}
			if left == "S" {
				others = nil
			}
			for i, s := range right {
				if s < "a" {
					targets, others = append(targets, fmt.Sprint("x", i+1), fmt.Sprint("y", i+1)), append(others, fmt.Sprint("u", i+1), fmt.Sprint("v", i+1))
				}
			}
			fmt.Fprintf(&b, "%s -> %s ε\n", left, strings.Join(right, " "))
			for _, target := range targets {
				fmt.Fprintf(&b, "%s = %d", target, r.IntN(9))
				for i, read := range slices.Concat(others, targets) {
					if i < len(others) && r.Float64() < 2*density || r.Float64() < density/6 {
						fmt.Fprintf(&b, " + %d * %s", 1+r.IntN(5), read)
					}
				}
				b.WriteString("\n")
			}
		}
	}
	return Must(parse(b.String()))
}

// allTrees lists the trees of a symbol with exactly n nodes.
func allTrees(s *Symbol, n int) []*grammar.Tree {
	if s.Terminal && n == 1 {
		return []*grammar.Tree{{Symbol: s.Name, Terminal: true}}
	}
	var trees []*grammar.Tree
	var extend func(rest []*Symbol, children []*grammar.Tree, n int)
	extend = func(rest []*Symbol, children []*grammar.Tree, n int) {
		if len(rest) == 0 && n == 0 {
			trees = append(trees, &grammar.Tree{Symbol: s.Name, Children: children})
		}
		for size := 1; len(rest) > 0 && size <= n; size++ {
			for _, child := range allTrees(rest[0], size) {
				extend(rest[1:], append(slices.Clip(children), child), n-size)
			}
		}
	}
	for _, r := range s.Rules {
		extend(r.Symbols[1:], nil, n-1)
	}
	return trees
}

func eachGrammar(t *testing.T, check func(g *Grammar, trees []*Tree)) {
	t.Helper()
	r := rand.New(rand.NewPCG(4, 2))
	for range 400 {
		g := randomGrammar(r)
		var trees []*Tree
		for n := 1; n <= 8; n++ {
			for _, tree := range allTrees(g.Axiom(), n) {
				trees = append(trees, Must(g.Bind(t.Context(), tree)))
			}
		}
		if check(g, trees); t.Failed() {
			t.Fatalf("in\n%s", g)
		}
	}
}

// circular goes by the definition: some instance reaches itself.
func circular(t *Tree) bool {
	g := graphOf(t.Instances(), t.Dependencies())
	for v := range g {
		if g.search(v)[v] >= 0 {
			return true
		}
	}
	return false
}

func TestCircularityAgainstAllSmallTrees(t *testing.T) {
	seen := map[bool]int{}
	eachGrammar(t, func(g *Grammar, trees []*Tree) {
		c, first := Must(g.Circularity(t.Context())), slices.IndexFunc(trees, circular)
		if seen[c.Witness != nil]++; c.Witness == nil {
			if first >= 0 {
				t.Error("a circular tree was missed")
			}
			return
		}
		witness := Must(g.Bind(t.Context(), c.Witness))
		if size := len(witness.Nodes); !circular(witness) || first >= 0 && len(trees[first].Nodes) != size {
			t.Errorf("%s is not a smallest circular tree", c.Witness)
		}
		cycle, arcs := witness.Cycle(), witness.Dependencies()
		if slices.ContainsFunc(along(cycle), func(a Arc) bool { return !slices.Contains(arcs, a) }) || cycle[0] != cycle[len(cycle)-1] {
			t.Errorf("%v is no cycle", cycle)
		}
		if Must(g.StrongTest(t.Context())).Rule == nil || Must(g.OneSweep(t.Context())) == nil {
			t.Error("a circular grammar passes a stronger test")
		}
	})
	if seen[true] < 50 || seen[false] < 50 {
		t.Errorf("the sample is one-sided: %v", seen)
	}
}

func TestEvaluatorsAgree(t *testing.T) {
	ctx, used := t.Context(), map[string]int{}
	eachGrammar(t, func(g *Grammar, trees []*Tree) {
		strong, sweep := Must(g.StrongTest(ctx)).Rule == nil, Must(g.OneSweep(ctx)) == nil
		topDown := Must(g.LCondition(ctx)) == nil && Must(g.Guides(ctx)).K > 0
		if sweep && !strong {
			t.Error("one-sweep, but not strongly noncircular")
		}
		for _, tree := range trees {
			want, err := tree.Decorate(ctx, nil, Topological)
			if _, cyclic := errors.AsType[*CycleError](err); cyclic != circular(tree) {
				t.Errorf("got %v", err)
			}
			for method, applies := range map[Method]bool{Recursive: strong, OneSweep: sweep} {
				got, err := tree.Decorate(ctx, nil, method)
				if used[fmt.Sprint(method, applies)]++; applies == errors.Is(err, ErrClass) || applies && (!slices.EqualFunc(got.Values, want.Values, expr.Equal) || len(got.Order) != len(want.Order)) {
					t.Errorf("method %d: got %v, %v; want %v", method, got, err, want)
				}
			}
			var word []string
			for _, n := range tree.Nodes {
				if n.Rule == nil {
					word = append(word, n.Symbol.Name)
				}
			}
			run, err := g.Run(ctx, word, nil)
			if used[fmt.Sprint(topDown)]++; topDown == errors.Is(err, ErrClass) || topDown && !slices.EqualFunc(run.Root, want.Root(), expr.Equal) {
				t.Errorf("%v: the automaton gives %v, %v; want %v", word, run, err, want)
			}
			if topDown && Must(g.Run(ctx, append(word, "z"), nil)).Accepted {
				t.Errorf("%v z is accepted", word)
			}
		}
	})
	if len(used) < 6 {
		t.Errorf("the sample is one-sided: %v", used)
	}
}

func TestOffendingDependencies(t *testing.T) {
	const tail = " // A -> a // u0 = x0"
	for equations, want := range map[string]string{
		"x1 = 0; x2 = u1; u0 = u2":  "",
		"x1 = x2; x2 = x1; u0 = 0":  "0 x1>x2 x2>x1",
		"x1 = x2; x2 = u1; u0 = 0":  "1 u1>x2 x2>x1",
		"x1 = u0; x2 = 0; u0 = u2":  "2 u0>x1",
		"x1 = u2; x2 = u1; u0 = u2": "3 u1>x2 u2>x1",
		"x1 = u2; x2 = 0; u0 = u1":  "4 u2>x1",
		"x1 = w3; x2 = 0; u0 = u1":  "4 w3>x1",
	} {
		g, got := Must(parse(lines("right x: A // left u: S, A // lexical w: b // S -> A A b // "+equations+tail))), ""
		if v := Must(g.LCondition(t.Context())); v != nil {
			got = fmt.Sprint(int(v.Fault))
			for _, a := range v.Arcs {
				got += " " + v.Rule.Occurrences[a.From].Label + ">" + v.Rule.Occurrences[a.To].Label
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", equations, got, want)
		}
	}
}

func TestRunTimeErrorNamesNodeAndEquation(t *testing.T) {
	g := Must(parse(lines("left v: S // lexical w: a // S -> a S // v0 = v2 / w1 // S -> ε // v0 = 1")))
	presets := Presets{"w": {expr.Int(1), expr.Int(0)}}
	tree := Must(g.Bind(t.Context(), allTrees(g.Axiom(), 5)[0]))
	_, sorted := tree.Decorate(t.Context(), presets, Topological)
	_, parsed := g.Run(t.Context(), []string{"a", "a"}, presets)
	for _, err := range []error{sorted, parsed} {
		if err == nil || err.Error() != "at node 2 (S), the equation v0 = v2 / w1 of rule 1, S -> a S, has no value: division by zero" {
			t.Error(err)
		}
	}
	_, err := tree.Decorate(t.Context(), nil, Topological)
	if e, ok := errors.AsType[*PresetError](err); !ok || e.Needed != 2 {
		t.Error(err)
	}
}

const list = `right n: L
left sum, text: S, L
S -> L
  n1 = 1; sum0 = sum1; text0 = len(text1 · "!") + count(text1, "x")
L -> i L
  n2 = n0 + 1; sum0 = sum2 + n0 * 0.5; text0 = "x" · text2
L -> ε
  sum0 = 0; text0 = ""`

// evaluators gives each way to evaluate a list of n items.
func evaluators(t testing.TB, n int) map[string]func() []Value {
	g, tree := Must(parse(list)), &grammar.Tree{Symbol: "L"}
	for range n {
		tree = &grammar.Tree{Symbol: "L", Children: []*grammar.Tree{{Symbol: "i", Terminal: true}, tree}}
	}
	tree = &grammar.Tree{Symbol: "S", Children: []*grammar.Tree{tree}}
	all := map[string]func() []Value{"automaton": func() []Value { return Must(g.Run(t.Context(), tree.Frontier(), nil)).Root }}
	for method, name := range []string{"topological", "recursive", "one-sweep"} {
		all[name] = func() []Value {
			return Must(Must(g.Bind(t.Context(), tree)).Decorate(t.Context(), nil, Method(method))).Root()
		}
	}
	return all
}

func TestLongListNeedsNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for name, evaluate := range evaluators(t, 100_000) {
		if got := fmt.Sprint(evaluate()); got != "[2500025000 200001]" {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

func BenchmarkList(b *testing.B) {
	for _, name := range []string{"topological", "recursive", "one-sweep", "automaton"} {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				evaluate := evaluators(b, n)[name]
				for b.Loop() {
					evaluate()
				}
			})
		}
	}
}
