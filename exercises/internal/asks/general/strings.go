// Package general holds the asks that apply to objects of many kinds.
package general

import (
	"context"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/sheet"
)

// Strings lists the short strings of a language.
var Strings = &ask.Ask{
	Name:    "strings",
	Summary: "List the strings of a language, shortest first",
	Objects: 1, Kinds: object.Languages, Keys: []string{"count", "strings"},
	Options: []ask.Option{
		{Name: "max-length", Type: ask.Number, Help: "list every string up to this length"},
		{Name: "count", Type: ask.Number, Least: 1, Help: "list this many; 10 if neither is given"},
	},
	Example: []string{"(a|b)* b (b|c)*", "--max-length", "2"},
	Prompt: func(q *ask.Question) sheet.Text {
		switch longest, count := bounds(q); {
		case count < 0:
			return show.T("List every string of {} of length at most {}.", q.Of[0].Language(), show.Int(longest))
		case longest < 0:
			return show.T("List the {} shortest strings of {}.", show.Int(count), q.Of[0].Language())
		default:
			return show.T("List the {} shortest strings of {}, none longer than {}.", show.Int(count), q.Of[0].Language(), show.Int(longest))
		}
	},
	Solve: solveStrings,
}

// bounds returns the options; a negative one is no bound.
func bounds(q *ask.Question) (longest, count int) {
	if !q.Has("max-length") {
		return -1, q.Int("count", 10)
	}
	return q.Int("max-length", -1), q.Int("count", -1)
}

func solveStrings(ctx context.Context, q *ask.Question) (*ask.Result, error) {
	longest, count := bounds(q)
	words, err := q.Of[0].Strings(ctx, longest, count)
	if err != nil {
		return nil, err
	}
	answer := shape.Words{Want: words}
	if len(words) == count {
		answer.Tied = q.Of[0].Accepts
	}
	return &ask.Result{
		Summary: ask.Facts{ask.F("count", len(words))},
		Details: func(context.Context) (ask.Facts, error) { return ask.Facts{ask.F("strings", ask.Words(words))}, nil },
		Explain: func(_ context.Context, p *show.Page) error {
			byLength(p, words)
			switch language, found := q.Of[0].Language(), show.Count(len(words), "string"); {
			case len(words) == count:
				p.Conclude("These are the first {} of {}, by length and then in alphabet order.", found, language)
			case longest >= 0:
				p.Conclude("{} has {} of length at most {}.", language, found, show.Int(longest))
			default:
				p.Conclude("{} has {} in all.", language, found)
			}
			return nil
		},
		Answer: answer,
	}, nil
}

func byLength(p *show.Page, words []automata.Word) {
	const perRow = 12
	table := sheet.Table{Header: show.Heads("length", "strings"), RowHeaders: true}
	for len(words) > 0 && len(table.Rows) < show.MostRows {
		n := 1
		for n < min(len(words), perRow) && len(words[n]) == len(words[0]) {
			n++
		}
		table.Rows = append(table.Rows, []sheet.Text{show.Int(len(words[0])), sheet.Join(show.Each(words[:n], show.Word), sheet.Plain(",  "))})
		words = words[n:]
	}
	if len(table.Rows) > 0 {
		p.Add(table)
	}
	if len(words) > 0 {
		p.Note("The JSON result holds the other {}.", show.Count(len(words), "string"))
	}
}
