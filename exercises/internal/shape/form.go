package shape

import (
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
)

// Keyed is a shape whose answers have keys. It says where, so that they can be
// typed without YAML's quoting. The form never depends on the right answer.
type Keyed interface {
	Form() *yamlfile.Form
}

// FormOf returns the form of a shape, which is nil if it takes one text.
func FormOf(s ask.Shape) *yamlfile.Form {
	if keyed, ok := s.(Keyed); ok {
		return keyed.Form()
	}
	return nil
}

// Form implements Keyed.
func (s Parts) Form() *yamlfile.Form {
	form := &yamlfile.Form{}
	for _, part := range s {
		form.Keys, form.Parts = append(form.Keys, part.Key), append(form.Parts, FormOf(part.Shape))
	}
	return form
}

// Form implements Keyed.
func (Verdict) Form() *yamlfile.Form {
	return &yamlfile.Form{Keys: []string{"verdict"}, Parts: []*yamlfile.Form{nil}}
}

// Form implements Keyed.
func (Table) Form() *yamlfile.Form { return &yamlfile.Form{Table: true} }

// Form implements Keyed.
func (s Unproved) Form() *yamlfile.Form { return s.Likely.Form() }
