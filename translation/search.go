package translation

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
)

// match is what comparing the outputs of one source showed.
type match struct {
	// both and either count among the first outputs.
	both, either int
	// whole says that no output was left out.
	whole bool
}

// try compares the outputs of one source.
func (c *comparer) try(ctx context.Context, source text) (differs bool, err error) {
	first, ok, err := c.a.targets(ctx, source, mostTargets)
	if !ok {
		return false, err
	}
	second, ok, err := c.b.targets(ctx, source, mostTargets)
	if !ok {
		return false, err
	}
	m, err := c.tally(ctx, source, first.first, second.first)
	return m.both < m.either, err
}

// tally compares the outputs of a source, given the first ones of each translation.
func (c *comparer) tally(ctx context.Context, source text, first, second []text) (m match, err error) {
	c.several = c.several || len(first) > 1
	cutFirst, cutSecond := len(first) == mostTargets, len(second) == mostTargets
	for ; len(first)+len(second) > 0 && (len(first) > 0 || !cutFirst) && (len(second) > 0 || !cutSecond); m.either++ {
		switch {
		case len(second) == 0 || len(first) > 0 && compareTexts(first[0], second[0]) < 0:
			c.note(&c.OnlyFirst, entry{source, first[0]})
			first = first[1:]
		case len(first) == 0 || first[0] != second[0]:
			c.note(&c.OnlySecond, entry{source, second[0]})
			second = second[1:]
		default:
			first, second, m.both = first[1:], second[1:], m.both+1
		}
	}
	if m.whole = !cutFirst && !cutSecond; m.whole || c.outdone(source) {
		return m, nil
	}
	sets, err := c.compareSets(ctx, source)
	if m.whole = sets != nil; !m.whole {
		c.Truncated = true
		return m, err
	}
	if sets.OnlyFirst != nil {
		c.note(&c.OnlyFirst, entry{source, textOf(*sets.OnlyFirst)})
	}
	if sets.OnlySecond != nil {
		c.note(&c.OnlySecond, entry{source, textOf(*sets.OnlySecond)})
	}
	if !sets.Equal() {
		m.either = max(m.either, m.both+1)
	}
	return m, nil
}

// outdone reports whether a source is too long to improve on either difference.
func (c *comparer) outdone(source text) bool {
	return c.OnlyFirst != nil && c.OnlySecond != nil && source.length() > max(len(c.OnlyFirst.Source), len(c.OnlySecond.Source))
}

// setsShare divides the limit on searches to give the arcs that one stage of a comparison may build for sets of outputs.
const setsShare = 20

// allowSets gives the next stage its own work, so that short sources leave some for long ones.
func (c *comparer) allowSets(ctx context.Context) {
	c.sets = limit.NewMeter(limit.With(ctx, limit.Search, share(ctx, setsShare)), limit.Search)
}

// compareSets compares all the outputs of a source, as automata. It returns nil if they need not be regular, or the work is used up.
func (c *comparer) compareSets(ctx context.Context, source text) (*automata.Comparison, error) {
	if c.sets.Used() > share(ctx, setsShare) {
		return nil, nil
	}
	sets, ok, err := attempt(ctx, func(ctx context.Context) (*automata.Comparison, error) {
		first, err := c.a.outputSet(ctx, source, c.sets)
		if err != nil {
			return nil, err
		}
		second, err := c.b.outputSet(ctx, source, c.sets)
		if err != nil {
			return nil, err
		}
		sets, err := automata.Compare(ctx, first, second)
		return &sets, err
	})
	switch {
	case errors.Is(err, errBothSides):
		return nil, nil
	case !ok && err == nil:
		// The next source would take as much work to fail.
		_ = c.sets.Add(share(ctx, setsShare))
	}
	return sets, err
}

// note keeps a pair if its source comes before that of the one known.
func (c *comparer) note(known **Pair, e entry) {
	if *known != nil && e.source.length() > len((*known).Source) {
		return
	}
	if p := e.pair(); *known == nil || c.order(p.Source, (*known).Source) < 0 {
		*known = &p
	}
}

// search compares the levels of a with as many of b as some work allows.
func (c *comparer) search(ctx context.Context, levels [][]entry, work int) error {
	others, err := c.b.net.levels(ctx, len(levels)-1, work)
	if err != nil {
		return err
	}
	c.allowSets(ctx)
	var sum, count float64
	var first, second []text
	for length, right := range others {
		both, either, whole := 0, 0, true
		for left := levels[length]; len(left)+len(right) > 0; {
			var source text
			if len(right) == 0 || len(left) > 0 && left[0].source < right[0].source {
				source = left[0].source
			} else {
				source = right[0].source
			}
			first, left = take(first[:0], left, source)
			second, right = take(second[:0], right, source)
			m, err := c.tally(ctx, source, first, second)
			if err != nil {
				return err
			}
			both, either, whole = both+m.both, either+m.either, whole && m.whole
		}
		if whole && length == c.CheckedUpTo+1 {
			c.CheckedUpTo = length
		}
		if either > 0 {
			sum, count = sum+float64(both)/float64(either), count+1
		}
	}
	if count > 0 {
		c.Overlap = sum / count
	}
	if p := c.Earliest(); p != nil && len(p.Source) <= c.CheckedUpTo+1 {
		c.Shortest = true
	}
	return nil
}

