package netanswer

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Machines takes a net whose machines accept the same right sides as the wanted
// ones, with any states. A machine that needed a repair earns half of its share.
type Machines struct{ Want *grammar.Net }

// Hint implements ask.Shape.
func (Machines) Hint() string { return shape.ObjectHint(object.NetKind, "", nil) }

// Model implements ask.Shape.
func (s Machines) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(s.Want.String()), nil
}

// Mark implements ask.Shape.
func (s Machines) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	o, notes, err := shape.ReadObject(ctx, a, object.NetKind, "")
	if err != nil {
		return nil, err
	}
	got, _ := o.Value.(object.Net)
	want, names := show.Net{Net: s.Want}, map[string]string{}
	for _, m := range s.Want.Machines {
		names[notation.Key(m.Name)] = m.Name
	}
	// S1 and S_1 are one name.
	theirs := &grammar.Net{Terminals: got.Terminals, Machines: slices.Clone(got.Machines), States: got.States}
	index, t := map[string]int{}, &tally{}
	for j, m := range got.Machines {
		if name, ok := names[notation.Key(m.Name)]; ok {
			theirs.Machines[j].Name, index[name] = name, j
		} else {
			t.fault(2, "There should be no machine {}: a net has one for each nonterminal.", show.Nonterminal(m.Name))
		}
	}
	for i, m := range s.Want.Machines {
		j, ok := index[m.Name]
		if !ok {
			t.fault(2, "Machine {} is missing.", want.Nonterminal(i))
			continue
		}
		c, err := automata.Compare(ctx, s.Want.Automaton(i), theirs.Automaton(j))
		switch {
		case err != nil:
			return nil, err
		case c.OnlyFirst != nil:
			t.fault(2, "Machine {} misses the right side {}.", want.Nonterminal(i), rightSide(*c.OnlyFirst, names))
		case c.OnlySecond != nil:
			t.fault(2, "Machine {} wrongly accepts the right side {}.", want.Nonterminal(i), rightSide(*c.OnlySecond, names))
		case i == 0 && j != 0:
			t.right++
			t.fault(1, "The machine of the axiom {} should come first.", want.Nonterminal(0))
		case slices.ContainsFunc(got.Repairs, func(r grammar.Repair) bool { return r.Machine == j }):
			t.right, t.wrong = t.right+1, t.wrong+1
		default:
			t.right += 2
		}
	}
	m := t.done()
	m.Feedback, m.Object = append(m.Feedback, notes...), o
	return m, nil
}

func rightSide(w automata.Word, nonterminals map[string]string) sheet.Text {
	return show.Nodes(ask.Map(w[:min(len(w), show.MostRows)], func(name string) *grammar.Tree {
		return &grammar.Tree{Symbol: name, Terminal: nonterminals[notation.Key(name)] != name}
	}))
}

// OwnNet is an answer that names states, to a question that gives only rules. A
// student who numbers the states in another way adds the net, and is marked on that.
type OwnNet struct {
	ask.Shape
	Want *grammar.Net
	// On gives the shape of the answer for another net.
	On func(ctx context.Context, n *grammar.Net) (ask.Shape, error)
}

// Hint implements ask.Shape.
func (s OwnNet) Hint() string {
	return s.Shape.Hint() + "\nnet: (if you wish) your own net, in a | block, so that your names for its states are used"
}

// Mark implements ask.Shape.
func (s OwnNet) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	own := a.Node.Get("net")
	if own == nil {
		return s.Shape.Mark(ctx, a)
	}
	rest := a.Node.Without("net")
	if own.Blank() {
		return s.Shape.Mark(ctx, a.With(rest))
	}
	net, err := Machines{s.Want}.Mark(ctx, a.With(own))
	if err != nil {
		return nil, err
	}
	n, _ := net.Object.Value.(object.Net)
	onOwn, err := s.On(ctx, n.Net)
	if err != nil {
		return nil, err
	}
	m, err := onOwn.Mark(ctx, a.With(rest))
	if err == nil && !net.Right() {
		m.Credit *= net.Credit
		m.Feedback = slices.Concat(net.Feedback, []sheet.Text{show.T("The rest was marked on your net.")}, m.Feedback)
	}
	return m, err
}
