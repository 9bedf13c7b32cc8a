package semantics

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/descent"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet"
)

// evaluationMethods is indexed by attr.Method.
var evaluationMethods = []string{"topological", "recursive", "one-sweep"}

// Decorate computes the attributes of a tree.
var Decorate = &ask.Ask{
	Name: "decorate", Aliases: []string{"evaluate"},
	Title:   "Decorated tree",
	Summary: "Compute the attributes of a syntax tree",
	Objects: 1, Kinds: attributeKinds, Keys: []string{"root", "order", "tree", "values", "ambiguous", "trees-agree"},
	Options: []ask.Option{
		textOption, treeOption, valuesOption,
		{Name: "method", Type: ask.Choice, Choices: evaluationMethods, Help: "the evaluator"},
		{Name: "nodes", Type: ask.Choice, Choices: []string{"all", "root"}, Help: "whose values an answer must give"},
	},
	Example: []string{attributesExample, "--input", "a a b"},
	Prompt: func(q *ask.Question) sheet.Text {
		of := show.T("the syntax tree of {}", subjectText(q))
		if q.Has("tree") {
			of = subjectText(q)
		}
		if q.Choice("nodes") == "root" {
			return show.T("Find the values of the attributes at the root of {}.", of)
		}
		return show.T("Decorate {} with the values of the attributes.", of)
	},
	Solve: solveDecorate,
}

type decorated struct {
	*object.Subject
	*attr.Decoration
	q      *ask.Question
	method attr.Method
	// agree says whether all the trees of an ambiguous string give the same root values, and how that is known.
	agree property.Finding
}

func solveDecorate(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	g := attributesOf(q)
	subject, err := g.ReadSubject(ctx, q.Node)
	if err != nil {
		return nil, err
	}
	d := &decorated{Subject: subject, q: q, method: attr.Method(slices.Index(evaluationMethods, q.Choice("method")))}
	tree := subject.Tree
	if d.Decoration, err = tree.Decorate(ctx, subject.Presets, d.method); errors.Is(err, attr.ErrClass) {
		return nil, d.outOfClass(ctx)
	} else if err != nil {
		return nil, g.Locate(err, q.Node)
	}
	answer := shape.Decoration{Want: d.Decoration, RootOnly: q.Choice("nodes") == "root" || len(tree.Nodes) > show.MostRows}
	if len(tree.Nodes) <= show.MostRows && (!answer.RootOnly || subject.Ambiguous()) {
		answer.Syntax = subject.Syntax.String()
	}
	r := &ask.Result{Summary: ask.Facts{rootFact(g.Axiom(), d.Root())}, Details: d.details, Explain: d.explain, Answer: answer}
	if subject.Ambiguous() {
		if d.agree, err = d.compareTrees(ctx); err != nil {
			return nil, err
		}
		r.Summary = append(r.Summary, ask.F("ambiguous", property.Yes), ask.F("trees-agree", d.agree.Verdict))
	}
	r.Blank = func(_ context.Context, p *show.Page) error {
		if showProgram(p, q); !answer.RootOnly || subject.Ambiguous() {
			p.Add(show.Decorated(tree, show.T("The tree to decorate"), d.blank))
		}
		if answer.RootOnly {
			p.Add(sheet.Space{Lines: 8})
		}
		return nil
	}
	return r, nil
}

func (d *decorated) outOfClass(ctx context.Context) error {
	class := property.Named(object.AttributesKind, map[attr.Method]string{attr.Recursive: "strongly-noncircular", attr.OneSweep: "one-sweep"}[d.method])[0]
	f, err := class.Test(ctx, d.q.Of[0])
	if err != nil {
		return err
	}
	return d.q.Node.Get("method").Errorf("this method needs a grammar that is %s. %s", class.Adjective, strings.TrimSuffix(f.Why.String(), ".")).Mend("use method: topological")
}

func (d *decorated) blank(instance int) sheet.Text {
	if e, _ := d.Subject.Tree.Equation(instance); e == nil {
		return show.Value(d.Values[instance], 28)
	}
	return sheet.Plain("______")
}

// compareTrees evaluates the smallest trees of an ambiguous string, until one gives other root values.
func (d *decorated) compareTrees(ctx context.Context) (property.Finding, error) {
	const mostTrees, mostNodes = 500, 200_000
	g := attributesOf(d.q)
	trees, err := d.Vector.Trees(ctx, min(mostTrees, 2+mostNodes/len(d.Subject.Tree.Nodes)))
	if err != nil {
		return property.Finding{}, err
	}
	for _, syntax := range trees[1:] {
		tree, err := g.Bind(ctx, syntax)
		if err != nil {
			return property.Finding{}, err
		}
		other, err := tree.Decorate(ctx, d.Presets, attr.Topological)
		switch {
		case limit.Reached(err) || ctx.Err() != nil:
			return property.Finding{}, errors.Join(err, ctx.Err())
		case err != nil:
			return property.Found(false, "They do not agree: on {}, {}.", show.TreeText(syntax), sheet.Plain(err.Error())), nil
		}
		for i, v := range other.Root() {
			if !expr.Equal(v, d.Values[i]) {
				return property.Found(false, "They do not agree: {} gives {}.", show.TreeText(syntax), show.Valued(sheet.Math(g.Axiom().Attributes[i].Name), v)), nil
			}
		}
	}
	if d.Count != nil && d.Count.IsInt64() && d.Count.Int64() == int64(len(trees)) {
		return property.Found(true, "They all give the same root values."), nil
	}
	return property.Finding{Verdict: property.Unknown, Why: show.T("The smallest {} give the same root values; the others were not tried.", show.Int(len(trees)))}, nil
}

