package wordset

import "github.com/flc-workbench/flc/internal/limit"

// Arc is a move of a net. It reads Symbol, or else a string that state Call accepts.
type Arc struct {
	Symbol, Call, To int
}

// NoCall is the Call of an arc that reads a terminal.
const NoCall = -1

// State is a state of a machine net or of a finite automaton.
type State struct {
	Final bool
	Arcs  []Arc
}

// Unfolding computes the strings that each state of a net accepts, one length after another:
//
//	L(q, n) = ⋃ a·L(r, n-1) over the arcs q -a-> r  ∪  ⋃ L(B, k)·L(r, n-k) over the arcs q -B-> r
type Unfolding struct {
	*Store
	states  []State
	sets    [][]Set // by state and length
	lengths [][]int // by state: the lengths from 1 at which it accepts something
	users   [][]int // by state: those whose set may need its own of the same length
	longest int     // the greatest length at which some state accepts something
}

// Unfold starts on a net. With counting, it marks the strings that have several
// trees, for Store.Repeated: they are added and multiplied as 1 and "2 or more".
func Unfold(states []State, counting bool, work *limit.Meter) *Unfolding {
	u := &Unfolding{Store: New(work), states: states, sets: make([][]Set, len(states)), lengths: make([][]int, len(states)), users: make([][]int, len(states))}
	u.counting = counting
	for q, state := range states {
		for _, arc := range state.Arcs {
			if arc.Call != NoCall {
				u.users[arc.Call], u.users[arc.To] = append(u.users[arc.Call], q), append(u.users[arc.To], q)
			}
		}
	}
	return u
}

// Done reports whether no longer string is left. A longer one would split, at
// some state, into two parts of which one is in the gap that has been seen.
func (u *Unfolding) Done() bool { return len(u.sets[0]) > 2*u.longest+1 }

// Next returns the strings of the next length, from 0, that a state accepts.
func (u *Unfolding) Next(start int) (Set, error) {
	n := len(u.sets[0])
	shorter, waiting, queue := make([]Set, len(u.states)), make([]bool, len(u.states)), make([]int, 0, len(u.states))
	for q := len(u.states) - 1; q >= 0 && !u.stopped(); q-- {
		shorter[q] = u.fromShorter(q, n)
		u.sets[q], waiting[q], queue = append(u.sets[q], shorter[q]), true, append(queue, q)
	}
	// Where one part is ε, the other is as long as the whole, so these sets grow to a fixed point.
	for ; len(queue) > 0 && u.err == nil; queue = queue[1:] {
		q := queue[0]
		waiting[q] = false
		if set := u.withEmptyParts(shorter[q], q, n); set != u.sets[q][n] {
			u.sets[q][n] = set
			for _, p := range u.users[q] {
				if !u.stopped() && !waiting[p] {
					waiting[p], queue = true, append(queue, p)
				}
			}
		}
	}
	if u.err != nil {
		return Nothing, u.err
	}
	for q, sets := range u.sets {
		if n > 0 && sets[n] != Nothing {
			u.lengths[q], u.longest = append(u.lengths[q], n), n
		}
	}
	return u.sets[start][n], nil
}

func (u *Unfolding) fromShorter(q, n int) Set {
	set, arcs := Nothing, u.states[q].Arcs
	if n == 0 && u.states[q].Final {
		return Epsilon
	}
	for i := len(arcs) - 1; i >= 0 && n > 0 && !u.stopped(); i-- {
		arc := arcs[i]
		if arc.Call == NoCall {
			set = u.Union(set, u.Prefix(arc.Symbol, u.sets[arc.To][n-1], Nothing))
			continue
		}
		lengths, ofRest := u.lengths[arc.Call], len(u.lengths[arc.To]) < len(u.lengths[arc.Call])
		if ofRest {
			lengths = u.lengths[arc.To]
		}
		for _, k := range lengths {
			if ofRest {
				k = n - k
			}
			if !u.stopped() {
				set = u.Union(set, u.concat(u.sets[arc.Call][k], u.sets[arc.To][n-k]))
			}
		}
	}
	return set
}

func (u *Unfolding) withEmptyParts(set Set, q, n int) Set {
	for _, arc := range u.states[q].Arcs {
		if arc.Call == NoCall {
			continue
		}
		callee, rest := u.sets[arc.Call], u.sets[arc.To]
		if set = u.Union(set, u.concat(callee[0], rest[n])); n > 0 {
			set = u.Union(set, u.concat(callee[n], rest[0]))
		}
	}
	return set
}
