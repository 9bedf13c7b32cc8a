package translation

import "slices"

// tooLong stands for a pair that is too long to be worth trying.
var tooLong = entry{bar, bar}

const longestSketched = 2000 // bytes

func chain(parts ...entry) entry {
	var whole entry
	for _, e := range parts {
		if whole = (entry{whole.source + e.source, whole.target + e.target}); e == tooLong || len(whole.source)+len(whole.target) > longestSketched {
			return tooLong
		}
	}
	return whole
}

// frame is what stands on both sides of a nonterminal in a derivation.
type frame struct{ before, after entry }

func (f frame) round(inner frame) frame {
	return frame{chain(f.before, inner.before), chain(inner.after, f.after)}
}

func (f frame) fill(e entry) entry { return chain(f.before, e, f.after) }

// call is a frame in which one machine calls another.
type call struct {
	frame
	callee int
}

// sketch holds short derivations through every part of a net.
type sketch struct {
	*net
	// tails lead from each state to the end of its machine.
	tails map[int]entry
	// bodies are, for each machine, a way through each of its moves, and calls the calls on these ways.
	bodies [][]entry
	calls  [][]call
	// outer puts each useful machine in a derivation from the axiom.
	outer map[int]frame
}

// mostSketched bounds the ways through one machine, and the length of each.
const mostSketched = 200

func (n *net) sketch() *sketch {
	s := &sketch{net: n, tails: map[int]entry{}, bodies: make([][]entry, len(n.initial)), calls: make([][]call, len(n.initial))}
	for machine, initial := range n.initial {
		heads := map[int][]move{initial: nil}
		for todo := []int{initial}; len(todo) > 0 && len(s.bodies[machine]) < mostSketched; todo = todo[1:] {
			q := todo[0]
			if n.states[q].final {
				s.addBody(machine, heads[q], q)
			}
			for _, m := range n.states[q].moves {
				path := append(slices.Clip(heads[q]), m)
				if _, seen := heads[m.to]; !seen {
					heads[m.to], todo = path, append(todo, m.to)
				}
				s.addBody(machine, path, m.to)
			}
		}
	}
	s.outer = s.frames(0)
	return s
}

// addBody ends a path from the initial state in the quickest way.
func (s *sketch) addBody(machine int, path []move, q int) {
	for path = slices.Clip(path); s.quickest[q] != stop; q = path[len(path)-1].to {
		if path = append(path, s.states[q].moves[s.quickest[q]]); len(path) > mostSketched {
			return
		}
	}
	parts := make([]entry, len(path))
	for i, m := range path {
		parts[i] = s.short(m)
	}
	if body := chain(parts...); body != tooLong {
		s.bodies[machine] = append(s.bodies[machine], body)
		for i, m := range path {
			if m.call == none || len(s.calls[machine]) >= mostSketched {
				continue
			}
			if c := (call{frame{chain(parts[:i]...), chain(parts[i+1:]...)}, m.call}); !slices.Contains(s.calls[machine], c) {
				s.calls[machine] = append(s.calls[machine], c)
			}
		}
	}
}

// short returns a pair of a move, with a shortest source.
func (s *sketch) short(m move) entry {
	if m.call != none {
		return s.tail(s.initial[m.call])
	}
	return entry{m.read, m.write}
}

func (s *sketch) tail(q int) entry {
	e, known := s.tails[q]
	switch {
	case known || s.quickest[q] == stop:
	case s.least[q] > longestSketched:
		e = tooLong
	default:
		m := s.states[q].moves[s.quickest[q]]
		e = chain(s.short(m), s.tail(m.to))
		s.tails[q] = e
	}
	return e
}

// frames returns a frame for each machine that one machine leads to, by the fewest calls.
func (s *sketch) frames(from int) map[int]frame {
	frames := map[int]frame{from: {}}
	for todo := []int{from}; len(todo) > 0; todo = todo[1:] {
		for _, c := range s.calls[todo[0]] {
			if _, seen := frames[c.callee]; !seen {
				frames[c.callee], todo = frames[todo[0]].round(c.frame), append(todo, c.callee)
			}
		}
	}
	return frames
}

// pump is a derivation in which a machine comes back to itself in any of some loops, any number of times.
type pump struct {
	outer frame
	loops []frame
	core  entry
}

// mostPumped bounds the machines that are looked at for pumps, and the loops of each.
const mostPumped = 24

func (s *sketch) pumps() []pump {
	var pumps []pump
	back := make([]map[int]frame, min(len(s.initial), mostSketched))
	for machine := range back {
		back[machine] = s.frames(machine)
	}
	for machine := 0; machine < len(back) && len(pumps) < mostPumped; machine++ {
		outer, useful := s.outer[machine]
		if !useful || s.least[s.initial[machine]] == never {
			continue
		}
		p := pump{outer: outer, core: s.tail(s.initial[machine])}
		for _, c := range s.calls[machine] {
			if c.callee >= len(back) {
				continue
			}
			home, returns := back[c.callee][machine]
			if loop := c.round(home); returns && len(p.loops) < mostPumped && outer.round(loop).fill(p.core) != tooLong {
				p.loops = append(p.loops, loop)
			}
		}
		if len(p.loops) > 0 {
			pumps = append(pumps, p)
		}
	}
	return pumps
}
