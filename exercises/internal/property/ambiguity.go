package property

import (
	"context"
	"errors"
	"math/big"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/explore"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/wordset"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Ambiguity is what is known about the strings of a grammar that have two trees.
type Ambiguity struct {
	Verdict Verdict
	Witness *automata.Word
	// CheckedUpTo is the length up to which no string has, when the verdict is Unknown.
	CheckedUpTo int
	Why         sheet.Text
}

type ambiguityKey struct{ search int }

// Ambiguous looks for a proof that no string of a grammar or a net has two trees, and then for a shortest one that has.
func Ambiguous(ctx context.Context, o *object.Object) (*Ambiguity, error) {
	return object.Derived(o, ambiguityKey{limit.Of(ctx, limit.Search)}, func() (*Ambiguity, error) {
		n, err := o.Net(ctx)
		if err != nil {
			return nil, err
		}
		g, err := grammar.NewGenerator(ctx, n)
		if err != nil {
			return nil, err
		}
		alphabet := notation.Merge(o.Alphabet, n.Terminals)
		a, err := regularAmbiguity(ctx, n, alphabet)
		if a != nil || explore.Fatal(err) != nil {
			return a, err
		}
		for _, p := range proofs {
			if proved, err := p.holds(explore.Aside(ctx), o, g.Useful()); explore.Fatal(err) != nil || proved && err == nil {
				return &Ambiguity{Verdict: No, Why: show.T(p.why)}, err
			}
		}
		return searchAmbiguity(ctx, g, alphabet)
	})
}

func shortestAmbiguous(w automata.Word) *Ambiguity {
	return &Ambiguity{Verdict: Yes, Witness: &w, Why: show.T("The string {} has two syntax trees, and no shorter string has.", show.Word(w))}
}

// regularAmbiguity is exact, and returns nil for a self-embedding net.
func regularAmbiguity(ctx context.Context, n *grammar.Net, alphabet []string) (*Ambiguity, error) {
	a, err := grammar.Automaton(ctx, n)
	if errors.Is(err, grammar.ErrSelfEmbedding) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	switch w, err := automata.Ambiguous(ctx, a.Over(alphabet)); {
	case err != nil:
		return nil, err
	case w != nil:
		return shortestAmbiguous(*w), nil
	}
	return &Ambiguity{Verdict: No, Why: show.T("It has no self-embedding, so its trees are the accepting paths of a finite automaton. Two copies of that, run side by side, never accept one string by different paths; the test is exact.")}, nil
}

// proofs are sufficient conditions for a net to be unambiguous, the cheapest first.
var proofs = []struct {
	why   string
	holds func(ctx context.Context, o *object.Object, useful *grammar.Net) (bool, error)
}{
	{"Its ELR(1) pilot has no conflict, and a deterministic parser builds at most one tree for a string.",
		func(ctx context.Context, _ *object.Object, useful *grammar.Net) (bool, error) {
			return conflictFree(ctx, useful)
		}},
	{"Two different trees of one string would split some part of it in two ways among the symbols of a nonterminal's rules. No string can be split so, even if each symbol is widened to a larger, regular language, where the test is exact.",
		func(ctx context.Context, _ *object.Object, useful *grammar.Net) (bool, error) {
			return locallyUnambiguous(ctx, useful)
		}},
	{"With its rules mirrored it is ELR(1), so a deterministic parser that reads from the right builds at most one tree for a string.",
		func(ctx context.Context, o *object.Object, _ *grammar.Net) (bool, error) {
			g, err := o.Grammar(ctx)
			if err != nil {
				return false, err
			}
			mirrored, err := grammar.NetOf(ctx, grammar.Reverse(g.Clean()))
			if err != nil {
				return false, err
			}
			return conflictFree(ctx, mirrored)
		}},
}

func conflictFree(ctx context.Context, n *grammar.Net) (bool, error) {
	p, err := pilot.Build(ctx, n)
	return err == nil && len(p.Conflicts) == 0, err
}

func searchAmbiguity(ctx context.Context, g *grammar.Generator, alphabet []string) (*Ambiguity, error) {
	n, steps, checked := g.Useful(), explore.Steps(ctx), -1
	for u := explore.Unfold(n, alphabet, true, steps); explore.Worthwhile(ctx, checked+1, steps.Used()); checked++ {
		set, err := u.Next(n.Machines[0].Initial)
		if explore.Fatal(err) != nil || err != nil && checked < 0 {
			return nil, err
		} else if err != nil {
			break
		}
		if word, found := u.Repeated(set); found {
			return shortestAmbiguous(wordset.Spell(word, alphabet)), nil
		}
	}
	probes, err := explore.Probes(ctx, g, checked)
	if err != nil {
		return nil, err
	}
	a := &Ambiguity{Verdict: Unknown, CheckedUpTo: checked}
	tried, longest, err := explore.Try(ctx, probes, func(ctx context.Context, i int) (bool, error) {
		trees, err := Trees(ctx, n, probes[i].Word)
		if trees > 1 {
			a.Verdict, a.Witness = Yes, &probes[i].Word
		}
		return trees > 1, err
	})
	if a.Witness != nil {
		a.Why = show.T("The string {} has two syntax trees. No string up to length {} has.", show.Word(*a.Witness), show.Int(checked))
	} else {
		a.Why = show.T("No string up to length {} has two syntax trees, and nor have {} of up to {} symbols that use every rule. No proof was found: it is not ELR(1).",
			show.Int(checked), show.Count(tried, "longer string"), show.Int(max(longest, checked)))
	}
	return a, err
}

// Trees counts the syntax trees of a string, up to 2.
func Trees(ctx context.Context, n *grammar.Net, w automata.Word) (int, error) {
	v, err := earley.Parse(ctx, n, w)
	if err != nil {
		return 0, err
	}
	switch count, err := v.Count(ctx); {
	case err != nil:
		return 0, err
	case count == nil || count.Cmp(big.NewInt(1)) > 0:
		return 2, nil
	default:
		return count.Sign(), nil
	}
}

// TwoTrees draws two syntax trees of an ambiguous string.
func TwoTrees(ctx context.Context, p *show.Page, n *grammar.Net, w automata.Word) error {
	v, err := earley.Parse(ctx, n, w)
	if err != nil {
		return err
	}
	trees, err := v.Trees(ctx, 2)
	for i, t := range trees {
		p.Add(show.TreeFigure(t, show.T([]string{"A syntax tree of {}", "Another tree of {}"}[i], show.Word(w))))
	}
	return err
}

func unambiguousRules(ctx context.Context, o *object.Object) (Finding, error) {
	a, err := Ambiguous(ctx, o)
	if err != nil {
		return Finding{}, err
	}
	f := Finding{Verdict: map[Verdict]Verdict{Yes: No, No: Yes, Unknown: Unknown}[a.Verdict], Why: a.Why}
	if a.Witness != nil {
		f.Working = func(ctx context.Context, p *show.Page) error {
			n, err := o.Net(ctx)
			if err != nil {
				return err
			}
			return TwoTrees(ctx, p, n, *a.Witness)
		}
	}
	return f, nil
}
