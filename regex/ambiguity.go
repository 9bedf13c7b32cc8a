package regex

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Ambiguous returns the shortest string with two derivations from e, or nil if
// there is none. The test is exact; [Derivations] gives the evidence.
func Ambiguous(ctx context.Context, e *Expr, alphabet []string) (*automata.Word, error) {
	if e.Uses(Intersect, Complement) {
		return nil, errBoolean
	}
	a, err := Thompson(ctx, e, alphabet)
	if err != nil {
		return nil, err
	}
	return automata.Ambiguous(ctx, a)
}

// Derivation is one way in which an expression generates a string.
type Derivation struct {
	// Forms starts with the expression and ends with the string. Each makes the leftmost choice left in the one before.
	Forms []*Expr
	// Positions says which letter of the [Marking] gives each symbol of the string.
	Positions []int
}

// Derivations returns up to count derivations of a string, the short ones first.
func Derivations(ctx context.Context, e *Expr, alphabet []string, word automata.Word, count int) ([]Derivation, error) {
	if e.Uses(Intersect, Complement) {
		return nil, errBoolean
	}
	t, err := newThompson(ctx, e, notation.Alphabet(alphabet, e.Symbols()))
	if err != nil {
		return nil, err
	}
	paths, err := automata.Paths(ctx, t.a, word, count)
	derivations := make([]Derivation, len(paths))
	for i := 0; i < len(paths) && err == nil; i++ {
		var decisions []int
		for _, arc := range paths[i].Arcs {
			if p, reads := t.position[arc]; reads {
				derivations[i].Positions = append(derivations[i].Positions, p)
			} else if t.decision[arc] != forced {
				decisions = append(decisions, t.decision[arc])
			}
		}
		derivations[i].Forms, err = replay(ctx, t.expr, decisions)
	}
	return derivations, err
}

// replay applies the decisions of a path to e, from left to right.
func replay(ctx context.Context, e *Expr, decisions []int) ([]*Expr, error) {
	forms, items := []*Expr{e}, limit.NewMeter(ctx, limit.Items)
	var done []*Expr
	for rest := []*Expr{e}; len(rest) > 0; {
		head := rest[0]
		var rewritten []*Expr
		switch head.Op {
		case Atom, Epsilon:
			done, rest = append(done, head), rest[1:]
			continue
		case Concat:
			rest = slices.Concat(head.Subs, rest[1:])
			continue
		case Plus:
			rewritten = []*Expr{head.Subs[0], {Op: Star, Subs: head.Subs}}
		case Union:
			rewritten = []*Expr{head.Subs[decisions[0]]}
		case Star, Optional:
			if decisions[0] == again {
				rewritten = []*Expr{head.Subs[0]}
			}
			if decisions[0] == again && head.Op == Star {
				rewritten = append(rewritten, head)
			}
		}
		if head.Op != Plus {
			decisions = decisions[1:]
		}
		rest = slices.Concat(rewritten, rest[1:])
		forms = append(forms, Sequence(slices.Concat(done, rest)...))
		if err := items.Add(len(done) + len(rest)); err != nil {
			return nil, err
		}
	}
	return forms, nil
}
