package notation

import (
	"cmp"
	"context"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// Op is the operator of a node.
type Op uint8

// The operators.
const (
	Empty Op = iota
	Epsilon
	Atom
	Any
	Concat
	Union
	Intersect
	Complement
	Star
	Plus
	Optional
	Repeat
)

// Node is an expression as it was written.
type Node struct {
	Op       Op
	Symbol   string
	Subs     []*Node
	Min, Max int
	Pos      int
}

// Fold builds a value from the leaves of n up.
func Fold[T any](n *Node, build func(n *Node, subs []T) T) T {
	var subs []T
	for _, sub := range n.Subs {
		subs = append(subs, Fold(sub, build))
	}
	return build(n, subs)
}

// Dialect says how an expression is read.
type Dialect struct {
	Lexicon *Lexicon
	Syntax  string
	// Rule marks the right side of a rule, where a terminal such as ( or * is
	// likely enough that what reads both ways is refused.
	Rule bool
	// Operand, if set, is tried first wherever an operand may start. It returns
	// nil to pass. Translations read their source/target pairs with it.
	Operand func(s *scan.Scanner) (*Node, error)
}

type parser struct {
	Dialect
	scan.Scanner
	ctx   context.Context
	depth int
}

// ParseExpr reads all of s as one expression.
func ParseExpr(ctx context.Context, s scan.Scanner, d Dialect) (*Node, error) {
	p := parser{Dialect: d, Scanner: s, ctx: ctx}
	n, err := p.union()
	if err != nil {
		return nil, err
	}
	if !p.Done() {
		return nil, p.Errorf(p.Pos, "this %c closes nothing", p.Peek()).Mend("remove it, or write '%c' if it is a terminal", p.Peek())
	}
	size := written(n)
	return n, cmp.Or(limit.Check(ctx, limit.Power, size), limit.Check(ctx, limit.Items, itemsPerLeaf*size))
}

// itemsPerLeaf is about what each symbol of an expression comes to in nodes, states and arcs.
const itemsPerLeaf = 32

// written counts the leaves of n once its powers are written out. It saturates.
func written(n *Node) int {
	const most = 1 << 30
	return Fold(n, func(n *Node, subs []int) int {
		size := 0
		for _, s := range subs {
			size = min(size+s, most)
		}
		return int(min(int64(max(size, 1))*int64(max(n.Max, 1)), most))
	})
}

// operator reports whether one of the operator characters comes next.
func (p *parser) operator(chars string) bool {
	r := p.Peek()
	if r == scan.EOF || !strings.ContainsRune(chars, r) || p.Lexicon.Long(p.Scanner) {
		return false
	}
	switch p.Syntax {
	case BNF:
		return r == '|' || r == '∅' || r == '^' && scan.IsDigit(p.At(p.Pos+1))
	case JFLAP:
		return !strings.ContainsRune("[]?&~", r)
	case POSIX:
		return !strings.ContainsRune("&~", r) || !p.Lexicon.Has(string(r))
	}
	return true
}

func (p *parser) unionSigns() string {
	if p.Syntax == JFLAP {
		return "|∪+"
	}
	return "|∪"
}

// union = intersection { "|" intersection }
func (p *parser) union() (*Node, error) { return p.chain(Union, p.unionSigns(), p.intersection) }

// intersection = concatenation { "&" concatenation }
func (p *parser) intersection() (*Node, error) { return p.chain(Intersect, "&∩", p.concatenation) }

func (p *parser) chain(op Op, signs string, operand func() (*Node, error)) (*Node, error) {
	n := &Node{Op: op, Pos: p.Pos}
	for {
		sub, err := operand()
		if err != nil {
			return nil, err
		}
		n.Subs = append(n.Subs, sub)
		if !p.operator(signs) {
			return collapse(n), nil
		}
		p.Pos++
	}
}

func collapse(n *Node) *Node {
	if len(n.Subs) == 1 {
		return n.Subs[0]
	}
	return n
}

// concatenation = factor { ["·"] factor }
func (p *parser) concatenation() (*Node, error) {
	p.SkipSpace()
	n := &Node{Op: Concat, Pos: p.Pos}
	for ; !p.Done() && !p.operator(p.unionSigns()+"&∩)]"); p.SkipSpace() {
		if len(n.Subs) > 0 && p.Peek() == '·' && !p.Lexicon.Has("·") {
			p.Pos++
			p.SkipSpace()
		}
		sub, err := p.factor()
		if err != nil {
			return nil, err
		}
		n.Subs = append(n.Subs, sub)
	}
	if len(n.Subs) == 0 {
		return nil, p.Errorf(p.Pos, "an expression is missing here").Mend("write ε for the empty string, and quote an operator that is a terminal: '|'")
	}
	return collapse(n), nil
}

// factor = "~" factor | operand { postfix }
func (p *parser) factor() (*Node, error) {
	defer func(depth int) { p.depth = depth }(p.depth)
	if err := p.deeper(); err != nil {
		return nil, err
	}
	start := p.Pos
	if p.operator("~¬") {
		p.Pos++
		p.SkipSpace()
		sub, err := p.factor()
		return &Node{Op: Complement, Subs: []*Node{sub}, Pos: start}, err
	}
	n, err := p.operand()
	for err == nil {
		var wrapped *Node
		if wrapped, err = p.postfix(n); wrapped == nil || err != nil {
			break
		}
		n, err = wrapped, p.deeper()
	}
	return n, err
}

func (p *parser) deeper() error {
	p.depth++
	if p.depth < 16 {
		return nil
	}
	return limit.Check(p.ctx, limit.Nesting, p.depth)
}

// operand = symbol | "ε" | "∅" | "Σ" | "(" union ")" | "[" union "]"
func (p *parser) operand() (*Node, error) {
	start := p.Pos
	if p.Operand != nil {
		if n, err := p.Operand(&p.Scanner); n != nil || err != nil {
			return n, err
		}
	}
	if n, err := p.foreignOperand(); n != nil || err != nil {
		return n, err
	}
	switch {
	case p.operator("(["):
		return p.group()
	case p.operator("∅"):
		p.Pos++
		return &Node{Op: Empty, Pos: start}, nil
	case p.operator("Σ"):
		p.Pos++
		return &Node{Op: Any, Pos: start}, nil
	case p.operator("*+?^|&∩∪)]"):
		return nil, p.Errorf(start, "%c has nothing to apply to", p.Peek()).Mend("%s", p.asTerminal(string(p.Peek())))
	case p.Peek() == '{' && !p.Lexicon.Has("{") && !p.Rule && scan.IsDigit(p.At(start+1)):
		return nil, p.Errorf(start, "{ is a count only with syntax: posix").Mend("write a power such as a^2..4, or '{' if it is a terminal")
	}
	sym, err := p.Lexicon.Next(&p.Scanner)
	if sym.Name == "" {
		return &Node{Op: Epsilon, Pos: start}, err
	}
	return &Node{Op: Atom, Symbol: sym.Name, Pos: start}, err
}

func (p *parser) asTerminal(sign string) string {
	if p.Rule {
		return "write '" + sign + "', or add syntax: bnf, if it is a terminal"
	}
	return "write '" + sign + "' if it is a terminal"
}

func (p *parser) group() (*Node, error) {
	start, open, closing := p.Pos, p.Peek(), ')'
	if open == '[' {
		closing = ']'
		if p.looksLikeClass() {
			return nil, p.Errorf(start, "square brackets make their content optional, but this looks like a range of characters").
				Mend("list the range as (a | b | c), add syntax: posix to a regex, or write '-' if the dash is a terminal")
		}
	}
	p.Pos++
	n, err := p.union()
	if err != nil {
		return nil, err
	}
	if p.Peek() != closing {
		return nil, p.Errorf(start, "this %c is never closed", open).Mend("add %c, or %s", closing, p.asTerminal(string(open)))
	}
	p.Pos++
	if open == '[' {
		return &Node{Op: Optional, Subs: []*Node{n}, Pos: start}, nil
	}
	ahead := *p // a sign after a space gets its own message
	ahead.SkipSpace()
	if p.Rule && p.Syntax == "" && n.Op != Union && n.Op != Intersect && !ahead.operator("*+?^") && p.At(start-1) != '~' && p.At(start-1) != '¬' {
		if _, _, alternatives := p.Slice(start, p.Pos).Cut("|", "∪"); !alternatives {
			return nil, p.Errorf(start, "these brackets could be terminals, or could only group").
				Mend("write '(' and ')' or add syntax: bnf for terminals; remove them or add syntax: ebnf to group")
		}
	}
	return n, nil
}

// postfix = "*" | "+" | "?" | "^" exponent. It returns nil if none comes next.
func (p *parser) postfix(operand *Node) (*Node, error) {
	before := p.Pos
	spaced := p.SkipSpace()
	at, sign := p.Pos, p.Peek()
	n := &Node{Subs: []*Node{operand}, Pos: operand.Pos}
	if p.Syntax == POSIX && sign == '{' {
		return p.count(n)
	}
	if !p.operator("*+?^") || sign == '+' && p.Syntax == JFLAP {
		p.Pos = before
		return nil, nil
	}
	// A PDF puts a space before its raised signs, which have no second reading in a regex.
	if spaced && p.Syntax != JFLAP && (p.Rule || !p.Pasted(at)) {
		return nil, p.spacedPostfix(at)
	}
	p.Pos++
	switch {
	case sign == '?':
		n.Op = Optional
	case sign == '*', sign == '^' && p.Accept("*", "{*}"):
		n.Op = Star
	case sign == '+', p.Accept("+", "{+}"):
		n.Op = Plus
	default:
		return p.exponent(n)
	}
	if sign == '+' && !p.Rule && p.Syntax == "" && p.depth > 1 && operand.Op == Atom && p.At(operand.Pos-1) == '(' && scan.IsWord(p.Peek()) && p.At(p.Pos+1) == ')' && !p.Pasted(at) {
		p.Lexicon.warn("+", func() *scan.Error {
			return p.Errorf(at, "this + means one or more, and is no union").Mend("write | or add syntax: jflap for a union; put a space after the + if it is as meant")
		})
	}
	if infix := scan.IsWord(p.Peek()) || p.Peek() == '(' || p.Peek() == '<'; infix && p.Rule && p.Syntax == "" && operand.Op == Atom && (sign == '*' || sign == '+') {
		return nil, p.Errorf(at, "this %c could be a terminal, or could repeat what is before it", sign).
			Mend("write '%c' or add syntax: bnf for a terminal; put a space after it or add syntax: ebnf to repeat", sign)
	}
	return n, nil
}

func (p *parser) spacedPostfix(at int) error {
	sign := p.At(at)
	err := p.Errorf(at, "a space before %c gives it two readings", sign)
	if sign == '+' {
		return err.Mend("write | for a union, remove the space for \"one or more\", or %s", p.asTerminal("+"))
	}
	return err.Mend("remove the space to apply it to what is before, or %s", p.asTerminal(string(sign)))
}

// exponent = range | "(" range ")" | "{" range "}", where range = number [".." number]
func (p *parser) exponent(n *Node) (*Node, error) {
	start := p.Pos
	bracketed := p.Accept("(", "{")
	var ok bool
	n.Op = Repeat
	n.Min, ok = Number(&p.Scanner)
	n.Max = n.Min
	if ok && p.Accept("..") {
		n.Max, ok = Number(&p.Scanner)
	}
	if !ok || bracketed && !p.Accept(")", "}") {
		return nil, p.Errorf(start, "the exponent must be a number or a range").Mend("write a^3 or a^2..4; an exponent such as n needs the kind language")
	}
	return n, p.checkRange(n, start)
}

func (p *parser) checkRange(n *Node, pos int) error {
	if n.Max < n.Min {
		return p.Errorf(pos, "the range from %d to %d is empty", n.Min, n.Max).Mend("put the smaller number first")
	}
	return nil
}

// Number reads a natural number. One too large for any limit saturates.
func Number(s *scan.Scanner) (int, bool) {
	digits := s.While(scan.IsDigit)
	n, err := strconv.Atoi(digits)
	if err != nil || n > 1<<30 {
		n = 1 << 30
	}
	return n, digits != ""
}
