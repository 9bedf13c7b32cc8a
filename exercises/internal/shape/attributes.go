package shape

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/trial"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/sheet"
)

// Attributes takes any attribute grammar that is noncircular, gives the right
// root values on every case of a suite, and meets the requirements.
type Attributes struct {
	Suite    *trial.Suite
	Solution *object.Attributes
	Require  []property.Property
}

// Hint implements ask.Shape. It lists the syntax and the attributes, which the question gives.
func (s Attributes) Hint() string {
	lines := []string{ObjectHint(object.AttributesKind, "", s.Require), "Put your equations under the rules of the question:"}
	for line := range strings.Lines(s.Solution.String()) {
		if line[0] != ' ' {
			lines = append(lines, strings.TrimSpace(line))
		}
	}
	return strings.Join(lines, "\n")
}

// Blank gives the exam paper the attributes and the bare syntax, with the same room beside each rule.
func (s Attributes) Blank(_ context.Context, p *show.Page) error {
	p.Say("Use these attributes, and write the equations beside each rule.")
	room := sheet.Plain(strings.Repeat("\u00a0", 90) + strings.Repeat("\n\u00a0", 3))
	p.Add(show.Attributes(s.Solution.Grammar), show.AttributeRules(s.Solution.Grammar, "semantics", func(*attr.Rule) sheet.Text { return room }))
	return nil
}

// Model implements ask.Shape.
func (s Attributes) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(s.Solution.String()), nil
}

// Mark implements ask.Shape.
func (s Attributes) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, notes, err := ReadObject(object.WithDeclarations(ctx, s.Solution.Grammar), a, object.AttributesKind, "")
	if err != nil {
		return nil, err
	}
	m, err := s.Judge(ctx, got)
	if err != nil {
		return nil, err
	}
	m.Feedback = append(m.Feedback, notes...)
	return m, nil
}

// Judge marks a grammar that has been read. A teacher's solution goes through it too.
func (s Attributes) Judge(ctx context.Context, got *object.Object) (*ask.Mark, error) {
	g := got.Value.(*object.Attributes)
	m := &ask.Mark{Language: &ask.Comparison{Proved: true}}
	f, err := property.Named(object.AttributesKind, "noncircular")[0].Test(ctx, got)
	if err != nil {
		return nil, err
	}
	if f.Verdict == property.No {
		return m.Say("It is circular. {}", f.Why), f.Working(ctx, &m.Evidence)
	}
	o, err := s.Suite.Try(ctx, g.Grammar)
	if err != nil {
		return nil, err
	}
	// A constant would make every later question on the student's own grammar free.
	if o.Varies || o.Difference == nil && o.Lacks == "" {
		m.Object = got
	}
	if o.OtherRule != nil {
		m.Say("Its syntax is not that of the question: look at {}.", show.AttributeRule(o.OtherRule))
	}
	switch {
	case o.Lacks != "":
		return m.Say("Its axiom {} has no left attribute {}, which is what the question asks for.", show.AttributeSymbol(g.Axiom()), sheet.Math(o.Lacks)), nil
	case o.Difference != nil:
		m.Credit = NearMiss(o.Closeness)
		s.differs(m, o.Difference)
	case o.OtherRule != nil:
		m.Undecided, m.Language = true, nil
		return m.Say("Its root values are right in the {} of short strings that were tried, so the teacher decides.", show.Count(o.Cases, "case")), nil
	default:
		m.Credit, m.Language = 1, &ask.Comparison{CheckedUpTo: s.Suite.Exhaustive}
		m.Say("Its root values are right in all {} that were tried. They cover every tree of up to {}, with samples for any lexical values, and the largest has {}. This is a test, not a proof.",
			show.Count(o.Cases, "case"), show.Count(min(s.Suite.Exhaustive, o.Largest), "node"), show.Int(o.Largest))
	}
	if others := s.otherAttributes(g); len(others) > 0 {
		m.Say("It uses attributes that the question does not list: {}.", show.And(others))
	}
	return m, Require(ctx, m, got, s.Require)
}

const mostSpelt = 100

func (s Attributes) differs(m *ask.Mark, d *trial.Difference) {
	where := show.T("On the tree {}", show.TreeText(d.Tree))
	// The text of a large tree is cut short, and its string is easier to read.
	if size := d.Tree.Size(); size > mostSpelt {
		where = show.T("On a tree of {} for the string {}", show.Count(size, "node"), show.Word(d.Tree.Frontier()))
	}
	if len(d.Presets) > 0 {
		where = show.T("{} with {}", where, show.Presets(d.Presets))
	}
	var got, want []sheet.Text
	var wrong []int
	for i, name := range s.Suite.Outputs {
		if d.Err != nil || !expr.Equal(d.Root[i], d.Want[i]) {
			want = append(want, show.Valued(sheet.Math(name), d.Want[i]))
		}
		if d.Err == nil && len(want) > len(got) {
			got, wrong = append(got, show.Valued(sheet.Math(name), d.Root[i])), append(wrong, d.Got.Tree.Grammar.Axiom().Index(name))
		}
	}
	if d.Err != nil {
		m.Say("{} the root should have {}, but {}.", where, show.And(want), sheet.Plain(d.Err.Error()))
		return
	}
	m.Say("{} it gives {}, but the root should have {}.", where, show.And(got), show.And(want))
	m.Evidence.Add(show.Decoration(d.Got, show.T("The smallest tree found to differ, as this grammar decorates it"), wrong...))
}

func (s Attributes) otherAttributes(g *object.Attributes) []sheet.Text {
	var others []sheet.Text
	for _, x := range g.Symbols {
		i := slices.IndexFunc(s.Solution.Symbols, func(y *attr.Symbol) bool { return y.Name == x.Name })
		for _, a := range x.Attributes {
			if i >= 0 && !slices.Contains(s.Solution.Symbols[i].Attributes, a) {
				others = append(others, show.T("{} {} of {}", sheet.Plain(a.Kind.String()), sheet.Math(a.Name), show.AttributeSymbol(x)))
			}
		}
	}
	return others
}
