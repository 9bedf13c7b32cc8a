package regex

import "slices"

// star: (ε | e)* = e*, (e* | f)* = (e+ | f)* = (e | f)*, and (e f)* = (e | f)* for nullable e and f.
func (g *algebra) star(t *term) *term {
	inner := g.empty
	var strip func(*term)
	strip = func(t *term) {
		if t.op == Star || t.op == Plus || t.op == Union || t.nullable {
			for _, sub := range t.subs {
				strip(sub)
			}
		} else {
			inner = g.union(inner, t)
		}
	}
	if strip(t); inner == g.empty {
		return g.epsilon
	}
	return g.make(Star, inner)
}

func (g *algebra) concat(parts ...*term) *term {
	var seq []*term
	for _, part := range parts {
		if part == g.empty {
			return part
		}
		for _, t := range part.parts(Concat) {
			seq = g.fuse(append(seq, t))
		}
	}
	return g.list(Concat, seq)
}

// reach is how far back from its end a sequence is searched for e* e.
const reach = 12

// fuse simplifies the end of a sequence whose other factors are already simple.
func (g *algebra) fuse(seq []*term) []*term {
	g.steps += 4
	n := len(seq)
	last := seq[n-1]
	for i := n - 2; i >= max(0, n-reach); i-- { // e* e = e+
		if seq[i].op == Star && slices.Equal(seq[i].subs[0].parts(Concat), seq[i+1:]) {
			return g.fuse(append(seq[:i], g.make(Plus, seq[i].subs[0])))
		}
	}
	if n < 2 {
		return seq
	}
	before := seq[n-2]
	if last.op == Star { // e e* = e+
		body := last.subs[0].parts(Concat)
		if start := n - 1 - len(body); start >= 0 && slices.Equal(seq[start:n-1], body) {
			return g.fuse(append(seq[:start], g.make(Plus, last.subs[0])))
		}
	}
	if merged := g.neighbours(before, last); merged != nil {
		return g.fuse(append(seq[:n-2], merged))
	}
	return seq
}

// neighbours returns one term for the concatenation x y, or nil.
func (g *algebra) neighbours(x, y *term) *term {
	for _, order := range [][2]*term{{x, y}, {y, x}} {
		loop, other := order[0], order[1]
		if loop.op != Star && loop.op != Plus {
			continue
		}
		// e* [e] = e*, and e+ e* = e+
		if other.nullable && g.within(other, g.make(Star, loop.subs[0])) {
			return loop
		}
	}
	// e* (f e*)* = (e* f)* e* = (e | f)*
	if x.op == Star && y.op == Star {
		if body := y.subs[0].parts(Concat); len(body) > 1 && body[len(body)-1] == x {
			return g.star(g.union(x.subs[0], g.list(Concat, body[:len(body)-1])))
		}
		if body := x.subs[0].parts(Concat); len(body) > 1 && body[0] == y {
			return g.star(g.union(y.subs[0], g.list(Concat, body[1:])))
		}
	}
	return nil
}

// maxSearched is the size past which terms are only compared for identity.
const maxSearched = 200

// within reports that x's language is part of y's, where their form shows it.
func (g *algebra) within(x, y *term) bool {
	g.steps++
	inY := func(sub *term) bool { return g.within(sub, y) }
	all := func(subs []*term) bool {
		return !slices.ContainsFunc(subs, func(sub *term) bool { return !inY(sub) })
	}
	switch {
	case x == y:
		return true
	case x.op == Epsilon:
		return y.nullable
	case x.nullable && !y.nullable, x.size > maxSearched, y.size > maxSearched:
		return false
	case x.op == Union:
		return all(x.subs)
	case y.op == Union:
		return slices.ContainsFunc(y.subs, func(sub *term) bool { return g.within(x, sub) })
	case y.op == Star || y.op == Plus:
		return g.within(x, y.subs[0]) || x.op != Atom && all(x.subs)
	}
	return false
}

