package expr

import (
	"context"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// Dialect adapts the language to one notation. The zero value is the plain language.
type Dialect struct {
	// Functions adds to the built-in ones, or replaces them.
	Functions map[string]Function
	// AnyFunction lets an unknown function be called, for programs that are analysed but never run.
	AnyFunction bool
	// Coefficients reads 2n and 2(n+1) as products.
	Coefficients bool
	// Assigned says that the expression follows an =, so that x = y = 0 is refused: it has two readings.
	Assigned bool
	// InBlock says that an endif after the expression closes the caller's own if.
	InBlock bool
}

// Parse reads all of s as an expression.
func Parse(ctx context.Context, s scan.Scanner, d Dialect) (*Expr, error) {
	e, err := ParsePrefix(ctx, &s, d)
	if Skip(&s); err == nil && !s.Done() {
		return nil, s.Errorf(s.Pos, "an operator is missing before %q", s.Excerpt()).Mend("write one, such as *, + or and")
	}
	return e, err
}

// ParsePrefix reads the longest expression at the start of s, and leaves s just after it.
func ParsePrefix(ctx context.Context, s *scan.Scanner, d Dialect) (*Expr, error) {
	p := &parser{ctx: ctx, s: s, Dialect: d, slots: map[string]int{}, deepest: limit.Of(ctx, limit.Nesting)}
	root, err := p.expression()
	if err != nil {
		return nil, err
	}
	return &Expr{root, p.variables, p.constants}, nil
}

// ParseValue reads a value as a person writes it: an expression in which a bare name is a string.
func ParseValue(ctx context.Context, s scan.Scanner) (Value, error) {
	e, err := Parse(ctx, s, Dialect{})
	if err != nil {
		return Value{}, err
	}
	names := make([]Value, len(e.variables))
	for i, v := range e.variables {
		names[i] = String(v.Name)
	}
	v, err := NewMachine(ctx).Eval(e, names)
	if err != nil && !limit.Reached(err) && ctx.Err() == nil {
		err = s.Errorf(s.Pos, "%v", err).Mend("write a value such as 3, 0.5, true, \"text\", [1, 2] or {1, 2}")
	}
	return v, err
}

type parser struct {
	Dialect
	ctx            context.Context
	s              *scan.Scanner
	slots          map[string]int
	variables      []Variable
	constants      []Value
	depth, deepest int
	enclosed       int // brackets and conditions that are open
}

// make bounds the height of the tree, which evaluation and printing recurse on.
func (p *parser) make(n node) (*node, error) {
	for _, sub := range n.subs {
		n.height = max(n.height, sub.height+1)
	}
	return &n, p.check(n.height)
}

func (p *parser) check(depth int) error {
	if depth > p.deepest {
		return &limit.Error{Kind: limit.Nesting, Max: p.deepest}
	}
	return nil
}

// expression = binary [ "?" expression ":" expression ]
func (p *parser) expression() (*node, error) {
	condition, err := p.binary(levelImplies)
	if err != nil || !sign(p.s, "?") {
		return condition, err
	}
	yes, err := p.inner()
	if err != nil {
		return nil, err
	}
	if !sign(p.s, ":") {
		return nil, p.missing(":", "write c ? x : y")
	}
	no, err := p.deeper(p.expression)
	if err != nil {
		return nil, err
	}
	return p.make(node{form: choice, subs: []*node{condition, yes, no}})
}

func (p *parser) deeper(parse func() (*node, error)) (*node, error) {
	p.depth++
	defer func() { p.depth-- }()
	if err := p.check(p.depth); err != nil {
		return nil, err
	}
	return parse()
}

// inner reads an expression that something will close.
func (p *parser) inner() (*node, error) {
	p.enclosed++
	defer func() { p.enclosed-- }()
	return p.deeper(p.expression)
}

func (p *parser) operand(level int) (*node, error) {
	return p.deeper(func() (*node, error) { return p.binary(level) })
}

func (p *parser) missing(what, hint string) error {
	at := *p.s
	if Skip(&at); at.Done() {
		return at.Errorf(p.s.Pos, "%s is missing at the end", what).Mend("%s", hint)
	}
	line, _, _ := at.Cut("\n")
	return at.Errorf(at.Pos, "%s is missing before %q", what, line.Excerpt()).Mend("%s", hint)
}

// binary = prefixed { operator binary }, with the operators of a level or a tighter one
func (p *parser) binary(level int) (*node, error) {
	left, err := p.prefixed()
	for chained := false; err == nil; {
		op, after := nextOperator(*p.s)
		if op == nil || op.level < level {
			return left, nil
		}
		if at := *p.s; p.Assigned && p.enclosed == 0 && sign(&at, "=") && at.Pos == after.Pos {
			return nil, at.Errorf(at.Pos-1, "this second = could compare or assign").Mend("write == to compare, x, y = e to set both, or ; between two equations")
		}
		*p.s = after
		next := op.level + 1
		if op == opPower || op == opImplies {
			next = op.level
		}
		var right *node
		if right, err = p.operand(next); err != nil {
			break
		}
		if chained && op.level == levelCompare {
			left.ops, left.subs, left.height = append(left.ops, op), append(left.subs, right), max(left.height, right.height+1)
			continue
		}
		left, err = p.make(node{form: infix, ops: []*operator{op}, subs: []*node{left, right}})
		chained = op.level == levelCompare
	}
	return nil, err
}

// prefixed = ( "not" | "-" | "+" ) binary | atom { "[" expression "]" }
func (p *parser) prefixed() (*node, error) {
	switch {
	case Keyword(p.s, "not") || sign(p.s, "¬", "!"):
		return p.prefix(not, levelNot)
	case sign(p.s, "-"):
		return p.prefix(negation, levelNegate)
	}
	sign(p.s, "+")
	n, err := p.atom()
	for err == nil && p.s.Accept("[") {
		var key *node
		if key, err = p.closed("]"); err == nil {
			n, err = p.make(node{form: subscript, subs: []*node{n, key}})
		}
	}
	return n, err
}

func (p *parser) prefix(f form, level int) (*node, error) {
	sub, err := p.operand(level)
	if err != nil {
		return nil, err
	}
	return p.make(node{form: f, subs: []*node{sub}})
}

// closed = expression end
func (p *parser) closed(end string) (*node, error) {
	n, err := p.inner()
	if err == nil && !sign(p.s, end) {
		err = p.missing(end, "close the bracket, or add the operator that is missing")
	}
	return n, err
}

// conditional = expression "then" expression ( "elsif" conditional | "else" expression [ "endif" ] )
func (p *parser) conditional() (*node, error) {
	const hint = "write if c then x else y"
	condition, err := p.inner()
	if err != nil {
		return nil, err
	}
	if !Keyword(p.s, "then") {
		return nil, p.missing("then", hint)
	}
	yes, err := p.inner()
	if err != nil {
		return nil, err
	}
	var no *node
	switch {
	case Keyword(p.s, "elsif", "elif"):
		no, err = p.deeper(p.conditional)
	case Keyword(p.s, "else"):
		no, err = p.deeper(p.expression)
		if p.enclosed > 0 || !p.InBlock {
			Keyword(p.s, "endif")
		}
	default:
		err = p.missing("else", hint)
	}
	if err != nil {
		return nil, err
	}
	return p.make(node{form: choice, subs: []*node{condition, yes, no}})
}
