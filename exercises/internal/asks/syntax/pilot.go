package syntax

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Pilot builds the ELR(1) pilot, and finds its conflicts.
var Pilot = &ask.Ask{
	Name: "pilot", Aliases: []string{"elr"},
	Title:   "ELR(1) pilot",
	Summary: "Build the pilot of a net, and decide whether it is ELR(1)",
	Objects: 1, Kinds: netKinds,
	Keys:    []string{"verdict", "size", "stp", "m-states", "conflicts"},
	Example: []string{"S -> A | b | a b; A -> a S"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Draw the complete pilot of {}. Is the grammar ELR(1)? If it is not, list all the conflicts.", q.Of[0].Label())
	},
	Solve: namingStates(func(ctx context.Context, n netted) (*ask.Result, error) {
		built, err := pilot.Build(ctx, n.Net.Net)
		if err != nil {
			return nil, err
		}
		p := piloted{n, built}
		return &ask.Result{
			Summary: ask.Facts{ask.F("verdict", property.VerdictOf(len(built.Conflicts) == 0)), ask.F("size", built.Size()), ask.F("stp", property.VerdictOf(built.STP))},
			Details: p.details, Explain: p.explain,
			Blank: func(_ context.Context, page *show.Page) error {
				page.Add(sheet.Space{Lines: 18})
				return nil
			},
			Answer: netanswer.Pilot{Want: built, Why: p.why, WhySTP: p.whySTP},
		}, nil
	}),
}

type piloted struct {
	netted
	pilot *pilot.Pilot
}

// mostExplained is how many conflicts or clashes a page explains.
const mostExplained = 20

func mStateLabel(i int) sheet.Text { return show.Name(netanswer.MStateName(i)) }

func (p piloted) details(ctx context.Context) (ask.Facts, error) {
	name := func(symbol int) string { return pilot.SymbolName(p.Net.Net, symbol) }
	items := func(items []pilot.Item) ask.Facts {
		return ask.Map(items, func(it pilot.Item) ask.Fact { return ask.F(p.StateName(it.State), ask.Map(it.LookAhead, name)) })
	}
	var mStates []ask.Facts
	err := netanswer.EachMState(ctx, p.pilot, func(i int, m pilot.MState) {
		arcs := ask.Facts(ask.Map(m.Transitions, func(t pilot.Transition) ask.Fact { return ask.F(name(t.Symbol), netanswer.MStateName(t.To)) }))
		mStates = append(mStates, ask.Facts{ask.F("name", netanswer.MStateName(i)), ask.F("base", items(m.Base)), ask.F("closure", items(m.Closure)), ask.F("arcs", arcs)})
	})
	if err != nil {
		return nil, err
	}
	type conflict struct {
		State string `json:"state"`
		Kind  string `json:"kind"`
		On    string `json:"on"`
	}
	conflicts := ask.Map(p.pilot.Conflicts, func(c pilot.Conflict) conflict {
		return conflict{netanswer.MStateName(c.MState), c.Kind.String(), name(c.On)}
	})
	return ask.Facts{ask.F("m-states", mStates), ask.F("conflicts", conflicts)}, nil
}

func (p piloted) explain(ctx context.Context, page *show.Page) error {
	p.introduce(page)
	page.Say("{} is the closure of $⟨{}, ⊣⟩$. A transition moves each item that can take it, with its look-ahead. For an item $⟨q, a⟩$ and an arc $q –{}→ r$, the closure then adds $⟨{}, b⟩$ for each initial $b$ of $L(r)·a$.",
		mStateLabel(0), p.State(0), sheet.Math("B"), show.Name("0_B"))
	if err := p.draw(ctx, page); err != nil {
		return err
	}
	conflicts := p.pilot.Conflicts
	if len(conflicts) > 0 {
		page.Add(sheet.List{Items: show.Each(conflicts[:min(len(conflicts), mostExplained)], p.conflict)})
	}
	if more := len(conflicts) - mostExplained; more > 0 {
		page.Note("The JSON result lists {}.", show.Count(more, "more conflict"))
	}
	stp, _ := p.whySTP(ctx)
	page.Say("{}", stp)
	if size := show.Count(p.pilot.Size(), "m-state"); len(conflicts) > 0 {
		page.Conclude("{} is not ELR(1): its pilot, of {}, has {}.", p.of.Label(), size, show.Count(len(conflicts), "conflict"))
	} else {
		page.Conclude("{} is ELR(1): its pilot, of {}, has no shift-reduce, reduce-reduce or convergence conflict.", p.of.Label(), size)
	}
	return nil
}

func (p piloted) why(context.Context) (sheet.Text, error) {
	if len(p.pilot.Conflicts) == 0 {
		return show.T("The pilot has no conflict."), nil
	}
	return p.conflict(p.pilot.Conflicts[0]), nil
}

