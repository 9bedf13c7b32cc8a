package grammar

import (
	"slices"

	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// Clean returns g without the nonterminals that derive no string, and then
// without those that the axiom does not reach. The empty language keeps the rule S -> ∅.
func (g *Grammar) Clean() *Grammar {
	undefined, unreachable := g.Useless()
	gone := notation.Index(slices.Concat(undefined, unreachable))
	clean := &Grammar{Terminals: g.Terminals}
	for _, r := range g.Definitions() {
		if _, ok := gone[r.Left]; ok {
			continue
		}
		right := without(r.Right, gone)
		alternatives := []*regex.Expr{right}
		if right.Op == regex.Union {
			alternatives = right.Subs
		}
		for _, e := range alternatives {
			clean.Rules = append(clean.Rules, Rule{r.Left, e})
		}
	}
	if len(clean.Rules) == 0 {
		clean.Rules = []Rule{{g.Axiom(), regex.Choice()}}
	}
	return clean
}

// Useless returns the nonterminals that derive no string, and the others that
// the axiom does not reach once those are gone.
func (g *Grammar) Useless() (undefined, unreachable []string) {
	defined := g.deriving(true)
	undefined = slices.DeleteFunc(g.Nonterminals(), func(name string) bool { return defined[name] })
	gone, uses := notation.Index(undefined), map[string][]string{}
	for _, r := range g.Rules {
		uses[r.Left] = append(uses[r.Left], without(r.Right, gone).Symbols()...)
	}
	reached := notation.Index(closure(g.Axiom(), func(name string) []string { return uses[name] }))
	return undefined, slices.DeleteFunc(g.Nonterminals(), func(name string) bool {
		_, ok := reached[name]
		return ok || !defined[name]
	})
}

// Nullable returns the nonterminals that derive ε.
func (g *Grammar) Nullable() []string {
	nullable := g.deriving(false)
	return slices.DeleteFunc(g.Nonterminals(), func(name string) bool { return !nullable[name] })
}

// deriving finds the nonterminals that derive some string of terminals, or else those that derive ε.
func (g *Grammar) deriving(terminals bool) map[string]bool {
	found, users, nonterminals := map[string]bool{}, map[string][]Rule{}, notation.Index(g.Nonterminals())
	for _, r := range g.Rules {
		for _, symbol := range r.Right.Symbols() {
			users[symbol] = append(users[symbol], r)
		}
	}
	var derives func(e *regex.Expr) bool
	derives = func(e *regex.Expr) bool {
		switch e.Op {
		case regex.Atom:
			_, nonterminal := nonterminals[e.Symbol]
			return found[e.Symbol] || terminals && !nonterminal
		case regex.Union, regex.Empty:
			return slices.ContainsFunc(e.Subs, derives)
		}
		return skippable(e) || !slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return !derives(sub) })
	}
	for queue := slices.Clone(g.Rules); len(queue) > 0; queue = queue[1:] {
		if r := queue[0]; !found[r.Left] && derives(r.Right) {
			found[r.Left], queue = true, append(queue, users[r.Left]...)
		}
	}
	return found
}

// skippable reports whether the operator of e may repeat its operand no times.
func skippable(e *regex.Expr) bool {
	return e.Op == regex.Star || e.Op == regex.Optional || e.Op == regex.Repeat && e.Min == 0
}

// without returns e with ∅ for some symbols, simplified.
func without(e *regex.Expr, gone map[string]int) *regex.Expr {
	if _, ok := gone[e.Symbol]; ok && e.Op == regex.Atom {
		return regex.Choice()
	}
	c := *e
	c.Subs = nil
	for _, sub := range e.Subs {
		c.Subs = append(c.Subs, without(sub, gone))
	}
	empty := slices.ContainsFunc(c.Subs, func(sub *regex.Expr) bool { return sub.Op == regex.Empty })
	switch {
	case e.Op == regex.Union:
		return regex.Choice(c.Subs...)
	case empty && skippable(e), e.Op == regex.Repeat && e.Max == 0:
		return regex.Sequence()
	case empty:
		return regex.Choice()
	case e.Op == regex.Concat:
		return regex.Sequence(c.Subs...)
	}
	return &c
}

// closure lists start and all that it leads to, breadth first.
func closure[T comparable](start T, next func(T) []T) []T {
	found, seen := []T{start}, map[T]bool{start: true}
	for i := 0; i < len(found); i++ {
		for _, x := range next(found[i]) {
			if !seen[x] {
				seen[x], found = true, append(found, x)
			}
		}
	}
	return found
}
