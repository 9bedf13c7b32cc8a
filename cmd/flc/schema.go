package main

import (
	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
)

func schemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print a JSON Schema, so that an editor completes and checks exercise files",
		Long: `Print a JSON Schema of the exercise file. An editor with the YAML language server
uses it for a file whose first line is:

  # yaml-language-server: $schema=flc.schema.json`,
		Example: "  flc schema > flc.schema.json",
		Args:    arguments(0, 0),
		RunE:    func(cmd *cobra.Command, _ []string) error { return emit(cmd, "", exercises.Schema()) },
	}
}
