package setbuilder

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
)

var (
	dialect        = expr.Dialect{Coefficients: true}
	simpleExponent = regexp.MustCompile(`^([0-9]+|\pL)$`)
	subject        = regexp.MustCompile(`^(\pL)(\s*(∈|in)\s*Σ\s*\^?\*)?$`)
)

type parser struct {
	*Language
	ctx       context.Context
	lexicon   *notation.Lexicon
	terminals []notation.Symbol
}

// Parse reads a language, perhaps in braces and with | for the colon. An error gives the line and column of the mistake.
func Parse(ctx context.Context, text string, alphabet []string) (*Language, error) {
	l, err := parse(ctx, text, alphabet)
	if mistakes := scan.Mistakes(err); len(mistakes) > 0 && mirrored.MatchString(text) {
		return nil, scan.New(text).Errorf(0, "a pattern cannot name a string and its mirror image").Mend("write x : x == reverse(x), or give a grammar")
	}
	return l, err
}

var (
	mirrored = regexp.MustCompile(`\pL(\^\{?R|ᴿ)`)
	disjoins = regexp.MustCompile(`\b(or|xor|implies|if)\b|\|\||[∨⊕⇒?]`).MatchString
	asserts  = regexp.MustCompile(`[<>=≤≥≠]|\b(even|odd)\b`).MatchString
)

// conjoined puts & for each comma between two whole conditions, which keeps every offset. "i, j >= 1" stays as it is.
func (p *parser) conjoined(text string, s scan.Scanner) string {
	joined := []byte(text)
	// A comma binds looser than "or", and & does not.
	if disjoins(s.String()) {
		return text
	}
	for {
		start := s.Pos
		if _, err := expr.ParsePrefix(p.ctx, &s, dialect); err != nil || !asserts(s.Slice(start, s.Pos).String()) {
			return text
		}
		if s.SkipSpace(); s.Peek() != ',' || s.Pasted(s.Pos) {
			return string(joined)
		}
		joined[s.Offset(s.Pos)] = '&'
		s.Pos++
	}
}

func parse(ctx context.Context, text string, alphabet []string) (*Language, error) {
	p := parser{Language: &Language{}, ctx: ctx, lexicon: notation.NewLexicon(ctx, alphabet, nil)}
	s := scan.New(text)
	if lines := s.Lines(); len(lines) > 0 {
		s = s.Slice(lines[0].Pos, lines[len(lines)-1].End)
	}
	if s.Peek() == '{' && s.At(s.End-1) == '}' && !p.lexicon.Has("{") {
		s = s.Slice(s.Pos+1, s.End-1)
	}
	head, condition, conditional := s.Cut(":")
	if !conditional {
		head, condition, conditional = s.Cut("|")
	}
	var err error
	if head = head.Trim(); conditional {
		if joined := p.conjoined(text, condition); joined != text {
			return parse(ctx, joined, alphabet)
		}
		if p.Condition, err = p.expression(condition); err != nil {
			return nil, err
		}
	}
	if m := subject.FindStringSubmatch(head.String()); m != nil && conditional && slices.ContainsFunc(p.Condition.Variables(), func(v expr.Variable) bool { return v.Name == m[1] }) {
		err = p.predicate(m[1], head, condition)
	} else {
		err = p.pattern(head, condition)
	}
	if err != nil {
		return nil, err
	}
	var used []string
	for _, t := range p.terminals {
		used = append(used, t.Name)
	}
	p.Alphabet = notation.Alphabet(alphabet, used)
	return p.Language, p.try(condition.Trim())
}

func (p *parser) expression(s scan.Scanner) (*expr.Expr, error) {
	ahead := s
	if _, err := expr.ParsePrefix(p.ctx, &ahead, dialect); err == nil && ahead.Trim().Peek() == ',' {
		return nil, s.Errorf(ahead.Trim().Pos, "a comma cannot join these conditions").Mend("write each in full, with and between: i >= 1 and j >= 1")
	}
	e, err := expr.Parse(p.ctx, s, dialect)
	if err != nil {
		return nil, err
	}
	for _, c := range e.Constants() {
		if n, ok := c.Int(); ok && n <= mostNumber {
			p.numbers = append(p.numbers, n)
		}
	}
	return e, nil
}

// mostNumber is the largest constant that widens a search. Strings of such lengths are never reached.
const mostNumber = 100_000

