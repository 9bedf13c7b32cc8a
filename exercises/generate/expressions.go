package generate

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/regex"
)

var abc = []string{"a", "b", "c"}

// expression is a candidate regular expression, solved.
type expression struct {
	text      string
	alphabet  []string
	expr      *regex.Expr
	marking   *regex.Marking
	subsets   *automata.Subsets
	minimal   *automata.Automaton
	ambiguous bool
}

// sequence draws factors with so many letters in all. Brackets nest up to depth.
func (d *draw) sequence(alphabet []string, letters, depth int) string {
	var factors []string
	for left := letters; left > 0; {
		n := 1
		if depth > 0 {
			n = d.between(1, min(left, 4))
		}
		// Brackets round all that is inside brackets would add nothing.
		if n == letters {
			n = 1
		}
		factor := d.factor(alphabet, n, depth)
		if letters == 1 {
			factor = d.pick(alphabet...)
		}
		factors, left = append(factors, factor), left-n
	}
	return strings.Join(factors, " ")
}

func (d *draw) factor(alphabet []string, letters, depth int) string {
	switch {
	case letters == 1 && d.chance(72):
		return d.pick(alphabet...)
	case letters == 1:
		return strings.Replace(d.pick("x*", "x*", "x+", "[x]"), "x", d.pick(alphabet...), 1)
	case d.chance(35):
		return strings.Replace(d.pick("(x)*", "(x)*", "(x)+", "[x]"), "x", d.sequence(alphabet, letters, depth-1), 1)
	}
	first := d.between(1, letters-1)
	return "(" + d.sequence(alphabet, first, depth-1) + " | " + d.sequence(alphabet, letters-first, depth-1) + ")" + d.pick("*", "*", "+", "")
}

// expression returns nil for a candidate that is not worth an exercise.
func (d *draw) expression(terminals, letters int) (*expression, error) {
	e := &expression{alphabet: abc[:terminals]}
	e.text = d.sequence(e.alphabet, letters, d.between(1, 2))
	var err error
	if e.expr, err = regex.Parse(d.ctx, e.text, regex.Options{Alphabet: e.alphabet}); err != nil {
		return nil, err
	}
	if len(e.expr.Symbols()) < terminals || !e.expr.Uses(regex.Union) || !strings.Contains(e.text, ")*") && !strings.Contains(e.text, ")+") || clumsy(e.expr) {
		return nil, nil
	}
	if e.marking, err = regex.Mark(d.ctx, e.expr, e.alphabet); err != nil {
		return nil, err
	}
	if e.subsets, err = regex.BerrySethi(d.ctx, e.marking); err != nil {
		return nil, err
	}
	if e.minimal, err = automata.Minimise(d.ctx, e.subsets.Automaton); err != nil || e.minimal.Size() < leastMinimal {
		return nil, err
	}
	witness, err := regex.Ambiguous(d.ctx, e.expr, e.alphabet)
	e.ambiguous = witness != nil
	return e, err
}

// clumsy spots what no teacher writes: (a | a), a a*, (a a+)*, or an iteration of what may be empty.
func clumsy(e *regex.Expr) bool {
	if len(e.Subs) == 1 && len(e.Symbols()) == 1 && e.Subs[0].Uses(regex.Star, regex.Plus, regex.Optional, regex.Union) {
		return true
	}
	for i, sub := range e.Subs {
		twin := i > 0 && sameBody(sub, e.Subs[i-1]) && (e.Op == regex.Union || sub.Op != regex.Atom || e.Subs[i-1].Op != regex.Atom)
		if twin || e.Op != regex.Concat && nullable(sub) || len(e.Subs) == 1 && len(sub.Subs) == 1 || clumsy(sub) {
			return true
		}
	}
	return false
}

// sameBody reports whether two expressions differ at most in their outermost iteration or option.
func sameBody(e, f *regex.Expr) bool {
	body := func(e *regex.Expr) string {
		if len(e.Subs) == 1 {
			e = e.Subs[0]
		}
		return e.String()
	}
	return body(e) == body(f)
}

func nullable(e *regex.Expr) bool {
	if e.Op == regex.Concat {
		return !slices.ContainsFunc(e.Subs, func(sub *regex.Expr) bool { return !nullable(sub) })
	}
	return e.Op == regex.Star || e.Op == regex.Optional || slices.ContainsFunc(e.Subs, nullable)
}

// merges reports whether some state holds two marked copies of a letter, which is the point of the method.
func (e *expression) merges() bool {
	for q := range e.subsets.Automaton.Size() {
		seen := map[string]bool{}
		for _, p := range e.subsets.Set(q) {
			if p < len(e.marking.Letters) && seen[e.marking.Letters[p]] {
				return true
			} else if p < len(e.marking.Letters) {
				seen[e.marking.Letters[p]] = true
			}
		}
	}
	return false
}

func (e *expression) exercise(title string, questions ...question) *exercise {
	return &exercise{
		title: title, text: "Consider this regular expression.", alphabet: strings.Join(e.alphabet, " "),
		given: []given{{"R", "regex", e.text}}, questions: questions,
	}
}

// markedExpression searches for an expression on which the Berry-Sethi method has work to do.
func (d *draw) markedExpression(pose func(*expression) (*exercise, error)) (*exercise, error) {
	terminals, size := d.between(2, 3), d.between(d.Size.Min, d.Size.Max)
	return d.search(func(picky bool) (*exercise, error) {
		e, err := d.expression(terminals, d.between(4, 6)+max(size-5, 0))
		if e == nil || err != nil {
			return nil, err
		}
		if n := e.subsets.Automaton.Size(); !d.Size.holds(n) || picky && n != size || !e.merges() || is(d.Ambiguous, !e.ambiguous) {
			return nil, nil
		}
		return pose(e)
	})
}

func berrySethi(d *draw) (*exercise, error) {
	return d.markedExpression(func(e *expression) (*exercise, error) {
		return e.exercise("From an expression to an automaton",
			question{ask: "berry-sethi", of: "R", more: "as: A", points: 3},
			question{ask: "ambiguity", of: "R", points: 1}), nil
	})
}

func local(d *draw) (*exercise, error) {
	const mostDigrams = 7
	wanted := d.verdict(50)
	return d.search(func(picky bool) (*exercise, error) {
		e, err := d.expression(3, d.between(d.Size.Min, d.Size.Max))
		if e == nil || err != nil || e.ambiguous {
			return nil, err
		}
		sets, err := automata.Local(d.ctx, e.minimal)
		if err != nil || !wanted(sets.Witness == nil, picky) || len(sets.Dig) > mostDigrams || sets.Witness != nil && len(*sets.Witness) < 2 {
			return nil, err
		}
		return e.exercise("Local languages",
			question{ask: "strings", of: "R", more: "count: 4", points: 1},
			question{ask: "local", of: "R", points: 3}), nil
	})
}
