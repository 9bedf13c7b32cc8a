package wordset

import "github.com/flc-workbench/flc/internal/limit"

// Overlap is how two sets of one length meet.
type Overlap struct {
	Both                  float64
	OnlyFirst, OnlySecond bool
}

// Pairing compares the sets of two stores, and changes neither.
type Pairing struct {
	first, second *Store
	same          []Set // by set of the second store: its equal in the first, once known
	known         map[[2]Set]Overlap
	work          *limit.Meter
	err           error
}

// Pair starts a comparison. Equal sets cost it one step a node.
func Pair(first, second *Store, work *limit.Meter) *Pairing {
	return &Pairing{first: first, second: second, known: map[[2]Set]Overlap{}, work: work}
}

// Overlap compares a set of the first store with one of the second.
func (p *Pairing) Overlap(x, y Set) (Overlap, error) {
	p.same = append(p.same, make([]Set, len(p.second.nodes)-len(p.same))...)
	o := p.overlap(x, y)
	return o, p.err
}

func (p *Pairing) overlap(x, y Set) Overlap {
	switch {
	case x == Nothing || y == Nothing:
		return Overlap{0, x != Nothing, y != Nothing}
	case x <= twice || p.same[y] == x:
		return Overlap{Both: p.first.sizes[x]}
	}
	o, ok := p.known[[2]Set{x, y}]
	if ok || p.err != nil {
		return o
	}
	p.err = p.work.Add(1)
	_, next, rest := p.split(x, y)
	a, b := p.overlap(next[0], next[1]), p.overlap(rest[0], rest[1])
	if o = (Overlap{a.Both + b.Both, a.OnlyFirst || b.OnlyFirst, a.OnlySecond || b.OnlySecond}); o.OnlyFirst || o.OnlySecond {
		p.known[[2]Set{x, y}] = o
	} else {
		p.same[y] = x
	}
	return o
}

// split takes the least first symbol off two sets.
func (p *Pairing) split(x, y Set) (symbol int, next, rest [2]Set) {
	switch a, b := p.first.nodes[x], p.second.nodes[y]; {
	case y == Nothing, x != Nothing && a.symbol < b.symbol:
		return int(a.symbol), [2]Set{a.next, Nothing}, [2]Set{a.rest, y}
	case x == Nothing, b.symbol < a.symbol:
		return int(b.symbol), [2]Set{Nothing, b.next}, [2]Set{x, b.rest}
	default:
		return int(a.symbol), [2]Set{a.next, b.next}, [2]Set{a.rest, b.rest}
	}
}

// Only returns the first string that is in x alone, or with second in y alone. Overlap must have found one.
func (p *Pairing) Only(x, y Set, second bool) []int {
	var word []int
	for max(x, y) > twice {
		symbol, next, rest := p.split(x, y)
		if o := p.overlap(next[0], next[1]); second && o.OnlySecond || !second && o.OnlyFirst {
			word, rest = append(word, symbol), next
		}
		x, y = rest[0], rest[1]
	}
	return word
}
