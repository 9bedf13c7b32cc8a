package grade

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
)

// Worksheet is Moodle's grading worksheet. Its headers are in the teacher's
// language, so its columns are told by what they hold.
type Worksheet struct {
	name         string
	table        *spreadsheet.Table
	grade        int // the column; the maximum is the next
	max          float64
	decimalComma bool
}

var participantID = regexp.MustCompile(`\d+$`)

// ReadWorksheet reads a worksheet, in any language.
func ReadWorksheet(name string, data []byte) (*Worksheet, error) {
	t, err := spreadsheet.Read(name, data)
	if err != nil {
		return nil, err
	}
	const mend = `in the assignment, choose "Download grading worksheet"; it must be graded in points, not on a scale`
	rows := t.Rows[1:]
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row spreadsheet.Row) bool { return !participantID.MatchString(row.Cell(0)) }) {
		return nil, fmt.Errorf("%s is not a grading worksheet: each row should start with an identifier such as \"Participant 123\"; %s", name, mend)
	}
	// The maximum is one number all the way down, and the grade is just before it.
	var found, withDecimals []int
	for column := 1; column+1 < len(rows[0].Cells); column++ {
		most, ok := spreadsheet.ParseNumber(rows[0].Cell(column + 1))
		if ok && most > 0 && !slices.ContainsFunc(rows, func(row spreadsheet.Row) bool {
			_, graded := spreadsheet.ParseNumber(row.Cell(column))
			return row.Cell(column+1) != rows[0].Cell(column+1) || !graded && row.Cell(column) != "" && row.Cell(column) != "-"
		}) {
			if found = append(found, column); strings.ContainsAny(rows[0].Cell(column+1), ".,") {
				withDecimals = append(withDecimals, column)
			}
		}
	}
	if english := t.Column("Grade"); slices.Contains(found, english) {
		found = []int{english}
	} else if len(withDecimals) > 0 {
		found = withDecimals
	}
	if len(found) != 1 {
		return nil, fmt.Errorf("%s: cannot tell which columns hold the grade and the maximum grade; %s", name, mend)
	}
	w, most := &Worksheet{name: name, table: t, grade: found[0]}, rows[0].Cell(found[0]+1)
	w.max, _ = spreadsheet.ParseNumber(most)
	w.decimalComma = strings.Contains(most, ",") || !strings.Contains(most, ".") && t.Dialect == spreadsheet.Semicolons
	return w, nil
}

// dialect returns what the spreadsheet of a teacher with this worksheet expects, or 0.
func (w *Worksheet) dialect() spreadsheet.Dialect {
	if w != nil && w.decimalComma {
		return spreadsheet.Semicolons
	}
	return 0
}

// fill returns the worksheet with the grades in it, and tells in o what it left out.
func (w *Worksheet) fill(students []*student, most float64, o *Outcome) ([]byte, error) {
	owners, missing := w.match(students)
	if len(owners) == 0 {
		return nil, fmt.Errorf("no submission has a row in %s, so nothing was written; download the worksheet and the submissions from the same assignment", w.name)
	}
	grades := map[int]string{}
	var held, provisional []string
	for i := range w.table.Rows {
		switch found := owners[i]; {
		case len(found) == 0:
		case len(found) > 1 || !found[0].graded() || found[0].needs(undecided):
			for _, s := range found {
				held = append(held, s.Key)
			}
		default:
			if grades[i] = w.scaled(found[0].total, most); found[0].summary() != "" {
				provisional = append(provisional, found[0].Key)
			}
		}
	}
	o.Worksheet = fmt.Sprintf("The worksheet has %s filled in, out of %s, in its %s.", plural(len(grades), "grade"), number(w.max), plural(len(w.table.Rows)-1, "row"))
	for _, list := range []struct {
		keys []string
		why  string
	}{
		{missing, "the worksheet has no row for "},
		{held, "the worksheet's grade is left as it was where a submission is unreadable or undecided, or shares its row: "},
		{provisional, "see " + MarksFile + " before you upload the worksheet, since the grade is not final for "},
	} {
		if len(list.keys) > 0 {
			o.Warnings = append(o.Warnings, list.why+some(list.keys, 10))
		}
	}
	return w.table.Fill(w.grade, grades), nil
}

// match finds the row of each student: by Moodle's id, or else by a name, number
// or address that one row alone has. What a student states counts only if the name of the files fails.
func (w *Worksheet) match(students []*student) (owners map[int][]*student, missing []string) {
	byID, byCell := map[string][]int{}, map[string][]int{}
	for i, row := range w.table.Rows[1:] {
		id := participantID.FindString(row.Cell(0))
		byID[id] = append(byID[id], i+1)
		for column := 1; column < w.grade; column++ {
			if cell := folded(row.Cell(column)); cell != "" && !slices.Contains(byCell[cell][max(len(byCell[cell])-1, 0):], i+1) {
				byCell[cell] = append(byCell[cell], i+1)
			}
		}
	}
	owners = map[int][]*student{}
	for _, byStatement := range []bool{false, true} {
		taken := slices.Collect(maps.Keys(owners))
		for _, s := range students {
			rows := byID[s.Participant]
			if s.Participant == "" {
				rows = byCell[folded(s.Key)]
			}
			if stated := s.Participant == "" && len(rows) != 1; stated != byStatement {
				continue
			} else if stated {
				rows = byCell[folded(s.stated)]
			}
			if len(rows) == 1 && !slices.Contains(taken, rows[0]) {
				owners[rows[0]] = append(owners[rows[0]], s)
			} else {
				missing = append(missing, s.Key)
			}
		}
	}
	return owners, missing
}

// scaled rounds to Moodle's two decimals, but never up to full marks.
func (w *Worksheet) scaled(total, most float64) string {
	grade := 0.0
	if most > 0 {
		grade = math.Round(total/most*w.max*100) / 100
	}
	if total < most {
		grade = max(min(grade, w.max-0.01), 0)
	}
	text := strconv.FormatFloat(grade, 'f', 2, 64)
	if w.decimalComma {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}
