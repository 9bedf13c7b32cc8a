package expr

import (
	"math/bits"

	"github.com/flc-workbench/flc/internal/limit"
)

// What things cost in steps of limit.Work, so that a step takes about the same time whatever is computed.
const (
	operationCost = 5
	elementCost   = 6  // to go through an element of a collection, or a piece of a rope
	bodyCost      = 16 // to make a value that has a body
	bigCost       = 40 // to start on a number that does not fit a word
)

// What values take in memory, which counts as one of limit.Items for every itemBytes.
const (
	itemBytes  = 24
	valueBytes = 32
	bodyBytes  = 96
)

// size counts digits, characters and elements, for limit.ValueSize.
func (v Value) size() int {
	switch {
	case v.kind > Number:
		return int(v.d)
	case v.body != nil:
		return (v.body.rat.Num().BitLen() + v.body.rat.Denom().BitLen()) * 3 / 10
	}
	return 1
}

// effort is the work of going through v. Reducing a large fraction takes quadratic time.
func (v Value) effort() int {
	size := v.size()
	switch {
	case v.body == nil || v.kind == Text && !v.isRope():
		return size
	case v.kind == Number:
		return bigCost + size + (size/80)*(size/80)
	}
	return elementCost * size
}

// bytes is the memory of a body, without what it shares with other values.
func (b *body) bytes() int {
	n := bodyBytes + len(b.text) + valueBytes*(cap(b.items)+cap(b.images))
	if b.rat != nil {
		n += (b.rat.Num().BitLen() + b.rat.Denom().BitLen()) / 8
	}
	return n
}

func (m *Machine) tooLarge() error { return &limit.Error{Kind: limit.ValueSize, Max: m.most} }

// read counts the work of going through two values.
func (m *Machine) read(a, b Value) error { return m.work.Add(a.effort() + b.effort()) }

// made checks the result of an operation, and counts its memory unless it is one of the operands.
func (m *Machine) made(v Value, operands ...Value) error {
	if v.body == nil {
		return m.work.Add(operationCost)
	}
	if v.size() > m.most {
		return m.tooLarge()
	}
	for _, operand := range operands {
		if v.body == operand.body {
			return m.work.Add(operationCost)
		}
	}
	if m.fresh += v.body.bytes(); v.kind == Number {
		return m.work.Add(v.effort())
	}
	return m.work.Add(bodyCost)
}

// flatten writes out the ropes among some values, which a collection is about to hold.
func (m *Machine) flatten(values []Value) error {
	for i, v := range values {
		if v.isRope() {
			values[i] = v.flat()
			m.fresh += values[i].body.bytes()
			if err := m.work.Add(v.effort()); err != nil {
				return err
			}
		}
	}
	return nil
}

// search counts the work of looking for a value, or for each of its elements, in a set or a map.
func (m *Machine) search(sought, in Value) error {
	return m.work.Add(sought.effort() * (1 + bits.Len64(uint64(in.n))))
}
