package general

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/regex"
)

// sampled is a language that must also pass the teacher's sample strings.
type sampled struct {
	shape.Language
	accepts, rejects []automata.Word
}

func designLanguage(ctx context.Context, q *ask.Question, d *design) (judged, error) {
	if d.Solution == nil {
		value, err := derive(ctx, d)
		if err != nil {
			return nil, err
		}
		if value != nil {
			d.Solution = q.Make(strings.ToUpper(string(d.Kind[:1])), value)
		}
	}
	s := sampled{Language: shape.Language{Kind: d.Kind, Want: d.Of, Solution: d.Solution, Require: d.Require, Syntax: d.Syntax, Given: d.Of}}
	// Unless the teacher uses & and ~, an answer could otherwise restate the specification with them.
	if r, ok := cmp.Or(d.Solution, d.Of).Value.(object.Regex); ok && d.Kind == object.RegexKind && !r.Uses(regex.Intersect, regex.Complement) {
		s.Require = append(slices.Clip(s.Require), property.Named(d.Kind, "plain")...)
	}
	var errs [3]error
	s.accepts, errs[0] = q.Words(ctx, "accepts")
	s.rejects, errs[1] = q.Words(ctx, "rejects")
	if q.Has("examples") {
		errs[2] = q.Node.Get("examples").Errorf("examples are for translations and attribute grammars").Mend("list the strings of a language under accepts and rejects")
	}
	return s, errors.Join(errs[:]...)
}

func (s sampled) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	m, err := s.Language.Mark(ctx, a)
	if err != nil {
		return nil, err
	}
	return m, s.try(ctx, m)
}

func (s sampled) Judge(ctx context.Context, got *object.Object) (*ask.Mark, error) {
	m, err := s.Language.Judge(ctx, got)
	if err != nil {
		return nil, err
	}
	return m, s.try(ctx, m)
}

// sampleCloseness stands for the closeness of a language that only a sample refutes.
const sampleCloseness = 0.9

// try runs the samples, which may be longer than any string that the comparison reached.
func (s sampled) try(ctx context.Context, m *ask.Mark) error {
	if m.Language.Missing != nil || m.Language.Extra != nil {
		return nil
	}
	for i, w := range slices.Concat(s.accepts, s.rejects) {
		inside, err := m.Object.Accepts(ctx, w)
		if wanted := i < len(s.accepts); err != nil {
			return err
		} else if inside == wanted {
			continue
		}
		m.Credit, m.Feedback, m.Language = m.Credit*shape.NearMiss(sampleCloseness), nil, &ask.Comparison{Proved: true}
		if inside {
			m.Language.Extra = &w
			m.Say("It accepts the sample {}, which it must reject.", show.Word(w))
		} else {
			m.Language.Missing = &w
			m.Say("It misses the sample {}.", show.Word(w))
		}
		break
	}
	return nil
}
