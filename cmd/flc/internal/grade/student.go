package grade

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

// student is the little that is kept of a submission once its feedback is written.
type student struct {
	*submission.Submission
	stated   string // the name in the answers file
	feedback string // the path of the feedback file
	total    float64
	scores   []score // one for each question
	// unread says that no file could be used.
	unread bool
	// byHand says that the teacher gave some points, and totalByHand the total itself.
	byHand, totalByHand bool
	// notes are about the submission as a whole, and doubled says that one names a possible twin.
	notes   []string
	doubled bool
	files   string // the version of all its files
	// rows are what the marks file shows of this student.
	rows []row
}

type score struct {
	points float64
	status exercises.Status
	// given is false while a person has still to give it.
	given bool
	// carried says that it is right only by follow-through.
	carried bool
}

func (s *student) graded() bool { return !s.unread || s.byHand }

// mark fails only if the run cannot go on. Whatever is wrong with a submission becomes a note on it.
func (r *run) mark(ctx context.Context, s *student) error {
	answers := r.load(ctx, s)
	report, err := exercises.Check(ctx, r.Solution, answers)
	if err != nil {
		return err
	}
	for _, m := range report.Marks {
		if err := guard(func() error { r.mistakes.add(ctx, s.Key, m); return nil }); err != nil {
			s.notes = append(s.notes, "question "+m.ID+" is missing from the class report: "+err.Error())
		}
		if err := r.judge(s, report, m); err != nil {
			return err
		}
	}
	s.total = report.Score
	if own := r.ownTotal(s); own.hasPoints {
		s.total, s.byHand, s.totalByHand = own.points, true, true
	}
	if s.feedback == "" {
		return nil
	}
	var page bytes.Buffer
	format, _ := render.FormatOf(s.feedback)
	if err := guard(func() error { return render.Document(ctx, &page, r.feedback(s, report), format, r.Render) }); err != nil {
		s.feedback, s.notes = "", append(s.notes, "its feedback could not be written: "+err.Error())
		return ctx.Err()
	}
	return r.out.Write(s.feedback, page.Bytes())
}

// ownTotal returns the teacher's row on a whole submission. Its points are for the whole exam, so they do not apply to a part.
func (r *run) ownTotal(s *student) decision {
	own := r.marks.find(s.Key, wholeExam)
	if own.hasPoints && len(r.questions) < len(r.Exam.Questions()) {
		own.hasPoints = false
	}
	return own
}

// guard keeps a fault of ours to the one submission that shows it.
func guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error in flc, please report it with this submission: %v", fault)
		}
	}()
	return work()
}

// mostNotes keeps a submission of many useless files from filling the report.
const mostNotes = 8

func (r *run) load(ctx context.Context, s *student) *exercises.Answers {
	files, notes := s.Read(ctx)
	var contents []string
	for _, f := range files {
		contents = append(contents, version(string(f.Data)))
	}
	if len(notes) > 0 { // a new scan is new work too
		contents = append(contents, s.Listing())
	}
	s.files = version(contents...)
	var answers *exercises.Answers
	err := guard(func() (err error) {
		answers, err = exercises.LoadSubmission(ctx, r.Exam, files)
		return err
	})
	if err != nil {
		answers, s.unread = &exercises.Answers{Unmarked: exercises.Problems(err)}, true
		if len(answers.Unmarked) == 0 && len(notes) == 0 {
			notes = append(notes, err.Error())
		}
	}
	for _, p := range answers.Unmarked {
		notes = append(notes, strings.TrimSuffix(fmt.Sprintf("%s:%d: %s; %s", p.File, p.Line, p.Message, p.Hint), "; "))
	}
	if len(notes) > mostNotes {
		notes = append(notes[:mostNotes-1], fmt.Sprintf("and %d more", len(notes)-mostNotes+1))
	}
	for _, note := range notes {
		s.notes = append(s.notes, submission.Printable(shorten(note, 300)))
	}
	s.stated = submission.Printable(shorten(answers.Student, 100))
	return answers
}

