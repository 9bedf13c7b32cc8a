package shape

import (
	"context"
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
	got := property.Unknown
	if yamlfile.Fold(node.Text) != string(got) {
		holds, err := node.Bool()
		if err != nil {
			return nil, err
		}
		got = property.VerdictOf(holds)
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
}

// Hint implements ask.Shape.
func (s Choice) Hint() string { return "one of " + strings.Join(s.Choices, ", ") }

// Model implements ask.Shape.
func (s Choice) Model(context.Context) (*yamlfile.Node, error) { return yamlfile.Text(s.Want), nil }

// Mark implements ask.Shape.
func (s Choice) Mark(_ context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := a.Node.Choice("answer", s.Choices)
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
