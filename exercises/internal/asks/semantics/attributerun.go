package semantics

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// AttributeRun runs the top-down parsing automaton that evaluates attributes on its stack.
var AttributeRun = &ask.Ask{
	Name:    "attribute-run",
	Title:   "Parsing with attribute evaluation",
	Summary: "Run the top-down parsing automaton with attribute values on its stack",
	Objects: 1, Kinds: attributeKinds, Keys: []string{"verdict", "root", "moves"},
	Options: []ask.Option{{Name: textOption.Name, Type: textOption.Type, Help: textOption.Help, Required: true}, valuesOption},
	Example: []string{attributesExample, "--input", "a a b"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Run the parsing automaton with attribute evaluation on {}. Give its moves, and the values at the root if it accepts.", subjectText(q))
	},
	Solve: solveAttributeRun,
}

func solveAttributeRun(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	g := attributesOf(q)
	guides, why, err := g.TopDown(ctx)
	if err != nil {
		return nil, err
	}
	if guides == nil {
		return nil, q.Errorf("%s has no such automaton. %s", q.Of[0].Name, strings.TrimSuffix(why.String(), ".")).Mend("use ask: decorate, which works on the tree")
	}
	in, err := g.ReadInput(ctx, q.Node)
	if err != nil {
		return nil, err
	}
	run, err := g.Run(ctx, in.Word, in.Presets)
	if err != nil {
		return nil, g.Locate(err, q.Node)
	}
	verdict := property.VerdictOf(run.Accepted)
	r := &ask.Result{Summary: ask.Facts{ask.F("verdict", verdict)}}
	if run.Accepted {
		r.Summary = append(r.Summary, rootFact(g.Axiom(), run.Root))
	}
	r.Details = func(context.Context) (ask.Facts, error) {
		return ask.Facts{ask.F("moves", ask.Map(run.Moves, attr.Move.String))}, nil
	}
	r.Answer = shape.Parts{
		{Key: "moves", Shape: attributeMoves{run}},
		{Key: "root", Need: shape.NeededIf(run.Accepted), Shape: shape.RootValues(g.Axiom(), run.Root)},
		{Key: "verdict", Need: shape.Welcome, Weight: 0.5, Shape: shape.Verdict{Want: verdict, Adjective: "accepted", Why: lazy.Ready(show.T("The automaton accepts when it has reduced the axiom and read all the input."))}},
	}
	r.Explain = func(_ context.Context, p *show.Page) error {
		showProgram(p, q)
		p.Say("{} The look-ahead chooses among the rules:", why)
		p.Add(show.AttributeRules(g.Grammar, "guide set", func(r *attr.Rule) sheet.Text { return show.Words(guides.Sets[r.Number-1]) }))
		explainAttributeRun(p, g.Grammar, run, in.Word)
		return nil
	}
	r.Blank = func(_ context.Context, p *show.Page) error {
		showProgram(p, q)
		// The rows follow the length of the input, since the number of moves is part of the answer.
		rows := slices.Repeat([][]sheet.Text{make([]sheet.Text, 5)}, min(6+4*len(in.Word), 40))
		p.Add(sheet.Table{Header: show.Heads("step", "move", "input left", "stack, with the top last", "values"), Rows: rows})
		return nil
	}
	return r, nil
}

func stackItem(item attr.Item) sheet.Text {
	var parts []sheet.Text
	for place, s := range item.Rule.Symbols {
		if place > 0 {
			parts = append(parts, show.AttributeSymbol(s))
		} else if item.Rule.Number > 0 {
			parts = append(parts, show.T("${} →$", show.AttributeSymbol(s)))
		} else {
			parts = append(parts, sheet.Math("→"))
		}
		if place == item.Dot {
			parts = append(parts, sheet.Math("•"))
		}
	}
	return show.T("$[{}]$", show.Spaced(parts))
}

func stackValues(item attr.Item) sheet.Text {
	var values []sheet.Text
	for o, v := range item.Known() {
		values = append(values, show.T("${} = {}$", show.Sub(sheet.Math(o.Name), sheet.Math(strconv.Itoa(item.Rule.Indices[o.Place]))), show.Value(v, 24)))
	}
	if len(values) == 0 {
		return show.T("–")
	}
	return show.Commas(values)
}

