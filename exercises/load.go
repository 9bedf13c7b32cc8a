package exercises

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// Load reads an exercise file. Its error holds every mistake found; see [Problems].
func Load(ctx context.Context, f File) (*Exam, error) {
	doc, err := yamlfile.Open(ctx, f.Name, f.Data)
	if err != nil {
		return nil, inFile(f.Name, err)
	}
	var exam *Exam
	root, err := doc.Parse(ctx)
	l := loader{ctx: ctx, folder: f.Folder, warnings: doc.Warnings}
	if err == nil {
		exam, err = l.finish(root)
	} else if root != nil {
		err = l.besides(root, err)
	}
	// A guess at the encoding may be the cause.
	if len(Problems(err)) > 0 && len(doc.Warnings) > 0 {
		err = ordered(err, doc.Warnings[0])
	}
	return exam, inFile(f.Name, err)
}

// selfContained matches a line whose value no other line's mistakes depend on.
var selfContained = regexp.MustCompile(`^\s*([^\s:]+:\s*\{\s*)?(` + strings.Join(object.Keys(), "|") + `|title|text|note|input)\s*:`)

// besides adds, to the values that YAML could not read, the mistakes of the other lines.
func (l *loader) besides(rest *yamlfile.Node, syntax error) error {
	unread, errs := Problems(syntax), []error{syntax}
	if slices.ContainsFunc(unread, func(p Problem) bool { return !selfContained.MatchString(p.Source) }) {
		return syntax
	}
	_, err := l.finish(rest)
	more, _ := yamlfile.Split(err)
	for _, p := range more {
		if !slices.ContainsFunc(unread, func(u Problem) bool { return u.Line == p.Line }) {
			errs = append(errs, p)
		}
	}
	return ordered(errs...)
}

// inFile names the file in an error that has no place of its own.
func inFile(name string, err error) error {
	if err == nil || len(Problems(err)) > 0 {
		return err
	}
	return fmt.Errorf("%s: %w", yamlfile.Printable(name), err)
}

// loader goes on after a mistake, so as to report them all.
type loader struct {
	ctx      context.Context
	folder   fs.FS
	errs     []error
	warnings []*yamlfile.Problem
}

// ok keeps an error, and reports whether there was none.
func (l *loader) ok(err error) bool {
	if err != nil {
		l.errs = append(l.errs, err)
	}
	return err == nil
}

func (l *loader) finish(root *yamlfile.Node) (*Exam, error) {
	var e *Exam
	l.ok(guard(func() error { e = l.exam(root); return nil }))
	if err := ordered(l.errs...); err != nil {
		return nil, err
	}
	e.Warnings = public(l.warnings)
	return e, nil
}

func (l *loader) prose(n *yamlfile.Node) string {
	text, err := n.Scalar()
	if lost := n.LostText(); l.ok(err) && lost != nil {
		l.warnings = append(l.warnings, lost)
	}
	return strings.TrimSpace(text)
}

func (l *loader) flag(n *yamlfile.Node) bool {
	if n == nil {
		return false
	}
	set, err := n.Bool()
	return l.ok(err) && set
}

// checkVersion refuses a file from a later release before its new keys are taken for mistakes.
func checkVersion(root *yamlfile.Node) error {
	n := root.Get("flc")
	if n == nil {
		return nil
	}
	version, err := n.Int(1)
	if err == nil && version > FormatVersion {
		return n.Errorf("this file has format version %d, and this flc reads up to %d", version, FormatVersion).Mend("install a newer flc")
	}
	return err
}

var (
	examKeys     = []string{"exercises", "flc", "title", "text"}
	exerciseKeys = []string{"id", "title", "text", "alphabet", "given", "questions"}
)

func (l *loader) exam(root *yamlfile.Node) *Exam {
	if !l.ok(checkVersion(root)) {
		return nil
	}
	if root.Get("answers") != nil && root.Get("exercises") == nil {
		l.ok(root.Errorf("this is an answers file, but an exercise file is wanted").Mend("the exam comes first: flc check EXAM ANSWERS"))
		return nil
	}
	known := l.ok(root.Keys("an exercise file", examKeys...))
	e := &Exam{Title: l.prose(root.Get("title")), text: l.prose(root.Get("text"))}
	nodes := root.Get("exercises").List()
	if len(nodes) == 0 && known {
		l.ok(root.Errorf("the file has no exercise").Mend("list them under \"exercises:\"; flc examples prints whole files"))
	}
	exercises, questions := map[string]*yamlfile.Node{}, map[string]*yamlfile.Node{}
	for i, n := range nodes {
		if x := l.exercise(n, strconv.Itoa(i+1), exercises, questions); x != nil {
			e.exercises = append(e.exercises, x)
		}
	}
	return e
}

var validID = regexp.MustCompile(`^[\pL\pN][\pL\pN_.'-]*$`)

// id reads the id of an exercise or a question, which is full once it follows prefix.
func (l *loader) id(owner *yamlfile.Node, prefix, otherwise string, seen map[string]*yamlfile.Node) string {
	n, id := cmp.Or(owner.Get("id"), owner), cmp.Or(l.prose(owner.Get("id")), otherwise)
	if !validID.MatchString(id) {
		l.ok(n.Errorf("%q cannot be an id", id).Mend("use letters, digits, dots and dashes"))
	}
	id = prefix + id
	if first := seen[strings.ToLower(id)]; first != nil {
		again := *n
		again.Text = "the id " + id
		l.ok(yamlfile.Twice(&again, first))
	}
	seen[strings.ToLower(id)] = n
	return id
}

func (l *loader) exercise(n *yamlfile.Node, number string, exercises, questions map[string]*yamlfile.Node) *exercise {
	known := l.ok(n.Keys("an exercise", exerciseKeys...))
	if n.Kind != yamlfile.Mapping {
		return nil
	}
	x := &exercise{id: l.id(n, "", number, exercises), title: l.prose(n.Get("title")), text: l.prose(n.Get("text"))}
	names := l.givens(x, n)
	names.sound = names.sound && known
	nodes := n.Get("questions").List()
	if len(nodes) == 0 && known {
		l.ok(n.Errorf("exercise %s has no question", x.id).Mend("list them under \"questions:\", such as - {id: a, ask: minimise}"))
	}
	for i, node := range nodes {
		if q := l.question(x, node, letters(i), names, questions); q != nil {
			x.questions = append(x.questions, q)
		}
	}
	x.names = names.list()
	return x
}

// letters returns a, b, ..., z, aa, ab, ... for 0, 1, ...
func letters(i int) string {
	if i < 26 {
		return string(rune('a' + i))
	}
	return letters(i/26-1) + letters(i%26)
}
