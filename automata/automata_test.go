package automata_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var (
	ctx   = context.Background()
	words = Words(AB, 6)
)

func parse(text string) *automata.Automaton {
	return Must(automata.Parse(ctx, text, automata.Options{Alphabet: AB}))
}

// paths counts accepting paths by trying every one, up to two. Between two
// symbols a path may pass a state twice, which is enough to see an ε-cycle.
func paths(a *automata.Automaton, word []string) int {
	count := 0
	dead := map[[2]int]bool{}
	var walk func(q, read int, visits []int)
	walk = func(q, read int, visits []int) {
		if count >= 2 || visits[q] == 2 {
			return
		}
		visits[q]++
		if read == len(word) && a.Final[q] {
			count++
		}
		for _, arc := range a.Arcs {
			if arc.From == q && arc.Symbol == automata.Epsilon {
				walk(arc.To, read, visits)
			} else if at := [2]int{arc.To, read + 1}; arc.From == q && read < len(word) && a.Label(arc) == word[read] && !dead[at] {
				before := count
				walk(arc.To, read+1, make([]int, a.Size()))
				dead[at] = count == before
			}
		}
		visits[q]--
	}
	for _, q := range a.Initial {
		walk(q, 0, make([]int, a.Size()))
	}
	return min(count, 2)
}

type language func([]string) bool

func of(a *automata.Automaton) language { return func(w []string) bool { return paths(a, w) > 0 } }

func expect(t *rapid.T, what string, a *automata.Automaton, want language) {
	back := parse(a.String())
	for _, w := range words {
		if got := Must(automata.Accepts(ctx, a, w)); got != want(w) || Must(automata.Accepts(ctx, back, w)) != got {
			t.Fatalf("%s: accepts %v is %v in\n%s", what, w, got, a)
		}
	}
	if back.Size() != a.Size() || len(back.Arcs) != len(a.Arcs) {
		t.Fatalf("%s does not read back:\n%s", what, a)
	}
}

func first(in language) *automata.Word {
	if i := slices.IndexFunc(words, in); i >= 0 {
		return (*automata.Word)(&words[i])
	}
	return nil
}

func expectWitness(t *rapid.T, what string, got *automata.Word, in language) {
	want := first(in)
	if got == nil && want != nil || got != nil && !in(*got) || want != nil && !slices.Equal(*got, *want) {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

func TestTransformationsKeepTheLanguage(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Automaton(t))
		d := Must(automata.Determinise(ctx, a)).Automaton
		expect(t, "itself", a, of(a))
		expect(t, "clean", a.Clean(), of(a))
		expect(t, "subsets", d, of(a))
		expect(t, "minimal", Must(automata.Minimise(ctx, a)), of(a))
		expect(t, "complete", Must(automata.Complete(ctx, a)), of(a))
		for _, how := range []automata.Propagation{automata.Backward, automata.Forward} {
			b := Must(automata.RemoveEpsilon(ctx, a, how))
			if expect(t, "without ε", b, of(a)); b.HasEpsilon() || !d.Deterministic() {
				t.Fatal("a spontaneous move or a choice is left")
			}
		}
	})
}

func TestClosures(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a, b := parse(Automaton(t)), parse(Automaton(t)).Over([]string{"b", "a"})
		inA, inB := of(a), of(b)
		split := func(w []string, from int, left, right language) bool {
			for i := from; i <= len(w); i++ {
				if left(w[:i]) && right(w[i:]) {
					return true
				}
			}
			return false
		}
		var star language
		star = func(w []string) bool { return len(w) == 0 || split(w, 1, inA, star) }
		expect(t, "complement", Must(automata.Complement(ctx, a)), func(w []string) bool { return !inA(w) })
		expect(t, "intersect", Must(automata.Intersect(ctx, a, b)), func(w []string) bool { return inA(w) && inB(w) })
		expect(t, "union", Must(automata.Union(ctx, a, b)), func(w []string) bool { return inA(w) || inB(w) })
		expect(t, "difference", Must(automata.Difference(ctx, a, b)), func(w []string) bool { return inA(w) && !inB(w) })
		expect(t, "concatenate", automata.Concatenate(a, b), func(w []string) bool { return split(w, 0, inA, inB) })
		expect(t, "star", automata.Star(a), star)
		expect(t, "reverse", automata.Reverse(a), func(w []string) bool { w = slices.Clone(w); slices.Reverse(w); return inA(w) })

		c := Must(automata.Compare(ctx, a, b))
		expectWitness(t, "only first", c.OnlyFirst, func(w []string) bool { return inA(w) && !inB(w) })
		expectWitness(t, "only second", c.OnlySecond, func(w []string) bool { return inB(w) && !inA(w) })
	})
}

