package netanswer

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Pilot takes a pilot with any names for its m-states, the ELR(1) verdict and the conflicts.
type Pilot struct {
	Want *pilot.Pilot
	// Why and WhySTP answer a wrong verdict.
	Why, WhySTP func(ctx context.Context) (sheet.Text, error)
}

// parts is made anew for each answer, since conflicts use the names that the answer gives its m-states.
func (s Pilot) parts() Parts {
	p, names := s.Want, &pairing{}
	list := shape.Part{Key: "conflicts", Shape: conflicts{p, names}}
	if len(p.Conflicts) == 0 {
		list.Need, list.Weight = shape.Welcome, optionalWeight
	}
	return Parts{
		{Key: "m-states", Weight: 4, Shape: mStates{p, names}},
		{Key: "verdict", Shape: Verdict{shape.Verdict{Want: property.VerdictOf(len(p.Conflicts) == 0), Why: s.Why, Adjective: "ELR(1)"}, "is it ELR(1)?"}},
		list,
		Optional("stp", Verdict{shape.Verdict{Want: property.VerdictOf(p.STP), Why: s.WhySTP}, "is no transition multiple?"}),
		Optional("size", Count{big.NewInt(int64(p.Size())), "m-states"}),
	}
}

// Verdict is shape.Verdict with the question in its hint.
type Verdict struct {
	shape.Verdict
	Question string
}

// Hint implements ask.Shape.
func (s Verdict) Hint() string { return "yes or no: " + s.Question }

// Hint implements ask.Shape.
func (s Pilot) Hint() string { return s.parts().Hint() }

// Model implements ask.Shape.
func (s Pilot) Model(ctx context.Context) (*yamlfile.Node, error) { return s.parts().Model(ctx) }

// Mark implements ask.Shape.
func (s Pilot) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	return s.parts().Mark(ctx, a)
}

type mStates struct {
	*pilot.Pilot
	names *pairing
}

func (mStates) Hint() string {
	return "in a | block, each m-state with its items (a state, then its look-aheads; -| is ⊣), and the arcs:\n" +
		"I0: 0_S -|; 0_T y z\nI1: 1_S -|\nI0 -x-> I1 -T-> I2"
}

func (s mStates) Model(ctx context.Context) (*yamlfile.Node, error) {
	text, err := PilotText(ctx, s.Pilot)
	return yamlfile.Text(text), err
}

func (s mStates) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	r := &pilotReader{reader: newReader(ctx, s.Net, a.Node), index: map[string]int{}}
	if err := r.read(a.Node); err != nil {
		return nil, err
	}
	p := s.names
	*p = pairing{theirs: r.mStates, index: r.index}
	err := EachMState(ctx, s.Pilot, func(_ int, m pilot.MState) {
		var d drawn
		for _, it := range m.Items() {
			for _, t := range it.LookAhead {
				d.items = append(d.items, single{it.State, t})
			}
		}
		d.arcs = ask.Map(m.Transitions, func(t pilot.Transition) transition { return transition{t.Symbol, t.To} })
		p.ours = append(p.ours, d)
	})
	if err = cmp.Or(err, p.pair(ctx)); err != nil {
		return nil, err
	}
	return s.compare(r.Net), nil
}

// compare goes breadth first from I0, so that the first fault is the one that the others may come from.
func (s mStates) compare(n show.Net) *ask.Mark {
	p, t := s.names, &tally{}
	item := func(it single) sheet.Text { return show.T("⟨{}, {}⟩", n.State(it.state), n.Member(it.lookAhead)) }
	for i, want := range p.ours {
		j := p.theirsOf[i]
		if j == unpaired {
			t.fault(len(want.items)+len(want.arcs), "An m-state is missing: {}, which holds {}.", s.describe(n, i), item(want.items[0]))
			continue
		}
		got := p.theirs[j]
		count(t, shape.Diff(want.items, got.items, itself), show.T("Your {}, {},", show.Name(got.name), s.describe(n, i)), item)
		s.compareArcs(n, t, want, got)
	}
	for j, got := range p.theirs {
		if twin := p.twins[j]; p.oursOf[j] == unpaired && twin != j {
			t.fault(len(got.items)+len(got.arcs), "Your {} has the same items as {}: equal sets of items are one m-state.", show.Name(got.name), show.Name(p.theirs[twin].name))
		} else if p.oursOf[j] == unpaired {
			t.fault(max(1, len(got.items)+len(got.arcs)), "The pilot has no m-state like your {}.", show.Name(got.name))
		}
	}
	return t.done()
}

