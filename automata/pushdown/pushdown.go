// Package pushdown holds pushdown automata: their notation, runs, determinism
// and complement. Package grammar converts them to and from grammars.
//
// No function changes its arguments. Those that can explode take a context, and
// fail when it is cancelled or when a work limit is reached.
package pushdown

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Automaton is a pushdown automaton. Its states are the indices of Names.
type Automaton struct {
	Alphabet []string
	Names    []string
	Initial  []int
	Final    []bool // one for each state
	Start    string // the symbol on the stack at first; "" starts with an empty stack
	// ByEmptyStack accepts when the input and the stack are used up, and not in a final state.
	ByEmptyStack bool
	Moves        []Move
}

// Move reads a terminal or nothing, and replaces the top of the stack.
type Move struct {
	From, To int
	Symbol   int      // an index into the alphabet, or [automata.Epsilon]
	Pop      string   // "" does not look at the stack, which may then be empty
	Push     []string // the new top first
}

// Label returns the terminal that a move reads, or "" for a spontaneous one.
func (a *Automaton) Label(m Move) string {
	if m.Symbol == automata.Epsilon {
		return ""
	}
	return a.Alphabet[m.Symbol]
}

// stackSymbols lists the stack alphabet, in the order written.
func (a *Automaton) stackSymbols() []string {
	all := []string{a.Start}
	for _, m := range a.Moves {
		all = append(append(all, m.Pop), m.Push...)
	}
	return slices.DeleteFunc(notation.Merge(nil, all), func(symbol string) bool { return symbol == "" })
}

// Deterministic reports whether a has one initial state and no [Automaton.Choice].
func (a *Automaton) Deterministic() bool { return len(a.Initial) == 1 && a.Choice() == nil }

// Choice returns two moves that apply to one configuration, or nil if there are none.
func (a *Automaton) Choice() []Move {
	type guard struct {
		state, symbol int
		pop           string
	}
	// Each move is also filed under "whatever it reads" and "whatever it pops".
	const anySymbol, anyPop = -2, " "
	seen := map[guard]Move{}
	for _, m := range a.Moves {
		symbols, pops := []int{m.Symbol, automata.Epsilon}, []string{m.Pop, ""}
		if m.Symbol == automata.Epsilon {
			symbols = []int{anySymbol}
		}
		if m.Pop == "" {
			pops = []string{anyPop}
		}
		for _, symbol := range symbols {
			for _, pop := range pops {
				if other, ok := seen[guard{m.From, symbol, pop}]; ok {
					return []Move{other, m}
				}
			}
		}
		for _, symbol := range []int{m.Symbol, anySymbol} {
			seen[guard{m.From, symbol, m.Pop}], seen[guard{m.From, symbol, anyPop}] = m, m
		}
	}
	return nil
}

// FromFinite returns the pushdown automaton that moves as a finite one does, and leaves its stack alone.
func FromFinite(f *automata.Automaton) *Automaton {
	a := &Automaton{Alphabet: f.Alphabet, Initial: f.Initial, Final: f.Final, Start: "Z"}
	for q := range f.Size() {
		a.Names = append(a.Names, f.Name(q))
	}
	for _, arc := range f.Arcs {
		a.Moves = append(a.Moves, Move{arc.From, arc.To, arc.Symbol, a.Start, []string{a.Start}})
	}
	return a
}

// addState adds a state called name, or something like it. It must own its slices.
func (a *Automaton) addState(name string, final bool) int {
	a.Names, a.Final = append(a.Names, notation.FreshAmong(name, a.Names)), append(a.Final, final)
	return len(a.Names) - 1
}

// Grounded returns an equivalent automaton that accepts in a final state, in which
// every move pops, and whose stack is never empty. It may put a new symbol at the bottom.
func Grounded(ctx context.Context, a *Automaton) (*Automaton, error) {
	b, err := withBottom(ctx, a)
	if err != nil || !a.ByEmptyStack {
		return b, err
	}
	b.ByEmptyStack, b.Final = false, make([]bool, len(b.Names))
	end := b.addState("f", true)
	for q := range a.Names {
		b.Moves = append(b.Moves, Move{q, end, automata.Epsilon, b.Start, []string{b.Start}})
	}
	return b, nil
}

// withBottom returns a with a Start that never leaves the stack, and with no move
// that pops nothing. If a accepts by empty stack, that Start is new, and stands for it.
func withBottom(ctx context.Context, a *Automaton) (*Automaton, error) {
	b := *a
	b.Names, b.Final, b.Moves = slices.Clone(a.Names), slices.Clone(a.Final), nil
	symbols := a.stackSymbols()
	empties := slices.ContainsFunc(a.Moves, func(m Move) bool {
		return m.Pop == a.Start && (len(m.Push) == 0 || m.Push[len(m.Push)-1] != a.Start)
	})
	if empties || a.ByEmptyStack || a.Start == "" {
		b.Start = notation.FreshAmong("Z0", symbols)
		symbols = append(symbols, b.Start)
	}
	if b.Start != a.Start && a.Start != "" {
		b.Initial = []int{b.addState("i", false)}
		for _, q := range a.Initial {
			b.Moves = append(b.Moves, Move{b.Initial[0], q, automata.Epsilon, b.Start, []string{a.Start, b.Start}})
		}
	}
	items := limit.NewMeter(ctx, limit.Items)
	for _, m := range a.Moves {
		if m.Pop != "" {
			b.Moves = append(b.Moves, m)
			continue
		}
		if err := items.Add(len(symbols) * (moveCost + len(m.Push))); err != nil {
			return nil, err
		}
		for _, top := range symbols {
			b.Moves = append(b.Moves, Move{m.From, m.To, m.Symbol, top, append(slices.Clip(m.Push), top)})
		}
	}
	return &b, nil
}

// moveCost is what a move counts for against the limit on items, as it is several words long.
const moveCost = 4
