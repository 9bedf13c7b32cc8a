package compare

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/explore"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/setbuilder"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
)

// side is one of two languages, in the forms that a comparison uses.
type side struct {
	*object.Object
	alphabet  []string
	minimal   *automata.Automaton  // nil unless it is regular by its form
	rules     *grammar.Generator   // nil if it is only described
	described *setbuilder.Language // if not nil, what the search goes by
}

type sideKey struct{}

func sideOf(ctx context.Context, o *object.Object, minimal *automata.Automaton) (*side, error) {
	return object.Derived(o, sideKey{}, func() (*side, error) {
		s := &side{Object: o, minimal: minimal}
		if l, ok := o.Value.(object.Language); ok {
			s.described, s.alphabet = l.Language, notation.Merge(o.Alphabet, l.Alphabet)
		}
		var n *grammar.Net
		var err error
		if hasRules(o) {
			n, err = o.Net(ctx)
		} else {
			n = oneMachine(minimal)
		}
		if errors.Is(err, object.ErrNotContextFree) && s.described != nil {
			return s, nil
		} else if err != nil {
			return nil, err
		}
		s.alphabet = notation.Merge(o.Alphabet, n.Terminals)
		s.rules, err = grammar.NewGenerator(ctx, n)
		return s, err
	})
}

func hasRules(o *object.Object) bool {
	_, ok := o.Value.(object.ContextFree)
	return ok
}

// oneMachine returns a deterministic automaton as a net, good enough to draw strings from.
func oneMachine(d *automata.Automaton) *grammar.Net {
	n := &grammar.Net{Terminals: d.Alphabet, Machines: []grammar.Machine{{Initial: d.Initial[0]}}, States: make([]grammar.State, d.Size())}
	for q, final := range d.Final {
		n.States[q].Final = final
	}
	for _, arc := range d.Arcs {
		n.States[arc.From].Arcs = append(n.States[arc.From].Arcs, grammar.Arc{Symbol: arc.Symbol, To: arc.To})
	}
	return n
}

// lengths returns a function that gives the strings of each length in turn.
// Their symbols are indices into an alphabet that has the side's terminals.
func (s *side) lengths(ctx context.Context, alphabet []string, steps *limit.Meter) (*wordset.Store, func() (wordset.Set, error)) {
	if s.described == nil {
		n := s.rules.Useful()
		u := explore.Unfold(n, alphabet, false, steps)
		return u.Store, func() (wordset.Set, error) { return u.Next(n.Machines[0].Initial) }
	}
	store, length := wordset.New(steps), -1
	return store, func() (wordset.Set, error) {
		length++
		return s.described.OfLength(ctx, store, alphabet, length, steps)
	}
}

// profile is what is known of the first language whatever it is compared with.
// A teacher's is made once, in full, so no student's answer affects another's mark.
type profile struct {
	store *wordset.Store
	sets  []wordset.Set // by length
}

type profileKey struct{ search int }

func (s *side) profile(ctx context.Context) (*profile, error) {
	return object.Derived(s.Object, profileKey{limit.Of(ctx, limit.Search)}, func() (*profile, error) {
		// Its steps are paid once, and a description takes many more than a grammar for the same lengths.
		search, thrift := ctx, 3
		if s.described != nil {
			search, thrift = limit.With(ctx, limit.Search, 4*limit.Of(ctx, limit.Search)), 8
		}
		steps, p := explore.Steps(search), &profile{}
		store, next := s.lengths(ctx, s.alphabet, steps)
		for p.store = store; explore.Worthwhile(search, len(p.sets), steps.Used()/thrift); {
			set, err := next()
			if explore.Fatal(err) != nil || err != nil && len(p.sets) == 0 {
				return nil, err
			} else if err != nil {
				break
			}
			p.sets = append(p.sets, set)
		}
		return p, nil
	})
}

// probeStride rounds down the length that probes must pass, so that few sets of them are kept.
const probeStride = 4

// probed is long strings of a language, and strings that it just misses.
type probed struct {
	probes []explore.Probe
	inside []bool
}

type probesKey struct{ search, shortest int }

func (s *side) probes(ctx context.Context, shortest int) (probed, error) {
	shortest -= shortest % probeStride
	return object.Derived(s.Object, probesKey{limit.Of(ctx, limit.Search), shortest}, func() (p probed, err error) {
		if s.described == nil {
			p.probes, err = explore.Probes(ctx, s.rules, shortest)
			p.inside = slices.Repeat([]bool{true}, len(p.probes))
			return p, err
		}
		words, err := s.described.Probes(ctx, explore.Source(), shortest, explore.Draws(ctx))
		if err != nil {
			return p, err
		}
		return s.judged(ctx, words)
	})
}

// judged sorts some strings, and finds which are in the described language.
func (s *side) judged(ctx context.Context, words []automata.Word) (p probed, err error) {
	for _, w := range words {
		p.probes = append(p.probes, explore.Probe{Word: w})
	}
	p.probes = explore.Sorted(p.probes)
	for i, probe := range p.probes {
		inside, err := s.described.Accepts(ctx, probe.Word)
		if err != nil {
			return probed{p.probes[:i], p.inside}, err
		}
		p.inside = append(p.inside, inside)
	}
	return p, nil
}

func (s *side) numbers() []int {
	if s.described == nil {
		return nil
	}
	return s.described.Numbers()
}

type edgesKey probesKey

// edges returns the strings of a described language near its own numbers and those of another side.
func (s *side) edges(ctx context.Context, shortest int, other *side) (probed, error) {
	shortest -= shortest % probeStride
	own := s.numbers()
	numbers := slices.Concat(own, slices.DeleteFunc(other.numbers(), func(n int) bool { return slices.Contains(own, n) }))
	find := func() (probed, error) {
		words, err := s.described.Edges(ctx, explore.Source(), shortest, numbers)
		if err != nil {
			return probed{}, err
		}
		p, err := s.judged(explore.Together(ctx), words)
		for i := range p.probes {
			p.probes[i].Needed = true
		}
		return p, explore.Fatal(err)
	}
	if len(numbers) > len(own) {
		return find()
	}
	return object.Derived(s.Object, edgesKey{limit.Of(ctx, limit.Search), shortest}, find)
}
