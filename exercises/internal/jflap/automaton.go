package jflap

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/internal/notation"
)

// machine is an automaton of either type while it is read. A finite one never pops or pushes.
type machine struct {
	names   []string
	final   []bool
	initial []int
	moves   []move
	// drawn counts the states of the file. The later ones stand inside arcs with long labels.
	drawn  int
	byID   map[string]int
	taken  map[string]bool
	inside map[step]int
	seen   map[move]bool
}

type step struct {
	from      int
	read, pop string
}

type move struct {
	step
	to   int
	push string
}

var (
	plainName = regexp.MustCompile(`^([\pL0-9][\pL0-9_]*'*|\{[\pL0-9_,]+\})$`)
	notInName = regexp.MustCompile(`[^\pL0-9]+`)
)

// add makes a state, with a name that no other has and that the notations can spell.
func (m *machine) add(name string, final bool) int {
	if runes := []rune(name); len(runes) > 40 || !plainName.MatchString(name) {
		name = cmp.Or(strings.Trim(notInName.ReplaceAllString(string(runes[:min(len(runes), 40)]), "_"), "_"), "q")
	}
	for m.taken[notation.Key(name)] {
		name += "_" + strconv.Itoa(len(m.names))
	}
	m.taken[notation.Key(name)] = true
	m.names, m.final = append(m.names, name), append(m.final, final)
	return len(m.names) - 1
}

// path adds an arc that reads and pops several symbols, one of each a move.
// Arcs that start alike share their states, so that determinism is kept.
func (m *machine) path(from, to int, read, pop []string, push string) {
	length := max(len(read), len(pop), 1)
	for i := range length {
		next := move{step{from, nth(read, i), nth(pop, i)}, to, push}
		if i < length-1 {
			if _, ok := m.inside[next.step]; !ok {
				m.inside[next.step] = m.add("m"+strconv.Itoa(len(m.inside)+1), false)
			}
			next.to, next.push = m.inside[next.step], ""
		}
		if !m.seen[next] {
			m.seen[next], m.moves = true, append(m.moves, next)
		}
		from = next.to
	}
}

func nth(symbols []string, i int) string {
	if i < len(symbols) {
		return symbols[i]
	}
	return ""
}

func (r *reader) states(body *element) (*machine, error) {
	m := &machine{byID: map[string]int{}, taken: map[string]bool{}, inside: map[step]int{}, seen: map[move]bool{}}
	for _, e := range body.all("state") {
		id := e.attribute("id")
		if _, twice := m.byID[id]; twice || id == "" {
			return nil, e.mistake("this state has no id of its own").Mend("save the file again from JFLAP")
		}
		m.byID[id] = m.add(cmp.Or(e.attribute("name"), "q"+id), e.child("final") != nil)
		if e.child("initial") != nil {
			m.initial = append(m.initial, m.byID[id])
		}
	}
	switch m.drawn = len(m.names); {
	case m.drawn == 0:
		return nil, body.mistake("the automaton has no state").Mend("draw it in JFLAP, and save the file again")
	case len(m.initial) == 0:
		// To guess one could turn a wrong answer into a right one.
		return nil, body.mistake("the automaton has no initial state").Mend("in JFLAP, right-click a state and choose Initial")
	}
	return m, nil
}

func (r *reader) machine(body *element) (*machine, error) {
	m, err := r.states(body)
	if err != nil {
		return nil, err
	}
	for _, e := range body.all("transition") {
		if err := r.transition(m, e); err != nil {
			return nil, err
		}
	}
	return m, nil
}

