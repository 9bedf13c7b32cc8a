package serve

import (
	"cmp"
	"net/http"
	"slices"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
)

// drafts is what a student has typed, by question.
type drafts struct {
	Student string            `json:"student"`
	Answers map[string]string `json:"answers"`
}

// drawing is typeset blocks, and what is wrong with the text that they come from.
type drawing struct {
	HTML     string              `json:"html"`
	Problems []exercises.Problem `json:"problems,omitempty"`
	Warnings []exercises.Problem `json:"warnings,omitempty"`
	// Notes are the troubles that have no place in the text.
	Notes []string `json:"notes,omitempty"`
}

func (d *drawing) report(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, part := range joined.Unwrap() {
			d.report(part)
		}
	} else if problems := exercises.Problems(err); len(problems) > 0 {
		d.Problems = append(d.Problems, problems...)
	} else if err != nil {
		d.Notes = append(d.Notes, err.Error())
	}
}

func (d *drawing) reply(r *http.Request, blocks []sheet.Block) (out reply, err error) {
	if d.HTML, err = fragment(r.Context(), blocks); err != nil {
		return reply{}, err
	}
	return asJSON(d)
}

func (s *server) box(r *http.Request) (exercises.Box, error) {
	_, solution, err := s.solved(r)
	if err != nil {
		return exercises.Box{}, err
	}
	box, ok := solution.Box(r.PathValue("question"))
	if !ok {
		return box, refuse(http.StatusNotFound, "there is no question %q", r.PathValue("question"))
	}
	return box, nil
}

func (s *server) typed(r *http.Request) (exercises.Box, map[string]string, error) {
	in, err := decode[drafts](r)
	if err != nil {
		return exercises.Box{}, nil, err
	}
	box, err := s.box(r)
	return box, in.Answers, err
}

func (s *server) preview(r *http.Request) (reply, error) {
	box, answers, err := s.typed(r)
	if err != nil {
		return reply{}, err
	}
	var d drawing
	blocks, err := box.Preview(r.Context(), answers[r.PathValue("question")])
	d.report(err)
	return d.reply(r, blocks)
}

// marked is a mark as "flc check --format json" gives it, with its feedback typeset.
type marked struct {
	exercises.Mark
	HTML string `json:"html"`
}

func (s *server) check(r *http.Request) (reply, error) {
	box, answers, err := s.typed(r)
	if err != nil {
		return reply{}, err
	}
	m, err := box.Check(r.Context(), answers)
	if err != nil {
		return reply{}, err
	}
	blocks := m.Blocks()
	if s.NoSolutions && m.Status != exercises.Unreadable {
		text := discreet(m)
		m.Feedback, blocks = text.String(), []sheet.Block{sheet.Paragraph{Text: text}}
	}
	html, err := fragment(r.Context(), blocks)
	if err != nil {
		return reply{}, err
	}
	return asJSON(marked{m, html})
}

var outcomes = map[exercises.Status]string{
	exercises.Correct:   "Correct.",
	exercises.Partial:   "Part of this is right.",
	exercises.Wrong:     "This is not right.",
	exercises.Blank:     "No answer.",
	exercises.Manual:    "The teacher marks this answer.",
	exercises.Undecided: "This answer could not be checked, and goes to the teacher.",
}

// discreet writes feedback from the status and the counterexamples alone. An ask's
// own sentences may state the right verdict or entries, so none of them is passed on.
func discreet(m exercises.Mark) sheet.Text {
	if m.FollowThrough {
		return sheet.Plain("This is right for your own earlier answer, whose mistake is not counted again.")
	}
	sentences := []sheet.Text{sheet.Plain(outcomes[m.Status])}
	// For a translation the string is a source, whose right output is not told.
	if word := cmp.Or(m.Missing, m.Extra); word != nil {
		shown := sheet.Plain(cmp.Or(*word, "ε")).With(sheet.Mono)
		sentences = append(sentences, slices.Concat(sheet.Plain("It goes wrong on the string "), shown, sheet.Plain(".")))
	}
	if m.Status == exercises.Correct && m.CheckedUpTo != nil {
		sentences = []sheet.Text{sheet.Plain("No difference from the right answer was found, which is not a proof.")}
	}
	return sheet.Join(sentences, sheet.Plain(" "))
}

func (s *server) solution(r *http.Request) (reply, error) {
	box, err := s.box(r)
	if err != nil {
		return reply{}, err
	}
	blocks, err := box.Worked(r.Context())
	if err != nil {
		return reply{}, err
	}
	return new(drawing).reply(r, blocks)
}

func (s *server) answers(r *http.Request) (reply, error) {
	in, err := decode[drafts](r)
	if err != nil {
		return reply{}, err
	}
	_, solution, err := s.solved(r)
	if err != nil {
		return reply{}, err
	}
	return reply{yamlType, solution.AnswersFile(in.Student, in.Answers)}, nil
}
