package pushdown

import (
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
)

// String returns a in the notation that [Parse] reads.
func (a *Automaton) String() string {
	// A finite automaton with the same states writes the lines that list them.
	states := &automata.Automaton{Names: a.Names, Initial: a.Initial, Final: a.Final}
	for _, m := range a.Moves {
		states.Arcs = append(states.Arcs, automata.Arc{From: m.From, Symbol: automata.Epsilon, To: m.To})
	}
	var b strings.Builder
	for line := range strings.Lines(states.String()) {
		if !strings.Contains(line, "ε-> ") {
			b.WriteString(line)
		}
	}
	// A long symbol that is never popped is known only if it is declared.
	popped := map[string]bool{a.Start: true}
	for _, m := range a.Moves {
		popped[m.Pop] = true
	}
	b.WriteString("stack " + spell(a.Start))
	for _, symbol := range a.stackSymbols() {
		if !popped[symbol] && len(symbol) > 1 {
			b.WriteString(" " + spell(symbol))
		}
	}
	b.WriteString(map[bool]string{false: "\naccept final\n", true: "\naccept empty\n"}[a.ByEmptyStack])
	for _, m := range a.Moves {
		b.WriteString(a.line(m))
	}
	return b.String()
}

func (a *Automaton) line(m Move) string {
	read, push := "ε", []string{"ε"}
	if m.Symbol != automata.Epsilon {
		if read = notation.Terminal(a.Label(m)); read == "-" || read == ";" {
			read = "'" + read + "'"
		}
	}
	for i, symbol := range m.Push {
		push = append(push[:i], spell(symbol))
	}
	return notation.State(a.Names[m.From]) + " -" + read + ", " + spell(m.Pop) + " / " + strings.Join(push, " ") + "-> " + notation.State(a.Names[m.To]) + "\n"
}

func spell(symbol string) string {
	switch {
	case symbol == "":
		return "ε"
	case bareSymbol.MatchString(symbol) && !strings.ContainsFunc(symbol, unprintable):
		return symbol
	case strings.Contains(symbol, "'") && !strings.Contains(symbol[1:], `"`):
		return `"` + strings.ReplaceAll(symbol, " ", "_") + `"`
	}
	return "'" + strings.ReplaceAll(symbol, " ", "_") + "'"
}

func unprintable(r rune) bool { return !unicode.IsPrint(r) || r == unicode.ReplacementChar }
