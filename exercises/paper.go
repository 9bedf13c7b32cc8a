package exercises

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Paper returns the exam paper: the questions with room to answer, and nothing of their solutions.
func (s *Solution) Paper(ctx context.Context) (*sheet.Document, error) {
	return s.document(ctx, "", true, func(p *show.Page, r *solved) error {
		if r.space != nil {
			if *r.space > 0 {
				p.Add(sheet.Space{Lines: *r.space})
			}
			return nil
		}
		before := len(p.Blocks)
		if r.result.Blank != nil {
			if err := r.result.Blank(ctx, p); err != nil {
				return err
			}
		}
		// The room follows the points, since the length of the answer would be a hint.
		if len(p.Blocks) == before {
			p.Add(sheet.Space{Lines: min(4+int(3*r.Points), 18)})
		}
		return nil
	})
}

// PaperWarnings points at the questions that a student could not answer from
// the [Solution.Paper], since it keeps their object back and has no text in its place.
func (s *Solution) PaperWarnings() []Problem {
	var warnings []*yamlfile.Problem
	var solutions map[*object.Object]*question
	for i, r := range s.solved {
		if i == 0 || r.exercise != s.solved[i-1].exercise {
			solutions = r.exercise.solutions()
		}
		if r.text != "" || r.exercise.text != "" {
			continue
		}
		for _, g := range r.exercise.given {
			switch design := solutions[g.Object]; {
			case !slices.Contains(r.of, g.Name):
			case design != nil:
				warnings = append(warnings, r.node.Errorf("the paper leaves out %s, the solution of question %s, so nothing says what question %s is about", g.Name, design.ID, r.ID).
					Mend("describe it in text, or give question %s a solution of its own", design.ID))
			case g.hidden:
				warnings = append(warnings, r.node.Errorf("%s is hidden, so nothing on the paper says what question %s is about", g.Name, r.ID).Mend("describe it in text"))
			}
		}
	}
	return public(warnings)
}

// solutions maps each given object that is an answer to its question. Questions that were not chosen count too.
func (x *exercise) solutions() map[*object.Object]*question {
	objects, solutions := map[string]*object.Object{}, map[*object.Object]*question{}
	for _, g := range x.given {
		objects[g.Name] = g.Object
	}
	for _, q := range x.questions {
		solutions[objects[q.named["solution"]]] = q
		if q.ask.Solutions == nil || slices.ContainsFunc(q.uses(), func(name string) bool { return objects[name] == nil }) {
			continue
		}
		if bound, err := q.bind(objects); err == nil {
			for _, o := range q.ask.Solutions(bound) {
				solutions[o] = q
			}
		}
	}
	return solutions
}
