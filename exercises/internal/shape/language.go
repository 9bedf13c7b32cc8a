// Package shape holds the few forms that answers take, each with its rule for
// partial credit: a language, a set, a verdict, a witness, and parts made of these.
package shape

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/compare"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

const (
	// nearMiss is the most that a wrong language earns.
	nearMiss = 0.8
	// leastCloseness is the closeness below which a wrong language earns nothing.
	leastCloseness = 0.1
	// requirementsShare is the part of the credit that the requirements divide between them.
	requirementsShare = 0.5
	// repaired is the most that a net earns if it had to be repaired into one.
	repaired = 0.5
)

// Language takes any object of one kind that defines the right language and meets the requirements.
type Language struct {
	Kind    object.Kind
	Want    *object.Object
	Require []property.Property
	// Solution is the model answer. If it is nil, that is Want.
	Solution *object.Object
	// Syntax is the syntax that answers are read in.
	Syntax string
	// Given is the object that was to be changed. Copying it earns nothing, unless that is right.
	Given *object.Object
	// Slips are the wrong methods that this question invites.
	Slips []Slip
}

// Hint implements ask.Shape.
func (s Language) Hint() string { return ObjectHint(s.Kind, s.Syntax, s.Require) }

// ObjectHint asks for an object, and shows its notation.
func ObjectHint(kind object.Kind, syntax string, require []property.Property) string {
	info := kind.Info()
	hint, sample := info.Noun, info.Sample
	// Few would think of & and ~, and the sample shows neither.
	require = slices.DeleteFunc(slices.Clone(require), func(p property.Property) bool { return p.Name == "plain" })
	if len(require) > 0 {
		hint += " that is " + show.And(show.Each(require, func(p property.Property) sheet.Text { return sheet.Plain(p.Adjective) })).String()
	}
	if slices.Contains(info.Syntaxes, syntax) {
		hint += ", in " + syntax + " syntax"
		if kind == object.RegexKind {
			sample = map[string]string{notation.POSIX: "(x|yz)*[x-z]y?", notation.JFLAP: "(x+yz)*(x+!)"}[syntax]
		}
	}
	if kind == object.GrammarKind && syntax != notation.BNF && !slices.ContainsFunc(require, plainRules) {
		sample += "\nU -> (x ',' T)* [y] 'end'"
	}
	if strings.Contains(sample, "\n") {
		return hint + ", in a | block:\n" + sample
	}
	return hint + `, in quotes: "` + sample + `"`
}

// plainRules reports whether a requirement leaves no room for operators.
func plainRules(p property.Property) bool {
	return slices.Contains([]string{"bnf", "chomsky", "greibach", "right-linear", "left-linear"}, p.Name)
}

// Model implements ask.Shape.
func (s Language) Model(context.Context) (*yamlfile.Node, error) {
	model := s.Want
	if s.Solution != nil {
		model = s.Solution
	}
	if r, ok := model.Value.(object.Regex); ok {
		return yamlfile.Text(r.In(s.Syntax)), nil
	}
	return yamlfile.Text(model.Value.String()), nil
}

// Mark implements ask.Shape.
func (s Language) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, notes, err := ReadObject(ctx, a, s.Kind, s.Syntax)
	if err != nil {
		return nil, err
	}
	m, err := s.judgeEitherReading(ctx, got)
	if err != nil {
		return nil, err
	}
	if (m.Language.Missing != nil || m.Language.Extra != nil) && s.plusAsUnion(ctx, a) {
		m.Say("It seems that $+$ was meant as a union: read so, the expression is right. Here $+$ means one or more, and a union is $|$.")
	}
	if n, ok := got.Value.(object.Net); ok && len(n.Repairs) > 0 {
		m.Credit *= repaired
	}
	m.Feedback = append(m.Feedback, notes...)
	return m, nil
}

// Judge marks an object that has been read. A teacher's solution goes through it too.
func (s Language) Judge(ctx context.Context, got *object.Object) (*ask.Mark, error) {
	r, err := compare.Languages(ctx, s.Want, got)
	if err != nil {
		return nil, err
	}
	m := &ask.Mark{Credit: 1, Object: got, Language: &ask.Comparison{Proved: r.Proved(), CheckedUpTo: r.CheckedUpTo, Missing: r.OnlyFirst, Extra: r.OnlySecond}}
	switch {
	case !r.Equal():
		m.Credit = NearMiss(r.Closeness)
	case r.Exact:
		m.Say("The language is right. {}", r.Method)
	default:
		m.Say("No difference from the right language was found. {}", r.Method)
	}
	if err := counterexample(ctx, m, got, r.OnlyFirst, "It misses the string {}."); err != nil {
		return nil, err
	}
	if err := counterexample(ctx, m, got, r.OnlySecond, "It wrongly accepts the string {}."); err != nil {
		return nil, err
	}
	if !r.Equal() {
		if err := s.diagnose(ctx, m, got); err != nil {
			return nil, err
		}
	}
	if err := Require(ctx, m, got, s.Require); err != nil {
		return nil, err
	}
	if !m.Right() && s.Given != nil && copied(ctx, s.Given, got) {
		m.Credit = 0
		m.Say("It is the given object, unchanged but perhaps for names.")
	}
	return m, nil
}

// NearMiss returns the credit of a wrong answer that is so close to the right one.
func NearMiss(closeness float64) float64 {
	if closeness < leastCloseness {
		return 0
	}
	return nearMiss * closeness
}

// counterexample names a string, and shows what the student's own object does with it.
func counterexample(ctx context.Context, m *ask.Mark, got *object.Object, w *automata.Word, format string) error {
	if w == nil {
		return nil
	}
	m.Say(format, show.Word(*w))
	trace, err := got.Trace(ctx, &m.Evidence, *w)
	if trace != nil {
		m.Say("{}", trace)
	}
	// The verdict stands even if its picture is too much work.
	if limit.Reached(err) {
		return nil
	}
	return err
}

// Require takes from a mark the share of each requirement that is not met. One
// that can be neither proved nor refuted passes, and the feedback says how far it was checked.
func Require(ctx context.Context, m *ask.Mark, got *object.Object, requirements []property.Property) error {
	unmet := 0
	for _, p := range requirements {
		f, err := p.Test(ctx, got)
		if err != nil {
			return err
		}
		switch f.Verdict {
		case property.No:
			unmet++
			m.Say("It is not {}. {}", sheet.Plain(p.Adjective), f.Why)
			if f.Working != nil {
				if err := f.Working(ctx, &m.Evidence); err != nil && !limit.Reached(err) {
					return err
				}
			}
		case property.Unknown:
			m.Say("It is not proved to be {}. {}", sheet.Plain(p.Adjective), f.Why)
		case property.Yes:
		}
	}
	if unmet > 0 {
		m.Credit *= 1 - requirementsShare*float64(unmet)/float64(len(requirements))
	}
	return nil
}
