// Package jflap reads and writes the .jff files of JFLAP 4 to 7: finite and
// pushdown automata, context-free grammars and regular expressions.
//
// What JFLAP would take literally but a person plainly meant otherwise, such as
// "a,b" on an arc, is read as meant and reported as a slip.
package jflap

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/automata/pushdown"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// Type is what a file holds.
type Type string

// The types that can be read and written.
const (
	FA      Type = "fa"
	PDA     Type = "pda"
	Grammar Type = "grammar"
	RE      Type = "re"
)

// File is the content of a file. The fields of its Type are set.
type File struct {
	Type      Type
	Automaton *automata.Automaton
	// A file does not say how its pushdown automaton accepts, so it has two readings.
	ByFinalState, ByEmptyStack *pushdown.Automaton
	Grammar                    *grammar.Grammar
	Expr                       *regex.Expr
	// Slips holds the first slip of each sort, and how it was read.
	Slips []*scan.Error
}

var (
	opening = regexp.MustCompile(`^\s*(<\?xml\s|<!--|<structure\s+type=|<structure>(\s|&#13;)*<(type>|!--))`)
	typeTag = regexp.MustCompile(`<type>\s*(\w+)\s*</type>`)
)

// Is reports whether a text starts as a JFLAP file does, and as none of the course's notations can.
func Is(text string) bool { return opening.MatchString(text[:min(len(text), 1000)]) }

// TypeOf returns the type that a file declares, without checking the file.
func TypeOf(text string) Type {
	if m := typeTag.FindStringSubmatch(text); m != nil {
		return Type(m[1])
	}
	return ""
}

var otherTypes = map[Type]string{
	"turing": "a Turing machine", "turingbb": "a Turing machine", "mealy": "a Mealy machine", "moore": "a Moore machine", "lsystem": "an L-system",
	"regular pumping lemma": "a pumping lemma game", "context-free pumping lemma": "a pumping lemma game",
}

// Read reads a file. The alphabet, which a file does not hold, tells a terminal
// from a slip, and may be nil. Each terminal goes to the context's observer.
func Read(ctx context.Context, text string, alphabet []string) (*File, error) {
	root, err := parseXML(ctx, text)
	switch {
	case err != nil:
		return nil, err
	case root.name != "structure":
		return nil, root.mistake("this is XML, but not a JFLAP file").Mend("save the object from JFLAP 7 as a .jff file")
	case root.attribute("type") != "":
		return nil, root.mistake("this is a .jflap file of JFLAP 8, which flc does not read").Mend("draw it in JFLAP 7, and save it as a .jff file")
	}
	r := &reader{ctx: ctx, alphabet: alphabet, known: notation.Index(alphabet), used: map[string]bool{}, slipped: map[string]bool{}, items: limit.NewMeter(ctx, limit.Items)}
	r.Type = Type(strings.TrimSpace(root.child("type").text()))
	body := cmp.Or(root.child("automaton"), root)
	switch r.Type {
	case FA:
		err = r.finite(body)
	case PDA:
		err = r.pushdown(body)
	case Grammar:
		err = r.grammar(root)
	case RE:
		err = r.expression(cmp.Or(root.child("expression"), &element{start: root.start, inside: root.start}), text)
	default:
		err = cmp.Or(root.child("type"), root).mistake("this JFLAP file holds " + cmp.Or(otherTypes[r.Type], fmt.Sprintf("the type %.40q", r.Type))).
			Mend("flc reads finite automata, pushdown automata, grammars and regular expressions")
	}
	if err != nil {
		return nil, err
	}
	return &r.File, nil
}

type reader struct {
	File
	ctx      context.Context
	alphabet []string
	known    map[string]int
	used     map[string]bool
	slipped  map[string]bool
	items    *limit.Meter
}

// slip notes the first slip of each sort. Its format names the sort.
func (r *reader) slip(at *element, hint, format string, args ...any) {
	if !r.slipped[format] {
		r.slipped[format] = true
		r.Slips = append(r.Slips, &scan.Error{Offset: at.start, Message: fmt.Sprintf(format, args...), Hint: hint})
	}
}

func (r *reader) has(terminal string) bool {
	_, ok := r.known[terminal]
	return ok
}

// use notes a terminal.
func (r *reader) use(at *element, terminal string) {
	if !r.used[terminal] {
		r.used[terminal] = true
		scan.ObserverOf(r.ctx).Terminal(terminal, at.start)
	}
}

// terminals returns the alphabet, followed by the other terminals that were used.
func (r *reader) terminals() []string {
	return notation.Alphabet(r.alphabet, slices.Collect(maps.Keys(r.used)))
}