func (d *decorated) details(context.Context) (ask.Facts, error) {
	tree := d.Subject.Tree
	facts := ask.Facts{ask.F("order", ask.Map(d.Order, tree.Name)), ask.F("tree", d.Syntax.String())}
	// Values share their parts, so writing them all out can take quadratic room.
	if len(tree.Nodes) <= show.MostRows {
		values := ask.Facts{}
		for i, v := range d.Values {
			values = append(values, ask.F(tree.Name(i), v.Plain()))
		}
		facts = append(facts, ask.F("values", values))
	}
	return facts, nil
}

func (d *decorated) explain(ctx context.Context, p *show.Page) error {
	showProgram(p, d.q)
	if d.Ambiguous() {
		count := show.T("infinitely many")
		if d.Count != nil {
			count = show.Value(expr.Rat(new(big.Rat).SetInt(d.Count)), 20)
		}
		p.Warn("The input is ambiguous: it has {} syntax trees. {} A smallest one is decorated here.", count, d.agree.Why)
	}
	tree := d.Subject.Tree
	const reason, mostBesideRoot = "Once every equation is applied", 80
	if d.q.Choice("nodes") == "root" && tree.Instances() > mostBesideRoot {
		p.Say("The tree has {} with {} in all. Only the root is asked for.", show.Count(len(tree.Nodes), "node"), show.Count(tree.Instances(), "attribute"))
		concludeRoot(p, tree.Grammar.Axiom(), d.Root(), show.T(reason))
		return nil
	}
	var working show.Page
	if err := d.explainMethod(ctx, &working); err != nil {
		return err
	}
	if len(d.Order) > 0 && len(d.Order) <= show.MostRows {
		working.Add(d.steps())
	} else if len(d.Order) > 0 {
		working.Note("The {} are too many to list.", show.Count(len(d.Order), "step"))
	}
	if len(tree.Nodes) <= show.MostRows {
		p.Say("Left attributes stand to the left of their numbered node, and the others to its right.")
	}
	p.Add(show.Decoration(d.Decoration, show.T("The decorated tree")))
	p.Fold(show.T("Order of evaluation"), working)
	concludeRoot(p, tree.Grammar.Axiom(), d.Root(), show.T(reason))
	return nil
}

func (d *decorated) explainMethod(ctx context.Context, p *show.Page) error {
	g := attributesOf(d.q)
	switch d.method {
	case attr.Topological:
		p.Say("The dependency graph of the tree is sorted topologically: each step takes an attribute that waits for no other. Attribute $a$ of node $k$ is written $a.k$.")
		if d.q.Has("method") {
			p.Add(show.TreeGraph(d.Subject.Tree, show.T("The dependency graph of the tree")))
		}
	case attr.Recursive:
		test, err := g.StrongTest(ctx)
		if err != nil {
			return err
		}
		p.Say("The grammar is strongly noncircular. So each left attribute of each nonterminal has a function, of a node $k$ and of the right attributes that it may depend on:")
		p.Add(sheet.List{Items: evaluationFunctions(g.Grammar, test)})
		p.Say("A function computes the arguments of each call that it makes, by the equations of its node's rule. Evaluation starts with the functions of the root. Attribute $a$ of node $k$ is written $a.k$.")
	case attr.OneSweep:
		sweeps, err := g.Sweeps(ctx)
		if err != nil {
			return err
		}
		p.Say("Each node is visited once, by these procedures: its right attributes are computed on the way down, and its left ones on the way up. Attribute $a$ of node $k$ is written $a.k$.")
		p.Add(sheet.Code{Text: descent.Evaluator(g.Grammar, sweeps, nil)})
	}
	return nil
}

func evaluationFunctions(g *attr.Grammar, test *attr.StrongTest) []sheet.Text {
	var functions []sheet.Text
	for _, s := range g.Symbols {
		for i, a := range s.Attributes {
			parameters := []sheet.Text{sheet.Math("k")}
			for _, arc := range test.Merged[s] {
				if arc.To == i {
					parameters = append(parameters, sheet.Math(s.Attributes[arc.From].Name))
				}
			}
			if a.Kind == attr.Left {
				functions = append(functions, show.T("${}({})$", show.Sub(sheet.Math("g"), sheet.Math(s.Name+","+a.Name)), show.Commas(parameters)))
			}
		}
	}
	return functions
}

func (d *decorated) steps() sheet.Table {
	tree, table := d.Subject.Tree, sheet.Table{Header: show.Heads("step", "rule", "equation", "value")}
	for step, instance := range d.Order {
		e, n := tree.Equation(instance)
		equation := show.Equation(e, func(o int) sheet.Text { return show.Instance(tree, tree.Instance(n, o)) })
		table.Rows = append(table.Rows, []sheet.Text{show.Int(step + 1), show.Int(e.Rule.Number), equation, show.Value(d.Values[instance], 60)})
	}
	return table
}
