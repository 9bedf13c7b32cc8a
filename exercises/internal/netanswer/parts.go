package netanswer

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/shape"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Parts is shape.Parts that takes a bare yes or no as the verdict, and a bare number as the count.
type Parts shape.Parts

// Hint implements ask.Shape.
func (s Parts) Hint() string { return shape.Parts(s).Hint() }

// Model implements ask.Shape.
func (s Parts) Model(ctx context.Context) (*yamlfile.Node, error) { return shape.Parts(s).Model(ctx) }

// Mark implements ask.Shape.
func (s Parts) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	return shape.Parts(s).Mark(ctx, s.keyed(a))
}

// keyed gives a bare verdict or count its key.
func (s Parts) keyed(a ask.Answer) ask.Answer {
	_, notBool := a.Node.Bool()
	_, notCount := readCount(a.Node)
	for key, bare := range map[string]bool{"verdict": notBool == nil, "count": notCount == nil} {
		if bare && slices.ContainsFunc(s, func(p shape.Part) bool { return p.Key == key }) {
			a = a.With(yamlfile.Map().Set(key, a.Node))
		}
	}
	return a
}

// Optional marks the hint of a part that may be left out.
func Optional(key string, s ask.Shape) shape.Part {
	return shape.Part{Key: key, Shape: optional{s}, Need: shape.Welcome, Weight: optionalWeight}
}

const optionalWeight = 0.5

type optional struct{ ask.Shape }

func (s optional) Hint() string { return "(if you wish) " + s.Shape.Hint() }

// Count takes a number, or "infinite" if Want is nil.
type Count struct {
	Want *big.Int
	// What names what is counted, in the plural.
	What string
}

// CountText returns a count as answers and JSON spell it.
func CountText(count *big.Int) string {
	if count == nil {
		return "infinite"
	}
	return count.String()
}

// Hint implements ask.Shape.
func (s Count) Hint() string { return "the number of " + s.What }

// Model implements ask.Shape.
func (s Count) Model(context.Context) (*yamlfile.Node, error) {
	return yamlfile.Text(CountText(s.Want)), nil
}

// Mark implements ask.Shape.
func (s Count) Mark(_ context.Context, a ask.Answer) (*ask.Mark, error) {
	got, err := readCount(a.Node)
	if got == CountText(s.Want) {
		return &ask.Mark{Credit: 1}, err
	}
	return ask.Earns(0, "The number of {} is {}.", sheet.Plain(s.What), sheet.Plain(CountText(s.Want))), err
}

func readCount(n *yamlfile.Node) (string, error) {
	text, err := n.Scalar()
	switch text = yamlfile.Fold(text); {
	case err != nil:
		return "", err
	case slices.Contains([]string{"infinite", "infinity", "inf", "∞", "infinitely-many"}, text):
		return CountText(nil), nil
	case text == "" || strings.Trim(text, "0123456789") != "":
		return "", n.Errorf("%q is not a number", n.Text).Mend("write it in digits, or write infinite")
	}
	return strings.TrimLeft(text[:len(text)-1], "0") + text[len(text)-1:], nil
}

// mostFaults is how many mistakes the feedback names.
const mostFaults = 4

// tally adds up the entries of a large answer, and keeps its first faults.
type tally struct {
	right, wrong int
	mark         ask.Mark
}

func (t *tally) fault(entries int, format string, args ...sheet.Text) {
	if t.wrong += entries; len(t.mark.Feedback) < mostFaults {
		t.mark.Say(format, args...)
	} else if len(t.mark.Feedback) == mostFaults {
		t.mark.Say("There are more mistakes, which may follow from these.")
	}
}

// count adds the difference between two sets, of which subject names the student's.
func count[E any](t *tally, d shape.Tally[E], subject sheet.Text, set func(E) sheet.Text) {
	t.right += d.Right
	if wrong := len(d.Missing) + len(d.Extra); wrong > 0 {
		d.Missing, d.Extra = d.Missing[:min(len(d.Missing), mostNamed)], d.Extra[:min(len(d.Extra), mostNamed)]
		t.fault(wrong, "{} {}.", subject, d.Faults(set))
	}
}

// mostNamed is how many entries of one set the feedback names.
const mostNamed = 8

func (t *tally) done() *ask.Mark {
	if t.mark.Credit = 1; t.wrong > 0 {
		t.mark.Credit = float64(t.right) / float64(t.right+t.wrong)
	}
	return &t.mark
}

func itself[E any](e E) E { return e }
