package serve

import (
	"context"
	"net/http"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

func (s *server) list(*http.Request) (reply, error) {
	return asJSON(struct {
		Papers     []*paper    `json:"papers"`
		Generators []generator `json:"generators"`
		Solutions  bool        `json:"solutions"`
	}{s.shelf.listed, s.shelf.generators, !s.NoSolutions})
}

type paperView struct {
	ID        string          `json:"id"`
	Title     string          `json:"title"`
	HTML      string          `json:"html"`
	Exercises []*exerciseView `json:"exercises"`
}

type exerciseView struct {
	ID        string         `json:"id"`
	Title     string         `json:"title"`
	HTML      string         `json:"html"`
	Questions []questionView `json:"questions"`
}

type questionView struct {
	ID       string  `json:"id"`
	Points   float64 `json:"points"`
	Optional bool    `json:"optional"`
	HTML     string  `json:"html"`
	Notation string  `json:"notation"`
}

// questions shows what the printed exam paper shows, and so no solution.
func (s *server) questions(r *http.Request) (reply, error) {
	ctx := r.Context()
	p, solution, err := s.solved(r)
	if err != nil {
		return reply{}, err
	}
	// A question that was not solved is on the paper all the same; its error may quote the file.
	doc, _ := solution.Paper(ctx)
	view := paperView{ID: p.ID, Title: p.Title}
	questions, next := p.exam.Questions(), 0
	for _, part := range sections(doc.Blocks) {
		var html *string
		switch part.heading.Level {
		case 0:
			// The paper's stock instructions are about paper.
			if html = &view.HTML; isStock(part.blocks) {
				continue
			}
		case 1:
			x := &exerciseView{ID: part.heading.Number, Title: part.heading.Text.String()}
			if x.ID == "" { // it has no title, and is headed "Exercise 1"
				x.ID, x.Title = strings.TrimPrefix(x.Title, "Exercise "), "Exercise"
			}
			view.Exercises, html = append(view.Exercises, x), &x.HTML
		default:
			x, q := view.Exercises[len(view.Exercises)-1], questions[next]
			box, _ := solution.Box(q.ID)
			x.Questions = append(x.Questions, questionView{ID: q.ID, Points: q.Points, Optional: q.Optional, Notation: box.Notation()})
			html, part.blocks = &x.Questions[len(x.Questions)-1].HTML, withFigures(box.Wording(), part.blocks)
			next++
		}
		if *html, err = fragment(ctx, part.blocks); err != nil {
			return reply{}, err
		}
	}
	return asJSON(view)
}

func isStock(blocks []sheet.Block) bool {
	if len(blocks) != 1 {
		return len(blocks) == 0
	}
	p, ok := blocks[0].(sheet.Paragraph)
	return ok && strings.HasPrefix(p.Text.String(), "Answer each question in the room below")
}

// section is the blocks under one numbered heading.
type section struct {
	heading sheet.Heading
	blocks  []sheet.Block
}

func sections(blocks []sheet.Block) []section {
	all := []section{{}}
	for _, b := range blocks {
		if h, ok := b.(sheet.Heading); ok && h.Level <= 2 {
			all = append(all, section{heading: h})
		} else if _, nameFields := b.(sheet.Fields); !nameFields {
			all[len(all)-1].blocks = append(all[len(all)-1].blocks, b)
		}
	}
	return all
}

// withFigures keeps, of the room that the paper gives for an answer, the trees to decorate.
func withFigures(wording, printed []sheet.Block) []sheet.Block {
	for _, b := range printed {
		if _, ok := b.(sheet.Figure); ok {
			wording = append(wording, b)
		}
	}
	return wording
}

func (s *server) solved(r *http.Request) (*paper, *exercises.Solution, error) {
	p, err := s.shelf.open(r)
	if err != nil {
		return nil, nil, err
	}
	solution, err := p.solve(r.Context())
	return p, solution, err
}

func fragment(ctx context.Context, blocks []sheet.Block) (string, error) {
	if len(blocks) == 0 {
		return "", nil
	}
	var b strings.Builder
	err := render.Fragment(ctx, &b, blocks, render.Options{})
	return b.String(), err
}
