package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// circularTree takes any syntax tree whose dependencies have a cycle.
type circularTree struct {
	g    *object.Attributes
	ours *grammar.Tree
}

func (circularTree) Hint() string { return `a tree with a cycle, if there is one: "Z(x Y(ε))"` }

func (s circularTree) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(s.ours.String()), nil
}

func (s circularTree) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	syntax, tree, err := s.g.ReadTree(ctx, a.Node)
	if problems, _ := yamlfile.Split(err); syntax != nil && len(problems) > 0 {
		return ask.Earns(0, "This is not a syntax tree: {}.", sheet.Plain(problems[0].Message)), nil
	} else if err != nil {
		return nil, err
	}
	if tree.Cycle() != nil {
		return &ask.Mark{Credit: 1}, nil
	}
	m := ask.Earns(0, "The dependency graph of {} has no cycle.", show.TreeText(syntax))
	m.Evidence.Add(show.TreeGraph(tree, show.T("The dependency graph of that tree")))
	return m, nil
}

// dependenceSystems takes the relations of each nonterminal. One that lacks right or left attributes has nothing to find, and may be left out.
type dependenceSystems struct{ shape.Table }

func (c *circularity) systemsShape() dependenceSystems {
	table := shape.Table{
		Entries: shape.Entries{Read: readRelations, Show: sheet.Math, Separator: ", "},
		Help:    "a key for each nonterminal, with its relations, each in braces:\nZ: \"{(p, q), (r, q)}, {(p, q)}, {}\"",
	}
	for _, s := range c.nonterminals() {
		has := func(kind attr.Kind) bool {
			return slices.ContainsFunc(s.Attributes, func(a attr.Attribute) bool { return a.Kind == kind })
		}
		entries := ask.Map(c.System(s), func(m *attr.Member) string { return relationEntry(attributePairs(s, m.Relation)) })
		table.Rows = append(table.Rows, shape.Row{Key: s.Name, Label: show.AttributeSymbol(s), Entries: entries, Optional: !has(attr.Left) || !has(attr.Right)})
	}
	return dependenceSystems{table}
}

func (s dependenceSystems) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	a, err := braced(a)
	if err != nil {
		return nil, err
	}
	return s.Table.Mark(ctx, a)
}

func (s dependenceSystems) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	a, err := braced(a)
	if err != nil {
		return err
	}
	return s.Table.Draw(ctx, a, p)
}

// braced gives the table each system in one outer pair of braces, which is the pair that it takes off.
func braced(a ask.Answer) (ask.Answer, error) {
	if a.Node.Kind != yamlfile.Mapping {
		return a, nil
	}
	rows := *a.Node
	rows.Entries = slices.Clone(rows.Entries)
	for i, e := range rows.Entries {
		if err := e.Value.Err(); err != nil {
			return a, err
		}
		text := strings.TrimSpace(flowText(e.Value, 0))
		if text == "" {
			continue
		}
		if inside := strings.TrimSpace(strings.TrimPrefix(text, "{")); inside == text || !strings.HasPrefix(inside, "{") && !strings.HasPrefix(inside, "∅") {
			text = "{" + text + "}"
		}
		value := *e.Key
		value.Text = "{ " + text[1:len(text)-1] + ",}"
		rows.Entries[i].Value = &value
	}
	return ask.Answer{Node: &rows}, nil
}

// flowText writes back what YAML took for lists and mappings. The third level of lists is a pair, as in the JSON result.
func flowText(n *yamlfile.Node, depth int) string {
	parts := ask.Map(n.Items, func(item *yamlfile.Node) string { return flowText(item, depth+1) })
	for _, e := range n.Entries {
		parts = append(parts, flowText(e.Key, depth+1))
	}
	switch {
	case n.Kind == yamlfile.Scalar:
		return n.Text
	case depth == 2:
		return "(" + strings.Join(parts, ", ") + ")"
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func relationEntry(pairs [][2]string) string {
	parts := ask.Map(pairs, func(p [2]string) string { return "(" + p[0] + ", " + p[1] + ")" })
	slices.Sort(parts)
	return "{" + strings.Join(slices.Compact(parts), ", ") + "}"
}

func readRelations(_ context.Context, s scan.Scanner) ([]string, error) {
	var entries []string
	separator := func(r rune) bool { return strings.ContainsRune(" \n,;", r) }
	for s.While(separator); !s.Done(); s.While(separator) {
		var pairs [][2]string
		if !s.Accept("∅") {
			opened := s.Accept("{")
			inside, rest, closed := s.Cut("}")
			if !opened || !closed {
				return nil, s.Errorf(0, "each relation of a system stands in braces").Mend(`write "{(p, q), (r, q)}, {(p, q)}, {}"`)
			}
			if err := readAttributeArcs(inside, func(from, to string) { pairs = append(pairs, [2]string{from, to}) }); err != nil {
				return nil, s.Errorf(0, "a relation holds pairs of a right and a left attribute").Mend(`write "{(p, q), (r, q)}, {(p, q)}, {}"`)
			}
			s = rest
		}
		entries = append(entries, relationEntry(pairs))
	}
	return entries, nil
}
