package typeset

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
)

// Wrap normalises a text and breaks it into lines no wider than room: at its
// line feeds, at spaces, and inside a word only if the word is wider than a line.
func (p Pen) Wrap(t sheet.Text, room float64) []sheet.Text {
	var lines []sheet.Text
	for _, paragraph := range listing.Lines(Normal(t)) {
		lines = append(lines, p.fill(paragraph, room)...)
	}
	return lines
}

// Balanced is [Pen.Wrap] with lines of about equal width.
func (p Pen) Balanced(t sheet.Text, room float64) []sheet.Text {
	var lines []sheet.Text
	for _, paragraph := range listing.Lines(Normal(t)) {
		best := p.fill(paragraph, room)
		for narrower, least := room*0.9, p.LongestWord(paragraph); len(best) > 1 && narrower > max(least, room/2); narrower *= 0.93 {
			if next := p.fill(paragraph, narrower); len(next) <= len(best) {
				best = next
			}
		}
		lines = append(lines, best...)
	}
	return lines
}

// LongestWord returns the least width to which a text wraps with no word broken.
func (p Pen) LongestWord(t sheet.Text) float64 {
	longest := 0.0
	for _, line := range listing.Lines(Normal(t)) {
		for _, word := range cut(line, afterSpace) {
			longest = max(longest, p.Width(trimmed(word)))
		}
	}
	return longest
}

// shortFormula is the width, in ems, up to which a formula is not broken for the sake of a full line.
const shortFormula = 9

// The places where a line may break, from the best to the worst.
var breaks = []func(s sheet.Span, r rune) bool{
	func(s sheet.Span, r rune) bool { // a short formula in prose stays whole
		return r == ' ' && s.Style&(sheet.Maths|sheet.Mono) == 0
	},
	afterSpace,
	func(_ sheet.Span, r rune) bool { return strings.ContainsRune("|,)/-", r) },
	func(sheet.Span, rune) bool { return true },
}

func afterSpace(_ sheet.Span, r rune) bool { return r == ' ' }

func (p Pen) fill(t sheet.Text, room float64) []sheet.Text {
	lines, used := []sheet.Text{nil}, 0.0
	var place func(t sheet.Text, level int)
	place = func(t sheet.Text, level int) {
		for _, word := range cut(t, breaks[level]) {
			w := p.Width(trimmed(word))
			if (w > room+0.01 || level == 0 && w > shortFormula*p.Size) && level+1 < len(breaks) {
				place(word, level+1)
				continue
			}
			if used > 0 && w > 0 && used+w > room+0.01 {
				lines, used = append(lines, nil), 0
			}
			lines[len(lines)-1], used = joined(lines[len(lines)-1], word), used+p.Width(word)
		}
	}
	var whole sheet.Text
	for _, s := range t {
		if IsStacked(s) && p.Width(sheet.Text{s}) > room { // it can only be broken if it is not stacked
			whole = append(whole, Unstacked(s)...)
		} else {
			whole = append(whole, s)
		}
	}
	place(whole, 0)
	for i, line := range lines {
		lines[i] = trimmed(line)
	}
	return lines
}

// cut splits a text after each character at which a line may break.
func cut(t sheet.Text, after func(sheet.Span, rune) bool) []sheet.Text {
	words := []sheet.Text{nil}
	add := func(s sheet.Span, last bool) {
		words[len(words)-1] = append(words[len(words)-1], s)
		if last {
			words = append(words, nil)
		}
	}
	for _, s := range t {
		if IsStacked(s) || s.Style&sheet.Circled != 0 {
			add(s, after(s, 0))
			continue
		}
		from, last := 0, false
		for i, r := range s.Text {
			if last {
				add(sheet.Span{Text: s.Text[from:i], Style: s.Style}, true)
				from = i
			}
			last = after(s, r)
		}
		s.Text = s.Text[from:]
		add(s, last)
	}
	return words
}

func bare(s sheet.Span) bool {
	return s.Sub == nil && s.Sup == nil && !IsStacked(s) && s.Style&sheet.Circled == 0
}

// longestJoin keeps joining linear in time.
const longestJoin = 1000

// joined appends a word to a line, making one span of two in the same style. Two overlines stay two.
func joined(line, word sheet.Text) sheet.Text {
	for _, s := range word {
		if n := len(line) - 1; n >= 0 && bare(line[n]) && len(line[n].Text) < longestJoin && line[n].Style == s.Style && !IsStacked(s) && (s.Style&sheet.Overline == 0 || strings.HasSuffix(line[n].Text, " ")) {
			s.Text, line = line[n].Text+s.Text, line[:n]
		}
		line = append(line, s)
	}
	return line
}

func trimmed(t sheet.Text) sheet.Text {
	n := len(t) - 1
	if n < 0 || !bare(t[n]) || !strings.HasSuffix(t[n].Text, " ") {
		return t
	}
	t = slices.Clone(t)
	if t[n].Text = strings.TrimRight(t[n].Text, " "); t[n].Text == "" {
		return trimmed(t[:n])
	}
	return t
}
