package flc_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/flc-workbench/flc/"

// rows is the table of docs/architecture.md, from the ground up.
var rows = []string{"internal", "automata", "regex", "grammar", "pilot", "earley", "translation", "attr", "sheet", "exercises", "cmd"}

func row(pkg string) int {
	top, _, _ := strings.Cut(pkg, "/")
	return slices.Index(rows, top)
}

func TestPackagesImportOnlyEarlierRows(t *testing.T) {
	out, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		pkg, ours := strings.CutPrefix(paths[0], module)
		if ours && row(pkg) < 0 {
			t.Errorf("%s is in no row", pkg)
		}
		for _, path := range paths[1:] {
			imported, ours := strings.CutPrefix(path, module)
			switch under := func(pkg, top string) bool { return strings.HasPrefix(pkg+"/", top+"/") }; {
			case strings.Contains(path, "go-graphviz") && !under(pkg, "sheet/render"):
				t.Errorf("%s imports Graphviz, which slows the start of a program", pkg)
			case !ours:
			case row(imported) > row(pkg):
				t.Errorf("%s imports %s, from a later row", pkg, imported)
			case under(pkg, "sheet") && !under(imported, "sheet") && !under(imported, "internal"):
				t.Errorf("%s imports %s, but knows no algorithm", pkg, imported)
			case under(pkg, "exercises") && under(imported, "sheet/render"):
				t.Errorf("%s imports %s, which its users should not pay for", pkg, imported)
			}
		}
	}
}
