package general

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/trial"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/scan"
)

const exampleHint = "write examples: [{input: i i, values: {v: [20, 50]}, root: {total: 70}}]"

func designAttributes(ctx context.Context, q *ask.Question, d *design) (judged, error) {
	if n := cmp.Or(q.Node.Get("accepts"), q.Node.Get("rejects")); n != nil {
		return nil, n.Errorf("accepts and rejects are for languages").Mend(exampleHint)
	}
	g := d.Of.Value.(*object.Attributes)
	if !slices.ContainsFunc(g.Axiom().Attributes, func(a attr.Attribute) bool { return a.Kind == attr.Left }) {
		return nil, q.Errorf("answers are judged by their root values, but the axiom of %s has no left attribute", d.Of.Name).Mend("give it one, or leave the question to the teacher with ask: open")
	}
	examples := q.Node.Get("examples")
	list := examples.List()
	if len(list) > 0 && examples.Kind == yamlfile.Mapping && examples.Get("input") == nil && examples.Get("tree") == nil {
		list = ask.Map(examples.Entries, func(e yamlfile.Entry) *yamlfile.Node { return e.Key.Holder().Set("input", e.Key).Set("root", e.Value) })
	}
	samples := make([]trial.Sample, len(list))
	for i, n := range list {
		var err error
		if samples[i], err = attributeExample(ctx, g, n); err != nil {
			return nil, err
		}
	}
	suite, err := g.Suite(ctx, samples)
	if errors.Is(err, trial.ErrNoCase) {
		return nil, q.Errorf("no answer can be judged against %s, since %v", d.Of.Name, err).Mend("correct it, or show its lexical values: " + exampleHint)
	}
	return shape.Attributes{Suite: suite, Solution: d.Solution.Value.(*object.Attributes), Require: d.Require}, err
}

func attributeExample(ctx context.Context, g *object.Attributes, n *yamlfile.Node) (trial.Sample, error) {
	if n.Kind == yamlfile.Scalar {
		n = n.Holder().Set("input", n)
	}
	if err := n.Keys("an example", "input", "tree", "values", "root"); err != nil {
		return trial.Sample{}, err
	}
	s, err := g.ReadSubject(ctx, n)
	if err != nil {
		return trial.Sample{}, err
	}
	d, err := s.Tree.Decorate(ctx, s.Presets, attr.Topological)
	if err != nil {
		return trial.Sample{}, g.Locate(err, n)
	}
	root, err := expectedRoot(ctx, d, n.Get("root"))
	return trial.Sample{Tree: s.Tree, Syntax: s.Syntax, Presets: s.Presets, Root: root}, err
}

// expectedRoot reads the values that an example says the root has. A single one needs no name.
func expectedRoot(ctx context.Context, d *attr.Decoration, n *yamlfile.Node) (map[string]attr.Value, error) {
	if n.Blank() {
		return nil, nil
	}
	var outputs []string
	axiom := d.Tree.Grammar.Axiom()
	for _, a := range axiom.Attributes {
		if a.Kind == attr.Left {
			outputs = append(outputs, a.Name)
		}
	}
	if n.Kind != yamlfile.Mapping && len(outputs) > 1 {
		return nil, n.Errorf("this does not say which attribute has which value").Mend(exampleHint)
	} else if n.Kind != yamlfile.Mapping {
		n = n.Holder().Set(outputs[0], n)
	}
	root := map[string]attr.Value{}
	for _, e := range n.Entries {
		if !slices.Contains(outputs, e.Key.Text) {
			return nil, e.Key.Errorf("the root has no left attribute %s", e.Key.Text).Mend("%s", scan.Suggest(e.Key.Text, outputs))
		}
		v, err := object.ReadValue(ctx, e.Value)
		if err != nil {
			return nil, err
		}
		// The JSON result quotes every value, and a teacher may copy it from there.
		if own := d.Root()[axiom.Index(e.Key.Text)]; e.Value.Kind == yamlfile.Scalar && e.Value.Text == own.Plain() || own.Kind() == expr.Set && v.Kind() == expr.List && expr.Equal(own, expr.SetOf(slices.Clone(v.Items())...)) {
			v = own
		}
		root[e.Key.Text] = v
	}
	return root, nil
}
