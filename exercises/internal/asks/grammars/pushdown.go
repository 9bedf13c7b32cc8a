package grammars

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// ToPDA builds the pushdown automaton of a grammar.
var ToPDA = &ask.Ask{
	Name: "to-pda", Aliases: []string{"to-pushdown"},
	Title:   "Pushdown automaton",
	Summary: "Turn a grammar into a pushdown automaton",
	Objects: 1, Kinds: object.Languages, Makes: true, Keys: []string{"size", "pda"},
	Example: []string{"S -> a S b | c"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Find a pushdown automaton{} that accepts {}. It need not be deterministic.", q.Called(), q.Of[0].Language())
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		g, err := rulesOf(ctx, q, q.Of[0])
		if err != nil {
			return nil, err
		}
		a, err := grammar.ToPushdown(ctx, g)
		if err != nil {
			return nil, err
		}
		return pdaResult(q, a, func(ctx context.Context, p *show.Page, made *object.Object) error {
			if err := introduceBNF(ctx, p, q.Of[0], g); err != nil {
				return err
			}
			p.Say("One state is enough: the stack holds what is still to be derived, at first the axiom. A rule $A → b β$ is the move $b, A / β$, and any other rule $A → β$ the spontaneous move $ε, A / β$. A terminal on top is read and popped.")
			err := made.Show(ctx, p)
			p.Conclude("{} accepts {} by empty stack, since its computations are the leftmost derivations.", made.Label(), q.Of[0].Language())
			return err
		}), nil
	},
}

func pdaResult(q *ask.Question, a *pushdown.Automaton, explain func(context.Context, *show.Page, *object.Object) error) *ask.Result {
	made := q.Make("P", object.PDA{Automaton: a})
	return &ask.Result{
		Summary: ask.Facts{ask.F("size", len(a.Names))},
		Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("pda", a.String())}, nil },
		Explain: func(ctx context.Context, p *show.Page) error { return explain(ctx, p, made) },
		Object:  made,
		Answer:  shape.Language{Kind: object.PDAKind, Want: made, Given: q.Of[0]},
	}
}

var complement = extension{
	summary: "Complement a regular language, or a deterministic pushdown automaton",
	keys:    []string{"pda"},
	takes: func(ctx context.Context, q *ask.Question) bool {
		a, isPDA := q.Of[0].Value.(object.PDA)
		return isPDA && a.Deterministic() || anyIrregular(ctx, q)
	},
	prompt: func(q *ask.Question) sheet.Text {
		return show.T("Find a pushdown automaton{} for the complement of {} over the alphabet {}.", q.Called(), q.Of[0].Language(), show.Set(show.Each(q.Alphabet, show.Operand)))
	},
	solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		var c *pushdown.Automaton
		err := pushdown.ErrNondeterministic
		a, isPDA := q.Of[0].Value.(object.PDA)
		if isPDA {
			c, err = pushdown.Complement(ctx, a.Automaton)
		}
		if errors.Is(err, pushdown.ErrNondeterministic) {
			return nil, q.Errorf("%s cannot be complemented, since context-free languages are not closed under complement", q.Of[0].Name).
				Mend("give a regular language or a deterministic pushdown automaton")
		} else if err != nil {
			return nil, err
		}
		return pdaResult(q, c, func(ctx context.Context, p *show.Page, made *object.Object) error {
			if c.Start != a.Start {
				p.Say("The automaton must never be stopped by an empty stack, so the new symbol {} lies at the bottom.", show.Name(c.Start))
			}
			p.Say("Complete the automaton: each missing move goes to an error state, which reads the rest of the input and leaves the stack alone. Then exchange final and non-final states.")
			if slices.ContainsFunc(c.Names, func(name string) bool { return strings.ContainsAny(name, "+!") && !slices.Contains(a.Names, name) }) {
				p.Say("Where acceptance depends on the stack or on spontaneous moves, a state cannot simply change sides. The copy $q+$ remembers that the input so far was accepted, and the final copy $q!$ is entered when it was not. An endless spontaneous loop counts as a missing move.")
			}
			err := made.Show(ctx, p)
			p.Conclude("{} is deterministic and accepts the complement of {}: it has one computation on each string, which reads all of it, and accepts exactly when {} does not.", made.Label(), q.Of[0].Language(), q.Of[0].Label())
			return err
		}), nil
	},
}

var toGrammar = extension{
	summary: "Turn an automaton, an expression, a net or a pushdown automaton into a grammar",
	takes: func(ctx context.Context, q *ask.Question) bool {
		return !q.Has("linear") && (q.Of[0].Kind() == object.NetKind || q.Of[0].Kind() == object.PDAKind || anyIrregular(ctx, q))
	},
	prompt: asking("{}"),
	solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		o := q.Of[0]
		g, err := rulesOf(ctx, q, o)
		if err != nil {
			return nil, err
		}
		made := makeGrammar(q, g)
		return grammarResult(q, made, func(ctx context.Context, p *show.Page) error {
			why, err := explainRules(ctx, p, o)
			if err == nil {
				err = made.Show(ctx, p)
			}
			p.Conclude("{} has {} and generates {}"+why+".", made.Label(), size(g), o.Language())
			return err
		}), nil
	},
}

// explainRules says how an object gives its grammar, and returns the clause that says why that is right.
func explainRules(ctx context.Context, p *show.Page, o *object.Object) (why string, err error) {
	switch o.Kind() {
	case object.NetKind:
		p.Say("Each machine is a finite automaton over terminals and nonterminals. Its regular expression, by node elimination, is the right side of its rule.")
		return ", since each rule allows just the children that its machine does", nil
	case object.LanguageKind:
		p.Say("Write the exponents as sums of independent counters. A counter that is used twice is a self-embedding rule, and one that is used once is a list.")
		return ", since each use of a rule adds one to its counter", nil
	case object.PDAKind:
		a := o.Value.(object.PDA)
		_, triples, err := grammar.FromPushdown(ctx, a.Automaton)
		p.Say("A nonterminal $⟨p, A, q⟩$ derives what is read from state $p$ with $A$ on top, until that $A$ has been popped in state $q$. A move from $p$ to $r$ that reads $x$ and replaces $A$ by $B C$ gives the rules $⟨p, A, q⟩ → x ⟨r, B, s⟩ ⟨s, C, q⟩$.")
		if slices.ContainsFunc(triples, func(t grammar.Triple) bool { return t.To == "" }) {
			p.Say("With $∗$ for $q$, the automaton accepts before it has popped $A$. Such a triple derives $ε$ in a final state, and ends any rule that it is in.")
		}
		p.Say("Only the useful triples are written, each under a short name.")
		legend(p, triples, show.Name)
		return ", since its leftmost derivations are the accepting computations", err
	default:
		return "", nil
	}
}
