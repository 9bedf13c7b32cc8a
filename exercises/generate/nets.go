package generate

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

var machineNames = []string{"S", "A", "B"}

// net is a candidate machine net.
type net struct {
	*grammar.Net
	text     string
	machines []*automata.Automaton
}

// machine draws a path to a final state, with a few more arcs and final states. No arc enters state 0.
func (d *draw) machine(symbols []string, terminals, states int) *automata.Automaton {
	a := &automata.Automaton{Alphabet: symbols, Initial: []int{0}, Final: make([]bool, states)}
	symbol := func(from int) int {
		if from == 0 && d.chance(80) || from > 0 && d.chance(55) {
			return d.below(terminals)
		}
		return d.between(terminals, len(symbols)-1)
	}
	for q := 1; q < states; q++ {
		addArc(a, automata.Arc{From: q - 1, Symbol: symbol(q - 1), To: q})
	}
	for range d.between(0, 2) {
		from := d.below(states)
		addArc(a, automata.Arc{From: from, Symbol: symbol(from), To: d.between(1, states-1)})
	}
	// A convergence needs two arcs with one label and one target, which chance seldom gives.
	if slices.Contains(d.Conflicts, pilot.Convergence) && d.chance(60) {
		twin := oneOf(d.random, a.Arcs)
		twin.From = d.below(states)
		addArc(a, twin)
	}
	a.Final[states-1], a.Final[d.below(states-1)] = true, d.chance(45)
	return a
}

// net draws a net of so many states. It returns nil if a machine or a terminal is useless.
func (d *draw) net(states int) (*net, error) {
	sizes := slices.Repeat([]int{2}, d.between(max(min(states/3, 2), (states+4)/5), min(states/3+states%3/2, 3)))
	for range states - 2*len(sizes) {
		sizes[d.below(len(sizes))]++
	}
	terminals := abc[:d.between(2, 3)]
	symbols, used := slices.Concat(terminals, machineNames[:len(sizes)]), map[int]bool{}
	n := &net{}
	for _, size := range sizes {
		m := d.machine(symbols, len(terminals), size)
		// A machine of one arc only renames a symbol.
		if len(m.Arcs) < 2 || size > 5 {
			return nil, nil
		}
		for _, arc := range m.Arcs {
			used[arc.Symbol] = true
		}
		n.machines = append(n.machines, m)
	}
	if used[len(terminals)] = true; len(used) < len(symbols) {
		return nil, nil
	}
	for i, m := range n.machines {
		n.text += "machine " + machineNames[i] + "\n  " + strings.Join(automatonLines(m, 0), "\n  ") + "\n"
	}
	var err error
	if n.Net, _, err = grammar.ParseNet(d.ctx, n.text, automata.Options{Alphabet: terminals}); err != nil || slices.Contains(n.Productive(), false) || slices.Contains(n.Reachable(), false) {
		return nil, err
	}
	return n, nil
}

// sound holds the costlier tests, for a candidate that has what was asked for. The net
// embeds itself, has no states to merge or cycle that reads nothing, and rejects some short string.
func (d *draw) sound(n *net) (bool, error) {
	if embedding, err := grammar.SelfEmbedding(d.ctx, n.Net); len(embedding) == 0 || err != nil || n.idles() {
		return false, err
	}
	for _, m := range n.machines {
		if minimal, err := automata.Minimise(d.ctx, m); err != nil || minimal.Size() < m.Size() {
			return false, err
		}
	}
	const length = 4
	short, err := grammar.Strings(d.ctx, n.Net, length, -1)
	return (Range{2, 12}).holds(len(short)), err
}

// idles reports whether some string could have infinitely many trees: a machine
// goes round a loop, or derives itself, and reads nothing.
func (n *net) idles() bool {
	terminals, nullable := len(n.Terminals), n.Nullable()
	derives := &automata.Automaton{Alphabet: abc[:1], Final: make([]bool, len(n.machines))}
	for i, m := range n.machines {
		silent := *m
		silent.Arcs = slices.DeleteFunc(slices.Clone(m.Arcs), func(arc automata.Arc) bool {
			return arc.Symbol < terminals || !nullable[n.Machines[arc.Symbol-terminals].Initial]
		})
		if cyclic(&silent) {
			return true
		}
		before, after := silent.Reachable(), silent.Productive()
		for _, arc := range m.Arcs {
			if arc.Symbol >= terminals && before[arc.From] && after[arc.To] {
				derives.Arcs = append(derives.Arcs, automata.Arc{From: i, To: arc.Symbol - terminals})
			}
		}
	}
	return cyclic(derives)
}

func cyclic(a *automata.Automaton) bool {
	return longCycle(a) || slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.From == arc.To })
}

// sentence draws a string of the language, or returns nil if none has such a length.
func (d *draw) sentence(n *net, length Range) (automata.Word, error) {
	all, err := grammar.Strings(d.ctx, n.Net, length.Max, -1)
	all = slices.DeleteFunc(all, func(w automata.Word) bool { return len(w) < length.Min || monotonous(w) })
	if len(all) == 0 {
		return nil, err
	}
	return oneOf(d.random, all), err
}

func monotonous(w automata.Word) bool { return len(slices.Compact(slices.Clone(w))) == 1 }

func (n *net) exercise(title string, questions ...question) *exercise {
	return &exercise{
		title: title, text: "Consider the grammar that this net of machines defines.", alphabet: strings.Join(n.Terminals, " "),
		given: []given{{"G", "net", n.text}}, questions: questions,
	}
}
