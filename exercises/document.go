package exercises

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Sheet returns the solution sheet: every question with its worked solution.
func (s *Solution) Sheet(ctx context.Context) (*sheet.Document, error) {
	return s.document(ctx, "Solutions", false, func(p *show.Page, r *solved) error {
		if err := r.result.Explain(ctx, p); err != nil {
			return err
		}
		p.Add(prose(r.note, sheet.Note)...)
		return nil
	})
}

// Summary returns a table of the counts and verdicts.
func (s *Solution) Summary() (*sheet.Document, error) {
	table := sheet.Table{Header: show.Heads("question", "ask", "result")}
	row := func(r *solved, text string) {
		table.Rows = append(table.Rows, show.Each([]string{r.ID, r.Ask, text}, sheet.Plain))
	}
	err := s.each(func(r *solved) error {
		facts := ask.Map(r.result.Summary, func(f ask.Fact) string { return f.Key + ": " + strings.Trim(string(f.Value), `"`) })
		row(r, cmp.Or(strings.Join(facts, ", "), "–"))
		return nil
	}, func(r *solved, _ error) { row(r, "not solved") })
	return &sheet.Document{Title: s.exam.Title, Blocks: []sheet.Block{table}}, err
}

func (s *Solution) document(ctx context.Context, subtitle string, paper bool, body func(*show.Page, *solved) error) (*sheet.Document, error) {
	var p show.Page
	if paper {
		p.Add(sheet.Fields{Labels: []string{"Name", "Student number", "Signature"}})
	}
	p.Add(prose(s.exam.text, sheet.Body)...)
	if paper && s.exam.text == "" {
		p.Say("Answer each question in the room below it, and show your working.")
	}
	var current *exercise
	var opened *solved
	var errs []error
	open := func(r *solved) {
		if opened == r {
			return
		}
		if opened = r; r.exercise != current {
			current = r.exercise
			errs = append(errs, r.attempt(func() error { return s.introduce(ctx, &p, current, paper) }))
		}
		if !s.exam.single {
			p.Add(sheet.Heading{Level: 2, Number: r.ID, Text: r.title(paper), Aside: points(r.Points, r.Optional)})
			p.Add(r.wording()...)
		}
	}
	err := s.each(func(r *solved) error {
		open(r)
		return body(&p, r)
	}, func(r *solved, err error) {
		if open(r); paper {
			p.Add(sheet.Space{Lines: 8})
		} else if !s.exam.single {
			p.Warn("Not solved. {}", sheet.Plain(brief(err)))
		}
	})
	doc := &sheet.Document{Title: s.exam.Title, Blocks: p.Blocks}
	if !s.exam.single {
		total := 0.0
		for _, r := range s.solved {
			total += r.Points
		}
		doc.Title, doc.Subtitle = cmp.Or(doc.Title, "Exercises"), sheet.Plain(strings.TrimPrefix(subtitle+" · "+points(total, false), " · "))
	}
	return doc, ordered(append(errs, err)...)
}

// title names the method on a solution sheet. On the paper the name could be a hint.
func (r *solved) title(paper bool) sheet.Text {
	if paper {
		return nil
	}
	return sheet.Plain(r.ask.Heading())
}

// wording returns the teacher's text, or else the ask's own.
func (r *solved) wording() []sheet.Block {
	if r.text != "" {
		return prose(r.text, sheet.Prompt)
	}
	text := sheet.Plain(r.ask.Summary + ".")
	if r.bound != nil {
		// The options of a question that failed may not suit its wording either.
		_ = guard(func() error { text = r.ask.Prompt(r.bound); return nil })
	}
	return []sheet.Block{sheet.Paragraph{Text: text, Role: sheet.Prompt}}
}

// introduce opens an exercise with its prose and its given objects. A teacher's solution waits for its question.
func (s *Solution) introduce(ctx context.Context, p *show.Page, x *exercise, paper bool) error {
	total, solutions := 0.0, x.solutions()
	for _, r := range s.solved {
		if r.exercise == x {
			total += r.Points
		}
	}
	if !s.exam.single {
		heading := sheet.Heading{Level: 1, Number: x.id, Text: sheet.Plain(x.title), Aside: points(total, false)}
		if x.title == "" {
			heading.Number, heading.Text = "", sheet.Plain("Exercise "+x.id)
		}
		p.Add(heading)
	}
	p.Add(prose(x.text, sheet.Body)...)
	for _, g := range x.given {
		if paper && g.hidden || solutions[g.Object] != nil && (paper || s.reveals(g.Object)) {
			continue
		}
		if err := g.Show(ctx, p); err != nil {
			return err
		}
		for _, note := range g.notes {
			p.Note("{}", note)
		}
	}
	if x.declared {
		p.Say("The alphabet is $Σ = {}$.", show.Set(show.Each(x.alphabet, show.Operand)))
	}
	return nil
}

// reveals reports whether the first question on the sheet that uses an object has it as its solution.
func (s *Solution) reveals(o *object.Object) bool {
	for _, r := range s.solved {
		if r.bound != nil && (slices.Contains(r.bound.Of, o) || r.bound.Named["solution"] == o) {
			return r.err == nil && r.ask.Solutions != nil && slices.Contains(r.ask.Solutions(r.bound), o)
		}
	}
	return true
}

// prose reads a teacher's Markdown, and gives its paragraphs a role.
func prose(text string, role sheet.Role) []sheet.Block {
	if text == "" {
		return nil
	}
	blocks := sheet.Markdown(text)
	for i, b := range blocks {
		if paragraph, ok := b.(sheet.Paragraph); ok {
			paragraph.Role = role
			blocks[i] = paragraph
		}
	}
	return blocks
}

func number(x float64) string { return strconv.FormatFloat(round(x), 'f', -1, 64) }

// round removes what binary fractions add to a sum of points.
func round(x float64) float64 { return math.Round(x*1e6) / 1e6 }

func points(x float64, optional bool) string {
	text := number(x) + " points"
	if x == 1 {
		text = "1 point"
	}
	if optional {
		return "optional, " + text
	}
	return text
}
