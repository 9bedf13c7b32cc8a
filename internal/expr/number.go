package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
)

var (
	errZero      = errors.New("division by zero")
	errUndefined = errors.New("this operation on ∞ has no value")
)

func infinity(sign int) Value { return Value{kind: Number, n: int64(sign)} }

// Rat returns a rational. It keeps r.
func Rat(r *big.Rat) Value {
	if r.Num().IsInt64() && r.Denom().IsInt64() {
		return Value{kind: Number, n: r.Num().Int64(), d: r.Denom().Int64()}
	}
	return Value{kind: Number, body: &body{rat: r}}
}

// Rat returns the rational that v is, or nil. The caller must not change it.
func (v Value) Rat() *big.Rat {
	switch {
	case v.kind != Number || v.infinite():
		return nil
	case v.body != nil:
		return v.body.rat
	}
	return big.NewRat(v.n, v.d)
}

func (v Value) infinite() bool { return v.kind == Number && v.body == nil && v.d == 0 }

// small numbers can be multiplied crosswise, and the products added, without overflow.
func (v Value) small() bool {
	return v.kind == Number && v.d > 0 && v.d <= math.MaxInt32 && v.n <= math.MaxInt32 && v.n >= -math.MaxInt32
}

func (v Value) integer() bool {
	return v.kind == Number && (v.d == 1 || v.body != nil && v.body.rat.IsInt())
}

func (v Value) sign() int {
	if v.body != nil {
		return v.body.rat.Sign()
	}
	return cmp.Compare(v.n, 0)
}

// fraction reduces n/d, where d is not zero.
func fraction(n, d int64) Value {
	if d < 0 {
		n, d = -n, -d
	}
	if d != 1 {
		a, b := max(n, -n), d
		for b != 0 {
			a, b = b, a%b
		}
		n, d = n/a, d/a
	}
	return Value{kind: Number, n: n, d: d}
}

// numeral writes a decimal where that is exact, and else a fraction.
func (v Value) numeral() string {
	switch {
	case v.infinite() && v.n > 0:
		return "∞"
	case v.infinite():
		return "-∞"
	case v.d == 1:
		return strconv.FormatInt(v.n, 10)
	}
	r := v.Rat()
	if digits, exact := r.FloatPrec(); exact {
		return r.FloatString(digits)
	}
	return r.RatString()
}

func compareNumbers(a, b Value) int {
	switch {
	case a.small() && b.small():
		return cmp.Compare(a.n*b.d, b.n*a.d)
	case a.infinite() && b.infinite():
		return cmp.Compare(a.n, b.n)
	case a.infinite():
		return int(a.n)
	case b.infinite():
		return -int(b.n)
	}
	return a.Rat().Cmp(b.Rat())
}

func negate(v Value) Value {
	if v.small() || v.infinite() {
		v.n = -v.n
		return v
	}
	return Rat(new(big.Rat).Neg(v.Rat()))
}

func add(a, b Value) (Value, error) {
	switch {
	case a.small() && b.small():
		return fraction(a.n*b.d+b.n*a.d, a.d*b.d), nil
	case a.infinite() && b.infinite() && a.n != b.n:
		return Value{}, errUndefined
	case a.infinite():
		return a, nil
	case b.infinite():
		return b, nil
	}
	return Rat(new(big.Rat).Add(a.Rat(), b.Rat())), nil
}

func multiply(a, b Value) (Value, error) {
	switch {
	case a.small() && b.small():
		return fraction(a.n*b.n, a.d*b.d), nil
	case !a.infinite() && !b.infinite():
		return Rat(new(big.Rat).Mul(a.Rat(), b.Rat())), nil
	case a.sign() == 0 || b.sign() == 0:
		return Value{}, errUndefined
	}
	return infinity(a.sign() * b.sign()), nil
}

func divide(a, b Value) (Value, error) {
	switch {
	case b.sign() == 0:
		return Value{}, errZero
	case b.infinite():
		return multiply(a, Int(0))
	case b.body == nil && b.n != math.MinInt64:
		return multiply(a, fraction(b.d, b.n))
	}
	return multiply(a, Rat(new(big.Rat).Inv(b.Rat())))
}

func floor(v Value) Value {
	switch {
	case v.infinite() || v.integer():
		return v
	case v.body == nil && v.n < 0:
		return fraction(v.n/v.d-1, 1)
	case v.body == nil:
		return fraction(v.n/v.d, 1)
	}
	return Rat(new(big.Rat).SetInt(new(big.Int).Div(v.body.rat.Num(), v.body.rat.Denom())))
}

func quotient(a, b Value) (Value, error) {
	q, err := divide(a, b)
	if err != nil {
		return q, err
	}
	return floor(q), nil
}

// modulo has the sign of b, as in mathematics: -1 mod 3 is 2.
func modulo(a, b Value) (Value, error) {
	if a.d == 1 && b.d == 1 && a.n >= 0 && b.n > 0 {
		return fraction(a.n%b.n, 1), nil
	}
	q, err := quotient(a, b)
	if err == nil {
		q, err = multiply(q, b)
	}
	if err != nil {
		return q, err
	}
	return add(a, negate(q))
}

// power checks the size of the result before it computes it.
func (m *Machine) power(a, b Value) (Value, error) {
	switch {
	case !b.integer():
		return Value{}, fmt.Errorf("the exponent %s is not an integer, so the power has no exact value", b.Short())
	case b.sign() < 0:
		inverse, err := divide(Int(1), a)
		if err != nil {
			return inverse, err
		}
		return m.power(inverse, negate(b))
	case b.sign() == 0:
		return Int(1), nil
	case a.body == nil && a.d <= 1 && a.n >= -1 && a.n <= 1: // 0, ±1, ±∞
		if b.Rat().Num().Bit(0) == 0 {
			a.n *= a.n
		}
		return a, nil
	case !b.small():
		return Value{}, m.tooLarge()
	}
	result, left := Int(1), b.n
	for ; left > 0 && result.small() && a.small(); left-- {
		result = fraction(result.n*a.n, result.d*a.d)
	}
	if left == 0 {
		return result, nil
	}
	r, exponent := a.Rat(), big.NewInt(b.n)
	if bits := int64(r.Num().BitLen() + r.Denom().BitLen() - 2); bits*b.n*3/10 > int64(m.most) {
		return Value{}, m.tooLarge()
	}
	return Rat(new(big.Rat).SetFrac(new(big.Int).Exp(r.Num(), exponent, nil), new(big.Int).Exp(r.Denom(), exponent, nil))), nil
}
