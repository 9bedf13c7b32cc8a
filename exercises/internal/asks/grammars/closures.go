package grammars

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

const apart = "Keep the nonterminals of the two grammars apart, renaming those that they share. "

var (
	union = closure("Unite two languages, by a product of automata or a new axiom", "${} ∪ {}$",
		apart+"Add a new axiom that derives either old one.", "its first rule chooses one of the two grammars",
		func(g []*grammar.Grammar) *grammar.Grammar { return grammar.Union(g[0], g[1]) })
	concatenation = closure("Concatenate two languages", "${} · {}$",
		apart+"Add a new axiom that derives the two old ones in turn.", "each tree is one of the first grammar beside one of the second",
		func(g []*grammar.Grammar) *grammar.Grammar { return grammar.Concatenate(g[0], g[1]) })
	star = closure("Repeat a language any number of times", "${}*$",
		"Add a new axiom that derives a list of old ones, perhaps empty.", "each tree is a list of old trees",
		func(g []*grammar.Grammar) *grammar.Grammar { return grammar.Star(g[0]) })
	reversal = closure("Mirror every string of a language", "the mirror image of {}",
		"Mirror the right side of every rule.", "its trees are the old ones, mirrored",
		func(g []*grammar.Grammar) *grammar.Grammar { return grammar.Reverse(g[0]) })
	intersection = product("Keep the strings in both languages, of which one is regular", "${} ∩ {}$", false)
	difference   = product("Keep the strings of a language that a regular one lacks", "${} ∖ {}$", true)
)

// closure is an operation that only adds or rewrites rules. The language is a format.
func closure(summary, language, method, why string, build func([]*grammar.Grammar) *grammar.Grammar) extension {
	solve := func(ctx context.Context, q *ask.Question) (r *ask.Result, err error) {
		operands := make([]*grammar.Grammar, len(q.Of))
		for i, o := range q.Of {
			if operands[i], err = rulesOf(ctx, q, o); err != nil {
				return nil, err
			}
		}
		made := makeGrammar(q, build(operands))
		return withAutomaton(grammarResult(q, made, func(ctx context.Context, p *show.Page) error {
			for i, o := range q.Of {
				introduce(p, o, operands[i])
			}
			p.Say(method)
			err := made.Show(ctx, p)
			p.Conclude("{} generates {}, since "+why+".", made.Label(), languages(language, q))
			return err
		})), nil
	}
	return extension{summary: summary, keys: []string{"grammar"}, takes: allGrammarsOrIrregular, prompt: asking(language), solve: solve}
}

// withAutomaton adds to a result the automaton of its grammar, if that has one.
func withAutomaton(r *ask.Result) *ask.Result {
	details := r.Details
	r.Details = func(ctx context.Context) (ask.Facts, error) {
		facts, err := details(ctx)
		if err != nil || irregular(ctx, r.Object) {
			return facts, err
		}
		a, err := r.Object.Automaton(ctx)
		if err != nil {
			return nil, err
		}
		return append(facts, ask.F("size", a.Size()), ask.Automaton(a)), nil
	}
	return r
}

// product is the intersection with a regular language, or with its complement.
func product(summary, language string, subtract bool) extension {
	solve := func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		of := slices.Clone(q.Of)
		if !subtract && !irregular(ctx, of[0]) {
			slices.Reverse(of)
		}
		if irregular(ctx, of[1]) {
			return nil, q.Errorf("%s needs %s to be regular, since context-free languages are not closed under it", q.Ask.Name, of[1].Name).
				Mend("give a regex, an automaton, or a grammar without self-embedding")
		}
		g, err := rulesOf(ctx, q, of[0])
		if err != nil {
			return nil, err
		}
		a, caption, err := filter(ctx, of[1], g, subtract)
		if err != nil {
			return nil, err
		}
		result, triples, err := grammar.Intersect(ctx, g, a)
		if err != nil {
			return nil, err
		}
		made := makeGrammar(q, result)
		return grammarResult(q, made, func(ctx context.Context, p *show.Page) error {
			if err := introduceBNF(ctx, p, of[0], g); err != nil {
				return err
			}
			p.Add(show.Automaton(a, caption))
			p.Say("A nonterminal $⟨p, A, q⟩$ derives the strings of $A$ that lead from state $p$ to state $q$. It has each rule of $A$, with states chained through its symbols from $p$ to $q$. Only the useful triples are written, each under a short name.")
			legend(p, triples, show.Nonterminal)
			err := made.Show(ctx, p)
			p.Conclude("{} has {} and generates {}, since its trees are the old ones whose sentence leads from the initial state to a final one.", made.Label(), size(result), languages(language, q))
			return err
		}), nil
	}
	return extension{summary: summary, keys: []string{"grammar"}, takes: anyIrregular, prompt: asking(language), solve: solve}
}

// filter returns the deterministic automaton of the strings to keep, and its caption.
func filter(ctx context.Context, o *object.Object, g *grammar.Grammar, subtract bool) (a *automata.Automaton, caption sheet.Text, err error) {
	if given, ok := o.Value.(object.Automaton); ok && given.Deterministic() {
		a = given.Automaton
	} else if a, err = o.Minimal(ctx); err != nil {
		return nil, nil, err
	}
	if !subtract {
		return a, show.T("A deterministic automaton for {}", o.Language()), nil
	}
	a, err = automata.Complement(ctx, a.Over(g.Terminals))
	return a, show.T("A deterministic automaton for the complement of {}", o.Language()), err
}

// introduceBNF shows the plain rules that a construction starts from, unless the reader already has them.
func introduceBNF(ctx context.Context, p *show.Page, o *object.Object, g *grammar.Grammar) error {
	if g.IsBNF() {
		introduce(p, o, g)
		return nil
	}
	plain, err := grammar.ToBNF(ctx, g)
	if err == nil {
		p.Say("First, a BNF grammar for {}:", o.Label())
		p.Add(show.Grammar(plain))
	}
	return err
}
