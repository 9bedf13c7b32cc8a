package general

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Classify reports the classes that an object belongs to.
var Classify = &ask.Ask{
	Name:    "classify",
	Title:   "Classes",
	Summary: "Say which classes an object belongs to, each with its reason",
	Objects: 1, Keys: classKeys(),
	Example: []string{"initial 1; final 2 3; 1 -a-> 2 -a-> 3 -a-> 2"},
	Prompt: func(q *ask.Question) sheet.Text {
		var questions []sheet.Text
		subject := q.Of[0].Label()
		for _, p := range classes(q.Of[0].Kind()) {
			if p.Numeric {
				questions = append(questions, show.T("What is the least $k ≤ {}$ for which it is {}? Answer 0 if there is none.", show.Int(pilot.MostLookAhead), lookAheadClass(p, sheet.Math("k"))))
			} else {
				questions = append(questions, show.T("Is {} {}?", subject, sheet.Plain(p.Adjective)))
			}
			subject = show.T("it")
		}
		return sheet.Join(questions, sheet.Plain(" "))
	},
	Solve: solveClassify,
}

// classes returns the facts reported for a kind.
func classes(kind object.Kind) []property.Property {
	return slices.DeleteFunc(property.Of(kind), func(p property.Property) bool { return !p.Classify })
}

func classKeys() []string {
	var keys []string
	for _, p := range property.Table() {
		if p.Classify {
			keys = append(keys, p.Name)
		}
	}
	return notation.Merge(nil, keys)
}

// lookAhead takes the least k, also as LL(2) or k = 2.
func lookAhead(f property.Finding) shape.Choice {
	c := shape.Choice{Want: strconv.Itoa(f.Number), Why: f.Why, Choices: []string{"0"}, Spellings: map[string]string{"no": "0", "none": "0"}, Help: ": the least k, or 0 if none of these will do"}
	for k := 1; k <= pilot.MostLookAhead; k++ {
		digit := strconv.Itoa(k)
		c.Choices = append(c.Choices, digit)
		for _, spelling := range []string{"ll(k)", "ell(k)", "llk", "ellk"} {
			c.Spellings[strings.Replace(spelling, "k", digit, 1)] = digit
		}
		c.Spellings["k="+digit], c.Spellings["k-=-"+digit] = digit, digit
	}
	return c
}

// lookAheadClass names the class of a numeric fact: LL(k).
func lookAheadClass(p property.Property, k sheet.Text) sheet.Text {
	return show.T("{}({})", sheet.Plain(strings.ToUpper(p.Name)), k)
}

func solveClassify(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	o := q.Of[0]
	properties := classes(o.Kind())
	if len(properties) == 0 {
		return nil, q.Errorf("classify has no classes for %s", o.Kind().Info().Noun).Mend("classify an automaton or a grammar made from it")
	}
	r := &ask.Result{}
	var answer shape.Parts
	findings := make([]property.Finding, len(properties))
	for i, p := range properties {
		f, err := p.Test(ctx, o)
		if err != nil {
			return nil, err
		}
		findings[i] = f
		fact, part := ask.F(p.Name, f.Verdict), shape.Part{Key: p.Name, Shape: shape.Verdict{Want: f.Verdict, Why: lazy.Ready(f.Why), Adjective: p.Name}}
		if p.Numeric {
			fact, part.Shape = ask.F(p.Name, f.Number), lookAhead(f)
		} else if f.Verdict == property.Unknown {
			part.Need = shape.Welcome
		}
		r.Summary, answer = append(r.Summary, fact), append(answer, part)
	}
	r.Answer = answer
	r.Explain = func(ctx context.Context, p *show.Page) error { return explainClasses(ctx, p, o, properties, findings) }
	return r, nil
}

func explainClasses(ctx context.Context, p *show.Page, o *object.Object, properties []property.Property, findings []property.Finding) error {
	table := sheet.Table{Header: show.Heads("class", "verdict", "reason"), RowHeaders: true}
	by := map[property.Verdict][]sheet.Text{}
	for i, f := range findings {
		name, verdict := sheet.Plain(properties[i].Adjective), sheet.Plain(string(f.Verdict))
		switch class := properties[i]; {
		case !class.Numeric:
			by[f.Verdict] = append(by[f.Verdict], name)
		case f.Number > 0:
			name, verdict = lookAheadClass(class, sheet.Math("k")), show.T("$k = {}$", show.Int(f.Number))
			by[property.Yes] = append(by[property.Yes], lookAheadClass(class, show.Int(f.Number)))
		default:
			name, verdict = show.T("{} with $k ≤ {}$", lookAheadClass(class, sheet.Math("k")), show.Int(pilot.MostLookAhead)), sheet.Plain(string(property.No))
			by[property.No] = append(by[property.No], name)
		}
		table.Rows = append(table.Rows, []sheet.Text{name, verdict, f.Why})
		if f.Working != nil {
			var working show.Page
			if err := f.Working(ctx, &working); err != nil {
				return err
			}
			p.Fold(show.T("Is it {}?", name), working)
		}
	}
	p.Add(table)
	var sentences []sheet.Text
	if yes := by[property.Yes]; len(yes) > 0 {
		sentences = append(sentences, show.T("{} is {}.", o.Label(), show.And(yes)))
	}
	if no := by[property.No]; len(no) > 0 {
		sentences = append(sentences, show.T("{} is not {}.", o.Label(), sheet.Join(no, sheet.Plain(", nor "))))
	}
	if open := by[property.Unknown]; len(open) > 0 {
		sentences = append(sentences, show.T("Whether it is {} was not decided.", sheet.Join(open, sheet.Plain(" or "))))
	}
	p.Conclude("{}", sheet.Join(sentences, sheet.Plain(" ")))
	return nil
}
