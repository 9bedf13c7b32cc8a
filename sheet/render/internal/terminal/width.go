package terminal

import (
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
)

// Clean replaces the characters that could drive a terminal or reorder its line.
func Clean(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n':
			return r
		case r == '\t' || r == '\u2028' || r == '\u2029':
			return ' '
		case r == '\r':
			return -1
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func width(s string) int { return uniseg.StringWidth(s) }

func widest(lines []string) int {
	w := 0
	for _, line := range lines {
		w = max(w, width(line))
	}
	return w
}

func pad(s string, w int) string { return s + spaces(w-width(s)) }

func spaces(n int) string { return strings.Repeat(" ", max(n, 0)) }

// wrap breaks s at spaces. A word longer than a line is left whole, so that it can be copied.
func wrap(s string, room int) []string {
	var lines []string
	for paragraph := range strings.SplitSeq(s, "\n") {
		line, used := "", 0
		for i, word := range strings.Split(paragraph, " ") {
			w := width(word)
			switch {
			case i == 0:
				line, used = word, w
			case used+1+w > room && used > 0 && w > 0:
				lines, line, used = append(lines, strings.TrimRight(line, " ")), word, w
			default:
				line, used = line+" "+word, used+1+w
			}
		}
		lines = append(lines, line)
	}
	return lines
}
