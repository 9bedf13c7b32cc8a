// Package regular holds the asks on regular expressions and finite automata.
package regular

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// explainer writes one part of a worked solution.
type explainer func(ctx context.Context, p *show.Page) error

// automatonResult is the result of a question whose answer is an automaton.
func automatonResult(q *ask.Question, made *object.Object, a *automata.Automaton, explain explainer, require ...string) *ask.Result {
	return &ask.Result{
		Summary: ask.Facts{ask.F("size", a.Size())},
		Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.Automaton(a)}, nil },
		Explain: explain,
		Blank:   roomToWork,
		Object:  made,
		Answer:  shape.Language{Kind: object.AutomatonKind, Want: made, Given: q.Of[0], Require: property.Named(object.AutomatonKind, require...)},
	}
}

// roomToWork leaves room on the exam paper for the tables and drawings of a construction, whatever its points.
func roomToWork(_ context.Context, p *show.Page) error {
	p.Add(sheet.Space{Lines: 14})
	return nil
}

func makeAutomaton(q *ask.Question, name string, a *automata.Automaton) *object.Object {
	return q.Make(name, object.Automaton{Automaton: a})
}

// operand is an object as the automaton that a method starts from.
type operand struct {
	*automata.Automaton
	from   *object.Object
	method string // how it was obtained; empty if it was given
}

// drawn returns the automaton that a person would draw for an object. For an
// expression that is Thompson's if spontaneous moves are wanted, and else Berry and Sethi's.
func drawn(ctx context.Context, q *ask.Question, i int, spontaneous bool) (operand, error) {
	o := operand{from: q.Of[i]}
	var err error
	switch r, isRegex := o.from.Value.(object.Regex); {
	case isRegex && spontaneous:
		o.method = "Thompson's construction"
		o.Automaton, err = regex.Thompson(ctx, r.Expr, o.from.Alphabet)
	case isRegex && r.Uses(regex.Intersect, regex.Complement):
		o.method = "products and complements of the parts, and minimisation"
		o.Automaton, err = o.from.Minimal(ctx)
	case isRegex:
		o.method = "the Berry-Sethi method"
		if o.Automaton, err = q.Automaton(ctx, i); err == nil {
			o.Automaton, err = subsets(ctx, o.Automaton)
		}
	default:
		if o.from.Kind() != object.AutomatonKind {
			o.method = "turning rules into arcs"
		}
		o.Automaton, err = q.Automaton(ctx, i)
	}
	return o, err
}

func subsets(ctx context.Context, a *automata.Automaton) (*automata.Automaton, error) {
	s, err := automata.Determinise(ctx, a)
	if err != nil {
		return nil, err
	}
	return s.Automaton, nil
}

// introduce shows the automaton, unless the reader already has it.
func (o operand) introduce(p *show.Page) {
	if o.method != "" {
		p.Say("First, an automaton for {}, by {}.", o.from.Label(), sheet.Plain(o.method))
		p.Add(show.Automaton(o.Automaton, show.T("An automaton for {}", o.from.Label())))
	}
}

// determinised shows the subset construction if a needs it, and returns the deterministic automaton.
func determinised(ctx context.Context, p *show.Page, a *automata.Automaton) (*automata.Automaton, error) {
	if a.Deterministic() {
		return a, nil
	}
	s, err := automata.Determinise(ctx, a)
	if err != nil {
		return nil, err
	}
	p.Say("The method needs a deterministic automaton, so the subset construction comes first.")
	subsetTable(p, s, "subset", show.State(a))
	p.Add(show.Automaton(s.Automaton, show.T("The deterministic automaton")))
	return s.Automaton, nil
}

// cleaned says which states of a are useless, and returns the clean automaton.
func cleaned(p *show.Page, a *automata.Automaton) *automata.Automaton {
	clean := a.Clean()
	var unreachable, dead []int
	productive := a.Productive()
	for q, reachable := range a.Reachable() {
		if !reachable {
			unreachable = append(unreachable, q)
		} else if !productive[q] {
			dead = append(dead, q)
		}
	}
	if len(unreachable) > 0 {
		p.Say("Cleaning removes {}, which no path from an initial state reaches.", states(a, unreachable))
	}
	if !slices.Contains(clean.Final, true) {
		p.Say("No final state can be reached, so the language is empty and one state is left.")
	} else if len(dead) > 0 {
		p.Say("Cleaning removes {}, from which no path leads to a final state.", states(a, dead))
	}
	return clean
}

// states sets "state 1" or "states 1 and 2".
func states(a *automata.Automaton, list []int) sheet.Text {
	if len(list) == 1 {
		return show.T("state {}", show.State(a)(list[0]))
	}
	return show.T("states {}", show.And(show.Each(list, show.State(a))))
}

func size(a *automata.Automaton) sheet.Text { return show.Count(a.Size(), "state") }

// prompt returns a wording with the name of the result, then those of the objects.
func prompt(format string) func(*ask.Question) sheet.Text {
	return func(q *ask.Question) sheet.Text {
		return show.T(format, append([]sheet.Text{q.Called()}, show.Each(q.Of, (*object.Object).Label)...)...)
	}
}

var automatonKeys = []string{"size", "automaton"}

// optional says in the hint that a part may be left out.
type optional struct{ ask.Shape }

func (s optional) Hint() string { return "(if you wish) " + s.Shape.Hint() }

func (s optional) Form() *yamlfile.Form { return shape.FormOf(s.Shape) }

func (s optional) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return shape.Draw(ctx, s.Shape, a, p)
}
