package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/cmd/flc/internal/gradescope"
	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check EXAM ANSWERS",
		Short: "Mark a student's answers, with a counterexample for each mistake",
		Long: `Mark a student's answers, with a counterexample for each mistake.

ANSWERS is an answers file, - for standard input, or one student's folder or zip.
It may also be a JFLAP file, which answers the question that it is named after,
or the one that -q names.`,
		Example: `  flc check exam-2018-02-07 answers.yaml
  flc check exam-2018-02-07 answers.yaml -q 1 -o feedback.pdf
  flc check exam-2018-02-07 1.a.jff
  flc check my-exam.yaml submission/ --format gradescope -o results.json
  flc solve my-exam.yaml --format answers | flc check my-exam.yaml -`,
		Args: arguments(2, 2), ValidArgsFunction: completeExam,
	}
	var out page
	out.flags(cmd, "also write the feedback to `FILE`.pdf, .html, .tex, .md, .txt or .json")
	ids := questionsFlag(cmd)
	format := choiceFlag(cmd, "format", "what to print", "text", "json", "gradescope")
	visibility := choiceFlag(cmd, "visibility", "when Gradescope shows the results", gradescope.Visibilities...)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		c := checking{ids: *ids, skip: []string{args[0], out.path}, mustReport: format.value == "gradescope"}
		if err := c.run(cmd, args[0], args[1]); err != nil {
			return err
		}
		var err error
		json := c.report.JSON()
		if format.value == "gradescope" {
			if json, err = gradescope.Results(cmd.Context(), c.report, c.notes, visibility.value); err != nil {
				return err
			}
		}
		if format.value == "text" {
			err = printText(cmd, c.report.Document())
		} else {
			err = emit(cmd, "", json)
		}
		if err = errors.Join(err, writeFeedback(cmd, &out, c.report, json), c.solution.Err(), c.unreadable); err != nil {
			return err
		}
		return verdict(c.report)
	}
	return cmd
}

// checking is the marking of one student.
type checking struct {
	ids  []string
	skip []string // the files in a folder that are not the student's
	// mustReport asks for a report even if no answer can be read, since an autograder that writes none tells the student nothing.
	mustReport bool

	solution *exercises.Solution
	report   *exercises.Report
	// notes are about the submission as a whole.
	notes      []string
	unreadable error
}

func (c *checking) run(cmd *cobra.Command, examName, answersName string) error {
	if examName == "-" && answersName == "-" {
		return errors.New("only one of the two files can be standard input")
	}
	exam, err := loadExam(cmd, examName)
	if err != nil {
		return err
	}
	answers, err := c.load(cmd, exam, answersName)
	for _, note := range c.notes {
		cmd.PrintErrln("flc: warning:", note)
	}
	if err != nil && !c.mustReport {
		return err
	} else if err != nil {
		answers, c.unreadable, c.notes = &exercises.Answers{}, err, append(c.notes, "No answer could be read.", err.Error())
	}
	warn(cmd, answers.Warnings)
	for _, w := range answers.Warnings {
		c.notes = append(c.notes, w.String())
	}
	if c.solution, err = exercises.Solve(cmd.Context(), exam, c.ids...); err != nil {
		return err
	}
	if refuted := c.solution.Refuted(); len(refuted) > 0 {
		cmd.PrintErrln("flc: warning: the model solution is refuted in", strings.Join(refuted, ", "))
	}
	c.report, err = exercises.Check(cmd.Context(), c.solution, answers)
	return err
}

func (c *checking) load(cmd *cobra.Command, exam *exercises.Exam, name string) (*exercises.Answers, error) {
	ext := strings.ToLower(filepath.Ext(name))
	if info, err := os.Stat(name); err == nil && name != "-" && (info.IsDir() || ext == ".zip") {
		files, skipped, err := submission.ReadOne(cmd.Context(), name, c.skip...)
		if c.notes = skipped; err != nil {
			return nil, err
		}
		return exercises.LoadSubmission(cmd.Context(), exam, files, c.ids...)
	}
	f, err := readFile(cmd, name)
	if err != nil {
		return nil, err
	}
	if !slices.Contains([]string{".jff", ".jflap"}, ext) {
		return exercises.LoadAnswers(cmd.Context(), exam, f)
	}
	// One drawing is an answer to one question, not an exam with the others left blank.
	f.Name = filepath.Base(name)
	switch id, _ := exam.NamedAfter(f.Name); {
	case len(c.ids) > 0 || len(exam.Questions()) == 1:
	case id == "":
		return nil, fmt.Errorf("the name %s does not say which question it answers; add, say, -q %s", f.Name, exam.Questions()[0].ID)
	default:
		c.ids = []string{id}
	}
	return exercises.LoadSubmission(cmd.Context(), exam, []exercises.File{f}, c.ids...)
}

func writeFeedback(cmd *cobra.Command, out *page, report *exercises.Report, json []byte) error {
	if out.path == "" {
		return nil
	}
	if strings.EqualFold(filepath.Ext(out.path), ".json") {
		return emit(cmd, out.path, json)
	}
	format, err := out.format(false)
	if err != nil {
		return err
	}
	return out.write(cmd, report.Document(), format)
}

// verdict gives the exit code of a report.
func verdict(report *exercises.Report) error {
	var err error
	for _, m := range report.Marks {
		if m.Status == exercises.Undecided {
			return exitError(exitLimit)
		}
		if m.Status != exercises.Correct && m.Status != exercises.Manual {
			err = exitError(exitNotCorrect)
		}
	}
	return err
}
