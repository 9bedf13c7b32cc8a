package spreadsheet

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	. "github.com/flc-workbench/flc/internal/testkit"
)

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"Ada Sample": "Ada Sample", "123456": "123456", "1 -a-> 2": "1 -a-> 2", "=1+1": "'=1+1", "\t@x": "'@x", "a\n-b": "a -b",
		"x;=1": "x;'=1", "007": "'007", "1234567890123": "'1234567890123", "1-2": "'1-2", "12e3": "'12e3",
	} {
		if got := Text(text); got != want {
			t.Errorf("%q: %q, want %q", text, got, want)
		}
	}
}

func TestUnicodeTextFromExcel(t *testing.T) {
	data := Must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte("a\tb\r\nZoë\t1,5\r\n")))
	if table := Must(Read("", data)); table.Column("A") != 0 || !slices.Equal(table.Rows[1].Cells, []string{"Zoë", "1,5"}) {
		t.Errorf("%+v", table)
	}
}

// A cell reads back as it was written, and no cell is a formula even for a program that expects another dialect.
func FuzzText(f *testing.F) {
	f.Add(`a","=1;"+2`)
	f.Fuzz(func(t *testing.T, text string) {
		cell := Text(strings.ToValidUTF8(text, ""))
		for _, d := range []Dialect{Commas, Semicolons} {
			data := d.Write([][]string{{"a", "b", "c"}, {"x", cell, "y"}})
			if table := Must(Read("", data)); table.Dialect != d || table.Rows[1].Cells[1] != cell {
				t.Errorf("%q reads back as %q", cell, table.Rows[1].Cells)
			}
			for _, other := range ",;\t" {
				in := csv.NewReader(strings.NewReader(string(data)))
				in.Comma, in.LazyQuotes, in.FieldsPerRecord = other, true, -1
				for _, seen := range slices.Concat(Must(in.ReadAll())...) {
					if strings.IndexAny(strings.TrimSpace(seen), "=+-@") == 0 {
						t.Errorf("%q has the formula %q", data, seen)
					}
				}
			}
		}
	})
}
