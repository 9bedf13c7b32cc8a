// Package grammars holds the asks that build grammars and pushdown automata, and
// extends those on finite automata to the languages that have none.
package grammars

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// extension is what an ask on regular languages does with the others.
type extension struct {
	summary string
	keys    []string
	// takes reports whether a question is for the extension.
	takes  func(ctx context.Context, q *ask.Question) bool
	prompt func(q *ask.Question) sheet.Text
	solve  func(ctx context.Context, q *ask.Question) (*ask.Result, error)
}

var extensions = map[string]extension{
	"clean": cleaning, "complement": complement, "to-grammar": toGrammar,
	"union": union, "concatenate": concatenation, "star": star, "reverse": reversal,
	"intersect": intersection, "difference": difference,
}

// Extend returns an ask on regular languages that takes context-free ones too.
func Extend(regular *ask.Ask) *ask.Ask {
	a, x := *regular, extensions[regular.Name]
	a.Summary, a.Kinds, a.Keys = x.summary, object.Languages, slices.Concat(a.Keys, x.keys)
	a.Prompt = func(q *ask.Question) sheet.Text {
		if x.takes(context.Background(), q) {
			return x.prompt(q)
		}
		return regular.Prompt(q)
	}
	a.Solve = func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		if x.takes(ctx, q) {
			return x.solve(ctx, q)
		}
		return regular.Solve(ctx, q)
	}
	return &a
}

// irregular reports whether an object is known to give no finite automaton.
func irregular(ctx context.Context, o *object.Object) bool {
	if o.Kind() == object.RegexKind || o.Kind() == object.AutomatonKind {
		return false
	}
	_, err := o.Automaton(ctx)
	return errors.Is(err, object.ErrNotRegular)
}

func anyIrregular(ctx context.Context, q *ask.Question) bool {
	return slices.ContainsFunc(q.Of, func(o *object.Object) bool { return irregular(ctx, o) })
}

// allGrammarsOrIrregular is for the operations that are as simple on rules as on automata.
func allGrammarsOrIrregular(ctx context.Context, q *ask.Question) bool {
	return !slices.ContainsFunc(q.Of, func(o *object.Object) bool { return o.Kind() != object.GrammarKind }) || anyIrregular(ctx, q)
}

// rulesOf returns a grammar for an object, or the mistake of asking for one.
func rulesOf(ctx context.Context, q *ask.Question, o *object.Object) (*grammar.Grammar, error) {
	g, err := o.Grammar(ctx)
	if errors.Is(err, object.ErrNotContextFree) {
		return nil, q.Errorf("%s needs a grammar, and none can be derived from %s", q.Ask.Name, o.Name).Mend("write one, verify it with design, and name that here")
	}
	return g, err
}

// introduce shows the grammar of an object, unless the reader already has it.
func introduce(p *show.Page, o *object.Object, g *grammar.Grammar) {
	if o.Kind() != object.GrammarKind {
		p.Say("First, a grammar for {}, with axiom {}:", o.Label(), show.Nonterminal(g.Axiom()))
		p.Add(show.Grammar(g))
	}
}

// grammarResult is the result of a question whose answer is a grammar.
func grammarResult(q *ask.Question, made *object.Object, explain func(context.Context, *show.Page) error, require ...string) *ask.Result {
	if !slices.Contains([]string{string(grammar.BNF), string(grammar.EBNF)}, made.Syntax) || made.Syntax == string(grammar.BNF) && !made.Value.(object.Grammar).IsBNF() {
		made.Syntax = ""
	}
	return &ask.Result{
		Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("grammar", made.Value.String())}, nil },
		Explain: explain,
		Object:  made,
		Answer:  shape.Language{Kind: object.GrammarKind, Want: made, Given: q.Of[0], Syntax: made.Syntax, Require: property.Named(object.GrammarKind, require...)},
	}
}

func makeGrammar(q *ask.Question, g *grammar.Grammar) *object.Object {
	return q.Make("G", object.Grammar{Grammar: g})
}

func size(g *grammar.Grammar) sheet.Text {
	return show.T("{} and {}", show.Count(len(g.Nonterminals()), "nonterminal"), show.Count(len(g.Rules), "rule"))
}

func nonterminals(names []string) sheet.Text { return show.And(show.Each(names, show.Nonterminal)) }

// languages fills a format with the languages of a question's objects.
func languages(format string, q *ask.Question) sheet.Text {
	return show.T(format, show.Each(q.Of[:strings.Count(format, "{}")], (*object.Object).Language)...)
}

// asking returns the prompt for a grammar of a language, which is a format.
func asking(language string) func(*ask.Question) sheet.Text {
	return func(q *ask.Question) sheet.Text {
		return show.T("Find a grammar{} for {}.", q.Called(), languages(language, q))
	}
}

// legend says what the nonterminals of a product construction stand for.
func legend(p *show.Page, triples []grammar.Triple, symbol func(string) sheet.Text) {
	if len(triples) == 0 || len(triples) > show.MostRows {
		return
	}
	table := sheet.Table{Header: show.Heads("nonterminal", "triple"), RowHeaders: true}
	for _, t := range triples {
		to := sheet.Math("∗")
		if t.To != "" {
			to = show.Name(t.To)
		}
		table.Rows = append(table.Rows, []sheet.Text{show.Nonterminal(t.Name), show.T("$⟨{}, {}, {}⟩$", show.Name(t.From), symbol(t.Symbol), to)})
	}
	p.Add(table)
}
