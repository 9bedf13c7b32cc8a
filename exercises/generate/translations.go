package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// The templates of translation exercises. Each is worth 5 points: a scheme T to
// be run, and a variant V, described in words, to be designed.

func translationExercise(text, scheme, word string, variant given, design question) *exercise {
	design.ask, design.of, design.points = "design", "V", 3
	return &exercise{
		text: text, given: []given{{"T", "scheme", scheme}, variant},
		questions: []question{
			{ask: "translate", of: "T", more: word, points: 1},
			{ask: "invert", of: "T", points: 1},
			design,
		},
	}
}

// word draws a string in which every symbol occurs.
func (d *draw) word(length int, symbols ...string) []string {
	word := symbols
	for len(word) < length {
		word = append(word, d.pick(symbols...))
	}
	return d.shuffled(word...)
}

// mirror moves some letters to the far side of a centre mark.
func mirror(d *draw) (*exercise, error) {
	x, y, z := d.letters()
	copies := d.between(1, 2)
	variant := oneOf(d.random, []struct{ words, scheme string }{
		{"first a `1` for each `«y»`, then the mark `«z»`, and then «copies» for each `«x»`", "S -> «x» S «zeros» | «y» {1} S | «z» {«z»}"},
		{"first «copies» for each `«x»`, and then a `1` for each `«y»`, with no mark", "S -> «x» «zeros» S | «y» S {1} | «z»"},
	})
	return translationExercise("The source strings of this scheme are any string over `«x»` and `«y»`, followed by the mark `«z»`.",
		d.pick("S -> «x» S {0} | «y» S {1} | «z»", "S -> «x» {0} S {0} | «y» S {1} | «z» {«z»}", "S -> «x» S {1} | «y» {1} S {0} | «z» {«z»}"),
		input(append(d.word(4, x, y), z)...),
		given{"V", "scheme", variant.scheme},
		question{more: "make: scheme", text: "Write a scheme on the same source language that outputs " + variant.words + "."},
	).filled(filler("x", x, "y", y, "z", z, "zeros", times("{0}", copies), "copies", []string{"a `0`", "two `0`"}[copies-1]))
}

// recount compares two runs of letters.
func recount(d *draw) (*exercise, error) {
	x, y, _ := d.letters()
	p, k := d.between(1, 2), d.between(1, 2)
	power := strings.TrimPrefix(strconv.Itoa(p)+"k", "1")
	variant := oneOf(d.random, []struct{ words, scheme string }{
		{"$u^{h-k} v^{«power»}$", "S -> «x» {u} S | X\nX -> «x» X «y» «vs» | ε"},
		{"$v^{«power»} u^{h-k}$", "S -> «x» S {u} | X\nX -> «x» X «y» «vs» | ε"},
		{"$v^{«power»} u^h$", "S -> «x» S {u} | X\nX -> «x» «vs» X «y» {u} | ε"},
	})
	return translationExercise("The source strings of this scheme are $«x»^h «y»^k$, with $h ≥ k ≥ 0$.",
		d.pick("S -> «x» {v} S | X\nX -> «x» {u} X «y» {v} | ε", "S -> «x» {u} S {v} | X\nX -> «x» X «y» {w} | ε"),
		input(times(x, k+2), times(y, k)),
		given{"V", "scheme", variant.scheme},
		question{more: "make: scheme", text: "Write a scheme on the same source language that translates $«x»^h «y»^k$ into " + variant.words + "."},
	).filled(filler("x", x, "y", y, "vs", times("{v}", p), "power", power))
}

// polish moves the operators of an expression.
func polish(d *draw) (*exercise, error) {
	atoms := oneOf(d.random, [][2]string{{"x", "y"}, {"a", "b"}, {"0", "1"}})
	variant := oneOf(d.random, []struct{ words, binary, unary string }{
		{"infix form, with `l` and `r` as brackets round each use of `p` and its operands, and `n` before its operand", "p {l} E {p} E {r}", "n {n} E"},
		{"postfix form, with `n` written twice wherever it occurs", "p E E {p}", "n E {n} {n}"},
		{"function form: `p l` $e_1$ `c` $e_2$ `r` for a use of `p`, and `n l` $e$ `r` for a use of `n`", "p {p} {l} E {c} E {r}", "n {n} {l} E {r}"},
	})
	const leaves = " | «x» {«x»} | «y» {«y»}"
	return translationExercise("The source strings of this scheme are prefix expressions, with the binary operator `p`, the unary operator `n`, and the operands `«x»` and `«y»`.",
		"E -> p E E {p} | n E {n}"+leaves,
		input(d.pick("p n «x» p «y» «x»", "p p «x» «y» n «x»", "n p «y» p «x» «x»", "p «x» n p «y» «y»")),
		given{"V", "scheme", "E -> " + variant.binary + " | " + variant.unary + leaves},
		question{more: "make: scheme", text: "Write a scheme on the same source language that translates an expression into " + variant.words + "."},
	).filled(filler("x", atoms[0], "y", atoms[1]))
}

// runLengths counts the letters of each group, which takes only finite memory.
func runLengths(d *draw) (*exercise, error) {
	x, _, z := d.letters()
	modulus, machine := d.between(3, 4), "initial 0\nfinal 0"
	// The start cannot stand for the remainder 0 too, since a string must not end inside a group.
	for r := range modulus + 1 {
		machine += fmt.Sprintf("\n%d -«x»/ε-> %d\n%[1]d -«z»/%[3]d-> 0", r, r%modulus+1, r%modulus)
	}
	return translationExercise("A source string of this scheme is a sequence of groups. A group is any number of `«x»`, perhaps none, and then one `«z»`.",
		"S -> E «z» "+d.pick("{0} S | O «z» {1} S", "S {0} | O «z» S {1}", "{0} S | O «z» S {1}")+" | ε\nE -> «x» O | ε\nO -> «x» E",
		input(times(x, d.between(1, 3)), z, times(x, 2*d.below(2)), z, times(x, d.between(1, 2)), z),
		given{"V", "transducer", machine},
		question{more: "make: transducer, require: [deterministic]",
			text: "Design a deterministic finite transducer on the same source language. For each group in turn it outputs one digit: the number of `«x»` in the group, modulo «m»."},
	).filled(filler("x", x, "z", z, "m", strconv.Itoa(modulus)))
}
