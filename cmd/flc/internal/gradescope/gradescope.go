// Package gradescope writes the results.json of a Gradescope autograder.
package gradescope

import (
	"bytes"
	"context"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

// Visibilities lists when students may see their results. The first is the default.
var Visibilities = []string{"visible", "after_due_date", "after_published", "hidden"}

type results struct {
	Score  float64 `json:"score"`
	Output string  `json:"output"`
	// Unless both formats say text, Gradescope reads what a student wrote as HTML.
	OutputFormat     string `json:"output_format"`
	TestOutputFormat string `json:"test_output_format"`
	Tests            []test `json:"tests"`
}

type test struct {
	Name       string  `json:"name"`
	Number     string  `json:"number"`
	Score      float64 `json:"score"`
	MaxScore   float64 `json:"max_score"`
	Status     string  `json:"status"`
	Output     string  `json:"output"`
	Visibility string  `json:"visibility"`
}

// Results returns the file for a report. The notes are about the submission as a whole.
func Results(ctx context.Context, report *exercises.Report, notes []string, visibility string) ([]byte, error) {
	out := results{Score: report.Score, OutputFormat: "text", TestOutputFormat: "text", Tests: []test{}}
	var pending []string
	for i, m := range report.Marks {
		var text bytes.Buffer
		if err := render.Document(ctx, &text, &sheet.Document{Blocks: m.Blocks()}, render.Text, render.Options{}); err != nil {
			return nil, err
		}
		t := test{Name: "Question " + m.ID + ": " + string(m.Status), Number: strconv.Itoa(i + 1), Score: m.Score, MaxScore: m.Max, Status: "failed", Output: strings.TrimSpace(text.String()), Visibility: visibility}
		switch m.Status {
		case exercises.Correct:
			t.Status = "passed"
		case exercises.Manual, exercises.Undecided:
			pending = append(pending, m.ID)
		}
		out.Tests = append(out.Tests, t)
	}
	if out.Output = strings.Join(notes, "\n"); len(pending) > 0 {
		out.Output = strings.TrimSpace(out.Output + "\nThe score is not final: the teacher has still to mark " + strings.Join(pending, ", ") + ".")
	}
	data, err := json.MarshalIndent(out, "", "  ")
	return append(data, '\n'), err
}
