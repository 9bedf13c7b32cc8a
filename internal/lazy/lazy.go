// Package lazy computes a value when it is first wanted.
package lazy

import (
	"context"
	"sync"
)

// Value keeps the first result that was computed without error. An error is not
// kept, as it may come from one caller's cancellation or limits. The zero value
// is ready, and safe for concurrent use.
type Value[T any] struct {
	mu    sync.Mutex
	value T
	known bool
}

// Get returns the value, computing it if need be.
func (v *Value[T]) Get(compute func() (T, error)) (T, error) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if !v.known {
		value, err := compute()
		if err != nil {
			return value, err
		}
		v.value, v.known = value, true
	}
	return v.value, nil
}

// Func returns compute, made to run until it first succeeds.
func Func[T any](compute func(context.Context) (T, error)) func(context.Context) (T, error) {
	var v Value[T]
	return func(ctx context.Context) (T, error) {
		return v.Get(func() (T, error) { return compute(ctx) })
	}
}

// Ready returns a function that gives a value already at hand.
func Ready[T any](value T) func(context.Context) (T, error) {
	return func(context.Context) (T, error) { return value, nil }
}
