package automata

import (
	"context"
	"errors"

	"github.com/flc-workbench/flc/internal/limit"
)

// Separation is one cell of the triangular table of distinguishable states.
type Separation struct {
	// Distinct is false when the two states can be merged.
	Distinct bool
	// Symbol leads the two to distinguishable states, or only one of them
	// anywhere. It is [Epsilon] when only one of them is final.
	Symbol int
	// Round is the pass over the table that marked the cell. The first, for finality, is 0.
	Round int
}

// Distinguish fills the triangular table of a clean deterministic automaton:
// the cell of states p > q is table[p][q].
func Distinguish(ctx context.Context, d *Automaton) ([][]Separation, error) {
	if !d.Deterministic() || d.Clean().Size() != d.Size() {
		return nil, errors.New("the table of distinguishable states needs a clean deterministic automaton")
	}
	n := d.Size()
	if err := limit.Check(ctx, limit.Items, n*(n/2+len(d.Alphabet))); err != nil {
		return nil, err
	}
	table := make([][]Separation, n)
	for p := range table {
		table[p] = make([]Separation, p)
		for q := range p {
			table[p][q] = Separation{Distinct: d.Final[p] != d.Final[q], Symbol: Epsilon}
		}
	}
	next, work := d.transitions(), limit.NewMeter(ctx, limit.Work)
	markedBefore := func(p, q, round int) bool {
		if p == q || p == none || q == none {
			return p != q
		}
		cell := table[max(p, q)][min(p, q)]
		return cell.Distinct && cell.Round < round
	}
	for round, changed := 1, true; changed; round++ {
		changed = false
		for p, row := range table {
			for q := range row {
				for symbol := 0; symbol < len(d.Alphabet) && !row[q].Distinct; symbol++ {
					if markedBefore(next(p, symbol), next(q, symbol), round) {
						row[q], changed = Separation{true, symbol, round}, true
					}
				}
			}
			if err := work.Add(p * len(d.Alphabet)); err != nil {
				return nil, err
			}
		}
	}
	return table, nil
}

// none is the error state.
const none = -1

// transitions returns the transition function of a deterministic automaton.
func (a *Automaton) transitions() func(q, symbol int) int {
	out := a.outgoing()
	return func(q, symbol int) int {
		if q != none {
			for _, i := range out.of(q) {
				if a.Arcs[i].Symbol == symbol {
					return a.Arcs[i].To
				}
			}
		}
		return none
	}
}

// Isomorphic reports whether two deterministic automata differ only in the
// names of their states. An unreachable state makes the answer false.
func Isomorphic(a, b *Automaton) bool {
	if a.Size() != b.Size() || len(a.Arcs) != len(b.Arcs) || !a.Deterministic() || !b.Deterministic() {
		return false
	}
	a, b = aligned(a, b)
	out, next := a.outgoing(), b.transitions()
	image, taken := map[int]int{a.Initial[0]: b.Initial[0]}, map[int]bool{b.Initial[0]: true}
	for queue := []int{a.Initial[0]}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		if a.Final[p] != b.Final[image[p]] {
			return false
		}
		for _, i := range out.of(p) {
			arc := a.Arcs[i]
			q := next(image[p], arc.Symbol)
			known, met := image[arc.To]
			if q == none || met && known != q || !met && taken[q] {
				return false
			}
			if !met {
				image[arc.To], taken[q], queue = q, true, append(queue, arc.To)
			}
		}
	}
	return len(image) == a.Size()
}
