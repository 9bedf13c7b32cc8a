package exercises

import (
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/object"
)

// SampleExam writes the example of an ask as an exercise file.
func SampleExam(a Ask) string {
	var givens, of, options, alphabet string
	give := func(name, text string) {
		kind, text := object.Typed(text)
		givens += fmt.Sprintf("      %s: {%s: %q}\n", name, kind, text)
	}
	for args := a.Example; len(args) > 0; args = args[1:] {
		switch key, isOption := strings.CutPrefix(args[0], "--"); {
		case !isOption:
			name := fmt.Sprint("X", len(args))
			give(name, args[0])
			of += " " + name
			continue
		case key == "alphabet":
			alphabet = fmt.Sprintf("    alphabet: %q\n", args[1])
		case key == "solution" && a.Objects > 0:
			give("Y", args[1])
			options += ", solution: Y"
		case strings.HasPrefix(args[1], "{"), key != "input" && strings.Trim(args[1], "0123456789") == "":
			options += ", " + key + ": " + args[1]
		default:
			options += fmt.Sprintf(", %s: %q", key, args[1])
		}
		args = args[1:]
	}
	return fmt.Sprintf("exercises:\n  - given:\n%s%s    questions: [{ask: %s, of: %q%s}]\n", givens, alphabet, a.Name, of, options)
}
