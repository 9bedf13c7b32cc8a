package compare

import (
	"context"
	"math"

	"github.com/flc-workbench/flc/automata"
)

// Census counts the strings of one length.
type Census struct {
	First, Second, Both, All float64
}

// Closeness measures two languages length by length. For each length it takes
// the strings in both as a share of those in either, and the same for the
// strings outside. It averages each share over the lengths where it is defined,
// and returns the smaller. So "nothing" and "everything" both get 0.
func Closeness(lengths []Census) float64 {
	var inside, outside mean
	for _, c := range lengths {
		either := c.First + c.Second - c.Both
		inside.add(c.Both, either)
		outside.add(c.All-either, c.All-c.Both)
	}
	return min(inside.value(), outside.value())
}

type mean struct{ sum, count float64 }

func (m *mean) add(part, whole float64) {
	if whole > 0 {
		m.sum, m.count = m.sum+part/whole, m.count+1
	}
}

func (m *mean) value() float64 {
	if m.count == 0 {
		return 1
	}
	return m.sum / m.count
}

// Lengths up to leastHorizon are always counted, and further if the first difference comes later.
const leastHorizon, mostHorizon = 10, 40

func horizonOf(c automata.Comparison) int {
	horizon := leastHorizon
	for _, w := range []*automata.Word{c.OnlyFirst, c.OnlySecond} {
		if w != nil {
			horizon = min(max(horizon, len(*w)+2), mostHorizon)
		}
	}
	return horizon
}

func regularCloseness(ctx context.Context, a, b *automata.Automaton, c automata.Comparison) (float64, error) {
	both, err := automata.Intersect(ctx, a, b)
	if err != nil {
		return 0, err
	}
	horizon := horizonOf(c)
	first, second, shared := counts(a, horizon), counts(b, horizon), counts(both, horizon)
	lengths := make([]Census, horizon+1)
	for n := range lengths {
		lengths[n] = Census{first[n], second[n], shared[n], math.Pow(float64(len(both.Alphabet)), float64(n))}
	}
	return Closeness(lengths), nil
}

// counts returns how many strings of each length a deterministic automaton accepts.
func counts(d *automata.Automaton, longest int) []float64 {
	accepted, paths := make([]float64, longest+1), make([]float64, d.Size())
	paths[d.Initial[0]] = 1
	for n := range accepted {
		for q, final := range d.Final {
			if final {
				accepted[n] += paths[q]
			}
		}
		next := make([]float64, d.Size())
		for _, arc := range d.Arcs {
			next[arc.To] += paths[arc.From]
		}
		paths = next
	}
	return accepted
}
