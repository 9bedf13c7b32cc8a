// Package automata holds finite automata and the course's methods on them.
//
// Automata are partial: the error state is left out, except in a complement.
// No function changes its arguments. Those that can explode take a context, and
// fail when it is cancelled or when a work limit is reached.
package automata

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/notation"
)

// Epsilon is the symbol of a spontaneous move.
const Epsilon = -1

// Automaton is a finite automaton, deterministic or not. Its states are the
// numbers from 0 to Size()-1.
type Automaton struct {
	Alphabet []string
	Names    []string // one for each state; if nil, they are called 1, 2, ...
	Initial  []int
	Final    []bool // one for each state
	Arcs     []Arc
}

// Arc is a move. Symbol is an index into the alphabet, or [Epsilon].
type Arc struct {
	From, Symbol, To int
}

// Word is a string of terminals.
type Word []string

// String returns the terminals with one space between them; ε is "".
func (w Word) String() string { return strings.Join(w, " ") }

// Size returns the number of states.
func (a *Automaton) Size() int { return len(a.Final) }

// Name returns the name of a state.
func (a *Automaton) Name(q int) string {
	if a.Names == nil {
		return strconv.Itoa(q + 1)
	}
	return a.Names[q]
}

// Label returns the terminal that an arc reads, or "" for a spontaneous move.
func (a *Automaton) Label(arc Arc) string {
	if arc.Symbol == Epsilon {
		return ""
	}
	return a.Alphabet[arc.Symbol]
}

// HasEpsilon reports whether a has a spontaneous move.
func (a *Automaton) HasEpsilon() bool {
	return slices.ContainsFunc(a.Arcs, func(arc Arc) bool { return arc.Symbol == Epsilon })
}

// Deterministic reports whether a has one initial state, no spontaneous move,
// and no two arcs with the same source and symbol.
func (a *Automaton) Deterministic() bool { return len(a.Initial) == 1 && a.Choice() == nil }

// Choice returns arcs that make a nondeterministic: one spontaneous move, or two
// arcs with the same source and symbol. It returns nil if there are none.
func (a *Automaton) Choice() []Arc {
	out := a.outgoing()
	last := slices.Repeat([]Arc{{From: -1}}, len(a.Alphabet))
	for q := range a.Size() {
		for _, i := range out.of(q) {
			arc := a.Arcs[i]
			if arc.Symbol == Epsilon {
				return []Arc{arc}
			}
			if last[arc.Symbol].From == q {
				return []Arc{last[arc.Symbol], arc}
			}
			last[arc.Symbol] = arc
		}
	}
	return nil
}

// Over returns a with the given terminals first in its alphabet, in that order,
// followed by its own other terminals.
func (a *Automaton) Over(alphabet []string) *Automaton {
	b := *a
	b.Alphabet = notation.Merge(alphabet, a.Alphabet)
	if slices.Equal(b.Alphabet[:len(a.Alphabet)], a.Alphabet) {
		return &b
	}
	index := notation.Index(b.Alphabet)
	b.Arcs = slices.Clone(a.Arcs)
	for i, arc := range b.Arcs {
		if arc.Symbol != Epsilon {
			b.Arcs[i].Symbol = index[a.Alphabet[arc.Symbol]]
		}
	}
	return &b
}

// aligned returns a and b over one alphabet.
func aligned(a, b *Automaton) (*Automaton, *Automaton) {
	b = b.Over(a.Alphabet)
	return a.Over(b.Alphabet), b
}

func (a *Automaton) addState(final bool) int {
	a.Final = append(a.Final, final)
	return len(a.Final) - 1
}

// names returns a fresh slice with the name of every state.
func (a *Automaton) names() []string {
	names := make([]string, a.Size())
	for q := range names {
		names[q] = a.Name(q)
	}
	return names
}

func (a *Automaton) finals() []int {
	var states []int
	for q, final := range a.Final {
		if final {
			states = append(states, q)
		}
	}
	return states
}

// withoutRepeats drops the later copies of each arc.
func withoutRepeats(arcs []Arc) []Arc {
	seen := make(map[Arc]bool, len(arcs))
	return slices.DeleteFunc(arcs, func(arc Arc) bool {
		repeated := seen[arc]
		seen[arc] = true
		return repeated
	})
}
