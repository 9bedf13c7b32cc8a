package setbuilder

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/wordset"
)

const (
	// triesPerProbe is how many draws may go into finding one string of the language.
	triesPerProbe = 200
	// longestProbe bounds the strings that large constants lead to.
	longestProbe = 3000
)

// Probes draws up to count strings of the language with more than shortest
// symbols, and a third as many that only the condition keeps out. The exponents
// lie near one another and near the numbers that are written, where a wrong grammar is likeliest to show.
func (l *Language) Probes(ctx context.Context, source *rand.Rand, shortest, count int) ([]automata.Word, error) {
	s := l.solver(ctx, limit.NewMeter(ctx, limit.Work))
	var words []automata.Word
	wanted := map[bool]int{true: count, false: count / 3}
	for try := 0; try < count*triesPerProbe && wanted[true] > 0 && len(l.Alphabet) > 0 && s.err == nil; try++ {
		var word []int
		if l.Subject != "" {
			word = s.drawString(source, shortest)
		} else {
			s.drawExponents(source, shortest+2)
			word, _ = s.spell(nil, l.Pattern, min(2*shortest+20+4*slices.Max(append([]int{0}, l.numbers...)), longestProbe))
		}
		if len(word) <= shortest {
			continue
		}
		if holds := s.holds(word); wanted[holds] > 0 {
			wanted[holds], words = wanted[holds]-1, append(words, wordset.Spell(word, l.Alphabet))
		}
	}
	return words, s.err
}

func (s *solver) drawExponents(source *rand.Rand, scale int) {
	order := source.Perm(len(s.values))
	for i, slot := range order {
		v, near := source.IntN(scale), source.IntN(3)-1
		earlier := func() int { return s.values[order[source.IntN(i)]] }
		switch kind := source.IntN(6); {
		case kind == 0:
			v = source.IntN(3)
		case kind == 1 && len(s.numbers) > 0:
			v = s.numbers[source.IntN(len(s.numbers))] + near
		case kind == 2 && i > 0:
			v = earlier() + near
		case kind == 3 && i > 0:
			v = earlier() + earlier() + near
		}
		s.values[slot] = max(v, 0)
	}
}

// drawString draws a string at random, in runs, as a palindrome or as a square.
func (s *solver) drawString(source *rand.Rand, shortest int) []int {
	length := shortest + 1 + source.IntN(16)
	if len(s.numbers) > 0 && source.IntN(3) == 0 {
		length = min(max(length, s.numbers[source.IntN(len(s.numbers))]*(1+source.IntN(len(s.Alphabet)))+source.IntN(2)), longestProbe)
	}
	word, kind := make([]int, length), source.IntN(5)
	for i := range word {
		switch word[i] = source.IntN(len(s.Alphabet)); {
		case kind == 0 && i > 0 && source.IntN(6) > 0:
			word[i] = word[i-1]
		case kind == 1 && i > length/2-1+length%2:
			word[i] = word[length-1-i]
		case kind == 2 && i >= (length+1)/2:
			word[i] = word[i-(length+1)/2]
		}
	}
	return word
}
