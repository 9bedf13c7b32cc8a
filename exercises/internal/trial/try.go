package trial

import (
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
)

// Outcome is what trying a grammar showed.
type Outcome struct {
	Cases   int // how many were tried
	Largest int // the nodes of the largest
	// Difference is on the smallest tree that was found to differ, or nil.
	Difference *Difference
	// Closeness is the share of cases that agree, from 0 to 1. Each root value of the
	// reference counts the same, and a constant answer has 0.
	Closeness float64
	// Varies says that the grammar did not give the same root values in every case.
	Varies bool
	// Lacks is a root attribute that the grammar does not have. Nothing was tried then.
	Lacks string
	// OtherRule is a rule that only one of the two has. Strings were then compared in place of trees.
	OtherRule *attr.Rule
}

// Difference is a case on which the grammar has other root values, or none.
type Difference struct {
	*Case
	Got *attr.Decoration
	Err error
	// Root holds the grammar's value for each of the suite's Outputs, unless there is an error.
	Root []attr.Value
}

// ErrRejected is the Err of a difference on a string that a grammar with another syntax does not generate.
var ErrRejected = errors.New("its rules do not generate this string")

// mostParsed is how many cases are tried by their strings.
const mostParsed = 100

type attempt struct {
	*Suite
	ctx    context.Context // with the work of one case
	g      *attr.Grammar
	method attr.Method
	parse  bool
}

// Try evaluates a grammar on every case, and on some more around the constants that only it has.
func (s *Suite) Try(ctx context.Context, g *attr.Grammar) (*Outcome, error) {
	for _, name := range s.Outputs {
		if i := g.Axiom().Index(name); i < 0 || g.Axiom().Attributes[i].Kind != attr.Left {
			return &Outcome{Lacks: name}, nil
		}
	}
	o, cases := &Outcome{OtherRule: otherRule(s.reference, g)}, s.cases
	if o.OtherRule != nil {
		cases = cases[:min(len(cases), mostParsed)]
	}
	own := slices.DeleteFunc(slices.Clone(g.Constants()), func(v attr.Value) bool { return contains(s.pools.constants, v) })
	cases = slices.Concat(cases, s.aroundConstants(ctx, own))
	usual := len(cases)
	work := limit.Of(ctx, limit.Work)
	a := &attempt{s, limit.With(ctx, limit.Work, work/len(cases)*2), g, attr.Topological, o.OtherRule != nil}
	if v, err := g.OneSweep(ctx); v == nil && err == nil {
		a.method = attr.OneSweep
	}
	type tally struct{ right, all float64 }
	var tallies []tally
	var first []attr.Value
	classes := map[string]int{}
	for i := 0; i < len(cases); i++ {
		c := cases[i]
		d, err := a.differs(c)
		if reached, ok := errors.AsType[*limit.Error](err); ok && o.Difference != nil {
			return o, nil
		} else if ok && reached.Kind == limit.Work {
			return nil, &limit.Error{Kind: limit.Work, Max: work}
		} else if err != nil {
			return nil, err
		}
		k, known := classes[c.class]
		if !known {
			k, classes[c.class], tallies = len(tallies), len(tallies), append(tallies, tally{})
		}
		if tallies[k].all++; d == nil {
			tallies[k].right++
		} else if o.Difference == nil || c.size < o.Difference.size {
			o.Difference = d
		}
		root := c.Want
		if d != nil {
			root = d.Root
		}
		if first == nil {
			first = root
		}
		o.Varies = o.Varies || root != nil && !slices.EqualFunc(root, first, expr.Equal)
		o.Cases, o.Largest = o.Cases+1, max(o.Largest, c.size)
		if i == usual-1 && o.Difference == nil && !a.parse {
			cases = append(cases, s.aroundCounts(ctx, counts(own))...)
		} else if i >= usual && o.Difference != nil {
			break
		}
	}
	for _, t := range tallies {
		o.Closeness += t.right / t.all
	}
	if n := float64(len(tallies)); n > 1 {
		o.Closeness = max(0, (o.Closeness-1)/(n-1))
	}
	if o.Difference != nil && o.Difference.size > s.Exhaustive && !a.parse {
		o.Difference = a.shrink(a.lower(o.Difference))
	}
	return o, ctx.Err()
}

func otherRule(reference, g *attr.Grammar) *attr.Rule {
	if reference.Axiom().Name != g.Axiom().Name {
		return g.Rules[0]
	}
	for _, pair := range [][2]*attr.Grammar{{reference, g}, {g, reference}} {
		has := map[string]bool{}
		for _, r := range pair[0].Rules {
			has[r.String()] = true
		}
		if i := slices.IndexFunc(pair[1].Rules, func(r *attr.Rule) bool { return !has[r.String()] }); i >= 0 {
			return pair[1].Rules[i]
		}
	}
	return nil
}

