package attr

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Options say how a text is read.
type Options struct {
	// Alphabet lists terminals in their order. Those of several characters then need no quotes.
	Alphabet []string
	// Like lends its declarations to a text that has none.
	Like *Grammar
}

// Parse reads declarations, and then BNF rules, each followed by its equations:
//
//	right depth: L
//	left sum: S, L
//	lexical v: i
//	S -> L
//	  depth1 = 1; sum0 = sum1
//	L -> i L
//	  depth2 = depth0 + 1; sum0 = depth0 * v1 + sum2
//	L -> ε
//	  sum0 = 0
//
// An error gives the line and column of each mistake: among them each missing,
// doubled or misplaced equation and each undeclared attribute.
func Parse(ctx context.Context, text string, o Options) (*Grammar, error) {
	s := scan.New(text)
	p := &parser{ctx: ctx, text: s, g: &Grammar{}, nonterminals: map[string]*Symbol{}, terminals: map[string]*Symbol{}, items: limit.NewMeter(ctx, limit.Items)}
	if err := p.cut(s); err != nil {
		return nil, err
	}
	if len(p.g.declarations) == 0 && o.Like != nil {
		p.g.declarations, p.borrowed = o.Like.declarations, true
	}
	if len(p.blocks) == 0 && len(p.mistakes) == 0 {
		return nil, s.Errorf(s.Pos, "the attribute grammar has no rule").Mend("write declarations such as left v: S, then each rule with its equations under it")
	}
	// A later stage would only repeat the mistakes of an earlier one.
	for _, stage := range []func(Options) error{p.symbols, p.rules, p.equations} {
		if len(p.mistakes) > 0 {
			break
		}
		if err := stage(o); err != nil {
			return nil, err
		}
	}
	if len(p.mistakes) > 0 {
		slices.SortStableFunc(p.mistakes, func(a, b *scan.Error) int { return a.Offset - b.Offset })
		return nil, p.mistakes
	}
	p.finish(o)
	return p.g, nil
}

type parser struct {
	ctx      context.Context
	text     scan.Scanner
	g        *Grammar
	blocks   []*block
	borrowed bool // the declarations are another text's
	mistakes scan.Errors
	items    *limit.Meter

	nonterminals map[string]*Symbol // by notation.Key
	terminals    map[string]*Symbol
	lexicon      *notation.Lexicon
}

// block is the line of a rule and the equations under it. They hold for each alternative on the line.
type block struct {
	pos         int
	left        string
	right, body scan.Scanner
	indexed     bool
	rules       []*Rule
}

// cut sorts the lines into declarations, rules and equations.
func (p *parser) cut(s scan.Scanner) error {
	var open *block
	for !s.Done() {
		start := s.Pos
		s.While(func(r rune) bool { return r != '\n' })
		line := s.Slice(start, s.Pos).Trim()
		s.Accept("\n")
		var err error
		switch b := p.ruleLine(line); {
		case line.Done() || line.HasPrefix("//"):
		case b != nil:
			open, p.blocks = b, append(p.blocks, b)
		case isDeclaration(line):
			open, err = nil, p.declare(line)
		case open != nil:
			open.body.End = line.End
		default:
			err = line.Errorf(line.Pos, "this line is no declaration, and no rule stands above it").
				Mend("declare attributes as left v: S or right d: A, B; write a rule as S -> a B, with its equations under it")
		}
		if err = p.mistakes.Collect(err); err != nil {
			return err
		}
	}
	return nil
}

// ruleLine reads "S -> right", "2: S_0 -> right" or "| right", and gives nil for any other line.
func (p *parser) ruleLine(line scan.Scanner) *block {
	b := &block{pos: line.Pos, body: line.Slice(line.End, line.End)}
	line, _, _ = line.Cut("//")
	if ahead := line; ahead.While(scan.IsDigit) != "" && ahead.Accept(":", ".", ")") {
		line = ahead.Trim()
	}
	if len(p.blocks) > 0 && !line.HasPrefix("||") && line.Accept("|") {
		b.left, b.right = p.blocks[len(p.blocks)-1].left, line
		return b
	}
	left, right, found := line.Cut(scan.Arrows...)
	left, index := left.Trim(), ""
	for _, suffix := range []string{"_0", "0"} {
		if text := left.String(); strings.HasSuffix(text, ">"+suffix) || strings.HasSuffix(text, "'"+suffix) {
			left.End, index = left.End-len(suffix), "_0"
		}
	}
	name, err := notation.Name(left)
	if !found || err != nil {
		return nil
	}
	b.left, b.right = name+index, right
	return b
}

// symbols finds the nonterminals, and gives every symbol its attributes.
func (p *parser) symbols(o Options) error {
	declared := map[string]bool{}
	for _, d := range p.g.declarations {
		for _, s := range d.symbols {
			declared[notation.Key(s.text)] = true
		}
	}
	stem := func(b *block) (string, bool) {
		stem, found := strings.CutSuffix(b.left, "0")
		return strings.TrimSuffix(stem, "_"), found && !declared[notation.Key(b.left)]
	}
	// A symbol with no attributes is never declared: it follows the style of the others.
	style := slices.ContainsFunc(p.blocks, func(b *block) bool {
		name, ok := stem(b)
		return ok && declared[notation.Key(name)]
	})
	var names []string
	for _, b := range p.blocks {
		if name, ok := stem(b); ok && style {
			b.left, b.indexed = name, true
		}
		if key := notation.Key(b.left); p.nonterminals[key] == nil {
			p.nonterminals[key] = &Symbol{Name: b.left}
			p.g.Symbols, names = append(p.g.Symbols, p.nonterminals[key]), append(names, b.left)
		}
		if slices.Contains(o.Alphabet, b.left) {
			return p.text.Errorf(b.pos, "%s has a rule, but is a terminal of the alphabet", b.left).Mend("give the nonterminal another name")
		}
	}
	alphabet := o.Alphabet
	for _, d := range p.g.declarations {
		for _, name := range d.symbols {
			s, err := p.declared(name, o.Alphabet)
			if s != nil {
				if err := p.items.Add((len(alphabet) + len(s.Attributes)*len(d.attributes)) / 20); err != nil {
					return err
				}
				if err = p.give(s, d, name); s.Terminal && !slices.Contains(alphabet, s.Name) {
					alphabet = append(slices.Clip(alphabet), s.Name)
				}
			}
			if err = p.mistakes.Collect(err); err != nil {
				return err
			}
		}
	}
	p.lexicon = notation.NewLexicon(p.ctx, alphabet, names)
	return nil
}

func (p *parser) terminal(name string) *Symbol {
	if p.terminals[name] == nil {
		p.terminals[name] = &Symbol{Name: name, Terminal: true}
	}
	return p.terminals[name]
}

func (p *parser) finish(o Options) {
	g, used := p.g, make([]string, 0, len(p.terminals))
	for name := range p.terminals {
		used = append(used, name)
	}
	g.syntax = &grammar.Grammar{Terminals: notation.Alphabet(o.Alphabet, used)}
	for _, name := range g.syntax.Terminals {
		g.Symbols = append(g.Symbols, p.terminal(name))
	}
	for _, r := range g.Rules {
		g.syntax.Rules = append(g.syntax.Rules, r.bare())
	}
}
