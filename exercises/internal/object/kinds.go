package object

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/internal/notation"
)

// Kind is the key that an object is given under.
type Kind string

// The kinds.
const (
	RegexKind            Kind = "regex"
	AutomatonKind        Kind = "automaton"
	GrammarKind          Kind = "grammar"
	NetKind              Kind = "net"
	LanguageKind         Kind = "language"
	PDAKind              Kind = "pda"
	SchemeKind           Kind = "scheme"
	TranslationRegexKind Kind = "translation-regex"
	TransducerKind       Kind = "transducer"
	AttributesKind       Kind = "attributes"
	ProgramKind          Kind = "program"
)

// Info is what there is to know about a kind.
type Info struct {
	Kind     Kind
	Noun     string   // with its article
	Syntaxes []string // the values that "syntax" may take
	// Sample shows the notation, in hints and help. It answers no exam question.
	Sample string
	// Looks reports whether a text with no kind given looks like this one. The
	// last row of the table that says so wins.
	Looks func(text string) bool
	Read  func(ctx context.Context, src *Source) (Value, error)
}

var (
	regexSyntaxes   = []string{notation.POSIX, notation.JFLAP}
	grammarSyntaxes = []string{notation.BNF, notation.EBNF}
	// Syntaxes lists every value of "syntax".
	Syntaxes = slices.Concat(grammarSyntaxes, regexSyntaxes)
)

// Table lists the kinds.
func Table() []Info {
	return []Info{
		{RegexKind, "a regular expression", regexSyntaxes, "(x | y z)* [x] y+", func(string) bool { return true }, readRegex},
		{GrammarKind, "a grammar", grammarSyntaxes, "S -> x S y | T\nT -> z T | ε", looksLikeGrammar, readGrammar},
		{AutomatonKind, "a finite automaton", nil, "initial 1\nfinal 2 3\n1 -x-> 2 -x,y-> 3", looksLikeAutomaton, readAutomaton},

		// Nets, pushdown automata and set-builder languages.
		{NetKind, "a machine net", nil, "machine S\n  final 2\n  0 -x-> 1 -T-> 2\nmachine T\n  final 0 1\n  0 -y,z-> 1", looksLikeNet, readNet},
		{LanguageKind, "a set-builder language", nil, "x^i y^j z^(2*i) : j <= i", looksLikeLanguage, readLanguage},
		{PDAKind, "a pushdown automaton", nil, "initial 1\nfinal 3\nstack Z\naccept final\n1 -x, Z / A Z-> 2\n2 -y, A / ε-> 3", looksLikePDA, readPDA},

		// Translations.
		{SchemeKind, "a translation scheme", grammarSyntaxes, "S -> x/u S y/ε | T {v}\nT -> z/uv T | ε", looksLikeScheme, readScheme},
		{TranslationRegexKind, "a regular translation expression", nil, "(x/u | y/ε z/uv)* ε/v", looksLikeTranslationRegex, readTranslationRegex},
		{TransducerKind, "a finite transducer", nil, "initial 1\nfinal 1 2/v\n1 -x/u-> 2 -x/ε,y/uv-> 1", looksLikeTransducer, readTransducer},

		// Attribute grammars and programs.
		{AttributesKind, "an attribute grammar", nil, attributesSample, looksLikeAttributes, readAttributes},
		{ProgramKind, "a program", nil, "1: read(x)\n2: if x > 0 -> 3 4\n3: x = x - 1 -> 2\n4: write(x)", looksLikeProgram, readProgram},
	}
}

// Info returns the row of a kind.
func (k Kind) Info() Info {
	table := Table()
	return table[slices.IndexFunc(table, func(info Info) bool { return info.Kind == k })]
}

// Keys lists the kinds as a file spells them.
func Keys() []string {
	var keys []string
	for _, info := range Table() {
		keys = append(keys, string(info.Kind))
	}
	return keys
}

// Guess returns the kind that a text looks like.
func Guess(text string) Kind {
	kind := RegexKind
	for _, info := range Table() {
		if info.Looks(text) {
			kind = info.Kind
		}
	}
	return kind
}

// The kinds that asks take.
var (
	// Languages define a set of strings.
	Languages = []Kind{RegexKind, AutomatonKind, GrammarKind, NetKind, LanguageKind, PDAKind}
	// MaybeRegular can have a finite automaton.
	MaybeRegular = []Kind{RegexKind, AutomatonKind, GrammarKind, NetKind, LanguageKind, PDAKind}
)
