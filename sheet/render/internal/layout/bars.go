package layout

import (
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/sheet/render/internal/geom"
	"github.com/flc-workbench/flc/sheet/render/internal/ink"
	"github.com/flc-workbench/flc/sheet/render/internal/scene"
	"github.com/flc-workbench/flc/sheet/render/internal/typeset"
)

// bars draws each share as a bar on a track of full length.
func bars(chart sheet.Bars) *scene.Scene {
	const length, thickness, gap, textWidth = 220.0, 9.0, 6.0, 125.0
	s := &scene.Scene{}
	y := 0.0
	for _, b := range chart.Bars {
		name, value := label(b.Label, smallPen, textWidth, typeset.Right), label(b.Value, smallPen, textWidth, typeset.Left)
		height := max(thickness, name.Size().Y, value.Size().Y)
		middle := y + height/2
		bar := scene.Node{Outline: geom.Outline{Rect: geom.At(0, middle-thickness/2, length, thickness)}, Fill: ink.Tint}
		if b.Share > 0 {
			bar.Filled = length * min(b.Share, 1)
		}
		bar.Beside = []scene.Label{name.Centred(geom.Pt(-gap-name.Size().X/2, middle)), value.Centred(geom.Pt(length+gap+value.Size().X/2, middle))}
		s.Nodes, y = append(s.Nodes, bar), y+height+gap
	}
	return s.Frame()
}
