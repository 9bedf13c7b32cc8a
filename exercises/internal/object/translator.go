package object

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/descent"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Translator returns the guide sets of the scheme's net.
func (t Translation) Translator(ctx context.Context) (show.Translator, error) {
	prepared, err := t.Prepared(ctx)
	if err != nil {
		return show.Translator{}, err
	}
	translator, err := prepared.Translator(ctx)
	return show.Translator{Translator: translator}, err
}

// Procedures returns the recursive-descent translator, or no code if there is none, and the reason either way.
func (t Translation) Procedures(ctx context.Context) (code string, why sheet.Text, err error) {
	translator, err := t.Translator(ctx)
	if err != nil {
		return "", nil, err
	}
	if translator.Exists() {
		code = procedures(translator.Translator)
	}
	return code, translator.Why(), nil
}

func procedures(t *translation.Translator) string {
	pairAt := func(q, i int) (translation.Pair, bool) {
		return translation.PairOf(t.Machines.SymbolName(t.Machines.States[q].Arcs[i].Symbol))
	}
	// The writer tests the look-ahead before a shift, so an arc that reads becomes the shift of its first terminal.
	guides, net := *t.Guides, *t.Guides.Net
	guides.Net, net.States = &net, slices.Clone(net.States)
	for q := range t.Machines.States {
		net.States[q].Arcs = slices.Clone(net.States[q].Arcs)
		for i := range net.States[q].Arcs {
			if p, _ := pairAt(q, i); len(p.Source) > 0 {
				net.States[q].Arcs[i].Symbol = slices.Index(net.Terminals, p.Source[0])
			}
		}
	}
	return descent.Writer{
		Guides: &guides,
		Omit:   func(machine int) bool { return machine >= len(t.Machines.Machines) },
		Arc: func(q, i int, usual string) []string {
			p, ok := pairAt(q, i)
			if !ok {
				return []string{usual}
			}
			var lines []string
			for j, terminal := range p.Source {
				test := descent.Test(&net, []pilot.LookAhead{{slices.Index(net.Terminals, terminal)}})
				if guides.K > 1 {
					test = "cc starts with " + notation.Terminal(terminal)
				}
				if j == 0 {
					lines = append(lines, usual)
				} else {
					lines = append(lines, descent.Choose([]descent.Branch{{Test: test, Lines: []string{"next"}}})...)
				}
			}
			if len(p.Target) > 0 {
				lines = append(lines, "write("+notation.Word(p.Target)+")")
			}
			return lines
		},
	}.Code()
}
