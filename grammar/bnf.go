package grammar

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// ToBNF returns an equivalent grammar whose right sides are plain strings. Each
// repetition, option and inner choice becomes a new nonterminal.
func ToBNF(ctx context.Context, g *Grammar) (*Grammar, error) { return Transform(ctx, g, PlainRules) }

// namer invents nonterminals that read back, and clash with no symbol.
type namer struct {
	taken map[string]bool
	last  map[string]int
}

func newNamer(symbols ...[]string) *namer {
	n := &namer{map[string]bool{}, map[string]int{}}
	for _, name := range slices.Concat(symbols...) {
		n.taken[notation.Key(name)] = true
	}
	return n
}

// fresh returns base if it is free, and else base with the next free number.
func (n *namer) fresh(base string) string {
	name, stem := base, strings.TrimRight(base, "0123456789_'")
	for n.taken[notation.Key(name)] {
		n.last[stem]++
		name = stem + strconv.Itoa(n.last[stem])
	}
	n.taken[notation.Key(name)] = true
	return name
}

// draft is a BNF grammar that is being rewritten. After an error it takes no more rules.
type draft struct {
	*namer
	terminals []string
	names     []string // the nonterminals, the axiom first
	rules     map[string][][]string
	written   map[string]map[string]bool
	items     *limit.Meter
	err       error
}

func newDraft(ctx context.Context, terminals, nonterminals []string) *draft {
	d := &draft{namer: newNamer(terminals, nonterminals), terminals: terminals, names: nonterminals, items: limit.NewMeter(ctx, limit.Items),
		rules: map[string][][]string{}, written: map[string]map[string]bool{}}
	for _, name := range nonterminals {
		d.take(name)
	}
	return d
}

// take returns the alternatives of a nonterminal, and leaves it with none.
func (d *draft) take(name string) [][]string {
	old := d.rules[name]
	d.rules[name], d.written[name] = nil, map[string]bool{}
	return old
}

// invent adds a nonterminal called base, or something like it.
func (d *draft) invent(base string) string {
	name := d.fresh(base)
	d.names = append(d.names, name)
	d.take(name)
	return name
}

// ruleCost is what a rule counts for besides its symbols, as it takes far more memory than one.
const ruleCost = 8

// spend counts work, and reports whether it may go on.
func (d *draft) spend(items int) bool {
	if d.err == nil {
		d.err = d.items.Add(items)
	}
	return d.err == nil
}

// add gives a nonterminal the alternative that joins some parts, unless it has it.
func (d *draft) add(name string, parts ...[]string) {
	if d.err != nil {
		return
	}
	right := slices.Concat(parts...)
	if key := strings.Join(right, "\n"); d.spend(ruleCost+len(right)) && !d.written[name][key] {
		d.written[name][key], d.rules[name] = true, append(d.rules[name], right)
	}
}

func (d *draft) isNonterminal(symbol string) bool { return d.written[symbol] != nil }

func (d *draft) grammar() *Grammar {
	g := &Grammar{Terminals: d.terminals}
	for _, name := range d.names {
		if len(d.rules[name]) == 0 {
			g.Rules = append(g.Rules, Rule{name, regex.Choice()})
		}
		for _, right := range d.rules[name] {
			g.Rules = append(g.Rules, plainRule(name, right...))
		}
	}
	return g
}

func plainRule(left string, right ...string) Rule {
	symbols := make([]*regex.Expr, len(right))
	for i, symbol := range right {
		symbols[i] = regex.Symbol(symbol)
	}
	return Rule{left, regex.Sequence(symbols...)}
}

// draftOf writes g in BNF. It also returns what each new nonterminal stands for.
func draftOf(ctx context.Context, g *Grammar) (*draft, []Rule) {
	e := expander{draft: newDraft(ctx, g.Terminals, g.Nonterminals()), known: map[string]string{}}
	for _, r := range g.Definitions() {
		e.owner = r.Left
		e.define(r.Left, r.Right)
	}
	return e.draft, e.helpers
}

type expander struct {
	*draft
	owner   string
	known   map[string]string // by the text of an expression
	helpers []Rule
}

// define gives a nonterminal all of its rules: X = e* is X -> e X | ε, and X = e+ is X -> e X | e.
func (x *expander) define(name string, e *regex.Expr) {
	if e.Op != regex.Star && e.Op != regex.Plus {
		for _, right := range x.alternatives(e) {
			x.add(name, right)
		}
		return
	}
	last := x.alternatives(e.Subs[0])
	for _, right := range last {
		if len(right) > 0 {
			x.add(name, right, []string{name})
		}
	}
	if e.Op == regex.Star {
		last = [][]string{nil}
	}
	for _, right := range last {
		x.add(name, right)
	}
}

func (x *expander) alternatives(e *regex.Expr) (rights [][]string) {
	switch e.Op {
	case regex.Union, regex.Empty:
		for _, sub := range e.Subs {
			rights = append(rights, x.alternatives(sub)...)
		}
		return rights
	case regex.Optional:
		return append(x.alternatives(e.Subs[0]), nil)
	}
	return [][]string{x.symbols(e)}
}

func (x *expander) symbols(e *regex.Expr) (right []string) {
	switch e.Op {
	case regex.Atom:
		return []string{e.Symbol}
	case regex.Concat, regex.Epsilon:
		for _, sub := range e.Subs {
			right = append(right, x.symbols(sub)...)
		}
		return right
	case regex.Repeat:
		// e^0..n is e e^0..n-1 | ε.
		once := x.symbols(e.Subs[0])
		for n := 1; n <= e.Max-e.Min && x.err == nil; n++ {
			name := x.helper(&regex.Expr{Op: regex.Repeat, Subs: e.Subs, Max: n})
			x.add(name, once, right)
			x.add(name)
			right = []string{name}
		}
		if !x.spend(len(once) * e.Min) {
			return nil
		}
		return append(slices.Repeat(once, e.Min), right...)
	}
	key := e.String()
	if x.known[key] == "" {
		x.known[key] = x.helper(e)
		x.define(x.known[key], e)
	}
	return []string{x.known[key]}
}

func (x *expander) helper(e *regex.Expr) string {
	name := x.invent(x.owner)
	x.helpers = append(x.helpers, Rule{name, e})
	return name
}

// numbered returns the first of the names that fresh invents from base.
func numbered(base string) string { return strings.TrimRight(base, "0123456789_'") + "1" }
