package exercises

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/asks"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

var questionKeys = []string{"ask", "id", "of", "as", "points", "optional", "text", "note", "all-or-nothing", "space"}

func (l *loader) question(x *exercise, n *yamlfile.Node, letter string, s *scope, ids map[string]*yamlfile.Node) *question {
	if n.Kind != yamlfile.Mapping {
		l.ok(n.Keys("a question", questionKeys...))
		return nil
	}
	q := &question{exercise: x, node: n, text: l.prose(n.Get("text")), note: l.prose(n.Get("note")), allOrNothing: l.flag(n.Get("all-or-nothing")), named: map[string]string{}, read: map[string]automata.Word{}}
	q.ID, q.Points, q.Optional = l.id(n, x.id+".", letter, ids), l.points(n.Get("points")), l.flag(n.Get("optional"))
	if space := n.Get("space"); space != nil {
		lines, err := space.Int(0)
		if q.space = &lines; l.ok(err) && lines > mostLines {
			l.ok(space.Errorf("%d lines are more than %d", lines, mostLines).Mend("give the number of lines to answer in"))
		}
	}
	// The name is defined even after a mistake, so that later questions add no false ones.
	if as := n.Get("as"); as != nil {
		q.as = as.Text
		defer l.define(s, as)
	}
	if n.Get("ask") == nil {
		if l.ok(n.Keys("a question", slices.Concat(questionKeys, optionNames(asks.All()...))...)) {
			l.ok(n.Errorf("question %s has no ask", q.ID).Mend("add one, such as ask: minimise; flc ask lists them"))
		}
		return nil
	}
	var err error
	if q.ask, err = asks.Find(n.Get("ask")); !l.ok(err) {
		return nil
	}
	q.Ask = q.ask.Name
	known := l.ok(n.Keys("a question", slices.Concat(questionKeys, optionNames(q.ask))...))
	if q.as != "" && !q.ask.Makes {
		l.ok(n.Get("as").Errorf("%s makes no object that could be named", q.Ask).Mend("remove as"))
	}
	for _, o := range q.ask.Options {
		if value := n.Get(o.Name); value != nil {
			l.option(q, o, value, s)
		} else if o.Required && known {
			l.ok(n.Errorf("%s needs %s", q.Ask, o.Name).Mend("add %s: %s", o.Name, o.Help))
		}
	}
	if known || n.Get("of") != nil {
		l.operands(q, s)
	}
	return q
}

// mostLines is about one page of room to answer.
const mostLines = 30

func optionNames(list ...*ask.Ask) []string {
	var names []string
	for _, a := range list {
		names = notation.Merge(names, ask.Map(a.Options, func(o ask.Option) string { return o.Name }))
	}
	return names
}

var decimal = regexp.MustCompile(`^[0-9]{0,6}([.,][0-9]+)?$`)

func (l *loader) points(n *yamlfile.Node) float64 {
	if n == nil {
		return 1
	}
	text := l.prose(n)
	points, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !decimal.MatchString(text) {
		l.ok(n.Errorf("%q is not a number of points", text).Mend("write a number such as 2 or 1.5"))
	}
	return points
}

func (l *loader) option(q *question, o ask.Option, value *yamlfile.Node, s *scope) {
	var err error
	src := &object.Source{Node: value, Alphabet: q.exercise.alphabet}
	switch o.Type {
	case ask.Number:
		_, err = value.Int(o.Least)
	case ask.Choice:
		_, err = value.Choice(o.Name, o.Choices)
	case ask.Names:
		_, err = value.Names()
	case ask.Text:
		l.prose(value)
	case ask.Object:
		q.named[o.Name] = l.reference(value, s)
	case ask.String:
		var w automata.Word
		if w, err = src.ReadWord(l.ctx); err == nil {
			q.read[o.Name] = w
		}
	case ask.Strings:
		_, err = src.ReadWords(l.ctx)
	case ask.Custom:
	}
	// A string may be over the alphabet of a named result, and may reach a limit that costs only its question.
	if o.Type == ask.String || o.Type == ask.Strings {
		if !s.sound || derived(q, s) || limit.Reached(err) {
			return
		}
		for _, use := range src.Foreign[:min(len(src.Foreign), 1)] {
			l.warnings = append(l.warnings, outside(use, q.exercise.alphabet))
		}
	}
	l.ok(err)
}

// derived reports whether q is about the result of another question.
func derived(q *question, s *scope) bool {
	names, _ := q.node.Get("of").Names()
	return slices.ContainsFunc(names, func(n *yamlfile.Node) bool { return s.find(n.Text) >= s.givens })
}

// reference returns the name that a value refers to, as it was defined.
func (l *loader) reference(n *yamlfile.Node, s *scope) string {
	name, err := n.Scalar()
	if i := s.find(name); l.ok(err) && i >= 0 {
		return s.names[i].Text
	}
	if err == nil && (s.sound || s.givens > 0) {
		l.ok(n.Errorf("no object is named %q in this exercise, among those given or made by an earlier question", name).Mend("%s", scan.Suggest(name, s.list())))
	}
	return ""
}

func (l *loader) operands(q *question, s *scope) {
	of, want := q.node.Get("of"), q.ask.Objects
	nodes, err := of.Names()
	for _, n := range nodes {
		q.of = append(q.of, l.reference(n, s))
	}
	switch {
	case !l.ok(err) || want == ask.AnyNumber:
	case of == nil && s.givens == want:
		q.of = s.list()[:want]
	case of == nil && want == 1 && q.named["solution"] != "" && q.node.Get("make") == nil:
		q.of = []string{q.named["solution"]}
	case of == nil && s.givens == 0 && len(s.names) == 0 && s.sound:
		l.ok(q.node.Errorf("%s needs an object, and exercise %s gives none", q.Ask, q.exercise.id).Mend(`add one under "given:", such as R: {regex: "a* b"}`))
	case of == nil && (s.sound || s.givens > 0):
		l.ok(q.node.Errorf("question %s does not say what it is about", q.ID).Mend("add of, naming %d of: %s", want, strings.Join(s.list(), ", ")))
	case of != nil && len(nodes) != want:
		l.ok(of.Errorf("%s takes %s, but of names %d", q.Ask, show.Count(want, "object"), len(nodes)).Mend("write of: %s", []string{"A", "[A, B]"}[min(want, 2)-1]))
	}
	for _, g := range q.exercise.given {
		if g.Value != nil && slices.Contains(q.of, g.Name) {
			l.ok(q.suits(g.Object))
		}
	}
}
