// Package obstacle proves that no transducer computes a translation, from a loop of its scheme.
package obstacle

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/explore"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/translation"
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

// Find looks for an obstacle to t, the translation of d, and then to its inverse. It returns nil if it finds none.
func Find(ctx context.Context, d translation.Definition, t *translation.Translation) (*Obstacle, error) {
	if o, err := find(ctx, d, t); o != nil || err != nil {
		return o, err
	}
	inverse, err := t.Inverse(ctx)
	if err != nil {
		return nil, err
	}
	o, err := find(ctx, d.Inverse(), inverse)
	if o != nil {
		o.Inverse, o.Source, o.Target = true, o.Target, o.Source
	}
	return o, err
}

func find(ctx context.Context, d translation.Definition, t *translation.Translation) (*Obstacle, error) {
	net, err := grammar.NetOf(ctx, d.Scheme().Grammar)
	if err != nil {
		return nil, err
	}
	g, err := grammar.NewGenerator(ctx, net)
	if err != nil {
		return nil, err
	}
	pumps, err := pumpsOf(explore.Aside(ctx), g)
	if len(pumps) == 0 {
		return nil, explore.Fatal(err)
	}
	alphabet, _ := d.Alphabets()
	if o, err := counting(explore.Together(ctx), g.Useful(), pumps, alphabet); o != nil || explore.Fatal(err) != nil {
		return o, err
	}
	if v, err := t.OneValued(ctx); err != nil || v.Proof == translation.NoProof {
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
				if both := first.round(second); p.irregular(both) {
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
func regular(v, w, x automata.Word) bool {
	return len(v) == 0 || len(x) == 0 || slices.Equal(slices.Concat(slices.Repeat(v, len(x)), w), slices.Concat(w, slices.Repeat(x, len(v))))
}

func (p pump) irregular(loop frame) bool {
	return regular(loop.before.Source, p.core.Source, loop.after.Source) && !regular(loop.before.Target, p.core.Target, loop.after.Target)
}

// reverses reports whether two loops read on one side only, and write on the other
// two strings that do not commute. A transducer would have a loop in each repeated
// part of the source, and so would write what it makes of them in the same order.
func reverses(a, b frame) bool {
	crosses := func(read, write translation.Pair) bool {
		return len(read.Source) > 0 && len(read.Target) == 0 && len(write.Source) == 0
	}
	commute := func(x, y translation.Pair) bool { return slices.Equal(chain(x, y).Target, chain(y, x).Target) }
	return crosses(a.before, a.after) && crosses(b.before, b.after) && !commute(a.after, b.after) ||
		crosses(a.after, a.before) && crosses(b.after, b.before) && !commute(a.before, b.before)
}

func (p pump) obstacle(argument Argument, loops ...frame) *Obstacle {
	o := &Obstacle{Argument: argument}
	add := func(part translation.Pair, exponent string) {
		if len(part.Source) > 0 {
			o.Source = append(o.Source, Power{part.Source, exponent})
		}
		if len(part.Target) > 0 {
			o.Target = append(o.Target, Power{part.Target, exponent})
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
