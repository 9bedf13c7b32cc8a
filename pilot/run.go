package pilot

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Outcome is how a run ends.
type Outcome int

// The outcomes.
const (
	Rejected Outcome = iota
	Accepted
	// Undecided means that the parser met a conflict or a clash, and had more than one move.
	Undecided
)

// MoveKind says what a parser does in a move.
type MoveKind uint8

// The moves. The ELR parser shifts and reduces; the ELL parser shifts, calls and returns.
const (
	Shift MoveKind = iota
	Reduce
	Call
	Return
)

// Move is one step of a parser.
type Move struct {
	Kind MoveKind
	// Symbol is what is shifted, or else the nonterminal.
	Symbol int
	// From and To are on top of the stack before and after: m-states in an ELR
	// run, and states of the net in an ELL run. The last Return has To = -1.
	From, To int
	// Handle is the number of symbols that a reduction pops.
	Handle int
}

// Run is what a deterministic parser does with a string.
type Run struct {
	Outcome Outcome
	Moves   []Move
	// Read is the number of terminals shifted.
	Read int
	// Tree is the syntax tree of an accepted string.
	Tree *grammar.Tree
	// Expected holds the look-aheads that had a move, where a string was rejected.
	Expected []LookAhead
}

// moveCost is the room of a move and its node, against an item of the pilot.
const moveCost = 8

// foreign stands for a terminal that the net does not have.
const foreign = 1<<24 - 2

// tape returns the symbols of a string, and then End.
func tape(n *grammar.Net, word automata.Word) []int {
	index, symbols := notation.Index(n.Terminals), make([]int, len(word), len(word)+1)
	for i, name := range word {
		t, ok := index[name]
		if symbols[i] = t; !ok {
			symbols[i] = foreign
		}
	}
	return append(symbols, End)
}

// compareLookAheads orders strings as guide sets are ordered.
func compareLookAheads(a, b LookAhead) int {
	return slices.CompareFunc(a, b, func(x, y int) int { return x&(1<<24-1) - y&(1<<24-1) })
}

func (r *Run) reject(expected []LookAhead) *Run {
	slices.SortFunc(expected, compareLookAheads)
	r.Outcome, r.Expected = Rejected, slices.CompactFunc(expected, slices.Equal)
	return r
}

// Run parses a string from the top down, with a stack of states. It stops as
// [Undecided] if the look-ahead is ever in two guide sets.
func (g *Guides) Run(ctx context.Context, word automata.Word) (*Run, error) {
	type frame struct {
		state int
		node  *grammar.Tree
	}
	n, input, r := g.Net, tape(g.Net, word), &Run{}
	stack := []frame{{n.Machines[0].Initial, &grammar.Tree{Symbol: n.Machines[0].Name}}}
	stored, work := limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Work)
	for {
		top := &stack[len(stack)-1]
		q := top.state
		choices, others := g.choose(q, input[r.Read:r.Read+min(g.K, len(input)-r.Read)])
		if err := work.Add(lookUpCost * (len(choices) + len(others))); err != nil {
			return nil, err
		}
		if len(stack) == 1 && r.Read < len(word) { // the axiom's own exit needs the end of the input
			choices = slices.DeleteFunc(choices, func(move int) bool { return move == Exit && len(choices) == 1 })
		}
		switch {
		case len(choices) == 0:
			return r.reject(g.expected(q, len(stack) == 1)), nil
		case len(choices) > 1:
			r.Outcome = Undecided
			return r, nil
		case choices[0] == Exit:
			move := Move{Kind: Return, Symbol: len(n.Terminals) + n.States[q].Machine, From: q, To: -1}
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				r.Outcome, r.Tree, r.Moves = Accepted, top.node, append(r.Moves, move)
				return r, nil
			}
			move.To = stack[len(stack)-1].state
			r.Moves = append(r.Moves, move)
		default:
			a := n.States[q].Arcs[choices[0]]
			m, isCall := n.Callee(a.Symbol)
			child := &grammar.Tree{Symbol: n.SymbolName(a.Symbol), Terminal: !isCall}
			top.state, top.node.Children = a.To, append(top.node.Children, child)
			if isCall {
				stack = append(stack, frame{n.Machines[m].Initial, child})
				r.Moves = append(r.Moves, Move{Kind: Call, Symbol: a.Symbol, From: q, To: n.Machines[m].Initial})
			} else {
				r.Read, r.Moves = r.Read+1, append(r.Moves, Move{Kind: Shift, Symbol: a.Symbol, From: q, To: a.To})
			}
		}
		if err := stored.Add(moveCost); err != nil {
			return nil, err
		}
	}
}

// choose parts the moves of a state into those whose set holds the look-ahead and the others.
func (g *Guides) choose(q int, ahead LookAhead) (choices, others []int) {
	for _, move := range g.Moves(q) {
		if _, ok := slices.BinarySearchFunc(g.Set(q, move), ahead, compareLookAheads); ok {
			choices = append(choices, move)
		} else {
			others = append(others, move)
		}
	}
	return choices, others
}

func (g *Guides) expected(q int, outermost bool) []LookAhead {
	var all []LookAhead
	for _, move := range g.Moves(q) {
		if move == Exit && outermost {
			all = append(all, LookAhead{End})
		} else {
			all = append(all, g.Set(q, move)...)
		}
	}
	return all
}
