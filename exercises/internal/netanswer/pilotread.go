package netanswer

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
)

// single is an item with one look-ahead.
type single struct{ state, lookAhead int }

type transition struct{ symbol, to int }

// drawn is an m-state, ours or a student's.
type drawn struct {
	name  string
	items []single
	arcs  []transition
}

// MStateName returns "I0", "I1" and so on.
func MStateName(i int) string { return "I" + strconv.Itoa(i) }

// EachMState visits the m-states of a pilot, and counts their items against the limit.
func EachMState(ctx context.Context, p *pilot.Pilot, visit func(i int, m pilot.MState)) error {
	stored := limit.NewMeter(ctx, limit.Items)
	for i := range p.Size() {
		m := p.MState(i)
		for _, it := range m.Items() {
			if err := stored.Add(len(it.LookAhead)); err != nil {
				return err
			}
		}
		visit(i, m)
	}
	return nil
}

// PilotText returns a pilot in the notation of answers.
func PilotText(ctx context.Context, p *pilot.Pilot) (string, error) {
	var states, arcs strings.Builder
	err := EachMState(ctx, p, func(i int, m pilot.MState) {
		var items []string
		for _, it := range m.Items() {
			items = append(items, p.Net.StateName(it.State)+" "+spell(p.Net, it.LookAhead...))
		}
		states.WriteString(MStateName(i) + ": " + strings.Join(items, separator(p.Net, ";", "|")) + "\n")
		for _, a := range m.Transitions {
			arcs.WriteString(MStateName(i) + " -" + spell(p.Net, a.Symbol) + "-> " + MStateName(a.To) + "\n")
		}
	})
	return states.String() + arcs.String(), err
}

// pilotReader collects a student's m-states in the order of their first mention.
type pilotReader struct {
	*reader
	mStates []drawn
	index   map[string]int
}

func mStateKey(name string) string { return strings.ToLower(notation.Key(strings.TrimSpace(name))) }

func (r *pilotReader) named(name string) int {
	if _, ok := r.index[mStateKey(name)]; !ok {
		r.index[mStateKey(name)], r.mStates = len(r.mStates), append(r.mStates, drawn{name: strings.TrimSpace(name)})
	}
	return r.index[mStateKey(name)]
}

// read takes lines; or a key for each m-state and one for the arcs; or the list of the JSON result.
func (r *pilotReader) read(n *yamlfile.Node) error {
	for _, part := range n.List() {
		var err error
		switch {
		case part.Kind != yamlfile.Mapping:
			err = r.each(part, r.lines)
		case part.Get("name") != nil:
			err = r.record(part)
		default:
			err = r.keyed(part)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *pilotReader) keyed(n *yamlfile.Node) error {
	for _, e := range n.Entries {
		read := r.lines
		if yamlfile.Fold(e.Key.Text) != "arcs" {
			m := r.named(scan.New(e.Key.Text).String())
			read = func(s scan.Scanner) error { return r.items(m, s) }
		}
		if err := r.each(e.Value, read); err != nil {
			return err
		}
	}
	return nil
}

func (r *pilotReader) record(n *yamlfile.Node) error {
	if err := n.Keys("an m-state", "name", "base", "closure", "arcs"); err != nil {
		return err
	}
	m := r.named(n.Get("name").Text)
	for _, part := range []string{"base", "closure", "arcs"} {
		entries := n.Get(part)
		if entries != nil && entries.Kind != yamlfile.Mapping {
			return entries.Errorf("the %s of an m-state has a key for each entry", part).Mend("write the pilot as lines in a | block")
		}
		for i := 0; entries != nil && i < len(entries.Entries); i++ {
			if err := r.entry(m, part == "arcs", entries.Entries[i]); err != nil {
				return err
			}
		}
	}
	return nil
}

// entry reads "symbol: m-state" or "state: look-aheads".
func (r *pilotReader) entry(m int, isArc bool, e yamlfile.Entry) error {
	key := scan.New(e.Key.Text)
	if isArc {
		symbol, err := r.single(key)
		to := r.named(e.Value.Text)
		r.mStates[m].arcs = append(r.mStates[m].arcs, transition{symbol, to})
		return e.Key.Locate(err)
	}
	q, ok := r.state(&key)
	if !ok || !key.Done() {
		return e.Key.Locate(r.noState(scan.New(e.Key.Text)))
	}
	return r.each(e.Value, func(s scan.Scanner) error {
		symbols, err := r.string(s)
		for _, a := range symbols {
			r.mStates[m].items = append(r.mStates[m].items, single{q, a})
		}
		return err
	})
}

// line = name (":" | "=") items | name { "-" symbols "->" name }
func (r *pilotReader) lines(s scan.Scanner) error {
	for _, line := range s.Lines() {
		rest := line
		name := rest.While(scan.IsWord)
		rest.SkipSpace()
		var err error
		if _, _, isArc := line.Cut("->", "→"); name != "" && rest.Accept(":", "=") {
			err = r.items(r.named(name), rest)
		} else if isArc {
			err = r.arcs(line)
		} else {
			err = line.Errorf(line.Pos, "this line is neither an m-state nor an arc").Mend("write I0: %s ⊣ for the items of an m-state, and I0 -a-> I1 for an arc", r.StateName(0))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// items = { state { state } terminal { terminal } }
func (r *pilotReader) items(m int, s scan.Scanner) error {
	for r.skip(&s); !s.Done(); {
		start, before := s.Pos, len(r.mStates[m].items)
		q, ok := r.state(&s)
		if !ok {
			return r.noState(s)
		}
		sharing := []int{q} // "0_S, 0_A a" gives both the look-ahead
		for s.SkipSpace(); r.atState(s); s.SkipSpace() {
			next, _ := r.state(&s)
			sharing = append(sharing, next)
		}
		for r.skip(&s); !s.Done() && !r.atState(s); r.skip(&s) {
			a, ok, err := r.symbol(&s)
			if err != nil {
				return err
			}
			for i := 0; ok && i < len(sharing); i++ {
				r.mStates[m].items = append(r.mStates[m].items, single{sharing[i], a})
			}
		}
		if len(r.mStates[m].items) == before {
			return s.Errorf(start, "the item %s has no look-ahead", r.StateName(q)).Mend("write its terminals after it, as in %s a ⊣", r.StateName(q))
		}
	}
	return nil
}

func (r *reader) atState(s scan.Scanner) bool {
	_, ok := r.state(&s)
	return ok
}

func (r *pilotReader) arcs(line scan.Scanner) error {
	paths := []scan.Scanner{line}
	if strings.Contains(r.idle, ";") {
		paths = slices.DeleteFunc(line.Split(";"), scan.Scanner.Done)
	}
	g, mistakes := notation.ParseGraph(paths, notation.GraphDialect{})
	if len(mistakes) > 0 {
		return mistakes
	}
	for _, arc := range g.Arcs {
		from, to := r.named(g.Names[arc.From]), r.named(g.Names[arc.To])
		labels := []scan.Scanner{arc.Label}
		if arc.Label.String() != "," {
			labels = arc.Label.Split(",")
		}
		for _, label := range labels {
			symbol, err := r.single(label)
			if err != nil {
				return err
			}
			r.mStates[from].arcs = append(r.mStates[from].arcs, transition{symbol, to})
		}
	}
	return nil
}
