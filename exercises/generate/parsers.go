package generate

import (
	"fmt"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

// pilotNet searches for a net by its pilot.
func (d *draw) pilotNet(pose func(*net, *pilot.Pilot) (*exercise, error)) (*exercise, error) {
	wanted, conflicts := d.verdict(50), slices.Sorted(slices.Values(d.Conflicts))
	return d.search(func(picky bool) (*exercise, error) {
		n, err := d.net(d.between(min(max(d.Size.Min-1, 4), 6), min(max(d.Size.Max-1, 4), 9)))
		if n == nil || err != nil {
			return nil, err
		}
		p, err := pilot.Build(d.ctx, n.Net)
		if err != nil || !d.Size.holds(p.Size()) {
			return nil, err
		}
		var kinds []pilot.ConflictKind
		for _, c := range p.Conflicts {
			kinds = append(kinds, c.Kind)
		}
		slices.Sort(kinds)
		if len(conflicts) > 0 && !slices.Equal(kinds, conflicts) || len(conflicts) == 0 && (len(kinds) > 2 || !wanted(len(kinds) == 0, picky)) {
			return nil, nil
		}
		if sound, err := d.sound(n); !sound || err != nil {
			return nil, err
		}
		return pose(n, p)
	})
}

func pilotExercise(d *draw) (*exercise, error) {
	return d.pilotNet(func(n *net, _ *pilot.Pilot) (*exercise, error) {
		return n.exercise("Bottom-up parsing", question{ask: "pilot", of: "G", points: 4}), nil
	})
}

func guideSets(d *draw) (*exercise, error) {
	wanted := d.verdict(50)
	return d.search(func(picky bool) (*exercise, error) {
		n, err := d.net(d.between(d.Size.Min, d.Size.Max))
		if n == nil || err != nil {
			return nil, err
		}
		g, err := pilot.GuideSets(d.ctx, n.Net, 1)
		if err != nil || len(g.Clashes) > 2 || d.ELL == 0 && !wanted(len(g.Clashes) == 0, picky) {
			return nil, err
		}
		for k := 1; k <= d.ELL; k++ {
			if k > 1 {
				g, err = pilot.GuideSets(d.ctx, n.Net, k)
			}
			if err != nil || (len(g.Clashes) == 0) != (k == d.ELL) {
				return nil, err
			}
		}
		if sound, err := d.sound(n); !sound || err != nil {
			return nil, err
		}
		x := n.exercise("Top-down parsing", question{ask: "guide-sets", of: "G", points: 3})
		if d.ELL > 1 {
			x.questions = append(x.questions, question{ask: "guide-sets", of: "G", more: fmt.Sprint("k: ", d.ELL), points: 3})
		}
		return x, nil
	})
}

func earleyExercise(d *draw) (*exercise, error) {
	wanted, ambiguous := d.verdict(80), d.chance(35)
	return d.search(func(picky bool) (*exercise, error) {
		n, err := d.net(d.between(6, 8))
		if n == nil || err != nil {
			return nil, err
		}
		if sound, err := d.sound(n); !sound || err != nil {
			return nil, err
		}
		word, err := d.sentence(n, d.Size)
		if word == nil || err != nil {
			return nil, err
		}
		if !is(d.Ambiguous, true) && !wanted(true, picky) {
			word[len(word)-1] = d.pick(n.Terminals...)
		}
		trees, fits, err := d.parse(n, word)
		switch {
		case !fits || err != nil || monotonous(word):
			return nil, err
		case is(d.Ambiguous, trees <= 1), !is(d.Ambiguous, true) && !wanted(trees > 0, picky):
			return nil, nil
		case picky && d.Ambiguous == nil && trees > 0 && (trees > 1) != ambiguous:
			return nil, nil
		}
		return n.exercise("General parsing", question{ask: "earley", of: "G", more: input(word...), points: 4}), nil
	})
}

// parse counts the trees of a string. It fits if its vector is whole and can be written by hand, and its tree nests.
func (d *draw) parse(n *net, word automata.Word) (trees int, fits bool, err error) {
	const mostTrees, mostPairs = 3, 8
	v, err := earley.Parse(d.ctx, n.Net, word)
	if err != nil || v.Read() < len(word) {
		return 0, false, err
	}
	total := 0
	for i := range len(word) + 1 {
		if total += len(v.Element(i)); len(v.Element(i)) > mostPairs {
			return 0, false, nil
		}
	}
	if total < 3*len(word) {
		return 0, false, nil
	}
	all, err := v.Trees(d.ctx, mostTrees+1)
	return len(all), len(all) == 0 || len(all) <= mostTrees && slices.ContainsFunc(all, nests), err
}

// nests reports whether a call below the root reads something.
func nests(t *grammar.Tree) bool {
	return slices.ContainsFunc(t.Children, func(call *grammar.Tree) bool { return len(call.Children) > 0 })
}
