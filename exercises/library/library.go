// Package library holds the bundled papers: exercise files that work without a path.
package library

import (
	"embed"
	"io/fs"
	"strings"

	"github.com/flc-workbench/flc/exercises"
)

//go:embed papers/*.yaml
var papers embed.FS

// Names lists the papers in alphabetical order.
func Names() []string {
	names, _ := fs.Glob(papers, "papers/*.yaml") // the pattern is valid
	for i, name := range names {
		names[i] = strings.TrimSuffix(strings.TrimPrefix(name, "papers/"), ".yaml")
	}
	return names
}

// Open returns a paper, ready for [exercises.Load]. ok is false if none has that name.
func Open(name string) (f exercises.File, ok bool) {
	data, err := papers.ReadFile("papers/" + name + ".yaml")
	return exercises.File{Name: name, Data: data}, err == nil
}
