package trial

import (
	"maps"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
)

// A grammar that checks a condition says "false" on nearly every random tree, and
// so do most wrong ones. What tells them apart is large trees with the rare value.
const (
	mostClasses = 12 // with more root values than this, none counts as rare
	mutations   = 4000
)

// addRare adds the listed trees with rare root values, grows larger ones from them, and finds their ladders.
func (b *builder) addRare(listed []*grammar.Tree) {
	for _, c := range b.cases {
		collect(c.Tree, b.parts)
	}
	for i := range b.Outputs {
		values := make([]attr.Value, len(b.cases))
		for k, c := range b.cases {
			values[k] = c.Want[i]
		}
		if len(expr.SetOf(values...).Items()) <= mostClasses {
			b.verdicts = append(b.verdicts, i)
		}
	}
	kinds := map[string][]*Case{}
	for _, c := range b.cases {
		kinds[b.kindOf(c)] = append(kinds[b.kindOf(c)], c)
	}
	if len(b.verdicts) == 0 || len(kinds) > mostClasses {
		return
	}
	usual, spent, seen := len(b.cases)/4, 0, map[string]bool{}
	keep := func(t *grammar.Tree) {
		if c, err := b.drawn(t); err == nil && len(kinds[b.kindOf(c)]) < usual && spent < nodesOnRare && !seen[t.String()] {
			seen[t.String()], spent, kinds[b.kindOf(c)] = true, spent+c.size, append(kinds[b.kindOf(c)], c)
			b.add(c, nil)
		}
	}
	for i := 0; i < len(listed) && spent < nodesOnRare/2; i++ {
		keep(listed[i])
	}
	rare := slices.DeleteFunc(slices.Sorted(maps.Keys(kinds)), func(kind string) bool { return len(kinds[kind]) >= usual })
	for _, kind := range rare {
		sortBySize(kinds[kind])
	}
	for i := 0; i < mutations && len(rare) > 0 && spent < nodesOnRare && b.ctx.Err() == nil; i++ {
		cases := kinds[rare[i%len(rare)]]
		parent := cases[len(cases)-1]
		if t := b.graft(parent.Tree); parent.size < largest/5 && t.Size() > max(parent.size, b.Exhaustive) {
			keep(t)
		}
	}
	for _, kind := range rare {
		b.isRare[kind], b.rare = true, append(b.rare, kinds[kind]...)
		b.ladders = append(b.ladders, b.rareLadders(kinds[kind])...)
	}
	b.ladders = b.ladders[:min(len(b.ladders), mostLadders)]
	sortBySize(b.rare)
}

// kindOf spells the root values of a case that can count as rare.
func (s *Suite) kindOf(c *Case) (kind string) {
	for _, i := range s.verdicts {
		kind += c.Want[i].String() + " "
	}
	return kind
}

// collect files the small subtrees of t under their roots, once each, and returns its size.
func collect(t *grammar.Tree, parts map[string][]*grammar.Tree) int {
	const mostParts, largestPart = 150, 20
	size := 1
	for _, child := range t.Children {
		size += collect(child, parts)
	}
	if list := parts[t.Symbol]; !t.Terminal && size <= largestPart && len(list) < mostParts && !slices.ContainsFunc(list, func(u *grammar.Tree) bool { return same(t, u) }) {
		parts[t.Symbol] = append(list, t)
	}
	return size
}

func same(t, u *grammar.Tree) bool {
	return t == u || t.Symbol == u.Symbol && slices.EqualFunc(t.Children, u.Children, same)
}

// graft puts another subtree in place of a random one. Every rule in t is as likely
// to be replaced as any other, so the one node that ends a long list is often extended.
func (b *drawer) graft(t *grammar.Tree) *grammar.Tree {
	var byRule [][]int
	nodes := preorder(nil, t)
	for i, n := range nodes {
		rule := slices.IndexFunc(byRule, func(at []int) bool { return sameRule(n, nodes[at[0]]) })
		if rule >= 0 {
			byRule[rule] = append(byRule[rule], i)
		} else if len(b.parts[n.Symbol]) > 0 {
			byRule = append(byRule, []int{i})
		}
	}
	if len(byRule) == 0 {
		return t
	}
	places := byRule[b.random.IntN(len(byRule))]
	at := places[b.random.IntN(len(places))]
	// One of the first, and so smallest, parts gives the rule; any part can be one of its children.
	list := b.parts[nodes[at].Symbol]
	part := *list[b.random.IntN(min(len(list), 2<<b.random.IntN(6)))]
	if part.Children = slices.Clone(part.Children); len(part.Children) > 0 {
		child := &part.Children[b.random.IntN(len(part.Children))]
		if others := b.parts[(*child).Symbol]; len(others) > 0 {
			*child = others[b.random.IntN(len(others))]
		}
	}
	return replace(t, at, &part)
}
