package expr

// Sign is the outcome of one test within a condition.
type Sign int8

// noSign is that of a test that has no value.
const noSign Sign = 2

// Signs appends the outcome of every test within a condition, needed or not: -1, 0 or 1
// for a comparison of numbers, and 0 or 1 for any other. Values with the same signs make the condition the same.
func (m *Machine) Signs(signs []Sign, e *Expr, values []Value) []Sign {
	m.stack = m.stack[:0]
	return m.signs(signs, e.root, values)
}

func (m *Machine) signs(signs []Sign, n *node, values []Value) []Sign {
	switch {
	case n.form == not || n.form == choice || n.form == infix && n.ops[0].level < levelNot:
		for _, sub := range n.subs {
			signs = m.signs(signs, sub, values)
		}
		return signs
	case n.form == infix && n.ops[0].level == levelCompare:
		a, _ := m.eval(n.subs[0], values)
		for i, op := range n.ops {
			b, _ := m.eval(n.subs[i+1], values)
			if a.kind == Number && b.kind == Number {
				signs = append(signs, Sign(compareNumbers(a, b)))
			} else {
				signs = append(signs, truth(op.apply(m, a, b)))
			}
			a = b
		}
		return signs
	}
	return append(signs, truth(m.eval(n, values)))
}

func truth(v Value, err error) Sign {
	if err != nil || v.kind != Boolean {
		return noSign
	}
	return Sign(v.n)
}
