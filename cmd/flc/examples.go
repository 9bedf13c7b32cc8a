package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/scan"
)

func examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List the bundled papers, or print one",
		Example: `  flc examples
  flc examples exam-2016-09-06 > my-exam.yaml`,
		Args: arguments(0, 1), ValidArgs: library.Names(),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return listPapers(cmd)
			}
			f, ok := library.Open(args[0])
			if !ok {
				return fmt.Errorf("no bundled paper is called %s; %s", args[0], scan.Suggest(args[0], library.Names()))
			}
			return emit(cmd, "", f.Data)
		},
	}
}

func listPapers(cmd *cobra.Command) error {
	var b bytes.Buffer
	for _, name := range library.Names() {
		f, _ := library.Open(name)
		exam, err := exercises.Load(cmd.Context(), f)
		if err != nil {
			return err
		}
		fmt.Fprintf(&b, "%-17s %3d questions   %s\n", name, len(exam.Questions()), exam.Title)
	}
	return emit(cmd, "", b.Bytes())
}
