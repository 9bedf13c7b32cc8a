package render_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/goccy/go-graphviz"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
)

var documentFormats = []render.Format{render.Text, render.HTML, render.PDF, render.LaTeX, render.Markdown}

func document(t testing.TB, doc *sheet.Document, f render.Format, o render.Options) string {
	t.Helper()
	var out strings.Builder
	if err := render.Document(t.Context(), &out, doc, f, o); err != nil {
		t.Errorf("%s: %v", f, err)
	}
	return out.String()
}

func figure(t *testing.T, fig sheet.Figure, f render.Format) string {
	t.Helper()
	var out strings.Builder
	if err := render.Figure(t.Context(), &out, fig, f, render.Options{}); err != nil {
		t.Fatalf("%s: %v", f, err)
	}
	return out.String()
}

func TestFormatOf(t *testing.T) {
	for name, want := range map[string]render.Format{"a.b/Exam.PDF": render.PDF, "x.tex": render.LaTeX, "x.tikz": render.TikZ, "x.doc": "", "pdf": ""} {
		if got, ok := render.FormatOf(name); got != want || ok != (want != "") {
			t.Errorf("%s: got %q, %v", name, got, ok)
		}
	}
}

func TestSameBytesFromManyGoroutines(t *testing.T) {
	doc := samples.Document()
	for _, f := range documentFormats {
		var outputs [4]string
		var all sync.WaitGroup
		for i := range outputs {
			all.Go(func() { outputs[i] = document(t, doc, f, render.Options{}) })
		}
		all.Wait()
		for _, out := range outputs {
			if out == "" || out != outputs[0] {
				t.Errorf("%s differs between runs", f)
			}
		}
	}
}

func TestTextNeverBecomesMarkup(t *testing.T) {
	doc := samples.Everywhere(samples.Hostile)
	fences := regexp.MustCompile("(?ms)^````text\n.*?^````$|^```text\n.*?^```$")
	for f, forbidden := range map[render.Format][]string{
		render.Text:     {"\x1b"},
		render.HTML:     {"\x1b", "<script", `"q"`},
		render.LaTeX:    {"\x1b", `\input`, "$^", "漢"},
		render.Markdown: {"\x1b", "<script", "[l]", " |p"},
	} {
		out := fences.ReplaceAllString(document(t, doc, f, render.Options{}), "")
		for _, s := range forbidden {
			if strings.Contains(out, s) || !strings.Contains(out, "alert(1)") {
				t.Errorf("%s passes %q on, or drops the text", f, s)
			}
		}
	}
}

func TestMissingCharactersAreReportedOnce(t *testing.T) {
	for _, f := range []render.Format{render.PDF, render.LaTeX} {
		var warnings []string
		document(t, samples.Everywhere(samples.Hostile), f, render.Options{Warn: func(s string) { warnings = append(warnings, s) }})
		if len(warnings) != 2 || !strings.Contains(warnings[0], "U+6F22") || !strings.Contains(warnings[1], "U+1F600") {
			t.Errorf("%s: %q", f, warnings)
		}
	}
}

func TestFiguresAloneCanBeRead(t *testing.T) {
	for i, fig := range append(samples.Document().Figures(), samples.Everywhere(samples.Hostile).Figures()...) {
		svg := figure(t, fig, render.SVG)
		if err := xml.Unmarshal([]byte(svg), new(struct{})); err != nil || strings.Contains(svg, "<script") || !strings.Contains(svg, "<text") {
			t.Errorf("figure %d as SVG: %v", i, err)
		}
		if !strings.HasPrefix(figure(t, fig, render.PDF), "%PDF") {
			t.Errorf("figure %d is no PDF", i)
		}
		if _, chart := fig.Drawing.(sheet.Bars); chart {
			continue
		}
		if _, err := graphviz.ParseBytes([]byte(figure(t, fig, render.DOT))); err != nil {
			t.Errorf("figure %d as DOT: %v", i, err)
		}
	}
}

func TestLargeGraphBecomesATable(t *testing.T) {
	fig := sheet.Figure{Drawing: samples.New(1).Automaton(200)}
	page := document(t, &sheet.Document{Blocks: []sheet.Block{fig}}, render.HTML, render.Options{})
	if strings.Contains(page, "<svg") || strings.Count(page, "<tr>") != 201 {
		t.Error("200 states are not a table of 200 rows")
	}
	if err := render.Figure(t.Context(), io.Discard, fig, render.SVG, render.Options{}); err == nil || !strings.Contains(err.Error(), "DOT") {
		t.Errorf("got %v", err)
	}
}

func TestDoubleCirclesReplaceExitArrows(t *testing.T) {
	doc := &sheet.Document{Blocks: []sheet.Block{sheet.Figure{Drawing: sheet.Graph{Nodes: []sheet.Node{{Label: sheet.Math("q"), Final: true}}}}}}
	for _, double := range []bool{false, true} {
		tex := document(t, doc, render.LaTeX, render.Options{DoubleCircles: double})
		if strings.Contains(tex, ",double,") != double || strings.Contains(tex, "->] (n0") == double {
			t.Errorf("double circles %v:\n%s", double, tex)
		}
	}
}

func TestNothingIsWrittenOnFailure(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, f := range append(documentFormats, render.SVG) {
		var out bytes.Buffer
		if err := render.Document(ctx, &out, samples.Document(), f, render.Options{}); errors.Is(err, context.Canceled) == (f == render.SVG) || err == nil || out.Len() > 0 {
			t.Errorf("%s: %v, %d bytes", f, err, out.Len())
		}
	}
}

func TestPagesStaySmall(t *testing.T) {
	doc := &sheet.Document{Title: "Feedback", Blocks: samples.Document().Blocks[1:10]}
	if n := len(document(t, doc, render.HTML, render.Options{})); n > 45_000 {
		t.Errorf("a short page takes %d bytes", n)
	}
}

func FuzzDocument(f *testing.F) {
	for _, s := range []string{"", " ", "\n", "\xff₁", "a\n\nb", "\u0301", "²₁'"} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		for _, format := range documentFormats {
			document(t, samples.Everywhere(s[:min(len(s), 40)]), format, render.Options{})
			document(t, &sheet.Document{Blocks: append(sheet.Markdown(s), sheet.Table{}, sheet.List{}, sheet.Figure{Drawing: sheet.Graph{}})}, format, render.Options{})
		}
	})
}
