package shape

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
	"github.com/flc-workbench/flc/translation"
)

const infinitelyMany = "infinitely many"

var saysInfinite = regexp.MustCompile(`(?i)^\s*(infinite|infinitely[ -]many|∞)\s*$`).MatchString

// readOutputs reads a set of target strings, or "infinitely many", into an image.
func readOutputs(ctx context.Context, image *translation.Image, node *yamlfile.Node, target []string) (err error) {
	switch {
	case saysInfinite(node.Text):
		image.Infinite = true
	case node.Kind == yamlfile.Scalar && node.Text == "" && node.Quoted():
		image.Outputs = []automata.Word{{}}
	default:
		image.Outputs, err = (&object.Source{Node: node, Alphabet: target}).ReadWords(ctx)
	}
	return err
}

// Outputs takes the translations of one string.
type Outputs struct {
	Want   *translation.Image
	Target []string
}

// Hint implements ask.Shape.
func (Outputs) Hint() string {
	return `the output; or several between commas: "ε, x, xy"; or none; or ` + infinitelyMany
}

// Model implements ask.Shape.
func (s Outputs) Model(ctx context.Context) (*yamlfile.Node, error) {
	switch {
	case s.Want.Infinite:
		return yamlfile.Text(infinitelyMany), nil
	case len(s.Want.Outputs) == 0:
		return yamlfile.Text("none"), nil
	}
	return Words{Want: s.Want.Outputs}.Model(ctx)
}

// Mark implements ask.Shape.
func (s Outputs) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	node, got := a.Node, &translation.Image{Source: s.Want.Source}
	if len(node.Entries) == 1 && node.Get("outputs") != nil {
		node = node.Get("outputs")
	}
	// "a c b -> x y y" repeats the input.
	if input, output, found := strings.Cut(strings.Replace(node.Text, "→", "->", 1), "->"); found && strings.Join(strings.Fields(input), "") == cmp.Or(strings.Join(got.Source, ""), "ε") {
		node = node.Part(output)
	}
	if err := readOutputs(ctx, got, node, s.Target); err != nil {
		return nil, err
	}
	m := &ask.Mark{Credit: diffImages([]*translation.Image{s.Want}, []*translation.Image{got}).Credit()}
	if !m.Right() {
		m.Say("The string {} gives {}.", show.Word(s.Want.Source), show.Outputs(s.Want))
	}
	return m, nil
}

// mapped is a pair, or a source with infinitely many outputs.
type mapped struct {
	translation.Pair
	infinite bool
}

func flatten(images []*translation.Image) []mapped {
	var all []mapped
	for _, image := range images {
		if image.Infinite {
			all = append(all, mapped{translation.Pair{Source: image.Source}, true})
			continue
		}
		for _, output := range image.Outputs {
			all = append(all, mapped{translation.Pair{Source: image.Source, Target: output}, false})
		}
	}
	return all
}

func (m mapped) String() string {
	if m.infinite {
		return notation.Word(m.Source) + " -> " + infinitelyMany
	}
	return notation.Word(m.Source) + " -> " + notation.Word(m.Target)
}

func (m mapped) show() sheet.Text {
	if m.infinite {
		return show.T("${} →$ "+infinitelyMany, show.Word(m.Source))
	}
	return show.T("${} → {}$", show.Word(m.Source), show.Word(m.Target))
}

func diffImages(want, got []*translation.Image) Tally[mapped] {
	return Diff(flatten(want), flatten(got), mapped.String)
}

// Pairs takes a set of source strings, each with its translation.
type Pairs struct {
	Want           []*translation.Image
	Source, Target []string
}

// Hint implements ask.Shape.
func (Pairs) Hint() string { return "a line for each pair, in a | block; or none:\nx y -> z\ny -> ε" }

// Model implements ask.Shape.
func (s Pairs) Model(context.Context) (*yamlfile.Node, error) {
	if len(s.Want) == 0 {
		return yamlfile.Text("none"), nil
	}
	return yamlfile.Text(strings.Join(ask.Map(flatten(s.Want), mapped.String), "\n") + "\n"), nil
}

// Mark implements ask.Shape.
func (s Pairs) Mark(ctx context.Context, a ask.Answer) (*ask.Mark, error) {
	node := a.Node
	if len(node.Entries) == 1 && node.Get("pairs") != nil {
		node = node.Get("pairs")
	}
	got, err := ReadImages(ctx, node, s.Source, s.Target)
	if err != nil {
		return nil, err
	}
	t := diffImages(s.Want, got)
	m := &ask.Mark{Credit: t.Credit()}
	if faults := t.Faults(mapped.show); faults != nil {
		m.Say("The list {}.", faults)
	}
	return m, nil
}

