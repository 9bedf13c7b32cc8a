package attr

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// Presets gives, by name, the values of the attributes that no equation
// defines: first that of the root, if it has a right attribute of that name,
// then those of the terminals, from left to right.
type Presets map[string][]Value

// Input is a text that has been split into terminals.
type Input struct {
	Word automata.Word
	// Offsets holds the byte at which each terminal starts, and Presets what the
	// text says about them. Only a grammar with token lines fills them in.
	Offsets []int
	Presets Presets
}

// HasTokens reports whether g has token lines, and so reads program text.
func (g *Grammar) HasTokens() bool {
	return slices.ContainsFunc(g.declarations, func(d declaration) bool { return d.token != nil })
}

// Pattern returns the pattern of a terminal's token line, or "".
func (s *Symbol) Pattern() string {
	if s.token == nil {
		return ""
	}
	return s.token.source
}

// Read reads a string such as "a^3 b" or, if g has token lines, program text.
// There the longest match wins, then a literal terminal, then the earlier token
// line. A terminal's attributes text, line and column are preset from the text.
func (g *Grammar) Read(ctx context.Context, text string) (*Input, error) {
	if !g.HasTokens() {
		word, err := automata.ParseWord(ctx, text, automata.Options{Alphabet: g.syntax.Terminals})
		return &Input{Word: word, Presets: Presets{}}, err
	}
	in, work := &Input{Word: automata.Word{}, Presets: Presets{}}, limit.NewMeter(ctx, limit.Work)
	candidates := g.candidates()
	for at, line, column := 0, 1, 1; at < len(text); {
		if err := work.Add(10 * len(candidates)); err != nil {
			return nil, err
		}
		best, size := longest(candidates, text[at:])
		if best != nil {
			in.Word, in.Offsets = append(in.Word, best.Name), append(in.Offsets, at)
			in.preset(best, textAttribute, expr.String(text[at:at+size]))
			in.preset(best, lineAttribute, expr.Int(line))
			in.preset(best, columnAttribute, expr.Int(column))
		} else if r, n := utf8.DecodeRuneInString(text[at:]); unicode.IsSpace(r) {
			size = n
		} else {
			return nil, &scan.Error{Offset: at, Line: line, Column: column, Message: fmt.Sprintf("no terminal starts with %q here", r), Hint: "correct the text, or the token lines of the grammar"}
		}
		for _, r := range text[at : at+size] {
			if column++; r == '\n' {
				line, column = line+1, 1
			}
		}
		at += size
	}
	return in, nil
}

// candidates lists the terminals in the order in which they win a tie.
func (g *Grammar) candidates() []*Symbol {
	list := slices.DeleteFunc(slices.Clone(g.Symbols), func(s *Symbol) bool { return !s.Terminal || s.token != nil })
	for _, d := range g.declarations {
		if i := slices.IndexFunc(g.Symbols, func(s *Symbol) bool { return s.token == d.token }); d.token != nil && i >= 0 {
			list = append(list, g.Symbols[i])
		}
	}
	return list
}

func longest(candidates []*Symbol, text string) (best *Symbol, size int) {
	for _, s := range candidates {
		n := 0
		if s.token != nil {
			n = len(s.token.pattern.FindString(text))
		} else if strings.HasPrefix(text, s.Name) {
			n = len(s.Name)
		}
		if n > size {
			best, size = s, n
		}
	}
	return best, size
}

func (in *Input) preset(s *Symbol, attribute string, v Value) {
	if s.Index(attribute) >= 0 {
		in.Presets[attribute] = append(in.Presets[attribute], v)
	}
}

// supply hands presets out, and notices when there are too few or too many.
type supply struct {
	presets Presets
	names   []string
	used    []int
}

// fill sets the preset attributes of a terminal or of the root.
func (s *supply) fill(x *Symbol, values []Value) {
	for i, a := range x.Attributes {
		if a.Kind == Left {
			continue
		}
		k := slices.Index(s.names, a.Name)
		if k < 0 {
			k, s.names, s.used = len(s.names), append(s.names, a.Name), append(s.used, 0)
		}
		if list := s.presets[a.Name]; s.used[k] < len(list) {
			values[i] = list[s.used[k]]
		}
		s.used[k]++
	}
}

// PresetError says that an attribute was given the wrong number of values.
type PresetError struct {
	Attribute     string
	Needed, Given int
}

func (e *PresetError) Error() string {
	return fmt.Sprintf("the preset attribute %s needs as many values as it has nodes, %d, but has %d", e.Attribute, e.Needed, e.Given)
}

func (s *supply) check() error {
	for k, name := range s.names {
		if s.used[k] != len(s.presets[name]) {
			return &PresetError{name, s.used[k], len(s.presets[name])}
		}
	}
	return nil
}
