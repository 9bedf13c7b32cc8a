package ask

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Question is an ask with its objects and options. The options were checked
// against their types when the file was loaded.
type Question struct {
	Ask      *Ask
	Node     *yamlfile.Node // the question in its file; Node.Get gives an option
	Of       []*object.Object
	Named    map[string]*object.Object // by the option that names each
	As       string
	Alphabet []string
	// Read holds the String options that were already read over Alphabet, since an input may be long.
	Read map[string]automata.Word
	// Taken lists the names that the exercise uses.
	Taken []string
}

// Errorf returns a mistake in the question, such as an object that does not suit it.
func (q *Question) Errorf(format string, args ...any) *yamlfile.Problem {
	return q.Node.Errorf(format, args...)
}

// Has reports whether an option was given.
func (q *Question) Has(option string) bool { return q.Node.Get(option) != nil }

// Int returns a Number option.
func (q *Question) Int(option string, otherwise int) int {
	if n, err := q.Node.Get(option).Scalar(); err == nil && n != "" {
		otherwise, _ = q.Node.Get(option).Int(0)
	}
	return otherwise
}

// Choice returns a Choice option as the ask spells it; by default, the first choice.
func (q *Question) Choice(option string) string {
	o := q.Ask.Options[slices.IndexFunc(q.Ask.Options, func(o Option) bool { return o.Name == option })]
	if !q.Has(option) {
		return o.Choices[0]
	}
	choice, _ := q.Node.Get(option).Choice(option, o.Choices)
	return choice
}

// Names returns a Names option.
func (q *Question) Names(option string) []string {
	nodes, _ := q.Node.Get(option).Names()
	names := make([]string, len(nodes))
	for i, n := range nodes {
		names[i] = strings.TrimSpace(n.Text)
	}
	return names
}

// Word returns a String option.
func (q *Question) Word(ctx context.Context, option string) (automata.Word, error) {
	if w, ok := q.Read[option]; ok {
		return w, nil
	}
	return (&object.Source{Node: q.Node.Get(option), Alphabet: q.Alphabet}).ReadWord(ctx)
}

// Words returns a Strings option.
func (q *Question) Words(ctx context.Context, option string) ([]automata.Word, error) {
	return (&object.Source{Node: q.Node.Get(option), Alphabet: q.Alphabet}).ReadWords(ctx)
}

// Typed sets a String or Text option for a prompt, which cannot fail.
func (q *Question) Typed(option string) sheet.Text {
	if w, err := q.Word(context.Background(), option); err == nil {
		return show.Word(w)
	}
	return sheet.Plain(q.Node.Get(option).Text).With(sheet.Mono)
}

// Make returns the object that the question yields. It is called name unless "as" says otherwise.
func (q *Question) Make(name string, value object.Value) *object.Object {
	if q.As != "" {
		name = q.As
	}
	for q.As == "" && slices.Contains(q.Taken, name) {
		name += "'"
	}
	made := &object.Object{Name: name, Alphabet: q.Alphabet, Value: value}
	if len(q.Of) > 0 {
		made.Syntax = q.Of[0].Syntax
	}
	return made
}

// Called sets " A" for a prompt such as "Find an automaton{}", if the result has a name.
func (q *Question) Called() sheet.Text {
	if q.As == "" {
		return nil
	}
	return show.T(" {}", show.Name(q.As))
}

// Automaton returns a finite automaton for one of the objects, or the mistake of asking for one.
func (q *Question) Automaton(ctx context.Context, i int) (*automata.Automaton, error) {
	a, err := q.Of[i].Automaton(ctx)
	if errors.Is(err, object.ErrNotRegular) {
		return nil, q.Errorf("%s needs a regular language, but %s is not in a form that gives a finite automaton", q.Ask.Name, q.Of[i].Name).
			Mend("give a regex, an automaton, or a grammar without self-embedding")
	}
	return a, err
}
