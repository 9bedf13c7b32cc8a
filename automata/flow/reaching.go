package flow

import (
	"context"
	"slices"
	"strings"
)

// Definition is an assignment to a variable at the node with some label.
type Definition struct {
	Variable, Label string
}

// String returns a5, or x1_5 if the variable ends in a digit.
func (d Definition) String() string {
	if strings.TrimRight(d.Variable, "0123456789_") != d.Variable {
		return d.Variable + "_" + d.Label
	}
	return d.Variable + d.Label
}

// Reaching finds the definitions that may still hold before and after each node.
// With sup(p) the other definitions of the variables that p defines:
//
//	in(p)  = ⋃ out(q), over the predecessors q of p
//	out(p) = def(p) ∪ (in(p) ∖ sup(p))
func Reaching(ctx context.Context, p *Program) (*Analysis[Definition], error) {
	var definitions []Definition
	for _, n := range p.Nodes {
		for _, v := range n.Defines {
			definitions = append(definitions, Definition{v, n.Label})
		}
	}
	slices.SortStableFunc(definitions, func(a, b Definition) int { return strings.Compare(a.Variable, b.Variable) })
	a, err := newAnalysis(ctx, definitions, p.Predecessors(), true)
	if err != nil {
		return nil, err
	}
	for i, n := range p.Nodes {
		for j, d := range definitions {
			if d.Label == n.Label {
				a.gen[i].Add(j)
			} else if slices.Contains(n.Defines, d.Variable) {
				a.kill[i].Add(j)
			}
		}
	}
	return a.solve(ctx)
}
