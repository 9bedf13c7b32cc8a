package layout

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/samples"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
)

var seeds = flag.Int("seeds", 6, "random figures of each kind")

func TestNothingTouchesAndNothingIsLost(t *testing.T) {
	for name, drawing := range map[string]func(samples.Source) sheet.Drawing{
		"automaton":   func(s samples.Source) sheet.Drawing { return s.Automaton(1 + s.IntN(12)) },
		"subsets":     func(s samples.Source) sheet.Drawing { return s.Subsets(1 + s.IntN(9)) },
		"generalised": func(s samples.Source) sheet.Drawing { return s.Generalised(1 + s.IntN(7)) },
		"net":         func(s samples.Source) sheet.Drawing { return s.Net(1+s.IntN(8), s.IntN(3) > 0) },
		"pilot":       func(s samples.Source) sheet.Drawing { return s.Pilot(1 + s.IntN(30)) },
		"flow":        func(s samples.Source) sheet.Drawing { return s.Flow(1 + s.IntN(20)) },
		"sites":       func(s samples.Source) sheet.Drawing { return s.Dependencies(1 + s.IntN(6)) },
		"tree":        func(s samples.Source) sheet.Drawing { return s.Tree(1+s.IntN(70), s.IntN(4)) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(*seeds) {
				d := drawing(samples.New(seed))
				parts, err := Pages(t.Context(), sheet.Figure{Drawing: d}, Options{DoubleCircles: seed%3 == 2})
				if err != nil {
					t.Errorf("seed %d: %v", seed, err)
					continue
				}
				checkParts(t, fmt.Sprint("seed ", seed), d, parts)
			}
		})
	}
}

func checkParts(t *testing.T, name string, d sheet.Drawing, parts []Part) {
	t.Helper()
	nodes, arcs := 0, 0
	for _, p := range parts {
		for _, fault := range p.Faults() {
			t.Errorf("%s: %s", name, fault)
		}
		p.EachLabel(func(l scene.Label, _ int) {
			if size := l.Pen.Size * p.Scale(); size < scene.SmallestType-1e-9 {
				t.Errorf("%s: a label is set at %.1f pt", name, size)
			}
		})
		nodes += len(p.Nodes)
		for _, a := range p.Arcs {
			if a.From != scene.Loose && (a.To != scene.Loose || a.Cut) {
				arcs++
			}
		}
	}
	wantNodes, wantArcs := 0, 0
	switch d := d.(type) {
	case sheet.Graph:
		wantNodes, wantArcs = len(d.Nodes), len(Merged(d.Edges))+max(len(d.Sites)-1, 0)
	case sheet.Tree:
		wantArcs = count(d, math.MaxInt) - 1
		wantNodes = wantArcs + len(parts)
	}
	if nodes != wantNodes || arcs != wantArcs {
		t.Errorf("%s: drew %d nodes and %d arcs, want %d and %d", name, nodes, arcs, wantNodes, wantArcs)
	}
}

