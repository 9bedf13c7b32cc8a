package pilot

import "slices"

// ConflictKind is one of the three ways in which the ELR(1) condition fails.
type ConflictKind uint8

// The kinds of conflict.
const (
	// ShiftReduce: a final item's look-ahead labels an arc out of the m-state.
	ShiftReduce ConflictKind = iota
	// ReduceReduce: two final items share a look-ahead. Accepting counts as a
	// reduction, so that S -> S | a, which is ambiguous, has this conflict on ⊣.
	ReduceReduce
	// Convergence: two items with a common look-ahead reach one state by one transition.
	Convergence
)

// String returns "shift-reduce", "reduce-reduce" or "convergence".
func (k ConflictKind) String() string {
	return [...]string{"shift-reduce", "reduce-reduce", "convergence"}[k]
}

// Conflict is a place where the parser would have a choice.
type Conflict struct {
	MState int
	Kind   ConflictKind
	// On is the look-ahead or, for a convergence, the symbol of the transition.
	On int
}

// Rivals are the moves that compete in a conflict, as states of its m-state.
type Rivals struct {
	// Shifts have an arc on the conflict's symbol. In a convergence they all reach one state.
	Shifts []int
	// Reductions are final, with the symbol in their look-ahead.
	Reductions []int
	// Accept says that the parser could also stop and accept.
	Accept bool
	// LookAhead is what two of the Shifts of a convergence share.
	LookAhead []int
}

// Rivals says why a conflict is one.
func (p *Pilot) Rivals(c Conflict) Rivals {
	var r Rivals
	items := p.MState(c.MState).Items()
	if c.Kind == Convergence {
		return p.converging(items, c.On)
	}
	for _, it := range items {
		if _, ok := p.Net.Next(it.State, c.On); ok && c.Kind == ShiftReduce {
			r.Shifts = append(r.Shifts, it.State)
		}
		if p.Net.States[it.State].Final && slices.Contains(it.LookAhead, c.On) {
			r.Reductions = append(r.Reductions, it.State)
		}
	}
	accepting, ok := p.next(0, len(p.Net.Terminals))
	r.Accept = ok && accepting == c.MState && c.On == End
	return r
}

func (p *Pilot) converging(items []Item, symbol int) Rivals {
	type arrival struct{ state, lookAhead int }
	first := map[arrival]Item{}
	for _, it := range items {
		to, ok := p.Net.Next(it.State, symbol)
		if !ok {
			continue
		}
		for _, a := range it.LookAhead {
			if other, met := first[arrival{to, a}]; met {
				shared := slices.DeleteFunc(slices.Clone(it.LookAhead), func(b int) bool { return !slices.Contains(other.LookAhead, b) })
				return Rivals{Shifts: []int{other.State, it.State}, LookAhead: shared}
			}
			first[arrival{to, a}] = it
		}
	}
	return Rivals{}
}
