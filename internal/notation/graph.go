package notation

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/flc-workbench/flc/internal/scan"
)

// Graph is the lines of an automaton of any kind, with its labels still unread.
type Graph struct {
	Names   []string
	Initial []int
	Final   []Final
	Arcs    []Arc
}

// Final is a final state, and what follows its slash in "final 2/z".
type Final struct {
	State  int
	Output scan.Scanner
}

// Arc is one arrow.
type Arc struct {
	From, To int
	Label    scan.Scanner
}

// GraphDialect says what a kind of automaton adds to the common lines.
type GraphDialect struct {
	// Outputs allows "final 2/z".
	Outputs bool
	// Keywords reads the rest of each line that starts with another word, such as "stack".
	Keywords map[string]func(rest scan.Scanner) error
}

type graphReader struct {
	GraphDialect
	Graph
	index map[string]int
	// touched returns the keys of the states that some arc touches.
	touched func() map[string]int
}

// ParseGraph reads lines such as "initial 1", "final 2 3" and "1 -a-> 2 -b-> 3".
// It also returns what it could read when some lines have mistakes.
func ParseGraph(lines []scan.Scanner, d GraphDialect) (*Graph, scan.Errors) {
	r := graphReader{GraphDialect: d, index: map[string]int{}}
	r.touched = sync.OnceValue(func() map[string]int {
		arcs := graphReader{index: map[string]int{}}
		for _, line := range lines {
			if isArc(line) {
				_ = arcs.arcs(line) // reported below
			}
		}
		return arcs.index
	})
	var mistakes scan.Errors
	// Final states are read last, so that states are numbered along the arcs.
	for _, finals := range []bool{false, true} {
		for _, line := range lines {
			ahead := line
			if ahead.AcceptWord("final", "finals") == finals && mistakes.Collect(r.line(line)) != nil {
				return &r.Graph, mistakes
			}
		}
	}
	r.sortNumbered()
	return &r.Graph, mistakes
}

func isArc(line scan.Scanner) bool {
	_, _, found := line.Cut("->", "→")
	return found
}

func (r *graphReader) line(s scan.Scanner) error {
	if isArc(s) {
		return r.arcs(s)
	}
	start := s.Pos
	keyword := strings.ToLower(s.While(scan.IsWord))
	s.Accept(":")
	switch keyword {
	case "states", "initial", "final", "finals":
		return r.states(s, keyword)
	case "start":
		return r.states(s, "initial")
	}
	if read := r.Keywords[keyword]; read != nil {
		return read(s.Trim())
	}
	if near := scan.Suggest(keyword, []string{"initial", "final", "states"}); strings.HasSuffix(near, "?") {
		return s.Errorf(start, "unknown word %s", keyword).Mend("%s", near)
	}
	return s.Errorf(start, "this line is neither an arc nor a list of states").Mend("write an arc as 1 -a-> 2, and states as: initial 1, or: final 2 3")
}

// states = { name ["/" output] [","] }
func (r *graphReader) states(s scan.Scanner, keyword string) error {
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		ahead := s
		if ahead.AcceptWord("initial", "final") {
			return s.Errorf(s.Pos, "two lines have run together").Mend("put each on its own line, in a | block")
		}
		if skipped, err := r.aside(&s, keyword); err != nil {
			return err
		} else if skipped {
			continue
		}
		q, err := r.state(&s)
		if err != nil {
			return err
		}
		output := s.Slice(s.Pos, s.Pos)
		if r.Outputs && strings.HasPrefix(keyword, "final") && s.Accept("/") {
			output, _, _ = s.Cut(" ", ",")
			s.Pos = output.End
		}
		switch keyword {
		case "initial":
			if !slices.Contains(r.Initial, q) {
				r.Initial = append(r.Initial, q)
			}
		case "final", "finals":
			r.Final = append(r.Final, Final{q, output})
		}
		s.SkipSpace()
		s.Accept(",")
	}
	return nil
}

