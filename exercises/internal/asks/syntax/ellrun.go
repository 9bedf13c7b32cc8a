package syntax

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// ELLRun parses a string from the top down.
var ELLRun = &ask.Ask{
	Name:    "ell-run",
	Title:   "Top-down analysis",
	Summary: "Run the ELL(k) parser on a string",
	Objects: 1, Kinds: netKinds, Options: []ask.Option{ask.Input, leastK},
	Keys:    []string{"verdict", "moves", "tree"},
	Example: []string{"S -> a (B c)*; B -> S b | ε", "--input", "acabc"},
	Prompt: func(q *ask.Question) sheet.Text {
		if q.Has("k") {
			return show.T("Run the top-down ELL({}) parser of {} on the string {}, move by move.", show.Int(q.Int("k", 1)), q.Of[0].Label(), q.Typed("input"))
		}
		return show.T("Run the top-down ELL parser of {} on the string {}, move by move.", q.Of[0].Label(), q.Typed("input"))
	},
	Solve: onNet(func(ctx context.Context, n netted) (*ask.Result, error) {
		word, err := n.q.Word(ctx, "input")
		if err != nil {
			return nil, err
		}
		g, err := n.guidesForParser(ctx)
		if err != nil {
			return nil, err
		}
		run, err := g.guides.Run(ctx, word)
		if err != nil {
			return nil, err
		}
		t := topDown{g, run}
		return parserRun{netted: n, Run: run, word: word, topDown: true, stacks: t.stacks, describe: t.describe, prepare: t.prepare}.result(), nil
	}),
}

var leastK = ask.Option{Name: "k", Type: ask.Number, Least: 1, Help: "the length of the look-ahead; by default the least that serves, up to 3"}

func (n netted) guidesForParser(ctx context.Context) (g guided, err error) {
	if g.netted = n; n.q.Has("k") {
		g.guides, err = pilot.GuideSets(ctx, n.Net.Net, n.q.Int("k", 1))
	} else {
		g.guides, err = pilot.LeastGuideSets(ctx, n.Net.Net, pilot.MostLookAhead)
	}
	return g, err
}

// unfit says that a net has no top-down parser with the look-ahead that was asked for or tried.
func (g guided) unfit(c pilot.Clash) sheet.Text {
	if g.q.Has("k") {
		return show.T("{} is not ELL({}). {}", g.of.Label(), show.Int(g.guides.K), g.clash(c))
	}
	return show.T("{} is not ELL($k$) for any $k ≤ {}$. {}", g.of.Label(), show.Int(pilot.MostLookAhead), g.clash(c))
}

// foldSets adds the guide sets as working.
func (g guided) foldSets(p *show.Page) {
	var working show.Page
	g.warnUseless(&working)
	g.draw(&working)
	p.Fold(show.T("The guide sets, with $k = {}$", show.Int(g.guides.K)), working)
}

type topDown struct {
	guided
	run *pilot.Run
}

func (t topDown) stacks(visit func(stack func() sheet.Text) bool) {
	stack := []int{t.Machines[0].Initial}
	text := func() sheet.Text { return topOf(stack, t.State) }
	for _, m := range t.run.Moves {
		if !visit(text) {
			return
		}
		if stack = stack[:len(stack)-1]; m.Kind == pilot.Call {
			resume, _ := t.Next(m.From, m.Symbol)
			stack = append(stack, resume)
		}
		if m.Kind != pilot.Return {
			stack = append(stack, m.To)
		}
	}
	visit(text)
}

func (t topDown) describe(s netanswer.Step) sheet.Text {
	switch s.Kind {
	case pilot.Call:
		return show.T("call {}", t.Symbol(s.Symbol))
	case pilot.Return:
		return show.T("return from {}", t.Symbol(s.Symbol))
	default:
		return show.T("shift {} –{}→ {}", t.State(s.From), t.Symbol(s.Symbol), t.State(s.To))
	}
}

func (t topDown) prepare(_ context.Context, p *show.Page) error {
	p.Say("The stack holds states, with its top on the right. The parser makes the move whose guide set holds the look-ahead, of {}. A call leaves the state to resume from under the callee's initial state, and a return pops a final state.", show.Count(t.guides.K, "terminal"))
	t.foldSets(p)
	if clashes := t.guides.Clashes; len(clashes) > 0 {
		nearest, top := clashes[0], 0
		if moves := t.run.Moves; len(moves) > 0 {
			top = moves[len(moves)-1].To
		}
		for _, c := range clashes {
			if c.State == top && nearest.State != top {
				nearest = c
			}
		}
		p.Warn("{} The run holds only as long as it meets no clash.", t.unfit(nearest))
	}
	return nil
}
