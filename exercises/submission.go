package exercises

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/jflap"
	"github.com/flc-workbench/flc/exercises/internal/memfs"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// LoadSubmission reads all that one student handed in: answers files, the files
// that those name, and JFLAP or text files named after a question, such as
// 1.a.jff. Names are paths with slashes, and no [File.Folder] is used. If ids
// selects one question, as in [Solve], a lone JFLAP file of any name answers it.
//
// What cannot be used is listed in [Answers.Unmarked]. A question that two files
// answer differently is [Unreadable] in [Check]. It is an error if no file can be used.
func LoadSubmission(ctx context.Context, e *Exam, files []File, ids ...string) (*Answers, error) {
	wanted, err := e.selection(ids)
	if err != nil {
		return nil, err
	}
	folder := memfs.FS{}
	for _, f := range files {
		folder[f.Name] = f.Data
	}
	s := submission{Answers: &Answers{byID: map[string]*yamlfile.Node{}, faults: map[string]error{}, folder: folder}, files: folder, named: map[string]bool{}}
	files = slices.SortedFunc(slices.Values(files), func(a, b File) int { return cmp.Compare(a.Name, b.Name) })
	failures := map[string]error{}
	for _, f := range files {
		if isJFLAP(f) {
			failures[f.Name] = errJFLAP
		} else if a, err := LoadAnswers(ctx, e, f); err != nil {
			failures[f.Name] = err
		} else {
			s.merge(a, path.Dir(f.Name))
		}
	}
	files = slices.DeleteFunc(files, func(f File) bool { return failures[f.Name] == nil || s.named[f.Name] })
	asked := slices.DeleteFunc(e.questions(), func(q *question) bool { return !wanted[q] })
	var errs []error
	for _, f := range files {
		id, _ := e.NamedAfter(f.Name)
		if len(asked) == 1 && isJFLAP(f) && (len(folder) == 1 || id == "" && len(files) == 1) {
			id = asked[0].ID
		}
		if err := s.addAlone(f, id, failures[f.Name]); err != nil {
			errs = append(errs, err)
		}
	}
	if !s.usable {
		return nil, cmp.Or(ctx.Err(), errors.Join(errs...), errors.New("no file was handed in that could hold answers"))
	}
	for _, err := range errs {
		p := Problems(err)[0]
		p.Message = "this file was not marked: " + p.Message
		s.Warnings, s.Unmarked = append(s.Warnings, p), append(s.Unmarked, p)
	}
	// Check leaves prose to the teacher whatever is wrong with it, so a second text would go unseen.
	for _, q := range asked {
		if q.ask.Objects == ask.AnyNumber {
			s.Warnings, s.Unmarked = append(s.Warnings, Problems(s.faults[q.ID])...), append(s.Unmarked, Problems(s.faults[q.ID])...)
		}
	}
	return s.Answers, ctx.Err()
}

var errJFLAP = errors.New("its name does not say which question it answers")

func isJFLAP(f File) bool {
	return object.IsJFLAPName(f.Name) || jflap.Is(yamlfile.Decode(f.Data[:min(len(f.Data), 1000)]))
}

type submission struct {
	*Answers
	files memfs.FS
	// named holds the files that an answer names.
	named  map[string]bool
	usable bool
}

func (s *submission) merge(a *Answers, dir string) {
	s.usable, s.Student = true, cmp.Or(s.Student, a.Student)
	s.Warnings, s.Unmarked = append(s.Warnings, a.Warnings...), append(s.Unmarked, a.Unmarked...)
	for id, node := range a.byID {
		// A student may give the name alone.
		if node.Kind == yamlfile.Scalar && object.IsJFLAPName(node.Text) && !strings.Contains(node.Text, "\n") {
			node = node.Holder().Set("file", node)
		}
		s.resolve(node, dir)
		s.add(id, node)
		s.faults[id] = cmp.Or(s.faults[id], a.faults[id])
	}
}

// resolve makes the names of files in an answer relative to the whole submission.
// One that leaves its folder stays as it is, and is refused when it is read.
func (s *submission) resolve(n *yamlfile.Node, dir string) {
	for _, e := range n.Entries {
		s.resolve(e.Value, dir)
	}
	file := n.Get("file")
	if file == nil || file.Kind != yamlfile.Scalar {
		return
	}
	if name := path.Clean(strings.ReplaceAll(file.Text, `\`, "/")); fs.ValidPath(name) {
		file.Text = s.files.Find(path.Join(dir, name))
		s.named[file.Text] = true
	}
}

// addAlone takes a file that is no answers file as the answer to one question, or says why not.
func (s *submission) addAlone(f File, id string, failure error) error {
	start := yamlfile.Raw(f.Name, "")
	switch ext := strings.ToLower(path.Ext(f.Name)); {
	case id != "" && isJFLAP(f):
		s.add(id, start.Holder().Set("file", yamlfile.Raw(f.Name, f.Name)))
	case id != "" && ext == ".txt" && !errors.Is(failure, ErrLimit):
		s.add(id, yamlfile.Raw(f.Name, yamlfile.Decode(f.Data)))
	case isJFLAP(f):
		return start.Errorf("%v", errJFLAP).Mend("name it after the question, as in 1.a.jff")
	case len(Problems(failure)) == 0:
		return start.Errorf("%v", cmp.Or(errors.Unwrap(failure), failure))
	default:
		return failure
	}
	s.usable = true
	return nil
}

func (s *submission) add(id string, node *yamlfile.Node) {
	switch first := s.byID[id]; {
	case first.Blank():
		s.byID[id] = node
	case !node.Blank() && s.content(first) != s.content(node):
		s.faults[id] = node.Errorf("question %s has another, different, answer at %s", id, first.Errorf("").Place()).Mend("hand in only one of the two")
	}
}

// content returns what tells two answers apart.
func (s *submission) content(n *yamlfile.Node) string {
	if file := n.Get("file"); file != nil && s.files[file.Text] != nil {
		return string(s.files[file.Text])
	}
	return typed(n)
}
