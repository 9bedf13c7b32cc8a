package descent

import (
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
)

// Evaluator returns the procedures of a one-sweep attribute grammar, with right
// attributes as in parameters and left ones as out parameters. With guides,
// which need the L condition, they parse as they evaluate. With nil they walk a finished tree.
func Evaluator(g *attr.Grammar, sweeps []*attr.Sweep, guides *attr.Guides) string {
	w := evaluator{sweeps, guides}
	in, out := parameters(g.Axiom(), func(a attr.Attribute) string { return a.Name })
	var start []string
	if len(in) > 0 {
		start = append(start, "read "+strings.Join(in, ", "))
	}
	start = append(start, w.call(g.Axiom(), "root", in, out))
	finish := "accept"
	if len(out) > 0 {
		finish = "write " + strings.Join(out, ", ")
	}
	parts := []string{"// t is a node of the syntax tree, and t[i] its child i, from 1\nprogram\n" + strings.Join(indent(append(start, finish)), "\n") + "\nend program\n"}
	if guides != nil {
		parts[0] = strings.Replace(Program(guides.K, start), "then accept", "then "+finish, 1)
	}
	for _, s := range g.Symbols {
		if !s.Terminal {
			parts = append(parts, w.procedure(s))
		}
	}
	return strings.Join(parts, "\n")
}

type evaluator struct {
	sweeps []*attr.Sweep
	guides *attr.Guides
}

func parameters(s *attr.Symbol, name func(attr.Attribute) string) (in, out []string) {
	for _, a := range s.Attributes {
		if a.Kind == attr.Left {
			out = append(out, name(a))
		} else {
			in = append(in, name(a))
		}
	}
	return in, out
}

// at names the attributes of one place of a rule.
func at(r *attr.Rule, place int) func(attr.Attribute) string {
	return func(a attr.Attribute) string {
		return r.Occurrences[slices.IndexFunc(r.Occurrences, func(o attr.Occurrence) bool { return o.Place == place && o.Attribute == a })].Label
	}
}

// arguments writes "(a, b; c)", each group after its keyword. A tree walk also passes the node.
func (w evaluator) arguments(node string, in, out []string, keywords ...string) string {
	if w.guides == nil {
		in = slices.Insert(in, 0, node)
	}
	var groups []string
	for i, group := range [][]string{in, out} {
		if len(group) > 0 {
			groups = append(groups, keywords[i]+strings.Join(group, ", "))
		}
	}
	if len(groups) == 0 {
		return ""
	}
	return "(" + strings.Join(groups, "; ") + ")"
}

func (w evaluator) call(s *attr.Symbol, node string, in, out []string) string {
	return "call " + s.Name + w.arguments(node, in, out, "", "")
}

func (w evaluator) procedure(s *attr.Symbol) string {
	var locals, lines []string
	var branches []Branch
	for _, r := range s.Rules {
		for _, o := range r.Occurrences {
			if o.Place > 0 && !slices.Contains(locals, o.Label) {
				locals = append(locals, o.Label)
			}
		}
		test := "rule(t) = " + strconv.Itoa(r.Number)
		if w.guides != nil {
			test = lookAhead(w.guides.Sets[r.Number-1])
		}
		branches = append(branches, Branch{test, w.body(r)})
	}
	if len(locals) > 0 {
		lines = append(lines, "var "+strings.Join(locals, ", "))
	}
	in, out := parameters(s, at(s.Rules[0], 0))
	return Procedure(s.Name+w.arguments("t", in, out, "in ", "out "), append(lines, Choose(branches)...))
}

func lookAhead(set []automata.Word) string {
	members := make([]string, len(set))
	for i, word := range set {
		members[i] = strings.ReplaceAll(notation.Word(word), "'⊣'", "⊣")
	}
	if len(members) == 1 {
		return "cc = " + members[0]
	}
	return "cc ∈ {" + strings.Join(members, ", ") + "}"
}

func (w evaluator) body(r *attr.Rule) []string {
	sweep := w.sweeps[r.Number-1]
	lines := []string{"// rule " + strconv.Itoa(r.Number) + ": " + r.String()}
	compute := func(place int) {
		for _, e := range sweep.Due[place] {
			for _, line := range e.Lines(func(o int) string { return r.Occurrences[o].Label }) {
				if strings.TrimSpace(line) == "endif" {
					line = strings.Replace(line, "endif", "end if", 1)
				}
				lines = append(lines, line)
			}
		}
	}
	for _, place := range sweep.Order {
		s, child := r.Symbols[place], "t["+strconv.Itoa(place)+"]"
		in, out := parameters(s, at(r, place))
		if compute(place); !s.Terminal {
			lines = append(lines, w.call(s, child, in, out))
			continue
		}
		if w.guides != nil {
			// The look-ahead has already shown the first terminal.
			if child = "cc"; place > 1 && w.guides.K == 1 {
				lines = append(lines, "if cc ≠ "+s.String()+" then error")
			} else if place > 1 {
				lines = append(lines, "if cc does not start with "+s.String()+" then error")
			}
			if w.guides.K > 1 {
				child = "the first terminal of cc"
			}
		}
		for i, a := range s.Attributes {
			lines = append(lines, in[i]+" = "+a.Name+" of "+child)
		}
		if w.guides != nil {
			lines = append(lines, "next")
		}
	}
	if compute(0); len(lines) == 1 {
		lines = append(lines, "skip")
	}
	return lines
}
