// Package explore looks into languages that cannot be decided about: at all
// their short strings, and at long ones drawn from their rules. Every search
// counts its steps and draws from a fixed seed, so it gives one result everywhere.
package explore

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
)

const (
	// Longest is the length at which a search of all strings ends, however cheap it is.
	Longest = 40
	// wellChecked is the length up to which it may use all its steps, and not just a fraction.
	wellChecked = 14
	// A search may take one part in so many of the limit on searches: at most, and as a rule.
	mostShare, usualShare = 8, 100
)

// Steps returns the meter of one search of all strings.
func Steps(ctx context.Context) *limit.Meter {
	// A step may leave a node, which is the size of several items.
	steps := min(limit.Of(ctx, limit.Search)/mostShare, limit.Of(ctx, limit.Items)/4)
	return limit.NewMeter(limit.With(ctx, limit.Search, steps), limit.Search)
}

// Worthwhile reports whether a search that has used so many steps should go on to a length.
func Worthwhile(ctx context.Context, length, used int) bool {
	return length <= wellChecked || length <= Longest && used < limit.Of(ctx, limit.Search)/usualShare
}

// Aside returns a context for an attempt that may fail: a proof that is worth some work, but not all there is.
func Aside(ctx context.Context) context.Context {
	search := limit.Of(ctx, limit.Search)
	for kind, share := range map[limit.Kind]int{limit.States: 400, limit.Items: 10, limit.Work: 1} {
		ctx = limit.With(ctx, kind, min(limit.Of(ctx, kind), search/share))
	}
	return ctx
}

// Together returns a context for many attempts that share their work, and of which the last may fail.
func Together(ctx context.Context) context.Context {
	const searches = 10
	return limit.Pool(limit.With(ctx, limit.Work, min(limit.Of(ctx, limit.Work), searches*limit.Of(ctx, limit.Search))))
}

// Fatal returns err, unless it only says that an attempt ran out of work.
func Fatal(err error) error {
	if limit.Reached(err) {
		return nil
	}
	return err
}

// Unfold starts to list the strings of a net, with its terminals numbered as in an alphabet that has them all.
func Unfold(n *grammar.Net, alphabet []string, counting bool, steps *limit.Meter) *wordset.Unfolding {
	states, symbols := make([]wordset.State, len(n.States)), notation.Index(alphabet)
	for q, state := range n.States {
		states[q].Final = state.Final
		for _, arc := range state.Arcs {
			move := wordset.Arc{Symbol: symbols[n.SymbolName(arc.Symbol)], Call: wordset.NoCall, To: arc.To}
			if m, isCall := n.Callee(arc.Symbol); isCall {
				move.Call = n.Machines[m].Initial
			}
			states[q].Arcs = append(states[q].Arcs, move)
		}
	}
	return wordset.Unfold(states, counting, steps)
}

// Source returns the random numbers of a search.
func Source() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// Draws returns how many random strings are tried from one side.
func Draws(ctx context.Context) int { return max(limit.Of(ctx, limit.Search)/160_000, 1) }

// Probe is a string to try. One that is not Needed may be passed over if it takes much work.
type Probe struct {
	Word   automata.Word
	Needed bool
}

// Probes returns sentences of a net, shortest first: the smallest that uses each
// arc and each exit, which are needed, those that repeat each loop, and random ones.
func Probes(ctx context.Context, g *grammar.Generator, shortest int) ([]Probe, error) {
	trees, err := g.Cover(ctx)
	if err != nil || len(trees) == 0 {
		return nil, err
	}
	var probes []Probe
	for _, t := range trees {
		probes = append(probes, Probe{t.Frontier(), true})
	}
	for _, times := range []int{2, 5} {
		if trees, err = g.Pumped(Aside(ctx), times); Fatal(err) != nil {
			return nil, err
		}
		for _, t := range trees {
			probes = append(probes, Probe{t.Frontier(), false})
		}
	}
	source, size := Source(), shortest+8
	for i := range Draws(ctx) {
		t, err := g.Random(ctx, source, size+size*(i%8)/8)
		if err != nil {
			return nil, err
		}
		// How many nodes make a symbol depends on the grammar.
		w := t.Frontier()
		if probes = append(probes, Probe{w, false}); len(w) <= shortest && size < 8*Longest {
			size += size / 4
		} else if len(w) > 2*shortest+Longest {
			size -= size / 4
		}
	}
	return Sorted(slices.DeleteFunc(probes, func(p Probe) bool { return len(p.Word) <= shortest })), nil
}

// Sorted puts probes in order of length, each once.
func Sorted(probes []Probe) []Probe {
	slices.SortStableFunc(probes, func(a, b Probe) int {
		if len(a.Word) != len(b.Word) {
			return len(a.Word) - len(b.Word)
		}
		return slices.Compare(a.Word, b.Word)
	})
	return slices.CompactFunc(probes, func(a, b Probe) bool { return slices.Equal(a.Word, b.Word) })
}

// Try runs a test on each probe until it says to stop, and returns how many it ran on and the length of the
// longest. An ambiguous grammar takes cubic time, so once one takes much work only the needed ones are tried.
func Try(ctx context.Context, probes []Probe, test func(ctx context.Context, i int) (stop bool, err error)) (tried, longest int, err error) {
	brief, costly := limit.With(ctx, limit.Work, min(limit.Of(ctx, limit.Work), limit.Of(ctx, limit.Search)/usualShare/2)), false
	for i, p := range probes {
		var stop bool
		switch {
		case p.Needed:
			stop, err = test(ctx, i)
		case costly:
			continue
		default:
			if stop, err = test(brief, i); limit.Reached(err) {
				costly, err = true, nil
				continue
			}
		}
		if err != nil {
			break
		}
		if tried, longest = tried+1, len(p.Word); stop {
			break
		}
	}
	return tried, longest, err
}
