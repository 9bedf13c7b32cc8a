package pushdown

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

const moveHint = "write 1 -a, Z / A Z-> 2: what is read, popped and pushed, with ε for nothing"

// Parse reads an automaton from lines such as "initial 1", "final 2", "stack Z",
// "accept final" or "accept empty", and "1 -a, Z / A Z-> 2". An error gives the
// line and column of each mistake.
func Parse(ctx context.Context, text string, o automata.Options) (*Automaton, error) {
	s := scan.New(text)
	r := reader{Automaton: &Automaton{}, terminals: notation.NewLexicon(ctx, o.Alphabet, nil), spellings: map[string]string{}}
	g, mistakes := notation.ParseGraph(s.Lines(), notation.GraphDialect{Keywords: map[string]func(scan.Scanner) error{"stack": r.stack, "accept": r.accept}})
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	var labels []label
	for _, arc := range g.Arcs {
		l, err := r.label(arc)
		if mistakes.Collect(err) != nil {
			break
		}
		labels = append(labels, l)
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	mistakes = r.settle(g, s.Trim())
	var used []string
	for _, l := range labels {
		for _, read := range l.reads {
			used = append(used, read.Name)
		}
	}
	r.Alphabet = notation.Alphabet(o.Alphabet, slices.DeleteFunc(used, func(name string) bool { return name == "" }))
	if mistakes = append(mistakes, r.moves(ctx, labels)...); len(mistakes) > 0 {
		return nil, mistakes
	}
	return r.Automaton, nil
}

type reader struct {
	*Automaton
	terminals           *notation.Lexicon
	known               []string          // the stack symbols that are declared or popped
	spellings           map[string]string // by Key, so that Z0 and Z_0 are one
	hasStack, hasAccept bool
}

// label is an arc whose push is still unread, as that needs every stack symbol.
type label struct {
	notation.Arc
	reads []notation.Symbol
	pop   string
	push  scan.Scanner
}

// stack = "stack" first { other stack symbols }
func (r *reader) stack(s scan.Scanner) error {
	if r.hasStack || s.Done() {
		return s.Errorf(s.Pos, "one line names the symbol that starts on the stack").Mend("write: stack Z, or: stack ε")
	}
	r.hasStack = true
	for first := true; !s.Done(); first = false {
		start := s.Pos
		name, quoted := s.Quoted()
		if !quoted {
			name = s.While(func(c rune) bool { return c > ' ' && c != ',' })
		}
		if name == "" {
			return s.Errorf(start, "a stack symbol should be here").Mend("write: stack Z")
		}
		if quoted || !isEpsilon(name) {
			if name = r.declare(name); first {
				r.Start = name
			}
		}
		s.Accept(",")
		s.SkipSpace()
	}
	return nil
}

func isEpsilon(name string) bool {
	return slices.Contains([]string{"ε", "λ", "eps", "epsilon"}, name)
}

func (r *reader) declare(name string) string {
	key := notation.Key(name)
	if r.spellings[key] == "" {
		r.spellings[key] = name
		r.known = append(r.known, name, key)
		if stem := strings.TrimRight(key, "0123456789"); stem != key && stem != "" && key == notation.Key(stem+"_"+key[len(stem):]) {
			r.known = append(r.known, stem+"_"+key[len(stem):])
		}
	}
	return r.spellings[key]
}

// accept = "accept" ["by"] ("final" ["state"] | "empty" ["stack"])
func (r *reader) accept(s scan.Scanner) error {
	mode := strings.TrimPrefix(strings.Join(strings.Fields(strings.ToLower(s.String())), " "), "by ")
	r.ByEmptyStack = mode == "empty" || mode == "empty stack"
	if r.hasAccept || !r.ByEmptyStack && mode != "final" && mode != "final state" {
		return s.Errorf(s.Pos, "one line says how the automaton accepts").Mend("write: accept final, or: accept empty; list the final states as: final 2 3")
	}
	r.hasAccept = true
	return nil
}

// bareSymbol is a stack symbol that needs neither quotes nor a declaration.
var bareSymbol = regexp.MustCompile(`^(\p{Lu}(_?[0-9]+)?|[^\s'"/,;<>\-εΣλ⊣→∅])$`)

// label = terminals "," pop "/" push
func (r *reader) label(arc notation.Arc) (l label, err error) {
	l.Arc = arc
	s := arc.Label
	// The first character is a terminal even if it is a comma or a slash.
	ahead := s
	if _, quoted := ahead.Quoted(); !quoted && !ahead.Done() {
		ahead.Pos++
	}
	before, push, found := ahead.Cut("/", ";")
	parts := before.Split(",")
	if !found || len(parts) < 2 {
		return l, s.Errorf(s.Pos, "%q is not the label of a move", s.Excerpt()).Mend(moveHint)
	}
	pop := parts[len(parts)-1]
	if l.reads, err = r.terminals.Labels(s.Slice(s.Pos, max(parts[len(parts)-2].End, ahead.Pos)).Trim()); err != nil {
		return l, err
	}
	l.push = push.Trim()
	whole := pop
	name, quoted := pop.Quoted()
	if !quoted {
		name, pop.Pos = pop.String(), pop.End
	}
	switch {
	case name == "" || l.push.Done():
		return l, s.Errorf(s.Pos, "this move does not say what it pops and pushes").Mend(moveHint)
	case !quoted && isEpsilon(name):
	case pop.Done() && (quoted || bareSymbol.MatchString(name) || r.spellings[notation.Key(name)] != ""):
		l.pop = r.declare(name)
	default:
		return l, s.Errorf(whole.Pos, "a move pops one symbol, but %q is several", whole.Excerpt()).
			Mend("pop them in turn, with a state between, or write '%s' if it is one symbol", whole.Excerpt())
	}
	return l, nil
}

// settle takes the states from the graph, and supplies the lines that may be left out.
func (r *reader) settle(g *notation.Graph, s scan.Scanner) (mistakes scan.Errors) {
	r.Names, r.Initial, r.Final = g.Names, g.Initial, make([]bool, len(g.Names))
	for _, f := range g.Final {
		r.Final[f.State] = true
	}
	if len(g.Initial) == 0 {
		mistakes = append(mistakes, s.Errorf(s.Pos, "the automaton has no initial state").Mend("add a line such as: initial 1"))
	}
	if !r.hasAccept && len(g.Final) == 0 {
		mistakes = append(mistakes, s.Errorf(s.Pos, "the automaton has no final state").Mend("add a line such as: final 2, or: accept empty"))
	}
	if !r.hasStack {
		if z, z0 := r.spellings["Z"], r.spellings["Z0"]; (z == "") != (z0 == "") {
			r.Start = z + z0
		} else {
			mistakes = append(mistakes, s.Errorf(s.Pos, "the automaton does not say what starts on its stack").Mend("add a line such as: stack Z, or: stack ε"))
		}
	}
	return mistakes
}

// pushed reads stack symbols, with powers such as A^2 unless ^ is one of them.
func pushed(ctx context.Context, lexicon *notation.Lexicon, s scan.Scanner) ([]notation.Symbol, error) {
	if _, _, raised := s.Cut("^"); !raised || lexicon.Has("^") {
		return lexicon.Symbols(s)
	}
	names, err := notation.ParseWord(ctx, s, lexicon)
	symbols := make([]notation.Symbol, len(names))
	for i, name := range names {
		symbols[i] = notation.Symbol{Name: name, Pos: s.Pos}
	}
	return symbols, err
}

func (r *reader) moves(ctx context.Context, labels []label) (mistakes scan.Errors) {
	lexicon := notation.NewLexicon(scan.Observe(ctx, scan.Observer{Warn: func(*scan.Error) {}, Terminal: func(string, int) {}}), r.known, nil)
	lexicon.AnyCase = true
	index, seen := notation.Index(r.Alphabet), map[string]bool{}
	index[""] = automata.Epsilon
	for _, l := range labels {
		symbols, err := pushed(ctx, lexicon, l.push)
		var push []string
		for _, symbol := range symbols {
			if !symbol.Quoted && strings.Contains(",/;", symbol.Name) && !lexicon.Has(symbol.Name) {
				err = l.push.Errorf(symbol.Pos, "this %s is not a stack symbol", symbol.Name).Mend("write what is pushed as A Z, and each move on an arc of its own")
			}
			push = append(push, r.declare(symbol.Name))
		}
		if mistakes.Collect(err) != nil {
			break
		}
		for _, read := range l.reads {
			m := Move{l.From, l.To, index[read.Name], l.pop, push}
			if key := r.line(m); !seen[key] {
				seen[key], r.Moves = true, append(r.Moves, m)
			}
		}
	}
	return mistakes
}
