package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/sheet/render"
)

func askCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ask ASK OBJECT...",
		Short: "Solve one question, with no file",
		Long: `Solve one question, with no file.

An OBJECT is its text, the path of a file that holds it (JFLAP's too), or - for standard input.
Its kind is told from its look; to say it, start with the kind and a colon, as in
'grammar: S -> a S | b'. On one line, ; stands for a line end.`,
		Example: `  flc ask berry-sethi '(a|b)* b'
  flc ask compare '(a b* a)+' 'a (a a | b)* a'
  flc ask minimise 'initial 1; final 2 3; 1 -a-> 2 -a-> 3 -a-> 2' -o minimal.svg
  flc ask subset mine.jff -o deterministic.jff
  flc ask bmc --help`,
		Args: cobra.ArbitraryArgs, FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return cmd.Help()
			}
			_, err := exercises.Single(cmd.Context(), exercises.Request{Ask: args[0]})
			if problems := exercises.Problems(err); len(problems) > 0 {
				return fmt.Errorf("%s; %s", problems[0].Message, problems[0].Hint)
			}
			return fmt.Errorf("write the ask %q in lower case, with dashes", args[0])
		},
	}
	for _, a := range exercises.Asks() {
		if !cmd.ContainsGroup(a.Section) {
			cmd.AddGroup(&cobra.Group{ID: a.Section, Title: a.Section + ":"})
		}
		cmd.AddCommand(oneAskCommand(a))
	}
	return cmd
}

func oneAskCommand(a exercises.Ask) *cobra.Command {
	cmd := &cobra.Command{
		Use: a.Name + strings.Repeat(" OBJECT", max(a.Objects, 0)), Short: a.Summary, GroupID: a.Section, Aliases: a.Aliases,
		Long:    a.Summary + ".",
		Example: "  flc ask " + a.Name + " " + shellWords(a.Example),
	}
	for _, name := range append([]string{a.Name}, a.Aliases...) {
		if other := strings.NewReplacer("ise", "ize", "isa", "iza").Replace(name); other != name {
			cmd.Aliases = append(cmd.Aliases, other)
		}
	}
	if a.Kinds != nil {
		cmd.Long += "\n\nKinds of object: " + strings.Join(a.Kinds, ", ") + "."
	}
	options := a.Options
	for _, o := range []exercises.Option{
		{Name: "alphabet", Help: "the terminals; by default, those that the objects use"},
		{Name: "syntax", Help: "how the objects are written", Choices: []string{"posix", "jflap", "bnf", "ebnf"}},
	} {
		if !slices.ContainsFunc(options, func(own exercises.Option) bool { return own.Name == o.Name }) {
			options = append(options, o)
		}
	}
	for _, o := range options {
		if len(o.Choices) > 0 {
			o.Help += " (" + strings.Join(o.Choices, ", ") + ")"
		}
		cmd.Flags().String(o.Name, "", o.Help)
		complete(cmd, o.Name, o.Choices)
	}
	var out page
	out.flags(cmd, "write the working to `FILE`.pdf, .html, .tex or .md, the last figure to .svg, .dot or .tikz, or the result to .jff")
	format := choiceFlag(cmd, "format", "what to print", "text", "json", "answers", "svg", "dot", "tikz", "jff")
	summary := summaryFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := solveRequest(cmd, a.Name, args, options)
		if err != nil {
			return err
		}
		if format.value == "jff" || strings.EqualFold(filepath.Ext(out.path), ".jff") && !cmd.Flags().Changed("format") {
			data, err := s.JFLAP(cmd.Context())
			if err != nil {
				return err
			}
			return outcome(cmd, s, emit(cmd, out.path, data))
		}
		target := render.Format(format.value)
		if out.path != "" && !cmd.Flags().Changed("format") {
			if target, err = out.format(true); err != nil {
				return err
			}
		} else if !slices.Contains(figureFormats, target) {
			if out.path != "" {
				return errors.New("-o takes its format from the file's name; leave out --format, or redirect the output")
			}
			return printSolution(cmd, s, format.value, *summary)
		}
		doc, err := s.Sheet(cmd.Context())
		if err != nil {
			return err
		}
		if slices.Contains(figureFormats, target) {
			return outcome(cmd, s, out.writeLastFigure(cmd, doc, target))
		}
		return outcome(cmd, s, out.write(cmd, doc, target))
	}
	return cmd
}

func solveRequest(cmd *cobra.Command, name string, args []string, options []exercises.Option) (*exercises.Solution, error) {
	r := exercises.Request{Ask: name, Options: map[string]string{}}
	for _, o := range options {
		if f := cmd.Flags().Lookup(o.Name); f.Changed {
			r.Options[o.Name] = f.Value.String()
		} else if o.Required {
			return nil, fmt.Errorf("%s needs --%s: %s\n\nExample:\n%s", name, o.Name, o.Help, cmd.Example)
		}
	}
	for _, arg := range args {
		f := exercises.File{Data: []byte(arg)}
		if arg == "-" || looksLikePath.MatchString(arg) {
			var err error
			if f, err = readFile(cmd, arg); err != nil {
				return nil, err
			}
		}
		r.Objects = append(r.Objects, f)
	}
	exam, err := exercises.Single(cmd.Context(), r)
	if err != nil {
		return nil, err
	}
	warn(cmd, exam.Warnings)
	return exercises.Solve(cmd.Context(), exam)
}

// looksLikePath tells a file from an object by its look alone, so that a file named "ab" never changes what the expression ab means.
var looksLikePath = regexp.MustCompile(`^(\.{0,2}[/\\][^|*\n]+|[^|*\n>]+\.(?i:jff|jflap|txt|text|flc|re|regex|fa|nfa|dfa|pda|net|g|gr|bnf|ebnf|ag|grammar|automaton))$`)

var shellSafe = regexp.MustCompile(`^[\w.,=-]+$`)

func shellWords(words []string) string {
	quoted := make([]string, len(words))
	for i, w := range words {
		if quoted[i] = w; !shellSafe.MatchString(w) {
			quoted[i] = "'" + strings.ReplaceAll(w, "'", `'\''`) + "'"
		}
	}
	return strings.Join(quoted, " ")
}
