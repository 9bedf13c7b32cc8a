package exercises_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	. "github.com/flc-workbench/flc/internal/testkit"
)

// verdicts is what stays of a frozen result: the counts and verdicts of each question, or the status of each answer.
type verdicts struct {
	Questions []struct {
		ID, Ask string
		Status  exercises.Status
		Result  struct {
			Verdict, Relation string
			Size              int
		}
	}
}

func verdictsOf(data []byte) (v verdicts) {
	Must(0, json.Unmarshal(data, &v))
	return v
}

// Each folder holds exam.yaml with its results in exam.json, and answers files with their marks beside them.
// These files are never edited, except to correct a result that is shown to be wrong.
func TestFormat1FilesKeepTheirMeaning(t *testing.T) {
	folders := Must(filepath.Glob("testdata/format-1/*"))
	if len(folders) == 0 {
		t.Fatal("there are no frozen files")
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			t.Parallel()
			ctx, files := t.Context(), os.DirFS(folder)
			open := func(name string) exercises.File {
				return exercises.File{Name: name, Data: Must(fs.ReadFile(files, name)), Folder: files}
			}
			exam := Must(exercises.Load(ctx, open("exam.yaml")))
			s := Must(exercises.Solve(ctx, exam))
			for _, name := range Must(fs.Glob(files, "*.yaml")) {
				result := Must(s.SummaryJSON())
				if name != "exam.yaml" {
					result = Must(exercises.Check(ctx, s, Must(exercises.LoadAnswers(ctx, exam, open(name))))).JSON()
				}
				got, want := verdictsOf(result).Questions, verdictsOf(open(strings.TrimSuffix(name, "yaml")+"json").Data).Questions
				if len(got) != len(want) {
					t.Fatalf("%s has %d questions, and had %d", name, len(got), len(want))
				}
				for i := range want {
					if got[i] != want[i] {
						t.Errorf("%s gives %v, and gave %v", name, got[i], want[i])
					}
				}
			}
		})
	}
}
