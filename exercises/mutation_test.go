package exercises

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/asks"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/testkit"
	"github.com/flc-workbench/flc/sheet"
)

// everyQuestion solves the bundled papers and the example of every ask.
func everyQuestion(t *testing.T, test func(t *testing.T, r *solved, model *yamlfile.Node)) {
	exams := map[string][]byte{}
	for _, path := range testkit.Must(filepath.Glob("library/papers/*.yaml")) {
		exams[filepath.Base(path)] = testkit.Must(os.ReadFile(path))
	}
	for _, a := range Asks() {
		exams[a.Name] = []byte(SampleExam(a))
	}
	for name, data := range exams {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for _, r := range testkit.Must(Solve(t.Context(), testkit.Must(Load(t.Context(), File{Name: name, Data: data})))).solved {
				if r.err != nil {
					t.Fatal(r.err)
				}
				if model := testkit.Must(r.result.Answer.Model(t.Context())); !markOf(t, r, model).Manual {
					test(t, r, model)
				}
			}
		})
	}
}

// markOf gives an unreadable answer no credit.
func markOf(t *testing.T, r *solved, answer *yamlfile.Node) *ask.Mark {
	m, err := r.result.Answer.Mark(t.Context(), ask.Answer{Node: answer, Alphabet: r.bound.Alphabet})
	if len(Problems(err)) > 0 {
		return &ask.Mark{}
	}
	if err != nil {
		t.Fatalf("%s: %v\n%s", r.ID, err, typed(answer))
	}
	return m
}

// leaf is one text of an answer, under its top key.
type leaf struct {
	key  string
	node *yamlfile.Node
}

func leaves(key string, n *yamlfile.Node) []leaf {
	if n.Kind == yamlfile.Scalar {
		return []leaf{{key, n}}
	}
	var all []leaf
	for _, item := range n.Items {
		all = append(all, leaves(key, item)...)
	}
	for _, e := range n.Entries {
		all = append(all, leaves(cmp.Or(key, e.Key.Text), e.Value)...)
	}
	return all
}

var token = regexp.MustCompile(`'[^' ]+'|[\pL\pN_.]+|[⊣*+∅]`)

// mutants changes one thing in a text: it drops a line, drops a token, or puts another in its place.
func mutants(text string) []string {
	var all []string
	if lines := strings.Split(strings.TrimSpace(text), "\n"); len(lines) > 1 {
		for i := range lines {
			all = append(all, strings.Join(slices.Delete(slices.Clone(lines), i, i+1), "\n"))
		}
	}
	class := func(s string) string {
		r, _ := utf8.DecodeRuneInString(s)
		return fmt.Sprint(unicode.IsUpper(r), unicode.IsDigit(r), strings.Contains(s, "_"), len(s) > 3)
	}
	tokens := notation.Merge(token.FindAllString(text, -1), nil)
	for i, at := range token.FindAllStringIndex(text, -1) {
		old := text[at[0]:at[1]]
		others := []string{"", map[string]string{"yes": "no", "no": "yes", "true": "false", "*": "+", "+": "*", "∅": "a", "ε": "a", "equal": "subset"}[old]}
		if n, err := strconv.Atoi(old); err == nil {
			others = append(others, strconv.Itoa(n+1))
		}
		for k := range tokens {
			if other := tokens[(i+k)%len(tokens)]; other != old && class(other) == class(old) {
				others = append(others, other)
				break
			}
		}
		for _, other := range others {
			all = append(all, text[:at[0]]+other+text[at[1]:])
		}
	}
	return slices.DeleteFunc(notation.Merge(nil, all), func(s string) bool {
		return strings.TrimSpace(s) == "" || slices.Equal(strings.Fields(s), strings.Fields(text))
	})
}

var perText = flag.Int("mutants", 12, "how many mutants of each text of an answer to try")

