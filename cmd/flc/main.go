// Command flc solves formal-languages exams step by step, prints their solution
// sheets, and checks students' answers. Run "flc help" for its commands.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
)

// The exit codes.
const (
	exitFine        = 0
	exitNotCorrect  = 1
	exitBadInput    = 2
	exitLimit       = 3
	exitInterrupted = 130
)

// exitError ends the program with a code, when all has already been said.
type exitError int

func (e exitError) Error() string { return "exit status " + strconv.Itoa(int(e)) }

func main() { os.Exit(run()) }

// run leaves Ctrl-C to the system, which stops the program at once. Files are written atomically, so none is left in part.
func run() int {
	err := rootCommand().ExecuteContext(context.Background())
	if code, ok := errors.AsType[exitError](err); ok {
		return int(code)
	}
	if err == nil {
		return exitFine
	}
	located := len(exercises.Problems(err)) > 0
	if !located {
		fmt.Fprint(os.Stderr, "flc: ")
	}
	fmt.Fprintln(os.Stderr, err)
	switch {
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case errors.Is(err, exercises.ErrLimit) && !located:
		return exitLimit
	}
	return exitBadInput
}

// version is set by the release build.
var version string

func versionText() string {
	v := version
	if info, ok := debug.ReadBuildInfo(); ok && v == "" {
		v = info.Main.Version
	}
	return fmt.Sprintf("%s (file format %d)", cmp.Or(v, "(devel)"), exercises.FormatVersion)
}

func rootCommand() *cobra.Command {
	var limits []string
	root := &cobra.Command{
		Use:   "flc",
		Short: "Solve, print and check formal-languages exams",
		Long: `flc solves the questions of an exercise file step by step, prints the solution
sheet, and checks students' answers, with a counterexample for each mistake.

EXAM is a path, - for standard input, or the name of a bundled paper.

Exit codes: 0 fine; 1 an answer is not correct, or a model solution is refuted;
2 bad input or usage; 3 a limit was reached.`,
		Example: `  flc ask berry-sethi '(a|b)* b (b|c)*'
  flc examples
  flc sheet exam-2018-02-07 -o solutions.pdf
  flc template exam-2018-02-07 > answers.yaml
  flc check exam-2018-02-07 answers.yaml`,
		Version: versionText(), SilenceErrors: true, SilenceUsage: true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error { return applyLimits(cmd, limits) },
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee: %s --help", err, cmd.CommandPath())
	})
	root.PersistentFlags().StringSliceVar(&limits, "limit", nil, "change a limit, as `NAME=N`; see flc help limits")
	complete(root, "limit", limitNames())
	cobra.EnableCommandSorting, cobra.EnableCaseInsensitive = false, true
	root.AddCommand(
		solveCommand(),
		askCommand(),
		sheetCommand(),
		templateCommand(),
		checkCommand(),
		gradeCommand(),
		serveCommand(),
		generateCommand(),
		examplesCommand(),
		schemaCommand(),
		limitsTopic(),
	)
	return root
}
