package obstacle

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/translation"
)

func chain(parts ...translation.Pair) (whole translation.Pair) {
	for _, p := range parts {
		whole.Source, whole.Target = append(whole.Source, p.Source...), append(whole.Target, p.Target...)
	}
	return whole
}

// frame is what stands on both sides of a nonterminal in a derivation.
type frame struct{ before, after translation.Pair }

func (f frame) round(inner frame) frame {
	return frame{chain(f.before, inner.before), chain(inner.after, f.after)}
}

// pump is a derivation in which a nonterminal comes back to itself in any of some loops, any number of times.
type pump struct {
	symbol string
	outer  frame
	loops  []frame
	core   translation.Pair
}

const (
	// mostPumped bounds the nonterminals that are looked at, and the loops of each.
	mostPumped = 24
	// largestTree bounds the trees that they are taken from.
	largestTree = 1000
)

// pumpsOf cuts the loops out of trees that go once round each recursion.
func pumpsOf(ctx context.Context, g *grammar.Generator) ([]pump, error) {
	trees, err := g.Pumped(ctx, 1)
	var pumps []pump
	for _, tree := range trees {
		if tree.Size() > largestTree {
			continue
		}
		leaves, loops := loopsOf(tree)
		between := func(from, to int) translation.Pair { return chain(leaves[from:to]...) }
		for _, l := range loops {
			i := slices.IndexFunc(pumps, func(p pump) bool { return p.symbol == l.symbol })
			if i < 0 && len(pumps) < mostPumped {
				outer := frame{between(0, l.outer.from), between(l.outer.to, len(leaves))}
				i, pumps = len(pumps), append(pumps, pump{symbol: l.symbol, outer: outer, core: between(l.inner.from, l.inner.to)})
			}
			if i >= 0 && len(pumps[i].loops) < mostPumped {
				pumps[i].add(frame{between(l.outer.from, l.inner.from), between(l.inner.to, l.outer.to)})
			}
		}
	}
	return pumps, err
}

func (p *pump) add(loop frame) {
	same := func(a, b translation.Pair) bool {
		return slices.Equal(a.Source, b.Source) && slices.Equal(a.Target, b.Target)
	}
	if !slices.ContainsFunc(p.loops, func(f frame) bool { return same(f.before, loop.before) && same(f.after, loop.after) }) {
		p.loops = append(p.loops, loop)
	}
}

// stretch is the leaves under a node.
type stretch struct{ from, to int }

// loop is a node, and the nearest one above it with the same symbol.
type loop struct {
	symbol       string
	outer, inner *stretch
}

// loopsOf returns the leaves of a tree and its loops, the inner ones first.
func loopsOf(tree *grammar.Tree) (leaves []translation.Pair, loops []loop) {
	above := map[string]*stretch{}
	var walk func(t *grammar.Tree)
	walk = func(t *grammar.Tree) {
		if p, isPair := translation.PairOf(t.Symbol); isPair {
			leaves = append(leaves, p)
			return
		}
		outer, own := above[t.Symbol], &stretch{from: len(leaves)}
		above[t.Symbol] = own
		for _, child := range t.Children {
			walk(child)
		}
		if above[t.Symbol], own.to = outer, len(leaves); outer != nil {
			loops = append(loops, loop{t.Symbol, outer, own})
		}
	}
	walk(tree)
	return leaves, loops
}
