// Package asks lists the kinds of question. Each is one file in the folder of
// its exam section, and one row here.
package asks

import (
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/asks/general"
	"github.com/flc-workbench/flc/exercises/internal/asks/grammars"
	"github.com/flc-workbench/flc/exercises/internal/asks/regular"
	"github.com/flc-workbench/flc/exercises/internal/asks/semantics"
	"github.com/flc-workbench/flc/exercises/internal/asks/syntax"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// Section is a group of asks under a title.
type Section struct {
	Title string
	Asks  []*ask.Ask
}

// Sections holds every ask, in the order of help and of the reference page.
var Sections = []Section{
	{"Any language", []*ask.Ask{
		general.Strings,
		general.Member,
		general.Ambiguity,
		general.Compare,
		general.Classify,
		general.Design,
		general.Open,
	}},
	{"Regular languages", []*ask.Ask{
		regular.BerrySethi,
		regular.ToAutomaton,
		regular.Subset,
		regular.RemoveEpsilon,
		grammars.Extend(regular.Clean),
		regular.Minimise,
		grammars.Extend(regular.Complement),
		grammars.Extend(regular.Intersect),
		grammars.Extend(regular.Union),
		grammars.Extend(regular.Difference),
		grammars.Extend(regular.Concatenate),
		grammars.Extend(regular.Star),
		grammars.Extend(regular.Reverse),
		regular.BMC,
		regular.Equations,
		grammars.Extend(regular.ToGrammar),
		regular.Local,
	}},
	{"Grammars and parsing", []*ask.Ask{
		grammars.Transform,
		grammars.ToPDA,

		// Nets and parsers.
		syntax.Trees,
		syntax.Net,
		syntax.Pilot,
		syntax.GuideSets,
		syntax.ELRRun,
		syntax.ELLRun,
		syntax.Earley,
		syntax.Procedures,
	}},
	{"Translation and semantics", []*ask.Ask{
		// Translations.
		semantics.Translate,
		semantics.Invert,

		// Attribute grammars.
		semantics.Decorate,
		semantics.Dependencies,
		semantics.Circularity,
		semantics.AttributeRun,

		// Data flow.
		semantics.Liveness,
		semantics.ReachingDefinitions,
		semantics.Traces,
	}},
}

// All returns the asks of every section.
func All() []*ask.Ask {
	var all []*ask.Ask
	for _, s := range Sections {
		all = append(all, s.Asks...)
	}
	return all
}

// Find returns the ask that a value names, in any spelling.
func Find(name *yamlfile.Node) (*ask.Ask, error) {
	all := All()
	for _, a := range all {
		if name.Kind == yamlfile.Scalar && (a.Name == yamlfile.Fold(name.Text) || slices.Contains(a.Aliases, yamlfile.Fold(name.Text))) {
			return a, nil
		}
	}
	_, err := name.Choice("ask", ask.Map(all, func(a *ask.Ask) string { return a.Name }))
	return nil, err
}
