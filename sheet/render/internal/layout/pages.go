package layout

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// Part is as much of a figure as one page takes.
type Part struct {
	*scene.Scene
	Turned  bool
	Caption sheet.Text
}

// Scale returns the size at which the part fits its page.
func (p Part) Scale() float64 {
	if p.Turned {
		return p.ScaleFor(Turned)
	}
	return p.ScaleFor(Upright)
}

// Pages lays a figure out for paper: upright if it can be read so, else turned, else in parts.
func Pages(ctx context.Context, f sheet.Figure, o Options) ([]Part, error) {
	whole, err := Draw(ctx, f.Drawing, o)
	if err != nil {
		return nil, err
	}
	if whole.Fits(Upright) || whole.Fits(Turned) {
		return []Part{{whole, !whole.Fits(Upright), Caption(f, whole)}}, nil
	}
	var scenes []*scene.Scene
	switch d := f.Drawing.(type) {
	case sheet.Graph:
		scenes, err = splitGraph(ctx, d, o)
	case sheet.Tree:
		scenes, err = splitTree(d)
	case sheet.Bars:
		scenes, err = splitBars(d)
	}
	parts := make([]Part, len(scenes))
	for i, s := range scenes {
		parts[i] = Part{Scene: s, Caption: slices.Concat(Caption(f, s), sheet.Plain(fmt.Sprintf(" (part %d of %d)", i+1, len(scenes))))}
	}
	return parts, err
}

// Caption returns the caption of a figure, with a word on its arcs if some are cut short.
func Caption(f sheet.Figure, s *scene.Scene) sheet.Text {
	if !slices.ContainsFunc(s.Arcs, func(a scene.Arc) bool { return a.Cut }) {
		return f.Caption
	}
	return slices.Concat(f.Caption, sheet.Plain(" (an arrow that ends at a name leads to the state of that name)"))
}

// splitGraph cuts a graph into the fewest runs of nodes, or of rows, that each fit a page.
func splitGraph(ctx context.Context, g sheet.Graph, o Options) ([]*scene.Scene, error) {
	const mostParts = 8
	units := len(g.Rows)
	if units == 0 {
		units = len(g.Nodes)
	}
	var split func(from, to, depth int) ([]*scene.Scene, error)
	split = func(from, to, depth int) ([]*scene.Scene, error) {
		if depth > 1 {
			part, shown := slice(g, from, to)
			s, err := drawPart(ctx, part, shown, o)
			if err == nil && s.Fits(Upright) {
				return []*scene.Scene{s}, nil
			} else if err != nil && !errors.Is(err, ErrTooLarge) {
				return nil, err
			}
		}
		if to-from < 2 || depth >= mostParts {
			return nil, ErrTooLarge
		}
		first, err := split(from, (from+to)/2, 2*depth)
		if err != nil {
			return nil, err
		}
		second, err := split((from+to)/2, to, 2*depth)
		return append(first, second...), err
	}
	return split(0, units, 1)
}

// slice returns g with a run of its nodes or rows put first, and only the arcs that leave those.
func slice(g sheet.Graph, from, to int) (part sheet.Graph, shown int) {
	part.Downward = g.Downward
	index := map[int]int{}
	add := func(v int) int {
		if _, ok := index[v]; !ok {
			index[v], part.Nodes = len(part.Nodes), append(part.Nodes, g.Nodes[v])
		}
		return index[v]
	}
	for unit := from; unit < to; unit++ {
		if len(g.Rows) == 0 {
			add(unit)
			continue
		}
		row := sheet.Row{Label: g.Rows[unit].Label}
		for _, v := range g.Rows[unit].Nodes {
			row.Nodes = append(row.Nodes, add(v))
		}
		part.Rows = append(part.Rows, row)
	}
	shown = len(part.Nodes)
	for _, e := range g.Edges {
		if v, ok := index[e.From]; ok && v < shown {
			e.From, e.To = v, add(e.To)
			part.Edges = append(part.Edges, e)
		}
	}
	return part, shown
}

// splitTree takes out the largest subtree that fits a page, until the rest does.
// The root of such a subtree stands in both parts, with the same mark.
func splitTree(t sheet.Tree) ([]*scene.Scene, error) {
	root := newTwig(t)
	var cuts []*scene.Scene
	for {
		if s := tree(root); s.Fits(Upright) {
			return append([]*scene.Scene{s}, cuts...), nil
		}
		mark := sheet.Text{{Text: fmt.Sprintf(" [%d]", len(cuts)+1), Style: sheet.Bold}}
		for sub := root; ; {
			if len(sub.children) > 0 {
				sub = slices.MaxFunc(sub.children, func(a, b *twig) int { return a.size() - b.size() })
			}
			if len(sub.children) == 0 {
				return nil, ErrTooLarge
			}
			label := slices.Concat(sub.source.Label, mark)
			marked := newTwig(sheet.Tree{Label: label, Left: sub.source.Left, Right: sub.source.Right, Alert: sub.source.Alert})
			marked.children = sub.children
			if s := tree(marked); s.Fits(Upright) {
				*sub, cuts = *newTwig(sheet.Tree{Label: label, Alert: sub.source.Alert}), append(cuts, s)
				break
			}
		}
	}
}

func splitBars(chart sheet.Bars) ([]*scene.Scene, error) {
	if s := bars(chart); s.Fits(Upright) {
		return []*scene.Scene{s}, nil
	} else if len(chart.Bars) < 2 {
		return nil, ErrTooLarge
	}
	half := len(chart.Bars) / 2
	first, err := splitBars(sheet.Bars{Bars: chart.Bars[:half]})
	second, err2 := splitBars(sheet.Bars{Bars: chart.Bars[half:]})
	return append(first, second...), errors.Join(err, err2)
}

// Slot is the width that a part takes in a row, with its caption and a gap.
func (p Part) Slot() float64 {
	const gap, captionWidth = 16, 130
	return max(p.Bounds.Size().X*p.Scale(), min(smallPen.Width(typeset.Normal(p.Caption)), captionWidth)) + gap
}

// Rows groups consecutive figures into rows that fit a page.
func Rows(parts []Part) [][]Part {
	var rows [][]Part
	used := 0.0
	for _, p := range parts {
		if rows == nil || p.Turned || rows[len(rows)-1][0].Turned || used+p.Slot() > Upright.X {
			rows, used = append(rows, nil), 0
		}
		rows[len(rows)-1], used = append(rows[len(rows)-1], p), used+p.Slot()
	}
	return rows
}

// Shares divides a width among the figures of a row.
func Shares(row []Part, width float64) []float64 {
	for _, p := range row {
		width -= p.Slot()
	}
	shares := make([]float64, len(row))
	for i, p := range row {
		shares[i] = p.Slot() + width/float64(len(row))
	}
	return shares
}
