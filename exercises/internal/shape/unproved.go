package shape

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Unproved takes a claim and its witnesses, where a search found no witness but
// proved nothing. The claim that the search supports is accepted, and the feedback
// says how far it was checked. A student's witness that passes its test settles the
// matter in the student's favour, and one that fails earns nothing. Another
// claim with no witness may still be true, and goes to the teacher.
type Unproved struct {
	// Likely is the answer if there are no more witnesses. Its first part is the claim.
	Likely  Parts
	Checked sheet.Text
	// Open lists the Witness parts that may have a string which was not found.
	Open []string
	// Possible reports whether a claim fits what is known.
	Possible func(claim string) bool
	// Given returns the answer once some open parts have a witness.
	Given func(witnesses map[string]*automata.Word) Parts
}

// Hint implements ask.Shape.
func (s Unproved) Hint() string { return s.Likely.Hint() }

// Model implements ask.Shape.
func (s Unproved) Model(ctx context.Context) (*yamlfile.Node, error) { return s.Likely.Model(ctx) }

// claimed returns a readable claim in its model spelling.
func (s Unproved) claimed(n *yamlfile.Node) string {
	if choice, ok := s.Likely[0].Shape.(Choice); ok {
		claim, _ := choice.read(n)
		return claim
	}
	claim, _ := s.Likely[0].Shape.(Verdict).read(n)
	return string(claim)
}

// Mark implements ask.Shape.
func (s Unproved) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	node, err := s.Likely.keyed(a)
	if err != nil {
		return nil, err
	}
	a = a.With(node)
	claim := node.Get(s.Likely[0].Key)
	m, err := s.Likely.Mark(ctx, a)
	if err != nil || m.Credit > 0 || claim.Blank() || !s.Possible(s.claimed(claim)) {
		if err == nil && m.Credit > 0 {
			m.Say("This agrees with a search, but is not proved. {}", s.Checked)
		}
		return m, err
	}
	witnesses := map[string]*automata.Word{}
	for _, p := range s.Likely {
		value := a.Node.Get(p.Key)
		if !slices.Contains(s.Open, p.Key) || leftOut(value) || saysNone(value, a.Alphabet) {
			continue
		}
		w, err := a.With(value).Source().ReadWord(ctx)
		if err != nil {
			return nil, err
		}
		if fault, err := p.Shape.(Witness).Fault(ctx, w); fault != nil || err != nil {
			return ask.Earns(0, "{} {}", fault, s.Checked), err
		}
		witnesses[p.Key] = &w
	}
	if len(witnesses) > 0 {
		return s.Given(witnesses).Mark(ctx, a)
	}
	m = ask.Earns(0, "This could be neither proved nor refuted, and no string is given to show it. {}", s.Checked)
	m.Undecided = true
	return m, nil
}
