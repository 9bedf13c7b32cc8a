package exercises

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Exam is an exercise file that has been read and checked.
type Exam struct {
	Title string
	// Warnings point at what is legal but probably not meant.
	Warnings []Problem

	text      string
	exercises []*exercise
	// single marks the exam of one question that Single makes.
	single bool
}

type exercise struct {
	id, title, text string
	alphabet        []string
	declared        bool
	given           []*given
	names           []string // of the given objects and the named results
	questions       []*question
}

type given struct {
	*object.Object
	hidden bool
	notes  []sheet.Text
}

type question struct {
	Question
	ask          *ask.Ask
	node         *yamlfile.Node
	exercise     *exercise
	of           []string
	named        map[string]string        // the object that each option names
	read         map[string]automata.Word // each string option, over the alphabet of the exercise
	as           string
	text, note   string
	allOrNothing bool
	space        *int // lines to answer in, if the teacher chose
}

// Question describes one question of an exam.
type Question struct {
	ID       string // in full: "1.a"
	Ask      string
	Points   float64
	Optional bool
}

// Questions lists the questions in order.
func (e *Exam) Questions() []Question {
	return ask.Map(e.questions(), func(q *question) Question { return q.Question })
}

func (e *Exam) questions() []*question {
	var all []*question
	for _, x := range e.exercises {
		all = append(all, x.questions...)
	}
	return all
}

// uses lists the names of the objects that q needs.
func (q *question) uses() []string {
	return append(slices.Clone(q.of), slices.Sorted(maps.Values(q.named))...)
}

// suits checks the kind of an object that "of" names.
func (q *question) suits(o *object.Object) error {
	if q.ask.Kinds == nil || slices.Contains(q.ask.Kinds, o.Kind()) || q.takesSource(o) {
		return nil
	}
	kinds := ask.Map(q.ask.Kinds, func(k object.Kind) string { return string(k) })
	return cmp.Or(q.node.Get("of"), q.node.Get("ask")).Errorf("%s does not apply to %s, which is %s", q.ask.Name, o.Name, o.Kind().Info().Noun).
		Mend("it takes: %s", strings.Join(kinds, ", "))
}

// takesSource reports that q studies a grammar, and so takes the source grammar of a translation.
func (q *question) takesSource(o *object.Object) bool {
	return slices.Contains(object.Translations, o.Kind()) && !slices.Contains(q.ask.Kinds, o.Kind()) &&
		slices.Contains(q.ask.Kinds, object.GrammarKind) && (!q.ask.Makes || q.ask.Name == "net")
}

// bind gives q the objects that it names.
func (q *question) bind(objects map[string]*object.Object) (*ask.Question, error) {
	bound := &ask.Question{Ask: q.ask, Node: q.node, As: q.as, Alphabet: q.exercise.alphabet, Taken: q.exercise.names, Named: map[string]*object.Object{}}
	for option, name := range q.named {
		bound.Named[option] = objects[name]
	}
	for _, name := range q.of {
		if err := q.suits(objects[name]); err != nil {
			return nil, err
		}
		o := objects[name]
		if q.takesSource(o) {
			o = &object.Object{Name: o.Name, Alphabet: o.Alphabet, Syntax: o.Syntax, Value: o.Value.(object.Translation).Source(o.Alphabet)}
		}
		bound.Of = append(bound.Of, o)
		bound.Alphabet = notation.Merge(bound.Alphabet, objects[name].Alphabet)
	}
	if len(bound.Alphabet) == len(q.exercise.alphabet) {
		bound.Read = q.read
	}
	return bound, nil
}
