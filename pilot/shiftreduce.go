package pilot

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// Run parses a string from the bottom up. Each reduction is followed by the shift
// of its nonterminal, except the last. It stops as [Undecided] if it meets a conflict.
func (p *Pilot) Run(ctx context.Context, word automata.Word) (*Run, error) {
	s := &shiftReducer{Pilot: p, closer: newCloser(p.initials), known: map[int][]item{}, stack: []cell{{}}}
	input := tape(p.Net, word)
	stored, work := limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Work)
	for s.step(input[s.run.Read]) {
		if err := cmp.Or(stored.Add(moveCost*len(s.run.Moves)+s.kept-stored.Used()), work.Add(s.steps)); err != nil {
			return nil, err
		}
		s.steps = 0
	}
	return &s.run, nil
}

type shiftReducer struct {
	*Pilot
	*closer
	known map[int][]item // the m-states met so far
	kept  int            // their size
	stack []cell
	run   Run
}

// cell is a symbol on the stack, with its tree and the m-state after it.
type cell struct {
	symbol, mState int
	tree           *grammar.Tree
}

func (s *shiftReducer) itemsOf(i int) []item {
	if s.known[i] == nil {
		items, _ := s.close(s.bases.Key(i))
		for _, it := range items {
			s.known[i] = append(s.known[i], item{it.state, slices.Clone(it.lookAhead)})
		}
		s.kept += len(items) * (2 + s.words)
	}
	s.steps += lookUpCost + len(s.known[i])
	return s.known[i]
}

// step makes a move, and reports whether the run goes on.
func (s *shiftReducer) step(ahead int) bool {
	if ahead == foreign {
		return s.fail()
	}
	top, bit := s.stack[len(s.stack)-1].mState, ahead
	if ahead == End {
		bit = s.end
	}
	var finals []int
	for _, it := range s.itemsOf(top) {
		if s.Net.States[it.state].Final && it.lookAhead.Has(bit) {
			finals = append(finals, it.state)
		}
	}
	_, shifts := s.next(top, ahead)
	switch {
	case len(finals) == 0 && shifts:
		s.run.Read++
		return s.shift(ahead, &grammar.Tree{Symbol: s.Net.Terminals[ahead], Terminal: true})
	case len(finals) == 0:
		return s.fail()
	case len(finals) > 1 || shifts:
		s.run.Outcome = Undecided
		return false
	}
	return s.reduce(finals[0], bit)
}

func (s *shiftReducer) shift(symbol int, tree *grammar.Tree) bool {
	from := s.stack[len(s.stack)-1].mState
	to, ok := s.next(from, symbol)
	if !ok {
		return s.fail()
	}
	s.stack, s.run.Moves = append(s.stack, cell{symbol, to, tree}), append(s.run.Moves, Move{Kind: Shift, Symbol: symbol, From: from, To: to})
	return true
}

// reduce follows an item back along the stack to where its machine began. The
// look-ahead is the same all the way, so only a convergence conflict leaves a choice.
func (s *shiftReducer) reduce(q, bit int) bool {
	machine := s.Net.States[q].Machine
	at := len(s.stack) - 1
	for ; q != s.Net.Machines[machine].Initial; at-- {
		var sources []int
		for _, it := range s.itemsOf(s.stack[at-1].mState) {
			if to, ok := s.Net.Next(it.state, s.stack[at].symbol); ok && to == q && it.lookAhead.Has(bit) {
				sources = append(sources, it.state)
			}
			s.steps += len(s.Net.States[it.state].Arcs)
		}
		if len(sources) > 1 {
			s.run.Outcome = Undecided
			return false
		}
		q = sources[0]
	}
	symbol, tree := len(s.Net.Terminals)+machine, &grammar.Tree{Symbol: s.Net.Machines[machine].Name}
	for _, c := range s.stack[at+1:] {
		tree.Children = append(tree.Children, c.tree)
	}
	s.run.Moves = append(s.run.Moves, Move{Reduce, symbol, s.stack[len(s.stack)-1].mState, s.stack[at].mState, len(tree.Children)})
	if s.stack = s.stack[:at+1]; at == 0 && machine == 0 && bit == s.end {
		s.run.Outcome, s.run.Tree = Accepted, tree
		return false
	}
	return s.shift(symbol, tree)
}

// fail rejects the string, and lists the look-aheads that have a move.
func (s *shiftReducer) fail() bool {
	top := s.stack[len(s.stack)-1].mState
	var expected []LookAhead
	if accepting, ok := s.next(0, len(s.Net.Terminals)); ok && top == accepting && len(s.stack) == 2 {
		expected = append(expected, LookAhead{End})
	}
	for _, it := range s.itemsOf(top) {
		state := s.Net.States[it.state]
		for _, a := range state.Arcs {
			if _, isCall := s.Net.Callee(a.Symbol); !isCall {
				expected = append(expected, LookAhead{a.Symbol})
			}
		}
		if state.Final {
			for _, t := range s.terminals(it.lookAhead) {
				expected = append(expected, LookAhead{t})
			}
		}
	}
	s.run.reject(expected)
	return false
}
