package shape

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/sheet"
)

// ReadObject reads an answer as one kind. The notes say how it was understood.
func ReadObject(ctx context.Context, a ask.Answer, kind object.Kind, syntax string) (o *object.Object, notes []sheet.Text, err error) {
	src, value, err := readAsMeant(ctx, a, kind, syntax)
	if guess := object.Guess(a.Node.Text); err != nil && guess != kind && a.Node.Kind == yamlfile.Scalar {
		if other := a.Source(); succeeds(other.Read(ctx, guess)) && len(other.Foreign) == 0 {
			err = a.Node.Errorf("this is %s, but the question asks for %s", guess.Info().Noun, kind.Info().Noun).Mend("write it like this: %s", strings.ReplaceAll(kind.Info().Sample, "\n", " ⏎ "))
		}
	}
	if err != nil {
		return nil, nil, err
	}
	if len(src.Foreign) > 0 {
		foreign := show.Each(src.Foreign, func(u object.Use) sheet.Text { return show.Operand(u.Terminal) })
		src.Notes = append(src.Notes, show.T("It uses {}, outside the alphabet {}.", show.And(foreign), show.Set(show.Each(a.Alphabet, show.Operand))))
	}
	return &object.Object{Name: "answer", Alphabet: a.Alphabet, Syntax: syntax, Value: value, Otherwise: src.Otherwise}, src.Notes, nil
}

func succeeds(_ object.Value, err error) bool { return err == nil }

// readAsMeant reads an answer as it stands. If that fails or leaves the alphabet,
// and undoing the habits of the textbooks does neither, it takes that reading.
func readAsMeant(ctx context.Context, a ask.Answer, kind object.Kind, syntax string) (*object.Source, object.Value, error) {
	src := a.Source()
	src.Syntax = syntax
	value, err := src.Read(ctx, kind)
	if _, unscalar := a.Node.Scalar(); err == nil && len(src.Foreign) == 0 || unscalar != nil || limit.Reached(err) {
		return src, value, err
	}
	again, text := a.Source(), a.Node.Text
	for _, h := range habits {
		if h.kind != kind {
			continue
		}
		if plain := h.undo(text, a.Alphabet); plain != text {
			text, again.Notes = plain, append(again.Notes, show.T(h.note))
		}
	}
	if text != a.Node.Text {
		// Only what the student wrote may choose BNF, and not the brackets that stand for braces.
		again.Node, again.Syntax, again.Answer = a.Node.Part(text), syntax, len(src.Notes) > 0
		if meant, failed := again.Read(ctx, kind); failed == nil && len(again.Foreign) == 0 {
			return again, meant, nil
		}
	}
	return src, value, err
}

// habit is a way of writing that the notation lacks, and that has one meaning in an answer.
type habit struct {
	kind object.Kind
	undo func(text string, alphabet []string) string
	note string
}

var (
	named       = regexp.MustCompile(`^\s*[\pL][\pL\pN_']{0,5}(\(\pL\pN?\))?\s*=\s*`)
	standIn     = regexp.MustCompile(`[<⟨](\pL)[>⟩]`)
	braces      = strings.NewReplacer("{", "(", "}*", ")* ", "}+", ")+ ", "}", ")* ")
	comparisons = map[string][]string{"≤": {"<="}, "≥": {">="}, "≠": {"!=", "<>"}}
)

var habits = []habit{
	{object.RegexKind, func(text string, _ []string) string { return named.ReplaceAllString(text, "") }, "The name before $=$ was left aside."},
	{object.GrammarKind, asciiComparisons, "Signs such as $≤$ were read as the terminals that spell them."},
	{object.GrammarKind, repetitionBraces, "Braces were read as repetition."},
	{object.GrammarKind, standIns, "A terminal in angle brackets was read as a nonterminal of its own."},
}

func asciiComparisons(text string, alphabet []string) string {
	for sign, spellings := range comparisons {
		if i := slices.IndexFunc(spellings, func(s string) bool { return slices.Contains(alphabet, s) }); i >= 0 && !slices.Contains(alphabet, sign) {
			text = strings.ReplaceAll(text, sign, spellings[i])
		}
	}
	return text
}

func repetitionBraces(text string, alphabet []string) string {
	if slices.Contains(alphabet, "{") || slices.Contains(alphabet, "}") {
		return text
	}
	return braces.Replace(text)
}

// standIns renames the <a> -> a of Chomsky's form, since no name is both a terminal and a nonterminal.
func standIns(text string, alphabet []string) string {
	return standIn.ReplaceAllStringFunc(text, func(name string) string {
		if letter := standIn.FindStringSubmatch(name)[1]; slices.Contains(alphabet, letter) {
			return "<T_" + letter + ">"
		}
		return name
	})
}
