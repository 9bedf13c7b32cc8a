package attr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// equations reads each rule's equations, and checks that it defines the left
// attributes of its left side and the right attributes of its right side, once each.
func (p *parser) equations(Options) error {
	work := limit.NewMeter(p.ctx, limit.Work)
	for _, b := range p.blocks {
		for _, r := range b.rules {
			reader := &ruleReader{parser: p, rule: r, s: b.body, work: work}
			if err := p.mistakes.Collect(reader.read(b.pos)); err != nil {
				return err
			}
		}
	}
	return nil
}

type ruleReader struct {
	*parser
	rule   *Rule
	s      scan.Scanner
	work   *limit.Meter
	faults scan.Errors
	// unsure is set once a target could not be read, which may be the one that seems to be missing.
	unsure bool
}

// definition is an equation as far as it has been read.
type definition struct {
	target, pos int
	body        *formula
}

func (p *ruleReader) errorf(pos int, format string, args ...any) *scan.Error {
	return p.s.Errorf(pos, "rule %d, %s: %s", p.rule.Number, p.rule, fmt.Sprintf(format, args...))
}

func (p *ruleReader) label(o int) string { return p.rule.Occurrences[o].Label }

func (p *ruleReader) read(pos int) error {
	r := p.rule
	definitions, err := p.statements(0)
	if err == nil && !p.s.Done() {
		err = p.errorf(p.s.Pos, "this belongs to no if").Mend("write if c then x0 = 1 else x0 = 2 endif")
	}
	if err != nil {
		if err = p.faults.Collect(err); err != nil {
			return err
		}
		return p.faults
	}
	for _, d := range definitions {
		e := &Equation{Rule: r, Target: d.target, Offset: p.s.Offset(d.pos), body: d.body}
		d.body.each(func(f *formula) { e.reads = append(e.reads, f.args...) })
		slices.Sort(e.reads)
		e.reads = slices.Compact(e.reads)
		r.Equations, r.defining[d.target] = append(r.Equations, e), e
	}
	for i, o := range r.Occurrences {
		if o.inner() && r.defining[i] == nil && !p.unsure {
			missing := p.errorf(pos, "the equation for %s is missing", o.Label).Mend("%s is a %s attribute of %s, so add %s = ... under this rule", o.Name, o.Kind, r.Symbols[o.Place], o.Label)
			if err := p.faults.Collect(missing); err != nil {
				return err
			}
		}
	}
	return p.faults.Err()
}

