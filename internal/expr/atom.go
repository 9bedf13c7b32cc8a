package expr

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// atom = number | string | name | call | "if" conditional | "(" expression ")" | list | set | map | bars
func (p *parser) atom() (*node, error) {
	before := *p.s
	Skip(p.s)
	start := p.s.Pos
	switch r := p.s.Peek(); {
	case scan.IsDigit(r) || r == '.' && scan.IsDigit(p.s.At(start+1)):
		return p.number()
	case r == '"' || r == '\'':
		v, err := quoted(p.s)
		p.constants = append(p.constants, v)
		return &node{value: v}, err
	case p.s.Accept("∞"):
		return &node{value: infinity(1)}, nil
	case p.s.Accept("∅"):
		return &node{value: SetOf()}, nil
	case p.s.Accept("("):
		return p.closed(")")
	case p.s.Accept("["):
		return p.items(node{form: list}, "]")
	case p.s.Accept("{"):
		return p.items(node{form: set}, "}")
	case p.s.Accept("|"):
		return p.bars()
	case Keyword(p.s, "if"):
		return p.conditional()
	}
	name := Name(p.s)
	if v, ok := named[strings.ToLower(name)]; ok {
		return &node{value: v}, nil
	}
	switch {
	case name == "" || slices.Contains(reserved, strings.ToLower(name)):
		*p.s = before
		return nil, p.missing("a value", "write a number, a name or a bracket here")
	case sign(p.s, "("):
		return p.call(name, start)
	}
	return p.variable(name, start), nil
}

func (p *parser) variable(name string, pos int) *node {
	slot, known := p.slots[name]
	if !known {
		slot = len(p.variables)
		p.slots[name], p.variables = slot, append(p.variables, Variable{name, pos})
	}
	return &node{form: variable, slot: slot}
}

func (p *parser) number() (*node, error) {
	text := numeral(p.s)
	if err := limit.Check(p.ctx, limit.ValueSize, len(text)); err != nil {
		return nil, err
	}
	v, _ := decimal(text)
	p.constants = append(p.constants, v)
	n := &node{value: v}
	if op, _ := nextOperator(*p.s); op != nil || !unicode.IsLetter(p.s.Peek()) && p.s.Peek() != '(' {
		return n, nil
	}
	if !p.Coefficients {
		return nil, p.missing("an operator", "write a product with *")
	}
	factor, err := p.operand(levelPower)
	if err != nil {
		return nil, err
	}
	return p.make(node{form: infix, ops: []*operator{opTimes}, subs: []*node{n, factor}})
}

// bars = binary "|" [ "_" symbol ], where |x|_a is count(x, a)
func (p *parser) bars() (*node, error) {
	inside, err := p.operand(levelAdd)
	if err != nil {
		return nil, err
	}
	if !sign(p.s, "|") {
		return nil, p.missing("|", "write a length as |x| or len(x)")
	}
	if !p.s.Accept("_") {
		return p.make(node{form: call, name: "|", function: bars, subs: []*node{inside}})
	}
	symbol, err := p.deeper(p.atom)
	if err != nil {
		return nil, err
	}
	f, _ := p.function("count")
	return p.make(node{form: call, name: "count", function: f, subs: []*node{inside, symbol}})
}

func (p *parser) function(name string) (Function, bool) {
	f, ok := p.Functions[name]
	if !ok {
		f, ok = builtins[strings.ToLower(name)]
	}
	return f, ok
}

// call = name "(" [ expression { "," expression } ] ")"
func (p *parser) call(name string, pos int) (*node, error) {
	f, known := p.function(name)
	if !known && !p.AnyFunction {
		names := append(slices.Sorted(maps.Keys(p.Functions)), slices.Sorted(maps.Keys(builtins))...)
		return nil, p.s.Errorf(pos, "there is no function %s", name).Mend("%s", scan.Suggest(name, names))
	}
	n, err := p.items(node{form: call, name: name, function: f}, ")")
	if err != nil || p.AnyFunction || len(n.subs) >= f.Least && (f.Most < 0 || len(n.subs) <= f.Most) {
		return n, err
	}
	wanted := strconv.Itoa(f.Least)
	if f.Most != f.Least {
		wanted = "at least " + wanted
	}
	return nil, p.s.Errorf(pos, "%s is given %d arguments", name, len(n.subs)).Mend("give it %s", wanted)
}

// items = [ item { "," item } ] end, where an item of a map is expression ":" expression
func (p *parser) items(n node, end string) (*node, error) {
	for !sign(p.s, end) {
		if len(n.subs) > 0 && !sign(p.s, ",") {
			return nil, p.missing(end, "close the bracket, or put a comma between two items")
		}
		item, err := p.inner()
		if err != nil {
			return nil, err
		}
		n.subs = append(n.subs, item)
		pair := (n.form == mapping || n.form == set && len(n.subs) == 1) && sign(p.s, ":", "↦", "->", "→")
		if !pair && n.form == mapping {
			return nil, p.missing(":", "write a map as {key: value, key: value}")
		}
		if pair {
			if item, err = p.inner(); err != nil {
				return nil, err
			}
			n.form, n.subs = mapping, append(n.subs, item)
		}
	}
	return p.make(n)
}
