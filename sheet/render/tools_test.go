package render_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
)

// run gives a program one file, named "sheet" and an extension, and returns all that it prints.
func run(t *testing.T, content, extension, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testkit.Tool(t, program), args...)
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "sheet"+extension), []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out[max(0, len(out)-1500):])
	}
	return string(out)
}

var overflows = regexp.MustCompile(`Overfull \\[hv]box \(\d\d+\..*`) // by 10 pt or more

// compile runs pdflatex, and returns its complaints of what sticks out of the page.
func compile(t *testing.T, tex string) []string {
	t.Helper()
	return overflows.FindAllString(run(t, tex, ".tex", "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode", "sheet.tex"), -1)
}

func TestLaTeXCompiles(t *testing.T) {
	t.Parallel()
	doc, s := samples.Document(), samples.New(1)
	doc.Blocks = append(doc.Blocks, sheet.Heading{Level: 2, Text: sheet.Plain("Wide ε")}, sheet.Figure{Drawing: s.Tree(120, 0)}, sheet.Figure{Drawing: s.Tree(50, 3)})
	for _, complaint := range compile(t, document(t, doc, render.LaTeX, render.Options{Letter: true})) {
		t.Error(complaint)
	}
}

func TestAnyCharacterCompiles(t *testing.T) {
	t.Parallel()
	doc := samples.Everywhere(samples.Hostile)
	var all []rune
	for _, span := range [][2]rune{{0, 0x17f}, {0x384, 0x3ce}, {0x2010, 0x2044}, {0x2190, 0x2195}, {0x2200, 0x222a}} {
		for r := span[0]; r <= span[1]; r++ {
			all = append(all, r)
		}
	}
	scripts := sheet.Text{{Text: "a*", Style: sheet.Maths, Sub: sheet.Math("1"), Sup: sheet.Math("x'")}, {Text: "'", Style: sheet.Maths, Sup: sheet.Math("*")}}
	doc.Blocks = append(doc.Blocks, sheet.Code{Text: string(all)}, sheet.Paragraph{Text: sheet.Math(string(all))}, sheet.Heading{Level: 1, Text: sheet.Plain(string(all))},
		sheet.Paragraph{Text: append(append(scripts, sheet.Math("a*₁b²*A'*(a)*'")...), scripts...)}, sheet.Paragraph{Text: sheet.Plain(" \n\n")})
	compile(t, document(t, doc, render.LaTeX, render.Options{}))
}

func TestTikZCompiles(t *testing.T) {
	t.Parallel()
	tex := `\documentclass{article}\usepackage[T1]{fontenc}\usepackage{amsmath,amssymb,tikz}\begin{document}` + "\n"
	for _, fig := range []sheet.Figure{{Drawing: samples.New(1).Pilot(4)}, samples.Everywhere("Жé").Figures()[0]} {
		tex += figure(t, fig, render.TikZ) + "\n"
	}
	compile(t, tex+`\end{document}`)
}

func TestPDFAsPopplerReadsIt(t *testing.T) {
	t.Parallel()
	pdf := document(t, samples.Document(), render.PDF, render.Options{Letter: true})
	for _, c := range []struct{ command, want []string }{
		{[]string{"pdftotext", "-raw", "sheet.pdf", "-"}, []string{"Formal languages", "So the automaton is minimal.", "perché", "Σ and ε", "⊣", "8 points", "1 / "}},
		{[]string{"pdfinfo", "sheet.pdf"}, []string{"612 x 792", "Formal languages"}},
		{[]string{"pdftohtml", "-xml", "-stdout", "sheet.pdf"}, []string{`<item page="1">1.a Berry-Sethi</item>`}},
		{[]string{"pdffonts", "sheet.pdf"}, []string{"yes"}},
	} {
		out := run(t, pdf, ".pdf", c.command[0], c.command[1:]...)
		for _, want := range c.want {
			if !strings.Contains(out, want) || strings.Contains(out, "Error") {
				t.Errorf("%s does not give %q, or reports an error:\n%.600s", c.command[0], want, out)
			}
		}
	}
}
