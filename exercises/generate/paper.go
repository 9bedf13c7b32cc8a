package generate

import (
	"fmt"
	"strconv"
	"strings"
)

// paper is an exercise file to be written.
type paper struct {
	comment, title, text string
	exercises            []*exercise
}

type exercise struct {
	id, title, text, alphabet string
	given                     []given
	questions                 []question
}

type given struct{ name, kind, text string }

type question struct {
	ask, of string
	points  int
	// more holds the other keys, as YAML.
	more string
	text string
}

func (p *paper) add(id string, d *draw, make func(*draw) (*exercise, error)) error {
	x, err := make(d)
	if err == nil {
		x.id, p.exercises = id, append(p.exercises, x)
	}
	return err
}

func (p *paper) file() []byte {
	var b strings.Builder
	line := func(format, value string) {
		if value != "" {
			fmt.Fprintf(&b, format+"\n", value)
		}
	}
	quoted := func(format, value string) {
		if value != "" {
			line(format, strconv.Quote(value))
		}
	}
	line("# %s\nflc: 1", p.comment)
	quoted("title: %s", p.title)
	quoted("text: %s", p.text)
	b.WriteString("exercises:\n")
	for _, x := range p.exercises {
		line("  - id: %s", x.id)
		line("    title: %s", x.title)
		quoted("    text: %s", x.text)
		quoted("    alphabet: %s", x.alphabet)
		b.WriteString("    given:\n")
		for _, g := range x.given {
			line("      %s:", g.name)
			if text := strings.TrimSpace(g.text); strings.Contains(text, "\n") {
				line("        "+g.kind+": |%s", strings.ReplaceAll("\n"+text, "\n", "\n          "))
			} else {
				quoted("        "+g.kind+": %s", text)
			}
		}
		b.WriteString("    questions:\n")
		for i, q := range x.questions {
			keys := fmt.Sprintf("id: %c, ask: %s, of: %s", 'a'+i, q.ask, q.of)
			if q.more != "" {
				keys += ", " + q.more
			}
			if keys += fmt.Sprintf(", points: %d", q.points); q.text != "" {
				keys += ",\n         text: " + strconv.Quote(q.text)
			}
			line("      - {%s}", keys)
		}
	}
	return []byte(b.String())
}

// input returns the option that gives a question its string.
func input(symbols ...string) string {
	return "input: " + strconv.Quote(strings.Join(strings.Fields(strings.Join(symbols, " ")), " "))
}

// times returns a symbol n times over, with spaces.
func times(symbol string, n int) string { return strings.TrimSpace(strings.Repeat(symbol+" ", n)) }
