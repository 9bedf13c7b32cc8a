package exercises

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Status is the outcome for one answer.
type Status string

// The statuses.
const (
	Correct    Status = "correct"
	Partial    Status = "partial"
	Wrong      Status = "wrong"
	Unreadable Status = "unreadable"
	Blank      Status = "blank"
	Manual     Status = "manual"    // an open question, which the teacher marks
	Undecided  Status = "undecided" // a limit was reached, or the truth is not known
)

// Report is the marks of one student.
type Report struct {
	Student    string
	Score, Max float64
	Marks      []Mark

	title string
}

// Mark is the judgement of one answer.
type Mark struct {
	ID       string  `json:"id"`
	Status   Status  `json:"status"`
	Score    float64 `json:"score"`
	Max      float64 `json:"max"`
	Feedback string  `json:"feedback"`
	// Proved is set where languages were compared. It is true when the verdict on the language is certain, either way.
	Proved *bool `json:"proved,omitempty"`
	// CheckedUpTo is the length up to which every string was tried, when nothing was proved.
	CheckedUpTo *int `json:"checked-up-to,omitempty"`
	// Missing is a shortest string that the answer lacks, and Extra one that it should not have. ε is "".
	Missing *string `json:"missing,omitempty"`
	Extra   *string `json:"extra,omitempty"`
	// FollowThrough marks an answer that is right for the student's own earlier, wrong, result.
	FollowThrough bool `json:"follow-through,omitempty"`
	// Answer is what the student wrote.
	Answer string `json:"-"`

	wording  []sheet.Block
	feedback []sheet.Block
	object   *object.Object
}

func (m Mark) with(status Status, sentences ...sheet.Text) Mark {
	text := sheet.Join(sentences, sheet.Plain(" "))
	m.Status, m.Feedback, m.feedback = status, text.String(), []sheet.Block{sheet.Paragraph{Text: text}}
	return m
}

func (m Mark) unreadable(problems []*yamlfile.Problem) Mark {
	const most = 5
	problems = problems[:min(len(problems), most)]
	m = m.with(Unreadable, show.T("This answer could not be read."))
	for _, p := range problems {
		m.Feedback += " " + brief(p) + "."
		m.feedback = append(m.feedback, sheet.Code{Text: p.Error()})
	}
	return m
}

// judged turns credit into points. It rounds down, so that only a right answer has them all.
func (m Mark) judged(judged *ask.Mark, allOrNothing bool, carried []string) Mark {
	status, sentences := Partial, slices.Clone(judged.Feedback)
	m.Score = min(math.Floor(round(m.Max*judged.Credit*100)), max(math.Ceil(m.Max*100)-1, 0)) / 100
	switch {
	case judged.Manual:
		status = Manual
	case judged.Undecided:
		status = Undecided
	case judged.Right():
		status, m.Score = Correct, m.Max
	case allOrNothing && m.Score > 0:
		status, m.Score, sentences = Wrong, 0, append(sentences, show.T("This question gives no partial credit."))
	case judged.Credit <= 0 || m.Score == 0 && m.Max > 0:
		status = Wrong
	}
	if m.FollowThrough = len(carried) > 0; m.FollowThrough {
		sentences = []sheet.Text{show.T("This is right for your own answer to {}, whose mistake is not counted again.", show.And(show.Each(carried, sheet.Plain)))}
	} else if len(sentences) == 0 && status == Correct {
		sentences = append(sentences, show.T("Correct."))
	}
	if c := judged.Language; c != nil {
		if m.Proved, m.Missing, m.Extra = &c.Proved, spelt(c.Missing), spelt(c.Extra); !c.Proved {
			m.CheckedUpTo = &c.CheckedUpTo
		}
	}
	m = m.with(status, sentences...)
	m.feedback, m.object = append(m.feedback, judged.Evidence.Blocks...), judged.Object
	return m
}

func spelt(w *automata.Word) *string {
	if w == nil {
		return nil
	}
	return new(w.String())
}

// Blocks returns the feedback with its maths, tables and figures.
func (m Mark) Blocks() []sheet.Block { return slices.Clone(m.feedback) }

// JSON returns the report as "flc check --format json" prints it.
func (r *Report) JSON() []byte {
	return layOut(ask.F("", ask.Facts{
		ask.F("flc", FormatVersion), ask.F("student", r.Student), ask.F("score", r.Score), ask.F("max", r.Max), ask.F("questions", r.Marks),
	}).Value)
}

// Document returns the student's feedback: a table of the marks, their total, and then each answer that has something to learn from.
func (r *Report) Document() *sheet.Document {
	var p, details show.Page
	table := sheet.Table{Header: show.Heads("question", "status", "points"), RowHeaders: true}
	pending := 0
	for _, m := range r.Marks {
		status, score := string(m.Status), number(m.Score)+" / "+number(m.Max)
		if m.FollowThrough {
			status += " (follow-through)"
		}
		if m.Status == Manual || m.Status == Undecided {
			pending++
		}
		table.Rows = append(table.Rows, show.Each([]string{m.ID, status, score}, sheet.Plain))
		if m.Status == Blank || m.Status == Correct && !m.FollowThrough && m.Feedback == "Correct." {
			continue
		}
		details.Add(sheet.Heading{Level: 2, Number: m.ID, Text: sheet.Plain(strings.ToUpper(status[:1]) + status[1:]), Aside: score})
		if m.Status != Correct {
			details.Add(m.wording...)
		}
		if m.Status != Correct && m.Status != Unreadable && m.Answer != "" {
			details.Add(sheet.Code{Text: excerpt(m.Answer)})
		}
		details.Add(m.feedback...)
	}
	p.Add(table)
	total := show.T("Score: {} out of {}.", sheet.Plain(number(r.Score)), sheet.Plain(number(r.Max)))
	if pending > 0 {
		total = show.T("{} The teacher has still to mark {}.", total, show.Count(pending, "answer"))
	}
	p.Conclude("{}", total)
	p.Add(details.Blocks...)
	return &sheet.Document{Title: cmp.Or(r.title, "Feedback"), Subtitle: sheet.Plain(strings.TrimSuffix("Feedback for "+r.Student, " for ")), Blocks: p.Blocks}
}

// excerpt keeps a huge answer from making a huge page.
func excerpt(answer string) string {
	const most = 4000
	if len(answer) <= most {
		return answer
	}
	return strings.ToValidUTF8(answer[:most], "") + " …"
}
