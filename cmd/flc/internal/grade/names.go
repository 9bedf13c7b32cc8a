package grade

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
)

var (
	unsafeInName = regexp.MustCompile(`[^\pL\pM\pN_.@'-]+`)
	// Windows keeps these names for devices, whatever their ending.
	deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|(com|lpt)[0-9¹²³])(\.|$)`)
)

// fileNames gives each student a name that is safe on every system, and that
// differs from the others even where letter case and accents' encoding do not count.
func fileNames(submissions []*submission.Submission) []string {
	names, uses := make([]string, len(submissions)), map[string]int{}
	fold := func(name string) string { return strings.ToLower(strings.ToUpper(norm.NFKC.String(name))) }
	for i, s := range submissions {
		name := strings.Trim(unsafeInName.ReplaceAllString(s.Key, "_"), "._-")
		if names[i] = strings.ToValidUTF8(name[:min(len(name), 100)], ""); names[i] == "" || deviceName.MatchString(name) {
			names[i] = "_" + names[i]
		}
		uses[fold(names[i])]++
	}
	for i, s := range submissions {
		if uses[fold(names[i])] > 1 {
			names[i] += "+" + version(s.Key) // no other name has a +
		}
	}
	return names
}

var copyMark = regexp.MustCompile(`(?i)( ?\(\d+\)|[ _-]+(copy( \d+)?|v\d+|final|new|late))+$`)

// folded returns what the spellings of one person's name share: its words, without case, accents or order.
func folded(name string) string {
	name = strings.Map(func(c rune) rune {
		if unicode.Is(unicode.Mn, c) {
			return -1
		}
		return unicode.ToLower(c)
	}, norm.NFD.String(copyMark.ReplaceAllString(name, "")))
	words := strings.FieldsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
	if !strings.ContainsFunc(name, unicode.IsDigit) {
		slices.Sort(words)
	}
	return strings.Join(words, " ")
}

// findDoubles notes the submissions that may be one person's: their files have
// nearly one name, or they state one. Moodle's own names are left out, as its
// namesakes are different people. Each is still marked on its own.
func (r *run) findDoubles() {
	names := func(s *student) []string {
		found := []string{folded(s.stated)}
		if s.Participant == "" {
			found = append(found, folded(s.Key))
		} else if found[0] == folded(s.Name) {
			return nil
		}
		return slices.DeleteFunc(slices.Compact(found), func(name string) bool { return name == "" })
	}
	const mostNamed = 3
	byName := map[string][]string{}
	for _, s := range r.students {
		for _, name := range names(s) {
			byName[name] = append(byName[name], s.Key)
		}
	}
	for _, s := range r.students {
		var others []string
		for _, name := range names(s) {
			for _, key := range byName[name][:min(len(byName[name]), mostNamed+1)] {
				if key != s.Key && !slices.Contains(others, key) {
					others = append(others, key)
				}
			}
		}
		if s.doubled = len(others) > 0; s.doubled {
			s.notes = append(s.notes, "it may be from the same person as "+strings.Join(others, ", "))
		}
	}
}
