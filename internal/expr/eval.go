package expr

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
)

// Machine evaluates expressions. All its evaluations together count against
// limit.Work, and each value against limit.ValueSize. It is for one goroutine.
type Machine struct {
	work  *limit.Meter
	most  int
	stack []Value // arguments of the calls under way
}

// NewMachine returns a machine with the context's limits. Keep it for a loop:
// small numbers and booleans are then computed without allocation.
func NewMachine(ctx context.Context) *Machine {
	return &Machine{work: limit.NewMeter(ctx, limit.Work), most: limit.Of(ctx, limit.ValueSize)}
}

// Eval computes e, given the values of its Variables in their order.
func (m *Machine) Eval(e *Expr, values []Value) (Value, error) {
	m.stack = m.stack[:0]
	return m.eval(e.root, values)
}

// Holds computes a condition.
func (m *Machine) Holds(e *Expr, values []Value) (bool, error) {
	m.stack = m.stack[:0]
	return m.holds(e.root, values)
}

func (m *Machine) tooLarge() error { return &limit.Error{Kind: limit.ValueSize, Max: m.most} }

// read counts the work of going through two values.
func (m *Machine) read(a, b Value) error { return m.work.Add(a.size() + b.size()) }

// made checks a new value. Reducing a large fraction takes quadratic time.
func (m *Machine) made(v Value) error {
	size := v.size()
	if size > m.most {
		return m.tooLarge()
	}
	if v.kind == Number && v.body != nil {
		return m.work.Add(size + (size/100)*(size/100))
	}
	return m.work.Add(1)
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
			return v, m.made(v)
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
	v, err := m.combine(n, m.stack[base:])
	if m.stack = m.stack[:base]; err != nil {
		return v, err
	}
	return v, m.made(v)
}

func (m *Machine) combine(n *node, args []Value) (Value, error) {
	switch n.form {
	case negation:
		if args[0].kind != Number {
			return Value{}, misfit("-", args...)
		}
		return negate(args[0]), nil
	case subscript:
		return m.index(args[0], args[1])
	case list:
		return ListOf(slices.Clone(args)...), nil
	case set:
		return SetOf(slices.Clone(args)...), nil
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
	for i := 0; i < len(args) && !n.function.cheap; i++ {
		if err := m.work.Add(args[i].size()); err != nil {
			return Value{}, err
		}
	}
	v, err := n.function.Call(args)
	if err == nil && v.kind == None {
		err = misfit(n.name, args...)
	}
	return v, err
}
