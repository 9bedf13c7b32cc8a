package netanswer

import (
	"context"
	"maps"
	"slices"

	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// This file has what an answer box needs of each shape: see shape.Keyed and shape.Drawer.

// Form implements shape.Keyed.
func (s Parts) Form() *yamlfile.Form { return shape.Parts(s).Form() }

// Form implements shape.Keyed.
func (s Pilot) Form() *yamlfile.Form { return s.parts().Form() }

// Form implements shape.Keyed.
func (s OwnNet) Form() *yamlfile.Form {
	form := shape.FormOf(s.Shape)
	form.Keys, form.Parts = append(form.Keys, "net"), append(form.Parts, nil)
	return form
}

func (s optional) Form() *yamlfile.Form { return shape.FormOf(s.Shape) }

func (guideTable) Form() *yamlfile.Form { return shape.Table{}.Form() }

// Draw implements shape.Drawer.
func (s Parts) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return shape.Parts(s).Draw(ctx, s.keyed(a), p)
}

// Draw implements shape.Drawer.
func (s Pilot) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return s.parts().Draw(ctx, a, p)
}

func (s optional) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return shape.Draw(ctx, s.Shape, a, p)
}

// Draw implements shape.Drawer.
func (Machines) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return shape.DrawObject(ctx, a, object.NetKind, "", p)
}

// Draw implements shape.Drawer.
func (s OwnNet) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	own := a.Node.Get("net")
	if own == nil {
		return shape.Draw(ctx, s.Shape, a, p)
	}
	o, _, err := shape.ReadObject(ctx, a.With(own), object.NetKind, "")
	if err != nil {
		return err
	}
	n, _ := o.Value.(object.Net)
	onOwn, err := s.On(ctx, n.Net)
	if err != nil {
		return err
	}
	rest := *a.Node
	rest.Entries = slices.DeleteFunc(slices.Clone(rest.Entries), func(e yamlfile.Entry) bool { return e.Value == own })
	if err := (Machines{}).Draw(ctx, a.With(own), p); err != nil || len(rest.Entries) == 0 {
		return err
	}
	return shape.Draw(ctx, onOwn, a.With(&rest), p)
}

func (s mStates) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	r := &pilotReader{reader: newReader(ctx, s.Net, a.Node), index: map[string]int{}}
	if err := r.read(a.Node); err != nil {
		return err
	}
	var g sheet.Graph
	for i, m := range r.mStates {
		node := sheet.Node{Label: show.Name(m.name), Initial: i == 0}
		lookAheads := map[int][]int{}
		for _, it := range m.items {
			lookAheads[it.state] = append(lookAheads[it.state], it.lookAhead)
		}
		for _, q := range slices.Sorted(maps.Keys(lookAheads)) {
			part := &node.Base
			if r.Machines[r.States[q].Machine].Initial == q {
				part = &node.Closure
			}
			*part = append(*part, sheet.Item{State: r.Marked(q), LookAhead: show.Spaced(show.Each(lookAheads[q], r.Member))})
		}
		g.Nodes = append(g.Nodes, node)
		for _, arc := range m.arcs {
			g.Edges = append(g.Edges, sheet.Edge{From: i, To: arc.to, Label: r.Member(arc.symbol)})
		}
	}
	p.Add(sheet.Figure{Caption: show.T("Your pilot"), Drawing: g, Plain: a.Node.Text})
	return nil
}

func (s guideTable) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	if a.Node.Kind == yamlfile.Scalar && isNone(a.Node.Text) {
		return nil
	}
	return s.table(newReader(ctx, s.Net, a.Node)).Draw(ctx, a, p)
}

// Draw implements shape.Drawer.
func (s Vector) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	r := vectorReader{newReader(ctx, s.Net, a.Node), map[int][]earley.Pair{}}
	err := r.read(a.Node)
	table, numbers := sheet.Table{RowHeaders: true}, slices.Sorted(maps.Keys(r.elements))
	for _, i := range numbers[:min(len(numbers), show.MostRows)] {
		table.Rows = append(table.Rows, []sheet.Text{show.Sub(sheet.Math("E"), show.Int(i)), show.Commas(show.Each(r.elements[i], func(pair earley.Pair) sheet.Text {
			return show.T("⟨{}, {}⟩", r.State(pair.State), show.Int(pair.Pointer))
		}))})
	}
	p.Add(table)
	return err
}

// Draw implements shape.Drawer.
func (s Trees) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	const most = 6
	trees, err := s.read(ctx, a.Node)
	for i, tree := range trees[:min(len(trees), most)] {
		p.Add(show.TreeFigure(tree, show.T("Tree {}", show.Int(i+1))))
	}
	return err
}
