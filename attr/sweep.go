package attr

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// Fault names the condition that a rule breaks.
type Fault int

// The faults. The first four rule out one sweep; the last only the L condition.
const (
	Cycle        Fault = iota // the rule's own dependency graph has a cycle
	SameChild                 // a right attribute of a child depends on a left one of the same child
	FromParent                // a right attribute of a child depends on a left one of the parent
	SiblingCycle              // the sibling graph has a cycle
	RightToLeft               // a child depends on a sibling to its right
)

// Violation is the reason why a grammar is not in a class.
type Violation struct {
	Rule  *Rule
	Fault Fault
	// Arcs are the offending dependencies, between occurrences. They form a path,
	// except for a SiblingCycle, which has one for each step from child to child.
	Arcs []Arc
}

// Sweep is the one-sweep analysis of a rule.
type Sweep struct {
	Rule *Rule
	// Siblings is the sibling graph, between places: an attribute of To depends on one of From.
	Siblings []Arc
	// Order lists the places of the right side in an order of visit: left to right if that is valid.
	// It is nil, and Violation is not, if there is none.
	Order     []int
	Violation *Violation
	// Due holds, by place and in an order that works, the equations to compute
	// before visiting that child; and at 0 those to compute after all the visits.
	Due [][]*Equation

	causes map[Arc]Arc // a dependency behind each arc of Siblings
}

// Sweeps tests the four one-sweep conditions on each rule.
func (g *Grammar) Sweeps(ctx context.Context) ([]*Sweep, error) {
	return g.sweeps.Get(func() ([]*Sweep, error) {
		work, sweeps := limit.NewMeter(ctx, limit.Work), make([]*Sweep, len(g.Rules))
		for i, r := range g.Rules {
			arcs := r.Dependencies()
			if err := work.Add(len(r.Occurrences) * (len(r.Occurrences) + len(arcs))); err != nil {
				return nil, err
			}
			sweeps[i] = sweepOf(r, arcs)
		}
		return sweeps, nil
	})
}

func sweepOf(r *Rule, arcs []Arc) *Sweep {
	s := &Sweep{Rule: r, causes: map[Arc]Arc{}, Due: make([][]*Equation, len(r.Symbols))}
	for _, a := range arcs {
		between := Arc{r.Occurrences[a.From].Place, r.Occurrences[a.To].Place}
		if _, known := s.causes[between]; !known && between.From != between.To && between.From > 0 && between.To > 0 {
			s.causes[between], s.Siblings = a, append(s.Siblings, between)
		}
	}
	dependencies, siblings := graphOf(len(r.Occurrences), arcs), graphOf(len(r.Symbols), s.Siblings)
	if s.Violation = r.violation(dependencies); s.Violation != nil {
		return s
	}
	if cycle := siblings.cycle(); cycle != nil {
		s.Violation = &Violation{r, SiblingCycle, along(cycle)}
		for i, a := range s.Violation.Arcs {
			s.Violation.Arcs[i] = s.causes[a]
		}
		return s
	}
	s.Order = siblings.sorted()[1:]
	for _, o := range dependencies.sorted() {
		if e := r.defining[o]; e != nil {
			s.Due[r.Occurrences[o].Place] = append(s.Due[r.Occurrences[o].Place], e)
		}
	}
	return s
}

// violation tests the first three conditions.
func (r *Rule) violation(dependencies graph) *Violation {
	if cycle := dependencies.cycle(); cycle != nil {
		return &Violation{r, Cycle, along(cycle)}
	}
	for i, from := range r.Occurrences {
		if from.Kind != Left {
			continue
		}
		before := dependencies.search(i)
		for j, to := range r.Occurrences {
			switch {
			case before[j] < 0 || to.Kind != Right:
			case from.Place == 0:
				return &Violation{r, FromParent, along(pathTo(before, i, j))}
			case from.Place == to.Place:
				return &Violation{r, SameChild, along(pathTo(before, i, j))}
			}
		}
	}
	return nil
}

func along(path []int) []Arc {
	arcs := make([]Arc, len(path)-1)
	for i := range arcs {
		arcs[i] = Arc{path[i], path[i+1]}
	}
	return arcs
}

// OneSweep returns why one visit to each node cannot compute all attributes, or nil if it can.
func (g *Grammar) OneSweep(ctx context.Context) (*Violation, error) {
	sweeps, err := g.Sweeps(ctx)
	if i := slices.IndexFunc(sweeps, func(s *Sweep) bool { return s.Violation != nil }); i >= 0 {
		return sweeps[i].Violation, nil
	}
	return nil, err
}

// LCondition returns why that visit cannot go from left to right, or nil if it
// can. A terminal is a sibling too: a parser has its attributes only once it has read it.
func (g *Grammar) LCondition(ctx context.Context) (*Violation, error) {
	if v, err := g.OneSweep(ctx); v != nil || err != nil {
		return v, err
	}
	sweeps, err := g.Sweeps(ctx)
	for _, s := range sweeps {
		for _, a := range s.Siblings {
			if a.From > a.To {
				return &Violation{s.Rule, RightToLeft, []Arc{s.causes[a]}}, nil
			}
		}
	}
	return nil, err
}
