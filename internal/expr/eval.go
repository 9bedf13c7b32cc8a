package expr

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
)

// Machine evaluates expressions. All its evaluations together count against
// limit.Work, the memory of their results against limit.Items, and each value
// against limit.ValueSize. It is for one goroutine.
type Machine struct {
	work, kept *limit.Meter
	most       int
	stack      []Value // arguments of the calls under way
	fresh      int     // bytes that the present evaluation has made
}

// NewMachine returns a machine with the context's limits. Keep it for a loop:
// small numbers and booleans are then computed without allocation.
func NewMachine(ctx context.Context) *Machine {
	return &Machine{work: limit.NewMeter(ctx, limit.Work), kept: limit.NewMeter(ctx, limit.Items), most: limit.Of(ctx, limit.ValueSize)}
}

// Eval computes e, given the values of its Variables in their order.
func (m *Machine) Eval(e *Expr, values []Value) (Value, error) {
	m.stack, m.fresh = m.stack[:0], 0
	v, err := m.eval(e.root, values)
	if err == nil && v.body != nil {
		// The caller may keep the result, and that may hold all that was made for it.
		err = m.kept.Add(m.fresh / itemBytes)
	}
	return v, err
}

// Holds computes a condition.
func (m *Machine) Holds(e *Expr, values []Value) (bool, error) {
	m.stack = m.stack[:0]
	return m.holds(e.root, values)
}

func (m *Machine) holds(n *node, values []Value) (bool, error) {
	v, err := m.eval(n, values)
	if err == nil && v.kind != Boolean {
		err = fmt.Errorf("true or false is needed, but %s is %s", v.Short(), v.kind)
	}
	return v.n != 0, err
}

func (m *Machine) eval(n *node, values []Value) (Value, error) {
	switch n.form {
	case constant:
		return n.value, nil
	case variable:
		return values[n.slot], nil
	case not:
		b, err := m.holds(n.subs[0], values)
		return Bool(!b), err
	case choice:
		b, err := m.holds(n.subs[0], values)
		if err != nil {
			return Value{}, err
		}
		if b {
			return m.eval(n.subs[1], values)
		}
		return m.eval(n.subs[2], values)
	case infix:
		if n.ops[0].apply == nil {
			return m.logical(n, values)
		}
		return m.infix(n, values)
	default:
		return m.strict(n, values)
	}
}

// logical reads its right side only if the left one does not decide.
func (m *Machine) logical(n *node, values []Value) (Value, error) {
	b, err := m.holds(n.subs[0], values)
	if err == nil {
		err = m.work.Add(operationCost)
	}
	if err != nil || b == (n.ops[0] == opOr) {
		return Bool(n.ops[0] != opAnd), err
	}
	b, err = m.holds(n.subs[1], values)
	return Bool(b), err
}

func (m *Machine) infix(n *node, values []Value) (Value, error) {
	a, err := m.eval(n.subs[0], values)
	if err != nil {
		return a, err
	}
	for i := 0; ; i++ {
		b, err := m.eval(n.subs[i+1], values)
		if err != nil {
			return b, err
		}
		v, err := n.ops[i].apply(m, a, b)
		switch {
		case err != nil:
			return v, err
		case v.kind == None:
			return v, misfit(n.ops[i].spellings[0], a, b)
		case i == len(n.ops)-1 || v.n == 0:
			return v, m.made(v, a, b)
		}
		a = b
	}
}

func misfit(name string, args ...Value) error {
	parts := make([]string, len(args))
	for i, v := range args {
		parts[i] = fmt.Sprintf("%s (%s)", v.kind, v.Short())
	}
	return fmt.Errorf("%s cannot take %s", name, strings.Join(parts, " and "))
}

// strict computes a node that needs all its operands.
func (m *Machine) strict(n *node, values []Value) (Value, error) {
	base := len(m.stack)
	for _, sub := range n.subs {
		v, err := m.eval(sub, values)
		if err != nil {
			return v, err
		}
		m.stack = append(m.stack, v)
	}
	args := m.stack[base:]
	v, err := m.combine(n, args)
	if m.stack = m.stack[:base]; err != nil {
		return v, err
	}
	if n.form == subscript && args[0].kind != Text || n.form == call && n.function.cheap && v.kind != Number {
		// It is a part of an operand, and takes no new memory.
		return v, m.made(v, v)
	}
	return v, m.made(v, args...)
}

func (m *Machine) combine(n *node, args []Value) (Value, error) {
	if n.form == list || n.form == set || n.form == mapping {
		if err := m.flatten(args); err != nil {
			return Value{}, err
		}
	}
	switch n.form {
	case negation:
		if args[0].kind != Number {
			return Value{}, misfit("-", args...)
		}
		return negate(args[0]), nil
	case subscript:
		return m.index(args[0], args[1])
	case list:
		return ListOf(slices.Clone(args)...), m.work.Add(elementCost * len(args))
	case set:
		v := SetOf(slices.Clone(args)...)
		return v, m.search(ListOf(args...), v)
	case mapping:
		return m.MapOf(args)
	default:
		return m.call(n, args)
	}
}

// MapOf returns the map of keys and images that alternate. Of two equal keys the later wins.
func (m *Machine) MapOf(pairs []Value) (v Value, err error) {
	v = SetOf()
	for i := 0; i < len(pairs) && err == nil; i += 2 {
		v, err = union(m, v, collection(Map, []Value{pairs[i]}, []Value{pairs[i+1]}))
	}
	return v, err
}

func (m *Machine) call(n *node, args []Value) (Value, error) {
	if n.function.Call == nil {
		return Value{}, fmt.Errorf("the function %s has no definition", n.name)
	}
	for i, arg := range args {
		// Of the arguments of a cheap function, only the key of get is read.
		if n.function.cheap && i != 1 {
			continue
		}
		if err := m.work.Add(arg.effort()); err != nil {
			return Value{}, err
		}
	}
	v, err := n.function.Call(args)
	if err == nil && v.kind == None {
		err = misfit(n.name, args...)
	}
	return v, err
}
