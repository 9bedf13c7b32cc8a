package object

import (
	"context"
	"regexp"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/sheet"
)

// Net is a grammar as a net of machines.
type Net struct {
	*grammar.Net
	// Repairs are what was changed in the net as it was written.
	Repairs []grammar.Repair
	// Derived says that it is the result of a question, and so not on the exam paper.
	Derived bool
}

var looksLikeNet = regexp.MustCompile(`(?im)^\s*machine\s+[\pL<]`).MatchString

func readNet(ctx context.Context, src *Source) (Value, error) {
	n, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (Net, error) {
		n, repairs, err := grammar.ParseNet(ctx, text, automata.Options{Alphabet: src.Alphabet})
		return Net{Net: n, Repairs: repairs}, err
	})
	// A given net tells of its repairs where it is shown.
	for _, r := range n.Repairs {
		if src.Answer {
			src.Notes = append(src.Notes, n.Tell(r))
		}
	}
	return n, err
}

// Tell says what was wrong with a machine, and how it was repaired.
func (n Net) Tell(r grammar.Repair) sheet.Text {
	machine := show.Net{Net: n.Net}.Nonterminal(r.Machine)
	switch r.Fault {
	case grammar.SpontaneousMoves:
		return show.T("Machine {} was written with $ε$-arcs, which a machine may not have. They were removed by backward propagation.", machine)
	case grammar.ReenteredInitial:
		return show.T("As written, an arc entered the initial state of machine {}, which no arc may. Such arcs now enter the new state {}, a copy of it.", machine, show.Name(r.Added[0].Name))
	default:
		text := show.T("Machine {} was not deterministic as written, and was replaced by its subset automaton", machine)
		if len(r.Added) == 0 || len(r.Added) > show.MostRows {
			return show.T("{}.", text)
		}
		return show.T("{}: {}.", text, show.And(show.Each(r.Added, func(s grammar.AddedState) sheet.Text {
			return show.T("state {} stands for {}", show.Name(s.Name), show.Set(show.Each(s.StandsFor, show.Name)))
		})))
	}
}

// Kind implements Value.
func (Net) Kind() Kind { return NetKind }

// Show implements Value.
func (n Net) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	net := show.Net{Net: n.Net}
	p.Add(net.Figure(show.T("Machine net {}, with axiom {}", name, net.Nonterminal(0))))
	for _, r := range n.Repairs {
		p.Note("{}", n.Tell(r))
	}
	return nil
}

// AsNet implements Netted.
func (n Net) AsNet() *grammar.Net { return n.Net }

// AsGrammar implements ContextFree.
func (n Net) AsGrammar(ctx context.Context, _ []string) (*grammar.Grammar, error) {
	return grammar.RulesOf(ctx, n.Net)
}

// Finite implements Regular.
func (n Net) Finite(ctx context.Context, alphabet []string) (*automata.Automaton, error) {
	g, err := grammar.RulesOf(ctx, n.Net)
	if err != nil {
		return nil, err
	}
	return Grammar{Grammar: g}.Finite(ctx, alphabet)
}
