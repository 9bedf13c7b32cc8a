package font

import (
	"bytes"
	"compress/zlib"
	"maps"
	"math/bits"
	"slices"
)

const notice = "Subset of a DejaVu font. Copyright 2003 Bitstream, Inc. and 2006 Tavmjong Bah; see dejavu-fonts.github.io/License.html"

// Subset is a font cut down to some characters, without hints: its tables by tag.
type Subset map[string][]byte

// Subset returns the part of a face that was used, or nil if none was.
func (u *Usage) Subset(face Face) Subset {
	if len(u[face]) == 0 {
		return nil
	}
	f, chars := files[face](), slices.Sorted(maps.Keys(u[face]))
	order, renumbered := []uint16{0}, map[uint16]uint16{0: 0}
	keep := func(glyph uint16) uint16 {
		if _, ok := renumbered[glyph]; !ok {
			renumbered[glyph], order = uint16(len(order)), append(order, glyph)
		}
		return renumbered[glyph]
	}
	glyphs := make([]uint16, len(chars))
	for i, r := range chars {
		glyphs[i] = keep(f.glyphs[r])
	}
	var glyf, loca, hmtx []byte
	for i := 0; i < len(order); i++ { // a composite glyph adds its parts to order
		loca = be.AppendUint32(loca, uint32(len(glyf)))
		glyf = padded(append(glyf, unhinted(f.outline(order[i]), keep)...))
		hmtx = words(hmtx, f.advance(order[i]), f.bearing(order[i]))
	}
	s := Subset{"glyf": glyf, "loca": be.AppendUint32(loca, uint32(len(glyf))), "hmtx": hmtx, "cmap": cmap(chars, glyphs), "name": names(face)}
	for _, tag := range []string{"head", "hhea", "maxp", "OS/2"} {
		s[tag] = slices.Clone(f.tables[tag])
	}
	s["post"] = append(words(nil, 3, 0), f.tables["post"][4:32]...) // version 3 names no glyph
	be.PutUint32(s["head"][8:], 0)                                  // checksum adjustment
	be.PutUint16(s["head"][50:], 1)                                 // long offsets
	be.PutUint16(s["hhea"][34:], uint16(len(order)))
	be.PutUint16(s["maxp"][4:], uint16(len(order)))
	return s
}

func words(b []byte, values ...uint16) []byte {
	for _, v := range values {
		b = be.AppendUint16(b, v)
	}
	return b
}

