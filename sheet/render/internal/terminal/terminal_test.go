package terminal

import (
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
)

func show(t *testing.T, blocks ...sheet.Block) string {
	t.Helper()
	out, err := Document(t.Context(), &sheet.Document{Blocks: blocks})
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

func TestBlocks(t *testing.T) {
	m := sheet.Math
	for want, block := range map[string]sheet.Block{
		"  漢字 │ a\n  e\u0301    │ b\n": sheet.Table{Rows: [][]sheet.Text{{m("漢字"), m("a")}, {m("e\u0301"), m("b")}}},
		"  S  → a      why\n  AB → b c    so\n": sheet.Formulas{Lines: []sheet.Formula{
			{Left: m("S"), Sign: "→", Right: m("a"), Remark: m("why")}, {Left: m("AB"), Sign: "→", Right: m("b c"), Remark: m("so")},
		}},
		"  [v = 1] S [d = 2]\n  └─ a\n": sheet.Figure{Drawing: sheet.Tree{
			Label: m("S"), Left: []sheet.Text{m("v = 1")}, Right: []sheet.Text{m("d = 2")}, Children: []sheet.Tree{{Label: m("a")}},
		}},
		"  state │ arcs  │ notes\n  ──────┼───────┼────────\n  p     │ a → q │ initial\n  q     │       │ final\n": sheet.Figure{Drawing: sheet.Graph{
			Nodes: []sheet.Node{{Label: m("p"), Initial: true}, {Label: m("q"), Final: true}}, Edges: []sheet.Edge{{To: 1, Label: m("a")}},
		}},
		"  initial p\n": sheet.Figure{Drawing: sheet.Graph{}, Plain: "initial p"},
	} {
		if got := show(t, block); got != want {
			t.Errorf("got\n%swant\n%s", got, want)
		}
	}
}

func TestOnlyCodeOutrunsTheLine(t *testing.T) {
	out := show(t, samples.Document().Blocks...)
	for line := range strings.SplitSeq(out, "\n") {
		if width(line) > columns && !strings.Contains(line, "long long") {
			t.Errorf("%d columns: %s", width(line), line)
		}
	}
	if !strings.Contains(out, "E₂₃") {
		t.Error("a wide table lost its last column")
	}
}
