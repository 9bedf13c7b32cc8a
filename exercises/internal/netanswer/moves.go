package netanswer

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Step is a move with the symbols that it pops.
type Step struct {
	pilot.Move
	Popped []int
}

// StepsOf returns the moves of a run with their handles.
func StepsOf(run *pilot.Run) []Step {
	steps := make([]Step, len(run.Moves))
	var stack []int
	for i, m := range run.Moves {
		if steps[i].Move = m; m.Kind == pilot.Shift {
			stack = append(stack, m.Symbol)
		} else if keep := len(stack) - m.Handle; m.Kind == pilot.Reduce {
			steps[i].Popped, stack = slices.Clone(stack[keep:]), stack[:keep]
		}
	}
	return steps
}

// Text returns a step in the notation of answers.
func (s Step) Text(n *grammar.Net) string {
	if s.Kind == pilot.Reduce {
		return "reduce " + spell(n, s.Popped...) + " ~> " + spell(n, s.Symbol)
	}
	return [...]string{pilot.Shift: "shift ", pilot.Call: "call ", pilot.Return: "return "}[s.Kind] + spell(n, s.Symbol)
}

// Moves takes a run, and counts the moves that are right up to the first that is not.
// Those that leave no choice may be left out: the shift after a reduction, the
// call and the return of the axiom, and the last word.
type Moves struct {
	Net     *grammar.Net
	Run     *pilot.Run
	TopDown bool
	// Reductions leaves all other moves out.
	Reductions bool
	// Before describes the configuration in which a move is made.
	Before func(move int) sheet.Text
}

// written is a student's move.
type written struct {
	text     string
	readings []string // as Step.Text gives them; "A -> B" has two
}

func (w written) is(text string) bool { return slices.Contains(w.readings, text) }

// Hint implements ask.Shape.
func (s Moves) Hint() string {
	switch {
	case s.Reductions:
		return `the reductions in order, which with the verdict may stand in for the moves: "ε ~> T; x T ~> S"`
	case s.TopDown:
		return `one a line or between semicolons (s, c and r for short), ending in accept, reject or conflict: "shift x; call T; return; accept"`
	}
	return `one a line or between semicolons (s and r for short), ending in accept, reject or conflict: "shift x; reduce ε ~> T; reduce x T ~> S; accept"`
}

func (s Moves) lastWord() string {
	return [...]string{pilot.Accepted: "accept", pilot.Rejected: "reject", pilot.Undecided: "stop"}[s.Run.Outcome]
}

// Model implements ask.Shape.
func (s Moves) Model(context.Context) (*yamlfile.Node, error) {
	var lines []string
	for _, step := range StepsOf(s.Run) {
		if s.Reductions && step.Kind == pilot.Reduce {
			lines = append(lines, strings.TrimPrefix(step.Text(s.Net), "reduce "))
		} else if !s.Reductions {
			lines = append(lines, step.Text(s.Net))
		}
	}
	if !s.Reductions {
		lines = append(lines, s.lastWord())
	}
	return block(lines), nil
}

// Mark implements ask.Shape.
func (s Moves) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := s.read(newReader(ctx, s.Net, a.Node), a.Node)
	if err != nil {
		return nil, err
	}
	steps, at, right, wanted := StepsOf(s.Run), 0, 0, 0
	if axiom := "call " + spell(s.Net, len(s.Net.Terminals)); len(got) > 0 && got[0].is(axiom) && (len(steps) == 0 || steps[0].Text(s.Net) != axiom) {
		at++
	}
	var m *ask.Mark
	for i, step := range steps {
		if s.Reductions && step.Kind != pilot.Reduce {
			continue
		}
		forced := step.Kind == pilot.Shift && step.Symbol >= len(s.Net.Terminals) || step.Kind == pilot.Return && step.To < 0
		matches := m == nil && at < len(got) && (got[at].is(step.Text(s.Net)) || step.Kind == pilot.Return && got[at].is("return"))
		if matches {
			at++
		}
		if forced {
			continue
		}
		if wanted++; matches {
			right++
		} else if m == nil {
			m = s.fault(got, at, i, step.Text(s.Net))
		}
	}
	if m == nil && at < len(got) && got[at].is(s.lastWord()) {
		at++
	}
	switch {
	case m != nil:
	case at == len(got):
		return &ask.Mark{Credit: 1}, nil
	case s.Run.Outcome == pilot.Undecided:
		m = ask.Earns(0, "The moves are right up to a point where the parser has a choice.")
		m.Undecided = true
	default:
		m = s.fault(got, at, len(steps), s.lastWord())
	}
	m.Credit = float64(right) / float64(max(wanted, right+1))
	return m, nil
}

