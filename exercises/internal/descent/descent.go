// Package descent writes recursive-descent procedures as pseudo-code, one for
// each machine of a net. A translator or an attribute evaluator adds its own
// statements through a Writer's hooks.
package descent

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

// Writer writes the procedures of a net whose guide sets have no clash. Every hook may be nil.
type Writer struct {
	Guides *pilot.Guides
	// Header gives what follows "procedure S": its parameters, and then lines such as declarations.
	Header func(machine int) (parameters string, lines []string)
	// Arc gives the statements of arc i of state q. usual is "next" or "call B".
	Arc func(q, i int, usual string) []string
	// Exit gives the statements that come before leaving by a final state.
	Exit func(q int) []string
	// Omit leaves out the procedure of a machine, such as one that only stands for an action.
	Omit func(machine int) bool
	// Start gives the statements of the main program that parse the axiom. usual is "call S".
	Start func(usual string) []string
}

// Code returns the main program and the procedures.
func (w Writer) Code() string {
	n := w.Guides.Net
	start := []string{"call " + n.Machines[0].Name}
	if w.Start != nil {
		start = w.Start(start[0])
	}
	parts := []string{Program(w.Guides.K, start)}
	for m, machine := range n.Machines {
		if w.Omit != nil && w.Omit(m) {
			continue
		}
		var parameters string
		var lines []string
		if w.Header != nil {
			parameters, lines = w.Header(m)
		}
		parts = append(parts, Procedure(machine.Name+parameters, slices.Concat(lines, w.body(m))))
	}
	return strings.Join(parts, "\n")
}

// Program returns the main program, round the statements that parse the axiom.
func Program(k int, start []string) string {
	window := "// cc is the current terminal, and next moves on by one\n"
	if k > 1 {
		window = "// cc is the window on the next " + strconv.Itoa(k) + " terminals, and next moves it on by one\n"
	}
	lines := slices.Concat([]string{"next"}, start, []string{"if cc = ⊣ then accept else error"})
	return window + "program\n" + strings.Join(indent(lines), "\n") + "\nend program\n"
}

// Procedure returns one procedure. heading is its name and its parameters.
func Procedure(heading string, body []string) string {
	return strings.Join(slices.Concat([]string{"procedure " + heading}, indent(body), []string{"end procedure\n"}), "\n")
}

// Branch is statements, and the condition on which they run.
type Branch struct {
	Test  string
	Lines []string
}

// Choose returns a conditional that runs one branch, and otherwise reports an error.
func Choose(branches []Branch) []string {
	if len(branches) == 0 {
		return []string{"error"}
	}
	if b := branches[0]; len(branches) == 1 && len(b.Lines) == 1 && !strings.HasPrefix(b.Lines[0], "if ") {
		return []string{"if " + b.Test + " then " + b.Lines[0] + " else error"}
	}
	var lines []string
	keyword := "if "
	for _, b := range branches {
		if len(b.Lines) == 0 {
			b.Lines = []string{"skip"}
		}
		lines, keyword = append(append(lines, keyword+b.Test+" then"), indent(b.Lines)...), "else if "
	}
	return append(lines, "else error", "end if")
}

// Test returns the condition that the look-ahead is in a guide set: cc = a, or cc ∈ {a b, c ⊣}.
func Test(n *grammar.Net, set []pilot.LookAhead) string {
	members := make([]string, len(set))
	for i, l := range set {
		symbols := make([]string, len(l))
		for j, symbol := range l {
			if symbols[j] = "⊣"; symbol != pilot.End {
				symbols[j] = n.Spell(symbol)
			}
		}
		members[i] = strings.Join(symbols, " ")
	}
	if len(members) == 1 {
		return "cc = " + members[0]
	}
	return "cc ∈ {" + strings.Join(members, ", ") + "}"
}

func indent(lines []string) []string {
	out := make([]string, len(lines))
	for i, line := range lines {
		out[i] = "  " + line
	}
	return out
}
