package jflap

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// label is a field that a person typed: what an arc reads, pops or pushes, or a side of a rule.
type label struct {
	*element
	text  string
	where string // "the arc from q0 to q1"
}

// label returns a field of an element, without its spaces.
func (r *reader) label(owner *element, field, where string) (label, error) {
	l := label{element: owner, where: where}
	if e := owner.child(field); e != nil {
		l.element = e
	}
	typed := owner.child(field).text()
	if l.text = strings.Join(strings.Fields(typed), ""); l.text != typed {
		r.slip(l.element, "delete it", "%s has a stray space in %.40q, which JFLAP takes for a symbol; it was ignored", where, typed)
	}
	for _, c := range l.text {
		if !unicode.IsPrint(c) || c == unicode.ReplacementChar {
			return l, l.mistake(fmt.Sprintf("%s has the character U+%04X, which cannot be a symbol", where, c)).Mend("delete it and type the symbol again")
		}
	}
	return l, nil
}

var emptyStrings = []string{"λ", "ε", "ϵ", "Λ", "eps", "epsilon", "lambda"}

// spelt returns a text, or "" if it is a name of the empty string.
func (r *reader) spelt(l label, text string) string {
	if r.has(text) || !slices.Contains(emptyStrings, text) {
		return text
	}
	r.slip(l.element, "in JFLAP, leave the field empty", "%s has a typed %s, which JFLAP takes for a symbol; it was read as the empty string", l.where, text)
	return ""
}

// choices splits a label at the first of some signs that is not a terminal and stands between two texts.
func (r *reader) choices(l label, signs []string, hint string) []string {
	for _, sign := range signs {
		parts := strings.Split(l.text, sign)
		isPart := func(terminal string) bool { return strings.Contains(terminal, sign) }
		if len(parts) > 1 && !slices.Contains(parts, "") && !slices.ContainsFunc(r.alphabet, isPart) {
			r.slip(l.element, hint, "%s has %.40q, which JFLAP takes for one string; it was read as a choice", l.where, l.text)
			return parts
		}
	}
	return []string{l.text}
}

// split cuts a text into the longest terminals of the alphabet, and else into characters.
func (r *reader) split(text string) (symbols []string) {
	for text != "" {
		_, size := utf8.DecodeRuneInString(text)
		for _, terminal := range r.alphabet {
			if len(terminal) > size && strings.HasPrefix(text, terminal) {
				size = len(terminal)
			}
		}
		symbols, text = append(symbols, text[:size]), text[size:]
	}
	return symbols
}

var characterRange = regexp.MustCompile(`^\[(.)-(.)\]$`)

// reads returns the strings that an arc can read.
func (r *reader) reads(l label) (words [][]string, err error) {
	for _, text := range r.choices(l, []string{",", "|", "+"}, "in JFLAP, draw one arc for each symbol") {
		m := characterRange.FindStringSubmatch(text)
		if m == nil {
			words = append(words, r.split(r.spelt(l, text)))
			continue
		}
		low, high := []rune(m[1])[0], []rune(m[2])[0]
		if high < low || high-low > 255 {
			return nil, l.mistake(fmt.Sprintf("%s has the range %s, which is empty or too wide", l.where, text)).Mend("write a range such as [0-9] or [a-z]")
		}
		for c := low; c <= high; c++ {
			if unicode.IsPrint(c) {
				words = append(words, []string{string(c)})
			}
		}
	}
	for _, word := range words {
		if err := r.items.Add(itemCost * (1 + len(word))); err != nil {
			return nil, err
		}
		for _, terminal := range word {
			r.use(l.element, terminal)
		}
	}
	return words, nil
}

// itemCost is what one symbol of a label counts for against the limit on items, as it may take a move and a named state.
const itemCost = 32
