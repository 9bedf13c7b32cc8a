package pushdown

import (
	"cmp"
	"context"
	"errors"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
)

// ErrNondeterministic means that an automaton has a choice of moves, so its complement may have no automaton.
var ErrNondeterministic = errors.New("the pushdown automaton is not deterministic")

// Complement returns a deterministic automaton of the strings over a's alphabet
// that a rejects, or [ErrNondeterministic].
//
// It makes a read all its input, by an error state for the missing moves and the
// endless loops, and exchanges final and other states. A state with spontaneous
// moves cannot simply change sides. So a copy q+ remembers that a has accepted
// since the last terminal, and a final copy q! is entered when it has not, and no longer can.
func Complement(ctx context.Context, a *Automaton) (*Automaton, error) {
	if !a.Deterministic() {
		return nil, ErrNondeterministic
	}
	own := len(a.Names)
	a, err := withBottom(ctx, a)
	if err != nil {
		return nil, err
	}
	c := complementer{own: own, a: a, b: &Automaton{Alphabet: a.Alphabet, Start: a.Start}, moves: map[situation]map[int]Move{}, restless: make([]bool, len(a.Names)),
		ids: map[copyOf]int{}, names: map[string]bool{}, work: limit.NewMeter(ctx, limit.Work)}
	for _, m := range a.Moves {
		at := situation{m.From, m.Pop}
		if c.moves[at] == nil {
			c.moves[at] = map[int]Move{}
		}
		c.moves[at][m.Symbol], c.restless[m.From] = m, c.restless[m.From] || m.Symbol == automata.Epsilon
	}
	c.b.Initial = []int{c.enter(a.Initial[0], false)}
	symbols, items := a.stackSymbols(), limit.NewMeter(ctx, limit.Items)
	for id := 0; id < len(c.copies); id++ {
		for _, top := range symbols {
			if err := cmp.Or(c.addMoves(id, top), items.Add(moveCost*(1+len(a.Alphabet)))); err != nil {
				return nil, err
			}
		}
	}
	return c.b, nil
}

// situation is a state and the top of the stack.
type situation struct {
	state int
	top   string
}

// copyOf is a state of the complement. The error state has the state none.
type copyOf struct {
	state int
	mark  string // "", "+" or "!"
}

type complementer struct {
	a, b     *Automaton
	own      int                        // how many states a had before it got a new bottom
	moves    map[situation]map[int]Move // by what they read
	restless []bool                     // by state: it has a spontaneous move
	copies   []copyOf
	ids      map[copyOf]int
	names    map[string]bool
	work     *limit.Meter
}

func (c *complementer) accepting(at situation) bool {
	if c.a.ByEmptyStack {
		return at.top == c.a.Start && at.state < c.own
	}
	return c.a.Final[at.state]
}

// settled reports whether a state alone decides that the string read so far is rejected.
func (c *complementer) settled(q int) bool { return !c.restless[q] && !c.a.ByEmptyStack }

func (c *complementer) enter(q int, accepted bool) int {
	if accepted && (c.a.ByEmptyStack || !c.a.Final[q]) {
		return c.id(copyOf{q, "+"}, false)
	}
	return c.id(copyOf{q, ""}, c.settled(q) && !c.a.Final[q])
}

func (c *complementer) id(state copyOf, final bool) int {
	if _, ok := c.ids[state]; !ok {
		name := "err"
		if state.state != none {
			name = c.a.Names[state.state] + state.mark
		}
		name = notation.Fresh(name, func(key string) bool { return c.names[key] })
		c.ids[state], c.copies, c.names[notation.Key(name)] = len(c.copies), append(c.copies, state), true
		c.b.Names, c.b.Final = append(c.b.Names, name), append(c.b.Final, final)
	}
	return c.ids[state]
}

func (c *complementer) addMoves(id int, top string) error {
	from, same := c.copies[id], []string{top}
	at := situation{from.state, top}
	if from.state != none && !c.b.Final[id] {
		accepted := from.mark == "+" || c.accepting(at)
		if m, ok := c.moves[at][automata.Epsilon]; ok {
			run, err := c.drift(at, map[situation]drift{})
			if !run.endless {
				c.b.Moves = append(c.b.Moves, Move{id, c.enter(m.To, accepted), m.Symbol, top, m.Push})
				return err
			}
			accepted = accepted || run.accepted
		}
		if !accepted {
			c.b.Moves = append(c.b.Moves, Move{id, c.id(copyOf{from.state, "!"}, true), automata.Epsilon, top, same})
			return nil
		}
	}
	for symbol := range c.a.Alphabet {
		if m, ok := c.moves[at][symbol]; ok {
			c.b.Moves = append(c.b.Moves, Move{id, c.enter(m.To, false), symbol, top, m.Push})
		} else {
			c.b.Moves = append(c.b.Moves, Move{id, c.id(copyOf{state: none}, true), symbol, top, same})
		}
	}
	return nil
}

// drift is where the spontaneous moves from a situation lead, until its top symbol is gone.
type drift struct {
	popped            int // the state then, or none if they stop or never end first
	endless, accepted bool
}

func (c *complementer) drift(at situation, seen map[situation]drift) (drift, error) {
	if d, ok := seen[at]; ok {
		return d, nil
	}
	// Meeting a situation again before its symbol is gone is a loop.
	seen[at] = drift{popped: none, endless: true}
	d := drift{popped: none, accepted: c.accepting(at)}
	m, ok := c.moves[at][automata.Epsilon]
	if ok {
		d.popped = m.To
	}
	for push := m.Push; len(push) > 0 && d.popped != none; push = push[1:] {
		inner, err := c.drift(situation{d.popped, push[0]}, seen)
		if err = cmp.Or(err, c.work.Add(1)); err != nil {
			return drift{}, err
		}
		d = drift{inner.popped, inner.endless, d.accepted || inner.accepted}
	}
	seen[at] = d
	return d, nil
}
