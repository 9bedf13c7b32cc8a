package jflap

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// element is one XML element. A nil one was left out, and so is empty.
type element struct {
	name       string
	attributes []xml.Attr
	content    []byte
	children   []*element
	// start is the offset of its tag, and inside that of its content.
	start, inside int
}

func (e *element) child(name string) *element {
	for _, c := range e.children {
		if c.name == name {
			return c
		}
	}
	return nil
}

func (e *element) all(name string) (found []*element) {
	for _, c := range e.children {
		if c.name == name {
			found = append(found, c)
		}
	}
	return found
}

func (e *element) attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return strings.TrimSpace(a.Value)
		}
	}
	return ""
}

// text leaves out the line ends and the indentation that come from the layout of the file.
func (e *element) text() string {
	if e == nil {
		return ""
	}
	if text := string(e.content); !strings.ContainsAny(text, "\r\n") {
		return text
	}
	return strings.Join(strings.Fields(string(e.content)), " ")
}

func (e *element) mistake(message string) *scan.Error {
	return &scan.Error{Offset: e.start, Message: message}
}

// parseXML returns the root element. No entity is defined or fetched.
func parseXML(ctx context.Context, text string) (*element, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	// The text is already decoded, whatever it declares.
	d.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil }
	var open []*element
	for {
		start := int(d.InputOffset())
		token, err := d.Token()
		if err != nil {
			cause := "it holds no element"
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				cause = syntax.Msg
			} else if !errors.Is(err, io.EOF) {
				cause = strings.TrimPrefix(err.Error(), "xml: ")
			}
			return nil, &scan.Error{Offset: start, Message: "this JFLAP file is damaged: " + cause, Hint: "save it again from JFLAP"}
		}
		switch token := token.(type) {
		case xml.StartElement:
			e := &element{name: token.Name.Local, attributes: token.Attr, start: start, inside: int(d.InputOffset())}
			if len(open) > 0 {
				parent := open[len(open)-1]
				parent.children = append(parent.children, e)
			}
			open = append(open, e)
			if err := limit.Check(ctx, limit.Nesting, len(open)); err != nil {
				return nil, err
			}
		case xml.CharData:
			if len(open) > 0 {
				e := open[len(open)-1]
				e.content = append(e.content, token...)
			}
		case xml.EndElement:
			if len(open) == 1 {
				return open[0], nil
			}
			open = open[:len(open)-1]
		}
	}
}
