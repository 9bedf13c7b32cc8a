// Package show sets the objects of the course in the document model: symbols,
// strings, expressions, grammars, automata and trees.
package show

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/sheet"
)

// T fills each {} of a format with the next argument, and sets it over an arrow if
// it stands as –{}→. Text between $ signs in the format is maths. The format is
// ours; a user's text goes in as an argument.
func T(format string, args ...sheet.Text) sheet.Text {
	var out sheet.Text
	for i, part := range strings.Split(format, "$") {
		style := sheet.Plain
		if i%2 == 1 {
			style = sheet.Math
		}
		for part != "" {
			before, after, filled := strings.Cut(part, "{}")
			arrow := strings.HasSuffix(before, "–") && strings.HasPrefix(after, "→")
			if arrow {
				before, after = strings.TrimSuffix(before, "–"), strings.TrimPrefix(after, "→")
			}
			if part = after; before != "" {
				out = append(out, style(before)...)
			}
			if arrow {
				out, args = append(out, sheet.Span{Over: args[0], Style: sheet.Arrow}), args[1:]
			} else if filled {
				out, args = append(out, args[0]...), args[1:]
			}
		}
	}
	return out
}

// Int sets a number.
func Int(n int) sheet.Text { return sheet.Plain(strconv.Itoa(n)) }

// Count sets "1 state" or "2 states".
func Count(n int, noun string) sheet.Text {
	if n != 1 {
		noun += "s"
	}
	return sheet.Plain(strconv.Itoa(n) + " " + noun)
}

// Each sets every element of a list.
func Each[E any](list []E, set func(E) sheet.Text) []sheet.Text {
	texts := make([]sheet.Text, len(list))
	for i, e := range list {
		texts[i] = set(e)
	}
	return texts
}

// mostListed is how many elements a sentence or a set shows.
const mostListed = 60

func shortened(texts []sheet.Text) []sheet.Text {
	if len(texts) <= mostListed {
		return texts
	}
	return append(slices.Clone(texts[:mostListed]), T("{} more", Int(len(texts)-mostListed)))
}

// And sets "a, b and c".
func And(texts []sheet.Text) sheet.Text {
	texts = shortened(texts)
	if len(texts) < 2 {
		return sheet.Join(texts, nil)
	}
	return T("{} and {}", Commas(texts[:len(texts)-1]), texts[len(texts)-1])
}

// Commas sets "a, b, c".
func Commas(texts []sheet.Text) sheet.Text { return sheet.Join(shortened(texts), sheet.Plain(", ")) }

// Spaced sets "a b c".
func Spaced(texts []sheet.Text) sheet.Text { return sheet.Join(texts, sheet.Math(" ")) }

// Set sets "{a, b}", or ∅.
func Set(texts []sheet.Text) sheet.Text {
	if len(texts) == 0 {
		return sheet.Math("∅")
	}
	return slices.Concat(sheet.Math("{"), Commas(texts), sheet.Math("}"))
}

// Heads returns the header of a table, from formats with no arguments.
func Heads(formats ...string) []sheet.Text {
	return Each(formats, func(format string) sheet.Text { return T(format) })
}

// Page collects the blocks of one explanation.
type Page struct {
	Blocks []sheet.Block
}

// Add appends blocks.
func (p *Page) Add(blocks ...sheet.Block) { p.Blocks = append(p.Blocks, blocks...) }

// Say appends a paragraph; see T for the format.
func (p *Page) Say(format string, args ...sheet.Text) {
	p.Add(sheet.Paragraph{Text: T(format, args...)})
}

// Conclude appends the sentence that states the result and why it holds.
func (p *Page) Conclude(format string, args ...sheet.Text) {
	p.Add(sheet.Paragraph{Text: T(format, args...), Role: sheet.Conclusion})
}

// Note appends a remark.
func (p *Page) Note(format string, args ...sheet.Text) {
	p.Add(sheet.Paragraph{Text: T(format, args...), Role: sheet.Note})
}

// Warn appends a warning.
func (p *Page) Warn(format string, args ...sheet.Text) {
	p.Add(sheet.Paragraph{Text: T(format, args...), Role: sheet.Warning})
}

// Equation appends the displayed line "left = right", aligned with any equations just before it.
func (p *Page) Equation(left, right sheet.Text) {
	lines := []sheet.Formula{{Left: left, Sign: "=", Right: right}}
	if last := len(p.Blocks) - 1; last >= 0 {
		if f, ok := p.Blocks[last].(sheet.Formulas); ok && len(f.Lines) > 0 && f.Lines[0].Sign == "=" {
			p.Blocks, lines = p.Blocks[:last], slices.Concat(f.Lines, lines)
		}
	}
	p.Add(sheet.Formulas{Lines: lines})
}

// Fold appends working that a reader may skip.
func (p *Page) Fold(title sheet.Text, working Page) {
	if len(working.Blocks) > 0 {
		p.Add(sheet.Steps{Title: title, Blocks: working.Blocks})
	}
}

// Not sets "not " unless something holds.
func Not(holds bool) sheet.Text {
	if holds {
		return nil
	}
	return sheet.Plain("not ")
}
