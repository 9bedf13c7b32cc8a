package samples

import (
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/sheet"
)

// Hostile is text that is markup in some format, or that some font lacks.
const Hostile = `<script>alert(1)</script> \input{x} $^_%#&~ "q" ` + "`t` [l](u) *s* |p| \x1b[2J Ж é ή 漢 😀"

// Document returns a document with every kind of block and every style.
func Document() *sheet.Document {
	s := New(1)
	prose := `The language $L_1 = \{a^n b^{2n} \mid n \geq 1\}$ is **not regular**, and neither is $\overline{L_1}$, as the *pumping* ` +
		"argument shows. Type `(a|b)* b` to try Σ and ε; perché no? A translation is written $\\frac{a}{x y}$, and $x_i^2$ has both scripts."
	blocks := []sheet.Block{
		sheet.Fields{Labels: []string{"Name", "Student number", "Signature"}},
		sheet.Heading{Level: 1, Number: "1", Text: sheet.Plain("Regular languages"), Aside: "8 points"},
	}
	blocks = append(blocks, sheet.Markdown(prose+"\n\n- "+prose+"\n- short\n\n1. one\n2. two")...)
	figure := func(caption string, d sheet.Drawing) sheet.Figure {
		return sheet.Figure{Caption: sheet.Plain(caption), Drawing: d}
	}
	blocks = append(blocks,
		sheet.Heading{Level: 2, Number: "1.a", Text: sheet.Plain("Berry-Sethi"), Aside: "2 points"},
		sheet.Paragraph{Role: sheet.Prompt, Text: sheet.Plain("Build a deterministic automaton.")},
		sheet.Formulas{Lines: []sheet.Formula{
			{Left: indexed("L", "S"), Sign: "=", Right: s.Regex(6), Remark: sheet.Plain("by Arden's identity")},
			{Sign: "=", Right: s.Regex(70), Remark: sheet.Plain("substituting")},
			{Left: sheet.Math("EXPR"), Sign: "→", Right: sheet.Math("a A' b | ε"), Remark: sheet.Plain("a rule")},
		}},
		figure("The automaton", s.Subsets(5)),
		sheet.Steps{Title: sheet.Plain("Eliminations"), Blocks: []sheet.Block{figure("First", s.Generalised(3)), figure("Second", s.Automaton(2)), figure("Third", s.Automaton(3))}},
		sheet.Paragraph{Role: sheet.Conclusion, Text: sheet.Plain("So the automaton is minimal.")},
		sheet.Paragraph{Role: sheet.Note, Text: sheet.Plain("The error state is not drawn.")},
		sheet.Paragraph{Role: sheet.Warning, Text: sheet.Plain("Checked only up to length 20.")},
		s.Table(4, 4, true), s.Table(3, 24, false), s.Table(70, 3, false),
		sheet.Table{Header: []sheet.Text{sheet.Plain("stack"), sheet.Plain("move")}, Rows: [][]sheet.Text{{nil, nil}, {nil, nil}}},
		sheet.Heading{Level: 1, Number: "2", Text: sheet.Plain("Parsing")},
		sheet.Heading{Level: 3, Text: sheet.Plain("The net")},
		figure("Guide sets", s.Net(3, true)), figure("The pilot", s.Pilot(9)), figure("A tree", s.Tree(16, 2)), figure("Flow", s.Flow(6)),
		figure("Scores", sheet.Bars{Bars: []sheet.Bar{{Label: sheet.Plain("1.a"), Share: 0.8, Value: sheet.Plain("80%")}, {Label: sheet.Plain("1.b")}}}),
		sheet.Code{Text: "procedure S\n\tif cc ∈ {a, ⊣} then call A  // 'x' -- y\n" + strings.Repeat("long ", 40)},
		sheet.Space{Lines: 3},
	)
	return &sheet.Document{Title: "Formal languages", Subtitle: sheet.Plain("A made-up exam"), Blocks: blocks}
}

// Table returns a table of so many rows and columns.
func (s Source) Table(rows, columns int, triangular bool) sheet.Table {
	t := sheet.Table{Caption: sheet.Plain("A table"), RowHeaders: true, Header: []sheet.Text{sheet.Plain("state")}}
	for c := range columns {
		t.Header = append(t.Header, indexed("E", fmt.Sprint(c)))
	}
	for r := range rows {
		row := []sheet.Text{sheet.Plain(fmt.Sprint("row", r))}
		for c := 0; c < columns && (c <= r || !triangular); c++ {
			row = append(row, s.set(4, s.terminal))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Everywhere returns a document that has text, in each style, wherever a document can.
func Everywhere(text string) *sheet.Document {
	var t sheet.Text
	for _, style := range []sheet.Style{0, sheet.Maths, sheet.Mono, sheet.Bold | sheet.Italic, sheet.Maths | sheet.Alert} {
		t = append(t, sheet.Span{Text: text, Style: style})
	}
	small := sheet.Text{{Text: text, Style: sheet.Maths}}
	t = append(t, sheet.Span{Text: "x", Style: sheet.Overline, Sub: small, Sup: small}, sheet.Span{Over: small, Under: sheet.Plain(text)}, sheet.Span{Over: small, Style: sheet.Arrow})
	graph := sheet.Graph{
		Nodes: []sheet.Node{{Label: small, Final: true, Exit: small}, {Label: small, Remark: small, Base: []sheet.Item{{State: small.With(sheet.Circled), LookAhead: small}}}},
		Edges: []sheet.Edge{{From: 0, To: 1, Label: sheet.Plain(text)}},
	}
	return &sheet.Document{Title: text, Subtitle: t, Blocks: []sheet.Block{
		sheet.Heading{Level: 1, Number: text, Text: t, Aside: text}, sheet.Heading{Level: 2, Text: t},
		sheet.Paragraph{Text: t}, sheet.Paragraph{Text: t, Role: sheet.Conclusion}, sheet.List{Items: []sheet.Text{t}},
		sheet.Formulas{Lines: []sheet.Formula{{Left: t, Sign: "=", Right: t, Remark: t}}},
		sheet.Table{Caption: t, Header: []sheet.Text{t, small}, Rows: [][]sheet.Text{{t, t}, {}, {small}}},
		sheet.Code{Text: text + "\n```\n" + text}, sheet.Fields{Labels: []string{text}},
		sheet.Steps{Title: t, Blocks: []sheet.Block{
			sheet.Figure{Caption: t, Drawing: graph, Plain: text},
			sheet.Figure{Drawing: sheet.Tree{Label: small, Left: []sheet.Text{small}, Children: []sheet.Tree{{Label: sheet.Plain(text)}}}},
		}},
	}}
}
