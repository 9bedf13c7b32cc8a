package regular

import (
	"context"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// closure is an operation on languages, and the construction that carries it out on automata.
type closure struct {
	name, alias, summary string
	example              []string
	// language is the result, as a format with one {} for each operand.
	language string
	// method says what is done, and why says why that is right.
	method, why string
	// deterministic says that the construction needs deterministic operands.
	deterministic bool
	build         func(ctx context.Context, a, b *automata.Automaton) (*automata.Automaton, error)
}

const (
	productMethod = "The product has a state for each pair that can be reached, and moves both automata on the same letter. "
	errorPair     = " In a pair, $∅$ is the error state."
	productWhy    = "after any string it is in the pair of states that the two automata are in"
)

// The closure operations.
var (
	Intersect = closure{
		name: "intersect", alias: "intersection", summary: "Build the product for the strings in both languages",
		example: []string{"(a|b)* a", "((a|b) (a|b))*"}, language: "${} ∩ {}$", build: automata.Intersect,
		method: productMethod + "A pair is final when both its states are.", why: productWhy,
	}.ask()
	Union = closure{
		name: "union", alias: "unite", summary: "Build the product for the strings in either language",
		example: []string{"a* b", "a b*"}, language: "${} ∪ {}$", build: automata.Union, deterministic: true,
		method: productMethod + "A pair is final when either of its states is." + errorPair, why: productWhy,
	}.ask()
	Difference = closure{
		name: "difference", alias: "minus", summary: "Build the product for the strings of the first language that are not in the second",
		example: []string{"(a|b)* b", "a* b*"}, language: "${} ∖ {}$", build: automata.Difference, deterministic: true,
		method: productMethod + "A pair is final when its first state is and its second is not." + errorPair, why: productWhy,
	}.ask()
	Concatenate = closure{
		name: "concatenate", alias: "concatenation", summary: "Concatenate two languages",
		example: []string{"a+", "b a*"}, language: "${} · {}$",
		build: func(_ context.Context, a, b *automata.Automaton) (*automata.Automaton, error) {
			return automata.Concatenate(a, b), nil
		},
		method: "Join each final state of the first automaton to the start of the second by a spontaneous move. Only the second keeps its final states.",
		why:    "an accepting path is one of the first automaton followed by one of the second",
	}.ask()
	Star = closure{
		name: "star", alias: "kleene-star", summary: "Repeat a language any number of times",
		example: []string{"a* b"}, language: "${}*$",
		build: func(_ context.Context, a, _ *automata.Automaton) (*automata.Automaton, error) {
			return automata.Star(a), nil
		},
		method: "Add one state, initial and final, with a spontaneous move to each old initial state and one back from each old final state.",
		why:    "an accepting path is any number of old ones, one after another",
	}.ask()
	Reverse = closure{
		name: "reverse", alias: "mirror", summary: "Mirror every string of a language",
		example: []string{"a (a|b)* b b"}, language: "the mirror image of {}",
		build: func(_ context.Context, a, _ *automata.Automaton) (*automata.Automaton, error) {
			return automata.Reverse(a), nil
		},
		method: "Turn every arc round, and exchange initial and final states.",
		why:    "its accepting paths are the old ones, run backwards",
	}.ask()
)

func (c closure) ask() *ask.Ask {
	return &ask.Ask{
		Name: c.name, Aliases: []string{c.alias}, Summary: c.summary, Example: c.example,
		Objects: strings.Count(c.language, "{}"), Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
		Prompt: func(q *ask.Question) sheet.Text {
			return show.T("Find an automaton{} for {}.", q.Called(), c.result(q))
		},
		Solve: c.solve,
	}
}

func (c closure) result(q *ask.Question) sheet.Text {
	return show.T(c.language, show.Each(q.Of, (*object.Object).Language)...)
}

// construct builds the automaton before cleaning, and shows its operands.
func (c closure) construct(ctx context.Context, p *show.Page, q *ask.Question) (*automata.Automaton, error) {
	var operands [2]*automata.Automaton
	for i := range q.Of {
		source, err := drawn(ctx, q, i, false)
		if err != nil {
			return nil, err
		}
		source.introduce(p)
		if operands[i] = source.Automaton; c.deterministic {
			if operands[i], err = determinised(ctx, p, source.Automaton); err != nil {
				return nil, err
			}
		} else if source.HasEpsilon() && c.why == productWhy {
			p.Say("The spontaneous moves of {} are first removed by backward propagation.", source.from.Label())
		}
	}
	return c.build(ctx, operands[0], operands[1])
}

func (c closure) solve(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	var operands show.Page
	built, err := c.construct(ctx, &operands, q)
	if err != nil {
		return nil, err
	}
	result := built.Clean()
	made := makeAutomaton(q, "A", result)
	return automatonResult(q, made, result, func(ctx context.Context, p *show.Page) error {
		p.Add(operands.Blocks...)
		p.Say(c.method)
		cleaned(p, built)
		err := made.Show(ctx, p)
		p.Conclude("{} has {} and accepts {}, since "+c.why+".", made.Label(), size(result), c.result(q))
		return err
	}), nil
}
