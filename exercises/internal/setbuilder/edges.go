package setbuilder

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/wordset"
)

const (
	// leastNumber is the smallest number whose effect may not show among the short strings.
	leastNumber = 3
	// longestEdge bounds one string near a number, and symbolsOnEdges all of them.
	longestEdge, symbolsOnEdges = 25_000, 120_000
	// mostEdges bounds their number, and perCase how many stand for one outcome of the tests.
	mostEdges, perCase = 400, 3
	// stepsOnEdges bounds the search for them, which looks along so many random lines.
	stepsOnEdges, randomLines = 4_000_000, 400
)

// Numbers returns, in order, the numbers written in l that are too large for short strings to show their effect.
func (l *Language) Numbers() []int {
	return slices.DeleteFunc(ordered(slices.Clone(l.numbers)), func(n int) bool { return n < leastNumber })
}

func ordered(numbers []int) []int {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// edges looks at points, which give each variable a value. With a subject, the variables are the lengths of a run of each terminal.
type edges struct {
	*solver
	shortest int
	// near holds the numbers and their neighbours, and far is past any change in the condition.
	near []int
	far  int
	seen map[string]int
	// cases have a new outcome of the tests, and others a variable at a new value of near.
	cases, others []point
}

type point struct{ values, word []int }

// Edges returns strings of more than shortest symbols, in the language or just outside it: those on
// both sides of where a test of the condition changes, and those with an exponent next to one of some numbers.
func (l *Language) Edges(ctx context.Context, source *rand.Rand, shortest int, numbers []int) ([]automata.Word, error) {
	ctx = limit.With(ctx, limit.Work, min(limit.Of(ctx, limit.Work), stepsOnEdges))
	e := &edges{solver: l.solver(ctx, limit.NewMeter(ctx, limit.Work)), shortest: shortest, seen: map[string]int{}}
	if l.Subject != "" {
		e.values = make([]int, len(l.Alphabet))
	}
	if len(numbers) == 0 || len(e.values) == 0 {
		return nil, nil
	}
	for _, n := range numbers {
		e.near = append(e.near, n-1, n, n+1)
	}
	largest := slices.Max(numbers)
	e.near, e.far = ordered(e.near), longestEdge
	if l.Subject != "" {
		// Each test reads the whole string, so a line must be short.
		e.far = min(e.far, 4*largest+shortest)
	}
	e.fixedLines(numbers)
	for i := 0; i < randomLines && len(e.values) > 1 && e.err == nil; i++ {
		e.drawPoint(source, largest)
		e.line(source.IntN(len(e.values)))
	}
	return e.words(), ctx.Err()
}

// fixedLines holds one variable at a number or a part of it, and the others at the same value or a small one.
func (e *edges) fixedLines(numbers []int) {
	pins := slices.Clone(e.near)
	for _, n := range numbers {
		for _, parts := range append([]int{2, 3}, numbers...) {
			if !slices.Contains(pins, n/parts) {
				pins = append(pins, n/parts)
			}
		}
	}
	for _, pin := range pins {
		for pinned := range e.values {
			for _, rest := range []int{0, 1, pin} {
				for free := 0; free < len(e.values) && e.err == nil; free++ {
					for i := range e.values {
						e.values[i] = rest
					}
					if e.values[pinned] = pin; free != pinned || len(e.values) == 1 {
						e.line(free)
					}
				}
			}
		}
	}
}

// drawPoint draws some variables of a known case anew, or all, so that tests that are seldom met can be met together.
func (e *edges) drawPoint(source *rand.Rand, largest int) {
	slots := source.Perm(len(e.values))
	if len(e.cases) > 0 && source.IntN(2) == 0 {
		copy(e.values, e.cases[source.IntN(len(e.cases))].values)
		slots = slots[:1]
	}
	for _, slot := range slots {
		e.values[slot] = []int{source.IntN(3), e.near[source.IntN(len(e.near))], source.IntN(2*largest + 2), e.values[slots[0]]}[source.IntN(4)]
	}
}

// line moves one variable through the values near the numbers and near the other
// variables. Between two of these it finds, by halving, where each test changes.
func (e *edges) line(free int) {
	stops := append([]int{0, 1, 2, e.shortest + 1, e.far}, e.near...)
	for _, v := range e.values {
		stops = append(stops, max(v-1, 0), v, v+1)
	}
	at := func(v int) []expr.Sign {
		e.values[free] = v
		return e.signs()
	}
	var before []expr.Sign
	stops = ordered(stops)
	for i, stop := range stops {
		signs := at(stop)
		if stop < e.far {
			e.keep(signs)
		}
		for test := 0; test < len(before) && e.err == nil; test++ {
			low, high := stops[i-1], stop
			if before[test] == signs[test] || low+1 == high {
				continue
			}
			for low+1 < high {
				if middle := (low + high) / 2; at(middle)[test] == before[test] {
					low = middle
				} else {
					high = middle
				}
			}
			for v := low; v <= high+1; v++ {
				e.keep(at(v))
			}
		}
		before = signs
	}
}

func (e *edges) signs() []expr.Sign {
	var subject []int
	if e.Subject != "" {
		subject = e.spelt()
	}
	if e.spend(10*evalCost + len(subject)/4); e.Condition == nil {
		return nil
	}
	return e.machine.Signs(nil, e.Condition, e.argumentsFor(subject))
}

// spelt returns the string of the present point, or an empty one if it has none.
func (e *edges) spelt() (word []int) {
	if e.Subject == "" {
		word, _ = e.spell(nil, e.Pattern, longestEdge)
		return word
	}
	for symbol, n := range e.values {
		word = append(word, slices.Repeat([]int{symbol}, n)...)
	}
	return word
}

// keep notes the present point if it shows something new, and its string is long enough.
func (e *edges) keep(signs []expr.Sign) {
	outcome := make([]byte, len(signs))
	for i, sign := range signs {
		outcome[i] = byte(sign)
	}
	list, key := &e.cases, string(outcome)
	for slot := 0; e.seen[key] >= perCase; slot++ {
		if slot == len(e.values) {
			return
		}
		if _, near := slices.BinarySearch(e.near, e.values[slot]); near {
			list, key = &e.others, fmt.Sprint(string(outcome), slot, e.values[slot])
		}
	}
	if name := fmt.Sprint(e.values); e.seen[name] == 0 {
		e.seen[name]++
		if word := e.spelt(); len(word) > e.shortest && e.err == nil {
			e.seen[key]++
			*list = append(*list, point{slices.Clone(e.values), word})
		}
	}
}

func (e *edges) words() (words []automata.Word) {
	symbols := 0
	for _, p := range slices.Concat(e.cases, e.others) {
		if len(words) < mostEdges && symbols+len(p.word) <= symbolsOnEdges {
			words, symbols = append(words, wordset.Spell(p.word, e.Alphabet)), symbols+len(p.word)
		}
	}
	return words
}
