package latex

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/listing"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// A formula or a word longer than this, in characters, is told where it may break.
const unbroken = 14

// texter turns texts into TeX. No character of theirs is passed on unless it is known to be harmless.
type texter struct {
	options layout.Options
	drawn   map[rune]bool // characters that pdflatex lacks, drawn from their outlines
}

// text returns a text as running TeX.
func (x *texter) text(t sheet.Text) string {
	var lines []string
	for _, line := range listing.Lines(typeset.Normal(t)) {
		lines = append(lines, x.line(line, true))
	}
	if len(lines) > 1 && strings.TrimSpace(lines[0]) == "" {
		lines[0] = `\mbox{}`
	}
	return strings.Join(lines, `\newline `)
}

func (x *texter) plain(s string) string { return x.text(sheet.Plain(s)) }

// line returns one line of a normal text. Neighbouring spans of maths make one formula.
func (x *texter) line(t sheet.Text, breakable bool) string {
	inMaths := func(s sheet.Span) bool {
		return s.Style&(sheet.Maths|sheet.Overline|sheet.Circled) != 0 || typeset.IsStacked(s)
	}
	var b strings.Builder
	for len(t) > 0 {
		n := 0
		for n < len(t) && inMaths(t[n]) {
			n++
		}
		if n > 0 {
			b.WriteString(dollars(x.maths(t[:n], breakable && len([]rune(t[:n].String())) > unbroken, false)))
		} else {
			b.WriteString(x.prose(t[0], breakable) + dollars(x.scripts(t[0])))
		}
		t = t[max(n, 1):]
	}
	s := b.String()
	if rest := strings.TrimLeft(s, " "); strings.HasPrefix(rest, "[") || strings.HasPrefix(rest, "*") {
		return "{}" + s // else it would be an option of the command before it
	}
	return s
}

func dollars(s string) string {
	if s == "" {
		return ""
	}
	return "$" + s + "$"
}

