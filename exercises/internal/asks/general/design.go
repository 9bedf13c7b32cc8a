package general

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Design verifies what a person invents.
var Design = &ask.Ask{
	Name:    "design",
	Summary: "Verify an invented object against a specification",
	Objects: 1, Makes: true, Keys: []string{"verdict", "proved", "checked-up-to", "missing", "extra"},
	Options: []ask.Option{
		{Name: "make", Type: ask.Choice, Choices: object.Keys(), Help: "the kind to be invented; by default, that of the solution"},
		{Name: "solution", Type: ask.Object, Help: "the teacher's object, by its name or written out; by default, the specification itself"},
		{Name: "require", Type: ask.Names, Help: "properties that it must have"},
		{Name: "accepts", Type: ask.Strings, Help: "strings that it must accept"},
		{Name: "rejects", Type: ask.Strings, Help: "strings that it must reject"},
		{Name: "examples", Type: ask.Custom, Help: "inputs, with what it must give for each"},
		{Name: "syntax", Type: ask.Choice, Choices: object.Syntaxes, Help: "the syntax of answers"},
	},
	Example: []string{"~(Σ* a a Σ*)", "--alphabet", "a b", "--solution", "(b | a b)* [a]", "--require", "unambiguous"},
	Prompt: func(q *ask.Question) sheet.Text {
		d, _ := designOf(q)
		what := sheet.Plain(d.Kind.Info().Noun)
		if len(d.Require) > 0 {
			what = show.T("{} that is {},", what, show.And(show.Each(d.Require, func(p property.Property) sheet.Text { return sheet.Plain(p.Adjective) })))
		}
		if d.Solution == d.Of {
			return show.T("Design {} as described.", what)
		}
		return show.T("Design {} equivalent to {}.", what, d.Of.Label())
	},
	Solutions: func(q *ask.Question) []*object.Object {
		if d, _ := designOf(q); d.Solution != nil {
			return []*object.Object{d.Solution}
		}
		return nil
	},
	Solve: solveDesign,
}

// design is the options of a question, with their defaults.
type design struct {
	Kind         object.Kind
	Of, Solution *object.Object
	Require      []property.Property
	Syntax       string
}

func designOf(q *ask.Question) (*design, error) {
	d := &design{Of: q.Of[0], Solution: q.Named["solution"]}
	model := cmp.Or(d.Solution, d.Of)
	if d.Kind, d.Syntax = model.Kind(), model.Syntax; q.Has("make") {
		d.Kind = object.Kind(q.Choice("make"))
	}
	if q.Has("syntax") {
		d.Syntax = q.Choice("syntax")
	}
	if model.Kind() == d.Kind {
		d.Solution = model
	} else if d.Solution != nil {
		return d, q.Node.Get("solution").Errorf("the solution %s is %s, but %s is to be made", model.Name, model.Kind().Info().Noun, d.Kind.Info().Noun).Mend("change make, or name another solution")
	}
	known := slices.DeleteFunc(property.Of(d.Kind), func(p property.Property) bool { return p.Numeric })
	names := ask.Map(known, func(p property.Property) string { return p.Name })
	nodes, err := q.Node.Get("require").Names()
	for _, n := range nodes {
		if name, unknown := n.Choice("requirement for "+d.Kind.Info().Noun, names); unknown != nil {
			err = errors.Join(err, unknown)
		} else {
			d.Require = append(d.Require, known[slices.Index(names, name)].Beside(d.Of))
		}
	}
	return d, err
}

func solveDesign(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	d, err := designOf(q)
	if err != nil {
		return nil, err
	}
	j := judgeOf(d.Kind)
	if !slices.Contains(j.kinds, d.Of.Kind()) {
		return nil, q.Errorf("%s cannot be checked against %s", d.Kind.Info().Noun, d.Of.Kind().Info().Noun).Mend("change make or of, or leave the question to the teacher with ask: open")
	}
	derived := d.Solution == nil
	answer, err := j.design(ctx, q, d)
	if err != nil {
		return nil, err
	}
	if d.Solution == nil {
		return nil, q.Errorf("%s cannot be derived from %s", d.Kind.Info().Noun, d.Of.Name).Mend("give one, and name it in solution")
	}
	m, err := answer.Judge(ctx, d.Solution)
	if err != nil {
		return nil, err
	}
	if derived && !m.Right() && len(d.Require) > 0 {
		return nil, q.Errorf("%s that meets the requirements cannot be derived from %s", d.Kind.Info().Noun, d.Of.Name).Mend("give one, and name it in solution")
	}
	made := q.Make(d.Solution.Name, d.Solution.Value)
	if made.Syntax = d.Syntax; q.As == "" {
		made.Name = d.Solution.Name
	}
	r := &ask.Result{Summary: ask.Facts{ask.F("verdict", property.VerdictOf(m.Right()))}, Object: made, Answer: answer, Refuted: !m.Right()}
	if c := m.Language; c != nil {
		if r.Summary = append(r.Summary, ask.F("proved", c.Proved)); !c.Proved {
			r.Summary = append(r.Summary, ask.F("checked-up-to", c.CheckedUpTo))
		}
		r.Details = lazy.Ready(ask.Facts{}.Witness("missing", c.Missing).Witness("extra", c.Extra))
	}
	if form, ok := answer.(interface {
		Blank(context.Context, *show.Page) error
	}); ok {
		r.Blank = form.Blank
	}
	r.Explain = func(ctx context.Context, p *show.Page) error { return d.explain(ctx, p, made, m) }
	return r, nil
}

func (d *design) explain(ctx context.Context, p *show.Page, made *object.Object, m *ask.Mark) error {
	if err := made.Show(ctx, p); err != nil {
		return err
	}
	feedback := sheet.Join(m.Feedback, sheet.Plain(" "))
	if !m.Right() {
		p.Warn("This model solution is refuted. {}", feedback)
		p.Add(m.Evidence.Blocks...)
		return nil
	}
	for _, required := range d.Require {
		f, err := required.Test(ctx, d.Solution)
		if err != nil {
			return err
		}
		if f.Verdict == property.Yes {
			p.Say("It is {}. {}", sheet.Plain(required.Adjective), f.Why)
		} else if d.Solution == d.Of {
			p.Say("It is not proved to be {}. {}", sheet.Plain(required.Adjective), f.Why)
		}
	}
	if d.Solution == d.Of {
		p.Conclude("{} is the model solution. Any answer that is equivalent to it and meets the requirements is right.", made.Label())
	} else {
		p.Conclude("{} is a model solution, checked against {}.", made.Label(), d.Of.Label())
		p.Note("{}", feedback)
	}
	return nil
}
