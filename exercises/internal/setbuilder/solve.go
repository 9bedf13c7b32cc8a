package setbuilder

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
)

// solver finds the exponents that give a string, or any string of a length. It
// goes through the pattern from the left, and tries each variable where it is first met.
type solver struct {
	*Language
	machine  *expr.Machine
	work     *limit.Meter
	price    int      // of a step, on that meter
	alphabet []string // numbers the symbols; it may have more than the language
	symbols  map[string]int
	letters  bool // every terminal is one character, so that a string is text and not a list
	args     []expr.Value

	input, runs   []int // the string to match, if any, and how often each of its symbols repeats
	word, values  []int
	length, reach int
	found         func()
	stop          bool
	err           error
}

const unset = -1

func (l *Language) solver(ctx context.Context, work *limit.Meter) *solver {
	return &solver{Language: l, machine: expr.NewMachine(ctx), work: work, price: 1, alphabet: l.Alphabet, symbols: notation.Index(l.Alphabet), values: slices.Repeat([]int{unset}, len(l.variables)),
		letters: !slices.ContainsFunc(l.Alphabet, func(t string) bool { return utf8.RuneCountInString(t) > 1 })}
}

func (s *solver) spend(steps int) bool {
	if s.err == nil {
		s.err = s.work.Add(s.price * steps)
	}
	return s.err == nil && !s.stop
}

// solve calls found for each choice of exponents that fits the pattern.
func (s *solver) solve(length int, found func()) {
	s.length, s.found, s.reach, s.runs = length, found, length+1, make([]int, len(s.input)+1)
	for i := len(s.input) - 1; i >= 0; i-- {
		if s.runs[i] = 1; i+1 < len(s.input) && s.input[i] == s.input[i+1] {
			s.runs[i] += s.runs[i+1]
		}
	}
	largest := slices.Max(append([]int{1}, s.numbers...))
	if s.reach += 2 * largest; s.divides {
		s.reach *= largest + 1
	}
	s.factors(s.Pattern, 0)
}

func (s *solver) factors(rest []Factor, at int) {
	if len(rest) == 0 {
		if at == s.length {
			s.found()
		}
		return
	}
	f := rest[0]
	s.choose(f.innerSlots(nil), nil, func() {
		unit, fits := s.spell(nil, []Factor{{Terminal: f.Terminal, Group: f.Group}}, s.length-at)
		most := s.repeats(unit, fits, at)
		var slots []int
		if f.Exponent != nil {
			slots = f.Exponent.slots
		}
		tooMany := func() bool { return f.Exponent.rising && s.value(f.Exponent) > most }
		s.choose(slots, tooMany, func() {
			n := s.value(f.Exponent)
			if n < 0 || n > most || len(rest) == 1 && at+n*len(unit) != s.length {
				return
			}
			if s.input == nil {
				s.word = s.word[:at]
				for i := 0; i < n && len(unit) > 0; i++ {
					s.word = append(s.word, unit...)
				}
			}
			s.factors(rest[1:], at+n*len(unit))
		})
	})
}

func (f Factor) innerSlots(slots []int) []int {
	for _, inner := range f.Group {
		if slots = inner.innerSlots(slots); inner.Exponent != nil {
			slots = append(slots, inner.Exponent.slots...)
		}
	}
	return slots
}

// choose tries the values of those variables that have none yet.
func (s *solver) choose(slots []int, tooMany func() bool, then func()) {
	i := slices.IndexFunc(slots, func(slot int) bool { return s.values[slot] == unset })
	if i < 0 {
		then()
		return
	}
	for v := 0; v <= s.reach && s.spend(1); v++ {
		if s.values[slots[i]] = v; v > 1 && tooMany != nil && tooMany() {
			break
		}
		s.choose(slots[i+1:], tooMany, then)
	}
	s.values[slots[i]] = unset
}

const countless = 1 << 30

// repeats returns how many copies of a string there is room for at a place.
func (s *solver) repeats(unit []int, fits bool, at int) (n int) {
	switch {
	case !fits:
		return 0
	case len(unit) == 0:
		return countless
	case s.input == nil:
		return (s.length - at) / len(unit)
	case len(unit) == 1 && s.input[at] == unit[0]:
		return s.runs[at]
	}
	for ; at+len(unit) <= s.length && slices.Equal(s.input[at:at+len(unit)], unit) && s.spend(len(unit)); at += len(unit) {
		n++
	}
	return n
}

