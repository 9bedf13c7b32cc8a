package grammar

import (
	"slices"

	"github.com/flc-workbench/flc/internal/notation"
)

// dropLeftRecursion orders the nonterminals. In the rules of each it expands the
// earlier ones that lead back to it, and then turns A -> A α | β into right
// recursion. Empty rules and cycles of copy rules can defeat that, and go first if they might.
func (t *transformer) dropLeftRecursion() {
	if hidden, _ := t.obstacles(); hidden {
		t.dropEmptyRules()
	}
	if _, cyclic := t.obstacles(); cyclic {
		t.dropEmptyRules()
		t.dropCopyRules()
	}
	place, group := t.leftGroups(nil)
	for i, name := range t.names[:len(place)] {
		t.substitute(name, func(first string) bool {
			j, ok := place[first]
			return ok && j < i && group[j] == group[i]
		})
		t.turnRecursion(name)
	}
	t.dropUseless()
}

// leftGroups numbers the nonterminals, and groups those that can start with one another.
func (t *transformer) leftGroups(nullable map[string]bool) (place map[string]int, group []int) {
	place = notation.Index(t.names)
	corners := make([][]int, len(t.names))
	for i, name := range t.names {
		for _, right := range t.rules[name] {
			for _, symbol := range leftCorners(right, nullable) {
				if j, ok := place[symbol]; ok {
					corners[i] = append(corners[i], j)
				}
			}
		}
	}
	return place, components(corners)
}

// leftCorners returns the symbols of a rule up to the first that is not nullable.
func leftCorners(right []string, nullable map[string]bool) []string {
	if i := slices.IndexFunc(right, func(symbol string) bool { return !nullable[symbol] }); i >= 0 {
		return right[:i+1]
	}
	return right
}

// obstacles reports whether some left recursion passes a nullable symbol, and whether some nonterminal derives itself.
func (t *transformer) obstacles() (hidden, cyclic bool) {
	nullable := t.grammar().deriving(false)
	place, group := t.leftGroups(nullable)
	alone := make([][]int, len(t.names))
	for i, name := range t.names {
		for _, right := range t.rules[name] {
			for k, symbol := range leftCorners(right, nullable) {
				j, ok := place[symbol]
				if !ok || group[j] != group[i] {
					continue
				}
				hidden = hidden || k > 0
				if !slices.ContainsFunc(right[k+1:], func(symbol string) bool { return !nullable[symbol] }) {
					alone[i] = append(alone[i], j)
				}
			}
		}
	}
	return hidden, firstCycle(alone) != nil
}

// substitute expands the first symbol of a nonterminal's rules, for as long as it is a chosen one.
func (t *transformer) substitute(name string, chosen func(first string) bool) {
	var expanded []string
	var expand func(right []string)
	expand = func(right []string) {
		if len(right) == 0 || !chosen(right[0]) {
			t.add(name, right)
			return
		}
		if !slices.Contains(expanded, right[0]) {
			expanded = append(expanded, right[0])
		}
		for _, start := range t.rules[right[0]] {
			if t.spend(len(start) + len(right)) {
				expand(slices.Concat(start, right[1:]))
			}
		}
	}
	for _, right := range t.take(name) {
		expand(right)
	}
	if len(expanded) > 0 {
		t.record(Substitute, append([]string{name}, expanded...))
	}
}

// turnRecursion rewrites A -> A α | β as A -> β A1 | β and A1 -> α A1 | α.
func (t *transformer) turnRecursion(name string) {
	recursive := func(right []string) bool { return len(right) > 0 && right[0] == name }
	if !slices.ContainsFunc(t.rules[name], recursive) {
		return
	}
	tail := t.invent(name)
	for _, right := range t.take(name) {
		left := name
		if recursive(right) {
			left, right = tail, right[1:]
		}
		t.add(left, right, []string{tail})
		t.add(left, right)
	}
	t.record(TurnRecursion, []string{name, tail})
}

// leadWithTerminals expands each nonterminal that starts a rule, once its own rules start with terminals.
func (t *transformer) leadWithTerminals() {
	place, group := t.leftGroups(nil)
	order := slices.Clone(t.names)
	slices.SortStableFunc(order, func(a, b string) int { return group[place[a]] - group[place[b]] })
	for _, name := range order {
		t.substitute(name, t.isNonterminal)
	}
	t.dropUseless()
}

// components numbers the strongly connected components of a graph, by Tarjan's
// method. No edge leads to a component with a greater number.
func components(edges [][]int) []int {
	group, low, count := slices.Repeat([]int{-1}, len(edges)), make([]int, len(edges)), 0
	var stack []int
	var visit func(v int)
	visit = func(v int) {
		stack = append(stack, v)
		depth := len(stack)
		low[v] = depth
		for _, w := range edges[v] {
			if low[w] == 0 {
				visit(w)
			}
			if group[w] < 0 {
				low[v] = min(low[v], low[w])
			}
		}
		if low[v] == depth {
			for _, w := range stack[depth-1:] {
				group[w] = count
			}
			stack, count = stack[:depth-1], count+1
		}
	}
	for v := range edges {
		if low[v] == 0 {
			visit(v)
		}
	}
	return group
}

// firstCycle returns a shortest cycle through the first node that is on one, or nil.
func firstCycle(edges [][]int) []int {
	group := components(edges)
	for v := range edges {
		if !slices.ContainsFunc(edges[v], func(w int) bool { return group[w] == group[v] }) {
			continue
		}
		parent := map[int]int{}
		closure(v, func(u int) []int {
			for _, w := range edges[u] {
				if _, ok := parent[w]; !ok {
					parent[w] = u
				}
			}
			return edges[u]
		})
		var cycle []int
		for u := parent[v]; u != v; u = parent[u] {
			cycle = append(cycle, u)
		}
		cycle = append(cycle, v)
		slices.Reverse(cycle)
		return cycle
	}
	return nil
}
