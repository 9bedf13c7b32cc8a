package main

import (
	"fmt"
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

func applyLimits(cmd *cobra.Command, settings []string) error {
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
