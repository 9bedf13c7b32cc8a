package testkit

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// Rules draws the text of a grammar over a and b, with empty rules, cycles and useless nonterminals. Some are EBNF.
func Rules(t *rapid.T) string {
	nonterminals := []string{"S", "A", "B"}[:rapid.IntRange(1, 3).Draw(t, "nonterminals")]
	symbols := append([]string{"a", "b", "a"}, nonterminals...)
	var b strings.Builder
	for _, left := range nonterminals {
		for range rapid.IntRange(1, 3).Draw(t, "rules") {
			right := strings.Join(rapid.SliceOfN(rapid.SampledFrom(symbols), 0, 3).Draw(t, "right"), " ")
			if rapid.IntRange(0, 7).Draw(t, "extended") == 7 {
				right = Regex(t, symbols, Forms, 2)
			} else if right == "" {
				right = "ε"
			}
			fmt.Fprintf(&b, "%s -> %s\n", left, right)
		}
	}
	return b.String()
}

// Pushdown draws the text of a pushdown automaton over a and b, with spontaneous moves that may push for ever.
func Pushdown(t *rapid.T) string {
	pick := func(what string, choices ...string) string { return rapid.SampledFrom(choices).Draw(t, what) }
	states := []string{"1", "2", "3"}[:rapid.IntRange(1, 3).Draw(t, "states")]
	text := fmt.Sprintf("initial 1\nfinal %s\nstack %s\naccept %s\n", pick("final", states...), pick("start", "Z", "Z", "Z", "ε"), pick("mode", "final", "empty"))
	for range rapid.IntRange(2, 9).Draw(t, "moves") {
		text += fmt.Sprintf("%s -%s, %s / %s-> %s\n", pick("from", states...), pick("read", "a", "b", "ε", "a", "b"), pick("pop", "Z", "A", "Z", "A", "ε"),
			pick("push", "ε", "A Z", "A", "Z", "A A", "ε", "Z A Z"), pick("to", states...))
	}
	return text
}
