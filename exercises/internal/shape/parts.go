package shape

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"unicode"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/sheet"
)

// Need says what a part counts for.
type Need int

const (
	// Needed parts earn their weight, and lose it when left out.
	Needed Need = iota
	// Decisive parts are needed, and if one is wrong the rest earns nothing.
	Decisive
	// Welcome parts count only when they are given.
	Welcome
	// Unneeded parts do not apply to the right answer. The hint still lists them, so as to give nothing away.
	// A witness that is given all the same is false, and counts.
	Unneeded
)

// NeededIf returns Needed or Unneeded.
func NeededIf(applies bool) Need {
	if applies {
		return Needed
	}
	return Unneeded
}

// Part is one key of an answer.
type Part struct {
	Key   string
	Shape ask.Shape
	Need  Need
	// Weight is its share against the other parts; zero counts as 1.
	Weight float64
	// Sparable says that "none" for a Welcome part means that it was left out.
	Sparable bool
}

// Parts takes a mapping. Anything else is taken as its first part.
type Parts []Part

// Hint implements ask.Shape.
func (s Parts) Hint() string {
	lines := []string{"these keys, each on its own line:"}
	for _, p := range s {
		lines = append(lines, p.Key+": "+strings.ReplaceAll(p.Shape.Hint(), "\n", "\n  "))
	}
	return strings.Join(lines, "\n")
}

// Model implements ask.Shape.
func (s Parts) Model(ctx context.Context) (*yamlfile.Node, error) {
	model := yamlfile.Map()
	for _, p := range s {
		if p.Need == Unneeded {
			continue
		}
		value, err := p.Shape.Model(ctx)
		if err != nil {
			return nil, err
		}
		model.Set(p.Key, value)
	}
	return model, nil
}

// keyed returns an answer as a mapping with only known keys.
func (s Parts) keyed(a ask.Answer) (*yamlfile.Node, error) {
	keys, node := ask.Map(s, func(p Part) string { return p.Key }), a.Node
	if node.Kind == yamlfile.Mapping && node.Get("file") == nil {
		return node, node.Keys("the answer", keys...)
	}
	if _, claims := s[0].Shape.(Verdict); claims && len(s) > 1 && s[1].isWitness() {
		// "yes, a b"
		if m := reasoned.FindStringSubmatch(node.Text); m != nil && spelledFrom(m[2], a.Alphabet) {
			return yamlfile.Map().Set(keys[0], node.Part(m[1])).Set(keys[1], node.Part(m[2])), nil
		}
	}
	return yamlfile.Map().Set(keys[0], node), nil
}

func (p Part) isWitness() bool {
	_, is := p.Shape.(Witness)
	return is
}

// spelledFrom reports whether a text has no letter that a string could not have.
func spelledFrom(text string, alphabet []string) bool {
	letters := strings.Join(alphabet, "") + "ε"
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune(letters, r) })
}

// leftOut reports whether a part was not filled in. An empty text in quotes is ε.
func leftOut(n *yamlfile.Node) bool { return n.Blank() && !n.Quoted() }

// saysNone reports whether a value says that there is no such thing.
func saysNone(n *yamlfile.Node, alphabet []string) bool {
	word := yamlfile.Fold(n.Text)
	if n.Kind != yamlfile.Scalar {
		return len(n.Items)+len(n.Entries) == 0
	}
	return slices.Contains([]string{"none", "no", "nothing", "n/a", "null", "~", "∅", "-", "—", "/"}, word) &&
		slices.ContainsFunc([]rune(word), func(r rune) bool { return !slices.Contains(alphabet, string(r)) })
}

// mark returns nil for a part that does not count.
func (p Part) mark(ctx context.Context, a ask.Answer, refuted bool) (*ask.Mark, error) {
	absent := leftOut(a.Node) || (p.isWitness() || p.Need == Welcome && p.Sparable) && saysNone(a.Node, a.Alphabet)
	switch {
	case p.Need == Unneeded && (!p.isWitness() || absent || a.Node.Blank() || refuted), p.Need == Welcome && (absent || refuted), absent && refuted:
		return nil, nil
	case absent:
		return ask.Earns(0, "Missing."), nil
	}
	m, err := p.Shape.Mark(ctx, a)
	if err == nil && p.Need == Unneeded && m.Right() {
		return ask.Earns(0, "This string contradicts the rest of the answer."), nil
	}
	return m, err
}

// Mark implements ask.Shape. A part that cannot be read costs only its share, unless it is decisive, most of the answer, or all that could earn.
func (s Parts) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	node, err := s.keyed(a)
	if err != nil {
		return nil, err
	}
	whole := &ask.Mark{}
	var earned, unread, total float64
	var unreadable []error
	refuted := false
	for _, p := range s {
		value, weight := node.Get(p.Key), cmp.Or(p.Weight, 1)
		m, err := p.mark(ctx, a.With(value), refuted)
		if problems, others := yamlfile.Split(err); len(others) > 0 || len(problems) > 0 && (p.Need == Decisive || value == a.Node) {
			return nil, s.withKeys(err, a.Node)
		} else if len(problems) > 0 {
			unread, unreadable = unread+weight, append(unreadable, err)
			m = ask.Earns(0, "This part could not be read: {}.", sheet.Plain(problems[0].Brief()))
		}
		if m == nil {
			continue
		}
		earned, total = earned+weight*m.Credit, total+weight
		absorb(whole, m, p.Key, len(node.Entries) > 1 || leftOut(value))
		refuted = refuted || p.Need == Decisive && !leftOut(value) && m.Credit == 0 && !m.Undecided
	}
	if unread > 0 && !refuted && (earned == 0 || 2*unread > total) {
		return nil, errors.Join(unreadable...)
	}
	if !refuted && total > 0 {
		whole.Credit = earned / total
	}
	return whole, nil
}

// withKeys tells a student who wrote no keys that there are some.
func (s Parts) withKeys(err error, answer *yamlfile.Node) error {
	_, claims := s[0].Shape.(Verdict)
	if p, ok := errors.AsType[*yamlfile.Problem](err); ok && claims && len(s) > 1 && answer.Kind != yamlfile.Mapping {
		return p.Mend("write each of these keys on its own line: %s", strings.Join(ask.Map(s, func(p Part) string { return p.Key }), ", "))
	}
	return err
}

// absorb adds the mark of a part to that of the whole.
func absorb(whole, part *ask.Mark, key string, labelled bool) {
	feedback := slices.Clone(part.Feedback)
	if labelled && len(feedback) > 0 {
		feedback[0] = slices.Concat(sheet.Plain(key+":").With(sheet.Mono), sheet.Plain(" "), feedback[0])
	}
	whole.Feedback = append(whole.Feedback, feedback...)
	whole.Evidence.Add(part.Evidence.Blocks...)
	whole.Undecided = whole.Undecided || part.Undecided
	if whole.Language == nil {
		whole.Language = part.Language
	}
	if whole.Object == nil {
		whole.Object = part.Object
	}
}
