package show

import (
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/translation"
)

// TreeSides returns the source tree and the target tree that a tree over pairs combines.
func TreeSides(combined *grammar.Tree) (source, target *grammar.Tree) {
	source, target = &grammar.Tree{Symbol: combined.Symbol}, &grammar.Tree{Symbol: combined.Symbol}
	for _, child := range combined.Children {
		p, isPair := translation.PairOf(child.Symbol)
		if !isPair {
			s, t := TreeSides(child)
			source.Children, target.Children = append(source.Children, s), append(target.Children, t)
		}
		for _, name := range p.Source {
			source.Children = append(source.Children, &grammar.Tree{Symbol: name, Terminal: true})
		}
		for _, name := range p.Target {
			target.Children = append(target.Children, &grammar.Tree{Symbol: name, Terminal: true})
		}
	}
	return source, target
}
