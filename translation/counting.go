package translation

import (
	"context"
	"math/big"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// counting finds a loop whose first half changes the counts of the letters in a way
// that no two source strings differ by, or one half of which outweighs the other.
func (s *sketch) counting(ctx context.Context, pumps []pump, alphabet []string) (*Obstacle, error) {
	index := notation.Index(alphabet)
	difference := func(plus, minus text) vector {
		v := make(vector, len(alphabet))
		for sign, t := range map[int64]text{1: plus, -1: minus} {
			for _, terminal := range t.word() {
				v[index[terminal]].Add(&v[index[terminal]], big.NewInt(sign))
			}
		}
		return v
	}
	// Any derivation is the quickest one with some moves put in the place of others.
	var differences span
	work := limit.NewMeter(ctx, limit.Work)
	for q, state := range s.states {
		var others []entry
		if state.final {
			others = append(others, entry{})
		}
		for _, m := range state.moves {
			others = append(others, chain(s.short(m), s.tail(m.to)))
		}
		for _, other := range others {
			if err := work.Add(100 + 10*len(alphabet)*(1+len(differences))); err != nil || other == tooLong || s.tail(q) == tooLong {
				return nil, err
			}
			if v := difference(other.source, s.tail(q).source); !differences.holds(v) {
				differences = append(differences, v)
			}
		}
	}
	for _, p := range pumps {
		for _, loop := range p.loops {
			if !differences.holds(difference(loop.before.source, "")) {
				return p.obstacle(Counting, loop), nil
			}
			if bounded, err := s.outweighs(loop, work); bounded || err != nil {
				return p.obstacle(Counting, loop), err
			}
		}
	}
	return nil, nil
}

// outweighs looks for weights on two letters under which a loop weighs nothing,
// its halves do not, and no source string is lighter than some bound. Repeating
// the light half alone then leaves the language, as in aⁿ bᵐ with n ≥ m.
func (n *net) outweighs(loop frame, work *limit.Meter) (bool, error) {
	first, whole := map[string]int{}, map[string]int{}
	for _, terminal := range loop.before.source.word() {
		first[terminal]++
	}
	letters := (loop.before.source + loop.after.source).word()
	for _, terminal := range letters {
		whole[terminal]++
	}
	letters = notation.Merge(nil, letters)
	for _, a := range letters {
		for _, b := range letters {
			if first[a]*whole[b] == first[b]*whole[a] {
				continue
			}
			if bounded, err := n.boundedBelow(map[text]int{text(a + " "): whole[b], text(b + " "): -whole[a]}, work); bounded || err != nil {
				return bounded, err
			}
		}
	}
	return false, nil
}

// boundedBelow lowers the weight of the lightest way from each state until nothing
// changes. If that takes more rounds than there are states, some loop loses weight for ever.
func (n *net) boundedBelow(weights map[text]int, work *limit.Meter) (bool, error) {
	lightest := slices.Repeat([]int{never}, len(n.states))
	for range len(n.states) + 1 {
		changed := false
		for q, s := range n.states {
			was := lightest[q]
			if s.final {
				lightest[q] = min(was, 0)
			}
			for _, m := range s.moves {
				weight := weights[m.read]
				if m.call != none {
					weight = lightest[n.initial[m.call]]
				}
				if weight == never || lightest[m.to] == never {
					continue
				}
				if weight += lightest[m.to]; weight <= -never || weight >= never {
					return false, nil
				}
				lightest[q] = min(lightest[q], weight)
			}
			changed = changed || lightest[q] != was
			if err := work.Add(4 + 4*len(s.moves)); err != nil {
				return false, err
			}
		}
		if !changed {
			return true, nil
		}
	}
	return false, nil
}
