package shape

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Slip is a wrong method, known by the language that it leads to.
type Slip struct {
	Leads *automata.Automaton
	// Says tells the student what went wrong.
	Says string
}

// diagnose names the likely slip behind a wrong language. It names one only
// when undoing that slip, or making it, is shown to give the same language.
func (s Language) diagnose(ctx context.Context, m *ask.Mark, got *object.Object) error {
	var slip sheet.Text
	var err error
	for _, find := range []func(context.Context, *ask.Comparison, *object.Object) (sheet.Text, error){s.wrongMethod, s.onlyEpsilon, s.otherAxiom, looseState, s.oneEdit} {
		if slip == nil && err == nil {
			slip, err = find(ctx, m.Language, got)
		}
	}
	if slip != nil && err == nil {
		m.Say("{}", slip)
	}
	// A remark is not worth the mark: only cancellation ends it.
	return ctx.Err()
}

func same(ctx context.Context, a, b *automata.Automaton) (bool, error) {
	c, err := automata.Compare(ctx, a, b)
	return err == nil && c.Equal(), err
}

func (s Language) wrongMethod(ctx context.Context, _ *ask.Comparison, got *object.Object) (sheet.Text, error) {
	for _, slip := range s.Slips {
		a, err := got.Minimal(ctx)
		if err != nil {
			return nil, err
		}
		if found, err := same(ctx, a, slip.Leads); found || err != nil {
			return show.T(slip.Says), err
		}
	}
	return nil, nil
}

// onlyEpsilon finds that the languages differ in the empty string alone.
func (s Language) onlyEpsilon(ctx context.Context, c *ask.Comparison, got *object.Object) (sheet.Text, error) {
	w, has, lacks, says := c.Missing, s.Want, got, "It seems that you forgot $ε$: with it, no difference is left."
	if w == nil {
		w, has, lacks, says = c.Extra, got, s.Want, "Only $ε$ is too much: without it, no difference is left."
	}
	if len(*w) > 0 || c.Missing != nil && c.Extra != nil {
		return nil, nil
	}
	mended, err := withEpsilon(ctx, lacks)
	if err != nil {
		return nil, err
	}
	r, err := compare.Languages(ctx, has, mended)
	if err != nil || !r.Equal() {
		return nil, err
	}
	return show.T(says), nil
}

func withEpsilon(ctx context.Context, o *object.Object) (*object.Object, error) {
	if a, err := o.Minimal(ctx); err == nil {
		b := &automata.Automaton{Alphabet: a.Alphabet, Initial: []int{a.Initial[0], a.Size()}, Final: append(slices.Clone(a.Final), true), Arcs: a.Arcs}
		return &object.Object{Alphabet: o.Alphabet, Value: object.Automaton{Automaton: b}}, nil
	}
	g, err := o.Grammar(ctx)
	if err != nil {
		return nil, err
	}
	axiom := notation.FreshAmong("S0", slices.Concat(g.Terminals, g.Nonterminals()))
	rules := append([]grammar.Rule{{Left: axiom, Right: regex.Symbol(g.Axiom())}, {Left: axiom, Right: regex.Sequence()}}, g.Rules...)
	return &object.Object{Alphabet: o.Alphabet, Value: object.Grammar{Grammar: &grammar.Grammar{Terminals: g.Terminals, Rules: rules}}}, nil
}

// otherAxiom finds that the rules are right, but do not start with those of S.
func (s Language) otherAxiom(ctx context.Context, _ *ask.Comparison, got *object.Object) (sheet.Text, error) {
	g, ok := got.Value.(object.Grammar)
	if !ok || g.Axiom() == "S" || !slices.Contains(g.Nonterminals(), "S") {
		return nil, nil
	}
	first := slices.IndexFunc(g.Rules, func(r grammar.Rule) bool { return r.Left == "S" })
	moved := &grammar.Grammar{Terminals: g.Terminals, Rules: slices.Concat(g.Rules[first:], g.Rules[:first])}
	r, err := compare.Languages(ctx, s.Want, &object.Object{Alphabet: got.Alphabet, Value: object.Grammar{Grammar: moved}})
	if err != nil || !r.Equal() {
		return nil, err
	}
	return show.T("The first left side, {}, is the axiom. With the rules of $S$ first, no difference is left.", show.Nonterminal(g.Axiom())), nil
}

