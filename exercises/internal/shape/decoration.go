package shape

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// rootShare is what the root's values are worth in a decoration that has others too.
const rootShare = 0.5

// Decoration takes the attribute values of a tree, and marks them one by one.
type Decoration struct {
	Want *attr.Decoration
	// RootOnly asks for the root's values alone. Others count only when they are given.
	RootOnly bool
	// Syntax is the tree in its notation, for the hint. RootOnly needs it only if the string is ambiguous.
	Syntax string
}

// RootValues returns the shape that takes the values of the axiom's attributes, where no tree was built.
func RootValues(axiom *attr.Symbol, values []attr.Value) Decoration {
	return Decoration{RootOnly: true, Want: &attr.Decoration{Tree: &attr.Tree{Nodes: []attr.Node{{Symbol: axiom, Number: 1, Parent: -1}}}, Values: values}}
}

// asked returns the nodes that have values to find, which are the nonterminals.
func (s Decoration) asked() []*attr.Node {
	nodes := []*attr.Node{&s.Want.Tree.Nodes[0]}
	for i := 1; i < len(s.Want.Tree.Nodes) && !s.RootOnly; i++ {
		if n := &s.Want.Tree.Nodes[i]; n.Rule != nil && len(n.Symbol.Attributes) > 0 {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

func computed(n *attr.Node, a attr.Attribute) bool {
	return a.Kind == attr.Left || a.Kind == attr.Right && n.Parent >= 0
}

func nodeKey(n *attr.Node) string { return strconv.Itoa(n.Number) + " " + n.Symbol.Name }

// Hint implements ask.Shape.
func (s Decoration) Hint() string {
	if s.RootOnly {
		return strings.TrimSuffix("the values at the root of "+s.Syntax, " of ") + `, in a | block:` + "\n" + `p = 3, q = true, s = "text", l = [1, 2]`
	}
	return "a key for each nonterminal of the tree " + s.Syntax + "\nThe keys are " + strings.Join(ask.Map(s.asked(), nodeKey), ", ") +
		"\nWrite each on its own line, with the node's values:\n9 Z: p = 3, q = true"
}

// Model implements ask.Shape.
func (s Decoration) Model(context.Context) (*yamlfile.Node, error) {
	model := yamlfile.Map()
	for _, n := range s.asked() {
		var parts []string
		for i, a := range n.Symbol.Attributes {
			if computed(n, a) {
				parts = append(parts, a.Name+" = "+s.Want.Values[n.First+i].String())
			}
		}
		if len(parts) == 0 {
			parts = []string{"none"}
		}
		if model.Set(nodeKey(n), yamlfile.Text(strings.Join(parts, ", "))); s.RootOnly {
			return model.Entries[0].Value, nil
		}
	}
	return model, nil
}

// Mark implements ask.Shape.
func (s Decoration) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	r := &decorationReader{ctx: ctx, want: s.Want, given: map[int]givenValue{}}
	if err := r.read(a.Node, &s.Want.Tree.Nodes[0]); err != nil {
		return nil, err
	}
	const root, rest = 0, 1
	right, all := [2]float64{}, [2]float64{rest: float64(len(r.strays))}
	var missing []sheet.Text
	counted := map[int]bool{}
	for _, n := range s.asked() {
		for i, a := range n.Symbol.Attributes {
			if _, given := r.given[n.First+i]; !given && computed(n, a) {
				missing = append(missing, show.T("{} at {}", sheet.Math(a.Name), show.TreeNode(n)))
				counted[n.First+i] = false
			}
		}
	}
	for instance, v := range r.given {
		if computed(v.node, v.attribute) || !v.right {
			counted[instance] = v.right
		}
	}
	for instance, ok := range counted {
		part := rest
		if instance < len(s.Want.Tree.Nodes[0].Symbol.Attributes) {
			part = root
		}
		if all[part]++; ok {
			right[part]++
		}
	}
	m := &ask.Mark{Credit: 1}
	if all[root] > 0 && all[rest] > 0 {
		m.Credit = rootShare*right[root]/all[root] + (1-rootShare)*right[rest]/all[rest]
	} else if total := all[root] + all[rest]; total > 0 {
		m.Credit = (right[root] + right[rest]) / total
	}
	s.explain(m, r)
	if len(r.strays) > 0 {
		m.Say("There is no {}.", sheet.Join(r.strays[:min(len(r.strays), mostFaults)], sheet.Plain(", and no ")))
	}
	if right[root] == all[root] && len(r.given) == int(all[root]) && len(r.given) > 0 && len(missing) > 0 {
		m.Say("The root is right, which earns half. The question also asks for the values at the other nodes.")
	} else if len(missing) > 0 {
		m.Say("No value is given for {}.", show.And(missing))
	}
	return m, nil
}

// explain names the wrong value that is computed first, since the others may only follow from it.
func (s Decoration) explain(m *ask.Mark, r *decorationReader) {
	var wrong []int
	for _, instance := range slices.Concat(s.Want.Order, slices.Sorted(maps.Keys(r.given))) {
		if v, given := r.given[instance]; given && !v.right && !slices.Contains(wrong, instance) && len(wrong) <= show.MostRows {
			wrong = append(wrong, instance)
		}
	}
	if len(wrong) == 0 {
		return
	}
	v := r.given[wrong[0]]
	fault := show.T("At {}, {}, not {}", show.TreeNode(v.node), show.Valued(sheet.Math(v.attribute.Name), s.Want.Values[wrong[0]]), sheet.Plain(v.text).With(sheet.Mono))
	if s.Want.Tree.Grammar != nil {
		if e, _ := s.Want.Tree.Equation(wrong[0]); e != nil {
			fault = show.T("{}: rule {} says {}", fault, show.Int(e.Rule.Number), show.RuleEquation(e))
		}
	}
	if m.Say("{}.", fault); len(wrong) > 1 {
		m.Say("Also wrong, perhaps only as a result: {}.", show.And(show.Each(wrong[1:], func(i int) sheet.Text {
			return show.T("{} at {}", sheet.Math(r.given[i].attribute.Name), show.TreeNode(r.given[i].node))
		})))
	}
}
