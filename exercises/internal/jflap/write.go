package jflap

import (
	"context"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/regex"
)

func document(t Type, body string) []byte {
	return fmt.Appendf(nil, "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>%s</type>\n%s</structure>\n", t, body)
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder cannot fail
	return b.String()
}

func tag(name, text string) string {
	if text == "" {
		return "<" + name + "/>"
	}
	return "<" + name + ">" + escape(text) + "</" + name + ">"
}

// checkTerminals refuses terminals that JFLAP would take for something else. It
// reads a string character by character, so no terminal may start another.
func checkTerminals(terminals []string, special func(character string) bool) error {
	sorted := slices.Sorted(slices.Values(terminals))
	for i, t := range sorted {
		if slices.ContainsFunc(strings.Split(t, ""), special) {
			return fmt.Errorf("JFLAP cannot have the terminal %s here; rename it to one lower-case letter", notation.Terminal(t))
		}
		if i > 0 && strings.HasPrefix(t, sorted[i-1]) {
			return fmt.Errorf("JFLAP reads one character at a time, and cannot tell the terminal %s from the start of %s; rename one", sorted[i-1], t)
		}
	}
	return nil
}

// WriteAutomaton returns the file of a finite automaton.
func WriteAutomaton(a *automata.Automaton) ([]byte, error) {
	return writeMachine(FA, pushdown.FromFinite(a), nil)
}

// WritePushdown returns the file of a pushdown automaton. One that accepts by
// empty stack is written with no final state, and any other with at least one.
func WritePushdown(ctx context.Context, a *pushdown.Automaton) ([]byte, error) {
	if a.ByEmptyStack && a.Start == "" { // JFLAP's Z would never come off
		var err error
		if a, err = pushdown.Grounded(ctx, a); err != nil {
			return nil, err
		}
	}
	b := *a
	if b.ByEmptyStack {
		b.Final = make([]bool, len(b.Names))
	} else if !slices.Contains(b.Final, true) {
		b.Names, b.Final = append(slices.Clip(b.Names), notation.FreshAmong("f", b.Names)), append(slices.Clip(b.Final), true)
	}
	var symbols []string
	for _, m := range b.Moves {
		symbols = append(append(symbols, m.Pop), m.Push...)
	}
	symbols = slices.DeleteFunc(notation.Merge(nil, symbols), func(s string) bool { return s == "" || s == b.Start })
	short, err := characters(symbols, capitals[:25]+"0123456789abcdefghijklmnopqrstuvwxyz", "stack symbols")
	if err != nil {
		return nil, err
	}
	if b.Start != "" {
		short[b.Start] = bottom
	}
	return writeMachine(PDA, &b, short)
}

const capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

// characters gives each name a character from a supply: itself or its initial, where that is free.
func characters(names []string, supply, what string) (map[string]string, error) {
	if len(names) > len(supply) {
		return nil, fmt.Errorf("JFLAP has room for %d %s, one character each, and this needs %d", len(supply), what, len(names))
	}
	short := map[string]string{}
	for _, wish := range []func(name string) string{
		func(name string) string { return name },
		func(name string) string { return strings.ToUpper(name[:1]) },
		func(string) string { return supply[:1] },
	} {
		for _, name := range names {
			if short[name] != "" {
				continue
			}
			if c := wish(name); len(c) == 1 && strings.Contains(supply, c) {
				short[name], supply = c, strings.Replace(supply, c, "", 1)
			}
		}
	}
	return short, nil
}

func writeMachine(t Type, a *pushdown.Automaton, short map[string]string) ([]byte, error) {
	var read []string
	for _, m := range a.Moves {
		read = append(read, a.Label(m))
	}
	if err := checkTerminals(notation.Merge([]string{""}, read)[1:], func(c string) bool { return c == "λ" || c == "ε" }); err != nil {
		return nil, err
	}
	a = oneInitial(a)
	var b strings.Builder
	for q, at := range positions(a) {
		fmt.Fprintf(&b, "\t\t<state id=\"%d\" name=\"%s\"><x>%d.0</x><y>%d.0</y>", q, escape(a.Names[q]), at.x, at.y)
		if q == a.Initial[0] {
			b.WriteString("<initial/>")
		}
		if a.Final[q] {
			b.WriteString("<final/>")
		}
		b.WriteString("</state>\n")
	}
	for _, m := range a.Moves {
		fmt.Fprintf(&b, "\t\t<transition><from>%d</from><to>%d</to>%s", m.From, m.To, tag("read", a.Label(m)))
		if t == PDA {
			var push strings.Builder
			for _, symbol := range m.Push {
				push.WriteString(short[symbol])
			}
			b.WriteString(tag("pop", short[m.Pop]) + tag("push", push.String()))
		}
		b.WriteString("</transition>\n")
	}
	return document(t, "\t<automaton>\n"+b.String()+"\t</automaton>\n"), nil
}

// oneInitial joins several initial states, as JFLAP allows only one.
func oneInitial(a *pushdown.Automaton) *pushdown.Automaton {
	if len(a.Initial) == 1 {
		return a
	}
	b := *a
	b.Initial, b.Moves = []int{len(a.Names)}, slices.Clone(a.Moves)
	b.Names, b.Final = append(slices.Clip(a.Names), notation.FreshAmong("i", a.Names)), append(slices.Clip(a.Final), false)
	for _, q := range a.Initial {
		b.Moves = append(b.Moves, pushdown.Move{From: b.Initial[0], To: q, Symbol: automata.Epsilon})
	}
	return &b
}

// WriteGrammar returns the file of a grammar, in BNF and with one letter for each nonterminal.
func WriteGrammar(ctx context.Context, g *grammar.Grammar) ([]byte, error) {
	g, err := grammar.ToBNF(ctx, g)
	if err != nil {
		return nil, err
	}
	short, err := characters(g.Nonterminals(), capitals, "nonterminals")
	if err != nil {
		return nil, err
	}
	var b strings.Builder
	var terminals []string
	for _, rule := range g.Definitions() {
		alternatives := []*regex.Expr{rule.Right}
		if rule.Right.Op == regex.Union {
			alternatives = rule.Right.Subs
		}
		for _, alternative := range alternatives {
			symbols, ok := grammar.Rule{Right: alternative}.Symbols()
			if !ok { // ∅ is a rule that never ends
				symbols = []string{rule.Left}
			}
			for i, symbol := range symbols {
				if symbols[i] = short[symbol]; symbols[i] == "" {
					symbols[i], terminals = symbol, append(terminals, symbol)
				}
			}
			b.WriteString("\t<production>" + tag("left", short[rule.Left]) + tag("right", strings.Join(symbols, "")) + "</production>\n")
		}
	}
	if err := checkTerminals(notation.Merge(nil, terminals), func(c string) bool { return isVariable(c) || c == "λ" || c == "ε" }); err != nil {
		return nil, err
	}
	return document(Grammar, b.String()), nil
}
