package markdown

import (
	"testing"

	"github.com/flc-workbench/flc/sheet"
)

func TestText(t *testing.T) {
	for want, source := range map[string]sheet.Text{
		`*a*<sub>1</sub> \| *b*\*`:  sheet.Math("a₁ | b*"),
		`1\. \[x\](y) &lt;b&gt; \$`: sheet.Plain("1. [x](y) <b> $"),
		`\- a<br>\# b`:              sheet.Plain("- a\n# b"),
		`*a*<b>if</b>`:              {{Text: "a", Style: sheet.Maths}, {Text: "if", Style: sheet.Bold}},
		`¬*L* *a*/*b*`:              {{Text: "L", Style: sheet.Maths | sheet.Overline}, {Text: " "}, {Over: sheet.Math("a"), Under: sheet.Math("b")}},
	} {
		if got := text(source); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
