package syntax

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// parserRun is what the asks elr-run and ell-run share.
type parserRun struct {
	netted
	*pilot.Run
	word    automata.Word
	topDown bool
	// stacks calls visit with the stack before each move and after the last, while it returns true.
	stacks func(visit func(stack func() sheet.Text) bool)
	// describe sets a move.
	describe func(netanswer.Step) sheet.Text
	// prepare writes what the parser is driven by.
	prepare func(ctx context.Context, p *show.Page) error
}

var runHeads = show.Heads("stack", "input left", "move")

func (r parserRun) verdict() property.Verdict {
	return [...]property.Verdict{pilot.Accepted: property.Yes, pilot.Rejected: property.No, pilot.Undecided: property.Unknown}[r.Outcome]
}

func (r parserRun) result() *ask.Result {
	return &ask.Result{
		Summary: ask.Facts{ask.F("verdict", r.verdict())},
		Details: r.details, Explain: r.explain, Answer: runAnswer{r},
		Blank: func(_ context.Context, p *show.Page) error {
			t := emptyTable(runHeads, min(3*len(r.word)+6, 60))
			t.Rows[0][1] = r.unread(0)
			p.Add(t, sheet.Space{Lines: 6})
			return nil
		},
	}
}

func (r parserRun) details(context.Context) (ask.Facts, error) {
	steps := netanswer.StepsOf(r.Run)
	facts := ask.Facts{ask.F("moves", ask.Map(steps, func(s netanswer.Step) string { return s.Text(r.Net.Net) }))}
	if !r.topDown {
		steps = slices.DeleteFunc(steps, func(s netanswer.Step) bool { return s.Kind != pilot.Reduce })
		facts = append(facts, ask.F("reductions", ask.Map(steps, func(s netanswer.Step) [2]string {
			return [2]string{automata.Word(ask.Map(s.Popped, r.SymbolName)).String(), r.SymbolName(s.Symbol)}
		})))
	}
	if r.Tree != nil {
		return append(facts, ask.F("tree", r.Tree.String())), nil
	}
	return facts, nil
}

// unread sets the input from a position on, with the end marker.
func (r parserRun) unread(from int) sheet.Text {
	return cutOff(append(show.Each(r.word[from:min(len(r.word), from+mostInCell)], show.Terminal), sheet.Math("⊣")), len(r.word)-from > mostInCell)
}

// mostInCell is how many symbols of a stack or of the input a cell shows.
const mostInCell = 40

func cutOff(symbols []sheet.Text, cut bool) sheet.Text {
	if cut {
		symbols[len(symbols)-1] = sheet.Plain("…")
	}
	return show.Spaced(symbols)
}

// topOf sets the top of a stack.
func topOf[E any](stack []E, set func(E) sheet.Text) sheet.Text {
	if len(stack) == 0 {
		return show.T("empty")
	}
	if len(stack) > mostInCell {
		return show.T("… {}", show.Spaced(show.Each(stack[len(stack)-mostInCell:], set)))
	}
	return show.Spaced(show.Each(stack, set))
}

// configurations visits the stack and the position in the input before each move, and after the last.
func (r parserRun) configurations(visit func(move int, stack func() sheet.Text, read int) bool) {
	move, read := 0, 0
	r.stacks(func(stack func() sheet.Text) bool {
		more := visit(move, stack, read)
		if move < len(r.Moves) && r.Moves[move].Kind == pilot.Shift && r.Moves[move].Symbol < len(r.Terminals) {
			read++
		}
		move++
		return more
	})
}

func (r parserRun) before(wanted int) (text sheet.Text) {
	r.configurations(func(move int, stack func() sheet.Text, read int) bool {
		if move == wanted {
			text = show.T("the stack {} and the input {}", stack(), r.unread(read))
		}
		return move < wanted
	})
	return text
}

func (r parserRun) table() sheet.Table {
	t, steps := sheet.Table{Header: runHeads}, netanswer.StepsOf(r.Run)
	last := [...]string{pilot.Accepted: "accept", pilot.Rejected: "error: no move", pilot.Undecided: "stop: more than one move"}[r.Outcome]
	r.configurations(func(move int, stack func() sheet.Text, read int) bool {
		switch {
		case move == len(steps):
			t.Rows = append(t.Rows, []sheet.Text{stack(), r.unread(read), sheet.Plain(last)})
		case move < show.MostRows:
			t.Rows = append(t.Rows, []sheet.Text{stack(), r.unread(read), r.describe(steps[move])})
		case move == show.MostRows:
			t.Rows = append(t.Rows, []sheet.Text{sheet.Plain("…"), sheet.Plain("…"), show.Count(len(steps)-move, "more move")})
		}
		return true
	})
	return t
}

