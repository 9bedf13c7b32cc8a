package generate

import (
	"fmt"
	"strings"
)

// The templates of the second section. Each is worth 10 points.

func (d *draw) letters() (x, y, z string) {
	letters := oneOf(d.random, [][3]string{{"a", "b", "c"}, {"a", "b", "c"}, {"b", "a", "c"}, {"a", "c", "b"}, {"c", "d", "e"}, {"b", "c", "d"}})
	return letters[0], letters[1], letters[2]
}

// scaled writes n times a variable, in the notation of languages.
func scaled(n int, variable string) string {
	return strings.TrimPrefix(fmt.Sprintf("%d*%s", n, variable), "1*")
}

func shortest(of string) question {
	return question{ask: "strings", of: of, more: "count: 4", points: 1}
}

// sumOfCounts is three runs of letters, one as long as the other two together.
func sumOfCounts(d *draw) (*exercise, error) {
	x, y, z := d.letters()
	p, q := d.between(1, 2), d.between(1, 3)
	shape := oneOf(d.random, []struct{ condition, grammar string }{
		{"j == «p*i» + «q*k»", "S -> A B\nA -> «x» A " + times(y, p) + " | «x» " + times(y, p) + "\nB -> " + times(y, q) + " B «z» | ε"},
		{"k == «p*i» + «q*j»", "S -> «x» S " + times(z, p) + " | «x» A " + times(z, p) + "\nA -> «y» A " + times(z, q) + " | ε"},
	})
	fill := filler("x", x, "y", y, "z", z, "p*i", scaled(p, "i"), "q*j", scaled(q, "j"), "q*k", scaled(q, "k"))
	return (&exercise{
		text: "Consider this language.", alphabet: "«x» «y» «z»",
		given: []given{{"L", "language", "«x»^i «y»^j «z»^k : i >= 1 and " + shape.condition}, {"G", "grammar", shape.grammar}},
		questions: []question{
			shortest("L"),
			{ask: "design", of: "L", more: "make: grammar, solution: G, require: [bnf, unambiguous], as: G1", points: 5,
				text: "Write an unambiguous BNF grammar $G_1$ for $L$."},
			{ask: "transform", of: "G1", more: "to: no-epsilon", points: 2},
			{ask: "transform", of: "G1", more: "to: chomsky", points: 2},
		},
	}).filled(fill)
}

// boundedRatio starts from the obvious grammar, which is ambiguous.
func boundedRatio(d *draw) (*exercise, error) {
	x, y, z := d.letters()
	p, centre := d.between(1, 2), d.pick(z, z, x+" "+z, z+" "+y)
	few, many, word := times(x, p)+" S "+y, times(x, p+1)+" S "+y, input(times(x, 2*p+1), centre, times(y, 2))
	if d.chance(50) {
		few, many, word = x+" S "+times(y, p), x+" S "+times(y, p+1), input(times(x, 2), centre, times(y, 2*p+1))
	}
	return (&exercise{
		text: "Consider this grammar.", alphabet: "«x» «y» «z»",
		given: []given{
			{"G", "grammar", "S -> " + few + " | " + many + " | " + centre},
			{"U", "grammar", "S -> " + few + " | X\nX -> " + strings.Replace(many, "S", "X", 1) + " | " + centre},
		},
		questions: []question{
			shortest("G"),
			{ask: "trees", of: "G", more: word + ", count: 2", points: 3},
			{ask: "design", of: "G", more: "make: grammar, solution: U, require: [bnf, unambiguous]", points: 4,
				text: "Write an unambiguous BNF grammar that is equivalent to $G$."},
			{ask: "transform", of: "G", more: "to: chomsky", points: 2},
		},
	}).filled(filler("x", x, "y", y, "z", z))
}

// surplus bounds one run of letters by a multiple of another, which a deterministic automaton can count.
func surplus(d *draw) (*exercise, error) {
	x, y, _ := d.letters()
	p := d.between(1, 3)
	// The automaton pushes p marks for each x and pops one for each y. A strict bound keeps the lowest mark, B.
	condition, longest, arcs := "k <= «p*h»", "«x» ", "2 -«y», B / ε-> 2"
	if d.chance(50) {
		condition, longest, arcs = "k < «p*h»", "«x» «x» ", ""
	} else if p == 1 {
		arcs += "\n1 -«y», B / ε-> 2"
	}
	rules := "S -> «x» S | X\nX -> «x» X " + times(y, p) + " | " + longest + times(y, p)
	for n := p - 1; n > 0; n-- {
		rules += " | «x» " + times(y, n)
	}
	pda := "initial 0\nfinal 2\nstack Z\naccept final\n" +
		"0 -«x», Z / " + strings.TrimSpace(times("A", p-1)+" B Z") + "-> 1\n" +
		"1 -«x», A / " + times("A", p+1) + "-> 1\n"
	if p == 1 {
		pda += "1 -«x», B / A B-> 1\n"
	}
	pda += "1 -«y», A / ε-> 2\n2 -«y», A / ε-> 2\n" + arcs
	return (&exercise{
		text: "Consider this language.", alphabet: "«x» «y»",
		given: []given{{"L", "language", "«x»^h «y»^k : k >= 1 and " + condition}, {"G", "grammar", rules}, {"P", "pda", pda}},
		questions: []question{
			shortest("L"),
			{ask: "design", of: "L", more: "make: grammar, solution: G, require: [bnf, unambiguous]", points: 5,
				text: "Write an unambiguous BNF grammar for $L$."},
			{ask: "design", of: "L", more: "make: pda, solution: P, require: [deterministic]", points: 4,
				text: "Design a deterministic pushdown automaton that accepts $L$."},
		},
	}).filled(filler("x", x, "y", y, "p*h", scaled(p, "h")))
}

