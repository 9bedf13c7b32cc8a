package show

import (
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Symbol returns a function that sets the terminals and nonterminals of g.
func Symbol(g *grammar.Grammar) func(string) sheet.Text {
	nonterminals := notation.Index(g.Nonterminals())
	return func(name string) sheet.Text {
		if _, ok := nonterminals[name]; ok {
			return Nonterminal(name)
		}
		return Operand(name)
	}
}

// Grammar returns the rules of g, a line for each nonterminal.
func Grammar(g *grammar.Grammar) sheet.Block {
	if len(g.Rules) > 10*MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The grammar is too large for a page: it has {}.", Count(len(g.Rules), "rule"))}
	}
	var rules sheet.Formulas
	symbol := Symbol(g)
	for _, r := range g.Definitions() {
		rules.Lines = append(rules.Lines, sheet.Formula{Left: symbol(r.Left), Sign: "→", Right: ExprWith(r.Right, symbol)})
	}
	return rules
}

// Tree returns the drawing of a syntax tree.
func Tree(t *grammar.Tree) sheet.Tree {
	if t.Terminal {
		return sheet.Tree{Label: Terminal(t.Symbol)}
	}
	node := sheet.Tree{Label: Nonterminal(t.Symbol)}
	for _, child := range t.Children {
		node.Children = append(node.Children, Tree(child))
	}
	if len(t.Children) == 0 {
		node.Children = []sheet.Tree{{Label: Epsilon()}}
	}
	return node
}
