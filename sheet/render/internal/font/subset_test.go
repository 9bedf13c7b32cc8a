package font

import (
	"reflect"
	"testing"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

func TestSubsetKeepsItsGlyphs(t *testing.T) {
	type glyph struct {
		outline sfnt.Segments
		advance fixed.Int26_6
	}
	read := func(f *sfnt.Font, r rune) glyph {
		index, _ := f.GlyphIndex(nil, r)
		outline, err := f.LoadGlyph(nil, index, fixed.I(100), nil)
		advance, _ := f.GlyphAdvance(nil, index, fixed.I(100), 0)
		if err != nil || index == 0 {
			t.Fatalf("%c: glyph %d, %v", r, index, err)
		}
		return glyph{outline, advance}
	}
	var used Usage
	for face := range Faces {
		used.Add(face, "a Zéǖήε⊣∅∖Ж")
	}
	for face := range Faces {
		ttf := used.Subset(face).TrueType()
		subset, err := sfnt.Parse(ttf)
		if err != nil || len(ttf) > 4000 {
			t.Fatalf("%s: %d bytes, %v", face.Name(), len(ttf), err)
		}
		for r := range used[face] {
			if !reflect.DeepEqual(read(subset, r), read(files[face]().parsed, r)) {
				t.Errorf("%s: %c changed", face.Name(), r)
			}
		}
	}
}
