// Package expr is the expression language of attribute equations, set-builder
// conditions and programs. Its values are exact (0.1 + 0.2 is 0.3) and never
// change, so they can be shared between goroutines.
package expr

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// Kind is the type of a value.
type Kind uint8

// The kinds. None is that of the zero Value, which no expression gives.
const (
	None Kind = iota
	Boolean
	Number
	Text
	List
	Set
	Map
)

func (k Kind) String() string {
	return [...]string{"no value", "a boolean", "a number", "a string", "a list", "a set", "a map"}[k]
}

// Value is a boolean, a rational or ±∞, a string, a list, a set or a map. The
// empty map is the empty set. Compare values with [Equal].
type Value struct {
	kind Kind
	// A number with no body is n/d in lowest terms, and ±∞ has d = 0. A boolean is n.
	// Anything else has n elements, and d is its size with all that they hold.
	n, d int64
	body *body
}

type body struct {
	rat    *big.Rat
	text   string
	items  []Value // sorted in a set; the sorted keys of a map
	images []Value // of a map's keys
	rope   *rope   // stands for text or items
}

// rope is a concatenation that is written out when first read. It keeps a
// string or a list that grows by one piece at each node of a tree linear.
type rope struct {
	left, right *body
	once        sync.Once
	flat        body
}

func (b *body) flat() *body {
	r := b.rope
	if r == nil {
		return b
	}
	r.once.Do(func() {
		var text strings.Builder
		for stack := []*body{b}; len(stack) > 0; {
			top := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; top.rope != nil {
				stack = append(stack, top.rope.right, top.rope.left)
				continue
			}
			text.WriteString(top.text)
			r.flat.items = append(r.flat.items, top.items...)
		}
		r.flat.text = text.String()
	})
	return &r.flat
}

// Bool returns a boolean.
func Bool(b bool) Value {
	if b {
		return Value{kind: Boolean, n: 1}
	}
	return Value{kind: Boolean}
}

// Int returns an integer.
func Int(n int) Value { return Value{kind: Number, n: int64(n), d: 1} }

// String returns a string.
func String(s string) Value {
	n := int64(utf8.RuneCountInString(s))
	return Value{Text, n, n, &body{text: s}}
}

// ListOf returns a list. It keeps the slice.
func ListOf(items ...Value) Value { return collection(List, items, nil) }

// SetOf returns a set. It keeps the slice, and sorts it.
func SetOf(items ...Value) Value {
	slices.SortFunc(items, Compare)
	return collection(Set, slices.CompactFunc(items, Equal), nil)
}

func collection(kind Kind, items, images []Value) Value {
	if kind == Map && len(items) == 0 {
		kind = Set
	}
	v := Value{kind, int64(len(items)), 0, &body{items: items, images: images}}
	for _, part := range [][]Value{items, images} {
		for _, item := range part {
			v.d += int64(max(1, item.size()))
			if item.kind >= List {
				v.d++
			}
		}
	}
	return v
}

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

// Kind returns the type of v.
func (v Value) Kind() Kind { return v.kind }

// Bool returns the boolean that v is, if it is one.
func (v Value) Bool() (b, ok bool) { return v.kind == Boolean && v.n != 0, v.kind == Boolean }

// Int returns the integer that v is, if it is one that fits an int.
func (v Value) Int() (int, bool) {
	return int(v.n), v.kind == Number && v.body == nil && v.d == 1 && int64(int(v.n)) == v.n
}

// Items returns the elements of a list or set, or the keys of a map. The caller must not change them.
func (v Value) Items() []Value {
	if v.kind < List {
		return nil
	}
	return v.body.flat().items
}

// Plain is String, but gives a string as it is, without quotes.
func (v Value) Plain() string {
	if v.kind == Text {
		return v.body.flat().text
	}
	return v.String()
}

// String returns an expression whose value is v.
func (v Value) String() string {
	var b strings.Builder
	v.write(&b)
	return b.String()
}

// Short returns v in a few characters, for a message.
func (v Value) Short() string {
	const most = 60
	if s := []rune(v.String()); len(s) > most {
		return string(s[:most]) + "…"
	}
	return v.String()
}

var escapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)

func (v Value) write(b *strings.Builder) {
	switch v.kind {
	case None:
		b.WriteString("?")
	case Boolean:
		b.WriteString(strconv.FormatBool(v.n != 0))
	case Number:
		b.WriteString(v.numeral())
	case Text:
		b.WriteString(`"` + escapes.Replace(v.Plain()) + `"`)
	default:
		brackets := "{}"
		if v.kind == List {
			brackets = "[]"
		}
		b.WriteByte(brackets[0])
		for i, item := range v.Items() {
			if i > 0 {
				b.WriteString(", ")
			}
			if item.write(b); v.kind == Map {
				b.WriteString(": ")
				v.body.images[i].write(b)
			}
		}
		b.WriteByte(brackets[1])
	}
}

// Equal reports whether two values are the same.
func Equal(a, b Value) bool {
	return a.kind == b.kind && a.n == b.n && a.d == b.d && (a.body == b.body || Compare(a, b) == 0)
}

// Compare orders all values: by kind, then numbers by size and the rest as in a dictionary.
func Compare(a, b Value) int {
	switch {
	case a.kind != b.kind:
		return cmp.Compare(a.kind, b.kind)
	case a.kind < Number:
		return cmp.Compare(a.n, b.n)
	case a.kind == Number:
		return compareNumbers(a, b)
	case a.body == b.body:
		return 0
	case a.kind == Text:
		return strings.Compare(a.Plain(), b.Plain())
	}
	if order := slices.CompareFunc(a.Items(), b.Items(), Compare); order != 0 {
		return order
	}
	return slices.CompareFunc(a.body.images, b.body.images, Compare)
}
