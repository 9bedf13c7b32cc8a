package attr

import (
	"context"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

// Guides says how a top-down parser chooses among the rules as they are written.
type Guides struct {
	// K is the least look-ahead, up to 3, that tells all alternatives apart, or 0 if none does.
	K int
	// Sets holds the guide set of each rule, for K or else for 1. The end marker is ⊣.
	Sets [][]automata.Word
	// Clash is two alternatives whose sets share the string On, if K is 0.
	Clash [2]*Rule
	On    automata.Word
}

// Guides finds the guide sets of the rules. Unlike the machines of a net, alternatives with a common prefix stay apart.
func (g *Grammar) Guides(ctx context.Context) (*Guides, error) {
	return g.guides.Get(func() (*Guides, error) {
		net, moves := g.unmerged()
		found, err := pilot.LeastGuideSets(ctx, net, pilot.MostLookAhead)
		if err != nil {
			return nil, err
		}
		guides := &Guides{K: found.K, Sets: make([][]automata.Word, len(g.Rules))}
		for i, r := range g.Rules {
			for _, l := range found.Set(moves[i].state, moves[i].arc) {
				guides.Sets[i] = append(guides.Sets[i], l.Word(net))
			}
			if len(found.Clashes) == 0 {
				continue
			}
			if c := found.Clashes[0]; c.State == moves[i].state && (c.Moves[0] == moves[i].arc || c.Moves[1] == moves[i].arc) {
				guides.K, guides.On, guides.Clash = 0, c.On[0].Word(net), [2]*Rule{guides.Clash[1], r}
			}
		}
		return guides, nil
	})
}

type firstMove struct{ state, arc int }

// unmerged returns a net with a path of its own for each rule, and the move that starts each path.
func (g *Grammar) unmerged() (*grammar.Net, []firstMove) {
	net, number := &grammar.Net{Terminals: g.syntax.Terminals}, map[*Symbol]int{}
	nonterminals := g.Symbols[:len(g.Symbols)-len(net.Terminals)]
	for i, s := range g.Symbols {
		number[s] = (i + len(net.Terminals)) % len(g.Symbols)
	}
	moves := make([]firstMove, len(g.Rules))
	for m, a := range nonterminals {
		initial := len(net.States)
		net.Machines, net.States = append(net.Machines, grammar.Machine{Name: a.Name, Initial: initial}), append(net.States, grammar.State{Name: "0", Machine: m})
		for _, r := range a.Rules {
			if moves[r.Number-1] = (firstMove{initial, len(net.States[initial].Arcs)}); len(r.Symbols) == 1 {
				moves[r.Number-1].arc = pilot.Exit
			}
			q := initial
			for _, s := range r.Symbols[1:] {
				next := len(net.States)
				net.States[q].Arcs = append(net.States[q].Arcs, grammar.Arc{Symbol: number[s], To: next})
				q, net.States = next, append(net.States, grammar.State{Name: strconv.Itoa(next - initial), Machine: m})
			}
			net.States[q].Final = true
		}
	}
	return net, moves
}
