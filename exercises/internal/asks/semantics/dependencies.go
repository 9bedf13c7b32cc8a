package semantics

import (
	"context"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Dependencies draws the dependency graphs of the rules, and of a tree.
var Dependencies = &ask.Ask{
	Name:    "dependencies",
	Title:   "Dependency graphs",
	Summary: "Draw the dependency graph of each rule, or of a tree",
	Objects: 1, Kinds: attributeKinds, Keys: []string{"graphs", "tree"},
	Options: []ask.Option{textOption, treeOption},
	Example: []string{attributesExample},
	Prompt: func(q *ask.Question) sheet.Text {
		if q.Has("input") || q.Has("tree") {
			return show.T("Draw the dependency graph of the attributes on {}.", subjectText(q))
		}
		return show.T("Draw the dependency graph of each rule of {}.", q.Of[0].Label())
	},
	Solve: solveDependencies,
}

type dependencyGraph struct {
	Rule  string      `json:"rule,omitempty"`
	Tree  string      `json:"tree,omitempty"`
	Nodes []string    `json:"nodes"`
	Arcs  [][2]string `json:"arcs"`
}

func namedGraph(nodes int, arcs []attr.Arc, name func(int) string) dependencyGraph {
	g := dependencyGraph{Nodes: make([]string, nodes)}
	for i := range g.Nodes {
		g.Nodes[i] = name(i)
	}
	g.Arcs = ask.Map(arcs, func(a attr.Arc) [2]string { return [2]string{g.Nodes[a.From], g.Nodes[a.To]} })
	return g
}

func (g dependencyGraph) entries(dotted bool) []string {
	return ask.Map(g.Arcs, func(a [2]string) string { return dependencyEntry(a[0], a[1], dotted) })
}

// dependencyEntry spells an arc alike, whether it was written with pv2, pv_2 or pv.2.
func dependencyEntry(from, to string, dotted bool) string {
	plain := func(name string) string {
		stem := strings.TrimRight(name, "0123456789")
		bare, index := strings.TrimRight(stem, "._"), name[len(stem):]
		if index != "" && (dotted || strings.TrimRight(bare, "0123456789") != bare) {
			return bare + "." + index
		}
		return bare + index
	}
	return plain(from) + " -> " + plain(to)
}

// dependencyEntries reads "a -> b -> c, d -> c", or pairs "(a, b) (d, c)".
func dependencyEntries(dotted bool) shape.Entries {
	return shape.Entries{
		Separator: ", ",
		Show:      func(entry string) sheet.Text { return sheet.Math(strings.Replace(entry, "->", "→", 1)) },
		Read: func(_ context.Context, s scan.Scanner) ([]string, error) {
			var entries []string
			err := readAttributeArcs(s, func(from, to string) { entries = append(entries, dependencyEntry(from, to, dotted)) })
			return entries, err
		},
	}
}

func readAttributeArcs(s scan.Scanner, add func(from, to string)) error {
	for s.SkipSpace(); !s.Done(); s.While(func(r rune) bool { return strings.ContainsRune(" \n,;", r) }) {
		start, pair := s.Pos, s.Accept("(", "<")
		s.SkipSpace()
		from, arcs := expr.Name(&s), 0
		for s.SkipSpace(); from != "" && (s.Accept(scan.Arrows...) || pair && s.Accept(",")); s.SkipSpace() {
			s.SkipSpace()
			to := expr.Name(&s)
			add(from, to)
			from, arcs = to, arcs+1
		}
		if from == "" || arcs == 0 || pair && !s.Accept(")", ">") {
			return s.Errorf(start, "a dependency is an attribute, an arrow and the attribute that is computed from it").Mend("write them between commas: p0 -> p2, q2 -> q0")
		}
	}
	return nil
}

func solveDependencies(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	g, onTree := attributesOf(q), q.Has("input") || q.Has("tree")
	answer := shape.Table{
		Entries: dependencyEntries(onTree),
		Help:    "a key for each rule, its number from 1, with its arcs:\n9: p0 -> p2, q2 -> q0",
		Key:     func(name string) string { return strings.TrimSpace(strings.TrimPrefix(strings.ToLower(name), "rule")) },
	}
	graphs := ask.Map(g.Rules, func(r *attr.Rule) dependencyGraph {
		graph := namedGraph(len(r.Occurrences), r.Dependencies(), func(o int) string { return r.Occurrences[o].Label })
		graph.Rule = r.String()
		answer.Rows = append(answer.Rows, shape.Row{Key: strconv.Itoa(r.Number), Label: show.T("rule {}", show.Int(r.Number)), Entries: graph.entries(onTree), Optional: onTree})
		return graph
	})
	r, details := &ask.Result{}, ask.Facts{ask.F("graphs", graphs)}
	var subject *object.Subject
	if onTree {
		var err error
		if subject, err = g.ReadSubject(ctx, q.Node); err != nil {
			return nil, err
		}
		graph := namedGraph(subject.Tree.Instances(), subject.Tree.Dependencies(), subject.Tree.Name)
		graph.Tree = subject.Syntax.String()
		details, answer.Rows = append(details, ask.F("tree", graph)), append(answer.Rows, shape.Row{Key: "tree", Label: show.T("the tree"), Entries: graph.entries(onTree)})
		answer.Help = "the key tree, with the arcs on " + show.TreeText(subject.Syntax).String() + "\np.2 is attribute p of node 2; the nonterminals count from 1 as they are written, and then the terminals:\ntree: p.2 -> p.3, q.3 -> q.2"
		r.Blank = func(_ context.Context, p *show.Page) error {
			showProgram(p, q)
			p.Add(show.Decorated(subject.Tree, show.T("Draw the arcs into this tree"), func(int) sheet.Text { return nil }))
			return nil
		}
	}
	r.Answer, r.Details = answer, func(context.Context) (ask.Facts, error) { return details, nil }
	r.Explain = func(_ context.Context, p *show.Page) error {
		explainRuleGraphs(p, g.Grammar)
		if onTree {
			showProgram(p, q)
			explainTreeGraph(p, subject)
		} else {
			p.Conclude("These are all the dependencies, since each arc stands for one attribute that an equation reads. Pasted together along a syntax tree, they give the graph of that tree.")
		}
		return nil
	}
	return r, nil
}

func explainRuleGraphs(p *show.Page, g *attr.Grammar) {
	const mostDrawn = 30
	p.Say("An arc leads from each attribute that an equation reads, in a condition too, to the attribute that it defines. Left attributes stand to the left of their symbol.")
	p.Add(show.AttributeRules(g, "arcs", func(r *attr.Rule) sheet.Text {
		if len(r.Dependencies()) == 0 {
			return show.T("none")
		}
		return show.Commas(show.Each(r.Dependencies(), func(a attr.Arc) sheet.Text { return show.Dependencies(r, []attr.Arc{a}) }))
	}))
	for _, r := range g.Rules {
		if len(r.Dependencies()) > 0 && len(g.Rules) <= mostDrawn {
			p.Add(show.RuleGraph(r, show.T("Rule {}: {}", show.Int(r.Number), show.AttributeRule(r)), nil, nil))
		}
	}
}

func explainTreeGraph(p *show.Page, s *object.Subject) {
	if s.Ambiguous() {
		p.Warn("The input is ambiguous. A smallest one of its trees is shown.")
	}
	p.Say("Each node of the tree brings the graph of its rule. Attribute $a$ of node $k$ is written $a.k$.")
	cycle := s.Tree.Cycle()
	p.Add(show.Decorated(s.Tree, show.T("The tree, with its nodes numbered"), func(int) sheet.Text { return nil }, cycle...), show.TreeGraph(s.Tree, show.T("The dependency graph of the tree")))
	if cycle != nil {
		p.Conclude("The graph has the cycle {}, so this tree cannot be decorated.", show.Chain(cycle, func(i int) sheet.Text { return show.Instance(s.Tree, i) }))
	} else {
		p.Conclude("The graph has no cycle, so the attributes can be computed in any topological order of it.")
	}
}
