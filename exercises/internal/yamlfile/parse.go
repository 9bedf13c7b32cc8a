package yamlfile

import (
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"sort"
	"strings"

	"gopkg.in/yaml.v3"

	"github.com/flc-workbench/flc/internal/limit"
)

// Document is a file that has been decoded, and perhaps not yet parsed.
type Document struct {
	*file
	// Warnings say what was read leniently.
	Warnings []*Problem
}

// Open decodes a file. If tabs in its indentation keep YAML from reading it,
// and some width of tab lets it, it takes that width.
func Open(ctx context.Context, name string, data []byte) (*Document, error) {
	if err := limit.Check(ctx, limit.FileSize, len(data)); err != nil {
		return nil, err
	}
	d := &Document{file: &file{name: name, lines: strings.Split(Decode(data), "\n")}}
	if strings.ContainsRune(strings.Join(d.lines[:min(len(d.lines), 5)], ""), 0) || strings.HasPrefix(d.lines[0], "%PDF") || strings.HasPrefix(d.lines[0], `{\rtf`) {
		return nil, (&Problem{File: name, Line: 1, Column: 1, Message: "this is not a plain text file"}).Mend("save it as plain text, not as a document, a PDF or an archive")
	}
	if guess := d.guessed(data); guess != nil {
		d.Warnings = append(d.Warnings, guess)
	}
	unfence(d.lines)
	straighten(d.lines)
	if strings.TrimSpace(strings.Join(d.lines, "")) == "" {
		return nil, d.problem(1, 1, "the file is empty").Mend("check that it was saved")
	}
	tabbed := slices.IndexFunc(d.lines, indentedByTab)
	if tabbed < 0 || failure(d.lines) == "" {
		return d, nil
	}
	for _, width := range []int{2, 4, 8} {
		wide, typed := slices.Clone(d.lines), map[int]string{}
		for i, line := range wide {
			if content := strings.TrimLeft(line, " \t"); indentedByTab(line) {
				wide[i], typed[i+1] = strings.ReplaceAll(line[:len(line)-len(content)], "\t", strings.Repeat(" ", width))+content, line
			}
		}
		if failure(wide) == "" {
			d.Warnings = append(d.Warnings, d.problem(tabbed+1, 1, "YAML does not allow tabs for indentation").Mend("each was read as %d spaces; replace them by spaces", width))
			d.lines, d.typed = wide, typed
			break
		}
	}
	return d, nil
}

func indentedByTab(line string) bool { return strings.HasPrefix(strings.TrimLeft(line, " "), "\t") }

var (
	errSecondDocument = errors.New("a second document starts here")
	linePrefix        = regexp.MustCompile(`^yaml: (line \d+: )?`)
)

func unmarshal(lines []string) (*yaml.Node, error) {
	decoder := yaml.NewDecoder(strings.NewReader(strings.Join(lines, "\n")))
	root := &yaml.Node{Kind: yaml.ScalarNode, Line: 1, Column: 1}
	for found := false; ; {
		var doc yaml.Node
		switch err := decoder.Decode(&doc); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, err
		case len(doc.Content) == 0 || doc.Content[0].Kind == yaml.ScalarNode && doc.Content[0].Value == "":
		case found:
			return nil, errSecondDocument
		default:
			root, found = doc.Content[0], true
		}
	}
}

// failure returns what YAML says of the lines, without its unreliable line number.
func failure(lines []string) string {
	if _, err := unmarshal(lines); err != nil {
		return linePrefix.ReplaceAllString(err.Error(), "")
	}
	return ""
}

// Parse reads the whole file. After a syntax error it blanks the value at fault
// and goes on, so as to report them all. If that mends the file, it returns what is left too.
func (d *Document) Parse(ctx context.Context) (*Node, error) {
	root, err := d.parse(ctx, 0, len(d.lines))
	problems, _ := Split(err)
	if len(problems) == 0 {
		return root, err
	}
	const most, longest = 10, 5000
	rest := &Document{file: &file{name: d.name, lines: slices.Clone(d.lines), typed: d.typed}}
	for p := problems[0]; len(d.lines) < longest && len(problems) < most && p.Column > 1; problems = append(problems, p) {
		line := []rune(rest.lines[p.Line-1])
		if !strings.HasSuffix(strings.TrimSpace(string(line[:min(p.Column-1, len(line))])), ":") {
			break
		}
		rest.lines[p.Line-1] = keyStart.FindString(string(line))
		mended, next := rest.parse(ctx, 0, len(d.lines))
		if next == nil {
			return mended, err
		}
		last := p.Line
		if !errors.As(next, &p) || p.Line <= last || p.Hint != quoteHint {
			break
		}
		err = errors.Join(err, p)
	}
	return nil, err
}

// parse reads the lines from first up to end as one document.
func (d *Document) parse(ctx context.Context, first, end int) (*Node, error) {
	lines := d.lines[first:end]
	root, err := unmarshal(lines)
	if err == nil {
		c := converter{file: d.file, shift: first, ctx: ctx, aliases: limit.NewMeter(ctx, limit.Aliases), used: map[*yaml.Node]bool{}}
		c.findAliases(root)
		return c.convert(root, 0, false)
	}
	// The line at fault is the first after which YAML says the same.
	message := failure(lines)
	at := sort.Search(len(lines)-1, func(i int) bool { return failure(lines[:i+1]) == message })
	return nil, d.explain(first+at, message)
}

type converter struct {
	*file
	shift   int
	ctx     context.Context
	aliases *limit.Meter
	used    map[*yaml.Node]bool
}

func (c *converter) findAliases(y *yaml.Node) {
	if y.Kind == yaml.AliasNode {
		c.used[y.Alias] = true
	}
	for _, child := range y.Content {
		c.findAliases(child)
	}
}

func (c *converter) convert(y *yaml.Node, depth int, aliased bool) (*Node, error) {
	if depth > 8 {
		if err := limit.Check(c.ctx, limit.Nesting, depth); err != nil {
			return nil, err
		}
	}
	if y.Kind == yaml.AliasNode {
		return c.convert(y.Alias, depth+1, true)
	}
	if aliased {
		if err := c.aliases.Add(1 + len(y.Value)/1000); err != nil {
			return nil, err
		}
	}
	n := &Node{Text: y.Value, file: c.file, line: min(y.Line+c.shift, len(c.lines)), column: y.Column}
	var children []*Node
	for _, child := range y.Content {
		converted, err := c.convert(child, depth+1, aliased)
		if err != nil {
			return nil, err
		}
		children = append(children, converted)
	}
	switch {
	case y.Kind == yaml.SequenceNode:
		n.Kind, n.Items = Sequence, children
	case y.Kind == yaml.MappingNode:
		if n.Kind = Mapping; y.Style&yaml.FlowStyle != 0 {
			n.style = flow
		}
		for pair := range slices.Chunk(children, 2) {
			n.Entries = append(n.Entries, Entry{pair[0], pair[1]})
		}
	case y.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		n.style = block
	case y.Style&(yaml.SingleQuotedStyle|yaml.DoubleQuotedStyle) != 0:
		n.style = quoted
	case y.Anchor != "" && !c.used[y], y.Style&yaml.TaggedStyle != 0 && y.Tag != "!!str", c.bareTag(n):
		n.style = clipped
	}
	return n, nil
}

// bareTag spots "! a", whose tag the YAML library drops without a trace.
func (c *converter) bareTag(n *Node) bool {
	line := c.lines[n.line-1]
	if len(line) > 10_000 || !strings.Contains(line, "!") {
		return false
	}
	at := c.cursor(n.line, n.column)
	return at.peek() == '!' && at.second() != '!'
}
