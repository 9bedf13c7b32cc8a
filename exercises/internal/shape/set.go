package shape

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Tally is how two sets of entries differ.
type Tally[E any] struct {
	Right          int
	Missing, Extra []E
}

// Diff compares two sets, in which entries with equal keys are the same.
func Diff[E any, K comparable](want, got []E, key func(E) K) Tally[E] {
	var t Tally[E]
	wanted, given := map[K]bool{}, map[K]bool{}
	for _, e := range want {
		wanted[key(e)] = true
	}
	for _, e := range got {
		switch k := key(e); {
		case given[k]:
		case wanted[k]:
			given[k] = true
			t.Right++
		default:
			given[k], t.Extra = true, append(t.Extra, e)
		}
	}
	for _, e := range want {
		if !given[key(e)] {
			given[key(e)], t.Missing = true, append(t.Missing, e)
		}
	}
	return t
}

// Credit is the entries that are right as a share of those wanted or given.
func (t Tally[E]) Credit() float64 {
	if wrong := len(t.Missing) + len(t.Extra); wrong > 0 {
		return float64(t.Right) / float64(t.Right+wrong)
	}
	return 1
}

// Faults sets "lacks a and b, and should not have c". It is nil if the sets are equal.
func (t Tally[E]) Faults(set func(E) sheet.Text) sheet.Text {
	var faults []sheet.Text
	if len(t.Missing) > 0 {
		faults = append(faults, show.T("lacks {}", show.And(show.Each(t.Missing, set))))
	}
	if len(t.Extra) > 0 {
		faults = append(faults, show.T("should not have {}", show.And(show.Each(t.Extra, set))))
	}
	return sheet.Join(faults, sheet.Plain(", and "))
}

// Words takes a set of strings, in any order.
type Words struct {
	Want []automata.Word
	// Tied, if set, reports that a string is in the language. It may then stand
	// for one of the longest wanted, as in "the four shortest strings".
	Tied func(ctx context.Context, w automata.Word) (bool, error)
	// Help, if set, is the hint.
	Help string
}

// Hint implements ask.Shape.
func (s Words) Hint() string { return cmp.Or(s.Help, `strings between commas, or none: "ε, x, xy"`) }

// Model implements ask.Shape.
func (s Words) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Texts(ask.Map(s.Want, func(w automata.Word) string { return notation.Word(w) })), nil
}

// Mark implements ask.Shape. Spaces may part symbols or strings, so in a text with no comma and no repeat the better reading counts.
func (s Words) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := a.Source().ReadWords(ctx)
	if err != nil {
		return nil, err
	}
	m, err := s.judge(ctx, got)
	text := a.Node.Text
	if len(a.Node.Entries) == 1 {
		text = a.Node.Entries[0].Key.Text // {a ab}
	}
	if fields := strings.Fields(strings.Trim(text, "{}")); err == nil && !m.Right() && len(got) == 1 && len(fields) > 1 && len(notation.Merge(nil, fields)) == len(fields) {
		if got, unread := a.With(yamlfile.Raw("", strings.Join(fields, "\n"))).Source().ReadWords(ctx); unread == nil {
			if spaced, err := s.judge(ctx, got); err != nil || spaced.Credit > m.Credit {
				return spaced, err
			}
		}
	}
	return m, err
}

func (s Words) judge(ctx context.Context, got []automata.Word) (*ask.Mark, error) {
	t := Diff(s.Want, got, automata.Word.String)
	for i := 0; s.Tied != nil && i < len(t.Extra) && len(t.Missing) > 0; i++ {
		longest, last := len(s.Want[len(s.Want)-1]), len(t.Missing)-1
		if len(t.Extra[i]) != longest || len(t.Missing[last]) != longest {
			continue
		}
		tied, err := s.Tied(ctx, t.Extra[i])
		if err != nil {
			return nil, err
		}
		if tied {
			t.Right, t.Missing, t.Extra, i = t.Right+1, t.Missing[:last], slices.Delete(t.Extra, i, i+1), i-1
		}
	}
	m := &ask.Mark{Credit: t.Credit()}
	if faults := t.Faults(show.Word); faults != nil {
		m.Say("The set {}.", faults)
	}
	return m, nil
}
