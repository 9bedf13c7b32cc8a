package yamlfile

import (
	"fmt"
	"strings"
	"unicode"
)

// Problem is a mistake, or a warning, at one place of a file.
type Problem struct {
	File         string
	Line, Column int
	Message      string
	Hint         string // how to mend it
	Source       string // the line itself
}

// Mend sets the hint and returns p.
func (p *Problem) Mend(format string, args ...any) *Problem {
	p.Hint = fmt.Sprintf(format, args...)
	return p
}

// Place returns "file:line:column".
func (p *Problem) Place() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Brief gives the place, the message and the hint on one line.
func (p *Problem) Brief() string {
	return strings.TrimSuffix(p.Place()+": "+p.Message+"; "+p.Hint, "; ")
}

// Error gives the place and the message, the line with a mark under the place, and the hint.
func (p *Problem) Error() string {
	s := Printable(p.Place() + ": " + p.Message)
	if excerpt := p.Excerpt(); excerpt != "" {
		s += "\n    " + strings.ReplaceAll(excerpt, "\n", "\n    ")
	}
	if p.Hint != "" {
		s += "\n  " + Printable(p.Hint)
	}
	return s
}

// Excerpt returns the line, cut to fit a terminal, over a mark at the column.
func (p *Problem) Excerpt() string {
	const margin = 60
	line := []rune(Printable(p.Source))
	at := min(max(p.Column-1, 0), len(line))
	before, after := strings.TrimLeft(string(line[max(at-margin, 0):at]), " "), string(line[at:min(at+margin, len(line))])
	if before+after == "" {
		return ""
	}
	return before + after + "\n" + strings.Repeat(" ", len([]rune(before))) + "^"
}

// Printable keeps a user's text from steering the terminal.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// Split sorts the errors joined in err into located problems and the others.
func Split(err error) (problems []*Problem, others []error) {
	switch e := err.(type) { //nolint:errorlint // it walks the tree that errors.As would stop in
	case nil:
	case *Problem:
		problems = append(problems, e)
	case interface{ Unwrap() []error }:
		for _, part := range e.Unwrap() {
			p, o := Split(part)
			problems, others = append(problems, p...), append(others, o...)
		}
	default:
		others = append(others, err)
	}
	return problems, others
}
