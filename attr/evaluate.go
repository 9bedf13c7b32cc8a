package attr

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
)

// Method is a way to decorate a tree.
type Method int

// The methods.
const (
	// Topological sorts the tree's dependency graph. It works on every tree without a cycle.
	Topological Method = iota
	// Recursive has a function for each left attribute of each nonterminal, whose
	// parameters are the right attributes that it may depend on. It needs a strongly noncircular grammar.
	Recursive
	// OneSweep visits each node once. It needs a one-sweep grammar.
	OneSweep
)

// ErrClass means that the grammar is not in the class that an evaluator needs.
var ErrClass = errors.New("the grammar is not in the class that this evaluator needs")

// Decoration is a tree with the value of each instance.
type Decoration struct {
	Tree   *Tree
	Values []Value
	// Order lists the instances that are not preset, as they were computed.
	Order []int
}

// Root returns the values of the axiom's Attributes at the root.
func (d *Decoration) Root() []Value { return d.Values[:len(d.Tree.Grammar.Axiom().Attributes)] }

// EquationError says that an equation has no value at some node.
type EquationError struct {
	Node     int // the Number of the node whose rule has the equation
	Equation *Equation
	Cause    error
}

func (e *EquationError) Error() string {
	r := e.Equation.Rule
	return fmt.Sprintf("at node %d (%s), the equation %s of rule %d, %s, has no value: %v", e.Node, r.Symbols[0], e.Equation, r.Number, r, e.Cause)
}

// Unwrap returns the cause.
func (e *EquationError) Unwrap() error { return e.Cause }

// calculator computes equations for all the evaluators.
type calculator struct {
	ctx     context.Context
	machine *expr.Machine
	args    []Value
}

func (c *calculator) compute(e *Equation, node int, read func(occurrence int) Value) (Value, error) {
	for f := e.body; ; {
		c.args = c.args[:0]
		for _, o := range f.args {
			v := read(o)
			if v.Kind() == expr.None {
				panic("attr: an evaluator read " + e.Rule.Occurrences[o].Label + " before it was computed")
			}
			c.args = append(c.args, v)
		}
		if f.then == nil {
			v, err := c.machine.Eval(f.expr, c.args)
			return v, c.blame(err, e, node)
		}
		holds, err := c.machine.Holds(f.expr, c.args)
		if err != nil {
			return Value{}, c.blame(err, e, node)
		}
		if holds {
			f = f.then
		} else {
			f = f.otherwise
		}
	}
}

func (c *calculator) blame(err error, e *Equation, node int) error {
	if err == nil || limit.Reached(err) || c.ctx.Err() != nil {
		return err
	}
	return &EquationError{node, e, err}
}

type decorator struct {
	Decoration
	calculator
}

// Decorate computes every instance, in time linear in the size of the tree. Besides
// a limit it can fail with a [PresetError], a [CycleError], an [EquationError] or [ErrClass].
func (t *Tree) Decorate(ctx context.Context, presets Presets, method Method) (*Decoration, error) {
	// The tree and its values share one limit on memory.
	ctx = limit.Pool(ctx)
	if err := limit.NewMeter(ctx, limit.Items).Add(t.items); err != nil {
		return nil, err
	}
	d := &decorator{Decoration{t, make([]Value, t.Instances()), make([]int, 0, t.Instances())}, calculator{ctx: ctx, machine: expr.NewMachine(ctx)}}
	s := supply{presets: presets}
	for k := range t.Nodes {
		if n := &t.Nodes[k]; k == 0 || n.Rule == nil {
			s.fill(n.Symbol, d.Values[n.First:])
		}
	}
	err := s.check()
	switch {
	case err != nil:
	case method == Recursive:
		err = d.recursive()
	case method == OneSweep:
		err = d.oneSweep()
	default:
		err = d.topological()
	}
	if err != nil {
		return nil, err
	}
	return &d.Decoration, nil
}

