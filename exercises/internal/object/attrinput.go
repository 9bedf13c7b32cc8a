package object

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Subject is what an attribute grammar is evaluated on.
type Subject struct {
	Syntax  *grammar.Tree
	Tree    *attr.Tree
	Presets attr.Presets
	// Vector is the parse of the string, if it has several trees. Count is its number of trees, or nil for infinitely many.
	Vector *earley.Vector
	Count  *big.Int
}

// Ambiguous reports whether a string with several trees was given. Tree is then a smallest one.
func (s *Subject) Ambiguous() bool {
	return s.Vector != nil && (s.Count == nil || s.Count.Cmp(big.NewInt(1)) > 0)
}

// ReadSubject reads the keys input or tree, and values, of a question or an example.
func (g *Attributes) ReadSubject(ctx context.Context, n *yamlfile.Node) (*Subject, error) {
	input, tree := n.Get("input"), n.Get("tree")
	if (input == nil) == (tree == nil) {
		return nil, n.Errorf("an attribute grammar is evaluated on either a string or a tree").Mend(`give one of input: "a b" and tree: "S(a B(b))"`)
	}
	s := &Subject{}
	var err error
	if tree != nil {
		if s.Presets, err = g.readPresets(ctx, n.Get("values"), attr.Presets{}); err == nil {
			s.Syntax, s.Tree, err = g.ReadTree(ctx, tree)
		}
		return s, err
	}
	in, err := g.ReadInput(ctx, n)
	if err != nil {
		return nil, err
	}
	net, err := g.Net(ctx)
	if err != nil {
		return nil, err
	}
	if s.Vector, err = earley.Parse(ctx, net, in.Word); err != nil {
		return nil, err
	}
	if !s.Vector.Accepted() {
		return nil, rejected(input, in, s.Vector.Read())
	}
	if s.Count, err = s.Vector.Count(ctx); err != nil {
		return nil, err
	}
	trees, err := s.Vector.Trees(ctx, 1)
	if err != nil {
		return nil, err
	}
	if s.Syntax, s.Presets = trees[0], in.Presets; !s.Ambiguous() {
		s.Vector = nil // on a long input it is a third of the memory
	}
	s.Tree, err = g.Bind(ctx, s.Syntax)
	return s, err
}

func rejected(input *yamlfile.Node, in *attr.Input, read int) error {
	const start, hint = "the input has no syntax tree: ", "correct the input, or the rules"
	switch {
	case read == len(in.Word):
		return input.At(len(strings.TrimRight(input.Text, " \n")), start+"it ends too early", hint)
	case in.Offsets != nil:
		return input.At(in.Offsets[read], start+notation.Terminal(in.Word[read])+" cannot stand here", hint)
	}
	return input.Errorf(start+"its symbol number %d, %s, cannot stand there", read+1, notation.Terminal(in.Word[read])).Mend(hint)
}

// ReadInput reads the keys input and values.
func (g *Attributes) ReadInput(ctx context.Context, n *yamlfile.Node) (*attr.Input, error) {
	in, err := Parse(ctx, &Source{Alphabet: g.Syntax().Terminals}, n.Get("input"), g.Read)
	if err == nil {
		in.Presets, err = g.readPresets(ctx, n.Get("values"), in.Presets)
	}
	return in, err
}

// ReadTree reads a syntax tree of the grammar.
func (g *Attributes) ReadTree(ctx context.Context, n *yamlfile.Node) (*grammar.Tree, *attr.Tree, error) {
	net, err := g.Net(ctx)
	if err != nil {
		return nil, nil, err
	}
	syntax, err := Parse(ctx, &Source{Alphabet: net.Terminals}, n, func(ctx context.Context, text string) (*grammar.Tree, error) {
		return grammar.ParseTree(ctx, text, net)
	})
	if err != nil {
		return nil, nil, err
	}
	tree, err := g.Bind(ctx, syntax)
	if err != nil && !limit.Reached(err) && ctx.Err() == nil {
		err = n.Errorf("%v", err).Mend("give each node the children of one of its rules; the nonterminals count from 1, as they are written")
	}
	return syntax, tree, err
}

