package flow

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/scan"
)

// Parse reads a program with one node a line: "4: if b == c -> 5 6". Without an
// arrow control falls to the next line; "-> end" or the last line exits. An
// error gives the line and column of each mistake.
func Parse(ctx context.Context, text string) (*Program, error) {
	s := scan.New(text)
	lines := s.Lines()
	if len(lines) == 0 {
		return nil, s.Errorf(s.Pos, "the program has no statement").Mend("write one a line: 1: read(a)")
	}
	p, index := &Program{Nodes: make([]Node, len(lines))}, map[string]int{}
	labelErrs := make([]error, len(lines))
	for i := range lines {
		if p.Nodes[i].Label, labelErrs[i] = label(&lines[i], index); labelErrs[i] == nil {
			index[p.Nodes[i].Label] = i
		}
	}
	var mistakes scan.Errors
	for i, line := range lines {
		statement, targets, hasArrow := line.Cut("->", "→", " goto ")
		jumps := line.Slice(statement.End, line.End).HasPrefix(" goto ")
		n, err := &p.Nodes[i], labelErrs[i]
		if err == nil {
			err = n.read(ctx, statement.Trim())
		}
		if n.Next, n.Exit = n.fallThrough(i, len(lines)); err == nil && hasArrow {
			err = n.link(targets, index, jumps)
		} else if err == nil && n.isTest() && !n.Exit {
			scan.ObserverOf(ctx).Warn(line.Errorf(line.Trim().Pos, "this test has only one way out").Mend("name both, as in -> 5 9, with end for the exit"))
		}
		if err = mistakes.Collect(err); err != nil {
			return nil, err
		}
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	return p, nil
}

func label(s *scan.Scanner, taken map[string]int) (string, error) {
	start := s.Pos
	name := s.While(scan.IsDigit)
	if s.SkipSpace(); name == "" || !s.Accept(":") {
		return "", s.Errorf(start, "this line has no number").Mend("start it with a number and a colon: 1: read(a)")
	}
	if _, twice := taken[name]; twice {
		return "", s.Errorf(start, "there is already a node %s", name).Mend("give each line its own number")
	}
	return name, nil
}

// link = target { [","] target }, where target = label | "end"
// A test with goto also falls through.
func (n *Node) link(s scan.Scanner, index map[string]int, jumps bool) error {
	if !jumps || !n.isTest() {
		n.Next, n.Exit = nil, false
	}
	targets := slices.DeleteFunc(s.Split(" ", ","), scan.Scanner.Done)
	for _, target := range targets {
		switch to, known := index[target.String()]; {
		case strings.EqualFold(target.String(), "end"):
			n.Exit = true
		case !known:
			return s.Errorf(target.Pos, "there is no node %s", target.Excerpt()).Mend("name the number of a line, or end")
		case !slices.Contains(n.Next, to):
			n.Next = append(n.Next, to)
		}
	}
	if len(targets) == 0 {
		return s.Errorf(s.Pos, "the arrow leads nowhere").Mend("write -> 5, -> 5 6 or -> end")
	}
	if len(targets) == 1 && n.isTest() && !jumps {
		return s.Errorf(targets[0].Pos, "this could be the only way out of the test, or one of two").Mend("name both, as in -> %s 9, with end for the exit", targets[0].String())
	}
	return nil
}

// read = name ("=" | ":=") e | "read" names | "write" list | ("if" | "while") e | "return" [e] | "skip"
func (n *Node) read(ctx context.Context, s scan.Scanner) (err error) {
	defer func() { n.Defines, n.Uses = sorted(n.Defines), sorted(n.Uses) }()
	start := s.Pos
	name := expr.Name(&s)
	s.SkipSpace()
	keyword := strings.ToLower(name)
	isKeyword := slices.Contains([]string{"if", "while", "return"}, keyword)
	switch {
	case name != "" && !isKeyword && !s.HasPrefix("==") && s.Accept(":=", "=", "←"):
		n.Defines = []string{name}
		n.Statement, err = n.expression(ctx, s, true)
		n.Statement = name + " = " + n.Statement
	case s.Done() && (keyword == "skip" || keyword == "return"):
		n.Statement = keyword
	case isKeyword:
		n.Statement, err = n.expression(ctx, s, false)
		n.Statement = keyword + " " + n.Statement
	case keyword == "read" || keyword == "write" || keyword == "print":
		n.Statement, err = n.arguments(ctx, s, keyword == "read")
		n.Statement = keyword + "(" + n.Statement + ")"
	default:
		err = s.Errorf(start, "this is not a statement").Mend("write x = e, read(x), write(e) or if e")
	}
	return err
}

func (n *Node) expression(ctx context.Context, s scan.Scanner, assigned bool) (string, error) {
	e, err := expr.Parse(ctx, s, expr.Dialect{AnyFunction: true, Assigned: assigned})
	if err != nil {
		return "", err
	}
	return n.use(e), nil
}

func (n *Node) use(e *expr.Expr) string {
	for _, v := range e.Variables() {
		n.Uses = append(n.Uses, v.Name)
	}
	return e.String()
}

// arguments = "(" argument { "," argument } ")"
func (n *Node) arguments(ctx context.Context, s scan.Scanner, defined bool) (string, error) {
	if !s.Accept("(") {
		return "", s.Errorf(s.Pos, "a ( is missing here").Mend("write read(x) or write(e)")
	}
	var parts []string
	for more := true; more; more = s.Accept(",") {
		if s.SkipSpace(); defined {
			name := expr.Name(&s)
			if name == "" {
				return "", s.Errorf(s.Pos, "read takes the name of a variable").Mend("write read(x) or read(x, y)")
			}
			parts, n.Defines = append(parts, name), append(n.Defines, name)
		} else if e, err := expr.ParsePrefix(ctx, &s, expr.Dialect{AnyFunction: true}); err != nil {
			return "", err
		} else {
			parts = append(parts, n.use(e))
		}
		s.SkipSpace()
	}
	if at := s.Pos; !s.Accept(")") || !s.Done() {
		return "", s.Errorf(at, "the statement should end here, with )").Mend("write one statement a line, such as read(x, y)")
	}
	return strings.Join(parts, ", "), nil
}
