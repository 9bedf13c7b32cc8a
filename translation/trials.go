package translation

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

const (
	// mostTargets is how many of the outputs of a source a search lists. If there are more, it compares their automata.
	mostTargets = 12
	// deepest is the longest source that an exhaustive search lists.
	deepest = 30
	// surveyShare divides the limit on searches to give the pairs that one listing may build.
	surveyShare = 400
	// drawn is the number of random derivations tried, and turns how often a loop is pumped.
	drawn, turns = 16, 9
	mostTrials   = 200
)

// levels lists the pairs by the length of the source, as far as some work allows.
func (n *net) levels(ctx context.Context, longest, work int) ([][]entry, error) {
	var levels [][]entry
	l := n.lister(mostTargets, limit.NewMeter(limit.With(ctx, limit.Search, work), limit.Search))
	for length := 0; length <= longest; length++ {
		level, err := l.level(length)
		if limit.Reached(err) {
			break
		}
		if err != nil {
			return nil, err
		}
		levels = append(levels, level)
	}
	return levels, nil
}

func (t *Translation) levels(ctx context.Context) ([][]entry, error) {
	return t.survey.Get(func() ([][]entry, error) { return t.net.levels(ctx, deepest, share(ctx, surveyShare)) })
}

// targets are the first outputs of a source.
type targets struct {
	first    []text
	infinite bool
}

// trial is a pair of a translation, with the outputs of its source.
type trial struct {
	entry
	targets
}

// targets translates a source. ok is false if that is too much work.
func (t *Translation) targets(ctx context.Context, source text, most int) (found targets, ok bool, err error) {
	return attempt(ctx, func(ctx context.Context) (targets, error) {
		f, err := t.net.parse(ctx, source.word())
		if err != nil {
			return targets{}, err
		}
		outputs, err := f.outputs(ctx, most, nil)
		first := make([]text, len(outputs))
		for i, o := range outputs {
			first[i] = o.text
		}
		return targets{first, len(first) == most && f.infinite()}, err
	})
}

// samples returns pairs that use every move, pump every loop, and are drawn at random, shortest first.
func (t *Translation) samples(ctx context.Context) ([]trial, error) {
	return t.trials.Get(func() ([]trial, error) {
		var trials []trial
		for _, e := range t.net.sketch().samples() {
			targets, ok, err := t.targets(ctx, e.source, mostTargets)
			if err != nil {
				return nil, err
			}
			if !ok {
				break
			}
			trials = append(trials, trial{e, targets})
		}
		return trials, nil
	})
}

func (s *sketch) samples() []entry {
	if s.least[s.initial[0]] == never {
		return nil
	}
	var samples []entry
	for machine, bodies := range s.bodies {
		if outer, useful := s.outer[machine]; useful {
			for _, body := range bodies {
				samples = append(samples, outer.fill(body))
			}
		}
	}
	for _, p := range s.pumps() {
		for _, loop := range p.loops {
			f := p.outer
			for range turns {
				f = f.round(loop)
			}
			samples = append(samples, f.fill(p.core))
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i := range drawn {
		samples = append(samples, s.draw(random, s.initial[0], 16+4*i))
	}
	samples = slices.DeleteFunc(samples, func(e entry) bool { return e == tooLong })
	slices.SortFunc(samples, func(a, b entry) int {
		if c := compareTexts(a.source, b.source); c != 0 {
			return c
		}
		return compareTexts(a.target, b.target)
	})
	samples = slices.Compact(samples)
	// Of too many, keep some of every length.
	for len(samples) > mostTrials {
		i := random.IntN(len(samples))
		samples = slices.Delete(samples, i, i+1)
	}
	return samples
}

// draw walks at random from a state, for about so many moves, which it shares out among the calls that it meets.
func (s *sketch) draw(random *rand.Rand, q, fuel int) entry {
	var path []move
	calls := 0
	for ; fuel > 0 && len(s.states[q].moves) > 0 && (!s.states[q].final || random.IntN(fuel+1) > 0); fuel-- {
		m := s.states[q].moves[random.IntN(len(s.states[q].moves))]
		if path, q = append(path, m), m.to; m.call != none {
			calls++
		}
	}
	var whole entry
	for _, m := range path {
		part := entry{m.read, m.write}
		if m.call != none {
			given := fuel
			if calls--; calls > 0 {
				given = random.IntN(fuel + 1)
			}
			part, fuel = s.draw(random, s.initial[m.call], given), fuel-given
		}
		whole = chain(whole, part)
	}
	return chain(whole, s.tail(q))
}
