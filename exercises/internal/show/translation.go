package show

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Fraction sets a pair with its source on top.
func Fraction(p translation.Pair) sheet.Text {
	return sheet.Text{{Over: side(p.Source), Under: side(p.Target)}}
}

// side sets a short run of letters with no spaces, so that on one line a/xy b is not read as a/x y b.
func side(w []string) sheet.Text {
	const longest = 8
	if len(w) == 0 || len(w) > longest || utf8.RuneCountInString(strings.Join(w, "")) > len(w) {
		return Word(w)
	}
	return sheet.Join(Each(w, Terminal), nil)
}

// SchemeSymbol sets a pair or a nonterminal.
func SchemeSymbol(symbol string) sheet.Text {
	if p, ok := translation.PairOf(symbol); ok {
		return Fraction(p)
	}
	return Nonterminal(symbol)
}

// SchemeExpr sets an expression over pairs and nonterminals.
func SchemeExpr(e *regex.Expr) sheet.Text {
	var out sheet.Text
	for _, span := range ExprWith(e, SchemeSymbol) {
		if power := span.Sup; span.Over != nil && power != nil {
			// Without brackets the exponent would seem to belong to one side.
			span.Sup = nil
			out = append(out, Sup(T("$({})$", sheet.Text{span}), power)...)
		} else {
			out = append(out, span)
		}
	}
	return out
}

// Scheme returns the rules of a scheme, with fractions.
func Scheme(s *translation.Scheme) sheet.Block {
	if len(s.Grammar.Rules) > 10*MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The scheme is too large for a page: it has {}.", Count(len(s.Grammar.Rules), "rule"))}
	}
	var rules sheet.Formulas
	for _, r := range s.Grammar.Definitions() {
		rules.Lines = append(rules.Lines, sheet.Formula{Left: Nonterminal(r.Left), Sign: "→", Right: SchemeExpr(r.Right)})
	}
	return rules
}

// SchemeSides returns the source and the target grammar of a scheme side by side, rule by rule.
func SchemeSides(s *translation.Scheme) sheet.Block {
	table := sheet.Table{Header: Heads("source grammar", "target grammar"), Rows: make([][]sheet.Text, min(len(s.Grammar.Rules), MostRows))}
	for _, g := range []*grammar.Grammar{s.Source(), s.Target()} {
		symbol := Symbol(g)
		for i, r := range g.Rules[:len(table.Rows)] {
			table.Rows[i] = append(table.Rows[i], T("${} → {}$", symbol(r.Left), ExprWith(r.Right, symbol)))
		}
	}
	return table
}

// Transducer returns the figure of a transducer, or its size if it is too large.
func Transducer(t *translation.Transducer, caption sheet.Text) sheet.Block {
	if len(t.Names) > MostRows || len(t.Arcs) > 20*MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("{} is too large for a page: it has {} and {}.", caption, Count(len(t.Names), "state"), Count(len(t.Arcs), "arc"))}
	}
	// Without its final outputs the automaton has the same states and arcs.
	bare := *t
	bare.Final = nil
	g := Graph(bare.Automaton(), func(arc int) sheet.Text { return Fraction(t.Arcs[arc].Pair) })
	endings := map[int][]sheet.Text{}
	for _, f := range t.Final {
		g.Nodes[f.State].Final = true
		if endings[f.State] = append(endings[f.State], Fraction(translation.Pair{Source: []string{"⊣"}, Target: f.Output})); len(f.Output) > 0 || len(endings[f.State]) > 1 {
			g.Nodes[f.State].Exit = Commas(endings[f.State])
		}
	}
	return sheet.Figure{Caption: caption, Drawing: g, Plain: t.String()}
}

// CombinedTree returns the figure of a tree whose leaves are pairs, or its size if it is too large.
func CombinedTree(t *grammar.Tree, caption sheet.Text) sheet.Block {
	if t.Size() > MostRows {
		return TreeFigure(t, caption)
	}
	var draw func(t *grammar.Tree) sheet.Tree
	draw = func(t *grammar.Tree) sheet.Tree {
		node := sheet.Tree{Label: SchemeSymbol(t.Symbol)}
		for _, child := range t.Children {
			node.Children = append(node.Children, draw(child))
		}
		if !t.Terminal && len(t.Children) == 0 {
			node.Children = []sheet.Tree{{Label: Fraction(translation.Pair{})}}
		}
		return node
	}
	return sheet.Figure{Caption: caption, Drawing: draw(t)}
}

// Outputs sets what a translation makes of a string: "no output", "x y", or "x and y".
func Outputs(image *translation.Image) sheet.Text {
	listed := Each(image.Outputs, Word)
	switch {
	case len(listed) == 0:
		return T("no output")
	case image.Infinite:
		return T("infinitely many outputs ({}, …)", Commas(listed))
	case image.More:
		return And(append(slices.Clip(listed), T("others")))
	}
	return And(listed)
}
