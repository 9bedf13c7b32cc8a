package regular

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// BMC finds an expression by node elimination.
var BMC = &ask.Ask{
	Name: "bmc", Aliases: []string{"to-regex", "node-elimination"},
	Title:   "Node elimination",
	Summary: "Find an expression for an automaton by node elimination",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: []string{"regex"},
	Options: []ask.Option{order},
	Example: []string{"initial 1; final 3; 1 -a-> 2 -b-> 2 -a-> 3 -a-> 2", "--order", "3 2"},
	Prompt:  orderedPrompt("By node elimination (BMC), find a regular expression{} equivalent to {}."),
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		source, err := drawn(ctx, q, 0, false)
		if err != nil {
			return nil, err
		}
		names := make([]string, source.Size())
		for state := range names {
			names[state] = source.Name(state)
		}
		first, err := chosenOrder(q, names)
		if err != nil {
			return nil, err
		}
		e, err := regex.BMC(ctx, source.Automaton, first)
		if err != nil {
			return nil, err
		}
		return regexResult(q, e.Expr, func(ctx context.Context, p *show.Page) error { return explainBMC(ctx, p, source, e, len(first) > 0) },
			"Each elimination keeps the strings that label the paths from the first node to the last"), nil
	},
}

var order = ask.Option{Name: "order", Type: ask.Names, Help: "what to eliminate first; by default, the order that gives the shortest expression"}

func orderedPrompt(format string) func(*ask.Question) sheet.Text {
	return func(q *ask.Question) sheet.Text {
		if names := q.Names("order"); len(names) > 0 {
			return show.T("{} Eliminate in the order {}.", prompt(format)(q), show.Commas(show.Each(names, show.Name)))
		}
		return prompt(format)(q)
	}
}

// chosenOrder returns the option "order", whose names must be among the given ones.
func chosenOrder(q *ask.Question, names []string) ([]string, error) {
	nodes, err := q.Node.Get("order").Names()
	var chosen []string
	for _, n := range nodes {
		key := notation.Key(scan.New(n.Text).Trim().String())
		i := slices.IndexFunc(names, func(name string) bool { return notation.Key(name) == key })
		if i < 0 {
			return nil, n.Errorf("the order names %s, which %s does not have", n.Text, q.Of[0].Name).Mend("%s", scan.Suggest(n.Text, names))
		}
		if slices.Contains(chosen, names[i]) {
			return nil, n.Errorf("the order names %s twice", n.Text).Mend("name each once")
		}
		chosen = append(chosen, names[i])
	}
	return chosen, err
}

// regexResult is the result of a question whose answer is an expression for its object.
func regexResult(q *ask.Question, e *regex.Expr, explain explainer, why string) *ask.Result {
	made := q.Make("R", object.Regex{Expr: e})
	return &ask.Result{
		Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("regex", e.String())}, nil },
		Explain: func(ctx context.Context, p *show.Page) error {
			err := explain(ctx, p)
			p.Conclude(why+", so {} is the language of ${} = {}$.", q.Of[0].Language(), made.Label(), show.Expr(e))
			return err
		},
		Blank:  roomToWork,
		Object: made,
		Answer: shape.Language{Kind: object.RegexKind, Want: q.Of[0], Solution: made, Syntax: made.Syntax, Require: property.Named(object.RegexKind, "plain")},
	}
}

// mostEliminations is the number of steps past which the graphs are left out.
const mostEliminations = 16

func explainBMC(ctx context.Context, p *show.Page, source operand, e *regex.Elimination, ordered bool) error {
	source.introduce(p)
	node := func(q int) sheet.Text { return show.Name(e.Names[q]) }
	switch initial, final := e.Initial >= source.Size(), e.Final >= source.Size(); {
	case initial && final:
		p.Say("The method needs one initial node that no arc enters, and one final node that no arc leaves. So add {} and {}, and join them to the old ones by spontaneous moves.", node(e.Initial), node(e.Final))
	case initial:
		p.Say("The method needs one initial node that no arc enters, so add {}.", node(e.Initial))
	case final:
		p.Say("The method needs one final node that no arc leaves, so add {}, with a spontaneous move from each final state.", node(e.Final))
	}
	if len(e.Order) > 0 {
		chosen := ", which keeps the expression short"
		if ordered {
			chosen = ""
		}
		p.Say("Eliminate the other nodes in the order {}"+chosen+". A path into a node on $α$, round its loop $β$ and out on $γ$ becomes one arc on $α {} γ$, and parallel arcs are united.",
			show.Commas(show.Each(e.Order, node)), show.Sup(sheet.Math("β"), sheet.Math("*")))
	}
	if len(e.Order) > mostEliminations {
		p.Note("The {} graphs are too many to show.", show.Int(len(e.Order)))
		return nil
	}
	graphs, err := e.Graphs(ctx)
	var working show.Page
	for step, arcs := range graphs {
		caption := show.T("The graph at the start")
		if step > 0 {
			caption = show.T("After eliminating {}", node(e.Order[step-1]))
		}
		var g sheet.Graph
		place := make([]int, len(e.Names))
		for q := range e.Names {
			if !slices.Contains(e.Order[:step], q) {
				place[q], g.Nodes = len(g.Nodes), append(g.Nodes, sheet.Node{Label: node(q), Initial: q == e.Initial, Final: q == e.Final})
			}
		}
		var plain strings.Builder
		for _, arc := range arcs {
			fmt.Fprintf(&plain, "%s -- %s --> %s\n", e.Names[arc.From], arc.Label, e.Names[arc.To])
			g.Edges = append(g.Edges, sheet.Edge{From: place[arc.From], To: place[arc.To], Label: show.Expr(arc.Label)})
		}
		working.Add(sheet.Figure{Caption: caption, Drawing: g, Plain: cmp.Or(plain.String(), "no arc")})
	}
	p.Fold(show.T("The eliminations"), working)
	return err
}