// twoOperators is an expression grammar that fixes no precedence.
func twoOperators(d *draw) (*exercise, error) {
	operators := oneOf(d.random, [][3]string{{"or", "and", "not"}, {"plus", "times", "minus"}, {"union", "meet", "co"}})
	atom, unary := d.pick("v", "x", "n"), d.chance(50)
	loose, tight, word := "", "", input("«atom» «low» «atom» «high» «atom»")
	if unary {
		loose, tight = " | «prefix» E", " | «prefix» F"
		word = input(d.pick("«prefix» «atom» «high» «atom»", "«prefix» «atom» «low» «atom»"))
	}
	return (&exercise{
		text:     "This grammar defines expressions, in which `open` and `close` are brackets.",
		alphabet: "«atom» «low» «high» " + map[bool]string{true: "«prefix» "}[unary] + "open close",
		given: []given{
			{"G", "grammar", "E -> E «low» E | E «high» E" + loose + " | open E close | «atom»"},
			{"U", "grammar", "E -> E «low» T | T\nT -> T «high» F | F\nF -> open E close" + tight + " | «atom»"},
		},
		questions: []question{
			{ask: "trees", of: "G", more: word + ", count: 2", points: 3},
			{ask: "design", of: "G", more: "make: grammar, solution: U, require: [bnf, unambiguous], as: G1", points: 4,
				text: "Write an unambiguous BNF grammar $G_1$ that is equivalent to $G$."},
			{ask: "transform", of: "G1", more: "to: no-left-recursion", points: 3},
		},
	}).filled(filler("atom", atom, "low", operators[0], "high", operators[1], "prefix", operators[2]))
}

// nestedLists is a language given in words.
func nestedLists(d *draw) (*exercise, error) {
	type rule struct{ words, rule string }
	words := oneOf(d.random, [][6]string{
		{"block", "begin", "end", "semi", "statement", "skip"},
		{"list", "open", "close", "comma", "element", "num"},
		{"record", "struct", "end", "sep", "field", "id"},
	})
	items := oneOf(d.random, []rule{
		{"one or more «item»s, with `«sep»` between each and the next", "I («sep» I)*"},
		{"any number of «item»s, perhaps none, with `«sep»` between each and the next", "[I («sep» I)*]"},
		{"two or more «item»s, with `«sep»` between each and the next", "I («sep» I)+"},
		{"one or more «item»s, each followed by `«sep»`", "(I «sep»)+"},
	})
	item := oneOf(d.random, []rule{
		{"is `«atom»` or a whole «whole»", "«atom» | S"},
		{"is `«atom»` or a whole «whole», and may have one `tag` before it", "[tag] («atom» | S)"},
		{"is `«atom»`, or else a whole «whole» with one or more `tag` before it", "«atom» | tag+ S"},
	})
	alphabet := "«open» «close» «sep» «atom»"
	if strings.Contains(item.rule, "tag") {
		alphabet += " tag"
	}
	return (&exercise{
		text:     "A «whole» starts with `«open»` and ends with `«close»`. Between them it has " + items.words + ". Each «item» " + item.words + ". The language consists of all «whole»s.",
		alphabet: alphabet,
		given:    []given{{"G", "grammar", "S -> «open» " + items.rule + " «close»\nI -> " + item.rule}},
		questions: []question{
			{ask: "design", of: "G", more: "make: grammar, require: [unambiguous], as: G1", points: 5,
				text: "Write an unambiguous grammar $G_1$ for the language. It may be in EBNF."},
			{ask: "transform", of: "G1", more: "to: bnf", points: 3},
			{ask: "net", of: "G1", points: 2},
		},
	}).filled(filler("whole", words[0], "open", words[1], "close", words[2], "sep", words[3], "item", words[4], "atom", words[5]))
}
