package yamlfile

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	keyStart = regexp.MustCompile(`^\s*(- +)*("[^"]*"|[^\s"'{\[][^:]*)\s*:(\s+|$)`)
	likeID   = regexp.MustCompile(`^\s*\d+((\.\w+)+|[a-z]\d?):`)
	// badFlowValue finds a value inside { } that YAML will not take as plain text.
	badFlowValue = regexp.MustCompile(`:\s+(\[[^\]]*\]\s*[^\s,}]|'[^']*'\s*[^\s,}']|[*@|>%` + "`" + `]|[^\s"'\[{][^,}]*?[\[\]{?])`)
)

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }

// explain turns YAML's complaint about a line, counted from 0, into its likely cause.
func (d *Document) explain(at int, message string) *Problem {
	line := d.lines[at]
	place := func(offset int, what string) *Problem {
		return d.problem(at+1, utf8.RuneCountInString(line[:offset])+1, what)
	}
	indent := indentOf(line)
	value := len(keyStart.FindString(line))
	unreadable := strings.IndexFunc(line, func(r rune) bool { return r == utf8.RuneError || unicode.IsControl(r) && r != '\t' })
	switch {
	case indentedByTab(line):
		return place(strings.Index(line, "\t"), "a tab is used for indentation, which YAML does not allow").Mend("indent with spaces")
	case unreadable >= 0:
		return place(unreadable, "this character cannot be read").Mend("delete it and type it again, and save the file as UTF-8")
	case message == errSecondDocument.Error():
		return place(indent, "a second YAML document starts here").Mend("remove the line --- above it")
	case strings.Contains(message, "escape"):
		return place(max(strings.Index(line, `\`), 0), `a \ inside double quotes starts a YAML escape`).Mend("use single quotes or a | block")
	case strings.Count(line, `"`)%2 == 1 || strings.Contains(message, "end of stream"):
		return place(max(strings.LastIndexAny(line, `"'`), 0), "this quote is not closed").Mend("close it on this line, or use a | block")
	}
	if flow := strings.Index(line, "{"); flow >= 0 && (flow == value || value == 0 || strings.Trim(line[:flow], " -") == "") {
		if m := badFlowValue.FindStringSubmatchIndex(line[flow:]); m != nil {
			return place(flow+m[2], "YAML cannot read this value without quotes").Mend(quoteHint)
		}
		if strings.Count(line, "{") > strings.Count(line, "}") {
			return place(flow, "this { is not closed").Mend("add }")
		}
	}
	if rest := line[value:]; value > 0 && rest != "" && (strings.ContainsRune("[{'\"*&!@%`|>,-?]}", rune(rest[0])) && !blockStart.MatchString(line) && failure([]string{line}) != "" || strings.Contains(rest, ": ") && rest[0] != '{') {
		return place(value, "YAML cannot read this value without quotes").Mend(quoteHint)
	}
	return place(indent, "YAML cannot read this line: "+message).
		Mend("line it up with the keys beside it, and put a space after each colon; text of several lines needs | after its key, and is indented below it")
}

// ParseApart reads a mapping that holds, under section, many independent values.
// If the file is not valid YAML, it cuts it at each line that starts a key and
// reads the pieces one by one; a value that still fails is kept, with its Err.
func (d *Document) ParseApart(ctx context.Context, section string, outer []string, isKey func(string) bool) (*Node, error) {
	root, whole := d.Parse(ctx)
	if problems, _ := Split(whole); len(problems) == 0 {
		return root, whole
	}
	type piece struct {
		first int
		key   string
		inner bool
	}
	var pieces []piece
	for i, line := range d.lines {
		words := strings.FieldsFunc(line, func(r rune) bool { return r == ':' || unicode.IsSpace(r) })
		if len(words) == 0 {
			continue
		}
		key := strings.Trim(words[0], `"'`)
		// The id of no question must not fall into the answer above it.
		if isKey(key) || likeID.MatchString(line) && len(pieces) > 0 && indentOf(line) == indentOf(d.lines[pieces[len(pieces)-1].first]) {
			pieces = append(pieces, piece{i, key, true})
		} else if strings.HasPrefix(line, words[0]+":") && slices.Contains(outer, Fold(key)) {
			pieces = append(pieces, piece{i, key, false})
		}
	}
	root, values := Map(), Map()
	root.file, values.file = d.file, d.file
	for i, p := range pieces {
		end := len(d.lines)
		if i+1 < len(pieces) {
			end = pieces[i+1].first
		}
		value, err := d.parseValue(ctx, p.first, end)
		if _, others := Split(err); len(others) > 0 {
			return nil, err
		}
		if err != nil {
			value = &Node{file: d.file, line: p.first + 1, column: 1, broken: err}
		}
		switch {
		case p.inner:
			values.Set(p.key, value)
		case Fold(p.key) != section:
			root.Set(p.key, value)
		case !value.Blank():
			return nil, whole
		}
	}
	if len(values.Entries) == 0 {
		return nil, whole
	}
	return root.Set(section, values), nil
}

// undash puts ∅ for each value that is a lone dash, which is no YAML, and reports whether there was one.
func undash(lines []string) (changed bool) {
	for i, line := range lines {
		if rest, dashed := strings.CutSuffix(strings.TrimRight(line, " "), ": -"); dashed {
			lines[i], changed = rest+": ∅", true
		}
	}
	return changed
}

// parseValue reads lines that hold one key, and returns its value.
func (d *Document) parseValue(ctx context.Context, first, end int) (*Node, error) {
	n, err := d.parse(ctx, first, end)
	if err != nil && undash(d.lines[first:end]) {
		n, err = d.parse(ctx, first, end)
	}
	switch {
	case err != nil:
		return nil, err
	case len(n.Entries) == 0:
		return nil, n.Errorf("this is not a key with a value").Mend("put a colon and a space after the key")
	case len(n.Entries) > 1:
		return nil, n.Entries[1].Key.Errorf("this line is not indented under its key").Mend("indent it further")
	}
	return n.Entries[0].Value, nil
}
