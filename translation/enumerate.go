package translation

import (
	"cmp"
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// entry is a pair as texts.
type entry struct{ source, target text }

func (e entry) pair() Pair { return Pair{e.source.word(), e.target.word()} }

func compareEntries(a, b entry) int {
	if c := cmp.Compare(a.source, b.source); c != 0 {
		return c
	}
	return compareTexts(a.target, b.target)
}

// lister lists the pairs of a net by the length of their source, with the first few targets of each source.
type lister struct {
	*net
	most  int
	work  *limit.Meter
	known map[[2]int][]entry // by state and length
	cycle [][]int
}

func (n *net) lister(most int, work *limit.Meter) *lister {
	return &lister{n, most, work, map[[2]int][]entry{}, n.cycles()}
}

// cycles returns, for each state that leads back to itself without reading, all the states that it does so through.
func (n *net) cycles() [][]int {
	cycle := make([][]int, len(n.states))
	sameLength := func(list []int, q int) []int {
		for _, m := range n.states[q].moves {
			if n.cost(m) == 0 {
				list = append(list, m.to)
			}
			if m.call != none && n.least[m.to] == 0 {
				list = append(list, n.initial[m.call])
			}
		}
		return list
	}
	for _, members := range components(len(n.states), n.everyState(), sameLength) {
		if len(members) > 1 || slices.Contains(sameLength(nil, members[0]), members[0]) {
			for _, q := range members {
				cycle[q] = members
			}
		}
	}
	return cycle
}

func (l *lister) level(length int) ([]entry, error) { return l.from(l.initial[0], length) }

// from returns, sorted, the pairs that lead from a state to the end of its machine and read so many terminals.
func (l *lister) from(q, length int) ([]entry, error) {
	if length < l.least[q] {
		return nil, nil
	}
	if entries, ok := l.known[[2]int{q, length}]; ok {
		return entries, nil
	}
	if l.cycle[q] == nil {
		entries, err := l.step(q, length)
		l.known[[2]int{q, length}] = entries
		return entries, err
	}
	for _, p := range l.cycle[q] {
		l.known[[2]int{p, length}] = nil
	}
	for again := true; again; {
		again = false
		for _, p := range l.cycle[q] {
			entries, err := l.step(p, length)
			if err != nil {
				return nil, err
			}
			again = again || !slices.Equal(entries, l.known[[2]int{p, length}])
			l.known[[2]int{p, length}] = entries
		}
	}
	return l.known[[2]int{q, length}], nil
}

func (l *lister) step(q, length int) ([]entry, error) {
	var entries []entry
	if l.states[q].final && length == 0 {
		entries = append(entries, entry{})
	}
	for _, m := range l.states[q].moves {
		longest := length - l.least[m.to]
		if m.call == none {
			longest = min(longest, l.cost(m))
		}
		for first := l.cost(m); first <= longest; first++ {
			tails, err := l.from(m.to, length-first)
			heads := []entry{{m.read, m.write}}
			if err == nil && len(tails) > 0 && m.call != none {
				heads, err = l.from(l.initial[m.call], first)
			}
			if err == nil {
				entries, err = l.combine(entries, heads, tails)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	slices.SortFunc(entries, compareEntries)
	kept := entries[:0]
	for _, e := range slices.Compact(entries) {
		if len(kept) < l.most || kept[len(kept)-l.most].source != e.source {
			kept = append(kept, e)
		}
	}
	return kept, nil
}

// bytesPerStep makes long strings count for more than short ones.
const bytesPerStep = 64

func (l *lister) combine(entries, heads, tails []entry) ([]entry, error) {
	if err := l.work.Add(1 + len(heads)*len(tails)); err != nil {
		return nil, err
	}
	entries = slices.Grow(entries, len(heads)*len(tails))
	for _, head := range heads {
		for _, tail := range tails {
			e := entry{head.source + tail.source, head.target + tail.target}
			if err := l.work.Add((len(e.source) + len(e.target)) / bytesPerStep); err != nil {
				return nil, err
			}
			entries = append(entries, e)
		}
	}
	return entries, nil
}

// order returns the comparison of strings by length, then in the order of an alphabet.
func order(alphabet []string) func(a, b automata.Word) int {
	index := notation.Index(alphabet)
	return func(a, b automata.Word) int {
		return cmp.Or(len(a)-len(b), slices.CompareFunc(a, b, func(x, y string) int { return cmp.Or(index[x]-index[y], cmp.Compare(x, y)) }))
	}
}

// Images translates every source string of up to maxLength terminals, by length and then in the order of the alphabet.
func (t *Translation) Images(ctx context.Context, maxLength int) ([]*Image, error) {
	images := []*Image{}
	l, listed := t.net.lister(2, limit.NewMeter(ctx, limit.Items)), limit.NewMeter(ctx, limit.Strings)
	for length := 0; length <= maxLength; length++ {
		entries, err := l.level(length)
		if err == nil {
			err = l.work.Add(4 * len(l.states))
		}
		for i := 0; i < len(entries) && err == nil; i++ {
			p := entries[i].pair()
			image := &Image{Source: p.Source, Outputs: []automata.Word{p.Target}, Read: length}
			if i+1 < len(entries) && entries[i+1].source == entries[i].source {
				image, err = t.Translate(ctx, p.Source)
				i++
			}
			if err == nil {
				images, err = append(images, image), listed.Add(len(image.Outputs))
			}
		}
		if err != nil {
			return nil, err
		}
	}
	before := order(t.source)
	slices.SortFunc(images, func(a, b *Image) int { return before(a.Source, b.Source) })
	return images, nil
}
