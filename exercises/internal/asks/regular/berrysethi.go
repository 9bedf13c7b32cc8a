package regular

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
	"github.com/flc-workbench/flc/sheet"
)

// BerrySethi builds the deterministic automaton whose states are sets of followers.
var BerrySethi = &ask.Ask{
	Name: "berry-sethi", Aliases: []string{"bs"},
	Title:   "Berry-Sethi",
	Summary: "Build a deterministic automaton by the Berry-Sethi method",
	Objects: 1, Kinds: object.MaybeRegular, Makes: true,
	Keys:    []string{"size", "initials", "followers", "sets", "automaton"},
	Example: []string{"(a|b)* b (b|c)*"},
	Prompt:  prompt("By the Berry-Sethi method, find a deterministic automaton{} equivalent to {}."),
	Solve:   solveBerrySethi,
}

type berrySethi struct {
	*regex.Marking
	*automata.Subsets
	source operand // its automaton is nil for an expression
	made   *object.Object
}

func solveBerrySethi(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	b := berrySethi{source: operand{from: q.Of[0]}}
	var err error
	if r, ok := q.Of[0].Value.(object.Regex); ok && !r.Uses(regex.Intersect, regex.Complement) {
		b.Marking, err = regex.Mark(ctx, r.Expr, q.Alphabet)
	} else if b.source, err = drawn(ctx, q, 0, false); err == nil {
		b.Marking, err = regex.MarkArcs(ctx, b.source.Automaton)
	}
	if err != nil {
		return nil, err
	}
	if b.Subsets, err = regex.BerrySethi(ctx, b.Marking); err != nil {
		return nil, err
	}
	b.made = makeAutomaton(q, "A", b.Automaton)
	r := automatonResult(q, b.made, b.Automaton, b.explain)
	r.Details, r.Answer = b.details, b.answer(q)
	return r, nil
}

func (b berrySethi) name(p int) string {
	if p == len(b.Letters) {
		return "⊣"
	}
	// The position 2 of the terminal 1 must not read as 12.
	if letter := b.Letters[p]; scan.IsDigit(rune(letter[len(letter)-1])) {
		return letter + "_" + strconv.Itoa(p+1)
	}
	return b.Letters[p] + strconv.Itoa(p+1)
}

func (b berrySethi) names(positions []int) []string { return ask.Map(positions, b.name) }

func (b berrySethi) label(p int) sheet.Text { return show.Position(b.Letters, p) }

func (b berrySethi) labels(positions []int) sheet.Text {
	if len(positions) == 0 {
		return show.Set(nil)
	}
	return show.Spaced(show.Each(positions, b.label))
}

func (b berrySethi) details(ctx context.Context) (ask.Facts, error) {
	var followers ask.Facts
	for p, set := range b.Followers {
		followers = append(followers, ask.F(b.name(p), b.names(set)))
	}
	sets, items := make([][]string, b.Automaton.Size()), limit.NewMeter(ctx, limit.Items)
	for q := range sets {
		sets[q] = b.names(b.Set(q))
		if err := items.Add(len(sets[q])); err != nil {
			return nil, err
		}
	}
	return ask.Facts{ask.F("initials", b.names(b.Initials)), ask.F("followers", followers), ask.F("sets", sets), ask.Automaton(b.Automaton)}, nil
}

func (b berrySethi) explain(_ context.Context, p *show.Page) error {
	if len(b.Letters) <= show.MostRows {
		b.explainMarks(p)
		p.Say("A state is the set of marked letters that may come next, starting from the initials. Reading a letter leads to the followers of its marked copies in the set. A state is final when it holds $⊣$.")
		subsetTable(p, b.Subsets, "may come next", b.label)
	}
	caption := show.T("The Berry-Sethi automaton {}", b.made.Label())
	p.Add(show.Automaton(b.Automaton, caption))
	p.Conclude("{} has {}. It is deterministic, since a set has one successor for each letter, and it accepts {}, since a string ends in a state with $⊣$ exactly when it can be marked.",
		b.made.Label(), size(b.Automaton), b.source.from.Language())
	return nil
}

