package compare

import (
	"context"
	"math"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/explore"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
)

// search is a comparison in which some side is not regular. Each array is by side.
type search struct {
	sides [2]*side
	// only holds a string that the other side lacks, and within says that there is provedly none.
	only   [2]*automata.Word
	within [2]bool
	// far says that a string was not found among all the short ones, so a shorter one may exist.
	far [2]bool

	checked        int
	censuses       []Census
	tried, longest int
	byRules        bool
	byProduct      bool
}

func (s *search) settled(i int) bool { return s.only[i] != nil || s.within[i] }

func (s *search) exact() bool { return s.settled(0) && s.settled(1) }

func (s *search) differ() bool { return s.only[0] != nil || s.only[1] != nil }

// deeper is how many times more work goes into a search that is not repeated for each student.
const deeper = 8

// Deeply returns a context for a comparison that is made once, and can afford to go further.
func Deeply(ctx context.Context) context.Context {
	return limit.With(ctx, limit.Search, deeper*limit.Of(ctx, limit.Search))
}

func (s *search) run(ctx context.Context) (err error) {
	for i, inner := range s.sides {
		if s.within[i], err = byRules(ctx, inner, s.sides[1-i]); err != nil {
			return err
		}
		s.byRules = s.byRules || s.within[i]
	}
	if s.exact() {
		return nil
	}
	if err := s.exhaust(ctx); err != nil {
		return err
	}
	for i, inner := range s.sides {
		if outer := s.sides[1-i].minimal; outer != nil && inner.rules != nil && !s.settled(i) {
			if s.only[i], err = outsideRegular(ctx, inner, outer); explore.Fatal(err) != nil {
				return err
			}
			s.within[i], s.byProduct = err == nil && s.only[i] == nil, s.byProduct || err == nil
		}
	}
	nearMiss := s.differ()
	for i := range s.sides {
		// A limit must not hide a difference that is already known.
		if err := s.probe(ctx, i); err != nil && (!s.differ() || !limit.Reached(err)) {
			return err
		}
	}
	if !nearMiss && s.differ() && s.checked < explore.Longest {
		// This is rare, and the shortest string is worth more work.
		return explore.Fatal(s.exhaust(Deeply(ctx)))
	}
	return nil
}

// exhaust compares all the strings of each length in turn.
func (s *search) exhaust(ctx context.Context) error {
	known, err := s.sides[0].profile(ctx)
	if err != nil {
		return err
	}
	alphabet, steps := notation.Merge(s.sides[0].alphabet, s.sides[1].alphabet), explore.Steps(ctx)
	store, next := s.sides[1].lengths(ctx, alphabet, steps)
	pairing, thrift := wordset.Pair(known.store, store, steps), 1
	if s.sides[1].described != nil {
		thrift = 8
	}
	s.censuses = nil
	for n, x := range known.sets {
		if !explore.Worthwhile(ctx, n, steps.Used()/thrift) || s.exact() && n > s.horizon() && !s.far[0] && !s.far[1] {
			break
		}
		var o wordset.Overlap
		y, err := next()
		if err == nil {
			o, err = pairing.Overlap(x, y)
		}
		if explore.Fatal(err) != nil || err != nil && n < leastChecked && !s.differ() {
			return err
		} else if err != nil {
			break
		}
		for i, found := range []bool{o.OnlyFirst, o.OnlySecond} {
			if found && (s.only[i] == nil || s.far[i]) {
				s.only[i], s.far[i] = new(automata.Word(wordset.Spell(pairing.Only(x, y, i == 1), alphabet))), false
			}
		}
		s.checked = n
		s.censuses = append(s.censuses, Census{known.store.Size(x), store.Size(y), o.Both, math.Pow(float64(len(alphabet)), float64(n))})
	}
	return nil
}

// leastChecked is the length below which a search that ran out of work says nothing at all.
const leastChecked = 3

// horizon returns the last length that counts for closeness. A language whose strings are all long needs a later one.
func (s *search) horizon() int {
	horizon := horizonOf(automata.Comparison{OnlyFirst: s.only[0], OnlySecond: s.only[1]})
	for n, c := range s.censuses {
		if c.First > 0 {
			return max(horizon, n+leastHorizon/2)
		}
	}
	return explore.Longest
}

// probe tries the long strings of one side on the other.
func (s *search) probe(ctx context.Context, i int) error {
	if s.exact() || s.settled(i) && s.sides[i].described == nil {
		return nil
	}
	p, err := s.sides[i].probes(ctx, s.checked)
	if err == nil {
		err = s.try(ctx, i, p)
	}
	if err != nil || s.exact() || s.sides[i].described == nil {
		return err
	}
	if p, err = s.sides[i].edges(ctx, s.checked, s.sides[1-i]); err != nil {
		return err
	}
	return explore.Fatal(s.try(explore.Together(ctx), i, p))
}

func (s *search) try(ctx context.Context, i int, p probed) error {
	tried, longest, err := explore.Try(ctx, p.probes, func(ctx context.Context, k int) (bool, error) {
		w, holder := p.probes[k].Word, i
		if !p.inside[k] {
			holder = 1 - i
		}
		if s.within[holder] || s.only[holder] != nil && len(*s.only[holder]) <= len(w) {
			return false, nil
		}
		inside, err := s.sides[1-i].Accepts(ctx, w)
		if err == nil && inside != p.inside[k] {
			s.only[holder], s.far[holder] = &w, true
		}
		return s.exact(), err
	})
	s.tried, s.longest = s.tried+tried, max(s.longest, longest)
	return err
}
