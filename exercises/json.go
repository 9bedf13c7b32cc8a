package exercises

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
)

type solutionJSON struct {
	Version   int            `json:"flc"`
	Title     string         `json:"title"`
	Questions []questionJSON `json:"questions"`
}

type questionJSON struct {
	ID     string     `json:"id"`
	Ask    string     `json:"ask"`
	Result *ask.Facts `json:"result,omitempty"`
	Error  string     `json:"error,omitempty"`
}

// JSON returns the results as "flc solve --format json" prints them. A question that failed has "error" in place of "result".
func (s *Solution) JSON(ctx context.Context) ([]byte, error) {
	return s.json(func(r *ask.Result) (ask.Facts, error) {
		if r.Details == nil {
			return r.Summary, nil
		}
		details, err := r.Details(ctx)
		return slices.Concat(r.Summary, details), err
	})
}

// SummaryJSON is [Solution.JSON] with only the counts and verdicts.
func (s *Solution) SummaryJSON() ([]byte, error) {
	return s.json(func(r *ask.Result) (ask.Facts, error) { return r.Summary, nil })
}

func (s *Solution) json(facts func(*ask.Result) (ask.Facts, error)) ([]byte, error) {
	out := solutionJSON{FormatVersion, s.exam.Title, []questionJSON{}}
	err := s.each(func(r *solved) error {
		result, err := facts(r.result)
		if err == nil {
			out.Questions = append(out.Questions, questionJSON{ID: r.ID, Ask: r.Ask, Result: &result})
		}
		return err
	}, func(r *solved, err error) {
		out.Questions = append(out.Questions, questionJSON{ID: r.ID, Ask: r.Ask, Error: brief(err)})
	})
	return layOut(ask.F("", out).Value), err
}

// layOut indents compact JSON, but keeps each list of plain values on one line.
func layOut(compact []byte) []byte {
	var out []byte
	var inline []bool // for each open bracket
	newLine := func() {
		if len(inline) == 0 || !inline[len(inline)-1] {
			out = append(append(out, '\n'), strings.Repeat("  ", len(inline))...)
		}
	}
	for i := 0; i < len(compact); i++ {
		switch c := compact[i]; c {
		case '"':
			start := i
			for i++; compact[i] != '"'; i++ {
				if compact[i] == '\\' {
					i++
				}
			}
			out = append(out, compact[start:i+1]...)
		case '{', '[':
			next := compact[i+1]
			out, inline = append(out, c), append(inline, next == '}' || c == '[' && next != '[' && next != '{')
			newLine()
		case '}', ']':
			flat := inline[len(inline)-1]
			if inline = inline[:len(inline)-1]; !flat {
				newLine()
			}
			out = append(out, c)
		case ',', ':':
			if out = append(out, c); c == ':' || inline[len(inline)-1] {
				out = append(out, ' ')
			} else {
				newLine()
			}
		default:
			out = append(out, c)
		}
	}
	return append(out, '\n')
}
