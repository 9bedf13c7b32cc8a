package exercises

import (
	"slices"

	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
)

// inlineSolutions names each solution of a design that is written in its question, and puts the name in its place.
func inlineSolutions(exercise *yamlfile.Node, s *scope) []yamlfile.Entry {
	questions, taken := exercise.Get("questions").List(), s.list()
	for _, q := range questions {
		if as := q.Get("as"); as != nil {
			taken = append(taken, as.Text)
		}
	}
	var entries []yamlfile.Entry
	for _, q := range questions {
		i := slices.IndexFunc(q.Entries, func(e yamlfile.Entry) bool { return yamlfile.Fold(e.Key.Text) == "solution" })
		if i < 0 || q.Get("ask") == nil || yamlfile.Fold(q.Get("ask").Text) != "design" {
			continue
		}
		key, value := q.Entries[i].Key, q.Entries[i].Value
		if value.Blank() || validName.MatchString(value.Text) || value.Kind == yamlfile.Sequence {
			continue
		}
		if value.Kind == yamlfile.Scalar || value.Get("file") != nil {
			kind := string(object.Guess(value.Text))
			if named := q.Get("make"); named != nil && slices.Contains(object.Keys(), yamlfile.Fold(named.Text)) {
				kind = yamlfile.Fold(named.Text)
			}
			if value = value.Holder().Set(kind, value); q.Get("syntax") != nil {
				value.Set("syntax", q.Get("syntax"))
			}
		}
		name := key.Part(notation.FreshAmong("Sol", taken))
		q.Entries[i].Value, taken = name, append(taken, name.Text)
		entries = append(entries, yamlfile.Entry{Key: name, Value: value})
	}
	return entries
}