// looseState finds a final state that no arc touches, which is most often a misspelt name.
func looseState(_ context.Context, _ *ask.Comparison, got *object.Object) (sheet.Text, error) {
	a, ok := got.Value.(object.Automaton)
	if !ok {
		return nil, nil
	}
	loose := slices.Clone(a.Final)
	for _, arc := range a.Arcs {
		loose[arc.From], loose[arc.To] = false, false
	}
	if q := slices.Index(loose, true); q >= 0 && !slices.Contains(a.Initial, q) {
		return show.T("No arc touches the final state {}: check its name.", show.Name(a.Name(q))), nil
	}
	return nil, nil
}

// mostEdits bounds the arcs that could be added, and so the search for one edit.
const mostEdits = 600

// oneEdit finds that an automaton is one final state or one arc away from right.
func (s Language) oneEdit(ctx context.Context, c *ask.Comparison, got *object.Object) (sheet.Text, error) {
	v, ok := got.Value.(object.Automaton)
	if !ok || v.Size()*v.Size()*len(v.Alphabet) > mostEdits || len(v.Arcs) > mostEdits/4 {
		return nil, nil
	}
	want, err := s.Want.Minimal(ctx)
	if err != nil || show.Large(want) {
		return nil, err
	}
	// Most edits fail on a string that has refuted another, which is quick to try.
	type sample struct {
		word   *automata.Word
		inside bool
	}
	samples := []sample{{c.Missing, true}, {c.Extra, false}}
	deterministic := v.Deterministic()
	for edited, says := range edits(v.Automaton) {
		if slices.ContainsFunc(samples, func(t sample) bool {
			if t.word == nil {
				return false
			}
			inside, err := automata.Accepts(ctx, edited, *t.word)
			return err != nil || inside != t.inside
		}) || deterministic && !edited.Deterministic() {
			continue
		}
		left, err := automata.Compare(ctx, want, edited)
		if err != nil || left.Equal() {
			return show.T("It is one change away from the right language: {}.", says()), err
		}
		samples = append(samples, sample{left.OnlyFirst, true}, sample{left.OnlySecond, false})
	}
	return nil, nil
}

// edits yields each automaton that differs from a in one final state or one arc, with words for the change.
func edits(a *automata.Automaton) iter.Seq2[*automata.Automaton, func() sheet.Text] {
	state := show.State(a)
	return func(yield func(*automata.Automaton, func() sheet.Text) bool) {
		for q, final := range a.Final {
			b := *a
			b.Final = slices.Clone(a.Final)
			b.Final[q] = !final
			if !yield(&b, func() sheet.Text { return show.T("state {} should {}be final", state(q), show.Not(!final)) }) {
				return
			}
		}
		// replace puts the arcs in place of the one at i, or after the last.
		replace := func(i int, format string, arcs ...automata.Arc) bool {
			b := *a
			b.Arcs = slices.Concat(a.Arcs[:i], arcs, a.Arcs[min(i+1, len(a.Arcs)):])
			return yield(&b, func() sheet.Text {
				return show.T(format, show.Each(slices.Concat(a.Arcs[i:min(i+1, len(a.Arcs))], arcs), func(arc automata.Arc) sheet.Text {
					return show.T("{} –{}→ {}", state(arc.From), show.Terminal(a.Label(arc)), state(arc.To))
				})...)
			})
		}
		for i, old := range a.Arcs {
			if !replace(i, "the arc {} should go") {
				return
			}
			for arc := range arcsFrom(a, old.From) {
				if (arc.Symbol == old.Symbol) != (arc.To == old.To) && !replace(i, "the arc {} should be {}", arc) {
					return
				}
			}
		}
		for q := range a.Size() {
			for arc := range arcsFrom(a, q) {
				if !replace(len(a.Arcs), "it lacks the arc {}", arc) {
					return
				}
			}
		}
	}
}

// arcsFrom yields every arc that could leave a state on a letter.
func arcsFrom(a *automata.Automaton, from int) iter.Seq[automata.Arc] {
	return func(yield func(automata.Arc) bool) {
		for i := range len(a.Alphabet) * a.Size() {
			if !yield(automata.Arc{From: from, Symbol: i / a.Size(), To: i % a.Size()}) {
				return
			}
		}
	}
}

// plusAsUnion reports whether an expression would be right if its + meant a union.
func (s Language) plusAsUnion(ctx context.Context, a ask.Answer) bool {
	if s.Kind != object.RegexKind || s.Syntax == notation.JFLAP || !strings.Contains(a.Node.Text, "+") {
		return false
	}
	other, _, err := ReadObject(ctx, a, s.Kind, notation.JFLAP)
	if err != nil {
		return false
	}
	r, err := compare.Languages(ctx, s.Want, other)
	return err == nil && r.Equal()
}
