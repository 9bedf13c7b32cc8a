package generate_test

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/generate"
	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/pilot"
)

var seeds = flag.Uint64("seeds", 8, "how many seeds each property is tested on")

type (
	options = generate.Options
	span    = generate.Range
)

// result is what "flc solve --format json" says of a question.
type result struct {
	Verdict   string
	Size      int
	Count     json.RawMessage
	Conflicts []struct{ Kind string }
	In        map[string][]string
	Vector    [][]string
}

// solved generates a file, checks that its model answers earn full marks, and returns its results.
func solved(t *testing.T, name string, seed uint64, o options) (file string, results []result) {
	t.Helper()
	ctx := t.Context()
	data, err := generate.File(ctx, name, seed, o)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	exam, err := exercises.Load(ctx, exercises.File{Name: name, Data: data})
	if err != nil || len(exam.Warnings) > 0 {
		t.Fatalf("%v %v\n%s", err, exam, data)
	}
	s := testkit.Must(exercises.Solve(ctx, exam))
	model, err := s.ModelAnswers(ctx)
	if err != nil || len(s.Refuted()) > 0 {
		t.Fatalf("%v, refuted: %v\n%s", err, s.Refuted(), data)
	}
	answers := testkit.Must(exercises.LoadAnswers(ctx, exam, exercises.File{Data: model}))
	report := testkit.Must(exercises.Check(ctx, s, answers))
	if report.Score != report.Max || name == "exam" && report.Max != 40 {
		t.Fatalf("%s\n%s", report.JSON(), data)
	}
	if name == "exam" {
		return string(data), nil
	}
	var parsed struct{ Questions []struct{ Result result } }
	testkit.Must(0, json.Unmarshal(testkit.Must(s.JSON(ctx)), &parsed))
	for _, q := range parsed.Questions {
		results = append(results, q.Result)
	}
	return string(data), results
}

func TestModelAnswersEarnFullMarks(t *testing.T) {
	for _, k := range generate.Kinds() {
		t.Run(k.Name, func(t *testing.T) {
			t.Parallel()
			distinct := map[string]bool{}
			for seed := range *seeds {
				file, _ := solved(t, k.Name, seed, options{})
				_, body, _ := strings.Cut(file, "exercises:")
				distinct[body] = true
			}
			if len(distinct) < int(*seeds)*9/10 {
				t.Errorf("only %d of %d seeds differ", len(distinct), *seeds)
			}
		})
	}
}

// withQuestion solves a generated exercise with one more question, and returns its result.
func withQuestion[T any](t *testing.T, file, question string) T {
	exam := testkit.Must(exercises.Load(t.Context(), exercises.File{Data: []byte(file + "      - {id: z, " + question + "}\n")}))
	var parsed struct{ Questions []struct{ Result T } }
	testkit.Must(0, json.Unmarshal(testkit.Must(testkit.Must(exercises.Solve(t.Context(), exam, "1.z")).JSON(t.Context())), &parsed))
	return parsed.Questions[0].Result
}

func TestNothingIsDegenerate(t *testing.T) {
	for name, of := range map[string]string{"berry-sethi": "R", "local": "R", "minimise": "A", "bmc": "A", "remove-epsilon": "A", "pilot": "G", "guide-sets": "G", "earley": "G"} {
		for seed := range *seeds {
			file := string(testkit.Must(generate.File(t.Context(), name, seed, options{})))
			listed := func(length int) int {
				return len(withQuestion[struct{ Strings []string }](t, file, fmt.Sprintf("ask: strings, of: %s, max-length: %d", of, length)).Strings)
			}
			// All strings up to length 4 are 31 over two letters, and 121 over three.
			all := map[bool]int{true: 31, false: 121}[strings.Contains(file, `alphabet: "a b"`)]
			if short := listed(4); listed(8) == short && listed(14) == short || short == all && listed(7) == map[int]int{31: 255, 121: 3280}[all] {
				t.Errorf("the language is finite or universal:\n%s", file)
			}
			if of == "A" && withQuestion[struct{ Clean string }](t, file, "ask: classify, of: A").Clean != "yes" {
				t.Errorf("a state is useless:\n%s", file)
			}
		}
	}
}

