package object

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/jflap"
)

// startsLine matches what can follow a semicolon that stands for a line end.
var startsLine = regexp.MustCompile(`^\s*((initial|final|states|machine|stack|accept)\s|\d+\s*:|<?[\pL\pN_']+>?\s*(-.*)?(->|→|::=))`)

// attributeLines matches a semicolon, and what hides one. Any other may end a line of an attribute grammar.
var attributeLines = regexp.MustCompile(`"[^"]*"|'[^' ]+'|= */\S+/|;`)

// Typed reads an object as it is typed on a command line: "kind: text", or a
// text that shows its kind, as a JFLAP file does. On one line, a semicolon before a rule or an arc ends a line.
func Typed(text string) (Kind, string) {
	var kind Kind
	if word, rest, found := strings.Cut(text, ":"); found && slices.Contains(Keys(), word) {
		kind, text = Kind(word), strings.TrimLeft(rest, " ")
	}
	if jflap.Is(text) {
		// A type that cannot be read is refused when it is read, as any kind.
		return cmp.Or(kind, jflapKinds[jflap.TypeOf(text)], AutomatonKind), text
	}
	if (kind == AttributesKind || kind == "" && looksLikeAttributes(text)) && !strings.Contains(strings.TrimSpace(text), "\n") {
		return AttributesKind, attributeLines.ReplaceAllStringFunc(text, func(part string) string {
			if part == ";" {
				return "\n"
			}
			return part
		})
	}
	if kind != RegexKind && !strings.Contains(strings.TrimSpace(text), "\n") {
		parts := strings.Split(text, ";")
		var b strings.Builder
		for i, part := range parts {
			if i > 0 && startsLine.MatchString(part) {
				b.WriteString("\n")
			} else if i > 0 {
				b.WriteString(";")
			}
			b.WriteString(part)
		}
		text = b.String()
	}
	return cmp.Or(kind, Guess(text)), text
}
