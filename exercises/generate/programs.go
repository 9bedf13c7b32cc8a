package generate

import (
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata/flow"
)

// program draws a loop, tested at its top or its bottom and perhaps with a branch
// inside, between statements that set variables and one that writes a result.
func (d *draw) program(nodes int) string {
	variables := []string{"a", "b", "c", "d", "e"}[:min(d.between(3, 4)+nodes/11, nodes-2)]
	var known, lines []string
	add := func(statement string) { lines = append(lines, fmt.Sprintf("%d: %s", len(lines)+1, statement)) }
	// Variables are first set in alphabetical order, and read only once they have been set.
	target := func() string {
		if len(known) < len(variables) && (len(known) < 2 || d.chance(50)) {
			known = variables[:len(known)+1]
			return known[len(known)-1]
		}
		return d.pick(known...)
	}
	operation := func(operators, constants []string) string {
		operands := d.shuffled(known...)
		if len(operands) == 1 || d.chance(40) {
			return operands[0] + " " + d.pick(operators...) + " " + d.pick(constants...)
		}
		return operands[0] + " " + d.pick(operators...) + " " + operands[1]
	}
	assign := func() {
		value := operation([]string{"+", "+", "-", "*"}, []string{"2", "3"})
		add(target() + " = " + value)
	}
	test := func(yes, no int) {
		add(fmt.Sprintf("if %s -> %d %d", operation([]string{"<", ">", "!="}, []string{"0", "10"}), yes, no))
	}

	add("read(" + target() + ")")
	for range d.between(min(nodes-5, 1), min(nodes-5, 2)) {
		if d.chance(50) {
			assign()
		} else {
			add(target() + " = " + d.pick("0", "1"))
		}
	}
	top, after, testFirst := len(lines)+1, nodes, d.chance(50)
	if nodes-top > 4 && d.chance(50) {
		after--
	}
	body := after - top - 1
	if testFirst {
		test(top+1, after)
	}
	branch := -1
	if body >= 3 && d.chance(65) {
		branch = d.below(body - 2)
	}
	for i := range body {
		if i == branch {
			test(len(lines)+2, len(lines)+3)
		} else {
			assign()
		}
	}
	if testFirst {
		lines[len(lines)-1] += fmt.Sprint(" -> ", top)
	} else {
		test(top, after)
	}
	if after < nodes {
		assign()
	}
	add("write(" + d.pick(known...) + ")")
	return strings.Join(lines, "\n")
}

// sensible reports that no variable is read before it is set, set in vain, or set twice
// before the loop, and that the loop changes what each test, and the node after it, reads.
func sensible(p *flow.Program, live *flow.Analysis[string]) bool {
	first, last := loop(p)
	sets := func(nodes []flow.Node, variables []string) bool {
		return slices.ContainsFunc(nodes, func(n flow.Node) bool { return len(n.Defines) > 0 && slices.Contains(variables, n.Defines[0]) })
	}
	for i, node := range p.Nodes {
		switch {
		case len(node.Defines) > 0 && !slices.Contains(live.Out(i), node.Defines[0]),
			i < first && sets(p.Nodes[:i], node.Defines),
			(len(node.Next) == 2 || i == last+1) && !sets(p.Nodes[first:last+1], node.Uses):
			return false
		}
	}
	return len(live.In(0)) == 0
}

// loop returns the ends of the one backward arc.
func loop(p *flow.Program) (first, last int) {
	for len(p.Nodes[last].Next) == 0 || slices.Min(p.Nodes[last].Next) > last {
		last++
	}
	return slices.Min(p.Nodes[last].Next), last
}

func liveness(d *draw) (*exercise, error) {
	nodes := d.between(d.Size.Min, d.Size.Max)
	return d.search(func(picky bool) (*exercise, error) {
		text := d.program(nodes)
		p, err := flow.Parse(d.ctx, text)
		if err != nil {
			return nil, err
		}
		live, err := flow.Liveness(d.ctx, p)
		if err != nil || !sensible(p, live) || len(p.Variables()) < 3 {
			return nil, err
		}
		memory, err := flow.ShareMemory(d.ctx, p, live)
		if err != nil || len(memory.Interferes) == 0 || picky && len(memory.Shares) == 0 {
			return nil, err
		}
		return &exercise{
			title: "Static analysis", text: "Consider the control-flow graph of this program.",
			given: []given{{"P", "program", text}}, questions: []question{{ask: "liveness", of: "P", points: 4}},
		}, nil
	})
}
