package notation

import (
	"context"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/internal/scan"
)

// Rule is one alternative of a grammar, as it was written.
type Rule struct {
	Left  string // in the spelling of its first rule
	Right *Node
	Pos   int // of the right side
}

// RuleLine is a line of a grammar, cut at its arrow.
type RuleLine struct {
	Left  string
	Right scan.Scanner
}

// Name reads all of s as the name of a nonterminal: S, S_1, S' or <a name>.
func Name(s scan.Scanner) (string, error) {
	s = s.Trim()
	whole := s
	bracketed := s.Accept("<")
	name := s.While(isNamePart)
	first := whole.At(s.Pos - len([]rune(name)))
	if bracketed != s.Accept(">") || !s.Done() || !unicode.IsLetter(first) || !bracketed && strings.ContainsAny(name, " ") ||
		strings.ContainsRune("ελΣ", first) || strings.HasSuffix(strings.TrimSpace(name), "-") || name == "eps" || name == "epsilon" {
		return "", whole.Errorf(whole.Pos, "%q is not the name of one nonterminal", whole.Excerpt()).Mend("write a name such as S, A1 or <LIST>")
	}
	return strings.TrimSpace(name), nil
}

// CutRules finds the left side of each line, and lists the nonterminals in order.
// It also returns the lines that it could read when others have mistakes.
func CutRules(lines []scan.Scanner) (rules []RuleLine, nonterminals []string, mistakes scan.Errors) {
	spelling := map[string]string{}
	for _, line := range lines {
		if len(rules) > 0 && line.Accept("|") {
			rules = append(rules, RuleLine{rules[len(rules)-1].Left, line})
			continue
		}
		left, right, found := line.Cut(scan.Arrows...)
		name, err := Name(left)
		if !found {
			err = line.Errorf(line.Pos, "this line has no arrow").Mend("write a rule as S -> a S b, or start the line with | to continue the rule above")
		} else if second, _, again := right.Cut(scan.Arrows...); again && err == nil && !right.Trim().HasPrefix("'") {
			err = line.Errorf(second.End, "this line has a second arrow").Mend("write one rule a line, in a | block; quote an arrow that is a terminal")
		}
		if err != nil {
			if mistakes.Collect(err) != nil {
				break
			}
			continue
		}
		if spelling[Key(name)] == "" {
			spelling[Key(name)] = name
			nonterminals = append(nonterminals, name)
		}
		rules = append(rules, RuleLine{spelling[Key(name)], right})
	}
	return rules, nonterminals, mistakes
}

// ParseRules reads a grammar, one Rule for each alternative. dialect is called
// once the nonterminals are known.
func ParseRules(ctx context.Context, s scan.Scanner, dialect func(nonterminals []string) Dialect) ([]Rule, error) {
	lines, nonterminals, mistakes := CutRules(s.Lines())
	if len(lines) == 0 && len(mistakes) == 0 {
		return nil, s.Errorf(s.Pos, "the grammar has no rule").Mend("write one rule a line: S -> a S b | ε")
	}
	d := dialect(nonterminals)
	d.Rule = true
	var rules []Rule
	for _, line := range lines {
		right, err := ParseExpr(ctx, line.Right, d)
		if err != nil {
			if err = mistakes.Collect(err); err != nil {
				return nil, err
			}
			continue
		}
		alternatives := []*Node{right}
		if right.Op == Union {
			alternatives = right.Subs
		}
		for _, n := range alternatives {
			rules = append(rules, Rule{line.Left, n, n.Pos})
		}
	}
	return rules, mistakes.Err()
}
