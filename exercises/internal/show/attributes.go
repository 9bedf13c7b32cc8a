package show

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/sheet"
)

// AttributeSymbol sets a symbol of an attribute grammar.
func AttributeSymbol(s *attr.Symbol) sheet.Text {
	if s.Terminal {
		return Terminal(s.Name)
	}
	return Nonterminal(s.Name)
}

// Place sets the symbol at one place of a rule, with its index if it has attributes.
func Place(r *attr.Rule, place int) sheet.Text {
	s := r.Symbols[place]
	if r.Indices[place] < 0 || s.Terminal && len(s.Attributes) == 0 {
		return AttributeSymbol(s)
	}
	return Sub(AttributeSymbol(s), sheet.Math(strconv.Itoa(r.Indices[place])))
}

// AttributeRule sets a rule with its indices.
func AttributeRule(r *attr.Rule) sheet.Text {
	var right []sheet.Text
	for place := 1; place < len(r.Symbols); place++ {
		right = append(right, Place(r, place))
	}
	if len(right) == 0 {
		right = append(right, Epsilon())
	}
	return T("${} → {}$", Place(r, 0), Spaced(right))
}

// NumberedRule sets "rule 2, L → i L".
func NumberedRule(r *attr.Rule) sheet.Text { return T("rule {} ({})", Int(r.Number), AttributeRule(r)) }

// Occurrence sets an attribute with the index of its place.
func Occurrence(r *attr.Rule, i int) sheet.Text {
	o := r.Occurrences[i]
	return Sub(sheet.Math(o.Name), sheet.Math(strconv.Itoa(r.Indices[o.Place])))
}

// Chain sets "a → b → c".
func Chain(path []int, set func(int) sheet.Text) sheet.Text {
	return sheet.Join(shortened(Each(path, set)), sheet.Math(" → "))
}

// Dependencies sets arcs between occurrences, joining those that follow each other.
func Dependencies(r *attr.Rule, arcs []attr.Arc) sheet.Text {
	var paths [][]int
	for i, a := range arcs {
		if i == 0 || arcs[i-1].To != a.From {
			paths = append(paths, []int{a.From})
		}
		paths[len(paths)-1] = append(paths[len(paths)-1], a.To)
	}
	return And(Each(paths, func(path []int) sheet.Text { return Chain(path, func(o int) sheet.Text { return Occurrence(r, o) }) }))
}

var (
	// An occurrence is @ and its number, since no expression has that sign outside a string.
	expressionPart = regexp.MustCompile(`(?s)"(?:\\.|[^"\\])*"|\^?@[0-9]+|\^[0-9]+(?:\.[0-9]+)?|\pL+|[^"@^\pL]+|.`)
	mathSigns      = strings.NewReplacer("<=", "≤", ">=", "≥", "!=", "≠", "*", "×", "-", "−")
)

func expression(text string, name func(int) sheet.Text) sheet.Text {
	var out sheet.Text
	parts := expressionPart.FindAllString(text, -1)
	for i, part := range parts {
		switch {
		case part[0] == '^' && len(part) > 1 && i > 0 && parts[i-1][0] != '^' && (i+1 == len(parts) || !strings.ContainsAny(parts[i+1][:1], "^[")):
			out = Sup(out, expression(part[1:], name))
		case part[0] == '^':
			out = slices.Concat(out, sheet.Math("^"), expression(part[1:], name))
		case part[0] == '"':
			out = append(out, sheet.Plain(part).With(sheet.Mono)...)
		case part[0] == '@':
			occurrence, _ := strconv.Atoi(part[1:])
			out = append(out, name(occurrence)...)
		case slices.Contains([]string{"if", "then", "else", "endif"}, part):
			out = append(out, sheet.Plain(part).With(sheet.Bold)...)
		case part[0] >= 'a' && part[0] <= 'z' || part[0] >= 'A' && part[0] <= 'Z':
			out = append(out, sheet.Plain(part)...)
		default:
			out = append(out, sheet.Math(mathSigns.Replace(part))...)
		}
	}
	return out
}

// Equation sets an equation, with the occurrences as name sets them.
func Equation(e *attr.Equation, name func(occurrence int) sheet.Text) sheet.Text {
	lines := e.Lines(func(o int) string { return "@" + strconv.Itoa(o) })
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return expression(strings.Join(lines, " "), name)
}

