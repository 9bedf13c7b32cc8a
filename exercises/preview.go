package exercises

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Box is one question with a box to type the answer in. An answer is typed as it
// is, with no YAML quoting; one with several parts has a line "key: value" for each.
type Box struct {
	solution *Solution
	solved   *solved
}

// Box returns the box of a question. ok is false if no question has that id.
func (s *Solution) Box(id string) (b Box, ok bool) {
	i := slices.IndexFunc(s.solved, func(r *solved) bool { return r.ID == id })
	if i < 0 {
		return Box{}, false
	}
	return Box{s, s.solved[i]}, true
}

var (
	// fileHabits is what a hint says of YAML.
	fileHabits   = regexp.MustCompile(`(?m)(^|: )in a \| block, |,? (?:each )?in (?:quotes|a \| block|a list)|(:) \|$`)
	quotedSample = regexp.MustCompile(`\["([^"\n]+)"\]|"([^"\n]+)"`)
)

// Wording returns the question.
func (b Box) Wording() []sheet.Block { return b.solved.wording() }

// Notation describes what to type, with samples in `backquotes`. It gives nothing away.
func (b Box) Notation() string {
	if b.solved.err != nil {
		return ""
	}
	return quotedSample.ReplaceAllString(fileHabits.ReplaceAllString(b.solved.result.Answer.Hint(), "$1$2"), "`$1$2`")
}

// Preview draws an answer as it is read, without marking it. [Problems] locates the mistakes in its error.
func (b Box) Preview(ctx context.Context, typed string) ([]sheet.Block, error) {
	r, node := b.solved, b.read(typed)
	if r.err != nil || node.Blank() {
		return nil, ctx.Err()
	}
	var p show.Page
	answer := ask.Answer{Node: node, Alphabet: r.bound.Alphabet}
	err := guard(func() error { return shape.Draw(ctx, r.result.Answer, answer, &p) })
	if err != nil {
		return nil, err
	}
	return p.Blocks, nil
}

// Check marks the answer to this question as [Check] would. typed holds the
// student's answers by id; the earlier ones count for follow-through.
func (b Box) Check(ctx context.Context, typed map[string]string) (Mark, error) {
	c := checker{Answers: &Answers{byID: map[string]*yamlfile.Node{}}, exercise: b.solved.exercise, own: map[string]ownResult{}}
	var m Mark
	for _, r := range b.solution.solved[:slices.Index(b.solution.solved, b.solved)+1] {
		if r == b.solved || r.exercise == c.exercise && r.as != "" {
			c.byID[r.ID] = Box{b.solution, r}.read(typed[r.ID])
			m = c.mark(ctx, r)
		}
	}
	return m, ctx.Err()
}

// Worked returns the worked solution, and then a model answer as it would be typed.
func (b Box) Worked(ctx context.Context) ([]sheet.Block, error) {
	r := b.solved
	if r.err != nil {
		return nil, r.err
	}
	var p show.Page
	err := r.attempt(func() error {
		// The paper left these out, and the working refers to them.
		for _, g := range r.exercise.given {
			if g.hidden && slices.Contains(r.of, g.Name) && (r.ask.Solutions == nil || !slices.Contains(r.ask.Solutions(r.bound), g.Object)) {
				if err := g.Show(ctx, &p); err != nil {
					return err
				}
			}
		}
		if err := r.result.Explain(ctx, &p); err != nil {
			return err
		}
		p.Add(prose(r.note, sheet.Note)...)
		model, err := r.result.Answer.Model(ctx)
		if err == nil && r.ask.Objects != ask.AnyNumber {
			p.Add(sheet.Steps{Title: sheet.Plain("A model answer, as it is typed"), Blocks: []sheet.Block{sheet.Code{Text: model.Unquoted()}}})
		}
		return err
	})
	return p.Blocks, err
}

// AnswersFile writes what was typed in each [Box], by id, as an answers file that earns the same marks.
func (s *Solution) AnswersFile(student string, typed map[string]string) []byte {
	var b strings.Builder
	head := yamlfile.Map().Set("title", yamlfile.Text(s.exam.Title)).Set("student", yamlfile.Text(strings.Join(strings.Fields(student), " ")))
	fmt.Fprintf(&b, "flc: %d\n%sanswers:\n", FormatVersion, head.Format(0))
	for _, r := range s.solved {
		if node := (Box{s, r}).read(typed[r.ID]); node.Blank() {
			b.WriteString("  " + r.ID + ":\n")
		} else {
			b.WriteString(yamlfile.Map().Set(r.ID, node).Format(2))
		}
	}
	return []byte(b.String())
}

func (b Box) read(typed string) *yamlfile.Node {
	if b.solved.err != nil {
		return yamlfile.Typed("answer", typed, nil, nil)
	}
	return yamlfile.Typed("answer", typed, shape.FormOf(b.solved.result.Answer), b.solved.bound.Alphabet)
}
