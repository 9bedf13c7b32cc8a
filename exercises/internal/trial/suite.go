// Package trial tests one attribute grammar against another, by their root
// values on many trees. Their equivalence cannot be decided, so agreement here
// is never a proof. The trees and the reference's values are found once, and
// each grammar that is tried then costs one evaluation of each.
package trial

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// What a suite spends on each kind of case, in nodes. The sum sets the cost of marking an answer.
const (
	nodesOnShapes = 4000 // all the smallest trees
	nodesOnValues = 2000 // the very smallest again, with many lexical values
	nodesOnRare   = 2000 // larger trees whose root values the others seldom have
	nodesOnLarge  = 2000
	nodesOnNear   = 3000 // trees one edit away from a rare root value
	nodesOnCounts = 4000 // trees that count up to a constant of the reference
	// nodesOnOwn is spent only on a grammar that has numbers of its own, and is right on all the rest.
	nodesOnOwn = 200_000

	firstSmall  = 120    // trees that are listed by size, at first
	mostSmall   = 3000   // and at most
	largest     = 500    // nodes in a random tree
	hugest      = 12_000 // and in one that counts up to a constant
	workPerCase = 400_000
)

// Case is a tree with its preset values.
type Case struct {
	Tree    *grammar.Tree
	Presets attr.Presets
	// Want holds the root value of each of the suite's Outputs.
	Want []attr.Value

	size   int
	slots  []slot
	values []attr.Value // of the slots
	class  string       // Want, as text
}

// Sample is a teacher's example. Root may say what some root values must be.
type Sample struct {
	Tree    *attr.Tree
	Syntax  *grammar.Tree
	Presets attr.Presets
	Root    map[string]attr.Value
}

// Suite holds the cases for one reference grammar. It is safe for concurrent use.
type Suite struct {
	// Outputs are the left attributes of the axiom.
	Outputs []string
	// Exhaustive is the number of nodes up to which every tree was tried.
	Exhaustive int

	reference *attr.Grammar
	cases     []*Case // smallest first
	pools     *pools
	parts     map[string][]*grammar.Tree // small subtrees, by their roots
	ladders   []ladder
	// verdicts are the Outputs that take few values. isRare says which of these are rare, and rare holds their cases, smallest first.
	verdicts []int
	isRare   map[string]bool
	rare     []*Case
}

// ErrNoCase means that the reference has no value on any tree that was tried.
var ErrNoCase = errors.New("it has no value on any tree that was tried")

type builder struct {
	drawer
	failure error // the first reason why a tree had no value
}

// New builds the suite of a grammar. A tree on which the grammar has no value is outside the question, and left out.
func New(ctx context.Context, g *attr.Grammar, samples []Sample) (*Suite, error) {
	suite := &Suite{reference: g, parts: map[string][]*grammar.Tree{}, isRare: map[string]bool{}}
	b := &builder{drawer: drawer{suite, ctx, rand.New(rand.NewPCG(4, 2))}}
	for _, a := range g.Axiom().Attributes {
		if a.Kind == attr.Left {
			b.Outputs = append(b.Outputs, a.Name)
		}
	}
	net, err := g.Net(ctx)
	if err != nil {
		return nil, err
	}
	generator, err := grammar.NewGenerator(ctx, net)
	if err != nil {
		return nil, err
	}
	small, err := smallest(ctx, generator)
	if err != nil {
		return nil, err
	}
	cover, err := generator.Cover(ctx)
	if err != nil {
		return nil, err
	}
	b.pools = newPools(g, samples)
	b.guessTypes(cover)
	for _, s := range samples {
		if err := b.addSample(s); err != nil {
			return nil, err
		}
	}
	rest := b.addSmall(small)
	for _, t := range cover {
		b.vary(t, 4)
	}
	if err := b.addLarge(generator); err != nil {
		return nil, err
	}
	b.addRare(rest)
	if len(b.cases) == 0 && b.failure != nil {
		return nil, fmt.Errorf("%w: %v", ErrNoCase, b.failure) //nolint:errorlint // a limit of one case is not the caller's to raise
	} else if len(b.cases) == 0 {
		return nil, ErrNoCase
	}
	sortBySize(b.cases)
	b.ladders = append(b.ladders, b.plainLadders()...)
	near := b.nearby(ctx)
	near.addRare()
	near.addCounts(counts(g.Constants()), nodesOnCounts)
	b.cases = append(b.cases, near.found...)
	sortBySize(b.cases)
	return b.Suite, ctx.Err()
}

func sortBySize(cases []*Case) {
	slices.SortStableFunc(cases, func(x, y *Case) int { return x.size - y.size })
}

