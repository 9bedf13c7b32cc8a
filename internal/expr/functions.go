package expr

import (
	"fmt"
	"slices"
	"strings"
)

// Function is something that an expression can call.
type Function struct {
	Least, Most int // arguments; Most is -1 for any number
	// Call must not keep args. It returns the zero Value if their types do not fit.
	Call func(args []Value) (Value, error)
	// cheap functions do not read their arguments through.
	cheap bool
}

var builtins = map[string]Function{
	"min":   {Least: 1, Most: -1, Call: extreme(slices.MinFunc[[]Value])},
	"max":   {Least: 1, Most: -1, Call: extreme(slices.MaxFunc[[]Value])},
	"abs":   onNumber(absolute),
	"floor": onNumber(floor),
	"ceil":  onNumber(func(v Value) Value { return negate(floor(negate(v))) }),
	"even":  onNumber(parity(0)),
	"odd":   onNumber(parity(1)),
	"itos":  unary(func(v Value) Value { return String(v.Plain()) }),
	"stoi":  {Least: 1, Most: 1, Call: stoi},
	"len":   {Least: 1, Most: 1, Call: func(args []Value) (Value, error) { return length(args[0]), nil }, cheap: true},
	"count": {Least: 2, Most: 2, Call: count},
	"get":   {Least: 3, Most: 3, Call: get, cheap: true},
	"keys":  unary(keys),

	"reverse": unary(reverse),
}

// bars is |x|: a length or an absolute value.
var bars = Function{Least: 1, Most: 1, cheap: true, Call: func(args []Value) (Value, error) {
	if args[0].kind == Number {
		return absolute(args[0]), nil
	}
	return length(args[0]), nil
}}

func unary(f func(Value) Value) Function {
	return Function{Least: 1, Most: 1, Call: func(args []Value) (Value, error) { return f(args[0]), nil }}
}

func onNumber(f func(Value) Value) Function {
	return unary(func(v Value) Value {
		if v.kind != Number {
			return Value{}
		}
		return f(v)
	})
}

// extreme takes several numbers or strings, or one list or set of them.
func extreme(pick func([]Value, func(a, b Value) int) Value) func([]Value) (Value, error) {
	return func(args []Value) (Value, error) {
		if len(args) == 1 && args[0].kind >= List {
			args = args[0].Items()
		}
		if len(args) == 0 || slices.ContainsFunc(args, func(v Value) bool { return v.kind != args[0].kind || v.kind != Number && v.kind != Text }) {
			return Value{}, nil
		}
		return pick(args, Compare), nil
	}
}

func absolute(v Value) Value {
	if v.sign() < 0 {
		return negate(v)
	}
	return v
}

func parity(bit uint) func(Value) Value {
	return func(v Value) Value {
		switch {
		case !v.integer():
			return Value{}
		case v.body == nil:
			return Bool(uint(v.n&1) == bit)
		}
		return Bool(v.body.rat.Num().Bit(0) == bit)
	}
}

func length(v Value) Value {
	if v.kind <= Number {
		return Value{}
	}
	return Int(int(v.n))
}

func stoi(args []Value) (Value, error) {
	if args[0].kind != Text {
		return Value{}, nil
	}
	digits, negative := strings.CutPrefix(args[0].Plain(), "-")
	v, ok := decimal(digits)
	if !ok {
		return v, fmt.Errorf("%s is not a number", args[0].Short())
	}
	if negative {
		v = negate(v)
	}
	return v, nil
}

// count counts an element in a list, or a piece in a string, overlaps included.
func count(args []Value) (Value, error) {
	whole, part, n := args[0], args[1].flat(), 0
	switch {
	case whole.kind == List:
		for _, item := range whole.Items() {
			if Equal(item, part) {
				n++
			}
		}
	case whole.kind == Text && (part.kind == Text && part.n > 0 || part.integer()):
		n = occurrences(whole.Plain(), part.Plain())
	default:
		return Value{}, nil
	}
	return Int(n), nil
}

// occurrences counts by the method of Knuth, Morris and Pratt, which is linear however much they overlap.
func occurrences(text, piece string) (n int) {
	if len(piece) == 1 {
		return strings.Count(text, piece)
	}
	// border[k] is the length of the longest proper prefix of piece[:k] that also ends it.
	border := make([]int, len(piece)+1)
	extend := func(k int, next byte) int {
		for k > 0 && (k == len(piece) || piece[k] != next) {
			k = border[k]
		}
		if piece[k] == next {
			k++
		}
		return k
	}
	for i := 1; i < len(piece); i++ {
		border[i+1] = extend(border[i], piece[i])
	}
	for i, k := 0, 0; i < len(text); i++ {
		if k = extend(k, text[i]); k == len(piece) {
			n++
		}
	}
	return n
}

// get is get(map, key, otherwise).
func get(args []Value) (Value, error) {
	if !args[0].isMap() {
		return Value{}, nil
	}
	if i, found := args[0].find(args[1]); found {
		return args[0].body.images[i], nil
	}
	return args[2], nil
}

func keys(v Value) Value {
	if !v.isMap() {
		return Value{}
	}
	return collection(Set, v.Items(), nil)
}

func reverse(v Value) Value {
	switch v.kind {
	case Text:
		runes := []rune(v.Plain())
		slices.Reverse(runes)
		return String(string(runes))
	case List:
		items := slices.Clone(v.Items())
		slices.Reverse(items)
		return ListOf(items...)
	default:
		return Value{}
	}
}
