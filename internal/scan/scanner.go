// Package scan is the cursor that every notation is read with. It shows a text
// with pasted typography made plain, and reports mistakes at their place in
// the text as it was typed.
package scan

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

type source struct {
	text    string
	runes   []rune
	offsets []int32 // of each rune in text, then of the end
}

// Scanner is a cursor over the characters from Pos up to End. It is a small
// value: copy it to look ahead.
type Scanner struct {
	src      *source
	Pos, End int
}

// EOF is what the scanner sees past its end.
const EOF = rune(-1)

// New returns a scanner over all of text.
func New(text string) Scanner {
	src := &source{text, make([]rune, 0, len(text)), make([]int32, 0, len(text)+1)}
	for i := 0; i < len(text); {
		if c := text[i]; c >= ' ' && c < utf8.RuneSelf {
			src.runes, src.offsets = append(src.runes, rune(c)), append(src.offsets, int32(i))
			i++
			continue
		}
		s, size := plain(text[i:])
		for _, r := range s {
			src.runes, src.offsets = append(src.runes, r), append(src.offsets, int32(i))
		}
		i += size
	}
	src.offsets = append(src.offsets, int32(len(text)))
	return Scanner{src, 0, len(src.runes)}
}

// Runes returns what is left. The caller must not change it.
func (s Scanner) Runes() []rune { return s.src.runes[s.Pos:s.End] }

// String returns what is left.
func (s Scanner) String() string { return string(s.Runes()) }

// Slice returns a scanner over another range of the same text.
func (s Scanner) Slice(pos, end int) Scanner { return Scanner{s.src, pos, end} }

// At returns the character at a position, or EOF.
func (s Scanner) At(pos int) rune {
	if pos < 0 || pos >= s.End {
		return EOF
	}
	return s.src.runes[pos]
}

// Peek returns the next character, or EOF.
func (s Scanner) Peek() rune { return s.At(s.Pos) }

// Done reports whether nothing is left.
func (s Scanner) Done() bool { return s.Pos >= s.End }

// Offset returns the byte offset of a position in the text as typed.
func (s Scanner) Offset(pos int) int { return int(s.src.offsets[min(pos, len(s.src.runes))]) }

// Pasted reports whether the character at pos stands for a typographic one.
func (s Scanner) Pasted(pos int) bool {
	r, _ := utf8.DecodeRuneInString(s.src.text[s.Offset(pos):])
	return r != s.At(pos)
}

// HasPrefix reports whether p comes next.
func (s Scanner) HasPrefix(p string) bool {
	for _, r := range p {
		if s.Peek() != r {
			return false
		}
		s.Pos++
	}
	return true
}

// Accept passes the first of the choices that comes next, if any does.
func (s *Scanner) Accept(choices ...string) bool {
	for _, p := range choices {
		if s.HasPrefix(p) {
			s.Pos += utf8.RuneCountInString(p)
			return true
		}
	}
	return false
}

// AcceptWord passes one of the words, in any letter case, if it comes next as a whole word.
func (s *Scanner) AcceptWord(words ...string) bool {
	ahead := *s
	next := ahead.While(IsWord)
	for _, w := range words {
		if strings.EqualFold(next, w) {
			*s = ahead
			return true
		}
	}
	return false
}

// Arrows are the spellings of the one arrow.
var Arrows = []string{"->", "→", "::="}

// While passes and returns the characters for which ok holds.
func (s *Scanner) While(ok func(rune) bool) string {
	start := s.Pos
	for !s.Done() && ok(s.Peek()) {
		s.Pos++
	}
	return s.Slice(start, s.Pos).String()
}

// SkipSpace passes spaces and line ends, and reports whether there were any.
func (s *Scanner) SkipSpace() bool {
	start := s.Pos
	for s.Peek() == ' ' || s.Peek() == '\n' {
		s.Pos++
	}
	return s.Pos > start
}

// Trim returns s without the spaces at either end.
func (s Scanner) Trim() Scanner {
	s.SkipSpace()
	for s.End > s.Pos && (s.At(s.End-1) == ' ' || s.At(s.End-1) == '\n') {
		s.End--
	}
	return s
}

// maxQuoted bounds the look for a closing quote, which keeps scanning linear.
const maxQuoted = 200

// Quoted passes a quoted symbol and returns what is inside. A symbol holds no
// space, which tells it from the primes of S' and T'.
func (s *Scanner) Quoted() (string, bool) {
	quote := s.Peek()
	if quote != '\'' && quote != '"' {
		return "", false
	}
	for i := s.Pos + 1; i < s.Pos+maxQuoted && s.At(i) > ' '; i++ {
		if s.At(i) == quote && i > s.Pos+1 {
			inside := s.Slice(s.Pos+1, i).String()
			s.Pos = i + 1
			return inside, true
		}
	}
	return "", false
}

// Cut splits s round the first separator that is not inside a quoted symbol.
func (s Scanner) Cut(separators ...string) (before, after Scanner, found bool) {
	for at := s; !at.Done(); {
		start := at.Pos
		if at.Accept(separators...) {
			return s.Slice(s.Pos, start), at, true
		}
		if IsWord(at.At(start-1)) && start > s.Pos && !at.opensQuote() {
			at.Pos++
		} else if _, ok := at.Quoted(); !ok {
			at.Pos++
		}
	}
	return s, s.Slice(s.End, s.End), false
}

// opensQuote tells the quote of a',' from the prime of S'->S'.
func (s Scanner) opensQuote() bool {
	inside, ok := s.Quoted()
	return ok && len(inside) <= 2
}

// Split returns the trimmed parts of s between separators outside quotes.
func (s Scanner) Split(separators ...string) []Scanner {
	var parts []Scanner
	for more := true; more; {
		var part Scanner
		part, s, more = s.Cut(separators...)
		parts = append(parts, part.Trim())
	}
	return parts
}

// Lines returns the lines that are not blank, trimmed and without their // comments.
func (s Scanner) Lines() []Scanner {
	var lines []Scanner
	for _, line := range s.Split("\n") {
		if line, _, _ = line.Cut("//"); !line.Trim().Done() {
			lines = append(lines, line.Trim())
		}
	}
	return lines
}

// Errorf returns a mistake at a position.
func (s Scanner) Errorf(pos int, format string, args ...any) *Error {
	offset := s.Offset(pos)
	before := s.src.text[:offset]
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	return &Error{Offset: offset, Line: strings.Count(before, "\n") + 1, Column: column, Message: fmt.Sprintf(format, args...)}
}

// Excerpt returns the start of what is left, short enough to quote in a message.
func (s Scanner) Excerpt() string {
	const most = 24
	if s.End-s.Pos <= most {
		return s.String()
	}
	return s.Slice(s.Pos, s.Pos+most).String() + "…"
}
