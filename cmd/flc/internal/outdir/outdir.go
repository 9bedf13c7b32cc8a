// Package outdir replaces the files that a command wrote into a folder before,
// all at its end. Until then the earlier ones stay whole, and a file that a
// person added or changed is never lost.
package outdir

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/flc-workbench/flc/cmd/flc/internal/atomic"
)

const (
	// record lists what was written, with the hash of each file.
	record      = ".flc-written"
	stagePrefix = ".flc-staging-"
)

// Dir is a folder that is being written. Write is safe for concurrent use.
type Dir struct {
	path, stage string
	mu          sync.Mutex
	hashes      map[string]string
}

// Open makes the folder if need be, and clears away what a killed run left in it.
func Open(name string) (*Dir, error) {
	if err := os.MkdirAll(name, 0o777); err != nil {
		return nil, err
	}
	entries, err := os.ReadDir(name)
	for _, e := range entries {
		if strings.HasPrefix(e.Name(), stagePrefix) {
			err = errors.Join(err, os.RemoveAll(filepath.Join(name, e.Name())))
		}
	}
	if err != nil {
		return nil, err
	}
	stage, err := os.MkdirTemp(name, stagePrefix)
	return &Dir{path: name, stage: stage, hashes: map[string]string{}}, err
}

// Wrote reports whether a folder is the output of an earlier run.
func Wrote(name string) bool {
	_, err := os.Stat(filepath.Join(name, record))
	return err == nil
}

func hash(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

func (d *Dir) staged(name string) string { return filepath.Join(d.stage, hash([]byte(name))) }

// Write sets a file aside until Commit. Its name is a path with slashes.
func (d *Dir) Write(name string, data []byte) error {
	sum := hash(data)
	d.mu.Lock()
	d.hashes[name] = sum
	d.mu.Unlock()
	return os.WriteFile(d.staged(name), data, 0o666)
}

// Close drops what was not committed.
func (d *Dir) Close() error { return os.RemoveAll(d.stage) }

// Commit puts the files in place, and removes those of the run before that are
// no longer wanted. It returns the names under which it kept a person's own files.
func (d *Dir) Commit() (kept []string, err error) {
	before := d.recorded()
	// Stale files go first: where letter case does not count, one may be a new file's namesake.
	for _, name := range slices.Sorted(maps.Keys(before)) {
		if d.hashes[name] == "" && d.current(name) == before[name] {
			if err := os.Remove(filepath.Join(d.path, name)); err != nil {
				return nil, err
			}
		}
	}
	var list strings.Builder
	// A file that Excel holds open cannot be replaced on Windows, so those at the top go before the many below.
	names := slices.Sorted(maps.Keys(d.hashes))
	slices.SortStableFunc(names, func(a, b string) int { return strings.Count(a, "/") - strings.Count(b, "/") })
	for _, name := range names {
		list.WriteString(d.hashes[name] + " " + name + "\n")
		target, now := filepath.Join(d.path, name), d.current(name)
		if now == d.hashes[name] {
			continue
		}
		if now != "" && now != before[name] {
			kept = append(kept, d.freeName(name))
			err = os.Rename(target, filepath.Join(d.path, kept[len(kept)-1]))
		}
		if err == nil {
			err = errors.Join(os.MkdirAll(filepath.Dir(target), 0o777), os.Rename(d.staged(name), target))
		}
		if err != nil {
			return kept, fmt.Errorf("cannot write %s; if another program has it open, close it and run again: %w", target, err)
		}
	}
	return kept, atomic.WriteFile(filepath.Join(d.path, record), []byte(list.String()))
}

// recorded returns the hashes of the run before. Without a record, every file is a person's own.
func (d *Dir) recorded() map[string]string {
	data, _ := os.ReadFile(filepath.Join(d.path, record))
	hashes := map[string]string{}
	for line := range strings.SplitSeq(string(data), "\n") {
		if sum, name, _ := strings.Cut(line, " "); sum != "" && filepath.IsLocal(name) {
			hashes[name] = sum
		}
	}
	return hashes
}

// current returns the hash of a file as it is, or "" if there is none.
func (d *Dir) current(name string) string {
	data, err := os.ReadFile(filepath.Join(d.path, name))
	if errors.Is(err, fs.ErrNotExist) {
		return ""
	}
	return hash(data)
}

func (d *Dir) freeName(name string) string {
	for n := 1; ; n++ {
		free := fmt.Sprintf("%s.edited-%d%s", strings.TrimSuffix(name, path.Ext(name)), n, path.Ext(name))
		if _, err := os.Lstat(filepath.Join(d.path, free)); err != nil {
			return free
		}
	}
}
