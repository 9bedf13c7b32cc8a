package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/automata"
)

// addArc adds an arc, unless that would make a choice or an ε-loop.
func addArc(a *automata.Automaton, arc automata.Arc) {
	rival := func(other automata.Arc) bool {
		return other.From == arc.From && other.Symbol == arc.Symbol && (arc.Symbol != automata.Epsilon || other.To == arc.To)
	}
	if !slices.ContainsFunc(a.Arcs, rival) && (arc.Symbol != automata.Epsilon || arc.From != arc.To) {
		a.Arcs = append(a.Arcs, arc)
	}
}

// deterministic draws a tree of arcs that reaches each state, and some more arcs.
func (d *draw) deterministic(terminals, states, more int) *automata.Automaton {
	a := &automata.Automaton{Alphabet: abc[:terminals], Initial: []int{0}, Final: make([]bool, states)}
	for q := 1; q < states; q++ {
		addArc(a, automata.Arc{From: d.between(max(q-2, 0), q-1), Symbol: d.below(terminals), To: q})
	}
	for range more {
		addArc(a, automata.Arc{From: d.below(states), Symbol: d.below(terminals), To: d.below(states)})
	}
	a.Final[states-1], a.Final[d.below(states-1)] = true, d.chance(45)
	return a
}

// worthwhile returns the minimal automaton, or nil if a has a useless state or
// terminal, or a language that is finite or nearly trivial.
func (d *draw) worthwhile(a *automata.Automaton) (*automata.Automaton, error) {
	if slices.Contains(a.Reachable(), false) || slices.Contains(a.Productive(), false) {
		return nil, nil
	}
	for symbol := range a.Alphabet {
		if !slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.Symbol == symbol }) {
			return nil, nil
		}
	}
	m, err := automata.Minimise(d.ctx, a)
	if err != nil || m.Size() < min(leastMinimal, a.Size()) || !longCycle(m) {
		return nil, err
	}
	return m, nil
}

// longCycle reports whether a cycle goes through two states or more.
func longCycle(a *automata.Automaton) bool {
	return slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool {
		from := *a
		from.Initial = []int{arc.To}
		return arc.From != arc.To && from.Reachable()[arc.From]
	})
}

// automatonLines writes the final states and the arcs. States are numbered from first,
// in the order in which they are reached, which hides how the automaton was drawn.
func automatonLines(a *automata.Automaton, first int) []string {
	order := []int{0}
	name := func(q int) string { return strconv.Itoa(first + slices.Index(order, q)) }
	arcs := slices.Clone(a.Arcs)
	slices.SortStableFunc(arcs, func(x, y automata.Arc) int { return x.Symbol - y.Symbol })
	lines := []string{"final"}
	for i := 0; i < len(order); i++ {
		if a.Final[order[i]] {
			lines[0] += " " + name(order[i])
		}
		for _, arc := range arcs {
			if arc.From != order[i] {
				continue
			}
			if !slices.Contains(order, arc.To) {
				order = append(order, arc.To)
			}
			label := "ε"
			if arc.Symbol != automata.Epsilon {
				label = a.Alphabet[arc.Symbol]
			}
			lines = append(lines, fmt.Sprintf("%s -%s-> %s", name(arc.From), label, name(arc.To)))
		}
	}
	return lines
}

func automatonExercise(a *automata.Automaton, title, text string, questions ...question) *exercise {
	return &exercise{
		title: title, text: text, alphabet: strings.Join(a.Alphabet, " "),
		given: []given{{"A", "automaton", "initial 1\n" + strings.Join(automatonLines(a, 1), "\n")}}, questions: questions,
	}
}

// split adds a twin of a state, and turns some of the arcs that enter the state to it.
func (d *draw) split(a *automata.Automaton) {
	q, twin := d.below(a.Size()), a.Size()
	a.Final = append(a.Final, a.Final[q])
	for _, arc := range slices.Clone(a.Arcs) {
		if arc.From == q {
			a.Arcs = append(a.Arcs, automata.Arc{From: twin, Symbol: arc.Symbol, To: arc.To})
		}
	}
	for i := range a.Arcs {
		if a.Arcs[i].To == q && d.chance(50) {
			a.Arcs[i].To = twin
		}
	}
}

