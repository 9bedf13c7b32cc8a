// Package spreadsheet reads CSV files as spreadsheets save them, in any locale,
// and writes ones that they open rightly.
package spreadsheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// Dialect is the character between cells.
type Dialect rune

// The dialects. Semicolons go with decimal commas.
const (
	Commas     Dialect = ','
	Semicolons Dialect = ';'
	Tabs       Dialect = '\t'
)

// bom makes Excel read a file as UTF-8.
const bom = "\ufeff"

// Table is a file that has been read.
type Table struct {
	Dialect Dialect
	// Rows has no empty lines. The first row is the header.
	Rows []Row

	text string
}

// Row is one record.
type Row struct {
	Cells []string
	Line  int

	starts []int // the offset of each cell in the text
}

// Cell returns a cell without the spaces round it, or "" if the row has no such column.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return strings.TrimSpace(r.Cells[column])
}

// Column returns the place of a header, in any letter case, or -1.
func (t *Table) Column(header string) int {
	return slices.IndexFunc(t.Rows[0].Cells, func(cell string) bool { return strings.EqualFold(strings.TrimSpace(cell), header) })
}

var (
	separatorLine = regexp.MustCompile(`^"?sep=([,;\t])"?\r?\n`)
	quotedCell    = regexp.MustCompile(`"[^"]*"`)
)

// Read reads a file in UTF-8, UTF-16 or Windows-1252, and tells its dialect from the header.
func Read(name string, data []byte) (*Table, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xD0\xCF\x11\xE0")) {
		return nil, fmt.Errorf("%s is a workbook, not a CSV file; save it as CSV UTF-8", name)
	}
	t := &Table{Dialect: Commas, text: decode(data)}
	start, skipped := len(t.text)-len(strings.TrimPrefix(t.text, bom)), 0
	if m := separatorLine.FindStringSubmatch(t.text[start:]); m != nil {
		t.Dialect, start, skipped = Dialect(m[1][0]), start+len(m[0]), 1
	} else {
		header, _, _ := strings.Cut(strings.TrimLeft(t.text[start:], "\r\n"), "\n")
		header = quotedCell.ReplaceAllString(header, "")
		for _, d := range []Dialect{Semicolons, Tabs} {
			if strings.Count(header, string(d)) > strings.Count(header, string(t.Dialect)) {
				t.Dialect = d
			}
		}
	}
	lines := []int{start}
	for line := range strings.Lines(t.text[start:]) {
		lines = append(lines, lines[len(lines)-1]+len(line))
	}
	in := csv.NewReader(strings.NewReader(t.text[start:]))
	in.Comma, in.FieldsPerRecord = rune(t.Dialect), -1
	for {
		cells, err := in.Read()
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return nil, fmt.Errorf("%s:%d:%d: %w; put the whole cell in quotes, and double the quotes inside it", name, bad.StartLine+skipped, bad.Column, bad.Err)
		} else if errors.Is(err, io.EOF) {
			break
		}
		row := Row{Cells: cells}
		for i := range cells {
			line, column := in.FieldPos(i)
			if row.starts = append(row.starts, lines[line-1]+column-1); i == 0 {
				row.Line = line + skipped
			}
		}
		if strings.TrimSpace(strings.Join(cells, "")) != "" {
			t.Rows = append(t.Rows, row)
		}
	}
	if len(t.Rows) == 0 {
		return nil, fmt.Errorf("%s: %w", name, ErrEmpty)
	}
	return t, nil
}

// ErrEmpty is the error of a file with no row.
var ErrEmpty = errors.New("the file is empty")

// decode returns UTF-8, which starts with a byte order mark unless it was UTF-8 without one.
func decode(data []byte) string {
	text := string(data)
	if !utf8.Valid(data) {
		// These decoders replace what they cannot read, and never fail.
		text, _, _ = transform.String(unicode.BOMOverride(charmap.Windows1252.NewDecoder()), text)
		text = bom + text
	}
	if !strings.Contains(text, "\n") { // an old Excel for the Mac
		return strings.ReplaceAll(text, "\r", "\n")
	}
	return text
}

// Fill returns the file with some cells of one column replaced, by row, and every
// other byte as it was. In those rows the column must not be the last.
func (t *Table) Fill(column int, cells map[int]string) []byte {
	var out []byte
	done := 0
	for i, row := range t.Rows {
		if cell, ok := cells[i]; ok {
			out = append(append(out, t.text[done:row.starts[column]]...), quote(cell, string(t.Dialect))...)
			done = row.starts[column+1] - 1
		}
	}
	return append(out, t.text[done:]...)
}

func quote(cell, separators string) string {
	if !strings.ContainsAny(cell, separators+"\"\r\n") {
		return cell
	}
	return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
}

// Write returns a file of rows. Pass any cell that is not ours through [Text] first.
func (d Dialect) Write(rows [][]string) []byte {
	out := []byte(bom)
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				out = append(out, byte(d))
			}
			out = append(out, quote(cell, string(d)+";\t")...)
		}
		out = append(out, "\r\n"...)
	}
	return out
}

// Number writes a number with the dialect's decimal mark.
func (d Dialect) Number(x float64) string {
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if d == Semicolons {
		return strings.Replace(text, ".", ",", 1)
	}
	return text
}

var decimal = regexp.MustCompile(`^(\d{1,9}([.,]\d*)?|[.,]\d+)$`)

// ParseNumber reads a number from 0 up, with either decimal mark.
func ParseNumber(cell string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return x, err == nil && decimal.MatchString(cell)
}

var (
	// A program that expects another dialect starts a cell after any separator.
	formula = regexp.MustCompile(`(^|[,;])([\s"]*[=+\-@＝＋－＠])`)
	// changed matches what a spreadsheet would turn into another number, a date or a time.
	changed = regexp.MustCompile(`^(0\d+|\d{12,}|\d+([-./:,eE]\d+)+)$`)
)

// Text returns a cell of one line that no spreadsheet reads as a formula or
// rewrites as a number. It puts an apostrophe where one would.
func Text(text string) string {
	text = strings.Join(strings.Fields(text), " ")
	if changed.MatchString(text) {
		return "'" + text
	}
	return formula.ReplaceAllString(text, "$1'$2")
}
