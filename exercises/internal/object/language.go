package object

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/setbuilder"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// Language is a set-builder language.
type Language struct{ *setbuilder.Language }

var (
	hasVariable  = regexp.MustCompile(`\^[({]?[0-9* ]*\pL|^\s*\{?\s*\pL\s+:\s|^\s*\pL:.*(count|len|reverse)\(`).MatchString
	hasStructure = regexp.MustCompile(`->|→|::=`).MatchString
)

func looksLikeLanguage(text string) bool { return hasVariable(text) && !hasStructure(text) }

func readLanguage(ctx context.Context, src *Source) (Value, error) {
	l, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*setbuilder.Language, error) {
		return setbuilder.Parse(ctx, text, src.Alphabet)
	})
	if err == nil && l.Subject != "" && len(l.Alphabet) == 0 && !src.Inferred {
		err = src.Node.Errorf("%s is any string over the alphabet, but no terminal is known", l.Subject).Mend("give the alphabet, as in alphabet: a b")
	}
	return Language{l}, err
}

// Kind implements Value.
func (Language) Kind() Kind { return LanguageKind }

// Show implements Value.
func (l Language) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	members := patternText(l.Pattern)
	if l.Subject != "" {
		members = show.T("${} ∈ {}$", sheet.Math(l.Subject), show.Sup(show.Set(show.Each(l.Alphabet, show.Operand)), sheet.Math("*")))
	}
	if l.Condition != nil {
		members = show.T("${}  |  {}$", members, arithmetic(l.Condition.String()))
	}
	p.Equation(name, slices.Concat(sheet.Math("{ "), members, sheet.Math(" }")))
	return nil
}

func patternText(factors []setbuilder.Factor) sheet.Text {
	if len(factors) == 0 {
		return show.Epsilon()
	}
	return show.Spaced(show.Each(factors, func(f setbuilder.Factor) sheet.Text {
		text := show.Operand(f.Terminal)
		if f.Terminal == "" {
			text = show.T("$({})$", patternText(f.Group))
		}
		if f.Exponent != nil {
			text = show.Sup(text, arithmetic(tight.Replace(coefficient.ReplaceAllString(f.Exponent.String(), "$1$2"))))
		}
		return text
	}))
}

var (
	coefficient = regexp.MustCompile(`([0-9]) \* ([\pL(])`)
	tight       = strings.NewReplacer(" + ", "+", " - ", "-", " * ", "*", " / ", "/")
	signs       = strings.NewReplacer("<=", "≤", ">=", "≥", "==", "=", "!=", "≠", "*", "·", "-", "−")
	piece       = regexp.MustCompile(`"[^"]*"|\pL+|[^\pL"]+|"`)
)

// arithmetic sets an expression with variables in italics, and words such as "and" upright.
func arithmetic(source string) (text sheet.Text) {
	for _, part := range piece.FindAllString(source, -1) {
		if first, _ := utf8.DecodeRuneInString(part); first == '"' || utf8.RuneCountInString(part) > 1 && unicode.IsLetter(first) {
			text = append(text, sheet.Plain(part)...)
		} else {
			text = append(text, sheet.Math(signs.Replace(part))...)
		}
	}
	return text
}

// AsGrammar implements ContextFree.
func (l Language) AsGrammar(ctx context.Context, _ []string) (*grammar.Grammar, error) {
	if g := l.Grammar(ctx); g != nil {
		return g, nil
	}
	return nil, cmp.Or(ctx.Err(), ErrNotContextFree)
}

// Trace implements Recogniser.
func (l Language) Trace(ctx context.Context, _ *show.Page, w automata.Word) (sheet.Text, error) {
	exponents, inside, err := l.Match(ctx, w)
	values := show.And(show.Each(exponents, func(b setbuilder.Binding) sheet.Text {
		return show.T("${} = {}$", show.Name(b.Name), show.Int(b.Value))
	}))
	switch {
	case l.Subject != "" && inside:
		return show.T("It meets the condition."), err
	case l.Subject != "":
		return show.T("It is not a string over the alphabet that meets the condition."), err
	case exponents == nil:
		return show.T("It does not have the form {}.", patternText(l.Pattern)), err
	case len(exponents) == 0:
		return show.T("It is the pattern itself."), err
	case inside:
		return show.T("It is {} with {}.", patternText(l.Pattern), values), err
	}
	return show.T("It is {} with {}, but no such exponents meet the condition.", patternText(l.Pattern), values), err
}
