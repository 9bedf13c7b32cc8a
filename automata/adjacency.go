package automata

// adjacency lists the arcs that leave each state, as indices into Arcs, in their order.
type adjacency struct{ start, arcs []int32 }

func (x adjacency) of(q int) []int32 { return x.arcs[x.start[q]:x.start[q+1]] }

func (a *Automaton) outgoing() adjacency {
	start, arcs := byState(a, func(arc Arc) int { return arc.From }, func(i int, _ Arc) int32 { return int32(i) })
	return adjacency{start, arcs}
}

// entering lists the arcs into each state. It holds them by value, since going back to Arcs would miss the cache.
type entering struct {
	start []int32
	arcs  []inArc
}

type inArc struct{ from, symbol int32 }

func (in entering) of(q int32) []inArc { return in.arcs[in.start[q]:in.start[q+1]] }

func (a *Automaton) entering() entering {
	start, arcs := byState(a, func(arc Arc) int { return arc.To }, func(_ int, arc Arc) inArc { return inArc{int32(arc.From), int32(arc.Symbol)} })
	return entering{start, arcs}
}

// byState is a counting sort of the arcs by one of their ends. Those of state q are at start[q]:start[q+1].
func byState[T any](a *Automaton, end func(Arc) int, entry func(int, Arc) T) (start []int32, sorted []T) {
	start = make([]int32, a.Size()+2)
	for _, arc := range a.Arcs {
		start[end(arc)+2]++
	}
	for q := 2; q < len(start); q++ {
		start[q] += start[q-1]
	}
	sorted = make([]T, len(a.Arcs))
	for i, arc := range a.Arcs {
		next := &start[end(arc)+1]
		sorted[*next] = entry(i, arc)
		*next++
	}
	return start[:a.Size()+1], sorted
}
