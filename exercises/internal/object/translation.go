package object

import (
	"context"
	"regexp"

	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Translation is a scheme, a regular translation expression or a transducer. As a language it is its source language.
type Translation struct {
	translation.Definition
	// Prepared returns it ready to run, with all that has been learnt about it.
	Prepared func(context.Context) (*translation.Translation, error)
	// TwoGrammars says that a scheme was written as a source and a target grammar.
	TwoGrammars bool
}

// Translations are the kinds that define a translation.
var Translations = []Kind{SchemeKind, TranslationRegexKind, TransducerKind}

// NewTranslation returns the value of a definition.
func NewTranslation(d translation.Definition) Translation {
	return Translation{Definition: d, Prepared: lazy.Func(func(ctx context.Context) (*translation.Translation, error) { return translation.New(ctx, d) })}
}

// Translation returns what an object of one of the kinds in Translations defines.
func (o *Object) Translation(ctx context.Context) (*translation.Translation, error) {
	return o.Value.(Translation).Prepared(ctx)
}

var (
	hasPair         = regexp.MustCompile(`ε/[^/\s]|[^/\s]/ε|[\p{Ll}\d']/[\p{Ll}\d']`).MatchString
	hasOutput       = regexp.MustCompile(`(^|[^^])\{ ?('[^' ]+'|\p{Ll})[\p{Ll}\d' ]*\}`).MatchString
	hasOtherKeyword = regexp.MustCompile(`(?im)^\s*(stack|accept|machine)\s`).MatchString
	hasCondition    = regexp.MustCompile(`\s:\s`).MatchString
)

func looksLikeScheme(text string) bool {
	return looksLikeGrammar(text) && !looksLikeAutomaton(text) && !hasOtherKeyword(text) && (hasPair(text) || hasOutput(text))
}

func looksLikeTranslationRegex(text string) bool {
	return !looksLikeGrammar(text) && !hasCondition(text) && hasPair(text)
}

func looksLikeTransducer(text string) bool {
	return looksLikeAutomaton(text) && !hasOtherKeyword(text) && hasPair(text)
}

func readTranslation[D translation.Definition](ctx context.Context, src *Source, syntax string, parse func(context.Context, string, translation.Options) (D, error)) (Value, error) {
	d, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (D, error) {
		return parse(ctx, text, translation.Options{Alphabet: src.Alphabet, Target: src.Target, Syntax: grammar.Syntax(syntax)})
	})
	return NewTranslation(d), err
}

func readTranslationRegex(ctx context.Context, src *Source) (Value, error) {
	return readTranslation(ctx, src, "", translation.ParseExpr)
}

func readTransducer(ctx context.Context, src *Source) (Value, error) {
	return readTranslation(ctx, src, "", translation.ParseTransducer)
}

func readScheme(ctx context.Context, src *Source) (Value, error) {
	if src.Node.Kind != yamlfile.Mapping {
		return readTranslation(ctx, src, src.schemeSyntax(src.Node, notation.Merge(src.Alphabet, src.Target)), translation.ParseScheme)
	}
	sourceNode, targetNode := src.Node.Get("source"), src.Node.Get("target")
	if sourceNode == nil || targetNode == nil {
		return nil, src.Node.Errorf("a scheme is one grammar in a | block, or has the two keys source and target").Mend("write rules such as S -> a/x S | ε in a | block")
	}
	if err := src.Node.Keys("a scheme", "source", "target"); err != nil {
		return nil, err
	}
	o := grammar.Options{Alphabet: src.Alphabet, Syntax: grammar.Syntax(src.schemeSyntax(sourceNode, src.Alphabet))}
	source, err := Parse(ctx, src, sourceNode, func(ctx context.Context, text string) (*grammar.Grammar, error) { return grammar.Parse(ctx, text, o) })
	if err != nil {
		return nil, err
	}
	for _, r := range source.Rules {
		if _, ok := r.Symbols(); !ok {
			return nil, sourceNode.Errorf("a rule of %s is not BNF, so it cannot be matched with a target rule", r.Left).Mend("add syntax: bnf if the signs are terminals, or write one grammar with pairs a/x")
		}
	}
	s, err := Parse(ctx, src, targetNode, func(ctx context.Context, text string) (*translation.Scheme, error) {
		return translation.ParseTarget(ctx, source, text, translation.Options{Alphabet: src.Alphabet, Target: src.Target, Syntax: grammar.Syntax(src.schemeSyntax(targetNode, src.Target))})
	})
	t := NewTranslation(s)
	t.TwoGrammars = true
	return t, err
}

// schemeSyntax is ruleSyntax for one text of a scheme, and the terminals that may stand in it.
func (src *Source) schemeSyntax(node *yamlfile.Node, terminals []string) string {
	part := Source{Node: node, Alphabet: terminals, Syntax: src.Syntax, Answer: src.Answer}
	syntax := part.ruleSyntax()
	src.Notes = append(src.Notes, part.Notes...)
	return syntax
}

// Kind implements Value.
func (t Translation) Kind() Kind {
	switch t.Definition.(type) {
	case *translation.Expr:
		return TranslationRegexKind
	case *translation.Transducer:
		return TransducerKind
	}
	return SchemeKind
}

// Show implements Value.
func (t Translation) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	switch d := t.Definition.(type) {
	case *translation.Expr:
		p.Equation(name, show.SchemeExpr(d.Regex))
	case *translation.Transducer:
		p.Add(show.Transducer(d, show.T("Transducer {}", name)))
	case *translation.Scheme:
		p.Say("Translation scheme {}, with axiom {}:", name, show.Nonterminal(d.Grammar.Axiom()))
		if t.TwoGrammars && len(d.Grammar.Rules) <= show.MostRows {
			p.Add(show.SchemeSides(d))
			p.Say("As one grammar, with the source above the target:")
		}
		p.Add(show.Scheme(d))
	}
	return nil
}

// Source returns the source grammar.
func (t Translation) Source(alphabet []string) Grammar {
	g := t.Scheme().Source()
	g.Terminals = notation.Merge(alphabet, g.Terminals)
	return Grammar{Grammar: g}
}

// AsGrammar implements ContextFree.
func (t Translation) AsGrammar(_ context.Context, alphabet []string) (*grammar.Grammar, error) {
	return t.Source(alphabet).Grammar, nil
}
