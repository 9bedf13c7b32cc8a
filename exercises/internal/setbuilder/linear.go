package setbuilder

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/scan"
)

// vector holds a number for each variable, and then one for the constant term.
type vector []int

func (v vector) plus(times int, w vector) vector {
	sum := slices.Clone(v)
	for i := range sum {
		sum[i] += times * w[i]
	}
	return sum
}

func (v vector) dot(w vector) (sum int) {
	for i := range v {
		sum += v[i] * w[i]
	}
	return sum
}

// linearSet is the values base + t1·p1 + t2·p2 + ... of the variables, for all natural counters t.
// The constant term is 1 in the base and 0 in a period.
type linearSet struct {
	base    vector
	periods []vector
}

// with returns the set with another period in one place, or with none there, and with more in its base.
func (s linearSet) with(i int, period vector, times int) linearSet {
	t := linearSet{s.base.plus(times, s.periods[i]), slices.Clone(s.periods)}
	if t.periods[i] = period; period == nil {
		t.periods = slices.Delete(t.periods, i, i+1)
	}
	return t
}

// splitter cuts the values of the variables down to the linear sets that meet a
// condition, if that is made of linear comparisons and remainders. It soon gives up.
type splitter struct {
	*Language
	ctx    context.Context
	steps  int
	failed bool
}

const mostSplits = 5000

func (x *splitter) stuck() bool {
	x.steps++
	x.failed = x.failed || x.steps > mostSplits
	return x.failed
}

// form returns an exponent as a vector. It gives up if that is not linear.
func (x *splitter) form(e *Exponent) vector {
	v := make(vector, len(x.variables)+1)
	if e == nil {
		v[len(x.variables)] = 1
		return v
	}
	if e.weights == nil {
		x.failed = true
		return v
	}
	for i, slot := range append(slices.Clip(e.slots), len(x.variables)) {
		v[slot] = e.weights[i]
	}
	return v
}

func (x *splitter) read(text string) vector {
	s := scan.New(text)
	e, err := expr.Parse(x.ctx, s, dialect)
	exponent := &Exponent{}
	if err == nil {
		// The parser notes what it meets, so it gets a copy of the language.
		p := parser{Language: new(*x.Language), ctx: x.ctx}
		if read, err := p.analyse(e, s); err == nil && len(p.variables) == len(x.variables) {
			exponent = read
		}
	}
	return x.form(exponent)
}

// outside splits a printed expression at the separators that are in no bracket.
func outside(text string, separator *regexp.Regexp) (parts, separators []string) {
	start := 0
	for _, at := range separator.FindAllStringIndex(text, -1) {
		if strings.Count(text[:at[0]], "(") == strings.Count(text[:at[0]], ")") {
			parts, separators, start = append(parts, text[start:at[0]]), append(separators, strings.TrimSpace(text[at[0]:at[1]])), at[1]
		}
	}
	return append(parts, text[start:]), separators
}

var (
	or         = regexp.MustCompile(` or `)
	and        = regexp.MustCompile(` and `)
	comparison = regexp.MustCompile(` (<=|>=|==|!=|<|>) `)
	parity     = regexp.MustCompile(`^(even|odd)\(([^()]*)\)$`)
	remainder  = regexp.MustCompile(`^(\pL|\([^()]*\)) mod ([1-9][0-9]?) == ([0-9]+)$`)
	// otherLogic is what could give and and or another reach.
	otherLogic = regexp.MustCompile(`not |if |implies|xor|=>|[|{\["]`)
)

func (x *splitter) restrict(sets []linearSet, condition string) (kept []linearSet) {
	if parts, _ := outside(condition, or); len(parts) > 1 {
		for _, part := range parts {
			kept = append(kept, x.restrict(sets, part)...)
		}
		return kept
	}
	if parts, _ := outside(condition, and); len(parts) > 1 {
		// Remainders cut least while the counters are still apart.
		for _, first := range []bool{true, false} {
			for _, part := range parts {
				if first == (parity.MatchString(part) || remainder.MatchString(part)) {
					sets = x.restrict(sets, part)
				}
			}
		}
		return sets
	}
	if m := parity.FindStringSubmatch(condition); m != nil {
		return x.congruent(sets, x.read(m[2]), 2, map[string]int{"odd": 1}[m[1]])
	}
	if m := remainder.FindStringSubmatch(condition); m != nil {
		modulus, _ := strconv.Atoi(m[2])
		rest, _ := strconv.Atoi(m[3])
		return x.congruent(sets, x.read(m[1]), modulus, rest)
	}
	sides, signs := outside(condition, comparison)
	if len(signs) == 0 {
		if inner, bracketed := strings.CutPrefix(condition, "("); bracketed && strings.HasSuffix(inner, ")") {
			return x.restrict(sets, strings.TrimSuffix(inner, ")"))
		}
		x.failed = true
	}
	for i, sign := range signs {
		sets = x.compare(sets, x.read(sides[i]), sign, x.read(sides[i+1]))
	}
	return sets
}

func (x *splitter) compare(sets []linearSet, left vector, sign string, right vector) (kept []linearSet) {
	gap := left.plus(-1, right)
	switch sign {
	case "!=":
		return append(x.compare(sets, left, ">", right), x.compare(sets, right, ">", left)...)
	case "<", "<=":
		return x.compare(sets, right, ">"+sign[1:], left)
	case ">":
		gap[len(gap)-1]--
	}
	for _, s := range sets {
		kept = append(kept, x.natural(s, gap, sign == "==")...)
	}
	return kept
}

// natural returns the disjoint parts of a set on which a form is at least zero, or else exactly zero.
func (x *splitter) natural(s linearSet, form vector, zero bool) []linearSet {
	up, down, least := -1, -1, form.dot(s.base)
	for i, p := range s.periods {
		if c := form.dot(p); c > 0 && (up < 0 || c > form.dot(s.periods[up])) {
			up = i
		} else if c < 0 && (down < 0 || c < form.dot(s.periods[down])) {
			down = i
		}
	}
	var a, b linearSet
	switch {
	case x.stuck(), least < 0 && up < 0, least > 0 && down < 0 && zero:
		return nil
	case least >= 0 && down < 0 && (up < 0 || !zero):
		return []linearSet{s}
	case up >= 0 && down >= 0:
		// One of two counters is the greater: count together what they share (Elliott's reduction).
		both := s.periods[up].plus(1, s.periods[down])
		a, b = s.with(down, both, 0), s.with(up, both, 0).with(down, s.periods[down], 1)
	default:
		// A counter is zero, or at least one.
		i := max(up, down)
		a, b = s.with(i, nil, 0), s.with(i, s.periods[i], 1)
	}
	return append(x.natural(a, form, zero), x.natural(b, form, zero)...)
}

// congruent returns the parts of some sets on which a form has a remainder.
func (x *splitter) congruent(sets []linearSet, form vector, modulus, rest int) (kept []linearSet) {
	for _, s := range sets {
		i := slices.IndexFunc(s.periods, func(p vector) bool { return form.dot(p)%modulus != 0 })
		if i < 0 && (form.dot(s.base)%modulus+modulus)%modulus == rest {
			kept = append(kept, s)
		}
		for times := 0; i >= 0 && times < modulus && !x.stuck(); times++ {
			kept = append(kept, x.congruent([]linearSet{s.with(i, s.periods[i].plus(modulus-1, s.periods[i]), times)}, form, modulus, rest)...)
		}
	}
	return kept
}
