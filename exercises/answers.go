package exercises

import (
	"cmp"
	"context"
	"io/fs"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// Answers is a student's answers file.
type Answers struct {
	Student string
	// Warnings point at what was read leniently, or not used.
	Warnings []Problem
	// Unmarked repeats the warnings about work that was handed in but not used.
	Unmarked []Problem

	byID   map[string]*yamlfile.Node
	faults map[string]error
	folder fs.FS
}

var answersKeys = []string{"answers", "flc", "student", "title"}

// LoadAnswers reads the answers to an exam. An answer that cannot be read, even
// as YAML, is no error here: it costs its own question in [Check].
func LoadAnswers(ctx context.Context, e *Exam, f File) (*Answers, error) {
	doc, err := yamlfile.Open(ctx, f.Name, f.Data)
	if err != nil {
		return nil, inFile(f.Name, err)
	}
	ids := e.idReader()
	root, err := doc.ParseApart(ctx, "answers", answersKeys, func(key string) bool { return strings.Contains(key, ".") && ids(key) != "" })
	if err == nil {
		err = checkVersion(root)
	}
	if err != nil {
		return nil, inFile(f.Name, err)
	}
	entries, warnings, err := answerEntries(root, ids)
	if err != nil {
		return nil, err
	}
	a := &Answers{byID: map[string]*yamlfile.Node{}, faults: map[string]error{}, folder: f.Folder}
	student, err := root.Get("student").Scalar()
	unread, _ := yamlfile.Split(err)
	a.Student, warnings = strings.TrimSpace(student), slices.Concat(doc.Warnings, warnings, unread)
	keys := map[string]*yamlfile.Node{}
	for _, entry := range entries {
		switch id := ids(entry.Key.Text); {
		case id == "":
			known := ask.Map(e.Questions(), func(q Question) string { return q.ID })
			p := entry.Key.Errorf("the exam has no question %s, so this answer was not marked", entry.Key.Text).Mend("its questions are %s", strings.Join(known, " "))
			if warnings = append(warnings, p); !entry.Value.Blank() {
				a.Unmarked = append(a.Unmarked, Problem(*p))
			}
		case !a.byID[id].Blank() && !entry.Value.Blank():
			a.faults[id] = yamlfile.Twice(entry.Key, keys[id])
		case a.byID[id].Blank():
			a.byID[id], keys[id] = entry.Value, entry.Key
		}
	}
	a.Warnings = public(warnings)
	return a, nil
}

// idReader returns a function that gives the id that a key spells, such as 1.a for 1a or 1(A), or "".
func (e *Exam) idReader() func(key string) string {
	loose := strings.NewReplacer(".", "", " ", "", "(", "", ")", "", "_", "", "-", "", ",", "")
	exact, near := map[string]string{}, map[string]string{}
	for _, q := range e.questions() {
		exact[strings.ToLower(q.ID)] = q.ID
		key := loose.Replace(strings.ToLower(q.ID))
		if _, shared := near[key]; shared {
			near[key] = ""
		} else {
			near[key] = q.ID
		}
	}
	return func(key string) string {
		key = strings.ToLower(key)
		return cmp.Or(exact[key], near[loose.Replace(key)])
	}
}

// answerEntries returns the answers, also those that a student left unindented or grouped by exercise.
func answerEntries(root *yamlfile.Node, ids func(string) string) (entries []yamlfile.Entry, warnings []*yamlfile.Problem, err error) {
	if root.Get("exercises") != nil {
		return nil, nil, root.Errorf("this is an exercise file, but an answers file is wanted").Mend("flc template EXAM writes a blank one")
	}
	section := root.Get("answers")
	if !section.Blank() && section.Kind == yamlfile.Scalar {
		return nil, nil, section.Errorf("the answers must each have the id of their question").Mend(`write lines such as  1.a: "a b*"  with a space after the colon`)
	}
	var add func(prefix string, e yamlfile.Entry)
	add = func(prefix string, e yamlfile.Entry) {
		key := *e.Key
		key.Text = prefix + key.Text
		if ids(key.Text) != "" || !slices.ContainsFunc(e.Value.Entries, func(part yamlfile.Entry) bool { return ids(key.Text+"."+part.Key.Text) != "" }) {
			entries = append(entries, yamlfile.Entry{Key: &key, Value: e.Value})
			return
		}
		for _, part := range e.Value.Entries {
			add(key.Text+".", part)
		}
	}
	stray := false
	for _, e := range root.Entries {
		switch key, err := e.Key.Choice("key", answersKeys); {
		case ids(e.Key.Text) != "":
			add("", e)
			stray = true
		case err != nil:
			unknown, _ := yamlfile.Split(err)
			warnings = append(warnings, unknown...)
		case key == "answers":
			for _, group := range append([]*yamlfile.Node{e.Value}, e.Value.Items...) {
				for _, answer := range group.Entries {
					add("", answer)
				}
			}
		}
	}
	if section == nil && !stray {
		return nil, nil, cmp.Or(root.Keys("an answers file", answersKeys...), error(root.Errorf("the file has no answers").Mend("flc template EXAM writes a file to fill in")))
	}
	return entries, warnings, nil
}
