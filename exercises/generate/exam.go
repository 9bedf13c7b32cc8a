package generate

import (
	"context"
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/pilot"
)

// template makes one exercise, with the details that a draw gives it.
type template = func(*draw) (*exercise, error)

// exam fills a paper. Each exercise has its own random numbers, and the same points for every seed.
func (p *paper) exam(ctx context.Context, seed uint64) error {
	p.title = fmt.Sprintf("Formal languages and compilers, practice exam no. %d", seed)
	p.text = "The paper has four sections, of equal weight. Answer every question, and show how you reach each result."
	for _, section := range []struct {
		id, title string
		templates []template
	}{
		{"1", "Regular expressions and finite automata", []template{fromExpression, fromAutomaton}},
		{"2", "Grammars and pushdown automata", []template{sumOfCounts, boundedRatio, surplus, twoOperators, nestedLists}},
		{"3", "Syntax analysis", []template{parsing}},
		{"4.1", "Translation", []template{mirror, recount, polish, runLengths}},
		{"4.2", "Attribute grammars", []template{numerals, runningTotal, bracketDepth, leafDepth}},
	} {
		d := &draw{ctx: ctx, random: newRandom("exam "+section.id, seed)}
		if err := p.add(section.id, d, oneOf(d.random, section.templates)); err != nil {
			return err
		}
		p.exercises[len(p.exercises)-1].title = section.title
	}
	return nil
}

// filler returns a function that fills the «names» of a template, given as name and value in turn.
func filler(pairs ...string) func(string) string {
	for i := 0; i < len(pairs); i += 2 {
		pairs[i] = "«" + pairs[i] + "»"
	}
	return strings.NewReplacer(pairs...).Replace
}

// filled fills every text of an exercise.
func (x *exercise) filled(fill func(string) string) (*exercise, error) {
	x.text, x.alphabet = fill(x.text), fill(x.alphabet)
	for i := range x.given {
		x.given[i].text = fill(x.given[i].text)
	}
	for i, q := range x.questions {
		x.questions[i].more, x.questions[i].text = fill(q.more), fill(q.text)
	}
	return x, nil
}

func fromExpression(d *draw) (*exercise, error) {
	d.Size = Range{4, 5}
	last := oneOf(d.random, []question{
		{ask: "complement", of: "M", more: "as: C", points: 3},
		{ask: "to-grammar", of: "M", more: "as: G", points: 3},
		{ask: "local", of: "R", points: 3},
	})
	return d.markedExpression(func(e *expression) (*exercise, error) {
		if e.minimal.Size() == e.subsets.Automaton.Size() {
			return nil, nil
		}
		return e.exercise("",
			question{ask: "strings", of: "R", more: "count: 4", points: 1},
			question{ask: "ambiguity", of: "R", points: 1},
			question{ask: "berry-sethi", of: "R", more: "as: A", points: 3},
			question{ask: "minimise", of: "A", more: "as: M", points: 2},
			last), nil
	})
}

func fromAutomaton(d *draw) (*exercise, error) {
	d.Size = Range{4, 4}
	last := question{ask: d.pick("bmc", "bmc", "equations"), of: "M", more: "as: R", points: 3}
	return d.spontaneous(func(a *automata.Automaton, subsets, minimal int, removal question) *exercise {
		if minimal > 4 || minimal == subsets {
			return nil
		}
		return automatonExercise(a, "", "This automaton has spontaneous moves.",
			question{ask: "strings", of: "A", more: "count: 4", points: 1},
			removal,
			question{ask: "subset", of: "B", more: "as: D", points: 2},
			question{ask: "minimise", of: "D", more: "as: M", points: 2},
			last)
	})
}

// parsing asks for both analyses of a net, and for one run.
func parsing(d *draw) (*exercise, error) {
	d.Size = Range{6, 10}
	return d.pilotNet(func(n *net, p *pilot.Pilot) (*exercise, error) {
		if len(n.Machines) < 2 {
			return nil, nil
		}
		word, err := d.sentence(n, Range{4, 5})
		if word == nil || err != nil {
			return nil, err
		}
		if _, fits, err := d.parse(n, word); !fits || err != nil {
			return nil, err
		}
		// Earley's method is asked of ELR(1) nets too, so that it tells nothing of the pilot.
		run := question{ask: "earley", of: "G", more: input(word...), points: 3}
		if len(p.Conflicts) == 0 && d.chance(40) {
			run.ask = "elr-run"
		}
		return n.exercise("", question{ask: "pilot", of: "G", points: 4}, question{ask: "guide-sets", of: "G", points: 3}, run), nil
	})
}
