package sheet

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Markup closes within this many bytes, so that unclosed marks cost linear time.
const longestMarkup = 2000

var (
	// A subscript in prose is short, so that snake_case and exam_2016 stay as they are.
	subscripted = regexp.MustCompile(`^(?:([\pL\pN]+'*)_(\{[^{}]+\})|(\pL{1,2}'*)_(\d{1,2})|(\pL'*|\d+)_(\pL)|(\d+)_(\p{Lu}[\p{Lu}\d]*))`)
	exponent    = regexp.MustCompile(`^\^(\{[^{}]+\}|\([^()]+\)|\d+(?:\.\.\d+)?|\pL|[*+∗])`)
	powerBase   = regexp.MustCompile(`^(?:\pL{1,3}|\d+|[)\]}])\^`)
)

// inline reads the markup inside one paragraph.
func inline(s string) Text {
	var out Text
	var prose strings.Builder
	flush := func() {
		if prose.Len() > 0 {
			out = append(out, Span{Text: prose.String()})
			prose.Reset()
		}
	}
	before := ' '
	for s != "" {
		near := s[:min(len(s), longestMarkup)]
		if len(s) > 1 && s[0] == '\\' && strings.ContainsRune("*_^$`", rune(s[1])) {
			prose.WriteByte(s[1])
			before, s = '\\', s[2:]
		} else if t, n := markup(near, before); n > 0 {
			flush()
			out = append(out, t...)
			before, s = ')', s[n:]
		} else {
			r, n := utf8.DecodeRuneInString(s)
			prose.WriteRune(r)
			before, s = r, s[n:]
		}
	}
	flush()
	return out
}

// markup reads the markup that s starts with, and returns its length, or 0.
func markup(s string, before rune) (Text, int) {
	switch s[0] {
	case '`':
		mark := s[:len(s)-len(strings.TrimLeft(s, "`"))]
		if code, _, ok := strings.Cut(s[len(mark):], mark); ok && before != '`' {
			return Text{{Text: strings.TrimSpace(code), Style: Mono}}, len(code) + 2*len(mark)
		}
	case '$':
		for _, mark := range []string{"$$", "$"} {
			if body, ok := between(s, mark); ok {
				return texMaths(body), len(body) + 2*len(mark)
			}
		}
	case '*', '_':
		if !unicode.IsSpace(before) && !strings.ContainsRune(`(["'“‘—`, before) {
			break
		}
		for i, style := range []Style{Bold | Italic, Bold, Italic} {
			mark := strings.Repeat(s[:1], 3-i)
			if body, ok := between(s, mark); ok && opensEmphasis(body) {
				return inline(body).With(style), len(body) + 2*len(mark)
			}
		}
	default:
		if inWord(before) && !strings.ContainsRune(")]}", rune(s[0])) {
			break
		}
		return scripted(s)
	}
	return nil, 0
}

func inWord(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func opensEmphasis(body string) bool {
	r, _ := utf8.DecodeRuneInString(body)
	return unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune("$`(“", r)
}

// between returns what stands between a mark that hugs it and the mark that closes it.
func between(s, mark string) (string, bool) {
	s, ok := strings.CutPrefix(s, mark)
	if !ok || s == "" || s[0] == ' ' || s[0] == mark[0] {
		return "", false
	}
	for i := 1; i < len(s); i++ {
		if !strings.HasPrefix(s[i:], mark) || s[i-1] == '\\' {
			continue
		}
		after, _ := utf8.DecodeRuneInString(s[i+len(mark):])
		if mark[0] == '$' {
			return s[:i], s[i-1] != ' ' && !unicode.IsDigit(after)
		}
		if s[i-1] != ' ' && s[i-1] != mark[0] && after != rune(mark[0]) && !inWord(after) {
			return s[:i], true
		}
	}
	return "", false
}

// scripted reads a symbol with a subscript, an exponent or both.
func scripted(s string) (Text, int) {
	span, n := Span{Style: Maths}, 0
	if m := subscripted.FindStringSubmatch(s); m != nil {
		sub := m[2] + m[4] + m[6] + m[8]
		after, _ := utf8.DecodeRuneInString(s[len(m[0]):])
		if inWord(after) && m[2] == "" {
			return nil, 0
		}
		span.Text, span.Sub, n = m[1]+m[3]+m[5]+m[7], texMaths(sub), len(m[0])
	} else if base := powerBase.FindString(s); base != "" {
		n = len(base) - 1
		span.Text = base[:n]
	} else {
		return nil, 0
	}
	if m := exponent.FindStringSubmatch(s[n:]); m != nil {
		span.Sup, n = texMaths(strings.TrimSuffix(strings.TrimPrefix(m[1], "("), ")")), n+len(m[0])
	} else if span.Sub == nil {
		return nil, 0
	}
	return Text{span}, n
}
