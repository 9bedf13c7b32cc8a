package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// GuideSets finds the guide sets of a net, and their clashes.
var GuideSets = &ask.Ask{
	Name: "guide-sets", Aliases: []string{"guide", "ell"},
	Summary: "Find the guide sets of a net, and decide whether it is ELL(k)",
	Objects: 1, Kinds: netKinds,
	Options: []ask.Option{{Name: "k", Type: ask.Number, Least: 1, Help: "the length of the look-ahead; 1 by default"}},
	Keys:    []string{"verdict", "calls", "shifts", "exits", "clashes"},
	Example: []string{"S -> a (B c)*; B -> S b | ε"},
	Prompt: func(q *ask.Question) sheet.Text {
		if k := q.Int("k", 1); k > 1 {
			return show.T("Write the guide sets of {} with $k = {}$ on the shift arcs, the call arcs and the exit arrows. Is the grammar ELL({})?", q.Of[0].Label(), show.Int(k), show.Int(k))
		}
		return show.T("Write the guide sets of {} on the call arcs and the exit arrows. Is the grammar ELL(1)?", q.Of[0].Label())
	},
	Solve: namingStates(func(ctx context.Context, n netted) (*ask.Result, error) {
		guides, err := pilot.GuideSets(ctx, n.Net.Net, n.q.Int("k", 1))
		if err != nil {
			return nil, err
		}
		g := guided{n, guides}
		return &ask.Result{
			Summary: ask.Facts{ask.F("verdict", property.VerdictOf(len(guides.Clashes) == 0))},
			Details: g.details, Explain: g.explain, Blank: g.blank,
			Answer: netanswer.GuideSets(guides, lazy.Ready(g.why())),
		}, nil
	}),
}

type guided struct {
	netted
	guides *pilot.Guides
}

func (g guided) details(context.Context) (ask.Facts, error) {
	t := netanswer.TablesOf(g.guides)
	table := func(rows []netanswer.GuideRow) ask.Facts {
		return ask.Map(rows, func(row netanswer.GuideRow) ask.Fact {
			return ask.F(row.Key, ask.Map(row.Set, func(l pilot.LookAhead) string { return l.Word(g.Net.Net).String() }))
		})
	}
	return ask.Facts{ask.F("calls", table(t.Calls)), ask.F("shifts", table(t.Shifts)), ask.F("exits", table(t.Exits)), ask.F("clashes", table(t.Clashes))}, nil
}

// move names an arc or the exit arrow of a state.
func (g guided) move(q, move int) sheet.Text {
	if move == pilot.Exit {
		return show.T("exit")
	}
	symbol := g.States[q].Arcs[move].Symbol
	if _, isCall := g.Callee(symbol); isCall {
		return show.T("call of {}", g.Symbol(symbol))
	}
	return show.T("shift of {}", g.Member(symbol))
}

func (g guided) clash(c pilot.Clash) sheet.Text {
	return show.T("At {} the {} and the {} share {}.", g.State(c.State), g.move(c.State, c.Moves[0]), g.move(c.State, c.Moves[1]), g.GuideSet(c.On))
}

func (g guided) why() sheet.Text {
	if len(g.guides.Clashes) > 0 {
		return g.clash(g.guides.Clashes[0])
	}
	var forks []sheet.Text
	for q := range g.States {
		if len(g.guides.Moves(q)) > 1 {
			forks = append(forks, g.State(q))
		}
	}
	if len(forks) == 0 {
		return show.T("No state has more than one move.")
	}
	return show.T("The guide sets are disjoint at each state with a choice, namely {}.", show.And(forks))
}

func (g guided) explain(_ context.Context, p *show.Page) error {
	k, clashes := g.guides.K, g.guides.Clashes
	g.warnUseless(p)
	starts := show.T("the initials")
	if k > 1 {
		starts = show.T("the prefixes of length {}", show.Int(k))
	}
	p.Say("Let $P(A)$ be the strings that can follow machine $A$, with $⊣$ after the axiom. An arc $q –{}→ r$ of $A$ gets {} of $L(X)·L(r)·P(A)$, and an exit arrow those of $P(A)$.", sheet.Math("X"), starts)
	g.draw(p)
	if len(clashes) == 0 {
		p.Conclude("{} is ELL({}). {}", g.of.Label(), show.Int(k), g.why())
		return nil
	}
	if len(clashes) == 1 {
		p.Conclude("{} is not ELL({}). {}", g.of.Label(), show.Int(k), g.why())
	} else {
		p.Add(sheet.List{Items: show.Each(clashes[:min(len(clashes), mostExplained)], g.clash)})
		p.Conclude("{} is not ELL({}): {} of moves have guide sets that meet.", g.of.Label(), show.Int(k), show.Count(len(clashes), "pair"))
	}
	return nil
}

