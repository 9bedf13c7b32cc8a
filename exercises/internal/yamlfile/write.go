package yamlfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var plainSafe = regexp.MustCompile(`^[\pL0-9][\pL0-9_.+*-]*( [\pL0-9_.+*-]+)*$`)

// scalar writes a text on one line, in quotes unless it is plainly safe in any context.
func scalar(text string) string {
	if plainSafe.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}

// Format returns a mapping as YAML, indented by some spaces. Text of several
// lines becomes a | block, and a list of short texts stays on one line.
func (n *Node) Format(indent int) string {
	var b strings.Builder
	for _, e := range n.Entries {
		b.WriteString(strings.Repeat(" ", indent) + scalar(e.Key.Text) + ":" + e.Value.value(indent+2))
	}
	return b.String()
}

// value returns what follows a key or a dash, with its line end.
func (n *Node) value(indent int) string {
	margin := strings.Repeat(" ", indent)
	text := strings.TrimRight(n.Text, "\n")
	switch {
	case n.Kind == Mapping && len(n.Entries) == 0:
		return " {}\n"
	case n.style == flow && !slices.ContainsFunc(n.Entries, func(e Entry) bool { return e.Key.Kind != Scalar || !e.Value.Blank() || e.Value.Quoted() }): // a set
		members := make([]string, len(n.Entries))
		for i, e := range n.Entries {
			members[i] = scalar(e.Key.Text)
		}
		return " {" + strings.Join(members, ", ") + "}\n"
	case n.Kind == Mapping:
		return "\n" + n.Format(indent)
	case n.Kind == Sequence:
		return n.sequence(indent)
	case !strings.Contains(n.Text, "\n") || text == "" || text[0] <= ' ' || strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && !unicode.IsPrint(r) }):
		return " " + scalar(text) + "\n"
	}
	return " |\n" + strings.ReplaceAll(margin+strings.ReplaceAll(text, "\n", "\n"+margin), "\n"+margin+"\n", "\n\n") + "\n"
}

func (n *Node) sequence(indent int) string {
	const width = 80
	parts := make([]string, len(n.Items))
	for i, item := range n.Items {
		parts[i] = scalar(item.Text)
	}
	nested := slices.ContainsFunc(n.Items, func(item *Node) bool { return item.Kind != Scalar || strings.Contains(item.Text, "\n") })
	if line := strings.Join(parts, ", "); !nested && len([]rune(line)) <= width {
		return " [" + line + "]\n"
	}
	var b strings.Builder
	for _, item := range n.Items {
		value := item.value(indent + 2)
		if len(item.Entries) > 0 {
			value = " " + strings.TrimLeft(value, "\n ")
		}
		b.WriteString(strings.Repeat(" ", indent) + "-" + value)
	}
	return "\n" + b.String()
}
