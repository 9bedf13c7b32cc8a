package netanswer

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Trees takes syntax trees of a string. Each is verified, never compared with ours.
type Trees struct {
	Net  *grammar.Net
	Word automata.Word
	// Least is how many different trees are wanted, if there are so many.
	Least int
	// Ours gives at least that many, if there are.
	Ours func(ctx context.Context) ([]*grammar.Tree, error)
}

// Hint implements ask.Shape.
func (s Trees) Hint() string {
	const sample = `"S(x T(ε) '(' y ')')"`
	if s.Least > 1 {
		return "up to " + strconv.Itoa(s.Least) + " different trees in a list, or none: [" + sample + "]"
	}
	return "a tree, or none: " + sample
}

// Model implements ask.Shape.
func (s Trees) Model(ctx context.Context) (*yamlfile.Node, error) {
	trees, err := s.Ours(ctx)
	if len(trees) == 0 {
		return block(nil), err
	}
	if s.Least == 1 {
		return yamlfile.Text(trees[0].String()), nil
	}
	return yamlfile.Texts(ask.Map(trees[:min(len(trees), s.Least)], (*grammar.Tree).String)), nil
}

// Mark implements ask.Shape.
func (s Trees) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := s.read(ctx, a.Node)
	if err != nil {
		return nil, err
	}
	ours, err := s.Ours(ctx)
	t, seen := &tally{}, map[string]bool{}
	for i, tree := range got {
		name := show.T("The tree")
		if len(got) > 1 {
			name = show.T("Tree {}", show.Int(i+1))
		}
		if fault := s.fault(tree); fault != nil {
			t.fault(1, "{} {}.", name, fault)
		} else if !seen[tree.String()] {
			t.right, seen[tree.String()] = t.right+1, true
		}
	}
	// A wrong tree stands in the place of a missing one.
	if wanted := min(s.Least, len(ours)); len(got) == 0 && wanted > 0 {
		t.fault(wanted, "The string {} has a tree.", show.Word(s.Word))
	} else if missing := wanted - t.right - t.wrong; missing > 0 {
		t.fault(missing, "The string has more trees: {} different ones are wanted.", show.Int(wanted))
	}
	return t.done(), err
}

func (s Trees) fault(t *grammar.Tree) sheet.Text {
	if axiom := s.Net.Machines[0].Name; t.Symbol != axiom {
		return show.T("has the root {}, but the axiom is {}", show.Nonterminal(t.Symbol), show.Nonterminal(axiom))
	}
	if node := s.Net.Misfit(t); node != nil {
		return show.T("has a node {} with the children {}, which the grammar does not allow", show.Nonterminal(node.Symbol), show.Nodes(node.Children[:min(len(node.Children), show.MostRows)]))
	}
	if frontier := t.Frontier(); !slices.Equal(frontier, s.Word) {
		return show.T("derives {}, not {}", show.Word(frontier), show.Word(s.Word))
	}
	return nil
}

func (s Trees) read(ctx context.Context, n *yamlfile.Node) ([]*grammar.Tree, error) {
	var trees []*grammar.Tree
	for _, item := range n.List() {
		text, err := item.Notation(slices.Contains(s.Net.Terminals, "#"))
		if err != nil {
			return nil, err
		}
		if isNone(text) {
			continue
		}
		for _, span := range cutTrees(scan.New(text)) {
			tree, err := grammar.ParseTree(ctx, text[span[0]:span[1]], s.Net)
			if err != nil {
				for _, mistake := range scan.Mistakes(err) {
					mistake.Offset += span[0]
				}
				return nil, item.Locate(err)
			}
			trees = append(trees, tree)
		}
	}
	return trees, nil
}

// cutTrees returns the byte ranges of trees that stand on their own lines, or between commas or semicolons.
func cutTrees(s scan.Scanner) [][2]int {
	var spans [][2]int
	start, depth := s.Pos, 0
	for !s.Done() {
		if before := s.At(s.Pos - 1); !scan.IsWord(before) && before != '\'' || s.At(s.Pos+2) == '\'' {
			if _, quoted := s.Quoted(); quoted {
				continue
			}
		}
		c := s.Peek()
		if s.Pos++; c == '(' {
			depth++
		} else if c == ')' {
			depth--
		}
		if end := s.Pos; c == ')' && depth == 0 {
			s.While(func(r rune) bool { return r == ' ' })
			if s.While(func(r rune) bool { return r <= ' ' || r == ',' || r == ';' }) != "" {
				spans, start = append(spans, [2]int{s.Offset(start), s.Offset(end)}), s.Pos
			}
		}
	}
	if start < s.End {
		spans = append(spans, [2]int{s.Offset(start), s.Offset(s.End)})
	}
	return spans
}