// ReadImages reads source strings with their outputs: a mapping, lines such as
// "a b -> x", or a list of these, of [source, output] or of {input: ..., output: ...}.
// A source that is given twice has both outputs.
func ReadImages(ctx context.Context, node *yamlfile.Node, source, target []string) ([]*translation.Image, error) {
	var images []*translation.Image
	var sides [][2]*yamlfile.Node
	for _, item := range node.List() {
		switch list := item.List(); {
		case item.Kind == yamlfile.Scalar:
			more, err := object.Parse(ctx, &object.Source{Alphabet: slices.Concat(source, target)}, item, func(ctx context.Context, text string) ([]*translation.Image, error) {
				return parseImages(ctx, text, source, target)
			})
			if err != nil {
				return nil, err
			}
			images = append(images, more...)
		case len(item.Entries) == 2 && item.Get("input") != nil && item.Get("output") != nil:
			sides = append(sides, [2]*yamlfile.Node{item.Get("input"), item.Get("output")})
		case item.Kind == yamlfile.Mapping:
			for _, e := range item.Entries {
				sides = append(sides, [2]*yamlfile.Node{e.Key, e.Value})
			}
		case len(list) == 2:
			sides = append(sides, [2]*yamlfile.Node(list))
		default:
			return nil, item.Errorf("a pair is a source string and its output").Mend("write [a b, x], or a line a b -> x")
		}
	}
	for _, side := range sides {
		w, err := (&object.Source{Node: side[0], Alphabet: source}).ReadWord(ctx)
		if err != nil {
			return nil, err
		}
		if side[1].Kind == yamlfile.Scalar && side[1].Blank() && !side[1].Quoted() {
			return nil, side[0].Errorf("this string has no output beside it").Mend("write ε for the empty string, or none if it has no translation")
		}
		images = append(images, &translation.Image{Source: w})
		if err := readOutputs(ctx, images[len(images)-1], side[1], target); err != nil {
			return nil, err
		}
	}
	var merged []*translation.Image
	bySource := map[string]*translation.Image{}
	for _, image := range images {
		if first := bySource[image.Source.String()]; first != nil {
			first.Outputs, first.Infinite = append(first.Outputs, image.Outputs...), first.Infinite || image.Infinite
		} else {
			bySource[image.Source.String()], merged = image, append(merged, image)
		}
	}
	return merged, nil
}

// parseImages reads "a -> x, y; b/ε". A string with no source before it is one more output of the last source.
func parseImages(ctx context.Context, text string, source, target []string) ([]*translation.Image, error) {
	if text := strings.TrimSpace(text); text == "∅" || strings.EqualFold(text, "none") {
		return nil, nil
	}
	free := func(signs ...string) []string {
		return slices.DeleteFunc(signs, func(sign string) bool { return slices.Contains(source, sign) || slices.Contains(target, sign) })
	}
	var images []*translation.Image
	sources, targets := notation.NewLexicon(ctx, source, nil), notation.NewLexicon(ctx, target, nil)
	for _, line := range scan.New(text).Split(free("\n", ";")...) {
		for i, part := range slices.DeleteFunc(line.Split(free(",")...), scan.Scanner.Done) {
			left, right, found := part.Cut("->", "→", "↦")
			if !found {
				left, right, found = part.Cut(free("/", ":")...)
			}
			image := &translation.Image{}
			var err error
			switch {
			case found && !left.Trim().Done() && !right.Trim().Done():
				image.Source, err = notation.ParseWord(ctx, left, sources)
			case !found && i > 0:
				image.Source, right = images[len(images)-1].Source, part
			default:
				err = part.Errorf(part.Pos, "%q is not a pair", part.Excerpt()).Mend("write a b -> x, with ε for the empty string")
			}
			if image.Infinite = saysInfinite(right.String()); err == nil && !image.Infinite && right.Trim().String() != "none" {
				image.Outputs = make([]automata.Word, 1)
				image.Outputs[0], err = notation.ParseWord(ctx, right, targets)
			}
			if err != nil {
				return nil, err
			}
			images = append(images, image)
		}
	}
	return images, nil
}
