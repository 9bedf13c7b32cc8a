package trial

import (
	"iter"
	"slices"
)

// ladder is a family of ever larger trees: each rung repeats some loops of the one before.
// The lists of lengths 0, 1, … n are one, whose step repeats the last list and then its last letter.
type ladder struct {
	foot draft
	step []site
	// height is how often the foot has the scarcest loop of the step. Each rung adds one.
	height int
	// rare says that its rungs keep a rare root value.
	rare bool
}

const (
	mostLadders   = 12 // of each sort
	longestStep   = 3
	nodesOnLadder = 60_000 // in looking for those of one root value
)

func newLadder(foot draft, step []site, rare bool) ladder {
	l := ladder{foot, step, hugest, rare}
	nodes, byRule := loops(foot.tree)
	for _, s := range step {
		l.height = min(l.height, len(byRule[groupOf(s.rule, nodes, byRule)]))
	}
	return l
}

// rungs yields those at some heights, which are in order, until they are too large.
func (l ladder) rungs(heights []int) iter.Seq[draft] {
	return func(yield func(draft) bool) {
		d, at := l.foot, l.height
		for _, height := range heights {
			if len(l.step) == 1 && at < height {
				d, at = d.repeatAt(height-at, l.step[0]), height
			}
			for ; at < height && d.tree != nil; at++ {
				d = d.repeatAt(1, l.step...)
			}
			if d.tree == nil || at == height && !yield(d) {
				return
			}
		}
	}
}

func climbs(ladders []ladder, s site) bool {
	return slices.ContainsFunc(ladders, func(l ladder) bool {
		return slices.ContainsFunc(l.step, func(t site) bool { return sameRule(s.rule, t.rule) })
	})
}

// plainLadders returns one for each recursive rule, from the smallest tree that has it. Their lexical values are drawn anew.
func (b *builder) plainLadders() (ladders []ladder) {
	for _, c := range b.cases {
		for _, s := range sitesOf(c.Tree) {
			if len(ladders) < mostLadders && !climbs(ladders, s) {
				ladders = append(ladders, newLadder(draft{tree: c.Tree}, []site{s}, false))
			}
		}
	}
	return ladders
}

// rareLadders looks for steps that keep the root value of some cases, the shortest first. Each must repeat a new rule.
func (b *builder) rareLadders(cases []*Case) (ladders []ladder) {
	const mostFeet, rungsTried = 6, 3
	feet := slices.DeleteFunc(slices.Clone(cases), func(c *Case) bool { return len(sitesOf(c.Tree)) == 0 })
	if len(feet) > mostFeet {
		feet = append(feet[:mostFeet-1], feet[len(feet)/2])
	}
	spent := 0
	keeps := func(d draft, step []site) bool {
		for range rungsTried {
			if d = d.repeatAt(1, step...); d.tree == nil {
				return false
			}
			spent += d.tree.Size()
			if c, err := b.caseOf(d); err != nil || b.kindOf(c) != b.kindOf(cases[0]) {
				return false
			}
		}
		return true
	}
	for length := 1; length <= longestStep; length++ {
		for _, c := range feet {
			foot := draftOf(c)
			for step := range steps(sitesOf(c.Tree), length) {
				if spent++; spent > nodesOnLadder {
					return ladders
				}
				if slices.ContainsFunc(step, func(s site) bool { return !climbs(ladders, s) }) && keeps(foot, step) {
					ladders = append(ladders, newLadder(foot, step, true))
				}
			}
		}
	}
	return ladders
}

// steps yields every sequence of so many sites.
func steps(sites []site, length int) iter.Seq[[]site] {
	return func(yield func([]site) bool) {
		if length == 0 {
			yield(nil)
			return
		}
		for start := range steps(sites, length-1) {
			for _, s := range sites {
				if !yield(append(slices.Clip(start), s)) {
					return
				}
			}
		}
	}
}
