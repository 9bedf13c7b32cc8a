package attr

import (
	"errors"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

// declaration is "left d, tv: L" or "token id = /[a-z]+/".
type declaration struct {
	kind       Kind
	attributes []string
	symbols    []written
	token      *token
}

// written is the name of a symbol in a declaration.
type written struct {
	text, spelling string
	pos            int
}

type token struct {
	source  string
	pattern *regexp.Regexp // anchored, and longest
}

// The lexical attributes that program text presets. A token line declares the first.
const (
	textAttribute   = "text"
	lineAttribute   = "line"
	columnAttribute = "column"
)

var keywords = map[string]Kind{"right": Right, "inherited": Right, "left": Left, "synthesized": Left, "synthesised": Left, "lexical": Lexical, "token": Lexical}

func (d declaration) String() string {
	if d.token != nil {
		return "token " + d.symbols[0].spelling + " = /" + d.token.source + "/"
	}
	symbols := make([]string, len(d.symbols))
	for i, s := range d.symbols {
		symbols[i] = s.spelling
	}
	return d.kind.String() + " " + strings.Join(d.attributes, ", ") + ": " + strings.Join(symbols, ", ")
}

func isDeclaration(line scan.Scanner) bool {
	_, ok := keywords[strings.ToLower(expr.Name(&line))]
	return ok && line.SkipSpace() && line.Peek() != '='
}

// declare = kind name { "," name } ":" symbol { "," symbol } | "token" symbol "=" "/" pattern "/"
func (p *parser) declare(line scan.Scanner) error {
	const hint = "write the attributes, a colon and their symbols: left v, w: S, A"
	keyword := strings.ToLower(expr.Name(&line))
	if keyword == "token" {
		return p.declareToken(line.Trim())
	}
	line, _, _ = line.Cut("//")
	names, symbols, _ := line.Cut(":")
	d := declaration{kind: keywords[keyword]}
	for _, part := range slices.DeleteFunc(names.Split(",", " "), scan.Scanner.Done) {
		start := part.Pos
		name := expr.Name(&part)
		if !part.Done() || strings.Contains(name, ".") {
			return line.Errorf(start, "%q is not the name of an attribute", line.Slice(start, part.End).Excerpt()).Mend(hint)
		}
		d.attributes = append(d.attributes, name)
	}
	for _, part := range slices.DeleteFunc(symbols.Split(",", " "), scan.Scanner.Done) {
		d.symbols = append(d.symbols, symbolName(part))
	}
	if len(d.attributes) == 0 || len(d.symbols) == 0 {
		return line.Errorf(line.Trim().Pos, "this declaration is not complete").Mend(hint)
	}
	p.g.declarations = append(p.g.declarations, d)
	return p.items.Add(len(d.attributes) * len(d.attributes) * len(d.symbols))
}

func symbolName(s scan.Scanner) written {
	w := written{s.String(), s.String(), s.Pos}
	if name, err := notation.Name(s); err == nil {
		w.text = name
	} else if name, ok := s.Quoted(); ok && s.Done() {
		w.text = name
	}
	return w
}

var slashed = regexp.MustCompile(`^/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\])+)/ *(?://.*)?$`)

func (p *parser) declareToken(line scan.Scanner) error {
	name, rest, _ := line.Cut("=")
	name, rest = name.Trim(), rest.Trim()
	m := slashed.FindStringSubmatch(rest.String())
	if m == nil || name.Done() || strings.Contains(name.String(), " ") {
		return line.Errorf(line.Pos, "a token line has one terminal and a pattern between slashes").Mend(`write token id = /[a-z]+/, with \/ for a slash`)
	}
	pattern, err := regexp.Compile(m[1])
	if err == nil {
		pattern, err = regexp.Compile("^(?:" + m[1] + ")")
	}
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		return line.Errorf(rest.Pos, "this pattern cannot be read: %s", fault.Code).Mend(`write it as in /[a-z][a-z0-9]*/, with \ before a sign that stands for itself`)
	} else if err != nil {
		return err
	}
	if pattern.Longest(); pattern.MatchString("") {
		return line.Errorf(rest.Pos, "this pattern matches the empty text").Mend("use + in place of *")
	}
	p.g.declarations = append(p.g.declarations, declaration{Lexical, []string{textAttribute}, []written{symbolName(name)}, &token{m[1], pattern}})
	return nil
}

// declared returns the symbol that a declaration names. A borrowed one may name none.
func (p *parser) declared(name written, alphabet []string) (*Symbol, error) {
	if s := p.nonterminals[notation.Key(name.text)]; s != nil {
		return s, nil
	}
	if first := []rune(name.spelling)[0]; first != '<' && !unicode.IsUpper(first) || slices.Contains(alphabet, name.text) {
		return p.terminal(name.text), nil
	}
	if p.borrowed {
		return nil, nil
	}
	return nil, p.text.Errorf(name.pos, "%s has attributes, but no rule", name.spelling).Mend("add its rule, or write '%s' if it is a terminal", name.text)
}

// give adds a declaration's attributes to a symbol. Those of a terminal are preset, whatever they are called.
func (p *parser) give(s *Symbol, d declaration, name written) error {
	kind := d.kind
	if p.borrowed {
		name.pos = 0
	}
	switch {
	case s.Terminal:
		kind = Lexical
	case kind == Lexical:
		return p.text.Errorf(name.pos, "%s is a nonterminal, and only terminals have lexical attributes", s).Mend("declare it left or right")
	}
	if d.token != nil {
		if s.token != nil {
			return p.text.Errorf(name.pos, "%s has a second token line", s).Mend("join the two patterns with |")
		}
		s.token = d.token
	}
	for _, attribute := range d.attributes {
		switch {
		case s.Index(attribute) < 0:
			s.Attributes = append(s.Attributes, Attribute{attribute, kind})
		case s.token == nil || attribute != textAttribute:
			return p.text.Errorf(name.pos, "the attribute %s of %s is declared twice", attribute, s).Mend("keep one declaration: an attribute is either left or right")
		}
	}
	return nil
}