func (g *Attributes) readPresets(ctx context.Context, n *yamlfile.Node, presets attr.Presets) (attr.Presets, error) {
	if n.Blank() {
		return presets, nil
	}
	if n.Kind != yamlfile.Mapping {
		return nil, n.Errorf("values has a list for each lexical attribute").Mend("write values: {v: [20, 50]}")
	}
	var known []string
	for _, s := range g.Symbols {
		for _, a := range s.Attributes {
			if a.Kind == attr.Lexical || s == g.Axiom() && a.Kind == attr.Right {
				known = notation.Merge(known, []string{a.Name})
			}
		}
	}
	for i, e := range n.Entries {
		name := e.Key.Text
		if !slices.Contains(known, name) {
			return nil, e.Key.Errorf("%s is neither a lexical attribute nor a right attribute of the axiom", name).Mend("%s", scan.Suggest(name, known))
		}
		if first := slices.IndexFunc(n.Entries, func(e yamlfile.Entry) bool { return e.Key.Text == name }); first < i {
			return nil, yamlfile.Twice(e.Key, n.Entries[first].Key)
		}
		presets[name] = nil
		for _, item := range e.Value.List() {
			v, err := ReadValue(ctx, item)
			if err != nil {
				return nil, err
			}
			presets[name] = append(presets[name], v)
		}
	}
	return presets, nil
}

// ReadValue reads YAML as an attribute's value. A text is a string if it is quoted or is no constant expression.
func ReadValue(ctx context.Context, n *yamlfile.Node) (attr.Value, error) {
	if err := n.Err(); err != nil {
		return attr.Value{}, err
	}
	if n.Kind == yamlfile.Scalar {
		e, err := expr.Parse(ctx, scan.New(n.Text), expr.Dialect{})
		if n.Quoted() || scan.Mistakes(err) != nil || err == nil && len(e.Variables()) > 0 {
			return expr.String(n.Text), nil
		}
		v, err := attr.ParseValue(ctx, n.Text)
		return v, n.Locate(err)
	}
	parts, isSet := slices.Clone(n.Items), !slices.ContainsFunc(n.Entries, func(e yamlfile.Entry) bool { return !e.Value.Blank() || e.Value.Quoted() })
	for _, e := range n.Entries {
		if parts = append(parts, e.Key); !isSet {
			parts = append(parts, e.Value)
		}
	}
	values := make([]attr.Value, len(parts))
	for i, part := range parts {
		var err error
		if values[i], err = ReadValue(ctx, part); err != nil {
			return attr.Value{}, err
		}
	}
	switch {
	case n.Kind == yamlfile.Sequence:
		return expr.ListOf(values...), nil
	case isSet:
		return expr.SetOf(values...), nil
	}
	return expr.NewMachine(ctx).MapOf(values)
}

// Locate puts an error of evaluation at the equation, or at the question or example n, with a way to mend it.
func (g *Attributes) Locate(err error, n *yamlfile.Node) error {
	if e, ok := errors.AsType[*attr.EquationError](err); ok {
		return g.node.At(e.Equation.Offset, e.Error(), "correct the equation or the values, or guard it with if; the nonterminals of the tree count from 1 in preorder")
	}
	if e, ok := errors.AsType[*attr.PresetError](err); ok {
		if values := n.Get("values"); values != nil {
			n = values
		}
		return n.Errorf("%s needs %s here, but has %d", e.Attribute, show.Count(e.Needed, "value"), e.Given).Mend("give one for each node that has it, from left to right: values: {%s: [...]}", e.Attribute)
	}
	if _, ok := errors.AsType[*attr.CycleError](err); ok {
		return n.Errorf("%v", err).Mend("break the cycle; the ask circularity explains it")
	}
	return err
}
