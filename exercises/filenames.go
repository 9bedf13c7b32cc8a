package exercises

import (
	"path"
	"regexp"
	"strings"
)

var (
	// copyEnding matches what browsers, file managers and double saving add to a name.
	copyEnding = regexp.MustCompile(`(?i)( ?\(\d+\)|( -)? copy( \d+)?|\.(jff|jflap|xml|txt))+$`)
	namePart   = regexp.MustCompile(`[\pL\pN']+`)
	idPrefix   = regexp.MustCompile(`(?i)^(question|exercise|problem|task|ex|es|q|p)(\d)`)
	idWord     = regexp.MustCompile(`(?i)(^|[ _.-])(question|exercise|problem|task|ex|es|q)[ _.-]*$`)
)

// NamedAfter returns the id of the question that a file is named after, or "",
// and the rest of the name. 1.a.jff, Q1A (2).jff and rossi_ex1-a.jff are all
// named after 1.a. The id of an exercise stands for its question if it has only one.
func (e *Exam) NamedAfter(file string) (id, rest string) {
	const mostParts = 4
	stem := copyEnding.ReplaceAllString(path.Base(file), "")
	parts, ids := namePart.FindAllStringIndex(stem, -1), e.idReader()
	read := func(text string) string {
		for _, key := range []string{text, idPrefix.ReplaceAllString(text, "$2")} {
			if id := ids(key); id != "" {
				return id
			}
			for _, x := range e.exercises {
				if len(x.questions) == 1 && strings.EqualFold(x.id, key) {
					return x.questions[0].ID
				}
			}
		}
		return ""
	}
	// The id is at one end of the name, and the longest reading wins.
	for n := min(len(parts), mostParts); n > 0; n-- {
		for _, run := range [][][]int{parts[len(parts)-n:], parts[:n]} {
			start, end := run[0][0], run[n-1][1]
			if id := read(stem[start:end]); id != "" {
				return id, strings.Trim(idWord.ReplaceAllString(stem[:start], "")+stem[end:], " _.-()")
			}
		}
	}
	return "", stem
}
