package object

import (
	"context"
	"regexp"

	"github.com/flc-workbench/flc/automata/flow"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Program is a control-flow graph.
type Program struct{ *flow.Program }

var looksLikeProgram = regexp.MustCompile(`^\s*(//.*\s*)*\d+\s*:\s*\pL`).MatchString

func readProgram(ctx context.Context, src *Source) (Value, error) {
	p, err := Parse(ctx, src, src.Node, flow.Parse)
	return Program{p}, err
}

// Kind implements Value.
func (Program) Kind() Kind { return ProgramKind }

// Show implements Value.
func (v Program) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	if len(v.Nodes) > show.MostRows {
		p.Note("The program {} is too large for a page: it has {}.", name, show.Count(len(v.Nodes), "node"))
		return nil
	}
	g := sheet.Graph{Downward: true}
	for i, n := range v.Nodes {
		label := show.T("{}  {}", sheet.Plain(n.Label).With(sheet.Bold), sheet.Plain(n.Statement).With(sheet.Mono))
		g.Nodes = append(g.Nodes, sheet.Node{Label: label, Shape: sheet.Box, Initial: i == 0, Final: n.Exit})
		for _, next := range n.Next {
			g.Edges = append(g.Edges, sheet.Edge{From: i, To: next})
		}
	}
	p.Add(sheet.Figure{Caption: show.T("The control-flow graph of program {}", name), Drawing: g, Plain: v.String()})
	return nil
}