// apply computes one equation of a node's rule.
func (d *decorator) apply(e *Equation, n *Node) error {
	target := d.Tree.Instance(n, e.Target)
	v, err := d.compute(e, n.Number, func(o int) Value { return d.Values[d.Tree.Instance(n, o)] })
	d.Values[target], d.Order = v, append(d.Order, target)
	return err
}

func (d *decorator) topological() error {
	g := graphOf(d.Tree.Instances(), d.Tree.Dependencies())
	order := g.sorted()
	if len(order) < len(g) {
		return &CycleError{d.Tree, g.cycle()}
	}
	for _, instance := range order {
		if e, n := d.Tree.Equation(instance); e != nil {
			if err := d.apply(e, n); err != nil {
				return err
			}
		}
	}
	return nil
}

// oneSweep computes the right attributes of each child and visits it, in the
// order of the sibling graph, and then computes the node's left attributes.
func (d *decorator) oneSweep() error {
	g := d.Tree.Grammar
	if v, err := g.OneSweep(d.ctx); err != nil {
		return err
	} else if v != nil {
		return ErrClass
	}
	sweeps, err := g.Sweeps(d.ctx)
	type visit struct{ node, done int }
	for stack := make([]visit, 1, 16); len(stack) > 0 && err == nil; {
		top := &stack[len(stack)-1]
		n := &d.Tree.Nodes[top.node]
		sweep, place := sweeps[n.Rule.Number-1], 0
		if top.done == len(sweep.Order) {
			stack = stack[:len(stack)-1]
		} else if place, top.done = sweep.Order[top.done], top.done+1; !n.Rule.Symbols[place].Terminal {
			stack = append(stack, visit{node: n.Places[place]})
		}
		for i := 0; i < len(sweep.Due[place]) && err == nil; i++ {
			err = d.apply(sweep.Due[place][i], n)
		}
	}
	return err
}

// call is the need for an occurrence within the rule of a node.
type call struct {
	node, occurrence int
	entered          bool
}

// recursive calls the functions of the root, and then any others, so that the
// whole tree is decorated. Each result is remembered, or it could take exponential time.
func (d *decorator) recursive() error {
	test, err := d.Tree.Grammar.StrongTest(d.ctx)
	if err != nil {
		return err
	}
	if test.Rule != nil {
		return ErrClass
	}
	var stack []call
	for k, n := range d.Tree.Nodes {
		for o := 0; n.Rule != nil && o < len(n.Rule.Occurrences); o++ {
			for stack = append(stack, call{k, o, false}); len(stack) > 0; {
				if stack, err = d.step(stack, test.Merged); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// step advances the innermost call. A function never looks above its node: the
// caller has computed the parameters, which the merged relations name.
func (d *decorator) step(stack []call, merged map[*Symbol]Relation) ([]call, error) {
	c, below := stack[len(stack)-1], stack[:len(stack)-1]
	n := &d.Tree.Nodes[c.node]
	r, o := n.Rule, n.Rule.Occurrences[c.occurrence]
	switch {
	case d.Values[d.Tree.Instance(n, c.occurrence)].Kind() != expr.None || o.Place == 0 && o.Kind == Right:
		return below, nil
	case c.entered:
		return below, d.apply(r.defining[c.occurrence], n)
	case o.inner():
		stack[len(stack)-1].entered = true
		for _, read := range slices.Backward(r.defining[c.occurrence].reads) {
			stack = append(stack, call{c.node, read, false})
		}
		return stack, nil
	}
	attribute := c.occurrence - r.first[o.Place]
	stack = append(stack[:len(stack)-1], call{n.Places[o.Place], attribute, false})
	for _, a := range slices.Backward(merged[r.Symbols[o.Place]]) {
		if a.To == attribute {
			stack = append(stack, call{c.node, r.first[o.Place] + a.From, false})
		}
	}
	return stack, nil
}
