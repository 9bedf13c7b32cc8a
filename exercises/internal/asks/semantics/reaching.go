package semantics

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata/flow"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// ReachingDefinitions finds the assignments that reach each node of a program.
var ReachingDefinitions = &ask.Ask{
	Name: "reaching-definitions", Aliases: []string{"reaching"},
	Summary: "Find the definitions that reach each node of a program",
	Objects: 1, Kinds: programOnly, Keys: []string{"rounds", "in", "out"},
	Options: []ask.Option{flowSets},
	Example: []string{exampleProgram},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Write the flow equations for reaching definitions in {}, and solve them to find the definitions that hold {} of each node.", q.Of[0].Label(), whereAsked(q))
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		program := q.Of[0].Value.(object.Program).Program
		reaching, err := flow.Reaching(ctx, program)
		if err != nil {
			return nil, err
		}
		d := dataFlow[flow.Definition]{
			Program: program, Analysis: reaching, forward: true, generated: "def", killed: "sup", sample: "x1 y4",
			spell: flow.Definition.String, set: showDefinition, entries: shape.Entries{Read: definitionReader(program.Variables())},
		}
		return &ask.Result{
			Summary: ask.Facts{ask.F("rounds", reaching.Count)},
			Details: func(context.Context) (ask.Facts, error) { return d.facts(), nil },
			Explain: func(ctx context.Context, p *show.Page) error {
				p.Say("The definition {} is the assignment to $x$ at node $p$. It reaches a point if some path from $p$ gets there without defining $x$ again. "+
					"A node suppresses the other definitions of its variables. So in$(p)$ is the union of out$(q)$ over the predecessors $q$ of $p$, and out$(p) = $def$(p) ∪ ($in$(p) ∖ $sup$(p))$.",
					showDefinition(flow.Definition{Variable: "x", Label: "p"}))
				err := d.explain(ctx, p)
				p.Conclude("Round {} changes nothing, so its sets are the least solution: the reaching definitions.", show.Int(d.Count+1))
				return err
			},
			Blank: d.blank, Answer: d.answer(q),
		}, nil
	},
}

func showDefinition(d flow.Definition) sheet.Text {
	return show.Sub(sheet.Math(d.Variable), sheet.Math(d.Label))
}

var definitionRun = regexp.MustCompile(`\pL+_?\d+`)

// definitionReader reads a1 b_2, and also a1b2 where no variable is spelt so.
func definitionReader(variables []string) func(context.Context, scan.Scanner) ([]string, error) {
	return func(_ context.Context, s scan.Scanner) ([]string, error) {
		var entries []string
		for _, part := range slices.DeleteFunc(s.Split(" ", ",", "\n"), scan.Scanner.Done) {
			text := part.String()
			variable := strings.TrimRight(text, "0123456789")
			label := text[len(variable):]
			switch run := definitionRun.FindAllString(text, -1); {
			case text == "-":
			case slices.Contains(variables, strings.TrimSuffix(variable, "_")):
				entries = append(entries, flow.Definition{Variable: strings.TrimSuffix(variable, "_"), Label: label}.String())
			case strings.Join(run, "") == text:
				entries = append(entries, run...)
			default:
				entries = append(entries, text)
			}
		}
		return entries, nil
	}
}
