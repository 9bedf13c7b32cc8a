package syntax

import (
	"context"
	"slices"
	"strconv"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet"
)

// Earley fills in the Earley vector of a string.
var Earley = &ask.Ask{
	Name:    "earley",
	Title:   "Earley's method",
	Summary: "Parse a string by Earley's method",
	Objects: 1, Kinds: netKinds, Options: []ask.Option{ask.Input},
	Keys:    []string{"verdict", "count", "vector", "prefixes", "trees"},
	Example: []string{"S -> A | b | a b; A -> a S", "--input", "aab"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Fill in the Earley vector of the string {} on the net of {}. Is the string accepted?", q.Typed("input"), q.Of[0].Label())
	},
	Solve: namingStates(func(ctx context.Context, n netted) (*ask.Result, error) {
		p, err := n.parse(ctx)
		if err != nil {
			return nil, err
		}
		e, verdict := earleyVector{p}, property.VerdictOf(p.vector.Accepted())
		why := func(context.Context) (sheet.Text, error) { return e.why(), nil }
		return &ask.Result{
			Summary: ask.Facts{ask.F("verdict", verdict), p.countFact()},
			Details: e.details, Explain: e.explain, Blank: e.blank,
			Answer: netanswer.Parts{
				{Key: "vector", Weight: 4, Shape: netanswer.Vector{Net: n.Net.Net, Want: e.elements}},
				{Key: "verdict", Shape: netanswer.Verdict{Verdict: shape.Verdict{Want: verdict, Why: why, Adjective: "accepted"}, Question: "is the string accepted?"}},
				netanswer.Optional("prefixes", acceptedPrefixes{shape.Words{Want: e.prefixes()}}),
				p.countPart(),
				netanswer.Optional("trees", p.treesShape()),
			},
		}, nil
	}),
}

type earleyVector struct{ parsed }

type acceptedPrefixes struct{ shape.Words }

func (s acceptedPrefixes) Hint() string { return "the accepted prefixes, as " + s.Words.Hint() }

func (e earleyVector) prefixes() []automata.Word {
	return ask.Map(e.vector.Prefixes(), func(length int) automata.Word { return e.word[:length] })
}

// pairCost is the room of a pair that is written out, against one in the vector.
const pairCost = 6

// elements returns the vector in full. It counts the accepted prefixes too, which are listed with it.
func (e earleyVector) elements(ctx context.Context) ([][]earley.Pair, error) {
	stored, elements := limit.NewMeter(ctx, limit.Items), make([][]earley.Pair, len(e.word)+1)
	for i := range elements {
		elements[i] = e.vector.Element(i)
		size := pairCost * len(elements[i])
		if slices.ContainsFunc(elements[i], e.accepting) {
			size += i
		}
		if err := stored.Add(size); err != nil {
			return nil, err
		}
	}
	return elements, nil
}

func (e earleyVector) details(ctx context.Context) (ask.Facts, error) {
	elements, err := e.elements(ctx)
	if err != nil {
		return nil, err
	}
	vector := ask.Map(elements, func(pairs []earley.Pair) []string {
		return ask.Map(pairs, func(p earley.Pair) string { return netanswer.PairText(e.Net.Net, p) })
	})
	trees, err := e.treesFact(ctx)
	return append(ask.Facts{ask.F("vector", vector), ask.F("prefixes", ask.Words(e.prefixes()))}, trees...), err
}

func (e earleyVector) pair(p earley.Pair) sheet.Text {
	return show.T("$⟨{}, {}⟩$", e.Marked(p.State), show.Int(p.Pointer))
}

func (e earleyVector) why() sheet.Text {
	if !e.vector.Accepted() {
		return show.T("The last element has no final state of the axiom with pointer 0. {}", e.stop())
	}
	evidence := slices.DeleteFunc(e.vector.Element(len(e.word)), func(p earley.Pair) bool { return !e.accepting(p) })
	return show.T("The last element holds {}: a final state of the axiom, with pointer 0.", show.And(show.Each(evidence, e.pair)))
}

// head names an element, with the terminal that leads to it.
func (e earleyVector) head(i int) sheet.Text {
	name := show.Name("E" + strconv.Itoa(i))
	if i == 0 {
		return name
	}
	return show.T("{}, after {}", name, show.Terminal(e.word[i-1]))
}

// mostColumns is the length of the longest vector that is set with a column for each element.
const mostColumns = 10

var vectorHeads = show.Heads("element", "by terminal shift", "by closure and nonterminal shift")

// table has the pairs of the terminal shift in its first row, and the others in its second.
func (e earleyVector) table(elements [][]earley.Pair) sheet.Table {
	across := sheet.Table{Header: []sheet.Text{nil}, RowHeaders: true, Rows: [][]sheet.Text{{show.T("terminal shift")}, {show.T("closure and\nnonterminal shift")}}}
	down := sheet.Table{Header: vectorHeads, RowHeaders: true}
	for i, pairs := range elements {
		var cells [2][]sheet.Text
		for _, p := range pairs {
			if p.By == earley.TerminalShift {
				cells[0] = append(cells[0], e.pair(p))
			} else {
				cells[1] = append(cells[1], e.pair(p))
			}
		}
		across.Header = append(across.Header, e.head(i))
		for row, cell := range cells {
			across.Rows[row] = append(across.Rows[row], sheet.Join(cell, sheet.Plain("\n")))
		}
		down.Rows = append(down.Rows, []sheet.Text{e.head(i), sheet.Join(cells[0], sheet.Plain(" ")), sheet.Join(cells[1], sheet.Plain(" "))})
	}
	if len(elements) > mostColumns {
		return down
	}
	return across
}

// readable returns the vector if a page can hold it.
func (e earleyVector) readable() (elements [][]earley.Pair) {
	for i, size := 0, 0; i <= len(e.word); i++ {
		elements = append(elements, e.vector.Element(i))
		if size += len(elements[i]); i > show.MostRows || size > 10*show.MostRows {
			return nil
		}
	}
	return elements
}

func (e earleyVector) explain(ctx context.Context, p *show.Page) error {
	e.introduce(p)
	p.Say("A pair is a state, and a pointer to the element where its machine was entered. Each element starts with the terminal shift of the one before. The closure then enters each machine that a pair calls, and each final pair shifts its nonterminal in the element that it points to, until nothing is new.")
	if elements := e.readable(); elements == nil {
		p.Note("The vector is too large for a page. The JSON result holds all of it.")
	} else {
		p.Add(e.table(elements))
		if prefixes := e.prefixes(); len(prefixes) == 0 {
			p.Say("No prefix is accepted.")
		} else {
			p.Say("The accepted prefixes are {}.", show.Words(prefixes))
		}
	}
	if !e.vector.Accepted() {
		p.Conclude("The string {} is rejected. {}", show.Word(e.word), e.why())
		return nil
	}
	err := e.drawTrees(ctx, p)
	p.Say("{}", e.howMany())
	p.Conclude("The string {} is accepted. {}", show.Word(e.word), e.why())
	return err
}

func (e earleyVector) blank(_ context.Context, p *show.Page) error {
	var heads []sheet.Text
	for i := range min(len(e.word)+1, show.MostRows) {
		heads = append(heads, e.head(i))
	}
	t := emptyTable(heads, 8)
	if len(heads) > mostColumns {
		t = sheet.Table{Header: vectorHeads, RowHeaders: true, Rows: ask.Map(heads, func(head sheet.Text) []sheet.Text { return []sheet.Text{head, nil, nil} })}
	}
	p.Add(t, sheet.Space{Lines: 2})
	return nil
}
