package pdf

import (
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

func (p *page) text() string {
	var b strings.Builder
	for _, r := range p.Runs {
		b.WriteString(r.Text + " ")
	}
	return b.String()
}

func pagesOf(t *testing.T, doc *sheet.Document, letter bool) []*page {
	t.Helper()
	pages, err := compose(t.Context(), doc, layout.Options{Letter: letter})
	if err != nil {
		t.Fatal(err)
	}
	return pages
}

func TestAllStaysWithinTheMargins(t *testing.T) {
	s := samples.New(1)
	tall := sheet.Table{Header: []sheet.Text{sheet.Plain("tall")}, Rows: [][]sheet.Text{{sheet.Plain(strings.Repeat("line\n", 200))}}}
	extremes := &sheet.Document{Blocks: []sheet.Block{tall, s.Table(2, 90, false), sheet.Figure{Drawing: s.Tree(120, 0)}, sheet.Figure{Drawing: s.Tree(90, 3)}}}
	for d, doc := range []*sheet.Document{samples.Document(), samples.Everywhere("a rather long text"), extremes} {
		for n, p := range slices.Concat(pagesOf(t, doc, false), pagesOf(t, doc, true)) {
			for _, r := range p.Runs {
				footer := r.At.Y == p.size.Y-bottom+26
				if r.At.X < side-0.5 || r.At.X+r.Width > p.size.X-side+0.5 || r.At.Y < top || r.At.Y > p.size.Y-bottom && !footer {
					t.Errorf("document %d, page %d: %q is at %v", d, n+1, r.Text, r.At)
				}
				if r.Size < scene.SmallestType*0.71 { // a script of the smallest type
					t.Errorf("document %d, page %d: %q is set at %.1f pt", d, n+1, r.Text, r.Size)
				}
			}
		}
	}
}

// The heading is pushed down the page a line at a time, so that it meets every position.
func TestNoHeadingIsStranded(t *testing.T) {
	for _, next := range []sheet.Block{
		sheet.Paragraph{Text: sheet.Plain("row0")},
		samples.New(1).Table(9, 2, false),
		sheet.Figure{Caption: sheet.Plain("row0"), Drawing: samples.New(1).Automaton(4)},
		sheet.Figure{Caption: sheet.Plain("row0"), Drawing: sheet.Tree{Children: slices.Repeat([]sheet.Tree{{Label: sheet.Math("a")}}, 45)}}, // turned
	} {
		for lines := range 40 {
			blocks := append(slices.Repeat([]sheet.Block{sheet.Paragraph{Text: sheet.Plain("filler")}}, lines),
				sheet.Heading{Level: 1, Text: sheet.Plain("Exercise")}, sheet.Heading{Level: 2, Text: sheet.Plain("Question")},
				sheet.Paragraph{Role: sheet.Prompt, Text: sheet.Plain("Prompt")}, next)
			for _, p := range pagesOf(t, &sheet.Document{Blocks: blocks}, true) {
				if text := p.text(); strings.Contains(text, "Exercise") != strings.Contains(text, "row0") {
					t.Fatalf("after %d lines a heading is parted from its %T", lines, next)
				}
			}
		}
	}
}

func TestRoomToAnswerStaysWithItsQuestion(t *testing.T) {
	question := []sheet.Block{sheet.Paragraph{Role: sheet.Prompt, Text: sheet.Plain("Prompt")}, sheet.Space{Lines: 12}}
	for i, p := range pagesOf(t, &sheet.Document{Blocks: slices.Repeat(question, 7)}, false) {
		prompts := strings.Count(p.text(), "Prompt")
		if lines := len(p.Shapes) - prompts; lines < 9*prompts || lines > 24*prompts {
			t.Errorf("page %d has %d lines for %d questions", i+1, lines, prompts)
		}
	}
}

func TestRoomToAnswerFillsItsPage(t *testing.T) {
	question := []sheet.Block{sheet.Paragraph{Role: sheet.Prompt, Text: sheet.Plain("Prompt")}, sheet.Space{Lines: 12}}
	p := pagesOf(t, &sheet.Document{Blocks: slices.Repeat(question, 2)}, false)[0]
	if left := p.size.Y - bottom - p.Shapes[len(p.Shapes)-1].Path[0][0].Y; left < 0 || left > ruledLine {
		t.Errorf("%.0f pt are left under the last line", left)
	}
}

// Each group is pushed down the page a line at a time, and its first and last words must share a page.
func TestWhatBelongsTogetherStaysTogether(t *testing.T) {
	say := func(text string, role sheet.Role) sheet.Block {
		return sheet.Paragraph{Text: sheet.Plain(text), Role: role}
	}
	first, last := []sheet.Text{sheet.Plain("first")}, []sheet.Text{sheet.Plain("last")}
	for name, group := range map[string][]sheet.Block{
		"conclusion": {sheet.Figure{Caption: first[0], Drawing: samples.New(1).Automaton(3)}, say("last", sheet.Conclusion)},
		"ending":     {sheet.Figure{Caption: first[0], Drawing: samples.New(1).Automaton(3)}, say("So.", sheet.Body), say("last", sheet.Body)},
		"opening":    {sheet.Heading{Level: 1, Text: first[0]}, say("Given.", sheet.Body), say("last", sheet.Body)},
		"table":      {sheet.Table{Rows: [][]sheet.Text{first, {nil}, {nil}, {nil}, last}}},
		"list":       {sheet.List{Items: slices.Concat(first, last)}},
		"procedure":  {sheet.Code{Text: strings.Repeat("code\n", 8) + "\nfirst\n" + strings.Repeat("code\n", 9) + "last"}},
	} {
		for lines := range 40 {
			filler := slices.Repeat([]sheet.Block{say("filler", sheet.Body)}, lines)
			for _, p := range pagesOf(t, &sheet.Document{Blocks: slices.Concat(filler, group)}, false) {
				if text := p.text(); strings.Contains(text, "first") != strings.Contains(text, "last") {
					t.Fatalf("after %d lines the %s is parted", lines, name)
				}
			}
		}
	}
}

func TestNarrowBlocksStandSideBySide(t *testing.T) {
	s := samples.New(1)
	for name, c := range map[string]struct {
		blocks []sheet.Block
		want   int // headers on the first line
	}{
		"two tables":  {[]sheet.Block{s.Table(3, 1, false), s.Table(5, 1, false)}, 2},
		"wide tables": {[]sheet.Block{s.Table(3, 6, false), s.Table(5, 6, false)}, 1},
		"long table":  {[]sheet.Block{sheet.Table{Header: []sheet.Text{sheet.Plain("state")}, Rows: slices.Repeat([][]sheet.Text{{sheet.Plain("row")}}, 20)}}, 2},
	} {
		var heights []float64
		for _, r := range pagesOf(t, &sheet.Document{Blocks: c.blocks}, false)[0].Runs {
			if r.Text == "state" && (heights == nil || r.At.Y == heights[0]) {
				heights = append(heights, r.At.Y)
			}
		}
		if len(heights) != c.want {
			t.Errorf("%s: %d side by side, want %d", name, len(heights), c.want)
		}
	}
}

func TestHeadersAreRepeated(t *testing.T) {
	pages := pagesOf(t, &sheet.Document{Blocks: []sheet.Block{samples.New(1).Table(130, 2, false)}}, false)
	rows := 0
	for i, p := range pages {
		if rows += strings.Count(p.text(), "row"); strings.Count(p.text(), "state") != 1 {
			t.Errorf("page %d lacks the header", i+1)
		}
	}
	if len(pages) < 3 || rows != 130 {
		t.Errorf("%d rows on %d pages", rows, len(pages))
	}
}
