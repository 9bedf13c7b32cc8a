// Package setbuilder holds languages that are described, not generated:
// a^i b^j c^k : k <= i, or x : count(x, a) == count(x, b).
package setbuilder

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
)

// Language is a pattern with exponents, or else any string Subject over the alphabet, and a condition.
type Language struct {
	Alphabet []string
	Pattern  []Factor
	Subject  string
	// Condition is nil if there is none.
	Condition *expr.Expr

	variables []string
	// arguments says what each variable of the condition is: an index into variables, or else the subject or a string.
	arguments []argument
	numbers   []int // those written anywhere, near which the language may change
	divides   bool  // an exponent may be much smaller than its variables
}

type argument struct {
	variable int
	word     automata.Word // nil for the subject
}

// Factor is a terminal or a group, perhaps repeated.
type Factor struct {
	Terminal string
	Group    []Factor
	Exponent *Exponent
}

// Exponent is a number of repetitions. Where it is negative or a fraction there is no string.
type Exponent struct {
	*expr.Expr
	slots []int // its variables, as indices into those of the language
	// rising says that it never falls as a variable grows.
	rising bool
	// weights, for a linear exponent, holds the coefficient of each variable and then the constant.
	weights []int
}

// String returns l in the notation that [Parse] reads.
func (l *Language) String() string {
	text := cmp.Or(l.Subject, format(l.Pattern), "ε")
	if l.Condition != nil {
		text += " : " + l.Condition.String()
	}
	return text
}

func format(factors []Factor) string {
	parts := make([]string, len(factors))
	for i, f := range factors {
		switch f.Terminal {
		case "":
			parts[i] = "(" + format(f.Group) + ")"
		case ":":
			parts[i] = "':'"
		default:
			parts[i] = notation.Terminal(f.Terminal)
		}
		if f.Exponent != nil && simpleExponent.MatchString(f.Exponent.String()) {
			parts[i] += "^" + f.Exponent.String()
		} else if f.Exponent != nil {
			parts[i] += "^(" + f.Exponent.String() + ")"
		}
	}
	return strings.Join(parts, " ")
}

// Accepts reports whether a string is in the language.
func (l *Language) Accepts(ctx context.Context, w automata.Word) (bool, error) {
	_, inside, err := l.Match(ctx, w)
	return inside, err
}

// Binding is the value of a variable.
type Binding struct {
	Name  string
	Value int
}

// matchPrice is how many elementary steps one step of a search for exponents takes.
const matchPrice = 4

// Match is Accepts, and also returns the exponents that give the string. If it
// is rejected they fail the condition, and are nil if it does not fit the pattern.
func (l *Language) Match(ctx context.Context, w automata.Word) (exponents []Binding, inside bool, err error) {
	s := l.solver(ctx, limit.NewMeter(ctx, limit.Work))
	s.price, s.input = matchPrice, make([]int, len(w))
	for i, terminal := range w {
		var known bool
		if s.input[i], known = s.symbols[terminal]; !known {
			return nil, false, nil
		}
	}
	if l.Subject != "" {
		inside = s.holds(s.input)
		return nil, inside, s.err
	}
	s.solve(len(w), func() {
		if s.stop = s.holds(nil); s.stop || exponents == nil {
			exponents = []Binding{}
			for i, name := range l.variables {
				exponents = append(exponents, Binding{name, s.values[i]})
			}
		}
	})
	return exponents, s.stop, s.err
}

// OfLength returns the strings of one length, whose symbols are indices into an alphabet that includes l's.
func (l *Language) OfLength(ctx context.Context, store *wordset.Store, alphabet []string, length int, work *limit.Meter) (wordset.Set, error) {
	s, set := l.solver(ctx, work), wordset.Nothing
	s.alphabet, s.symbols = alphabet, notation.Index(alphabet)
	if l.Subject != "" {
		set = s.completions(store, nil, length, l.countsOnly())
	} else {
		s.solve(length, func() {
			if s.holds(nil) && s.spend(length) {
				set = store.Union(set, store.Single(s.word))
			}
		})
	}
	return set, cmp.Or(s.err, store.Err())
}

// Strings lists the language by length, then in the order of the alphabet. It stops after
// maxLength symbols or count strings; a negative bound is no bound. As nothing tells
// that a described language has run out, a search for more strings than it has reaches a limit.
func (l *Language) Strings(ctx context.Context, maxLength, count int) ([]automata.Word, error) {
	work, listed := limit.NewMeter(ctx, limit.Items), limit.NewMeter(ctx, limit.Strings)
	store, words := wordset.New(work), []automata.Word{}
	for length := 0; (length <= maxLength || maxLength < 0) && len(words) != count; length++ {
		set, err := l.OfLength(ctx, store, l.Alphabet, length, work)
		if err != nil && maxLength < 0 && limit.Reached(err) {
			return nil, fmt.Errorf("only %d strings were found up to length %d, so give max-length: %w", len(words), length-1, err)
		} else if err != nil {
			return nil, err
		}
		for word := range store.All(set) {
			if err := cmp.Or(listed.Add(1), work.Add(length)); err != nil {
				return nil, err
			}
			if words = append(words, wordset.Spell(word, l.Alphabet)); len(words) == count {
				break
			}
		}
	}
	return words, nil
}
