package exercises

import (
	"maps"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/ask"
	"github.com/flc-workbench/flc/exercises/internal/asks"
	"github.com/flc-workbench/flc/exercises/internal/object"
	"github.com/flc-workbench/flc/internal/notation"
)

// schema is the part of JSON Schema (draft 7) that the exercise file needs.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Minimum     *int               `json:"minimum,omitempty"`
	Maximum     *int               `json:"maximum,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Names       *schema            `json:"propertyNames,omitempty"`
	Values      *schema            `json:"additionalProperties,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	OneOf       []*schema          `json:"oneOf,omitempty"`
	AllOf       []*schema          `json:"allOf,omitempty"`
	If          *schema            `json:"if,omitempty"`
	Then        *schema            `json:"then,omitempty"`
	Definitions map[string]*schema `json:"definitions,omitempty"`
}

// scalarTypes allows what an editor's YAML makes of 010, no and null, which flc keeps as typed.
var scalarTypes = []string{"string", "number", "boolean", "null"}

func textSchema(description string, others ...string) *schema {
	return &schema{Description: description, Type: slices.Concat(scalarTypes, others)}
}

func flagSchema(description string) *schema {
	return &schema{Description: description, Type: []string{"boolean", "string"}}
}

func listSchema(definition string) *schema {
	return &schema{Type: []string{"array"}, Items: &schema{Ref: "#/definitions/" + definition}}
}

// closedSchema is a mapping with only the given keys.
func closedSchema(required []string, properties map[string]*schema) *schema {
	return &schema{Type: []string{"object"}, Required: required, Properties: properties, Names: &schema{Enum: slices.Sorted(maps.Keys(properties))}}
}

// Schema returns a JSON Schema of the exercise file, for editors. It knows each key in its usual spelling only.
func Schema() []byte {
	s := closedSchema([]string{"exercises"}, map[string]*schema{
		"flc":       {Description: "The format version.", Type: []string{"integer"}, Minimum: new(1), Maximum: new(FormatVersion)},
		"title":     textSchema("The title of the paper."),
		"text":      textSchema("Instructions, in simple Markdown."),
		"exercises": listSchema("exercise"),
	})
	s.Dialect, s.Title = "http://json-schema.org/draft-07/schema#", "flc exercise file"
	s.Definitions = map[string]*schema{
		"exercise": closedSchema([]string{"questions"}, map[string]*schema{
			"id":        textSchema("By default, its position."),
			"title":     textSchema("The heading."),
			"text":      textSchema("Prose for the sheet, in simple Markdown."),
			"alphabet":  textSchema("The terminals, between spaces. By default, those that the given objects use.", "array"),
			"given":     {Description: "The objects, by name.", Type: []string{"object", "null"}, Values: &schema{Ref: "#/definitions/object"}},
			"questions": listSchema("question"),
		}),
		"object":   objectSchema(),
		"question": questionSchema(),
	}
	return layOut(ask.F("", s).Value)
}

func objectSchema() *schema {
	properties := map[string]*schema{
		"syntax": {Description: "Another way to read the text.", Enum: object.Syntaxes},
		"hidden": flagSchema("Leave it off the exam paper."),
	}
	var kinds []*schema
	for _, info := range object.Table() {
		properties[string(info.Kind)] = textSchema("The text of "+info.Noun+", or {file: NAME}. For example:\n"+info.Sample, "object")
		kinds = append(kinds, &schema{Required: []string{string(info.Kind)}})
	}
	s := closedSchema(nil, properties)
	s.OneOf = kinds
	return s
}

func questionSchema() *schema {
	s := &schema{Type: []string{"object"}, Required: []string{"ask"}, Properties: map[string]*schema{
		"ask":            {Description: "The kind of question."},
		"id":             textSchema("By default a, b, c and so on."),
		"of":             textSchema("The object, or objects, that it is about.", "array"),
		"as":             textSchema("A name for the result, which later questions can use."),
		"points":         {Description: "By default, 1.", Type: []string{"number"}, Minimum: new(0)},
		"optional":       flagSchema("Mark it as optional on the paper."),
		"all-or-nothing": flagSchema("Give no partial credit."),
		"space":          {Description: "Lines to answer in on the paper, in place of the usual room or table.", Type: []string{"integer"}, Minimum: new(0)},
		"text":           textSchema("Your own wording, in simple Markdown."),
		"note":           textSchema("A remark for the solution sheet."),
	}}
	for _, a := range asks.All() {
		names := append([]string{a.Name}, a.Aliases...)
		names = notation.Merge(names, []string{strings.Replace(a.Name, "ise", "ize", 1)})
		s.Properties["ask"].Enum = append(s.Properties["ask"].Enum, names...)
		then := &schema{Description: a.Summary + ".", Properties: map[string]*schema{}, Names: &schema{Enum: slices.Concat(questionKeys, optionNames(a))}}
		for _, o := range a.Options {
			if then.Properties[o.Name] = optionSchema(o); o.Required {
				then.Required = append(then.Required, o.Name)
			}
		}
		s.AllOf = append(s.AllOf, &schema{If: &schema{Required: []string{"ask"}, Properties: map[string]*schema{"ask": {Enum: names}}}, Then: then})
	}
	return s
}

func optionSchema(o ask.Option) *schema {
	switch o.Type {
	case ask.Number:
		return &schema{Description: o.Help, Type: []string{"integer"}, Minimum: new(o.Least)}
	case ask.Choice:
		return &schema{Description: o.Help, Enum: o.Choices}
	case ask.Names, ask.Strings:
		return textSchema(o.Help, "array")
	case ask.Object:
		return textSchema(o.Help, "object")
	case ask.Custom:
		return &schema{Description: o.Help}
	}
	return textSchema(o.Help)
}
