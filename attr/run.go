package attr

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
)

// Move is a transition of the parsing automaton.
type Move int

// The moves.
const (
	Expand Move = iota // choose a rule for the nonterminal after the dot, and compute its right attributes
	Match              // read the terminal after the dot
	Reduce             // compute the left attributes of a finished rule, and hand them to the item below
)

func (m Move) String() string { return [...]string{"expand", "match", "reduce"}[m] }

// Item is an entry of the stack: a rule with a dot, and the values known so far.
// The bottom one has the rule number 0, whose left side has no name.
type Item struct {
	Rule   *Rule
	Dot    int // how many symbols of the right side are done
	values []Value
	node   int
}

// Known yields the occurrences whose values the item holds: the right attributes
// of the left side, and what has come back from the symbols before the dot.
func (i Item) Known() iter.Seq2[Occurrence, Value] {
	return func(yield func(Occurrence, Value) bool) {
		for k, o := range i.Rule.Occurrences[:i.Rule.first[i.Dot+1]] {
			if !o.inner() && !yield(o, i.values[k]) {
				return
			}
		}
	}
}

// Run is a run of the top-down parsing automaton that has attribute values on its stack.
type Run struct {
	Moves    []Move
	Accepted bool
	// Root holds the values of the axiom's Attributes, if the string is accepted.
	Root []Value
	tops []Item // before the first move, and after each
}

// Configurations yields how many terminals have been read and the stack, bottom
// first, before the first move and after each. The stack is valid until the next one.
func (r *Run) Configurations() iter.Seq2[int, []Item] {
	return func(yield func(int, []Item) bool) {
		read, stack := 0, []Item{r.tops[0]}
		for i := 0; yield(read, stack) && i < len(r.Moves); i++ {
			switch r.Moves[i] {
			case Match:
				read, stack = read+1, stack[:len(stack)-1]
			case Reduce:
				stack = stack[:len(stack)-2]
			case Expand:
			}
			stack = append(stack, r.tops[i+1])
		}
	}
}

type automaton struct {
	calculator
	sweeps  []*Sweep
	table   map[*Symbol]map[string]*Rule // by look-ahead
	k       int
	rest    []string // the input that is left, and ⊣
	lexical []Value  // its presets
	stack   []Item
	nodes   int
}

// moveItems is the memory that a move takes, in items.
const moveItems = 4

// Run parses a string and computes its attributes in one pass, building no tree. The grammar
// must meet the L condition and be LL(k) for some k ≤ 3; if not, the error is [ErrClass].
func (g *Grammar) Run(ctx context.Context, word automata.Word, presets Presets) (*Run, error) {
	// The run and its values share one limit on memory.
	ctx = limit.Pool(ctx)
	a, err := g.automaton(ctx)
	if err != nil {
		return nil, err
	}
	start := &Rule{Symbols: []*Symbol{{}, g.Axiom()}, Indices: []int{0, 1}}
	start.number()
	a.rest, a.stack = append(slices.Clone(word), "⊣"), []Item{{Rule: start, values: make([]Value, len(start.Occurrences))}}
	if err := a.preset(g, word, presets); err != nil {
		return nil, err
	}
	run, items := &Run{tops: []Item{a.stack[0]}}, limit.NewMeter(ctx, limit.Items)
	for len(a.stack) > 1 || a.stack[0].Dot == 0 {
		move, possible, err := a.move()
		if err == nil {
			err = items.Add(moveItems)
		}
		if err == nil && move == Expand && possible {
			err = items.Add(2 * len(a.stack[len(a.stack)-1].values))
		}
		if err != nil {
			return nil, err
		}
		if !possible {
			return run, nil
		}
		run.Moves, run.tops = append(run.Moves, move), append(run.tops, a.stack[len(a.stack)-1])
	}
	if run.Accepted = len(a.rest) == 1; run.Accepted {
		run.Root = a.stack[0].values
	}
	return run, nil
}

// topDown returns what a parser that also evaluates needs, or ErrClass.
func (g *Grammar) topDown(ctx context.Context) ([]*Sweep, *Guides, error) {
	violation, err := g.LCondition(ctx)
	if err != nil {
		return nil, nil, err
	}
	guides, err := g.Guides(ctx)
	if err != nil {
		return nil, nil, err
	}
	if violation != nil || guides.K == 0 {
		return nil, nil, ErrClass
	}
	sweeps, err := g.Sweeps(ctx)
	return sweeps, guides, err
}

func (g *Grammar) automaton(ctx context.Context) (*automaton, error) {
	sweeps, guides, err := g.topDown(ctx)
	if err != nil {
		return nil, err
	}
	a := &automaton{calculator: calculator{ctx: ctx, machine: expr.NewMachine(ctx)}, sweeps: sweeps, k: guides.K, table: map[*Symbol]map[string]*Rule{}}
	for i, r := range g.Rules {
		if a.table[r.Symbols[0]] == nil {
			a.table[r.Symbols[0]] = map[string]*Rule{}
		}
		for _, w := range guides.Sets[i] {
			a.table[r.Symbols[0]][strings.Join(w, " ")] = r
		}
	}
	return a, nil
}

func (a *automaton) preset(g *Grammar, word automata.Word, presets Presets) error {
	s, terminals := supply{presets: presets}, map[string]*Symbol{}
	s.fill(g.Axiom(), a.stack[0].values)
	for _, x := range g.Symbols {
		if x.Terminal {
			terminals[x.Name] = x
		}
	}
	for _, name := range word {
		if x, n := terminals[name], len(a.lexical); x != nil {
			a.lexical = append(a.lexical, make([]Value, len(x.Attributes))...)
			s.fill(x, a.lexical[n:])
		}
	}
	return s.check()
}

// at returns the values of one place of an item.
func (i *Item) at(place int) []Value { return i.values[i.Rule.first[place]:i.Rule.first[place+1]] }

func (a *automaton) move() (move Move, possible bool, err error) {
	top := &a.stack[len(a.stack)-1]
	if top.Dot == len(top.Rule.Symbols)-1 {
		err = a.evaluate(top, 0)
		a.stack = a.stack[:len(a.stack)-1]
		below := &a.stack[len(a.stack)-1]
		below.Dot++
		copy(below.at(below.Dot), top.at(0))
		return Reduce, true, err
	}
	next := top.Rule.Symbols[top.Dot+1]
	if next.Terminal {
		if len(a.rest) == 1 || a.rest[0] != next.Name {
			return Match, false, nil
		}
		top.Dot++
		a.rest, a.lexical = a.rest[1:], a.lexical[copy(top.at(top.Dot), a.lexical):]
		return Match, true, nil
	}
	r := a.table[next][strings.Join(a.rest[:min(a.k, len(a.rest))], " ")]
	if r == nil {
		return Expand, false, nil
	}
	err = a.evaluate(top, top.Dot+1)
	a.nodes++
	item := Item{Rule: r, values: make([]Value, len(r.Occurrences)), node: a.nodes}
	copy(item.values, top.at(top.Dot+1))
	a.stack = append(a.stack, item)
	return Expand, true, err
}

// evaluate computes the attributes that an item's rule defines for one place.
func (a *automaton) evaluate(i *Item, place int) (err error) {
	if i.Rule.Number == 0 {
		return nil
	}
	for _, e := range a.sweeps[i.Rule.Number-1].Due[place] {
		if i.values[e.Target], err = a.compute(e, i.node, func(o int) Value { return i.values[o] }); err != nil {
			return err
		}
	}
	return nil
}
