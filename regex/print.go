package regex

import (
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/notation"
)

// TokenKind says what a piece of a printed expression is.
type TokenKind int

// The kinds of token.
const (
	SignToken     TokenKind = iota // an operator, a bracket, a space, ε, ∅ or Σ
	SymbolToken                    // a symbol, not yet quoted
	ExponentToken                  // "*", "+", "3" or "2..4", raised after what it applies to
)

// Tokens gives e piece by piece, with no more brackets than it needs. It lets a
// caller set an expression in type, or spell symbols in its own way.
func (e *Expr) Tokens(emit func(kind TokenKind, text string)) {
	operand := func(sub *Expr, tightness int) {
		if sub.tightness() >= tightness {
			sub.Tokens(emit)
			return
		}
		emit(SignToken, "(")
		sub.Tokens(emit)
		emit(SignToken, ")")
	}
	switch e.Op {
	case Atom:
		emit(SymbolToken, e.Symbol)
	case Empty, Epsilon, Any:
		emit(SignToken, signs[e.Op])
	case Concat, Union, Intersect:
		for i, sub := range e.Subs {
			if i > 0 {
				emit(SignToken, signs[e.Op])
			}
			operand(sub, e.tightness())
		}
	case Complement:
		emit(SignToken, signs[e.Op])
		operand(e.Subs[0], e.tightness())
	case Optional:
		emit(SignToken, "[")
		e.Subs[0].Tokens(emit)
		emit(SignToken, "]")
	case Star, Plus:
		operand(e.Subs[0], e.tightness()+1)
		emit(ExponentToken, signs[e.Op])
	case Repeat:
		operand(e.Subs[0], e.tightness()+1)
		exponent := strconv.Itoa(e.Min)
		if e.Max != e.Min {
			exponent += ".." + strconv.Itoa(e.Max)
		}
		emit(ExponentToken, exponent)
	}
}

var signs = [...]string{Empty: "∅", Epsilon: "ε", Any: "Σ", Concat: " ", Union: " | ", Intersect: " & ", Complement: "~", Star: "*", Plus: "+"}

func (e *Expr) tightness() int {
	switch e.Op {
	case Union:
		return 0
	case Intersect:
		return 1
	case Concat:
		return 2
	case Complement:
		return 3
	case Star, Plus, Repeat:
		return 4
	}
	return 5
}

// Format returns e in the course's notation, with each symbol spelt by the given function.
func (e *Expr) Format(spell func(symbol string) string) string {
	var b strings.Builder
	e.Tokens(func(kind TokenKind, text string) {
		if kind == SymbolToken {
			text = spell(text)
		} else if kind == ExponentToken && text != "*" && text != "+" {
			b.WriteByte('^')
		}
		b.WriteString(text)
	})
	return b.String()
}

// String returns e in the notation that [Parse] reads.
func (e *Expr) String() string { return e.Format(notation.Terminal) }
