package translation

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// net is the one form that every algorithm runs on: machines whose moves read at
// most one terminal, or call a machine. A transducer is a net of one machine.
// Every move lies on the way to some pair.
type net struct {
	names   []string // of the machines; the first is the axiom
	initial []int    // by machine
	states  []state
	// least is the length of the shortest source that leads from each state to the
	// end of its machine, and quickest the move that starts it, or stop.
	least, quickest []int
	// before lists what can come right before each state, with nothing read between.
	// The end of machine m counts as the state len(states)+m.
	before [][]int
}

type state struct {
	machine int
	final   bool
	moves   []move
}

type move struct {
	read, write text
	call        int // a machine, or none
	to          int
	// label is the symbol of the pair that the move starts.
	label string
}

const (
	none  = -1
	stop  = -1
	never = 1 << 40
)

func (n *net) addState(machine int, final bool) int {
	n.states = append(n.states, state{machine: machine, final: final})
	return len(n.states) - 1
}

func (n *net) everyState() []int {
	all := make([]int, len(n.states))
	for q := range all {
		all[q] = q
	}
	return all
}

// addPair adds a move for each terminal that a pair reads. The last one writes.
func (n *net) addPair(from, to int, p Pair) {
	label := p.symbol()
	for ; len(p.Source) > 1; p.Source, label = p.Source[1:], "" {
		next := n.addState(n.states[from].machine, false)
		n.states[from].moves = append(n.states[from].moves, move{textOf(p.Source[:1]), "", none, next, label})
		from = next
	}
	n.states[from].moves = append(n.states[from].moves, move{textOf(p.Source), textOf(p.Target), none, to, label})
}

func netOfScheme(ctx context.Context, g *grammar.Net) (*net, error) {
	n := &net{}
	for _, m := range g.Machines {
		n.names, n.initial = append(n.names, m.Name), append(n.initial, m.Initial)
	}
	for _, s := range g.States {
		n.addState(s.Machine, s.Final)
	}
	pairs, items := pairsAmong(g.Terminals), limit.NewMeter(ctx, limit.Items)
	for q, s := range g.States {
		for _, arc := range s.Arcs {
			if m, ok := g.Callee(arc.Symbol); ok {
				n.states[q].moves = append(n.states[q].moves, move{call: m, to: arc.To})
				continue
			}
			p := pairs[arc.Symbol]
			if err := items.Add(4 * (len(p.Source) + len(p.Target))); err != nil {
				return nil, err
			}
			n.addPair(q, arc.To, p)
		}
	}
	return n, n.clean(ctx)
}

func netOfTransducer(ctx context.Context, t *Transducer) (*net, error) {
	t = t.plain()
	n := &net{names: []string{"S"}, initial: []int{0}, states: make([]state, len(t.Names))}
	for _, f := range t.Final {
		n.states[f.State].final = true
	}
	for _, arc := range t.Arcs {
		n.addPair(arc.From, arc.To, arc.Pair)
	}
	if len(t.Initial) == 1 {
		n.initial[0] = t.Initial[0]
		return n, n.clean(ctx)
	}
	n.initial[0] = n.addState(0, false)
	for _, q := range t.Initial {
		n.addPair(n.initial[0], q, Pair{})
	}
	return n, n.clean(ctx)
}

// cost is the length of the shortest source that one move reads.
func (n *net) cost(m move) int {
	if m.call != none {
		return n.least[n.initial[m.call]]
	}
	return min(len(m.read), 1)
}

// clean drops the moves that lead to no pair.
func (n *net) clean(ctx context.Context) error {
	if err := n.measure(ctx); err != nil {
		return err
	}
	reached := make([]bool, len(n.states))
	for todo := []int{n.initial[0]}; len(todo) > 0; {
		q := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; reached[q] {
			continue
		}
		reached[q] = true
		s := &n.states[q]
		s.moves = slices.DeleteFunc(s.moves, func(m move) bool { return n.cost(m) == never || n.least[m.to] == never })
		for _, m := range s.moves {
			if todo = append(todo, m.to); m.call != none {
				todo = append(todo, n.initial[m.call])
			}
		}
	}
	for q := range n.states {
		if !reached[q] {
			n.states[q].moves, n.states[q].final = nil, false
		}
	}
	n.link()
	return n.measure(ctx)
}

func (n *net) link() {
	n.before = make([][]int, len(n.states)+len(n.initial))
	add := func(from, to int) { n.before[to] = append(n.before[to], from) }
	for q, s := range n.states {
		if s.final {
			add(q, len(n.states)+s.machine)
		}
		for _, m := range s.moves {
			if m.call != none {
				add(q, n.initial[m.call])
				add(len(n.states)+m.call, m.to)
			} else if m.read == "" {
				add(q, m.to)
			}
		}
	}
}

// followedBy reports for each machine whether a terminal may come after it. A
// parser that ends no other machine is linear on right recursion.
func (n *net) followedBy(terminal text) []bool {
	may := make([]bool, len(n.before))
	var todo []int
	for q, s := range n.states {
		if slices.ContainsFunc(s.moves, func(m move) bool { return m.read == terminal }) {
			todo = append(todo, q)
		}
	}
	for len(todo) > 0 {
		q := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; !may[q] {
			may[q], todo = true, append(todo, n.before[q]...)
		}
	}
	return slices.Clone(may[len(n.states):])
}

// measure fills in least and quickest, settling the states from the nearest on.
func (n *net) measure(ctx context.Context) error {
	type offer struct{ state, move int }
	var offers queue[offer]
	users := make([][]offer, len(n.states))
	for q, s := range n.states {
		if s.final {
			offers.push(0, offer{q, stop})
		}
		for i, m := range s.moves {
			if users[m.to] = append(users[m.to], offer{q, i}); m.call != none {
				users[n.initial[m.call]] = append(users[n.initial[m.call]], offer{q, i})
			}
		}
	}
	n.least, n.quickest = slices.Repeat([]int{never}, len(n.states)), make([]int, len(n.states))
	for work := limit.NewMeter(ctx, limit.Work); offers.len() > 0; {
		length, o := offers.pop()
		if n.least[o.state] != never {
			continue
		}
		n.least[o.state], n.quickest[o.state] = length, o.move
		for _, u := range users[o.state] {
			if m := n.states[u.state].moves[u.move]; n.cost(m) != never && n.least[m.to] != never {
				offers.push(min(n.cost(m)+n.least[m.to], never-1), u)
			}
		}
		if err := work.Add(1 + len(users[o.state])); err != nil {
			return err
		}
	}
	return nil
}
