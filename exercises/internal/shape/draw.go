package shape

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Drawer is a shape that can show how it reads an answer. What it draws, and
// the mistakes that it finds, never depend on the right answer.
type Drawer interface {
	Draw(ctx context.Context, a ask.Answer, p *show.Page) error
}

// Draw draws an answer, if its shape can.
func Draw(ctx context.Context, s ask.Shape, a ask.Answer, p *show.Page) error {
	if drawer, ok := s.(Drawer); ok && !a.Node.Blank() {
		return drawer.Draw(ctx, a, p)
	}
	return nil
}

// Draw implements Drawer.
func (s Parts) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	node, err := s.keyed(a)
	if err != nil {
		return err
	}
	for _, part := range s {
		var drawn show.Page
		if err := Draw(ctx, part.Shape, a.With(node.Get(part.Key)), &drawn); err != nil {
			return err
		}
		p.Add(labelled(part.Key, drawn.Blocks)...)
	}
	return nil
}

// labelled names the part that a line or a table comes from.
func labelled(key string, blocks []sheet.Block) []sheet.Block {
	if len(blocks) == 0 {
		return nil
	}
	label := sheet.Plain(key).With(sheet.Mono)
	switch b := blocks[0].(type) {
	case sheet.Paragraph:
		b.Text = show.T("{}: {}", label, b.Text)
		blocks[0] = b
	case sheet.Table:
		b.Caption = label
		blocks[0] = b
	}
	return blocks
}

// Draw implements Drawer.
func (s Language) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return DrawObject(ctx, a, s.Kind, s.Syntax, p)
}

// DrawObject shows an answer that is an object of one kind.
func DrawObject(ctx context.Context, a ask.Answer, kind object.Kind, syntax string, p *show.Page) error {
	o, notes, err := ReadObject(ctx, a, kind, syntax)
	if err != nil {
		return err
	}
	if r, ok := o.Value.(object.Regex); ok {
		p.Say("{}", show.Expr(r.Expr))
	} else if err := o.Value.Show(ctx, p, sheet.Plain("(yours)")); err != nil {
		return err
	}
	for _, note := range notes {
		p.Note("{}", note)
	}
	return nil
}

// Draw implements Drawer.
func (Witness) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	w, err := a.Source().ReadWord(ctx)
	p.Say("{}", show.Word(w))
	return err
}

// Draw implements Drawer.
func (Words) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	words, err := a.Source().ReadWords(ctx)
	p.Say("{}", show.Words(words))
	return err
}

// Draw implements Drawer.
func (s Set) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	entries, err := s.read(ctx, a)
	p.Say("{}", show.Set(show.Each(entries, s.show)))
	return err
}

// Draw implements Drawer.
func (s Table) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	if a.Node.Kind != yamlfile.Mapping {
		return a.Node.Errorf("a row starts with its name and a colon")
	}
	table := sheet.Table{RowHeaders: true}
	for _, e := range a.Node.Entries[:min(len(a.Node.Entries), show.MostRows)] {
		entries, err := s.read(ctx, a.With(e.Value))
		if err != nil {
			return err
		}
		table.Rows = append(table.Rows, []sheet.Text{show.Name(e.Key.Text), show.Set(show.Each(entries, s.show))})
	}
	p.Add(table)
	return nil
}

// Draw implements Drawer.
func (s Unproved) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return s.Likely.Draw(ctx, a, p)
}

// Draw implements Drawer.
func (s Outputs) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	got := &translation.Image{Source: s.Want.Source}
	err := readOutputs(ctx, got, a.Node, s.Target)
	p.Say("{} gives {}", show.Word(got.Source), show.Outputs(got))
	return err
}

// Draw implements Drawer.
func (s Pairs) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	got, err := ReadImages(ctx, a.Node, s.Source, s.Target)
	p.Say("{}", show.Set(show.Each(flatten(got), mapped.show)))
	return err
}

// Draw implements Drawer. It writes the values beside the tree, which the hint spells out too.
func (s Decoration) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	nodes := s.Want.Tree.Nodes
	r := &decorationReader{ctx: ctx, want: s.Want, given: map[int]givenValue{}}
	if err := r.read(a.Node, &nodes[0]); err != nil || s.RootOnly {
		return err
	}
	trees := make([]sheet.Tree, len(nodes))
	for i := len(nodes) - 1; i >= 0; i-- {
		n, t := &nodes[i], &trees[i]
		if t.Label = show.AttributeSymbol(n.Symbol); n.Rule != nil {
			t.Label = show.TreeNode(n)
		}
		if slices.Reverse(t.Children); n.Rule != nil && len(t.Children) == 0 {
			t.Children = []sheet.Tree{{Label: show.Epsilon()}}
		}
		for k, attribute := range n.Symbol.Attributes {
			side := &t.Right
			if attribute.Kind == attr.Left {
				side = &t.Left
			}
			if v, given := r.given[n.First+k]; given {
				*side = append(*side, show.T("{} = {}", sheet.Math(attribute.Name), sheet.Plain(v.text)))
			}
		}
		if n.Parent >= 0 {
			trees[n.Parent].Children = append(trees[n.Parent].Children, *t)
		}
	}
	p.Add(sheet.Figure{Caption: show.T("Your decoration"), Drawing: trees[0]})
	for _, stray := range r.strays[:min(len(r.strays), mostFaults)] {
		p.Note("There is no {}.", stray)
	}
	return nil
}

// Draw implements Drawer.
func (s Translation) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return DrawObject(ctx, s.over(a), s.Kind, s.Syntax, p)
}

// Draw implements Drawer. The declarations that it may add are those of the hint.
func (s Attributes) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return DrawObject(object.WithDeclarations(ctx, s.Solution.Grammar), a, object.AttributesKind, "", p)
}
