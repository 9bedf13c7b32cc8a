package syntax

import (
	"context"
	"math/big"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/netanswer"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet"
)

// Trees counts and draws the syntax trees of a string.
var Trees = &ask.Ask{
	Name: "trees", Aliases: []string{"tree"},
	Title:   "Syntax trees",
	Summary: "Count the syntax trees of a string, and draw the smallest",
	Objects: 1, Kinds: netKinds,
	Options: []ask.Option{ask.Input, {Name: "count", Type: ask.Number, Least: 1, Help: "how many different trees an answer must give, if there are so many; 1 by default"}},
	Keys:    []string{"count", "trees"},
	Example: []string{"S -> A | b | a b; A -> a S", "--input", "aab"},
	Prompt: func(q *ask.Question) sheet.Text {
		if least := q.Int("count", 1); least > 1 {
			return show.T("Draw {} syntax trees of the string {} in {}, or all of them if there are fewer.", show.Int(least), q.Typed("input"), q.Of[0].Label())
		}
		return show.T("Draw a syntax tree of the string {} in {}, or say that it has none.", q.Typed("input"), q.Of[0].Label())
	},
	Solve: onNet(func(ctx context.Context, n netted) (*ask.Result, error) {
		p, err := n.parse(ctx)
		if err != nil {
			return nil, err
		}
		trees := shape.Part{Key: "trees", Weight: 3, Shape: p.treesShape()}
		if !p.vector.Accepted() { // "count: 0" says it all
			trees.Need = shape.Welcome
		}
		return &ask.Result{
			Summary: ask.Facts{p.countFact()},
			Details: p.treesFact,
			Explain: func(ctx context.Context, page *show.Page) error {
				err := p.drawTrees(ctx, page)
				page.Conclude("{}", p.howMany())
				return err
			},
			Blank: func(_ context.Context, page *show.Page) error {
				page.Add(sheet.Space{Lines: 10})
				return nil
			},
			Answer: netanswer.Parts{trees, p.countPart()},
		}, nil
	}),
}

// How many trees the JSON result lists, and how many a page draws, unless more are asked for.
const (
	listedTrees = 10
	drawnTrees  = 4
)

// parsed is a string with its Earley vector.
type parsed struct {
	netted
	word   automata.Word
	vector *earley.Vector
	count  *big.Int // nil if infinite
	least  int
	trees  func(ctx context.Context) ([]*grammar.Tree, error)
}

func (n netted) parse(ctx context.Context) (p parsed, err error) {
	p.netted, p.least = n, n.q.Int("count", 1)
	if err := limit.Check(ctx, limit.Strings, p.least); err != nil {
		return p, err
	}
	if p.word, err = n.q.Word(ctx, "input"); err != nil {
		return p, err
	}
	if p.vector, err = earley.Parse(ctx, n.Net.Net, p.word); err != nil {
		return p, err
	}
	p.trees = lazy.Func(func(ctx context.Context) ([]*grammar.Tree, error) {
		return p.vector.Trees(ctx, max(listedTrees, p.least))
	})
	p.count, err = p.vector.Count(ctx)
	return p, err
}

func (p parsed) countFact() ask.Fact {
	if p.count == nil {
		return ask.F("count", netanswer.CountText(nil))
	}
	return ask.F("count", p.count)
}

func (p parsed) treesFact(ctx context.Context) (ask.Facts, error) {
	trees, err := p.trees(ctx)
	return ask.Facts{ask.F("trees", ask.Map(trees, (*grammar.Tree).String))}, err
}

func (p parsed) treesShape() ask.Shape {
	return netanswer.Trees{Net: p.Net.Net, Word: p.word, Least: p.least, Ours: p.trees}
}

func (p parsed) countPart() shape.Part {
	return netanswer.Optional("count", netanswer.Count{Want: p.count, What: "trees"})
}

func (p parsed) drawTrees(ctx context.Context, page *show.Page) error {
	trees, err := p.trees(ctx)
	drawn := trees[:min(len(trees), max(drawnTrees, p.least), show.MostRows)]
	for i, t := range drawn {
		caption := show.T("Tree {} of {}", show.Int(i+1), show.Word(p.word))
		if len(trees) == 1 {
			caption = show.T("The syntax tree of {}", show.Word(p.word))
		}
		page.Add(show.TreeFigure(t, caption))
	}
	if len(drawn) < len(trees) {
		page.Note("Only the {} smallest trees are drawn.", show.Int(len(drawn)))
	}
	return err
}

func (p parsed) howMany() sheet.Text {
	switch word := show.Word(p.word); {
	case p.count == nil:
		return show.T("The string {} has infinitely many syntax trees, since a part that reads nothing can be repeated at will. So {} is ambiguous.", word, p.of.Label())
	case p.count.Sign() == 0:
		return show.T("The string {} has no syntax tree: it is not in {}. {}", word, p.of.Language(), p.stop())
	case p.count.IsInt64() && p.count.Int64() == 1:
		return show.T("The string {} has exactly one syntax tree: its Earley vector allows no other.", word)
	default:
		return show.T("The string {} has exactly {} syntax trees: its Earley vector allows no others. So {} is ambiguous.", word, sheet.Plain(p.count.String()), p.of.Label())
	}
}

// stop says where a string that is rejected goes wrong, and what could have come there.
func (p parsed) stop() sheet.Text {
	read, where, found := p.vector.Read(), show.T("At the start"), show.T("the end of the string")
	if read > 0 {
		where = show.T("After {}", show.Word(p.word[:read]))
	}
	if read < len(p.word) {
		found = show.Terminal(p.word[read])
	}
	possible, complete := make([]bool, len(p.Terminals)), false
	for _, pair := range p.vector.Element(read) {
		complete = complete || p.accepting(pair)
		for _, a := range p.States[pair.State].Arcs {
			if _, isCall := p.Callee(a.Symbol); !isCall {
				possible[a.Symbol] = true
			}
		}
	}
	var expected []sheet.Text
	for t, ok := range possible {
		if ok {
			expected = append(expected, p.Member(t))
		}
	}
	if complete {
		expected = append(expected, show.T("the end"))
	}
	if len(expected) == 0 {
		return show.T("{} nothing can come.", where)
	}
	return show.T("{} only {} can come, not {}.", where, eitherOf(expected), found)
}

func (p parsed) accepting(pair earley.Pair) bool {
	return pair.Pointer == 0 && p.States[pair.State].Final && p.States[pair.State].Machine == 0
}
