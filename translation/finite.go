package translation

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// flat returns t as made from a transducer, or nil if its scheme is self-embedding or too large to unfold.
func (t *Translation) flat(ctx context.Context) (*Translation, error) {
	if _, ok := t.definition.(*Transducer); ok {
		return t, nil
	}
	return t.finite.Get(func() (*Translation, error) {
		var a *automata.Automaton
		var err error
		if e, ok := t.definition.(*Expr); ok {
			a, err = regex.Automaton(ctx, e.Regex, nil)
		} else {
			a, _, err = attempt(ctx, func(ctx context.Context) (*automata.Automaton, error) { return grammar.Automaton(ctx, t.machines) })
		}
		if errors.Is(err, grammar.ErrSelfEmbedding) || a == nil && err == nil {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		minimal, ok, err := attempt(ctx, func(ctx context.Context) (*automata.Automaton, error) { return automata.Minimise(ctx, a) })
		if err != nil {
			return nil, err
		}
		if ok && minimal.Size() <= 2*a.Size() {
			a = minimal
		}
		return New(ctx, transducerOf(a, t.source))
	})
}

// Transducer returns a transducer of t, where its form shows one: it is an
// expression, a transducer, or a scheme without self-embedding. Otherwise it
// returns nil. The transducer is deterministic if delaying some outputs makes it so.
func (t *Translation) Transducer(ctx context.Context) (*Transducer, error) {
	flat, err := t.flat(ctx)
	if flat == nil || err != nil {
		return nil, err
	}
	m := flat.definition.(*Transducer)
	if len(m.Initial) == 1 && m.Choice() == nil {
		return m, nil
	}
	if v, err := t.OneValued(ctx); err != nil || v.Witness != nil {
		return m, err
	}
	sequential, _, err := attempt(ctx, func(ctx context.Context) (*Transducer, error) { return flat.net.sequential(ctx, t.source) })
	return cmp.Or(sequential, m), err
}

// debt is a state of a transducer, with what it has written beyond the others that it may be in.
type debt struct {
	state int
	owed  text
}

// sequential is the subset construction on a one-valued transducer. It writes
// what all the states of a set agree on. If the rest grows for ever, it ends at a limit.
func (n *net) sequential(ctx context.Context, alphabet []string) (*Transducer, error) {
	t := &Transducer{Alphabet: alphabet, Initial: []int{0}}
	var sets [][]debt
	index, items := map[string]int{}, limit.NewMeter(ctx, limit.Items)
	number := func(set []debt) (int, error) {
		var key strings.Builder
		for _, d := range set {
			key.WriteString(strconv.Itoa(d.state) + bar + string(d.owed) + bar)
		}
		if _, known := index[key.String()]; !known {
			index[key.String()], sets, t.Names = len(sets), append(sets, set), append(t.Names, strconv.Itoa(len(sets)+1))
		}
		return index[key.String()], items.Add(len(n.states)/16 + 4*key.Len())
	}
	_, err := number(n.closure([]debt{{n.initial[0], ""}}))
	for from := 0; from < len(sets) && err == nil; from++ {
		if i := slices.IndexFunc(sets[from], func(d debt) bool { return n.states[d.state].final }); i >= 0 {
			t.Final = append(t.Final, Final{from, sets[from][i].owed.word()})
		}
		for i := 0; i < len(alphabet) && err == nil; i++ {
			if set, written := n.advance(sets[from], textOf(alphabet[i:i+1])); len(set) > 0 {
				arc := Arc{From: from, Pair: Pair{alphabet[i : i+1], written.word()}}
				arc.To, err = number(set)
				t.Arcs = append(t.Arcs, arc)
			}
		}
	}
	if err != nil {
		return nil, err
	}
	return t.merged(ctx)
}

// closure adds the states that are reached without reading. Being one-valued, the net has one debt for each.
func (n *net) closure(seeds []debt) []debt {
	var set []debt
	seen := map[int]bool{}
	for i := 0; i < len(seeds); i++ {
		if d := seeds[i]; !seen[d.state] {
			seen[d.state], set = true, append(set, d)
			for _, m := range n.states[d.state].moves {
				if m.read == "" {
					seeds = append(seeds, debt{m.to, d.owed + m.write})
				}
			}
		}
	}
	// A state that can only move on without reading would hold back outputs that are certain.
	set = slices.DeleteFunc(set, func(d debt) bool {
		return !n.states[d.state].final && !slices.ContainsFunc(n.states[d.state].moves, func(m move) bool { return m.read != "" })
	})
	slices.SortFunc(set, func(a, b debt) int { return a.state - b.state })
	return set
}

func (n *net) advance(from []debt, terminal text) (set []debt, written text) {
	for _, d := range from {
		for _, m := range n.states[d.state].moves {
			if m.read == terminal {
				set = append(set, debt{m.to, d.owed + m.write})
			}
		}
	}
	if set = n.closure(set); len(set) == 0 {
		return nil, ""
	}
	written = set[0].owed
	for _, d := range set {
		for !strings.HasPrefix(string(d.owed), string(written)) {
			written = written[:strings.LastIndexByte(string(written[:len(written)-1]), ' ')+1]
		}
	}
	for i := range set {
		set[i].owed = set[i].owed[len(written):]
	}
	return set, written
}

// merged merges the states of a deterministic transducer that read and write alike.
func (t *Transducer) merged(ctx context.Context) (*Transducer, error) {
	a, err := automata.Minimise(ctx, t.Automaton())
	if err != nil {
		return nil, err
	}
	var finals []Final
	a.Arcs = slices.DeleteFunc(a.Arcs, func(arc automata.Arc) bool {
		p, _ := PairOf(a.Label(arc))
		if len(p.Source) == 0 {
			finals = append(finals, Final{arc.From, p.Target})
		}
		return len(p.Source) == 0
	})
	m := transducerOf(a, t.Alphabet)
	m.Final = append(m.Final, finals...)
	// Only the state that the final outputs led to can have been cut off.
	if gone := slices.Index(a.Reachable(), false); gone >= 0 {
		place := func(q int) int { return q - min(max(q-gone, 0), 1) }
		m.Names, m.Final = m.Names[:len(m.Names)-1], slices.DeleteFunc(m.Final, func(f Final) bool { return f.State == gone })
		for i, f := range m.Final {
			m.Final[i].State = place(f.State)
		}
		for i, arc := range m.Arcs {
			m.Arcs[i].From, m.Arcs[i].To = place(arc.From), place(arc.To)
		}
	}
	return m, nil
}

// sourceLanguage returns its minimal automaton, or nil where [Translation.Transducer] returns nil.
func (t *Translation) sourceLanguage(ctx context.Context) (*automata.Automaton, error) {
	flat, err := t.flat(ctx)
	if flat == nil || err != nil {
		return nil, err
	}
	return t.domain.Get(func() (*automata.Automaton, error) {
		return automata.Minimise(ctx, flat.net.automaton(func(m move) []string { return m.read.word() }).Over(t.source))
	})
}

// automaton returns the one machine of a transducer's net.
func (n *net) automaton(spell func(move) []string) *automata.Automaton {
	return n.machine(0, n.everyState(), spell)
}

// machine returns the automaton of one machine, given its states in order. spell gives the symbols that stand for a move.
func (n *net) machine(index int, states []int, spell func(move) []string) *automata.Automaton {
	place := func(q int) int {
		i, _ := slices.BinarySearch(states, q)
		return i
	}
	a := &automata.Automaton{Initial: []int{place(n.initial[index])}, Final: make([]bool, len(states))}
	var labels []string
	for i, q := range states {
		a.Final[i] = n.states[q].final
		for _, m := range n.states[q].moves {
			from, symbols := i, spell(m)
			for ; len(symbols) > 1; symbols = symbols[1:] {
				a.Arcs, labels = append(a.Arcs, automata.Arc{From: from, To: a.Size()}), append(labels, symbols[0])
				from, a.Final = a.Size(), append(a.Final, false)
			}
			a.Arcs, labels = append(a.Arcs, automata.Arc{From: from, To: place(m.to)}), append(labels, strings.Join(symbols, ""))
		}
	}
	a.Alphabet = slices.DeleteFunc(notation.Alphabet(nil, labels), func(label string) bool { return label == "" })
	symbols := notation.Index(a.Alphabet)
	symbols[""] = automata.Epsilon
	for i, label := range labels {
		a.Arcs[i].Symbol = symbols[label]
	}
	return a
}
