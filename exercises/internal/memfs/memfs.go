// Package memfs offers files that are already in memory as a file system.
package memfs

import (
	"bytes"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// FS maps paths to contents. It has no folders to list.
type FS map[string][]byte

// Find returns the file that a name means on a student's own machine, where
// letter case may not count. It returns the name itself if there is none.
func (m FS) Find(name string) string {
	if _, ok := m[name]; ok {
		return name
	}
	for _, other := range slices.Sorted(maps.Keys(m)) {
		if strings.EqualFold(norm.NFC.String(other), norm.NFC.String(name)) {
			return other
		}
	}
	return name
}

// Open implements fs.FS.
func (m FS) Open(name string) (fs.File, error) {
	data, ok := m[name]
	if !ok {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	return file{bytes.NewReader(data), name}, nil
}

// file is its own fs.FileInfo.
type file struct {
	*bytes.Reader
	name string
}

func (f file) Stat() (fs.FileInfo, error) { return f, nil }
func (f file) Name() string               { return path.Base(f.name) }
func (file) Close() error                 { return nil }
func (file) Mode() fs.FileMode            { return 0o444 }
func (file) ModTime() time.Time           { return time.Time{} }
func (file) IsDir() bool                  { return false }
func (file) Sys() any                     { return nil }