func (s mStates) compareArcs(n show.Net, t *tally, want, got drawn) {
	p := s.names
	from := show.Name(got.name)
	wanted := ask.Map(want.arcs, func(a transition) transition { return transition{a.symbol, p.theirsOf[a.to]} })
	d := shape.Diff(wanted, got.arcs, itself)
	t.right += d.Right
	for _, a := range d.Missing {
		to := show.T("another m-state")
		if a.to != unpaired {
			to = show.Name(p.theirs[a.to].name)
		}
		if i := slices.IndexFunc(d.Extra, func(b transition) bool { return b.symbol == a.symbol }); i >= 0 {
			t.fault(1, "The arc {} –{}→ {} should lead to {}.", from, n.Symbol(a.symbol), show.Name(p.theirs[d.Extra[i].to].name), to)
			d.Extra = slices.Delete(d.Extra, i, i+1)
		} else {
			t.fault(1, "Your {} lacks an arc on {}, to {}.", from, n.Member(a.symbol), to)
		}
	}
	for _, a := range d.Extra {
		t.fault(1, "The arc {} –{}→ {} should not be there.", from, n.Symbol(a.symbol), show.Name(p.theirs[a.to].name))
	}
}

func (s mStates) describe(n show.Net, i int) sheet.Text {
	if i == 0 {
		return show.T("the initial m-state")
	}
	prefix := s.Prefix(i)
	if len(prefix) > show.MostRows {
		return show.T("one of those after {}", show.Count(len(prefix), "symbol"))
	}
	return show.T("the one reached by {}", n.Symbols(prefix))
}

const unpaired = -1

// pairing says which of a student's m-states stands for which of ours.
type pairing struct {
	ours, theirs     []drawn
	index            map[string]int // of theirs, by name
	theirsOf, oursOf []int
	twins            []int // the first of theirs with the same items
}

func itemsKey(items []single) string {
	return fmt.Sprint(slices.Compact(slices.SortedFunc(slices.Values(items), func(a, b single) int {
		return cmp.Or(a.state-b.state, a.lookAhead-b.lookAhead)
	})))
}

// pair joins the m-states with equal items, then those that equal arcs lead to,
// and then the most alike. A right pilot is settled by the first step alone.
func (p *pairing) pair(ctx context.Context) error {
	p.theirsOf, p.oursOf = slices.Repeat([]int{unpaired}, len(p.ours)), slices.Repeat([]int{unpaired}, len(p.theirs))
	var joined []int
	join := func(i, j int) {
		if p.theirsOf[i] == unpaired && p.oursOf[j] == unpaired {
			p.theirsOf[i], p.oursOf[j], joined = j, i, append(joined, i)
		}
	}
	first := map[string]int{}
	for j, m := range p.theirs {
		key := itemsKey(m.items)
		if _, ok := first[key]; !ok || len(m.items) == 0 {
			first[key] = j
		}
		p.twins = append(p.twins, first[key])
	}
	for i, m := range p.ours {
		if j, ok := first[itemsKey(m.items)]; ok {
			join(i, j)
		}
	}
	work := limit.NewMeter(ctx, limit.Work)
	for i := range p.ours {
		for next := 0; next < len(joined); next++ {
			for _, a := range p.ours[joined[next]].arcs {
				for _, b := range p.theirs[p.theirsOf[joined[next]]].arcs {
					if a.symbol == b.symbol {
						join(a.to, b.to)
					}
				}
			}
		}
		joined = joined[:0]
		j, err := p.mostAlike(work, i)
		if err != nil {
			return err
		}
		if j != unpaired {
			join(i, j)
		}
	}
	return nil
}

// mostAlike finds the student's free m-state that has the most states in common with a free one of ours, if half are.
func (p *pairing) mostAlike(work *limit.Meter, i int) (int, error) {
	const cost = 20
	best, bestShare := unpaired, 0.49
	for j := 0; j < len(p.theirs) && p.theirsOf[i] == unpaired; j++ {
		if p.oursOf[j] != unpaired || p.twins[j] != j {
			continue
		}
		if err := work.Add(cost * (len(p.ours[i].items) + len(p.theirs[j].items))); err != nil {
			return unpaired, err
		}
		if share := shape.Diff(p.ours[i].items, p.theirs[j].items, func(it single) int { return it.state }).Credit(); share > bestShare {
			best, bestShare = j, share
		}
	}
	return best, nil
}