// differs returns nil if the grammar agrees on a case. The error is a limit or a cancellation.
func (a *attempt) differs(c *Case) (*Difference, error) {
	got, err := a.decorate(c)
	switch {
	case limit.Reached(err) || err != nil && a.ctx.Err() != nil:
		return nil, err
	case err != nil:
		return &Difference{Case: c, Err: err}, nil
	}
	if root := a.outputs(got); !slices.EqualFunc(root, c.Want, expr.Equal) {
		return &Difference{Case: c, Got: got, Root: root}, nil
	}
	return nil, nil
}

func (a *attempt) decorate(c *Case) (*attr.Decoration, error) {
	syntax := c.Tree
	if a.parse {
		var err error
		if syntax, err = a.ownTree(c); err != nil {
			return nil, err
		}
	}
	tree, err := a.g.Bind(a.ctx, syntax)
	if err != nil {
		return nil, err
	}
	d, err := tree.Decorate(a.ctx, c.Presets, a.method)
	if _, miscounted := errors.AsType[*attr.PresetError](err); !miscounted {
		return d, err
	}
	// The grammar may do without the attribute of some terminal.
	presets := attr.Presets{}
	for i, at := range c.slots {
		if slices.ContainsFunc(a.g.Symbols, func(s *attr.Symbol) bool { return s.Name == at.symbol.Name && s.Index(at.attribute) >= 0 }) {
			presets[at.attribute] = append(presets[at.attribute], c.values[i])
		}
	}
	return tree.Decorate(a.ctx, presets, a.method)
}

func (a *attempt) ownTree(c *Case) (*grammar.Tree, error) {
	net, err := a.g.Net(a.ctx)
	if err != nil {
		return nil, err
	}
	vector, err := earley.Parse(a.ctx, net, c.Tree.Frontier())
	if err != nil {
		return nil, err
	}
	if !vector.Accepted() {
		return nil, ErrRejected
	}
	trees, err := vector.Trees(a.ctx, 1)
	if err != nil {
		return nil, err
	}
	return trees[0], nil
}

// aroundCounts returns the trees that count up to some numbers, the smallest first.
func (s *Suite) aroundCounts(ctx context.Context, numbers []int) []*Case {
	if len(numbers) == 0 {
		return nil
	}
	near := s.nearby(ctx)
	near.addOwn(numbers)
	sortBySize(near.found)
	return near.found
}

// aroundConstants puts the constants that only one grammar has, and their neighbours, into each slot of the first few trees.
func (s *Suite) aroundConstants(ctx context.Context, own []attr.Value) []*Case {
	const mostTrees, mostCases = 40, 300
	var cases []*Case
	tried, uses := map[*grammar.Tree]bool{}, map[slot]int{}
	for _, c := range s.cases {
		if len(own) == 0 || len(tried) == mostTrees || tried[c.Tree] || len(c.slots) == 0 {
			continue
		}
		tried[c.Tree] = true
		for i, at := range c.slots {
			key := slot{at.symbol, at.attribute, 0}
			if uses[key]++; uses[key] > 6 {
				continue
			}
			for _, v := range s.pools.around(key, c.values[i].Kind(), own) {
				if len(cases) == mostCases {
					return cases
				}
				values := slices.Clone(c.values)
				values[i] = v
				if more, err := s.evaluate(ctx, c.Tree, func(j int, _ slot) attr.Value { return values[j] }); err == nil {
					cases = append(cases, more)
				}
			}
		}
	}
	return cases
}

func contains(values []attr.Value, v attr.Value) bool {
	_, found := slices.BinarySearchFunc(values, v, expr.Compare)
	return found
}

// lower looks for a smaller difference on the ladders of rare values, which cutting a tree would mostly spoil.
func (a *attempt) lower(d *Difference) *Difference {
	near := a.nearby(a.ctx)
	for _, l := range a.ladders {
		if !l.rare {
			continue
		}
		for rung := range l.rungs(between(1, largest)) {
			c, err := near.caseOf(rung)
			if err != nil || c.size >= min(d.size, largest) {
				break
			}
			if smaller, _ := a.differs(c); smaller != nil {
				d = smaller
				break
			}
		}
	}
	return d
}

// shrink puts subtrees in place of the subtrees round them, for as long as the difference stays.
func (a *attempt) shrink(d *Difference) *Difference {
	for budget := 40 * largest; budget > 0 && d.size <= largest; {
		smaller := a.shrinkOnce(d, &budget)
		if smaller == nil {
			break
		}
		d = smaller
	}
	return d
}

func (a *attempt) shrinkOnce(d *Difference, budget *int) *Difference {
	whole := draftOf(d.Case)
	nodes := preorder(nil, whole.tree)
	for outer, t := range nodes {
		end := outer + t.Size()
		for inner := end - 1; inner > outer && *budget > 0; inner-- {
			if nodes[inner].Symbol != t.Symbol || nodes[inner].Terminal {
				continue
			}
			smaller := replace(whole.tree, outer, nodes[inner])
			left := preorder(nil, smaller)
			*budget -= len(left)
			c, err := a.evaluate(a.ctx, smaller, func(_ int, at slot) attr.Value { return whole.values[presetAt(left, at)] })
			if err != nil {
				continue
			}
			if smaller, _ := a.differs(c); smaller != nil {
				return smaller
			}
		}
	}
	return nil
}
