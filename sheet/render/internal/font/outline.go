package font

import (
	"fmt"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/flc-workbench/flc/sheet/render/internal/geom"
)

// Missing returns the warning for a character that no face has.
func Missing(r rune) string {
	return fmt.Sprintf("no font has the character %U (%c): a placeholder stands for it", r, r)
}

// Contours returns the outline of a character, in ems from the left end of its baseline.
func (f Face) Contours(r rune) []geom.Path {
	const em = 1000
	if !f.Has(r) {
		return nil
	}
	file := files[f]()
	segments, err := file.parsed.LoadGlyph(nil, sfnt.GlyphIndex(file.glyphs[r]), fixed.I(em), nil)
	if err != nil {
		return nil
	}
	var contours []geom.Path
	var at geom.Point
	for _, s := range segments {
		point := func(i int) geom.Point { return geom.Pt(float64(s.Args[i].X), float64(s.Args[i].Y)).Mul(1.0 / 64 / em) }
		c := geom.Segment(at, point(0))
		if s.Op == sfnt.SegmentOpQuadTo {
			c = geom.Cubic{at, at.Towards(point(0), 2.0/3), point(1).Towards(point(0), 2.0/3), point(1)}
		}
		if at = c[3]; s.Op == sfnt.SegmentOpMoveTo {
			contours = append(contours, nil)
		} else {
			contours[len(contours)-1] = append(contours[len(contours)-1], c)
		}
	}
	return contours
}
