package expr

import (
	"fmt"
	"slices"
	"strings"
)

// Levels of precedence, loosest first.
const (
	levelIf = iota
	levelImplies
	levelOr
	levelAnd
	levelNot
	levelCompare
	levelAdd
	levelMultiply
	levelNegate
	levelPower
	levelAtom
)

// operator is a binary operator. Its first spelling is the one that is printed.
type operator struct {
	spellings []string
	level     int
	apply     func(m *Machine, a, b Value) (Value, error) // gives no value if the types do not fit
}

var (
	opImplies = &operator{spellings: []string{"implies", "=>", "⇒"}, level: levelImplies}
	opOr      = &operator{spellings: []string{"or", "||", "∨"}, level: levelOr}
	opAnd     = &operator{spellings: []string{"and", "&&", "&", "∧"}, level: levelAnd}
	opTimes   = &operator{[]string{"*", "×"}, levelMultiply, numeric(multiply)}
	opPower   = &operator{[]string{"^", "**"}, levelPower, raise}
	opNotIn   = &operator{[]string{"∉"}, levelCompare, negated(member)}

	operators = []*operator{
		opImplies, opOr, opAnd, opTimes, opPower, opNotIn,
		{[]string{"xor", "⊕"}, levelOr, exclusive},
		{[]string{"==", "="}, levelCompare, equal},
		{[]string{"!=", "≠", "<>"}, levelCompare, negated(equal)},
		{[]string{"<", "⊂"}, levelCompare, less(true, false)},
		{[]string{"<=", "≤", "⩽", "⊆"}, levelCompare, less(false, false)},
		{[]string{">", "⊃"}, levelCompare, less(true, true)},
		{[]string{">=", "≥", "⩾", "⊇"}, levelCompare, less(false, true)},
		{[]string{"∈", "in"}, levelCompare, member},
		{[]string{"+"}, levelAdd, either(numeric(add), concatenate)},
		{[]string{"-"}, levelAdd, either(numeric(subtract), difference)},
		{[]string{"++"}, levelAdd, concatenate},
		{[]string{"∪", "union"}, levelAdd, union},
		{[]string{"∖", `\`}, levelAdd, difference},
		{[]string{"·", "•"}, levelMultiply, either(numeric(multiply), concatenate)},
		{[]string{"/", "÷"}, levelMultiply, numeric(divide)},
		{[]string{"div"}, levelMultiply, numeric(quotient)},
		{[]string{"mod", "%"}, levelMultiply, numeric(modulo)},
		{[]string{"∩", "intersect"}, levelMultiply, intersection},
	}
)

type binary = func(m *Machine, a, b Value) (Value, error)

func numeric(f func(a, b Value) (Value, error)) binary {
	return func(m *Machine, a, b Value) (Value, error) {
		if a.kind != Number || b.kind != Number {
			return Value{}, nil
		}
		if !a.small() || !b.small() {
			if err := m.work.Add(bigCost + a.effort() + b.effort()); err != nil {
				return Value{}, err
			}
		}
		return f(a, b)
	}
}

func either(onNumbers, otherwise binary) binary {
	return func(m *Machine, a, b Value) (Value, error) {
		if a.kind == Number {
			return onNumbers(m, a, b)
		}
		return otherwise(m, a, b)
	}
}

func negated(f binary) binary {
	return func(m *Machine, a, b Value) (Value, error) {
		v, err := f(m, a, b)
		v.n = 1 - v.n
		return v, err
	}
}

func subtract(a, b Value) (Value, error) { return add(a, negate(b)) }

func exclusive(_ *Machine, a, b Value) (Value, error) {
	if a.kind != Boolean || b.kind != Boolean {
		return Value{}, nil
	}
	return Bool(a.n != b.n), nil
}

func equal(m *Machine, a, b Value) (Value, error) { return Bool(Equal(a, b)), m.read(a, b) }

// less orders numbers and strings, and sets by inclusion.
func less(strict, swapped bool) binary {
	return func(m *Machine, a, b Value) (Value, error) {
		if swapped {
			a, b = b, a
		}
		switch {
		case a.kind != b.kind:
		case a.kind == Number || a.kind == Text:
			order := Compare(a, b)
			return Bool(order < 0 || order == 0 && !strict), m.read(a, b)
		case a.kind == Set:
			return Bool(filter(a, b, false).n == 0 && (!strict || a.n < b.n)), m.search(a, b)
		}
		return Value{}, nil
	}
}

func member(m *Machine, a, b Value) (Value, error) {
	switch {
	case b.kind >= Set:
		_, found := b.find(a)
		return Bool(found), m.search(a, b)
	case b.kind == List:
		flat := a.flat()
		return Bool(slices.ContainsFunc(b.Items(), func(x Value) bool { return Equal(flat, x) })), m.read(a, b)
	case b.kind == Text && a.kind == Text:
		return Bool(strings.Contains(b.Plain(), a.Plain())), m.read(a, b)
	}
	return Value{}, nil
}

func (v Value) find(key Value) (int, bool) {
	return slices.BinarySearchFunc(v.Items(), key.flat(), Compare)
}

func (v Value) isMap() bool { return v.kind == Map || v.kind == Set && v.n == 0 }

func (v Value) isSequence() bool { return v.kind == Text || v.kind == List }

// concatenate joins strings or lists. On maps the right one wins, which is how an inner scope hides an outer one.
func concatenate(m *Machine, a, b Value) (Value, error) {
	switch {
	case a.isMap() && b.isMap():
		return union(m, a, b)
	case a.kind != b.kind || !a.isSequence():
		return Value{}, nil
	case a.n == 0:
		return b, nil
	case b.n == 0:
		return a, nil
	}
	return Value{a.kind, a.n + b.n, a.d + b.d, &body{left: a.body, right: b.body}}, nil
}

// raise also repeats a string or a list.
func raise(m *Machine, a, b Value) (Value, error) {
	times, whole := b.Int()
	switch {
	case a.kind == Number && b.kind == Number:
		return m.power(a, b)
	case !a.isSequence() || !whole || times < 0:
		return Value{}, nil
	case a.n == 0:
		return a, nil
	case times > m.most/a.size():
		return Value{}, m.tooLarge()
	case a.kind == Text:
		return String(strings.Repeat(a.Plain(), times)), m.work.Add((times + 1) * a.effort())
	}
	return ListOf(slices.Repeat(a.Items(), times)...), m.work.Add((times + 1) * a.effort())
}

func union(m *Machine, a, b Value) (Value, error) {
	switch {
	case (a.kind != Set || b.kind != Set) && (!a.isMap() || !b.isMap()):
		return Value{}, nil
	case a.n == 0:
		return b, nil
	case b.n == 0:
		return a, nil
	}
	out := body{items: make([]Value, 0, a.n+b.n)}
	if a.kind == Map {
		out.images = make([]Value, 0, a.n+b.n)
	}
	for i, j := 0, 0; i < int(a.n) || j < int(b.n); {
		order := 1
		if j == int(b.n) {
			order = -1
		} else if i < int(a.n) {
			order = Compare(a.body.items[i], b.body.items[j])
		}
		if order < 0 {
			out.take(a, i)
		} else {
			out.take(b, j)
			j++
		}
		if order <= 0 {
			i++
		}
	}
	return collection(a.kind, out.items, out.images), m.read(a, b)
}

// take appends an element of a set, or a pair of a map.
func (b *body) take(from Value, i int) {
	if b.items = append(b.items, from.body.items[i]); from.kind == Map {
		b.images = append(b.images, from.body.images[i])
	}
}

// filter keeps what a has inside b, or else what it has outside. A map counts as its keys.
func filter(a, b Value, inside bool) Value {
	var out body
	for i, item := range a.Items() {
		if _, found := b.find(item); found == inside {
			out.take(a, i)
		}
	}
	return collection(a.kind, out.items, out.images)
}

func intersection(m *Machine, a, b Value) (Value, error) {
	if a.kind < Set || b.kind < Set {
		return Value{}, nil
	}
	return filter(a, b, true), m.search(a, b)
}

func difference(m *Machine, a, b Value) (Value, error) {
	if a.kind < Set || b.kind < Set {
		return Value{}, nil
	}
	return filter(a, b, false), m.search(a, b)
}

// index looks a key up in a map, or a position, from 0, in a list or a string.
func (m *Machine) index(a, key Value) (Value, error) {
	i, whole := key.Int()
	switch {
	case a.isMap():
		if i, found := a.find(key); found {
			return a.body.images[i], m.search(key, a)
		}
		return Value{}, fmt.Errorf("the map %s has no key %s", a.Short(), key.Short())
	case !a.isSequence():
		return Value{}, fmt.Errorf("[ ] needs a map, a list or a string, but %s is %s", a.Short(), a.kind)
	case !whole || i < 0 || i >= int(a.n):
		return Value{}, fmt.Errorf("%s has no position %s (they count from 0)", a.Short(), key.Short())
	case a.kind == Text:
		return String(string([]rune(a.Plain())[i])), m.read(a, a)
	case !a.isRope():
		return a.body.items[i], nil
	}
	return a.Items()[i], m.read(a, key)
}
