package translation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Transducer is a finite automaton that writes as it reads. Its states are the indices of Names.
type Transducer struct {
	// Alphabet lists source terminals in their order.
	Alphabet []string
	Names    []string
	Initial  []int
	Final    []Final
	Arcs     []Arc
}

// Arc is a move that reads the source of its pair and writes the target.
type Arc struct {
	From, To int
	Pair
}

// Final is a final state, and what is written on stopping there.
type Final struct {
	State  int
	Output automata.Word
}

// ParseTransducer reads lines such as "initial 1", "final 2/z" and
// "1 -a/xy,b/ε-> 2". An error gives the line and column of each mistake.
func ParseTransducer(ctx context.Context, text string, o Options) (*Transducer, error) {
	s, r := scan.New(text), newReader(ctx, o, nil)
	g, mistakes := notation.ParseGraph(s.Lines(), notation.GraphDialect{Outputs: true})
	if len(g.Initial) == 0 && len(mistakes) == 0 {
		mistakes = append(mistakes, s.Errorf(s.Trim().Pos, "the transducer has no initial state").Mend("add a line such as: initial 1"))
	}
	t := &Transducer{Alphabet: o.Alphabet, Names: g.Names, Initial: g.Initial}
	type key struct {
		from, to int
		label    string
	}
	seen := map[key]bool{}
	for _, arc := range g.Arcs {
		pairs, err := r.labels(arc.Label)
		if err = mistakes.Collect(err); err != nil {
			return nil, err
		}
		for _, p := range pairs {
			if k := (key{arc.From, arc.To, p.symbol()}); !seen[k] {
				seen[k], t.Arcs = true, append(t.Arcs, Arc{arc.From, arc.To, p})
			}
		}
	}
	for _, f := range g.Final {
		output, err := r.word(f.Output, r.target)
		if f.Output.Done() && s.At(f.Output.Pos-1) == '/' {
			err = s.Errorf(f.Output.Pos-1, "this / has no target right after it").Mend("write 2/z with no space, or leave the / out")
		}
		if err = mistakes.Collect(err); err != nil {
			return nil, err
		}
		if k := (key{f.State, -1, output.String()}); !seen[k] {
			seen[k], t.Final = true, append(t.Final, Final{f.State, output})
		}
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	return t, nil
}

// labels = label { "," label }, where label = source ["/" target]
func (r *reader) labels(s scan.Scanner) ([]Pair, error) {
	var pairs []Pair
	_, _, anySlash := s.Cut("/")
	for _, part := range s.Split(",", "|") {
		source, target, slash := part.Cut("/")
		switch before, _, again := target.Cut("/"); {
		case source.Trim().Done() || slash && target.Trim().Done():
			return nil, s.Errorf(part.Pos, "a side of this label is missing").Mend("write a/x, with ε for an empty side; quote a terminal such as ',' or '/'")
		case again:
			return nil, s.Errorf(before.End, "this label has a second /").Mend("put a comma between two labels, or write '/' if it is a terminal")
		case anySlash && !slash:
			return nil, s.Errorf(part.Pos, "%q could write nothing, or could belong to the label beside it", part.Excerpt()).Mend("give each label both sides: a/x,b/x or a/ε,b/x")
		}
		var p Pair
		var err error
		if p.Source, err = r.word(source, r.source); err != nil {
			return nil, err
		}
		if p.Target, err = r.word(target, r.target); err != nil {
			return nil, err
		}
		pairs = append(pairs, p)
	}
	return pairs, nil
}

// Alphabets returns the source and the target terminals.
func (t *Transducer) Alphabets() (source, target []string) {
	var pairs []Pair
	for _, arc := range t.Arcs {
		pairs = append(pairs, arc.Pair)
	}
	for _, f := range t.Final {
		pairs = append(pairs, Pair{Target: f.Output})
	}
	return alphabets(t.Alphabet, pairs)
}

// String returns t in the notation that [ParseTransducer] reads.
func (t *Transducer) String() string {
	sp := newSpeller(t.Alphabets())
	mentioned := make([]bool, len(t.Names))
	name := func(q int) string {
		mentioned[q] = true
		return notation.State(t.Names[q])
	}
	var b strings.Builder
	b.WriteString("initial")
	for _, q := range t.Initial {
		b.WriteString(" " + name(q))
	}
	for i, f := range t.Final {
		if i == 0 {
			b.WriteString("\nfinal")
		}
		if b.WriteString(" " + name(f.State)); len(f.Output) > 0 {
			b.WriteString("/" + sp.side(f.Output))
		}
	}
	for _, arc := range t.Arcs {
		b.WriteString("\n" + name(arc.From) + " -" + sp.pair(arc.Pair) + "-> " + name(arc.To))
	}
	for q := range t.Names {
		if !mentioned[q] {
			b.WriteString("\nstates " + name(q))
		}
	}
	return b.String() + "\n"
}

// plain returns t with its final outputs on arcs to one more state.
func (t *Transducer) plain() *Transducer {
	u := &Transducer{t.Alphabet, t.Names, t.Initial, nil, slices.Clip(t.Arcs)}
	for _, f := range t.Final {
		if len(f.Output) == 0 {
			u.Final = append(u.Final, f)
		} else {
			u.Arcs = append(u.Arcs, Arc{f.State, len(t.Names), Pair{automata.Word{}, f.Output}})
		}
	}
	if len(u.Arcs) > len(t.Arcs) {
		u.Names = append(slices.Clip(t.Names), notation.FreshAmong("f", t.Names))
		u.Final = append(u.Final, Final{State: len(t.Names)})
	}
	return u
}

// Automaton returns t as an automaton whose terminals are pairs; see [PairOf].
// Final outputs move to arcs into one more state.
func (t *Transducer) Automaton() *automata.Automaton {
	t = t.plain()
	a := &automata.Automaton{Names: t.Names, Initial: t.Initial, Final: make([]bool, len(t.Names))}
	for _, f := range t.Final {
		a.Final[f.State] = true
	}
	index := map[string]int{Pair{}.symbol(): automata.Epsilon}
	for _, arc := range t.Arcs {
		symbol := arc.symbol()
		if _, known := index[symbol]; !known {
			index[symbol], a.Alphabet = len(a.Alphabet), append(a.Alphabet, symbol)
		}
		a.Arcs = append(a.Arcs, automata.Arc{From: arc.From, Symbol: index[symbol], To: arc.To})
	}
	return a
}

// transducerOf undoes Automaton.
func transducerOf(a *automata.Automaton, alphabet []string) *Transducer {
	t := &Transducer{Alphabet: alphabet, Initial: a.Initial}
	for q, final := range a.Final {
		if t.Names = append(t.Names, a.Name(q)); final {
			t.Final = append(t.Final, Final{State: q})
		}
	}
	for _, arc := range a.Arcs {
		p, _ := PairOf(a.Label(arc))
		t.Arcs = append(t.Arcs, Arc{arc.From, arc.To, p})
	}
	return t
}

// Scheme returns a right-linear scheme of the same translation.
func (t *Transducer) Scheme() *Scheme {
	a := t.Automaton()
	// With the plain terminals in the alphabet, no nonterminal takes the name of one.
	a.Alphabet = notation.Merge(a.Alphabet, slices.Concat(t.Alphabets()))
	return newScheme(t.Alphabet, grammar.RightLinear(a).Rules)
}

// Inverse returns the transducer with source and target exchanged.
func (t *Transducer) Inverse() Definition {
	u := t.plain()
	u.Alphabet, u.Arcs = nil, slices.Clone(u.Arcs)
	for i, arc := range u.Arcs {
		u.Arcs[i].Pair = arc.inverse()
	}
	return u
}

// Choice returns arcs that make t nondeterministic: one that reads nothing, or
// two from one state that start with the same terminal. It returns nil if there are none.
func (t *Transducer) Choice() []Arc {
	type key struct {
		from  int
		first string
	}
	seen := map[key]Arc{}
	for _, arc := range t.Arcs {
		if len(arc.Source) == 0 {
			return []Arc{arc}
		}
		if other, twice := seen[key{arc.From, arc.Source[0]}]; twice {
			return []Arc{other, arc}
		}
		seen[key{arc.From, arc.Source[0]}] = arc
	}
	return nil
}
