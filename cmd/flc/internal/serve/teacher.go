package serve

import (
	"bytes"
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

// source gives the file as it was saved, in whatever encoding.
func (s *server) source(r *http.Request) (reply, error) {
	p, err := s.shelf.open(r)
	if err != nil {
		return reply{}, err
	}
	return reply{"application/yaml", p.source}, nil
}

type sheetRequest struct {
	Source    string        `json:"source"`
	Questions bool          `json:"questions"` // the exam paper, not the solutions
	Format    render.Format `json:"format"`
}

// sheet solves an exercise file. The file has no folder, so it can name no other.
func (s *server) sheet(r *http.Request) (reply, error) {
	in, err := decode[sheetRequest](r)
	if err != nil {
		return reply{}, err
	}
	if !slices.Contains([]render.Format{"", render.HTML, render.PDF}, in.Format) {
		return reply{}, refuse(http.StatusBadRequest, "the format is html or pdf, not %q", in.Format)
	}
	var d drawing
	doc, err := in.document(r, &d)
	if in.Format == render.PDF {
		// A download has no room for remarks, so a sheet with a gap is not one.
		var b bytes.Buffer
		if err == nil {
			err = render.Document(r.Context(), &b, doc, render.PDF, render.Options{})
		}
		return reply{"application/pdf", b.Bytes()}, err
	}
	if d.report(err); doc == nil {
		return asJSON(d)
	}
	title := sheet.Paragraph{Text: sheet.Join([]sheet.Text{sheet.Plain(doc.Title).With(sheet.Bold), doc.Subtitle}, sheet.Plain("\n"))}
	return d.reply(r, append([]sheet.Block{title}, doc.Blocks...))
}

func (in sheetRequest) document(r *http.Request, d *drawing) (*sheet.Document, error) {
	ctx := r.Context()
	exam, err := exercises.Load(ctx, exercises.File{Name: "exam.yaml", Data: []byte(in.Source)})
	if err != nil {
		return nil, err
	}
	d.Warnings = exam.Warnings
	solution, err := exercises.Solve(ctx, exam)
	if err != nil {
		return nil, err
	}
	if refuted := solution.Refuted(); len(refuted) > 0 {
		d.report(errors.New("the model solution is refuted in " + strings.Join(refuted, ", ")))
	}
	if in.Questions {
		d.Warnings = append(d.Warnings, solution.PaperWarnings()...)
		return solution.Paper(ctx)
	}
	return solution.Sheet(ctx)
}
