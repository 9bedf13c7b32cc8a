package grammar

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Net is a grammar as a net of machines, one for each nonterminal. The first is
// the axiom's. A machine is deterministic, and no arc enters its initial state.
//
// A symbol is a number: terminal t is t, and the nonterminal of machine m is len(Terminals)+m.
type Net struct {
	Terminals []string
	Machines  []Machine
	States    []State // machine by machine, each from its initial state
}

// Machine is the automaton of one nonterminal.
type Machine struct {
	Name    string
	Initial int // an index into Net.States
}

// State is a state of a machine.
type State struct {
	Name    string // within its machine: "0"
	Machine int
	Final   bool
	Arcs    []Arc
}

// Arc is a move to another state of the same machine.
type Arc struct {
	Symbol int
	To     int // an index into Net.States
}

// Callee returns the machine that a symbol names. ok is false for a terminal.
func (n *Net) Callee(symbol int) (machine int, ok bool) {
	return symbol - len(n.Terminals), symbol >= len(n.Terminals)
}

// SymbolName returns the terminal or nonterminal that a symbol stands for.
func (n *Net) SymbolName(symbol int) string {
	if m, ok := n.Callee(symbol); ok {
		return n.Machines[m].Name
	}
	return n.Terminals[symbol]
}

// StateName returns a state's full name: "0_S".
func (n *Net) StateName(q int) string {
	return n.States[q].Name + "_" + n.Machines[n.States[q].Machine].Name
}

// NetOf builds the net of a grammar. Each machine is the minimal automaton of
// its rule, with a fresh initial state if an arc enters that one.
func NetOf(ctx context.Context, g *Grammar) (*Net, error) {
	n := &Net{Terminals: g.Terminals}
	symbols := notation.Index(slices.Concat(g.Terminals, g.Nonterminals()))
	states := limit.NewMeter(ctx, limit.States)
	ctx = limit.Pool(ctx)
	for _, r := range g.Definitions() {
		// The symbols in the order written number the states as one reads the rule.
		m, err := minimal(ctx, r.Right, r.Right.Symbols())
		if err != nil {
			return nil, err
		}
		m = withFreshInitial(m)
		m.Names = make([]string, m.Size())
		for q := range m.Names {
			m.Names[q] = strconv.Itoa(q)
		}
		n.addMachine(r.Left, m, symbols)
		if err := states.Add(m.Size()); err != nil {
			return nil, err
		}
	}
	return n, nil
}

// withFreshInitial copies initial state 0 to a new state 0, if an arc enters it. Names are dropped.
func withFreshInitial(a *automata.Automaton) *automata.Automaton {
	if !slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.To == 0 }) {
		return a
	}
	b := &automata.Automaton{Alphabet: a.Alphabet, Initial: []int{0}, Final: append([]bool{a.Final[0]}, a.Final...)}
	for _, arc := range a.Arcs {
		if arc.From == 0 {
			b.Arcs = append(b.Arcs, automata.Arc{From: 0, Symbol: arc.Symbol, To: arc.To + 1})
		}
		b.Arcs = append(b.Arcs, automata.Arc{From: arc.From + 1, Symbol: arc.Symbol, To: arc.To + 1})
	}
	return b
}

// addMachine appends a deterministic automaton whose initial state is 0.
func (n *Net) addMachine(name string, a *automata.Automaton, symbols map[string]int) {
	shift := len(n.States)
	for q, final := range a.Final {
		n.States = append(n.States, State{Name: a.Name(q), Machine: len(n.Machines), Final: final})
	}
	for _, arc := range a.Arcs {
		s := &n.States[shift+arc.From]
		s.Arcs = append(s.Arcs, Arc{symbols[a.Label(arc)], shift + arc.To})
	}
	n.Machines = append(n.Machines, Machine{name, shift})
}
