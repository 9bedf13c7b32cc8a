package sheet

import "strings"

// Text is a line of prose and maths. A line feed in it forces a break.
type Text []Span

// Style is a set of flags that say how a span is set.
type Style uint16

// The styles of a span.
const (
	Maths    Style = 1 << iota // letters italic, digits and signs upright, spaces kept
	Italic                     // emphasis in prose
	Bold                       // with Maths, an upright keyword such as a terminal "while"
	Mono                       // what a user would type
	Overline                   // a complement
	Circled                    // a final state in an item
	Alert                      // a conflict or a mistake, in colour
	Arrow                      // an arrow that bears Over as its label, as in a path of an automaton
)

// Span is a run of characters in one style. With Over or Under it is instead a
// stacked fraction, as a translation is written, or an [Arrow]; Text is then ignored.
type Span struct {
	Text        string
	Style       Style
	Sub, Sup    Text
	Over, Under Text
}

// Plain returns s as prose.
func Plain(s string) Text { return Text{{Text: s}} }

// Math returns s as maths.
func Math(s string) Text { return Text{{Text: s, Style: Maths}} }

// Join concatenates texts with sep between them.
func Join(texts []Text, sep Text) Text {
	var out Text
	for i, t := range texts {
		if i > 0 {
			out = append(out, sep...)
		}
		out = append(out, t...)
	}
	return out
}

// With returns a copy of t with a style added to every span.
func (t Text) With(style Style) Text {
	if t == nil {
		return nil
	}
	out := make(Text, len(t))
	for i, s := range t {
		out[i] = Span{s.Text, s.Style | style, s.Sub.With(style &^ decorations), s.Sup.With(style &^ decorations), s.Over.With(style), s.Under.With(style)}
	}
	return out
}

// decorations are drawn round a span with its scripts, not round each script again.
const decorations = Overline | Circled

// String returns t as a terminal shows it: a₁, 0_S, a³, (a|b)*, a/b, –a→.
func (t Text) String() string {
	var b strings.Builder
	for _, s := range t {
		if s.Style&Arrow != 0 {
			b.WriteString("–" + s.Over.String() + "→")
		} else if s.Over != nil || s.Under != nil {
			b.WriteString(s.Over.String() + "/" + s.Under.String())
		} else {
			if s.Style&Overline != 0 {
				b.WriteString("¬")
			}
			b.WriteString(s.Text)
		}
		b.WriteString(script(s.Sub.String(), "_", "₀₁₂₃₄₅₆₇₈₉"))
		if sup := s.Sup.String(); sup == "*" || sup == "∗" || sup == "+" {
			b.WriteString(strings.Replace(sup, "∗", "*", 1))
		} else {
			b.WriteString(script(sup, "^", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
		}
	}
	return b.String()
}

// script writes a number with small digits and anything else after a mark.
func script(s, mark, small string) string {
	switch {
	case s == "":
		return ""
	case strings.Trim(s, "0123456789") == "":
		digits := []rune(small)
		return strings.Map(func(r rune) rune { return digits[r-'0'] }, s)
	case strings.ContainsAny(s, " +-−*·") || mark == "^" && len([]rune(s)) > 1 && !strings.Contains(s, ".."):
		return mark + "(" + s + ")"
	}
	return mark + s
}
