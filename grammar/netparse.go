package grammar

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// section is the lines of one machine.
type section struct {
	name   string
	header scan.Scanner
	lines  []scan.Scanner
	graph  *notation.Graph
	labels [][]notation.Symbol // of each arc
}

// ParseNet reads a net: "machine S" and then the lines of an automaton, for each
// machine. State 0 is initial, unless a line says otherwise. A machine that is
// not deterministic, or has an arc into its initial state, is repaired. An error
// gives the line and column of each mistake.
func ParseNet(ctx context.Context, text string, o automata.Options) (*Net, []Repair, error) {
	alphabet := o.Alphabet
	sections, mistakes := cutMachines(scan.New(text), alphabet)
	var names, used []string
	for _, m := range sections {
		names = append(names, m.name)
	}
	lexicon, nonterminals := notation.NewLexicon(ctx, alphabet, names), notation.Index(names)
	for _, m := range sections {
		if err := mistakes.Collect(m.read(lexicon, nonterminals, &used)); err != nil {
			return nil, nil, err
		}
	}
	if len(mistakes) > 0 {
		slices.SortStableFunc(mistakes, func(a, b *scan.Error) int { return a.Offset - b.Offset })
		return nil, nil, mistakes
	}
	n := &Net{Terminals: notation.Alphabet(alphabet, used)}
	symbols := notation.Index(slices.Concat(n.Terminals, names))
	var repairs []Repair
	for i, m := range sections {
		a, err := m.automaton(nonterminals)
		if err != nil {
			return nil, nil, err
		}
		if !slices.Contains(a.Final, true) {
			scan.ObserverOf(ctx).Warn(m.header.Errorf(m.header.Pos, "machine %s has no final state, so it generates nothing", m.name).Mend("add a line such as: final 1"))
		}
		a, more, err := repair(ctx, a, i, len(n.States))
		if err != nil {
			return nil, nil, err
		}
		n.addMachine(m.name, a, symbols)
		repairs = append(repairs, more...)
	}
	return n, repairs, nil
}

// header = "machine" name [":"]
func cutMachines(s scan.Scanner, alphabet []string) (sections []*section, mistakes scan.Errors) {
	seen := map[string]bool{}
	var current *section
	for _, line := range s.Lines() {
		rest := line
		if !rest.AcceptWord("machine") {
			if current == nil {
				mistakes = append(mistakes, line.Errorf(line.Pos, "this line belongs to no machine").Mend("start each machine with a line such as: machine S"))
				current = &section{}
			}
			current.lines = append(current.lines, line)
			continue
		}
		if rest.At(rest.End-1) == ':' {
			rest.End--
		}
		name, err := notation.Name(rest)
		current = &section{name: name, header: line}
		switch {
		case err != nil:
			err = line.Errorf(line.Pos, "%q does not name one machine", line.Excerpt()).Mend("write a line such as machine S or machine <LIST> by itself, in a | block")
		case seen[notation.Key(name)]:
			err = line.Errorf(line.Pos, "%s already has a machine", name).Mend("put all its arcs under one line machine %s", name)
		case slices.Contains(alphabet, name):
			err = line.Errorf(line.Pos, "%s has a machine, but is a terminal of the alphabet", name).Mend("give the machine another name")
		default:
			seen[notation.Key(name)], sections = true, append(sections, current)
		}
		if mistakes.Collect(err) != nil {
			break
		}
	}
	if len(sections)+len(mistakes) == 0 {
		mistakes = append(mistakes, s.Errorf(s.Pos, "the net has no machine").Mend("write machine S, and under it lines such as final 1 and 0 -a-> 1"))
	}
	return sections, mistakes
}

func (m *section) read(lexicon *notation.Lexicon, nonterminals map[string]int, used *[]string) error {
	var mistakes scan.Errors
	m.graph, mistakes = notation.ParseGraph(m.lines, notation.GraphDialect{})
	for _, arc := range m.graph.Arcs {
		labels, err := lexicon.Labels(arc.Label)
		for _, label := range labels {
			if _, clash := nonterminals[label.Name]; clash && !label.Nonterminal {
				err = arc.Label.Errorf(label.Pos, "%s is a nonterminal, and cannot be a terminal too", label.Name).Mend("rename the machine")
			} else if label.Name != "" && !label.Nonterminal {
				*used = append(*used, label.Name)
			}
		}
		if err := mistakes.Collect(err); err != nil {
			return err
		}
		m.labels = append(m.labels, labels)
	}
	return mistakes.Err()
}

