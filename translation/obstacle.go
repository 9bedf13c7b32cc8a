package translation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
)

// Argument is a reason why no transducer computes a translation.
type Argument int

// The arguments. Each is about the source side, or if [Obstacle.Inverse] is set, about that of the inverse.
const (
	// Counting: by the numbers of its letters, a source of the family leaves the source
	// language if one of its exponents grows alone. So that language is not regular.
	Counting Argument = iota
	// IrregularImage: the translation is one-valued, and the sources of the family
	// are a regular language, but their targets are not.
	IrregularImage
	// Reversal: the translation is one-valued, and writes the two repeated parts in the opposite order.
	Reversal
)

// Power is a string repeated: once if Exponent is "", and else "n" or "m" times.
type Power struct {
	Word     automata.Word
	Exponent string
}

// Obstacle is a family of pairs of a translation, one for each value of the exponents, that no transducer can cope with.
type Obstacle struct {
	Argument       Argument
	Inverse        bool
	Source, Target []Power
}

// Obstacle looks for a proof that t is not finite-state, among the loops of its scheme. It returns nil if it finds none.
func (t *Translation) Obstacle(ctx context.Context) (*Obstacle, error) {
	if flat, err := t.flat(ctx); flat != nil || err != nil {
		return nil, err
	}
	if o, err := t.obstacle(ctx); o != nil || err != nil {
		return o, err
	}
	inverse, err := t.Inverse(ctx)
	if err != nil {
		return nil, err
	}
	o, err := inverse.obstacle(ctx)
	if o != nil {
		o.Inverse, o.Source, o.Target = true, o.Target, o.Source
	}
	return o, err
}

func (t *Translation) obstacle(ctx context.Context) (*Obstacle, error) {
	s := t.net.sketch()
	pumps := s.pumps()
	o, _, err := attempt(ctx, func(ctx context.Context) (*Obstacle, error) { return s.counting(ctx, pumps, t.source) })
	if o != nil || err != nil {
		return o, err
	}
	if v, err := t.OneValued(ctx); err != nil || v.Proof == NoProof {
		return nil, err
	}
	for _, p := range pumps {
		for _, loop := range p.loops {
			if p.irregular(loop) {
				return p.obstacle(IrregularImage, loop), nil
			}
		}
		for _, first := range p.loops {
			for _, second := range p.loops {
				if both := first.round(second); both.fill(p.core) != tooLong && p.irregular(both) {
					return p.obstacle(IrregularImage, both), nil
				}
				if reverses(first, second) {
					return p.obstacle(Reversal, first, second), nil
				}
			}
		}
	}
	return nil, nil
}

// regular reports whether the strings vⁿ w xⁿ are a regular language: only if w carries the period of v over into x.
func regular(v, w, x text) bool {
	return v == "" || x == "" || strings.Repeat(string(v), len(x))+string(w) == string(w)+strings.Repeat(string(x), len(v))
}

func (p pump) irregular(loop frame) bool {
	return regular(loop.before.source, p.core.source, loop.after.source) && !regular(loop.before.target, p.core.target, loop.after.target)
}

// reverses reports whether two loops read on one side only, and write on the other
// two strings that do not commute. A transducer would have a loop in each repeated
// part of the source, and so would write what it makes of them in the same order.
func reverses(a, b frame) bool {
	crosses := func(read, write entry) bool { return read.source != "" && read.target == "" && write.source == "" }
	commute := func(x, y entry) bool { return x.target+y.target == y.target+x.target }
	return crosses(a.before, a.after) && crosses(b.before, b.after) && !commute(a.after, b.after) ||
		crosses(a.after, a.before) && crosses(b.after, b.before) && !commute(a.before, b.before)
}

func (p pump) obstacle(argument Argument, loops ...frame) *Obstacle {
	o := &Obstacle{Argument: argument}
	add := func(e entry, exponent string) {
		if e.source != "" {
			o.Source = append(o.Source, Power{e.source.word(), exponent})
		}
		if e.target != "" {
			o.Target = append(o.Target, Power{e.target.word(), exponent})
		}
	}
	exponents := []string{"n", "m"}
	add(p.outer.before, "")
	for i, loop := range loops {
		add(loop.before, exponents[i])
	}
	add(p.core, "")
	for i, loop := range slices.Backward(loops) {
		add(loop.after, exponents[i])
	}
	add(p.outer.after, "")
	return o
}
