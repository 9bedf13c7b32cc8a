package object

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Regex is a regular expression.
type Regex struct{ *regex.Expr }

func readRegex(ctx context.Context, src *Source) (Value, error) {
	o := regex.Options{Alphabet: src.Alphabet}
	if slices.Contains(regexSyntaxes, src.Syntax) {
		o.Syntax = regex.Syntax(src.Syntax)
	}
	e, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*regex.Expr, error) { return regex.Parse(ctx, text, o) })
	return Regex{e}, err
}

// In returns the expression as a syntax reads it. Only the course's has every operator.
func (r Regex) In(syntax string) string {
	if syntax != notation.POSIX && syntax != notation.JFLAP {
		return r.String()
	}
	union, option := " | ", ")?"
	if syntax == notation.JFLAP {
		union, option = " + ", " + ε)"
	}
	var b []byte
	r.Tokens(func(kind regex.TokenKind, text string) {
		switch {
		case kind == regex.SymbolToken && (text == "." || text == "!" || text == "$" || text == "ø"):
			text = "'" + text + "'"
		case kind == regex.SymbolToken:
			text = notation.Terminal(text)
		case kind == regex.ExponentToken && text != "*":
			text = "^" + text
		case kind == regex.SignToken:
			if spelt, ok := map[string]string{" | ": union, "[": "(", "]": option, "~": "¬", " & ": " ∩ "}[text]; ok {
				text = spelt
			}
		}
		b = append(b, text...)
	})
	if syntax == notation.POSIX {
		return strings.ReplaceAll(string(b), "^+", "+")
	}
	return string(b)
}

// Kind implements Value.
func (Regex) Kind() Kind { return RegexKind }

// Show implements Value.
func (r Regex) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	p.Equation(name, show.Expr(r.Expr))
	return nil
}

// Finite implements Regular.
func (r Regex) Finite(ctx context.Context, alphabet []string) (*automata.Automaton, error) {
	return regex.Automaton(ctx, r.Expr, alphabet)
}
