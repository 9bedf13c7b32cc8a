package translation

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Options say how a text is read.
type Options struct {
	// Alphabet lists source terminals in their order. Those of several characters then need no quotes, on either side.
	Alphabet []string
	// Target lists target terminals, which then need no quotes either.
	Target []string
	// Syntax applies to schemes.
	Syntax grammar.Syntax
}

// reader reads the operands source/target and {target}.
type reader struct {
	ctx context.Context
	Options
	nonterminals   map[string]int
	source, target *notation.Lexicon
	// ahead reads the source too, but tells no observer.
	ahead *notation.Lexicon
	// bareUntil is the end of the last run of terminals that no slash follows.
	bareUntil int
}

func newReader(ctx context.Context, o Options, nonterminals []string) *reader {
	// An answer may well call a nonterminal as the question calls an output.
	target := slices.DeleteFunc(slices.Clone(o.Target), func(name string) bool { return slices.Contains(nonterminals, name) })
	return &reader{
		ctx: ctx, Options: o, nonterminals: notation.Index(nonterminals),
		source: notation.NewLexicon(ctx, o.Alphabet, nonterminals),
		ahead:  notation.NewLexicon(scan.Observe(ctx, scan.Observer{}), o.Alphabet, nonterminals),
		target: notation.NewLexicon(scan.Observe(ctx, scan.Observer{Warn: scan.ObserverOf(ctx).Warn}), notation.Merge(o.Alphabet, target), nonterminals),
	}
}

func (o Options) check() error {
	if !slices.Contains([]grammar.Syntax{grammar.Strict, grammar.BNF, grammar.EBNF}, o.Syntax) {
		return fmt.Errorf("unknown syntax %q for a scheme", o.Syntax)
	}
	return nil
}

func (r *reader) dialect() notation.Dialect {
	return notation.Dialect{Lexicon: r.source, Syntax: string(r.Syntax), Operand: r.operand}
}

// ends reports whether one side of a pair stops here: at a space or an operator.
func (r *reader) ends(s scan.Scanner, l *notation.Lexicon) bool {
	switch c := s.Peek(); {
	case c <= ' ':
		return true
	case l.Long(s):
		return false
	case r.Syntax == grammar.BNF:
		return strings.ContainsRune("|/{}∅", c) || c == '^' && scan.IsDigit(s.At(s.Pos+1))
	default:
		return strings.ContainsRune("|/{}∅∪*+?^()[]&∩~¬·Σ", c)
	}
}

// side = terminal { terminal }, up to a space, an operator or a nonterminal
func (r *reader) side(s *scan.Scanner, l *notation.Lexicon) (automata.Word, error) {
	w := automata.Word{}
	for !r.ends(*s, l) {
		next := *s
		sym, err := l.Next(&next)
		if err != nil || sym.Nonterminal {
			return w, err
		}
		if *s = next; sym.Name != "" {
			w = append(w, r.split(l, sym.Name)...)
		}
	}
	return w, nil
}

// split reads the quoted output 'ab' as a b, where only a and b are known outputs.
func (r *reader) split(l *notation.Lexicon, name string) automata.Word {
	letters := strings.Split(name, "")
	if l != r.target || slices.Contains(r.Target, name) || slices.ContainsFunc(letters, func(c string) bool { return !slices.Contains(r.Target, c) }) {
		return automata.Word{name}
	}
	return letters
}

// operand = side "/" side | "{" target "}". A bare terminal is left to the shared parser.
func (r *reader) operand(s *scan.Scanner) (*notation.Node, error) {
	start := s.Pos
	var p Pair
	var err error
	switch long := r.source.Long(*s); {
	case !long && s.Accept("{"):
		p.Target, err = r.braces(s)
	case !long && s.Peek() == '}':
		err = s.Errorf(start, "this } closes nothing").Mend("remove it, or write '}' if it is a terminal")
	case !long && s.Peek() == '/':
		err = r.straySlash(*s)
	case !r.slashFollows(*s):
		return nil, nil
	default:
		p, err = r.fraction(s)
	}
	if err != nil {
		return nil, err
	}
	if p.empty() {
		return &notation.Node{Op: notation.Epsilon, Pos: start}, nil
	}
	return &notation.Node{Op: notation.Atom, Symbol: p.symbol(), Pos: start}, nil
}

func (r *reader) slashFollows(s scan.Scanner) bool {
	if s.Pos < r.bareUntil {
		return false
	}
	if _, err := r.side(&s, r.ahead); err == nil && s.Peek() == '/' {
		return true
	}
	r.bareUntil = s.Pos
	return false
}

