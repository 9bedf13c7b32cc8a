package generate

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/pilot"
)

// Range is the whole numbers from Min to Max.
type Range struct{ Min, Max int }

// String gives "6..9", or "6" for one number.
func (r Range) String() string {
	if r.Min == r.Max {
		return strconv.Itoa(r.Min)
	}
	return fmt.Sprintf("%d..%d", r.Min, r.Max)
}

func (r Range) holds(n int) bool { return r.Min <= n && n <= r.Max }

// Options are the properties that an exercise must have. A zero field leaves the choice to the seed.
type Options struct {
	// Size bounds what [Kind.Counts] says.
	Size Range
	// Verdict is whether the language is local, the net ELR(1) or ELL(1), or the string accepted.
	Verdict *bool
	// Conflicts lists all the conflicts of the pilot, with a kind once for each.
	Conflicts []pilot.ConflictKind
	// ELL is the least k, up to 3, for which the net is ELL(k).
	ELL int
	// Shrink is the least number of states that minimisation removes.
	Shrink int
	// Ambiguous is whether the expression is ambiguous, or the string has several trees.
	Ambiguous *bool
}

// setting is an option that was set, as the command spells it.
type setting struct{ name, value string }

func (o Options) settings() []setting {
	var all []setting
	add := func(name string, set bool, value string) {
		if set {
			all = append(all, setting{name, value})
		}
	}
	yesOrNo := map[bool]string{true: "yes", false: "no"}
	var conflicts []string
	for _, kind := range slices.Sorted(slices.Values(o.Conflicts)) {
		conflicts = append(conflicts, kind.String())
	}
	add("size", o.Size != Range{}, o.Size.String())
	add("verdict", o.Verdict != nil, yesOrNo[is(o.Verdict, true)])
	add("conflicts", conflicts != nil, strings.Join(conflicts, ","))
	add("ell", o.ELL != 0, strconv.Itoa(o.ELL))
	add("shrink", o.Shrink != 0, strconv.Itoa(o.Shrink))
	add("ambiguous", o.Ambiguous != nil, yesOrNo[is(o.Ambiguous, true)])
	return all
}

// is reports whether an option was set to a value.
func is(option *bool, value bool) bool { return option != nil && *option == value }

func (o Options) flags() string {
	var words []string
	for _, s := range o.settings() {
		words = append(words, "--"+s.name, s.value)
	}
	return strings.Join(words, " ")
}

const (
	largestK      = 3
	mostConflicts = 4
	// leastMinimal is the fewest states that a language worth an exercise needs.
	leastMinimal = 3
)

// check refuses what is impossible on its face, and says why.
func (o Options) check(k Kind) error {
	takes := slices.Clone(k.Takes)
	if k.Counts != "" {
		takes = append([]string{"size"}, takes...)
	}
	for _, s := range o.settings() {
		if len(takes) == 0 {
			return fmt.Errorf("--%s does not apply to %s, which takes only a seed", s.name, k.Name)
		} else if !slices.Contains(takes, s.name) {
			return fmt.Errorf("--%s does not apply to %s, which takes --%s", s.name, k.Name, strings.Join(takes, ", --"))
		}
	}
	switch size := o.Size; {
	case size.Min > size.Max:
		return fmt.Errorf("--size %s is empty; put the smaller number first", size)
	case size != Range{} && (size.Max < k.Possible.Min || size.Min > k.Possible.Max):
		return fmt.Errorf("--size %s is not exam size: for %s it counts the %s, and can be %s", size, k.Name, k.Counts, k.Possible)
	case o.ELL < 0 || o.ELL > largestK:
		return fmt.Errorf("--ell can be 1, 2 or 3, not %d", o.ELL)
	case o.ELL != 0 && is(o.Verdict, o.ELL > 1):
		return fmt.Errorf("--verdict says whether the net is ELL(1), and contradicts --ell %d; drop it", o.ELL)
	case len(o.Conflicts) > 0 && is(o.Verdict, true):
		return errors.New("a pilot with a conflict is not ELR(1); drop --verdict or --conflicts")
	case len(o.Conflicts) > mostConflicts:
		return fmt.Errorf("a pilot of exam size has at most %d conflicts", mostConflicts)
	case is(o.Ambiguous, true) && is(o.Verdict, false):
		return errors.New("a rejected string has no tree, so it is not ambiguous; drop --verdict or --ambiguous")
	case o.Shrink < 0:
		return fmt.Errorf("--shrink counts states, and cannot be %d", o.Shrink)
	case o.Shrink > 0 && o.Shrink > o.within(k).Max-leastMinimal:
		return fmt.Errorf("an automaton of %d states cannot lose %d and keep %d; lower --shrink, or raise --size (up to %d)", o.within(k).Max, o.Shrink, leastMinimal, k.Possible.Max)
	}
	return nil
}

// within returns the sizes that are both asked for and possible.
func (o Options) within(k Kind) Range {
	if o.Size == (Range{}) {
		return k.Usual
	}
	return Range{max(o.Size.Min, k.Possible.Min), min(o.Size.Max, k.Possible.Max)}
}
