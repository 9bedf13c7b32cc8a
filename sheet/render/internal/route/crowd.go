package route

import (
	"math"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

const (
	cellSize = 2.0
	halo     = 2 // cells on each side of an arc that count as taken
)

// crowd counts, for each cell of a raster, the arcs that pass near it. An arc
// pays for each taken cell on its way: a little to cross another squarely, more
// to cross it at a slant, and much to run along it.
type crowd struct {
	origin        geom.Point
	width, height int
	arcs          []int16
	visited       []uint16 // the last stamp that counted the cell
	stamps        uint16
}

func newCrowd(area geom.Rect) *crowd {
	w, h := int(area.Size().X/cellSize)+1, int(area.Size().Y/cellSize)+1
	return &crowd{origin: area.Min, width: w, height: h, arcs: make([]int16, w*h), visited: make([]uint16, w*h)}
}

// walk visits the cells along an option, one for each cellSize of length.
func (c *crowd) walk(o *option, visit func(cell int, nearHead bool)) {
	next, done := cellSize/2, 0.0
	for i := 1; i < len(o.line.Points); i++ {
		a, b := o.line.Points[i-1], o.line.Points[i]
		length := b.Sub(a).Len()
		for ; next < done+length; next += cellSize {
			p := a.Towards(b, (next-done)/length).Sub(c.origin)
			x, y := int(math.Floor(p.X/cellSize)), int(math.Floor(p.Y/cellSize))
			if x >= halo && x < c.width-halo && y >= halo && y < c.height-halo {
				visit(y*c.width+x, o.line.Length-next < 3*headReach)
			}
		}
		done += length
	}
}

// stamp adds an option to the count, or takes it away. An arrowhead counts double.
func (c *crowd) stamp(o *option, sign int16) {
	c.stamps++
	c.walk(o, func(cell int, nearHead bool) {
		weight := sign
		if nearHead {
			weight *= 2
		}
		for dy := -halo; dy <= halo; dy++ {
			for dx := -halo; dx <= halo; dx++ {
				if i := cell + dy*c.width + dx; dx*dx+dy*dy <= halo*halo && c.visited[i] != c.stamps {
					c.visited[i], c.arcs[i] = c.stamps, c.arcs[i]+weight
				}
			}
		}
	})
}

func (c *crowd) along(o *option) float64 {
	taken := 0
	c.walk(o, func(cell int, nearHead bool) {
		if taken += int(c.arcs[cell]); nearHead {
			taken += int(c.arcs[cell])
		}
	})
	return float64(taken) * Crossing / (2*halo + 1)
}
