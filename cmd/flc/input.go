package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises"
	"github.com/flc-workbench/flc/exercises/library"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
)

// mostRead keeps an endless input from filling the memory. The limit on file size is far below it.
const mostRead = 1 << 29

// readFile reads a path, or standard input for "-". The file may name others inside its own folder.
func readFile(cmd *cobra.Command, name string) (exercises.File, error) {
	f, in, folder := exercises.File{Name: name}, cmd.InOrStdin(), "."
	if name == "-" {
		f.Name = "stdin"
	} else {
		file, err := os.Open(name)
		if err != nil {
			return f, fmt.Errorf("cannot read %s: %w", name, errors.Unwrap(err))
		}
		defer func() { _ = file.Close() }() // it was only read
		in, folder = file, filepath.Dir(name)
	}
	var err error
	if f.Data, err = io.ReadAll(io.LimitReader(in, int64(min(limit.Of(cmd.Context(), limit.FileSize)+1, mostRead)))); err != nil {
		return f, fmt.Errorf("cannot read %s: %w", f.Name, cmp.Or(errors.Unwrap(err), err))
	}
	// A root does not follow links out of the folder.
	if root, err := os.OpenRoot(folder); err == nil {
		f.Folder = root.FS()
	}
	return f, nil
}

// examFile reads a path if there is one, and else a bundled paper.
func examFile(cmd *cobra.Command, name string) (exercises.File, error) {
	f, err := readFile(cmd, name)
	if paper, ok := library.Open(name); ok && err != nil {
		return paper, nil
	}
	if errors.Is(err, fs.ErrNotExist) && !strings.ContainsAny(name, `./\`) {
		err = fmt.Errorf("%s is neither a file nor a bundled paper; %s", name, scan.Suggest(name, library.Names()))
	}
	return f, err
}

func loadExam(cmd *cobra.Command, name string) (*exercises.Exam, error) {
	f, err := examFile(cmd, name)
	if err != nil {
		return nil, err
	}
	exam, err := exercises.Load(cmd.Context(), f)
	if err == nil {
		warn(cmd, exam.Warnings)
	}
	return exam, err
}

func solveExam(cmd *cobra.Command, name string, ids []string) (*exercises.Solution, error) {
	exam, err := loadExam(cmd, name)
	if err != nil {
		return nil, err
	}
	return exercises.Solve(cmd.Context(), exam, ids...)
}

func warn(cmd *cobra.Command, warnings []exercises.Problem) {
	for _, w := range warnings {
		w.Message = "warning: " + w.Message
		cmd.PrintErrln(w)
	}
}
