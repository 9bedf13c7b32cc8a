package property

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

var attributes = []Property{
	onAttributes(Property{Name: "s-attributed", Adjective: "S-attributed", Classify: true}, sAttributed),
	onAttributes(Property{Name: "one-sweep", Adjective: "one-sweep", Classify: true}, oneSweep),
	onAttributes(Property{Name: "l-condition", Adjective: "of type L", Classify: true}, lCondition),
	onAttributes(Property{Name: "ll", Adjective: "the least k ≤ 3 for which the rules are LL(k), or 0", Classify: true, Numeric: true}, rulesLL),
	onAttributes(Property{Name: "noncircular", Adjective: "noncircular"}, noncircular),
	onAttributes(Property{Name: "strongly-noncircular", Adjective: "strongly noncircular"}, stronglyNoncircular),
}

func onAttributes(p Property, test func(context.Context, *object.Attributes) (Finding, error)) Property {
	p.Kinds = []object.Kind{object.AttributesKind}
	p.Test = func(ctx context.Context, o *object.Object) (Finding, error) {
		return test(ctx, o.Value.(*object.Attributes))
	}
	return p
}

func sAttributed(_ context.Context, g *object.Attributes) (Finding, error) {
	for _, s := range g.Symbols {
		if i := slices.IndexFunc(s.Attributes, func(a attr.Attribute) bool { return a.Kind == attr.Right }); i >= 0 {
			return Found(false, "The attribute {} of {} is a right one.", sheet.Math(s.Attributes[i].Name), show.AttributeSymbol(s)), nil
		}
	}
	return Found(true, "No symbol has a right attribute, so a bottom-up parser can apply the equations of a rule when it reduces by it."), nil
}

func oneSweep(ctx context.Context, g *object.Attributes) (Finding, error) {
	v, err := g.OneSweep(ctx)
	f := Found(true, "No rule has a cycle, no right attribute of a child depends on a left one of that child or of the parent, and no sibling graph has a cycle.")
	if v != nil {
		f = Found(false, "{}", show.Violation(v))
	}
	f.Working = func(ctx context.Context, p *show.Page) error {
		sweeps, err := g.Sweeps(ctx)
		if err == nil {
			explainSweeps(p, sweeps[:min(len(sweeps), show.MostRows)])
		}
		return err
	}
	return f, err
}

func explainSweeps(p *show.Page, sweeps []*attr.Sweep) {
	const mostDrawn = 12
	p.Say("The conditions are read off the dependency graph of each rule. Its sibling graph has an arc from one child to another when an attribute of the second depends on one of the first.")
	table := sheet.Table{Header: show.Heads("rule", "syntax", "sibling graph", "order of visit")}
	var siblingGraphs []sheet.Block
	for _, s := range sweeps {
		r := s.Rule
		place := func(place int) sheet.Text { return show.Place(r, place) }
		arcs, order := show.T("no arc"), show.T("no subtree")
		if len(s.Siblings) > 0 {
			arcs = show.Commas(show.Each(s.Siblings, func(a attr.Arc) sheet.Text { return show.Chain([]int{a.From, a.To}, place) }))
			siblingGraphs = append(siblingGraphs, show.SiblingGraph(s))
		}
		if visited := slices.DeleteFunc(slices.Clone(s.Order), func(place int) bool { return r.Symbols[place].Terminal }); len(visited) > 0 {
			order = show.Commas(show.Each(visited, place))
		}
		caption := show.T("Rule {}: {}", show.Int(r.Number), show.AttributeRule(r))
		if s.Violation != nil {
			order = show.T("none, because of {}", show.Dependencies(r, s.Violation.Arcs)).With(sheet.Alert)
			p.Add(show.RuleGraph(r, caption, nil, s.Violation.Arcs))
		} else if len(sweeps) <= mostDrawn && len(r.Dependencies()) > 0 {
			p.Add(show.RuleGraph(r, caption, nil, nil))
		}
		table.Rows = append(table.Rows, []sheet.Text{show.Int(r.Number), show.AttributeRule(r), arcs, order})
	}
	if len(sweeps) <= mostDrawn {
		p.Add(siblingGraphs...)
	}
	p.Add(table)
}

func lCondition(ctx context.Context, g *object.Attributes) (Finding, error) {
	switch v, err := g.LCondition(ctx); {
	case v == nil:
		return Found(true, "It is one-sweep, and every arc of a sibling graph goes from left to right."), err
	case v.Fault != attr.RightToLeft:
		return Found(false, "It is not even one-sweep. {}", show.Violation(v)), nil
	default:
		return Found(false, "{}", show.Violation(v)), nil
	}
}

func rulesLL(ctx context.Context, g *object.Attributes) (Finding, error) {
	guides, err := g.Guides(ctx)
	if err != nil {
		return Finding{}, err
	}
	merged, why, err := g.TopDown(ctx)
	f := Found(true, "With a look-ahead of {}, and no less, the guide sets of the alternatives are disjoint. {}", show.Int(guides.K), why)
	switch {
	case guides.K == 0:
		f = Found(false, "{} So evaluation cannot be merged with top-down parsing.", show.Clash(guides))
	case guides.K == 1 && merged != nil:
		f = Found(true, "The guide sets of the alternatives are disjoint. {}", why)
	}
	f.Number = guides.K
	f.Working = func(_ context.Context, p *show.Page) error {
		p.Say("The guide sets for $k = {}$, on the rules as they are written:", show.Int(max(guides.K, 1)))
		p.Add(show.AttributeRules(g.Grammar, "guide set", func(r *attr.Rule) sheet.Text { return show.Words(guides.Sets[r.Number-1]) }))
		return nil
	}
	return f, err
}

func noncircular(ctx context.Context, g *object.Attributes) (Finding, error) {
	// The strong test is cheap, and decides nearly every case.
	if f, err := stronglyNoncircular(ctx, g); f.Verdict == Yes || err != nil {
		return f, err
	}
	c, err := g.Circularity(ctx)
	if err != nil || c.Witness == nil {
		return Found(true, "Knuth's test finds no cycle."), err
	}
	tree, err := g.Bind(ctx, c.Witness)
	if err != nil {
		return Finding{}, err
	}
	cycle := tree.Cycle()
	f := Found(false, "On the tree {} the attributes depend on each other in a cycle: {}.", show.TreeText(c.Witness), show.Chain(cycle, func(i int) sheet.Text { return show.Instance(tree, i) }))
	f.Working = func(_ context.Context, p *show.Page) error {
		p.Add(show.Decorated(tree, show.T("A smallest circular tree"), func(int) sheet.Text { return nil }, cycle...))
		return nil
	}
	return f, nil
}

func stronglyNoncircular(ctx context.Context, g *object.Attributes) (Finding, error) {
	t, err := g.StrongTest(ctx)
	if err != nil || t.Rule == nil {
		return Found(true, "No rule has a cycle, even with all the relations of each nonterminal merged."), err
	}
	return Found(false, "With the relations of each nonterminal merged, {} has the cycle {}.", show.NumberedRule(t.Rule), show.Dependencies(t.Rule, show.Along(t.Cycle))), nil
}
