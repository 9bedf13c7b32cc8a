package property

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

var (
	rulesOrNet = []object.Kind{object.GrammarKind, object.NetKind}
	pdaOnly    = []object.Kind{object.PDAKind}
)

var contextFree = []Property{
	{Name: "bnf", Adjective: "BNF", Kinds: rulesOrNet, Classify: true, Test: onRules(bnf)},
	{Name: "unilinear", Adjective: "unilinear", Kinds: rulesOrNet, Classify: true, Test: onRules(unilinear)},
	{Name: "left-recursive", Adjective: "left-recursive", Kinds: rulesOrNet, Classify: true, Test: onNet(leftRecursive)},
	{Name: "self-embedding", Adjective: "self-embedding", Kinds: rulesOrNet, Classify: true, Test: onNet(selfEmbedding)},
	{Name: "elr1", Adjective: "ELR(1)", Kinds: rulesOrNet, Classify: true, Test: onNet(elr)},
	{Name: "ell", Adjective: "the least k ≤ 3 for which it is ELL(k), or 0", Kinds: rulesOrNet, Classify: true, Numeric: true, Test: onNet(leastELL)},
	ell(1), ell(2), ell(3),
	{Name: "stp", Adjective: "free of multiple transitions in its pilot (STP)", Kinds: rulesOrNet, Test: onNet(stp)},
	{Name: "unambiguous", Adjective: "unambiguous", Kinds: rulesOrNet, Test: unambiguousRules},
	{Name: "clean", Adjective: "clean", Kinds: rulesOrNet, Test: onRules(cleanRules)},
	{Name: "right-linear", Adjective: "right-linear", Kinds: rulesOrNet, Test: onRules(uniterated(sided("right")))},
	{Name: "left-linear", Adjective: "left-linear", Kinds: rulesOrNet, Test: onRules(uniterated(sided("left")))},
	{Name: "linear", Adjective: "linear", Kinds: rulesOrNet, Test: onRules(linear)},
	{Name: "no-epsilon", Adjective: "free of empty rules", Kinds: rulesOrNet, Test: onRules(noEmptyRules)},
	{Name: "no-copy", Adjective: "free of copy rules", Kinds: rulesOrNet, Test: onNet(noCopyRules)},
	{Name: "no-left-recursion", Adjective: "free of left recursion", Kinds: rulesOrNet, Test: onNet(negated(leftRecursive))},
	{Name: "no-self-embedding", Adjective: "free of self-embedding", Kinds: rulesOrNet, Test: onNet(negated(selfEmbedding))},
	{Name: "chomsky", Adjective: "in Chomsky normal form", Kinds: rulesOrNet, Test: onRules(chomsky)},
	{Name: "greibach", Adjective: "in Greibach normal form", Kinds: rulesOrNet, Test: onRules(greibach)},

	{Name: "deterministic", Adjective: "deterministic", Kinds: pdaOnly, Classify: true, Test: onPDA(deterministicPDA)},
	{Name: "no-epsilon", Adjective: "free of spontaneous moves", Kinds: pdaOnly, Test: onPDA(realTime)},
	{Name: "accept-final", Adjective: "accepting by final state", Kinds: pdaOnly, Test: onPDA(accepting(false))},
	{Name: "accept-empty", Adjective: "accepting by empty stack", Kinds: pdaOnly, Test: onPDA(accepting(true))},
}

type netTest func(context.Context, *grammar.Net) (Finding, error)

func onNet(test netTest) func(context.Context, *object.Object) (Finding, error) {
	return func(ctx context.Context, o *object.Object) (Finding, error) {
		n, err := o.Net(ctx)
		if err != nil {
			return Finding{}, err
		}
		return test(ctx, n)
	}
}

func negated(test netTest) netTest {
	return func(ctx context.Context, n *grammar.Net) (Finding, error) {
		f, err := test(ctx, n)
		f.Verdict = VerdictOf(f.Verdict == No)
		return f, err
	}
}

