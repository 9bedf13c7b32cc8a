package syntax

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/descent"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/pilot"
	"github.com/flc-workbench/flc/sheet"
)

// Procedures writes a recursive-descent parser, translator or evaluator.
var Procedures = &ask.Ask{
	Name: "procedures", Aliases: []string{"recursive-descent"},
	Summary: "Write the recursive procedures of a net, a scheme or an attribute grammar",
	Objects: 1, Kinds: append(slices.Clone(netKinds), object.SchemeKind, object.AttributesKind),
	Options: []ask.Option{leastK},
	Keys:    []string{"verdict", "code"},
	Example: []string{"S -> a (B c)*; B -> S b | ε"},
	Prompt: func(q *ask.Question) sheet.Text {
		return show.T("Write the recursive procedures of {} in pseudo-code, with a look-ahead of at most {}, or say that it has none.", q.Of[0].Label(), show.Int(q.Int("k", pilot.MostLookAhead)))
	},
	Solve: func(ctx context.Context, q *ask.Question) (*ask.Result, error) {
		v, ok := q.Of[0].Value.(programmed)
		if !ok {
			return onNet(netProcedures)(ctx, q)
		}
		if q.Has("k") {
			return nil, q.Node.Get("k").Errorf("k can be chosen only for a net or a grammar").Mend("leave it out: the least look-ahead that serves is used")
		}
		code, why, err := v.Procedures(ctx)
		return procedures{code: code, why: why}.result(), err
	},
}

// programmed is a value with procedures of its own. The code is empty if it has none, and why says so either way.
type programmed interface {
	Procedures(ctx context.Context) (code string, why sheet.Text, err error)
}

func netProcedures(ctx context.Context, n netted) (*ask.Result, error) {
	g, err := n.guidesForParser(ctx)
	if err != nil {
		return nil, err
	}
	if clashes := g.guides.Clashes; len(clashes) > 0 {
		return procedures{why: show.T("There are no deterministic procedures: {}", g.unfit(clashes[0])), working: g.foldSets}.result(), nil
	}
	why := show.T("Each machine is a procedure, and the guide sets choose its moves. No choice is ever undone, since {} is ELL({}).", n.of.Label(), show.Int(g.guides.K))
	return procedures{descent.Writer{Guides: g.guides}.Code(), why, g.foldSets}.result(), nil
}

// procedures is the code, and the shape of an answer. Only a teacher can mark a student's own pseudo-code.
type procedures struct {
	code    string
	why     sheet.Text
	working func(p *show.Page)
}

func (s procedures) result() *ask.Result {
	return &ask.Result{
		Summary: ask.Facts{ask.F("verdict", property.VerdictOf(s.code != ""))},
		Details: lazy.Ready(ask.Facts{ask.F("code", s.code)}),
		Explain: s.explain, Answer: s,
		Blank: func(_ context.Context, p *show.Page) error {
			p.Add(sheet.Space{Lines: 20})
			return nil
		},
	}
}

func (s procedures) explain(_ context.Context, p *show.Page) error {
	if s.working != nil {
		s.working(p)
	}
	if lines := strings.Count(s.code, "\n"); lines > 10*show.MostRows {
		p.Note("The code is too long for a page: it has {}. The JSON result holds all of it.", show.Count(lines, "line"))
	} else if s.code != "" {
		p.Add(sheet.Code{Text: s.code})
	}
	p.Conclude("{}", s.why)
	return nil
}

func (procedures) Hint() string { return "pseudo-code in a | block, which a teacher marks; or none" }

func (s procedures) Model(context.Context) (*yamlfile.Node, error) {
	if s.code == "" {
		return yamlfile.Text("none"), nil
	}
	return yamlfile.Text(s.code), nil
}

func (s procedures) Mark(_ context.Context, a ask.Answer) (*ask.Mark, error) {
	node := a.Node
	if node.Kind == yamlfile.Mapping {
		if err := node.Keys("the answer", "code", "verdict"); err != nil {
			return nil, err
		}
		if node = node.Get("code"); node.Blank() {
			node = a.Node.Get("verdict")
		}
	}
	text, err := node.Scalar()
	switch denied := yamlfile.Fold(text) == "none" || yamlfile.Fold(text) == "no"; {
	case err != nil:
		return nil, err
	case denied && s.code == "", s.code != "" && slices.Equal(strings.Fields(text), strings.Fields(s.code)):
		return &ask.Mark{Credit: 1}, nil
	case denied:
		return ask.Earns(0, "There are such procedures. {}", s.why), nil
	}
	m := ask.Earns(0, "A teacher marks pseudo-code.")
	m.Manual = true
	return m, nil
}
