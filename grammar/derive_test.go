package grammar_test

import (
	"maps"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/regex"
)

// depth is the length up to which languages are derived by brute force.
const depth = 5

type language map[string]bool

func (l language) times(m language) language {
	product := language{}
	for x := range l {
		for y := range m {
			if len(x)+len(y) <= depth {
				product[x+y] = true
			}
		}
	}
	return product
}

func (l language) sorted() []string {
	return slices.SortedFunc(maps.Keys(l), func(x, y string) int { return 2*(len(x)-len(y)) + strings.Compare(x, y) })
}

func letters(word string) automata.Word { return strings.Split(word, "") }

// derive applies the rules to sets of strings until nothing is new.
func derive(g *grammar.Grammar) language {
	of := map[string]language{}
	for _, r := range g.Rules {
		of[r.Left] = language{}
	}
	var value func(e *regex.Expr) language
	value = func(e *regex.Expr) language {
		l := language{}
		switch e.Op {
		case regex.Atom:
			if known, ok := of[e.Symbol]; ok {
				return known
			}
			l[e.Symbol] = true
		case regex.Union, regex.Empty:
			for _, sub := range e.Subs {
				maps.Copy(l, value(sub))
			}
		case regex.Concat, regex.Epsilon:
			l[""] = true
			for _, sub := range e.Subs {
				l = l.times(value(sub))
			}
		default:
			bounds := map[regex.Op][2]int{regex.Star: {0, depth}, regex.Plus: {1, depth}, regex.Optional: {0, 1}, regex.Repeat: {e.Min, e.Max}}[e.Op]
			for n, power, once := 0, (language{"": true}), value(e.Subs[0]); n <= bounds[1]; n, power = n+1, power.times(once) {
				if n >= bounds[0] {
					maps.Copy(l, power)
				}
			}
		}
		return l
	}
	for changed := true; changed; {
		changed = false
		for _, r := range slices.Backward(g.Rules) {
			size := len(of[r.Left])
			maps.Copy(of[r.Left], value(r.Right))
			changed = changed || len(of[r.Left]) > size
		}
	}
	return of[g.Axiom()]
}
