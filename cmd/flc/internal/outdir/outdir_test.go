package outdir

import (
	"maps"
	"os"
	"path/filepath"
	"testing"

	. "github.com/flc-workbench/flc/internal/testkit"
)

func TestARerunLosesNothingOfAPersons(t *testing.T) {
	dir := t.TempDir()
	run := func(content string, names ...string) *Dir {
		d := Must(Open(dir))
		for _, name := range names {
			Must(0, d.Write(name, []byte(content)))
		}
		return d
	}
	first := run("first", "same", "edited.csv", "gone", "gone but edited")
	Must(first.Commit())
	Must(0, first.Close())
	for _, name := range []string{"edited.csv", "gone but edited", "own"} {
		Must(0, os.WriteFile(filepath.Join(dir, name), []byte("mine"), 0o666))
	}
	run("killed", "same")
	second := run("second", "same", "edited.csv")
	kept := Must(second.Commit())
	Must(0, second.Close())
	got := map[string]string{}
	for _, e := range Must(os.ReadDir(dir)) {
		got[e.Name()] = string(Must(os.ReadFile(filepath.Join(dir, e.Name()))))
	}
	delete(got, record)
	if !maps.Equal(got, map[string]string{"same": "second", "edited.csv": "second", "edited.edited-1.csv": "mine", "gone but edited": "mine", "own": "mine"}) || len(kept) != 1 {
		t.Error(got, kept)
	}
}
