package latex

import (
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
	"github.com/flc-workbench/flc/sheet/render/internal/tabulate"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// uncutFormulas is the number of lines up to which formulas stay on one page.
const uncutFormulas = 12

func (w *writer) formulas(lines []sheet.Formula) {
	pen := typeset.Pen{Size: 10}
	m := tabulate.MeasureFormulas(lines, pen, layout.Upright.X)
	if m.Sign > 0 {
		m.Sign += 12
	} else if m.Left > 0 {
		m.Sign = 5
	}
	w.WriteString("\\smallskip\n")
	for i, f := range lines {
		if i > 0 && len(lines) <= uncutFormulas {
			w.WriteString("\\nobreak")
		}
		left, right := w.line(typeset.Normal(f.Left), false), w.text(f.Right)
		if pen.Width(typeset.Normal(f.Left)) > m.Left {
			fmt.Fprintf(&w.Buffer, "\\flcformula{0}{0}{}{}{%s}\\nobreak\n", w.text(f.Left))
			left = ""
		}
		if len(f.Remark) > 0 {
			if pen.Width(typeset.Normal(f.Right)) <= m.Right {
				right = fmt.Sprintf(`\makebox[%spt][l]{%s}`, number(m.Right), right)
			}
			right += wrapped("flcremark", w.text(f.Remark))
		}
		fmt.Fprintf(&w.Buffer, "\\flcformula{%s}{%s}{%s}{%s}{%s}\n", number(m.Left), number(m.Sign), left, w.text(sheet.Math(f.Sign)), right)
	}
}

// opening is about the height of as much of a table as should stand on its first page.
func opening(t sheet.Table) float64 { return 40 + 15*float64(min(len(t.Rows), 8)) }

// table writes a longtable, which repeats its header on each page.
func (w *writer) table(t tabulate.Part) {
	const rules = 8.4 // \tabcolsep on both sides, and \arrayrulewidth
	fmt.Fprintf(&w.Buffer, "\\flcneed{%.0fpt}\n", opening(t.Table))
	if len(t.Caption) > 0 {
		w.WriteString(wrapped("flccaption", w.text(t.Caption)) + "\\nobreak\n")
	}
	fmt.Fprintf(&w.Buffer, "{\\fontsize{%g}{%g}\\selectfont\\begin{longtable}{|", t.Pen.Size, t.Pen.Size+2.5)
	for c, width := range t.Widths {
		fmt.Fprintf(&w.Buffer, "%s{%s}|", map[typeset.Align]string{typeset.Left: "L", typeset.Centre: "C"}[t.Aligns[c]], number(width-rules))
	}
	w.WriteString("}\n")
	rule := func(cells int) {
		if cells == len(t.Widths) {
			w.WriteString("\\hline\n")
		} else if cells > 0 {
			fmt.Fprintf(&w.Buffer, "\\cline{1-%d}\n", cells)
		}
	}
	cells := func(r int) int {
		if r < len(t.Rows) {
			return len(t.Rows[r])
		}
		return 0
	}
	if len(t.Header) > 0 {
		rule(len(t.Header))
		w.tableRow(t, t.Header, false)
		rule(max(len(t.Header), cells(0)))
		if len(t.Rows) > 0 {
			w.WriteString("\\endhead\n")
		}
	} else {
		rule(cells(0))
	}
	for r, row := range t.Rows {
		w.tableRow(t, row, t.Blank)
		rule(max(len(row), cells(r+1)))
	}
	w.WriteString("\\end{longtable}}\n")
}

// tableRow breaks the lines of each cell as the PDF does, so that no row outgrows a page.
func (w *writer) tableRow(t tabulate.Part, row []sheet.Text, roomy bool) {
	for _, cells := range t.Lines(row) {
		texts := make([]string, len(cells))
		for c, lines := range cells {
			parts := make([]string, len(lines))
			for i, line := range lines {
				parts[i] = w.line(line, false)
				if t.Pen.Width(line) > 0.8*(t.Widths[c]-2*tabulate.Padding) && t.Widths[c] > 18 {
					parts[i] = `\flcfit{\linewidth}{` + parts[i] + "}"
				}
				if box := t.Pen.Line(line); box.Height() > 1.3*t.Pen.Size || len(lines) > 1 && parts[i] == "" {
					parts[i] += fmt.Sprintf(`\rule[-%.0fpt]{0pt}{%.0fpt}`, box.Descent+2, box.Height()+4)
				}
			}
			texts[c] = strings.Join(parts, `\par `)
		}
		w.WriteString(strings.Join(texts, " & "))
		if roomy {
			w.WriteString(`\rule[-8pt]{0pt}{20pt}`)
		}
		w.WriteString(" \\tabularnewline\n")
	}
}
