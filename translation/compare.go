package translation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Proof is a way of settling a question for all strings.
type Proof int

// The proofs.
const (
	// NoProof means that only a search was made.
	NoProof Proof = iota
	// FiniteState is the exact test on transducers run side by side.
	FiniteState
	// SameSource is the exact test on two schemes whose source grammars are the same up to renaming.
	SameSource
	// SameRules means that two definitions are the same up to renaming.
	SameRules
	// Unambiguous means that the source grammar is ELR(1), and that each of its trees has one output.
	Unambiguous
	// Predictive means that the scheme has an ELL translator.
	Predictive
	// Silent means that nothing is ever written.
	Silent
)

// Comparison is how two translations differ.
type Comparison struct {
	// OnlyFirst and OnlySecond are pairs that one has and the other lacks, or nil if none was found.
	OnlyFirst, OnlySecond *Pair
	// Shortest says that the two agree on every source shorter than that of [Comparison.Earliest].
	Shortest bool
	// Proof, unless it is NoProof, shows that where no pair was found there is none.
	Proof Proof
	// Without a proof, all the outputs of every source of up to CheckedUpTo terminals
	// were compared; it is -1 if not even those of ε were. Samples longer sources were
	// tried. Truncated says that for some longer ones only the first outputs were compared.
	CheckedUpTo, Samples int
	Truncated            bool
	// Overlap is, for two that differ, the pairs in both as a share of those in
	// either, averaged over the lengths of source that were listed.
	Overlap float64
}

// Earliest returns the pair of the two that has the shorter source, or nil if no difference was found.
func (c *Comparison) Earliest() *Pair {
	if c.OnlyFirst == nil || c.OnlySecond != nil && len(c.OnlySecond.Source) < len(c.OnlyFirst.Source) {
		return c.OnlySecond
	}
	return c.OnlyFirst
}

type comparer struct {
	Comparison
	a, b  *Translation
	order func(a, b automata.Word) int
	// sets counts the work on whole sets of outputs.
	sets *limit.Meter
	// several says that a was seen to give some source more than one output.
	several bool
}

// Compare looks for pairs that only one of two translations has. It is exact
// when both are one-valued and either finite-state or on the same source grammar.
// The problem is undecidable in general, and it then searches. Most of what it
// learns about a is kept, so a should be the one that is compared again.
func Compare(ctx context.Context, a, b *Translation) (*Comparison, error) {
	c := &comparer{a: a, b: b, order: order(notation.Merge(a.source, b.source))}
	c.allowSets(ctx)
	if err := c.prove(ctx); err != nil {
		return nil, err
	}
	if c.Proof != NoProof && c.Earliest() == nil {
		return &c.Comparison, nil
	}
	c.CheckedUpTo = -1
	levels, err := a.levels(ctx)
	if err == nil {
		err = c.search(ctx, levels, 4*share(ctx, surveyShare))
	}
	if err == nil && c.Proof == NoProof && (c.OnlyFirst == nil || c.OnlySecond == nil) {
		err = c.sample(ctx)
	}
	if err == nil && c.Earliest() != nil && !c.Shortest {
		err = c.shorten(ctx)
	}
	if err != nil {
		return nil, err
	}
	return &c.Comparison, nil
}

func (c *comparer) prove(ctx context.Context) error {
	a, err := c.a.flat(ctx)
	if err != nil {
		return err
	}
	b, err := c.b.flat(ctx)
	if err != nil {
		return err
	}
	if a != nil && b != nil {
		if _, _, err := attempt(ctx, func(ctx context.Context) (bool, error) { return true, c.proveFinite(ctx, a, b) }); err != nil || c.Proof != NoProof || c.Earliest() != nil {
			return err
		}
	}
	_, _, err = attempt(ctx, func(ctx context.Context) (bool, error) {
		if err := c.proveAlike(ctx, c.a.net, c.b.net); err != nil || c.Proof != NoProof || a == nil || b == nil {
			return true, err
		}
		if err := c.proveAlike(ctx, a.net, b.net); err != nil || c.Proof != NoProof || c.Earliest() != nil {
			return true, err
		}
		return true, c.tryPaths(ctx, a.net, b.net)
	})
	return err
}

// tryPaths tries the shortest path that each of two transducers has alone, however long it is.
// Only on such a path can it have a pair that the other lacks.
func (c *comparer) tryPaths(ctx context.Context, a, b *net) error {
	spell := func(m move) []string { return m.spell(nil, true) }
	paths, err := automata.Compare(ctx, a.automaton(spell), b.automaton(spell))
	for _, path := range []*automata.Word{paths.OnlyFirst, paths.OnlySecond} {
		if path != nil && err == nil {
			_, err = c.try(ctx, textOf(slices.DeleteFunc(*path, func(symbol string) bool { return strings.HasSuffix(symbol, bar) })))
		}
	}
	return err
}

// proveFinite compares the source languages, and then the outputs on the strings of both.
func (c *comparer) proveFinite(ctx context.Context, a, b *Translation) error {
	first, err := a.sourceLanguage(ctx)
	if err != nil {
		return err
	}
	second, err := b.sourceLanguage(ctx)
	if err != nil {
		return err
	}
	domains, err := automata.Compare(ctx, first, second)
	if err != nil {
		return err
	}
	source, err := disagreement(ctx, a.net, b.net, nil, nil)
	if err != nil {
		return err
	}
	settled := true
	for _, w := range []*automata.Word{domains.OnlyFirst, domains.OnlySecond, source} {
		if w != nil {
			differs, err := c.try(ctx, textOf(*w))
			if err != nil {
				return err
			}
			settled = settled && differs
		}
	}
	// Two that differ on a string of both must disagree on it, so no shorter one was missed.
	if c.Shortest = settled && c.Earliest() != nil; settled && source == nil {
		c.Proof = FiniteState
	}
	return nil
}

func (c *comparer) proveAlike(ctx context.Context, a, b *net) error {
	classes, err := alike(ctx, a, b, false)
	if classes == nil || err != nil {
		return err
	}
	if same, err := alike(ctx, a, b, true); same != nil || err != nil {
		if err == nil {
			c.Proof = SameRules
		}
		return err
	}
	source, err := disagreement(ctx, a, b, classes[0], classes[1])
	if err != nil {
		return err
	}
	if source == nil {
		c.Proof = SameSource
		return nil
	}
	// On a shorter source each tree of one has a twin in the other that writes the same.
	c.Shortest, err = c.try(ctx, textOf(*source))
	return err
}