// mostDerived is the size of the largest tree whose derivation is written out.
const mostDerived = 80

func (r parserRun) explain(ctx context.Context, p *show.Page) error {
	if err := r.prepare(ctx, p); err != nil {
		return err
	}
	p.Add(r.table())
	if r.Tree != nil {
		p.Add(show.TreeFigure(r.Tree, show.T("The syntax tree of {}", show.Word(r.word))))
	}
	if r.Tree != nil && r.Tree.Size() <= mostDerived {
		if r.topDown {
			p.Say("The calls, in order, give the leftmost derivation.")
		} else {
			p.Say("The reductions, from the last to the first, give the rightmost derivation.")
		}
		p.Add(show.Derivation(r.Tree, !r.topDown))
	}
	p.Conclude("{}", r.why())
	return nil
}

func (r parserRun) why() sheet.Text {
	where, next := show.T("At the start"), show.T("the end of the input")
	if r.Read > 0 {
		where = show.T("After {}", show.Word(r.word[:r.Read]))
	}
	if r.Read < len(r.word) {
		width := 1
		for _, l := range r.Expected {
			width = max(width, len(l))
		}
		next = show.Word(r.word[r.Read:min(len(r.word), r.Read+width)])
		if r.Read+width > len(r.word) {
			next = show.T("{} $⊣$", next)
		}
	}
	switch word := show.Word(r.word); {
	case r.Outcome == pilot.Undecided:
		return show.T("The run does not decide {}. {} the parser sees {} and has more than one move; Earley's method can parse the string.", word, where, next)
	case r.Outcome == pilot.Rejected && len(r.Expected) == 0:
		return show.T("The string {} is rejected. {} the parser has no move, whatever comes next.", word, where)
	case r.Outcome == pilot.Rejected:
		return show.T("The string {} is rejected. {} the parser expects {}, and finds {}.", word, where, eitherOf(show.Each(r.Expected, r.LookAhead)), next)
	case r.topDown:
		return show.T("The string {} is accepted: the axiom returns, with the stack empty and the input used up.", word)
	default:
		return show.T("The string {} is accepted: the last reduction gives the axiom, with only {} on the stack and the input used up.", word, mStateLabel(0))
	}
}

// runAnswer takes the moves of a run. The reductions fix an ELR run, so they may stand in for its moves.
type runAnswer struct{ parserRun }

func (r runAnswer) parts(onlyReductions bool) netanswer.Parts {
	moves := netanswer.Moves{Net: r.Net.Net, Run: r.Run, TopDown: r.topDown, Before: r.before}
	var trees []*grammar.Tree
	if r.Tree != nil {
		trees = append(trees, r.Tree)
	}
	parts := netanswer.Parts{
		{Key: "moves", Weight: 4, Shape: moves},
		netanswer.Optional("verdict", netanswer.Verdict{Verdict: shape.Verdict{Want: r.verdict(), Why: lazy.Ready(r.why()), Adjective: "accepted"}, Question: "is the string accepted?"}),
		netanswer.Optional("tree", netanswer.Trees{Net: r.Net.Net, Word: r.word, Least: 1, Ours: lazy.Ready(trees)}),
	}
	if moves.Reductions = true; onlyReductions {
		parts[0].Need, parts[1].Need = shape.Welcome, shape.Needed
		return append(parts, shape.Part{Key: "reductions", Weight: 4, Shape: moves})
	} else if !r.topDown {
		return append(parts, netanswer.Optional("reductions", moves))
	}
	return parts
}

func (r runAnswer) Hint() string { return r.parts(false).Hint() }

func (r runAnswer) Form() *yamlfile.Form { return r.parts(false).Form() }

func (r runAnswer) Draw(ctx context.Context, a ask.Answer, p *show.Page) error {
	return r.parts(false).Draw(ctx, a, p)
}

func (r runAnswer) Model(ctx context.Context) (*yamlfile.Node, error) {
	return r.parts(false).Model(ctx)
}

func (r runAnswer) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	return r.parts(!r.topDown && a.Node.Get("moves").Blank() && !a.Node.Get("reductions").Blank()).Mark(ctx, a)
}
