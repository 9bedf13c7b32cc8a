package scan

import (
	"errors"
	"fmt"
	"strings"
)

// Error is a mistake at one place of a text.
type Error struct {
	Offset       int // in bytes, into the text as it was given
	Line, Column int // from 1; columns count characters
	Message      string
	Hint         string // how to mend it
}

func (e *Error) Error() string {
	s := fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Message)
	if e.Hint != "" {
		s += "; " + e.Hint
	}
	return s
}

// Mend sets the hint and returns e.
func (e *Error) Mend(format string, args ...any) *Error {
	e.Hint = fmt.Sprintf(format, args...)
	return e
}

// Errors is every mistake found in a text.
type Errors []*Error

func (l Errors) Error() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Err returns l, or nil if it is empty.
func (l Errors) Err() error {
	if len(l) == 0 {
		return nil
	}
	return l
}

// maxErrors keeps a file of garbage from giving a message per line.
const maxErrors = 30

// Collect keeps the mistakes in err, so that a parser can go on to the next
// line. It returns any other error, such as a limit, which must stop the parser.
func (l *Errors) Collect(err error) error {
	found := Mistakes(err)
	if found == nil {
		return err
	}
	if *l = append(*l, found...); len(*l) >= maxErrors {
		return *l
	}
	return nil
}

// Mistakes returns the located mistakes in err, if it holds any.
func Mistakes(err error) Errors {
	if list, ok := errors.AsType[Errors](err); ok {
		return list
	}
	if one, ok := errors.AsType[*Error](err); ok {
		return Errors{one}
	}
	return nil
}
