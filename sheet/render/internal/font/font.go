// Package font holds the embedded DejaVu faces: their measures, and subsets of them to embed.
package font

import (
	"encoding/binary"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-fonts/dejavu/dejavusansmono"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondensed"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondensedbold"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondensedbolditalic"
	"codeberg.org/go-fonts/dejavu/dejavuserifcondenseditalic"
	"golang.org/x/image/font/sfnt"
)

// Face is one of the embedded fonts.
type Face uint8

// The faces. Italic and Bold combine as flags.
const (
	Roman Face = iota
	Italic
	Bold
	BoldItalic
	Mono
	Symbols // has what the others lack, such as ∅
	Faces   // how many there are
)

// plane is the number of characters that can be embedded: the PDF writer knows no others.
const plane = 1 << 16

var be = binary.BigEndian

// file is a parsed TrueType font.
type file struct {
	parsed *sfnt.Font
	tables map[string][]byte
	glyphs []uint16 // by character; 0 if missing
	hmtx   []byte
	long   int // glyphs with an advance of their own
	em     float64
}

var files = [Faces]func() *file{
	load(dejavuserifcondensed.TTF), load(dejavuserifcondenseditalic.TTF), load(dejavuserifcondensedbold.TTF),
	load(dejavuserifcondensedbolditalic.TTF), load(dejavusansmono.TTF), load(dejavusans.TTF),
}

func load(ttf []byte) func() *file {
	return sync.OnceValue(func() *file {
		parsed, err := sfnt.Parse(ttf)
		if err != nil {
			panic("embedded font: " + err.Error())
		}
		f := &file{parsed: parsed, tables: map[string][]byte{}, glyphs: make([]uint16, plane), em: float64(parsed.UnitsPerEm())}
		for i := range int(be.Uint16(ttf[4:])) {
			entry := ttf[12+16*i:]
			f.tables[string(entry[:4])] = ttf[be.Uint32(entry[8:]):][:be.Uint32(entry[12:])]
		}
		f.hmtx, f.long = f.tables["hmtx"], int(be.Uint16(f.tables["hhea"][34:]))
		var buffer sfnt.Buffer
		for r := range f.glyphs {
			if g, err := parsed.GlyphIndex(&buffer, rune(r)); err == nil {
				f.glyphs[r] = uint16(g)
			}
		}
		return f
	})
}

func (f *file) advance(glyph uint16) uint16 { return be.Uint16(f.hmtx[4*min(int(glyph), f.long-1):]) }

// Has reports whether the face has a glyph for r.
func (f Face) Has(r rune) bool { return r >= 0 && r < plane-1 && files[f]().glyphs[r] != 0 }

// For returns the face that draws r in place of f, and whether any can.
func (f Face) For(r rune) (Face, bool) {
	for _, face := range [...]Face{f, Roman, Symbols} {
		if face.Has(r) {
			return face, true
		}
	}
	return Symbols, false
}

// Advance returns the width of r in ems. A missing character is given room for an ideograph or an emoji.
func (f Face) Advance(r rune) float64 {
	if !f.Has(r) {
		return 1.1
	}
	file := files[f]()
	return float64(file.advance(file.glyphs[r])) / file.em
}

// Usage records which characters a document takes from each face.
type Usage [Faces]map[rune]bool

// Add notes that s is set in a face.
func (u *Usage) Add(f Face, s string) {
	for _, r := range s {
		if face, ok := f.For(r); ok {
			if u[face] == nil {
				u[face] = map[rune]bool{}
			}
			u[face][r] = true
		}
	}
}