func longs(b []byte, values ...int) []byte {
	for _, v := range values {
		b = be.AppendUint32(b, uint32(v))
	}
	return b
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

func (f *file) bearing(glyph uint16) uint16 {
	if g := int(glyph); g >= f.long {
		return be.Uint16(f.hmtx[4*f.long+2*(g-f.long):])
	}
	return be.Uint16(f.hmtx[4*int(glyph)+2:])
}

func (f *file) outline(glyph uint16) []byte {
	loca, g := f.tables["loca"], int(glyph)
	if be.Uint16(f.tables["head"][50:]) == 0 {
		return f.tables["glyf"][2*int(be.Uint16(loca[2*g:])) : 2*int(be.Uint16(loca[2*g+2:]))]
	}
	return f.tables["glyf"][be.Uint32(loca[4*g:]):be.Uint32(loca[4*g+4:])]
}

// unhinted copies a glyph without its instructions, and renumbers the parts of a composite.
func unhinted(glyph []byte, keep func(uint16) uint16) []byte {
	const header, wordArguments, scale, more, twoScales, matrix, instructions = 10, 0x1, 0x8, 0x20, 0x40, 0x80, 0x100
	if len(glyph) == 0 {
		return nil
	}
	if contours := int(int16(be.Uint16(glyph))); contours >= 0 {
		at := header + 2*contours
		return slices.Concat(glyph[:at], []byte{0, 0}, glyph[at+2+int(be.Uint16(glyph[at:])):])
	}
	glyph = slices.Clone(glyph)
	for at := header; ; {
		flags := be.Uint16(glyph[at:])
		be.PutUint16(glyph[at:], flags&^instructions)
		be.PutUint16(glyph[at+2:], keep(be.Uint16(glyph[at+2:])))
		at += 6
		for flag, size := range map[uint16]int{wordArguments: 2, scale: 2, twoScales: 4, matrix: 8} {
			if flags&flag != 0 {
				at += size
			}
		}
		if flags&more == 0 {
			return glyph[:at]
		}
	}
}

// searchHints returns the three fields that precede a sorted array of n entries.
func searchHints(n, size int) []uint16 {
	log := bits.Len(uint(n)) - 1
	return []uint16{uint16(size << log), uint16(log), uint16(n*size - size<<log)}
}

// cmap writes a character map of format 4, a segment for each character.
func cmap(chars []rune, glyphs []uint16) []byte {
	var codes, deltas []byte
	for i, r := range chars {
		codes, deltas = words(codes, uint16(r)), words(deltas, glyphs[i]-uint16(r))
	}
	codes, deltas = words(codes, 0xFFFF), words(deltas, 1)
	n := len(chars) + 1
	head := words(words(nil, 0, 1, 3, 1, 0, 12, 4, uint16(16+8*n), 0, uint16(2*n)), searchHints(n, 2)...)
	return slices.Concat(head, codes, []byte{0, 0}, codes, deltas, make([]byte, 2*n))
}

// Name returns what a subset of the face is called. The licence keeps the original names for the whole fonts.
func (f Face) Name() string {
	return "flc-" + [Faces]string{"Roman", "Italic", "Bold", "BoldItalic", "Mono", "Symbols"}[f]
}

func names(face Face) []byte {
	ids := []uint16{0, 1, 2, 4, 6}
	table := words(nil, 0, uint16(len(ids)), uint16(6+12*len(ids)))
	var text []byte
	for i, s := range []string{notice, face.Name(), "Regular", face.Name(), face.Name()} {
		table = words(table, 3, 1, 0x409, ids[i], uint16(2*len(s)), uint16(len(text)))
		for _, r := range s {
			text = words(text, uint16(r))
		}
	}
	return append(table, text...)
}

func checksum(table []byte) int {
	var sum uint32
	for word := range slices.Chunk(padded(slices.Clone(table)), 4) {
		sum += be.Uint32(word)
	}
	return int(sum)
}

// TrueType returns the subset as a .ttf file.
func (s Subset) TrueType() []byte {
	directory := words(words(nil, 1, 0, uint16(len(s))), searchHints(len(s), 16)...)
	var body []byte
	for _, tag := range slices.Sorted(maps.Keys(s)) {
		directory = longs(append(directory, tag...), checksum(s[tag]), 12+16*len(s)+len(body), len(s[tag]))
		body = padded(append(body, s[tag]...))
	}
	return append(directory, body...)
}

// WOFF returns the subset as a compressed web font.
func (s Subset) WOFF() []byte {
	const header, entry, worthPacking = 44, 20, 256
	var directory, body []byte
	var packed bytes.Buffer
	z := zlib.NewWriter(&packed)
	whole := 12 + 16*len(s)
	for _, tag := range slices.Sorted(maps.Keys(s)) {
		data := s[tag]
		if len(data) > worthPacking {
			packed.Reset()
			z.Reset(&packed)
			if _, err := z.Write(data); err == nil && z.Close() == nil && packed.Len() < len(data) {
				data = packed.Bytes()
			}
		}
		directory = longs(append(directory, tag...), header+entry*len(s)+len(body), len(data), len(s[tag]), checksum(s[tag]))
		body = padded(append(body, data...))
		whole += (len(s[tag]) + 3) &^ 3
	}
	head := longs([]byte("wOFF"), 1<<16, header+len(directory)+len(body), len(s)<<16, whole, 1<<16, 0, 0, 0, 0, 0)
	return slices.Concat(head, directory, body)
}
