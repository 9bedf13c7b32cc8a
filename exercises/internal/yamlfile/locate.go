package yamlfile

import (
	"errors"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/scan"
)

// file is the text that nodes point into.
type file struct {
	name  string
	lines []string
	// typed holds the lines whose leading tabs were widened, as they were.
	typed map[int]string
}

func (f *file) problem(line, column int, message string) *Problem {
	p := &Problem{Line: max(line, 1), Column: max(column, 1), Message: message}
	if f == nil {
		return p
	}
	p.File, p.Source = f.name, f.lines[min(p.Line, len(f.lines))-1]
	if typed, ok := f.typed[p.Line]; ok {
		p.Column, p.Source = max(p.Column-len(p.Source)+len(typed), 1), typed
	}
	return p
}

// cursor walks the characters of a file.
type cursor struct {
	*file
	line, column int
	runes        []rune
}

func (f *file) cursor(line, column int) *cursor {
	c := &cursor{file: f, line: line, column: column}
	if line <= len(f.lines) {
		c.runes = []rune(f.lines[line-1])
	}
	return c
}

func (c *cursor) done() bool { return c.line > len(c.lines) }

func (c *cursor) peek() rune {
	if c.column > len(c.runes) {
		return '\n'
	}
	return c.runes[c.column-1]
}

func (c *cursor) advance(n int) {
	if c.column += n; c.column > len(c.runes)+1 {
		*c = *c.cursor(c.line+1, 1)
	}
}

// escapeWidths are the lengths of the escapes of a double-quoted value that are longer than two.
var escapeWidths = map[rune]int{'x': 4, 'u': 6, 'U': 10}

// find returns the place in the file of a byte offset into the value. In every
// style of scalar the characters other than spaces keep their order, so it
// matches them one by one.
func (n *Node) find(offset int) *cursor {
	c := n.file.cursor(n.line, n.column)
	if n.style != raw && c.peek() == '&' {
		for !unicode.IsSpace(c.peek()) {
			c.advance(1)
		}
	}
	for n.style != raw && c.peek() == ' ' {
		c.advance(1)
	}
	quote := c.peek()
	switch n.style {
	case block:
		c = n.file.cursor(c.line+1, 1)
	case quoted:
		c.advance(1)
	}
	width := func() int {
		next := c.second()
		switch {
		case n.style == quoted && quote == '"' && c.peek() == '\\':
			return max(escapeWidths[next], 2)
		case n.style == quoted && quote == '\'' && c.peek() == '\'':
			return 2
		}
		return 1
	}
	blank := func() bool {
		return unicode.IsSpace(c.peek()) || width() == 2 && c.peek() == '\\' && strings.ContainsRune("ntr \n", c.second())
	}
	for i, r := range n.Text {
		if unicode.IsSpace(r) && i < offset {
			continue
		}
		if unicode.IsSpace(r) {
			break
		}
		for !c.done() && blank() {
			c.advance(width())
		}
		if i >= offset || c.done() {
			break
		}
		c.advance(width())
	}
	return c
}

func (c *cursor) second() rune {
	if c.column >= len(c.runes) {
		return '\n'
	}
	return c.runes[c.column]
}

// comment returns the place of a # that follows a plain value on its last line.
func (n *Node) comment() (line, column int, found bool) {
	if n == nil || n.file == nil || n.Kind != Scalar || n.style != plain || n.Text == "" {
		return 0, 0, false
	}
	c := n.find(len(n.Text))
	for c.peek() == ' ' || c.peek() == '\t' {
		c.advance(1)
	}
	return c.line, c.column, c.peek() == '#'
}

// LostText returns a warning if YAML took the end of a plain value, such as "#2" in a title, for a comment.
func (n *Node) LostText() *Problem {
	line, column, found := n.comment()
	if !found || unicode.IsSpace(n.file.cursor(line, column).second()) {
		return nil
	}
	return n.file.problem(line, column, "YAML reads this # as the start of a comment").Mend("if it is part of the text, " + quoteHint)
}

// At returns a problem at a byte offset into a scalar's text.
func (n *Node) At(offset int, message, hint string) *Problem {
	if n.file == nil {
		return &Problem{Line: 1, Column: 1, Message: message, Hint: hint}
	}
	c := n.find(offset)
	return n.file.problem(min(c.line, len(c.lines)), c.column, message).Mend("%s", hint)
}

// Locate moves the mistakes that a parser found in a scalar's text to their
// place in the file. Other errors pass unchanged.
func (n *Node) Locate(err error) error {
	mistakes := scan.Mistakes(err)
	if mistakes == nil {
		return err
	}
	problems := make([]error, len(mistakes))
	for i, m := range mistakes {
		problems[i] = n.At(m.Offset, m.Message, m.Hint)
	}
	return errors.Join(problems...)
}
