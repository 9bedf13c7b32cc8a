package object

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// ReadWord reads a value of a file as a string.
func (src *Source) ReadWord(ctx context.Context) (automata.Word, error) {
	return Parse(ctx, src, src.Node, func(ctx context.Context, text string) (automata.Word, error) {
		return automata.ParseWord(ctx, text, automata.Options{Alphabet: src.Alphabet})
	})
}

// ReadWords reads a set of strings: a YAML list, or a text with a string on each
// line or between commas, perhaps in braces. ∅ and "none" are the empty set.
func (src *Source) ReadWords(ctx context.Context) ([]automata.Word, error) {
	words := []automata.Word{}
	for _, item := range src.Node.Members() {
		more, err := Parse(ctx, src, item, func(ctx context.Context, text string) ([]automata.Word, error) {
			return parseWords(ctx, text, src.Alphabet, src.Node.Kind == yamlfile.Scalar)
		})
		if err != nil {
			return nil, err
		}
		words = append(words, more...)
	}
	return words, nil
}

func parseWords(ctx context.Context, text string, alphabet []string, many bool) ([]automata.Word, error) {
	s, lexicon := scan.New(text).Trim(), notation.NewLexicon(ctx, alphabet, nil)
	parts := []scan.Scanner{s}
	if many {
		if !lexicon.Has(".") && s.At(s.End-1) == '.' && s.At(s.End-2) != '.' { // it ends a sentence
			s.End--
		}
		if !lexicon.Has("{") && s.Peek() == '{' && s.At(s.End-1) == '}' {
			s = s.Slice(s.Pos+1, s.End-1).Trim()
		}
		if s.String() == "∅" || strings.EqualFold(s.String(), "none") {
			return nil, nil
		}
		separators := slices.DeleteFunc([]string{"\n", ",", ";"}, lexicon.Has)
		parts = slices.DeleteFunc(s.Split(separators...), scan.Scanner.Done)
	}
	words := make([]automata.Word, len(parts))
	for i, part := range parts {
		var err error
		if words[i], err = notation.ParseWord(ctx, part, lexicon); err != nil {
			return nil, err
		}
	}
	return words, nil
}
