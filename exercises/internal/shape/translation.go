package shape

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

// Translation takes any object of one kind that defines the right translation and meets the requirements.
type Translation struct {
	Kind           object.Kind
	Want, Solution *object.Object
	Require        []property.Property
	Syntax         string
	// Given is the object that was to be changed. Copying it earns nothing, unless that is right.
	Given *object.Object
	// Accepts must have some output, Rejects none, and Examples just those given.
	Accepts, Rejects []automata.Word
	Examples         []*translation.Image
}

// Hint implements ask.Shape.
func (s Translation) Hint() string { return ObjectHint(s.Kind, s.Syntax, s.Require) }

// Model implements ask.Shape.
func (s Translation) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(s.Solution.Value.String()), nil
}

// over gives an answer the two alphabets of the translation.
func (s Translation) over(a ask.Answer) ask.Answer {
	a.Alphabet, a.Target = s.Want.Value.(object.Translation).Alphabets()
	a.Alphabet = notation.Merge(s.Want.Alphabet, a.Alphabet)
	return a
}

// Mark implements ask.Shape.
func (s Translation) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	got, notes, err := ReadObject(ctx, s.over(a), s.Kind, s.Syntax)
	if err != nil {
		return nil, err
	}
	m, err := s.Judge(ctx, got)
	if err != nil {
		return nil, err
	}
	m.Feedback = append(m.Feedback, notes...)
	return m, nil
}

// sampleOverlap stands for the overlap of a translation that only one of the teacher's samples refutes.
const sampleOverlap = 0.9

// Judge marks an object that has been read. A teacher's solution goes through it too.
func (s Translation) Judge(ctx context.Context, got *object.Object) (*ask.Mark, error) {
	want, err := s.Want.Translation(ctx)
	if err != nil {
		return nil, err
	}
	own, err := got.Translation(ctx)
	if err != nil {
		return nil, err
	}
	c, err := translation.Compare(ctx, want, own)
	if err != nil {
		return nil, err
	}
	m := &ask.Mark{Credit: 1, Object: got, Language: &ask.Comparison{Proved: c.Proof != translation.NoProof || c.Earliest() != nil, CheckedUpTo: max(c.CheckedUpTo, 0)}}
	if c.Earliest() != nil {
		m.Credit = NearMiss(c.Overlap)
		err = tellDifference(ctx, m, c, want, own)
	} else if err = s.trySamples(ctx, m, own); m.Credit < 1 {
		m.Language.Proved = true
	} else if m.Language.Proved {
		m.Say("The translation is right. {}", ComparisonMethod(c))
	} else {
		m.Say("No difference from the right translation was found. {}", ComparisonMethod(c))
		// A search that could not even start is no ground for full marks.
		m.Undecided = c.CheckedUpTo < leastChecked && (c.Samples == 0 || c.Truncated)
	}
	if err == nil {
		err = Require(ctx, m, got, s.Require)
	}
	if !m.Right() && s.Given != nil && s.Given.Value.String() == got.Value.String() && s.Given != got {
		m.Credit = 0
		m.Say("It is the given object, unchanged.")
	}
	return m, err
}

const leastChecked = 3

// ComparisonMethod says in a sentence how two translations were compared.
func ComparisonMethod(c *translation.Comparison) sheet.Text {
	switch c.Proof {
	case translation.FiniteState:
		return show.T("Both are finite-state, so their source languages and their outputs were compared exactly.")
	case translation.SameSource:
		return show.T("Both have the same source grammar up to renaming, and an exact test shows that they write the same on every tree.")
	case translation.SameRules:
		return show.T("The two are the same up to renaming.")
	}
	method := show.T("Every input up to length {} was tried, and {}", show.Int(c.CheckedUpTo), show.Count(c.Samples, "longer one"))
	if c.CheckedUpTo < 0 {
		method = show.T("The search tried {}", show.Count(c.Samples, "input"))
	}
	if c.Truncated {
		method = show.T("{}, for some of which only the shortest outputs were compared", method)
	}
	return show.T("{}; that is not a proof.", method)
}

