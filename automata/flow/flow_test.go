package flow

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
	. "github.com/flc-workbench/flc/internal/testkit"
)

var ctx = context.Background()

func drawProgram(t *rapid.T) *Program {
	count := rapid.IntRange(1, 7).Draw(t, "nodes")
	variable, target := rapid.SampledFrom([]string{"a", "b", "c"}), rapid.SampledFrom(append([]string{"end"}, strings.Split("1234567"[:count], "")...))
	var b strings.Builder
	for i := range count {
		form := rapid.SampledFrom([]string{"V = V + V", "V := 1", "read(V)", "read(V, V)", "write(V, f(V))", "if V < V -> T T", "V = V -> T", "skip", "return V"}).Draw(t, "form")
		for strings.ContainsAny(form, "VT") {
			form = strings.Replace(strings.Replace(form, "V", variable.Draw(t, "variable"), 1), "T", target.Draw(t, "target"), 1)
		}
		fmt.Fprintf(&b, "%d: %s\n", i+1, form)
	}
	return Must(Parse(ctx, b.String()))
}

// entered returns the nodes that some path enters from the given ones, going on only through those that leave a variable alone.
func entered(p *Program, from []int, variable string) []int {
	seen := slices.Clone(from)
	for i := 0; i < len(seen); i++ {
		for _, next := range p.Nodes[seen[i]].Next {
			if !slices.Contains(p.Nodes[seen[i]].Defines, variable) && !slices.Contains(seen, next) {
				seen = append(seen, next)
			}
		}
	}
	return seen
}

func TestAnalysesAgreeWithPaths(t *testing.T) {
	Check(t, func(t *rapid.T) {
		p := drawProgram(t)
		live, reaching := Must(Liveness(ctx, p)), Must(Reaching(ctx, p))
		for i, n := range p.Nodes {
			for _, v := range p.Variables() {
				uses := func(q int) bool { return slices.Contains(p.Nodes[q].Uses, v) }
				if slices.Contains(live.In(i), v) != slices.ContainsFunc(entered(p, []int{i}, v), uses) || slices.Contains(live.Out(i), v) != slices.ContainsFunc(entered(p, n.Next, v), uses) {
					t.Fatalf("%s at %s: in %v, out %v", v, n.Label, live.In(i), live.Out(i))
				}
				for j, m := range p.Nodes {
					d, made := Definition{v, n.Label}, slices.Contains(n.Defines, v)
					in := made && slices.Contains(entered(p, n.Next, v), j)
					if out := made && i == j || in && !slices.Contains(m.Defines, v); slices.Contains(reaching.In(j), d) != in || slices.Contains(reaching.Out(j), d) != out {
						t.Fatalf("%v at %s: in %v, out %v", d, m.Label, reaching.In(j), reaching.Out(j))
					}
				}
			}
		}
		if rounds := Must(live.Rounds(ctx)); len(rounds) != live.Count+1 || !reflect.DeepEqual(rounds[live.Count], live.Sets) {
			t.Fatalf("%d rounds, but the count is %d", len(rounds), live.Count)
		}
	})
}

// Along any path, a variable that is used must find in its cell the value last assigned to it.
func TestSharedCellsKeepTheirValues(t *testing.T) {
	Check(t, func(t *rapid.T) {
		p := drawProgram(t)
		live := Must(Liveness(ctx, p))
		cell, holder := map[string]int{}, map[int]string{}
		for i, variables := range Must(ShareMemory(ctx, p, live)).Cells {
			for _, v := range variables {
				cell[v] = i
			}
		}
		for q, step, assigned := 0, 0, live.In(0); step < 20; step++ {
			for _, v := range assigned {
				holder[cell[v]] = v
			}
			n := p.Nodes[q]
			if i := slices.IndexFunc(n.Uses, func(v string) bool { return holder[cell[v]] != v }); i >= 0 {
				t.Fatalf("%s is lost at %s", n.Uses[i], n.Label)
			}
			if len(n.Next) == 0 {
				break
			}
			q, assigned = rapid.SampledFrom(n.Next).Draw(t, "next"), n.Defines
		}
	})
}

func TestTracesArePaths(t *testing.T) {
	Check(t, func(t *rapid.T) {
		p := drawProgram(t)
		var want, got []string
		var walk func(q int, trace string)
		walk = func(q int, trace string) {
			if trace += p.Nodes[q].Label; p.Nodes[q].Exit {
				want = append(want, trace)
			}
			for _, next := range p.Nodes[q].Next {
				if len(trace) < 8 {
					walk(next, trace)
				}
			}
		}
		walk(0, "")
		for _, w := range Must(automata.Strings(ctx, p.Traces(), 8, -1)) {
			got = append(got, strings.Join(w, ""))
		}
		if !slices.Equal(sorted(got), sorted(want)) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestProgramsReadBack(t *testing.T) {
	Check(t, func(t *rapid.T) {
		p := drawProgram(t)
		if again := Must(Parse(ctx, p.String())); !reflect.DeepEqual(again, p) {
			t.Fatalf("%v reads back as %v", p, again)
		}
	})
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"":                          "1:1: the program has no statement",
		"a = 1":                     "1:1: this line has no number",
		"1: a = 1\n1: skip":         "2:1: there is already a node 1",
		"1: a = 1 -> 3":             "1:13: there is no node 3",
		"1: a = 1 ->":               "1:12: the arrow leads nowhere",
		"1: if a -> 1\n2: write(a)": "1:12: this could be the only way out",
		"1: a == 1":                 "1:4: this is not a statement",
		"1: read(1)":                "1:9: read takes the name of a variable",
		"1: write a":                "1:10: a ( is missing",
		"1: read(a); b = a":         "1:10: the statement should end here",
	} {
		if _, err := Parse(ctx, text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("1: read(a, b)\n2: if a < f(b) -> 3 end\n3: a := a + 1 -> 2 // again\n4: return a")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := Parse(ctx, text)
		if err != nil {
			if scan.Mistakes(err) == nil && !limit.Reached(err) {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		if again, err := Parse(ctx, p.String()); err != nil || again.String() != p.String() {
			t.Fatalf("%v reads back as %v, %v", p, again, err)
		}
	})
}
