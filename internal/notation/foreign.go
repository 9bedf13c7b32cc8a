package notation

import (
	"slices"
	"unicode"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// foreignOperand reads the operands that only POSIX or JFLAP has. It returns nil to pass.
func (p *parser) foreignOperand() (*Node, error) {
	start := p.Pos
	switch {
	case p.Syntax == JFLAP && p.Accept("!"):
		return &Node{Op: Epsilon, Pos: start}, nil
	case p.Syntax == JFLAP && p.Accept("ø"):
		return &Node{Op: Empty, Pos: start}, nil
	case p.Syntax != POSIX:
		return nil, nil
	case p.Accept("."):
		return &Node{Op: Any, Pos: start}, nil
	case p.Accept("["):
		return p.class(start)
	case p.Accept(`\d`):
		return p.members([]rune("0123456789"), start), nil
	case p.Accept(`\`):
		if p.Peek() <= ' ' || scan.IsWord(p.Peek()) {
			return nil, p.Errorf(start, "this escape is not supported").Mend(`\ takes an operator such as \* or \(; list other characters in a class`)
		}
		p.Pos++
		return p.members([]rune{p.At(start + 1)}, start), nil
	case p.Peek() == '^' || p.Peek() == '$':
		return nil, p.Errorf(start, "an expression always matches a whole string, so it needs no anchor").Mend(`remove %c, or write \%[1]c if it is a terminal`, p.Peek())
	}
	return nil, nil
}

// class = "[" ["^"] { char | char "-" char } "]"
func (p *parser) class(start int) (*Node, error) {
	negated := p.Accept("^")
	var chars []rune
	for first := true; first || !p.Accept("]"); first = false {
		if p.HasPrefix("[:") {
			return nil, p.Errorf(p.Pos, "named classes are not supported").Mend("write a range such as [0-9]")
		}
		p.Accept(`\`)
		low, high := p.Peek(), p.Peek()
		if p.Done() {
			return nil, p.Errorf(start, "this [ is never closed").Mend(`add ], or write \[ if it is a terminal`)
		}
		if p.At(p.Pos+1) == '-' && p.At(p.Pos+2) != ']' && p.At(p.Pos+2) != scan.EOF {
			p.Pos += 2
			if high = p.Peek(); high < low {
				return nil, p.Errorf(p.Pos-2, "the range %c-%c is empty", low, high).Mend("put the smaller character first")
			}
		}
		p.Pos++
		if err := limit.Check(p.ctx, limit.ValueSize, len(chars)+int(high-low)); err != nil {
			return nil, err
		}
		for r := low; r <= high; r++ {
			if r > ' ' && unicode.IsPrint(r) {
				chars = append(chars, r)
			}
		}
	}
	slices.Sort(chars)
	n := p.members(slices.Compact(chars), start)
	if negated {
		return &Node{Op: Intersect, Pos: start, Subs: []*Node{{Op: Any}, {Op: Complement, Subs: []*Node{n}}}}, nil
	}
	return n, nil
}

func (p *parser) members(chars []rune, pos int) *Node {
	n := &Node{Op: Union, Pos: pos}
	for _, r := range chars {
		p.Lexicon.observer.Terminal(string(r), p.Offset(pos))
		n.Subs = append(n.Subs, &Node{Op: Atom, Symbol: string(r), Pos: pos})
	}
	if len(chars) == 0 {
		n.Op = Empty
	}
	return collapse(n)
}

// count = "{" [number] ["," [number]] "}"
func (p *parser) count(n *Node) (*Node, error) {
	start := p.Pos
	p.Pos++
	low, hasLow := Number(&p.Scanner)
	high, hasHigh := low, hasLow
	if p.Accept(",") {
		high, hasHigh = Number(&p.Scanner)
	}
	if !hasLow && !hasHigh || !p.Accept("}") {
		return nil, p.Errorf(start, "this count cannot be read").Mend(`write {3}, {2,4} or {2,}, or \{ if it is a terminal`)
	}
	n.Op, n.Min, n.Max = Repeat, low, high
	if hasHigh {
		return n, p.checkRange(n, start)
	}
	// The operand appears twice below, so a chain of counts must not double it unchecked.
	n.Max = low
	return &Node{Op: Concat, Pos: n.Pos, Subs: []*Node{n, {Op: Star, Subs: n.Subs}}}, limit.Check(p.ctx, limit.Power, 2*written(n))
}

// looksLikeClass reports whether [a-z] or [a-z0-9_] comes next.
func (p *parser) looksLikeClass() bool {
	s := p.Scanner
	s.Pos++
	s.Accept("^")
	inside := []rune(s.While(func(r rune) bool { return scan.IsWord(r) || r == '-' }))
	for i := 1; i+1 < len(inside) && s.Peek() == ']'; i++ {
		if inside[i] == '-' && inside[i-1] < inside[i+1] {
			return true
		}
	}
	return false
}
