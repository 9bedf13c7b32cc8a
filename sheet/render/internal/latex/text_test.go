package latex

import (
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/layout"
)

func TestText(t *testing.T) {
	for source, want := range map[string]string{
		`$L_1 = (a | b)^*$`:         `$L_{1} = (a \mid b)^{*}$`,
		`$a+b\ \varepsilon x$`:      `$a{+}b\ \varepsilon\ x$`,
		`$\overline{L}\frac{a}{b}$`: `$\overline{L}\dfrac{a}{b}$`,
		`50% & \input{x} -- é Σ`:    `50\% \& \textbackslash{}input\{x\} -{}- é $\Sigma$`,
		"[a] **b** `c_d`":           `{}[a] \textbf{b} \texttt{c\_d}`,
		"Ж":                         `\flcglyph{0416}`,
	} {
		if got := newWriter(layout.Options{}).text(sheet.Markdown(source)[0].(sheet.Paragraph).Text); got != want {
			t.Errorf("%s: got %s", source, got)
		}
	}
}
