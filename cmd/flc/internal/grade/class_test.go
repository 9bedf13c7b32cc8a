package grade

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/cmd/flc/internal/submission"
	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	. "github.com/flc-workbench/flc/internal/testkit"
)

func solved(f exercises.File, ids ...string) Job {
	exam := Must(exercises.Load(context.Background(), f))
	return Job{Exam: exam, Solution: Must(exercises.Solve(context.Background(), exam, ids...)), Feedback: "html"}
}

func paper(name string, ids ...string) Job {
	f, _ := library.Open(name)
	return solved(f, ids...)
}

func write(t testing.TB, name, text string) {
	if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func gradeFolder(ctx context.Context, job Job, in, out string) (*Outcome, error) {
	job.Folder, job.Class = out, Must(submission.Open(ctx, job.Exam, in))
	defer func() { _ = job.Class.Close() }()
	return Run(ctx, job)
}

var (
	answerStart = regexp.MustCompile(`(?m)^  \S`)
	token       = regexp.MustCompile(`\b(yes|no|equal|[a-d]|[0-9])\b|\*`)
)

// writeClass makes up a class from the model answers. Each student has a skill,
// which is the chance that an answer is left right. Most others get one to three edits.
func writeClass(t testing.TB, job Job, folder string, students int) {
	model := string(Must(job.Solution.ModelAnswers(context.Background())))
	starts := append(answerStart.FindAllStringIndex(model, -1), []int{len(model)})
	for n := range students {
		random := rand.New(rand.NewPCG(1, uint64(n)))
		text, skill := fmt.Sprintf("student: Sample %04d\nanswers:\n", n), 0.2+0.7*random.Float64()
		for i, start := range starts[:len(starts)-1] {
			id, answer, _ := strings.Cut(model[start[0]:starts[i+1][0]], ":")
			if random.Float64() > skill {
				if random.IntN(10) == 0 {
					continue
				}
				for range 1 + random.IntN(3) {
					answer = edit(random, answer)
				}
			}
			text += id + ":" + answer
		}
		write(t, filepath.Join(folder, fmt.Sprintf("sample-%04d.yaml", n)), text)
	}
}

// edit drops a line, or replaces a symbol by another of its sort from the same answer.
func edit(random *rand.Rand, answer string) string {
	if lines := slices.Collect(strings.Lines(answer)); len(lines) > 3 && random.IntN(3) == 0 {
		i := 2 + random.IntN(len(lines)-2)
		return strings.Join(slices.Delete(lines, i, i+1), "")
	}
	places := token.FindAllStringIndex(answer, -1)
	if len(places) == 0 {
		return answer
	}
	at := places[random.IntN(len(places))]
	old := answer[at[0]:at[1]]
	changed := map[string]string{"yes": "no", "no": "yes", "equal": "subset", "*": "+"}[old]
	if changed == "" {
		others := slices.DeleteFunc(token.FindAllString(answer, -1), func(s string) bool { return s == old || len(s) > 1 || s == "*" || (s < "a") != (old < "a") })
		others = append(others, old)
		changed = others[random.IntN(len(others))]
	}
	return answer[:at[0]] + changed + answer[at[1]:]
}