func TestMutantsOfModelAnswers(t *testing.T) {
	everyQuestion(t, func(t *testing.T, r *solved, model *yamlfile.Node) {
		right := markOf(t, r, model)
		if !right.Right() {
			t.Fatalf("%s: the model answer is not right: %v", r.ID, right.Feedback)
		}
		var behaviour []string
		for _, l := range leaves("", model) {
			original := l.node.Text
			isObject := right.Object != nil && (l.key == "" || l.key == "automaton")
			if isObject && behaviour == nil {
				behaviour = observe(t, right.Object)
			}
			all := mutants(original)
			for i := 0; i < len(all); i += 1 + len(all) / *perText {
				l.node.Text = all[i]
				m := markOf(t, r, model)
				var fault string
				switch {
				case isObject && m.Object != nil:
					fault = judgeObject(t, r, m, right.Object, behaviour)
				case m.Right() && !alsoRight(t, r, l, original):
					fault = "earns full marks"
				}
				if fault != "" {
					t.Errorf("%s (%s) %s: %s: %v\n%s", r.ID, r.Ask, l.key, fault, sheet.Join(m.Feedback, nil), all[i])
				}
			}
			l.node.Text = original
		}
	})
}

// judgeObject holds a mark against what the object does on every short input.
func judgeObject(t *testing.T, r *solved, m *ask.Mark, want *object.Object, behaviour []string) string {
	got := observe(t, m.Object)
	if r.Ask == "local" { // ε is left aside
		got[0] = behaviour[0]
	}
	switch same, c := slices.Equal(got, behaviour), m.Language; {
	case m.Right() && !same:
		return "behaves differently, yet earns full marks"
	case m.Right() || !same || strings.Contains(sheet.Join(m.Feedback, nil).String(), "It is not "):
		return ""
	case c == nil || cmp.Or(c.Missing, c.Extra) == nil:
		return "is penalised with no evidence"
	case outcome(t, want, *cmp.Or(c.Missing, c.Extra)) == outcome(t, m.Object, *cmp.Or(c.Missing, c.Extra)):
		return "is penalised for a string that shows no difference"
	}
	return ""
}

// observe runs an object on every short string, which owes nothing to the way that objects are compared.
func observe(t *testing.T, o *object.Object) []string {
	longest := int(math.Log(200) / math.Log(float64(max(len(o.Alphabet), 2))))
	return ask.Map(testkit.Words(o.Alphabet, longest), func(w []string) string { return outcome(t, o, w) })
}

func outcome(t *testing.T, o *object.Object, w automata.Word) string {
	options := yamlfile.Map().Set("input", yamlfile.Text(notation.Word(w)))
	switch {
	case slices.Contains(object.Languages, o.Kind()):
		return fmt.Sprint(testkit.Must(o.Accepts(t.Context(), w)))
	case o.Kind() != object.AttributesKind:
		return fact(t, "translate", o, options, "outputs")
	case strings.Contains(o.Value.String(), "lexical v"):
		options.Set("values", yamlfile.Map().Set("v", yamlfile.Texts(slices.Repeat(strings.Fields("40 60 1 7 30"), len(w))[:len(w)])))
	}
	return fact(t, "decorate", o, options, "root")
}

// fact solves a question about an object, and returns one key of its result, or "".
func fact(t *testing.T, name string, o *object.Object, options *yamlfile.Node, key string) string {
	a := testkit.Must(asks.Find(yamlfile.Text(name)))
	r, err := a.Solve(t.Context(), &ask.Question{Ask: a, Node: options, Of: []*object.Object{o}, Alphabet: o.Alphabet})
	if err != nil {
		return ""
	}
	for _, f := range append(testkit.Must(r.Details(t.Context())), r.Summary...) {
		if f.Key == key {
			return string(f.Value)
		}
	}
	return ""
}

// implied matches what the notations of runs and conflicts let a student leave out.
var implied = regexp.MustCompile(`shift [A-Z]\b|reduce|return ?[A-Z]?|accept|ε|\bon\b|\bI\d+`)

