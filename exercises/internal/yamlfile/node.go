// Package yamlfile reads and writes the YAML of exercise and answer files. Its
// nodes keep every value as it was typed, and know their place in the file.
package yamlfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/flc-workbench/flc/internal/scan"
)

// Kind says what a node holds.
type Kind int

// The kinds of node.
const (
	Scalar Kind = iota
	Sequence
	Mapping
)

// Node is one value. A nil node is a value that was left out.
type Node struct {
	Kind    Kind
	Text    string
	Items   []*Node
	Entries []Entry

	file         *file
	line, column int // from 1, in the text that YAML read
	style        style
	// broken is why the value could not be read, in a file whose other values could.
	broken error
}

type style int

const (
	plain style = iota
	quoted
	block
	flow    // a mapping in braces, which may be meant as a set
	raw     // a whole file, not YAML
	clipped // plain, but YAML took its first word for an anchor or a tag
)

// Entry is one key of a mapping, and its value.
type Entry struct {
	Key, Value *Node
}

// Text returns a scalar to be written.
func Text(s string) *Node { return &Node{Text: s, style: raw} }

// Texts returns a sequence of scalars to be written.
func Texts(texts []string) *Node {
	n := &Node{Kind: Sequence}
	for _, s := range texts {
		n.Items = append(n.Items, Text(s))
	}
	return n
}

// Map returns an empty mapping, for Set.
func Map() *Node { return &Node{Kind: Mapping} }

// Set appends an entry to a mapping, and returns the mapping.
func (n *Node) Set(key string, value *Node) *Node {
	k := Text(key)
	k.file, k.line, k.column = value.file, value.line, value.column
	n.Entries = append(n.Entries, Entry{k, value})
	return n
}

// Raw returns all of a text as one scalar, located in a file of that name.
func Raw(name, text string) *Node {
	return &Node{Text: text, file: &file{name: name, lines: strings.Split(text, "\n")}, line: 1, column: 1, style: raw}
}

// Blank reports whether nothing was filled in.
func (n *Node) Blank() bool {
	return n == nil || n.broken == nil && n.style != clipped && (n.Kind == Scalar && strings.TrimSpace(n.Text) == "" ||
		len(n.Entries) > 0 && n.style != flow && !slices.ContainsFunc(n.Entries, func(e Entry) bool { return !e.Value.Blank() }))
}

// Quoted reports whether a scalar was in quotes, so that an empty one means ε.
func (n *Node) Quoted() bool { return n != nil && n.style == quoted }

// InBraces reports whether a mapping was written in { }.
func (n *Node) InBraces() bool { return n.style == flow }

// Err returns why the value could not be read as YAML, or nil.
func (n *Node) Err() error { return n.broken }

// Errorf returns a problem at the start of the value.
func (n *Node) Errorf(format string, args ...any) *Problem {
	return n.file.problem(n.line, n.column, fmt.Sprintf(format, args...))
}

const quoteHint = "quote this or use a | block"

// Scalar returns the text of a value that must not be a list or a mapping.
func (n *Node) Scalar() (string, error) {
	switch {
	case n == nil:
		return "", nil
	case n.broken != nil:
		return "", n.broken
	case n.Kind == Sequence:
		return "", n.Errorf("YAML reads this as a list, but one text is wanted").Mend(quoteHint)
	case n.Kind == Mapping:
		return "", n.Errorf("YAML reads this as keys and values, but one text is wanted").Mend(quoteHint)
	case n.style == clipped:
		return "", n.Errorf("YAML would drop the first word of a value that starts with & or !").Mend(quoteHint)
	}
	return n.Text, nil
}

// Notation is Scalar for an object or a string. If # may be a terminal, a
// comment after an unquoted value has two readings.
func (n *Node) Notation(hashIsTerminal bool) (string, error) {
	text, err := n.Scalar()
	if line, column, commented := n.comment(); err == nil && commented && hashIsTerminal {
		return "", n.file.problem(line, column, "YAML reads this # as the start of a comment, and would drop the rest").Mend(quoteHint + "; a comment can follow the quotes")
	}
	return text, err
}

// Int returns a whole number from least up.
func (n *Node) Int(least int) (int, error) {
	text, err := n.Scalar()
	if err != nil {
		return 0, err
	}
	i, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
	if err != nil || int(i) < least {
		return 0, n.Errorf("%q is not a whole number from %d up", text, least).Mend("write it in digits, such as %d", least+2)
	}
	return int(i), nil
}

