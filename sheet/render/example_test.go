package render_test

import (
	"context"
	"log"
	"os"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
)

func ExampleDocument() {
	doc := &sheet.Document{Title: "Followers", Blocks: []sheet.Block{
		sheet.Table{
			Header: []sheet.Text{sheet.Plain("letter"), sheet.Plain("followers")},
			Rows:   [][]sheet.Text{{sheet.Math("a₁"), sheet.Math("a₁ ⊣")}},
		},
		sheet.Figure{Caption: sheet.Plain("A tree"), Drawing: sheet.Tree{
			Label:    sheet.Math("S"),
			Children: []sheet.Tree{{Label: sheet.Math("a")}, {Label: sheet.Math("b")}},
		}},
	}}
	if err := render.Document(context.Background(), os.Stdout, doc, render.Text, render.Options{}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Followers
	// ═════════
	//
	//   letter │ followers
	//   ───────┼──────────
	//   a₁     │ a₁ ⊣
	//
	// A tree:
	//   S
	//   ├─ a
	//   └─ b
}
