package grammar

import (
	"context"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/internal/notation"
)

// Form is a shape that every grammar can be given. Where ε is in the language,
// the forms without empty rules keep one for the axiom, which is then in no right side.
type Form string

// The forms. All are BNF.
const (
	PlainRules      Form = "bnf"               // every right side is a string of symbols
	NoEpsilon       Form = "no-epsilon"        // no rule A -> ε
	NoCopy          Form = "no-copy"           // no rule A -> B
	NoLeftRecursion Form = "no-left-recursion" // no derivation from A to A β
	Chomsky         Form = "chomsky"           // A -> B C and A -> a
	Greibach        Form = "greibach"          // A -> a B C ...
)

// Action is what one step of a transformation does.
type Action int

// The actions, with what the Symbols and Facts of their [Step] hold.
const (
	ExpandOperators Action = iota // Facts: the expression that each new nonterminal stands for
	DropUseless                   // Symbols: the nonterminals dropped
	NewAxiom                      // Symbols: the new axiom and the old
	DropEmptyRules                // Symbols: the nullable nonterminals
	DropCopyRules                 // Facts: A -> B C ... where A derives each of those by copy rules
	Substitute                    // Symbols: a nonterminal, then those expanded at the start of its rules
	TurnRecursion                 // Symbols: a left-recursive nonterminal and its new tail
	NameTerminals                 // Symbols: the new nonterminals
	SplitRules                    // Symbols: the new nonterminals
)

// Step is one step of a transformation, and the grammar after it.
type Step struct {
	Action  Action
	Symbols []string
	Facts   []Rule
	Grammar *Grammar
}

// Transform returns an equivalent grammar in a form.
func Transform(ctx context.Context, g *Grammar, to Form) (*Grammar, error) {
	t := transformer{ctx: ctx}
	if err := t.run(g, to); err != nil {
		return nil, err
	}
	return t.grammar(), nil
}

// TransformSteps returns the steps that [Transform] takes. It leaves out those that change nothing.
func TransformSteps(ctx context.Context, g *Grammar, to Form) ([]Step, error) {
	t := transformer{ctx: ctx, recording: true}
	err := t.run(g, to)
	return t.steps, err
}

type transformer struct {
	*draft
	ctx       context.Context
	recording bool
	steps     []Step
}

func (t *transformer) record(action Action, symbols []string, facts ...Rule) {
	if t.recording && t.err == nil && len(symbols)+len(facts) > 0 {
		g := t.grammar()
		t.spend(len(g.Rules))
		t.steps = append(t.steps, Step{action, symbols, facts, g})
	}
}

func (t *transformer) run(g *Grammar, to Form) error {
	stages, ok := map[Form][]func(){
		PlainRules:      nil,
		NoEpsilon:       {t.dropUseless, t.dropEmptyRules},
		NoCopy:          {t.dropUseless, t.dropCopyRules},
		NoLeftRecursion: {t.dropUseless, t.dropLeftRecursion},
		Chomsky:         {t.dropUseless, t.dropEmptyRules, t.dropCopyRules, func() { t.nameTerminals(0) }, t.splitInTwo},
		Greibach:        {t.dropUseless, t.dropEmptyRules, t.dropCopyRules, t.dropLeftRecursion, t.leadWithTerminals, func() { t.nameTerminals(1) }},
	}[to]
	if !ok {
		return fmt.Errorf("unknown form %q for a grammar", to)
	}
	var helpers []Rule
	t.draft, helpers = draftOf(t.ctx, g)
	if t.recording && !g.IsBNF() {
		t.steps = []Step{{Action: ExpandOperators, Facts: helpers, Grammar: t.grammar()}}
	}
	for _, stage := range stages {
		if t.err == nil {
			stage()
		}
	}
	return t.err
}

func (t *transformer) dropUseless() {
	if t.err != nil {
		return
	}
	useless := slices.Concat(t.grammar().Useless())
	gone, axiom := notation.Index(useless), t.names[0]
	isGone := func(symbol string) bool { _, ok := gone[symbol]; return ok }
	if len(useless) == 0 || len(t.names) == 1 && len(t.rules[axiom]) == 0 {
		return
	}
	for _, name := range t.names {
		for _, right := range t.take(name) {
			if !slices.ContainsFunc(right, isGone) {
				t.add(name, right)
			}
		}
	}
	t.names = slices.DeleteFunc(t.names, func(name string) bool { return isGone(name) && name != axiom })
	t.record(DropUseless, useless)
}

// mostNullable is how many nullable symbols a rule may have before it is split, as each doubles its copies.
const mostNullable = 6