func TestHopcroftAgreesWithBrzozowskiAndTheTable(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := automata.Concatenate(parse(Automaton(t)), parse(Automaton(t)))
		subsets := func(a *automata.Automaton) *automata.Automaton {
			return Must(automata.Determinise(ctx, a)).Automaton.Clean()
		}
		m := Must(automata.Minimise(ctx, a))
		if twice := subsets(automata.Reverse(subsets(automata.Reverse(a)))); !automata.Isomorphic(m, twice) {
			t.Fatalf("Hopcroft:\n%s\nBrzozowski:\n%s", m, twice)
		}
		d, classes := subsets(a), 0
		for _, row := range Must(automata.Distinguish(ctx, d)) {
			if !slices.ContainsFunc(row, func(s automata.Separation) bool { return !s.Distinct }) {
				classes++
			}
		}
		if classes != m.Size() || automata.Isomorphic(d, m) != (d.Size() == m.Size()) {
			t.Fatalf("the table has %d classes, the minimal automaton %d states", classes, m.Size())
		}
	})
}

func TestStringsAndAmbiguity(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Automaton(t))
		want := slices.DeleteFunc(slices.Clone(words), func(w []string) bool { return paths(a, w) == 0 })
		if got := Must(automata.Strings(ctx, a, 6, -1)); fmt.Sprintf("%q", plain(got)) != fmt.Sprintf("%q", want) {
			t.Fatalf("strings %v, want %v", got, want)
		}
		if got := Must(automata.Strings(ctx, a, -1, 3)); len(want) >= 3 && fmt.Sprint(plain(got)) != fmt.Sprint(want[:3]) {
			t.Fatalf("first three strings %v, want %v", got, want[:3])
		}
		expectWitness(t, "ambiguous", Must(automata.Ambiguous(ctx, a)), func(w []string) bool { return paths(a, w) == 2 })
		for _, w := range words[:15] {
			if got := Must(automata.Paths(ctx, a, w, 2)); len(got) != paths(a, w) {
				t.Fatalf("%d paths for %v, want %d", len(got), w, paths(a, w))
			}
		}
	})
}

func plain(list []automata.Word) [][]string {
	out := [][]string{}
	for _, w := range list {
		out = append(out, w)
	}
	return out
}

func TestLocalSets(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Automaton(t))
		l := Must(automata.Local(ctx, a))
		has := func(set []automata.Word, w []string) bool {
			return slices.ContainsFunc(set, func(x automata.Word) bool { return slices.Equal(x, w) })
		}
		allowed := func(w []string) bool {
			if len(w) == 0 {
				return of(a)(w)
			}
			for i := 1; i < len(w); i++ {
				if !has(l.Dig, w[i-1:i+1]) {
					return false
				}
			}
			return has(l.Ini, w[:1]) && has(l.Fin, w[len(w)-1:])
		}
		expect(t, "local automaton", l.Automaton, allowed)
		expectWitness(t, "witness", l.Witness, func(w []string) bool { return allowed(w) && !of(a)(w) })
		if w := first(func(w []string) bool { return of(a)(w) && !allowed(w) }); w != nil {
			t.Fatalf("the sets exclude %v", w)
		}
		for _, digram := range l.Dig {
			around := parse(fmt.Sprintf("initial 0\nfinal 2\n0 -a,b-> 0 -%s-> 1 -%s-> 2 -a,b-> 2", digram[0], digram[1]))
			if len(Must(automata.Strings(ctx, Must(automata.Intersect(ctx, a, around)), -1, 1))) == 0 {
				t.Fatalf("no string has the digram %v", digram)
			}
		}
	})
}