// smallest lists trees by size, and stops early where they grow fast, as those of a list do.
func smallest(ctx context.Context, generator *grammar.Generator) ([]*grammar.Tree, error) {
	for count := firstSmall; ; count *= 5 {
		trees, err := generator.Smallest(ctx, count)
		if err != nil || len(trees) < count || count >= mostSmall || trees[count-1].Size() > largest/5 {
			return trees, err
		}
	}
}

// evaluate returns the case of a tree, with values chosen for its slots, or why the reference has none.
func (s *Suite) evaluate(ctx context.Context, t *grammar.Tree, choose func(i int, at slot) attr.Value) (*Case, error) {
	bound, err := s.reference.Bind(ctx, t)
	if err != nil {
		return nil, err
	}
	c := &Case{Tree: t, Presets: attr.Presets{}, size: len(bound.Nodes), slots: slotsOf(bound)}
	for i, at := range c.slots {
		v := choose(i, at)
		c.values, c.Presets[at.attribute] = append(c.values, v), append(c.Presets[at.attribute], v)
	}
	d, err := bound.Decorate(limit.With(ctx, limit.Work, workPerCase+400*c.size), c.Presets, attr.Topological)
	if err != nil {
		return nil, err
	}
	c.Want = s.outputs(d)
	c.class = fmt.Sprint(c.Want)
	return c, nil
}

func (s *Suite) outputs(d *attr.Decoration) []attr.Value {
	values := make([]attr.Value, len(s.Outputs))
	for i, name := range s.Outputs {
		values[i] = d.Root()[d.Tree.Grammar.Axiom().Index(name)]
	}
	return values
}

func (b *builder) add(c *Case, err error) bool {
	if err == nil {
		b.cases = append(b.cases, c)
	} else if b.failure == nil {
		b.failure = err
	}
	return err == nil
}

func (b *builder) addSample(s Sample) error {
	values := valuesOf(slotsOf(s.Tree), s.Presets)
	c, err := b.evaluate(b.ctx, s.Syntax, func(i int, _ slot) attr.Value { return values[i] })
	for i, name := range b.Outputs {
		if v, ok := s.Root[name]; ok && err == nil {
			c.Want[i] = v
		}
	}
	b.add(c, err)
	return err
}

// drawn returns a case with random values.
func (b *builder) drawn(t *grammar.Tree) (*Case, error) { return b.caseOf(draft{tree: t}) }

// vary adds a tree up to some number of times, and returns the nodes spent.
func (b *builder) vary(t *grammar.Tree, times int) (spent int) {
	for tries := 3 * times; tries > 0 && times > 0; tries-- {
		c, err := b.drawn(t)
		if !b.add(c, err) {
			continue
		}
		if spent, times = spent+c.size, times-1; len(c.slots) == 0 {
			break
		}
	}
	return spent
}

// addSmall adds the smallest trees, and returns those that it had no room for.
func (b *builder) addSmall(trees []*grammar.Tree) []*grammar.Tree {
	onShapes, onValues := 0, 0
	for i, t := range trees {
		size := t.Size()
		if b.Exhaustive = size - 1; onShapes > nodesOnShapes {
			return trees[i:]
		}
		if onValues < nodesOnValues {
			onValues += b.addValuations(t, (nodesOnValues-onValues)/2/size)
		}
		onShapes += max(size, b.vary(t, 2))
	}
	// Fewer trees than were first asked for are all that there are.
	if len(trees) < firstSmall {
		b.Exhaustive++
	}
	return nil
}

// addValuations adds a tree with every choice of values if there are few enough, and else with some.
func (b *builder) addValuations(t *grammar.Tree, most int) (spent int) {
	bound, err := b.reference.Bind(b.ctx, t)
	if err != nil {
		return 0
	}
	choices := 1
	for _, at := range slotsOf(bound) {
		choices = min(choices*len(b.pools.of(at)), most+1)
	}
	if choices > most {
		return b.vary(t, most/2)
	}
	for n := 0; n < choices && choices > 1; n++ {
		digits := n
		b.add(b.evaluate(b.ctx, t, func(_ int, at slot) attr.Value {
			pool := b.pools.of(at)
			v := pool[digits%len(pool)]
			digits /= len(pool)
			return v
		}))
		spent += len(bound.Nodes)
	}
	return spent
}

// addLarge adds random trees. With many rules, it takes more and larger trees for any few of them to meet.
func (b *builder) addLarge(generator *grammar.Generator) error {
	const rulesOfAnExam = 6
	scale := min(max(len(b.reference.Rules)/rulesOfAnExam, 1), 6)
	for i, spent := 0, 0; spent < scale*scale*nodesOnLarge && i < 100*scale*scale; i++ {
		size := 15 + b.random.IntN(50*scale)
		if i == 0 {
			size = largest / 2
		}
		t, err := generator.Random(b.ctx, b.random, size)
		if t == nil || err != nil {
			return err
		}
		if t.Size() <= largest {
			spent += b.vary(t, 1)
		}
	}
	return nil
}
