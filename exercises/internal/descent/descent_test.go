package descent_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/earley"
	"github.com/flc-workbench/flc/exercises/internal/descent"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/pilot"
)

// statement is a line of pseudo-code, with the lines indented under it.
type statement struct {
	text string
	body []statement
}

func parse(lines []string, margin string) (block []statement, rest []string) {
	for len(lines) > 0 && strings.HasPrefix(lines[0], margin) {
		s := statement{text: strings.TrimSpace(lines[0])}
		s.body, lines = parse(lines[1:], margin+"  ")
		block = append(block, s)
	}
	return block, lines
}

// machine runs the pseudo-code, as a reader would.
type machine struct {
	program []statement
	input   []string
	k       int
	outcome string
}

func (m *machine) holds(test string) bool {
	if terminal, ok := strings.CutPrefix(test, "cc starts with "); ok {
		return m.input[0] == terminal
	}
	set := strings.Trim(strings.NewReplacer("cc = ", "", "cc ∈ ", "").Replace(test), "{}")
	return slices.Contains(strings.Split(set, ", "), strings.Join(m.input[:min(m.k, len(m.input))], " "))
}

// run reports whether control goes on after the block.
func (m *machine) run(block []statement, state *string) bool {
	taken := false
	for _, s := range block {
		word, rest, _ := strings.Cut(strings.Replace(s.text, "else if", "elif", 1), " ")
		on := true
		switch word {
		case "if", "elif":
			test, inline, _ := strings.Cut(rest, " then")
			if taken = taken && word == "elif"; inline != "" {
				yes, no, _ := strings.Cut(inline[1:], " else ")
				on = m.run([]statement{{text: map[bool]string{true: yes, false: no}[m.holds(test)]}}, state)
			} else if !taken && m.holds(test) {
				taken, on = true, m.run(s.body, state)
			}
		case "else":
			on = taken || m.run([]statement{{text: rest}}, state)
		case "while":
			for on && m.holds(strings.TrimSuffix(rest, " do")) {
				on = m.run(s.body, state)
			}
		case "loop":
			for on {
				on = m.run(s.body[slices.IndexFunc(s.body, func(c statement) bool { return c.text == "case state = "+*state+":" })].body, state)
			}
		case "call":
			m.run(m.program[slices.IndexFunc(m.program, func(p statement) bool { return p.text == "procedure "+rest })].body, new(string))
		case "state":
			*state = strings.TrimPrefix(rest, ":= ")
		case "next":
			m.input = m.input[1:]
		case "return":
			on = false
		case "accept", "error":
			m.outcome = word
		}
		if !on || m.outcome != "" {
			return false
		}
	}
	return true
}

func TestTheProceduresAcceptTheLanguage(t *testing.T) {
	ctx, styles := t.Context(), map[string]int{}
	testkit.Check(t, func(t *rapid.T) {
		for range 8 {
			n, _, err := grammar.ParseNet(ctx, testkit.Net(t), automata.Options{Alphabet: testkit.AB})
			g := testkit.Must(pilot.LeastGuideSets(ctx, testkit.Must(n, err), 3))
			if len(g.Clashes) > 0 {
				continue
			}
			code := descent.Writer{Guides: g}.Code()
			for _, style := range []string{"while", "loop", "window"} {
				styles[style] += min(1, strings.Count(code, style))
			}
			program, _ := parse(strings.Split(code, "\n"), "")
			for _, w := range testkit.Words(testkit.AB, 5) {
				m := &machine{program: program, input: slices.Concat([]string{"start"}, w, []string{"⊣"}), k: g.K}
				if m.run(program[1].body, nil); (m.outcome == "accept") != testkit.Must(earley.Accepts(ctx, n, w)) {
					t.Fatalf("on %v the outcome is %s:\n%s", w, m.outcome, code)
				}
			}
		}
	})
	for style, count := range styles {
		if count < 3 {
			t.Errorf("only %d programs use %q", count, style)
		}
	}
}

func TestALoopEnteredInItsMiddleIsAWhile(t *testing.T) {
	ctx := t.Context()
	n := testkit.Must(grammar.NetOf(ctx, testkit.Must(grammar.Parse(ctx, "E -> [m] T ((p | m) T)*\nT -> a", grammar.Options{}))))
	const want = `procedure E
  if cc = m then
    next
    call T
  else if cc = a then
    call T
  else error
  end if
  while cc ∈ {m, p} do
    next
    call T
  end while
end procedure`
	if code := (descent.Writer{Guides: testkit.Must(pilot.GuideSets(ctx, n, 1))}).Code(); !strings.Contains(code, want) {
		t.Error(code)
	}
}
