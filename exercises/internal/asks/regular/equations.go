package regular

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Equations finds an expression by solving language equations.
var Equations = &ask.Ask{
	Name: "equations", Aliases: []string{"arden"},
	Title:   "Language equations",
	Summary: "Find an expression for a unilinear grammar by language equations and Arden's identity",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: []string{"regex"},
	Options: []ask.Option{order},
	Example: []string{"S -> a T; T -> b T | a W | a; W -> a T | ε"},
	Prompt:  orderedPrompt("By the method of language equations, find a regular expression{} equivalent to {}."),
	Solve:   solveEquations,
}

func solveEquations(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	var source operand
	var system regex.System
	var unilinear bool
	var names []string // what the order calls each unknown
	if g, ok := q.Of[0].Value.(object.Grammar); ok {
		system, unilinear = g.Equations()
		names = g.Nonterminals()
	}
	if !unilinear {
		var err error
		if source, err = drawn(ctx, q, 0, false); err != nil {
			return nil, err
		}
		system, names = stateEquations(source.Automaton)
	}
	first, err := chosenOrder(q, names)
	if err != nil {
		return nil, err
	}
	solution, err := regex.Solve(ctx, system, first)
	if err != nil {
		return nil, err
	}
	return regexResult(q, solution.Expr, func(_ context.Context, p *show.Page) error {
		source.introduce(p)
		explainEquations(p, system, solution, unilinear)
		return nil
	}, "Each step keeps the least solution of the system"), nil
}

// stateEquations has an unknown for each state: the strings that it accepts.
func stateEquations(a *automata.Automaton) (system regex.System, names []string) {
	for q := range a.Size() {
		names = append(names, a.Name(q))
		system.Equations = append(system.Equations, regex.Equation{Unknown: names[q]})
	}
	add := func(q int, coefficient *regex.Expr, unknown string) {
		system.Equations[q].Terms = append(system.Equations[q].Terms, regex.Term{Coefficient: coefficient, Unknown: unknown})
	}
	for _, arc := range a.Arcs {
		if arc.Symbol == automata.Epsilon {
			add(arc.From, regex.Sequence(), names[arc.To])
		} else {
			add(arc.From, regex.Symbol(a.Label(arc)), names[arc.To])
		}
	}
	for q, final := range a.Final {
		if final {
			add(q, regex.Sequence(), "")
		}
	}
	wanted := a.Initial[0]
	if len(a.Initial) > 1 {
		wanted, system.Equations = a.Size(), append(system.Equations, regex.Equation{Unknown: notation.FreshAmong("S", names)})
		for _, q := range a.Initial {
			add(wanted, regex.Sequence(), names[q])
		}
	}
	all := system.Equations
	system.Equations = slices.Concat(all[wanted:wanted+1], all[:wanted], all[wanted+1:])
	return system, names
}

func unknown(name string) sheet.Text { return show.Sub(sheet.Math("L"), sheet.Math(name)) }

func equation(eq regex.Equation, left bool) sheet.Formula {
	terms := show.Each(eq.Terms, func(t regex.Term) sheet.Text {
		coefficient := show.Expr(t.Coefficient)
		if t.Coefficient.Op == regex.Union && (t.Unknown != "" || len(eq.Terms) > 1) {
			coefficient = show.T("$({})$", coefficient)
		}
		switch {
		case t.Unknown == "":
			return coefficient
		case t.Coefficient.Op == regex.Epsilon:
			return unknown(t.Unknown)
		case left:
			return show.T("${} {}$", unknown(t.Unknown), coefficient)
		}
		return show.T("${} {}$", coefficient, unknown(t.Unknown))
	})
	if len(terms) == 0 {
		terms = append(terms, show.Set(nil))
	}
	return sheet.Formula{Left: unknown(eq.Unknown), Sign: "=", Right: sheet.Join(terms, sheet.Math(" ∪ "))}
}

func explainEquations(p *show.Page, system regex.System, solution *regex.Solution, ofGrammar bool) {
	if len(solution.Steps)+len(system.Equations) > show.MostRows {
		p.Note("The {} steps are too many to show.", show.Int(len(solution.Steps)))
		return
	}
	if ofGrammar {
		p.Say("Write one equation for the language of each nonterminal.")
	} else {
		p.Say("Write one equation for the language accepted from each state.")
	}
	var start, steps sheet.Formulas
	for _, eq := range system.Equations {
		start.Lines = append(start.Lines, equation(eq, system.Left))
	}
	p.Add(start)
	for _, step := range solution.Steps {
		line := equation(step.Equation, system.Left)
		if line.Remark = show.T("by Arden's identity"); step.Substituted != "" {
			line.Remark = show.T("substituting {}", unknown(step.Substituted))
		}
		steps.Lines = append(steps.Lines, line)
	}
	if len(steps.Lines) == 0 {
		return
	}
	identity := "$X = K X ∪ L$ has the least solution $X = {} L$"
	if system.Left {
		identity = "$X = X K ∪ L$ has the least solution $X = L {}$"
	}
	p.Say("Substitute the unknowns one by one. Where an unknown depends on itself, use Arden's identity: "+identity+".", show.Sup(sheet.Math("K"), sheet.Math("*")))
	p.Add(steps)
}