func (g guided) clashing(q, move int) bool {
	return slices.ContainsFunc(g.guides.Clashes, func(c pilot.Clash) bool { return c.State == q && slices.Contains(c.Moves[:], move) })
}

func (g guided) set(q, move int) sheet.Text {
	set := g.GuideSet(g.guides.Set(q, move))
	if g.clashing(q, move) {
		return set.With(sheet.Alert)
	}
	return set
}

// draw adds the net with its call arcs and guide sets, and a table of the states that have a choice.
func (g guided) draw(p *show.Page) {
	if g.Large() {
		p.Note("The net is too large for a page. The JSON result holds all the guide sets.")
		return
	}
	graph := g.Graph(func(q, i int) sheet.Text {
		symbol := g.States[q].Arcs[i].Symbol
		if _, isCall := g.Callee(symbol); !isCall && (g.guides.K > 1 || g.clashing(q, i)) {
			return show.T("{} {}", g.Member(symbol), g.set(q, i))
		}
		return g.Member(symbol)
	})
	for q, s := range g.States {
		if graph.Nodes[q].Alert = slices.ContainsFunc(g.guides.Moves(q), func(move int) bool { return g.clashing(q, move) }); s.Final {
			graph.Nodes[q].Exit = g.set(q, pilot.Exit)
		}
		for i, a := range s.Arcs {
			if m, isCall := g.Callee(a.Symbol); isCall {
				graph.Edges = append(graph.Edges, sheet.Edge{From: q, To: g.Machines[m].Initial, Label: g.set(q, i), Dashed: true, Alert: g.clashing(q, i)})
			}
		}
	}
	p.Add(sheet.Figure{Caption: show.T("The net of {}, with its call arcs and guide sets", g.of.Label()), Drawing: graph, Plain: g.listing()})
	if choices := g.table(g.set, func(q, _ int) bool { return len(g.guides.Moves(q)) > 1 }); len(choices.Rows) > 0 {
		choices.Caption = show.T("Where there is a choice")
		p.Add(choices)
	}
}

// listing is the figure as a terminal shows it.
func (g guided) listing() string {
	var b strings.Builder
	for q, s := range g.States {
		for i, a := range s.Arcs {
			b.WriteString(g.Arc(q, a).String())
			if m, isCall := g.Callee(a.Symbol); isCall {
				b.WriteString(show.T(", calling {} on {}", g.State(g.Machines[m].Initial), g.set(q, i)).String())
			} else if g.guides.K > 1 {
				b.WriteString(show.T(", on {}", g.set(q, i)).String())
			}
			b.WriteString("\n")
		}
		if s.Final {
			b.WriteString(show.T("{} exits on {}\n", g.State(q), g.set(q, pilot.Exit)).String())
		}
	}
	return b.String()
}

var guideHeads = show.Heads("state", "move", "guide set")

func (g guided) table(set func(q, move int) sheet.Text, listed func(q, move int) bool) sheet.Table {
	t := sheet.Table{Header: guideHeads, RowHeaders: true}
	for q := range g.States {
		for _, move := range g.guides.Moves(q) {
			if listed(q, move) {
				t.Rows = append(t.Rows, []sheet.Text{g.State(q), g.move(q, move), set(q, move)})
			}
		}
	}
	return t
}

func (g guided) blank(_ context.Context, p *show.Page) error {
	if !g.given() || g.Large() {
		p.Add(sheet.Space{Lines: 8}, emptyTable(guideHeads, 12))
		return nil
	}
	asked := func(q, move int) bool {
		return g.guides.K > 1 || move == pilot.Exit || g.States[q].Arcs[move].Symbol >= len(g.Terminals)
	}
	p.Add(g.table(func(int, int) sheet.Text { return nil }, asked), sheet.Space{Lines: 2})
	return nil
}
