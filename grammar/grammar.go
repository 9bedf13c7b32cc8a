// Package grammar holds context-free grammars, BNF and EBNF, their machine nets
// and syntax trees, and the course's transformations of them.
//
// No function changes its arguments. Those that can explode take a context, and
// fail when it is cancelled or when a work limit is reached.
package grammar

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Grammar is a context-free grammar. Its nonterminals are the left sides, and
// the first is the axiom. No name is both a terminal and a nonterminal.
type Grammar struct {
	Terminals []string
	Rules     []Rule
}

// Rule is one alternative of a nonterminal. Its right side has no Σ, & or ~.
// A nonterminal that generates nothing has the right side ∅.
type Rule struct {
	Left  string
	Right *regex.Expr
}

// Axiom returns the first left side.
func (g *Grammar) Axiom() string { return g.Rules[0].Left }

// Nonterminals returns the left sides, each once, in order.
func (g *Grammar) Nonterminals() []string {
	names := make([]string, len(g.Rules))
	for i, r := range g.Rules {
		names[i] = r.Left
	}
	return notation.Merge(nil, names)
}

// Definitions returns one rule for each nonterminal: the union of its alternatives.
func (g *Grammar) Definitions() []Rule {
	alternatives := map[string][]*regex.Expr{}
	for _, r := range g.Rules {
		alternatives[r.Left] = append(alternatives[r.Left], r.Right)
	}
	var rules []Rule
	for _, name := range g.Nonterminals() {
		rules = append(rules, Rule{name, regex.Choice(alternatives[name]...)})
	}
	return rules
}

// Symbols returns the right side of a BNF rule, with its powers written out.
// ok is false if it has another operator, or is ∅.
func (r Rule) Symbols() (symbols []string, ok bool) {
	switch e := r.Right; {
	case e.Op == regex.Atom:
		return []string{e.Symbol}, true
	case e.Op != regex.Epsilon && e.Op != regex.Concat && (e.Op != regex.Repeat || e.Min != e.Max):
		return nil, false
	}
	for _, sub := range r.Right.Subs {
		part, ok := Rule{Right: sub}.Symbols()
		if !ok {
			return nil, false
		}
		symbols = append(symbols, part...)
	}
	if r.Right.Op == regex.Repeat {
		symbols = slices.Repeat(symbols, r.Right.Min)
	}
	return symbols, true
}

// IsBNF reports whether every right side is a plain string of symbols. A power such as a^3 is only shorthand.
func (g *Grammar) IsBNF() bool {
	return !slices.ContainsFunc(g.Rules, func(r Rule) bool {
		_, ok := r.Symbols()
		return !ok && r.Right.Op != regex.Empty
	})
}

// String returns g in the notation that [Parse] reads.
func (g *Grammar) String() string {
	nonterminals := notation.Index(g.Nonterminals())
	spell := func(symbol string) string {
		if _, ok := nonterminals[symbol]; ok {
			return notation.Nonterminal(symbol)
		}
		return notation.Terminal(symbol)
	}
	var b strings.Builder
	for _, r := range g.Definitions() {
		b.WriteString(spell(r.Left) + " -> " + r.Right.Format(spell) + "\n")
	}
	return b.String()
}

// Syntax says how the operator characters of a grammar are read.
type Syntax string

// The syntaxes.
const (
	Strict Syntax = ""            // as EBNF, but what could also be meant as a terminal is an error
	BNF    Syntax = notation.BNF  // only | and ^3 are operators
	EBNF   Syntax = notation.EBNF // brackets, * and + are always operators
)

// Options say how a text is read.
type Options struct {
	// Alphabet lists terminals in their order. Those of several characters then need no quotes.
	Alphabet []string
	Syntax   Syntax
}

// Parse reads a grammar with one rule a line: "S -> a S b | ε". An error gives
// the line and column of each mistake.
func Parse(ctx context.Context, text string, o Options) (*Grammar, error) {
	if !slices.Contains([]Syntax{Strict, BNF, EBNF}, o.Syntax) {
		return nil, fmt.Errorf("unknown syntax %q for a grammar", o.Syntax)
	}
	s := scan.New(text)
	var nonterminals map[string]int
	written, err := notation.ParseRules(ctx, s, func(names []string) notation.Dialect {
		nonterminals = notation.Index(names)
		return notation.Dialect{Lexicon: notation.NewLexicon(ctx, o.Alphabet, names), Syntax: string(o.Syntax)}
	})
	if err != nil {
		return nil, err
	}
	isNonterminal := func(symbol string) bool { _, ok := nonterminals[symbol]; return ok }
	g := &Grammar{}
	var mistakes scan.Errors
	var used []string
	for _, r := range written {
		if slices.Contains(o.Alphabet, r.Left) {
			return nil, s.Errorf(r.Pos, "%s has a rule, but is a terminal of the alphabet", r.Left).Mend("give the nonterminal another name")
		}
		right := notation.Fold(r.Right, func(n *notation.Node, subs []*regex.Expr) *regex.Expr {
			e := &regex.Expr{Op: regex.Op(n.Op), Symbol: n.Symbol, Subs: subs, Min: n.Min, Max: n.Max}
			if (e.Op == regex.Intersect || e.Op == regex.Complement) && slices.ContainsFunc(e.Symbols(), isNonterminal) {
				mistakes = append(mistakes, s.Errorf(n.Pos, "& and ~ cannot apply to a nonterminal").Mend("write '&' or '~', or add syntax: bnf, if it is a terminal"))
			}
			return e
		})
		g.Rules = append(g.Rules, Rule{r.Left, right})
		used = append(used, slices.DeleteFunc(right.Symbols(), isNonterminal)...)
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	g.Terminals = notation.Alphabet(o.Alphabet, used)
	for i, r := range g.Rules {
		if r.Right.Uses(regex.Any, regex.Intersect, regex.Complement) {
			if g.Rules[i].Right, err = regex.Plain(ctx, r.Right, g.Terminals); err != nil {
				return nil, err
			}
		}
	}
	return g, nil
}
