package yamlfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Form says where keys are expected in an answer that is typed without YAML's
// quoting. Everywhere else a colon, like any other character, is text. A nil
// form is one text.
type Form struct {
	// Keys are the named parts. Text before the first key belongs to the first part.
	Keys  []string
	Parts []*Form
	// Table says that any name may be a key, with Row as the form of its value.
	Table bool
	Row   *Form
}

// Typed reads such an answer. Its nodes are located in the text, and [Node.Format]
// writes them as YAML that reads the same.
func Typed(name, text string, form *Form, alphabet []string) *Node {
	t := typist{&file{name: name, lines: strings.Split(Decode([]byte(text)), "\n")}, alphabet}
	var lines []typedLine
	for i, line := range t.lines {
		lines = append(lines, typedLine{number: i + 1, text: strings.TrimRight(line, " \t")})
	}
	return t.value(lines, form)
}

type typist struct {
	*file
	alphabet []string
}

// typedLine is a line, or what follows a key on it.
type typedLine struct {
	number, skipped int // characters before text
	text            string
}

func (l typedLine) indent() int { return indentOf(l.text) }

func (l typedLine) from(offset int) typedLine {
	return typedLine{l.number, l.skipped + utf8.RuneCountInString(l.text[:offset]), l.text[offset:]}
}

var (
	// A colon with a space after it wins, since a row may be named after the terminal ':'.
	spacedKey = regexp.MustCompile(`^\s*(\S.{0,79}?)\s*:(?:\s+|$)`)
	tightKey  = regexp.MustCompile(`^\s*([^\s:][^:]{0,79}?)\s*:`)
	wordKey   = regexp.MustCompile(`^[A-Za-z][a-z-]{2,}$`)
	// keywords start lines of a notation, where a colon may follow them.
	keywords = []string{"initial", "start", "final", "states", "stack", "accept", "machine", "file"}
)

// cut returns the key that a line starts with, and the rest of the line.
func (l typedLine) cut() (key string, rest typedLine, ok bool) {
	m := spacedKey.FindStringSubmatch(l.text)
	if m == nil {
		m = tightKey.FindStringSubmatch(l.text)
	}
	if m == nil {
		return "", l, false
	}
	return m[1], l.from(len(m[0])), true
}

func (f *Form) part(key string) (part *Form, known bool) {
	if f == nil {
		return nil, false
	}
	if i := slices.IndexFunc(f.Keys, func(k string) bool { return Fold(k) == Fold(key) }); i >= 0 {
		return f.Parts[i], true
	}
	return f.Row, f.Table
}

// typedEntry is a key, and the lines of its value.
type typedEntry struct {
	key   string
	head  typedLine
	form  *Form
	lines []typedLine
}

// opens reports whether a line with a key starts an entry of f, or goes on with the one that is open.
func (f *Form) opens(key string, line typedLine, open *typedEntry) bool {
	_, known := f.part(key)
	_, inner := open.form.part(key)
	deeper := open.key != "" && line.indent() > open.head.indent()
	switch {
	case f.Table:
		return !deeper || !inner && open.lines[0].text != "" && open.lines[0].text != "|"
	case known:
		return !deeper || !inner
	}
	// A misspelt key stays a key, so that it gets its "did you mean".
	return !inner && !deeper && wordKey.MatchString(key) && !slices.Contains(keywords, Fold(key))
}

func (t typist) value(lines []typedLine, form *Form) *Node {
	// The | of a YAML block is not needed, and does no harm.
	if len(lines) > 1 && strings.TrimSpace(lines[0].text) == "|" {
		lines = lines[1:]
	}
	for len(lines) > 1 && lines[0].text == "" {
		lines = lines[1:]
	}
	if form == nil || lines[0].text == "" {
		return t.scalar(lines)
	}
	entries := []*typedEntry{{head: lines[0]}}
	if !form.Table {
		entries[0].form = form.Parts[0]
	}
	for _, line := range lines {
		open := entries[len(entries)-1]
		if key, rest, ok := line.cut(); ok && form.opens(key, line, open) {
			part, _ := form.part(key)
			entries = append(entries, &typedEntry{key, line, part, []typedLine{rest}})
		} else {
			open.lines = append(open.lines, line)
		}
	}
	switch {
	case len(entries[0].lines) == 0:
		entries = entries[1:]
	case form.Table || len(entries) == 1 && t.value(lines, form.Parts[0]).Kind == Scalar:
		return t.scalar(lines)
	default:
		entries[0].key = form.Keys[0]
	}
	return t.mapping(entries, form.Table)
}

func (t typist) mapping(entries []*typedEntry, table bool) *Node {
	n := t.node(entries[0].head, "").Holder()
	for _, e := range entries {
		value := t.value(e.lines, e.form)
		// Format writes an empty text in quotes, which as a part would mean ε.
		if value.Blank() && !value.Quoted() && !table {
			continue
		} else if value.Kind == Scalar && value.Blank() {
			value.style = quoted
		}
		n.Entries = append(n.Entries, Entry{t.node(e.head, strings.Trim(e.key, `"`)), value})
	}
	if len(n.Entries) == 0 {
		n.Kind = Scalar
	}
	return n
}

func (t typist) node(at typedLine, text string) *Node {
	return &Node{Text: text, file: t.file, line: at.number, column: at.skipped + at.indent() + 1, style: raw}
}

func (t typist) scalar(lines []typedLine) *Node {
	margin := lines[0].indent()
	for _, line := range lines {
		if line.text != "" {
			margin = min(margin, line.indent())
		}
	}
	var b strings.Builder
	for _, line := range lines {
		b.WriteString(line.text[min(margin, len(line.text)):] + "\n")
	}
	n := t.node(lines[0], strings.TrimSpace(b.String()))
	// Quotes round a whole answer are a habit from files, unless they make a terminal.
	if parts := strings.Split(n.Text, `"`); len(parts) == 3 && parts[0]+parts[2] == "" && !slices.Contains(t.alphabet, parts[1]) {
		if n.Text, n.column = strings.TrimSpace(parts[1]), n.column+1; n.Text == "" {
			n.style = quoted
		}
	}
	return n
}

// Unquoted returns a value as it is typed for [Typed].
func (n *Node) Unquoted() string {
	var lines []string
	for _, item := range n.Items {
		lines = append(lines, item.Unquoted())
	}
	for _, e := range n.Entries {
		value := e.Value.Unquoted()
		if strings.Contains(value, "\n") || e.Value.Kind == Mapping {
			value = strings.ReplaceAll("\n"+value, "\n", "\n  ")
		} else {
			value = " " + value
		}
		lines = append(lines, e.Key.Text+":"+value)
	}
	switch {
	case n.Kind == Scalar && n.Text == "":
		return `""`
	case n.Kind == Scalar:
		return strings.TrimRight(n.Text, "\n")
	case len(lines) == 0:
		return "none"
	}
	return strings.Join(lines, "\n")
}

// Rows reads a text as a table with a key on each line, which is what a | before a mapping makes of it.
func (n *Node) Rows(alphabet []string) *Node {
	var lines []typedLine
	first, skipped := n.line, n.column-1
	if n.style == block {
		first++
	}
	for i, line := range strings.Split(n.Text, "\n") {
		number := min(first+i, len(n.file.lines))
		if n.style == block {
			skipped = max(len(n.file.lines[number-1])-len(line), 0)
		}
		lines = append(lines, typedLine{number, skipped, strings.TrimRight(line, " \t")})
	}
	return typist{n.file, alphabet}.value(lines, &Form{Table: true})
}
