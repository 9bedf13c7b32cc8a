package automata

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Options say how a text is read.
type Options struct {
	// Alphabet lists terminals in their order. Those of several characters then need no quotes.
	Alphabet []string
}

// Parse reads an automaton from lines such as "initial 1", "final 2 3" and
// "1 -a,b-> 2 -ε-> 3". An error gives the line and column of each mistake.
func Parse(ctx context.Context, text string, o Options) (*Automaton, error) {
	s := scan.New(text)
	g, mistakes := notation.ParseGraph(s.Lines(), notation.GraphDialect{})
	if len(g.Initial) == 0 && len(mistakes) == 0 {
		mistakes = append(mistakes, s.Errorf(s.Trim().Pos, "the automaton has no initial state").Mend("add a line such as: initial 1"))
	}
	lexicon := notation.NewLexicon(ctx, o.Alphabet, nil)
	labels := make([][]notation.Symbol, len(g.Arcs))
	var used []string
	for i, arc := range g.Arcs {
		var err error
		if labels[i], err = lexicon.Labels(arc.Label); mistakes.Collect(err) != nil {
			break
		}
		for _, label := range labels[i] {
			if label.Name != "" {
				used = append(used, label.Name)
			}
		}
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	a := &Automaton{Alphabet: notation.Alphabet(o.Alphabet, used), Names: g.Names, Initial: g.Initial, Final: make([]bool, len(g.Names))}
	for _, f := range g.Final {
		a.Final[f.State] = true
	}
	index := notation.Index(a.Alphabet)
	index[""] = Epsilon
	for i, arc := range g.Arcs {
		for _, label := range labels[i] {
			a.Arcs = append(a.Arcs, Arc{arc.From, index[label.Name], arc.To})
		}
	}
	a.Arcs = withoutRepeats(a.Arcs)
	return a, nil
}

// ParseWord reads a string such as "aab", "a^6 b^3" or "ε".
func ParseWord(ctx context.Context, text string, o Options) (Word, error) {
	return notation.ParseWord(ctx, scan.New(text), notation.NewLexicon(ctx, o.Alphabet, nil))
}

// String returns a in the notation that [Parse] reads.
func (a *Automaton) String() string {
	var b strings.Builder
	names := a.names()
	for q, name := range names {
		names[q] = notation.State(name)
	}
	mentioned := slices.Clone(a.Final)
	for _, q := range a.Initial {
		mentioned[q] = true
	}
	for _, arc := range a.Arcs {
		mentioned[arc.From], mentioned[arc.To] = true, true
	}
	if slices.Contains(mentioned, false) {
		b.WriteString("states " + strings.Join(names, " ") + "\n")
	}
	list := func(keyword string, states []int) {
		b.WriteString(keyword)
		for _, q := range states {
			b.WriteString(" " + names[q])
		}
		b.WriteString("\n")
	}
	list("initial", a.Initial)
	if finals := a.finals(); len(finals) > 0 {
		list("final", finals)
	}
	// Only neighbours share a line, since Berry-Sethi numbers arcs in the order written.
	parallel := func(i int) bool {
		return i > 0 && i < len(a.Arcs) && a.Arcs[i-1].From == a.Arcs[i].From && a.Arcs[i-1].To == a.Arcs[i].To
	}
	for i, arc := range a.Arcs {
		if parallel(i) {
			b.WriteString(",")
		} else {
			b.WriteString(names[arc.From] + " -")
		}
		switch label := a.Label(arc); label {
		case "":
			b.WriteString("ε")
		case "-":
			b.WriteString("'-'")
		default:
			b.WriteString(notation.Terminal(label))
		}
		if !parallel(i + 1) {
			b.WriteString("-> " + names[arc.To] + "\n")
		}
	}
	return b.String()
}
