package pushdown_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func parse(text string) *pushdown.Automaton {
	return Must(pushdown.Parse(ctx, text, automata.Options{Alphabet: AB}))
}

type configuration struct {
	state, read int
	stack       string
}

func (c configuration) after(a *pushdown.Automaton, m pushdown.Move, word []string) (configuration, bool) {
	rest, ok := strings.CutPrefix(c.stack, m.Pop)
	if m.Symbol != automata.Epsilon {
		ok = ok && c.read < len(word) && word[c.read] == a.Label(m)
		c.read++
	}
	return configuration{m.To, c.read, strings.Join(m.Push, "") + rest}, ok && m.From == c.state
}

func (c configuration) accepts(a *pushdown.Automaton, word []string) bool {
	return c.read == len(word) && (a.ByEmptyStack && c.stack == "" || !a.ByEmptyStack && a.Final[c.state])
}

// shallow searches the configurations with a short stack.
func shallow(a *pushdown.Automaton, word []string) bool {
	seen := map[configuration]bool{}
	for queue := []configuration{{a.Initial[0], 0, a.Start}}; len(queue) > 0; queue = queue[1:] {
		if queue[0].accepts(a, word) {
			return true
		}
		for _, m := range a.Moves {
			if c, ok := queue[0].after(a, m, word); ok && len(c.stack) < 7 && !seen[c] {
				seen[c], queue = true, append(queue, c)
			}
		}
	}
	return false
}

func TestRunsAreComputationsAndMissNoShortOne(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Pushdown(t))
		for _, word := range Words(AB, 4) {
			run := Must(pushdown.Run(ctx, a, word))
			c := configuration{run.Start, 0, a.Start}
			for _, i := range run.Moves {
				var ok bool
				if c, ok = c.after(a, a.Moves[i], word); !ok {
					t.Fatalf("%v: %v is no computation", word, run.Moves)
				}
			}
			if run.Accepted != c.accepts(a, word) || !run.Accepted && shallow(a, word) {
				t.Fatalf("%v: accepted %v, ending in %v", word, run.Accepted, c)
			}
		}
	})
}

func TestComplementAndGrounding(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := parse(Pushdown(t))
		for choice := a.Choice(); choice != nil; choice = a.Choice() {
			a.Moves = slices.DeleteFunc(a.Moves, func(m pushdown.Move) bool { return fmt.Sprint(m) == fmt.Sprint(choice[1]) })
		}
		other, grounded := parse(Must(pushdown.Complement(ctx, a)).String()), parse(Must(pushdown.Grounded(ctx, a)).String())
		if !other.Deterministic() {
			t.Fatalf("the complement has a choice:\n%s", other)
		}
		for _, word := range Words(AB, 4) {
			if in := Must(pushdown.Accepts(ctx, a, word)); in == Must(pushdown.Accepts(ctx, other, word)) || in != Must(pushdown.Accepts(ctx, grounded, word)) {
				t.Fatalf("%v in\n%s\n%s\n%s", word, a, other, grounded)
			}
		}
	})
}

func TestChoiceAgreesWithAllPairs(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a, want := parse(Pushdown(t)), true
		for i, m := range a.Moves {
			for _, n := range a.Moves[:i] {
				if m.From == n.From && (m.Symbol == n.Symbol || min(m.Symbol, n.Symbol) < 0) && (m.Pop == n.Pop || min(m.Pop, n.Pop) == "") {
					want = false
				}
			}
		}
		if a.Deterministic() != want {
			t.Fatalf("deterministic should be %v", want)
		}
	})
}

func TestNotation(t *testing.T) {
	for text, want := range map[string]string{
		"1 -a,Z0/AZ_0-> 1":                  "1 -a, Z0 / A Z0-> 1",
		"1 -a, b, Z; eps-> 1":               "1 -a, Z / ε-> 1\n1 -b, Z / ε-> 1",
		"stack bot\n1 -,, bot / (bot-> 1":   "1 -',', 'bot' / ( 'bot'-> 1",
		"1 -/, Z / '/'-> 1":                 "1 -'/', Z / '/'-> 1",
		"1 -a-> 1":                          `2:4: "a" is not the label of a move`,
		"1 -a, AZ / Z-> 1":                  `2:7: a move pops one symbol, but "AZ" is several`,
		"1 -a, Z / -> 1":                    "2:4: this move does not say what it pops and pushes",
		"1 -a, Z / A, Z-> 1":                "2:12: this , is not a stack symbol",
		"1 -a, A / A-> 1":                   "does not say what starts on its stack",
		"accept 2\nstack Z\n1 -a, Z/Z -> 1": "2:8: one line says how the automaton accepts",
	} {
		a, err := pushdown.Parse(ctx, "initial 1\n"+text+"\nfinal 1", automata.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = a.String()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives\n%s\nwant %s", text, got, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("initial 0\nfinal 3\nstack Z_0 'id'\naccept empty\n0 -a,b, Z0 / A 'id' Z0-> 1 -ε, ε / ε-> 3")
	f.Fuzz(func(t *testing.T, text string) {
		a, err := pushdown.Parse(ctx, text, automata.Options{})
		if err != nil {
			return
		}
		b, err := pushdown.Parse(ctx, a.String(), automata.Options{})
		if err != nil || len(b.Moves) != len(a.Moves) {
			t.Fatalf("%q does not read back: %v", a, err)
		}
	})
}

func BenchmarkAccepts(b *testing.B) {
	a := parse("initial 1\naccept empty\n1 -a, Z / A-> 1 -a, A / A A-> 1 -b, A / ε-> 2 -b, A / ε-> 2")
	word := append(slices.Repeat(AB[:1], 100_000), slices.Repeat(AB[1:], 100_000)...)
	for b.Loop() {
		Must(pushdown.Accepts(ctx, a, word))
	}
}
