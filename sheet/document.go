// Package sheet is the document model of flc: paragraphs with maths, tables,
// figures and code. It knows no algorithm and no output format; package
// [github.com/flc-workbench/flc/sheet/render] writes a document out.
//
// Every string in a document is text. No format reads it as markup.
package sheet

// Document is a titled sequence of blocks.
type Document struct {
	Title    string
	Subtitle Text
	Blocks   []Block
}

// Block is one of [Heading], [Paragraph], [Formulas], [List], [Table], [Code],
// [Figure], [Steps], [Space] and [Fields].
type Block interface{ block() }

// Heading opens an exercise (level 1), a question (level 2) or a part of one (level 3).
type Heading struct {
	Level  int
	Number string // "1", "1.a"; may be empty
	Text   Text
	Aside  string // set against the right margin: "2 points"
}

// Role says what a paragraph is for, and so how it is set.
type Role int

// The roles of a paragraph.
const (
	Body       Role = iota
	Prompt          // the wording of a question
	Conclusion      // the result, and why it holds
	Note            // a remark beside the argument
	Warning         // something is wrong or was not done
)

// Paragraph is running text.
type Paragraph struct {
	Text Text
	Role Role
}

// Formulas are displayed lines, aligned on their signs: the rules of a grammar,
// a system of equations, a derivation. A long right side is wrapped.
type Formulas struct {
	Lines []Formula
}

// Formula is one displayed line. Any part may be empty.
type Formula struct {
	Left   Text
	Sign   string // "=", "→", "⇒"
	Right  Text
	Remark Text // why the line follows
}

// List is a bulleted or numbered list.
type List struct {
	Items    []Text
	Numbered bool
}

// Table is a grid of texts. A row may be shorter than the others; the cells
// that it lacks are not drawn, as in a triangular table. An empty cell is
// drawn, with room to write in it. A line feed in a cell starts a new line.
type Table struct {
	Caption    Text
	Header     []Text // repeated on each page
	Rows       [][]Text
	RowHeaders bool // the first column names the rows, and is repeated when a wide table is split
}

// Code is preformatted text.
type Code struct {
	Text string
}

// Steps groups working that a reader may skip. HTML folds it.
type Steps struct {
	Title  Text
	Blocks []Block
}

// Space is room for a handwritten answer.
type Space struct {
	Lines int
}

// Fields are labelled blanks, such as a student's name.
type Fields struct {
	Labels []string
}

func (Heading) block()   {}
func (Paragraph) block() {}
func (Formulas) block()  {}
func (List) block()      {}
func (Table) block()     {}
func (Code) block()      {}
func (Figure) block()    {}
func (Steps) block()     {}
func (Space) block()     {}
func (Fields) block()    {}
