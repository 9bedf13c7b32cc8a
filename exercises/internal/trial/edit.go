package trial

import (
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
)

// draft is a tree to be edited. Its leaves keep their lexical values, also when they are copied.
type draft struct {
	tree   *grammar.Tree
	values map[preset]attr.Value
}

// preset is an attribute of a leaf, or with no leaf of the root.
type preset struct {
	leaf      *grammar.Tree
	attribute string
}

func presetAt(nodes []*grammar.Tree, at slot) preset {
	if at.node == 0 {
		return preset{nil, at.attribute}
	}
	return preset{nodes[at.node], at.attribute}
}

func draftOf(c *Case) draft {
	if len(c.slots) == 0 {
		return draft{tree: c.Tree}
	}
	// Trees share their parts, so one leaf may stand in several places.
	d := draft{clone(c.Tree), map[preset]attr.Value{}}
	nodes := preorder(nil, d.tree)
	for i, at := range c.slots {
		d.values[presetAt(nodes, at)] = c.values[i]
	}
	return d
}

func clone(t *grammar.Tree) *grammar.Tree {
	c := &grammar.Tree{Symbol: t.Symbol, Terminal: t.Terminal, Children: make([]*grammar.Tree, len(t.Children))}
	for i, child := range t.Children {
		c.Children[i] = clone(child)
	}
	return c
}

// loop is a node and the nearest one above it with the same symbol, as positions in preorder.
type loop struct{ outer, inner int }

// loops groups the loops of a tree by the rule of their outer node.
func loops(t *grammar.Tree) (nodes []*grammar.Tree, byRule [][]loop) {
	above := map[string]int{} // a position, from 1
	var walk func(t *grammar.Tree)
	walk = func(t *grammar.Tree) {
		if nodes = append(nodes, t); t.Terminal {
			return
		}
		outer := above[t.Symbol]
		if outer > 0 {
			i := groupOf(nodes[outer-1], nodes, byRule)
			if i < 0 {
				i, byRule = len(byRule), append(byRule, nil)
			}
			byRule[i] = append(byRule[i], loop{outer - 1, len(nodes) - 1})
		}
		above[t.Symbol] = len(nodes)
		for _, child := range t.Children {
			walk(child)
		}
		above[t.Symbol] = outer
	}
	walk(t)
	return nodes, byRule
}

func groupOf(rule *grammar.Tree, nodes []*grammar.Tree, byRule [][]loop) int {
	return slices.IndexFunc(byRule, func(group []loop) bool { return sameRule(rule, nodes[group[0].outer]) })
}

// repeat goes round a loop some more times; -1 cuts it out. It returns no tree if that would be too large.
func (d draft) repeat(nodes []*grammar.Tree, l loop, times int) draft {
	outer, inner := nodes[l.outer], nodes[l.inner]
	if len(nodes)+times*(outer.Size()-inner.Size()) > hugest {
		return draft{}
	}
	for range times + 1 {
		inner = replace(outer, l.inner-l.outer, inner)
	}
	return draft{replace(d.tree, l.outer, inner), d.values}
}

// site is the first or the last loop of a rule, in any tree.
type site struct {
	rule *grammar.Tree // a node that has it
	last bool
}

func sitesOf(t *grammar.Tree) (sites []site) {
	nodes, byRule := loops(t)
	for _, group := range byRule {
		sites = append(sites, site{nodes[group[0].outer], true}, site{nodes[group[0].outer], false})
	}
	return sites
}

// repeatAt is repeat at some sites in turn. It returns no tree if one is missing.
func (d draft) repeatAt(times int, sites ...site) draft {
	for i := 0; i < len(sites) && d.tree != nil; i++ {
		nodes, byRule := loops(d.tree)
		switch k := groupOf(sites[i].rule, nodes, byRule); {
		case k < 0:
			return draft{}
		case sites[i].last:
			d = d.repeat(nodes, byRule[k][len(byRule[k])-1], times)
		default:
			d = d.repeat(nodes, byRule[k][0], times)
		}
	}
	return d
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
