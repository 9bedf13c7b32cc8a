package main

import (
	"errors"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check EXAM ANSWERS",
		Short: "Mark a student's answers, with a counterexample for each mistake",
		Example: `  flc check exam-2018-02-07 answers.yaml
  flc check exam-2018-02-07 answers.yaml -q 1 -o feedback.pdf
  flc solve my-exam.yaml --format answers | flc check my-exam.yaml -`,
		Args: arguments(2, 2), ValidArgsFunction: completeExam,
	}
	var out page
	out.flags(cmd, "also write the feedback to `FILE`.pdf, .html, .tex, .md, .txt or .json")
	ids := questionsFlag(cmd)
	format := choiceFlag(cmd, "format", "what to print", "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		report, s, err := checkAnswers(cmd, args[0], args[1], *ids)
		if err != nil {
			return err
		}
		if format.value == "json" {
			err = emit(cmd, "", report.JSON())
		} else {
			err = printText(cmd, report.Document())
		}
		if err = errors.Join(err, writeFeedback(cmd, &out, report), s.Err()); err != nil {
			return err
		}
		return verdict(report)
	}
	return cmd
}

func checkAnswers(cmd *cobra.Command, examName, answersName string, ids []string) (*exercises.Report, *exercises.Solution, error) {
	if examName == "-" && answersName == "-" {
		return nil, nil, errors.New("only one of the two files can be standard input")
	}
	exam, err := loadExam(cmd, examName)
	if err != nil {
		return nil, nil, err
	}
	f, err := readFile(cmd, answersName)
	if err != nil {
		return nil, nil, err
	}
	answers, err := exercises.LoadAnswers(cmd.Context(), exam, f)
	if err != nil {
		return nil, nil, err
	}
	warn(cmd, answers.Warnings)
	s, err := exercises.Solve(cmd.Context(), exam, ids...)
	if err != nil {
		return nil, nil, err
	}
	if refuted := s.Refuted(); len(refuted) > 0 {
		cmd.PrintErrln("flc: warning: the model solution is refuted in", strings.Join(refuted, ", "))
	}
	report, err := exercises.Check(cmd.Context(), s, answers)
	return report, s, err
}

func writeFeedback(cmd *cobra.Command, out *page, report *exercises.Report) error {
	if out.path == "" {
		return nil
	}
	if strings.EqualFold(filepath.Ext(out.path), ".json") {
		return emit(cmd, out.path, report.JSON())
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
