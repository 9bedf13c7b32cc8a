package object

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/exercises/internal/jflap"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

var jflapKinds = map[jflap.Type]Kind{jflap.FA: AutomatonKind, jflap.PDA: PDAKind, jflap.Grammar: GrammarKind, jflap.RE: RegexKind}

// readJFLAP reads a source whose text is a JFLAP file. A student's slips go to the feedback, and a teacher's are warnings.
func (src *Source) readJFLAP(ctx context.Context, kind Kind, accept *yamlfile.Node) (Value, error) {
	f, err := Parse(ctx, src, src.Node, func(ctx context.Context, text string) (*jflap.File, error) {
		return jflap.Read(ctx, text, src.Alphabet)
	})
	if err != nil {
		return nil, err
	}
	if holds := jflapKinds[f.Type]; holds != kind {
		hint := "name it under the key " + string(holds)
		if src.Answer {
			hint = "hand in the file that answers this question"
		}
		return nil, src.Node.At(strings.LastIndex(src.Node.Text, "<structure"), fmt.Sprintf("this JFLAP file holds %s, but %s is wanted", holds.Info().Noun, kind.Info().Noun), hint)
	}
	for _, slip := range f.Slips {
		if first, size := utf8.DecodeRuneInString(slip.Message); src.Answer {
			src.Notes = append(src.Notes, show.T("{} ({}).", sheet.Plain(string(unicode.ToUpper(first))+slip.Message[size:]), sheet.Plain(slip.Hint)))
		} else {
			src.Warnings = append(src.Warnings, src.Node.At(slip.Offset, slip.Message, slip.Hint))
		}
	}
	switch f.Type {
	case jflap.FA:
		return Automaton{Automaton: f.Automaton}, nil
	case jflap.PDA:
		return src.pushdown(f, accept)
	case jflap.Grammar:
		return Grammar{Grammar: f.Grammar}, nil
	}
	return Regex{Expr: f.Expr}, nil
}

// pushdown supplies what the file lacks: how it accepts. Unless the key accept
// says, that is by final state if it has one, and the other way is left in src.Otherwise.
func (src *Source) pushdown(f *jflap.File, accept *yamlfile.Node) (Value, error) {
	byFinal, byEmpty := PDA{Automaton: f.ByFinalState}, PDA{Automaton: f.ByEmptyStack}
	switch {
	case accept != nil:
		mode, err := accept.Choice("way to accept", []string{"final", "empty"})
		if mode == "empty" {
			return byEmpty, nil
		}
		return byFinal, err
	case slices.Contains(byFinal.Final, true):
		src.Otherwise = byEmpty
		return byFinal, nil
	case src.Answer:
		src.Notes = append(src.Notes, show.T("It has no final state (in JFLAP, right-click a state and choose Final, if one was meant)."))
	}
	src.Otherwise = byFinal
	return byEmpty, nil
}

// JFLAP returns the object as a .jff file. A net is written as its grammar.
func (o *Object) JFLAP(ctx context.Context) ([]byte, error) {
	switch v := o.Value.(type) {
	case Automaton:
		return jflap.WriteAutomaton(v.Automaton)
	case PDA:
		return jflap.WritePushdown(ctx, v.Automaton)
	case Regex:
		return jflap.WriteExpr(ctx, v.Expr, o.Alphabet)
	case Grammar, Net:
		g, err := o.Grammar(ctx)
		if err != nil {
			return nil, err
		}
		return jflap.WriteGrammar(ctx, g)
	}
	return nil, errors.New("JFLAP has no file for " + o.Kind().Info().Noun)
}
