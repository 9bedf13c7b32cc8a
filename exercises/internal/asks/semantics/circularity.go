package semantics

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Circularity runs Knuth's test, and the strong test beside it.
var Circularity = &ask.Ask{
	Name: "circularity", Aliases: []string{"circular"},
	Title:   "Circularity",
	Summary: "Decide whether an attribute grammar is circular, by Knuth's test",
	Objects: 1, Kinds: attributeKinds, Keys: []string{"verdict", "strongly-noncircular", "is", "witness", "cycle"},
	Example: []string{"right x: A; left u: S, A; S -> A; x1 = u1; u0 = u1; A -> a; u0 = 1; A -> b; u0 = x0"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Is {} circular? If so, give a tree with a cycle. If not, give the system IS of each nonterminal.", q.Of[0].Label())
	},
	Solve: solveCircularity,
}

type circularity struct {
	*attr.Circularity
	g       *object.Attributes
	name    sheet.Text
	witness *attr.Tree
	strong  property.Finding
}

func solveCircularity(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	c := &circularity{g: attributesOf(q), name: q.Of[0].Label()}
	var err error
	if c.Circularity, err = c.g.Circularity(ctx); err != nil {
		return nil, err
	}
	if c.strong, err = property.Named(object.AttributesKind, "strongly-noncircular")[0].Test(ctx, q.Of[0]); err != nil {
		return nil, err
	}
	circular, systems := c.Witness != nil, shape.Needed
	if circular {
		if c.witness, err = c.g.Bind(ctx, c.Witness); err != nil {
			return nil, err
		}
		systems = shape.Welcome
	}
	return &ask.Result{
		Summary: ask.Facts{ask.F("verdict", property.VerdictOf(circular)), ask.F("strongly-noncircular", c.strong.Verdict)},
		Details: c.details, Explain: c.explain,
		Answer: shape.Parts{
			{Key: "verdict", Need: shape.Decisive, Shape: shape.Verdict{Want: property.VerdictOf(circular), Why: lazy.Ready(c.reason()), Adjective: "circular"}},
			{Key: "witness", Need: shape.NeededIf(circular), Shape: circularTree{c.g, c.Witness}},
			{Key: "is", Need: systems, Shape: c.systemsShape()},
			{Key: "strongly-noncircular", Need: shape.Welcome, Weight: 0.5, Shape: shape.Verdict{Want: c.strong.Verdict, Why: lazy.Ready(c.strong.Why)}},
		},
	}, nil
}

func (c *circularity) nonterminals() []*attr.Symbol {
	return slices.DeleteFunc(slices.Clone(c.g.Symbols), func(s *attr.Symbol) bool { return s.Terminal })
}

func attributePairs(s *attr.Symbol, r attr.Relation) [][2]string {
	return ask.Map(r, func(a attr.Arc) [2]string { return [2]string{s.Attributes[a.From].Name, s.Attributes[a.To].Name} })
}

func (c *circularity) details(context.Context) (ask.Facts, error) {
	systems := ask.Facts(ask.Map(c.nonterminals(), func(s *attr.Symbol) ask.Fact {
		return ask.F(s.Name, ask.Map(c.System(s), func(m *attr.Member) [][2]string { return attributePairs(s, m.Relation) }))
	}))
	facts := ask.Facts{ask.F("is", systems)}
	if c.witness != nil {
		facts = append(facts, ask.F("witness", c.Witness.String()), ask.F("cycle", ask.Map(c.witness.Cycle(), c.witness.Name)))
	}
	return facts, nil
}

func (c *circularity) reason() sheet.Text {
	if c.witness == nil {
		return show.T("No rule has a cycle, whichever relations of the systems are put under it.")
	}
	return show.T("The tree {} has the cycle {}, and no smaller tree has one.", show.TreeText(c.Witness), show.Chain(c.witness.Cycle(), func(i int) sheet.Text { return show.Instance(c.witness, i) }))
}

func relationText(s *attr.Symbol, r attr.Relation) sheet.Text {
	return show.Set(show.Each(attributePairs(s, r), func(p [2]string) sheet.Text { return sheet.Math("(" + p[0] + ", " + p[1] + ")") }))
}

