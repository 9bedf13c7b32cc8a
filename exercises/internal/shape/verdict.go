package shape

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/property"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/sheet"
)

// Verdict takes yes or no. If the truth is unknown, either goes to the teacher.
type Verdict struct {
	Want property.Verdict
	// Why gives the sentence that a wrong verdict is answered with.
	Why func(ctx context.Context) (sheet.Text, error)
	// Adjective, if set, is a word that may be written for yes, and denied for no: "ambiguous".
	Adjective string
}

// reasoned matches a verdict that goes on with its reason, or with its witness.
var reasoned = regexp.MustCompile(`(?is)^\s*(.+?)(?:\s*[,.;:]|\s+(?:[-–—]|because|since)\s|\s+\()\s*(.*)`)

// read takes a verdict, perhaps with a reason. A second verdict after it makes a list or a doubt, unless the two agree.
func (s Verdict) read(n *yamlfile.Node) (property.Verdict, error) {
	got, err := s.word(n)
	m := reasoned.FindStringSubmatch(n.Text)
	if err == nil || m == nil || n.Err() != nil {
		return got, err
	}
	first, unread := s.word(n.Part(m[1]))
	if second, reason := s.read(n.Part(m[2][:min(len(m[2]), 100)])); unread != nil || reason == nil && second != first {
		return got, err
	}
	return first, nil
}

var leadIn = regexp.MustCompile(`^((it-is|it's|actually)-)+`)

// word takes yes or no, or the adjective.
func (s Verdict) word(n *yamlfile.Node) (property.Verdict, error) {
	word, adjective := leadIn.ReplaceAllString(strings.TrimSuffix(yamlfile.Fold(n.Text), ")"), ""), strings.TrimSuffix(yamlfile.Fold(s.Adjective), ")")
	if holds, err := n.Part(word).Bool(); err == nil {
		return property.VerdictOf(holds), nil
	}
	switch denial, named := strings.CutSuffix(word, adjective); {
	case word == string(property.Unknown):
		return property.Unknown, nil
	case adjective == "":
	case named && denial == "":
		return property.Yes, nil
	case named && slices.Contains([]string{"not-", "non-", "non", "un"}, denial), adjective == "accepted" && word == "rejected":
		return property.No, nil
	}
	_, err := n.Bool()
	return property.Unknown, err
}

// Hint implements ask.Shape.
func (Verdict) Hint() string { return "yes or no" }

// Model implements ask.Shape.
func (s Verdict) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(string(s.Want)), nil
}

// Mark implements ask.Shape.
func (s Verdict) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	node := a.Node
	if len(node.Entries) == 1 && node.Get("verdict") != nil {
		node = node.Get("verdict")
	}
	got, err := s.read(node)
	if err != nil {
		return nil, err
	}
	if got == s.Want {
		return &ask.Mark{Credit: 1}, nil
	}
	why, err := s.Why(ctx)
	if s.Want == property.Unknown {
		m := ask.Earns(0, "This could be neither proved nor refuted. {}", why)
		m.Undecided = true
		return m, err
	}
	return ask.Earns(0, "The answer is {}. {}", sheet.Plain(string(s.Want)), why), err
}

// Choice takes one word of a few.
type Choice struct {
	Want    string
	Choices []string
	Why     sheet.Text
	// Spellings maps other words, as yamlfile.Fold leaves them, to the choices.
	Spellings map[string]string
	// Help ends the hint.
	Help string
}

func (s Choice) read(n *yamlfile.Node) (string, error) {
	if choice, ok := s.Spellings[yamlfile.Fold(n.Text)]; ok {
		return choice, nil
	}
	return n.Choice("answer", s.Choices)
}

// Hint implements ask.Shape.
func (s Choice) Hint() string { return "one of " + strings.Join(s.Choices, ", ") + s.Help }

// Model implements ask.Shape.
func (s Choice) Model(context.Context) (*yamlfile.Node, error) { return yamlfile.Text(s.Want), nil }

// Mark implements ask.Shape.
func (s Choice) Mark(_ context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := s.read(a.Node)
	if got == s.Want {
		return &ask.Mark{Credit: 1}, err
	}
	return ask.Earns(0, "The answer is {}. {}", sheet.Plain(s.Want), s.Why), err
}

// Witness takes any string that passes a test. It is never compared with ours.
type Witness struct {
	Ours *automata.Word
	// What completes "a string ...".
	What string
	// Fault returns why a string is no witness, or nil if it is one.
	Fault func(ctx context.Context, w automata.Word) (sheet.Text, error)
}

// Hint implements ask.Shape.
func (s Witness) Hint() string { return "a string " + s.What }

// Model implements ask.Shape.
func (s Witness) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(notation.Word(*s.Ours)), nil
}

// Mark implements ask.Shape.
func (s Witness) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	w, err := a.Source().ReadWord(ctx)
	if err != nil {
		return nil, err
	}
	fault, err := s.Fault(ctx, w)
	if fault != nil {
		return ask.Earns(0, "{}", fault), err
	}
	return &ask.Mark{Credit: 1}, err
}