func (g *algebra) union(x, y *term) *term {
	if x == g.empty || x == y {
		return y
	}
	key := [2]*term{x, y}
	if g.unions[key] == nil {
		alternatives := slices.Clone(x.parts(Union))
		for _, t := range y.parts(Union) {
			alternatives = g.include(alternatives, t)
		}
		g.unions[key] = g.list(Union, alternatives)
	}
	return g.unions[key]
}

// include adds t to simple alternatives, merging it with the one that gains most.
func (g *algebra) include(alternatives []*term, t *term) []*term {
	if slices.ContainsFunc(alternatives, func(old *term) bool { return g.within(t, old) }) {
		return alternatives
	}
	alternatives = slices.DeleteFunc(alternatives, func(old *term) bool { return g.within(old, t) })
	var best *term
	at, gain := 0, -1
	for i, old := range alternatives {
		if merged := g.merge(old, t); merged != nil && old.size+t.size+1-merged.size > gain {
			best, at, gain = merged, i, old.size+t.size+1-merged.size
		}
	}
	switch {
	case best != nil:
		return g.include(slices.Delete(alternatives, at, at+1), best)
	case t == g.epsilon:
		return slices.Insert(alternatives, 0, t)
	}
	// Single letters stay in order: a | b | c.
	at = len(alternatives)
	for t.op == Atom && at > 0 && alternatives[at-1].op == Atom && alternatives[at-1].id > t.id {
		at--
	}
	return slices.Insert(alternatives, at, t)
}

// merge returns one alternative for x | y, or nil: ε | e+ = e*, and common factors.
func (g *algebra) merge(x, y *term) *term {
	if y == g.epsilon {
		x, y = y, x
	}
	if x == g.epsilon {
		if y.op == Plus {
			return g.make(Star, y.subs[0])
		}
		return nil
	}
	var best *term
	for _, xs := range g.spellings(x) {
		for _, ys := range g.spellings(y) {
			if t := g.factor(xs, ys); t != nil && (best == nil || t.size < best.size) {
				best = t
			}
		}
	}
	return best
}

// spellings returns the factors of t, and again with an e+ at either end opened to show its e.
func (g *algebra) spellings(t *term) [][]*term {
	seq := t.parts(Concat)
	all := [][]*term{seq}
	if t.size > maxSearched {
		return all
	}
	if first := seq[0]; first.op == Plus {
		all = append(all, slices.Concat(first.subs[0].parts(Concat), []*term{g.make(Star, first.subs[0])}, seq[1:]))
	}
	if last := seq[len(seq)-1]; last.op == Plus {
		all = append(all, slices.Concat(seq[:len(seq)-1], []*term{g.make(Star, last.subs[0])}, last.subs[0].parts(Concat)))
	}
	return all
}

// factor rewrites p x s | p y s as p (x | y) s. It returns nil if nothing is common.
func (g *algebra) factor(xs, ys []*term) *term {
	prefix, suffix, most := 0, 0, min(len(xs), len(ys))
	for prefix < most && xs[prefix] == ys[prefix] {
		prefix++
	}
	for prefix+suffix < most && xs[len(xs)-1-suffix] == ys[len(ys)-1-suffix] {
		suffix++
	}
	if g.steps += 1 + prefix + suffix; prefix+suffix == 0 {
		return nil
	}
	middle := g.plainUnion(g.concat(xs[prefix:len(xs)-suffix]...), g.concat(ys[prefix:len(ys)-suffix]...))
	return g.concat(g.list(Concat, xs[:prefix]), middle, g.list(Concat, xs[len(xs)-suffix:]))
}

// plainUnion is union for what factoring leaves. Opening e+ can lead back to the
// same pair, so a pair is entered unsimplified while it is being worked on.
func (g *algebra) plainUnion(x, y *term) *term {
	key := [2]*term{x, y}
	if g.open[key] || len(g.open) > reach {
		both := slices.Concat(x.parts(Union), y.parts(Union))
		if rest := slices.DeleteFunc(slices.Clone(both), func(t *term) bool { return t == g.epsilon }); len(rest) < len(both) {
			both = append([]*term{g.epsilon}, rest...)
		}
		return g.list(Union, both)
	}
	g.open[key] = true
	defer delete(g.open, key)
	return g.union(x, y)
}
