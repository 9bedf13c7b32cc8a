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
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Local decides whether a language is local.
var Local = &ask.Ask{
	Name:    "local",
	Title:   "Locality",
	Summary: "Find the local sets of a language, and decide whether it is local",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true,
	Keys:    []string{"verdict", "size", "ini", "fin", "dig", "witness", "automaton"},
	Example: []string{"a (a a | b)* a"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Is {} local? If it is, give its local sets. If not, give a string that its local sets allow and that it lacks.", q.Of[0].Language())
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		a, err := q.Automaton(ctx, 0)
		if err != nil {
			return nil, err
		}
		sets, err := automata.Local(ctx, a)
		if err != nil {
			return nil, err
		}
		l := locality{sets, q.Of[0], makeAutomaton(q, "A", sets.Automaton)}
		return &ask.Result{
			Summary: ask.Facts{ask.F("verdict", l.verdict()), ask.F("size", l.Automaton.Size())},
			Details: func(context.Context) (ask.Facts, error) {
				facts := ask.Facts{ask.F("ini", ask.Words(l.Ini)), ask.F("fin", ask.Words(l.Fin)), ask.F("dig", ask.Words(l.Dig))}
				return append(facts.Witness("witness", l.Witness), ask.Automaton(l.Automaton)), nil
			},
			Explain: l.explain, Object: l.made, Answer: l.answer(),
		}, nil
	},
}

type locality struct {
	*automata.Locality
	of, made *object.Object
}

func (l locality) verdict() property.Verdict { return property.VerdictOf(l.Witness == nil) }

func (l locality) why() sheet.Text {
	if l.Witness != nil {
		return show.T("The local sets allow the string {}, which is not in the language.", show.Word(*l.Witness))
	}
	return show.T("The local automaton is equivalent to it, so the three sets alone decide which strings belong.")
}

func (l locality) explain(_ context.Context, p *show.Page) error {
	p.Say("Collect the letters that can start a string, those that can end one, and the pairs that can stand side by side.")
	p.Add(sheet.Formulas{Lines: []sheet.Formula{
		{Left: show.T("Ini"), Sign: "=", Right: show.Words(l.Ini)},
		{Left: show.T("Fin"), Sign: "=", Right: show.Words(l.Fin)},
		{Left: show.T("Dig"), Sign: "=", Right: show.Words(l.Dig)},
	}})
	p.Say("The local automaton accepts all that these sets allow. It has a start state, and a state for each letter that remembers the letter last read.")
	p.Add(show.Automaton(l.Automaton, show.T("The local automaton {}", l.made.Label())))
	p.Conclude("{} is {}local. {}", l.of.Language(), show.Not(l.Witness == nil), l.why())
	return nil
}

func (l locality) answer() ask.Shape {
	sets := shape.Welcome
	if l.Witness == nil {
		sets = shape.Needed
	}
	set := func(key string, weight float64, want []automata.Word, help string) shape.Part {
		return shape.Part{Key: key, Need: sets, Sparable: true, Weight: weight, Shape: shape.Words{Want: want, Help: "if it is local, " + help}}
	}
	return shape.Parts{
		{Key: "verdict", Need: shape.Decisive, Shape: shape.Verdict{Want: l.verdict(), Why: lazy.Ready(l.why()), Adjective: "local"}},
		{Key: "witness", Need: shape.NeededIf(l.Witness != nil), Shape: shape.Witness{Ours: l.Witness, What: "that shows it is not local, if so", Fault: l.fault}},
		set("ini", 0.25, l.Ini, `the letters that can start a string: "x, y"`),
		set("fin", 0.25, l.Fin, `the letters that can end one: "x, y"`),
		set("dig", 0.5, l.Dig, `the digrams, or none: "xx, xy"`),
		{Key: "automaton", Need: shape.Welcome, Sparable: true, Shape: localAutomaton{shape.Language{Kind: object.AutomatonKind, Want: l.made}}},
	}
}

func (l locality) fault(ctx context.Context, w automata.Word) (sheet.Text, error) {
	if inside, err := l.of.Accepts(ctx, w); inside || err != nil {
		return show.T("The string {} is in the language.", show.Word(w)), err
	}
	if allowed, err := l.made.Accepts(ctx, w); !allowed || err != nil {
		return show.T("The local sets do not allow the string {}.", show.Word(w)), err
	}
	return nil, nil
}

// localAutomaton leaves ε aside, as the method does.
type localAutomaton struct{ shape.Language }

func (s localAutomaton) Hint() string { return "(if you wish) the local automaton" }

func (s localAutomaton) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	m, err := s.Language.Mark(ctx, a)
	if err != nil || m.Right() {
		return m, err
	}
	other := *s.Want.Value.(object.Automaton).Automaton
	other.Final = slices.Clone(other.Final)
	other.Final[other.Initial[0]] = !other.Final[other.Initial[0]]
	s.Want = &object.Object{Name: s.Want.Name, Alphabet: s.Want.Alphabet, Value: object.Automaton{Automaton: &other}}
	if second, err := s.Language.Mark(ctx, a); err != nil || second.Right() {
		return second, err
	}
	return m, nil
}
