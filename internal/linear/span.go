// Package linear holds spaces of integer vectors, in exact arithmetic.
package linear

import "math/big"

// Vector is a point of a space.
type Vector []big.Int

// Span is a linear space, as rows of which each is zero at the pivots of those before it.
type Span []Vector

// Holds reports whether v is in the space. It reduces v, which can then be appended as a row.
func (s Span) Holds(v Vector) bool {
	var factor, product, divisor big.Int
	for _, row := range s {
		pivot := row.pivot()
		if factor.Set(&v[pivot]).Sign() == 0 {
			continue
		}
		for i := range v {
			v[i].Sub(v[i].Mul(&v[i], &row[pivot]), product.Mul(&row[i], &factor))
		}
	}
	if v.pivot() == -1 {
		return true
	}
	// Without this the numbers would double in length with each row.
	for i := range v {
		divisor.GCD(nil, nil, &divisor, &v[i])
	}
	for i := range v {
		v[i].Quo(&v[i], &divisor)
	}
	return false
}

func (v Vector) pivot() int {
	for i := range v {
		if v[i].Sign() != 0 {
			return i
		}
	}
	return -1
}
