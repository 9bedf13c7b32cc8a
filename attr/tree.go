package attr

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// Tree is a syntax tree of a grammar, ready to be decorated. Each attribute of
// each node is an instance, and the instances are numbered node by node.
type Tree struct {
	Grammar *Grammar
	Nodes   []Node // in preorder
	owner   []int  // the node of each instance
	items   int    // its memory, with that of its dependency graph and of a decoration
}

// Node is a node of a [Tree].
type Node struct {
	Symbol *Symbol
	Rule   *Rule // nil for a terminal
	// Number is how people name the node: the nonterminals count from 1 in preorder, and then the terminals.
	Number int
	// Places holds the node itself and then its children, as the rule's Symbols do.
	Places []int
	// Parent is -1 for the root.
	Parent int
	// First is the instance of the node's first attribute.
	First int

	place int // in the parent's rule
}

// The memory that the parts of a decorated tree take, in items.
const nodeItems, instanceItems, arcItems = 8, 4, 2

// Bind matches each node of a syntax tree with its rule.
func (g *Grammar) Bind(ctx context.Context, root *grammar.Tree) (*Tree, error) {
	if root.Terminal || root.Symbol != g.Axiom().Name {
		return nil, fmt.Errorf("the root of the tree is %s, not the axiom %s", root.Symbol, g.Axiom())
	}
	size, items := 0, limit.NewMeter(ctx, limit.Items)
	for stack := []*grammar.Tree{root}; len(stack) > 0; size++ {
		stack = append(stack[:len(stack)-1], stack[len(stack)-1].Children...)
		if err := items.Add(nodeItems); err != nil {
			return nil, err
		}
	}
	type pending struct {
		tree          *grammar.Tree
		symbol        *Symbol
		parent, place int
	}
	t, places, numbered := &Tree{Grammar: g, Nodes: make([]Node, 0, size), owner: make([]int, 0, size)}, make([]int, 2*size), 0
	for stack := append(make([]pending, 0, 16), pending{root, g.Axiom(), -1, 0}); len(stack) > 0; {
		p, k := stack[len(stack)-1], len(t.Nodes)
		stack = stack[:len(stack)-1]
		n := Node{Symbol: p.symbol, Parent: p.parent, place: p.place, First: len(t.owner)}
		if p.parent >= 0 {
			t.Nodes[p.parent].Places[p.place] = k
		}
		memory := instanceItems * len(p.symbol.Attributes)
		if !p.symbol.Terminal {
			if n.Rule = p.symbol.ruleOf(p.tree); n.Rule == nil {
				return nil, noRule(p.tree, numbered+1)
			}
			numbered++
			n.Number, n.Places, places = numbered, places[:len(n.Rule.Symbols)], places[len(n.Rule.Symbols):]
			n.Places[0], memory = k, memory+arcItems*n.Rule.arcs()
			for i, child := range slices.Backward(p.tree.Children) {
				stack = append(stack, pending{child, n.Rule.Symbols[i+1], k, i + 1})
			}
		}
		for range p.symbol.Attributes {
			t.owner = append(t.owner, k)
		}
		if err := items.Add(memory); err != nil {
			return nil, err
		}
		t.Nodes = append(t.Nodes, n)
	}
	for k := range t.Nodes {
		if t.Nodes[k].Rule == nil {
			numbered++
			t.Nodes[k].Number = numbered
		}
	}
	t.items = items.Used()
	return t, nil
}

func (s *Symbol) ruleOf(t *grammar.Tree) *Rule {
	for _, r := range s.Rules {
		if slices.EqualFunc(r.Symbols[1:], t.Children, func(x *Symbol, child *grammar.Tree) bool {
			return x.Terminal == child.Terminal && x.Name == child.Symbol
		}) {
			return r
		}
	}
	return nil
}

func noRule(t *grammar.Tree, number int) error {
	r := &Rule{Symbols: []*Symbol{{Name: t.Symbol}}}
	for _, child := range t.Children {
		r.Symbols = append(r.Symbols, &Symbol{Name: child.Symbol, Terminal: child.Terminal})
	}
	return fmt.Errorf("node %d of the tree needs the rule %s, which the grammar does not have", number, r)
}

// Instances returns the number of instances.
func (t *Tree) Instances() int { return len(t.owner) }

// at returns the node and the attribute of an instance.
func (t *Tree) at(instance int) (*Node, Attribute) {
	n := &t.Nodes[t.owner[instance]]
	return n, n.Symbol.Attributes[instance-n.First]
}

// Name returns an instance as its attribute and its node's number: "pv.3".
func (t *Tree) Name(instance int) string {
	n, a := t.at(instance)
	return a.Name + "." + strconv.Itoa(n.Number)
}

// Instance returns what an occurrence of a node's rule stands for.
func (t *Tree) Instance(n *Node, occurrence int) int {
	place := n.Rule.Occurrences[occurrence].Place
	return t.Nodes[n.Places[place]].First + occurrence - n.Rule.first[place]
}

// Equation returns the equation that defines an instance, and the node whose rule it belongs to. A preset instance has neither.
func (t *Tree) Equation(instance int) (*Equation, *Node) {
	switch n, a := t.at(instance); {
	case a.Kind == Left:
		return n.Rule.defining[instance-n.First], n
	case a.Kind == Right && n.Parent >= 0:
		parent := &t.Nodes[n.Parent]
		return parent.Rule.defining[parent.Rule.first[n.place]+instance-n.First], parent
	}
	return nil, nil
}

// Dependencies returns the arcs of the tree's dependency graph, between instances.
func (t *Tree) Dependencies() []Arc {
	count := 0
	for k := range t.Nodes {
		if r := t.Nodes[k].Rule; r != nil {
			count += r.arcs()
		}
	}
	arcs := make([]Arc, 0, count)
	for to := range t.owner {
		if e, n := t.Equation(to); e != nil {
			for _, from := range e.reads {
				arcs = append(arcs, Arc{t.Instance(n, from), to})
			}
		}
	}
	return arcs
}

// Cycle returns the instances on a cycle of the dependency graph, the first one again at the end, or nil.
func (t *Tree) Cycle() []int { return graphOf(t.Instances(), t.Dependencies()).cycle() }

// CycleError says that a tree cannot be decorated, since an instance depends on itself.
type CycleError struct {
	Tree  *Tree
	Cycle []int
}

func (e *CycleError) Error() string {
	const most = 12
	var names []string
	for _, instance := range e.Cycle[:min(len(e.Cycle), most)] {
		names = append(names, e.Tree.Name(instance))
	}
	if len(e.Cycle) > most {
		names = append(names, "…")
	}
	return "the attributes of this tree depend on each other in a cycle: " + strings.Join(names, " → ")
}