// judge lets the teacher have the last word on one answer, and notes whether that word is still wanted.
func (r *run) judge(s *student, report *exercises.Report, m exercises.Mark) error {
	own, all := r.marks.find(s.Key, m.ID), r.marks.find(everyone, m.ID)
	shown := row{question: m.ID, max: m.Max, version: version(m.Answer)}
	if strings.Contains(m.Answer, "file:") || m.Answer == "" && m.Status == exercises.Unreadable { // its text is not known
		shown.version = version(m.Answer, s.files)
	}
	switch m.Status {
	case exercises.Manual:
		shown.need, shown.detail = open, m.Answer
	case exercises.Undecided:
		shown.need, shown.detail = undecided, m.Feedback
	case exercises.Unreadable:
		shown.need, shown.detail = unreadableAnswer, strings.TrimPrefix(m.Feedback, "This answer could not be read. ")
	default:
		shown.detail = m.Feedback
	}
	shown.status = string(m.Status)
	result := score{m.Score, m.Status, !s.unread && shown.need != open && shown.need != undecided, m.FollowThrough}
	decision := own
	if !own.settled() {
		decision = all
	}
	if decision.hasPoints {
		if err := report.Override(m.ID, decision.points); err != nil {
			return err
		}
		result.points, s.byHand = decision.points, s.byHand || own.hasPoints
	}
	if decision.settled() {
		result.given, shown.need = result.given || decision.hasPoints || !s.unread, none
	}
	for _, comment := range []string{all.comment, own.comment} {
		if comment != "" {
			if err := report.Comment(m.ID, comment); err != nil {
				return err
			}
		}
	}
	s.scores = append(s.scores, result)
	s.show(shown, own)
	return nil
}

// show keeps a row for the marks file, if it needs a person or the teacher has written in it.
func (s *student) show(shown row, own decision) {
	if own.settled() && own.version != "" && own.version != shown.version {
		shown.need = changed
	}
	if shown.need != none || own.line > 0 {
		shown.detail = shorten(shown.detail, 1000)
		s.rows = append(s.rows, shown)
	}
}

// review adds the row about the submission as a whole, once all of them are known.
func (r *run) review(s *student) {
	own := r.ownTotal(s)
	shown := row{question: wholeExam, max: r.max, status: "marked", detail: strings.Join(s.notes, " | "), version: version(s.files, fmt.Sprint(s.doubled))}
	switch {
	case s.unread:
		shown.need, shown.status = unreadable, "unreadable"
	case s.doubled:
		shown.need, shown.status = doubled, "doubled"
	case len(s.notes) > 0:
		shown.need, shown.status = unmarked, "unmarked work"
	}
	if own.settled() {
		shown.need, s.byHand = none, true
	}
	for i := 0; s.totalByHand && i < len(s.rows); i++ {
		s.rows[i].need = none
	}
	s.show(shown, own)
}

func (r *run) feedback(s *student, report *exercises.Report) *sheet.Document {
	report.Student = s.display()
	var first, last []sheet.Block
	if s.unread {
		first = append(first, sheet.Paragraph{Role: sheet.Warning, Text: sheet.Plain("No answer could be read from this submission, so it goes to the teacher.")})
	}
	for _, note := range s.notes {
		first = append(first, sheet.Paragraph{Role: sheet.Warning, Text: sheet.Plain(note)})
	}
	if s.totalByHand {
		last = append(last, sheet.Paragraph{Role: sheet.Conclusion, Text: sheet.Plain(fmt.Sprintf("The teacher set the total to %s out of %s.", number(s.total), number(r.max)))})
	}
	for _, key := range []string{everyone, s.Key} {
		if comment := r.marks.find(key, wholeExam).comment; comment != "" {
			last = append(last, sheet.Paragraph{Role: sheet.Note, Text: sheet.Plain("Teacher's comment: " + comment)})
		}
	}
	doc := report.Document()
	switch {
	case !s.graded() || s.unread && s.totalByHand:
		doc.Blocks = nil // a table of blanks would say that nothing was answered
	case s.totalByHand:
		sum := slices.IndexFunc(doc.Blocks, func(b sheet.Block) bool {
			p, ok := b.(sheet.Paragraph)
			return ok && p.Role == sheet.Conclusion
		})
		doc.Blocks, last = slices.Replace(doc.Blocks, sum, sum+1, last...), nil
	}
	doc.Blocks = slices.Concat(first, doc.Blocks, last)
	return doc
}

// display returns the name that the student knows best.
func (s *student) display() string {
	switch {
	case s.Name != "":
		return s.Name
	case s.stated != "" && folded(s.stated) != folded(s.Key):
		return s.stated + " (" + s.Key + ")"
	}
	return s.Key
}

// version is a short fingerprint. It starts with a letter, so that a spreadsheet leaves it alone.
func version(texts ...string) string {
	sum := sha256.Sum256([]byte(strings.Join(texts, "\x00")))
	return fmt.Sprintf("v%x", sum[:4])
}

// shorten also copies, so that what is kept does not hold a whole file in memory.
func shorten(text string, most int) string {
	if len(text) <= most {
		return strings.Clone(text)
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}
