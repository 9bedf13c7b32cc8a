package exercises

import (
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/sheet"
)

// Override gives an answer the teacher's own score, and mends the total. The
// feedback says so, and keeps what the check found.
func (r *Report) Override(id string, score float64) error {
	m, err := r.mark(id)
	if err != nil {
		return err
	}
	if !(score >= 0 && score <= m.Max) {
		return fmt.Errorf("question %s takes from 0 to %s points, not %s", id, number(m.Max), number(score))
	}
	text := fmt.Sprintf("The teacher gave this answer %s out of %s.", number(score), number(m.Max))
	if m.Status == Manual || m.Status == Undecided || m.Status == Blank {
		m.Feedback, m.feedback = "", nil
	} else if score != m.Score {
		text += fmt.Sprintf(" The automatic check had given %s.", number(m.Score))
	}
	r.Score, m.Score = round(r.Score-m.Score+score), score
	switch score {
	case m.Max:
		m.Status = Correct
	case 0:
		m.Status = Wrong
	default:
		m.Status = Partial
	}
	m.remark(text)
	return nil
}

// Comment adds the teacher's own words to the feedback on an answer.
func (r *Report) Comment(id, comment string) error {
	m, err := r.mark(id)
	if err == nil {
		m.remark("Teacher's comment: " + comment)
	}
	return err
}

func (r *Report) mark(id string) (*Mark, error) {
	i := slices.IndexFunc(r.Marks, func(m Mark) bool { return m.ID == id })
	if i < 0 {
		return nil, fmt.Errorf("there is no question %q", id)
	}
	return &r.Marks[i], nil
}

func (m *Mark) remark(text string) {
	if m.Feedback != "" {
		m.Feedback += " "
	}
	m.Feedback += text
	m.feedback = append(slices.Clip(m.feedback), sheet.Paragraph{Text: sheet.Plain(text), Role: sheet.Note})
}
