package jflap

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/regex"
)

// isVariable reports whether JFLAP takes a symbol for a nonterminal. Σ is left out, as no notation lets it be one.
func isVariable(symbol string) bool {
	c, size := utf8.DecodeRuneInString(symbol)
	return size == len(symbol) && unicode.IsUpper(c) && c != 'Σ'
}

func (r *reader) grammar(root *element) error {
	g := &grammar.Grammar{}
	var undefined []string
	usedAt := map[string]*element{}
	for _, e := range root.all("production") {
		left, right, err := r.production(e)
		if err != nil {
			return err
		}
		if left == "" {
			continue
		}
		for _, text := range r.choices(right, []string{"|"}, "in JFLAP, give each alternative a row of its own") {
			var parts []*regex.Expr
			for _, symbol := range r.split(r.spelt(right, text)) {
				if r.has(symbol) || !isVariable(symbol) {
					r.use(right.element, symbol)
				} else if usedAt[symbol] == nil {
					usedAt[symbol], undefined = right.element, append(undefined, symbol)
				}
				parts = append(parts, regex.Symbol(symbol))
			}
			if err := r.items.Add(itemCost * (1 + len(parts))); err != nil {
				return err
			}
			g.Rules = append(g.Rules, grammar.Rule{Left: left, Right: regex.Sequence(parts...)})
		}
	}
	if len(g.Rules) == 0 {
		return root.mistake("the grammar has no rule").Mend("enter the rules in JFLAP, and save the file again")
	}
	defined := g.Nonterminals()
	for _, name := range slices.DeleteFunc(undefined, func(name string) bool { return slices.Contains(defined, name) }) {
		r.slip(usedAt[name], "in JFLAP every upper-case letter is a nonterminal", "%s has no rule, so it generates nothing", name)
		g.Rules = append(g.Rules, grammar.Rule{Left: name, Right: regex.Choice()})
	}
	g.Terminals, r.Grammar = r.terminals(), g
	return nil
}

// production returns the two sides of a rule. An unused row has no left side.
func (r *reader) production(e *element) (string, label, error) {
	left, err := r.label(e, "left", "a left side")
	if err != nil {
		return "", label{}, err
	}
	right, err := r.label(e, "right", fmt.Sprintf("a rule for %.40s", left.text))
	switch {
	case err != nil, left.text+right.text == "":
	case !isVariable(left.text):
		err = left.mistake(fmt.Sprintf("the left side %.40q is not one nonterminal, so the grammar is not context-free", left.text)).
			Mend("in JFLAP a nonterminal is one upper-case letter")
	case r.has(left.text):
		err = left.mistake(left.text + " has a rule, but is a terminal of the alphabet").Mend("give the nonterminal another letter")
	}
	return left.text, right, err
}

// expression leaves the syntax to the parser of expressions, and moves what that says to its place in the file.
func (r *reader) expression(e *element, file string) error {
	l, err := r.label(&element{children: []*element{e}, start: e.start}, "expression", "the expression")
	if err != nil {
		return err
	}
	if l.text == "" {
		r.slip(e, "write ! for the empty string", "the expression is empty, and was read as the empty string")
		r.Expr = regex.Sequence()
		return nil
	}
	if strings.Contains(l.text, "|") && !r.has("|") {
		r.slip(e, "JFLAP writes a union with +", "the expression has |, which JFLAP takes for a symbol; it was read as a union")
	}
	// An upper-case letter is an ordinary terminal in JFLAP.
	alphabet := notation.Merge(r.alphabet, slices.DeleteFunc(strings.Split(l.text, ""), func(c string) bool { return !isVariable(c) }))
	quiet := scan.Observe(r.ctx, scan.Observer{Warn: func(*scan.Error) {}, Terminal: func(name string, _ int) { r.use(e, name) }})
	r.Expr, err = regex.Parse(quiet, l.text, regex.Options{Alphabet: alphabet, Syntax: notation.JFLAP})
	for _, mistake := range scan.Mistakes(err) {
		if !strings.HasPrefix(file[e.inside:], l.text) {
			mistake.Offset = 0
		}
		mistake.Offset += e.inside
	}
	return err
}
