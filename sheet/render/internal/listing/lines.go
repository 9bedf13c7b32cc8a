package listing

import (
	"strings"

	"github.com/flc-workbench/flc/sheet"
)

// Lines splits a text at its line feeds. There is always at least one line.
func Lines(t sheet.Text) []sheet.Text {
	lines := []sheet.Text{nil}
	for _, s := range t {
		for {
			first, rest, found := strings.Cut(s.Text, "\n")
			if !found {
				break
			}
			if first != "" {
				lines[len(lines)-1] = append(lines[len(lines)-1], sheet.Span{Text: first, Style: s.Style})
			}
			lines, s.Text = append(lines, nil), rest
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], s)
	}
	return lines
}

// OneLine puts sep in place of each line feed.
func OneLine(t sheet.Text, sep string) sheet.Text { return sheet.Join(Lines(t), sheet.Plain(sep)) }

// deepestIndent keeps the outline of a very deep tree linear in size.
const deepestIndent = 40

// Outline draws a tree with box characters, a node a line. Left attributes
// stand in square brackets before a node and right ones after it.
func Outline(t sheet.Tree) []string {
	var lines []string
	var visit func(t sheet.Tree, first, rest string, depth int)
	visit = func(t sheet.Tree, first, rest string, depth int) {
		label := OneLine(t.Label, " ").String()
		if len(t.Left) > 0 {
			label = attributes(t.Left) + " " + label
		}
		if len(t.Right) > 0 {
			label += " " + attributes(t.Right)
		}
		if t.Alert {
			label += " (!)"
		}
		lines = append(lines, first+label)
		if depth > 0 && depth%deepestIndent == 0 {
			rest = "⋯ "
		}
		for i, c := range t.Children {
			if i == len(t.Children)-1 {
				visit(c, rest+"└─ ", rest+"   ", depth+1)
			} else {
				visit(c, rest+"├─ ", rest+"│  ", depth+1)
			}
		}
	}
	visit(t, "", "", 0)
	return lines
}

func attributes(list []sheet.Text) string {
	return "[" + OneLine(sheet.Join(list, sheet.Plain(", ")), " ").String() + "]"
}

// LeadsOn reports whether the first block introduces the second, and so must not end a page.
func LeadsOn(blocks []sheet.Block) bool {
	if len(blocks) < 2 {
		return false
	}
	next, beforeHeading := blocks[1].(sheet.Heading)
	switch b := blocks[0].(type) {
	case sheet.Heading:
		return !beforeHeading || next.Level > b.Level
	case sheet.Paragraph:
		switch blocks[1].(type) {
		case sheet.Formulas, sheet.Table, sheet.Figure, sheet.Code:
			return b.Role == sheet.Prompt || b.Role == sheet.Body
		}
		return !beforeHeading && (b.Role == sheet.Prompt || strings.HasSuffix(b.Text.String(), ":"))
	}
	return false
}
