package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
)

func limitNames() []string {
	var names []string
	for _, l := range exercises.Limits() {
		names = append(names, l.Name+"="+strconv.Itoa(l.Default)+"\t"+l.Counts)
	}
	return names
}

// usualHeap is where the collector starts to work harder. Under the default limits
// one construction keeps less than this, but its garbage could double that.
const usualHeap = 700 << 20

func applyLimits(cmd *cobra.Command, settings []string) error {
	// Grading and serving run many constructions at once.
	if len(settings) == 0 && os.Getenv("GOMEMLIMIT") == "" && cmd.Name() != "grade" && cmd.Name() != "serve" {
		debug.SetMemoryLimit(usualHeap)
	}
	for _, setting := range settings {
		name, text, _ := strings.Cut(setting, "=")
		value, err := strconv.Atoi(strings.ReplaceAll(text, "_", ""))
		if err != nil {
			return fmt.Errorf("--limit %q is not NAME=N; write, say, --limit states=5000000", setting)
		}
		ctx, err := exercises.WithLimit(cmd.Context(), name, value)
		if err != nil {
			return err
		}
		cmd.SetContext(ctx)
	}
	return nil
}

func limitsTopic() *cobra.Command {
	var b strings.Builder
	b.WriteString("Limits count work, not seconds, so a result is the same on every machine.\nChange one with --limit NAME=N.\n")
	for _, l := range exercises.Limits() {
		fmt.Fprintf(&b, "\n  %-11s %10d  %s", l.Name, l.Default, l.Counts)
	}
	return &cobra.Command{Use: "limits", Short: "The limits on work, and how to raise them", Long: b.String()}
}
