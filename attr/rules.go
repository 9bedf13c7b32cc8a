package attr

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// rules reads the right sides.
func (p *parser) rules(Options) error {
	seen, used := map[string]*Rule{}, map[*Symbol]bool{}
	for _, b := range p.blocks {
		for _, right := range b.right.Split("|") {
			r, err := p.rule(b, right)
			if err == nil && seen[r.String()] != nil {
				err = right.Errorf(right.Pos, "this repeats rule %d, %s", seen[r.String()].Number, r).Mend("write the rule once, with all its equations under it")
			}
			if err != nil {
				if err = p.mistakes.Collect(err); err != nil {
					return err
				}
				continue
			}
			seen[r.String()], b.rules, p.g.Rules = r, append(b.rules, r), append(p.g.Rules, r)
			r.Symbols[0].Rules = append(r.Symbols[0].Rules, r)
			for _, s := range r.Symbols {
				used[s] = true
			}
		}
	}
	for _, d := range p.g.declarations {
		for _, name := range d.symbols {
			if s := p.terminals[name.text]; s != nil && !used[s] && !p.borrowed && len(p.mistakes) == 0 {
				return p.text.Errorf(name.pos, "%s is declared, but no rule uses it", name.spelling).Mend("check its spelling, or remove it")
			}
		}
	}
	return nil
}

// rule = { symbol [ index | "^" number ] }
func (p *parser) rule(b *block, s scan.Scanner) (*Rule, error) {
	r := &Rule{Number: len(p.g.Rules) + 1, Symbols: []*Symbol{p.nonterminals[notation.Key(b.left)]}, Indices: []int{0}}
	if s.Done() {
		return nil, s.Errorf(s.Pos, "this right side is empty").Mend("write ε for the empty string, and '|' for the terminal")
	}
	for ; !s.Done(); s.SkipSpace() {
		start := s.Pos
		symbol, index, err := p.symbol(&s, b.indexed)
		if err != nil {
			return nil, err
		}
		times := 1
		if s.Peek() == '^' && scan.IsDigit(s.At(s.Pos+1)) && s.Accept("^") {
			times, _ = notation.Number(&s)
		}
		if err := limit.Check(p.ctx, limit.Power, len(r.Symbols)+times); err != nil {
			return nil, err
		}
		for ; symbol != nil && times > 0; times-- {
			switch {
			case !b.indexed:
				index = len(r.Symbols)
			case index < 0 && len(symbol.Attributes) > 0:
				return nil, s.Errorf(start, "%s needs an index, since the left side has one", symbol).Mend("write %s_%d", symbol, slices.Max(r.Indices)+1)
			case index >= 0 && slices.Contains(r.Indices, index):
				return nil, s.Errorf(start, "the index %d is used twice in this rule", index).Mend("give each symbol its own; the left side has 0")
			}
			r.Symbols, r.Indices = append(r.Symbols, symbol), append(r.Indices, index)
			if err := p.items.Add(4 + 4*len(symbol.Attributes) + len(r.Indices)/100); err != nil {
				return nil, err
			}
		}
	}
	r.number()
	return r, p.items.Add(len(r.Occurrences))
}

// symbol reads a symbol, nil for ε, and its index, or -1.
func (p *parser) symbol(s *scan.Scanner, indexed bool) (*Symbol, int, error) {
	head := *s
	if _, quoted := head.Quoted(); indexed && !quoted {
		head.End = subscript(*s)
	}
	head.Pos = s.Pos
	sym, err := p.lexicon.Next(&head)
	if s.Pos = head.Pos; err != nil || sym.Name == "" {
		return nil, -1, err
	}
	symbol := p.nonterminals[notation.Key(sym.Name)]
	if !sym.Nonterminal {
		symbol = p.terminal(sym.Name)
	}
	ahead := *s
	if indexed && (ahead.Accept("_") || len(symbol.Attributes) > 0 || sym.Nonterminal || !scan.IsDigit(s.At(s.Pos-1)) && scan.IsWord(s.At(s.Pos-1))) {
		if index, ok := notation.Number(&ahead); ok {
			*s = ahead
			return symbol, index, nil
		}
	}
	return symbol, -1, nil
}

// subscript returns where the next _1 starts that is not followed by another, or the end of the word.
func subscript(s scan.Scanner) int {
	const longestName = 200 // keeps reading linear
	end := s.Pos + longestName
	for s.Pos++; s.Peek() > ' ' && s.Pos < end; s.Pos++ {
		if ahead := s; ahead.Accept("_") && ahead.While(scan.IsDigit) != "" && ahead.Peek() != '_' && ahead.Peek() != '\'' && ahead.Peek() != '>' {
			break
		}
	}
	return s.Pos
}

// number lists the occurrences.
func (r *Rule) number() {
	for place, s := range r.Symbols {
		r.first = append(r.first, len(r.Occurrences))
		for _, a := range s.Attributes {
			label := a.Name
			if strings.TrimRight(label, "0123456789_") != label {
				label += "."
			}
			r.Occurrences = append(r.Occurrences, Occurrence{a, place, label + strconv.Itoa(r.Indices[place])})
		}
	}
	r.first, r.defining = append(r.first, len(r.Occurrences)), make([]*Equation, len(r.Occurrences))
}

// inner reports whether the rule itself must define an occurrence.
func (o Occurrence) inner() bool {
	return o.Place == 0 && o.Kind == Left || o.Place > 0 && o.Kind == Right
}

// find returns the occurrences that a name such as pv2, pv_2 or pv.2 can stand for. There is seldom more than one.
func (r *Rule) find(name string) []int {
	var found []int
	for i, o := range r.Occurrences {
		if index, ok := indexIn(name, o.Name); ok && index == r.Indices[o.Place] {
			found = append(found, i)
		}
	}
	return found
}

// indexIn returns the index that follows an attribute's name.
func indexIn(name, attribute string) (int, bool) {
	rest, ok := strings.CutPrefix(name, attribute)
	if ok && rest != "" && (rest[0] == '_' || rest[0] == '.') {
		rest = rest[1:]
	}
	if !ok || rest == "" {
		return 0, false
	}
	index, err := strconv.Atoi(rest)
	return index, err == nil && index >= 0
}