func wrapped(command, s string) string { return `\` + command + "{" + s + "}" }

func (x *texter) prose(s sheet.Span, breakable bool) string {
	var b strings.Builder
	mono, word := s.Style&sheet.Mono != 0, 0
	var before rune
	for _, r := range s.Text {
		if word++; r == ' ' {
			word = 0
		} else if breakable && word > 2*unbroken && word%4 == 0 {
			b.WriteString(`\allowbreak{}`)
		}
		switch {
		case r == ' ' && (before == ' ' || before == 0 && mono):
			b.WriteString(`\ `)
		case r == '\'' && mono:
			b.WriteString(`\textquotesingle{}`)
		case r == before && strings.ContainsRune("-,'", r): // would make a ligature
			b.WriteString("{}" + string(r))
		default:
			b.WriteString(x.character(r, mono))
		}
		before = r
	}
	out := b.String()
	for i, command := range []string{"textit", "textbf", "texttt", "textcolor{flcalert}"} {
		if s.Style&[]sheet.Style{sheet.Italic, sheet.Bold, sheet.Mono, sheet.Alert}[i] != 0 && out != "" {
			out = wrapped(command, out)
		}
	}
	return out
}

// character returns r for text mode.
func (x *texter) character(r rune, mono bool) string {
	symbol := ordinaries[r] + operators[r]
	switch _, found := font.Roman.For(r); {
	case specials[r] != "":
		return specials[r]
	case inText(r):
		return string(r)
	case r == '\u00a0':
		return "~"
	case unicode.IsSpace(r):
		return " "
	case symbol != "" && mono:
		return `\makebox[.525em]{\flcfit{.7em}{$` + symbol + "$}}" // keeps the columns of code
	case symbol != "":
		return "$" + symbol + "$"
	case found:
		x.drawn[r] = true
		return fmt.Sprintf(`\flcglyph{%04X}`, r)
	}
	x.options.Warn(font.Missing(r))
	return `\fbox{?}`
}

// maths returns a normal text for maths mode. A sign between spaces is spaced by
// TeX; one that is not is an ordinary symbol, as a terminal + is.
func (x *texter) maths(t sheet.Text, breakable, script bool) string {
	var b strings.Builder
	for i, s := range t {
		var body string
		switch {
		case typeset.IsArrow(s): // in braces, since the text has its own spaces
			body = `{\xrightarrow{` + x.maths(s.Over, false, true) + "}}"
		case typeset.IsStacked(s):
			body = `\dfrac{` + x.maths(s.Over, false, script) + "}{" + x.maths(s.Under, false, script) + "}"
		case s.Style&(sheet.Maths|sheet.Mono) != sheet.Maths:
			body = wrapped("text", x.prose(s, false))
		default:
			body = x.symbols(s, breakable, script, i == 0, i == len(t)-1)
		}
		if s.Style&sheet.Overline != 0 {
			body, s.Sub = wrapped("overline", body+x.scripts(sheet.Span{Sub: s.Sub})), nil
		}
		if scripts := x.scripts(s); scripts != "" {
			if body == "" || strings.HasSuffix(body, `\prime}`) || strings.HasSuffix(body, "{*}") {
				body += "{}"
			}
			body += scripts
		}
		if s.Style&sheet.Circled != 0 {
			body = wrapped("flccircled", body)
		}
		if s.Style&sheet.Alert != 0 {
			body = wrapped("textcolor{flcalert}", body)
		}
		b.WriteString(body)
	}
	return b.String()
}

func (x *texter) scripts(s sheet.Span) string {
	out := ""
	if len(s.Sub) > 0 {
		out += "_{" + x.maths(s.Sub, false, true) + "}"
	}
	if len(s.Sup) > 0 {
		out += "^{" + x.maths(s.Sup, false, true) + "}"
	}
	return out
}

func (x *texter) symbols(s sheet.Span, breakable, script, first, last bool) string {
	chars := []rune(s.Text)
	at := func(i int) rune {
		if i < 0 || i >= len(chars) {
			return 0
		}
		return chars[i]
	}
	spaced := func(i int) bool {
		return operators[at(i)] != "" && at(i) != '⊣' && at(i-1) == ' ' && at(i+1) == ' ' && operators[at(i-2)] == "" && operators[at(i+2)] == "" &&
			(i > 1 || !first) && (i < len(chars)-2 || !last)
	}
	var b strings.Builder
	for i := 0; i < len(chars); i++ {
		r, out := chars[i], ""
		switch {
		case isLetter(r):
			from := i
			for isLetter(at(i+1)) && i-from < unbroken {
				i++
			}
			if out = string(chars[from : i+1]); s.Style&sheet.Bold != 0 {
				out = wrapped("mathbf", out)
			} else if len(out) > 2 {
				out = wrapped("mathit", out)
			}
		case r >= '0' && r <= '9':
			out = string(r)
		case r == ' ' && (spaced(i-1) || spaced(i+1)):
			out = " "
		case r == ' ':
			out = `\ `
		case spaced(i):
			out = operators[r]
		case r == '|':
			out = "|"
		case r == '*' && (isLetter(at(i-1)) || at(i-1) == ')'):
			out = "^{*}"
		case r == ',' || r == ';' || r == '*':
			out = "{" + string(r) + "}"
		case operators[r] != "" && (script || len(chars) == 1 && first && last):
			out = operators[r]
		case operators[r] != "":
			out = "{" + operators[r] + "}"
		case ordinaries[r] != "":
			out = ordinaries[r]
		case unicode.IsLetter(r):
			out = wrapped("textit", x.character(r, false))
		default:
			out = wrapped("text", x.character(r, false))
		}
		if b.WriteString(out); strings.Contains(out, `\`) && isLetter(rune(out[len(out)-1])) && at(i+1) != ' ' {
			b.WriteByte(' ')
		}
		if breakable && (out == `\ ` || r == '|' && !spaced(i) || len(out) > unbroken && isLetter(r)) {
			b.WriteString(`\allowbreak `)
		}
	}
	return b.String()
}

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' }

// glyphs defines the characters that are drawn. Their outlines are PDF operators, since TikZ would take seconds over a paragraph.
func (x *texter) glyphs() string {
	var b strings.Builder
	point := func(p geom.Point) string { return geom.Format(p.X, 3) + " " + geom.Format(-p.Y, 3) + " " }
	for _, r := range slices.Sorted(maps.Keys(x.drawn)) {
		face, _ := font.Roman.For(r)
		fmt.Fprintf(&b, `\flcoutline{%04X}{%.3f}{`, r, face.Advance(r))
		for _, contour := range face.Contours(r) {
			for i, c := range contour {
				if i == 0 {
					b.WriteString("\n" + point(c[0]) + "m ")
				}
				if c.Straight() {
					b.WriteString(point(c[3]) + "l ")
				} else {
					b.WriteString(point(c[1]) + point(c[2]) + point(c[3]) + "c ")
				}
			}
			b.WriteString("h")
		}
		b.WriteString("}%\n")
	}
	return b.String()
}
