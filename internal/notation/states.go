package notation

import (
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/scan"
)

// StateName reads a name such as q0, {1,2} or (p,q). Spaces inside brackets are dropped.
func StateName(s *scan.Scanner) (string, error) {
	if name, ok := s.Quoted(); ok {
		return name, nil
	}
	start, depth := s.Pos, 0
	name := s.While(func(r rune) bool {
		switch r {
		case '{', '(', '[':
			depth++
		case '}', ')', ']':
			depth--
		}
		return r >= ' ' && (depth > 0 || !strings.ContainsRune(" -→,/", r))
	})
	if name == "" || depth != 0 {
		return "", s.Errorf(start, "the name of a state should be here").Mend("write a name such as 1, q0 or {1,2}, and quote one that holds - or /")
	}
	return strings.ReplaceAll(name, " ", ""), nil
}

// reserved reports whether a list of states would take a name for one of its own words.
func reserved(name string) bool {
	s, word := scan.New(name), strings.ToLower(name)
	return s.AcceptWord("initial", "final") || slices.Contains(fillers, word) || slices.Contains(descriptions, word)
}

// State returns the name of a state as StateName reads it back.
func State(name string) string {
	if strings.Trim(name, "0123456789") == "" {
		return name
	}
	s := scan.New(name)
	if read, err := StateName(&s); err == nil && read == name && !strings.Contains(name, "->") && !reserved(name) {
		return name
	}
	return quoted(name)
}

// fillers are the words of "initial state = 1" and "final states: 2 and 3".
var fillers = []string{"state", "states", "state:", "states:", "and", "none", "=", ":"}

// descriptions are the words of "final all except q", which must not pass as names.
var descriptions = []string{"all", "every", "other", "others", "except", "but", "not", "without", `\`, "∖"}

// stateKey returns what all spellings of a state share: {2,1} is {1,2}.
func stateKey(name string) string {
	if len(name) < 5 || name[0] != '{' || name[len(name)-1] != '}' || strings.ContainsAny(name[1:len(name)-1], "{([") {
		return Key(name)
	}
	members := strings.Split(name[1:len(name)-1], ",")
	slices.Sort(members)
	return "{" + strings.Join(members, ",") + "}"
}
