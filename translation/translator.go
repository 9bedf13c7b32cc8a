package translation

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/pilot"
)

// Translator is a scheme's net, with the outputs kept on the arcs, as a top-down parser sees it.
type Translator struct {
	// Machines is the net of the scheme. Its terminals are pairs; see [PairOf].
	Machines *grammar.Net
	// Guides are the guide sets on the source side, for the least k ≤ 3 that leaves
	// no clash, or else for k = 1. Their net starts with the states and arcs of
	// Machines, but each arc on a pair calls a further machine that reads the pair's source.
	Guides *pilot.Guides
}

// Exists reports whether the guide sets always choose the move, so that recursive descent computes the translation.
func (t *Translator) Exists() bool { return len(t.Guides.Clashes) == 0 }

// Translator finds the guide sets of t's scheme.
func (t *Translation) Translator(ctx context.Context) (*Translator, error) {
	return t.translator.Get(func() (*Translator, error) {
		machines := t.machines
		if machines == nil {
			var err error
			if machines, err = grammar.NetOf(ctx, t.definition.Scheme().Grammar); err != nil {
				return nil, err
			}
		}
		guides, err := pilot.LeastGuideSets(ctx, sourceSide(machines, t.source), pilot.MostLookAhead)
		return &Translator{machines, guides}, err
	})
}

// sourceSide turns each pair of a net into a machine that reads its source.
func sourceSide(machines *grammar.Net, alphabet []string) *grammar.Net {
	n := &grammar.Net{Terminals: alphabet, Machines: slices.Clone(machines.Machines), States: slices.Clone(machines.States)}
	for q := range n.States {
		arcs := slices.Clone(n.States[q].Arcs)
		for i, arc := range arcs {
			m, isCall := machines.Callee(arc.Symbol)
			if !isCall {
				m = len(machines.Machines) + arc.Symbol
			}
			arcs[i].Symbol = len(alphabet) + m
		}
		n.States[q].Arcs = arcs
	}
	index, sp := notation.Index(alphabet), newSpeller()
	for _, p := range pairsAmong(machines.Terminals) {
		machine := len(n.Machines)
		n.Machines = append(n.Machines, grammar.Machine{Name: sp.pair(p), Initial: len(n.States)})
		for _, terminal := range p.Source {
			n.States = append(n.States, grammar.State{Machine: machine, Arcs: []grammar.Arc{{Symbol: index[terminal], To: len(n.States) + 1}}})
		}
		n.States = append(n.States, grammar.State{Machine: machine, Final: true})
	}
	return n
}
