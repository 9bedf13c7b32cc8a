package exercises

import (
	"context"
	"crypto/sha256"
	"fmt"
	"hash"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// Group names a class of wrong answers to one question. It is small and
// comparable, so a class can be tallied without keeping anyone's objects.
type Group struct {
	Basis Basis
	hash  [16]byte
}

// Basis says what the answers in a group have in common.
type Basis int

// The bases of a group.
const (
	SameFeedback  Basis = iota // they define no language, and were told the same
	SameLanguage               // they define one regular language, which is proved
	SameStrings                // their languages have the same first strings and the same counterexamples
	RightLanguage              // they define the right language, and fail in something else
)

// The first strings that stand for a language that is not known to be regular.
const groupStrings, groupLength = 100, 16

// Group returns the group of an answer. ok is false unless it is [Wrong] or [Partial].
func (m Mark) Group(ctx context.Context) (g Group, ok bool) {
	if m.Status != Wrong && m.Status != Partial {
		return Group{}, false
	}
	h := sha256.New()
	switch differs := m.Missing != nil || m.Extra != nil; {
	case m.object != nil && differs && hashRegular(ctx, h, m.object):
		g.Basis = SameLanguage
	case m.object != nil && differs && hashStrings(ctx, h, m.object):
		g.Basis = SameStrings
		for _, w := range []*string{m.Missing, m.Extra} {
			if add(h, w != nil); w != nil {
				add(h, *w)
			}
		}
	case m.object != nil && !differs && m.Proved != nil && slices.Contains(object.Languages, m.object.Kind()):
		g.Basis = RightLanguage
		add(h, m.Score)
	default:
		add(h, m.Feedback)
	}
	copy(g.hash[:], h.Sum(nil))
	return g, true
}

func add[T any](h hash.Hash, value T) { _, _ = fmt.Fprintf(h, "%#v;", value) } // a hash cannot fail

// hashRegular relies on equal languages having equal minimal automata, state numbers included.
func hashRegular(ctx context.Context, h hash.Hash, o *object.Object) bool {
	a, err := o.Minimal(ctx)
	if err != nil {
		return false
	}
	add(h, a.Final)
	for _, arc := range a.Arcs {
		add(h, [2]int{arc.From, arc.To})
		add(h, a.Label(arc))
	}
	return true
}

func hashStrings(ctx context.Context, h hash.Hash, o *object.Object) bool {
	// A report is not worth more work than a search for a counterexample.
	ctx = limit.With(ctx, limit.Work, min(limit.Of(ctx, limit.Work), limit.Of(ctx, limit.Search)))
	return guard(func() error {
		net, err := o.Net(ctx)
		if err != nil {
			return err
		}
		words, err := grammar.Strings(ctx, net, groupLength, groupStrings)
		if err == nil && len(words) > 0 {
			add(h, words)
		}
		return err
	}) == nil
}
