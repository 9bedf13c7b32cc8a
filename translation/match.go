package translation

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// ParseTarget reads a BNF target grammar and joins it to a BNF source grammar.
// The alternatives of each nonterminal are matched in order, and must have the
// same nonterminals in the same order. An error is located in the target's text.
func ParseTarget(ctx context.Context, source *grammar.Grammar, target string, o Options) (*Scheme, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	s := scan.New(target)
	var r *reader
	written, err := notation.ParseRules(ctx, s, func(own []string) notation.Dialect {
		// The source's spelling of a name comes last, and so wins.
		r = newReader(ctx, o, slices.Concat(own, source.Nonterminals()))
		return notation.Dialect{Lexicon: r.target, Syntax: string(o.Syntax)}
	})
	if err != nil {
		return nil, err
	}
	waiting := map[string][]notation.Rule{}
	for _, rule := range written {
		waiting[notation.Key(rule.Left)] = append(waiting[notation.Key(rule.Left)], rule)
	}
	var rules []grammar.Rule
	var mistakes scan.Errors
	for _, rule := range source.Rules {
		key := notation.Key(rule.Left)
		if len(waiting[key]) == 0 {
			return nil, s.Errorf(s.Trim().End, "the source rule %s has no target rule", spellRule(source, rule)).Mend("give %s as many alternatives here as in the source, in the same order", rule.Left)
		}
		right, err := r.join(s, source, rule, waiting[key][0])
		if err = mistakes.Collect(err); err != nil {
			return nil, err
		}
		rules, waiting[key] = append(rules, grammar.Rule{Left: rule.Left, Right: right}), waiting[key][1:]
	}
	for _, rule := range written {
		if left := waiting[notation.Key(rule.Left)]; len(left) > 0 {
			return nil, append(mistakes, s.Errorf(left[0].Pos, "this alternative of %s has no source rule", rule.Left).Mend("give %s as many alternatives here as in the source, in the same order", rule.Left))
		}
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	return newScheme(o.Alphabet, rules), nil
}

func spellRule(g *grammar.Grammar, r grammar.Rule) string {
	return r.Left + " -> " + r.Right.Format(func(symbol string) string {
		if slices.Contains(g.Terminals, symbol) {
			return notation.Terminal(symbol)
		}
		return symbol
	})
}

// join makes one rule of two. What is written between two nonterminals goes with
// the last terminal read there, which leaves a parser the most time to choose.
func (r *reader) join(s scan.Scanner, g *grammar.Grammar, source grammar.Rule, target notation.Rule) (*regex.Expr, error) {
	reads, ok := source.Symbols()
	if !ok {
		return nil, errors.New("the source grammar is not BNF")
	}
	writes, ok := grammar.Rule{Right: notation.Fold(target.Right, func(n *notation.Node, subs []*regex.Expr) *regex.Expr {
		return &regex.Expr{Op: regex.Op(n.Op), Symbol: n.Symbol, Subs: subs, Min: n.Min, Max: n.Max}
	})}.Symbols()
	if !ok {
		return nil, s.Errorf(target.Pos, "a target rule must be BNF").Mend("add syntax: bnf if the signs are terminals, or write one grammar with pairs a/x")
	}
	calls, read := r.segments(reads)
	targetCalls, written := r.segments(writes)
	if !slices.Equal(calls, targetCalls) {
		return nil, s.Errorf(target.Pos, "this alternative does not have the nonterminals of its source rule %s", spellRule(g, source)).
			Mend("a scheme keeps the nonterminals and their order; here they must be: %s", cmp.Or(strings.Join(calls, " "), "none"))
	}
	var parts []*regex.Expr
	for i, w := range read {
		for ; len(w) > 1; w = w[1:] {
			parts = append(parts, Pair{Source: w[:1]}.expr())
		}
		output := automata.Word{}
		for _, name := range written[i] {
			output = append(output, r.split(r.target, name)...)
		}
		if parts = append(parts, Pair{w, output}.expr()); i < len(calls) {
			parts = append(parts, regex.Symbol(calls[i]))
		}
	}
	return regex.Sequence(parts...), nil
}

// segments returns the nonterminals of a right side, and the strings round them.
func (r *reader) segments(symbols []string) (nonterminals []string, between []automata.Word) {
	between = []automata.Word{nil}
	for _, symbol := range symbols {
		if _, ok := r.nonterminals[symbol]; ok {
			nonterminals, between = append(nonterminals, symbol), append(between, nil)
		} else {
			between[len(between)-1] = append(between[len(between)-1], symbol)
		}
	}
	return nonterminals, between
}
