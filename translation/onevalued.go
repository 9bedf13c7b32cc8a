package translation

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

// Valuedness says whether each source string has at most one output.
type Valuedness struct {
	// Witness, if not nil, is a string with several outputs.
	Witness *Image
	// Proof, unless it is NoProof, shows that there is none.
	Proof Proof
	// With neither, every source of up to CheckedUpTo terminals was tried, and some longer ones.
	CheckedUpTo int
}

// OneValued decides whether t is a function. It is exact for a finite-state
// translation. A translation is injective when its inverse is one-valued.
func (t *Translation) OneValued(ctx context.Context) (*Valuedness, error) {
	return t.oneValued.Get(func() (*Valuedness, error) {
		proof, source, err := t.proveOneValued(ctx)
		v := &Valuedness{Proof: proof}
		if err == nil && proof == NoProof {
			source, v.CheckedUpTo, err = t.searchValues(ctx, source)
		}
		if err == nil && source != nil {
			v.Proof = NoProof
			v.Witness, err = t.Glance(ctx, *source)
		}
		return v, err
	})
}

// proveOneValued may find a string with two outputs instead. With FiniteState it is a shortest one.
func (t *Translation) proveOneValued(ctx context.Context) (Proof, *automata.Word, error) {
	flat, err := t.flat(ctx)
	if err != nil {
		return NoProof, nil, err
	}
	if flat != nil {
		source, err := disagreement(ctx, flat.net, flat.net, nil, nil)
		return FiniteState, source, err
	}
	if len(t.target) == 0 {
		return Silent, nil, nil
	}
	each := make([]int, len(t.net.initial))
	for machine := range each {
		each[machine] = machine
	}
	source, ok, err := attempt(ctx, func(ctx context.Context) (*automata.Word, error) { return disagreement(ctx, t.net, t.net, each, each) })
	if source != nil || err != nil {
		return NoProof, source, err
	}
	if ok {
		if elr, _, err := attempt(ctx, t.sourceIsELR); elr || err != nil {
			return Unambiguous, nil, err
		}
	}
	if translator, ok, err := attempt(ctx, t.Translator); err != nil || ok && translator.Exists() {
		return Predictive, nil, err
	}
	// Any two machines may run side by side on the same part of the source.
	clear(each)
	source, _, err = attempt(ctx, func(ctx context.Context) (*automata.Word, error) { return disagreement(ctx, t.net, t.net, each, each) })
	return NoProof, source, err
}

func (t *Translation) sourceIsELR(ctx context.Context) (bool, error) {
	n, err := grammar.NetOf(ctx, t.definition.Scheme().Source().Clean())
	if err != nil {
		return false, err
	}
	p, err := pilot.Build(ctx, n)
	return err == nil && len(p.Conflicts) == 0, err
}

// searchValues returns a source with two outputs, the known one if it finds none shorter.
func (t *Translation) searchValues(ctx context.Context, known *automata.Word) (source *automata.Word, checkedUpTo int, err error) {
	levels, err := t.levels(ctx)
	if err != nil {
		return nil, 0, err
	}
	before := order(t.source)
	for _, level := range levels {
		for i := 1; i < len(level); i++ {
			if level[i].source != level[i-1].source {
				continue
			}
			if w := level[i].source.word(); known == nil || before(w, *known) < 0 {
				known = &w
			}
		}
	}
	if known != nil {
		return known, len(levels) - 1, nil
	}
	trials, err := t.samples(ctx)
	for _, trial := range trials {
		if w := trial.source.word(); len(trial.first) > 1 {
			return &w, len(levels) - 1, nil
		}
	}
	return nil, len(levels) - 1, err
}
