package jflap

import (
	"context"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/scan"
	. "github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/regex"
)

var (
	ctx = context.Background()
	ab  = []string{"a", "b"}
)

const twoStates = `<state id="0" name="p"><initial/></state><state id="7" name="q"><final/></state>`

func file(t Type, body string) string {
	return "<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--Created with JFLAP 7.1.--><structure>&#13;\n<type>" + string(t) + "</type>&#13;\n" + body + "</structure>"
}

func arc(label string) string {
	return file(FA, "<automaton>"+twoStates+"<transition><from>0</from><to>7</to><read>"+label+"</read></transition><note><text>x</text></note></automaton>")
}

func rules(sides ...string) string {
	body := ""
	for pair := range slices.Chunk(sides, 2) {
		body += "<production>" + tag("left", pair[0]) + tag("right", pair[1]) + "</production>\n"
	}
	return file(Grammar, body)
}

func (f *File) String() string {
	switch f.Type {
	case FA:
		return f.Automaton.String()
	case PDA:
		return f.ByFinalState.String()
	case Grammar:
		return f.Grammar.String()
	}
	return f.Expr.String()
}

var readings = []struct{ text, alphabet, want, slip string }{
	{arc("a"), "", "p -a-> q", ""},
	{arc(""), "", "p -ε-> q", ""},
	{arc("[0-2]"), "", "p -0,1,2-> q", ""},
	{arc("ab"), "", "p -a-> m1\nm1 -b-> q", "one symbol after another"},
	{arc("id"), "i id", "p -'id'-> q", ""},
	{arc("a,b"), "a b", "p -a,b-> q", "read as a choice"},
	{arc("a, λ"), "a b", "p -a,ε-> q", "stray space"},
	{arc("a,b"), "a b ,", "m1 -','-> m2", "one symbol after another"},
	{arc(","), "", "p -','-> q", ""},
	{arc("λ"), "", "p -ε-> q", "a typed λ"},
	{arc(" "), "", "p -ε-> q", "stray space"},
	{arc("&#13;\n\t a&#13;\n"), "", "p -a-> q", ""},
	{arc("&lt;"), "", "p -'<'-> q", ""},
	{file(FA, `<state id="0"><initial/></state><state id="1" name="q0"/><state id="2" name="a -> b"/>`), "", "states q0 q0_1 a_b", "no final state"},
	{file(PDA, twoStates+"<transition><from>0</from><to>7</to><read>a</read><pop>Z</pop><push>AZ</push></transition>"), "", "p -a, Z / A Z-> q", ""},
	{file(PDA, twoStates+"<transition><from>0</from><to>7</to><pop>λ</pop><push>λ</push></transition>"), "", "p -ε, ε / ε-> q", "a typed λ"},
	{file(PDA, twoStates+"<transition><from>0</from><to>7</to><pop>z</pop></transition>"), "", "p -ε, z / ε-> q", "pops z, which is never on the stack"},
	{rules("T", "(T)+T", "", "", "T", ""), "", "T -> '(' T ')' '+' T | ε", ""},
	{rules("S", "aS|ε"), "a", "S -> a S | ε", "read as a choice"},
	{rules("S", "S|S"), "|", "S -> S '|' S", ""},
	{rules("S", "aB"), "", "S -> a B\nB -> ∅", "B has no rule"},
	{file(RE, "<expression>(a+B)*(!+ø)</expression>"), "", "(a | 'B')* (ε | ∅)", ""},
	{file(RE, "<expression>a|b</expression>"), "", "a | b", "read as a union"},
	{file(RE, "<expression/>"), "", "ε", "the expression is empty"},
}