// aside passes a filler, or reads {2, 3} as two states, unless an arc shows that to be a name.
func (r *graphReader) aside(s *scan.Scanner, keyword string) (bool, error) {
	rest := *s
	name, err := StateName(&rest)
	isSet := s.Peek() == '{' && rest.At(rest.Pos-1) == '}' && keyword != "states"
	describes := slices.Contains(descriptions, strings.ToLower(name))
	if err != nil || s.Peek() == '\'' || s.Peek() == '"' || !isSet && !describes && !slices.Contains(fillers, strings.ToLower(name)) {
		return false, nil
	}
	known := func(name string) bool { _, ok := r.touched()[stateKey(name)]; return ok }
	if _, listed := r.index[stateKey(name)]; listed || known(name) {
		return false, nil
	}
	if describes {
		return false, s.Errorf(s.Pos, "%s is no state of any arc", name).Mend("list the states one by one, as in: final 1 3; quote the name if it is one")
	}
	if isSet {
		inside := s.Slice(s.Pos+1, rest.Pos-1)
		if members := strings.Fields(strings.ReplaceAll(inside.String(), ",", " ")); !slices.ContainsFunc(members, func(m string) bool { return known(strings.Split(m, "/")[0]) }) {
			return false, nil
		}
		err = r.states(inside, keyword)
	}
	rest.Accept(",")
	*s = rest
	return true, err
}

// arcs = name { "-" label "->" name }
func (r *graphReader) arcs(s scan.Scanner) error {
	from, err := r.state(&s)
	for s.SkipSpace(); err == nil && !s.Done(); s.SkipSpace() {
		start := s.Pos
		if s.HasPrefix("->") && !s.HasPrefix("->->") || s.HasPrefix("→") || s.HasPrefix("-->") {
			return s.Errorf(start, "this arc has no label").Mend("write 1 -a-> 2, or 1 -ε-> 2 for a spontaneous move")
		}
		dashed := s.Accept("-")
		label, rest, found := s.Cut("->", "→")
		if !dashed || !found {
			return s.Errorf(start, "%q is not an arc", s.Slice(start, s.End).Excerpt()).Mend("write 1 -a-> 2, with one path a line in a | block")
		}
		if label.End-label.Pos > 2 && label.Peek() == '-' && label.At(label.End-1) == '-' && label.At(label.Pos+1) != ',' { // --a-->
			label.Pos, label.End = label.Pos+1, label.End-1
		}
		s = rest.Trim()
		var to int
		if to, err = r.state(&s); err == nil {
			r.Arcs = append(r.Arcs, Arc{from, to, label.Trim()})
			from = to
		}
	}
	return err
}

func (r *graphReader) state(s *scan.Scanner) (int, error) {
	name, err := StateName(s)
	if err != nil {
		return 0, err
	}
	key := stateKey(name)
	q, ok := r.index[key]
	if !ok {
		q = len(r.Names)
		r.index[key] = q
		r.Names = append(r.Names, name)
	}
	return q, nil
}

var numberedName = regexp.MustCompile(`^(\pL*)_?([0-9]+)$`)

// sortNumbered puts states named 0, 1, 2 or q0, q1, q2 in that order.
func (r *graphReader) sortNumbered() {
	digits, order := make([]string, len(r.Names)), make([]int, len(r.Names))
	stem := ""
	for q, name := range r.Names {
		parts := numberedName.FindStringSubmatch(name)
		if parts == nil || q > 0 && parts[1] != stem {
			return
		}
		stem, digits[q], order[q] = parts[1], parts[2], q
	}
	slices.SortStableFunc(order, func(p, q int) int {
		return cmp.Or(cmp.Compare(len(digits[p]), len(digits[q])), cmp.Compare(digits[p], digits[q]))
	})
	place, names := make([]int, len(order)), make([]string, len(order))
	for i, q := range order {
		place[q], names[i] = i, r.Names[q]
	}
	r.Names = names
	for i, q := range r.Initial {
		r.Initial[i] = place[q]
	}
	for i, f := range r.Final {
		r.Final[i].State = place[f.State]
	}
	for i, a := range r.Arcs {
		r.Arcs[i].From, r.Arcs[i].To = place[a.From], place[a.To]
	}
}

// Labels reads "a", "a,b", "ε" or "Σ": the symbols of parallel arcs.
func (l *Lexicon) Labels(s scan.Scanner) ([]Symbol, error) {
	parts := []scan.Scanner{s}
	if s.End-s.Pos > 1 && l.match(s).End != s.End {
		parts = s.Split(",", "|")
	}
	var out []Symbol
	for _, part := range parts {
		whole := part
		if part.String() == "Σ" {
			for _, t := range l.Alphabet {
				out = append(out, Symbol{Name: t, Pos: part.Pos, End: part.End})
			}
			continue
		}
		sym, err := l.Next(&part)
		if err != nil {
			return nil, err
		}
		if !part.Done() {
			return nil, s.Errorf(whole.Pos, "an arc reads one symbol, but %q is several", whole.Excerpt()).
				Mend("write a,b for a choice, add a state between for a sequence, or write '%s' for one terminal", whole.Excerpt())
		}
		out = append(out, sym)
	}
	return out, nil
}