func memberText(m *attr.Member) sheet.Text { return relationText(m.Symbol, m.Relation) }

// choiceText sets the relations that stand under a rule.
func choiceText(r *attr.Rule, below []*attr.Member) sheet.Text {
	var parts []sheet.Text
	for place, m := range below {
		if m != nil {
			parts = append(parts, show.T("{} for {}", memberText(m), show.Place(r, place)))
		}
	}
	if len(parts) == 0 {
		return show.T("no subtree")
	}
	return show.Commas(parts)
}

// pastedArcs returns, as arcs between occurrences, the relations of the subtrees under a rule.
func pastedArcs(r *attr.Rule, below func(place int) attr.Relation) []attr.Arc {
	var arcs []attr.Arc
	first := 0
	for place, s := range r.Symbols {
		if place > 0 && !s.Terminal {
			for _, a := range below(place) {
				arcs = append(arcs, attr.Arc{From: first + a.From, To: first + a.To})
			}
		}
		first += len(s.Attributes)
	}
	return arcs
}

func (c *circularity) explain(ctx context.Context, p *show.Page) error {
	p.Say("A tree with root $A$ gives a relation: the pairs of a right and a left attribute of $A$ such that the second depends on the first within that tree. " +
		"The system IS($A$) holds the relations of all such trees. Each round tries every rule with every choice of the relations found before.")
	rounds := sheet.Table{Header: show.Heads("round", "rule", "with", "new relation", "of")}
	for _, m := range c.Members[:min(len(c.Members), show.MostRows)] {
		rounds.Rows = append(rounds.Rows, []sheet.Text{show.Int(m.Round), show.AttributeRule(m.Rule), choiceText(m.Rule, m.From), memberText(m), show.AttributeSymbol(m.Symbol)})
	}
	if p.Add(rounds); len(c.Members) > show.MostRows {
		p.Note("{} more relations are not listed.", show.Int(len(c.Members)-show.MostRows))
	}
	p.Say("The next round adds nothing. These are the systems, each beside the one relation that the strong test uses in its place:")
	test, err := c.g.StrongTest(ctx)
	if err != nil {
		return err
	}
	systems := sheet.Table{Header: show.Heads("$A$", "IS($A$)", "merged"), RowHeaders: true}
	for _, s := range c.nonterminals() {
		systems.Rows = append(systems.Rows, []sheet.Text{show.AttributeSymbol(s), show.Set(show.Each(c.System(s), memberText)), relationText(s, test.Merged[s])})
	}
	p.Add(systems)
	if c.witness != nil {
		c.explainCycle(p)
		p.Conclude("{} is circular, and so it fails the strong test too. {}", c.name, c.reason())
		return nil
	}
	if test.Rule == nil {
		p.Conclude("{} is noncircular, and even strongly so. {}", c.name, c.strong.Why)
		return nil
	}
	merged := pastedArcs(test.Rule, func(place int) attr.Relation { return test.Merged[test.Rule.Symbols[place]] })
	p.Say("{} But no single tree brings all the arcs of that cycle.", c.strong.Why)
	p.Add(show.RuleGraph(test.Rule, show.T("Rule {}, with the merged relations dashed", show.Int(test.Rule.Number)), merged, show.Along(test.Cycle)))
	p.Conclude("{} is noncircular, though not strongly so. {}", c.name, c.reason())
	return nil
}

func (c *circularity) explainCycle(p *show.Page) {
	r, cycle := c.Cover, show.Along(c.Cycle)
	p.Say("With {}, {} has the cycle {}.", choiceText(r, c.Below), show.NumberedRule(r), show.Dependencies(r, cycle))
	p.Add(
		show.RuleGraph(r, show.T("Rule {}, with those relations dashed", show.Int(r.Number)), pastedArcs(r, func(place int) attr.Relation { return c.Below[place].Relation }), cycle),
		show.Decorated(c.witness, show.T("A smallest circular tree"), func(int) sheet.Text { return nil }, c.witness.Cycle()...),
		show.TreeGraph(c.witness, show.T("Its dependency graph")),
	)
}
