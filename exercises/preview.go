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
	fileHabits   = regexp.MustCompile(`(?m),? (each )?in (quotes|a \| block)|,? (and|with) no \| before it|(:) \|$`)
	quotedSample = regexp.MustCompile(`"([^"\n]+)"`)
)

// Notation describes what to type. Its later lines, if any, are a sample. It gives nothing away.
func (b Box) Notation() string {
	if b.solved.err != nil {
		return ""
	}
	return quotedSample.ReplaceAllString(fileHabits.ReplaceAllString(b.solved.result.Answer.Hint(), "$4"), "$1")
}

// Preview draws an answer as it is read, without marking it. [Problems] locates the mistakes in its error.
func (b Box) Preview(ctx context.Context, typed string) ([]sheet.Block, error) {
	r, node := b.solved, b.read(ctx, typed)
	if r.err != nil || node.Blank() {
		return nil, ctx.Err()
	}
	var p show.Page
	answer := ask.Answer{Node: node, Alphabet: r.bound.Alphabet}
	err := guard(func() error {
		if drawer, ok := r.result.Answer.(shape.Drawer); ok {
			return drawer.Draw(ctx, answer, &p)
		}
		if made := r.result.Object; made != nil && node.Kind == yamlfile.Scalar {
			return shape.DrawObject(ctx, answer, made.Kind(), made.Syntax, &p)
		}
		return nil
	})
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
			c.byID[r.ID] = Box{b.solution, r}.read(ctx, typed[r.ID])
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
func (s *Solution) AnswersFile(ctx context.Context, student string, typed map[string]string) ([]byte, error) {
	var b strings.Builder
	head := yamlfile.Map().Set("title", yamlfile.Text(s.exam.Title)).Set("student", yamlfile.Text(strings.Join(strings.Fields(student), " ")))
	fmt.Fprintf(&b, "flc: %d\n%sanswers:\n", FormatVersion, head.Format(0))
	for _, r := range s.solved {
		if node := (Box{s, r}).read(ctx, typed[r.ID]); node.Blank() {
			b.WriteString("  " + r.ID + ":\n")
		} else {
			b.WriteString(yamlfile.Map().Set(r.ID, node).Format(2))
		}
	}
	return []byte(b.String()), ctx.Err()
}

func (b Box) read(ctx context.Context, typed string) *yamlfile.Node {
	if b.solved.err != nil {
		return yamlfile.Typed("answer", typed, nil, nil)
	}
	return yamlfile.Typed("answer", typed, formOf(ctx, b.solved.result.Answer), b.solved.bound.Alphabet)
}

// formOf says where a shape takes keys. For one that does not say so itself, its model answer shows it.
func formOf(ctx context.Context, s ask.Shape) *yamlfile.Form {
	switch s := s.(type) {
	case shape.Keyed:
		form := &yamlfile.Form{}
		for _, part := range s.Keyed() {
			form.Keys, form.Parts = append(form.Keys, part.Key), append(form.Parts, formOf(ctx, part.Shape))
		}
		return form
	case shape.Verdict:
		return &yamlfile.Form{Keys: []string{"verdict"}, Parts: []*yamlfile.Form{nil}}
	}
	var model *yamlfile.Node
	// A part that the right answer does not need may have no model, and is not marked.
	if err := guard(func() (err error) { model, err = s.Model(ctx); return err }); err != nil {
		return nil
	}
	return tableForm(model)
}

func tableForm(model *yamlfile.Node) *yamlfile.Form {
	if model == nil || model.Kind != yamlfile.Mapping {
		return nil
	}
	form := &yamlfile.Form{Table: true}
	for _, e := range model.Entries {
		if form.Row == nil {
			form.Row = tableForm(e.Value)
		}
	}
	return form
}
