package jflap

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/regex"
)

// WriteExpr returns the file of an expression, with only the three operators that JFLAP has.
func WriteExpr(ctx context.Context, e *regex.Expr, alphabet []string) ([]byte, error) {
	var err error
	if e.Uses(regex.Any, regex.Intersect, regex.Complement) {
		if e, err = regex.Plain(ctx, e, alphabet); err != nil {
			return nil, err
		}
	}
	if err := checkTerminals(e.Symbols(), func(c string) bool { return strings.Contains("+*()!λεø", c) }); err != nil {
		return nil, err
	}
	w := exprWriter{size: limit.NewMeter(ctx, limit.Power)}
	if w.write(e, unionLevel); w.err != nil {
		return nil, w.err
	}
	return document(RE, "\t"+tag("expression", w.String())+"\n"), nil
}

// How tightly each operator binds.
const (
	unionLevel = iota
	concatLevel
	starLevel
)

type exprWriter struct {
	strings.Builder
	size *limit.Meter
	err  error
}

func (w *exprWriter) write(e *regex.Expr, level int) {
	if w.err != nil {
		return
	}
	w.err = w.size.Add(1)
	switch e.Op {
	case regex.Empty:
		w.WriteString("ø")
	case regex.Epsilon:
		w.group(level > unionLevel, func() { w.WriteString("!") })
	case regex.Atom:
		w.group(level == starLevel && len([]rune(e.Symbol)) > 1, func() { w.WriteString(e.Symbol) })
	case regex.Union:
		w.group(level > unionLevel, func() { w.list(e.Subs, "+", unionLevel) })
	case regex.Concat:
		w.group(level > concatLevel, func() { w.list(e.Subs, "", concatLevel) })
	case regex.Star:
		w.group(level == starLevel, func() { w.write(e.Subs[0], starLevel); w.WriteString("*") })
	default:
		w.write(expanded(e), level)
	}
}

// expanded writes out e+, [e] or a power.
func expanded(e *regex.Expr) *regex.Expr {
	sub := e.Subs[0]
	optional := regex.Choice(sub, regex.Sequence())
	switch e.Op {
	case regex.Plus:
		return regex.Sequence(sub, &regex.Expr{Op: regex.Star, Subs: e.Subs})
	case regex.Optional:
		return optional
	}
	return regex.Sequence(append(slices.Repeat(e.Subs, e.Min), slices.Repeat([]*regex.Expr{optional}, e.Max-e.Min)...)...)
}

func (w *exprWriter) list(parts []*regex.Expr, sign string, level int) {
	for i, part := range parts {
		if i > 0 {
			w.WriteString(sign)
		}
		w.write(part, level)
	}
}

func (w *exprWriter) group(bracketed bool, write func()) {
	if bracketed {
		w.WriteString("(")
		defer w.WriteString(")")
	}
	write()
}
