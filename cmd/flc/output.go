package main

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/cmd/flc/internal/atomic"
	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

// page holds the flags that say where and how a document is written.
type page struct {
	path          string
	paper         *choice
	doubleCircles bool
}

func (p *page) flags(cmd *cobra.Command, help string) {
	cmd.Flags().StringVarP(&p.path, "output", "o", "", help)
	p.paper = choiceFlag(cmd, "paper", "the size of a PDF or LaTeX page", "a4", "letter")
	cmd.Flags().BoolVar(&p.doubleCircles, "double-circles", false, "draw a final state as a double circle, not with an arrow out")
}

func (p *page) options(cmd *cobra.Command) render.Options {
	return render.Options{Letter: p.paper.value == "letter", DoubleCircles: p.doubleCircles, Warn: func(message string) { cmd.PrintErrln("flc: warning:", message) }}
}

var figureFormats = []render.Format{render.SVG, render.DOT, render.TikZ}

// format returns the format that the name of the output asks for.
func (p *page) format(figures bool) (render.Format, error) {
	format, ok := render.FormatOf(p.path)
	if ok && (figures || !slices.Contains(figureFormats, format)) {
		return format, nil
	}
	endings := ".pdf, .html, .tex, .md or .txt"
	if figures {
		endings += ", or for a figure in .svg, .dot or .tikz"
	}
	return "", fmt.Errorf("cannot tell a format from the name %s; end it in %s", p.path, endings)
}

// write renders a document to the output file, or else to standard output.
func (p *page) write(cmd *cobra.Command, doc *sheet.Document, format render.Format) error {
	var b bytes.Buffer
	if err := render.Document(cmd.Context(), &b, doc, format, p.options(cmd)); err != nil {
		return err
	}
	return emit(cmd, p.path, b.Bytes())
}

func emit(cmd *cobra.Command, path string, data []byte) error {
	if path != "" && path != "-" {
		return atomic.WriteFile(path, data)
	}
	_, err := cmd.OutOrStdout().Write(data)
	return err
}

func printText(cmd *cobra.Command, doc *sheet.Document) error {
	return render.Document(cmd.Context(), cmd.OutOrStdout(), doc, render.Text, render.Options{})
}

// outcome ends a command that wrote a solution out.
func outcome(cmd *cobra.Command, s *exercises.Solution, errs ...error) error {
	refuted := s.Refuted()
	if len(refuted) > 0 {
		cmd.PrintErrln("flc: the model solution is refuted in", strings.Join(refuted, ", "))
	}
	if err := errors.Join(errs...); err != nil || len(refuted) == 0 {
		return err
	}
	return exitError(exitNotCorrect)
}
