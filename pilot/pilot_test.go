package pilot_test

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
	"github.com/flc-workbench/flc/pilot"
)

var ctx = context.Background()

func netOf(rules string) *grammar.Net {
	return testkit.Must(grammar.NetOf(ctx, testkit.Must(grammar.Parse(ctx, rules, grammar.Options{}))))
}

func randomNet(t *rapid.T) *grammar.Net {
	n, _, err := grammar.ParseNet(ctx, testkit.Net(t), automata.Options{Alphabet: testkit.AB})
	return testkit.Must(n, err)
}

func clean(n *grammar.Net) bool {
	return !slices.Contains(n.Productive(), false) && !slices.Contains(n.Reachable(), false)
}

// language is a set of strings of one-letter terminals, with $ for the end marker.
type language map[string]bool

func (l language) add(k int, left, right language) {
	for _, x := range slices.Collect(maps.Keys(left)) {
		for _, y := range slices.Collect(maps.Keys(right)) {
			l[(x + y)[:min(k, len(x+y))]] = true
		}
	}
}

// equations solves those of L(q) and P(A) by plain iteration, and returns L(X) too.
func equations(n *grammar.Net, k int) (suffix, follow []language, label func(int) language) {
	for range n.States {
		suffix, follow = append(suffix, language{}), append(follow, language{})
	}
	label = func(symbol int) language {
		if m, isCall := n.Callee(symbol); isCall {
			return suffix[n.Machines[m].Initial]
		}
		return language{n.Terminals[symbol]: true}
	}
	follow[0]["$"] = true
	for before := ""; before != fmt.Sprint(suffix, follow); {
		before = fmt.Sprint(suffix, follow)
		for q, s := range n.States {
			if s.Final {
				suffix[q][""] = true
			}
			for _, a := range s.Arcs {
				suffix[q].add(k, label(a.Symbol), suffix[a.To])
				if m, isCall := n.Callee(a.Symbol); isCall && n.Reachable()[q] {
					follow[m].add(k, suffix[a.To], follow[s.Machine])
				}
			}
		}
	}
	return suffix, follow, label
}

func spelt(n *grammar.Net, l pilot.LookAhead) string {
	return strings.Replace(strings.Join(l.Word(n), ""), "⊣", "$", 1)
}

func TestGuideSetsFollowTheDefinition(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n, k := randomNet(t), rapid.IntRange(1, 3).Draw(t, "k")
		g := testkit.Must(pilot.GuideSets(ctx, n, k))
		suffix, follow, label := equations(n, k)
		for q, s := range n.States {
			all, total := language{}, 0
			for _, move := range g.Moves(q) {
				want, got := follow[s.Machine], language{}
				if move != pilot.Exit {
					onward := language{}
					onward.add(k, suffix[s.Arcs[move].To], want)
					want = language{}
					want.add(k, label(s.Arcs[move].Symbol), onward)
				}
				for _, l := range g.Set(q, move) {
					got[spelt(n, l)] = true
				}
				if !maps.Equal(got, want) {
					t.Fatalf("move %d of %s has %v, want %v", move, n.StateName(q), got, want)
				}
				maps.Copy(all, want)
				total += len(want)
			}
			if slices.ContainsFunc(g.Clashes, func(c pilot.Clash) bool { return c.State == q }) != (total > len(all)) {
				t.Fatalf("the clashes of %s are wrong: %v", n.StateName(q), g.Clashes)
			}
		}
		// The search for the least k gives up early on a net that no k can help.
		if len(testkit.Must(pilot.LeastGuideSets(ctx, n, 5)).Clashes) > 0 && len(testkit.Must(pilot.GuideSets(ctx, n, 5)).Clashes) == 0 {
			t.Fatal("no k up to 5 was found for a net that is ELL(5)")
		}
	})
}

type single struct {
	state     int
	lookAhead string
}

func singles(n *grammar.Net, m pilot.MState) map[single]bool {
	set := map[single]bool{}
	for _, it := range m.Items() {
		for _, a := range it.LookAhead {
			set[single{it.State, spelt(n, pilot.LookAhead{a})}] = true
		}
	}
	return set
}