func TestPropertiesHold(t *testing.T) {
	yes, no := new(true), new(false)
	only := func(kinds ...string) func([]result) bool {
		return func(r []result) bool {
			var got []string
			for _, c := range r[0].Conflicts {
				got = append(got, c.Kind)
			}
			return slices.Equal(slices.Sorted(slices.Values(got)), kinds) && 6 <= r[0].Size && r[0].Size <= 9
		}
	}
	verdicts := func(want ...string) func([]result) bool {
		return func(r []result) bool {
			return slices.EqualFunc(r, want, func(r result, v string) bool { return r.Verdict == v })
		}
	}
	for i, c := range []struct {
		name  string
		o     options
		holds func([]result) bool
	}{
		{"pilot", options{Size: span{6, 9}, Conflicts: []pilot.ConflictKind{pilot.Convergence}}, only("convergence")},
		{"pilot", options{Size: span{6, 9}, Conflicts: []pilot.ConflictKind{pilot.ShiftReduce, pilot.ReduceReduce}}, only("reduce-reduce", "shift-reduce")},
		{"pilot", options{Size: span{6, 9}, Verdict: yes}, only()},
		{"guide-sets", options{ELL: 1}, verdicts("yes")},
		{"guide-sets", options{ELL: 2}, verdicts("no", "yes")},
		{"guide-sets", options{Verdict: no}, verdicts("no")},
		{"local", options{Verdict: yes}, verdicts("", "yes")},
		{"local", options{Verdict: no}, verdicts("", "no")},
		{"earley", options{Verdict: no}, verdicts("no")},
		{"earley", options{Size: span{6, 6}, Ambiguous: yes}, func(r []result) bool { return string(r[0].Count) > "1" && len(r[0].Vector) == 7 }},
		{"berry-sethi", options{Size: span{7, 7}, Ambiguous: no}, func(r []result) bool { return r[0].Size == 7 && r[1].Verdict == "no" }},
		{"minimise", options{}, func(r []result) bool { return 3 <= r[0].Size && r[0].Size <= 5 }},
		{"minimise", options{Size: span{9, 9}, Shrink: 5}, func(r []result) bool { return r[0].Size <= 4 }},
		{"liveness", options{Size: span{10, 10}}, func(r []result) bool { return len(r[0].In) == 10 && len(r[0].In["1"]) == 0 }},
	} {
		t.Run(fmt.Sprint(c.name, i), func(t *testing.T) {
			t.Parallel()
			for seed := range *seeds / 4 {
				if file, results := solved(t, c.name, seed, c.o); !c.holds(results) {
					t.Errorf("%+v\n%s", results, file)
				}
			}
		})
	}
}

func TestEveryPossibleSizeIsFound(t *testing.T) {
	for _, k := range generate.Kinds()[1:] {
		for size := k.Possible.Min; size <= k.Possible.Max; size++ {
			if _, err := generate.File(t.Context(), k.Name, 1, options{Size: span{size, size}}); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestImpossibleRequests(t *testing.T) {
	for _, c := range []struct {
		name string
		o    options
		want string
	}{
		{"pilto", options{}, `did you mean pilot`},
		{"exam", options{ELL: 2}, "takes only a seed"},
		{"bmc", options{Shrink: 2}, "--shrink does not apply to bmc, which takes --size"},
		{"pilot", options{Size: span{1, 2}}, "can be 4..20"},
		{"pilot", options{Size: span{9, 6}}, "smaller number first"},
		{"pilot", options{Verdict: new(true), Conflicts: []pilot.ConflictKind{pilot.Convergence}}, "is not ELR(1)"},
		{"guide-sets", options{ELL: 2, Verdict: new(true)}, "contradicts"},
		{"guide-sets", options{ELL: 4}, "1, 2 or 3"},
		{"minimise", options{Size: span{5, 5}, Shrink: 3}, "5 states cannot lose 3"},
		{"earley", options{Verdict: new(false), Ambiguous: new(true)}, "has no tree"},
		{"pilot", options{Size: span{4, 4}, Conflicts: slices.Repeat([]pilot.ConflictKind{pilot.Convergence}, 4)}, "no such exercise was found among"},
	} {
		if _, err := generate.File(t.Context(), c.name, 1, c.o); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %+v: %v", c.name, c.o, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := generate.File(ctx, "exam", 1, options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}

// Students have been given these papers. A change that fails this test needs a new name or option, not new sums.
func TestSeedsKeepTheirBytes(t *testing.T) {
	var got strings.Builder
	sum := func(name string, seeds uint64, o options) {
		hash := sha256.New()
		for seed := range seeds {
			hash.Write(testkit.Must(generate.File(t.Context(), name, seed*seed*seed*seed*seed, o)))
		}
		last, _, _ := strings.Cut(string(testkit.Must(generate.File(t.Context(), name, seeds, o))), "\n")
		fmt.Fprintf(&got, "%x %s\n", hash.Sum(nil)[:8], strings.TrimPrefix(last, "# Made by: "))
	}
	for _, k := range generate.Kinds() {
		sum(k.Name, 40, options{})
	}
	sum("pilot", 3, options{Size: span{6, 9}, Conflicts: []pilot.ConflictKind{pilot.Convergence}})
	sum("guide-sets", 3, options{ELL: 2})
	sum("minimise", 3, options{Shrink: 3})
	if want, err := os.ReadFile("testdata/sums.txt"); string(want) != got.String() {
		t.Errorf("%v: the sums are\n%s", err, &got)
	}
}

func ExampleFile() {
	file, _ := generate.File(context.Background(), "local", 2, generate.Options{Verdict: new(false)})
	fmt.Printf("%s", file)
	// Output:
	// # Made by: flc generate local --seed 2 --verdict no
	// flc: 1
	// title: "Local languages, no. 2"
	// exercises:
	//   - id: 1
	//     title: Local languages
	//     text: "Consider this regular expression."
	//     alphabet: "a b c"
	//     given:
	//       R:
	//         regex: "(b | c (c [b])+) a"
	//     questions:
	//       - {id: a, ask: strings, of: R, count: 4, points: 1}
	//       - {id: b, ask: local, of: R, points: 3}
}

func BenchmarkExam(b *testing.B) {
	for seed := uint64(0); b.Loop(); seed++ {
		testkit.Must(generate.File(b.Context(), "exam", seed, options{}))
	}
}
