// Package syntax holds the asks on grammars, machine nets and their parsers.
package syntax

import (
	"context"
	"errors"
	"math/big"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Net builds the machine net of a grammar.
var Net = &ask.Ask{
	Name: "net", Aliases: []string{"machine-net", "to-net"},
	Title:   "Machine net",
	Summary: "Build the machine net of a grammar",
	Objects: 1, Kinds: netKinds, Makes: true,
	Keys:    []string{"size", "net"},
	Example: []string{"S -> a (B c)*; B -> S b | ε"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Draw the machine net{} of {}. Each machine must be deterministic, with no arc into its initial state.", q.Called(), q.Of[0].Label())
	},
	Solve: onNet(func(_ context.Context, n netted) (*ask.Result, error) {
		made := n.q.Make("N", object.Net{Net: n.Net.Net, Derived: true})
		return &ask.Result{
			Summary: ask.Facts{ask.F("size", len(n.States))},
			Details: lazy.Func(func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("net", n.String())}, nil }),
			Explain: func(ctx context.Context, p *show.Page) error { return n.explain(ctx, p, made) },
			Object:  made,
			Answer: netanswer.Parts{
				{Key: "net", Weight: 4, Shape: netanswer.Machines{Want: n.Net.Net}},
				netanswer.Optional("size", netanswer.Count{Want: big.NewInt(int64(len(n.States))), What: "states of the smallest net"}),
			},
		}, nil
	}),
}

// netKinds are the kinds that have a net.
var netKinds = []object.Kind{object.NetKind, object.GrammarKind, object.RegexKind, object.AutomatonKind, object.PDAKind}

// netted is the net that a question is about.
type netted struct {
	show.Net
	q  *ask.Question
	of *object.Object
}

type netSolver func(ctx context.Context, n netted) (*ask.Result, error)

// onNet returns the Solve of an ask that works on a net.
func onNet(solve netSolver) func(context.Context, *ask.Question) (*ask.Result, error) {
	return func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		n, err := q.Of[0].Net(ctx)
		if errors.Is(err, object.ErrNotContextFree) {
			return nil, q.Errorf("%s needs a machine net, and none can be derived from %s", q.Ask.Name, q.Of[0].Name).Mend("give a net or a grammar")
		}
		if err != nil {
			return nil, err
		}
		return solve(ctx, netted{show.Net{Net: n}, q, q.Of[0]})
	}
}

// namingStates is onNet for an ask whose answers name states. Where the net is not given, they may bring their own.
func namingStates(solve netSolver) func(context.Context, *ask.Question) (*ask.Result, error) {
	return onNet(func(ctx context.Context, n netted) (*ask.Result, error) {
		r, err := solve(ctx, n)
		if err != nil || n.given() {
			return r, err
		}
		r.Answer = netanswer.OwnNet{Shape: r.Answer, Want: n.Net.Net, On: func(ctx context.Context, own *grammar.Net) (ask.Shape, error) {
			again, err := solve(ctx, netted{show.Net{Net: own}, n.q, n.of})
			if err != nil {
				return nil, err
			}
			return again.Answer, nil
		}}
		return r, nil
	})
}

// given reports whether the exam paper shows the net.
func (n netted) given() bool {
	v, ok := n.of.Value.(object.Net)
	return ok && !v.Derived
}

// introduce draws the net if the question has only rules, and warns of useless machines.
func (n netted) introduce(p *show.Page) {
	if n.of.Kind() != object.NetKind {
		p.Add(n.Figure(show.T("The machine net of {}", n.of.Label())))
	}
	n.warnUseless(p)
}

func (n netted) warnUseless(p *show.Page) {
	productive, reachable := n.Productive(), n.Reachable()
	var useless []sheet.Text
	for q := range n.States {
		if !productive[q] || !reachable[q] {
			useless = append(useless, n.State(q))
		}
	}
	if len(useless) > 0 {
		p.Note("The net is not clean: no derivation of a sentence can use {}.", show.And(useless))
	}
}

func (n netted) explain(ctx context.Context, p *show.Page, made *object.Object) error {
	if n.of.Kind() != object.NetKind {
		p.Say("Read the rules of each nonterminal as one expression over terminals and nonterminals, and take its minimal automaton. If an arc enters the initial state, add a fresh one with the same arcs out.")
	}
	if n.of.Kind() != object.GrammarKind && !n.Large() {
		g, err := n.of.Grammar(ctx)
		if err != nil {
			return err
		}
		p.Say("The rules of {} are:", n.of.Label())
		p.Add(show.Grammar(g))
	}
	p.Add(n.Figure(show.T("The machine net {}", made.Label())))
	n.warnUseless(p)
	p.Conclude("{} has {} and {}. Each machine accepts exactly the right sides of its nonterminal, so the net has the same syntax trees as the rules.",
		made.Label(), show.Count(len(n.Machines), "machine"), show.Count(len(n.States), "state"))
	return nil
}

// emptyTable is a table for a student to fill in. Its size gives nothing away.
func emptyTable(header []sheet.Text, rows int) sheet.Table {
	t := sheet.Table{Header: header, Caption: show.T("Use as many rows as you need")}
	for range rows {
		t.Rows = append(t.Rows, make([]sheet.Text, len(header)))
	}
	return t
}

// eitherOf sets "a, b or c".
func eitherOf(texts []sheet.Text) sheet.Text {
	if len(texts) < 2 {
		return sheet.Join(texts, nil)
	}
	return show.T("{} or {}", show.Commas(texts[:len(texts)-1]), texts[len(texts)-1])
}
