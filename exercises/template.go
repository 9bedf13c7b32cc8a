package exercises

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// ModelAnswers returns an answers file that earns full marks.
func (s *Solution) ModelAnswers(ctx context.Context) ([]byte, error) {
	models := yamlfile.Map()
	err := s.each(func(r *solved) error {
		model, err := r.result.Answer.Model(ctx)
		if err == nil {
			models.Set(r.ID, model)
		}
		return err
	}, func(*solved, error) {})
	return []byte(fmt.Sprintf("flc: %d\nstudent: Model answers\nanswers:\n%s", FormatVersion, models.Format(2))), err
}

// Template returns a blank answers file, with each question and its notation as a comment.
func (s *Solution) Template() ([]byte, error) {
	var b strings.Builder
	comment := func(margin, text string) {
		for line := range strings.SplitSeq(text, "\n") {
			b.WriteString(strings.TrimRight(margin+"# "+yamlfile.Printable(line), " ") + "\n")
		}
	}
	comment("", cmp.Or(s.exam.Title, "Answers"))
	comment("", "Write each answer after its id. Put an answer of one line in \"quotes\". For several\nlines, write | after the id and indent the lines below it. Keys go below the id too,\nindented, with no |. You can type eps for ε, -> for → and -| for ⊣.\nThe samples show only the notation, and answer no question.")
	fmt.Fprintf(&b, "flc: %d\nstudent:\nanswers:\n", FormatVersion)
	for _, r := range s.solved {
		b.WriteString("\n")
		var wording []string
		for _, block := range r.wording() {
			switch block := block.(type) {
			case sheet.Paragraph:
				wording = append(wording, block.Text.String())
			case sheet.List:
				wording = append(wording, ask.Map(block.Items, sheet.Text.String)...)
			}
		}
		comment("  ", wrap(strings.Join(wording, " ")+" ("+points(r.Points, r.Optional)+")"))
		if r.err == nil {
			comment("  ", "Write "+strings.ReplaceAll(r.result.Answer.Hint(), "\n", "\n  "))
		}
		b.WriteString("  " + r.ID + ":\n")
	}
	return []byte(b.String()), s.Err()
}

func wrap(text string) string {
	const width = 90
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
