package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
)

func solveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "solve EXAM",
		Short: "Solve every question, step by step",
		Example: `  flc solve exam-2016-09-06 -q 1.b
  flc solve my-exam.yaml --summary
  flc solve my-exam.yaml --format answers > model.yaml`,
		Args: arguments(1, 1), ValidArgsFunction: completeExam,
	}
	ids := questionsFlag(cmd)
	format := choiceFlag(cmd, "format", "what to print", "text", "json", "answers")
	summary := summaryFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := solveExam(cmd, args[0], *ids)
		if err != nil {
			return err
		}
		return printSolution(cmd, s, format.value, *summary)
	}
	return cmd
}

func summaryFlag(cmd *cobra.Command) *bool {
	return cmd.Flags().Bool("summary", false, "keep only counts and verdicts")
}

func printSolution(cmd *cobra.Command, s *exercises.Solution, format string, summary bool) error {
	var data []byte
	var doc *sheet.Document
	var err error
	switch {
	case format == "answers" && summary:
		return errors.New("an answers file has no summary; leave out --summary")
	case format == "answers":
		data, err = s.ModelAnswers(cmd.Context())
	case format == "json" && summary:
		data, err = s.SummaryJSON()
	case format == "json":
		data, err = s.JSON(cmd.Context())
	case summary:
		doc, err = s.Summary()
	default:
		doc, err = s.Sheet(cmd.Context())
	}
	if doc != nil {
		return outcome(cmd, s, err, printText(cmd, doc))
	}
	return outcome(cmd, s, err, emit(cmd, "", data))
}
