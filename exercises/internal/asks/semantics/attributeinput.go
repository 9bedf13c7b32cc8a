// Package semantics holds the asks on translations, attribute grammars and data flow.
package semantics

import (
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/sheet"
)

// What the asks on attribute grammars share.
var (
	attributeKinds = []object.Kind{object.AttributesKind}

	// The grammar reads its own input, which may be program text.
	textOption   = ask.Option{Name: "input", Type: ask.Text, Help: "the string, or program text if the grammar has token lines"}
	treeOption   = ask.Option{Name: "tree", Type: ask.Text, Help: "a syntax tree, in place of input"}
	valuesOption = ask.Option{Name: "values", Type: ask.Custom, Help: "the lexical attributes, from left to right: {v: [20, 50]}"}
)

const attributesExample = "right d: L; left w: S, L; S -> L; d1 = 1; w0 = w1; L -> a L; d2 = d0 + 1; w0 = d0 + w2; L -> b; w0 = 0"

func attributesOf(q *ask.Question) *object.Attributes { return q.Of[0].Value.(*object.Attributes) }

// subjectText names the input or the tree of a question, with its values, for a prompt.
func subjectText(q *ask.Question) sheet.Text {
	var text sheet.Text
	switch {
	case q.Has("tree"):
		text = show.T("the tree {}", sheet.Plain(strings.TrimSpace(q.Node.Get("tree").Text)).With(sheet.Mono))
	case attributesOf(q).HasTokens():
		text = show.T("the program below")
	default:
		text = show.T("the string {}", q.Typed("input"))
	}
	if values := q.Node.Get("values"); values != nil {
		for _, e := range values.Entries {
			var items []sheet.Text
			for _, item := range e.Value.List() {
				if item.Text == "" {
					return text
				}
				items = append(items, sheet.Math(item.Text))
			}
			text = show.T("{} (with ${} = {}$)", text, sheet.Math(e.Key.Text), show.Commas(items))
		}
	}
	return text
}

// showProgram puts program text on the page.
func showProgram(p *show.Page, q *ask.Question) {
	if !q.Has("input") || !attributesOf(q).HasTokens() {
		return
	}
	lines := strings.Split(strings.TrimRight(q.Node.Get("input").Text, "\n"), "\n")
	if len(lines) > show.MostRows {
		lines = append(lines[:show.MostRows], "…")
	}
	for i := 0; i < len(lines) && len(lines) > 1; i++ {
		number := "  " + show.Int(i+1).String()
		lines[i] = number[len(number)-3:] + "  " + lines[i]
	}
	p.Add(sheet.Code{Text: strings.Join(lines, "\n")})
}

func rootFact(axiom *attr.Symbol, values []attr.Value) ask.Fact {
	root := ask.Facts{}
	for i, v := range values {
		root = append(root, ask.F(axiom.Attributes[i].Name, v.Plain()))
	}
	return ask.F("root", root)
}

// concludeRoot states the root's values. Long ones go into a table, an element a line.
func concludeRoot(p *show.Page, axiom *attr.Symbol, values []attr.Value, reason sheet.Text) {
	const longest, mostShown = 120, 2000
	var short []sheet.Text
	table := sheet.Table{Header: show.Heads("attribute", "value at the root")}
	for i, v := range values {
		name := sheet.Math(axiom.Attributes[i].Name)
		if len([]rune(v.String())) <= longest {
			short = append(short, show.Valued(name, v))
			continue
		}
		items := []attr.Value{v}
		if v.Kind() == expr.List || v.Kind() == expr.Set {
			items = v.Items()
		}
		for k, item := range items[:min(len(items), show.MostRows)] {
			if table.Rows = append(table.Rows, []sheet.Text{name, show.Value(item, mostShown)}); k == 0 {
				name = sheet.Plain("\u00a0")
			}
		}
		if len(items) > show.MostRows {
			table.Rows = append(table.Rows, []sheet.Text{name, show.T("… and {} more", show.Int(len(items)-show.MostRows))})
		}
		short = append(short, show.T("{} as in the table", sheet.Math(axiom.Attributes[i].Name)))
	}
	if len(table.Rows) > 0 {
		p.Add(table)
	}
	if len(short) == 0 {
		short = append(short, show.T("no attribute"))
	}
	p.Conclude("{}, the root has {}.", reason, show.And(short))
}