// try evaluates the condition once, so that a mistake of type is found with its place.
func (p *parser) try(condition scan.Scanner) error {
	s := p.solver(p.ctx, limit.NewMeter(p.ctx, limit.Work))
	for i := range s.values {
		s.values[i] = 2*i + 3
	}
	if s.holds(make([]int, 2*min(len(p.Alphabet), 1))); s.err == nil || limit.Reached(s.err) || p.ctx.Err() != nil {
		return s.err
	}
	if text := s.err.Error(); !strings.Contains(text, "zero") && !strings.Contains(text, "index") {
		return condition.Errorf(condition.Pos, "%s", text).Mend("write a condition such as k <= i, or count(x, a) == 2")
	}
	return nil
}

// predicate reads the names of a condition on one string. All but the subject are strings of terminals.
func (p *parser) predicate(name string, head, condition scan.Scanner) error {
	if p.Subject = name; p.lexicon.Has(name) {
		return head.Errorf(head.Pos, "%s names the string, but is a terminal too", name).Mend("call the string by a letter that is not in the alphabet")
	}
	for _, v := range p.Condition.Variables() {
		arg := argument{variable: -1}
		if v.Name != name {
			symbols, err := p.lexicon.Symbols(condition.Slice(v.Pos, v.Pos+len([]rune(v.Name))))
			if err != nil {
				return err
			}
			arg.word, p.terminals = automata.Word{}, append(p.terminals, symbols...)
			for _, symbol := range symbols {
				arg.word = append(arg.word, symbol.Name)
			}
		}
		p.arguments = append(p.arguments, arg)
	}
	for _, c := range p.Condition.Constants() {
		if c.Kind() == expr.Text && len([]rune(c.Plain())) == 1 {
			p.terminals = append(p.terminals, notation.Symbol{Name: c.Plain()})
			scan.ObserverOf(p.ctx).Terminal(c.Plain(), condition.Offset(condition.Trim().Pos))
		}
	}
	return nil
}

func (p *parser) pattern(head, condition scan.Scanner) (err error) {
	if head.Done() {
		return head.Errorf(head.Pos, "the language has no pattern").Mend("write a^i b^j : j <= i, or x : count(x, a) == count(x, b)")
	}
	if p.Pattern, err = p.factors(&head, 0); err != nil {
		return err
	}
	if !head.Done() {
		return head.Errorf(head.Pos, "this ) closes nothing").Mend("write ')' if it is a terminal")
	}
	for _, t := range p.terminals {
		if slices.Contains(p.variables, t.Name) && !t.Quoted {
			return head.Errorf(t.Pos, "%s is a variable of an exponent, but stands here as a terminal", t.Name).
				Mend("write the whole exponent in brackets, as in b^(2*%s), or write '%[1]s' for the terminal", t.Name)
		}
	}
	if p.Condition == nil {
		return nil
	}
	for _, v := range p.Condition.Variables() {
		i := slices.Index(p.variables, v.Name)
		if i < 0 {
			return condition.Errorf(v.Pos, "%s is in no exponent", v.Name).Mend("use it in one, as in a^(2*%s), or say it of an exponent: even(n), n mod 3 == 0", v.Name)
		}
		p.arguments = append(p.arguments, argument{variable: i})
	}
	return nil
}

// factors = { (terminal | "(" factors ")") ["^" exponent] }
func (p *parser) factors(s *scan.Scanner, depth int) (factors []Factor, err error) {
	if err := limit.Check(p.ctx, limit.Nesting, depth); err != nil {
		return nil, err
	}
	for expr.Skip(s); !s.Done() && s.Peek() != ')'; expr.Skip(s) {
		var f Factor
		switch start, long := s.Pos, p.lexicon.Long(*s); {
		case !long && s.Accept("("):
			if f.Group, err = p.factors(s, depth+1); err == nil && !s.Accept(")") {
				err = s.Errorf(start, "this ( is never closed").Mend("add ), or write '(' if it is a terminal")
			}
		case !long && strings.ContainsRune("*+?^[]{}|∪,", s.Peek()):
			err = s.Errorf(start, "%c is not an operator here", s.Peek()).Mend("write a^n for a*, put the rest in the condition, or write '%c' if it is a terminal", s.Peek())
		default:
			var symbol notation.Symbol
			if symbol, err = p.lexicon.Next(s); symbol.Name != "" {
				f.Terminal, p.terminals = symbol.Name, append(p.terminals, symbol)
			}
		}
		if s.SkipSpace(); err == nil && s.Accept("^") {
			f.Exponent, err = p.exponent(s)
		}
		if err != nil {
			return nil, err
		}
		if f.Exponent == nil && f.Terminal == "" {
			factors = append(factors, f.Group...)
		} else {
			factors = append(factors, f)
		}
	}
	return factors, nil
}

