package exercises

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/asks"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// Ask describes one kind of question.
type Ask struct {
	Name    string
	Aliases []string
	Section string
	Summary string
	// Objects is how many objects it takes, or -1 for any number.
	Objects int
	// Kinds lists the kinds of object that it takes; nil takes any that makes sense.
	Kinds   []string
	Options []Option
	// Keys lists the keys of its JSON result.
	Keys []string
	// Example is the arguments of a "flc ask" command, after the name.
	Example []string
}

// Option describes one option of an ask.
type Option struct {
	Name     string
	Help     string
	Required bool
	Choices  []string
}

// Asks lists every kind of question, by exam section.
func Asks() []Ask {
	var all []Ask
	for _, section := range asks.Sections {
		for _, a := range section.Asks {
			d := Ask{Name: a.Name, Aliases: slices.Clone(a.Aliases), Section: section.Title, Summary: a.Summary, Objects: a.Objects, Keys: slices.Clone(a.Keys), Example: slices.Clone(a.Example)}
			for _, kind := range a.Kinds {
				d.Kinds = append(d.Kinds, string(kind))
			}
			for _, o := range a.Options {
				d.Options = append(d.Options, Option{o.Name, o.Help, o.Required, slices.Clone(o.Choices)})
			}
			all = append(all, d)
		}
	}
	return all
}

// Request is one question with no exercise file.
type Request struct {
	Ask string
	// Objects are the texts of the objects. A text may start with its kind and a
	// colon; otherwise the kind is told from its look. In a text of one line, a
	// semicolon may stand for a line end.
	Objects []File
	// Options holds the ask's options, and "alphabet" and "syntax". An option
	// that would name an object holds its text.
	Options map[string]string
}

// Single makes an exam of one question.
func Single(ctx context.Context, r Request) (*Exam, error) {
	name := yamlfile.Raw("ASK", r.Ask)
	a, err := asks.Find(name)
	if err != nil {
		return nil, err
	}
	if a.Objects != ask.AnyNumber && len(r.Objects) != a.Objects {
		return nil, fmt.Errorf("%s takes %s, and was given %d; quote an object that has spaces", a.Name, show.Count(a.Objects, "object"), len(r.Objects))
	}
	b := builder{Request: r, given: yamlfile.Map()}
	x, q := name.Holder(), name.Holder().Set("ask", name)
	var of []string
	for i, f := range r.Objects {
		if err := limit.Check(ctx, limit.FileSize, len(f.Data)); err != nil {
			return nil, inFile(f.Name, err)
		}
		of = append(of, b.add(f, strings.Repeat(strconv.Itoa(i+1), min(len(r.Objects)-1, 1))))
	}
	q.Set("of", yamlfile.Raw(cmp.Or(append(ask.Map(r.Objects, func(f File) string { return f.Name }), "OBJECT")...), strings.Join(of, " ")))
	for _, key := range slices.Sorted(maps.Keys(r.Options)) {
		value := yamlfile.Raw("--"+key, r.Options[key])
		switch i := slices.IndexFunc(a.Options, func(o ask.Option) bool { return o.Name == key }); {
		case key == "alphabet":
			x.Set(key, value)
			continue
		case i < 0 && key == "syntax":
			continue
		case i < 0:
			return nil, fmt.Errorf("%s has no option %s; %s", a.Name, key, scan.Suggest(key, append(optionNames(a), "alphabet", "syntax")))
		case a.Options[i].Type == ask.Object:
			value.Text = b.add(File{Name: "--" + key, Data: []byte(value.Text)}, "'")
		case a.Options[i].Type == ask.Custom && strings.ContainsAny(value.Text[:min(len(value.Text), 1)], "[{"):
			if value, err = parseYAML(ctx, "--"+key, value.Text); err != nil {
				return nil, err
			}
		}
		q.Set(key, value)
	}
	if syntax, ok := r.Options["syntax"]; ok && !b.syntaxUsed {
		return nil, fmt.Errorf("the syntax %q suits none of the objects: a regex takes posix or jflap, and rules take bnf or ebnf", syntax)
	}
	e, err := (&loader{ctx: ctx}).finish(name.Holder().Set("exercises", x.Set("given", b.given).Set("questions", q)))
	if err == nil {
		e.single = true
	}
	return e, err
}

func parseYAML(ctx context.Context, name, text string) (*yamlfile.Node, error) {
	doc, err := yamlfile.Open(ctx, name, []byte(text))
	if err != nil {
		return nil, err
	}
	return doc.Parse(ctx)
}

type builder struct {
	Request
	given      *yamlfile.Node
	syntaxUsed bool
}

// add gives an object a name, from its kind's initial and a suffix, and returns that.
func (b *builder) add(f File, suffix string) string {
	kind, text := object.Typed(yamlfile.Decode(f.Data))
	n := yamlfile.Raw(cmp.Or(f.Name, "OBJECT"+suffix), text)
	value := n.Holder().Set(string(kind), n)
	if syntax := b.Options["syntax"]; slices.Contains(kind.Info().Syntaxes, syntax) {
		value.Set("syntax", yamlfile.Raw("--syntax", syntax))
		b.syntaxUsed = true
	}
	name := strings.ToUpper(string(kind[:1])) + suffix
	b.given.Set(name, value)
	return name
}
