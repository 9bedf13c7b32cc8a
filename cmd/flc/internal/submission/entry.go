package submission

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"
)

// entry is a file of a folder or an archive, not yet read.
type entry struct {
	name   string // a path with slashes
	folder bool
	size   int64
	open   func() (io.ReadCloser, error)
	// fault says why it will not be read.
	fault string
}

const (
	notPlain = "it is a link or a special file"
	outside  = "its path leads out of its folder"
)

// list returns the entries of a folder or a zip, without the files and folders to skip.
func list(name string, skip []string) ([]entry, io.Closer, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot read %s: %w", name, cause(err))
	}
	if info.IsDir() {
		root, err := os.OpenRoot(name)
		if err != nil {
			return nil, nil, fmt.Errorf("cannot read %s: %w", name, cause(err))
		}
		return listFolder(root, skip), root, nil
	}
	archive, err := zip.OpenReader(name)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, nil, fmt.Errorf("%s is neither a folder nor a whole zip file: %w", name, cause(err))
	}
	return listZip(&archive.Reader), archive, nil
}

func cause(err error) error {
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		return inPath.Err
	}
	return err
}

// listFolder does not use fs.WalkDir, which refuses names that are not UTF-8.
func listFolder(root *os.Root, skip []string) (entries []entry) {
	var skipped []fs.FileInfo
	for _, name := range skip {
		if info, err := os.Stat(name); err == nil {
			skipped = append(skipped, info)
		}
	}
	var walk func(dir string)
	walk = func(dir string) {
		children, err := readDir(root, dir)
		if err != nil {
			entries = append(entries, entry{name: readable(dir, charmap.Windows1252) + "/*", fault: cause(err).Error()})
		}
		for _, info := range children {
			name := path.Join(dir, info.Name())
			if junk(info.Name()) || slices.ContainsFunc(skipped, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
				continue
			}
			e := entry{name: readable(name, charmap.Windows1252), folder: info.IsDir(), size: info.Size(), open: func() (io.ReadCloser, error) { return root.Open(name) }}
			if !e.folder && !info.Mode().IsRegular() {
				e.fault = notPlain
			}
			if entries = append(entries, e); e.folder {
				walk(name)
			}
		}
	}
	walk(".")
	return sorted(entries)
}

func readDir(root *os.Root, name string) ([]fs.FileInfo, error) {
	dir, err := root.Open(name)
	if err != nil {
		return nil, err
	}
	children, err := dir.Readdir(0)
	return children, errors.Join(err, dir.Close())
}

// listZip trusts no name. Nothing is ever unpacked to disk, but a name still decides whose a file is.
func listZip(archive *zip.Reader) (entries []entry) {
	for _, f := range archive.File {
		name := strings.ReplaceAll(readable(f.Name, charmap.CodePage437), `\`, "/")
		parts := slices.DeleteFunc(strings.Split(name, "/"), func(part string) bool { return part == "" || part == "." })
		e := entry{name: strings.Join(parts, "/"), folder: f.Mode().IsDir() || strings.HasSuffix(name, "/"), size: int64(min(f.UncompressedSize64, 1<<62)), open: f.Open}
		switch {
		case slices.Contains(parts, "..") || strings.HasPrefix(name, "/") && len(parts) > 0:
			e.fault, e.folder = outside, false
		case len(parts) == 0 || slices.ContainsFunc(parts, junk):
			continue
		case f.Flags&1 != 0:
			e.fault = "it has a password"
		case !e.folder && !f.Mode().IsRegular():
			e.fault = notPlain
		}
		entries = append(entries, e)
	}
	return sorted(entries)
}

func sorted(entries []entry) []entry {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.name, b.name) })
	return entries
}

// junk matches what systems and editors leave behind.
func junk(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") || strings.HasSuffix(name, "~") ||
		slices.Contains([]string{"__macosx", "thumbs.db", "desktop.ini"}, strings.ToLower(name))
}

// readable returns a name as composed UTF-8 that cannot steer a terminal.
func readable(name string, otherwise *charmap.Charmap) string {
	if !utf8.ValidString(name) {
		name, _ = otherwise.NewDecoder().String(name) // it replaces what it cannot read
	}
	return Printable(norm.NFC.String(name))
}

// Printable replaces line ends and control characters in a text that a student chose.
func Printable(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case unicode.IsSpace(c):
			return ' '
		case unicode.IsControl(c), unicode.Is(unicode.Bidi_Control, c):
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

// read returns the content, or fails if there is more than most.
func (e entry) read(most int64) ([]byte, error) {
	tooLarge := fmt.Errorf("it is larger than %d bytes", most)
	if e.fault != "" {
		return nil, errors.New(e.fault)
	} else if e.size > most {
		return nil, tooLarge
	}
	in, err := e.open()
	if err != nil {
		return nil, cause(err)
	}
	data, err := io.ReadAll(io.LimitReader(in, most+1))
	if int64(len(data)) > most {
		err = tooLarge
	}
	return data, cause(cmp.Or(err, in.Close()))
}

func (e entry) ext() string { return strings.ToLower(path.Ext(e.name)) }