// take moves the targets of a source from the head of a level to a list.
func take(targets []text, level []entry, source text) ([]text, []entry) {
	for len(level) > 0 && level[0].source == source {
		targets, level = append(targets, level[0].target), level[1:]
	}
	return targets, level
}

// sample tries long pairs of each translation on the other.
func (c *comparer) sample(ctx context.Context) error {
	if c.allowSets(ctx); c.OnlyFirst == nil {
		trials, err := c.a.samples(ctx)
		for i := 0; i < len(trials) && err == nil && c.OnlyFirst == nil; i++ {
			err = c.run(ctx, trials[i], c.a, c.b, &c.OnlyFirst)
		}
		if err != nil {
			return err
		}
	}
	if c.OnlySecond != nil {
		return nil
	}
	c.allowSets(ctx)
	// Nothing about b is kept, so it translates its own samples only if they could have several outputs.
	circles := slices.ContainsFunc(c.b.net.cycles(), func(cycle []int) bool { return cycle != nil })
	for _, e := range c.b.net.sketch().samples() {
		t, ok, err := trial{entry: e}, true, error(nil)
		if circles || c.several {
			t.targets, ok, err = c.b.targets(ctx, e.source, mostTargets)
		}
		if ok {
			err = c.run(ctx, t, c.b, c.a, &c.OnlySecond)
		}
		if !ok || err != nil || c.OnlySecond != nil {
			return err
		}
	}
	return nil
}

// run tries a pair of one translation on the other, and notes in only what that one lacks.
func (c *comparer) run(ctx context.Context, t trial, from, on *Translation, only **Pair) error {
	if t.source.length() <= c.CheckedUpTo {
		return nil
	}
	other, ok, err := on.targets(ctx, t.source, mostTargets)
	if ok && t.first == nil && len(other.first) > 1 {
		t.targets, ok, err = from.targets(ctx, t.source, mostTargets)
	}
	if !ok {
		return err
	}
	c.Samples++
	var m match
	if from == c.a {
		m, err = c.tally(ctx, t.source, t.first, other.first)
	} else if t.first != nil {
		m, err = c.tally(ctx, t.source, other.first, t.first)
	}
	if m.whole || err != nil {
		return err
	}
	if t.infinite && !other.infinite && *only == nil {
		return c.outnumber(ctx, t.source, from, on, only)
	}
	has := slices.Contains(other.first, t.target)
	if !has && len(other.first) == mostTargets {
		has, ok, err = attempt(ctx, func(ctx context.Context) (bool, error) { return on.Has(ctx, t.pair()) })
	}
	if ok && !has {
		c.note(only, t.entry)
	}
	return err
}

// outnumber finds an output that a source lacks in one translation, given that it has infinitely many only in the other.
func (c *comparer) outnumber(ctx context.Context, source text, endless, finite *Translation, only **Pair) error {
	for most := 2 * mostTargets; ; most *= 2 {
		many, ok, err := endless.targets(ctx, source, most)
		var few targets
		if ok {
			few, ok, err = finite.targets(ctx, source, most)
		}
		if !ok {
			// They are known to differ, so this must not pass for a search that found nothing.
			return cmp.Or[error](err, &limit.Error{Kind: limit.Search, Max: limit.Of(ctx, limit.Search)})
		}
		for _, target := range many.first {
			if i, found := slices.BinarySearchFunc(few.first, target, compareTexts); !found && i < most {
				c.note(only, entry{source, target})
				return nil
			}
		}
	}
}

// shorten looks harder for a shorter difference, now that one is known: it cuts
// pieces out of the source while the two still differ, then lists further.
func (c *comparer) shorten(ctx context.Context) error {
	const widest, mostCuts = 6, 200
	c.allowSets(ctx)
	for cuts, width, at := 0, widest, 0; width > 0 && cuts < mostCuts; at++ {
		source := c.Earliest().Source
		if at+width > len(source) || len(source)-width <= c.CheckedUpTo {
			width, at = width-1, -1
			continue
		}
		cuts++
		if differs, err := c.try(ctx, textOf(slices.Concat(source[:at], source[at+width:]))); err != nil {
			return err
		} else if differs {
			at--
		}
	}
	if c.Truncated {
		return nil
	}
	work, overlap := 10*share(ctx, surveyShare), c.Overlap
	levels, err := c.a.net.levels(ctx, len(c.Earliest().Source)-1, work)
	if err == nil {
		err = c.search(ctx, levels, work)
	}
	c.Overlap = overlap
	return err
}
