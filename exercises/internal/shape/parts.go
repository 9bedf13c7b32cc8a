package shape

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Need says what a part counts for.
type Need int

const (
	// Needed parts earn their weight, and lose it when left out.
	Needed Need = iota
	// Decisive parts are needed, and if one is wrong the rest earns nothing.
	Decisive
	// Welcome parts count only when they are given.
	Welcome
	// Unneeded parts do not apply to the right answer. The hint still lists them, so as to give nothing away.
	Unneeded
)

// NeededIf returns Needed or Unneeded.
func NeededIf(applies bool) Need {
	if applies {
		return Needed
	}
	return Unneeded
}

// Part is one key of an answer.
type Part struct {
	Key   string
	Shape ask.Shape
	Need  Need
	// Weight is its share against the other parts; zero counts as 1.
	Weight float64
}

// Parts takes a mapping. Anything else is taken as its first part.
type Parts []Part

// Hint implements ask.Shape.
func (s Parts) Hint() string {
	lines := []string{"these keys, each on its own line:"}
	for _, p := range s {
		lines = append(lines, p.Key+": "+strings.ReplaceAll(p.Shape.Hint(), "\n", "\n  "))
	}
	return strings.Join(lines, "\n")
}

// Model implements ask.Shape.
func (s Parts) Model(ctx context.Context) (*yamlfile.Node, error) {
	model := yamlfile.Map()
	for _, p := range s {
		if p.Need == Unneeded {
			continue
		}
		value, err := p.Shape.Model(ctx)
		if err != nil {
			return nil, err
		}
		model.Set(p.Key, value)
	}
	return model, nil
}

// Mark implements ask.Shape.
func (s Parts) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	keys := ask.Map(s, func(p Part) string { return p.Key })
	node := a.Node
	if node.Kind != yamlfile.Mapping || node.Get("file") != nil {
		node = yamlfile.Map().Set(keys[0], node)
	} else if err := node.Keys("the answer", keys...); err != nil {
		return nil, err
	}
	whole := &ask.Mark{}
	earned, total, refuted := 0.0, 0.0, false
	for _, p := range s {
		value := node.Get(p.Key)
		blank := value.Blank() && !value.Quoted()
		if p.Need == Unneeded || p.Need == Welcome && (blank || refuted) {
			continue
		}
		m := ask.Earns(0, "Missing.")
		if !blank {
			var err error
			if m, err = p.Shape.Mark(ctx, a.With(value)); err != nil {
				return nil, err
			}
		}
		weight := p.Weight
		if weight == 0 {
			weight = 1
		}
		earned, total = earned+weight*m.Credit, total+weight
		if !blank || !refuted {
			absorb(whole, m, p.Key, len(node.Entries) > 1 || blank)
		}
		refuted = refuted || p.Need == Decisive && !blank && m.Credit == 0 && !m.Undecided
	}
	if !refuted && total > 0 {
		whole.Credit = earned / total
	}
	return whole, nil
}

// absorb adds the mark of a part to that of the whole.
func absorb(whole, part *ask.Mark, key string, labelled bool) {
	feedback := slices.Clone(part.Feedback)
	if labelled && len(feedback) > 0 {
		feedback[0] = slices.Concat(sheet.Plain(key+":").With(sheet.Mono), sheet.Plain(" "), feedback[0])
	}
	whole.Feedback = append(whole.Feedback, feedback...)
	whole.Evidence.Add(part.Evidence.Blocks...)
	whole.Undecided = whole.Undecided || part.Undecided
	if whole.Language == nil {
		whole.Language = part.Language
	}
	if whole.Object == nil {
		whole.Object = part.Object
	}
}