func TestArcsJoinTheirNodes(t *testing.T) {
	g := samples.New(3).Subsets(8)
	s, err := Draw(t.Context(), g, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for i, e := range Merged(g.Edges) {
		a := s.Arcs[i]
		line := a.Path.Flatten()
		for end, v := range map[int]int{0: e.From, len(line.Points) - 1: e.To} {
			n, p := s.Nodes[v], line.Points[end]
			if gap := n.Core().SegmentGap(p, p) - n.Radius; math.Abs(gap) > 0.2 {
				t.Errorf("arc %d ends %.1f pt from node %d", i, gap, v)
			}
		}
		if gap := line.Gap(a.Labels[0].Rect, 100); gap > 6 {
			t.Errorf("arc %d is %.1f pt from its label", i, gap)
		}
	}
}

func TestWideFiguresAreTurnedThenSplit(t *testing.T) {
	comb := func(teeth int) sheet.Tree {
		tooth := sheet.Tree{Label: sheet.Math("A"), Children: slices.Repeat([]sheet.Tree{{Label: sheet.Math("a")}}, 5)}
		return sheet.Tree{Label: sheet.Math("S"), Children: slices.Repeat([]sheet.Tree{tooth}, teeth)}
	}
	for teeth, want := range map[int]string{3: "upright", 9: "turned", 14: "split"} {
		parts, err := Pages(t.Context(), sheet.Figure{Drawing: comb(teeth)}, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := map[[2]bool]string{{}: "upright", {true}: "turned", {false, true}: "split"}[[2]bool{parts[0].Turned, len(parts) > 1}]; got != want {
			t.Errorf("%d teeth: %s, want %s", teeth, got, want)
		}
		checkParts(t, want, comb(teeth), parts)
	}
}

func TestEveryPairOfStatesMayBeJoined(t *testing.T) {
	g := samples.New(0).Automaton(5)
	for i := range 25 {
		g.Edges = append(g.Edges, sheet.Edge{From: i / 5, To: i % 5, Label: sheet.Math("x")})
	}
	parts, err := Pages(t.Context(), sheet.Figure{Drawing: g}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	checkParts(t, "complete graph", g, parts)
}

func TestRowsStandUnderEachOther(t *testing.T) {
	g := samples.New(2).Net(4, true)
	s, err := Draw(t.Context(), g, Options{})
	if err != nil {
		t.Fatal(err)
	}
	for r, row := range g.Rows[1:] {
		for _, above := range g.Rows[r].Nodes {
			for _, v := range row.Nodes {
				if s.Nodes[v].Min.Y < s.Nodes[above].Max.Y || s.Nodes[v].Centre().X < s.Nodes[row.Nodes[0]].Centre().X {
					t.Errorf("node %d is not below node %d, or is left of its initial state", v, above)
				}
			}
		}
	}
}

func TestTooWideATreeIsLeftOut(t *testing.T) {
	var g sheet.Graph
	for i := range 12 {
		g.Nodes = append(g.Nodes, sheet.Node{Label: sheet.Math("A"), Shape: sheet.Box}, sheet.Node{Label: sheet.Math("environment"), Shape: sheet.Bare})
		g.Sites, g.Edges = append(g.Sites, sheet.Site{Symbol: 2 * i, Left: []int{2*i + 1}}), append(g.Edges, sheet.Edge{From: max(2*i-1, 1), To: 2*i + 1})
	}
	if s, err := Draw(t.Context(), g, Options{}); err != nil || len(s.Nodes) != 12 || len(s.Arcs) != 12 || !s.Fits(Upright) {
		t.Errorf("want the 12 attributes alone, with their arcs: %v", err)
	}
}

func TestAnArcBetweenNeighboursIsLongerThanItsHead(t *testing.T) {
	attribute := sheet.Node{Label: sheet.Math("a"), Shape: sheet.Bare}
	g := sheet.Graph{Nodes: []sheet.Node{attribute, attribute, {Label: sheet.Math("S")}}, Edges: []sheet.Edge{{From: 0, To: 1}}, Sites: []sheet.Site{{Symbol: 2, Left: []int{0, 1}}}}
	if s, err := Draw(t.Context(), g, Options{}); err != nil || s.Nodes[1].Min.X-s.Nodes[0].Max.X < 15 {
		t.Errorf("the attributes are too close for an arrow: %v", err)
	}
}

func TestParallelArcsMerge(t *testing.T) {
	merged := Merged([]sheet.Edge{
		{To: 1, Label: sheet.Math("a")}, {To: 1, Label: sheet.Math("b")}, {To: 1, Label: sheet.Math("c"), Dashed: true},
		{Label: sheet.Math("a, Z / A")}, {Label: sheet.Math("b, Z / B")},
	})
	var got []string
	for _, e := range merged {
		got = append(got, e.Label.String())
	}
	if want := []string{"a, b", "c", "a, Z / A\nb, Z / B"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestWhatCannotBeDrawn(t *testing.T) {
	long := sheet.Graph{Nodes: make([]sheet.Node, 1), Edges: []sheet.Edge{{Label: sheet.Math(strings.Repeat("a", MostLabel+1))}}}
	wordy := sheet.Graph{Nodes: []sheet.Node{{Label: sheet.Math(strings.Repeat("a ", 5000))}}}
	for i, d := range []sheet.Drawing{samples.New(0).Automaton(MostNodes + 1), samples.New(0).Tree(MostTreeNodes+1, 0), long, wordy} {
		if _, err := Pages(t.Context(), sheet.Figure{Drawing: d}, Options{}); !errors.Is(err, ErrTooLarge) {
			t.Errorf("drawing %d: %v", i, err)
		}
	}
	for i, d := range []sheet.Drawing{nil, sheet.Graph{Edges: []sheet.Edge{{}}}, sheet.Graph{Nodes: make([]sheet.Node, 1), Rows: []sheet.Row{{}}},
		sheet.Graph{Nodes: make([]sheet.Node, 2), Sites: []sheet.Site{{}, {Parent: 1, Symbol: 1}}}} {
		if _, err := Draw(t.Context(), d, Options{}); err == nil || errors.Is(err, ErrTooLarge) {
			t.Errorf("malformed drawing %d: %v", i, err)
		}
	}
}

func TestCancelledLayoutIsNotKept(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := samples.New(99).Automaton(4)
	if _, err := Draw(ctx, g, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if _, err := Draw(t.Context(), g, Options{}); err != nil {
		t.Error(err)
	}
}

func BenchmarkLayout(b *testing.B) {
	for name, g := range map[string]sheet.Graph{"automaton-6": samples.New(1).Automaton(6), "net-4": samples.New(1).Net(4, true), "pilot-30": samples.New(1).Pilot(30)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if s, err := newGraph(g, len(g.Nodes), Options{}).draw(b.Context()); s == nil {
					b.Fatal(err)
				}
			}
		})
	}
}
