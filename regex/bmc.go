package regex

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// Elimination is the result of the node elimination method of Brzozowski and McCluskey.
type Elimination struct {
	Expr *Expr
	// Names holds the automaton's states, then the nodes i and f where they were needed.
	Names          []string
	Initial, Final int   // the two nodes that stay
	Order          []int // the others, as they were removed

	automaton *automata.Automaton
}

// Arc is an arc of a graph labelled with expressions.
type Arc struct {
	From, To int
	Label    *Expr
}

// BMC finds an expression for a's language. It removes the states named in
// order first, and the others in the order that gives the shortest expression:
// the best of all orders for up to six states, and a good one beyond.
func BMC(ctx context.Context, a *automata.Automaton, order []string) (*Elimination, error) {
	if err := limit.Check(ctx, limit.Items, 40*(a.Size()+len(a.Arcs))); err != nil {
		return nil, err
	}
	r := &Elimination{automaton: a}
	for q := range a.Size() {
		r.Names = append(r.Names, a.Name(q))
	}
	first, err := lookUp(order, r.Names)
	if err != nil {
		return nil, err
	}
	r.chooseEnds()
	e := newEliminator(ctx, a.Alphabet)
	l, err := r.graph(e)
	if err != nil {
		return nil, err
	}
	stays := func(q int) bool { return q == r.Initial || q == r.Final }
	if r.Order, err = e.plan(l, slices.DeleteFunc(numbers(a.Size()), stays), slices.DeleteFunc(first, stays), nil); err != nil {
		return nil, err
	}
	for _, q := range r.Order {
		if err := e.remove(l, q); err != nil {
			return nil, err
		}
	}
	r.Expr = &Expr{Op: Empty}
	if t := l.out[r.Initial][r.Final]; t != nil {
		r.Expr = t.toExpr()
	}
	return r, nil
}

func numbers(n int) []int {
	all := make([]int, n)
	for i := range all {
		all[i] = i
	}
	return all
}

// lookUp returns the positions of the wanted names.
func lookUp(wanted, names []string) ([]int, error) {
	var found []int
	for _, name := range wanted {
		i := slices.IndexFunc(names, func(n string) bool { return notation.Key(n) == notation.Key(name) })
		if i < 0 {
			return nil, fmt.Errorf("the order names %s, which is not one of %v", name, names[:min(len(names), 30)])
		}
		if slices.Contains(found, i) {
			return nil, fmt.Errorf("the order names %s twice", name)
		}
		found = append(found, i)
	}
	return found, nil
}

// chooseEnds keeps a sole initial state that no arc enters, and a sole final one that no arc leaves.
func (r *Elimination) chooseEnds() {
	a := r.automaton
	fresh := func(name string) int {
		r.Names = append(r.Names, notation.FreshAmong(name, r.Names))
		return len(r.Names) - 1
	}
	if len(a.Initial) == 1 && !slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.To == a.Initial[0] }) {
		r.Initial = a.Initial[0]
	} else {
		r.Initial = fresh("i")
	}
	r.Final = slices.Index(a.Final, true)
	if r.Final < 0 || r.Final == r.Initial || slices.Contains(a.Final[r.Final+1:], true) ||
		slices.ContainsFunc(a.Arcs, func(arc automata.Arc) bool { return arc.From == r.Final }) {
		r.Final = fresh("f")
	}
}

func (r *Elimination) graph(e *eliminator) (*labelled, error) {
	a, l := r.automaton, newLabelled(len(r.Names))
	arcs := slices.Clone(a.Arcs)
	for _, q := range a.Initial {
		if q != r.Initial {
			arcs = append(arcs, automata.Arc{From: r.Initial, Symbol: automata.Epsilon, To: q})
		}
	}
	for q, final := range a.Final {
		if final && q != r.Final {
			arcs = append(arcs, automata.Arc{From: q, Symbol: automata.Epsilon, To: r.Final})
		}
	}
	for _, arc := range arcs {
		label := e.epsilon
		if arc.Symbol != automata.Epsilon {
			label = e.symbol(a.Label(arc))
		}
		if err := e.add(l, arc.From, arc.To, label); err != nil {
			return nil, err
		}
	}
	return l, nil
}

// Graphs returns the arcs before the first elimination and after each one.
func (r *Elimination) Graphs(ctx context.Context) ([][]Arc, error) {
	e, items := newEliminator(ctx, r.automaton.Alphabet), limit.NewMeter(ctx, limit.Items)
	l, err := r.graph(e)
	var graphs [][]Arc
	for step := 0; err == nil; step++ {
		var arcs []Arc
		for p := range l.out {
			for _, q := range l.targets(p) {
				arcs = append(arcs, Arc{p, q, l.out[p][q].toExpr()})
			}
		}
		graphs = append(graphs, arcs)
		if err = items.Add(len(l.out) + len(arcs)); err != nil || step == len(r.Order) {
			break
		}
		err = e.remove(l, r.Order[step])
	}
	return graphs, err
}

// Plain returns an equivalent expression without Σ, & and ~, which range over
// the given alphabet alone. It keeps the rest of e as it is.
func Plain(ctx context.Context, e *Expr, alphabet []string) (*Expr, error) {
	ctx = limit.Pool(ctx)
	var err error
	var plain func(*Expr) *Expr
	plain = func(e *Expr) *Expr {
		switch {
		case err != nil:
			return e
		case e.Op == Any:
			return e.unroll(alphabet)
		case e.Op != Intersect && e.Op != Complement:
			return e.mapSubs(plain)
		}
		var a *automata.Automaton
		var r *Elimination
		if a, err = boolean(ctx, e, notation.Alphabet(alphabet, e.Symbols())); err == nil {
			r, err = BMC(ctx, a, nil)
		}
		if err != nil {
			return e
		}
		return r.Expr
	}
	e = plain(e)
	return e, err
}