// statements = { ( "if" conditional | assignment ) [ ";" ] }
func (p *ruleReader) statements(depth int) ([]definition, error) {
	if err := limit.Check(p.ctx, limit.Nesting, depth); err != nil {
		return nil, err
	}
	var all []definition
	for {
		for expr.Skip(&p.s); p.s.Accept(";", ","); {
			expr.Skip(&p.s)
		}
		if ahead := p.s; p.s.Done() || expr.Keyword(&ahead, "else", "elsif", "elif", "endif", "end", "fi") {
			return all, nil
		}
		read := p.assignment
		if expr.Keyword(&p.s, "if") {
			read = p.conditional
		}
		more, err := read(depth)
		for i := 0; i < len(more) && err == nil; i++ {
			if d := more[i]; find(all, d.target) != nil {
				err = p.faults.Collect(p.errorf(d.pos, "%s is defined twice", p.label(d.target)).Mend("keep one equation; for two cases write if c then ... else ... endif"))
			} else {
				all, err = append(all, d), p.work.Add(len(all))
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

func find(definitions []definition, target int) *formula {
	if i := slices.IndexFunc(definitions, func(d definition) bool { return d.target == target }); i >= 0 {
		return definitions[i].body
	}
	return nil
}

// assignment = name { "," name } ( "=" | ":=" ) expression
func (p *ruleReader) assignment(depth int) ([]definition, error) {
	var targets []definition
	for more := true; more; more = p.s.Accept(",") {
		expr.Skip(&p.s)
		pos := p.s.Pos
		name := expr.Name(&p.s)
		if expr.Skip(&p.s); name == "" || p.s.Peek() != ',' && p.s.Peek() != '=' && !p.s.HasPrefix(":=") && p.s.Peek() != '←' || p.s.HasPrefix("==") {
			line, _, _ := p.s.Slice(pos, p.s.End).Cut("\n")
			return nil, p.errorf(pos, "%q does not start an equation", line.Excerpt()).Mend("write an equation as v0 = v1 + 1, and a rule as S -> a B")
		}
		target, err := p.target(name, pos)
		if p.unsure = p.unsure || target < 0; err == nil {
			targets = append(targets, definition{target: target, pos: pos})
		} else if err = p.faults.Collect(err); err != nil {
			return nil, err
		}
	}
	p.s.Accept(":=", "=", "←")
	body, err := p.formula(expr.Dialect{Assigned: true, InBlock: depth > 0})
	for i := range targets {
		targets[i].body = body
	}
	return targets, err
}

func (p *ruleReader) target(name string, pos int) (int, error) {
	i, err := p.occurrence(name, pos)
	if err != nil || p.rule.Occurrences[i].inner() {
		return i, err
	}
	o := p.rule.Occurrences[i]
	misplaced, s := p.errorf(pos, "the equation for %s is misplaced", o.Label), p.rule.Symbols[o.Place]
	switch o.Kind {
	case Left:
		return i, misplaced.Mend("%s is a left attribute, so the rules of %s define it, as %[1]s0", o.Name, s)
	case Right:
		return i, misplaced.Mend("%s is a right attribute, so the rules that have %s on their right side define it", o.Name, s)
	default:
		return i, misplaced.Mend("%s is an attribute of the terminal %s, so the input presets it", o.Name, s)
	}
}

// conditional = expression "then" statements ( "elsif" conditional | "else" statements "endif" )
func (p *ruleReader) conditional(depth int) ([]definition, error) {
	const hint = "write if c then x0 = 1 else x0 = 2 endif"
	start := p.s.Pos - len("if")
	condition, err := p.formula(expr.Dialect{})
	if err != nil {
		return nil, err
	}
	if !expr.Keyword(&p.s, "then") {
		return nil, p.errorf(p.s.Pos, "then is missing after the condition").Mend(hint)
	}
	yes, err := p.statements(depth + 1)
	if err != nil {
		return nil, err
	}
	var no []definition
	if expr.Keyword(&p.s, "elsif", "elif") {
		no, err = p.conditional(depth + 1)
	} else {
		if expr.Keyword(&p.s, "else") {
			no, err = p.statements(depth + 1)
		}
		// The end of the rule closes every if: an equation that this takes into a branch is reported below.
		if err == nil && !p.endif() && !p.s.Done() {
			err = p.errorf(start, "this if has no endif").Mend(hint)
		}
	}
	if err != nil {
		return nil, err
	}
	return p.join(condition, yes, no)
}

func (p *ruleReader) endif() bool {
	if !expr.Keyword(&p.s, "end") {
		return expr.Keyword(&p.s, "endif", "fi")
	}
	ahead := p.s
	if ahead.While(func(r rune) bool { return r == ' ' }); ahead.AcceptWord("if") {
		p.s = ahead
	}
	return true
}

// join makes one equation of what the two branches say about each target.
func (p *ruleReader) join(condition *formula, yes, no []definition) ([]definition, error) {
	var joined []definition
	for _, d := range slices.Concat(yes, no) {
		then, otherwise := find(yes, d.target), find(no, d.target)
		if err := p.work.Add(3 * (len(yes) + len(no))); err != nil {
			return nil, err
		}
		switch {
		case find(joined, d.target) != nil:
			continue
		case then != nil && otherwise != nil:
			d.body = &formula{condition.expr, condition.args, then, otherwise}
		case !p.unsure:
			if err := p.faults.Collect(p.errorf(d.pos, "%s is defined in only one branch of the if", p.label(d.target)).Mend("define it after then and after else, and close the if with endif")); err != nil {
				return nil, err
			}
		}
		joined = append(joined, d)
	}
	return joined, nil
}

func (p *ruleReader) formula(d expr.Dialect) (*formula, error) {
	start := p.s.Pos
	e, err := expr.ParsePrefix(p.ctx, &p.s, d)
	if err != nil {
		return nil, err
	}
	f := &formula{expr: e}
	for _, v := range e.Variables() {
		o, err := p.occurrence(v.Name, v.Pos)
		if err = p.faults.Collect(err); err != nil {
			return nil, err
		}
		f.args = append(f.args, o)
	}
	return f, p.items.Add(p.s.Pos - start)
}

// occurrence resolves a name, or says as exactly as it can why it is none.
func (p *ruleReader) occurrence(name string, pos int) (int, error) {
	r := p.rule
	if err := p.work.Add(len(r.Occurrences)); err != nil {
		return -1, err
	}
	found := r.find(name)
	if len(found) == 1 {
		return found[0], nil
	}
	if len(found) > 1 {
		a, b := r.Occurrences[found[0]], r.Occurrences[found[1]]
		return -1, p.errorf(pos, "%s has two readings", name).Mend("write %s.%d or %s.%d", a.Name, r.Indices[a.Place], b.Name, r.Indices[b.Place])
	}
	var declared []string
	for _, d := range p.g.declarations {
		declared = append(declared, d.attributes...)
	}
	for _, attribute := range declared {
		index, indexed := indexIn(name, attribute)
		switch place := slices.Index(r.Indices, index); {
		case name == attribute:
			return -1, p.errorf(pos, "%s needs the index of its symbol", name).Mend("the symbols are %s", r.spell(true))
		case indexed && place < 0:
			return -1, p.errorf(pos, "no symbol has the index %d of %s", index, name).Mend("the symbols are %s", r.spell(true))
		case indexed:
			return -1, p.errorf(pos, "the attribute %s is not declared for %s, the symbol of %s", attribute, r.Symbols[place], name).
				Mend("declare it, or check the index: the symbols are %s", r.spell(true))
		}
	}
	stem := strings.TrimRight(name, "0123456789_.")
	hint := fmt.Sprintf("declare it, as in left %s: %s", stem, r.Symbols[0])
	if near := scan.Suggest(stem, declared); strings.HasSuffix(near, "?") {
		hint = near
	} else if stem == name {
		hint = fmt.Sprintf("an attribute has an index, as in %s0; a string has quotes: %[1]q", name)
	}
	return -1, p.errorf(pos, "the attribute %s is not declared", stem).Mend("%s", hint)
}
