package grammar

// Next returns the state that a symbol leads to from state q. ok is false if q has no such arc.
func (n *Net) Next(q, symbol int) (to int, ok bool) {
	for _, a := range n.States[q].Arcs {
		if a.Symbol == symbol {
			return a.To, true
		}
	}
	return 0, false
}

// Nullable says of each state whether its machine can end from there without
// reading. A nonterminal is nullable when its initial state is.
func (n *Net) Nullable() []bool { return n.ending(false) }

// Productive says of each state whether its machine can end from there at all.
func (n *Net) Productive() []bool { return n.ending(true) }

// ending marks the final states, and then the source of each arc whose target and callee are marked.
func (n *Net) ending(terminals bool) []bool {
	type need struct{ source, other int }
	needs, marked := make([][]need, len(n.States)), make([]bool, len(n.States))
	var todo []int
	for q, s := range n.States {
		if s.Final {
			marked[q], todo = true, append(todo, q)
		}
		for _, a := range s.Arcs {
			if m, isCall := n.Callee(a.Symbol); isCall {
				start := n.Machines[m].Initial
				needs[a.To] = append(needs[a.To], need{q, start})
				needs[start] = append(needs[start], need{q, a.To})
			} else if terminals {
				needs[a.To] = append(needs[a.To], need{q, a.To})
			}
		}
	}
	for i := 0; i < len(todo); i++ {
		for _, x := range needs[todo[i]] {
			if marked[x.other] && !marked[x.source] {
				marked[x.source], todo = true, append(todo, x.source)
			}
		}
	}
	return marked
}

// Reachable says of each state whether arcs and calls lead to it from the axiom's initial state.
func (n *Net) Reachable() []bool {
	reached := make([]bool, len(n.States))
	var todo []int
	reach := func(q int) {
		if !reached[q] {
			reached[q], todo = true, append(todo, q)
		}
	}
	reach(n.Machines[0].Initial)
	for i := 0; i < len(todo); i++ {
		for _, a := range n.States[todo[i]].Arcs {
			reach(a.To)
			if m, isCall := n.Callee(a.Symbol); isCall {
				reach(n.Machines[m].Initial)
			}
		}
	}
	return reached
}

// StatesOf returns the range of a machine's states in n.States.
func (n *Net) StatesOf(machine int) (from, to int) {
	if machine+1 < len(n.Machines) {
		return n.Machines[machine].Initial, n.Machines[machine+1].Initial
	}
	return n.Machines[machine].Initial, len(n.States)
}
