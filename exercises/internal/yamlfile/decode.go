package yamlfile

import (
	"bytes"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"
)

// Decode returns a file as people save it as clean text: UTF-8, with plain
// spaces and line feeds. Lines and columns stay as an editor counts them.
func Decode(data []byte) string {
	if e := utf16Of(data); e != nil {
		// The decoder replaces what it cannot read, and never fails.
		data, _ = e.NewDecoder().Bytes(data)
	} else if !utf8.Valid(data) {
		data = fromWindows(data)
	}
	text := strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "").Replace(string(data))
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\u2028' || r == '\u2029' || r == '\u0085' || r == '\f' || r == '\v':
			return '\n'
		case r > unicode.MaxASCII && unicode.IsSpace(r):
			return ' '
		case r == '\u200b' || r == '\u2060' || r == '\u200e' || r == '\u200f':
			return -1
		}
		return r
	}, norm.NFC.String(strings.TrimRight(text, "\x00\x1a")))
}

func utf16Of(data []byte) encoding.Encoding {
	zeros := [2]int{}
	head := data[:min(len(data), 200)]
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}), zeros[1] > len(head)/4 && zeros[1] > zeros[0]:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}), zeros[0] > len(head)/4:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// fromWindows reads Windows-1252: all of a file, or the stray bytes of one in UTF-8.
func fromWindows(data []byte) []byte {
	var out []byte
	for mixed := mostlyUTF8(data); len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if !mixed || size == 1 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		out, data = utf8.AppendRune(out, r), data[size:]
	}
	return out
}

// guessed returns a warning if a file is in some code page. Nothing tells
// Windows-1252 from the Greek one, in which its å is ε.
func (f *file) guessed(data []byte) *Problem {
	if utf16Of(data) != nil || utf8.Valid(data) {
		return nil
	}
	valid := 0
	for r, size := utf8.DecodeRune(data); r != utf8.RuneError || size > 1; r, size = utf8.DecodeRune(data[valid:]) {
		valid += size
	}
	before := Decode(data[:valid])
	return f.problem(strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])+1, "the file is not in UTF-8, and was read as Windows-1252").
		Mend("if this character is not the one that you typed, save the file as UTF-8")
}

// unfence blanks the Markdown fence round a file that was copied from a page.
func unfence(lines []string) {
	for i, line := range lines {
		if strings.HasPrefix(line, "```") {
			lines[i] = ""
		}
	}
}

// mostlyUTF8 spots a UTF-8 file with a stray byte, whose ε would turn into two other letters.
func mostlyUTF8(data []byte) bool {
	balance := 0
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		data = data[size:]
	}
	return balance >= 0
}

var (
	blockStart = regexp.MustCompile(`^(\s*(?:- +)*)[^#]*:\s+[|>][-+0-9]*\s*(#.*)?$`)
	curlyValue = regexp.MustCompile(`(^\s*|:\s+|-\s+|[\[{,]\s*)(?:[“”„]([^“”"]*)[“”]|[‘’]([^‘’']*)[‘’])(\s*(?:$|[,\]}:#]))`)
)

// straighten turns the curly quotes round a whole value into YAML's own. Those
// inside prose and | blocks stay.
func straighten(lines []string) {
	block := -1 // the indentation of the key whose block is open
	for i, line := range lines {
		if content := strings.TrimLeft(line, " \t"); content == "" || block >= 0 && len(line)-len(content) > block {
			continue
		}
		block = -1
		if strings.ContainsAny(line, "|>") { // the pattern is slow on a long input
			if m := blockStart.FindStringSubmatch(line); m != nil {
				block = len(m[1])
			}
		}
		for from := 0; strings.ContainsAny(line[from:], "“”‘’„"); {
			m := curlyValue.FindStringSubmatchIndex(line[from:])
			if m == nil {
				break
			}
			before, quote, inside := line[:from+m[3]], `"`, m[4:6]
			if m[4] < 0 {
				quote, inside = "'", m[6:8]
			}
			if startsValue(before) {
				before += quote + line[from+inside[0]:from+inside[1]] + quote
				line, from = before+line[from+m[8]:], len(before)
			} else {
				from += m[8]
			}
		}
		lines[i] = line
	}
}

// startsValue reports whether a value can start after this much of a line.
func startsValue(before string) bool {
	trimmed := strings.TrimSpace(before)
	inFlow := strings.Count(before, "{")+strings.Count(before, "[") > strings.Count(before, "}")+strings.Count(before, "]")
	return strings.Count(before, `"`)%2 == 0 && (inFlow || strings.Trim(trimmed, "- ") == "" || strings.HasSuffix(trimmed, ":"))
}
