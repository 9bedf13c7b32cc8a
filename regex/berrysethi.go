package regex

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// errBoolean is why the methods that number letters refuse an extended expression.
var errBoolean = errors.New("the method is not defined for an expression with & or ~")

// Marking numbers the letters of an expression, or the arcs of an automaton,
// and says which may follow which. Position p is shown as its letter with the
// subscript p+1. The position len(Letters) is the end marker ⊣.
type Marking struct {
	Alphabet  []string
	Letters   []string // the terminal at each position
	Initials  []int
	Followers [][]int
	// Expr is the marked expression with Σ and its powers written out, so that its
	// letters are the positions in order. It is nil for an automaton.
	Expr *Expr
}

// Mark numbers the letters of an expression without & and ~.
func Mark(ctx context.Context, e *Expr, alphabet []string) (*Marking, error) {
	if e.Uses(Intersect, Complement) {
		return nil, errBoolean
	}
	return mark(e, alphabet, limit.NewMeter(ctx, limit.Items))
}

func mark(e *Expr, alphabet []string, items *limit.Meter) (*Marking, error) {
	alphabet = notation.Alphabet(alphabet, e.Symbols())
	m := marker{&Marking{Alphabet: alphabet, Expr: e.unroll(alphabet)}, items}
	whole, err := m.ends(m.Expr)
	if err != nil {
		return nil, err
	}
	end := []int{len(m.Letters)}
	if m.Initials = whole.first; whole.nullable {
		m.Initials = append(m.Initials, end...)
	}
	if err := m.follow(whole.last, end); err != nil {
		return nil, err
	}
	for p, followers := range m.Followers {
		slices.Sort(followers)
		m.Followers[p] = slices.Compact(followers)
	}
	return m.Marking, nil
}

type marker struct {
	*Marking
	items *limit.Meter
}

// ends are the positions that can start and end a string of a subexpression.
type ends struct {
	first, last []int
	nullable    bool
}

func (m marker) follow(before, after []int) error {
	if err := m.items.Add(1 + len(before)*len(after)); err != nil {
		return err
	}
	for _, p := range before {
		m.Followers[p] = append(m.Followers[p], after...)
	}
	return nil
}

func (m marker) ends(e *Expr) (ends, error) {
	if e.Op == Atom {
		p := len(m.Letters)
		m.Letters, m.Followers = append(m.Letters, e.Symbol), append(m.Followers, nil)
		return ends{first: []int{p}, last: []int{p}}, m.items.Add(1)
	}
	whole := ends{nullable: e.Op != Empty && e.Op != Union && e.Op != Plus}
	for _, sub := range e.Subs {
		part, err := m.ends(sub)
		if err == nil {
			err = m.items.Add(len(part.first) + len(part.last))
		}
		if err == nil && e.Op == Concat {
			err = m.follow(whole.last, part.first)
		}
		if err != nil {
			return whole, err
		}
		if e.Op != Concat || whole.nullable {
			whole.first = append(whole.first, part.first...)
		}
		if e.Op != Concat {
			whole.nullable = whole.nullable || part.nullable
		} else if !part.nullable {
			whole.last, whole.nullable = nil, false
		}
		whole.last = append(whole.last, part.last...)
	}
	if e.Op == Star || e.Op == Plus {
		return whole, m.follow(whole.last, whole.first)
	}
	return whole, nil
}

// MarkArcs numbers the arcs of an automaton in their order, spontaneous moves aside.
func MarkArcs(ctx context.Context, a *automata.Automaton) (*Marking, error) {
	closures, err := automata.Closures(ctx, a)
	if err != nil {
		return nil, err
	}
	m := &Marking{Alphabet: a.Alphabet}
	leaving := make([][]int, a.Size())
	var targets []int
	for _, arc := range a.Arcs {
		if arc.Symbol != automata.Epsilon {
			leaving[arc.From] = append(leaving[arc.From], len(m.Letters))
			m.Letters, targets = append(m.Letters, a.Label(arc)), append(targets, arc.To)
		}
	}
	items := limit.NewMeter(ctx, limit.Items)
	next := func(states ...int) ([]int, error) {
		var positions []int
		for _, p := range states {
			for _, q := range closures[p] {
				if positions = append(positions, leaving[q]...); a.Final[q] {
					positions = append(positions, len(m.Letters))
				}
			}
			if err := items.Add(len(closures[p]) + len(positions)); err != nil {
				return nil, err
			}
		}
		slices.Sort(positions)
		return slices.Compact(positions), nil
	}
	m.Initials, err = next(a.Initial...)
	m.Followers = make([][]int, len(targets))
	for p := 0; p < len(targets) && err == nil; p++ {
		m.Followers[p], err = next(targets[p])
	}
	return m, err
}

// automaton has the positions as its states: each reads its own letter, and ⊣ is final.
func (m *Marking) automaton() *automata.Automaton {
	a := &automata.Automaton{Alphabet: m.Alphabet, Initial: m.Initials, Final: make([]bool, len(m.Letters)+1)}
	a.Final[len(m.Letters)] = true
	index := notation.Index(m.Alphabet)
	for p, followers := range m.Followers {
		symbol := index[m.Letters[p]]
		for _, q := range followers {
			a.Arcs = append(a.Arcs, automata.Arc{From: p, Symbol: symbol, To: q})
		}
	}
	if len(a.Initial) == 0 {
		return a.Clean()
	}
	return a
}

// BerrySethi builds the deterministic automaton whose states are the sets of
// positions that may come next. A state is final when it holds ⊣.
func BerrySethi(ctx context.Context, m *Marking) (*automata.Subsets, error) {
	a := m.automaton()
	if len(m.Initials) == 0 {
		a.Initial = nil
	}
	return automata.Determinise(ctx, a)
}
