package translation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Scheme is a translation grammar.
type Scheme struct {
	// Alphabet lists source terminals in their order.
	Alphabet []string
	// Grammar has pairs for terminals; see [PairOf].
	Grammar *grammar.Grammar
}

func newScheme(alphabet []string, rules []grammar.Rule) *Scheme {
	var symbols []string
	for _, r := range rules {
		symbols = append(symbols, r.Right.Symbols()...)
	}
	symbols = slices.DeleteFunc(symbols, func(symbol string) bool { return !strings.Contains(symbol, bar) })
	return &Scheme{alphabet, &grammar.Grammar{Terminals: notation.Merge(nil, symbols), Rules: rules}}
}

// ParseScheme reads a grammar whose terminals are pairs: "S -> a/x S {y} | b".
// An error gives the line and column of each mistake.
func ParseScheme(ctx context.Context, text string, o Options) (*Scheme, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	s := scan.New(text)
	var r *reader
	written, err := notation.ParseRules(ctx, s, func(nonterminals []string) notation.Dialect {
		r = newReader(ctx, o, nonterminals)
		return r.dialect()
	})
	if err != nil {
		return nil, err
	}
	rules := make([]grammar.Rule, len(written))
	for i, rule := range written {
		if slices.Contains(o.Alphabet, rule.Left) {
			return nil, s.Errorf(rule.Pos, "%s has a rule, but is a terminal of the alphabet", rule.Left).Mend("give the nonterminal another name")
		}
		rules[i].Left = rule.Left
		if rules[i].Right, err = r.expr(s, rule.Right); err != nil {
			return nil, err
		}
	}
	return newScheme(o.Alphabet, rules), nil
}

// Alphabets returns the source and the target terminals.
func (s *Scheme) Alphabets() (source, target []string) {
	return alphabets(s.Alphabet, pairsAmong(s.Grammar.Terminals))
}

// String returns s in the notation that [ParseScheme] reads.
func (s *Scheme) String() string {
	source, target := s.Alphabets()
	sp := newSpeller(source, target, s.Grammar.Nonterminals())
	var b strings.Builder
	for _, r := range s.Grammar.Definitions() {
		b.WriteString(notation.Nonterminal(r.Left) + " -> " + r.Right.Format(sp.symbol) + "\n")
	}
	return b.String()
}

func (s *Scheme) substitute(by func(Pair) *regex.Expr) []grammar.Rule {
	rules := make([]grammar.Rule, len(s.Grammar.Rules))
	for i, r := range s.Grammar.Rules {
		rules[i] = grammar.Rule{Left: r.Left, Right: substitute(r.Right, by)}
	}
	return rules
}

// Source returns the source grammar, whose rules match those of s one by one.
func (s *Scheme) Source() *grammar.Grammar {
	source, _ := s.Alphabets()
	return &grammar.Grammar{Terminals: source, Rules: s.substitute(Pair.sourceExpr)}
}

// Target returns the target grammar, whose rules match those of s one by one.
func (s *Scheme) Target() *grammar.Grammar {
	_, target := s.Alphabets()
	return &grammar.Grammar{Terminals: target, Rules: s.substitute(Pair.targetExpr)}
}

// Scheme returns s.
func (s *Scheme) Scheme() *Scheme { return s }

// Inverse returns the scheme with source and target exchanged.
func (s *Scheme) Inverse() Definition {
	return newScheme(nil, s.substitute(func(p Pair) *regex.Expr { return p.inverse().expr() }))
}