func closure(n *grammar.Net, suffix []language, set map[single]bool) map[single]bool {
	for size := 0; size != len(set); {
		size = len(set)
		for it := range maps.Clone(set) {
			for _, a := range n.States[it.state].Arcs {
				if m, isCall := n.Callee(a.Symbol); isCall {
					for x := range suffix[a.To] {
						set[single{n.Machines[m].Initial, (x + it.lookAhead)[:1]}] = true
					}
				}
			}
		}
	}
	return set
}

func TestPilotFollowsTheDefinition(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := randomNet(t)
		p := testkit.Must(pilot.Build(ctx, n))
		suffix, _, _ := equations(n, 1)
		if !maps.Equal(singles(n, p.MState(0)), closure(n, suffix, map[single]bool{{0, "$"}: true})) {
			t.Fatal("I0 is wrong")
		}
		distinct, want, stp := map[string]bool{}, map[pilot.Conflict]bool{}, true
		for i := range p.Size() {
			m := p.MState(i)
			items := singles(n, m)
			distinct[fmt.Sprint(items)] = true
			for symbol := pilot.End; symbol < len(n.Terminals)+len(n.Machines); symbol++ {
				base, sources, finals := map[single]bool{}, map[int]bool{}, 0
				for it := range items {
					if to, ok := n.Next(it.state, symbol); ok {
						if base[single{to, it.lookAhead}] {
							want[pilot.Conflict{MState: i, Kind: pilot.Convergence, On: symbol}] = true
						}
						base[single{to, it.lookAhead}], sources[it.state] = true, true
					}
					if n.States[it.state].Final && it.lookAhead == spelt(n, pilot.LookAhead{symbol}) {
						finals++
					}
				}
				if symbol == pilot.End && slices.ContainsFunc(p.MState(0).Transitions, func(a pilot.Transition) bool { return a.Symbol == len(n.Terminals) && a.To == i }) {
					finals++
				}
				if finals > 1 {
					want[pilot.Conflict{MState: i, Kind: pilot.ReduceReduce, On: symbol}] = true
				}
				if finals > 0 && len(base) > 0 {
					want[pilot.Conflict{MState: i, Kind: pilot.ShiftReduce, On: symbol}] = true
				}
				stp = stp && len(sources) < 2
				at := slices.IndexFunc(m.Transitions, func(a pilot.Transition) bool { return a.Symbol == symbol })
				if (at < 0) != (len(base) == 0) || at >= 0 && !maps.Equal(singles(n, p.MState(m.Transitions[at].To)), closure(n, suffix, base)) {
					t.Fatalf("the transition of I%d on %d is wrong", i, symbol)
				}
			}
		}
		for _, c := range p.Conflicts {
			r := p.Rivals(c)
			if rivals := len(r.Shifts) + len(r.Reductions); !want[c] || rivals < 2 && !r.Accept {
				t.Fatalf("%+v with %+v is no conflict", c, r)
			}
		}
		if len(distinct) != p.Size() || len(want) != len(p.Conflicts) || stp != p.STP {
			t.Fatalf("%d m-states, conflicts %v, STP %v; want %d, %v, %v", p.Size(), p.Conflicts, p.STP, len(distinct), want, stp)
		}
	})
}

