// Package regex holds regular expressions, and the course's methods between
// them and automata: Berry-Sethi, Thompson, node elimination (BMC) and
// language equations.
//
// Expressions are never changed once built, and may share parts. A function
// that takes an alphabet needs it for Σ and the complement; terminals of the
// expression that it lacks are added.
package regex

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Op is the operator of an expression.
type Op uint8

// The operators.
const (
	Empty      = Op(notation.Empty)      // ∅
	Epsilon    = Op(notation.Epsilon)    // ε
	Atom       = Op(notation.Atom)       // one symbol
	Any        = Op(notation.Any)        // Σ
	Concat     = Op(notation.Concat)     // e f, with two or more Subs
	Union      = Op(notation.Union)      // e | f, with two or more Subs
	Intersect  = Op(notation.Intersect)  // e & f, with two or more Subs
	Complement = Op(notation.Complement) // ~e
	Star       = Op(notation.Star)       // e*
	Plus       = Op(notation.Plus)       // e+
	Optional   = Op(notation.Optional)   // [e]
	Repeat     = Op(notation.Repeat)     // e^Min..Max
)

// Expr is a regular expression.
type Expr struct {
	Op       Op
	Symbol   string // of an Atom
	Subs     []*Expr
	Min, Max int // of a Repeat
}

// Symbol returns the expression of one symbol.
func Symbol(name string) *Expr { return &Expr{Op: Atom, Symbol: name} }

// Sequence returns the concatenation of its arguments, flattened and without ε.
func Sequence(parts ...*Expr) *Expr { return join(Concat, Epsilon, parts) }

// Choice returns the union of its arguments, flattened and without ∅.
func Choice(parts ...*Expr) *Expr { return join(Union, Empty, parts) }

func join(op, neutral Op, parts []*Expr) *Expr {
	subs := flatten(nil, op, neutral, parts)
	switch len(subs) {
	case 0:
		return &Expr{Op: neutral}
	case 1:
		return subs[0]
	}
	return &Expr{Op: op, Subs: subs}
}

func flatten(subs []*Expr, op, neutral Op, parts []*Expr) []*Expr {
	for _, e := range parts {
		if e.Op == op {
			subs = flatten(subs, op, neutral, e.Subs)
		} else if e.Op != neutral {
			subs = append(subs, e)
		}
	}
	return subs
}

// Uses reports whether one of the operators occurs in e.
func (e *Expr) Uses(ops ...Op) bool {
	return slices.Contains(ops, e.Op) || slices.ContainsFunc(e.Subs, func(sub *Expr) bool { return sub.Uses(ops...) })
}

// Symbols returns the symbols of e, each once, in the order written.
func (e *Expr) Symbols() []string {
	var all []string
	var walk func(*Expr)
	walk = func(e *Expr) {
		if e.Op == Atom {
			all = append(all, e.Symbol)
		}
		for _, sub := range e.Subs {
			walk(sub)
		}
	}
	walk(e)
	return notation.Merge(nil, all)
}

// Reverse returns the expression of the mirrored strings.
func Reverse(e *Expr) *Expr {
	r := e.mapSubs(Reverse)
	if e.Op == Concat {
		slices.Reverse(r.Subs)
	}
	return r
}

func (e *Expr) mapSubs(f func(*Expr) *Expr) *Expr {
	c := *e
	c.Subs = nil
	for _, sub := range e.Subs {
		c.Subs = append(c.Subs, f(sub))
	}
	return &c
}

// unroll writes out Σ and the powers: e^2..4 is e e [e [e]], which has as many derivations.
func (e *Expr) unroll(alphabet []string) *Expr {
	switch e.Op {
	case Any:
		letters := make([]*Expr, len(alphabet))
		for i, terminal := range alphabet {
			letters[i] = Symbol(terminal)
		}
		return Choice(letters...)
	case Repeat:
		sub, tail := e.Subs[0].unroll(alphabet), &Expr{Op: Epsilon}
		for range e.Max - e.Min {
			tail = &Expr{Op: Optional, Subs: []*Expr{Sequence(sub, tail)}}
		}
		return Sequence(append(slices.Repeat([]*Expr{sub}, e.Min), tail)...)
	}
	return e.mapSubs(func(sub *Expr) *Expr { return sub.unroll(alphabet) })
}

// Syntax is a notation for expressions.
type Syntax string

// The notations.
const (
	Course Syntax = ""             // | for union, [e] for an option, powers such as e^2..4
	POSIX  Syntax = notation.POSIX // classes such as [a-c], counts such as {2,}
	JFLAP  Syntax = notation.JFLAP // + for union, ! for ε
)

// Options say how a text is read.
type Options struct {
	// Alphabet lists terminals. Those of several characters then need no quotes.
	Alphabet []string
	Syntax   Syntax
}

// Parse reads an expression. An error gives the line and column of the mistake.
func Parse(ctx context.Context, text string, o Options) (*Expr, error) {
	if !slices.Contains([]Syntax{Course, POSIX, JFLAP}, o.Syntax) {
		return nil, fmt.Errorf("unknown syntax %q for an expression", o.Syntax)
	}
	n, err := notation.ParseExpr(ctx, scan.New(text), notation.Dialect{Lexicon: notation.NewLexicon(ctx, o.Alphabet, nil), Syntax: string(o.Syntax)})
	if err != nil {
		return nil, err
	}
	return notation.Fold(n, func(n *notation.Node, subs []*Expr) *Expr { return &Expr{Op(n.Op), n.Symbol, subs, n.Min, n.Max} }), nil
}
