package testkit

import (
	"fmt"
	"slices"
	"strings"

	"pgregory.net/rapid"
)

// Net draws the text of a machine net over a and b. It may have nullable and
// useless nonterminals, cycles, and arcs into an initial state.
func Net(t *rapid.T) string {
	names := []string{"S", "A", "B"}[:rapid.IntRange(1, 3).Draw(t, "machines")]
	symbols := slices.Concat(AB, names)
	var b strings.Builder
	for _, name := range names {
		last := rapid.IntRange(1, 3).Draw(t, "last")
		fmt.Fprintf(&b, "machine %s\nstates 0\nfinal %d %d\n", name, last, last-rapid.IntRange(0, last).Draw(t, "final"))
		for q := 0; q <= last; q++ {
			for i, symbol := range rapid.Permutation(symbols).Draw(t, "symbols")[:rapid.IntRange(min(1, last-q), 2).Draw(t, "arcs")] {
				to := q + 1
				if i > 0 || q == last {
					to = last - rapid.IntRange(0, last).Draw(t, "to")
				}
				fmt.Fprintf(&b, "%d -%s-> %d\n", q, symbol, to)
			}
		}
	}
	return b.String()
}
