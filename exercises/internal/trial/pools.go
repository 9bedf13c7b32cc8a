package trial

import (
	"context"
	"math/big"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/expr"
)

// slot is a preset attribute of one node.
type slot struct {
	symbol    *attr.Symbol
	attribute string
	node      int
}

func slotsOf(t *attr.Tree) []slot {
	var slots []slot
	for i, n := range t.Nodes {
		for _, a := range n.Symbol.Attributes {
			if a.Kind == attr.Lexical || i == 0 && a.Kind == attr.Right {
				slots = append(slots, slot{n.Symbol, a.Name, i})
			}
		}
	}
	return slots
}

func valuesOf(slots []slot, presets attr.Presets) []attr.Value {
	values, used := make([]attr.Value, len(slots)), map[string]int{}
	for i, at := range slots {
		values[i] = presets[at.attribute][used[at.attribute]]
		used[at.attribute]++
	}
	return values
}

// pools holds the values to try for each preset attribute. They stay within
// what the question shows: a right answer may rely on prices being positive.
type pools struct {
	grammar   *attr.Grammar
	constants []attr.Value
	signed    bool // the equations expect negative numbers
	samples   map[slot][]attr.Value
	values    map[slot][]attr.Value
	keys      []slot
}

var testsSign = regexp.MustCompile(`(<|>=) (0[^.]|-)|\b0 (>|<=) |abs\(`)

func newPools(g *attr.Grammar, samples []Sample) *pools {
	p := &pools{grammar: g, constants: g.Constants(), signed: testsSign.MatchString(g.String()), samples: map[slot][]attr.Value{}, values: map[slot][]attr.Value{}}
	for _, s := range samples {
		slots := slotsOf(s.Tree)
		for i, v := range valuesOf(slots, s.Presets) {
			key := slot{slots[i].symbol, slots[i].attribute, 0}
			p.samples[key] = append(p.samples[key], v)
		}
	}
	for _, s := range g.Symbols {
		for _, a := range s.Attributes {
			if a.Kind == attr.Lexical || s == g.Axiom() && a.Kind == attr.Right {
				key := slot{s, a.Name, 0}
				p.keys = append(p.keys, key)
				p.fill(key, p.kinds(key)[0])
			}
		}
	}
	return p
}

func (p *pools) of(at slot) []attr.Value { return p.values[slot{at.symbol, at.attribute, 0}] }

// kinds lists the types that an attribute may have, the likeliest first.
func (p *pools) kinds(key slot) []expr.Kind {
	switch {
	case len(p.samples[key]) > 0:
		return []expr.Kind{p.samples[key][0].Kind()}
	case key.attribute == "text" && key.symbol.Pattern() != "":
		return []expr.Kind{expr.Text}
	}
	return []expr.Kind{expr.Number, expr.Text, expr.Boolean}
}

var plain = []attr.Value{
	expr.Bool(false), expr.Bool(true), expr.Int(2), expr.Int(7),
	expr.String("a"), expr.String("b"), expr.String("xy"), expr.String("A"), expr.String("B"), expr.String("0"), expr.String("1"), expr.String("42"),
}

func (p *pools) fill(key slot, kind expr.Kind) {
	pool := slices.Concat(p.samples[key], p.around(key, kind, p.constants))
	if distinct := len(expr.SetOf(slices.Clone(p.samples[key])...).Items()); kind != expr.Text || distinct < 2 {
		pool = append(pool, p.around(key, kind, plain)...)
	}
	if len(pool) == 0 {
		pool = append(pool, expr.String("a"))
	}
	p.values[key] = expr.SetOf(pool...).Items()
}

// around returns the constants that suit an attribute, with the numbers next to them.
func (p *pools) around(key slot, kind expr.Kind, constants []attr.Value) []attr.Value {
	shown := p.samples[key]
	signed := p.signed || slices.ContainsFunc(shown, func(v attr.Value) bool { return v.Rat() != nil && v.Rat().Sign() < 0 })
	if len(shown) == 0 {
		shown = p.constants
	}
	fractions := slices.ContainsFunc(shown, func(v attr.Value) bool { return v.Rat() != nil && !v.Rat().IsInt() })
	var pool []attr.Value
	for _, c := range constants {
		switch r := c.Rat(); {
		case c.Kind() != kind:
		case r != nil:
			near := []*big.Rat{r, new(big.Rat).Neg(r)}
			if r.IsInt() {
				near = append(near, new(big.Rat).Add(r, big.NewRat(1, 1)), new(big.Rat).Sub(r, big.NewRat(1, 1)), new(big.Rat).Add(r, big.NewRat(1, 2)), new(big.Rat).Mul(r, big.NewRat(1, 2)))
			}
			for _, x := range near {
				if (signed || x.Sign() >= 0) && (fractions || x.IsInt()) {
					pool = append(pool, expr.Rat(x))
				}
			}
		case kind != expr.Text || key.attribute != "text" || p.spells(c.Plain(), key.symbol):
			pool = append(pool, c)
		}
	}
	return pool
}

// spells reports whether a program can have a text for a terminal. One without a token line can stand for any.
func (p *pools) spells(text string, s *attr.Symbol) bool {
	if s.Pattern() == "" {
		return true
	}
	in, err := p.grammar.Read(context.Background(), text)
	return err == nil && len(in.Word) == 1 && in.Word[0] == s.Name && text == strings.TrimSpace(text)
}

// guessTypes picks, for the attributes that no sample shows, the types with which most trees have a value.
func (b *builder) guessTypes(trees []*grammar.Tree) {
	score := func() (valued int) {
		for _, t := range slices.Repeat(trees[:min(len(trees), 100)], 3) {
			if _, err := b.drawn(t); err == nil {
				valued++
			}
		}
		return valued
	}
	// Two attributes that meet in one equation must change together, so each round starts from one type for all.
	best, most := map[slot]expr.Kind{}, -1
	try := func(change func(key slot) bool, kind expr.Kind) {
		choice := map[slot]expr.Kind{}
		for _, key := range b.pools.keys {
			if choice[key] = best[key]; change(key) && slices.Contains(b.pools.kinds(key), kind) {
				choice[key] = kind
			} else if choice[key] == expr.None {
				choice[key] = b.pools.kinds(key)[0]
			}
			b.pools.fill(key, choice[key])
		}
		if valued := score(); valued > most {
			best, most = choice, valued
		}
	}
	kinds, perfect := []expr.Kind{expr.Number, expr.Text, expr.Boolean}, 3*min(len(trees), 100)
	// The dot concatenates, unless other equations show that it multiplies.
	if strings.ContainsAny(b.pools.grammar.String(), "·•") {
		kinds[0], kinds[1] = kinds[1], kinds[0]
	}
	for i := -1; i < len(b.pools.keys); i++ {
		for k := 0; k < len(kinds) && most < perfect; k++ {
			try(func(key slot) bool { return i < 0 || key == b.pools.keys[i] }, kinds[k])
		}
	}
	for key, kind := range best {
		b.pools.fill(key, kind)
	}
}
