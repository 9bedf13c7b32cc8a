package expr

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/scan"
)

// Skip passes spaces, line ends and // comments.
func Skip(s *scan.Scanner) {
	for s.SkipSpace(); s.HasPrefix("//"); s.SkipSpace() {
		s.While(func(r rune) bool { return r != '\n' })
	}
}

// Name passes a name, if one comes next: x, pv2, pv_2 or pv.2.
func Name(s *scan.Scanner) string {
	if !unicode.IsLetter(s.Peek()) {
		return ""
	}
	name := s.While(scan.IsWord)
	if s.Peek() == '.' && scan.IsDigit(s.At(s.Pos+1)) {
		s.Pos++
		name += "." + s.While(scan.IsDigit)
	}
	return name
}

// Keyword passes one of the words, in any letter case, if it is the next name.
func Keyword(s *scan.Scanner, words ...string) bool {
	ahead := *s
	Skip(&ahead)
	if !slices.Contains(words, strings.ToLower(Name(&ahead))) {
		return false
	}
	*s = ahead
	return true
}

// sign passes one of the signs, if it comes next.
func sign(s *scan.Scanner, signs ...string) bool {
	ahead := *s
	if Skip(&ahead); !ahead.Accept(signs...) {
		return false
	}
	*s = ahead
	return true
}

var reserved = []string{"if", "then", "else", "elsif", "elif", "endif", "and", "or", "not", "xor", "implies", "mod", "div", "in"}

var named = map[string]Value{
	"true": Bool(true), "false": Bool(false), "inf": infinity(1), "infinity": infinity(1),
	"ε": String(""), "eps": String(""), "epsilon": String(""),
}

// nextOperator returns the binary operator that comes next, if any, and what follows it.
func nextOperator(s scan.Scanner) (*operator, scan.Scanner) {
	if Skip(&s); s.HasPrefix("->") {
		return nil, s
	}
	after := s
	word := strings.ToLower(Name(&after))
	if word == "not" && Keyword(&after, "in") {
		return opNotIn, after
	}
	var longest *operator
	for _, op := range operators {
		for _, spelling := range op.spellings {
			if word == spelling {
				return op, after
			}
			if ahead := s; word == "" && ahead.Accept(spelling) && ahead.Pos > after.Pos {
				longest, after = op, ahead
			}
		}
	}
	return longest, after
}

// decimal reads 12 or 0.03.
func decimal(text string) (Value, bool) {
	if strings.Trim(text, "0123456789.") != "" {
		return Value{}, false
	}
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		return Value{}, false
	}
	return Rat(r), true
}

func numeral(s *scan.Scanner) string {
	text := s.While(scan.IsDigit)
	if s.Peek() == '.' && scan.IsDigit(s.At(s.Pos+1)) {
		s.Pos++
		text += "." + s.While(scan.IsDigit)
	}
	return text
}

// quoted reads a string between single or double quotes.
func quoted(s *scan.Scanner) (Value, error) {
	start, quote := s.Pos, s.Peek()
	var text strings.Builder
	for s.Pos++; s.Peek() != quote; s.Pos++ {
		switch r := s.Peek(); {
		case r == scan.EOF || r == '\n':
			return Value{}, s.Errorf(start, "this string is never closed").Mend("end it with %c on the same line", quote)
		case r == '\\' && strings.ContainsRune(`\"'nt`, s.At(s.Pos+1)):
			s.Pos++
			text.WriteByte("\\\"'\n\t"[strings.IndexRune(`\"'nt`, s.Peek())])
		default:
			text.WriteRune(r)
		}
	}
	s.Pos++
	return String(text.String()), nil
}
