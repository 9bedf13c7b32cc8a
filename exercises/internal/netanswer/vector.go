package netanswer

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Vector takes an Earley vector, pair by pair. An element that is left out is empty.
type Vector struct {
	Net  *grammar.Net
	Want func(ctx context.Context) ([][]earley.Pair, error)
}

// PairText returns "1_S,0".
func PairText(n *grammar.Net, p earley.Pair) string {
	return n.StateName(p.State) + "," + strconv.Itoa(p.Pointer)
}

// Hint implements ask.Shape.
func (Vector) Hint() string {
	return "a line for each element, with its pairs of a state and a pointer:\n0: 0_S,0 0_T,0\n1: 1_S,0"
}

// Model implements ask.Shape.
func (s Vector) Model(ctx context.Context) (*yamlfile.Node, error) {
	want, err := s.Want(ctx)
	model := yamlfile.Map()
	for i, element := range want {
		text := strings.Join(ask.Map(element, func(p earley.Pair) string { return PairText(s.Net, p) }), " ")
		if text == "" {
			text = "none"
		}
		model.Set(strconv.Itoa(i), yamlfile.Text(text))
	}
	return model, err
}

// Mark implements ask.Shape.
func (s Vector) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	r := vectorReader{newReader(ctx, s.Net, a.Node), map[int][]earley.Pair{}}
	if err := r.read(a.Node); err != nil {
		return nil, err
	}
	want, err := s.Want(ctx)
	t := &tally{}
	pair := func(p earley.Pair) sheet.Text { return show.T("⟨{}, {}⟩", r.State(p.State), show.Int(p.Pointer)) }
	for i, element := range want {
		d := shape.Diff(element, r.elements[i], func(p earley.Pair) [2]int { return [2]int{p.State, p.Pointer} })
		first := t.wrong == 0 && len(d.Missing) > 0
		count(t, d, show.T("Element {}", show.Int(i)), pair)
		if first {
			t.mark.Say("{} comes from {}.", pair(d.Missing[0]), sheet.Plain([...]string{"the terminal shift", "the closure", "a nonterminal shift"}[d.Missing[0].By]))
		}
	}
	for _, i := range slices.Sorted(maps.Keys(r.elements)) {
		if i >= len(want) && len(r.elements[i]) > 0 {
			t.fault(len(r.elements[i]), "There is no element {}: they are numbered from 0 to {}.", show.Int(i), show.Int(len(want)-1))
		}
	}
	return t.done(), err
}

type vectorReader struct {
	*reader
	elements map[int][]earley.Pair
}

// read takes a key for each element, a list of elements, or a line for each.
func (r vectorReader) read(n *yamlfile.Node) error {
	next := 0
	into := func(i int) func(scan.Scanner) error { return func(s scan.Scanner) error { return r.pairs(i, s) } }
	for _, e := range n.Entries {
		i, ok := elementNumber(scan.New(e.Key.Text))
		if !ok {
			return e.Key.Errorf("%q is not the number of an element", e.Key.Text).Mend("write 0, 1, 2 or E0, E1, E2")
		}
		if err := r.each(e.Value, into(i)); err != nil {
			return err
		}
	}
	for i, item := range n.Items {
		if err := r.each(item, into(i)); err != nil {
			return err
		}
	}
	if n.Kind != yamlfile.Scalar {
		return nil
	}
	return r.each(n, func(s scan.Scanner) error {
		for _, line := range s.Lines() {
			if label, rest, found := line.Cut(":", "="); found {
				if i, ok := elementNumber(label); ok {
					next, line = i, rest
				}
			}
			if err := r.pairs(next, line); err != nil {
				return err
			}
			next++
		}
		return nil
	})
}

// elementNumber reads 2, E2, E_2 or E[2].
func elementNumber(s scan.Scanner) (int, bool) {
	i, err := strconv.Atoi(strings.Trim(s.String(), " Ee_[]"))
	return i, err == nil && i >= 0
}

func (r vectorReader) pairs(i int, s scan.Scanner) error {
	if isNone(s.String()) {
		return nil
	}
	between := func(c rune) bool { return c <= ' ' || strings.ContainsRune(punctuation, c) }
	for s.While(between); !s.Done(); s.While(between) {
		start := s.Pos
		q, ok := r.state(&s)
		if !ok {
			return r.noState(s)
		}
		s.While(between)
		missing := r.atState(s)
		pointer, ok := notation.Number(&s)
		if !ok || missing {
			return s.Errorf(start, "the state %s has no pointer", r.StateName(q)).Mend("write a pair as %s,0, in quotes if it is in a list", r.StateName(q))
		}
		r.elements[i] = append(r.elements[i], earley.Pair{State: q, Pointer: pointer})
	}
	return nil
}
