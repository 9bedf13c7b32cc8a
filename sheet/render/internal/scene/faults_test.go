package scene

import (
	"strings"
	"testing"

	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// The layouts are held to Faults, so it must see each kind of contact.
func TestFaults(t *testing.T) {
	label := func(x, y float64) Label {
		return NewLabel([]sheet.Text{sheet.Math("abc")}, typeset.Pen{Size: 10}, typeset.Centre).Centred(geom.Pt(x, y))
	}
	circle := func(x, y float64) Node {
		return Node{Outline: geom.Outline{Rect: geom.Around(geom.Pt(x, y), geom.Pt(30, 30)), Radius: 15}, Line: ink.Black}
	}
	for want, spoil := range map[string]func(*Scene){
		"":                          func(s *Scene) { s.Labels = append(s.Labels, label(-22, -17)) }, // within the circle's square
		"touches label":             func(s *Scene) { s.Labels = append(s.Labels, label(55, -16)) },
		"touches node 1":            func(s *Scene) { s.Labels = append(s.Labels, label(100, 17)) },
		"touches arc 0":             func(s *Scene) { s.Labels = append(s.Labels, label(30, 3)) },
		"the lines of its node":     func(s *Scene) { s.Nodes[0].Inside = []Label{label(-9, 0)} },
		"node 2 touches node 0":     func(s *Scene) { s.Nodes = append(s.Nodes, circle(0, 29)) },
		"arc 0 touches node 2":      func(s *Scene) { s.Nodes = append(s.Nodes, circle(50, 14)) },
		`label "abc" touches arc 0`: func(s *Scene) { s.Labels = append(s.Labels, label(74, 7)) }, // only its head
	} {
		s := &Scene{Nodes: []Node{circle(0, 0), circle(100, 0)}, Arcs: []Arc{
			{From: 0, To: 1, Arrow: true, Path: geom.Through(geom.Pt(15, 0), geom.Pt(85, 0)), Labels: []Label{label(50, -8)}},
		}}
		spoil(s)
		if got := s.Faults(); len(got) != min(len(want), 1) || !strings.Contains(strings.Join(got, ""), want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