// lookalikes counts the states that have the finality and the labels of an earlier one, and perhaps its targets too.
func lookalikes(a *automata.Automaton, targets bool) int {
	rows := make([][4]int, a.Size())
	for _, arc := range a.Arcs {
		if rows[arc.From][arc.Symbol] = 1; targets {
			rows[arc.From][arc.Symbol] += arc.To
		}
	}
	distinct := map[[4]int]bool{}
	for q, row := range rows {
		if a.Final[q] {
			row[3] = 1
		}
		distinct[row] = true
	}
	return len(rows) - len(distinct)
}

func minimise(d *draw) (*exercise, error) {
	return d.search(func(picky bool) (*exercise, error) {
		states := d.between(d.Size.Min, d.Size.Max)
		lost := max(d.Shrink, min(d.between(2, 3), states-leastMinimal))
		if states-lost < leastMinimal {
			return nil, nil
		}
		a := d.deterministic(2, states-lost, 3*(states-lost))
		for range lost {
			d.split(a)
		}
		m, err := d.worthwhile(a)
		// It takes the table to see that some states merge, and that some others do not.
		if m == nil || err != nil || m.Size() != states-lost || picky && (lookalikes(a, true) == lost || lookalikes(m, false) == 0) {
			return nil, err
		}
		return automatonExercise(a, "Minimisation", "Consider this deterministic automaton.", question{ask: "minimise", of: "A", points: 3}), nil
	})
}

func bmc(d *draw) (*exercise, error) {
	terminals, states := d.between(2, 3), d.between(d.Size.Min, d.Size.Max)
	return d.search(func(bool) (*exercise, error) {
		a := d.deterministic(terminals, states, states+2)
		if !(Range{min(states+2, 2*states-1), states + 3}).holds(len(a.Arcs)) {
			return nil, nil
		}
		if m, err := d.worthwhile(a); m == nil || err != nil || m.Size() < states {
			return nil, err
		}
		return automatonExercise(a, "From an automaton to an expression", "Consider this automaton.", question{ask: "bmc", of: "A", points: 3}), nil
	})
}

func removeEpsilon(d *draw) (*exercise, error) {
	return d.spontaneous(func(a *automata.Automaton, _, _ int, removal question) *exercise {
		return automatonExercise(a, "Spontaneous moves", "This automaton has spontaneous moves.",
			removal, question{ask: "subset", of: "B", more: "as: D", points: 2})
	})
}

// spontaneous searches for an automaton with spontaneous moves that all matter.
// pose is given the sizes of its subset automaton and of its minimal one.
func (d *draw) spontaneous(pose func(a *automata.Automaton, subsets, minimal int, removal question) *exercise) (*exercise, error) {
	terminals, states := d.between(2, 3), d.between(d.Size.Min, d.Size.Max)
	method, how := "backward", automata.Backward
	if d.chance(50) {
		method, how = "forward", automata.Forward
	}
	return d.search(func(bool) (*exercise, error) {
		a := d.deterministic(terminals, states, states)
		// Two moves in a row make the closure transitive.
		middle, lettered := d.below(states), len(a.Arcs)
		addArc(a, automata.Arc{From: d.below(states), Symbol: automata.Epsilon, To: middle})
		addArc(a, automata.Arc{From: middle, Symbol: automata.Epsilon, To: d.below(states)})
		if len(a.Arcs) < lettered+2 || a.Arcs[lettered].From == a.Arcs[lettered+1].To || lettered > states+1 {
			return nil, nil
		}
		m, err := d.worthwhile(a)
		if m == nil || err != nil {
			return nil, err
		}
		for i := lettered; i < len(a.Arcs); i++ {
			without := *a
			without.Arcs = slices.Delete(slices.Clone(a.Arcs), i, i+1)
			if c, err := automata.Compare(d.ctx, a, &without); err != nil || c.Equal() {
				return nil, err
			}
		}
		b, err := automata.RemoveEpsilon(d.ctx, a, how)
		if err != nil {
			return nil, err
		}
		if b = b.Clean(); b.Deterministic() {
			return nil, nil
		}
		s, err := automata.Determinise(d.ctx, b)
		if err != nil || s.Automaton.Size() > states+1 {
			return nil, err
		}
		return pose(a, s.Automaton.Size(), m.Size(), question{ask: "remove-epsilon", of: "A", more: "method: " + method + ", as: B", points: 2}), nil
	})
}
