package show

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// Epsilon is the empty string.
func Epsilon() sheet.Text { return sheet.Math("ε") }

// Terminal sets a letter in italics and a word as a keyword. The empty name is ε.
func Terminal(name string) sheet.Text {
	if name == "" {
		return Epsilon()
	}
	if utf8.RuneCountInString(name) > 1 && strings.ContainsFunc(name, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }) {
		return sheet.Math(name).With(sheet.Bold)
	}
	return sheet.Math(name)
}

// Operand is Terminal inside an expression or a set, where a sign such as ( needs its quotes.
func Operand(name string) sheet.Text {
	if r, _ := utf8.DecodeRuneInString(name); name != "" && !unicode.IsLetter(r) && !unicode.IsDigit(r) && strings.ContainsAny(name, "|*+?^()[]{}&~,/") {
		return sheet.Math("‘" + name + "’")
	}
	return Terminal(name)
}

var subscripted = regexp.MustCompile(`^(\pL{1,2}|[0-9]+)(?:_?([0-9]+)|_([\pL0-9]+))('*)$`)

// Name sets the name of an object, a state or a nonterminal: A1 gets a subscript, and A' a prime.
func Name(name string) sheet.Text {
	m := subscripted.FindStringSubmatch(name)
	if m != nil && (strings.Contains(name, "_") || unicode.IsLetter([]rune(name)[0])) {
		return Sub(sheet.Math(m[1]+strings.Repeat("′", len(m[4]))), sheet.Math(m[2]+m[3]))
	}
	return sheet.Math(strings.ReplaceAll(name, "'", "′"))
}

// Nonterminal is Name, with angle brackets round a word.
func Nonterminal(name string) sheet.Text {
	if stem, _, _ := strings.Cut(strings.TrimRight(name, "0123456789'"), "_"); utf8.RuneCountInString(stem) > 2 || notation.Nonterminal(name) != name {
		return sheet.Plain("⟨" + name + "⟩")
	}
	return Name(name)
}

// Sub returns base with a subscript on its last span.
func Sub(base, sub sheet.Text) sheet.Text {
	out := slices.Clone(base)
	if last := &out[len(out)-1]; last.Sub == nil {
		last.Sub = sub
	} else {
		last.Sub = slices.Concat(last.Sub, sheet.Math(","), sub)
	}
	return out
}

// Sup returns base with a superscript on its last span.
func Sup(base, sup sheet.Text) sheet.Text {
	out := slices.Clone(base)
	out[len(out)-1].Sup = sup
	return out
}

// Language sets L(name).
func Language(name string) sheet.Text { return T("$L({})$", Name(name)) }

// Word sets a string. If it has a run of more than three equal terminals, every run becomes a power.
func Word(w automata.Word) sheet.Text {
	const longest = 400
	if len(w) == 0 {
		return Epsilon()
	}
	powers := false
	for i := 3; i < len(w) && !powers; i++ {
		powers = w[i] == w[i-1] && w[i] == w[i-2] && w[i] == w[i-3]
	}
	var parts []sheet.Text
	for len(w) > 0 && len(parts) < longest {
		run := 1
		for run < len(w) && w[run] == w[0] {
			run++
		}
		if powers && run > 1 && !unicode.IsDigit([]rune(w[0])[0]) {
			parts, w = append(parts, Sup(Terminal(w[0]), sheet.Math(strconv.Itoa(run)))), w[run:]
		} else {
			parts, w = append(parts, Terminal(w[0])), w[1:]
		}
	}
	if len(w) > 0 {
		parts = append(parts, T("… ({} more symbols)", Int(len(w))))
	}
	return Spaced(parts)
}

// Words sets a set of strings.
func Words(words []automata.Word) sheet.Text { return Set(Each(words, Word)) }

var printedSigns = strings.NewReplacer("~", "¬", "&", "∩")

// Expr sets an expression over terminals.
func Expr(e *regex.Expr) sheet.Text { return ExprWith(e, Operand) }

// ExprWith sets an expression. It calls symbol for each leaf, from left to right.
func ExprWith(e *regex.Expr, symbol func(string) sheet.Text) sheet.Text {
	var out sheet.Text
	e.Tokens(func(kind regex.TokenKind, text string) {
		switch kind {
		case regex.SymbolToken:
			out = append(out, symbol(text)...)
		case regex.ExponentToken:
			out[len(out)-1].Sup = sheet.Math(text)
		case regex.SignToken:
			out = append(out, sheet.Math(printedSigns.Replace(text))...)
		}
	})
	return out
}

// Position sets a marked letter, or the end marker that follows the last.
func Position(letters []string, p int) sheet.Text {
	if p == len(letters) {
		return sheet.Math("⊣")
	}
	return Sub(Operand(letters[p]), sheet.Math(strconv.Itoa(p+1)))
}

// Marked sets an expression with its letters numbered, and perhaps the end marker.
func Marked(e *regex.Expr, ended bool) sheet.Text {
	var letters []string
	text := ExprWith(e, func(letter string) sheet.Text {
		letters = append(letters, letter)
		return Position(letters, len(letters)-1)
	})
	switch {
	case !ended:
		return text
	case e.Op == regex.Union:
		return T("$({}) ⊣$", text)
	}
	return T("${} ⊣$", text)
}