func (b berrySethi) explainMarks(p *show.Page) {
	if a := b.source.Automaton; a == nil {
		p.Say("Number the letters, and append the end marker.")
		p.Equation(show.Sub(b.source.from.Label(), sheet.Math("#")), show.Marked(b.Expr, true))
	} else {
		b.source.introduce(p)
		p.Say("Number the arcs that read a letter. The followers of an arc are those that leave its target, also after spontaneous moves, and $⊣$ if a final state is reached so.")
		next := 0
		numbered := show.Graph(a, func(arc int) sheet.Text {
			if a.Arcs[arc].Symbol == automata.Epsilon {
				return show.Epsilon()
			}
			next++
			return b.label(next - 1)
		})
		p.Add(sheet.Figure{Caption: show.T("The numbered automaton"), Drawing: numbered})
	}
	table := sheet.Table{Header: show.Heads("letter", "followers"), RowHeaders: true, Rows: [][]sheet.Text{{show.T("initials"), b.labels(b.Initials)}}}
	for position, set := range b.Followers {
		table.Rows = append(table.Rows, []sheet.Text{b.label(position), b.labels(set)})
	}
	p.Add(table)
}

func (b berrySethi) answer(q *ask.Question) ask.Shape {
	states := property.Property{Adjective: "built by the Berry-Sethi method", Test: b.sameStates}
	followers := shape.Table{Help: "a line for each marked letter:\nx1: x1 y2 ⊣"}
	for p := 0; p < len(b.Followers) && len(b.Followers) <= show.MostRows; p++ {
		followers.Rows = append(followers.Rows, shape.Row{Key: b.name(p), Label: b.label(p), Entries: b.names(b.Followers[p])})
	}
	known := notation.Index(ask.Map(followers.Rows, func(r shape.Row) string { return r.Key }))
	followers.Read = func(_ context.Context, s scan.Scanner) ([]string, error) {
		return readPositions(s.String(), known), nil
	}
	table := shape.Welcome
	if len(followers.Rows) == 0 {
		table = shape.Unneeded
	}
	return shape.Parts{
		{Key: "automaton", Weight: 3, Shape: shape.Language{Kind: object.AutomatonKind, Want: b.made, Given: q.Of[0], Require: []property.Property{states}}},
		{Key: "initials", Weight: 0.5, Need: table, Shape: optional{shape.Set{Entries: followers.Entries, Want: b.names(b.Initials), Sample: "x1 y2"}}},
		{Key: "followers", Weight: 1.5, Need: table, Shape: optional{followers}},
	}
}

// position matches one marked letter, or the end marker.
var position = regexp.MustCompile(`-\||⊣|[0-9]_[0-9]+|'[^']+'_?[0-9]+|[^ ,;\n0-9⊣]*[0-9]+(?:_[0-9]+)?|[^ ,;\n]+`)

// readPositions needs no spaces between marked letters. The known ones are never split.
func readPositions(text string, known map[string]int) []string {
	var names []string
	for _, field := range strings.Fields(text) {
		if _, whole := known[field]; whole {
			names = append(names, field)
			continue
		}
		for _, name := range position.FindAllString(field, -1) {
			if name == "-|" || name == "$" {
				name = "⊣"
			}
			names = append(names, name)
		}
	}
	return names
}

// sameStates allows any names, and an error state drawn in.
func (b berrySethi) sameStates(ctx context.Context, o *object.Object) (property.Finding, error) {
	a, err := o.Automaton(ctx)
	switch {
	case err != nil:
		return property.Finding{}, err
	case !a.Deterministic():
		return property.Named(object.AutomatonKind, "deterministic")[0].Test(ctx, o)
	case automata.Isomorphic(a.Clean(), b.Automaton.Clean()) && a.Size() <= b.Automaton.Size()+1 && !slices.Contains(a.Reachable(), false):
		return property.Found(true, "It has the states and arcs of the method."), nil
	case a.Size() != b.Automaton.Size():
		return property.Found(false, "It has {}, and the method gives {}: one for each set of followers that is reached.", size(a), show.Int(b.Automaton.Size())), nil
	}
	return property.Found(false, "No renaming of its states gives the arcs and final states of the method."), nil
}
