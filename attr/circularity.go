package attr

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// A cycle in a tree has a highest rule that it passes through, and all that the
// cycle can see of a subtree under that rule is which left attributes of its
// root depend on which right ones. There are finitely many such relations, so
// Knuth's test finds them all and tries every choice of them under every rule.

// Relation says which left attributes of a symbol depend on which right ones
// through a subtree. Its arcs are between indices into the symbol's Attributes, and sorted.
type Relation []Arc

// Member is one relation of a system IS(A), and how it was first found.
type Member struct {
	Symbol   *Symbol
	Relation Relation
	Round    int // from 1: the height of the lowest tree that has it
	Rule     *Rule
	From     []*Member // for each place of the rule; nil for the left side and for terminals

	smallest sized
	changed  int // the round in which smallest was last set
}

// sized is a tree with its number of nodes. Subtrees are shared, so it can be huge.
type sized struct {
	tree *grammar.Tree
	size int
}

// Circularity is the result of Knuth's test.
type Circularity struct {
	// Members holds the relations of all the systems, in the order found.
	Members []*Member
	// Witness is a smallest syntax tree whose dependencies have a cycle. It is nil if the grammar is noncircular.
	Witness *grammar.Tree
	// Cover is the rule of the witness at which the cycle closes, Below the relations
	// of its subtrees, and Cycle the occurrences on it, the first one again at the end.
	Cover *Rule
	Below []*Member
	Cycle []int
}

// System returns IS(A) for a nonterminal.
func (c *Circularity) System(a *Symbol) []*Member {
	return slices.DeleteFunc(slices.Clone(c.Members), func(m *Member) bool { return m.Symbol != a })
}

// pasted returns the dependency graph of a rule, with a relation for the subtree at each place.
func (r *Rule) pasted(below func(place int) Relation) (g graph, cost int) {
	arcs := r.Dependencies()
	for place := 1; place < len(r.Symbols); place++ {
		for _, a := range below(place) {
			arcs = append(arcs, Arc{r.first[place] + a.From, r.first[place] + a.To})
		}
	}
	return graphOf(len(r.Occurrences), arcs), (2 + len(r.Symbols[0].Attributes)) * (20 + len(r.Symbols) + len(r.Occurrences) + len(arcs))
}

// projected returns the relation that a pasted graph gives the left side.
func (r *Rule) projected(g graph) Relation {
	relation := Relation{}
	for from, a := range r.Symbols[0].Attributes {
		if a.Kind != Right {
			continue
		}
		before := g.search(from)
		for to, b := range r.Symbols[0].Attributes {
			if b.Kind == Left && before[to] >= 0 {
				relation = append(relation, Arc{from, to})
			}
		}
	}
	return relation
}

type knuth struct {
	Circularity
	work, stored *limit.Meter
	systems      map[*Symbol][]*Member
	known        map[*Symbol]map[string]*Member
	shapes       *shapes
	best         sized // the subtree at Cover, with the size of the whole witness
	grown        bool
}

// Circularity runs Knuth's exact test, which can take exponential time. Rules that no syntax tree uses cannot make a grammar circular.
func (g *Grammar) Circularity(ctx context.Context) (*Circularity, error) {
	k := &knuth{work: limit.NewMeter(ctx, limit.Work), stored: limit.NewMeter(ctx, limit.Items), systems: map[*Symbol][]*Member{}, known: map[*Symbol]map[string]*Member{}, grown: true}
	var err error
	if k.shapes, err = g.shapes(k.work); err != nil {
		return nil, err
	}
	// Rounds go on while a relation gets a smaller tree, though no new one can appear after a round without any.
	for round := 1; k.grown; round++ {
		k.grown = false
		for _, r := range g.Rules {
			if err := k.combine(r, round); err != nil {
				return nil, err
			}
		}
	}
	if k.Cover != nil {
		if err := limit.Check(ctx, limit.Power, k.best.size); err != nil {
			return nil, err
		}
		k.Witness = k.shapes.complete(k.Cover.Symbols[0], k.best.tree)
	}
	return &k.Circularity, nil
}

