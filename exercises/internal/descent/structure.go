package descent

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/pilot"
)

// A machine is written with nested conditionals and while loops if each of its
// loops is left at one state only. Any other machine, and
// one that would repeat too much code, is a loop over a state variable.

// mostStructured is the number of states past which nested code is not tried.
const mostStructured = 60

// step is one statement, on one line or several. Branches that end with the same steps share them.
type step []string

type structurer struct {
	Writer
	budget int
	peeled []int // states on the current path whose loop is written from a later state
}

func (w Writer) body(machine int) []string {
	from, to := w.Guides.Net.StatesOf(machine)
	if to-from <= mostStructured {
		s := structurer{Writer: w, budget: 50 * (to - from)}
		if steps, ok := s.from(from, nil); ok && len(flat(steps)) <= 3*len(w.stateLoop(machine)) {
			return flat(steps)
		}
	}
	return w.stateLoop(machine)
}

func flat(steps []step) []string {
	var lines []string
	for _, s := range steps {
		lines = append(lines, s...)
	}
	return lines
}

// live returns the moves of a state that some look-ahead selects.
func (w Writer) live(q int) []int {
	return slices.DeleteFunc(w.Guides.Moves(q), func(move int) bool { return len(w.Guides.Set(q, move)) == 0 })
}

func (w Writer) test(q int, moves ...int) string {
	var set []pilot.LookAhead
	for _, move := range moves {
		set = append(set, w.Guides.Set(q, move)...)
	}
	return Test(w.Guides.Net, set)
}

func (w Writer) action(q, move int) []string {
	n := w.Guides.Net
	if move == pilot.Exit {
		if w.Exit == nil {
			return nil
		}
		return w.Exit(q)
	}
	usual := "next"
	if m, isCall := n.Callee(n.States[q].Arcs[move].Symbol); isCall {
		usual = "call " + n.Machines[m].Name
	}
	if w.Arc == nil {
		return []string{usual}
	}
	return w.Arc(q, move, usual)
}

// branches writes each move and what follows it. Moves with the same statements share a branch.
func (w Writer) branches(q int, moves []int, after func(i int) []string) []Branch {
	var branches []Branch
	var members [][]int
	index := map[string]int{}
	for i, move := range moves {
		lines := slices.Concat(w.action(q, move), after(i))
		key := strings.Join(lines, "\n")
		if _, ok := index[key]; !ok {
			index[key], branches, members = len(branches), append(branches, Branch{Lines: lines}), append(members, nil)
		}
		members[index[key]] = append(members[index[key]], move)
	}
	for i := range branches {
		branches[i].Test = w.test(q, members[i]...)
	}
	return branches
}

func (w Writer) stateLoop(machine int) []string {
	n := w.Guides.Net
	from, to := n.StatesOf(machine)
	var cases []string
	for q := from; q < to; q++ {
		moves := w.live(q)
		branches := w.branches(q, moves, func(i int) []string {
			if moves[i] == pilot.Exit {
				return []string{"return"}
			}
			return []string{"state := " + n.States[n.States[q].Arcs[moves[i]].To].Name}
		})
		cases = append(append(cases, "case state = "+n.States[q].Name+":"), indent(Choose(branches))...)
	}
	return slices.Concat([]string{"state := " + n.States[from].Name, "loop"}, indent(cases), []string{"end loop"})
}

// from writes the code from a state to the head of the innermost open loop, or else to the machine's exit.
func (s *structurer) from(q int, heads []int) ([]step, bool) {
	if len(heads) > 0 && q == heads[len(heads)-1] {
		return nil, true
	}
	if s.budget--; s.budget < 0 || slices.Contains(heads, q) {
		return nil, false
	}
	var looping, leaving []int
	for _, move := range s.live(q) {
		if move != pilot.Exit && s.reaches(s.Guides.Net.States[q].Arcs[move].To, q, heads) {
			looping = append(looping, move)
		} else {
			leaving = append(leaving, move)
		}
	}
	if len(looping) == 0 {
		return s.choice(q, leaving, heads, false)
	}
	if body, ok := s.choice(q, looping, append(slices.Clip(heads), q), true); ok {
		rest, ok := s.choice(q, leaving, heads, false)
		loop := slices.Concat([]string{"while " + s.test(q, looping...) + " do"}, indent(flat(body)), []string{"end while"})
		return append([]step{loop}, rest...), ok
	}
	// The loop is left at another state: go on to there, and write it as T (+ T)*.
	if slices.Contains(s.peeled, q) {
		return nil, false
	}
	s.peeled = append(s.peeled, q)
	steps, ok := s.choice(q, s.live(q), heads, false)
	s.peeled = s.peeled[:len(s.peeled)-1]
	return steps, ok
}

// choice writes some moves of a state and all that follows them. tested says that the look-ahead is known to select one.
func (s *structurer) choice(q int, moves, heads []int, tested bool) ([]step, bool) {
	n := s.Guides.Net
	tails := make([][]step, len(moves))
	for i, move := range moves {
		ok := len(heads) == 0
		if move != pilot.Exit {
			tails[i], ok = s.from(n.States[q].Arcs[move].To, heads)
		}
		if !ok {
			return nil, false
		}
	}
	shared := commonEnd(tails)
	branches := s.branches(q, moves, func(i int) []string { return flat(tails[i][:len(tails[i])-len(shared)]) })
	lines := Choose(branches)
	// With no choice, a callee or the caller will notice a wrong terminal. Only a shift must look.
	if len(branches) == 1 && tested || len(moves) == 1 && (moves[0] == pilot.Exit || n.States[q].Arcs[moves[0]].Symbol >= len(n.Terminals)) {
		lines = branches[0].Lines
	} else if len(moves) == 1 && s.Guides.K > 1 {
		branches[0].Test = "cc starts with " + n.Spell(n.States[q].Arcs[moves[0]].Symbol)
		lines = Choose(branches)
	}
	if len(lines) == 0 {
		return shared, true
	}
	return append([]step{lines}, shared...), true
}

func commonEnd(tails [][]step) []step {
	if len(tails) == 0 {
		return nil
	}
	shared := tails[0]
	for _, tail := range tails[1:] {
		size := 0
		for size < min(len(shared), len(tail)) && slices.Equal(shared[len(shared)-1-size], tail[len(tail)-1-size]) {
			size++
		}
		shared = shared[len(shared)-size:]
	}
	return shared
}

// reaches reports whether a path leads from one state to another without passing the head of an open loop.
func (s *structurer) reaches(from, to int, heads []int) bool {
	for seen, i := []int{from}, 0; i < len(seen); i++ {
		q := seen[i]
		if q == to {
			return true
		}
		for j, a := range s.Guides.Net.States[q].Arcs {
			if len(s.Guides.Arcs[q][j]) > 0 && !slices.Contains(heads, q) && !slices.Contains(seen, a.To) {
				seen = append(seen, a.To)
			}
		}
	}
	return false
}
