// Package attr holds attribute grammars: their dependency graphs, Knuth's
// circularity test, the classes that allow a simple evaluator, and the
// evaluators. As in the course, a left attribute is synthesized and a right one
// inherited. Values are exact.
//
// [Parse] reads a grammar. To decorate a syntax tree, call [Grammar.Bind] and then [Tree.Decorate].
// [Grammar.Circularity] says whether every tree can be decorated.
//
// Nothing changes once it is built, so all of it is safe for concurrent use.
// What can explode takes a context, and fails when it is cancelled or when a
// work limit is reached. No evaluator recurses, so a tree may be of any depth.
package attr

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Value is a boolean, a rational or ±∞, a string, a list, a set or a map. Its
// String method gives the notation that [ParseValue] reads. Bool, Int, Rat, Plain (a string
// without its quotes) and Items (the elements, or a map's keys) give it as a Go value.
type Value = expr.Value

// ParseValue reads a value such as 0.03, true, "text" or {1, 2}. A bare name is a string.
func ParseValue(ctx context.Context, text string) (Value, error) {
	return expr.ParseValue(ctx, scan.New(text))
}

// Kind says where the value of an attribute comes from.
type Kind int

// The kinds of attribute.
const (
	Right   Kind = iota // inherited: the parent's rule defines it
	Left                // synthesized: the node's own rule defines it
	Lexical             // a terminal's: the input presets it
)

func (k Kind) String() string { return [...]string{"right", "left", "lexical"}[k] }

// Attribute is one attribute of a symbol.
type Attribute struct {
	Name string
	Kind Kind
}

// Symbol is a terminal or a nonterminal, with its attributes.
type Symbol struct {
	Name       string
	Terminal   bool
	Attributes []Attribute
	Rules      []*Rule // its alternatives
	token      *token
}

// String returns the symbol as a rule spells it.
func (s *Symbol) String() string {
	if s.Terminal {
		return notation.Terminal(s.Name)
	}
	return notation.Nonterminal(s.Name)
}

// Index returns the position of an attribute in Attributes, or -1.
func (s *Symbol) Index(attribute string) int {
	return slices.IndexFunc(s.Attributes, func(a Attribute) bool { return a.Name == attribute })
}

// Rule is a BNF rule with its equations.
type Rule struct {
	Number int // from 1
	// Symbols holds the left side and then the right side. A position in it is a place.
	Symbols []*Symbol
	// Indices holds the index that the equations use for each place, or -1 if it has none.
	Indices []int
	// Occurrences lists the attributes of all the places. They are the nodes of the rule's dependency graph.
	Occurrences []Occurrence
	Equations   []*Equation // in the order written

	first    []int       // the first occurrence of each place, then their number
	defining []*Equation // by occurrence
}

// Occurrence is an attribute of the symbol at one place of a rule.
type Occurrence struct {
	Attribute
	Place int
	Label string // as the equations write it: "pv2"
}

// Equation defines one occurrence. One that was written in both branches of an if is a single equation.
type Equation struct {
	Rule   *Rule
	Target int   // an index into the rule's Occurrences
	Offset int   // in bytes, into the text of the grammar
	reads  []int // the occurrences that it depends on, conditions included
	body   *formula
}

// formula is an expression or, if it has branches, the condition that chooses between them.
type formula struct {
	expr            *expr.Expr
	args            []int // the occurrence of each variable
	then, otherwise *formula
}

// Grammar is an attribute grammar in which every rule defines exactly what it should.
type Grammar struct {
	// Symbols holds the nonterminals, the axiom first, and then the terminals.
	Symbols []*Symbol
	Rules   []*Rule

	declarations []declaration
	syntax       *grammar.Grammar
	net          lazy.Value[*grammar.Net]
	sweeps       lazy.Value[[]*Sweep]
	strong       lazy.Value[*StrongTest]
	guides       lazy.Value[*Guides]
}

// Axiom returns the first left side.
func (g *Grammar) Axiom() *Symbol { return g.Symbols[0] }

// Syntax returns the rules without their equations.
func (g *Grammar) Syntax() *grammar.Grammar { return g.syntax }

// Net returns the machine net of the syntax, for parsers.
func (g *Grammar) Net(ctx context.Context) (*grammar.Net, error) {
	return g.net.Get(func() (*grammar.Net, error) { return grammar.NetOf(ctx, g.syntax) })
}

func (r *Rule) bare() grammar.Rule {
	right := &regex.Expr{Op: regex.Concat}
	for _, s := range r.Symbols[1:] {
		right.Subs = append(right.Subs, &regex.Expr{Op: regex.Atom, Symbol: s.Name})
	}
	switch len(right.Subs) {
	case 0:
		right.Op = regex.Epsilon
	case 1:
		right = right.Subs[0]
	}
	return grammar.Rule{Left: r.Symbols[0].Name, Right: right}
}

// String returns g in the notation that [Parse] reads.
func (g *Grammar) String() string {
	var b strings.Builder
	for _, d := range g.declarations {
		b.WriteString(d.String() + "\n")
	}
	for _, r := range g.Rules {
		b.WriteString(r.spell(r.ownIndices()) + "\n")
		for _, e := range r.Equations {
			b.WriteString("  " + e.String() + "\n")
		}
	}
	return b.String()
}

// ownIndices reports whether the indices that matter differ from the places.
func (r *Rule) ownIndices() bool {
	return slices.ContainsFunc(r.Occurrences, func(o Occurrence) bool { return r.Indices[o.Place] != o.Place })
}

// String returns the bare rule: "L -> i L".
func (r *Rule) String() string { return r.spell(false) }

func (r *Rule) spell(indexed bool) string {
	var words []string
	for place, s := range r.Symbols {
		if words = append(words, s.String()); indexed && r.Indices[place] >= 0 {
			words[place] += "_" + strconv.Itoa(r.Indices[place])
		}
	}
	if len(words) == 1 {
		words = append(words, "ε")
	}
	return words[0] + " -> " + strings.Join(words[1:], " ")
}

// String returns the equation on one line.
func (e *Equation) String() string {
	lines := e.Lines(func(o int) string { return e.Rule.Occurrences[o].Label })
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, " ")
}

// Lines returns the equation with a line for each branch, and the given names for the occurrences.
func (e *Equation) Lines(name func(occurrence int) string) []string {
	return e.body.lines(nil, "", name(e.Target), name)
}

func (f *formula) lines(out []string, indent, target string, name func(int) string) []string {
	text := f.expr.Format(func(v int) string { return name(f.args[v]) })
	if f.then == nil {
		return append(out, indent+target+" = "+text)
	}
	out = f.then.lines(append(out, indent+"if "+text+" then"), indent+"  ", target, name)
	out = f.otherwise.lines(append(out, indent+"else"), indent+"  ", target, name)
	return append(out, indent+"endif")
}

func (f *formula) each(visit func(*formula)) {
	if visit(f); f.then != nil {
		f.then.each(visit)
		f.otherwise.each(visit)
	}
}

// Constants returns the numbers and strings that are written in the equations, in order and once each.
func (g *Grammar) Constants() []Value {
	var all []Value
	for _, r := range g.Rules {
		for _, e := range r.Equations {
			e.body.each(func(f *formula) { all = append(all, f.expr.Constants()...) })
		}
	}
	return expr.SetOf(all...).Items()
}
