// Package ask says what one kind of question is made of: its options, how it is
// solved and explained, and the shape of an answer to it.
package ask

import (
	"context"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Ask is one kind of question. Help, completion, the schema and the reference page come from it.
type Ask struct {
	Name    string
	Aliases []string
	// Title heads its questions on a sheet, where the name in words would not do.
	Title string
	// Summary is one line, in the imperative.
	Summary string
	// Objects is how many "of" names. With AnyNumber it may name any.
	Objects int
	// Kinds are the kinds of object that it takes; nil takes all.
	Kinds   []object.Kind
	Options []Option
	// Makes says that the result is an object, which "as" can name.
	Makes bool
	// Keys lists the keys of the JSON result, for the reference page.
	Keys []string
	// Example is the arguments of a "flc ask" command that works, after the ask's name.
	Example []string
	// Prompt is the wording of a question that has none of its own. It gives nothing away.
	Prompt func(q *Question) sheet.Text
	// Solutions, if set, lists the given objects that are the answer, and that the exam paper must hide.
	Solutions func(q *Question) []*object.Object
	Solve     func(ctx context.Context, q *Question) (*Result, error)
}

// AnyNumber is the Objects of an ask that needs none.
const AnyNumber = -1

// OptionType says how the value of an option is checked when the file is loaded.
type OptionType int

// The types of option.
const (
	Number  OptionType = iota // a whole number from Least up
	Choice                    // one of Choices
	String                    // a string of terminals
	Strings                   // a list of them
	Names                     // a list of names
	Object                    // the name of an object
	Text                      // any text
	Custom                    // any value; the ask reads it
)

// Option is one key that a question may have besides the common ones.
type Option struct {
	Name     string
	Type     OptionType
	Help     string
	Required bool
	Least    int
	Choices  []string
}

// Input is the option of the asks that run a string.
var Input = Option{Name: "input", Type: String, Required: true, Help: "the string"}

// Result is a solved question. Solve does only what Summary needs; the
// functions do the rest on demand, and may be called concurrently.
type Result struct {
	// Summary holds the counts and verdicts of the JSON result.
	Summary Facts
	// Details, if not nil, gives its other keys.
	Details func(ctx context.Context) (Facts, error)
	// Explain writes the worked solution, ending with a conclusion.
	Explain func(ctx context.Context, p *show.Page) error
	// Blank, if not nil, writes what the exam paper offers in place of plain room: an empty table, a tree to decorate.
	Blank func(ctx context.Context, p *show.Page) error
	// Object is what "as" names.
	Object *object.Object
	// Answer marks answers and writes the model one.
	Answer Shape
	// Refuted says that the teacher's own solution is wrong.
	Refuted bool
}

// Heading returns what a solution sheet calls a question of this kind.
func (a *Ask) Heading() string {
	if a.Title != "" {
		return a.Title
	}
	return strings.ToUpper(a.Name[:1]) + strings.ReplaceAll(a.Name[1:], "-", " ")
}
