package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

func (p *page) writeFigure(cmd *cobra.Command, path string, figure sheet.Figure, format render.Format) error {
	var b bytes.Buffer
	if err := render.Figure(cmd.Context(), &b, figure, format, p.options(cmd)); err != nil {
		return err
	}
	return emit(cmd, path, b.Bytes())
}

// writeLastFigure writes the figure that a worked solution ends with, which is its result.
func (p *page) writeLastFigure(cmd *cobra.Command, doc *sheet.Document, format render.Format) error {
	figures := doc.Figures()
	if len(figures) == 0 {
		return errors.New("this solution has no figure; write it as text, or to a .pdf or .html file")
	}
	return p.writeFigure(cmd, p.path, figures[len(figures)-1], format)
}

// writeFigures names each figure after its question: 1.b-2.svg.
func (p *page) writeFigures(cmd *cobra.Command, doc *sheet.Document, folder string, format render.Format) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	id, counts := "", map[string]int{}
	for _, block := range doc.Blocks {
		if h, ok := block.(sheet.Heading); ok && h.Level < 3 && h.Number != "" {
			id = h.Number
		}
		for _, figure := range (&sheet.Document{Blocks: []sheet.Block{block}}).Figures() {
			counts[id]++
			if err := p.writeFigure(cmd, filepath.Join(folder, fmt.Sprintf("%s-%d.%s", id, counts[id], format)), figure, format); err != nil {
				return err
			}
		}
	}
	return nil
}
