package attr

import (
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// shapes holds the smallest tree under each nonterminal and the smallest tree
// around it. One that no syntax tree uses has nothing around it.
type shapes struct {
	under  map[*Symbol]sized
	around map[*Symbol]surrounding
}

// surrounding says at which place of which rule a nonterminal stands. The axiom has no rule.
type surrounding struct {
	rule        *Rule
	place, size int
}

// huge is where sizes stop growing, so that they cannot overflow.
const huge = 1 << 29

// grow returns the tree of a rule over the given subtrees of its nonterminals.
func (r *Rule) grow(subtree func(place int) sized) sized {
	t := sized{&grammar.Tree{Symbol: r.Symbols[0].Name}, 1}
	for place := 1; place < len(r.Symbols); place++ {
		child := sized{&grammar.Tree{Symbol: r.Symbols[place].Name, Terminal: true}, 1}
		if !r.Symbols[place].Terminal {
			child = subtree(place)
		}
		t.tree.Children, t.size = append(t.tree.Children, child.tree), min(t.size+child.size, huge)
	}
	return t
}

func (s *shapes) productive(r *Rule) bool {
	return !slices.ContainsFunc(r.Symbols[1:], func(x *Symbol) bool { return !x.Terminal && s.under[x].tree == nil })
}

func (s *shapes) smallest(r *Rule) sized {
	return r.grow(func(place int) sized { return s.under[r.Symbols[place]] })
}

func (g *Grammar) shapes(work *limit.Meter) (*shapes, error) {
	s := &shapes{map[*Symbol]sized{}, map[*Symbol]surrounding{}}
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules {
			if err := work.Add(20 * len(r.Symbols)); err != nil {
				return nil, err
			}
			if s.productive(r) && s.improve(r, g.Axiom()) {
				changed = true
			}
		}
	}
	return s, nil
}

func (s *shapes) improve(r *Rule, axiom *Symbol) (changed bool) {
	a, t := r.Symbols[0], s.smallest(r)
	if old, ok := s.under[a]; !ok || t.size < old.size {
		if s.under[a], changed = t, true; a == axiom {
			s.around[a] = surrounding{}
		}
	}
	outer, used := s.around[a]
	for place := 1; used && place < len(r.Symbols); place++ {
		x := r.Symbols[place]
		size := min(outer.size+max(t.size-s.under[x].size, 1), huge)
		if old, ok := s.around[x]; !x.Terminal && (!ok || size < old.size) {
			s.around[x], changed = surrounding{r, place, size}, true
		}
	}
	return changed
}

// complete returns the smallest syntax tree that has a subtree.
func (s *shapes) complete(root *Symbol, t *grammar.Tree) *grammar.Tree {
	for at := s.around[root]; at.rule != nil; at = s.around[at.rule.Symbols[0]] {
		parent := s.smallest(at.rule).tree
		parent.Children[at.place-1], t = t, parent
	}
	return t
}
