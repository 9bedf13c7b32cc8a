package grammar

import "slices"

// Misfit returns the first node of a tree, from the top and the left, whose
// children do not spell a path through its machine to a final state. It returns
// nil if there is none. The root need not be the axiom.
func (n *Net) Misfit(t *Tree) *Tree {
	machines := map[string]int{}
	for _, m := range n.Machines {
		machines[m.Name] = m.Initial
	}
	fits := func(node *Tree) bool {
		q, ok := machines[node.Symbol]
		if !ok {
			return false
		}
		for _, child := range node.Children {
			i := slices.IndexFunc(n.States[q].Arcs, func(a Arc) bool {
				_, isCall := n.Callee(a.Symbol)
				return isCall != child.Terminal && n.SymbolName(a.Symbol) == child.Symbol
			})
			if i < 0 {
				return false
			}
			q = n.States[q].Arcs[i].To
		}
		return n.States[q].Final
	}
	var misfit *Tree
	t.walk(func(node *Tree) {
		if misfit == nil && !node.Terminal && !fits(node) {
			misfit = node
		}
	}, func(*Tree) {})
	return misfit
}

// Size returns the number of nodes.
func (t *Tree) Size() int {
	size := 0
	t.walk(func(*Tree) { size++ }, func(*Tree) {})
	return size
}
