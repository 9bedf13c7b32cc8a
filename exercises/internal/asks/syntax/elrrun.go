package syntax

import (
	"context"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// ELRRun parses a string from the bottom up.
var ELRRun = &ask.Ask{
	Name:    "elr-run",
	Title:   "Bottom-up analysis",
	Summary: "Run the ELR(1) parser on a string",
	Objects: 1, Kinds: netKinds, Options: []ask.Option{ask.Input},
	Keys:    []string{"verdict", "moves", "reductions", "tree"},
	Example: []string{"S -> a (B c)*; B -> S b | ε", "--input", "acabc"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Run the bottom-up ELR(1) parser of {} on the string {}, move by move.", q.Of[0].Label(), q.Typed("input"))
	},
	Solve: onNet(func(ctx context.Context, n netted) (*ask.Result, error) {
		word, err := n.q.Word(ctx, "input")
		if err != nil {
			return nil, err
		}
		built, err := pilot.Build(ctx, n.Net.Net)
		if err != nil {
			return nil, err
		}
		run, err := built.Run(ctx, word)
		if err != nil {
			return nil, err
		}
		b := bottomUp{piloted{n, built}, run}
		return parserRun{netted: n, Run: run, word: word, stacks: b.stacks, describe: b.describe, prepare: b.prepare}.result(), nil
	}),
}

type bottomUp struct {
	piloted
	run *pilot.Run
}

func (b bottomUp) stacks(visit func(stack func() sheet.Text) bool) {
	stack := []pilot.Move{{From: -1}}
	text := func() sheet.Text {
		return topOf(stack, func(m pilot.Move) sheet.Text {
			if m.From < 0 {
				return mStateLabel(0)
			}
			return show.T("{} {}", b.Symbol(m.Symbol), mStateLabel(m.To))
		})
	}
	for _, m := range b.run.Moves {
		if !visit(text) {
			return
		}
		if stack = stack[:len(stack)-m.Handle]; m.Kind == pilot.Shift {
			stack = append(stack, m)
		}
	}
	visit(text)
}

func (b bottomUp) describe(s netanswer.Step) sheet.Text {
	if s.Kind == pilot.Reduce && len(s.Popped) == 0 {
		return show.T("reduce $ε ⇝ {}$", b.Symbol(s.Symbol))
	} else if s.Kind == pilot.Reduce {
		return show.T("reduce {} $⇝$ {}", topOf(s.Popped, b.Symbol), b.Symbol(s.Symbol))
	}
	return show.T("shift {} –{}→ {}", mStateLabel(s.From), b.Symbol(s.Symbol), mStateLabel(s.To))
}

func (b bottomUp) prepare(ctx context.Context, p *show.Page) error {
	p.Say("The stack alternates m-states and symbols. When a final item on top has the next terminal in its look-ahead, the parser follows that item back to where its machine began, pops the handle, and shifts the nonterminal.")
	var working show.Page
	b.introduce(&working)
	if err := b.draw(ctx, &working); err != nil {
		return err
	}
	p.Fold(show.T("The pilot that drives the parser"), working)
	if len(b.pilot.Conflicts) > 0 {
		p.Warn("{} is not ELR(1), so the run holds only as long as it meets no conflict. {}", b.of.Label(), b.conflict(b.nearest()))
	}
	return nil
}

// nearest returns the conflict on top of the last stack, or else the first.
func (b bottomUp) nearest() pilot.Conflict {
	top := 0
	if moves := b.run.Moves; len(moves) > 0 {
		top = moves[len(moves)-1].To
	}
	for _, c := range b.pilot.Conflicts {
		if c.MState == top {
			return c
		}
	}
	return b.pilot.Conflicts[0]
}