// alsoRight confirms, by other means than marking, that a changed text is another right answer.
func alsoRight(t *testing.T, r *solved, l leaf, original string) bool {
	ctx, of := t.Context(), r.bound.Of
	// An entry written twice, or a sign that carries nothing, changes no set.
	content := func(text string) []string {
		return slices.Compact(slices.Sorted(slices.Values(token.FindAllString(strings.NewReplacer("ε", "", "∅", "").Replace(text), -1))))
	}
	w, err := automata.ParseWord(ctx, l.node.Text, automata.Options{Alphabet: r.bound.Alphabet})
	in := func(o *object.Object) bool { return err == nil && testkit.Must(o.Accepts(ctx, w)) }
	switch {
	case l.key == "moves" || l.key == "reductions":
		return slices.Equal(strings.Fields(implied.ReplaceAllString(l.node.Text, "")), strings.Fields(implied.ReplaceAllString(original, "")))
	case l.key == "conflicts":
		return slices.Equal(content(implied.ReplaceAllString(l.node.Text, "")), content(implied.ReplaceAllString(original, "")))
	case l.key == "only-first":
		return in(of[0]) && !in(of[1])
	case l.key == "only-second":
		return in(of[1]) && !in(of[0])
	case l.key == "witness" && r.Ask == "local":
		return !in(of[0]) && in(r.result.Object)
	case l.key == "witness" && r.Ask == "ambiguity" && of[0].Kind() == object.GrammarKind:
		return !slices.Contains([]string{"", "0", "1"}, fact(t, "trees", of[0], yamlfile.Map().Set("input", l.node), "count"))
	}
	return !strings.Contains(original, "\n") && len(token.FindAllString(l.node.Text, -1)) <= len(token.FindAllString(original, -1)) && slices.Equal(content(l.node.Text), content(original))
}

func TestRespeltModelAnswersKeepFullMarks(t *testing.T) {
	words := func(pattern, replacement string) func(string) string {
		return func(text string) string { return regexp.MustCompile(pattern).ReplaceAllString(text, replacement) }
	}
	reversed := func(text string) string {
		lines := strings.Split(strings.TrimSpace(text), "\n")
		slices.Reverse(lines[1:])
		return strings.Join(lines, "\n")
	}
	everyQuestion(t, func(t *testing.T, r *solved, model *yamlfile.Node) {
		variants := map[string]func(string) string{
			"arrows": strings.NewReplacer(" -> ", " → ").Replace, "eps": words(`(^|[ (/-])ε($|[ )\n/-])`, "${1}eps$2"), "end marker": strings.NewReplacer("⊣", "-|").Replace,
			"spaces": strings.NewReplacer(" | ", "  |  ", "\n", "  \n\n").Replace, "m-states": words(`\bI(\d+)\b`, "I9$1"),
		}
		if o := markOf(t, r, model).Object; o != nil && model.Kind == yamlfile.Scalar {
			switch o.Kind() {
			case object.AutomatonKind, object.PDAKind, object.TransducerKind:
				variants["order"] = reversed
				if !strings.ContainsAny(strings.Join(r.bound.Alphabet, ""), "0123456789") {
					variants["states"] = words(`\b\d+\b`, "s9$0")
				}
			case object.GrammarKind, object.SchemeKind:
				variants["order"], variants["nonterminals"] = reversed, words(`\b[A-Z]\w*`, "${0}x")
			}
		}
		for name, respell := range variants {
			var restore []func()
			for _, l := range leaves("", model) {
				original := l.node.Text
				l.node.Text, restore = respell(original), append(restore, func() { l.node.Text = original })
			}
			slices.Reverse(model.Entries)
			if m := markOf(t, r, model); !m.Right() && !m.Manual {
				t.Errorf("%s (%s), with other %s: %v\n%s", r.ID, r.Ask, name, sheet.Join(m.Feedback, nil), typed(model))
			}
			for _, undo := range restore {
				undo()
			}
		}
	})
}
