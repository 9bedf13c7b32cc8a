package grade

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
)

// What the marks file takes in place of a student, a question or points.
const (
	everyone  = "*"
	wholeExam = "total"
	accepted  = "ok"
)

// The columns of the marks file. The teacher writes in the first four, and flc in the others.
var marksColumns = []string{"student", "question", "points", "comment", "max", "status", "detail", "version"}

// marks is the file that holds the teacher's own marks.
type marks struct {
	path    string
	data    []byte
	table   *spreadsheet.Table // nil if there is no file yet
	dialect spreadsheet.Dialect
	// places gives what each row after the header is about, if that is known.
	places    []place
	decisions map[place]decision
	warnings  []string
}

type place struct{ student, question string }

// decision is what the teacher wrote in one row. The zero value is no row.
type decision struct {
	line      int
	points    float64
	hasPoints bool
	// accepted leaves the score as flc gave it.
	accepted bool
	comment  string
	// version is that of the answer when it was marked.
	version string
}

func (d decision) settled() bool { return d.hasPoints || d.accepted }

func (m *marks) find(student, question string) decision { return m.decisions[place{student, question}] }

// readMarks refuses a file with any mistake, since a misread mark is a wrong grade.
func readMarks(path string, questions []exercises.Question, submissions []*submission.Submission) (*marks, error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return parseMarks(path, data, questions, submissions)
}

func parseMarks(path string, data []byte, questions []exercises.Question, submissions []*submission.Submission) (m *marks, err error) {
	m = &marks{path: path, data: data, decisions: map[place]decision{}}
	if m.table, err = spreadsheet.Read(path, data); errors.Is(err, spreadsheet.ErrEmpty) {
		return m, nil
	} else if err != nil {
		return nil, err
	}
	for _, name := range marksColumns[:3] {
		if m.table.Column(name) < 0 {
			return nil, fmt.Errorf("%s:%d: there is no column %q; restore the header, or move the file away and run again (with --csv semicolon if your spreadsheet showed it in one column)", path, m.table.Rows[0].Line, name)
		}
	}
	m.dialect = m.table.Dialect
	r := marksReader{marks: m, keys: studentCells(submissions), questions: map[string]exercises.Question{}}
	total := exercises.Question{ID: wholeExam}
	for _, q := range questions {
		r.questions[strings.ToLower(questionCell(q.ID))], r.questions[strings.ToLower(q.ID)] = q, q
		total.Points += q.Points
	}
	r.questions[wholeExam] = total
	// 1b is 1.b, unless the dots matter, as between 1.11 and 11.1.
	undotted := map[string][]exercises.Question{}
	for _, q := range questions {
		key := strings.ToLower(strings.ReplaceAll(q.ID, ".", ""))
		undotted[key] = append(undotted[key], q)
	}
	for key, same := range undotted {
		if _, taken := r.questions[key]; !taken && len(same) == 1 && !numeric.MatchString(key) {
			r.questions[key] = same[0]
		}
	}
	var errs []error
	for _, row := range m.table.Rows[1:] {
		if err := r.row(row); err != nil {
			errs = append(errs, fmt.Errorf("%s:%d: %w", path, row.Line, err))
		}
	}
	return m, errors.Join(errs...)
}

var (
	numeric      = regexp.MustCompile(`^[\d.-]+([eE]\d+)?$`)
	digits       = regexp.MustCompile(`^\d+$`)
	validVersion = regexp.MustCompile(`^(v[0-9a-f]{8})?$`)
)

// questionCell keeps a spreadsheet from turning the id 1.10 into 1.1, or into a date.
func questionCell(id string) string {
	if numeric.MatchString(id) {
		return "Q" + id
	}
	return id
}

// studentCells maps the ways in which a cell can name a student to the key. A way that two students share maps to "".
func studentCells(submissions []*submission.Submission) map[string]string {
	keys := map[string]string{}
	for _, s := range submissions {
		// A spreadsheet may drop the apostrophe, and then the zeros.
		bare := strings.TrimPrefix(spreadsheet.Text(s.Key), "'")
		ways := []string{bare, s.Name, s.Participant}
		if digits.MatchString(bare) {
			ways = append(ways, strings.TrimLeft(bare, "0"))
		}
		for _, way := range ways {
			if other, taken := keys[strings.ToLower(way)]; taken && other != s.Key {
				keys[strings.ToLower(way)] = ""
			} else if way != "" {
				keys[strings.ToLower(way)] = s.Key
			}
		}
	}
	for _, s := range submissions {
		keys[spreadsheet.Text(s.Key)] = s.Key
	}
	for _, s := range submissions {
		keys[s.Key] = s.Key
	}
	keys[everyone] = everyone
	return keys
}

type marksReader struct {
	*marks
	keys      map[string]string
	questions map[string]exercises.Question
}

func (m *marks) cell(row spreadsheet.Row, column string) string {
	return row.Cell(m.table.Column(column))
}

func (r *marksReader) row(row spreadsheet.Row) error {
	name, id, points := norm.NFC.String(r.cell(row, "student")), r.cell(row, "question"), r.cell(row, "points")
	q, known := r.questions[strings.ToLower(id)]
	at := place{cmp.Or(r.keys[name], r.keys[strings.ToLower(name)]), q.ID}
	r.places = append(r.places, at)
	d := decision{line: row.Line, accepted: strings.EqualFold(points, accepted), comment: r.cell(row, "comment"), version: r.cell(row, "version")}
	d.points, d.hasPoints = spreadsheet.ParseNumber(points)
	first := r.decisions[at]
	switch {
	case !validVersion.MatchString(d.version) || slices.ContainsFunc(row.Cells[min(len(row.Cells), len(r.table.Rows[0].Cells)):], func(cell string) bool { return cell != "" }),
		r.dialect == spreadsheet.Commas && digits.MatchString(points) && digits.MatchString(d.comment):
		return errors.New(`the cells of this row are out of their columns; write 1.5 or "1,5" for one and a half, and put a comment that has commas in quotes`)
	case points == "" && d.comment == "":
		return nil
	case !known:
		return fmt.Errorf("the exam has no question %q; write an id as %s has it, or %s for the whole exam", id, GradesFile, wholeExam)
	case points != "" && !d.settled():
		return fmt.Errorf("%q is not a number of points; write one such as 1.5 or 1,5, or %s to accept flc's score", points, accepted)
	case d.hasPoints && d.points > q.Points+1e-9:
		return fmt.Errorf("%s is more than %s, the most for %s", points, number(q.Points), q.ID)
	case at == place{everyone, wholeExam} && points != "":
		return errors.New("one total cannot be set for everyone; name a student or a question")
	case at.student == "":
		r.warnings = append(r.warnings, fmt.Sprintf("%s: no one submission is called %q, so the row for %s is kept but not used; write the student as the first column of %s does", r.path, name, q.ID, GradesFile))
		return nil
	case first.settled() && d.settled() && (first.points != d.points || first.accepted != d.accepted):
		return fmt.Errorf("line %d gives other points for the same answer; remove one of the two", first.line)
	}
	if d.points = min(d.points, q.Points); first.line > 0 {
		comment := strings.TrimSpace(first.comment + " " + d.comment)
		if !d.settled() {
			d = first
		}
		d.comment = comment
	}
	r.decisions[at] = d
	return nil
}
