package ask

import (
	"context"
	"io/fs"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Shape is the form that the answers to a question take, with the right one in it.
type Shape interface {
	// Hint tells a student what to write. Later lines may show the notation. It
	// is the same whatever the right answer is.
	Hint() string
	// Model returns an answer that earns full marks.
	Model(ctx context.Context) (*yamlfile.Node, error)
	// Mark marks an answer that is not blank. A *yamlfile.Problem makes it
	// unreadable, and a limit leaves it undecided.
	Mark(ctx context.Context, a Answer) (*Mark, error)
}

// Answer is what a student wrote for a question, or for a part of one.
type Answer struct {
	Node     *yamlfile.Node
	Alphabet []string
	Folder   fs.FS
	// Target lists the outputs that a translation is expected to write.
	Target []string
}

// With returns the answer to a part.
func (a Answer) With(part *yamlfile.Node) Answer {
	a.Node = part
	return a
}

// Source prepares the answer to be read as an object, a string or a set of strings.
func (a Answer) Source() *object.Source {
	return &object.Source{Node: a.Node, Alphabet: a.Alphabet, Target: a.Target, Folder: a.Folder, Answer: true}
}

// Mark is the judgement of an answer.
type Mark struct {
	// Credit is the share of the points earned. It is 1 only for a right answer.
	Credit float64
	// Manual leaves the answer to the teacher, because it is prose.
	Manual bool
	// Undecided leaves it to the teacher, because it could be neither confirmed nor refuted.
	Undecided bool
	// Feedback is sentences for the student, and Evidence the tables and figures behind them.
	Feedback []sheet.Text
	Evidence show.Page
	// Language is set where languages were compared.
	Language *Comparison
	// Object is the student's own result, which later answers may build on.
	Object *object.Object
}

// Comparison is how a student's language differs from the right one.
type Comparison struct {
	Proved         bool
	CheckedUpTo    int
	Missing, Extra *automata.Word
}

// Earns returns a mark with one sentence; see show.T for the format.
func Earns(credit float64, format string, args ...sheet.Text) *Mark {
	return (&Mark{Credit: credit}).Say(format, args...)
}

// Say adds a sentence to the feedback and returns m.
func (m *Mark) Say(format string, args ...sheet.Text) *Mark {
	m.Feedback = append(m.Feedback, show.T(format, args...))
	return m
}

// Right reports whether the answer earns full marks.
func (m *Mark) Right() bool { return m.Credit >= 1 && !m.Manual && !m.Undecided }
