package grammar_test

import (
	"context"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/testkit"
)

func readNet(text string) *grammar.Net {
	n, _, err := grammar.ParseNet(context.Background(), text, automata.Options{Alphabet: testkit.AB})
	return testkit.Must(n, err)
}

func sameMachineLanguage(a, b *automata.Automaton) bool {
	c := testkit.Must(automata.Compare(context.Background(), a, b))
	return c.OnlyFirst == nil && c.OnlySecond == nil
}

func TestNetsPrintAndGiveTheirRules(t *testing.T) {
	ctx := t.Context()
	testkit.Check(t, func(t *rapid.T) {
		n := readNet(testkit.Net(t))
		again := readNet(n.String())
		if third := readNet(again.String()); !reflect.DeepEqual(third, again) || len(again.States) != len(n.States) {
			t.Fatalf("%v reads back as %v", n, again)
		}
		rules := testkit.Must(grammar.RulesOf(ctx, n)).String()
		rebuilt := testkit.Must(grammar.NetOf(ctx, testkit.Must(grammar.Parse(ctx, rules, grammar.Options{}))))
		for m := range n.Machines {
			if !sameMachineLanguage(n.Automaton(m), rebuilt.Automaton(m)) || !automata.Isomorphic(n.Automaton(m), again.Automaton(m)) {
				t.Fatalf("machine %d of %v is changed by printing, or by the rules %s", m, n, rules)
			}
		}
	})
}

func TestRepairKeepsTheLanguage(t *testing.T) {
	ctx := t.Context()
	testkit.Check(t, func(t *rapid.T) {
		text := testkit.Automaton(t)
		n := readNet("machine S\n" + text)
		if !sameMachineLanguage(n.Automaton(0), testkit.Must(automata.Parse(ctx, text, automata.Options{}))) {
			t.Fatalf("the language of %v is another", n)
		}
		if again, repairs, err := grammar.ParseNet(ctx, n.String(), automata.Options{}); err != nil || len(repairs) > 0 || len(again.States) != len(n.States) {
			t.Fatalf("%v is no machine: %v %v", n, repairs, err)
		}
	})
}

func TestParseNet(t *testing.T) {
	for text, want := range map[string]string{
		"machine S;final 0;0 -a-> 0":                      "machine S;final 0 1;0 -a-> 1;1 -a-> 1;[{0 2 [{1 [0]}]}]",
		"machine S;final 2;0 -a-> 1 -b-> 2;0 -a-> 2":      "machine S;final 3 2;0 -a-> 3;3 -b-> 2;[{0 1 [{3 [1 2]}]}]",
		"machine S;final 2;0 -a-> 1 -ε-> 2":               "machine S;final 1 2;0 -a-> 1;[{0 0 []}]",
		"Machine S_1:;final 1;0_S1 -S₁,'if'-> 1_S_1":      "machine S_1;final 1;0 -S_1-> 1;0 -'if'-> 1;[]",
		"machine <a list>;initial p;final q;p -(,'-'-> q": "machine <a list>;initial p;final q;p -'('-> q;p -'-'-> q;[]",
		"":                                   "1:1: the net has no machine",
		"0 -a-> 1":                           "1:1: this line belongs to no machine",
		"machine S;0 -B-> 1":                 "2:4: the nonterminal B is used but not defined",
		"machine S;1 -a-> 2":                 "1:1: machine S has no state 0",
		"machine S;final 0;machine S":        "3:1: S already has a machine",
		"machine S final 1":                  `1:1: "machine S final 1" does not name one machine`,
		"machine S;0 -a-> 0_A;machine A":     "1:1: machine S uses 0_A, a state of another machine",
		"machine S;0 -ab-> 1;0 -> 2;final 1": "2:4: an arc reads one symbol",
	} {
		n, repairs, err := grammar.ParseNet(t.Context(), strings.ReplaceAll(text, ";", "\n"), automata.Options{})
		got := fmt.Sprint(err)
		if err == nil {
			got = strings.NewReplacer("\n  ", ";", "\n", ";").Replace(n.String()) + fmt.Sprint(repairs)
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%q:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestMisfit(t *testing.T) {
	n := readNet("machine S\nfinal 0 3\n0 -a-> 1 -S-> 2 -b-> 3")
	for text, want := range map[string]string{"S(a S(ε) b)": "<nil>", "S(a S(a b) b)": "S(a b)", "S(a S())": "S(a S(ε))"} {
		if got := fmt.Sprint(n.Misfit(testkit.Must(grammar.ParseTree(t.Context(), text, n)))); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func FuzzParseNet(f *testing.F) {
	f.Add("machine S\nfinal 1\n0 -a,A-> 1 -ε-> 0\nmachine A\ninitial p q\nfinal q\np -'if'-> q")
	f.Fuzz(func(t *testing.T, text string) {
		ctx := limit.With(t.Context(), limit.States, 1000)
		n, _, err := grammar.ParseNet(ctx, text, automata.Options{})
		if err != nil {
			return
		}
		again, repairs, err := grammar.ParseNet(ctx, n.String(), automata.Options{Alphabet: n.Terminals})
		if err != nil || len(repairs) > 0 || len(again.States) != len(n.States) {
			t.Fatalf("%q prints as %q, which does not read back: %v %v", text, n, repairs, err)
		}
	})
}

func FuzzParseTree(f *testing.F) {
	n := readNet("machine S\nfinal 0 3\n0 -a,(-> 1 -S-> 2 -b-> 3")
	f.Add("S(a S(ε) '(' b)")
	f.Fuzz(func(t *testing.T, text string) {
		tree, err := grammar.ParseTree(t.Context(), text, n)
		if err != nil {
			return
		}
		n.Misfit(tree)
		if again, err := grammar.ParseTree(t.Context(), tree.String(), n); err != nil || again.Size() != tree.Size() {
			t.Fatalf("%q prints as %q, which does not read back: %v", text, tree, err)
		}
	})
}
