package sheet_test

import (
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/sheet"
)

func Example() {
	a := sheet.Math("a")
	arc := slices.Concat(sheet.Math("p "), sheet.Text{{Over: a, Style: sheet.Arrow}}, sheet.Math(" q"))
	doc := &sheet.Document{Title: "One arc", Blocks: []sheet.Block{
		sheet.Heading{Level: 1, Number: "1", Text: sheet.Plain("Automata"), Aside: "2 points"},
		sheet.Figure{Caption: slices.Concat(sheet.Plain("The arc "), arc), Drawing: sheet.Graph{
			Nodes: []sheet.Node{{Label: sheet.Math("p"), Initial: true}, {Label: sheet.Math("q"), Final: true}},
			Edges: []sheet.Edge{{From: 0, To: 1, Label: a}},
		}},
	}}
	fmt.Println(doc.Figures()[0].Caption)
	// Output: The arc p –a→ q
}
