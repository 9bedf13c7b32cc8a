package object

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Grammar is a context-free grammar.
type Grammar struct{ *grammar.Grammar }

var looksLikeGrammar = regexp.MustCompile(`->|→|::=`).MatchString

func readGrammar(ctx context.Context, src *Source) (Value, error) {
	o := grammar.Options{Alphabet: src.Alphabet, Syntax: grammar.Syntax(src.ruleSyntax())}
	g, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*grammar.Grammar, error) { return grammar.Parse(ctx, text, o) })
	return Grammar{g}, err
}

// ruleSyntax returns the syntax of a grammar or a scheme. An answer with none is
// BNF if it uses operator characters of the alphabet and quotes none of them.
func (src *Source) ruleSyntax() string {
	if slices.Contains(grammarSyntaxes, src.Syntax) {
		return src.Syntax
	}
	var bare []sheet.Text
	for _, terminal := range src.Alphabet {
		if !src.Answer || len(terminal) != 1 || !strings.Contains("()[]*+?&~", terminal) {
			continue
		}
		if quotedIn(src.Node.Text, terminal) {
			return ""
		}
		if strings.Contains(src.Node.Text, terminal) {
			bare = append(bare, show.Terminal(terminal))
		}
	}
	if len(bare) == 0 {
		return ""
	}
	src.Notes = append(src.Notes, show.T("The rules were read as BNF, with {} taken as in the alphabet. To use operators, quote the terminals.", show.And(bare)))
	return notation.BNF
}

func quotedIn(text, terminal string) bool {
	return slices.ContainsFunc([]string{"'", `"`, "’", "”"}, func(quote string) bool { return strings.Contains(text, terminal+quote) })
}

// Kind implements Value.
func (Grammar) Kind() Kind { return GrammarKind }

// Show implements Value.
func (g Grammar) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	p.Say("Grammar {}, with axiom {}:", name, show.Nonterminal(g.Axiom()))
	p.Add(show.Grammar(g.Grammar))
	return nil
}

// Finite implements Regular.
func (g Grammar) Finite(ctx context.Context, _ []string) (*automata.Automaton, error) {
	if _, unilinear := g.Equations(); !unilinear {
		return finite(ctx, func(ctx context.Context) (*grammar.Net, error) { return grammar.NetOf(ctx, g.Grammar) })
	}
	return grammar.UnilinearAutomaton(ctx, g.Grammar)
}

// AsGrammar implements ContextFree.
func (g Grammar) AsGrammar(context.Context, []string) (*grammar.Grammar, error) {
	return g.Grammar, nil
}
