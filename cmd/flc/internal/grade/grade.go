// Package grade marks a whole class, and writes the grades, each student's
// feedback and the class report. Its results depend neither on the order in
// which students are marked nor on how many are marked at once.
package grade

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/flc-workbench/flc/cmd/flc/internal/outdir"
	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet/render"
)

// The files of the output folder.
const (
	GradesFile     = "grades.csv"
	MarksFile      = "marks.csv"
	ReportFile     = "report.html"
	WorksheetFile  = "worksheet.csv"
	FeedbackFolder = "feedback"
)

// Job is one run over a class.
type Job struct {
	Exam     *exercises.Exam
	Solution *exercises.Solution
	Class    *submission.Class
	// Folder is where the output goes.
	Folder string
	// Feedback is the ending of each student's file, such as "html"; with "" none is written.
	Feedback string
	Render   render.Options
	// Dialect is that of the CSV files. With 0 it follows the marks file, or else the worksheet.
	Dialect   spreadsheet.Dialect
	Worksheet *Worksheet
	// Workers is how many students are marked at once; with 0, one for each core.
	Workers int
	// Progress, if set, is called after each student, from any goroutine.
	Progress func()
}

// run is a job under way.
type run struct {
	Job
	questions []exercises.Question
	max       float64
	marks     *marks
	out       *outdir.Dir
	students  []*student
	mistakes  mistakes
}

// Run does the job. If it fails or is cancelled while it marks, the folder stays as it was.
func Run(ctx context.Context, job Job) (outcome *Outcome, err error) {
	r := &run{Job: job}
	// The marks of a student who answers nothing show which questions count.
	blank, err := exercises.Check(ctx, job.Solution, &exercises.Answers{})
	if err != nil {
		return nil, err
	}
	for _, m := range blank.Marks {
		r.questions = append(r.questions, exercises.Question{ID: m.ID, Points: m.Max})
	}
	r.max = blank.Max
	if r.marks, err = readMarks(filepath.Join(job.Folder, MarksFile), job.Exam.Questions(), job.Class.Submissions); err != nil {
		return nil, err
	}
	r.Dialect = cmp.Or(job.Dialect, r.marks.dialect, job.Worksheet.dialect(), spreadsheet.Commas)
	if r.out, err = outdir.Open(job.Folder); err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, r.out.Close()) }()
	if err := r.markAll(ctx); err != nil {
		return nil, err
	}
	r.findDoubles()
	for _, s := range r.students {
		r.review(s)
	}
	return r.write(ctx)
}

func (r *run) markAll(ctx context.Context) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	for i, name := range fileNames(r.Class.Submissions) {
		r.students = append(r.students, &student{Submission: r.Class.Submissions[i]})
		if r.Feedback != "" {
			r.students[i].feedback = FeedbackFolder + "/" + name + "." + r.Feedback
		}
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	for range cmp.Or(r.Workers, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < len(r.students) && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
				if err := r.mark(ctx, r.students[i]); err != nil {
					stop(err)
				} else if r.Progress != nil {
					r.Progress()
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}

func (r *run) write(ctx context.Context) (*Outcome, error) {
	o := r.outcome()
	if r.Worksheet != nil {
		filled, err := r.Worksheet.fill(r.students, r.max, o)
		if err = cmp.Or(err, r.out.Write(WorksheetFile, filled)); err != nil {
			return nil, err
		}
	}
	var report bytes.Buffer
	if err := render.Document(ctx, &report, r.report(o), render.HTML, r.Render); err != nil {
		return nil, err
	}
	if err := errors.Join(r.out.Write(ReportFile, report.Bytes()), r.out.Write(GradesFile, r.grades()), ctx.Err()); err != nil {
		return nil, err
	}
	if err := r.marks.save(r.Dialect, r.students); err != nil {
		return nil, err
	}
	kept, err := r.out.Commit()
	for _, name := range kept {
		o.Warnings = append(o.Warnings, "a file that flc had not written as it was found is kept as "+name+"; your own marks go in "+MarksFile)
	}
	return o, err
}

// grades returns the table of grades. A score that nobody has given yet is an empty cell, not 0.
func (r *run) grades() []byte {
	header := []string{"student", "name", "total", "max", "to check"}
	for _, q := range r.questions {
		header = append(header, questionCell(q.ID))
	}
	rows := [][]string{append(header, "feedback")}
	for _, s := range r.students {
		row := []string{spreadsheet.Text(s.Key), spreadsheet.Text(cmp.Or(s.stated, s.Name)), "", r.Dialect.Number(r.max), spreadsheet.Text(s.summary())}
		if s.graded() {
			row[2] = r.Dialect.Number(s.total)
		}
		for _, score := range s.scores {
			if row = append(row, ""); score.given {
				row[len(row)-1] = r.Dialect.Number(score.points)
			}
		}
		rows = append(rows, append(row, spreadsheet.Text(s.feedback)))
	}
	return r.Dialect.Write(rows)
}
