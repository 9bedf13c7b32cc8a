package regex

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
)

// System is a set of linear language equations, one for each unknown. The first is the one wanted.
type System struct {
	Equations []Equation
	// Left puts each unknown before its coefficient, as in a left-linear grammar.
	Left bool
}

// Equation says that an unknown language is the union of some terms.
type Equation struct {
	Unknown string
	Terms   []Term
}

// Term is a coefficient and an unknown. With no unknown it is a constant.
type Term struct {
	Coefficient *Expr
	Unknown     string
}

// Step is an equation after one change.
type Step struct {
	Equation
	// Substituted is the unknown that was replaced by its right side. It is empty
	// when Arden's identity was applied: X = K X ∪ L gives X = K* L.
	Substituted string
}

// Solution is the least solution of a system for its first unknown, and the way to it.
type Solution struct {
	Expr  *Expr
	Steps []Step
}

// Solve solves a system whose coefficients have no Σ, & or ~. It eliminates the
// unknowns named in order first, and the others as [BMC] would.
func Solve(ctx context.Context, system System, order []string) (*Solution, error) {
	n := len(system.Equations)
	if n == 0 {
		return nil, errors.New("the system has no equation")
	}
	s := solver{System: system, eliminator: newEliminator(ctx, nil), graph: newLabelled(n + 2), items: limit.NewMeter(ctx, limit.Items)}
	for _, eq := range system.Equations {
		s.names = append(s.names, eq.Unknown)
	}
	first, err := lookUp(order, s.names)
	if err != nil {
		return nil, err
	}
	// Node n stands for the constants, and node n+1 asks for the first unknown.
	s.names = append(s.names, "")
	if err := s.load(); err != nil {
		return nil, err
	}
	sequence, err := s.plan(s.graph, numbers(n), slices.DeleteFunc(first, func(q int) bool { return q == 0 }), []int{0})
	for i := 0; i < len(sequence) && err == nil; i++ {
		err = s.eliminate(sequence[i])
	}
	if err != nil {
		return nil, err
	}
	solution := &Solution{&Expr{Op: Empty}, s.log}
	if t := s.graph.out[n+1][n]; t != nil {
		solution.Expr = s.oriented(t.toExpr())
	}
	return solution, nil
}

type solver struct {
	System
	*eliminator
	names []string
	graph *labelled
	log   []Step
	items *limit.Meter
}

// oriented mirrors the expressions of a left-linear system, which is solved as its mirror image.
func (s *solver) oriented(e *Expr) *Expr {
	if s.Left {
		return Reverse(e)
	}
	return e
}

func (s *solver) load() error {
	index := map[string]int{}
	for q, name := range s.names {
		index[name] = q
	}
	for p, eq := range s.Equations {
		for _, t := range eq.Terms {
			q, known := index[t.Unknown]
			if !known || t.Coefficient.Uses(Any, Intersect, Complement) {
				return errors.New("the equation of " + eq.Unknown + " has an unknown with no equation, or a coefficient with Σ, & or ~")
			}
			if err := s.add(s.graph, p, q, s.from(s.oriented(t.Coefficient).unroll(nil))); err != nil {
				return err
			}
		}
	}
	return s.add(s.graph, len(s.names), 0, s.epsilon)
}

func (s *solver) eliminate(q int) error {
	looped, err := s.arden(s.graph, q)
	if err == nil && looped {
		err = s.record(q, "")
	}
	for _, p := range s.graph.sources(q) {
		if err == nil {
			err = s.substitute(s.graph, p, q)
		}
		if err == nil && p < len(s.Equations) {
			err = s.record(p, s.names[q])
		}
	}
	s.graph.drop(q)
	return err
}

func (s *solver) record(p int, substituted string) error {
	step := Step{Equation{Unknown: s.names[p]}, substituted}
	size := 1
	for _, q := range s.graph.targets(p) {
		t := s.graph.out[p][q]
		step.Terms, size = append(step.Terms, Term{s.oriented(t.toExpr()), s.names[q]}), size+t.size
	}
	s.log = append(s.log, step)
	return s.items.Add(size)
}
