package semantics

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata/flow"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Liveness finds the live variables of a program.
var Liveness = &ask.Ask{
	Name: "liveness", Aliases: []string{"live-variables"},
	Title:   "Live variables",
	Summary: "Find the live variables of a program, and which can share memory",
	Objects: 1, Kinds: programOnly, Keys: []string{"rounds", "in", "out", "share"},
	Options: []ask.Option{flowSets, {Name: "memory", Type: ask.Choice, Choices: []string{"no", "yes"}, Help: "whether an answer must say which variables can share memory"}},
	Example: []string{exampleProgram},
	Prompt: func(q *ask.Question) sheet.Text {
		prompt := show.T("Write the flow equations for liveness in {}, and solve them to find the variables that are live {} of each node.", q.Of[0].Label(), whereAsked(q))
		if q.Choice("memory") == "yes" {
			return show.T("{} Which pairs of variables can share a memory cell?", prompt)
		}
		return prompt
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		program := q.Of[0].Value.(object.Program).Program
		live, err := flow.Liveness(ctx, program)
		if err != nil {
			return nil, err
		}
		l := liveness{dataFlow: dataFlow[string]{
			Program: program, Analysis: live, generated: "use", killed: "def", spell: strings.Clone, set: show.Name, sample: "x y",
			entries: shape.Entries{Read: variableReader(program.Variables())},
		}}
		if l.Memory, err = flow.ShareMemory(ctx, program, live); err != nil {
			return nil, err
		}
		share := shape.Part{Key: "share", Need: shape.Welcome, Shape: sharing{l.Memory, program.Variables(), "(if you wish) "}}
		if q.Choice("memory") == "yes" {
			share = shape.Part{Key: "share", Shape: sharing{l.Memory, program.Variables(), ""}}
		}
		return &ask.Result{
			Summary: ask.Facts{ask.F("rounds", live.Count)},
			Details: func(context.Context) (ask.Facts, error) { return append(l.facts(), ask.F("share", l.Shares)), nil },
			Explain: l.explain, Blank: l.blank, Answer: l.answer(q, share),
		}, nil
	},
}

// variableReader reads names between spaces or commas. As on paper, ab is a and b where only they are variables.
func variableReader(variables []string) func(context.Context, scan.Scanner) ([]string, error) {
	known := map[string]string{}
	for _, v := range variables {
		known[notation.Key(v)] = v
	}
	return func(_ context.Context, s scan.Scanner) ([]string, error) {
		var names []string
		for _, part := range slices.DeleteFunc(s.Split(" ", ",", "\n"), scan.Scanner.Done) {
			name, letters := part.String(), strings.Split(part.String(), "")
			switch v, ok := known[notation.Key(name)]; {
			case name == "-" || name == "Ø":
			case ok && !slices.Contains(variables, name):
				names = append(names, v)
			case !ok && !slices.ContainsFunc(letters, func(letter string) bool { return known[letter] == "" }):
				names = append(names, letters...)
			default:
				names = append(names, name)
			}
		}
		return names, nil
	}
}

type liveness struct {
	dataFlow[string]
	*flow.Memory
}

func (l liveness) explain(ctx context.Context, p *show.Page) error {
	p.Say("A variable is live at a point if some path from there uses it before defining it. So in$(p) = $use$(p) ∪ ($out$(p) ∖ $def$(p))$, and out$(p)$ is the union of in$(q)$ over the successors $q$ of $p$.")
	if err := l.dataFlow.explain(ctx, p); err != nil {
		return err
	}
	if unset := l.In(0); len(unset) > 0 {
		p.Note("The set {} is live at the entry, so the program may use a value that it never assigned.", l.braced(unset))
	}
	if useless := l.where(func(i int) bool {
		return slices.ContainsFunc(l.Nodes[i].Defines, func(v string) bool { return !slices.Contains(l.Out(i), v) })
	}); useless != nil {
		p.Note("A definition at {} is useless: its variable is not live at the exit.", useless)
	}
	l.explainMemory(p)
	sharing := show.T("No two variables can share a memory cell.")
	if len(l.Shares) > 0 {
		sharing = show.T("A memory cell can be shared by {}.", sheet.Join(show.Each(l.Shares[:min(len(l.Shares), show.MostRows)], showVariables), sheet.Plain(", or by ")))
	}
	p.Conclude("Round {} changes nothing, so its sets are the least solution: the live variables. {}", show.Int(l.Count+1), sharing)
	return nil
}

func showVariables(pair [2]string) sheet.Text { return show.And(show.Each(pair[:], show.Name)) }

// mostVariables is the number of variables past which their table is not shown.
const mostVariables = 12