// dropEmptyRules copies each rule once for every choice of nullable symbols to leave out.
func (t *transformer) dropEmptyRules() {
	nullable := t.grammar().deriving(false)
	t.split(func(right []string) bool {
		return len(slices.DeleteFunc(slices.Clone(right), func(s string) bool { return !nullable[s] })) > mostNullable
	})
	g, axiom := t.grammar(), t.names[0]
	nullable = g.deriving(false)
	recursive := slices.ContainsFunc(g.Rules, func(r Rule) bool { return slices.Contains(r.Right.Symbols(), axiom) })
	if len(nullable) == 0 || len(nullable) == 1 && nullable[axiom] && !recursive {
		return
	}
	if nullable[axiom] && recursive {
		name := t.invent(axiom + "0")
		t.names, nullable[name] = append([]string{name}, t.names[:len(t.names)-1]...), true
		t.add(name, []string{axiom})
		t.record(NewAxiom, []string{name, axiom})
	}
	for _, name := range t.names {
		for _, right := range t.take(name) {
			for _, shorter := range omissions(right, nullable) {
				if len(shorter) > 1 || len(shorter) == 1 && shorter[0] != name {
					t.add(name, shorter)
				}
			}
		}
	}
	if nullable[axiom] {
		t.add(t.names[0])
	}
	t.record(DropEmptyRules, slices.DeleteFunc(slices.Clone(t.names), func(name string) bool { return !nullable[name] }))
	t.dropUseless()
}

func omissions(right []string, nullable map[string]bool) [][]string {
	i := slices.IndexFunc(right, func(symbol string) bool { return nullable[symbol] })
	if i < 0 {
		return [][]string{right}
	}
	var all [][]string
	for _, rest := range omissions(right[i+1:], nullable) {
		all = append(all, slices.Concat(right[:i+1], rest), slices.Concat(right[:i], rest))
	}
	return all
}

// dropCopyRules gives A the other rules of each nonterminal that it derives by copy rules.
func (t *transformer) dropCopyRules() {
	copies, others := map[string][]string{}, map[string][][]string{}
	for _, name := range t.names {
		for _, right := range t.take(name) {
			if len(right) == 1 && t.isNonterminal(right[0]) {
				copies[name] = append(copies[name], right[0])
			} else {
				others[name] = append(others[name], right)
			}
		}
	}
	var facts []Rule
	for _, name := range t.names {
		set := closure(name, func(name string) []string { return copies[name] })
		if !t.spend(len(set)) {
			return
		}
		for _, source := range set {
			for _, right := range others[source] {
				t.add(name, right)
			}
		}
		if t.recording && len(copies[name]) > 0 {
			facts = append(facts, plainRule(name, set...))
		}
	}
	t.record(DropCopyRules, nil, facts...)
	t.dropUseless()
}

// nameTerminals gives a nonterminal to each terminal of a long rule, from a position on.
func (t *transformer) nameTerminals(from int) {
	names, old := map[string]string{}, len(t.names)
	for _, name := range t.names[:old] {
		for _, right := range t.take(name) {
			right = slices.Clone(right)
			for i := from; i < len(right) && len(right) > 1; i++ {
				terminal := right[i]
				if t.isNonterminal(terminal) {
					continue
				}
				if names[terminal] == "" {
					names[terminal] = t.invent(nameOrElse("T_"+terminal, "T1"))
					t.add(names[terminal], []string{terminal})
				}
				right[i] = names[terminal]
			}
			t.add(name, right)
		}
	}
	t.record(NameTerminals, slices.Clone(t.names[old:]))
}

// nameOrElse returns name if it needs no angle brackets.
func nameOrElse(name, otherwise string) string {
	if notation.Nonterminal(name) == name && name[len(name)-1] != '_' && name[0] <= 'Z' {
		return name
	}
	return otherwise
}

func (t *transformer) splitInTwo() { t.split(func([]string) bool { return true }) }

// split rewrites each chosen rule A -> X Y Z as A -> X A1 and A1 -> Y Z. Equal tails share a name.
func (t *transformer) split(chosen func(right []string) bool) {
	tails, old := map[[2]string]string{}, len(t.names)
	for _, name := range t.names[:old] {
		for _, right := range t.take(name) {
			if len(right) <= 2 || !chosen(right) {
				t.add(name, right)
				continue
			}
			tail := right[len(right)-1]
			for i := len(right) - 2; i > 0 && t.err == nil; i-- {
				pair := [2]string{right[i], tail}
				if tails[pair] == "" {
					tails[pair] = t.invent(name)
					t.add(tails[pair], pair[:])
				}
				tail = tails[pair]
			}
			t.add(name, []string{right[0], tail})
		}
	}
	t.record(SplitRules, slices.Clone(t.names[old:]))
}