func (p piloted) whySTP(context.Context) (sheet.Text, error) {
	if p.pilot.STP {
		return show.T("No transition is multiple, so the single transition property holds."), nil
	}
	var multiple []sheet.Text
	for i := 0; i < p.pilot.Size() && len(multiple) <= mostExplained; i++ {
		for _, t := range p.pilot.MState(i).Transitions {
			if arc := show.T("{} –{}→ {}", mStateLabel(i), p.Symbol(t.Symbol), mStateLabel(t.To)); t.Convergent {
				multiple = append(multiple, show.T("{} (convergent)", arc))
			} else if t.Multiple {
				multiple = append(multiple, arc)
			}
		}
	}
	if len(multiple) > mostExplained {
		multiple = append(multiple[:mostExplained], show.T("others"))
	}
	if len(multiple) == 1 {
		return show.T("The single transition property fails: {} is multiple, since two states take it.", multiple[0]), nil
	}
	return show.T("The single transition property fails: {} are multiple, since two states take each.", show.And(multiple)), nil
}

// conflict gives the shortest prefix that reaches a conflict, and the moves that compete.
func (p piloted) conflict(c pilot.Conflict) sheet.Text {
	r, where := p.pilot.Rivals(c), show.T("at the start")
	if prefix := p.pilot.Prefix(c.MState); len(prefix) > show.MostRows {
		where = show.T("after {}", show.Count(len(prefix), "symbol"))
	} else if len(prefix) > 0 {
		where = show.T("after the prefix {}", p.Symbols(prefix))
	}
	arcs := show.Each(r.Shifts, func(q int) sheet.Text {
		to, _ := p.Next(q, c.On)
		return show.T("{} –{}→ {}", p.State(q), p.Symbol(c.On), p.State(to))
	})
	head := show.T("{} has a {} conflict on {}", mStateLabel(c.MState), sheet.Plain(c.Kind.String()), p.Member(c.On))
	if c.Kind == pilot.Convergence {
		return show.T("{}: {}, the arcs {} reach one state with the same look-ahead {}, so the later reduction cannot tell where its handle begins.",
			head, where, show.And(arcs), show.Commas(show.Each(r.LookAhead, p.Member)))
	}
	var moves []sheet.Text
	if len(arcs) > 0 {
		moves = append(moves, show.T("shift by {}", show.And(arcs)))
	}
	for _, q := range r.Reductions {
		moves = append(moves, show.T("reduce to {} from the final state {}", p.Nonterminal(p.States[q].Machine), p.State(q)))
	}
	if r.Accept {
		moves = append(moves, show.T("accept"))
	}
	return show.T("{}: {}, with {} next, the parser can {}.", head, where, p.Member(c.On), eitherOf(moves))
}

func (p piloted) draw(ctx context.Context, page *show.Page) error {
	if p.pilot.Size() > show.MostRows || p.Large() {
		page.Note("The pilot is too large for a page: it has {}. The JSON result holds all of it.", show.Count(p.pilot.Size(), "m-state"))
		return nil
	}
	var g sheet.Graph
	err := netanswer.EachMState(ctx, p.pilot, func(i int, m pilot.MState) {
		own := slices.DeleteFunc(slices.Clone(p.pilot.Conflicts), func(c pilot.Conflict) bool { return c.MState != i })
		row := func(it pilot.Item) sheet.Item { return p.itemRow(it, own) }
		node := sheet.Node{Label: mStateLabel(i), Initial: i == 0, Base: ask.Map(m.Base, row), Closure: ask.Map(m.Closure, row), Alert: len(own) > 0}
		remarks := show.Each(own[:min(len(own), mostRemarks)], func(c pilot.Conflict) sheet.Text {
			return show.T("{} on {}", sheet.Plain(c.Kind.String()), p.Member(c.On))
		})
		if len(own) > mostRemarks {
			remarks = append(remarks, show.T("and {} more", show.Int(len(own)-mostRemarks)))
		}
		node.Remark = sheet.Join(remarks, sheet.Plain("\n"))
		g.Nodes = append(g.Nodes, node)
		for _, t := range m.Transitions {
			alert := slices.ContainsFunc(own, func(c pilot.Conflict) bool { return c.On == t.Symbol && c.Kind != pilot.ReduceReduce })
			g.Edges = append(g.Edges, sheet.Edge{From: i, To: t.To, Label: p.Symbol(t.Symbol), Double: t.Multiple, Alert: alert})
		}
	})
	if err != nil {
		return err
	}
	plain, err := netanswer.PilotText(ctx, p.pilot)
	page.Add(sheet.Figure{Caption: show.T("The pilot of {}", p.of.Label()), Drawing: g, Plain: plain})
	return err
}

// mostRemarks is how many conflicts are named beside an m-state.
const mostRemarks = 3

// itemRow colours the look-aheads on which a final item is in conflict.
func (p piloted) itemRow(it pilot.Item, conflicts []pilot.Conflict) sheet.Item {
	return sheet.Item{State: p.Marked(it.State), LookAhead: show.Spaced(show.Each(it.LookAhead, func(a int) sheet.Text {
		if p.States[it.State].Final && slices.ContainsFunc(conflicts, func(c pilot.Conflict) bool { return c.On == a && c.Kind != pilot.Convergence }) {
			return p.Symbol(a).With(sheet.Alert)
		}
		return p.Symbol(a)
	}))}
}
