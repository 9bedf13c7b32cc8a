// Package typeset measures, wraps and sets a [sheet.Text] in the embedded fonts.
package typeset

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
)

var (
	lowered = characterMap("₀₁₂₃₄₅₆₇₈₉₊₋ₙᵢⱼₖ", "0123456789+−nijk")
	raised  = characterMap("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿⁱᴿ", "0123456789+−niR")
)

func characterMap(from, to string) map[rune]rune {
	m, values := map[rune]rune{}, []rune(to)
	for i, r := range []rune(from) {
		m[r] = values[i]
	}
	return m
}

// Clean composes accents, and replaces or drops the characters that have no shape.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r >= ' ' && r <= '~':
			return r
		case r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case r == '\r' || unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		case r >= 0x1D400 && r <= 0x1D7FF: // a mathematical letter, as pasted from a PDF
			return []rune(norm.NFKC.String(string(r)))[0]
		}
		return r
	}, norm.NFC.String(s))
}

// CleanCode is [Clean] for preformatted text, which it returns line by line.
func CleanCode(s string) []string {
	return strings.Split(Clean(strings.ReplaceAll(strings.TrimRight(s, "\n"), "\t", "    ")), "\n")
}

// IsStacked reports whether a span is a fraction or a labelled arrow.
func IsStacked(s sheet.Span) bool { return s.Over != nil || s.Under != nil || IsArrow(s) }

// IsArrow reports whether a span is a labelled arrow.
func IsArrow(s sheet.Span) bool { return s.Style&sheet.Arrow != 0 }

// Unstacked returns a stacked span written along the line.
func Unstacked(s sheet.Span) sheet.Text {
	if IsArrow(s) {
		return slices.Concat(sheet.Plain("–"), s.Over, sheet.Plain("→"))
	}
	return slices.Concat(s.Over, sheet.Plain(" / "), s.Under)
}

// Normal returns t cleaned, with small digits made true scripts and, in maths,
// true primes and minus signs. Every format sets the normal form.
func Normal(t sheet.Text) sheet.Text { return normal(t, false) }

func normal(t sheet.Text, script bool) sheet.Text {
	if t == nil {
		return nil
	}
	out := make(sheet.Text, 0, len(t))
	for _, s := range t {
		s.Text = Clean(s.Text)
		s.Sub, s.Sup, s.Over, s.Under = normal(s.Sub, true), normal(s.Sup, true), normal(s.Over, script), normal(s.Under, script)
		if script {
			s.Text = strings.NewReplacer("*", "∗", "\n", " ").Replace(s.Text)
		}
		if s.Style&(sheet.Maths|sheet.Mono) == sheet.Maths {
			s.Text = mathsSigns(s.Text)
		}
		if s.Style&(sheet.Mono|sheet.Overline|sheet.Circled) != 0 || IsStacked(s) {
			out = append(out, s)
		} else {
			out = joined(out, liftScripts(s))
		}
	}
	return out
}

func mathsSigns(s string) string {
	if !strings.ContainsAny(s, "'-") {
		return s
	}
	chars, quoted := []rune(s), false
	letter := func(i int) bool { return i >= 0 && i < len(chars) && unicode.IsLetter(chars[i]) }
	for i, r := range chars {
		switch {
		case r == '-' && (!letter(i-1) || !letter(i+1)):
			chars[i] = '−'
		case r == '\'' && !quoted && (letter(i-1) || i > 0 && chars[i-1] == '′'):
			chars[i] = '′'
		case r == '\'':
			quoted = !quoted
		}
	}
	return string(chars)
}

func liftScripts(s sheet.Span) sheet.Text {
	var out sheet.Text
	for {
		at := strings.IndexFunc(s.Text, func(r rune) bool { return r > unicode.MaxASCII && (lowered[r] != 0 || raised[r] != 0) })
		if at < 0 {
			break
		}
		base := sheet.Span{Text: s.Text[:at], Style: s.Style}
		s.Text = s.Text[at:]
		take := func(small map[rune]rune) sheet.Text {
			rest := strings.TrimLeftFunc(s.Text, func(r rune) bool { return small[r] != 0 })
			script := strings.Map(func(r rune) rune { return small[r] }, s.Text[:len(s.Text)-len(rest)])
			if s.Text = rest; script == "" {
				return nil
			}
			return sheet.Text{{Text: script, Style: s.Style}}
		}
		base.Sub = take(lowered)
		base.Sup = take(raised)
		if s.Text == "" && s.Sub == nil && (s.Sup == nil || base.Sup == nil) {
			base.Sup = append(base.Sup, s.Sup...)
			return append(out, base)
		}
		out = append(out, base)
	}
	return append(out, s)
}

// Piece is a stretch of a span in one face.
type Piece struct {
	Text string
	Face font.Face
}

// Pieces cuts a span's own text where its face changes: in maths, between letters and the rest.
func Pieces(s sheet.Span) []Piece {
	var pieces []Piece
	from := 0
	for i, r := range s.Text {
		if face := faceOf(r, s.Style); i == 0 || face != pieces[len(pieces)-1].Face {
			pieces, from = append(pieces, Piece{Face: face}), i
		}
		pieces[len(pieces)-1].Text = s.Text[from:min(i+len(string(r)), len(s.Text))]
	}
	return pieces
}

func faceOf(r rune, style sheet.Style) font.Face {
	face := font.Roman
	switch {
	case style&sheet.Mono != 0:
		return font.Mono
	case style&sheet.Bold != 0:
		face = font.Bold
	case style&sheet.Maths != 0 && (unicode.Is(unicode.Latin, r) || unicode.IsLower(r)):
		return font.Italic
	}
	if style&(sheet.Italic|sheet.Maths) == sheet.Italic {
		face |= font.Italic
	}
	return face
}
