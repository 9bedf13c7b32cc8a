package exercises

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// scope is the names that a question may use.
type scope struct {
	// names holds the given objects and then the named results, each with where it is defined.
	names  []*yamlfile.Node
	givens int
	// sound is false after a mistake that may hide a name or a terminal.
	sound bool
}

func (s *scope) find(name string) int {
	return slices.IndexFunc(s.names, func(n *yamlfile.Node) bool { return notation.Key(n.Text) == notation.Key(name) })
}

func (s *scope) list() []string {
	return ask.Map(s.names, func(n *yamlfile.Node) string { return n.Text })
}

var validName = regexp.MustCompile(`^[\pL\pN][\pL\pN_'′’-]*$`)

func (l *loader) define(s *scope, name *yamlfile.Node) {
	if text, err := name.Scalar(); l.ok(err) && !validName.MatchString(text) {
		l.ok(name.Errorf("%q cannot name an object", text).Mend("write a name such as R, A1 or G'"))
	} else if i := s.find(text); i >= 0 {
		l.ok(yamlfile.Twice(name, s.names[i]))
	}
	s.names = append(s.names, name)
}

// unread is a given object whose text is still to be parsed.
type unread struct {
	*given
	kind object.Kind
	node *yamlfile.Node
}

func (l *loader) givens(x *exercise, n *yamlfile.Node) *scope {
	before := len(l.errs)
	x.alphabet, x.declared = l.alphabet(n.Get("alphabet")), n.Get("alphabet") != nil
	s := &scope{}
	var pending []unread
	if all := n.Get("given"); !all.Blank() && all.Kind != yamlfile.Mapping {
		l.ok(all.Errorf("given must name each object").Mend(`write lines such as R: {regex: "a* b"}`))
	} else if all != nil {
		for _, e := range all.Entries {
			l.define(s, e.Key)
			if u, ok := l.unread(e); ok {
				pending = append(pending, u)
			}
		}
	}
	s.givens = len(s.names)
	for _, e := range inlineSolutions(n, s) {
		l.define(s, e.Key)
		if u, ok := l.unread(e); ok {
			pending = append(pending, u)
		}
	}
	if x.declared || l.inferAlphabet(x, pending) {
		for _, u := range pending {
			src, err := l.read(u, x.alphabet, false)
			if l.ok(err) && x.declared {
				l.checkTerminals(src, x.alphabet)
				l.warnings = append(l.warnings, src.Warnings...)
			}
			u.Alphabet, u.notes, x.given = x.alphabet, src.Notes, append(x.given, u.given)
		}
	}
	s.sound = len(l.errs) == before
	return s
}

func (l *loader) alphabet(n *yamlfile.Node) []string {
	items := n.List()
	if n != nil && n.Kind == yamlfile.Mapping { // {a, b}
		items = ask.Map(n.Entries, func(e yamlfile.Entry) *yamlfile.Node { return e.Key })
	}
	var alphabet []string
	for _, item := range items {
		if text, err := item.Notation(true); l.ok(err) {
			terminals, err := notation.ParseAlphabet(scan.New(text))
			l.ok(item.Locate(err))
			alphabet = notation.Merge(alphabet, terminals)
		}
	}
	return alphabet
}

var objectKeys = append(object.Keys(), "syntax", "hidden")

func (l *loader) unread(e yamlfile.Entry) (unread, bool) {
	n := e.Value
	u := unread{given: &given{Object: &object.Object{Name: e.Key.Text}}}
	if n.Kind == yamlfile.Scalar {
		return u, l.ok(n.Errorf("%s needs a kind", u.Name).Mend(`write %s: {%s: "..."}, or put "%[2]s: |" on a line of its own above the text`, u.Name, object.Guess(n.Text)))
	}
	if !l.ok(n.Keys("an object", objectKeys...)) {
		return u, false
	}
	for _, kind := range object.Keys() {
		if value := n.Get(kind); value != nil && u.node != nil {
			return u, l.ok(value.Errorf("%s has two kinds, %s and %s", u.Name, u.kind, kind).Mend("give each its own name"))
		} else if value != nil {
			u.kind, u.node = object.Kind(kind), value
		}
	}
	if u.node == nil {
		return u, l.ok(n.Errorf("%s has no kind", u.Name).Mend("add one of: %s", strings.Join(object.Keys(), ", ")))
	}
	var err error
	if syntax := n.Get("syntax"); syntax != nil {
		u.Syntax, err = syntax.Choice("syntax for "+u.kind.Info().Noun, u.kind.Info().Syntaxes)
	}
	u.hidden = l.flag(n.Get("hidden"))
	return u, l.ok(err)
}

func (l *loader) read(u unread, alphabet []string, inferred bool) (*object.Source, error) {
	src := &object.Source{Node: u.node, Alphabet: alphabet, Syntax: u.Syntax, Folder: l.folder, Inferred: inferred}
	value, err := src.Read(l.ctx, u.kind)
	if err == nil {
		u.Value = value
	} else if len(Problems(err)) == 0 {
		err = fmt.Errorf("%s: %s: %w", u.node.Errorf("").Place(), u.Name, err)
	}
	return src, err
}

// inferAlphabet finds the terminals that the objects use. One that is quoted
// somewhere needs no quotes elsewhere, so a first reading only looks for those.
func (l *loader) inferAlphabet(x *exercise, pending []unread) bool {
	var quoted []string
	for _, u := range pending {
		src, _ := l.read(u, nil, true)
		for _, use := range src.Foreign {
			if r, size := utf8.DecodeRuneInString(use.Terminal); size < len(use.Terminal) || unicode.IsUpper(r) {
				quoted = append(quoted, use.Terminal)
			}
		}
	}
	used, sound := slices.Clone(quoted), true
	for _, u := range pending {
		src, err := l.read(u, notation.Merge(nil, quoted), true)
		sound = l.ok(err) && sound
		l.warnings = append(l.warnings, src.Warnings...)
		for _, use := range src.Foreign {
			used = append(used, use.Terminal)
		}
	}
	x.alphabet = notation.Alphabet(nil, used)
	return sound
}

func (l *loader) checkTerminals(src *object.Source, alphabet []string) {
	for _, use := range src.Foreign {
		l.ok(outside(use, alphabet))
	}
}

func outside(use object.Use, alphabet []string) *yamlfile.Problem {
	return use.Node.At(use.Offset, fmt.Sprintf("%s is not in the alphabet", notation.Terminal(use.Terminal)),
		"the alphabet is "+strings.Join(alphabet[:min(len(alphabet), 40)], " ")+"; add it to alphabet if it is meant")
}
