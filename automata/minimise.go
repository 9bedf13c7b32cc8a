package automata

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Minimise returns the minimal deterministic automaton of a's language. States
// are numbered breadth first, so equal languages over one alphabet give equal automata.
func Minimise(ctx context.Context, a *Automaton) (*Automaton, error) {
	d, err := deterministic(ctx, a)
	if err != nil {
		return nil, err
	}
	// The subset construction makes only reachable states, and numbers them breadth first.
	in, numbered := d.entering(), d != a
	if !numbered || slices.Contains(in.productive(d.Final), false) {
		if clean := d.Clean(); clean != d {
			d, in, numbered = clean, clean.entering(), false
		}
	}
	classes, err := refine(ctx, d, in)
	if err != nil {
		return nil, err
	}
	if numbered && len(classes.blocks) == d.Size() {
		return d, nil
	}
	return quotient(d, classes), nil
}

// quotient merges the states of each class, and numbers the result breadth first.
func quotient(d *Automaton, classes *partition) *Automaton {
	count := len(classes.blocks)
	m := &Automaton{Alphabet: d.Alphabet, Initial: []int{0}, Final: make([]bool, 0, count), Arcs: make([]Arc, 0, min(len(d.Arcs), count*len(d.Alphabet)))}
	out := d.outgoing()
	number := make([]int32, count) // plus one; zero until the class is met
	queue := append(make([]int32, 0, count), int32(d.Initial[0]))
	number[classes.states[d.Initial[0]].block] = 1
	for next := 0; next < len(queue); next++ {
		q := int(queue[next])
		m.addState(d.Final[q])
		arcs := out.of(q)
		slices.SortFunc(arcs, func(i, j int32) int { return d.Arcs[i].Symbol - d.Arcs[j].Symbol })
		for _, i := range arcs {
			arc := d.Arcs[i]
			to := &number[classes.states[arc.To].block]
			if *to == 0 {
				queue = append(queue, int32(arc.To))
				*to = int32(len(queue))
			}
			m.Arcs = append(m.Arcs, Arc{next, arc.Symbol, int(*to) - 1})
		}
	}
	return m
}

// refine is Hopcroft's algorithm on a clean deterministic automaton. A block
// that splits keeps its number for the larger part, so each block is a splitter
// exactly once. Both first blocks are splitters: that stands in for the error state.
// The newest splitter goes first, since it is small and its states are still in the cache.
func refine(ctx context.Context, d *Automaton, in entering) (*partition, error) {
	p := newPartition(d.Size())
	for q, final := range d.Final {
		if final {
			p.mark(int32(q))
		}
	}
	p.split()
	work := limit.NewMeter(ctx, limit.Work)
	sources := make([][]int32, len(d.Alphabet))
	var symbols []int32
	for len(p.splitters) > 0 && len(p.blocks) < d.Size() {
		splitter := p.blocks[p.splitters[len(p.splitters)-1]]
		p.splitters, symbols = p.splitters[:len(p.splitters)-1], symbols[:0]
		for _, q := range p.order[splitter.start:splitter.end] {
			for _, arc := range in.of(q) {
				if len(sources[arc.symbol]) == 0 {
					symbols = append(symbols, arc.symbol)
				}
				sources[arc.symbol] = append(sources[arc.symbol], arc.from)
			}
		}
		for _, symbol := range symbols {
			for _, q := range sources[symbol] {
				p.mark(q)
			}
			p.split()
			if err := work.Add(4 * len(sources[symbol])); err != nil {
				return nil, err
			}
			sources[symbol] = sources[symbol][:0]
		}
	}
	return p, nil
}

// partition keeps each block contiguous in order, with its marked states first.
type partition struct {
	order   []int32
	states  []placement
	blocks  []block
	touched []int32
	// splitters holds the blocks that have not yet split the others.
	splitters []int32
}

type placement struct{ block, at int32 }

type block struct{ start, unmarked, end int32 }

func newPartition(n int) *partition {
	p := &partition{order: make([]int32, n), states: make([]placement, n), blocks: append(make([]block, 0, n), block{end: int32(n)}), splitters: []int32{0}}
	for q := range int32(n) {
		p.order[q], p.states[q].at = q, q
	}
	return p
}

// mark must be given each state at most once between splits.
func (p *partition) mark(q int32) {
	s := &p.states[q]
	b := &p.blocks[s.block]
	if b.end-b.start == 1 {
		return
	}
	if b.unmarked == b.start {
		p.touched = append(p.touched, s.block)
	}
	other := p.order[b.unmarked]
	p.order[s.at], p.states[other].at = other, s.at
	p.order[b.unmarked], s.at = q, b.unmarked
	b.unmarked++
}

// split parts the marked states of each block from the others.
func (p *partition) split() {
	for _, i := range p.touched {
		b := p.blocks[i]
		if b.unmarked == b.end {
			p.blocks[i].unmarked = b.start
			continue
		}
		small, large := block{b.start, b.start, b.unmarked}, block{b.unmarked, b.unmarked, b.end}
		if b.unmarked-b.start > b.end-b.unmarked {
			small, large = large, small
		}
		for _, q := range p.order[small.start:small.end] {
			p.states[q].block = int32(len(p.blocks))
		}
		p.blocks[i] = large
		p.splitters, p.blocks = append(p.splitters, int32(len(p.blocks))), append(p.blocks, small)
	}
	p.touched = p.touched[:0]
}
