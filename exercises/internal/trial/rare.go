package trial

import (
	"maps"
	"slices"

	"github.com/flc-workbench/flc/grammar"
)

// A grammar that checks a condition says "false" on nearly every random tree, and
// so do most wrong ones. What tells them apart is large trees with the rare value.
const (
	mostClasses = 12 // with more root values than this, none counts as rare
	mutations   = 4000
)

// addRare adds the listed trees with rare root values, and grows larger ones from them.
func (b *builder) addRare(listed []*grammar.Tree) {
	if len(b.classes) > mostClasses {
		return
	}
	parts := map[string][]*grammar.Tree{}
	for _, c := range b.cases {
		collect(c.Tree, parts)
	}
	usual, spent, seen := len(b.cases)/4, 0, map[string]bool{}
	keep := func(t *grammar.Tree) {
		if c, err := b.drawn(t); err == nil && len(b.classes[c.class]) < usual && spent < nodesOnRare && !seen[t.String()] {
			seen[t.String()], spent = true, spent+c.size
			b.add(c, nil)
		}
	}
	for i := 0; i < len(listed) && spent < nodesOnRare/2; i++ {
		keep(listed[i])
	}
	rare := slices.DeleteFunc(slices.Sorted(maps.Keys(b.classes)), func(class string) bool { return len(b.classes[class]) >= usual })
	for _, class := range rare {
		slices.SortStableFunc(b.classes[class], func(x, y *Case) int { return x.size - y.size })
	}
	for i := 0; i < mutations && len(rare) > 0 && spent < nodesOnRare && b.ctx.Err() == nil; i++ {
		class := b.classes[rare[i%len(rare)]]
		parent := class[len(class)-1]
		if t := b.graft(parent.Tree, parts); parent.size < largest/5 && t.Size() > max(parent.size, b.Exhaustive) {
			keep(t)
		}
	}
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
func (b *builder) graft(t *grammar.Tree, parts map[string][]*grammar.Tree) *grammar.Tree {
	var byRule [][]int
	nodes := preorder(nil, t)
	for i, n := range nodes {
		rule := slices.IndexFunc(byRule, func(at []int) bool { return sameRule(n, nodes[at[0]]) })
		if rule >= 0 {
			byRule[rule] = append(byRule[rule], i)
		} else if len(parts[n.Symbol]) > 0 {
			byRule = append(byRule, []int{i})
		}
	}
	if len(byRule) == 0 {
		return t
	}
	places := byRule[b.random.IntN(len(byRule))]
	at := places[b.random.IntN(len(places))]
	// One of the first, and so smallest, parts gives the rule; any part can be one of its children.
	list := parts[nodes[at].Symbol]
	part := *list[b.random.IntN(min(len(list), 2<<b.random.IntN(6)))]
	if part.Children = slices.Clone(part.Children); len(part.Children) > 0 {
		child := &part.Children[b.random.IntN(len(part.Children))]
		if others := parts[(*child).Symbol]; len(others) > 0 {
			*child = others[b.random.IntN(len(others))]
		}
	}
	return replace(t, at, &part)
}

func sameRule(t, u *grammar.Tree) bool {
	return t.Symbol == u.Symbol && slices.EqualFunc(t.Children, u.Children, func(x, y *grammar.Tree) bool { return x.Symbol == y.Symbol })
}

func preorder(nodes []*grammar.Tree, t *grammar.Tree) []*grammar.Tree {
	nodes = append(nodes, t)
	for _, child := range t.Children {
		nodes = preorder(nodes, child)
	}
	return nodes
}

// replace returns t with another subtree at one position of its preorder.
func replace(t *grammar.Tree, at int, subtree *grammar.Tree) *grammar.Tree {
	var walk func(t *grammar.Tree) *grammar.Tree
	walk = func(t *grammar.Tree) *grammar.Tree {
		if at--; at == -1 {
			return subtree
		}
		for i, child := range t.Children {
			if changed := walk(child); at < 0 {
				children := slices.Clone(t.Children)
				children[i] = changed
				return &grammar.Tree{Symbol: t.Symbol, Children: children}
			}
		}
		return t
	}
	return walk(t)
}
