package grammar

import (
	"context"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// Tree is a syntax tree. A nonterminal with no children derives ε.
type Tree struct {
	Symbol   string
	Terminal bool
	Children []*Tree
}

// walk visits each node on the way down, and each nonterminal again on the way
// up. It keeps its own stack, since a long list makes a deep tree.
func (t *Tree) walk(enter, leave func(*Tree)) {
	type frame struct {
		node *Tree
		next int
	}
	enter(t)
	for stack := []frame{{t, 0}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.next == len(top.node.Children) {
			if !top.node.Terminal {
				leave(top.node)
			}
			stack = stack[:len(stack)-1]
			continue
		}
		child := top.node.Children[top.next]
		top.next++
		enter(child)
		stack = append(stack, frame{child, 0})
	}
}

// Frontier returns the string that t derives.
func (t *Tree) Frontier() automata.Word {
	word := automata.Word{}
	t.walk(func(n *Tree) {
		if n.Terminal {
			word = append(word, n.Symbol)
		}
	}, func(*Tree) {})
	return word
}

// String returns t in the notation that [ParseTree] reads: S(a B(ε) '(' c ')').
func (t *Tree) String() string {
	var b strings.Builder
	gap := ""
	t.walk(func(n *Tree) {
		if n.Terminal {
			b.WriteString(gap + notation.Terminal(n.Symbol))
			gap = " "
		} else {
			b.WriteString(gap + notation.Nonterminal(n.Symbol) + "(")
			gap = ""
		}
	}, func(n *Tree) {
		if len(n.Children) == 0 {
			b.WriteString("ε")
		}
		b.WriteString(")")
		gap = " "
	})
	return b.String()
}

// ParseTree reads a tree over the symbols of a net. It does not check the tree against the machines.
func ParseTree(ctx context.Context, text string, n *Net) (*Tree, error) {
	var nonterminals []string
	for _, m := range n.Machines {
		nonterminals = append(nonterminals, m.Name)
	}
	s, lexicon := scan.New(text).Trim(), notation.NewLexicon(ctx, n.Terminals, nonterminals)
	items := limit.NewMeter(ctx, limit.Items)
	holder := &Tree{}
	open, opened := []*Tree{holder}, []int{s.Pos}
	for ; !s.Done(); s.SkipSpace() {
		start, top := s.Pos, open[len(open)-1]
		if top == holder && len(top.Children) > 0 {
			return nil, s.Errorf(start, "the tree has ended before this").Mend("check the brackets; one that is a terminal is quoted: ')'")
		}
		if top != holder && s.Accept(")") {
			open, opened = open[:len(open)-1], opened[:len(opened)-1]
			continue
		}
		if s.Peek() == '(' {
			return nil, s.Errorf(start, "this ( follows no nonterminal").Mend("write '(' if it is a terminal")
		}
		if !lexicon.Has(",") && s.Accept(",") {
			continue
		}
		sym, err := lexicon.Next(&s)
		if err == nil {
			err = items.Add(1)
		}
		if err != nil {
			return nil, err
		}
		node := &Tree{Symbol: sym.Name, Terminal: !sym.Nonterminal}
		if sym.Name != "" {
			top.Children = append(top.Children, node)
		}
		if s.SkipSpace(); sym.Nonterminal && s.Accept("(") {
			open, opened = append(open, node), append(opened, s.Pos-1)
		} else if sym.Nonterminal || top == holder {
			return nil, s.Errorf(start, "a node is a nonterminal with its children in brackets").Mend("write a tree as S(a B(ε) c)")
		}
	}
	if len(open) > 1 || len(holder.Children) == 0 {
		return nil, s.Errorf(opened[len(opened)-1], "the tree is not complete").Mend("close each bracket, as in S(a B(ε) c)")
	}
	return holder.Children[0], nil
}
