// Package notation reads what the notations share: symbols, expressions, rules,
// the lines of a state graph, and strings. The public packages turn its plain
// syntax trees into their own types.
package notation

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/scan"
)

// The values of "syntax". The empty one is the course's own.
const (
	POSIX = "posix"
	JFLAP = "jflap"
	BNF   = "bnf"
	EBNF  = "ebnf"
)

// Symbol is a terminal, a nonterminal or, with no name, ε.
type Symbol struct {
	Name        string
	Nonterminal bool
	Quoted      bool
	Pos, End    int
}

// Lexicon splits runs of characters into symbols, by longest match against the
// nonterminals and the alphabet.
type Lexicon struct {
	Alphabet []string
	// AnyCase lets an unknown upper-case letter be a symbol, as on a stack.
	AnyCase bool

	observer     scan.Observer
	root         trie
	terminals    map[string]int
	nonterminals []string
	warned       map[string]bool
}

type trie struct {
	next   map[rune]*trie
	symbol Symbol
}

func (t *trie) add(spelling string, s Symbol) {
	for _, r := range spelling {
		if t.next == nil {
			t.next = map[rune]*trie{}
		}
		if t.next[r] == nil {
			t.next[r] = &trie{}
		}
		t = t.next[r]
	}
	t.symbol = s
}

// NewLexicon returns a lexicon that reports to the context's observer.
func NewLexicon(ctx context.Context, alphabet, nonterminals []string) *Lexicon {
	l := &Lexicon{Alphabet: alphabet, observer: scan.ObserverOf(ctx), terminals: Index(alphabet), nonterminals: nonterminals, warned: map[string]bool{}}
	for _, t := range alphabet {
		l.root.add(t, Symbol{Name: t})
	}
	for _, n := range nonterminals {
		s := Symbol{Name: n, Nonterminal: true}
		for _, spelling := range []string{n, Key(n), indexed.ReplaceAllString(n, "${1}_$2")} {
			l.root.add("<"+spelling+">", s)
			// <a> and the terminal a are two symbols, and so are <a b> and the string a b.
			if !l.Has(spelling) && !strings.Contains(n, " ") || bareNonterminal.MatchString(n) {
				l.root.add(spelling, s)
			}
		}
	}
	return l
}

// Has reports whether a terminal is in the alphabet.
func (l *Lexicon) Has(terminal string) bool {
	_, ok := l.terminals[terminal]
	return ok
}

// match returns the longest known symbol that comes next; it is empty if there is none.
func (l *Lexicon) match(s scan.Scanner) Symbol {
	best := Symbol{Pos: s.Pos, End: s.Pos}
	for t, i := l.root.next[s.Peek()], s.Pos+1; t != nil; t, i = t.next[s.At(i)], i+1 {
		if t.symbol.Name != "" && (best.End != i-1 || !l.quotedAt(s, i-1)) {
			best.Name, best.Nonterminal, best.End = t.symbol.Name, t.symbol.Nonterminal, i
		}
	}
	return best
}

// quotedAt reports whether a quoted terminal starts at pos: in '('E')' the quote is no prime of E.
func (l *Lexicon) quotedAt(s scan.Scanner, pos int) bool {
	s.Pos = pos
	name, ok := s.Quoted()
	return ok && l.Has(name) && !scan.IsWord([]rune(name)[0])
}

// Long reports whether a known symbol of several characters comes next. It then
// wins over an operator that it starts with.
func (l *Lexicon) Long(s scan.Scanner) bool { return l.match(s).End > s.Pos+1 }

// Next reads the symbol that comes next, taking any character as a terminal.
// The caller looks for its operators first.
func (l *Lexicon) Next(s *scan.Scanner) (Symbol, error) {
	sym, err := l.Silent(s)
	if err == nil && sym.Name != "" && !sym.Nonterminal {
		l.observer.Terminal(sym.Name, s.Offset(sym.Pos))
	}
	return sym, err
}

// Silent is Next for symbols that are not part of the alphabet, such as outputs.
func (l *Lexicon) Silent(s *scan.Scanner) (Symbol, error) {
	start := s.Pos
	if s.Done() {
		return Symbol{}, s.Errorf(start, "a symbol is missing").Mend("write ε for the empty string")
	}
	sym := l.match(*s)
	if l.epsilon(s, sym) {
		return Symbol{Pos: start, End: s.Pos}, nil
	}
	if name, ok := s.Quoted(); ok {
		if n := l.match(s.Slice(start+1, s.Pos-1)); n.Nonterminal && n.Name == name {
			return sym, s.Errorf(start, "%s is a nonterminal, and cannot be a terminal too", name).Mend("rename the nonterminal")
		}
		return Symbol{Name: name, Quoted: true, Pos: start, End: s.Pos}, nil
	}
	if sym.Name != "" {
		s.Pos = sym.End
		return sym, l.checkIndex(*s, sym)
	}
	if err := l.checkUnknown(*s); err != nil {
		return sym, err
	}
	l.warnFragmented(*s)
	s.Pos++
	return Symbol{Name: string(s.At(start)), Pos: start, End: s.Pos}, nil
}

// epsilon passes the empty string, in any of its spellings.
func (l *Lexicon) epsilon(s *scan.Scanner, known Symbol) bool {
	if known.End <= s.Pos+1 && s.Accept("ε", "λ") {
		return true
	}
	if s.Peek() != 'e' || scan.IsWord(s.At(s.Pos-1)) {
		return false
	}
	ahead := *s
	if word := ahead.While(scan.IsWord); (word == "eps" || word == "epsilon") && known.End < ahead.Pos {
		*s = ahead
		return true
	}
	return false
}