func TestRunsAgreeWithEarley(t *testing.T) {
	decided := 0
	testkit.Check(t, func(t *rapid.T) {
		n := randomNet(t)
		p, one, two := testkit.Must(pilot.Build(ctx, n)), testkit.Must(pilot.GuideSets(ctx, n, 1)), testkit.Must(pilot.GuideSets(ctx, n, 2))
		if clean(n) && len(one.Clashes) == 0 && (len(p.Conflicts) > 0 || !p.STP) {
			t.Fatalf("an ELL(1) net has the conflicts %v, STP %v", p.Conflicts, p.STP)
		}
		for _, w := range testkit.Words(testkit.AB, 5) {
			v := testkit.Must(earley.Parse(ctx, n, w))
			trees := testkit.Must(v.Trees(ctx, 2))
			check := func(name string, r *pilot.Run, deterministic bool) {
				switch {
				case r.Outcome == pilot.Undecided && deterministic:
					t.Fatalf("%s is undecided on %v", name, w)
				case r.Outcome == pilot.Undecided:
				case (r.Outcome == pilot.Accepted) != v.Accepted():
					t.Fatalf("%s and Earley differ on %v", name, w)
				case v.Accepted():
					if decided++; deterministic && len(trees) > 1 || len(trees) == 1 && r.Tree.String() != trees[0].String() {
						t.Fatalf("%s gives %v on %v, but Earley %v", name, r.Tree, w, trees)
					}
				case clean(n) && name != "ELL(2)" && r.Read != v.Read():
					t.Fatalf("%s stops after %d terminals of %v, but Earley after %d", name, r.Read, w, v.Read())
				}
			}
			check("ELR", testkit.Must(p.Run(ctx, w)), len(p.Conflicts) == 0)
			check("ELL(1)", testkit.Must(one.Run(ctx, w)), len(one.Clashes) == 0)
			check("ELL(2)", testkit.Must(two.Run(ctx, w)), len(two.Clashes) == 0)
		}
	})
	if decided < 1000 {
		t.Errorf("only %d runs accepted", decided)
	}
}

func TestExpected(t *testing.T) {
	n := netOf("S -> a (B c)*\nB -> S b | ε")
	p, g := testkit.Must(pilot.Build(ctx, n)), testkit.Must(pilot.GuideSets(ctx, n, 1))
	for input, want := range map[string]string{"a c b": "2: a c $", "": "0: a", "a a b": "3: c", "a z": "1: a c $"} {
		for _, r := range []*pilot.Run{testkit.Must(p.Run(ctx, strings.Fields(input))), testkit.Must(g.Run(ctx, strings.Fields(input)))} {
			got := fmt.Sprint(r.Read, ":")
			for _, l := range r.Expected {
				got += " " + spelt(n, l)
			}
			if r.Outcome != pilot.Rejected || got != want {
				t.Errorf("%q: got %s, want %s", input, got, want)
			}
		}
	}
}

func TestAnAxiomThatDerivesItselfIsNotELR(t *testing.T) {
	p := testkit.Must(pilot.Build(ctx, netOf("S -> S B | a\nB -> ε")))
	if len(p.Conflicts) != 1 || !p.Rivals(p.Conflicts[0]).Accept || !slices.Equal(p.Prefix(p.Conflicts[0].MState), []int{1}) {
		t.Errorf("the conflicts are %v", p.Conflicts)
	}
}

// levels is an expression grammar with so many levels of precedence and pairs of brackets.
func levels(count int) *grammar.Net {
	var b strings.Builder
	last := fmt.Sprintf("E%d -> 'id'", count)
	for i := range count {
		fmt.Fprintf(&b, "E%d -> E%[1]d 'o%[1]d' E%d | E%[2]d\n", i, i+1)
		last += fmt.Sprintf(" | 'l%d' E0 'r%[1]d'", i)
	}
	return netOf(b.String() + last)
}

func TestLimits(t *testing.T) {
	if _, err := pilot.Build(limit.With(ctx, limit.States, 100), levels(10)); !limit.Reached(err) {
		t.Errorf("a large pilot gave %v", err)
	}
	if _, err := pilot.GuideSets(limit.With(ctx, limit.Items, 10_000), levels(2), 50); !limit.Reached(err) {
		t.Errorf("a long look-ahead gave %v", err)
	}
	if g := testkit.Must(pilot.LeastGuideSets(ctx, levels(40), 3)); len(g.Clashes) == 0 {
		t.Error("left recursion has no clash")
	}
}

func BenchmarkBuild(b *testing.B) {
	for n := levels(40); b.Loop(); {
		b.ReportMetric(float64(testkit.Must(pilot.Build(ctx, n)).Size()), "m-states")
	}
}
