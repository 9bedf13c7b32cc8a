package exercises_test

import (
	"bytes"
	"context"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

const clean = `title: "Café"
exercises:
  - id: 1.10
    given:
      R: {regex: "(0|1)* 'no' 1^2"}
      G:
        grammar: |
          S -> 0 S | 'no'
    questions:
      - {id: a, ask: member, of: R, input: 010}
      - {id: b, ask: minimise, of: G}
      - {id: c, ask: strings, of: R, count: 3}
`

func solved(ctx context.Context, text string) ([]byte, error) {
	e, err := exercises.Load(ctx, file(text))
	if err != nil {
		return nil, err
	}
	return Must(exercises.Solve(ctx, e)).JSON(ctx)
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	want := Must(solved(t.Context(), clean))
	for name, text := range map[string]string{
		"BOM":             "\ufeff" + clean,
		"UTF-16":          Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)),
		"UTF-16, no BOM":  Must(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(clean)),
		"Windows-1252":    Must(charmap.Windows1252.NewEncoder().String(strings.ReplaceAll(clean, "^2", "²"))),
		"a stray byte":    "# ε ε\n" + strings.ReplaceAll(clean, "é", "\xe9"),
		"fenced":          "```yaml\n" + clean + "```\n",
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"no-break spaces": strings.ReplaceAll(clean, " ", "\u00a0"),
		"decomposed":      strings.ReplaceAll(clean, "é", "e\u0301"),
		"curly quotes":    strings.NewReplacer(` "`, " “", `"`, "”", " '", " ‘", "'", "’").Replace(clean),
		"from a PDF":      strings.NewReplacer("(0|1)*", "(0 ∣ 1) ∗", "->", "→", "^2", "²").Replace(clean),
		"tabs":            strings.ReplaceAll(clean, "  ", "\t"),
		"capitals":        strings.NewReplacer("ask: minimise", "Ask: Minimize", "given", "GIVEN").Replace(clean),
	} {
		if got, err := solved(t.Context(), text); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s: %v\n%s", name, err, got)
		}
	}
}

func TestMistakesAreLocatedInEveryStyleOfValue(t *testing.T) {
	for _, value := range []string{
		`a ε X`, `"a \u03b5 \"b\" X"`, `'a ''b'' X'`, "|\n          a\n\n            ε X", ">-  # note\n          a\n          X", "a\n          b X", "\"a\\n\n          b X\"",
	} {
		text := "exercises:\n  - alphabet: a b\n    questions: [{ask: minimise}]\n    given:\n      R:\n        regex: " + value + "\n"
		_, err := exercises.Load(t.Context(), file(text))
		problems := exercises.Problems(err)
		if len(problems) != 1 || []rune(strings.Split(text, "\n")[problems[0].Line-1])[problems[0].Column-1] != 'X' {
			t.Errorf("%q: %v", value, err)
		}
	}
}

func TestTabsThatCannotBeReadAreNamed(t *testing.T) {
	_, err := exercises.Load(t.Context(), file("exercises:\n  - id: 1\n\t\t\tgiven:\n    questions: []\n"))
	if err == nil || !strings.Contains(err.Error(), "f.yaml:3:1: a tab is used for indentation") {
		t.Errorf("got %v", err)
	}
}

func TestEveryLimitCanBeChanged(t *testing.T) {
	for _, l := range exercises.Limits() {
		if _, err := exercises.WithLimit(t.Context(), l.Name, 10*l.Default); err != nil {
			t.Error(err)
		}
	}
}

func TestACodePageIsWarnedOf(t *testing.T) {
	greek := Must(charmap.Windows1253.NewEncoder().String("exercises:\n  - given: {R: {regex: a | ε}}\n    questions: [{ask: minimise}]"))
	if w := Must(exercises.Load(t.Context(), file(greek))).Warnings; len(w) != 1 || w[0].Line != 2 || w[0].Column != 28 {
		t.Errorf("got %v", w)
	}
}

func TestAGuessedEncodingIsNamedBesideASyntaxError(t *testing.T) {
	// In Shift JIS the second byte of this title is a backslash.
	_, err := exercises.Load(t.Context(), file("title: \"\x95\x5c\"\nexercises: []\n"))
	if err == nil || !strings.Contains(err.Error(), "not in UTF-8") {
		t.Errorf("got %v", err)
	}
}

func TestAnUnquotedValueHidesNoOtherMistake(t *testing.T) {
	for _, given := range []string{"R:\n        regex: *a", "R: {regex: *a}"} {
		_, err := exercises.Load(t.Context(), file("exercises:\n  - given:\n      "+given+"\n    questions: [{ask: bcm}, {ask: member, input: a}]\n"))
		if p := exercises.Problems(err); len(p) != 2 || !strings.Contains(p[0].Message, "without quotes") || !strings.Contains(p[1].Hint, "bmc") {
			t.Errorf("%s: %v", given, err)
		}
	}
}