// checkIndex catches S2 and S_2 where only S and S1 have rules.
func (l *Lexicon) checkIndex(s scan.Scanner, sym Symbol) error {
	next := s.Peek()
	if !sym.Nonterminal || s.At(s.Pos-1) == '>' || l.Has(string(next)) {
		return nil
	}
	if next == '_' {
		return l.undefined(s, sym.Pos, sym.Name+s.While(scan.IsWord))
	}
	if scan.IsDigit(next) && l.root.numbered(sym.Name) {
		l.warn(sym.Name+string(next), func() *scan.Error {
			return s.Errorf(sym.Pos, "%s%c has no rule, so it is read as %[1]s and then the terminal %[2]c", sym.Name, next).Mend("add its rule, or put a space between the two")
		})
	}
	return nil
}

// numbered reports whether some symbol is spelt as stem and then a digit.
func (t *trie) numbered(stem string) bool {
	for _, r := range stem {
		if t = t.next[r]; t == nil {
			return false
		}
	}
	return slices.ContainsFunc([]rune("0123456789"), func(r rune) bool { return t.next[r] != nil })
}

// checkUnknown refuses the characters that are seldom meant as a new terminal.
func (l *Lexicon) checkUnknown(s scan.Scanner) error {
	start, r := s.Pos, s.Peek()
	switch {
	case r == '<' && len(l.nonterminals) > 0 && unicode.IsLetter(s.At(start+1)):
		s.Pos++
		if name := s.While(isNamePart); s.Peek() == '>' && len(name) > 1 && !strings.Contains(name, " ") {
			return l.undefined(s, start, name)
		}
	case r == '\'' || r == '"':
		return s.Errorf(start, "this quote is not closed").Mend("a quoted terminal has no space inside: 'while'")
	case r == '⊣' || r == '→' || r == '∅' || r == 'Σ':
		return s.Errorf(start, "%c cannot stand here", r).Mend("write '%c' if it is a terminal", r)
	case !unicode.IsPrint(r) || r == unicode.ReplacementChar:
		return s.Errorf(start, "the character U+%04X cannot be a terminal", r).Mend("delete it and type the symbol again")
	case unicode.IsUpper(r) && !l.AnyCase && len(l.nonterminals) > 0:
		s.Pos++
		return l.undefined(s, start, string(r)+s.While(func(r rune) bool { return r == '_' || scan.IsDigit(r) }))
	case unicode.IsUpper(r) && !l.AnyCase:
		return s.Errorf(start, "the upper-case letter %c is not in the alphabet", r).Mend("write '%c' or list it in alphabet if it is a terminal", r)
	}
	return nil
}

func (l *Lexicon) undefined(s scan.Scanner, pos int, name string) error {
	hint := fmt.Sprintf("define %s, or write '%[1]s' if it is a terminal", name)
	if near := scan.Suggest(name, l.nonterminals); len(name) > 2 && strings.HasSuffix(near, "?") {
		hint = near
	}
	return s.Errorf(pos, "the nonterminal %s is used but not defined", name).Mend("%s", hint)
}

// wordEdges are the operators that a word may touch and still stand alone.
const wordEdges = "()[]{}|/*+?"

// keywords are the words that would otherwise pass as a short or a usual string.
var keywords = strings.Fields("add do fi id if in od of op or to")

// warnFragmented notices a word such as "then" about to be read letter by letter.
// Runs of a to d or of x to z are how exams write strings, and pass.
func (l *Lexicon) warnFragmented(s scan.Scanner) {
	start := s.Pos
	if scan.IsWord(s.At(start - 1)) {
		return
	}
	word := s.While(unicode.IsLower)
	apart := func(r rune) bool { return r <= ' ' || strings.ContainsRune(wordEdges, r) }
	// In (ef)* two letters are a string; in (if | do) and [else], a word.
	alone := apart(s.At(start-1)) && apart(s.Peek()) && (len(word) > 2 || s.At(start-1) <= ' ' && s.Peek() <= ' ' || slices.Contains(keywords, word))
	usual := strings.Trim(word, string(s.At(start))) == "" || strings.Trim(word, "abcd") == "" || strings.Trim(word, "xyz") == ""
	if !alone || usual && !slices.Contains(keywords, word) {
		return
	}
	l.warn(word, func() *scan.Error {
		return s.Errorf(start, "%s is read as %d terminals, one for each letter", word, s.Pos-start).Mend("if it is one terminal, write '%s' or list it in alphabet", word)
	})
}

// maxWarnings keeps a long text from burying its first warnings.
const maxWarnings = 20

func (l *Lexicon) warn(about string, warning func() *scan.Error) {
	if !l.warned[about] && len(l.warned) < maxWarnings {
		l.warned[about] = true
		l.observer.Warn(warning())
	}
}

// Symbols reads all of s as symbols, with no operators, and leaves out each ε.
func (l *Lexicon) Symbols(s scan.Scanner) ([]Symbol, error) {
	var out []Symbol
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		sym, err := l.Next(&s)
		if err != nil {
			return nil, err
		}
		if sym.Name != "" {
			out = append(out, sym)
		}
	}
	return out, nil
}

func isNamePart(r rune) bool { return scan.IsWord(r) || r == '-' || r == '\'' || r == ' ' }
