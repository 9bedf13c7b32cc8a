package shape

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flc-workbench/flc/attr"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/exercises/internal/show"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/expr"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/notation"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// decorationReader reads values as YAML keys, as lines "2 X: n = 0, e = true", or
// as "n.2 = 0". A value with no node is the root's.
type decorationReader struct {
	ctx      context.Context
	want     *attr.Decoration
	numbered map[int]*attr.Node
	given    map[int]givenValue // by instance
	strays   []sheet.Text       // attributes that their node does not have
}

type givenValue struct {
	node      *attr.Node
	attribute attr.Attribute
	text      string
	right     bool
}

const decorationHint = "write the values of a node as 2 X: n = 0, e = true"

var (
	nodeName   = regexp.MustCompile(`^(?i:node )?([0-9]+)[ :.]*<?([^>]*)>?$`)
	nodeStart  = regexp.MustCompile(`^(?:(?i:root)|(?i:node )?[0-9]+(?:[ :]*<?\pL[\pL0-9_']*>?)?) *:`)
	assignment = regexp.MustCompile(`^\pL[\pL0-9_.]* *(:=|=|:)`)
)

// node returns the node that a key names, or nil if it is not the name of one.
func (r *decorationReader) node(key string, at *yamlfile.Node) (*attr.Node, error) {
	nodes := r.want.Tree.Nodes
	m := nodeName.FindStringSubmatch(key)
	if m == nil {
		if (strings.EqualFold(key, "root") || key == nodes[0].Symbol.Name) && nodes[0].Symbol.Index(key) < 0 {
			return &nodes[0], nil
		}
		return nil, nil
	}
	if r.numbered == nil {
		r.numbered = map[int]*attr.Node{}
		for i := range nodes {
			r.numbered[nodes[i].Number] = &nodes[i]
		}
	}
	number, _ := strconv.Atoi(m[1])
	n := r.numbered[number]
	if n == nil || m[2] != "" && notation.Key(m[2]) != notation.Key(n.Symbol.Name) {
		return nil, at.Errorf("the tree has no node %s", key).Mend("number its nonterminals from 1, in the order in which the tree is written: a node, then its subtrees from the left")
	}
	return n, nil
}

func (r *decorationReader) read(value *yamlfile.Node, n *attr.Node) error {
	if err := value.Err(); err != nil || value.Blank() {
		return err
	}
	if text := strings.TrimSpace(scan.New(value.Text).String()); value.Kind == yamlfile.Scalar && (assignment.MatchString(text) || nodeStart.MatchString(text)) {
		return value.Locate(r.readText(value, n))
	}
	only := slices.DeleteFunc(slices.Clone(n.Symbol.Attributes), func(a attr.Attribute) bool { return !computed(n, a) })
	switch {
	case value.Kind == yamlfile.Mapping && (len(only) != 1 || slices.ContainsFunc(value.Entries, func(e yamlfile.Entry) bool { return !e.Value.Blank() || assignment.MatchString(e.Key.Text) })):
		return r.readKeys(value, n)
	case len(only) == 0 && value.Text == "none":
		return nil
	case len(only) == 1:
		return r.setYAML(n, only[0].Name, value)
	}
	return value.Errorf("this does not say which attribute has which value").Mend(decorationHint)
}

func (r *decorationReader) readKeys(mapping *yamlfile.Node, n *attr.Node) error {
	for _, e := range mapping.Entries {
		key := scan.New(e.Key.Text).Trim().String()
		named, err := r.node(key, e.Key)
		switch {
		case err != nil:
		case named != nil:
			err = r.read(e.Value, named)
		case e.Value.Blank() && assignment.MatchString(key): // {n = 0, e = true}
			err = r.read(e.Key, n)
		case !e.Value.Blank() || e.Value.Quoted():
			err = r.setYAML(n, key, e.Value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *decorationReader) readText(value *yamlfile.Node, n *attr.Node) error {
	s := scan.New(value.Text)
	for {
		for expr.Skip(&s); s.Accept(",", ";"); {
			expr.Skip(&s)
		}
		if s.Done() {
			return nil
		}
		if key := nodeStart.FindString(s.Slice(s.Pos, min(s.End, s.Pos+80)).String()); key != "" {
			named, err := r.node(strings.TrimRight(key, " :"), value)
			if s.Accept(key); err != nil {
				return err
			} else if named != nil {
				n = named
			}
			continue
		}
		start, name := s.Pos, expr.Name(&s)
		if expr.Skip(&s); name == "" || !s.Accept(":=", "=", ":") {
			return s.Errorf(start, "an attribute and its value are expected here").Mend(decorationHint)
		}
		expr.Skip(&s)
		start = s.Pos
		if _, err := expr.ParsePrefix(r.ctx, &s, expr.Dialect{Assigned: true}); err != nil {
			return err
		}
		text := s.Slice(start, s.Pos).String()
		if err := r.set(n, name, text, value, func(want attr.Value) (bool, error) { return r.spells(text, want) }); err != nil {
			return err
		}
	}
}

func (r *decorationReader) setYAML(n *attr.Node, name string, value *yamlfile.Node) error {
	if value.Kind == yamlfile.Scalar {
		text := strings.TrimSpace(value.Text)
		return r.set(n, name, text, value, func(want attr.Value) (bool, error) { return r.spells(text, want) })
	}
	v, err := object.ReadValue(r.ctx, value)
	if err != nil {
		return err
	}
	return r.set(n, name, v.Short(), value, func(want attr.Value) (bool, error) {
		if want.Kind() == expr.Set && v.Kind() == expr.List {
			v = expr.SetOf(v.Items()...)
		}
		return expr.Equal(v, want), nil
	})
}

// spells reports whether a text is a way to write a value. A string needs no quotes.
func (r *decorationReader) spells(text string, want attr.Value) (bool, error) {
	if b, ok := want.Bool(); ok && slices.Contains(map[bool][]string{true: {"t", "yes"}, false: {"f", "no"}}[b], strings.ToLower(text)) || text == want.Plain() {
		return true, nil
	}
	v, err := attr.ParseValue(r.ctx, text)
	if limit.Reached(err) {
		return false, err
	}
	return err == nil && expr.Equal(v, want), nil
}

func (r *decorationReader) set(n *attr.Node, name, text string, at *yamlfile.Node, equals func(attr.Value) (bool, error)) error {
	if stem, number, found := strings.Cut(name, "."); found && number != "0" {
		named, err := r.node(number, at)
		if err != nil {
			return err
		} else if named != nil {
			n, name = named, stem
		}
	}
	i := n.Symbol.Index(name)
	if i < 0 {
		i = n.Symbol.Index(strings.TrimRight(strings.TrimSuffix(name, "0"), "_."))
	}
	if i < 0 {
		r.strays = append(r.strays, show.T("attribute {} at {}", sheet.Math(name), show.TreeNode(n)))
		return nil
	}
	if _, twice := r.given[n.First+i]; twice {
		return at.Errorf("%s of node %d is given twice", name, n.Number).Mend("keep one value; %s", decorationHint)
	}
	right, err := equals(r.want.Values[n.First+i])
	if runes := []rune(text); len(runes) > 80 {
		text = string(runes[:80]) + "…"
	}
	r.given[n.First+i] = givenValue{n, n.Symbol.Attributes[i], text, right}
	return err
}