// exponent = number | letter | "(" expression ")" | "{" expression "}"
func (p *parser) exponent(s *scan.Scanner) (*Exponent, error) {
	start := s.Pos
	var text scan.Scanner
	switch {
	case s.Accept("(", "{"):
		for open := 1; open > 0; s.Pos++ {
			if s.Done() {
				return nil, s.Errorf(start, "this exponent is never closed").Mend("write it as a^(2*n)")
			}
			open += map[rune]int{'(': 1, '{': 1, ')': -1, '}': -1}[s.Peek()]
		}
		text = s.Slice(start+1, s.Pos-1)
	case s.While(scan.IsDigit) != "":
		text = s.Slice(start, s.Pos)
	case unicode.IsLetter(s.Peek()):
		s.Pos++
		text = s.Slice(start, s.Pos)
	default:
		return nil, s.Errorf(start, "an exponent is a number, a letter, or an expression in brackets").Mend("write a^2, a^n or a^(2*n)")
	}
	if next := s.Peek(); scan.IsDigit(s.At(start)) && unicode.IsLetter(next) && !p.lexicon.Has(string(next)) && strings.ContainsRune("hijklmn", next) {
		return nil, s.Errorf(s.Pos, "%c could be part of the exponent, or a terminal", next).Mend("write ^(%s*%c), or write '%[2]c' for the terminal", text, next)
	}
	if s.Peek() == '-' && !p.lexicon.Has("-") {
		return nil, s.Errorf(s.Pos, "this - could be part of the exponent, or a terminal").Mend("write a^(n-1), or write '-' for the terminal")
	}
	e, err := p.expression(text)
	if err != nil {
		return nil, err
	}
	return p.analyse(e, text)
}

// analyse numbers the variables of an exponent, and sees how it grows with them.
func (p *parser) analyse(e *expr.Expr, text scan.Scanner) (*Exponent, error) {
	x := &Exponent{Expr: e}
	for _, v := range e.Variables() {
		if !simpleExponent.MatchString(strings.TrimRight(v.Name, "0123456789_")) {
			return nil, text.Errorf(v.Pos, "a variable is one letter, but %s is several", v.Name).Mend("write a product with *")
		}
		p.variables = notation.Merge(p.variables, []string{v.Name})
		x.slots = append(x.slots, slices.Index(p.variables, v.Name))
	}
	machine := expr.NewMachine(p.ctx)
	at := func(value func(i int) int) (expr.Value, error) {
		values := make([]expr.Value, len(x.slots))
		for i := range values {
			values[i] = expr.Int(value(i))
		}
		return machine.Eval(e, values)
	}
	if v, err := at(func(i int) int { return i + 2 }); err == nil && v.Kind() != expr.Number {
		return nil, text.Errorf(text.Pos, "this exponent is not a number").Mend("write it as a^(2*n + 1)")
	}
	shape := e.Format(func(int) string { return "" })
	x.rising, p.divides = strings.Trim(shape, "0123456789+*^() ") == "", p.divides || strings.ContainsAny(shape, "/.") || strings.Contains(shape, "div")
	if strings.Trim(shape, "0123456789+-*() ") != "" {
		return x, nil
	}
	// A polynomial that agrees with a linear form at a far, irregular point is that form.
	whole := func(value func(i int) int) int {
		v, _ := at(value)
		if n, ok := v.Int(); ok {
			return n
		}
		return 1 << 40
	}
	far, constant := func(i int) int { return 100_003 + 7919*i*i }, whole(func(int) int { return 0 })
	weights, sum := make([]int, len(x.slots)), constant
	for i := range weights {
		weights[i] = whole(func(j int) int { return map[bool]int{true: 1}[i == j] }) - constant
		sum += weights[i] * far(i)
	}
	if weights = append(weights, constant); sum == whole(far) && slices.Max(weights) <= mostNumber && slices.Min(weights) >= -mostNumber {
		x.weights = weights
	}
	return x, nil
}
