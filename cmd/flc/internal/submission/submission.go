// Package submission finds who handed in which files, in a folder or a zip, and
// reads them within bounds. Nothing is unpacked to disk, and no link is followed.
package submission

import (
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/internal/limit"
)

// Submission is the files of one student.
type Submission struct {
	// Key names the student in every output. It is unique in a class, and depends on no other student.
	Key string
	// Name and Participant are the full name and the id that Moodle gave, if any.
	Name, Participant string

	entries []entry
	// shared has a sentence for each of its files that is another student's too.
	shared []string
}

// Listing returns the names and sizes of all its files, also of those that are not read.
func (s *Submission) Listing() string {
	var b strings.Builder
	for _, e := range s.entries {
		fmt.Fprintln(&b, e.name, e.size)
	}
	return b.String()
}

// The bounds on one submission. Sizes are multiples of the limit on one file.
const (
	mostFiles  = 200
	mostZipped = 2000 // entries in a zip inside it
	zipDepth   = 2
	zipSize    = 8
	totalSize  = 4
)

// documents are the endings of files that only a person can read.
var documents = strings.Fields(".pdf .jpg .jpeg .png .gif .heic .webp .svg .tif .tiff .bmp .doc .docx .odt .rtf .pages .html .htm .ppt .pptx .mp4 .mov .rar .7z .tar .gz .tgz .jar .exe")

// Read returns the files that may hold answers, and a sentence for each of the others or that is shared. It is safe for concurrent use.
func (s *Submission) Read(ctx context.Context) (files []exercises.File, skipped []string) {
	most := int64(limit.Of(ctx, limit.FileSize))
	r := reader{most: most, room: totalSize * most, zipRoom: zipSize * most, taken: map[string]bool{}}
	r.all(s.entries, 0)
	if r.over > 0 {
		r.skipped = append(r.skipped, fmt.Sprintf("%d more files were not read: a submission may have %d", r.over, mostFiles))
	}
	return r.files, append(r.skipped, s.shared...)
}

// ReadOne reads a folder or a zip as the submission of one student.
func ReadOne(ctx context.Context, name string, skip ...string) (files []exercises.File, skipped []string, err error) {
	entries, source, err := list(name, skip)
	if err != nil {
		return nil, nil, err
	}
	files, skipped = (&Submission{entries: entries}).Read(ctx)
	return files, skipped, source.Close()
}

type reader struct {
	files               []exercises.File
	skipped             []string
	most, room, zipRoom int64
	count, over         int
	taken               map[string]bool
}

// all reads the shallowest files first and archives last, so that bulk does not crowd the answers out.
func (r *reader) all(entries []entry, depth int) {
	rank := func(e entry) int {
		if e.ext() == ".zip" {
			return 1 << 20
		}
		return strings.Count(e.name, "/")
	}
	for _, e := range slices.SortedStableFunc(slices.Values(entries), func(a, b entry) int { return cmp.Compare(rank(a), rank(b)) }) {
		if e.folder {
			continue
		}
		if r.count++; r.count > mostFiles {
			r.over++
		} else if err := r.one(e, depth); err != nil {
			r.skipped = append(r.skipped, fmt.Sprintf("%.200s was not read: %v", e.name, err))
		}
	}
}

func (r *reader) one(e entry, depth int) error {
	switch {
	case e.fault != "":
		return errors.New(e.fault)
	case slices.Contains(documents, e.ext()):
		return errors.New("flc reads only text, JFLAP and zip files")
	case e.ext() == ".zip":
		return r.unzip(e, depth)
	}
	data, err := e.read(max(min(r.most, r.room), 0))
	if r.room -= int64(len(data)); err != nil {
		return err
	}
	// A zip may hold one name twice.
	name := e.name
	for n := 2; r.taken[name]; n++ {
		name = fmt.Sprintf("%s (%d)%s", strings.TrimSuffix(e.name, path.Ext(e.name)), n, path.Ext(e.name))
	}
	r.taken[name], r.files = true, append(r.files, exercises.File{Name: name, Data: data})
	return nil
}

func (r *reader) unzip(e entry, depth int) error {
	if depth == zipDepth {
		return errors.New("it is inside too many other zip files")
	}
	data, err := e.read(max(r.zipRoom, 0))
	if r.zipRoom -= int64(len(data)); err != nil {
		return err
	}
	// Each entry starts with this mark, and costs memory as soon as the zip is opened.
	if bytes.Count(data, []byte("PK\x01\x02")) > mostZipped {
		return fmt.Errorf("it holds more than %d files", mostZipped)
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return err
	}
	entries := listZip(archive)
	for i := range entries {
		entries[i].name = e.name + "/" + entries[i].name
	}
	r.all(entries, depth+1)
	return nil
}