func (l liveness) explainMemory(p *show.Page) {
	variables := l.Variables()
	if len(variables) < 2 || len(variables) > mostVariables {
		return
	}
	p.Say("Two variables interfere if both are live at the entry of some node. Those that do not can share a memory cell.")
	table := sheet.Table{Caption: show.T("Where two variables interfere"), RowHeaders: true, Header: append([]sheet.Text{nil}, show.Each(variables[:len(variables)-1], show.Name)...)}
	var overwritten []sheet.Text
	for i, y := range variables[1:] {
		row := []sheet.Text{show.Name(y)}
		for _, x := range variables[:i+1] {
			cell := show.T("never")
			if at, interferes := l.Interferes[[2]string{x, y}]; interferes {
				if cell = show.T("node {}", l.label(at.Node)); at.Overwrites {
					overwritten = append(overwritten, show.T("{} (node {})", showVariables([2]string{x, y}), l.label(at.Node)))
				}
			}
			row = append(row, cell)
		}
		table.Rows = append(table.Rows, row)
	}
	p.Add(table)
	if len(overwritten) > 0 {
		p.Note("Some are never live together, but a useless definition of one would overwrite the other: {}.", sheet.Join(overwritten, sheet.Plain("; ")))
	}
	if len(l.Cells) < len(variables) {
		p.Say("So the {} fit in {}: {}.", show.Count(len(variables), "variable"), show.Count(len(l.Cells), "cell"), show.And(show.Each(l.Cells, l.braced)))
	}
}

// sharing takes the pairs of variables that can share a cell. A larger group stands for all its pairs.
type sharing struct {
	*flow.Memory
	variables []string
	lead      string
}

func (s sharing) Hint() string {
	return s.lead + `the pairs of variables that can share a cell, or none: "x y, x z"`
}

func (s sharing) Model(context.Context) (*yamlfile.Node, error) {
	if len(s.Shares) == 0 {
		return yamlfile.Text("none"), nil
	}
	return yamlfile.Text(strings.Join(ask.Map(s.Shares, func(pair [2]string) string { return pair[0] + " " + pair[1] }), ", ")), nil
}

// groups cuts an answer at brackets if it has any, and else at commas, semicolons and line ends.
func (sharing) groups(node *yamlfile.Node) ([]string, error) {
	var groups []string
	for _, item := range node.List() {
		if item.Kind != yamlfile.Scalar {
			names := ask.Map(item.List(), func(n *yamlfile.Node) string { return n.Text })
			groups = append(groups, strings.Join(append(names, ask.Map(item.Entries, func(e yamlfile.Entry) string { return e.Key.Text })...), " "))
			continue
		}
		text, err := item.Notation(false)
		if err != nil {
			return nil, err
		}
		separators := ",;\n"
		if strings.ContainsAny(text, "({[") {
			separators = "(){}[]"
		}
		groups = append(groups, strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(separators, r) })...)
	}
	return groups, nil
}

func (s sharing) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	groups, err := s.groups(a.Node)
	if err != nil {
		return nil, err
	}
	var named [][]string
	for _, group := range groups {
		if group = strings.Trim(group, " ,;\n"); group != "" && group != "∅" && !strings.EqualFold(group, "none") {
			names, _ := variableReader(s.variables)(ctx, scan.New(group))
			named = append(named, notation.Alphabet(nil, slices.DeleteFunc(names, func(name string) bool { return name == "and" })))
		}
	}
	// "a, b" can only be one pair.
	if len(named) == 2 && len(named[0]) == 1 && len(named[1]) == 1 {
		named = [][]string{notation.Alphabet(nil, slices.Concat(named...))}
	}
	var got [][2]string
	for _, names := range named {
		if len(names) < 2 || len(names) > max(len(s.variables), 2) {
			return nil, a.Node.Errorf("%q is not a group of variables that share a cell", strings.Join(names, " ")).Mend(`write pairs between commas, as in "x y, x z", or none`)
		}
		for i, x := range names {
			for _, y := range names[i+1:] {
				// By the textbook's rule such a pair can share, and in practice it cannot, so it counts neither way.
				if !s.Interferes[[2]string{x, y}].Overwrites {
					got = append(got, [2]string{x, y})
				}
			}
		}
	}
	t := shape.Diff(s.Shares, got, func(pair [2]string) [2]string { return pair })
	m := &ask.Mark{Credit: t.Credit()}
	if faults := t.Faults(func(pair [2]string) sheet.Text { return show.Set(show.Each(pair[:], show.Name)) }); faults != nil {
		m.Say("The list of pairs {}.", faults)
	}
	return m, nil
}
