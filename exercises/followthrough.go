package exercises

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// followThrough marks an answer again, against the student's own earlier results.
// It returns nil if the first mark stands; first is nil if the answer could not be read.
// Where those results were right, the question is about them, and only they count.
// Where one was wrong, the better mark counts, and carried names its question.
func (c checker) followThrough(ctx context.Context, r *solved, node *yamlfile.Node, first *ask.Mark) (m *ask.Mark, carried []string) {
	objects := map[string]*object.Object{}
	for option, name := range r.named {
		objects[name] = r.bound.Named[option]
	}
	var from []sheet.Text
	for i, name := range r.of {
		objects[name] = r.bound.Of[i]
		if own, ok := c.own[name]; ok && own.differs && (!own.wrong || !trivial(ctx, own.object)) {
			if objects[name], from = own.object, append(from, sheet.Plain(own.from)); own.wrong {
				carried = append(carried, own.from)
			}
		}
	}
	wasRight := first != nil && first.Right()
	if len(from) == 0 || wasRight && len(carried) > 0 {
		return nil, nil
	}
	again := r.solve(ctx, objects)
	// An order names the teacher's states, and a method may not suit.
	if bare := r.node.Without("order", "method"); again.err != nil && len(bare.Entries) < len(r.node.Entries) {
		free := *r.question
		free.node = bare
		again = free.solve(ctx, objects)
	}
	if again.err != nil && (first == nil || wasRight || len(carried) > 0) {
		return nil, nil
	} else if again.err != nil {
		m = ask.Earns(0, "This question could not be solved for your own answer to {}, so it goes to the teacher.", show.And(from))
		m.Undecided = true
		return m, nil
	}
	m, err := c.judge(ctx, again, node)
	switch {
	case err != nil, wasRight && (m.Right() || m.Undecided || m.Manual):
		return nil, nil
	case m.Right():
		return m, carried
	case first != nil && len(carried) > 0:
		return nil, nil
	case first == nil || first.Credit != m.Credit:
		m.Say("This was marked on your own answer to {}.", show.And(from))
	}
	return m, nil
}

// trivial reports that a wrong result is nothing, only ε, or everything, which would make later questions free.
func trivial(ctx context.Context, o *object.Object) bool {
	m, err := o.Minimal(ctx)
	return err == nil && m.Size() == 1 && (len(m.Arcs) == 0 || len(m.Arcs) == len(m.Alphabet))
}
