package pilot

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
)

// LookAhead is a string of k terminals, or of up to k symbols of which the last is [End].
type LookAhead []int

// Word returns the names of the symbols, with "⊣" for [End].
func (l LookAhead) Word(n *grammar.Net) automata.Word {
	word := make(automata.Word, len(l))
	for i, symbol := range l {
		word[i] = SymbolName(n, symbol)
	}
	return word
}

// Guides are the guide sets of a net. Each is in alphabet order, with the end marker last.
type Guides struct {
	Net *grammar.Net
	K   int
	// Arcs[q][i] is the set of arc i of state q. For q -X-> r in machine A it
	// holds the k-prefixes of L(X)·L(r)·P(A).
	Arcs [][][]LookAhead
	// Exits[m] is P(A), the strings that can follow machine m: the set of each of its exit arrows.
	Exits [][]LookAhead
	// Clashes has an entry for each pair of moves whose sets meet. The net is ELL(K) if there is none.
	Clashes []Clash
}

// Exit stands for a state's exit arrow, where the index of an arc is expected.
const Exit = -1

// Clash is two moves of a state that the look-ahead cannot tell apart.
type Clash struct {
	State int
	Moves [2]int // indices of arcs, or Exit
	On    []LookAhead
}

// Moves returns the indices of a state's arcs, and then [Exit] if it is final.
func (g *Guides) Moves(state int) []int {
	var moves []int
	for i := range g.Arcs[state] {
		moves = append(moves, i)
	}
	if g.Net.States[state].Final {
		moves = append(moves, Exit)
	}
	return moves
}

// Set returns the guide set of one of a state's moves.
func (g *Guides) Set(state, move int) []LookAhead {
	if move == Exit {
		return g.Exits[g.Net.States[state].Machine]
	}
	return g.Arcs[state][move]
}

// GuideSets finds the guide sets with a look-ahead of k ≥ 1 terminals.
func GuideSets(ctx context.Context, n *grammar.Net, k int) (*Guides, error) {
	if k < 1 {
		return nil, fmt.Errorf("the look-ahead must be at least 1, not %d", k)
	}
	s := newSystem(ctx, k)
	suffix := make([]prefixes, len(n.States)) // L(q)
	onward := make([]prefixes, len(n.States)) // L(q)·P(A)
	follow := make([]prefixes, len(n.Machines))
	guides := make([][]prefixes, len(n.States))
	empty, reachable := constant(""), n.Reachable()
	s.require(&follow[0], constant(packedEnd), empty)
	for q, state := range slices.Backward(n.States) {
		if state.Final {
			s.require(&suffix[q], empty, empty)
		}
		s.require(&onward[q], &suffix[q], &follow[state.Machine])
		guides[q] = make([]prefixes, len(state.Arcs))
		for i, a := range state.Arcs {
			label := constant(pack(a.Symbol))
			if m, isCall := n.Callee(a.Symbol); isCall {
				if label = &suffix[n.Machines[m].Initial]; reachable[q] {
					s.require(&follow[m], &onward[a.To], empty)
				}
			}
			s.require(&suffix[q], label, &suffix[a.To])
			s.require(&guides[q][i], label, &onward[a.To])
		}
	}
	if err := s.solve(); err != nil {
		return nil, err
	}
	g := &Guides{Net: n, K: k, Arcs: make([][][]LookAhead, len(n.States))}
	for m := range follow {
		g.Exits = append(g.Exits, follow[m].sorted())
	}
	for q, state := range n.States {
		sets := map[int]*prefixes{Exit: &follow[state.Machine]}
		for i := range guides[q] {
			sets[i], g.Arcs[q] = &guides[q][i], append(g.Arcs[q], guides[q][i].sorted())
		}
		if err := g.findClashes(s, q, sets); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Guides) findClashes(s *system, q int, sets map[int]*prefixes) error {
	moves := g.Moves(q)
	if len(moves) < 2 {
		return nil
	}
	owners, shared := map[string][]int{}, map[[2]int]*prefixes{}
	for _, move := range moves {
		for _, x := range sets[move].list {
			for _, other := range owners[x] {
				pair := [2]int{other, move}
				if shared[pair] == nil {
					shared[pair] = &prefixes{}
				}
				shared[pair].list = append(shared[pair].list, x)
			}
			if err := s.stored.Add(len(owners[x]) * (2*stringCost + len(x)/width)); err != nil {
				return err
			}
			if err := s.work.Add(2 * lookUpCost); err != nil {
				return err
			}
			owners[x] = append(owners[x], move)
		}
	}
	for _, pair := range slices.SortedFunc(maps.Keys(shared), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		g.Clashes = append(g.Clashes, Clash{q, pair, shared[pair].sorted()})
	}
	return nil
}

// MostLookAhead is the largest k that is tried where none is given.
const MostLookAhead = 3

// LeastGuideSets returns the guide sets for the least k ≤ most for which the net
// is ELL(k). If there is no such k it returns those for k = 1, with their clashes.
func LeastGuideSets(ctx context.Context, n *grammar.Net, most int) (*Guides, error) {
	first, err := GuideSets(ctx, n, 1)
	for g := first; err == nil; g, err = GuideSets(ctx, n, g.K+1) {
		if len(g.Clashes) == 0 {
			return g, nil
		}
		if g.K >= most || g.hopeless() {
			return first, nil
		}
	}
	return nil, err
}

// hopeless reports whether the clashes show that the net is ELL(k) for no k: one
// is on a string that ends the input, or the parser can come back to a state
// without reading, as in left recursion. If it is false, a larger k may still not help.
func (g *Guides) hopeless() bool {
	for _, c := range g.Clashes {
		if slices.ContainsFunc(c.On, func(l LookAhead) bool { return l[len(l)-1] == End }) {
			return true
		}
	}
	// Remove the states that no silent move enters, until only cycles are left.
	n, nullable, reachable := g.Net, g.Net.Nullable(), g.Net.Reachable()
	silent, entering := make([][]int, len(n.States)), make([]int, len(n.States))
	for q, s := range n.States {
		for i, a := range s.Arcs {
			if m, isCall := n.Callee(a.Symbol); isCall && reachable[q] && len(g.Arcs[q][i]) > 0 {
				start := n.Machines[m].Initial
				if silent[q] = append(silent[q], start); nullable[start] {
					silent[q] = append(silent[q], a.To)
				}
			}
		}
		for _, r := range silent[q] {
			entering[r]++
		}
	}
	var free []int
	for q, count := range entering {
		if count == 0 {
			free = append(free, q)
		}
	}
	for i := 0; i < len(free); i++ {
		for _, r := range silent[free[i]] {
			if entering[r]--; entering[r] == 0 {
				free = append(free, r)
			}
		}
	}
	return len(free) < len(n.States)
}
