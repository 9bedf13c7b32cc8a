// Package testkit holds what the tests of several packages share: seeded
// property checks, random objects as text, and brute force.
package testkit

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/internal/limit"
)

var seed sync.Once

// Check runs a property on the same cases every time. Pass -rapid.seed or -rapid.checks for others.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	seed.Do(func() {
		given := map[string]bool{}
		flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
		for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "300", "rapid.nofailfile": "true"} {
			if !given[name] {
				Must(0, flag.Set(name, value))
			}
		}
	})
	rapid.Check(t, property)
}

// Must returns a value whose error would be a fault of the test or of the code under it.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Tool returns the path of a program. Without it the test is skipped, or fails when CI is set.
func Tool(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") != "" {
		t.Fatalf("CI needs %s: %v", name, err)
	} else if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// Words returns every string of up to longest symbols, by length and then in alphabet order.
func Words(alphabet []string, longest int) [][]string {
	words := [][]string{{}}
	for i := 0; i < len(words) && len(words[i]) < longest; i++ {
		for _, terminal := range alphabet {
			words = append(words, append(slices.Clone(words[i]), terminal))
		}
	}
	return words
}

// AB is the alphabet of the random objects.
var AB = []string{"a", "b"}

// Automaton draws the text of an automaton over a and b, with spontaneous moves and several initial states.
func Automaton(t *rapid.T) string {
	n := rapid.IntRange(1, 5).Draw(t, "states")
	state := rapid.IntRange(1, n)
	var b strings.Builder
	for _, keyword := range []string{"initial", "final"} {
		for _, q := range rapid.SliceOfN(state, 1, 2).Draw(t, keyword) {
			fmt.Fprintf(&b, "%s %d\n", keyword, q)
		}
	}
	for range rapid.IntRange(n, 3*n).Draw(t, "arcs") {
		label := rapid.SampledFrom([]string{"a", "b", "a", "b", "a", "b", "ε"}).Draw(t, "label")
		fmt.Fprintf(&b, "%d -%s-> %d\n", state.Draw(t, "from"), label, state.Draw(t, "to"))
	}
	return b.String()
}

// Regex draws the text of an expression over some symbols, from forms such as "(%s | %s)".
func Regex(t *rapid.T, symbols, forms []string, depth int) string {
	if depth == 0 || rapid.IntRange(0, 5).Draw(t, "leaf") == 5 {
		return rapid.SampledFrom(symbols).Draw(t, "symbol")
	}
	text := rapid.SampledFrom(forms).Draw(t, "form")
	for strings.Contains(text, "%s") {
		text = strings.Replace(text, "%s", Regex(t, symbols, forms, depth-1), 1)
	}
	return text
}

// Forms are the operators of a plain expression, for Regex.
var Forms = []string{"%s %s", "(%s | %s)", "%s %s", "(%s)*", "(%s | %s)", "(%s)+", "[%s]", "(%s)^0..2"}

// Small returns a context with low limits, so that a fuzzer spends its time on many inputs.
func Small(ctx context.Context) context.Context {
	for _, kind := range []limit.Kind{limit.Power, limit.States, limit.Strings, limit.ValueSize} {
		ctx = limit.With(ctx, kind, 300)
	}
	return limit.With(limit.With(limit.With(ctx, limit.Items, 20_000), limit.Work, 500_000), limit.Search, 20_000)
}
