package grade

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/cmd/flc/internal/atomic"
	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
)

// save brings the marks file up to date. A row that the teacher wrote in stays,
// in its place and with any columns of their own. Any other stays only while it needs a person.
func (m *marks) save(d spreadsheet.Dialect, students []*student) error {
	if now, _ := os.ReadFile(m.path); !bytes.Equal(now, m.data) {
		return fmt.Errorf("%s was changed while flc ran, so nothing was written; run again", m.path)
	}
	rows := m.updated(d, students)
	if m.table != nil && d == m.dialect && slices.EqualFunc(rows, m.table.Rows, func(cells []string, old spreadsheet.Row) bool { return slices.Equal(cells, old.Cells) }) {
		return nil
	}
	return atomic.WriteFile(m.path, d.Write(rows))
}

func (m *marks) updated(d spreadsheet.Dialect, students []*student) [][]string {
	old := cmp.Or(m.table, &spreadsheet.Table{Rows: []spreadsheet.Row{{}}})
	header, columns := slices.Clone(old.Rows[0].Cells), map[string]int{}
	for _, name := range marksColumns {
		if columns[name] = old.Column(name); columns[name] < 0 {
			columns[name], header = len(header), append(header, name)
		}
	}
	fill := func(cells []string, shown row) []string {
		cells[columns["max"]], cells[columns["status"]] = d.Number(shown.max), shown.status
		cells[columns["detail"]] = spreadsheet.Text(strings.ReplaceAll(strings.TrimSpace(shown.detail), "\n", " ⏎ "))
		if shown.need == changed {
			cells[columns["status"]] = "changed since you marked it; clear its version to confirm"
		} else {
			cells[columns["version"]] = shown.version
		}
		return cells
	}
	current, order := map[place]row{}, []place{}
	for _, s := range students {
		for _, shown := range s.rows {
			current[place{s.Key, shown.question}], order = shown, append(order, place{s.Key, shown.question})
		}
	}
	rows, present := [][]string{header}, map[place]bool{}
	for i, r := range old.Rows[1:] {
		cells := make([]string, len(header))
		copy(cells, r.Cells)
		shown, known := current[m.places[i]]
		if known {
			cells = fill(cells, shown)
		}
		if written(header, cells) || known && shown.need != none && !present[m.places[i]] {
			rows, present[m.places[i]] = append(rows, cells), true
		}
	}
	// New rows go question by question, which is how a teacher marks.
	slices.SortStableFunc(order, func(a, b place) int {
		return cmp.Or(cmp.Compare(current[a].need, current[b].need), cmp.Compare(a.question, b.question))
	})
	for _, at := range order {
		if !present[at] && current[at].need != none {
			cells := make([]string, len(header))
			cells[columns["student"]], cells[columns["question"]] = spreadsheet.Text(at.student), questionCell(at.question)
			rows = append(rows, fill(cells, current[at]))
		}
	}
	return rows
}

// written reports whether a row has anything in a column that flc does not fill.
func written(header, cells []string) bool {
	for i, cell := range cells {
		name := strings.ToLower(strings.TrimSpace(header[i]))
		if strings.TrimSpace(cell) != "" && (name == "points" || name == "comment" || !slices.Contains(marksColumns, name)) {
			return true
		}
	}
	return false
}
