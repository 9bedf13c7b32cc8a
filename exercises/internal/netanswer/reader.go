// Package netanswer reads, writes and marks the answers that speak of the states
// and symbols of a machine net: pilots, guide sets, Earley vectors, runs and trees.
package netanswer

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
)

// punctuation only separates, unless it is a terminal that the answer never quotes.
const punctuation = ",;|{}<>()[]"

// reader knows the spellings of a net's states and symbols.
type reader struct {
	show.Net
	lexicon *notation.Lexicon
	states  map[string]int
	longest int // of those spellings
	symbols map[string]int
	idle    string // the punctuation that is no terminal here
}

func newReader(ctx context.Context, n *grammar.Net, answer *yamlfile.Node) *reader {
	r := &reader{Net: show.Net{Net: n}, states: map[string]int{}}
	var names []string
	for _, m := range n.Machines {
		names = append(names, m.Name)
	}
	r.lexicon, r.symbols = notation.NewLexicon(ctx, n.Terminals, names), notation.Index(slices.Concat(n.Terminals, names))
	// The printed spelling comes last, and wins where two states share another.
	for _, form := range [][2]string{{"", ""}, {"_{", "}"}, {"_<", ">"}, {"_", ""}} {
		for q, s := range n.States {
			for _, machine := range []string{notation.Key(names[s.Machine]), names[s.Machine]} {
				spelling := s.Name + form[0] + machine + form[1]
				r.states[spelling], r.longest = q, max(r.longest, len(spelling))
			}
		}
	}
	for _, sign := range punctuation {
		if !r.lexicon.Has(string(sign)) || quotes(answer, sign) {
			r.idle += string(sign)
		}
	}
	return r
}

func quotes(n *yamlfile.Node, sign rune) bool {
	if n == nil {
		return false
	}
	return slices.ContainsFunc([]string{"''", `""`, "‘’"}, func(pair string) bool {
		marks := []rune(pair)
		return strings.Contains(n.Text, string([]rune{marks[0], sign, marks[1]}))
	}) ||
		slices.ContainsFunc(n.Items, func(item *yamlfile.Node) bool { return quotes(item, sign) }) ||
		slices.ContainsFunc(n.Entries, func(e yamlfile.Entry) bool { return quotes(e.Value, sign) })
}

// each reads every text in a value or in its lists, and moves mistakes to their place in the file.
func (r *reader) each(n *yamlfile.Node, read func(s scan.Scanner) error) error {
	for _, item := range n.List() {
		if item.Kind == yamlfile.Sequence {
			if err := r.each(item, read); err != nil {
				return err
			}
			continue
		}
		text, err := item.Notation(r.lexicon.Has("#"))
		if err == nil {
			err = item.Locate(read(scan.New(text).Trim()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// isNone reports whether a text says that there is nothing.
func isNone(text string) bool {
	return slices.Contains([]string{"", "∅", "none", "{}"}, strings.ToLower(strings.TrimSpace(text)))
}

// skip passes spaces and punctuation, and reports whether there was any of the latter.
func (r *reader) skip(s *scan.Scanner) (separated bool) {
	for s.SkipSpace(); !s.Done() && strings.ContainsRune(r.idle, s.Peek()) && !r.lexicon.Long(*s); s.SkipSpace() {
		s.Pos, separated = s.Pos+1, true
	}
	return separated
}

// state reads 1_S, 1S or (1_S), if one comes next, and a comma that sticks to it.
func (r *reader) state(s *scan.Scanner) (int, bool) {
	at := *s
	circled := at.Accept("(")
	for end := min(at.End, at.Pos+r.longest+1); end > at.Pos; end-- {
		if scan.IsWord(at.At(end)) && scan.IsWord(at.At(end-1)) {
			continue
		}
		spelling := at.Slice(at.Pos, end).String()
		q, ok := r.states[spelling]
		if !ok {
			q, ok = r.states[notation.Key(spelling)]
		}
		_, isSymbol := r.symbols[spelling]
		if rest := at.Slice(end, at.End); ok && !isSymbol && (!circled || rest.Accept(")") || rest.Peek() == ',') {
			rest.Accept(",")
			*s = rest
			return q, true
		}
	}
	return 0, false
}

func (r *reader) noState(s scan.Scanner) error {
	start := s.Pos
	word := s.While(func(c rune) bool { return c > ' ' && c != ',' && c != ';' })
	return s.Errorf(start, "%q is not a state of the net", word).Mend("write a state with its machine, as in %s", r.StateName(0))
}

// symbol reads a terminal, a nonterminal or the end marker. ok is false for ε.
func (r *reader) symbol(s *scan.Scanner) (symbol int, ok bool, err error) {
	if s.Accept("⊣", "-|") || !r.lexicon.Has("$") && s.Accept("$") {
		return pilot.End, true, nil
	}
	start := *s
	sym, err := r.lexicon.Silent(s)
	if err != nil || sym.Name == "" {
		return 0, false, err
	}
	symbol, ok = r.symbols[sym.Name]
	if word := start; !ok && (scan.IsDigit(start.Peek()) || strings.Contains(word.While(scan.IsWord), "_")) {
		return 0, false, r.noState(start)
	} else if !ok {
		return 0, false, s.Errorf(start.Pos, "%s is not a symbol of the net", sym.Name).Mend("check its spelling; the end marker is ⊣ or -|")
	}
	return symbol, true, nil
}

// string reads all of s as symbols.
func (r *reader) string(s scan.Scanner) ([]int, error) {
	var symbols []int
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		symbol, ok, err := r.symbol(&s)
		if err != nil {
			return nil, err
		}
		if ok {
			symbols = append(symbols, symbol)
		}
	}
	return symbols, nil
}

// single reads all of s as one symbol.
func (r *reader) single(s scan.Scanner) (int, error) {
	symbols, err := r.string(s)
	if err == nil && len(symbols) != 1 {
		err = s.Errorf(s.Trim().Pos, "one symbol should be here").Mend("write one terminal or nonterminal of the net")
	}
	if err != nil {
		return 0, err
	}
	return symbols[0], nil
}

// statements cuts a text at line ends, and at the semicolons and commas that are not terminals.
func (r *reader) statements(s scan.Scanner) []scan.Scanner {
	separators := slices.DeleteFunc([]string{";", ","}, func(sign string) bool { return !strings.Contains(r.idle, sign) })
	var parts []scan.Scanner
	for _, line := range s.Lines() {
		parts = append(parts, slices.DeleteFunc(line.Split(separators...), scan.Scanner.Done)...)
	}
	return parts
}

// spell writes symbols as the reader reads them.
func spell(n *grammar.Net, symbols ...int) string {
	if len(symbols) == 0 {
		return "ε"
	}
	parts := make([]string, len(symbols))
	for i, symbol := range symbols {
		if parts[i] = "⊣"; symbol != pilot.End {
			parts[i] = n.Spell(symbol)
		}
		if parts[i] == ";" || parts[i] == ":" {
			parts[i] = "'" + parts[i] + "'"
		}
	}
	return strings.Join(parts, " ")
}

// separator returns a sign between entries that is no terminal, or else more space.
func separator(n *grammar.Net, signs ...string) string {
	for _, sign := range signs {
		if !slices.Contains(n.Terminals, sign) {
			return sign + " "
		}
	}
	return "   "
}

// block returns lines as one text of an answers file.
func block(lines []string) *yamlfile.Node {
	if len(lines) == 0 {
		return yamlfile.Text("none")
	}
	return yamlfile.Text(strings.Join(lines, "\n") + "\n")
}
