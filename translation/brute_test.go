package translation

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

var ctx = context.Background()

// read tells the three notations apart as the tests write them; ";" ends a line.
func read(text string) (Definition, error) {
	text = strings.ReplaceAll(text, ";", "\n")
	switch {
	case strings.HasPrefix(text, "initial"):
		return ParseTransducer(ctx, text, Options{})
	case strings.Contains(text, "->"):
		return ParseScheme(ctx, text, Options{})
	}
	return ParseExpr(ctx, text, Options{})
}

func of(text string) *Translation { return Must(New(ctx, Must(read(text)))) }

func word(letters string) automata.Word { return strings.Split(letters, "") }

func letters(w automata.Word) string { return strings.Join(w, "") }

var operands = []string{"a/x", "b/y", "a/ε", "b/ε", "a/y", "b/xy", "ab/x", "ε/x"}

func drawScheme(t *rapid.T) string {
	symbols := slices.Concat(operands, []string{"S", "S", "A", "A", "B"})
	var rules []string
	for _, left := range []string{"S", "A", "B"} {
		for range rapid.IntRange(1, 3).Draw(t, "alternatives") {
			right := strings.Join(rapid.SliceOfN(rapid.SampledFrom(symbols), 0, 3).Draw(t, "right"), " ")
			if right == "" {
				right = "ε"
			} else if rapid.IntRange(0, 9).Draw(t, "star") == 9 {
				right = "(" + right + ")*"
			}
			rules = append(rules, left+" -> "+right)
		}
	}
	return strings.Join(rules, ";")
}

func drawTransducer(t *rapid.T) string {
	state := rapid.IntRange(1, 3)
	text := rapid.SampledFrom([]string{"initial 1;final 1", "initial 1;final 2/x 3", "initial 1 2;final 3", "initial 1;final 1/y 2"}).Draw(t, "ends")
	for range rapid.IntRange(1, 6).Draw(t, "arcs") {
		text += fmt.Sprintf(";%d -%s-> %d", state.Draw(t, "from"), rapid.SampledFrom(append(operands, "ε")).Draw(t, "label"), state.Draw(t, "to"))
	}
	return text
}

func drawFinite(t *rapid.T) string {
	if rapid.Bool().Draw(t, "expression") {
		return Regex(t, operands, Forms, 3)
	}
	return drawTransducer(t)
}

func drawAny(t *rapid.T) string {
	if rapid.IntRange(0, 2).Draw(t, "kind") == 2 {
		return drawFinite(t)
	}
	return drawScheme(t)
}

// The brute force knows the pairs with a source and a target of up to these lengths.
const longestSource, longestTarget = 4, 5

type relation map[[2]string]bool

func (r relation) times(s relation) relation {
	product := relation{}
	for x := range r {
		for y := range s {
			if len(x[0])+len(y[0]) <= longestSource && len(x[1])+len(y[1]) <= longestTarget {
				product[[2]string{x[0] + y[0], x[1] + y[1]}] = true
			}
		}
	}
	return product
}

func (r relation) outputs(source string) []string {
	outputs := []string{}
	for p := range r {
		if p[0] == source {
			outputs = append(outputs, p[1])
		}
	}
	slices.Sort(outputs)
	return outputs
}

// brute takes the least solution of a scheme's rules, read as equations on sets
// of pairs. ok is false if the sets grow too large to be quick.
func brute(d Definition) (r relation, ok bool) {
	g, sets := d.Scheme().Grammar, map[string]relation{}
	ok = true
	var value func(e *regex.Expr) relation
	value = func(e *regex.Expr) relation {
		if p, isPair := PairOf(e.Symbol); isPair {
			return relation{{letters(p.Source), letters(p.Target)}: true}
		}
		v := relation{}
		switch e.Op {
		case regex.Atom:
			return sets[e.Symbol]
		case regex.Union:
			for _, sub := range e.Subs {
				maps.Copy(v, value(sub))
			}
		case regex.Epsilon, regex.Concat:
			v[[2]string{}] = true
			for _, sub := range e.Subs {
				v = v.times(value(sub))
			}
		case regex.Star, regex.Plus, regex.Optional, regex.Repeat:
			bounds := map[regex.Op][2]int{regex.Star: {0, 9}, regex.Plus: {1, 9}, regex.Optional: {0, 1}, regex.Repeat: {e.Min, e.Max}}[e.Op]
			for n, sub, power := 0, value(e.Subs[0]), (relation{{}: true}); n <= bounds[1] && len(power) < 200; n, power = n+1, power.times(sub) {
				if n >= bounds[0] {
					maps.Copy(v, power)
				}
				ok = ok && len(power.times(sub)) < 200
			}
		}
		ok = ok && len(v) < 200
		return v
	}
	for grown := true; grown && ok; {
		grown = false
		for _, rule := range g.Definitions() {
			v := value(rule.Right)
			grown, sets[rule.Left] = grown || len(v) > len(sets[rule.Left]), v
		}
	}
	return sets[g.Axiom()], ok
}