// automaton returns the machine as it was written, with an initial state first.
func (m *section) automaton(nonterminals map[string]int) (*automata.Automaton, error) {
	g, a := m.graph, &automata.Automaton{}
	// States print as 0_S, so they may be written that way, or as 0S.
	short := make([]string, len(g.Names))
	for q, name := range g.Names {
		short[q] = name
		if stem, owner, ok := strings.Cut(name, "_"); ok && stem != "" && notation.Key(owner) == notation.Key(m.name) {
			short[q] = stem
		} else if number, ok := strings.CutSuffix(name, m.name); ok && number != "" && strings.Trim(number, "0123456789") == "" {
			short[q] = number
		} else if _, other := nonterminals[owner]; other && strings.Trim(stem, "0123456789") == "" {
			return nil, m.header.Errorf(m.header.Pos, "machine %s uses %s, a state of another machine", m.name, name).Mend("to call it, label an arc with its name: 0 -%s-> 1", owner)
		}
	}
	var initial []string
	for _, q := range g.Initial {
		initial = append(initial, short[q])
	}
	if len(initial) == 0 && !slices.Contains(short, "0") {
		return nil, m.header.Errorf(m.header.Pos, "machine %s has no state 0", m.name).Mend("call its initial state 0, or add a line such as: initial 1")
	} else if len(initial) == 0 {
		initial = []string{"0"}
	}
	initial = notation.Merge(nil, initial)
	if !slices.ContainsFunc(short, func(name string) bool { return strings.Trim(name, "0123456789") != "" }) {
		a.Names = slices.SortedFunc(slices.Values(short), compareNumerals)
	}
	a.Names = notation.Merge(initial, slices.Concat(a.Names, short))
	a.Final = make([]bool, len(a.Names))
	index, labels, seen := notation.Index(a.Names), map[string]int{"": automata.Epsilon}, map[automata.Arc]bool{}
	for q := range initial {
		a.Initial = append(a.Initial, q)
	}
	for _, f := range g.Final {
		a.Final[index[short[f.State]]] = true
	}
	for i, written := range g.Arcs {
		for _, label := range m.labels[i] {
			if _, ok := labels[label.Name]; !ok {
				labels[label.Name], a.Alphabet = len(a.Alphabet), append(a.Alphabet, label.Name)
			}
			if arc := (automata.Arc{From: index[short[written.From]], Symbol: labels[label.Name], To: index[short[written.To]]}); !seen[arc] {
				seen[arc], a.Arcs = true, append(a.Arcs, arc)
			}
		}
	}
	return a, nil
}

func compareNumerals(a, b string) int {
	if len(a) != len(b) {
		return len(a) - len(b)
	}
	return strings.Compare(a, b)
}

// Spell returns a symbol as the notations read it.
func (n *Net) Spell(symbol int) string {
	if m, ok := n.Callee(symbol); ok {
		return notation.Nonterminal(n.Machines[m].Name)
	}
	if n.Terminals[symbol] == "-" {
		return "'-'"
	}
	return notation.Terminal(n.Terminals[symbol])
}

// String returns n in the notation that [ParseNet] reads.
func (n *Net) String() string {
	var b strings.Builder
	name := func(q int) string { return notation.State(n.States[q].Name) }
	entered := make([]bool, len(n.States))
	for m, machine := range n.Machines {
		var all, finals, arcs strings.Builder
		from, to := n.StatesOf(m)
		for q := from; q < to; q++ {
			if all.WriteString(" " + name(q)); n.States[q].Final {
				entered[q] = true
				finals.WriteString(" " + name(q))
			}
			for _, a := range n.States[q].Arcs {
				entered[q], entered[a.To] = true, true
				arcs.WriteString("  " + name(q) + " -" + n.Spell(a.Symbol) + "-> " + name(a.To) + "\n")
			}
		}
		b.WriteString("machine " + notation.Nonterminal(machine.Name) + "\n")
		if slices.Contains(entered[from:to], false) {
			b.WriteString("  states" + all.String() + "\n")
		}
		if name(from) != "0" {
			b.WriteString("  initial " + name(from) + "\n")
		}
		if finals.Len() > 0 {
			b.WriteString("  final" + finals.String() + "\n")
		}
		b.WriteString(arcs.String())
	}
	return b.String()
}
