package translation

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Expr is a regular translation expression.
type Expr struct {
	// Alphabet lists source terminals in their order.
	Alphabet []string
	// Regex has pairs for symbols; see [PairOf].
	Regex *regex.Expr
}

// ParseExpr reads an expression over pairs: "(a/x | b/ε)* {y}". An error gives the line and column of the mistake.
func ParseExpr(ctx context.Context, text string, o Options) (*Expr, error) {
	o.Syntax = grammar.Strict
	s, r := scan.New(withoutComments(text)), newReader(ctx, o, nil)
	n, err := notation.ParseExpr(ctx, s, r.dialect())
	if err != nil {
		return nil, err
	}
	e, err := r.expr(s, n)
	if err != nil {
		return nil, err
	}
	return &Expr{o.Alphabet, e}, nil
}

// withoutComments blanks each comment, so that every other byte keeps its place.
func withoutComments(text string) string {
	blanked := []byte(text)
	for _, line := range scan.New(text).Split("\n") {
		if before, _, found := line.Cut("//"); found {
			for i := line.Offset(before.End); i < line.Offset(line.End); i++ {
				blanked[i] = ' '
			}
		}
	}
	return string(blanked)
}

// Alphabets returns the source and the target terminals.
func (e *Expr) Alphabets() (source, target []string) {
	return alphabets(e.Alphabet, pairsAmong(e.Regex.Symbols()))
}

// String returns e in the notation that [ParseExpr] reads.
func (e *Expr) String() string { return e.Regex.Format(newSpeller(e.Alphabets()).symbol) }

// Scheme returns the scheme whose one rule is e.
func (e *Expr) Scheme() *Scheme {
	return newScheme(e.Alphabet, []grammar.Rule{{Left: notation.FreshAmong("S", slices.Concat(e.Alphabets())), Right: e.Regex}})
}

// Inverse returns the expression with source and target exchanged.
func (e *Expr) Inverse() Definition {
	return &Expr{Regex: substitute(e.Regex, func(p Pair) *regex.Expr { return p.inverse().expr() })}
}