func tellDifference(ctx context.Context, m *ask.Mark, c *translation.Comparison, want, own *translation.Translation) error {
	if c.OnlyFirst != nil {
		m.Language.Missing = &c.OnlyFirst.Source
	}
	if c.OnlySecond != nil {
		m.Language.Extra = &c.OnlySecond.Source
	}
	p := c.Earliest()
	right, err := want.Glance(ctx, p.Source)
	if err != nil {
		return err
	}
	got, err := own.Glance(ctx, p.Source)
	if err != nil {
		return err
	}
	lead := "It differs on the input {}: "
	if c.Shortest {
		lead = "The shortest input on which it differs is {}: "
	}
	// The first few of many outputs need not show the difference.
	switch cut := (right.More || got.More) && len(right.Outputs) > 0 && len(got.Outputs) > 0; {
	case cut && p == c.OnlyFirst:
		m.Say(lead+"it lacks the output {}.", show.Word(p.Source), show.Word(p.Target))
	case cut:
		m.Say(lead+"it should not have the output {}.", show.Word(p.Source), show.Word(p.Target))
	default:
		m.Say(lead+"it gives {}, and should give {}.", show.Word(p.Source), show.Outputs(got), show.Outputs(right))
	}
	if len(got.Outputs) == 0 {
		m.Say("That string is missing from its source language.")
	} else if len(right.Outputs) == 0 {
		m.Say("That string is not in the source language.")
	}
	if c.OnlySecond == nil || !slices.Equal(c.OnlySecond.Source, p.Source) {
		return nil
	}
	return ShowPair(ctx, &m.Evidence, m.Object, *c.OnlySecond)
}

func (s Translation) trySamples(ctx context.Context, m *ask.Mark, own *translation.Translation) error {
	for i, w := range slices.Concat(s.Accepts, s.Rejects) {
		image, err := own.Glance(ctx, w)
		switch wanted := i < len(s.Accepts); {
		case err != nil:
			return err
		case wanted && len(image.Outputs) == 0:
			m.Credit, m.Language.Missing = NearMiss(sampleOverlap), &w
			m.Say("It gives no output for the sample {}.", show.Word(w))
			return nil
		case !wanted && len(image.Outputs) > 0:
			m.Credit, m.Language.Extra = NearMiss(sampleOverlap), &w
			m.Say("It gives {} for the sample {}, which it must reject.", show.Outputs(image), show.Word(w))
			return nil
		}
	}
	for _, example := range s.Examples {
		image, err := own.Translate(ctx, example.Source)
		if err != nil {
			return err
		}
		t := diffImages([]*translation.Image{example}, []*translation.Image{image})
		if t.Credit() == 1 {
			continue
		}
		if len(t.Missing) > 0 {
			m.Language.Missing = &example.Source
		}
		if len(t.Extra) > 0 {
			m.Language.Extra = &example.Source
		}
		m.Credit = NearMiss(sampleOverlap)
		m.Say("For the example {} it gives {}, and should give {}.", show.Word(example.Source), show.Outputs(image), show.Outputs(example))
		break
	}
	return nil
}

// ShowPair shows how an object derives one of its pairs: by a tree, a path, or a string of fractions.
func ShowPair(ctx context.Context, page *show.Page, o *object.Object, p translation.Pair) error {
	t, err := o.Translation(ctx)
	if err != nil || len(p.Source)+len(p.Target) > show.MostRows {
		return err
	}
	source, target := show.Word(p.Source), show.Word(p.Target)
	tree, err := t.Tree(ctx, p)
	if tree == nil {
		return err
	}
	if m, ok := o.Value.(object.Translation).Definition.(*translation.Transducer); ok {
		path, err := transducerPath(ctx, m, tree.Frontier())
		page.Say("It reads {} and writes {} along the path {}.", source, target, path)
		return err
	}
	if o.Kind() == object.SchemeKind {
		page.Add(show.CombinedTree(tree, show.T("The combined tree of {} and {}", source, target)))
	} else if len(tree.Children) > 0 {
		page.Say("The expression has the string of pairs {}, with {} above and {} below.", show.Spaced(show.Each(tree.Frontier(), show.SchemeSymbol)), source, target)
	}
	return nil
}

// transducerPath sets a path whose labels are a string of pairs that m accepts.
func transducerPath(ctx context.Context, m *translation.Transducer, labels automata.Word) (sheet.Text, error) {
	a := m.Automaton()
	paths, err := automata.Paths(ctx, a, labels, 1)
	if len(paths) == 0 {
		return nil, err
	}
	text := show.Name(m.Names[paths[0].Start])
	for _, i := range paths[0].Arcs {
		// The automaton has one more state, for what is written on stopping.
		if p, _ := translation.PairOf(a.Label(a.Arcs[i])); a.Arcs[i].To == len(m.Names) {
			text = show.T("{}, which writes {} on stopping", text, show.Word(p.Target))
		} else {
			text = slices.Concat(text, show.T(" –{}→ {}", show.Fraction(p), show.Name(m.Names[a.Arcs[i].To])))
		}
	}
	return text, nil
}
