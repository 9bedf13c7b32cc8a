package exercises

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// Solution holds the results of an exam's questions. A question that could not
// be solved does not stop the others: each method that writes the solution out
// returns what there is, together with an error for what there is not.
type Solution struct {
	exam   *Exam
	solved []*solved
}

type solved struct {
	*question
	bound  *ask.Question // nil if an object that it needs is missing
	result *ask.Result
	err    error
}

// Solve solves the questions with the given ids, or all of them. The id of an
// exercise stands for all its questions. It fails only on an unknown id or a cancelled context.
func Solve(ctx context.Context, e *Exam, ids ...string) (*Solution, error) {
	wanted, err := e.selection(ids)
	if err != nil {
		return nil, err
	}
	s := &Solution{exam: e}
	for _, x := range e.exercises {
		objects, failed := map[string]*object.Object{}, map[string]*solved{}
		for _, g := range x.given {
			objects[g.Name] = g.Object
		}
		for _, q := range x.needed(wanted) {
			r := &solved{question: q}
			for _, name := range q.uses() {
				if cause := failed[name]; cause != nil {
					r.err = &blockedError{q.ID, name, cause}
				}
			}
			if r.err == nil {
				r = q.solve(ctx, objects)
			}
			if r.err != nil {
				failed[q.as] = r
			} else if q.as != "" {
				objects[q.as] = r.result.Object
			}
			if wanted[q] || r.err != nil {
				s.solved = append(s.solved, r)
			}
		}
	}
	return s, ctx.Err()
}

func (e *Exam) selection(ids []string) (map[*question]bool, error) {
	all, wanted := e.questions(), map[*question]bool{}
	for _, q := range all {
		wanted[q] = len(ids) == 0
	}
	for _, id := range ids {
		found := false
		for _, q := range all {
			if strings.HasPrefix(strings.ToLower(q.ID)+".", strings.ToLower(id)+".") {
				wanted[q], found = true, true
			}
		}
		if !found {
			return nil, fmt.Errorf("there is no question %q; the ids are %s", id, strings.Join(ask.Map(all, func(q *question) string { return q.ID }), " "))
		}
	}
	return wanted, nil
}

// needed returns the wanted questions and those whose results they use, in order.
func (x *exercise) needed(wanted map[*question]bool) []*question {
	var list []*question
	used := map[string]bool{}
	for _, q := range slices.Backward(x.questions) {
		if wanted[q] || used[q.as] {
			list = append(list, q)
			for _, name := range q.uses() {
				used[name] = true
			}
		}
	}
	slices.Reverse(list)
	return list
}

func (q *question) solve(ctx context.Context, objects map[string]*object.Object) *solved {
	r := &solved{question: q}
	r.err = q.attempt(func() (err error) {
		if r.bound, err = q.bind(objects); err == nil {
			r.result, err = q.ask.Solve(ctx, r.bound)
		}
		if err == nil && q.as != "" && r.result.Object == nil {
			err = q.node.Get("as").Errorf("%s makes no object here that could be named", q.Ask).Mend("remove as")
		}
		return err
	})
	return r
}

// attempt does some work on q, and gives an error with no place that of the question.
func (q *question) attempt(work func() error) error {
	err := guard(work)
	if err == nil || len(Problems(err)) > 0 {
		return err
	}
	return fmt.Errorf("%s: question %s: %w", yamlfile.Printable(q.node.Errorf("").Place()), q.ID, err)
}

// blockedError is the failure of a question that needs the result of one that failed.
type blockedError struct {
	id, name string
	cause    *solved
}

func (e *blockedError) Error() string {
	return fmt.Sprintf("question %s was not solved: it needs %s from question %s", e.id, e.name, e.cause.ID)
}

func (e *blockedError) Unwrap() error { return e.cause.err }

// Err returns why some questions could not be solved, or nil.
func (s *Solution) Err() error {
	return s.each(func(*solved) error { return nil }, func(*solved, error) {})
}

// each does some work on every solved question, and calls fail for the others and where the work fails.
func (s *Solution) each(work func(*solved) error, fail func(*solved, error)) error {
	var errs []error
	for _, r := range s.solved {
		err := r.err
		if err == nil {
			err = r.attempt(func() error { return work(r) })
		}
		if err != nil {
			fail(r, err)
			errs = append(errs, err)
		}
	}
	return ordered(errs...)
}

// Refuted returns the ids of the questions whose model solution is wrong.
func (s *Solution) Refuted() []string {
	var ids []string
	for _, r := range s.solved {
		if r.err == nil && r.result.Refuted {
			ids = append(ids, r.ID)
		}
	}
	return ids
}

// brief returns an error on one line, without the excerpt of the file.
func brief(err error) string {
	problems, others := yamlfile.Split(err)
	parts := ask.Map(problems, (*yamlfile.Problem).Brief)
	return strings.Join(append(parts, ask.Map(others, error.Error)...), "\n")
}
