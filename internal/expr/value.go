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
	// A rope has left and right in place of text or items. It keeps a string or a list that grows
	// by one piece at each node of a tree linear. No collection holds one, so comparing is cheap.
	left, right *body
}

func (v Value) isRope() bool { return v.body != nil && v.body.left != nil }

// flat writes a rope out. The result is not kept, or a tree would keep one for each node.
func (v Value) flat() Value {
	if !v.isRope() {
		return v
	}
	var text strings.Builder
	var items []Value
	if v.kind == List {
		items = make([]Value, 0, v.n)
	}
	for stack := []*body{v.body}; len(stack) > 0; {
		top := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; top.left != nil {
			stack = append(stack, top.right, top.left)
			continue
		}
		text.WriteString(top.text)
		items = append(items, top.items...)
	}
	v.body = &body{text: text.String(), items: items}
	return v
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
		for i, item := range part {
			if item.isRope() {
				part[i] = item.flat()
			}
			v.d += int64(max(1, item.size()))
			if item.kind >= List {
				v.d++
			}
		}
	}
	return v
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
	return v.flat().body.items
}

// Plain is String, but gives a string as it is, without quotes.
func (v Value) Plain() string {
	if v.kind == Text {
		return v.flat().body.text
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
	s := []rune(v.String())
	if len(s) > most {
		s = append(s[:most], '…')
	}
	return string(s)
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
