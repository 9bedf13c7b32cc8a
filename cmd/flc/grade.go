package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/flc-workbench/flc/cmd/flc/internal/grade"
	"github.com/flc-workbench/flc/cmd/flc/internal/outdir"
	"github.com/flc-workbench/flc/cmd/flc/internal/spreadsheet"
	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet/render"
)

func gradeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grade EXAM FOLDER|ZIP -o DIR",
		Short: "Mark a whole class, and write grades, feedback and a class report",
		Long: `Mark a whole class, and write grades, feedback and a class report.

FOLDER or ZIP holds an answers file or a folder for each student, or is Moodle's
"Download all submissions". JFLAP files are named after their question: 1.a.jff.

DIR gets grades.csv, report.html, feedback/ and marks.csv, which lists what needs
a person. Write your own points in marks.csv and run again: they are kept.`,
		Example: `  flc grade exam.yaml submissions/ -o results
  flc grade exam.yaml moodle.zip -o results --worksheet Grades.csv --feedback pdf`,
		Args: arguments(2, 2), ValidArgsFunction: completeExam,
	}
	var out page
	out.flags(cmd, "write into the folder `DIR`")
	ids := questionsFlag(cmd)
	worksheet := cmd.Flags().String("worksheet", "", "fill in a copy of Moodle's grading worksheet `FILE`")
	feedback := choiceFlag(cmd, "feedback", "the format of each student's feedback", "html", "pdf", "md", "tex", "txt", "none")
	csv := choiceFlag(cmd, "csv", "what separates cells; semicolons go with decimal commas, and auto follows marks.csv or the worksheet", "auto", "comma", "semicolon")
	jobs := cmd.Flags().Uint16P("jobs", "j", 0, "mark `N` students at once; by default, one for each core")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if err := checkFolders(args[1], out.path); err != nil {
			return err
		}
		job := grade.Job{
			Folder: out.path, Feedback: strings.TrimSuffix(feedback.value, "none"), Workers: int(*jobs),
			Render:  render.Options{Letter: out.paper.value == "letter", DoubleCircles: out.doubleCircles},
			Dialect: map[string]spreadsheet.Dialect{"comma": spreadsheet.Commas, "semicolon": spreadsheet.Semicolons}[csv.value],
		}
		if *worksheet != "" {
			f, err := readFile(cmd, *worksheet)
			if err != nil {
				return err
			}
			if err := limit.Check(cmd.Context(), limit.FileSize, len(f.Data)); err != nil {
				return fmt.Errorf("%s: %w", f.Name, err)
			}
			if job.Worksheet, err = grade.ReadWorksheet(f.Name, f.Data); err != nil {
				return err
			}
		}
		if job.Exam, err = loadExam(cmd, args[0]); err != nil {
			return err
		}
		// An exam that cannot be solved would give every student the same undecided answers.
		if job.Solution, err = exercises.Solve(cmd.Context(), job.Exam, *ids...); err != nil {
			return err
		} else if err := job.Solution.Err(); err != nil {
			return err
		}
		if job.Class, err = submission.Open(cmd.Context(), job.Exam, args[1], args[0], out.path, *worksheet); err != nil {
			return err
		}
		return outcome(cmd, job.Solution, gradeClass(cmd, job), job.Class.Close())
	}
	return cmd
}

func checkFolders(in, out string) error {
	source, _ := os.Stat(in)
	target, err := os.Stat(out)
	switch {
	case out == "" || out == "-":
		return errors.New("grade writes several files; name their folder, as in -o results")
	case err == nil && source != nil && os.SameFile(source, target):
		return fmt.Errorf("%s holds the submissions; give -o a folder of its own", out)
	case outdir.Wrote(in):
		return fmt.Errorf("%s holds the results of flc grade; the submissions come first, and the results after -o", in)
	}
	return nil
}

func gradeClass(cmd *cobra.Command, job grade.Job) error {
	// Ctrl-C must not fall between two of the files that are put in place at the end.
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	bar := progressbar.NewOptions(len(job.Class.Submissions),
		progressbar.OptionSetWriter(cmd.ErrOrStderr()), progressbar.OptionSetVisibility(term.IsTerminal(int(os.Stderr.Fd()))),
		progressbar.OptionSetDescription("Marking"), progressbar.OptionShowCount(), progressbar.OptionClearOnFinish(),
		progressbar.OptionSetRenderBlankState(true), progressbar.OptionThrottle(100*time.Millisecond))
	job.Progress = func() { _ = bar.Add(1) } // a bar that cannot be drawn is no reason to stop
	o, err := grade.Run(ctx, job)
	_ = bar.Clear()
	if err != nil && ctx.Err() != nil {
		cmd.PrintErrln("flc: interrupted;", job.Folder, "is as it was")
		return exitError(exitInterrupted)
	} else if err != nil {
		return err
	}
	for _, warning := range o.Warnings {
		cmd.PrintErrln("flc: warning:", warning)
	}
	lines := []string{o.Summary}
	if o.Worksheet != "" {
		lines = append(lines, o.Worksheet+" It is "+filepath.Join(job.Folder, grade.WorksheetFile)+".")
	}
	lines = append(lines, "The grades are in "+filepath.Join(job.Folder, grade.GradesFile)+", and the class report is "+filepath.Join(job.Folder, grade.ReportFile)+".")
	if len(o.Needs) > 0 {
		lines = append(lines, "\nThese need you. Write their points, or ok, in "+filepath.Join(job.Folder, grade.MarksFile)+", and run again.\n  "+strings.Join(o.Needs, "\n  "))
	}
	return emit(cmd, "", []byte(strings.Join(lines, "\n")+"\n"))
}
