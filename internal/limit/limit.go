// Package limit bounds every construction that can explode. Limits count work,
// never seconds, so that a result does not depend on the machine. They travel
// in the context, which also carries cancellation.
package limit

import (
	"context"
	"errors"
	"fmt"
)

// Kind names one limit.
type Kind int

// The limits.
const (
	FileSize Kind = iota
	Aliases
	Nesting
	Power
	States
	Items
	Strings
	Work
	Search
	ValueSize
	kinds
)

// Info describes a limit to users.
type Info struct {
	Name    string
	Counts  string
	Default int
}

var table = [kinds]Info{
	FileSize:  {"file-size", "bytes in one file", 4 << 20},
	Aliases:   {"aliases", "values reached through YAML aliases", 10_000},
	Nesting:   {"nesting", "levels of brackets or operators", 1000},
	Power:     {"power", "symbols once powers are written out", 2_000_000},
	States:    {"states", "states in one automaton", 1_500_000},
	Items:     {"items", "arcs, items, rules or nodes in one construction", 12_000_000},
	Strings:   {"strings", "listed strings", 100_000},
	Work:      {"work", "elementary steps in one construction", 400_000_000},
	Search:    {"search", "steps in one search that cannot be exhaustive", 4_000_000},
	ValueSize: {"value-size", "digits, characters or elements in one value", 200_000},
}

// All lists the limits, indexed by Kind.
func All() []Info { return table[:] }

type key struct{}

// With returns a context in which one limit has another value.
func With(ctx context.Context, k Kind, n int) context.Context {
	values := valuesOf(ctx)
	values[k] = n
	return context.WithValue(ctx, key{}, values)
}

// Of returns the value of a limit.
func Of(ctx context.Context, k Kind) int { return valuesOf(ctx)[k] }

func valuesOf(ctx context.Context) [kinds]int {
	values, ok := ctx.Value(key{}).([kinds]int)
	if !ok {
		for k, info := range table {
			values[k] = info.Default
		}
	}
	return values
}

// ErrReached matches every [Error].
var ErrReached = errors.New("a limit was reached")

// Error says which limit was passed, and how to raise it.
type Error struct {
	Kind Kind
	Max  int
}

func (e *Error) Error() string {
	info := table[e.Kind]
	return fmt.Sprintf("limit reached: more than %d %s; raise it with --limit %s=%d", e.Max, info.Counts, info.Name, int64(e.Max)*10)
}

// Unwrap makes the error match [ErrReached].
func (e *Error) Unwrap() error { return ErrReached }

// Reached reports whether err comes from a limit.
func Reached(err error) bool { return errors.Is(err, ErrReached) }

// Check fails if n is past a limit.
func Check(ctx context.Context, k Kind, n int) error {
	if most := Of(ctx, k); n > most {
		return &Error{k, most}
	}
	return nil
}

// pollEvery is how many units pass between two looks at the context.
const pollEvery = 1 << 12

// Meter counts one construction's use of one limit.
type Meter struct {
	ctx             context.Context
	kind            Kind
	used, next, max int
	pool            *[kinds]int // what all the meters of a Pool have counted
	pooled          int         // this meter's part of that
}

type poolKey struct{}

// Pool returns a context whose meters count together. A construction that runs
// any number of others uses it, so that the limits bound it as a whole. It is for one goroutine.
func Pool(ctx context.Context) context.Context {
	if ctx.Value(poolKey{}) != nil {
		return ctx
	}
	return context.WithValue(ctx, poolKey{}, new([kinds]int))
}

// NewMeter starts a count at zero.
func NewMeter(ctx context.Context, k Kind) *Meter {
	pool, _ := ctx.Value(poolKey{}).(*[kinds]int)
	return &Meter{ctx: ctx, kind: k, max: Of(ctx, k), pool: pool}
}

// Trial returns a meter for an attempt that is given up early. It is in no pool.
func Trial(ctx context.Context, k Kind, most int) *Meter {
	return &Meter{ctx: ctx, kind: k, max: min(most, Of(ctx, k))}
}

// Add counts n more units. It fails past the limit or once the context is
// cancelled, and is cheap enough for an inner loop.
func (m *Meter) Add(n int) error {
	m.used += n
	if m.used < m.next {
		return nil
	}
	return m.poll()
}

// Used returns the count so far.
func (m *Meter) Used() int { return m.used }

func (m *Meter) poll() error {
	total := m.used
	if m.pool != nil {
		m.pool[m.kind] += m.used - m.pooled
		total, m.pooled = m.pool[m.kind], m.used
	}
	if total > m.max {
		return &Error{m.kind, m.max}
	}
	if err := m.ctx.Err(); err != nil {
		return err
	}
	m.next = min(m.used+pollEvery, m.max)
	return nil
}
