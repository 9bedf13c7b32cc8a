package automata

import "slices"

// Reachable reports for each state whether a path from an initial state enters it.
func (a *Automaton) Reachable() []bool { return a.spread(a.Initial, a.outgoing(), target) }

// Productive reports for each state whether a path leads from it to a final state.
func (a *Automaton) Productive() []bool { return a.spread(a.finals(), a.incoming(), source) }

func (a *Automaton) spread(from []int, arcs adjacency, far func(Arc) int) []bool {
	seen := make([]bool, a.Size())
	queue := make([]int32, 0, a.Size())
	visit := func(q int) {
		if !seen[q] {
			seen[q], queue = true, append(queue, int32(q))
		}
	}
	for _, q := range from {
		visit(q)
	}
	for next := 0; next < len(queue); next++ {
		for _, i := range arcs.of(int(queue[next])) {
			visit(far(a.Arcs[i]))
		}
	}
	return seen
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