// value returns an exponent, with 0 for the variables not yet chosen. It is negative if it is not a natural number.
func (s *solver) value(x *Exponent) int {
	if x == nil {
		return 1
	}
	if x.weights != nil {
		n := x.weights[len(x.slots)]
		for i, slot := range x.slots {
			n += x.weights[i] * max(s.values[slot], 0)
		}
		return min(n, countless)
	}
	s.args = s.args[:0]
	for _, slot := range x.slots {
		s.args = append(s.args, expr.Int(max(s.values[slot], 0)))
	}
	s.spend(evalCost)
	v, err := s.machine.Eval(x.Expr, s.args)
	switch n, whole := v.Int(); {
	case whole:
		return min(n, countless)
	case limit.Reached(err), v.Kind() == expr.Number && expr.Compare(v, expr.Int(countless)) > 0:
		return countless
	}
	return -1
}

// spell appends the string of some factors. ok is false if it is longer than room, or there is none.
func (s *solver) spell(word []int, factors []Factor, room int) (_ []int, ok bool) {
	for _, f := range factors {
		n, start := s.value(f.Exponent), len(word)
		if n == 0 {
			continue
		}
		if ok = true; f.Terminal != "" {
			word = append(word, s.symbols[f.Terminal])
		} else {
			word, ok = s.spell(word, f.Group, room)
		}
		unit := word[start:]
		if !ok || n < 0 || start+n*len(unit) > room {
			return word[:0], false
		}
		for i := 1; i < n && len(unit) > 0 && s.spend(len(unit)); i++ {
			word = append(word, unit...)
		}
	}
	return word, true
}

// evalCost is the steps that one evaluation of an expression counts for.
const evalCost = 4

// holds evaluates the condition on the chosen exponents, or on a subject.
func (s *solver) holds(subject []int) bool {
	if s.Condition == nil || !s.spend(evalCost) {
		return s.err == nil
	}
	holds, err := s.machine.Holds(s.Condition, s.argumentsFor(subject))
	if err != nil {
		s.err = fmt.Errorf("the condition has no value for %s: %w", s.Condition.Format(func(i int) string { return s.args[i].Short() }), err)
	}
	return holds && err == nil
}

func (s *solver) argumentsFor(subject []int) []expr.Value {
	s.args = s.args[:0]
	for _, arg := range s.arguments {
		switch {
		case arg.variable >= 0:
			s.args = append(s.args, expr.Int(s.values[arg.variable]))
		case arg.word == nil:
			s.args = append(s.args, s.text(wordset.Spell(subject, s.alphabet)))
		case len(arg.word) == 1:
			s.args = append(s.args, expr.String(arg.word[0]))
		default:
			s.args = append(s.args, s.text(arg.word))
		}
	}
	return s.args
}

func (s *solver) text(w automata.Word) expr.Value {
	if s.letters {
		return expr.String(strings.Join(w, ""))
	}
	items := make([]expr.Value, len(w))
	for i, terminal := range w {
		items[i] = expr.String(terminal)
	}
	return expr.ListOf(items...)
}

var counting = regexp.MustCompile(`count\(§, (¤|[0-9]|"[^"\\]")\)|len\(§\)|\|§\|`)

// countsOnly returns an empty table if the condition sees only how often each terminal occurs, and else nil.
func (l *Language) countsOnly() map[string]wordset.Set {
	text := l.Condition.Format(func(i int) string {
		if l.arguments[i].word == nil {
			return "§"
		}
		return strings.Repeat("¤", len(l.arguments[i].word))
	})
	if strings.Contains(counting.ReplaceAllString(text, ""), "§") {
		return nil
	}
	return map[string]wordset.Set{}
}

// completions returns the strings of some more symbols that make a prefix
// satisfy the condition. With a table, prefixes with the same symbols are tried once.
func (s *solver) completions(store *wordset.Store, prefix []int, more int, known map[string]wordset.Set) (set wordset.Set) {
	var key []rune
	if known != nil {
		key = make([]rune, len(s.alphabet))
		for _, symbol := range prefix {
			key[symbol]++
		}
		if set, ok := known[string(key)]; ok {
			return set
		}
	}
	if more == 0 && s.holds(prefix) {
		set = wordset.Epsilon
	}
	for i := len(s.Alphabet) - 1; i >= 0 && more > 0 && s.spend(1); i-- {
		symbol := s.symbols[s.Alphabet[i]]
		set = store.Union(set, store.Prefix(symbol, s.completions(store, append(prefix, symbol), more-1, known), wordset.Nothing))
	}
	if known != nil {
		known[string(key)] = set
	}
	return set
}