func (s Moves) fault(got []written, at, move int, want string) *ask.Mark {
	typed := func(text string) sheet.Text { return sheet.Plain(text).With(sheet.Mono) }
	if at == len(got) {
		return ask.Earns(0, "The run stops too early. With {}, the next move is {}.", s.Before(move), typed(want))
	}
	return ask.Earns(0, "Move {}, {}, is the first wrong one. With {}, the parser does {}.", show.Int(at+1), typed(got[at].text), s.Before(move), typed(want))
}

func (s Moves) read(r *reader, n *yamlfile.Node) ([]written, error) {
	var moves []written
	for _, item := range n.List() {
		if pair := item.Items; len(pair) == 2 { // a reduction of the JSON result
			move, err := r.reduction(scan.New(pair[0].Text), scan.New(pair[1].Text))
			if mistakes := scan.Mistakes(err); mistakes != nil {
				return nil, item.Errorf("%s", mistakes[0].Message).Mend("write a reduction as x T ~> S")
			}
			moves = append(moves, written{move, []string{move}})
			continue
		}
		err := r.each(item, func(text scan.Scanner) error {
			for _, statement := range r.statements(text) {
				more, err := s.move(r, statement)
				if moves = append(moves, more...); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return moves, nil
}

var reductionArrows = []string{"~>", "⇝", "↝"}

// move = "shift" symbols | "call" symbol | "return" [symbol] | ["reduce"] symbols arrow symbols | "accept" | "reject"
func (s Moves) move(r *reader, line scan.Scanner) ([]written, error) {
	one := func(readings ...string) []written { return []written{{line.String(), readings}} }
	rest := line
	word := strings.ToLower(rest.While(scan.IsWord))
	if _, _, found := line.Cut(slices.Concat(reductionArrows, scan.Arrows)...); found && !s.TopDown {
		readings, err := r.reductions(line, rest, word)
		return one(readings...), err
	}
	switch rest = rest.Trim(); {
	case isNone(line.String()):
		return nil, nil
	case rest.Done() && slices.Contains([]string{"accept", "acc", "accepted"}, word):
		return one("accept"), nil
	case rest.Done() && slices.Contains([]string{"reject", "error", "rejected"}, word):
		return one("reject"), nil
	case rest.Done() && slices.Contains([]string{"stop", "conflict", "clash"}, word):
		return one("stop"), nil
	case !rest.Done() && slices.Contains([]string{"shift", "s", "scan", "match", "goto"}, word):
		symbols, err := r.string(rest)
		return ask.Map(symbols, func(symbol int) written {
			text := "shift " + spell(s.Net, symbol)
			return written{text, []string{text}}
		}), err
	case s.TopDown && (word == "call" || word == "c"):
		symbol, err := r.single(rest)
		return one("call " + spell(s.Net, symbol)), err
	case s.TopDown && slices.Contains([]string{"return", "r", "ret", "exit"}, word):
		if rest.Done() {
			return one("return"), nil
		}
		rest.AcceptWord("from")
		symbol, err := r.single(rest)
		return one("return " + spell(s.Net, symbol)), err
	case s.TopDown:
		return nil, line.Errorf(line.Pos, "%q is not a move of the ELL parser", line.Excerpt()).Mend("write shift a, call B, return, accept or reject")
	}
	return nil, line.Errorf(line.Pos, "%q is not a move of the ELR parser", line.Excerpt()).Mend("write shift a, reduce a B ~> S, accept or reject")
}

// reductions returns what a line with an arrow can mean. A plain arrow may point
// either way, and a first word r may be the keyword or a terminal.
func (r *reader) reductions(line, afterWord scan.Scanner, word string) (readings []string, err error) {
	starts := []scan.Scanner{line}
	if word == "reduce" || word == "r" {
		starts = []scan.Scanner{afterWord, line}
	}
	for _, s := range starts {
		left, right, wavy := s.Cut(reductionArrows...)
		sides := [][2]scan.Scanner{{left, right}}
		if !wavy {
			left, right, _ = s.Cut(scan.Arrows...)
			sides = [][2]scan.Scanner{{left, right}, {right, left}}
		}
		for _, side := range sides {
			if text, fault := r.reduction(side[0], side[1]); fault == nil {
				readings = append(readings, text)
			} else if err == nil {
				err = fault
			}
		}
	}
	if len(readings) > 0 {
		return readings, nil
	}
	return nil, err
}

func (r *reader) reduction(handle, to scan.Scanner) (string, error) {
	popped, err := r.string(handle)
	if err != nil {
		return "", err
	}
	symbol, err := r.single(to)
	return Step{pilot.Move{Kind: pilot.Reduce, Symbol: symbol}, popped}.Text(r.Net.Net), err
}
