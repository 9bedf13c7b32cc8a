package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// The templates of attribute exercises. Each is worth 5 points: a grammar AG to be
// evaluated and classified, and a variant V, described in words, to be designed.

func attributeExercise(text, grammar, decorate, variant, task, values string) *exercise {
	return &exercise{
		text: text, given: []given{{"AG", "attributes", grammar}, {"V", "attributes", variant}},
		questions: []question{
			{ask: "decorate", of: "AG", more: decorate + values, points: 1},
			{ask: "classify", of: "AG", points: 1},
			{ask: "design", of: "V", more: "make: attributes, require: [one-sweep]", points: 3,
				text: "On the same rules, write a one-sweep attribute grammar in which the attribute `r` of the root is " + task + "."},
		},
	}
}

// numerals gives each digit the weight of its place.
func numerals(d *draw) (*exercise, error) {
	base := d.between(2, 4)
	variant := oneOf(d.random, []struct{ words, start, next, one string }{
		{"the sum of the places of the digits `b`, where the rightmost digit has place 1", "1", "p0 + 1", "p0"},
		{"the number of digits `b` in odd places, where the rightmost digit has place 1", "1", "1 - p0", "p0"},
		{"the sum of the squares of the places of the digits `b`, where the rightmost digit has place 1", "1", "p0 + 1", "p0 * p0"},
	})
	grammar := func(root, start, next, one string) string {
		return fmt.Sprintf(`right p: L, D
left v: L, D
left %[1]s: S
S -> L
  p1 = %[2]s; %[1]s0 = v1
L -> L D
  p1 = %[3]s; p2 = p0; v0 = v1 + v2
L -> D
  p1 = p0; v0 = v1
D -> a
  v0 = 0
D -> b
  v0 = %[4]s`, root, start, next, one)
	}
	return attributeExercise("This attribute grammar reads a numeral in base "+strconv.Itoa(base)+", whose digits `a` and `b` are worth 0 and 1.",
		grammar("n", "1", fmt.Sprint("p0 * ", base), "p0"), input(append([]string{"b"}, d.word(3, "a", "b")...)...),
		grammar("r", variant.start, variant.next, variant.one), variant.words, ""), nil
}

// runningTotal charges each item by what came before it.
func runningTotal(d *draw) (*exercise, error) {
	bound, fee := 10*d.between(4, 8), d.between(2, 5)
	variant := oneOf(d.random, []struct{ words, start, next, gain string }{
		{"the number of items that are worth more than all the items before them together", "0", "t0 + v1", "(v1 > t0 ? 1 : 0)"},
		{"the number of items that are worth more than each item before them, where the first counts if it is worth more than 0", "0", "max(t0, v1)", "(v1 > t0 ? 1 : 0)"},
		{fmt.Sprintf("the sum of the values of the items that come while the total before them is below %d", bound), "0", "t0 + v1", fmt.Sprintf("(t0 < %d ? v1 : 0)", bound)},
	})
	grammar := func(root, start, next, gain string) string {
		return fmt.Sprintf(`lexical v: i
right t: L
left s: L
left %[1]s: S
S -> L
  t1 = %[2]s; %[1]s0 = s1
L -> i L
  t2 = %[3]s
  s0 = s2 + %[4]s
L -> i
  s0 = %[4]s`, root, start, next, gain)
	}
	values := d.shuffled("10", "15", "20", "25", "30", "35", "40")[:4]
	return attributeExercise(
		fmt.Sprintf("Each item `i` of a list has a value `v`. This attribute grammar charges %d for each item that takes the running total above %d, and 1 for each other.", fee, bound),
		grammar("c", "0", "t0 + v1", fmt.Sprintf("(t0 + v1 > %d ? %d : 1)", bound, fee)), input(times("i", len(values))),
		grammar("r", variant.start, variant.next, variant.gain), variant.words, ", values: {v: ["+strings.Join(values, ", ")+"]}"), nil
}

// bracketDepth looks at how deep each atom lies.
func bracketDepth(d *draw) (*exercise, error) {
	deep := d.between(1, 2)
	type measure struct{ words, atom, join string }
	measures := []measure{
		{"the sum of the depths of the atoms", "d0 + s2", "s2 + s4"},
		{"the greatest depth of an atom, or 0 if there is none", "max(d0, s2)", "max(s2, s4)"},
		{fmt.Sprintf("the number of atoms at depth %d exactly", deep), fmt.Sprintf("s2 + (d0 == %d ? 1 : 0)", deep), "s2 + s4"},
		{"the number of atoms at an odd depth", "s2 + d0 mod 2", "s2 + s4"},
	}
	grammar := func(root string, m measure) string {
		return fmt.Sprintf(`right d: L
left s: L
left %[1]s: S
S -> L
  d1 = 0; %[1]s0 = s1
L -> a L
  d2 = d0; s0 = %[2]s
L -> b L e L
  d2 = d0 + 1; d4 = d0; s0 = %[3]s
L -> ε
  s0 = 0`, root, m.atom, m.join)
	}
	shown := d.below(2)
	variant := measures[(shown+d.between(1, 3))%len(measures)]
	return attributeExercise(
		"In these strings `b` and `e` are brackets, and the depth of an atom `a` is the number of pairs round it. This attribute grammar computes "+measures[shown].words+".",
		grammar("n", measures[shown]), input(d.pick("b a b a e e", "a b b a e e", "b b a e a e", "b a e b a e")),
		grammar("r", variant), variant.words, ""), nil
}

// leafDepth needs two visits: the height of the tree is known only after the first.
func leafDepth(d *draw) (*exercise, error) {
	extreme := oneOf(d.random, [][2]string{{"max", "greatest"}, {"min", "least"}})
	variant := oneOf(d.random, []struct{ words, left, right, leaf string }{
		{"the sum of the depths of the leaves", "d0 + 1", "d0 + 1", "d0"},
		{"the number of leaves at an even depth", "1 - d0", "1 - d0", "1 - d0"},
		{"the number of leaves that are the first child of their parent", "1", "0", "d0"},
	})
	return attributeExercise(
		"These strings are binary trees in prefix form: `n` is a node with two children, and `f` a leaf. The top of the tree has depth 0. This attribute grammar counts the leaves of "+extreme[1]+" depth.",
		`right d, g: T
left h, k: T
left c: S
S -> T
  d1 = 0; g1 = h1; c0 = k1
T -> n T T
  d2, d3 = d0 + 1; g2, g3 = g0
  h0 = `+extreme[0]+`(h2, h3); k0 = k2 + k3
T -> f
  h0 = d0; k0 = (d0 == g0 ? 1 : 0)`,
		input(d.pick("n f n f f", "n n f f f", "n n f n f f f", "n f n n f f f")),
		fmt.Sprintf(`right d: T
left s: T
left r: S
S -> T
  d1 = 0; r0 = s1
T -> n T T
  d2 = %s; d3 = %s; s0 = s2 + s3
T -> f
  s0 = %s`, variant.left, variant.right, variant.leaf), variant.words, ""), nil
}
