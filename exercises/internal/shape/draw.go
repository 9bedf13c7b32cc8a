package shape

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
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
	node, keys := a.Node, ask.Map(s, func(p Part) string { return p.Key })
	if node.Kind != yamlfile.Mapping {
		node = yamlfile.Map().Set(keys[0], node)
	} else if err := node.Keys("the answer", keys...); err != nil {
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
	if err := o.Value.Show(ctx, p, sheet.Plain("(yours)")); err != nil {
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
