package main

import (
	"errors"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// contest is one piece of work for flc and for a peer.
type contest struct {
	name, peer   string
	target       float64
	exam         string
	file, source string // the peer's input
	command      []string
	agree        func(b bench, ours summary, theirs string) error
}

const (
	levels      = 40
	expressions = "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | a"
)

var contests = []contest{
	{
		"`minimise` (a\\|b)* a (a\\|b)^18", "foma", 0.5, nthFromEnd(1 << 19),
		"nth.foma", "regex [a|b]* a [a|b]^18;\n", []string{"foma", "-f", "nth.foma"},
		func(_ bench, ours summary, theirs string) error {
			return expect(strings.Contains(theirs, fmt.Sprintf(" %d states", ours.Size)), ours, theirs)
		},
	},
	{
		"`pilot` of 40 levels of operators", "Bison, canonical LR(1)", 0.15, exam("grammar", levelsGrammar(levels), "ask: pilot"),
		"levels.y", levelsBison(levels), []string{"bison", "-o", "levels.c", "levels.y"}, agreeWithBison,
	},
	{
		"`member`, expressions, 200,000 tokens", "Marpa::R2", 0.3, member(expressions, expression(200_000)),
		"parse.pl", marpa(`[E => [qw(E + T)]], [E => ['T']], [T => [qw(T * F)]], [T => ['F']], [F => ['(', 'E', ')']], [F => ['a']]`, "E", expression(200_000)),
		[]string{"perl", "parse.pl"}, bothAccept,
	},
	{
		"`member`, S → S S \\| a on a^400", "Marpa::R2", 0.15, member("S -> S S | a", "a^400"),
		"parse.pl", marpa(`[S => [qw(S S)]], [S => ['a']]`, "S", strings.Repeat("a", 400)),
		[]string{"perl", "parse.pl"}, bothAccept,
	},
}

// growth is work at its usual size and at about ten times that.
type growth struct {
	name  string
	sizes [2]int
	exam  func(size int) string
}

var growths = []growth{
	{"`minimise`, states", [2]int{1 << 19, 1 << 22}, nthFromEnd},
	{"`pilot`, levels (the m-states grow as their square)", [2]int{levels, 127}, func(n int) string { return exam("grammar", levelsGrammar(n), "ask: pilot") }},
	{"`member`, expressions, tokens", [2]int{200_000, 2_000_000}, func(n int) string { return member(expressions, expression(n)) }},
	{"`member`, right recursion, tokens", [2]int{200_000, 2_000_000}, func(n int) string { return member("S -> a S | '(' S ')' | ε", fmt.Sprint("a^", n)) }},
	{"`member`, S → S S \\| a, tokens (cubic)", [2]int{400, 4000}, func(n int) string { return member("S -> S S | a", fmt.Sprint("a^", n)) }},
	{"`decorate`, items in a list", [2]int{100_000, 1_000_000}, func(n int) string {
		return exam("attributes", "right p: L\nleft n: S, L\nS -> L\n  p1 = 0; n0 = n1\nL -> a L\n  p2 = p0 + 1; n0 = n2 + p0\nL -> ε\n  n0 = 0", fmt.Sprint("ask: decorate, input: a^", n))
	}},
}

func exam(kind, text, question string) string {
	return fmt.Sprintf("exercises:\n  - given:\n      X: {%s: %q}\n    questions: [{%s}]\n", kind, text, question)
}

func member(rules, input string) string {
	return exam("grammar", rules, fmt.Sprintf("ask: member, input: %q", input))
}

func nthFromEnd(states int) string {
	return exam("regex", fmt.Sprintf("(a|b)* a (a|b)^%d", bits.Len(uint(states))-2), "ask: minimise")
}

// expression returns a sentence of one token more than asked, since each has an odd length.
func expression(tokens int) string { return strings.Repeat("a*(a+a)+", tokens/8) + "a" }

// levelRules returns the alternatives of E0 to En, as lists of symbols.
func levelRules(n int) [][][]string {
	name := func(stem string, i int) string { return stem + strconv.Itoa(i) }
	rules := make([][][]string, n+1)
	rules[n] = [][]string{{"id"}}
	for i := range n {
		rules[i] = [][]string{{name("E", i), name("o", i), name("E", i+1)}, {name("E", i+1)}}
		rules[n] = append(rules[n], []string{name("l", i), "E0", name("r", i)})
	}
	return rules
}

var levelTerminal = regexp.MustCompile(`\b(id|[olr]\d+)\b`)

func levelLines(n int, format string) string {
	var b strings.Builder
	for i, alternatives := range levelRules(n) {
		for _, symbols := range alternatives {
			fmt.Fprintf(&b, format, i, strings.Join(symbols, " "))
		}
	}
	return b.String()
}

func levelsGrammar(n int) string {
	return levelTerminal.ReplaceAllString(levelLines(n, "E%d -> %s\n"), "'$1'")
}

func levelsBison(n int) string {
	rules := levelLines(n, "E%d: %s;\n")
	return "%define lr.type canonical-lr\n%token " + strings.Join(levelTerminal.FindAllString(rules, -1), " ") + "\n%%\n" + rules
}

// levelsNet keeps each alternative as a path of its own, so that its items are Bison's.
func levelsNet(n int) string {
	var b strings.Builder
	for i, alternatives := range levelRules(n) {
		fmt.Fprintf(&b, "machine E%d\n", i)
		state := 0
		for _, symbols := range alternatives {
			b.WriteString("0")
			for _, symbol := range symbols {
				state++
				fmt.Fprintf(&b, " -%s-> %d", levelTerminal.ReplaceAllString(symbol, "'$1'"), state)
			}
			fmt.Fprintf(&b, "\nfinal %d\n", state)
		}
	}
	return b.String()
}

// agreeWithBison compares the verdicts, and then the numbers of states. Minimal
// machines merge items, so for that the pilot is built again on Bison's own;
// Bison has one more state, after the end marker.
func agreeWithBison(b bench, ours summary, theirs string) error {
	if err := errors.Join(expect(ours.Verdict == "yes" && !strings.Contains(theirs, "conflict"), ours, theirs), b.write("exam.yaml", exam("net", levelsNet(levels), "ask: pilot"))); err != nil {
		return err
	}
	_, unmerged, err := b.solve(1)
	parser, readErr := os.ReadFile(filepath.Join(b.dir, "levels.c"))
	states := regexp.MustCompile(`#define YYNSTATES +\d+`).FindString(string(parser))
	return errors.Join(err, readErr, expect(strings.HasSuffix(states, fmt.Sprint(" ", unmerged.Size+1)), unmerged, states))
}

// marpa returns a program that only recognises, and builds no tree.
func marpa(rules, axiom, input string) string {
	return fmt.Sprintf(`use strict; use Marpa::R2;
my $g = Marpa::R2::Grammar->new({start => '%[2]s', rules => [map { [map { ref ? [map { s/(\W)/'t' . ord $1/er } @$_] : $_ } @$_] } %[1]s]});
$g->precompute;
my $r = Marpa::R2::Recognizer->new({grammar => $g, too_many_earley_items => 0});
my %%name = map { $_ => s/(\W)/'t' . ord $1/er } split //, 'a+*()';
defined $r->read($name{$_}) or die "rejected\n" for split //, '%[3]s';
print "accepted\n" if grep { $_->[1] == -1 && $_->[2] == 0 && ($g->rule($_->[0]))[0] eq '%[2]s' } @{$r->progress};
`, rules, axiom, input)
}

func bothAccept(_ bench, ours summary, theirs string) error {
	return expect(ours.Verdict == "yes" && theirs == "accepted\n", ours, theirs)
}

func expect(agree bool, ours summary, theirs string) error {
	if agree {
		return nil
	}
	return fmt.Errorf("flc has %+v, and the peer %q", ours, theirs)
}