func (r *reader) straySlash(s scan.Scanner) error {
	err := s.Errorf(s.Pos, "this / has no source terminal right before it")
	if before := s.At(s.Pos - 1); strings.ContainsRune("()[]*+?", before) {
		return err.Mend("give each terminal its own target, as in (a/x | b/x); %s", r.asTerminal(before))
	}
	return err.Mend("write a/x or ε/x with no space, or '/' if it is a terminal")
}

func (r *reader) asTerminal(sign rune) string {
	if len(r.nonterminals) > 0 && !strings.ContainsRune("|/{}", sign) {
		return fmt.Sprintf("write '%c', or add syntax: bnf, if it is a terminal", sign)
	}
	return fmt.Sprintf("write '%c' if it is a terminal", sign)
}

func (r *reader) fraction(s *scan.Scanner) (p Pair, err error) {
	if p.Source, err = r.side(s, r.source); err != nil {
		return p, err
	}
	s.Pos++
	start := s.Pos
	if p.Target, err = r.side(s, r.target); err != nil {
		return p, err
	}
	switch {
	case s.Pos == start && s.Peek() <= ' ':
		return p, s.Errorf(start-1, "this / has no target right after it").Mend("write a/x with no space, or a/ε to write nothing")
	case s.Pos == start && r.ends(*s, r.target):
		return p, s.Errorf(start, "the target is missing, since %c is an operator", s.Peek()).Mend("write a/ε to write nothing; %s", r.asTerminal(s.Peek()))
	case s.Pos == start:
		return p, s.Errorf(start, "a nonterminal cannot be a target").Mend("write a/ε before it, or rename it if an output has the same name")
	case s.Peek() == '/':
		return p, s.Errorf(s.Pos, "this pair has a second /").Mend("put a space between two pairs, or write '/' if it is a terminal")
	}
	return p, nil
}

func (r *reader) braces(s *scan.Scanner) (automata.Word, error) {
	inside, rest, closed := s.Cut("}")
	if !closed {
		return nil, s.Errorf(s.Pos-1, "this { is never closed").Mend("write an output as {x}, or '{' if it is a terminal")
	}
	if _, after, nested := inside.Cut("{"); nested {
		return nil, s.Errorf(after.Pos-1, "this { is inside an output").Mend("close the output before it with }, or write '{' if it is a terminal")
	}
	*s = rest
	return r.word(inside, r.target)
}

// word reads all of s as terminals. A power such as x^3 is its only operator.
func (r *reader) word(s scan.Scanner, l *notation.Lexicon) (automata.Word, error) {
	w, last := automata.Word{}, automata.Word(nil)
	for s.SkipSpace(); !s.Done(); s.SkipSpace() {
		if last != nil && s.Peek() == '^' && scan.IsDigit(s.At(s.Pos+1)) {
			s.Pos++
			n, _ := notation.Number(&s)
			if err := limit.Check(r.ctx, limit.Power, len(w)+n*len(last)); err != nil {
				return nil, err
			}
			w, last = append(w[:len(w)-len(last)], slices.Repeat(last, n)...), nil
			continue
		}
		sym, err := l.Next(&s)
		if err != nil {
			return nil, err
		}
		if sym.Nonterminal {
			return nil, s.Errorf(sym.Pos, "the nonterminal %s cannot be an output", sym.Name).Mend("move it out of the braces, or rename it if an output has the same name")
		}
		if last = nil; sym.Name != "" {
			last = r.split(l, sym.Name)
			w = append(w, last...)
		}
	}
	return w, nil
}

// expr turns what was written into an expression over pairs. A bare a is a/ε.
func (r *reader) expr(s scan.Scanner, root *notation.Node) (*regex.Expr, error) {
	var err error
	e := notation.Fold(root, func(n *notation.Node, subs []*regex.Expr) *regex.Expr {
		_, isNonterminal := r.nonterminals[n.Symbol]
		switch {
		case n.Op == notation.Atom && !isNonterminal && !strings.Contains(n.Symbol, bar):
			return Pair{Source: automata.Word{n.Symbol}}.expr()
		case n.Op == notation.Any || n.Op == notation.Intersect || n.Op == notation.Complement:
			err = s.Errorf(n.Pos, "Σ, & and ~ cannot be used in a translation").Mend("list the pairs, as in (a/x | b/y); quote a sign that is a terminal: '&'")
		}
		return &regex.Expr{Op: regex.Op(n.Op), Symbol: n.Symbol, Subs: subs, Min: n.Min, Max: n.Max}
	})
	return e, err
}
