package automata

import (
	"context"

	"github.com/flc-workbench/flc/internal/limit"
)

// Ambiguous returns the shortest string with two accepting paths, or nil if
// there is none. The test is exact; [Paths] gives the evidence.
//
// It runs two copies of a side by side. They move as one until they take
// different branches, and are free from then on. A string that takes both to
// the end after they have parted has two paths.
func Ambiguous(ctx context.Context, a *Automaton) (*Word, error) {
	if a.Deterministic() {
		return nil, nil
	}
	b, end := branching(a.Clean())
	out := b.outgoing()
	twins := &Automaton{Alphabet: a.Alphabet}
	var pairs pairing
	together := func(q int) int { return pairs.number(q, none) }
	apart := func(p, q int) int { return pairs.number(min(p, q), max(p, q)) }
	twins.Initial = []int{together(b.Initial[0])}
	items := limit.NewMeter(ctx, limit.Items)
	for id := 0; id < pairs.Len(); id++ {
		p, q := pairs.pair(id)
		twins.addState(p == end && q == end)
		add := func(symbol, to int) { twins.Arcs = append(twins.Arcs, Arc{id, symbol, to}) }
		cost := len(out.of(p)) * len(out.of(p))
		if q != none {
			cost = len(out.of(p)) + len(out.of(q))
		}
		if err := items.Add(2 * (1 + cost)); err != nil {
			return nil, err
		}
		if q == none {
			for k, i := range out.of(p) {
				add(b.Arcs[i].Symbol, together(b.Arcs[i].To))
				for _, j := range out.of(p)[:k] {
					add(Epsilon, apart(b.Arcs[i].To, b.Arcs[j].To))
				}
			}
			continue
		}
		// Moving whichever copy has a spontaneous move loses nothing, as its state has no other kind.
		if p == end || b.Arcs[out.of(p)[0]].Symbol != Epsilon {
			p, q = q, p
		}
		for _, i := range out.of(p) {
			if arc := b.Arcs[i]; arc.Symbol == Epsilon {
				add(Epsilon, apart(arc.To, q))
			} else if q != end && b.Arcs[out.of(q)[0]].Symbol == arc.Symbol {
				add(arc.Symbol, apart(arc.To, b.Arcs[out.of(q)[0]].To))
			}
		}
	}
	return twins.shortest(ctx)
}

// branching returns an automaton with the same paths in which every choice is
// between spontaneous moves: a state has only those, or else one other arc.
// It has one initial state, and one final state with no arcs.
func branching(a *Automaton) (b *Automaton, end int) {
	b = &Automaton{Alphabet: a.Alphabet, Final: make([]bool, a.Size())}
	start := b.addState(false)
	end = b.addState(true)
	b.Initial = []int{start}
	for _, q := range a.Initial {
		b.Arcs = append(b.Arcs, Arc{start, Epsilon, q})
	}
	for _, q := range a.finals() {
		b.Arcs = append(b.Arcs, Arc{q, Epsilon, end})
	}
	for _, arc := range a.Arcs {
		if arc.Symbol != Epsilon {
			middle := b.addState(false)
			b.Arcs = append(b.Arcs, Arc{arc.From, Epsilon, middle})
			arc.From = middle
		}
		b.Arcs = append(b.Arcs, arc)
	}
	return b, end
}