func (r *reader) transition(m *machine, e *element) error {
	from, hasFrom := m.byID[strings.TrimSpace(e.child("from").text())]
	to, hasTo := m.byID[strings.TrimSpace(e.child("to").text())]
	if !hasFrom || !hasTo {
		return e.mistake("this arc joins a state that the file does not have").Mend("save the file again from JFLAP")
	}
	where := fmt.Sprintf("the arc from %s to %s", m.names[from], m.names[to])
	var labels [3]label
	for i, field := range []string{"read", "pop", "push"} {
		var err error
		if i == 0 || r.Type == PDA {
			if labels[i], err = r.label(e, field, where); err != nil {
				return err
			}
		}
	}
	words, err := r.reads(labels[0])
	if err != nil {
		return err
	}
	pop, push := strings.Split(r.spelt(labels[1], labels[1].text), ""), r.spelt(labels[2], labels[2].text)
	for _, word := range words {
		if err := r.items.Add(itemCost*len(pop) + len(push)); err != nil {
			return err
		}
		if len(word) > 1 {
			r.slip(e, "for a choice, draw one arc for each symbol", "%s reads %.40q one symbol after another, as in JFLAP, so a state was put between them", where, strings.Join(word, ""))
		}
		m.path(from, to, word, pop, push)
	}
	return nil
}

// symbolIndex maps each terminal to its number, and "" to ε.
func symbolIndex(alphabet []string) map[string]int {
	index := notation.Index(alphabet)
	index[""] = automata.Epsilon
	return index
}

func (r *reader) finite(body *element) error {
	m, err := r.machine(body)
	if err != nil {
		return err
	}
	if !slices.Contains(m.final, true) {
		r.slip(body, "in JFLAP, right-click a state and choose Final", "the automaton has no final state, so it accepts nothing")
	}
	a := &automata.Automaton{Alphabet: r.terminals(), Names: m.names, Initial: m.initial, Final: m.final}
	index := symbolIndex(a.Alphabet)
	for _, move := range m.moves {
		a.Arcs = append(a.Arcs, automata.Arc{From: move.from, Symbol: index[move.read], To: move.to})
	}
	r.Automaton = a
	return nil
}

// bottom is the symbol that JFLAP starts a stack with.
const bottom = "Z"

func (r *reader) pushdown(body *element) error {
	m, err := r.machine(body)
	if err != nil {
		return err
	}
	a := &pushdown.Automaton{Alphabet: r.terminals(), Names: m.names, Initial: m.initial, Final: m.final, Start: bottom}
	index, pushed := symbolIndex(a.Alphabet), map[string]bool{"": true, bottom: true}
	for _, move := range m.moves {
		push := strings.Split(move.push, "")
		a.Moves = append(a.Moves, pushdown.Move{From: move.from, To: move.to, Symbol: index[move.read], Pop: move.pop, Push: push})
		for _, symbol := range push {
			pushed[symbol] = true
		}
	}
	for _, move := range m.moves {
		if !pushed[move.pop] {
			r.slip(body, "JFLAP's stack starts as Z, and each character is one symbol", "an arc pops %s, which is never on the stack", move.pop)
		}
	}
	r.ByFinalState, r.ByEmptyStack = a, m.byEmptyStack(*a)
	return nil
}

// byEmptyStack returns the other reading of a. A stack that is empty part of the
// way along an arc must not accept, so where there are such states a new bottom
// goes under the stack, which only the states of the file take off.
func (m *machine) byEmptyStack(a pushdown.Automaton) *pushdown.Automaton {
	a.ByEmptyStack, a.Final = true, make([]bool, len(m.names))
	if len(m.names) == m.drawn {
		return &a
	}
	start, end := m.add("start", false), m.add("end", false)
	a.Names, a.Final, a.Initial, a.Start, a.Moves = m.names, make([]bool, len(m.names)), []int{start}, "Z0", slices.Clone(a.Moves)
	for _, q := range m.initial {
		a.Moves = append(a.Moves, pushdown.Move{From: start, To: q, Symbol: automata.Epsilon, Pop: a.Start, Push: []string{bottom, a.Start}})
	}
	for q := range m.drawn {
		a.Moves = append(a.Moves, pushdown.Move{From: q, To: end, Symbol: automata.Epsilon, Pop: a.Start})
	}
	return &a
}
