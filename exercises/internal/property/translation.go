package property

import (
	"context"
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/obstacle"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

func translations() []Property {
	all, scheme := object.Translations, []object.Kind{object.SchemeKind}
	return []Property{
		{Name: "one-valued", Adjective: "one-valued", Kinds: all, Classify: true, Test: oneValued},
		{Name: "injective", Adjective: "injective", Kinds: all, Classify: true, Test: injective},
		{Name: "ell-translator", Adjective: "fit for an ELL translator", Kinds: all, Classify: true, Test: ellTranslator},
		{Name: "finite-state", Adjective: "finite-state", Kinds: all, Classify: true, Test: finiteState},
		{Name: "deterministic", Adjective: "deterministic", Kinds: []object.Kind{object.TransducerKind}, Test: deterministicTransducer},
		{Name: "unambiguous", Adjective: "unambiguous", Kinds: all, Test: unambiguousTranslation},
		{Name: "bnf", Adjective: "BNF", Kinds: scheme, Test: bnfScheme},
		{Name: "postfix", Adjective: "in postfix form", Kinds: scheme, Test: postfixScheme},
		{Name: "ell1", Adjective: "fit for an ELL(1) translator", Kinds: scheme, Test: ell1Translator},
		{Name: "elr1", Adjective: "on an ELR(1) source grammar", Kinds: scheme, Test: func(ctx context.Context, o *object.Object) (Finding, error) {
			return asIf(ctx, o, object.Grammar{Grammar: schemeOf(o).Source()}, "elr1")
		}},
	}
}

func schemeOf(o *object.Object) *translation.Scheme { return o.Value.(object.Translation).Scheme() }

// asIf tests a property on another value in the place of an object's own.
func asIf(ctx context.Context, o *object.Object, v object.Value, name string) (Finding, error) {
	return Named(v.Kind(), name)[0].Test(ctx, &object.Object{Name: o.Name, Alphabet: o.Alphabet, Value: v})
}

func oneValued(ctx context.Context, o *object.Object) (Finding, error) {
	t, err := o.Translation(ctx)
	if err != nil {
		return Finding{}, err
	}
	v, err := t.OneValued(ctx)
	switch {
	case err != nil:
		return Finding{}, err
	case v.Witness != nil:
		return Found(false, "The string {} has more than one translation: {}.", show.Word(v.Witness.Source), show.Outputs(v.Witness)), nil
	}
	return atMostOne(v, "source", "output"), nil
}

func injective(ctx context.Context, o *object.Object) (Finding, error) {
	t, err := o.Translation(ctx)
	if err == nil {
		t, err = t.Inverse(ctx)
	}
	if err != nil {
		return Finding{}, err
	}
	v, err := t.OneValued(ctx)
	switch {
	case err != nil:
		return Finding{}, err
	case v.Witness != nil:
		return Found(false, "The strings {} and {} both have the translation {}.", show.Word(v.Witness.Outputs[0]), show.Word(v.Witness.Outputs[1]), show.Word(v.Witness.Source)), nil
	}
	return atMostOne(v, "target", "source"), nil
}

// atMostOne words a finding that has no witness, from one side of a translation to the other.
func atMostOne(v *translation.Valuedness, from, to string) Finding {
	switch v.Proof {
	case translation.FiniteState:
		return Found(true, "Any two paths of its transducer with the same "+from+" have the same "+to+"; the test is exact.")
	case translation.Unambiguous:
		return Found(true, "The "+from+" grammar is ELR(1), so a string has one tree, and each tree has one "+to+".")
	case translation.Predictive:
		return Found(true, "A deterministic ELL translator finds the "+to+" from the "+from+".")
	case translation.Silent:
		return Found(true, "The only "+to+" is $ε$.")
	}
	return Finding{Verdict: Unknown, Why: show.T("No "+from+" string up to length {} has two "+to+"s, nor any longer one that was tried, but no proof was found.", show.Int(v.CheckedUpTo))}
}

func ellTranslator(ctx context.Context, o *object.Object) (Finding, error) {
	v := o.Value.(object.Translation)
	t, err := v.Translator(ctx)
	if err != nil {
		return Finding{}, err
	}
	return Finding{Verdict: VerdictOf(t.Exists()), Why: t.Why(), Working: func(ctx context.Context, p *show.Page) error {
		t.Working(p)
		code, _, err := v.Procedures(ctx)
		if code != "" && len(t.Machines.States) <= show.MostRows {
			p.Add(sheet.Code{Text: code})
		}
		return err
	}}, nil
}

func ell1Translator(ctx context.Context, o *object.Object) (Finding, error) {
	t, err := o.Value.(object.Translation).Translator(ctx)
	switch {
	case err != nil:
		return Finding{}, err
	case t.Exists() && t.Guides.K > 1:
		return Found(false, "Its translator needs a look-ahead of {}.", show.Int(t.Guides.K)), nil
	}
	return Found(t.Exists(), "{}", t.Why()), nil
}

func finiteState(ctx context.Context, o *object.Object) (Finding, error) {
	t, err := o.Translation(ctx)
	if err != nil {
		return Finding{}, err
	}
	m, err := t.Transducer(ctx)
	if err != nil {
		return Finding{}, err
	}
	if m == nil {
		found, err := obstacle.Find(ctx, o.Value.(object.Translation).Definition, t)
		if found == nil {
			return Finding{Verdict: Unknown, Why: show.T("The scheme is self-embedding, or too large to unfold, so it shows no transducer; but none of its loops rules one out.")}, err
		}
		return Found(false, "{}", whyNotFinite(found)), err
	}
	which := "a transducer"
	if len(m.Initial) == 1 && m.Choice() == nil {
		which = "a deterministic transducer"
	}
	f := Found(true, map[object.Kind]string{
		object.SchemeKind:           "No nonterminal is self-embedding, so the rules unfold into a finite device: ",
		object.TranslationRegexKind: "The automaton of the expression, with pairs on its arcs, is a finite device: ",
	}[o.Kind()]+"{}", show.T(which+" with {} computes it.", show.Count(len(m.Names), "state")))
	if o.Kind() == object.TransducerKind {
		f.Why = show.T("It is given as a transducer, and " + which + " computes it.")
	}
	if translation.Definition(m) != o.Value.(object.Translation).Definition {
		f.Working = func(_ context.Context, p *show.Page) error {
			p.Add(show.Transducer(m, show.T("A transducer for {}", o.Label())))
			return nil
		}
	}
	return f, nil
}

func family(powers []obstacle.Power) sheet.Text {
	if len(powers) == 0 {
		return show.Epsilon()
	}
	return show.Spaced(show.Each(powers, func(p obstacle.Power) sheet.Text {
		w := show.Spaced(show.Each(p.Word, show.Operand))
		if p.Exponent == "" {
			return w
		}
		if len(p.Word) > 1 {
			w = show.T("$({})$", w)
		}
		return show.Sup(w, sheet.Math(p.Exponent))
	}))
}

func whyNotFinite(o *obstacle.Obstacle) sheet.Text {
	from, to, function, counted := "source", "target", "one-valued", o.Source
	if o.Inverse {
		from, to, function, counted = to, from, "injective", o.Target
	}
	switch o.Argument {
	case obstacle.Counting:
		return show.T("The "+from+" language has {} for every $n$, but a count of its letters bounds one exponent by the other. So that language is not regular, whereas a transducer's is.", family(counted))
	case obstacle.IrregularImage:
		return show.T("It is "+function+", and turns {} into {} for every $n$. These "+from+"s are a regular language and these "+to+"s are not, whereas a transducer keeps a language regular.", family(o.Source), family(o.Target))
	default:
		return show.T("It is "+function+", and turns {} into {} for all $n$ and $m$. A transducer cannot exchange the order of two parts of unbounded length.", family(o.Source), family(o.Target))
	}
}

func deterministicTransducer(_ context.Context, o *object.Object) (Finding, error) {
	t := o.Value.(object.Translation).Definition.(*translation.Transducer)
	state := func(q int) sheet.Text { return show.Name(t.Names[q]) }
	switch choice := t.Choice(); {
	case len(t.Initial) > 1:
		return Found(false, "It has several initial states: {}.", show.And(show.Each(t.Initial, state))), nil
	case len(choice) == 1:
		return Found(false, "The arc from {} to {} reads nothing.", state(choice[0].From), state(choice[0].To)), nil
	case len(choice) == 2:
		return Found(false, "State {} has two arcs that read {}.", state(choice[0].From), show.Terminal(choice[0].Source[0])), nil
	}
	stops := map[int]bool{}
	for _, f := range t.Final {
		if stops[f.State] {
			return Found(false, "State {} has two outputs on stopping.", state(f.State)), nil
		}
		stops[f.State] = true
	}
	return Found(true, "It has one initial state, every arc reads, and no state has two arcs on one letter."), nil
}

// unambiguousTranslation asks that each source string have one combined tree.
func unambiguousTranslation(ctx context.Context, o *object.Object) (Finding, error) {
	source := schemeOf(o).Source()
	rules := make([]string, len(source.Rules))
	for i, r := range source.Rules {
		symbols, _ := r.Symbols()
		rules[i] = notation.Word(append([]string{r.Left}, symbols...))
	}
	if schemeOf(o).Grammar.IsBNF() && len(notation.Merge(nil, rules)) == len(rules) {
		return asIf(ctx, o, object.Grammar{Grammar: source}, "unambiguous")
	}
	// The source grammar alone would hide a choice between two outputs.
	if f, err := oneValued(ctx, o); err != nil || f.Verdict == No {
		return f, err
	}
	if o.Kind() == object.TranslationRegexKind {
		return asIf(ctx, o, object.Regex{Expr: source.Rules[0].Right}, "unambiguous")
	}
	t, err := o.Value.(object.Translation).Translator(ctx)
	if err != nil {
		return Finding{}, err
	}
	f, err := asIf(ctx, o, object.Net{Net: t.Guides.Net}, "unambiguous")
	f.Working = nil
	return f, err
}

func bnfScheme(_ context.Context, o *object.Object) (Finding, error) {
	for _, r := range schemeOf(o).Grammar.Rules {
		if !(&grammar.Grammar{Rules: []grammar.Rule{r}}).IsBNF() {
			return Found(false, "The rule ${} → {}$ has an operator.", show.Nonterminal(r.Left), show.SchemeExpr(r.Right)), nil
		}
	}
	return Found(true, "Every right side is a plain string of pairs and nonterminals."), nil
}

// postfixScheme asks that a rule write only after its last nonterminal, so that a bottom-up parser can write as it reduces.
func postfixScheme(ctx context.Context, o *object.Object) (Finding, error) {
	if f, err := bnfScheme(ctx, o); f.Verdict == No || err != nil {
		return f, err
	}
	writes := func(symbol string) bool { p, _ := translation.PairOf(symbol); return len(p.Target) > 0 }
	calls := func(symbol string) bool { _, isPair := translation.PairOf(symbol); return !isPair }
	for _, r := range schemeOf(o).Grammar.Rules {
		symbols, _ := r.Symbols()
		if i := slices.IndexFunc(symbols, writes); i >= 0 && slices.ContainsFunc(symbols[i:], calls) {
			return Found(false, "The rule ${} → {}$ writes before a nonterminal.", show.Nonterminal(r.Left), show.SchemeExpr(r.Right)), nil
		}
	}
	return Found(true, "Every rule writes only after its last nonterminal."), nil
}