func leftRecursive(ctx context.Context, n *grammar.Net) (Finding, error) {
	cycle, err := grammar.LeftRecursion(ctx, n)
	if len(cycle) == 0 {
		return Found(false, "No nonterminal derives a string that starts with itself."), err
	}
	forms := show.Each(slices.Concat(cycle[1:], cycle[:1]), func(name string) sheet.Text { return show.T("${} …$", show.Nonterminal(name)) })
	derives := show.T("$ {} $", show.Sup(sheet.Math("⇒"), sheet.Math("+")))
	return Found(true, "{} derives a string that starts with itself ({}{}{}).", show.Nonterminal(cycle[0]), show.Nonterminal(cycle[0]), derives, sheet.Join(forms, derives)), err
}

func selfEmbedding(ctx context.Context, n *grammar.Net) (Finding, error) {
	names, err := grammar.SelfEmbedding(ctx, n)
	if len(names) == 0 {
		return Found(false, "No useful nonterminal derives itself with terminals on both sides, so the language is regular."), err
	}
	return Found(true, "{} derives a string $u {} v$ with terminals in both $u$ and $v$.", show.Nonterminal(names[0]), show.Nonterminal(names[0])), err
}

func noCopyRules(_ context.Context, n *grammar.Net) (Finding, error) {
	for m, machine := range n.Machines {
		for _, arc := range n.States[machine.Initial].Arcs {
			if _, isCall := n.Callee(arc.Symbol); isCall && n.States[arc.To].Final {
				return Found(false, "It has the copy rule ${} → {}$.", show.Net{Net: n}.Nonterminal(m), show.Net{Net: n}.Symbol(arc.Symbol)), nil
			}
		}
	}
	return Found(true, "No right side is a nonterminal alone."), nil
}

func elr(ctx context.Context, n *grammar.Net) (Finding, error) {
	p, err := pilot.Build(ctx, n)
	if err != nil {
		return Finding{}, err
	}
	if len(p.Conflicts) == 0 {
		return Found(true, "Its pilot has {} and no conflict.", show.Count(p.Size(), "m-state")), nil
	}
	c, net := p.Conflicts[0], show.Net{Net: n}
	place := show.T("in its first m-state")
	if prefix := p.Prefix(c.MState); len(prefix) > 0 {
		place = show.T("after the prefix {}", net.Symbols(prefix))
	}
	return Found(false, "Its pilot has a {} conflict on {} {}.", sheet.Plain(c.Kind.String()), net.Member(c.On), place), nil
}

func stp(ctx context.Context, n *grammar.Net) (Finding, error) {
	p, err := pilot.Build(ctx, n)
	if err != nil {
		return Finding{}, err
	}
	if p.STP {
		return Found(true, "No two states of one m-state take the same transition."), nil
	}
	return Found(false, "Two states of one m-state take the same transition."), nil
}

func guided(g *pilot.Guides) Finding {
	if len(g.Clashes) == 0 {
		return Found(true, "With $k = {}$, the guide sets at each state are disjoint.", show.Int(g.K))
	}
	c, net := g.Clashes[0], show.Net{Net: g.Net}
	return Found(false, "With $k = {}$, two guide sets at state {} share {}.", show.Int(g.K), net.State(c.State), net.LookAhead(c.On[0]))
}

func ell(k int) Property {
	test := func(ctx context.Context, n *grammar.Net) (Finding, error) {
		g, err := pilot.GuideSets(ctx, n, k)
		if err != nil {
			return Finding{}, err
		}
		return guided(g), nil
	}
	return Property{Name: "ell" + strconv.Itoa(k), Adjective: "ELL(" + strconv.Itoa(k) + ")", Kinds: rulesOrNet, Test: onNet(test)}
}

func leastELL(ctx context.Context, n *grammar.Net) (Finding, error) {
	g, err := pilot.LeastGuideSets(ctx, n, pilot.MostLookAhead)
	if err != nil {
		return Finding{}, err
	}
	f := guided(g)
	switch {
	case f.Verdict == No:
		f.Why = show.T("{} Some clash remains with $k = {}$.", f.Why, show.Int(pilot.MostLookAhead))
	case g.K > 1:
		f.Number, f.Why = g.K, show.T("{} With a smaller $k$ they are not.", f.Why)
	default:
		f.Number = 1
	}
	return f, nil
}
