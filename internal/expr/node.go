package expr

import (
	"strings"
)

// Expr is a parsed expression. It never changes.
type Expr struct {
	root      *node
	variables []Variable
	constants []Value
}

// Variable is a name that an expression reads.
type Variable struct {
	Name string
	Pos  int // of its first use, for scan.Scanner.Errorf
}

// Variables lists the variables once each, in order of first use. Eval takes their values in this order.
func (e *Expr) Variables() []Variable { return e.variables }

// Constants lists the numbers and strings that are written in e.
func (e *Expr) Constants() []Value { return e.constants }

type form uint8

const (
	constant form = iota
	variable
	negation
	not
	infix // a chain of comparisons has several operators
	choice
	call
	subscript
	list
	set
	mapping // keys and images alternate
)

type node struct {
	form     form
	value    Value
	slot     int
	ops      []*operator
	name     string
	function Function
	subs     []*node
	height   int
}

func (n *node) level() int {
	switch n.form {
	case choice:
		return levelIf
	case not:
		return levelNot
	case negation:
		return levelNegate
	case infix:
		return n.ops[0].level
	default:
		return levelAtom
	}
}

// String returns e in the notation that reads it.
func (e *Expr) String() string { return e.Format(func(i int) string { return e.variables[i].Name }) }

// Format is String with other names for the variables.
func (e *Expr) Format(name func(variable int) string) string {
	p := printer{name: name}
	p.print(e.root, levelIf)
	return p.String()
}

type printer struct {
	strings.Builder
	name func(int) string
}

func (p *printer) after(text string, n *node, level int) {
	p.WriteString(text)
	p.print(n, level)
}

func (p *printer) print(n *node, level int) {
	if n.level() < level {
		p.after("(", n, levelIf)
		p.WriteString(")")
		return
	}
	switch n.form {
	case constant:
		p.WriteString(n.value.String())
	case variable:
		p.WriteString(p.name(n.slot))
	case negation:
		p.after("-", n.subs[0], levelPower)
	case not:
		p.after("not ", n.subs[0], levelAdd)
	case infix:
		p.infix(n)
	case choice:
		p.after("if ", n.subs[0], levelImplies)
		p.after(" then ", n.subs[1], levelImplies)
		p.after(" else ", n.subs[2], levelIf)
	case subscript:
		p.print(n.subs[0], levelAtom)
		p.after("[", n.subs[1], levelIf)
		p.WriteString("]")
	case call:
		if n.name == "|" {
			p.after("|", n.subs[0], levelAdd)
			p.WriteString("|")
			return
		}
		p.items(n, n.name+"(", ")")
	case list:
		p.items(n, "[", "]")
	case set, mapping:
		p.items(n, "{", "}")
	}
}

func (p *printer) infix(n *node) {
	left, right := n.level(), n.level()+1
	switch n.level() {
	case levelPower, levelImplies:
		left, right = right, left
	case levelCompare:
		left = right
	}
	p.print(n.subs[0], left)
	for i, op := range n.ops {
		if op == opPower {
			p.after("^", n.subs[i+1], right)
		} else {
			p.after(" "+op.spellings[0]+" ", n.subs[i+1], right)
		}
	}
}

func (p *printer) items(n *node, open, end string) {
	p.WriteString(open)
	for i, sub := range n.subs {
		switch {
		case i == 0:
			p.print(sub, levelIf)
		case n.form == mapping && i%2 == 1:
			p.after(": ", sub, levelIf)
		default:
			p.after(", ", sub, levelIf)
		}
	}
	p.WriteString(end)
}
