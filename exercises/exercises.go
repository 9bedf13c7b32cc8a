// Package exercises reads exercise and answer files, solves their questions
// step by step, and marks answers.
//
// [Load] reads an exam, [Solve] gives its [Solution], and [Check] marks the
// [Answers] that [LoadAnswers] read. A solution is safe for concurrent use, so
// one serves a whole class.
package exercises

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// FormatVersion is the newest version of the file formats, the value of "flc".
const FormatVersion = 1

// File is an exercise or answer file, in any of the usual encodings.
type File struct {
	// Name is what errors call it.
	Name string
	Data []byte
	// Folder holds the files that it may name with {file: x.jff}. With nil it may name none.
	Folder fs.FS
}

// Problem is a mistake, or a warning, at one place of a file.
type Problem struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
	Hint    string `json:"hint"`   // how to mend it
	Source  string `json:"source"` // the line itself
}

// String gives the place and the message, the line with a mark under the place, and the hint.
func (p Problem) String() string { return (*yamlfile.Problem)(&p).Error() }

// Problems returns the located mistakes in an error of this package.
func Problems(err error) []Problem {
	problems, _ := yamlfile.Split(err)
	return public(problems)
}

func public(problems []*yamlfile.Problem) []Problem {
	return ask.Map(problems, func(p *yamlfile.Problem) Problem { return Problem(*p) })
}

// ordered joins errors, with the located ones first, in the order of their file and each once.
func ordered(errs ...error) error {
	problems, others := yamlfile.Split(errors.Join(errs...))
	slices.SortStableFunc(problems, func(a, b *yamlfile.Problem) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
	})
	problems = slices.CompactFunc(problems, func(a, b *yamlfile.Problem) bool { return *a == *b })
	return errors.Join(append(ask.Map(problems, func(p *yamlfile.Problem) error { return p }), others...)...)
}

// ErrLimit matches, with [errors.Is], the error of any function of this module that reached a limit.
var ErrLimit = limit.ErrReached

// Limit bounds one kind of work. Limits count work, not time, so a result is the same on every machine.
type Limit struct {
	Name    string
	Counts  string
	Default int
}

// Limits lists the limits.
func Limits() []Limit {
	return ask.Map(limit.All(), func(info limit.Info) Limit { return Limit(info) })
}

// WithLimit returns a context in which a limit has another value. Every package of this module obeys it.
func WithLimit(ctx context.Context, name string, value int) (context.Context, error) {
	names := ask.Map(limit.All(), func(info limit.Info) string { return info.Name })
	kind := slices.Index(ask.Map(names, yamlfile.Fold), yamlfile.Fold(name))
	switch {
	case kind < 0:
		return nil, fmt.Errorf("unknown limit %q; %s", name, scan.Suggest(name, names))
	case value < 1 || value > math.MaxInt/16:
		return nil, fmt.Errorf("the limit %s cannot be %d; give a number from 1 up", name, value)
	}
	return limit.With(ctx, limit.Kind(kind), value), nil
}

// guard turns a fault of ours into an error, so that it costs one question and not the run.
func guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%w: %v", errInternal, fault)
		}
	}()
	return work()
}

var errInternal = errors.New("internal error in flc, please report it with this file")