// combine tries a rule with each choice of relations from earlier rounds, unless none has changed since it was last tried.
func (k *knuth) combine(r *Rule, round int) error {
	if err := k.work.Add(len(r.Symbols)); err != nil {
		return err
	}
	choices := make([][]*Member, len(r.Symbols))
	for place, s := range r.Symbols {
		if choices[place] = k.systems[s]; place == 0 || s.Terminal {
			choices[place] = []*Member{nil}
			continue
		}
		if i := slices.IndexFunc(choices[place], func(m *Member) bool { return m.Round == round }); i >= 0 {
			choices[place] = choices[place][:i]
		}
		if len(choices[place]) == 0 {
			return nil
		}
	}
	for at, below := make([]int, len(choices)), make([]*Member, len(choices)); ; {
		fresh := round == 1
		for place, i := range at {
			below[place] = choices[place][i]
			fresh = fresh || below[place] != nil && below[place].changed >= round-1
		}
		err := k.work.Add(len(at))
		if err == nil && fresh {
			err = k.try(r, below, round)
		}
		place := len(at) - 1
		for ; place >= 0 && at[place] == len(choices[place])-1; place-- {
			at[place] = 0
		}
		if err != nil || place < 0 {
			return err
		}
		at[place]++
	}
}

func (k *knuth) try(r *Rule, below []*Member, round int) error {
	g, cost := r.pasted(func(place int) Relation {
		if below[place] == nil {
			return nil
		}
		return below[place].Relation
	})
	if err := k.work.Add(4 * cost); err != nil {
		return err
	}
	a, relation := r.Symbols[0], r.projected(g)
	tree := r.grow(func(place int) sized { return below[place].smallest })
	if around, used := k.shapes.around[a]; used && (k.Cover == nil || around.size+tree.size < k.best.size) {
		if cycle := g.cycle(); cycle != nil {
			k.Cover, k.Below, k.Cycle, k.best = r, slices.Clone(below), cycle, sized{tree.tree, around.size + tree.size}
		}
	}
	if k.known[a] == nil {
		k.known[a] = map[string]*Member{}
	}
	key := fmt.Sprint(relation)
	m := k.known[a][key]
	if m != nil && m.smallest.size <= tree.size {
		return nil
	}
	if m == nil {
		m = &Member{Symbol: a, Relation: relation, Round: round, Rule: r, From: slices.Clone(below)}
		k.known[a][key], k.systems[a], k.Members = m, append(k.systems[a], m), append(k.Members, m)
	}
	m.smallest, m.changed, k.grown = tree, round, true
	return k.stored.Add(20 + len(relation) + len(below))
}

// StrongTest is the result of the test that merges each system into one relation.
// It takes polynomial time, and can see a cycle that no tree has.
type StrongTest struct {
	Merged map[*Symbol]Relation
	// Rule has a cycle once the merged relations are pasted under it. It is nil if the grammar is strongly noncircular.
	Rule  *Rule
	Cycle []int // occurrences, the first one again at the end
}

// StrongTest runs the strong test, on the rules that some syntax tree uses.
func (g *Grammar) StrongTest(ctx context.Context) (*StrongTest, error) {
	return g.strong.Get(func() (*StrongTest, error) {
		work, t := limit.NewMeter(ctx, limit.Work), &StrongTest{Merged: map[*Symbol]Relation{}}
		shapes, err := g.shapes(work)
		if err != nil {
			return nil, err
		}
		for grown := true; grown; {
			grown, t.Rule = false, nil
			for _, r := range slices.Backward(g.Rules) {
				if !shapes.productive(r) {
					continue
				}
				pasted, cost := r.pasted(func(place int) Relation { return t.Merged[r.Symbols[place]] })
				if err := work.Add(cost); err != nil {
					return nil, err
				}
				a := r.Symbols[0]
				merged := slices.Concat(t.Merged[a], r.projected(pasted))
				slices.SortFunc(merged, func(x, y Arc) int { return slices.Compare([]int{x.From, x.To}, []int{y.From, y.To}) })
				merged = slices.Compact(merged)
				grown, t.Merged[a] = grown || len(merged) > len(t.Merged[a]), merged
				if _, used := shapes.around[a]; used {
					if cycle := pasted.cycle(); cycle != nil {
						t.Rule, t.Cycle = r, cycle
					}
				}
			}
		}
		return t, nil
	})
}
