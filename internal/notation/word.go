package notation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// ParseWord reads a string: aab, a a b, a^6 (b c)^3 or ε. An operator character
// that is in the alphabet is a terminal here.
func ParseWord(ctx context.Context, s scan.Scanner, l *Lexicon) ([]string, error) {
	type bracket struct{ pos, length int }
	var open []bracket
	word := make([]string, 0, s.End-s.Pos)
	groups, powers, comments := !l.Has("(") && !l.Has(")"), !l.Has("^"), !l.Has("/")
	last := -1 // where the symbol or group that an exponent would repeat starts
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		start, c := s.Pos, s.Peek()
		operator := (c == '/' && comments || (c == '(' || c == ')') && groups || c == '^' && powers) && !l.Long(s)
		switch {
		case c == '"' && l.stringQuote(s):
			s.Pos++
		case operator && s.Accept("//"):
			s.While(func(r rune) bool { return r != '\n' })
		case operator && s.Accept("("):
			open, last = append(open, bracket{start, len(word)}), -1
		case operator && s.Accept(")"):
			if len(open) == 0 {
				return nil, s.Errorf(start, "this ) closes nothing").Mend("remove it, or list the brackets in alphabet")
			}
			open, last = open[:len(open)-1], open[len(open)-1].length
		case operator && s.Accept("^"):
			n, err := wordExponent(&s, last >= 0, groups)
			if err != nil {
				return nil, err
			}
			if err := limit.Check(ctx, limit.Power, last+(len(word)-last)*n); err != nil {
				return nil, err
			}
			word, last = append(word[:last], slices.Repeat(word[last:], n)...), -1
		default:
			sym, err := l.Next(&s)
			if err != nil {
				return nil, err
			}
			if last = len(word); sym.Name != "" {
				word = append(word, sym.Name)
			}
		}
	}
	if len(open) > 0 {
		return nil, s.Errorf(open[0].pos, "this ( is never closed").Mend("add ), or list the brackets in alphabet")
	}
	return slices.Clip(word), nil
}

// wordExponent reads the number after ^.
func wordExponent(s *scan.Scanner, hasBase, groups bool) (int, error) {
	at := s.Pos - 1
	if !groups && s.At(at-1) == ')' && s.At(at-2) > ' ' && !scan.IsDigit(s.At(at-2)) {
		return 0, s.Errorf(at, "the brackets are terminals here, so this could repeat a group or only the )").
			Mend("write the group out, or write ')' before the ^ to repeat the bracket")
	}
	bracketed := s.Accept("(", "{")
	n, ok := Number(s)
	if !ok || !hasBase || bracketed && !s.Accept(")", "}") {
		return 0, s.Errorf(at, "a power in a string is a symbol or a group, then ^ and a number").Mend("write a^3 or (a b)^2")
	}
	return n, nil
}

// ParseAlphabet reads terminals between spaces or commas, perhaps inside { }.
func ParseAlphabet(s scan.Scanner) ([]string, error) {
	s = s.Trim()
	if text := s.String(); strings.HasPrefix(text, "{") && strings.HasSuffix(text, "}") && strings.Contains(text, ",") && !strings.Contains(text, " , ") {
		s.Pos, s.End = s.Pos+1, s.End-1
	}
	// "a, b" and "a,b" are lists; in "a , b" the comma is a terminal.
	commas := !slices.Contains(strings.Fields(s.String()), ",")
	var alphabet []string
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		start := s.Pos
		name, quoted := s.Quoted()
		if !quoted {
			name = s.While(func(r rune) bool { return r > ' ' && (r != ',' || !commas) })
		}
		if name == "" || !quoted && slices.Contains([]string{"ε", "λ", "⊣", "∅", "Σ"}, name) {
			return nil, s.Errorf(start, "%q cannot be a terminal", s.At(start)).Mend("leave it out; write the alphabet as: a b c")
		}
		if commas {
			s.Accept(",")
		}
		alphabet = append(alphabet, name)
	}
	return Merge(nil, alphabet), nil
}

// stringQuote reports whether the " that comes next is round a string, as in "aab", and not round one terminal.
func (l *Lexicon) stringQuote(s scan.Scanner) bool {
	name, quoted := s.Quoted()
	return len(l.Alphabet) > 0 && !l.Has(`"`) && (!quoted || !l.Has(name) && !strings.Contains(name, "'"))
}