func TestSpellings(t *testing.T) {
	for text, want := range map[string]string{
		"initial: q₀\nfinal q_1, q2\nq0 --a--> q1 -eps→ q2 // end": "initial q_0\nfinal q1 q2\nq_0 -a-> q1\nq1 -ε-> q2\n",
		"initial {1, 2}\n{1,2}-a|b->(p,q)":                         "initial {1,2}\n{1,2} -a,b-> (p,q)\n",
		"initial 1\n1 -,-> 2 ---> 'q-3' -'if',λ-> final":           "initial 1\n1 -','-> 2\n2 -'-'-> 'q-3'\n'q-3' -'if',ε-> 'final'\n",
		"states 3 1 2\ninitial 2":                                  "states 1 2 3\ninitial 2\n",
	} {
		if got := parse(text).String(); got != want || parse(got).String() != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"1 -a-> 2":                    "1:1: the automaton has no initial state",
		"initial p\np -a q":           "2:1: this line is neither an arc nor",
		"initial p\np -> q":           "2:3: this arc has no label",
		"initial p\np -ab-> q":        `2:4: an arc reads one symbol, but "ab" is several`,
		"initial p\np -a->":           "2:7: the name of a state should be here",
		"inital p":                    "1:1: unknown word inital; did you mean initial?",
		"initial p final q":           "1:11: two lines have run together",
		"initial p final q p -a-> q":  `1:9: "p final q p -a-> q" is not an arc`,
		"initial p\np -A-> q\np -> r": "3:3: this arc has no label; write 1 -a-> 2, or 1 -ε-> 2 for a spontaneous move\n2:4: the upper-case letter A",
	} {
		if _, err := automata.Parse(ctx, text, automata.Options{}); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestParseWord(t *testing.T) {
	for _, c := range []struct{ alphabet, text, want string }{
		{"", "a^3 (bc)² ε", "a a a b c b c"},
		{"", "epsilon", ""},
		{"", "a³1", "a a a 1"},
		{"( ) + a", "(a)+a^2", "( a ) + a a"},
		{"end endif if", "endifend if", "endif end if"},
	} {
		if got := Must(automata.ParseWord(ctx, c.text, automata.Options{Alphabet: strings.Fields(c.alphabet)})); got.String() != c.want {
			t.Errorf("%q reads as %q, want %q", c.text, got, c.want)
		}
	}
	if _, err := automata.ParseWord(ctx, "(ab)^3", automata.Options{Alphabet: []string{"(", ")"}}); err == nil {
		t.Error("a power of brackets that are terminals has two readings")
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	text := "initial 0\nfinal 12\n0 -a,b-> 0 -a-> 1"
	for q := 2; q <= 12; q++ {
		text += fmt.Sprintf(" -a,b-> %d", q)
	}
	if _, err := automata.Minimise(limit.With(ctx, limit.States, 1000), parse(text)); !limit.Reached(err) {
		t.Errorf("4096 states within a limit of 1000: %v", err)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	if _, err := automata.Minimise(cancelled, parse(text)); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

// Sets of more than 64 states are stored in another way.
func TestSubsetsOfALargeAutomaton(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Automaton(t))
		spread := &automata.Automaton{Alphabet: a.Alphabet, Final: make([]bool, 50*a.Size())}
		for q, final := range a.Final {
			spread.Final[50*q] = final
		}
		for _, q := range a.Initial {
			spread.Initial = append(spread.Initial, 50*q)
		}
		for _, arc := range a.Arcs {
			spread.Arcs = append(spread.Arcs, automata.Arc{From: 50 * arc.From, Symbol: arc.Symbol, To: 50 * arc.To})
		}
		small, large := Must(automata.Determinise(ctx, a)), Must(automata.Determinise(ctx, spread))
		last := small.Automaton.Size() - 1
		if small.Automaton.String() != large.Automaton.String() || 50*small.Set(last)[0] != large.Set(last)[0] {
			t.Fatalf("%s\n%s", small.Automaton, large.Automaton)
		}
	})
}
