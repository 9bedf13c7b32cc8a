package automata

import (
	"context"
	"math"
	"slices"

	"github.com/flc-workbench/flc/internal/bitset"
	"github.com/flc-workbench/flc/internal/limit"
)

// Strings lists the language by length, then in the order of the alphabet. It
// stops after maxLength symbols or count strings; a negative bound is no bound.
func Strings(ctx context.Context, a *Automaton, maxLength, count int) ([]Word, error) {
	a, err := RemoveEpsilon(ctx, a.Clean(), Backward)
	if err != nil {
		return nil, err
	}
	l := lister{walker: a.Clean().walker(ctx), count: count, words: []Word{}, listed: limit.NewMeter(ctx, limit.Strings), items: limit.NewMeter(ctx, limit.Items)}
	layer := bitset.New(l.Size())
	for _, q := range l.finals() {
		layer.Add(q)
	}
	for length := 0; length != maxLength+1 || maxLength < 0; length++ {
		if layer.Empty() || len(l.words) == count {
			break
		}
		l.finish = append(l.finish, layer)
		if err := l.extend(nil, l.Initial, length); err != nil {
			return nil, err
		}
		before := bitset.New(l.Size())
		for _, arc := range l.Arcs {
			if layer.Has(arc.To) {
				before.Add(arc.From)
			}
		}
		layer = before
		if err := l.work.Add(2*len(l.Arcs) + 64); err != nil {
			return nil, err
		}
	}
	return l.words, nil
}

type lister struct {
	*walker
	finish        []bitset.Set // finish[n] holds the states that accept some string of n symbols
	count         int
	words         []Word
	listed, items *limit.Meter
}

// extend lists the strings that continue prefix with exactly left symbols. It never enters a dead end.
func (l *lister) extend(prefix Word, states []int, left int) error {
	if len(l.words) == l.count || !slices.ContainsFunc(states, l.finish[left].Has) {
		return nil
	}
	if left == 0 {
		l.words = append(l.words, append(Word{}, prefix...))
		if err := l.items.Add(len(prefix)); err != nil {
			return err
		}
		return l.listed.Add(1)
	}
	for symbol, terminal := range l.Alphabet {
		next, err := l.step(states, symbol)
		if err != nil {
			return err
		}
		if err := l.extend(append(prefix, terminal), next, left-1); err != nil {
			return err
		}
	}
	return nil
}

// shortest returns the first string that Strings would list, or nil. It needs
// no removal of spontaneous moves, which can square the number of arcs.
func (a *Automaton) shortest(ctx context.Context) (*Word, error) {
	distance := a.distances()
	least := func(states []int) int {
		d := math.MaxInt
		for _, q := range states {
			d = min(d, distance[q])
		}
		return d
	}
	w := a.walker(ctx)
	states, err := w.closure(a.Initial...)
	if err != nil || least(states) == math.MaxInt {
		return nil, err
	}
	word := Word{}
	for left := least(states); left > 0; left-- {
		for symbol, terminal := range a.Alphabet {
			next, err := w.step(states, symbol)
			if err != nil {
				return nil, err
			}
			if least(next) < left {
				word, states = append(word, terminal), next
				break
			}
		}
	}
	return &word, nil
}

// distances returns the length of the shortest string that each state accepts.
func (a *Automaton) distances() []int {
	distance := slices.Repeat([]int{math.MaxInt}, a.Size())
	in := a.entering()
	for d, layer := 0, a.finals(); len(layer) > 0; d++ {
		var further []int
		for next := 0; next < len(layer); next++ {
			q := layer[next]
			if distance[q] <= d {
				continue
			}
			distance[q] = d
			for _, arc := range in.of(int32(q)) {
				if arc.symbol == Epsilon {
					layer = append(layer, int(arc.from))
				} else {
					further = append(further, int(arc.from))
				}
			}
		}
		layer = further
	}
	return distance
}
