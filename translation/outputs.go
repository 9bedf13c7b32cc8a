package translation

import (
	"context"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/automata"
	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/internal/limit"
)

// output is one string that a node of a forest writes, with a derivation of it.
type output struct {
	text         text
	before, call *output
	move         *move
}

// outputCost is the work that one output counts for, besides its text. It also bounds their memory.
const outputCost = 200

var nothing = []*output{nil}

func (o *output) written() text {
	if o == nil {
		return ""
	}
	return o.text
}

// outputs returns the first few outputs of the root. Concatenation keeps their
// order, so the first few of each node are enough, and cycles come to rest.
// If within is not nil, only parts of that text count.
func (f *forest) outputs(ctx context.Context, most int, within *text) ([]*output, error) {
	if f.root == none {
		return nil, nil
	}
	sets, work := make([][]*output, len(f.nodes)), limit.NewMeter(ctx, limit.Work)
	of := func(id int) []*output {
		if id == none {
			return nothing
		}
		return sets[id]
	}
	update := func(id int) (changed bool, err error) {
		set := slices.Clip(sets[id])
		for i := f.nodes[id].lastWay; i != none; i = f.ways[i].earlier {
			w := f.ways[i]
			for j, before := range of(w.before) {
				// At least j+k distinct outputs come before that of the parts j and k.
				for _, call := range of(w.call)[:min(len(of(w.call)), most-j)] {
					t := before.written() + call.written() + w.write()
					if err := work.Add(outputCost + 2*len(t)); err != nil {
						return false, err
					}
					if within == nil || strings.Contains(" "+string(*within), " "+string(t)) {
						set = append(set, &output{t, before, call, w.move})
					}
				}
			}
		}
		// A stable sort keeps the older derivation, which has fewer turns of a cycle.
		slices.SortStableFunc(set, func(a, b *output) int { return compareTexts(a.text, b.text) })
		set = slices.CompactFunc(set, func(a, b *output) bool { return a.text == b.text })
		set = set[:min(len(set), most)]
		changed, sets[id] = !slices.Equal(set, sets[id]), set
		return changed, nil
	}
	for _, members := range f.order {
		for again := true; again; {
			again = false
			for _, id := range members {
				changed, err := update(id)
				if err != nil {
					return nil, err
				}
				again = again || changed && (len(members) > 1 || slices.Contains(f.parts(nil, id), id))
			}
		}
	}
	return sets[f.root], nil
}

// Image is what a translation makes of one source string.
type Image struct {
	Source automata.Word
	// Outputs are its translations, by length. A string outside the source language has none.
	Outputs []automata.Word
	// More says that Outputs holds only the first few, and Infinite that there is no end of them.
	More, Infinite bool
	// Read is the length of the longest prefix of Source that some source string starts with.
	Read int
}

// fewOutputs is how many outputs stand for infinitely many.
const fewOutputs = 5

// Translate returns every output of a string, or the first few if they are infinitely many.
func (t *Translation) Translate(ctx context.Context, source automata.Word) (*Image, error) {
	image, err := t.image(ctx, source, limit.Of(ctx, limit.Strings))
	if err == nil && image.More && !image.Infinite {
		return nil, limit.Check(ctx, limit.Strings, len(image.Outputs)+1)
	}
	return image, err
}

// Glance is Translate with only the first few outputs, however many there are.
func (t *Translation) Glance(ctx context.Context, source automata.Word) (*Image, error) {
	return t.image(ctx, source, fewOutputs)
}

func (t *Translation) image(ctx context.Context, source automata.Word, most int) (*Image, error) {
	f, err := t.net.parse(ctx, source)
	if err != nil {
		return nil, err
	}
	image := &Image{Source: source, Outputs: []automata.Word{}, Infinite: f.infinite(), Read: f.read}
	if image.Infinite {
		most = min(most, fewOutputs)
	}
	outputs, err := f.outputs(ctx, most+1, nil)
	if err != nil {
		return nil, err
	}
	image.More = len(outputs) > most
	for _, o := range outputs[:min(len(outputs), most)] {
		image.Outputs = append(image.Outputs, o.text.word())
	}
	slices.SortStableFunc(image.Outputs, func(a, b automata.Word) int { return len(a) - len(b) })
	return image, nil
}

// derivation returns some derivation of a pair, or nil.
func (t *Translation) derivation(ctx context.Context, p Pair) (*output, error) {
	f, err := t.net.parse(ctx, p.Source)
	if err != nil {
		return nil, err
	}
	target := textOf(p.Target)
	// Most translations give a string one output, and then no part of it need be looked for.
	outputs, err := f.outputs(ctx, 2, nil)
	if len(outputs) > 1 {
		outputs, err = f.outputs(ctx, never, &target)
	}
	if i := slices.IndexFunc(outputs, func(o *output) bool { return o.text == target }); i >= 0 {
		return outputs[i], err
	}
	return nil, err
}

// Has reports whether the target of a pair is a translation of its source.
func (t *Translation) Has(ctx context.Context, p Pair) (bool, error) {
	o, err := t.derivation(ctx, p)
	return o != nil, err
}

// Tree returns a syntax tree of a pair, or nil if it has none. Its leaves are
// pairs; see [PairOf]. For a transducer they are the labels along a path, under one root.
func (t *Translation) Tree(ctx context.Context, p Pair) (*grammar.Tree, error) {
	o, err := t.derivation(ctx, p)
	if o == nil || err != nil {
		return nil, err
	}
	return t.net.tree(0, o), nil
}

func (n *net) tree(machine int, call *output) *grammar.Tree {
	tree := &grammar.Tree{Symbol: n.names[machine]}
	for o := call.before; o.move != nil; o = o.before {
		if o.move.call != none {
			tree.Children = append(tree.Children, n.tree(o.move.call, o.call))
		} else if o.move.label != "" && o.move.label != bar {
			tree.Children = append(tree.Children, &grammar.Tree{Symbol: o.move.label, Terminal: true})
		}
	}
	slices.Reverse(tree.Children)
	return tree
}
