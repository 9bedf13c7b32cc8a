package setbuilder

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
	"github.com/flc-workbench/flc/regex"
)

// Past these sizes a derived grammar is no use to anybody.
const mostSets, mostRepeats = 24, 200

// Grammar returns a BNF grammar of the language, or nil if it finds none. It finds one when the
// exponents are sums of counters, each used at most twice, and no two pairs of uses cross.
func (l *Language) Grammar(ctx context.Context) *grammar.Grammar {
	if l.Subject != "" || l.Condition != nil && otherLogic.MatchString(l.Condition.String()) {
		return nil
	}
	x := &splitter{Language: l, ctx: ctx}
	all := linearSet{base: x.form(nil)}
	for i := range l.variables {
		all.periods = append(all.periods, make(vector, len(all.base)))
		all.periods[i][i] = 1
	}
	sets := []linearSet{all}
	if l.Condition != nil {
		sets = x.restrict(sets, l.Condition.String())
	}
	w := ruleWriter{names: slices.Clone(l.Alphabet)}
	s := l.solver(ctx, limit.NewMeter(ctx, limit.Work))
	for _, f := range l.Pattern {
		unit, ok := s.spell(nil, []Factor{{Terminal: f.Terminal, Group: f.Group}}, mostRepeats)
		x.failed = x.failed || !ok || s.err != nil || len(f.innerSlots(nil)) > 0
		w.units, w.exponents = append(w.units, wordset.Spell(unit, l.Alphabet)), append(w.exponents, x.form(f.Exponent))
		sets = x.compare(sets, x.form(f.Exponent), ">=", make(vector, len(all.base)))
	}
	if x.failed || len(sets) > mostSets {
		return nil
	}
	g, axiom := &grammar.Grammar{Terminals: l.Alphabet}, w.fresh("S")
	for _, set := range sets {
		g.Rules = append(g.Rules, grammar.Rule{Left: axiom, Right: w.write(set)})
	}
	switch {
	case w.failed:
		return nil
	case len(sets) == 0:
		g.Rules = []grammar.Rule{{Left: axiom, Right: regex.Choice()}}
	case len(sets) == 1 && len(w.rules) > 0 && g.Rules[0].Right.Symbol == w.rules[0].Left:
		g.Rules = nil
	}
	g.Rules = append(g.Rules, w.rules...)
	return g
}

// counter is a period that adds so many repeats to two factors, or with from == to to one.
type counter struct{ from, to, left, right int }

type ruleWriter struct {
	units     [][]string // by factor
	exponents []vector
	names     []string
	rules     []grammar.Rule
	base      []int // by factor: the fixed repeats that are not yet written
	failed    bool
}

func (w *ruleWriter) fresh(name string) string {
	w.names = append(w.names, notation.FreshAmong(name, w.names))
	return w.names[len(w.names)-1]
}

func (w *ruleWriter) repeat(factor, times int) *regex.Expr {
	var symbols []*regex.Expr
	if w.failed = w.failed || times > mostRepeats; !w.failed {
		for _, terminal := range slices.Repeat(w.units[factor], times) {
			symbols = append(symbols, regex.Symbol(terminal))
		}
	}
	return regex.Sequence(symbols...)
}

func (w *ruleWriter) write(s linearSet) *regex.Expr {
	w.base = nil
	for _, exponent := range w.exponents {
		w.base = append(w.base, exponent.dot(s.base))
	}
	var counters []counter
	for _, p := range s.periods {
		var used []int
		for f, exponent := range w.exponents {
			if exponent.dot(p) > 0 && len(w.units[f]) > 0 {
				used = append(used, f)
			}
		}
		switch len(used) {
		case 0:
		case 1:
			counters = append(counters, counter{used[0], used[0], w.exponents[used[0]].dot(p), 0})
		case 2:
			counters = append(counters, counter{used[0], used[1], w.exponents[used[0]].dot(p), w.exponents[used[1]].dot(p)})
		default:
			w.failed = true
		}
	}
	// At each factor its own lists come first, and then the pairs that open there, the widest outermost.
	slices.SortStableFunc(counters, func(a, b counter) int {
		return cmp.Or(a.from-b.from, min(a.right, 1)-min(b.right, 1), b.to-a.to)
	})
	return w.sequence(0, len(w.units)-1, counters)
}

// sequence returns the right side for some factors, and for the counters between them.
func (w *ruleWriter) sequence(from, to int, counters []counter) *regex.Expr {
	switch {
	case from > to:
		return regex.Sequence()
	case len(counters) == 0 || counters[0].from > from:
		fixed := w.repeat(from, w.base[from])
		w.base[from] = 0
		return regex.Sequence(fixed, w.sequence(from+1, to, counters))
	}
	c, inner := counters[0], 1
	for ; inner < len(counters) && counters[inner].from < c.to; inner++ {
		w.failed = w.failed || counters[inner].to > c.to
	}
	name, at := w.fresh(string(rune('A'+len(w.rules)/2%18))), len(w.rules)
	w.rules = append(w.rules, grammar.Rule{Left: name, Right: regex.Sequence(w.repeat(c.from, c.left), regex.Symbol(name), w.repeat(c.to, c.right))}, grammar.Rule{Left: name})
	middle := w.sequence(c.from, c.to, counters[1:inner])
	w.rules[at+1].Right = middle
	return regex.Sequence(regex.Symbol(name), w.sequence(c.to, to, counters[inner:]))
}