// Bool reads yes or no, in their usual spellings.
func (n *Node) Bool() (bool, error) {
	text, err := n.Scalar()
	switch strings.TrimRight(Fold(text), "!") {
	case "yes", "true", "y":
		return true, err
	case "no", "false", "n":
		return false, err
	}
	if err != nil {
		return false, err
	}
	return false, n.Errorf("%q is neither yes nor no", text).Mend("write yes or no")
}

// Choice returns the one of the known words that the value spells.
func (n *Node) Choice(what string, known []string) (string, error) {
	text, err := n.Scalar()
	if err != nil {
		return "", err
	}
	word := Fold(text)
	if plain, ok := map[string]string{"true": "yes", "false": "no"}[word]; ok && slices.Contains(known, plain) {
		word = plain
	}
	if i := slices.IndexFunc(known, func(k string) bool { return Fold(k) == word }); i >= 0 {
		return known[i], nil
	}
	return "", n.Errorf("unknown %s %q", what, text).Mend("%s", scan.Suggest(Fold(text), known))
}

var spellings = strings.NewReplacer("_", "-", " ", "-", "–", "-", "ize", "ise", "iza", "isa", "ε", "epsilon")

// Fold returns the form that all spellings of a key or an ask share.
func Fold(word string) string {
	return spellings.Replace(strings.ToLower(strings.TrimSuffix(strings.TrimSpace(norm.NFKC.String(word)), ".")))
}

// List returns the items of a sequence, nothing for a blank, or else the one value.
func (n *Node) List() []*Node {
	switch {
	case n.Blank() && !n.Quoted():
		return nil
	case n.Kind == Sequence:
		return n.Items
	}
	return []*Node{n}
}

// Members is List for a set, which may also be {a, b}: YAML reads that as keys without values.
func (n *Node) Members() []*Node {
	if n == nil || n.Kind != Mapping || slices.ContainsFunc(n.Entries, func(e Entry) bool { return !e.Value.Blank() }) {
		return n.List()
	}
	keys := make([]*Node, len(n.Entries))
	for i, e := range n.Entries {
		keys[i] = e.Key
	}
	return keys
}

// Names returns a list of names, written as a sequence or between spaces or commas.
func (n *Node) Names() ([]*Node, error) {
	var names []*Node
	for _, item := range n.List() {
		text, err := item.Scalar()
		if err != nil {
			return nil, err
		}
		if n.Kind == Sequence {
			names = append(names, item)
			continue
		}
		for _, name := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r <= ' ' }) {
			names = append(names, item.Part(name))
		}
	}
	return names, nil
}

// Part returns a scalar with another text, at the place of n.
func (n *Node) Part(text string) *Node {
	part := *n
	part.Text = text
	return &part
}

// Without returns a mapping that lacks some of its keys.
func (n *Node) Without(keys ...string) *Node {
	rest := *n
	rest.Entries = slices.DeleteFunc(slices.Clone(n.Entries), func(e Entry) bool { return slices.Contains(keys, Fold(e.Key.Text)) })
	return &rest
}

// Get returns the value of a key, in any spelling, or nil.
func (n *Node) Get(key string) *Node {
	for i := 0; n != nil && i < len(n.Entries); i++ {
		if Fold(n.Entries[i].Key.Text) == Fold(key) {
			return n.Entries[i].Value
		}
	}
	return nil
}

// Keys checks that n is a mapping with only known keys, none of them twice.
func (n *Node) Keys(what string, known ...string) error {
	if n.broken != nil {
		return n.broken
	}
	if n.Kind != Mapping {
		return n.Errorf("%s must be keys with values", what).Mend("write lines such as \"%s: ...\", with a space after the colon", known[0])
	}
	var problems []error
	seen := map[string]*Node{}
	for _, e := range n.Entries {
		key, err := e.Key.Choice("key", known)
		var p *Problem
		switch {
		case errors.As(err, &p) && strings.Contains(e.Key.Text, ":"):
			p.Hint = "put a space after the colon"
		case p != nil && e.Value.Blank() && !strings.HasSuffix(p.Hint, "?"):
			p.Hint = "inside { } a comma ends a value, so quote a value that has one; or " + p.Hint
		case p == nil && seen[key] != nil:
			err = Twice(e.Key, seen[key])
		}
		seen[key], problems = e.Key, append(problems, err)
	}
	return errors.Join(problems...)
}

// Twice is the problem of a name that was already used.
func Twice(second, first *Node) *Problem {
	return second.Errorf("%s appears twice; the first is on line %d", second.Text, first.line).Mend("remove or rename one of them")
}

// Holder returns an empty mapping at the place of n.
func (n *Node) Holder() *Node {
	return &Node{Kind: Mapping, file: n.file, line: n.line, column: n.column}
}
