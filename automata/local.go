package automata

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Locality holds the local sets of a language, and whether they define it.
type Locality struct {
	Ini, Fin, Dig []Word
	// Automaton accepts what the sets allow. It has a start state, final if the
	// language has ε, and a state for each terminal that occurs.
	Automaton *Automaton
	// Witness is the shortest string that the sets allow and the language
	// lacks. It is nil when the language is local.
	Witness *Word
}

// Local computes the initials, the finals and the digrams of a's language.
func Local(ctx context.Context, a *Automaton) (*Locality, error) {
	m, err := Minimise(ctx, a)
	if err != nil {
		return nil, err
	}
	// State 0 is the start, and state 1+s follows symbol s.
	l := &Automaton{Alphabet: m.Alphabet, Initial: []int{0}, Final: make([]bool, 1+len(m.Alphabet))}
	l.Names = append([]string{notation.FreshAmong("q0", m.Alphabet)}, m.Alphabet...)
	l.Final[0] = m.Final[0]
	out, work, seen := m.outgoing(), limit.NewMeter(ctx, limit.Work), map[Arc]bool{}
	add := func(from, symbol int) {
		if arc := (Arc{from, symbol, 1 + symbol}); !seen[arc] {
			seen[arc], l.Arcs = true, append(l.Arcs, arc)
		}
	}
	for _, arc := range m.Arcs {
		if arc.From == 0 {
			add(0, arc.Symbol)
		}
		l.Final[1+arc.Symbol] = l.Final[1+arc.Symbol] || m.Final[arc.To]
		for _, i := range out.of(arc.To) {
			add(1+arc.Symbol, m.Arcs[i].Symbol)
		}
		if err := work.Add(8 * len(out.of(arc.To))); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(l.Arcs, func(x, y Arc) int { return cmp.Or(x.From-y.From, x.Symbol-y.Symbol) })
	result := &Locality{Automaton: l.Clean()}
	for _, arc := range l.Arcs {
		if arc.From == 0 {
			result.Ini = append(result.Ini, Word{l.Label(arc)})
		} else {
			result.Dig = append(result.Dig, Word{l.Alphabet[arc.From-1], l.Label(arc)})
		}
	}
	for symbol, terminal := range l.Alphabet {
		if l.Final[1+symbol] {
			result.Fin = append(result.Fin, Word{terminal})
		}
	}
	c, err := Compare(ctx, l, m)
	result.Witness = c.OnlyFirst
	return result, err
}
