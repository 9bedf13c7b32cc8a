package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/sheet/render"
)

func sheetCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sheet EXAM",
		Short: "Write the solution sheet, or the exam paper",
		Long:  "Write the solution sheet, or the exam paper. With no -o, HTML goes to standard output.",
		Example: `  flc sheet exam-2018-02-07 -o solutions.pdf
  flc sheet my-exam.yaml --questions -o paper.tex
  flc sheet my-exam.yaml -q 1.b -o 1b.html --figures figures --figure-format tikz`,
		Args: arguments(1, 1), ValidArgsFunction: completeExam,
	}
	var out page
	out.flags(cmd, "write to `FILE`.pdf, .html, .tex, .md or .txt")
	ids := questionsFlag(cmd)
	questions := cmd.Flags().Bool("questions", false, "write the exam paper, with room to answer and no solutions")
	figures := cmd.Flags().String("figures", "", "also write each figure alone, into `FOLDER`")
	figureFormat := choiceFlag(cmd, "figure-format", "the format of those figures", "svg", "dot", "tikz", "pdf")
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		format := render.HTML
		if out.path != "" && out.path != "-" {
			if format, err = out.format(false); err != nil {
				return err
			}
		}
		s, err := solveExam(cmd, args[0], *ids)
		if err != nil {
			return err
		}
		build := s.Sheet
		if *questions {
			build = s.Paper
			warn(cmd, s.PaperWarnings())
		}
		doc, err := build(cmd.Context())
		if *figures != "" {
			err = errors.Join(err, out.writeFigures(cmd, doc, *figures, render.Format(figureFormat.value)))
		}
		if *figures != "" && out.path == "" {
			return outcome(cmd, s, err)
		}
		return outcome(cmd, s, err, out.write(cmd, doc, format))
	}
	return cmd
}

func templateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "template EXAM",
		Short:   "Print a blank answers file, with a hint for each question",
		Example: "  flc template exam-2018-02-07 > answers.yaml",
		Args:    arguments(1, 1), ValidArgsFunction: completeExam,
	}
	ids := questionsFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := solveExam(cmd, args[0], *ids)
		if err != nil {
			return err
		}
		data, err := s.Template()
		return errors.Join(err, emit(cmd, "", data))
	}
	return cmd
}