// RuleEquation sets an equation as its rule writes it.
func RuleEquation(e *attr.Equation) sheet.Text {
	return Equation(e, func(o int) sheet.Text { return Occurrence(e.Rule, o) })
}

// Value sets a value in at most so many characters.
func Value(v attr.Value, most int) sheet.Text {
	text := []rune(v.String())
	switch {
	case len(text) <= most:
		return expression(string(text), nil)
	case v.Kind() == expr.Number:
		return T("{}… ({} characters)", sheet.Math(string(text[:most])), Int(len(text)))
	}
	return sheet.Plain(string(text[:most]) + "…").With(sheet.Mono)
}

// Valued sets "name = value".
func Valued(name sheet.Text, v attr.Value) sheet.Text { return T("${} = {}$", name, Value(v, 120)) }

// Lines sets texts one under the other.
func Lines(texts []sheet.Text) sheet.Text { return sheet.Join(texts, sheet.Plain("\n")) }

// Attributes returns the table of the attributes of g, or a remark that it has none.
func Attributes(g *attr.Grammar) sheet.Block {
	var order []attr.Attribute
	owners := map[attr.Attribute][]sheet.Text{}
	for _, s := range g.Symbols {
		for _, a := range s.Attributes {
			if owners[a] == nil {
				order = append(order, a)
			}
			owner := AttributeSymbol(s)
			if s.Pattern() != "" && a.Name == "text" {
				owner = T("{}, which matches {}", owner, sheet.Plain(s.Pattern()).With(sheet.Mono))
			}
			owners[a] = append(owners[a], owner)
		}
	}
	if len(order) == 0 {
		return sheet.Paragraph{Text: T("There are no attributes.")}
	}
	table := sheet.Table{Header: Heads("attribute", "type", "symbols")}
	for _, a := range order {
		kind := []string{attr.Right: "right (inherited)", attr.Left: "left (synthesized)", attr.Lexical: "lexical (preset)"}[a.Kind]
		table.Rows = append(table.Rows, []sheet.Text{sheet.Math(a.Name), sheet.Plain(kind), Commas(owners[a])})
	}
	return table
}

// AttributeRules returns the table of the rules, with what semantics gives for each.
func AttributeRules(g *attr.Grammar, heading string, semantics func(*attr.Rule) sheet.Text) sheet.Block {
	if len(g.Rules) > MostRows {
		return sheet.Paragraph{Role: sheet.Note, Text: T("The grammar is too large for a page: it has {}.", Count(len(g.Rules), "rule"))}
	}
	table := sheet.Table{Header: Heads("rule", "syntax", heading)}
	for _, r := range g.Rules {
		table.Rows = append(table.Rows, []sheet.Text{Int(r.Number), AttributeRule(r), semantics(r)})
	}
	return table
}

// Violation sets a sentence on why a rule breaks the one-sweep or the L condition.
func Violation(v *attr.Violation) sheet.Text {
	if v == nil {
		return nil
	}
	r := v.Rule
	first, last := r.Occurrences[v.Arcs[0].From], r.Occurrences[v.Arcs[len(v.Arcs)-1].To]
	var fault sheet.Text
	switch v.Fault {
	case attr.Cycle:
		fault = T("the dependencies form a cycle")
	case attr.SameChild:
		fault = T("a right attribute of {} depends on a left attribute of the same child", Place(r, last.Place))
	case attr.FromParent:
		fault = T("a right attribute of {} depends on a left attribute of the parent", Place(r, last.Place))
	case attr.SiblingCycle:
		fault = T("the children {} each wait for another", And(Each(v.Arcs, func(a attr.Arc) sheet.Text { return Place(r, r.Occurrences[a.From].Place) })))
	case attr.RightToLeft:
		fault = T("{} depends on {}, which stands to its right", Place(r, last.Place), Place(r, first.Place))
	}
	return T("In {}, {}: {}.", NumberedRule(r), fault, Dependencies(r, v.Arcs))
}

// Clash sets a sentence on two alternatives that no look-ahead up to 3 tells apart.
func Clash(g *attr.Guides) sheet.Text {
	return T("The guide sets of {} and {} share {}, and a look-ahead of up to 3 does not remove every such clash.", NumberedRule(g.Clash[0]), NumberedRule(g.Clash[1]), Word(g.On))
}
