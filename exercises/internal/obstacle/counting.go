package obstacle

import (
	"context"
	"math/big"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/linear"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/translation"
)

// counter counts the source letters of a net over pairs, in which every arc is useful.
type counter struct {
	*grammar.Net
	sources []automata.Word // by terminal
	letters map[string]int
	work    *limit.Meter
}

// counting finds a loop whose first half changes the counts of the letters in a way
// that no two source strings differ by, or one half of which outweighs the other.
func counting(ctx context.Context, n *grammar.Net, pumps []pump, alphabet []string) (*Obstacle, error) {
	c := &counter{Net: n, letters: notation.Index(alphabet), work: limit.NewMeter(ctx, limit.Work)}
	for _, terminal := range n.Terminals {
		p, _ := translation.PairOf(terminal)
		c.sources = append(c.sources, p.Source)
	}
	differences, err := c.differences()
	if err != nil {
		return nil, err
	}
	for _, p := range pumps {
		for _, loop := range p.loops {
			if !differences.Holds(c.count(loop.before.Source)) {
				return p.obstacle(Counting, loop), nil
			}
			if bounded, err := c.outweighs(loop); err != nil {
				return nil, err
			} else if bounded {
				return p.obstacle(Counting, loop), nil
			}
		}
	}
	return nil, nil
}

func (c *counter) count(w automata.Word) linear.Vector {
	v := make(linear.Vector, len(c.letters))
	for _, terminal := range w {
		v[c.letters[terminal]].Add(&v[c.letters[terminal]], big.NewInt(1))
	}
	return v
}

// differences returns a space that holds the difference in counts of any two source strings. It fixes
// one way from each state to the end of its machine; any other is that one with some arcs exchanged.
func (c *counter) differences() (differences linear.Span, err error) {
	fixed := make([]linear.Vector, len(c.States))
	for q, s := range c.States {
		if s.Final {
			fixed[q] = c.count(nil)
		}
	}
	for grown := true; grown; {
		grown = false
		for q, s := range slices.Backward(c.States) {
			for _, arc := range s.Arcs {
				v := c.along(arc, fixed)
				if err := c.work.Add(100 + 10*len(c.letters)*(1+len(differences))); err != nil {
					return nil, err
				}
				switch {
				case v == nil:
				case fixed[q] == nil:
					fixed[q], grown = v, true
				default:
					for i := range v {
						v[i].Sub(&v[i], &fixed[q][i])
					}
					if !differences.Holds(v) {
						differences = append(differences, v)
					}
				}
			}
		}
	}
	return differences, nil
}

// along returns the counts of an arc and of the fixed way after it, or nil if some way is not yet fixed.
func (c *counter) along(arc grammar.Arc, fixed []linear.Vector) linear.Vector {
	var first linear.Vector
	if m, isCall := c.Callee(arc.Symbol); isCall {
		first = fixed[c.Machines[m].Initial]
	} else {
		first = c.count(c.sources[arc.Symbol])
	}
	if first == nil || fixed[arc.To] == nil {
		return nil
	}
	v := c.count(nil)
	for i := range v {
		v[i].Add(&first[i], &fixed[arc.To][i])
	}
	return v
}

// outweighs looks for weights on two letters under which a loop weighs nothing,
// its halves do not, and no source string is lighter than some bound. Repeating
// the light half alone then leaves the language, as in aⁿ bᵐ with n ≥ m.
func (c *counter) outweighs(loop frame) (bool, error) {
	first, whole := map[string]int{}, map[string]int{}
	for _, terminal := range loop.before.Source {
		first[terminal]++
	}
	letters := slices.Concat(loop.before.Source, loop.after.Source)
	for _, terminal := range letters {
		whole[terminal]++
	}
	letters = notation.Merge(nil, letters)
	for _, a := range letters {
		for _, b := range letters {
			if first[a]*whole[b] == first[b]*whole[a] {
				continue
			}
			if bounded, err := c.boundedBelow(map[string]int{a: whole[b], b: -whole[a]}); bounded || err != nil {
				return bounded, err
			}
		}
	}
	return false, nil
}

const never = 1 << 40

// boundedBelow lowers the weight of the lightest way from each state until nothing
// changes. If that takes more rounds than there are states, some loop loses weight for ever.
func (c *counter) boundedBelow(letters map[string]int) (bool, error) {
	weights := make([]int, len(c.sources))
	for terminal, source := range c.sources {
		for _, letter := range source {
			weights[terminal] += letters[letter]
		}
		if err := c.work.Add(4 * len(source)); err != nil {
			return false, err
		}
	}
	lightest := slices.Repeat([]int{never}, len(c.States))
	for range len(c.States) + 1 {
		changed := false
		for q, s := range c.States {
			was := lightest[q]
			if s.Final {
				lightest[q] = min(was, 0)
			}
			for _, arc := range s.Arcs {
				var weight int
				if m, isCall := c.Callee(arc.Symbol); isCall {
					weight = lightest[c.Machines[m].Initial]
				} else {
					weight = weights[arc.Symbol]
				}
				if weight == never || lightest[arc.To] == never {
					continue
				}
				if weight += lightest[arc.To]; weight <= -never || weight >= never {
					return false, nil
				}
				lightest[q] = min(lightest[q], weight)
			}
			changed = changed || lightest[q] != was
			if err := c.work.Add(4 + 4*len(s.Arcs)); err != nil {
				return false, err
			}
		}
		if !changed {
			return true, nil
		}
	}
	return false, nil
}
