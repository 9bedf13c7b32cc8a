package scene

import (
	"fmt"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
)

// touching is the distance, in points, under which two things count as in contact.
const touching = 0.6

// Faults lists what spoils s: a label that touches another label, a node or an
// arc, or leaves its own node; nodes that touch; an arc through a node.
func (s *Scene) Faults() []string {
	var faults []string
	report := func(format string, args ...any) { faults = append(faults, fmt.Sprintf(format, args...)) }
	lines := make([][]geom.Polyline, len(s.Arcs))
	for i, a := range s.Arcs {
		lines[i] = []geom.Polyline{a.Path.Flatten()}
		if a.Arrow {
			lines[i] = append(lines[i], a.Head().Flatten())
		}
	}
	var seen []Label
	s.EachLabel(func(l Label, inside int) {
		name := func(l Label) string { return sheet.Join(l.Lines, sheet.Plain(" ")).String() }
		for _, other := range seen {
			if l.Rect.Near(other.Rect, touching) && l.Rect.Gap(other.Rect) < touching {
				report("label %q touches label %q", name(l), name(other))
			}
		}
		seen = append(seen, l)
		for i, n := range s.Nodes {
			if i == inside && !n.holds(l.Rect) {
				report("label %q touches the lines of its node", name(l))
			} else if i != inside && l.Rect.Gap(n.Core()) < n.Radius+touching {
				report("label %q touches node %d", name(l), i)
			}
		}
		for i, arc := range lines {
			for _, line := range arc {
				if line.Gap(l.Rect, touching) < touching {
					report("label %q touches arc %d", name(l), i)
				}
			}
		}
	})
	for i, n := range s.Nodes {
		for j, m := range s.Nodes[:i] {
			if n.Core().Gap(m.Core()) < n.Radius+m.Radius+touching {
				report("node %d touches node %d", i, j)
			}
		}
		for j, a := range s.Arcs {
			if a.From != i && a.To != i && lines[j][0].Clearance(n.Outline, 2*touching) < touching {
				report("arc %d touches node %d", j, i)
			}
		}
	}
	return faults
}

func (n Node) holds(r geom.Rect) bool {
	for _, rule := range n.Rules {
		if r.SegmentGap(rule[0], rule[1]) < touching {
			return false
		}
	}
	for _, corner := range r.Corners() {
		if n.Line != ink.None && !n.Holds(corner) {
			return false
		}
	}
	return true
}
