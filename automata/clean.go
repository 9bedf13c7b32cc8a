package automata

import "slices"

// Reachable reports for each state whether a path from an initial state enters it.
func (a *Automaton) Reachable() []bool {
	out, s := a.outgoing(), newSpread(a.Size())
	for _, q := range a.Initial {
		s.visit(int32(q))
	}
	for next := 0; next < len(s.queue); next++ {
		for _, i := range out.of(int(s.queue[next])) {
			s.visit(int32(a.Arcs[i].To))
		}
	}
	return s.seen
}

// Productive reports for each state whether a path leads from it to a final state.
func (a *Automaton) Productive() []bool { return a.entering().productive(a.Final) }

func (in entering) productive(final []bool) []bool {
	s := newSpread(len(final))
	for q := range final {
		if final[q] {
			s.visit(int32(q))
		}
	}
	for next := 0; next < len(s.queue); next++ {
		for _, arc := range in.of(s.queue[next]) {
			s.visit(arc.from)
		}
	}
	return s.seen
}

// spread is the state of a breadth-first search.
type spread struct {
	seen  []bool
	queue []int32
}

func newSpread(states int) *spread { return &spread{make([]bool, states), make([]int32, 0, states)} }

func (s *spread) visit(q int32) {
	if !s.seen[q] {
		s.seen[q], s.queue = true, append(s.queue, q)
	}
}

func (a *Automaton) useful() []bool {
	useful := a.Reachable()
	for q, productive := range a.Productive() {
		useful[q] = useful[q] && productive
	}
	return useful
}

// Clean returns a without the states that lie on no accepting path. The others
// keep their names. The empty language keeps one state.
func (a *Automaton) Clean() *Automaton {
	useful := a.useful()
	if !slices.Contains(useful, false) && a.Size() > 0 {
		return a
	}
	b := &Automaton{Alphabet: a.Alphabet}
	place := make([]int, a.Size())
	for q := range useful {
		if useful[q] {
			place[q] = b.addState(a.Final[q])
			b.Names = append(b.Names, a.Name(q))
		}
	}
	for _, q := range a.Initial {
		if useful[q] {
			b.Initial = append(b.Initial, place[q])
		}
	}
	for _, arc := range a.Arcs {
		if useful[arc.From] && useful[arc.To] {
			b.Arcs = append(b.Arcs, Arc{place[arc.From], arc.Symbol, place[arc.To]})
		}
	}
	if b.Size() == 0 {
		b.Initial = []int{b.addState(false)}
		if len(a.Initial) > 0 {
			b.Names = []string{a.Name(a.Initial[0])}
		}
	}
	return b
}
