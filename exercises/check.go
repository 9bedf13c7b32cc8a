package exercises

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Check marks a student's answers. It fails only if the context is cancelled: a
// question that cannot be marked is [Unreadable] or [Undecided].
func Check(ctx context.Context, s *Solution, a *Answers) (*Report, error) {
	report := &Report{Student: a.Student, title: s.exam.Title}
	var c checker
	for _, r := range s.solved {
		if r.exercise != c.exercise {
			c = checker{Answers: a, exercise: r.exercise, own: map[string]ownResult{}}
		}
		m := c.mark(ctx, r)
		report.Marks = append(report.Marks, m)
		report.Score, report.Max = round(report.Score+m.Score), round(report.Max+m.Max)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return report, nil
}

// checker marks the answers to one exercise, in order.
type checker struct {
	*Answers
	exercise *exercise
	own      map[string]ownResult
}

// ownResult is the student's version of a named result.
type ownResult struct {
	object *object.Object
	from   string // the question
	wrong  bool
	// differs is false if it is written just as the teacher's.
	differs bool
}

func (c checker) mark(ctx context.Context, r *solved) Mark {
	out := Mark{ID: r.ID, Max: r.Points, wording: r.wording()}
	node := c.byID[r.ID]
	switch blank := c.faults[r.ID] == nil && (node.Blank() || isNull(node, r.exercise.alphabet)); {
	case blank && node.Quoted():
		return out.with(Blank, show.T("No answer. The empty string is written $ε$ or eps."))
	case blank:
		return out.with(Blank, show.T("No answer."))
	case r.err != nil:
		return out.with(Undecided, show.T("The question itself could not be solved. {}", sheet.Plain(brief(r.err))))
	}
	out.Answer = typed(node)
	m, err := c.judge(ctx, r, node)
	unreadable, _ := yamlfile.Split(err)
	var carried []string
	if err == nil && !m.Manual || len(unreadable) > 0 {
		if own, from := c.followThrough(ctx, r, node, m); own != nil {
			m, carried, err = own, from, nil
		} else if len(unreadable) > 0 {
			return out.unreadable(unreadable)
		}
	}
	if err != nil {
		return out.with(Undecided, show.T("This answer could not be checked, and goes to the teacher: {}.", sheet.Plain(brief(err))))
	}
	if m.Object != nil && node.Get("file") != nil { // a name alone would show nothing
		out.Answer = strings.TrimSpace(m.Object.Value.String())
	}
	if r.as != "" && m.Object != nil {
		own := &object.Object{Name: r.as, Alphabet: m.Object.Alphabet, Syntax: m.Object.Syntax, Value: m.Object.Value}
		c.own[r.as] = ownResult{
			object: own, from: r.ID, wrong: !m.Right() || len(carried) > 0,
			differs: !m.Right() || own.Value.String() != r.result.Object.Value.String(),
		}
	}
	return out.judged(m, r.allOrNothing, carried)
}

func (c checker) judge(ctx context.Context, r *solved, node *yamlfile.Node) (m *ask.Mark, err error) {
	// Prose need not be valid YAML for a teacher to read it.
	if err := cmp.Or(c.faults[r.ID], node.Err()); err != nil && r.ask.Objects != ask.AnyNumber {
		return nil, err
	}
	err = guard(func() (err error) {
		m, err = r.result.Answer.Mark(ctx, ask.Answer{Node: node, Alphabet: r.bound.Alphabet, Folder: c.folder})
		return err
	})
	return m, err
}

// isNull reports that an answer is what a program writes for none, and no string of the exercise.
func isNull(n *yamlfile.Node, alphabet []string) bool {
	return n.Text == "null" && !n.Quoted() && !slices.Contains(alphabet, "null") && !slices.Contains(alphabet, "u")
}

// typed returns an answer as it was written.
func typed(n *yamlfile.Node) string {
	if n.Kind == yamlfile.Scalar {
		return strings.TrimRight(n.Text, "\n")
	}
	return strings.TrimSpace(strings.TrimPrefix(strings.ReplaceAll(yamlfile.Map().Set("_", n).Format(0), "\n  ", "\n"), `"_":`))
}