func explainAttributeRun(p *show.Page, g *attr.Grammar, run *attr.Run, word automata.Word) {
	const mostMoves, mostItems, mostAhead = 100, 8, 12
	p.Say("Each stack entry is a rule with a dot, and the values known for it. To expand is to push a rule with the right attributes of its left side. " +
		"To match is to read a terminal. To reduce is to pop a finished rule, and hand its left attributes to the entry below.")
	table := sheet.Table{Header: show.Heads("step", "move", "input left", "stack, with the top last", "values")}
	step, consumed := 0, 0
	var top attr.Item
	for read, stack := range run.Configurations() {
		if consumed, top = read, stack[len(stack)-1]; step <= mostMoves {
			move, rest := show.T("start"), show.Word(word[read:min(len(word), read+mostAhead)])
			if step > 0 {
				move = sheet.Plain(run.Moves[step-1].String())
			}
			if len(word) > read+mostAhead {
				rest = show.T("{} …", rest)
			}
			shown := stack[max(0, len(stack)-mostItems):]
			items, values := show.Each(shown, stackItem), show.Each(shown, stackValues)
			if len(shown) < len(stack) {
				items[0], values[0] = show.T("…"), show.T("…")
			}
			table.Rows = append(table.Rows, []sheet.Text{show.Int(step), move, rest, show.Lines(items), show.Lines(values)})
		}
		step++
	}
	if p.Add(table); len(run.Moves) > mostMoves {
		p.Note("{} more moves are not listed.", show.Int(len(run.Moves)-mostMoves))
	}
	if run.Accepted {
		concludeRoot(p, g.Axiom(), run.Root, show.T("The input is accepted, since it is used up and the axiom is reduced. After {}", show.Count(len(run.Moves), "move")))
		return
	}
	p.Conclude("The input is rejected: with {} on top, no move is possible on {}.", stackItem(top), show.Word(append(slices.Clone(word[consumed:min(len(word), consumed+mostAhead)]), "⊣")[:min(len(word)-consumed+1, mostAhead)]))
}

// attributeMoves takes the moves of a run. It earns the share of them that is right up to the first mistake.
type attributeMoves struct{ run *attr.Run }

func (attributeMoves) Hint() string {
	return `the moves in order, each one of expand, match and reduce, or e, m and r: "expand match reduce"`
}

func (s attributeMoves) Model(context.Context) (*yamlfile.Node, error) {
	if len(s.run.Moves) == 0 {
		return yamlfile.Text("none"), nil
	}
	return yamlfile.Text(strings.Join(ask.Map(s.run.Moves, attr.Move.String), " ")), nil
}

func (s attributeMoves) Mark(_ context.Context, a ask.Answer) (*ask.Mark, error) {
	var got []attr.Move
	for _, item := range a.Node.List() {
		text, err := item.Scalar()
		if err != nil {
			return nil, err
		}
		for _, word := range strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return r <= ' ' || r == ',' || r == ';' }) {
			if i := slices.Index([]string{"expand", "match", "reduce"}, word); i >= 0 {
				got = append(got, attr.Move(i))
			} else if strings.Trim(word, "emr") == "" {
				got = append(got, ask.Map([]rune(word), func(r rune) attr.Move { return attr.Move(strings.IndexRune("emr", r)) })...)
			} else if word != "none" {
				return nil, item.Errorf("%q is not a move", word).Mend("write only the words expand, match and reduce")
			}
		}
	}
	want, same := s.run.Moves, 0
	for same < min(len(got), len(want)) && got[same] == want[same] {
		same++
	}
	if same == len(want) && same == len(got) {
		return &ask.Mark{Credit: 1}, nil
	}
	credit, step := float64(same)/float64(max(len(got), len(want))), 0
	if same == len(want) {
		return ask.Earns(credit, "The run ends after {}.", show.Count(same, "move")), nil
	}
	var top attr.Item
	for _, stack := range s.run.Configurations() {
		if top, step = stack[len(stack)-1], step+1; step > same {
			break
		}
	}
	return ask.Earns(credit, "Move {} should be {}, since {} is on top of the stack.", show.Int(same+1), sheet.Plain(want[same].String()), stackItem(top)), nil
}
