package regular

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Minimise finds the minimal deterministic automaton.
var Minimise = &ask.Ask{
	Name: "minimise", Aliases: []string{"minimisation"},
	Title:   "Minimisation",
	Summary: "Find the minimal deterministic automaton, with the table of distinguishable states",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true, Keys: automatonKeys,
	Example: []string{"(a+ | b a | a b a)* b"},
	Prompt:  prompt("Find the minimal deterministic automaton{} equivalent to {}."),
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		if _, err := q.Automaton(ctx, 0); err != nil {
			return nil, err
		}
		m, err := q.Of[0].Minimal(ctx)
		if err != nil {
			return nil, err
		}
		if m.Size() <= mostTabled {
			if m, err = namedByClass(ctx, q, m); err != nil {
				return nil, err
			}
		}
		made := makeAutomaton(q, "M", m)
		return automatonResult(q, made, m, func(ctx context.Context, p *show.Page) error { return explainMinimise(ctx, p, q, made, m) }, "minimal"), nil
	},
}

// mostTabled is the number of states past which the triangular table is left out.
const mostTabled = 26

// prepared returns the clean deterministic automaton that the table is made for, and shows how it was reached.
func prepared(ctx context.Context, p *show.Page, q *ask.Question) (*automata.Automaton, error) {
	source, err := drawn(ctx, q, 0, false)
	if err != nil {
		return nil, err
	}
	source.introduce(p)
	d, err := determinised(ctx, p, source.Automaton)
	if err != nil {
		return nil, err
	}
	return cleaned(p, d), nil
}

// classes returns, for each state of the minimal automaton m, the states of d that it merges.
func classes(d, m *automata.Automaton) [][]int {
	image := slices.Repeat([]int{-1}, d.Size())
	image[d.Initial[0]] = m.Initial[0]
	next := map[[2]int]int{}
	for _, arc := range m.Arcs {
		next[[2]int{arc.From, arc.Symbol}] = arc.To
	}
	for slices.Contains(image, -1) {
		for _, arc := range d.Arcs {
			if image[arc.From] >= 0 {
				image[arc.To] = next[[2]int{image[arc.From], arc.Symbol}]
			}
		}
	}
	merged := make([][]int, m.Size())
	for q, class := range image {
		merged[class] = append(merged[class], q)
	}
	return merged
}

// namedByClass names each state after those that it merges, so that a reader can follow them.
func namedByClass(ctx context.Context, q *ask.Question, m *automata.Automaton) (*automata.Automaton, error) {
	d, err := prepared(ctx, &show.Page{}, q)
	if err != nil || d.Size() > mostTabled {
		return m, err
	}
	named := *m
	named.Names = ask.Map(classes(d, m), func(class []int) string {
		if len(class) == 1 {
			return d.Name(class[0])
		}
		return "[" + strings.Join(ask.Map(class, d.Name), ",") + "]"
	})
	return &named, nil
}

func explainMinimise(ctx context.Context, p *show.Page, q *ask.Question, made *object.Object, m *automata.Automaton) error {
	d, err := prepared(ctx, p, q)
	if err != nil {
		return err
	}
	var merges []sheet.Text
	if d.Size() > mostTabled {
		p.Note("With {}, the table of distinguishable pairs is too large to show.", size(d))
	} else if d.Size() > 1 {
		if err := triangle(ctx, p, d); err != nil {
			return err
		}
		for _, class := range classes(d, m) {
			if len(class) > 1 {
				merges = append(merges, show.Set(show.Each(class, show.State(d))))
			}
		}
	}
	if d.Size() == m.Size() {
		if a, ok := q.Of[0].Value.(object.Automaton); ok && a.Size() > d.Size() && a.Deterministic() {
			p.Add(show.Automaton(m, show.T("The minimal automaton {}", made.Label())))
		}
		p.Conclude("No two states can be merged, so this automaton, with {}, is already the minimal one.", size(m))
		return nil
	}
	if len(merges) > 0 {
		p.Say("No string tells apart the states within {}, so each such class becomes one state.", show.And(merges))
	}
	p.Add(show.Automaton(m, show.T("The minimal automaton {}", made.Label())))
	p.Conclude("{} has {} in place of {}. It is minimal, since any two of its states are distinguishable.", made.Label(), size(m), show.Int(d.Size()))
	return nil
}

func triangle(ctx context.Context, p *show.Page, d *automata.Automaton) error {
	cells, err := automata.Distinguish(ctx, d)
	if err != nil {
		return err
	}
	p.Say("Mark each pair of distinguishable states. A pair gets $ε$ when only one of the two is final. It gets a letter when only one has an arc on that letter, or when the letter leads to a pair marked earlier. A pair that is never marked gets $≡$.")
	moves := map[[2]int]int{}
	for _, arc := range d.Arcs {
		moves[[2]int{arc.From, arc.Symbol}] = arc.To
	}
	table := sheet.Table{Header: []sheet.Text{nil}, RowHeaders: true}
	for r := 1; r < d.Size(); r++ {
		table.Header = append(table.Header, show.State(d)(r-1))
		row := []sheet.Text{show.State(d)(r)}
		for c, cell := range cells[r] {
			text := sheet.Math("≡").With(sheet.Alert)
			if cell.Distinct {
				text = show.Terminal(d.Label(automata.Arc{Symbol: cell.Symbol}))
			}
			x, hasX := moves[[2]int{c, cell.Symbol}]
			if y, hasY := moves[[2]int{r, cell.Symbol}]; hasX && hasY && d.Size() <= 10 {
				text = show.T("{} $({}, {})$", text, show.State(d)(x), show.State(d)(y))
			}
			row = append(row, text)
		}
		table.Rows = append(table.Rows, row)
	}
	p.Add(table)
	return nil
}
