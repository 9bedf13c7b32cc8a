// Package translation holds purely syntactic translations: schemes, regular
// translation expressions and finite transducers. All three are written over
// pairs source/target. [New] prepares any of them to be run, classified and compared.
//
// To translate a string, read a definition with [ParseScheme], [ParseExpr] or [ParseTransducer], and call
// [Translation.Translate]. [Compare] finds a pair that only one of two translations has.
//
// No function changes its arguments. Those that can explode take a context, and
// fail when it is cancelled or when a work limit is reached.
package translation

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

// Pair is a source string with a target string.
type Pair struct {
	Source, Target automata.Word
}

// bar parts the two sides of a pair's symbol. No terminal or nonterminal holds it.
const bar = "\t"

// symbol returns the name under which p is a terminal of a grammar, an expression or an automaton.
func (p Pair) symbol() string { return p.Source.String() + bar + p.Target.String() }

// PairOf returns the pair that a terminal of a [Scheme], an [Expr] or one of their trees
// stands for. ok is false for any other symbol, such as a nonterminal.
func PairOf(symbol string) (p Pair, ok bool) {
	source, target, ok := strings.Cut(symbol, bar)
	if !ok {
		return Pair{}, false
	}
	return Pair{text(source).word(), text(target).word()}, true
}

func (p Pair) empty() bool { return len(p.Source)+len(p.Target) == 0 }

func (p Pair) inverse() Pair { return Pair{p.Target, p.Source} }

// expr returns p as an operand; ε/ε is plain ε.
func (p Pair) expr() *regex.Expr {
	if p.empty() {
		return regex.Sequence()
	}
	return regex.Symbol(p.symbol())
}

func (p Pair) sourceExpr() *regex.Expr { return wordExpr(p.Source) }
func (p Pair) targetExpr() *regex.Expr { return wordExpr(p.Target) }

func wordExpr(w automata.Word) *regex.Expr {
	symbols := make([]*regex.Expr, len(w))
	for i, name := range w {
		symbols[i] = regex.Symbol(name)
	}
	return regex.Sequence(symbols...)
}

// substitute replaces each pair of e.
func substitute(e *regex.Expr, by func(Pair) *regex.Expr) *regex.Expr {
	if p, ok := PairOf(e.Symbol); ok {
		return by(p)
	}
	c := *e
	c.Subs = make([]*regex.Expr, len(e.Subs))
	for i, sub := range e.Subs {
		c.Subs[i] = substitute(sub, by)
	}
	switch {
	case e.Op == regex.Concat:
		return regex.Sequence(c.Subs...)
	case len(c.Subs) == 1 && c.Subs[0].Op == regex.Epsilon:
		return c.Subs[0]
	}
	return &c
}

// pairsAmong returns the pairs of a list of symbols.
func pairsAmong(symbols []string) []Pair {
	var pairs []Pair
	for _, symbol := range symbols {
		if p, ok := PairOf(symbol); ok {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// alphabets returns the declared source terminals followed by the other ones of some pairs, and the target terminals.
func alphabets(declared []string, pairs []Pair) (source, target []string) {
	for _, p := range pairs {
		source, target = append(source, p.Source...), append(target, p.Target...)
	}
	return notation.Alphabet(declared, source), notation.Alphabet(nil, target)
}

// text is a string of terminals, each followed by a space. Texts concatenate
// and compare as Go strings, and two translations need no common numbering.
type text string

func textOf(w automata.Word) text {
	if len(w) == 0 {
		return ""
	}
	return text(w.String() + " ")
}

func (t text) word() automata.Word {
	if t == "" {
		return automata.Word{}
	}
	return strings.Split(strings.TrimSuffix(string(t), " "), " ")
}

func (t text) length() int { return strings.Count(string(t), " ") }

// compareTexts orders by size first, so that concatenation keeps the order.
func compareTexts(a, b text) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(string(a), string(b))
}

// speller writes pairs so that they read back. It holds the runs of characters
// that would be read as one symbol, and so must not be formed by neighbours.
type speller []string

func newSpeller(names ...[]string) speller {
	return slices.DeleteFunc(slices.Concat(append(names, []string{"eps", "::="})...), func(name string) bool { return utf8.RuneCountInString(name) < 2 })
}

func (sp speller) side(w automata.Word) string {
	if len(w) == 0 {
		return "ε"
	}
	var b strings.Builder
	rest := strings.Join(w, "")
	for _, name := range w {
		spelt := notation.Terminal(name)
		if spelt == name && (name == "-" || slices.ContainsFunc(sp, func(long string) bool { return strings.HasPrefix(rest, long) })) {
			spelt = "'" + name + "'"
		}
		b.WriteString(spelt)
		rest = rest[len(name):]
	}
	return b.String()
}

func (sp speller) pair(p Pair) string { return sp.side(p.Source) + "/" + sp.side(p.Target) }

func (sp speller) symbol(symbol string) string {
	if p, ok := PairOf(symbol); ok {
		return sp.pair(p)
	}
	return notation.Nonterminal(symbol)
}
