package markdown

import (
	"regexp"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/font"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

var (
	// What any common dialect reads as markup: $ is maths, ^ and ~ are scripts, :// and www. start links.
	escaper = strings.NewReplacer(`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", "&lt;", ">", "&gt;", "&", "&amp;",
		"|", `\|`, "#", `\#`, "$", `\$`, "~", `\~`, "^", `\^`, "://", `\://`, "www.", `www\.`, "\n", "<br>")
	opensBlock = regexp.MustCompile(`^(\d*)([-+=]|\b[.)](?: |$))`)
)

// text returns a text as one line that opens no block.
func text(t sheet.Text) string {
	var b strings.Builder
	spans(&b, typeset.Normal(t))
	s := strings.TrimSpace(b.String())
	if m := opensBlock.FindStringSubmatchIndex(s); m != nil {
		return s[:m[4]] + `\` + s[m[4]:]
	}
	return s
}

func spans(b *strings.Builder, t sheet.Text) {
	within := func(open string, t sheet.Text, end string) {
		if len(t) > 0 {
			b.WriteString(open)
			spans(b, t)
			b.WriteString(end)
		}
	}
	for _, s := range t {
		if s.Style&sheet.Circled != 0 {
			s.Style &^= sheet.Circled
			within("(", sheet.Text{s}, ")")
			continue
		}
		if s.Style&sheet.Overline != 0 {
			if b.WriteString("¬"); len([]rune(s.Text)) > 1 {
				s.Text = "(" + s.Text + ")"
			}
		}
		if typeset.IsArrow(s) {
			spans(b, typeset.Unstacked(s))
		} else if typeset.IsStacked(s) {
			spans(b, s.Over)
			within("/", s.Under, "")
		} else {
			for _, p := range typeset.Pieces(s) {
				piece(b, p)
			}
		}
		within("<sub>", s.Sub, "</sub>")
		within("<sup>", s.Sup, "</sup>")
	}
}

// piece uses stars where CommonMark is sure to read them as meant, and tags elsewhere.
func piece(b *strings.Builder, p typeset.Piece) {
	s, chars := escaper.Replace(p.Text), []rune(p.Text)
	hugs := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
	switch stars := strings.Repeat("*", int(p.Face)); {
	case p.Face == font.Roman:
		b.WriteString(s)
	case p.Face == font.Mono:
		b.WriteString("<code>" + s + "</code>")
	case hugs(chars[0]) && hugs(chars[len(chars)-1]) && !strings.HasSuffix(b.String(), "*"):
		b.WriteString(stars + s + stars)
	default:
		tags := map[font.Face][2]string{font.Italic: {"<i>", "</i>"}, font.Bold: {"<b>", "</b>"}, font.BoldItalic: {"<b><i>", "</i></b>"}}[p.Face]
		b.WriteString(tags[0] + s + tags[1])
	}
}
