package general

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Ambiguity decides whether some string is generated in two ways.
var Ambiguity = &ask.Ask{
	Name: "ambiguity", Aliases: []string{"ambiguous"},
	Summary: "Decide whether some string has two derivations, paths or trees",
	Objects: 1, Kinds: []object.Kind{object.RegexKind, object.AutomatonKind, object.GrammarKind, object.NetKind}, Keys: []string{"verdict", "checked-up-to", "witness"},
	Example: []string{"(a|b)* b (b|c)*"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Is {} ambiguous? If it is, give an ambiguous string.", q.Of[0].Label())
	},
	Solve: solveAmbiguity,
}

// ambiguity is what is known of one object.
type ambiguity struct {
	verdict property.Verdict
	witness *automata.Word
	// way is what a string may have two of: "derivation".
	way string
	// reason is the proof of "no", or how far the search went.
	reason sheet.Text
	// explained says that reason covers a witness too.
	explained   bool
	checkedUpTo int
	// ways counts up to two of them for a string, and shows them if p is not nil.
	ways func(ctx context.Context, w automata.Word, p *show.Page) (int, error)
}

func solveAmbiguity(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	var a *ambiguity
	var err error
	switch v := q.Of[0].Value.(type) {
	case object.Regex:
		a, err = regexAmbiguity(ctx, q, v.Expr)
	case object.Automaton:
		a, err = automatonAmbiguity(ctx, v.Automaton)
	default:
		a, err = grammarAmbiguity(ctx, q.Of[0])
	}
	if err != nil {
		return nil, err
	}
	if a.witness != nil && !a.explained {
		a.reason = show.T("The string {} has two "+a.way+"s, and no shorter string has.", show.Word(*a.witness))
	}
	if a.verdict == property.Unknown {
		return a.unknown(q.Of[0]), nil
	}
	return &ask.Result{
		Summary: ask.Facts{ask.F("verdict", a.verdict)},
		Details: lazy.Ready(ask.Facts{}.Witness("witness", a.witness)),
		Explain: func(ctx context.Context, p *show.Page) (err error) {
			if a.witness != nil {
				_, err = a.ways(ctx, *a.witness, p)
			}
			p.Conclude("{} is {}ambiguous. {}", q.Of[0].Label(), show.Not(a.witness != nil), a.reason)
			return err
		},
		Answer: a.answer(),
	}, nil
}

func (a *ambiguity) answer() shape.Parts {
	return shape.Parts{
		{Key: "verdict", Need: shape.Decisive, Shape: shape.Verdict{Want: a.verdict, Why: lazy.Ready(a.reason), Adjective: "ambiguous"}},
		{Key: "witness", Need: shape.NeededIf(a.witness != nil), Shape: shape.Witness{Ours: a.witness, What: "with two " + a.way + "s, if there is one", Fault: a.fault}},
	}
}

func (a *ambiguity) fault(ctx context.Context, w automata.Word) (sheet.Text, error) {
	switch n, err := a.ways(ctx, w, nil); n {
	case 0:
		return show.T("The string {} is not in the language.", show.Word(w)), err
	case 1:
		return show.T("The string {} has only one "+a.way+".", show.Word(w)), err
	default:
		return nil, err
	}
}

func regexAmbiguity(ctx context.Context, q *ask.Question, e *regex.Expr) (*ambiguity, error) {
	if e.Uses(regex.Intersect, regex.Complement) {
		return nil, q.Errorf("ambiguity counts derivations, and an expression with & or ~ has none").Mend("give %s without them", q.Of[0].Name)
	}
	witness, err := regex.Ambiguous(ctx, e, q.Alphabet)
	return &ambiguity{
		verdict: property.VerdictOf(witness != nil), witness: witness, way: "derivation",
		reason: show.T("Following every pair of derivations side by side shows that no two different ones give the same string; the test is exact."),
		ways: func(ctx context.Context, w automata.Word, p *show.Page) (int, error) {
			found, err := regex.Derivations(ctx, e, q.Alphabet, w, 2)
			if err == nil && p != nil {
				err = showDerivations(ctx, p, q.Of[0], e, w, found)
			}
			return len(found), err
		},
	}, err
}

func showDerivations(ctx context.Context, p *show.Page, o *object.Object, e *regex.Expr, w automata.Word, found []regex.Derivation) error {
	m, err := regex.Mark(ctx, e, o.Alphabet)
	if err != nil || len(m.Letters) > show.MostRows {
		return err
	}
	if !slices.Equal(found[0].Positions, found[1].Positions) {
		marked := func(d regex.Derivation) sheet.Text {
			return show.Spaced(show.Each(d.Positions, func(position int) sheet.Text { return show.Position(m.Letters, position) }))
		}
		p.Say("Number the letters.")
		p.Equation(show.Sub(o.Label(), sheet.Math("#")), show.Marked(m.Expr, false))
		p.Say("The string {} is both {} and {}.", show.Word(w), marked(found[0]), marked(found[1]))
	} else {
		p.Say("The string {} has one marked form, but the expression reaches it by different choices.", show.Word(w))
	}
	var working show.Page
	for i, d := range found {
		var lines sheet.Formulas
		for _, form := range d.Forms[1:min(len(d.Forms), show.MostRows)] {
			lines.Lines = append(lines.Lines, sheet.Formula{Sign: "⇒", Right: show.Expr(form)})
		}
		lines.Lines[0].Left = o.Label()
		working.Say([]string{"One derivation:", "Another:"}[i])
		working.Add(lines)
	}
	p.Fold(show.T("The two derivations"), working)
	return nil
}

func automatonAmbiguity(ctx context.Context, a *automata.Automaton) (*ambiguity, error) {
	witness, err := automata.Ambiguous(ctx, a)
	reason := show.T("Running two copies side by side shows that no two different paths accept the same string; the test is exact.")
	if a.Deterministic() {
		reason = show.T("It is deterministic, so a string has at most one path.")
	}
	return &ambiguity{
		verdict: property.VerdictOf(witness != nil), witness: witness, way: "accepting path", reason: reason,
		ways: func(ctx context.Context, w automata.Word, p *show.Page) (int, error) {
			paths, err := automata.Paths(ctx, a, w, 2)
			if p != nil {
				p.Say("These paths both accept {}:", show.Word(w))
				p.Add(sheet.List{Items: show.Each(paths, func(path automata.Path) sheet.Text { return show.Path(a, path) })})
			}
			return len(paths), err
		},
	}, err
}
