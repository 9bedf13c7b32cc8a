package regular

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
)

// ToAutomaton builds a finite automaton from an expression or a grammar.
var ToAutomaton = &ask.Ask{
	Name: "to-automaton", Aliases: []string{"thompson"},
	Title:   "Finite automaton",
	Summary: "Turn an expression (by Thompson's construction) or a unilinear grammar into an automaton",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Example: []string{"S -> a T; T -> b T | a"},
	Prompt:  prompt("By a systematic method, find a finite automaton{} equivalent to {}. It need not be deterministic."),
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, true)
		if err != nil {
			return nil, err
		}
		made := makeAutomaton(q, "A", source.Automaton)
		return automatonResult(q, made, source.Automaton, func(ctx context.Context, p *show.Page) error {
			why := explainConstruction(p, q.Of[0])
			if err := made.Show(ctx, p); err != nil {
				return err
			}
			f, err := property.Named(object.AutomatonKind, "deterministic")[0].Test(ctx, made)
			remark := show.T("It happens to be deterministic.")
			if f.Verdict == property.No {
				remark = show.T("It is not deterministic. {}", f.Why)
			}
			p.Conclude("{} has {} and accepts {}"+why+". {}", made.Label(), size(source.Automaton), q.Of[0].Language(), remark)
			return err
		}), nil
	},
}

// explainConstruction describes the method, and returns the clause that says why it is right.
func explainConstruction(p *show.Page, o *object.Object) string {
	switch v := o.Value.(type) {
	case object.Regex:
		p.Say("Thompson's construction gives each subexpression a part with one entry and one exit. A letter is one arc. A concatenation chains its parts, a union enters and leaves each by spontaneous moves, and an iteration has a spontaneous move back.")
		return ", since its accepting paths follow the derivations of the expression"
	case object.Grammar:
		system, unilinear := v.Equations()
		if !unilinear {
			break
		}
		if system.Left {
			p.Say("The grammar is left-linear, so each nonterminal becomes a state, and the axiom is final. A rule $Q → P a$ is an arc on $a$ from $P$ to $Q$. A rule $Q → ε$ makes $Q$ initial, and a rule of terminals alone starts from a new initial state.")
		} else {
			p.Say("The grammar is right-linear, so each nonterminal becomes a state, and the axiom is initial. A rule $P → a Q$ is an arc on $a$ from $P$ to $Q$. A rule $P → ε$ makes $P$ final, and a rule of terminals alone ends in a new final state.")
		}
		return ", since each derivation is an accepting path and each accepting path a derivation"
	case object.Automaton:
		return ""
	}
	p.Say("No nonterminal is self-embedding, so each group of mutually recursive nonterminals is right-linear or left-linear, and its automaton can take the place of each use.")
	return ", since its accepting paths follow the derivations"
}
