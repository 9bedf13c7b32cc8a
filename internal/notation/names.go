package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// operators are the characters that some notation reads as other than a terminal.
const operators = `|∪*+?^()[]{}&∩~¬·∅Σελ⊣→'"<>/,\`

// Terminal returns a terminal as every notation reads it back, whatever the alphabet.
func Terminal(name string) string {
	r, size := utf8.DecodeRuneInString(name)
	if size == len(name) && !strings.ContainsRune(operators, r) && !unicode.IsUpper(r) && r != '_' && unicode.IsPrint(r) && r != unicode.ReplacementChar {
		return name
	}
	return quoted(name)
}

func quoted(name string) string {
	if strings.Contains(name, "'") && !strings.Contains(name[1:], `"`) {
		return `"` + name + `"`
	}
	return "'" + name + "'"
}

var bareNonterminal = regexp.MustCompile(`^\p{Lu}[\p{L}0-9_]*'*$`)

// Nonterminal returns a nonterminal as a grammar reads it back.
func Nonterminal(name string) string {
	if bareNonterminal.MatchString(name) {
		return name
	}
	return "<" + name + ">"
}

// Word returns a string of terminals as ParseWord reads it back.
func Word(word []string) string {
	if len(word) == 0 {
		return "ε"
	}
	parts := make([]string, len(word))
	for i, t := range word {
		parts[i] = Terminal(t)
	}
	return strings.Join(parts, " ")
}

var indexed = regexp.MustCompile(`(\p{L})_?([0-9]+'*)$`)

// Key returns the spelling that S1, S_1 and S₁ share.
func Key(name string) string {
	if !strings.Contains(name, "_") {
		return name
	}
	return indexed.ReplaceAllString(name, "$1$2")
}

// Fresh returns base if it is free, and else the first free one of base1, base2, ...
// It gives taken each candidate's Key.
func Fresh(base string, taken func(key string) bool) string {
	name, stem := base, strings.TrimRight(base, "0123456789_'")
	for i := 1; taken(Key(name)); i++ {
		name = stem + strconv.Itoa(i)
	}
	return name
}

// FreshAmong is Fresh for a short list of names.
func FreshAmong(base string, names []string) string {
	return Fresh(base, func(key string) bool {
		return slices.ContainsFunc(names, func(n string) bool { return Key(n) == key })
	})
}

// Merge returns the symbols of a, then those of b that are new.
func Merge(a, b []string) []string {
	seen := Index(a)
	out := slices.Clip(a)
	for _, s := range b {
		if _, ok := seen[s]; !ok {
			seen[s] = len(out)
			out = append(out, s)
		}
	}
	return out
}

// Index maps each name to its position.
func Index(names []string) map[string]int {
	index := make(map[string]int, len(names))
	for i, s := range names {
		index[s] = i
	}
	return index
}

// Alphabet returns the declared terminals in their order, then the other used ones, sorted.
func Alphabet(declared, used []string) []string {
	return Merge(declared, slices.Sorted(slices.Values(used)))
}