func TestReadings(t *testing.T) {
	for _, c := range readings {
		f, err := Read(ctx, c.text, strings.Fields(c.alphabet))
		if err != nil {
			t.Errorf("%s: %v", c.want, err)
		} else if slips := scan.Errors(f.Slips).Error(); !Is(c.text) || !strings.Contains(f.String(), c.want) || !strings.Contains(slips, c.slip) || c.slip == "" && slips != "" {
			t.Errorf("got\n%s\n%s\nwant %s, %s", f, slips, c.want, c.slip)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ text, at, want string }{
		{file("turing", ""), "<type>", "holds a Turing machine"},
		{`<structure type="editor_panel"/>`, "<structure", "JFLAP 8"},
		{`<?xml version="1.0"?><svg/>`, "<svg", "not a JFLAP file"},
		{strings.TrimSuffix(arc("a"), "ucture>"), "</str", "damaged"},
		{`<!DOCTYPE x [<!ENTITY e "a">]><structure>&e;</structure>`, "&e;<", "damaged"},
		{file(FA, `<automaton><state id="0"/></automaton>`), "<automaton>", "no initial state"},
		{file(FA, twoStates+`<state id="7"/>`), `<state id="7"/>`, "no id of its own"},
		{file(FA, twoStates+"<transition><from>0</from><to>1</to></transition>"), "<transition>", "does not have"},
		{arc("[9-0]"), "<read>", "empty or too wide"},
		{rules("aS", "b"), "<left>", "not context-free"},
		{rules(), "<structure", "no rule"},
		{file(RE, "<expression>a+(b</expression>"), "(b", "never closed"},
	} {
		_, err := Read(ctx, c.text, nil)
		if m := scan.Mistakes(err); len(m) != 1 || !strings.Contains(m[0].Message, c.want) || !strings.HasPrefix(c.text[m[0].Offset:], c.at) {
			t.Errorf("%s: %#v", c.want, m)
		}
	}
	if Is("<structure> -> <type> a") {
		t.Error("a grammar is taken for a JFLAP file")
	}
}

func reread(data []byte, err error) *File { return Must(Read(ctx, string(Must(data, err)), ab)) }

func sameLanguage(t *rapid.T, a, b *automata.Automaton) {
	if c := Must(automata.Compare(ctx, a, b)); !c.Equal() {
		t.Fatalf("%s\nbecame\n%s", a, b)
	}
}

func TestWrittenFilesReadBack(t *testing.T) {
	Check(t, func(t *rapid.T) {
		a := Must(automata.Parse(ctx, Automaton(t), automata.Options{Alphabet: ab}))
		sameLanguage(t, a, reread(WriteAutomaton(a)).Automaton)

		forms := []string{"(%s | %s)", "(%s %s)", "(%s)*", "(%s)+", "[%s]", "(%s)^0..2", "(~%s)", "(%s & %s)"}
		e := Must(regex.Parse(ctx, Regex(t, []string{"a", "b", "ε", "∅"}, forms, 3), regex.Options{Alphabet: ab}))
		sameLanguage(t, Must(regex.Automaton(ctx, e, ab)), Must(regex.Automaton(ctx, reread(WriteExpr(ctx, e, ab)).Expr, ab)))

		g := Must(grammar.Parse(ctx, Rules(t), grammar.Options{Alphabet: ab, Syntax: grammar.EBNF}))
		sentences := func(g *grammar.Grammar) string {
			return fmt.Sprint(Must(grammar.Strings(ctx, Must(grammar.NetOf(ctx, g)), 4, -1)))
		}
		if h := reread(WriteGrammar(ctx, g)).Grammar; sentences(g) != sentences(h) {
			t.Fatalf("%s\nbecame\n%s", g, h)
		}

		p := Must(pushdown.Parse(ctx, Pushdown(t), automata.Options{Alphabet: ab}))
		f := reread(WritePushdown(ctx, p))
		q := f.ByEmptyStack
		if slices.Contains(f.ByFinalState.Final, true) {
			q = f.ByFinalState
		}
		for _, w := range Words(ab, 3) {
			if Must(pushdown.Accepts(ctx, p, w)) != Must(pushdown.Accepts(ctx, q, w)) {
				t.Fatalf("%s\nbecame\n%s\nwhich differs on %v", p, q, w)
			}
		}
	})
}

// JFLAP takes a whole arc in one step. Each arc here reads something, so its own method ends.
func TestLongLabelsRunAsInJFLAP(t *testing.T) {
	type arc struct {
		from, to        int
		read, pop, push string
	}
	Check(t, func(t *rapid.T) {
		var arcs []arc
		body := `<state id="0"><initial/></state><state id="1"><final/></state>`
		for range rapid.IntRange(1, 5).Draw(t, "arcs") {
			state, stack := rapid.IntRange(0, 1), rapid.SampledFrom([]string{"", "Z", "A", "AZ", "ZA"})
			a := arc{state.Draw(t, "from"), state.Draw(t, "to"), rapid.SampledFrom([]string{"a", "b", "ab", "aa"}).Draw(t, "read"), stack.Draw(t, "pop"), stack.Draw(t, "push")}
			arcs = append(arcs, a)
			body += fmt.Sprintf("<transition><from>%d</from><to>%d</to>%s%s%s</transition>", a.from, a.to, tag("read", a.read), tag("pop", a.pop), tag("push", a.push))
		}
		var accepts func(q int, input, stack string, byEmpty bool) bool
		accepts = func(q int, input, stack string, byEmpty bool) bool {
			return input == "" && (byEmpty && stack == "" || !byEmpty && q == 1) || slices.ContainsFunc(arcs, func(a arc) bool {
				return a.from == q && strings.HasPrefix(input, a.read) && strings.HasPrefix(stack, a.pop) && accepts(a.to, input[len(a.read):], a.push+stack[len(a.pop):], byEmpty)
			})
		}
		f := Must(Read(ctx, file(PDA, body), ab))
		for _, a := range []*pushdown.Automaton{f.ByFinalState, f.ByEmptyStack} {
			for _, w := range Words(ab, 4) {
				if Must(pushdown.Accepts(ctx, a, w)) != accepts(0, strings.Join(w, ""), "Z", a.ByEmptyStack) {
					t.Fatalf("%v and\n%s\ndiffer on %v", arcs, a, w)
				}
			}
		}
	})
}

func TestTerminalsThatJFLAPWouldMisread(t *testing.T) {
	_, operator := WriteExpr(ctx, regex.Symbol("+"), nil)
	_, capital := WriteGrammar(ctx, Must(grammar.Parse(ctx, "S -> 'A'", grammar.Options{})))
	_, prefix := WriteAutomaton(Must(automata.Parse(ctx, "initial 1\n1 -i,'id'-> 1", automata.Options{})))
	if operator == nil || capital == nil || prefix == nil {
		t.Error(operator, capital, prefix)
	}
}

func TestStatesAreApart(t *testing.T) {
	for n := 1; n < 30; n++ {
		a := &automata.Automaton{Alphabet: ab, Initial: []int{0}, Final: make([]bool, n)}
		for q := 1; q < n-1; q++ {
			a.Arcs = append(a.Arcs, automata.Arc{From: q / 3, To: q})
		}
		var drawn struct {
			States []struct {
				X float64 `xml:"x"`
				Y float64 `xml:"y"`
			} `xml:"automaton>state"`
		}
		if err := xml.Unmarshal(Must(WriteAutomaton(a)), &drawn); err != nil || len(drawn.States) != n {
			t.Fatal(err, drawn)
		}
		for i, p := range drawn.States {
			for _, q := range drawn.States[:i] {
				// JFLAP's states have a radius of 20.
				if math.Hypot(p.X-q.X, p.Y-q.Y) < 100 || min(p.X, p.Y) < 60 {
					t.Errorf("of %d states, %v is too near %v or the edge", n, p, q)
				}
			}
		}
	}
}

// Whatever is read can be printed in the course's notation, and read from there.
func FuzzRead(f *testing.F) {
	for _, c := range readings {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := Small(ctx)
		f, err := Read(ctx, text, ab)
		for _, m := range scan.Mistakes(err) {
			if m.Offset < 0 || m.Offset > len(text) {
				t.Errorf("%v is outside the text", m)
			}
		}
		if err != nil || strings.ContainsFunc(text, func(c rune) bool { return c > 127 }) { // typography is read as meant there
			return
		}
		switch f.Type {
		case FA:
			var a *automata.Automaton
			if a, err = automata.Parse(ctx, f.String(), automata.Options{}); err == nil && a.Size() != f.Automaton.Size() {
				t.Errorf("states have merged in\n%s", f)
			}
		case PDA:
			_, err = pushdown.Parse(ctx, f.String(), automata.Options{})
		case Grammar:
			_, err = grammar.Parse(ctx, f.String(), grammar.Options{})
		}
		if scan.Mistakes(err) != nil {
			t.Errorf("%v\n%s", err, f)
		}
	})
}
