package shape

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/sheet"
)

// judgeEitherReading gives a pushdown automaton from JFLAP, whose file does not say how it accepts, the better of its two marks.
func (s Language) judgeEitherReading(ctx context.Context, got *object.Object) (*ask.Mark, error) {
	m, err := s.Judge(ctx, got)
	if err != nil || got.Otherwise == nil {
		return m, err
	}
	if !m.Right() {
		second := &object.Object{Name: got.Name, Alphabet: got.Alphabet, Syntax: got.Syntax, Value: got.Otherwise}
		other, err := s.Judge(ctx, second)
		if err != nil {
			return nil, err
		}
		if other.Credit > m.Credit {
			m, got = other, second
		}
	}
	mode := "final state"
	if a, ok := got.Value.(object.PDA); ok && a.ByEmptyStack {
		mode = "empty stack"
	}
	return m.Say("A JFLAP file does not say how its automaton accepts, so the better way counts: here, by {}.", sheet.Plain(mode)), nil
}
