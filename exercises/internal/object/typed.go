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
	if kind != RegexKind {
		text = breakLines(text)
	}
	return cmp.Or(kind, Guess(text)), text
}

// breakLines turns each semicolon before a rule or an arc into a line end, in a text of one line. Offsets stay as they are.
func breakLines(text string) string {
	if strings.Contains(strings.TrimSpace(text), "\n") {
		return text
	}
	parts := strings.Split(text, ";")
	for i := 1; i < len(parts); i++ {
		if startsLine.MatchString(parts[i]) {
			parts[i] = "\n" + parts[i]
		} else {
			parts[i] = ";" + parts[i]
		}
	}
	return strings.Join(parts, "")
}
