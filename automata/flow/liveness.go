package flow

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Liveness finds the variables whose value may still be used, before and after each node:
//
//	in(p)  = use(p) ∪ (out(p) ∖ def(p))
//	out(p) = ⋃ in(q), over the successors q of p
func Liveness(ctx context.Context, p *Program) (*Analysis[string], error) {
	successors := make([][]int, len(p.Nodes))
	for i, n := range p.Nodes {
		successors[i] = n.Next
	}
	a, err := newAnalysis(ctx, p.Variables(), successors, false)
	if err != nil {
		return nil, err
	}
	index := notation.Index(a.elements)
	for i, n := range p.Nodes {
		for _, v := range n.Uses {
			a.gen[i].Add(index[v])
		}
		for _, v := range n.Defines {
			a.kill[i].Add(index[v])
		}
	}
	return a.solve(ctx)
}

// Interference is why two variables cannot share a memory cell.
type Interference struct {
	// Node is where both are live on entry. Or else, if Overwrites is set, they
	// never are, but Node makes a useless assignment to one while the other is live.
	Node       int
	Overwrites bool
}

// Memory says which variables can share a cell.
type Memory struct {
	// Interferes has each pair of variables that cannot, in sorted order.
	Interferes map[[2]string]Interference
	// Shares lists the other pairs.
	Shares [][2]string
	// Cells is one way to store all the variables. It is greedy, so fewer cells may do.
	Cells [][]string
}

// ShareMemory finds the variables that interfere, given the liveness of p.
func ShareMemory(ctx context.Context, p *Program, live *Analysis[string]) (*Memory, error) {
	variables := p.Variables()
	if err := limit.Check(ctx, limit.Items, 8*len(variables)*len(variables)); err != nil {
		return nil, err
	}
	m, work := &Memory{Interferes: map[[2]string]Interference{}}, limit.NewMeter(ctx, limit.Work)
	key := func(x, y string) [2]string { return [2]string{min(x, y), max(x, y)} }
	for _, overwrites := range []bool{false, true} {
		for i, n := range p.Nodes {
			some, others := live.In(i), live.In(i)
			if overwrites {
				some, others = n.Defines, live.Out(i)
			}
			if err := work.Add(1 + 8*len(some)*len(others)); err != nil {
				return nil, err
			}
			for _, x := range some {
				for _, y := range others {
					if _, known := m.Interferes[key(x, y)]; !known && x != y {
						m.Interferes[key(x, y)] = Interference{i, overwrites}
					}
				}
			}
		}
	}
	for i, x := range variables {
		interferes := func(y string) bool { _, ok := m.Interferes[key(x, y)]; return ok }
		for _, y := range variables[i+1:] {
			if !interferes(y) {
				m.Shares = append(m.Shares, key(x, y))
			}
		}
		if cell := slices.IndexFunc(m.Cells, func(cell []string) bool { return !slices.ContainsFunc(cell, interferes) }); cell >= 0 {
			m.Cells[cell] = append(m.Cells[cell], x)
		} else {
			m.Cells = append(m.Cells, []string{x})
		}
	}
	return m, nil
}
