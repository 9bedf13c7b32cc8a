package grammar

import "slices"

// Triple says what a nonterminal of a product construction stands for: a way
// from one state to another that uses up a symbol.
type Triple struct {
	Name             string
	From, Symbol, To string
}

// stage is a symbol that is still to be used up from a state.
type stage struct {
	state  int
	symbol string
}

// thread is one way to do so: read the lead, go to start, and use up the symbols of the body in turn.
type thread struct {
	lead  []string
	start int
	body  []string
}

// halted is the state of a computation that has accepted, and leaves the remaining symbols as they are.
const halted = -1

// weaver builds the triples that both the intersection with an automaton and the
// grammar of a pushdown automaton consist of. It first finds where each stage
// can end, so that only useful triples are ever written.
type weaver struct {
	*draft
	threads   func(stage) []thread
	read      func(stage) (to int, isTerminal, ok bool)
	stateName func(state int) string
	stem      func(symbol string) string

	ends map[stage][]int
}

// after returns the states in which a stage is known to end.
func (w *weaver) after(s stage) []int {
	if s.state == halted {
		return []int{halted}
	}
	switch to, isTerminal, ok := w.read(s); {
	case !isTerminal:
		return w.ends[s]
	case ok:
		return []int{to}
	}
	return nil
}

// layers returns the states that a thread can be in before each symbol of its body, and at its end.
func (w *weaver) layers(t thread, need func(stage)) [][]int {
	layers := [][]int{{t.start}}
	for i, symbol := range t.body {
		var next []int
		for _, q := range layers[i] {
			need(stage{q, symbol})
			next = append(next, w.after(stage{q, symbol})...)
		}
		if !w.spend(1 + len(next)) {
			next = nil
		}
		slices.Sort(next)
		layers = append(layers, slices.Compact(next))
	}
	return layers
}

func (w *weaver) findEnds(starts []stage) {
	w.ends = map[stage][]int{}
	users, used, queue := map[stage][]stage{}, map[[2]stage]bool{}, slices.Clone(starts)
	for ; len(queue) > 0 && w.spend(1); queue = queue[1:] {
		s := queue[0]
		var ends []int
		for _, t := range w.threads(s) {
			layers := w.layers(t, func(part stage) {
				if _, isTerminal, _ := w.read(part); isTerminal || part.state == halted || used[[2]stage{s, part}] {
					return
				}
				if len(users[part]) == 0 {
					queue = append(queue, part)
				}
				used[[2]stage{s, part}], users[part] = true, append(users[part], s)
			})
			ends = append(ends, layers[len(t.body)]...)
		}
		slices.Sort(ends)
		if ends = slices.Compact(ends); len(ends) > len(w.ends[s]) {
			w.ends[s], queue = ends, append(queue, users[s]...)
		}
	}
}

// weave returns the grammar of the ways from some stages to the accepting states.
func (w *weaver) weave(starts []stage, accepting func(state int) bool) (*Grammar, []Triple, error) {
	w.findEnds(starts)
	type span struct {
		stage
		to int
	}
	var spans []span
	var triples []Triple
	names, axiom := map[span]string{}, w.invent("S")
	name := func(s span) string {
		if names[s] == "" {
			names[s], spans = w.invent(numbered(w.stem(s.symbol))), append(spans, s)
			triples = append(triples, Triple{names[s], w.stateName(s.state), s.symbol, w.stateName(s.to)})
		}
		return names[s]
	}
	for _, s := range starts {
		for _, q := range w.ends[s] {
			if accepting(q) {
				w.add(axiom, []string{name(span{s, q})})
			}
		}
	}
	for next := 0; next < len(spans) && w.err == nil; next++ {
		whole := spans[next]
		for _, t := range w.threads(whole.stage) {
			layers := w.layers(t, func(stage) {})
			// Walking back from the end never meets a dead end. The parts are named later, from the left.
			parts := make([]span, len(t.body))
			var back func(i, q int)
			back = func(i, q int) {
				if i == 0 {
					w.add(names[whole], t.lead, spelt(parts, func(s span) (string, bool) {
						if _, isTerminal, _ := w.read(s.stage); isTerminal || s.state == halted {
							return s.symbol, isTerminal
						}
						return name(s), true
					}))
					return
				}
				for _, p := range layers[i-1] {
					if s := (stage{p, t.body[i-1]}); w.spend(1) && slices.Contains(w.after(s), q) {
						parts[i-1] = span{s, q}
						back(i-1, p)
					}
				}
			}
			if slices.Contains(layers[len(t.body)], whole.to) {
				back(len(t.body), whole.to)
			}
		}
	}
	if w.err != nil {
		return nil, nil, w.err
	}
	if len(w.rules[axiom]) == 1 {
		w.names = w.names[1:]
	}
	return w.grammar(), triples, nil
}

func spelt[T any](parts []T, spell func(T) (symbol string, kept bool)) (symbols []string) {
	for _, part := range parts {
		if symbol, kept := spell(part); kept {
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}
