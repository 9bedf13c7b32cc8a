package sheet

import (
	"regexp"
	"strings"
)

var (
	listItem    = regexp.MustCompile(`^\s*(?:[-*+•]|(\d{1,3})[.)])\s+(.*)$`)
	headingLine = regexp.MustCompile(`^#{1,6}\s+(.*)$`)
)

// Markdown reads the simple Markdown of an exercise's text or note: paragraphs,
// lists, fenced code, *emphasis*, **bold**, `code`, $maths$, $$displayed maths$$,
// and scripts such as L_1 and a^{2n}. It never fails: what is not clearly markup,
// such as a* b* or snake_case, stays as it was typed.
func Markdown(source string) []Block {
	lines := strings.Split(strings.ReplaceAll(source, "\r\n", "\n"), "\n")
	var blocks []Block
	for len(lines) > 0 {
		var b Block
		switch line := strings.TrimSpace(lines[0]); {
		case line == "":
			lines = lines[1:]
			continue
		case isFence(line):
			b, lines = fenced(lines)
		case headingLine.MatchString(line):
			b, lines = Paragraph{Text: inline(headingLine.FindStringSubmatch(line)[1]).With(Bold)}, lines[1:]
		case startsList(line):
			lines[0] = line // list knows fewer kinds of space
			b, lines = list(lines)
		default:
			b, lines = paragraph(lines)
		}
		blocks = append(blocks, b)
	}
	return blocks
}

func isFence(line string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "```") && !strings.Contains(strings.TrimLeft(line, "`"), "`")
}

// startsList leaves alone a line that opens with any number but 1, which a list would renumber.
func startsList(line string) bool {
	m := listItem.FindStringSubmatch(line)
	return m != nil && (m[1] == "" || m[1] == "1")
}

func fenced(lines []string) (Block, []string) {
	end := 1
	for end < len(lines) && !isFence(lines[end]) {
		end++
	}
	return Code{Text: strings.Join(lines[1:end], "\n")}, lines[min(end+1, len(lines)):]
}

func list(lines []string) (Block, []string) {
	numbered := listItem.FindStringSubmatch(lines[0])[1] != ""
	var items [][]string
	for afterBlank := false; len(lines) > 0; lines = lines[1:] {
		m := listItem.FindStringSubmatch(lines[0])
		blank := strings.TrimSpace(lines[0]) == ""
		if m != nil && (m[1] != "") == numbered {
			items = append(items, []string{m[2]})
		} else if !blank {
			if afterBlank || startsList(lines[0]) || isFence(lines[0]) {
				break
			}
			items[len(items)-1] = append(items[len(items)-1], lines[0])
		}
		afterBlank = blank
	}
	l := List{Numbered: numbered}
	for _, item := range items {
		l.Items = append(l.Items, inline(unwrap(item)))
	}
	return l, lines
}

func paragraph(lines []string) (Block, []string) {
	end := 1
	for end < len(lines) && strings.TrimSpace(lines[end]) != "" && !isFence(lines[end]) && !startsList(lines[end]) {
		end++
	}
	s := unwrap(lines[:end])
	if len(s) > 4 && strings.HasPrefix(s, "$$") && strings.Index(s[2:], "$$") == len(s)-4 {
		return Formulas{Lines: []Formula{{Right: texMaths(s[2 : len(s)-2])}}}, lines[end:]
	}
	return Paragraph{Text: inline(s)}, lines[end:]
}

// unwrap joins lines; two spaces at the end of one keep its break.
func unwrap(lines []string) string {
	var b strings.Builder
	for i, line := range lines {
		b.WriteString(strings.TrimSpace(line))
		switch {
		case i == len(lines)-1:
		case strings.HasSuffix(line, "  "):
			b.WriteByte('\n')
		default:
			b.WriteByte(' ')
		}
	}
	return b.String()
}
