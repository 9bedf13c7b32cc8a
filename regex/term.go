package regex

import (
	"slices"

	"github.com/flc-workbench/flc/internal/intern"
)

// term is an expression that an algebra has simplified. Equal terms are one
// pointer. An option is the union with ε, which comes first among its subs.
type term struct {
	op       Op
	symbol   string
	subs     []*term
	id       int
	size     int // letters count 2 and operators 1; saturates
	depth    int
	nullable bool
	expr     *Expr
}

// algebra builds terms and simplifies them as a person would. Every rewriting
// is an identity of regular expressions, so languages are kept by construction.
type algebra struct {
	table          intern.Table
	terms          []*term
	symbols        map[string]*term
	unions         map[[2]*term]*term
	open           map[[2]*term]bool
	empty, epsilon *term
	steps          int // work done since the caller last took it
}

func newAlgebra() *algebra {
	g := &algebra{symbols: map[string]*term{}, unions: map[[2]*term]*term{}, open: map[[2]*term]bool{}}
	g.empty, g.epsilon = g.make(Empty), g.make(Epsilon)
	return g
}

func (g *algebra) make(op Op, subs ...*term) *term {
	g.steps += 1 + len(subs)
	key := make([]uint64, 1, 8)
	key[0] = uint64(op)
	for _, sub := range subs {
		key = append(key, uint64(sub.id))
	}
	if op == Atom {
		key = append(key, uint64(len(g.symbols)))
	}
	id, added := g.table.Add(key)
	if !added {
		return g.terms[id]
	}
	t := &term{op: op, subs: slices.Clone(subs), id: id, size: ownSize(op, subs), nullable: op == Epsilon || op == Star || op == Concat}
	for _, sub := range subs {
		t.size, t.depth = min(t.size+sub.size, 1<<29), max(t.depth, sub.depth+1)
		if op == Concat {
			t.nullable = t.nullable && sub.nullable
		} else {
			t.nullable = t.nullable || sub.nullable
		}
	}
	g.terms = append(g.terms, t)
	return t
}

func ownSize(op Op, subs []*term) int {
	switch op {
	case Atom:
		return 2
	case Union:
		return len(subs) - 1
	case Star, Plus:
		return 1
	}
	return 0
}

func (g *algebra) symbol(name string) *term {
	if g.symbols[name] == nil {
		t := g.make(Atom)
		t.symbol, g.symbols[name] = name, t
	}
	return g.symbols[name]
}

// from simplifies an expression without Σ, powers, & and ~.
func (g *algebra) from(e *Expr) *term {
	subs := make([]*term, len(e.Subs))
	for i, sub := range e.Subs {
		subs[i] = g.from(sub)
	}
	switch e.Op {
	case Atom:
		return g.symbol(e.Symbol)
	case Epsilon, Concat:
		return g.concat(subs...)
	case Star:
		return g.star(subs[0])
	case Plus:
		return g.concat(subs[0], g.star(subs[0]))
	case Optional:
		subs = append(subs, g.epsilon)
	}
	t := g.empty
	for _, sub := range subs {
		t = g.union(t, sub)
	}
	return t
}

func (t *term) toExpr() *Expr {
	if t.expr != nil {
		return t.expr
	}
	t.expr = &Expr{Op: t.op, Symbol: t.symbol}
	for _, sub := range t.subs {
		t.expr.Subs = append(t.expr.Subs, sub.toExpr())
	}
	if t.op == Union && t.subs[0].op == Epsilon {
		t.expr = &Expr{Op: Optional, Subs: []*Expr{Choice(t.expr.Subs[1:]...)}}
	}
	return t.expr
}

// parts returns the operands of t if its operator is op, and else t alone.
func (t *term) parts(op Op) []*term {
	switch {
	case t.op == op:
		return t.subs
	case op == Concat && t.op == Epsilon, op == Union && t.op == Empty:
		return nil
	}
	return []*term{t}
}

func (g *algebra) list(op Op, subs []*term) *term {
	switch {
	case len(subs) == 1:
		return subs[0]
	case len(subs) > 1:
		return g.make(op, subs...)
	case op == Union:
		return g.empty
	}
	return g.epsilon
}
