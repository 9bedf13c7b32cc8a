package submission

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/limit"
)

// Class is all that was handed in for one exam. Close it when the submissions have been read.
type Class struct {
	io.Closer
	// Submissions are in the order of their keys.
	Submissions []*Submission
	// Strays has a sentence for each file that is no student's.
	Strays []string
}

// Open finds the submissions in a folder or a zip. The paths to skip, such as the exam itself, need not exist.
func Open(ctx context.Context, exam *exercises.Exam, name string, skip ...string) (*Class, error) {
	entries, source, err := list(name, skip)
	if err != nil {
		return nil, err
	}
	_, isFolder := source.(*os.Root)
	class := divide(ctx, exam, entries, !isFolder)
	if class.Closer = source; len(class.Submissions) == 0 {
		_ = source.Close() // it was only read
		return nil, fmt.Errorf("%s holds no submission; give a folder with an answers file or a folder for each student, or Moodle's zip", name)
	}
	return class, nil
}

// moodleName matches a folder, or the start of a file's name. The first match counts, as a student chooses the rest.
var moodleName = regexp.MustCompile(`^(.+?)_(\d+)_assignsubmission_[a-z]+_?(.*)$`)

type divider struct {
	exam   *exercises.Exam
	zipped bool
	byKey  map[string]*Submission
	strays []string
}

func divide(ctx context.Context, exam *exercises.Exam, entries []entry, zipped bool) *Class {
	d := divider{exam: exam, zipped: zipped, byKey: map[string]*Submission{}}
	var loose []entry
	for _, e := range d.unwrap(entries) {
		top, rest, nested := strings.Cut(e.name, "/")
		switch m := moodleName.FindStringSubmatch(top); {
		case top == ".." || e.fault == outside && !strings.Contains(rest, ".."):
			d.stray(e, outside)
		case m != nil:
			e.name = cmp.Or(strings.Trim(m[3]+"/"+rest, "/"), top)
			if m[3] == ".." {
				e.fault = outside
			}
			s := d.give(m[1]+"_"+m[2], e)
			s.Name, s.Participant = m[1], m[2]
		case nested || e.folder:
			e.name = rest
			d.give(top, e)
		case slices.Contains([]string{".csv", ".xlsx", ".xls", ".ods"}, e.ext()):
			d.stray(e, "it is a spreadsheet")
		default:
			loose = append(loose, e)
		}
	}
	d.shareOut(loose, int64(limit.Of(ctx, limit.FileSize)))
	submissions := slices.SortedFunc(maps.Values(d.byKey), func(a, b *Submission) int {
		return cmp.Or(cmp.Compare(strings.ToLower(a.Key), strings.ToLower(b.Key)), cmp.Compare(a.Key, b.Key))
	})
	return &Class{Submissions: submissions, Strays: d.strays}
}

func (d *divider) give(key string, e entry) *Submission {
	if key = cmp.Or(strings.TrimSpace(key), "_"); key == "*" { // in the marks file that is everyone
		key = "(*)"
	}
	if d.byKey[key] == nil {
		d.byKey[key] = &Submission{Key: key}
	}
	s := d.byKey[key]
	s.entries = append(s.entries, e)
	return s
}

func (d *divider) stray(e entry, why string) {
	d.strays = append(d.strays, fmt.Sprintf("%.200s belongs to no student: %s", e.name, why))
}

// unwrap enters a folder that holds all else, as zipping a folder makes, unless it looks like one student's.
func (d *divider) unwrap(entries []entry) []entry {
	for {
		wrapper, owners, nested, personal := "", map[string]bool{}, false, false
		var inner []entry
		for _, e := range entries {
			top, rest, below := strings.Cut(e.name, "/")
			if e.fault == outside {
				continue
			}
			if wrapper = cmp.Or(wrapper, top); top != wrapper || !below && !e.folder || moodleName.MatchString(top) {
				return entries
			}
			if below && !e.folder && !strings.Contains(rest, "/") {
				id, owner := d.exam.NamedAfter(rest)
				personal = personal || id != "" && owner == "" || strings.HasPrefix(strings.ToLower(rest), "answer")
				if id != "" {
					owners[owner] = true
				} else if e.ext() != ".jff" || len(d.exam.Questions()) == 1 {
					owners[stem(rest)] = true
				}
			}
			nested = nested || strings.Contains(rest, "/") || moodleName.MatchString(rest)
		}
		if wrapper == "" || !nested && (!d.zipped || personal || len(owners) < 2) {
			return entries
		}
		for _, e := range entries {
			if e.name != wrapper {
				e.name = strings.TrimPrefix(e.name, wrapper+"/")
				inner = append(inner, e)
			}
		}
		entries = inner
	}
}

var (
	textEndings = []string{".yaml", ".yml", ".txt", ".text", ".json", ".md", ".jff", ".jflap", ".xml", ".zip"}
	fileKey     = regexp.MustCompile(`\bfile"?:\s*["']?([^"'}\r\n]+)`)
	answersKey  = regexp.MustCompile(`(?im)^\W*(answers|student|flc)"?\s*:`)
)

// stem returns a name without its endings. A dot may also be part of a name, as in j.doe.yaml.
func stem(name string) string {
	for {
		ext := path.Ext(name)
		if lower := strings.ToLower(ext); !slices.Contains(textEndings, lower) && !slices.Contains(documents, lower) {
			return name
		}
		name = strings.TrimSuffix(name, ext)
	}
}

// shareOut finds the owners of the files that lie side by side, in no student's
// folder. An answers file may name a file that has no other owner, but never
// takes one away from a student, nor reads another's answers.
func (d *divider) shareOut(loose []entry, most int64) {
	var rest []entry
	wanted := map[string][]string{}
	for _, e := range loose {
		var text []byte
		if !slices.Contains(documents, e.ext()) && e.ext() != ".zip" && e.ext() != ".jff" {
			text, _ = e.read(most) // a failure is reported when its submission is read
			text = bytes.ReplaceAll(text, []byte{0}, nil)
		}
		if !slices.Contains([]string{".yaml", ".yml", ".zip"}, e.ext()) && !answersKey.Match(text) {
			rest = append(rest, e)
			continue
		}
		key := d.give(stem(e.name), e).Key
		for _, m := range fileKey.FindAllSubmatch(text, mostFiles) {
			if name := strings.ToLower(path.Clean(string(bytes.TrimSpace(m[1])))); !slices.Contains(wanted[name], key) {
				wanted[name] = append(wanted[name], key)
			}
		}
	}
	known := maps.Clone(d.byKey)
	for _, e := range rest {
		id, owner := d.exam.NamedAfter(e.name)
		if id == "" || known[stem(e.name)] != nil || !slices.Contains([]string{".jff", ".jflap", ".txt"}, e.ext()) {
			id, owner = "", stem(e.name)
		}
		borrowers := wanted[strings.ToLower(e.name)]
		shared := len(borrowers) > 1 || id != "" && owner != ""
		switch {
		case known[owner] != nil || len(borrowers) == 0 && owner != "":
			d.give(owner, e)
			continue
		case len(borrowers) == 0:
			d.stray(e, "its name says the question, but not the student")
		case id != "" && owner != "":
			d.give(owner, e)
		}
		for _, key := range borrowers {
			if s := d.give(key, e); shared {
				s.shared = append(s.shared, fmt.Sprintf("%.200s counts for another student too; check whose it is", e.name))
			}
		}
	}
}
