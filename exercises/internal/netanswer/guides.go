package netanswer

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// GuideRow is one guide set, or the strings on which a state has a clash.
type GuideRow struct {
	Key   string // "1_S B" for an arc, and else "1_S"
	Label sheet.Text
	Set   []pilot.LookAhead
}

// GuideTables sorts guide sets as answers and the JSON result do.
type GuideTables struct{ Calls, Shifts, Exits, Clashes []GuideRow }

// TablesOf returns the rows of some guide sets.
func TablesOf(g *pilot.Guides) GuideTables {
	var t GuideTables
	n := show.Net{Net: g.Net}
	for q, s := range n.States {
		for i, a := range s.Arcs {
			row := GuideRow{n.StateName(q) + " " + n.SymbolName(a.Symbol), show.T("the arc {}", n.Arc(q, a)), g.Arcs[q][i]}
			if _, isCall := n.Callee(a.Symbol); isCall {
				t.Calls = append(t.Calls, row)
			} else {
				t.Shifts = append(t.Shifts, row)
			}
		}
		if s.Final {
			t.Exits = append(t.Exits, GuideRow{n.StateName(q), show.T("the exit from {}", n.State(q)), g.Set(q, pilot.Exit)})
		}
	}
	var seen map[string]bool
	for i, c := range g.Clashes {
		if i == 0 || g.Clashes[i-1].State != c.State {
			t.Clashes, seen = append(t.Clashes, GuideRow{Key: n.StateName(c.State), Label: show.T("clashes at {}", n.State(c.State))}), map[string]bool{}
		}
		for _, l := range c.On {
			if last, key := &t.Clashes[len(t.Clashes)-1], spell(g.Net, l...); !seen[key] {
				seen[key], last.Set = true, append(last.Set, l)
			}
		}
	}
	return t
}

// GuideSets takes the guide sets entry by entry, and the ELL(k) verdict. With
// k = 1 those of the shift arcs are trivial, and may be left out.
func GuideSets(g *pilot.Guides, why func(ctx context.Context) (sheet.Text, error)) Parts {
	const setsWeight = 4
	t, sample, class := TablesOf(g), "x y -|", "ELL("+strconv.Itoa(g.K)+")"
	if g.K > 1 {
		sample = "x y, y -|"
	}
	total := len(t.Calls) + len(t.Exits)
	if g.K > 1 {
		total += len(t.Shifts)
	}
	part := func(key string, rows []GuideRow, help string) shape.Part {
		table := guideTable{Guides: g, rows: rows, help: help}
		if len(rows) == 0 {
			return shape.Part{Key: key, Shape: table, Need: shape.Welcome, Weight: optionalWeight}
		}
		return shape.Part{Key: key, Shape: table, Weight: setsWeight * float64(len(rows)) / float64(total)}
	}
	shifts := Optional("shifts", guideTable{g, t.Shifts, "a line for each terminal arc:\n0_S x: x", true})
	if g.K > 1 {
		shifts = part("shifts", t.Shifts, "a line for each terminal arc:\n0_S x: x y, x -|")
	}
	return Parts{
		part("calls", t.Calls, "a line for each nonterminal arc, by its source and its label (-| is ⊣):\n1_S T: "+sample),
		part("exits", t.Exits, "a line for each final state:\n2_S: "+sample),
		shifts,
		{Key: "verdict", Shape: Verdict{shape.Verdict{Want: property.VerdictOf(len(g.Clashes) == 0), Why: why, Adjective: class}, "is it " + class + "?"}},
		Optional("clashes", guideTable{Guides: g, rows: t.Clashes, help: "none, or for each state what is in two of its sets:\n1_S: " + sample}),
	}
}

type guideTable struct {
	*pilot.Guides
	rows     []GuideRow
	help     string
	optional bool
}

func (s guideTable) Hint() string { return s.help }

func (s guideTable) table(r *reader) shape.Table {
	t := shape.Table{Help: s.help, Key: r.rowKey, Entries: shape.Entries{
		Read: func(_ context.Context, text scan.Scanner) ([]string, error) { return r.lookAheads(text, s.K) },
		Show: func(entry string) sheet.Text {
			symbols, _ := r.string(scan.New(entry))
			if len(symbols) == 0 {
				return show.Epsilon()
			}
			return r.LookAhead(symbols)
		},
	}}
	if s.K > 1 {
		t.Separator = separator(s.Net, ",", ";")
	}
	for _, row := range s.rows {
		entries := ask.Map(row.Set, func(l pilot.LookAhead) string { return spell(s.Net, l...) })
		t.Rows = append(t.Rows, shape.Row{Key: row.Key, Label: row.Label, Entries: entries, Optional: s.optional})
	}
	return t
}

func (s guideTable) Model(ctx context.Context) (*yamlfile.Node, error) {
	if len(s.rows) == 0 {
		return block(nil), nil
	}
	return s.table(newReader(ctx, s.Net, nil)).Model(ctx)
}

func (s guideTable) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	if a.Node.Kind == yamlfile.Scalar && a.Node.Err() == nil && isNone(a.Node.Text) || a.Node.Kind == yamlfile.Sequence && len(a.Node.Items) == 0 {
		a, s.optional = a.With(a.Node.Holder()), false
	}
	return s.table(newReader(ctx, s.Net, a.Node)).Mark(ctx, a)
}

// rowKey gives one form to "1_S B", "1S,B", "1_S -B->", "1_S -B-> 2_S" and "1_S -> 0_B".
func (r *reader) rowKey(name string) string {
	s := scan.New(name).Trim()
	q, ok := r.state(&s)
	if !ok {
		return "?" + name
	}
	label, target, isArrow := s.Trim().Cut("->", "→")
	if isArrow {
		label.Accept("-")
	}
	symbols, err := r.string(label)
	if target = target.Trim(); err == nil && !target.Done() {
		to, _ := r.state(&target)
		if callee := r.States[to].Machine; len(symbols) == 0 && r.Machines[callee].Initial == to && target.Done() { // the call arc itself
			return r.StateName(q) + " " + spell(r.Net.Net, len(r.Terminals)+callee)
		}
		ok = len(symbols) == 1 && target.Done() && slices.Contains(r.States[q].Arcs, grammar.Arc{Symbol: symbols[0], To: to})
	}
	if err != nil || !ok {
		return "?" + name
	}
	return r.StateName(q) + " " + spell(r.Net.Net, symbols...)
}

// lookAheads reads strings, each of which ends at a separator, at the end marker or after k symbols.
func (r *reader) lookAheads(s scan.Scanner, k int) ([]string, error) {
	var entries []string
	var current []int
	flush := func() {
		if len(current) > 0 {
			entries, current = append(entries, spell(r.Net.Net, current...)), nil
		}
	}
	for r.skip(&s); !s.Done(); {
		symbol, ok, err := r.symbol(&s)
		if err != nil {
			return nil, err
		}
		if !ok {
			entries = append(entries, "ε")
		} else if current = append(current, symbol); symbol == pilot.End {
			for padded := true; padded; { // some pad a short string to k symbols
				padded = s.Accept("⊣", "-|")
			}
		}
		if r.skip(&s) || len(current) == k || symbol == pilot.End {
			flush()
		}
	}
	flush()
	return entries, nil
}
