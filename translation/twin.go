package translation

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/linear"
)

// Two nets that run side by side on one source, entering and leaving machines
// together, form a grammar whose sentences have two outputs. Whether the two
// are always equal is decidable. Read an output u as a number val(u) in base B,
// and map a sentence to the vector (1, B^|u|, val u, B^|v|, val v). Concatenation
// is bilinear on these vectors, and u = v is a linear condition. So at each state
// five sentences that span the others stand for them all. Taken by length, they
// also include a shortest sentence whose outputs differ. On transducers this is
// the exact test of functionality. The arithmetic is exact.

// sentence is a source with its output on each side.
type sentence struct{ source, left, right text }

func (s sentence) then(t sentence) sentence {
	return sentence{s.source + t.source, s.left + t.left, s.right + t.right}
}

// twinMove derives a sentence of from: its label or a sentence of call, then one of to.
type twinMove struct {
	from, call, to int
	label          sentence
}

type twinState struct {
	left, right int
	users       []twinMove
	sentences   []sentence
	span        linear.Span
}

// twin builds the product of two nets. Calls go together when their machines are of one class.
func twin(ctx context.Context, a, b *net, classA, classB []int) ([]twinState, error) {
	var states []twinState
	index, items := map[[2]int]int{}, limit.NewMeter(ctx, limit.Items)
	number := func(p, q int) int {
		id, known := index[[2]int{p, q}]
		if !known {
			id = len(states)
			index[[2]int{p, q}], states = id, append(states, twinState{left: p, right: q})
		}
		return id
	}
	added := 0
	add := func(m twinMove) {
		states[m.to].users, added = append(states[m.to].users, m), added+1
		if m.call != none && m.call != m.to {
			states[m.call].users = append(states[m.call].users, m)
		}
	}
	silent := func(m move) bool { return m.call == none && m.read == "" }
	number(a.initial[0], b.initial[0])
	for id := 0; id < len(states); id++ {
		p, q := states[id].left, states[id].right
		for _, y := range b.states[q].moves {
			if silent(y) {
				add(twinMove{id, none, number(p, y.to), sentence{right: y.write}})
			}
		}
		for _, x := range a.states[p].moves {
			if silent(x) {
				add(twinMove{id, none, number(x.to, q), sentence{left: x.write}})
				continue
			}
			for _, y := range b.states[q].moves {
				if x.call == none && x.read == y.read {
					add(twinMove{id, none, number(x.to, y.to), sentence{x.read, x.write, y.write}})
				} else if x.call != none && y.call != none && classA[x.call] == classB[y.call] {
					add(twinMove{id, number(a.initial[x.call], b.initial[y.call]), number(x.to, y.to), sentence{}})
				}
			}
			// A move of the product holds as much as many plain arcs.
			if err := items.Add(20*added + len(b.states[q].moves)/8); err != nil {
				return nil, err
			}
			added = 0
		}
	}
	return states, nil
}

// disagreement returns a shortest source on which two nets, running side by side, write different outputs. It is nil if there is none.
func disagreement(ctx context.Context, a, b *net, classA, classB []int) (*automata.Word, error) {
	states, err := twin(ctx, a, b, classA, classB)
	if err != nil {
		return nil, err
	}
	type offer struct {
		state int
		sentence
	}
	var offers queue[offer]
	for id, s := range states {
		if a.states[s.left].final && b.states[s.right].final {
			offers.push(0, offer{state: id})
		}
	}
	for work := limit.NewMeter(ctx, limit.Work); offers.len() > 0; {
		_, o := offers.pop()
		if o.state == 0 && o.left != o.right {
			source := o.source.word()
			return &source, nil
		}
		s := &states[o.state]
		if !s.learn(o.sentence) {
			continue
		}
		for _, m := range s.users {
			for _, whole := range m.derive(states, o.state, o.sentence) {
				size := len(whole.left) + len(whole.right)
				if err := work.Add(400 + len(whole.source) + size*(4+size/256)); err != nil {
					return nil, err
				}
				offers.push(whole.source.length(), offer{m.from, whole})
			}
		}
	}
	return nil, nil
}

// derive returns the sentences that a move makes from the newest sentence of a state.
func (m twinMove) derive(states []twinState, state int, newest sentence) []sentence {
	if m.call == none {
		return []sentence{m.label.then(newest)}
	}
	var made []sentence
	if m.call == state {
		for _, tail := range states[m.to].sentences {
			made = append(made, newest.then(tail))
		}
	}
	if m.to == state {
		for _, head := range states[m.call].sentences {
			made = append(made, head.then(newest))
		}
	}
	return made
}

// dimension is the length of a sentence's vector.
const dimension = 5

// learn keeps a sentence if those already kept do not span it.
func (s *twinState) learn(t sentence) bool {
	if len(s.span) == dimension || slices.ContainsFunc(s.sentences, func(u sentence) bool { return u.left == t.left && u.right == t.right }) {
		return false
	}
	v := make(linear.Vector, dimension)
	v[0].SetInt64(1)
	for i, output := range []text{t.left, t.right} {
		v[1+2*i].Lsh(&v[0], uint(8*len(output)))
		v[2+2*i].SetBytes([]byte(output))
	}
	if s.span.Holds(v) {
		return false
	}
	s.sentences, s.span = append(s.sentences, t), append(s.span, v)
	return true
}
