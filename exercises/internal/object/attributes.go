package object

import (
	"context"
	"fmt"
	"regexp"
	"sync"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/descent"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/trial"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/lazy"
	"github.com/flc-workbench/flc/sheet"
)

// Attributes is an attribute grammar.
type Attributes struct {
	*attr.Grammar
	node *yamlfile.Node // its text, for errors at an equation

	mu     sync.Mutex
	suites map[string]*lazy.Value[*trial.Suite] // by their samples
}

const attributesSample = "right p: X\nleft q: Z, X\nZ -> x X\n  p2 = 1; q0 = q2\nX -> y\n  q0 = if p0 > 0 then 2 * p0 else 0"

var looksLikeAttributes = regexp.MustCompile(`(?im)^\s*((left|right|inherited|synthesi[sz]ed|lexical)\s+\pL[^:\n>]*:|token\s+\S+\s*=\s*/)`).MatchString

type likeKey struct{}

// WithDeclarations returns a context in which an attribute grammar that declares nothing has the attributes of g.
func WithDeclarations(ctx context.Context, g *attr.Grammar) context.Context {
	return context.WithValue(ctx, likeKey{}, g)
}

func readAttributes(ctx context.Context, src *Source) (Value, error) {
	o := attr.Options{Alphabet: src.Alphabet}
	o.Like, _ = ctx.Value(likeKey{}).(*attr.Grammar)
	g, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*attr.Grammar, error) { return attr.Parse(ctx, text, o) })
	return &Attributes{Grammar: g, node: src.Node}, err
}

// Kind implements Value.
func (*Attributes) Kind() Kind { return AttributesKind }

// Show implements Value.
func (g *Attributes) Show(_ context.Context, p *show.Page, name sheet.Text) error {
	p.Say("Attribute grammar {}, with axiom {}:", name, show.AttributeSymbol(g.Axiom()))
	p.Add(show.Attributes(g.Grammar), show.AttributeRules(g.Grammar, "semantics", func(r *attr.Rule) sheet.Text {
		return show.Lines(show.Each(r.Equations, show.RuleEquation))
	}))
	return nil
}

// AsGrammar implements ContextFree.
func (g *Attributes) AsGrammar(context.Context, []string) (*grammar.Grammar, error) {
	return g.Syntax(), nil
}

// Suite returns the cases by which other grammars are judged against this one.
func (g *Attributes) Suite(ctx context.Context, samples []trial.Sample) (*trial.Suite, error) {
	key := ""
	for _, s := range samples {
		key += fmt.Sprintln(s.Syntax, s.Presets, s.Root)
	}
	g.mu.Lock()
	if g.suites == nil {
		g.suites = map[string]*lazy.Value[*trial.Suite]{}
	}
	if g.suites[key] == nil {
		g.suites[key] = &lazy.Value[*trial.Suite]{}
	}
	suite := g.suites[key]
	g.mu.Unlock()
	return suite.Get(func() (*trial.Suite, error) { return trial.New(ctx, g.Grammar, samples) })
}

// Procedures returns an evaluator that parses as it goes if there is one, and
// else one that walks the tree. The code is empty if one sweep is not enough.
func (g *Attributes) Procedures(ctx context.Context) (code string, why sheet.Text, err error) {
	sweeps, err := g.Sweeps(ctx)
	if err != nil {
		return "", nil, err
	}
	if v, err := g.OneSweep(ctx); v != nil || err != nil {
		return "", show.T("The grammar is not one-sweep, so one procedure for each nonterminal cannot evaluate it. {}", show.Violation(v)), err
	}
	guides, why, err := g.TopDown(ctx)
	const parameters = "Right attributes are the in parameters, and left ones the out parameters."
	if guides == nil {
		why = show.T("{} But the grammar is one-sweep, so these procedures evaluate a finished tree with one visit to each node.", why)
	}
	return descent.Evaluator(g.Grammar, sweeps, guides), show.T("{} "+parameters, why), err
}

// TopDown says whether evaluation can be merged with top-down parsing, and why. The guides are nil if it cannot.
func (g *Attributes) TopDown(ctx context.Context) (*attr.Guides, sheet.Text, error) {
	const cannot = "Evaluation cannot be merged with top-down parsing, since "
	if v, err := g.LCondition(ctx); v != nil || err != nil {
		return nil, show.T(cannot+"the L condition fails. {}", show.Violation(v)), err
	}
	guides, err := g.Guides(ctx)
	switch {
	case err != nil:
		return nil, nil, err
	case guides.K == 0:
		return nil, show.T(cannot+"the rules are not LL($k$) for any $k ≤ 3$. {}", show.Clash(guides)), nil
	}
	return guides, show.T("Evaluation can be merged with top-down parsing, since the L condition holds and the rules are LL({}).", show.Int(guides.K)), nil
}
