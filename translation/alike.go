package translation

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
)

// alike sorts the machines of two nets into classes. Those of a class accept the
// same strings of terminals and classes, so each tree of one has a twin in the
// other. Outputs count as terminals if withOutputs is set. It returns nil if the axioms are not alike.
func alike(ctx context.Context, a, b *net, withOutputs bool) ([][]int, error) {
	nets := []*net{a, b}
	classes, members := make([][]int, len(nets)), make([][][]int, len(nets))
	for i, n := range nets {
		classes[i], members[i] = make([]int, len(n.initial)), make([][]int, len(n.initial))
		for q, s := range n.states {
			members[i][s.machine] = append(members[i][s.machine], q)
		}
	}
	work := limit.NewMeter(ctx, limit.Work)
	for count := 1; ; {
		numbers := map[string]int{}
		for i, n := range nets {
			old := slices.Clone(classes[i])
			for machine := range n.initial {
				m, err := automata.Minimise(ctx, n.machine(machine, members[i][machine], func(m move) []string { return m.spell(old, withOutputs) }))
				if err == nil {
					err = work.Add(1000 + 100*len(m.Arcs))
				}
				if err != nil {
					return nil, err
				}
				key := signature(old[machine], m)
				if _, known := numbers[key]; !known {
					numbers[key] = len(numbers)
				}
				if classes[i][machine] = numbers[key]; i > 0 && classes[0][0] != classes[i][0] {
					return nil, nil
				}
			}
		}
		if len(numbers) == count {
			return classes, nil
		}
		count = len(numbers)
	}
}

// spell gives a class, a source terminal and a target terminal names that cannot meet.
func (m move) spell(classes []int, withOutputs bool) []string {
	if m.call != none {
		return []string{bar + strconv.Itoa(classes[m.call])}
	}
	symbols := m.read.word()
	if withOutputs {
		for _, name := range m.write.word() {
			symbols = append(symbols, name+bar)
		}
	}
	return symbols
}

// signature spells a minimal automaton. Its alphabet is sorted, so equal languages have equal signatures.
func signature(class int, m *automata.Automaton) string {
	b := strconv.AppendInt(nil, int64(class), 10)
	for _, final := range m.Final {
		b = strconv.AppendBool(b, final)
	}
	for _, arc := range m.Arcs {
		b = strconv.AppendInt(append(b, ' '), int64(arc.From), 10)
		b = strconv.AppendInt(append(b, " "+m.Label(arc)+" "...), int64(arc.To), 10)
	}
	return string(b)
}
