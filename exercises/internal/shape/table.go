package shape

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Entries says how the entries of a set are read and set. An entry is its own model spelling.
type Entries struct {
	// Read returns the entries in a text, each in its model spelling. Nil reads
	// names between spaces or commas. Mistakes are scan errors.
	Read func(ctx context.Context, s scan.Scanner) ([]string, error)
	// Show sets an entry. Nil sets it as a name.
	Show func(entry string) sheet.Text
	// Separator stands between entries in the model answer; empty is one space.
	Separator string
}

func (e Entries) show(entry string) sheet.Text {
	if e.Show == nil {
		return show.Name(entry)
	}
	return e.Show(entry)
}

func (e Entries) write(entries []string) *yamlfile.Node {
	if len(entries) == 0 {
		return yamlfile.Text("∅")
	}
	if e.Separator == "" {
		e.Separator = " "
	}
	return yamlfile.Text(strings.Join(entries, e.Separator))
}

// read takes a text, a YAML list, or {a, b}, which YAML reads as keys.
func (e Entries) read(ctx context.Context, a ask.Answer) ([]string, error) {
	var entries []string
	for _, item := range a.Node.Members() {
		text, err := item.Notation(slices.Contains(a.Alphabet, "#"))
		if err != nil {
			return nil, err
		}
		s := scan.New(text).Trim()
		if s.Peek() == '{' && s.At(s.End-1) == '}' && !slices.Contains(a.Alphabet, "{") {
			s = s.Slice(s.Pos+1, s.End-1).Trim()
		}
		if s.Done() || s.String() == "∅" || strings.EqualFold(s.String(), "none") || s.String() == "-" && !slices.Contains(a.Alphabet, "-") {
			continue
		}
		read := e.Read
		if read == nil {
			read = readNames
		}
		more, err := read(ctx, s)
		if err != nil {
			return nil, item.Locate(err)
		}
		entries = append(entries, more...)
	}
	return entries, nil
}

func readNames(_ context.Context, s scan.Scanner) ([]string, error) {
	var names []string
	for _, part := range slices.DeleteFunc(s.Split(" ", ",", "\n"), scan.Scanner.Done) {
		names = append(names, strings.Replace(part.String(), "-|", "⊣", 1))
	}
	return names, nil
}

// Set takes a set of entries such as a1 b2 ⊣, in any order.
type Set struct {
	Entries
	Want []string
	// Sample is a set in the notation, for the hint.
	Sample string
}

// Hint implements ask.Shape.
func (s Set) Hint() string { return `a set, such as "` + s.Sample + `"` }

// Model implements ask.Shape.
func (s Set) Model(context.Context) (*yamlfile.Node, error) { return s.write(s.Want), nil }

// Mark implements ask.Shape.
func (s Set) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := s.read(ctx, a)
	t := Diff(s.Want, got, notation.Key)
	m := &ask.Mark{Credit: t.Credit()}
	if faults := t.Faults(s.show); faults != nil {
		m.Say("The set {}.", faults)
	}
	return m, err
}

// Row is one named set of a table.
type Row struct {
	Key     string
	Label   sheet.Text
	Entries []string
	// Optional rows count only when they are given.
	Optional bool
}

// Table takes a mapping from the names of rows to sets, and marks it entry by
// entry. A row that is left out is empty.
type Table struct {
	Entries
	Rows []Row
	// Help says what the rows are, and shows one.
	Help string
	// Key returns the form that all spellings of a row's name share. Nil ignores spaces and _.
	Key func(name string) string
}

// Hint implements ask.Shape.
func (s Table) Hint() string { return s.Help }

// Model implements ask.Shape.
func (s Table) Model(context.Context) (*yamlfile.Node, error) {
	model := yamlfile.Map()
	for _, row := range s.Rows {
		model.Set(row.Key, s.write(row.Entries))
	}
	return model, nil
}

func (s Table) key(name string) string {
	if name = scan.New(name).Trim().String(); s.Key != nil {
		return s.Key(name)
	}
	return strings.NewReplacer(" ", "", "_", "").Replace(name)
}

// mostFaults is how many wrong rows the feedback names.
const mostFaults = 6

// given returns the student's rows. Several rows may share one line: "a1, b2: ...".
func (s Table) given(a ask.Answer, known func(name string) bool) ([]yamlfile.Entry, error) {
	node := a.Node
	if node.Kind == yamlfile.Scalar && node.Err() == nil { // the rows in a | block
		node = node.Rows(a.Alphabet)
	}
	if node.Kind != yamlfile.Mapping {
		return nil, cmp.Or(node.Err(), error(a.Node.Errorf("a table has a key for each row").Mend("write %s", strings.ReplaceAll(s.Help, "\n", " "))))
	}
	var rows []yamlfile.Entry
	for i, e := range node.Entries {
		names := strings.Split(e.Key.Text, ",")
		switch {
		case known(e.Key.Text):
		case i > 0 && e.Value.Blank() && node.InBraces(): // {2: a, b}: the comma ended the value
			last := &rows[len(rows)-1]
			last.Value = &yamlfile.Node{Kind: yamlfile.Sequence, Items: append(slices.Clone(last.Value.List()), e.Key)}
			continue
		case !slices.ContainsFunc(names, func(name string) bool { return !known(name) }):
			for _, name := range names {
				rows = append(rows, yamlfile.Entry{Key: e.Key.Part(name), Value: e.Value})
			}
			continue
		}
		rows = append(rows, e)
	}
	return rows, nil
}

// Mark implements ask.Shape.
func (s Table) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	index := notation.Index(ask.Map(s.Rows, func(r Row) string { return s.key(r.Key) }))
	known := func(name string) bool { _, ok := index[s.key(name)]; return ok }
	entries, err := s.given(a, known)
	if err != nil {
		return nil, err
	}
	rows, given := slices.Clone(s.Rows), map[string]yamlfile.Entry{}
	for _, e := range entries {
		if first, twice := given[s.key(e.Key.Text)]; twice {
			return nil, yamlfile.Twice(e.Key, first.Key)
		}
		if given[s.key(e.Key.Text)] = e; !known(e.Key.Text) {
			rows = append(rows, Row{Key: e.Key.Text, Label: show.T("{} (there is no such row)", sheet.Plain(e.Key.Text))})
		}
	}
	m := &ask.Mark{}
	var all Tally[string]
	for _, row := range rows {
		var got []string
		if e, ok := given[s.key(row.Key)]; ok {
			var err error
			if got, err = s.read(ctx, a.With(e.Value)); err != nil {
				return nil, err
			}
		} else if row.Optional {
			continue
		}
		t := Diff(row.Entries, got, notation.Key)
		all = Tally[string]{all.Right + t.Right, append(all.Missing, t.Missing...), append(all.Extra, t.Extra...)}
		if faults := t.Faults(s.show); faults != nil {
			m.Say("The set of {} {}.", row.Label, faults)
		}
	}
	if more := len(m.Feedback) - mostFaults; more > 0 {
		m.Feedback = append(m.Feedback[:mostFaults], show.T("Mistakes were found in {} as well.", show.Count(more, "other row")))
	}
	m.Credit = all.Credit()
	return m, nil
}
