package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/scan"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value   string
	allowed []string
}

func (c *choice) String() string { return c.value }
func (c *choice) Type() string   { return strings.Join(c.allowed, "|") }

func (c *choice) Set(word string) error {
	if c.value = strings.ToLower(word); !slices.Contains(c.allowed, c.value) {
		return errors.New(scan.Suggest(word, c.allowed))
	}
	return nil
}

// choiceFlag adds a flag whose first choice is its default.
func choiceFlag(cmd *cobra.Command, name, help string, allowed ...string) *choice {
	c := &choice{allowed[0], allowed}
	cmd.Flags().Var(c, name, help)
	complete(cmd, name, allowed)
	return c
}

func complete(cmd *cobra.Command, flag string, words []string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// questionsFlag adds -q, which completes from the exam already named.
func questionsFlag(cmd *cobra.Command) *[]string {
	ids := cmd.Flags().StringSliceP("question", "q", nil, "only this question or exercise, by `ID`; may be repeated")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("question", func(cmd *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		var ids []string
		if len(args) > 0 && args[0] != "-" {
			if exam, err := loadExam(cmd, args[0]); err == nil {
				for _, q := range exam.Questions() {
					ids = append(ids, q.ID+"\t"+q.Ask)
				}
			}
		}
		return ids, cobra.ShellCompDirectiveNoFileComp
	}))
	return ids
}

// completeExam offers the bundled papers for a first argument that starts like one, and else files.
func completeExam(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	names := slices.DeleteFunc(library.Names(), func(name string) bool { return !strings.HasPrefix(name, typed) })
	if len(names) > 0 {
		files, _ := filepath.Glob(typed + "*.y*ml") // a bad pattern matches nothing
		names = append(names, files...)
	}
	return names, cobra.ShellCompDirectiveDefault
}

// arguments checks the number of arguments, and shows the usage if it is wrong.
func arguments(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return fmt.Errorf("usage: %s\n\nExamples:\n%s", cmd.UseLine(), cmd.Example)
		}
		return nil
	}
}
