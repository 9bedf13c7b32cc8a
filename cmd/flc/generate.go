package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/flc-workbench/flc/exercises/generate"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/pilot"
)

var conflictKinds = []pilot.ConflictKind{pilot.ShiftReduce, pilot.ReduceReduce, pilot.Convergence}

func generateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate ASK|exam",
		Short: "Print a fresh exercise, or a whole exam",
		Long: "Print an exercise file that is chosen by solving candidates. A seed gives the same\n" +
			"file on every machine and in every release.\n",
		Example: `  flc generate exam --seed 7 > mine.yaml
  flc generate pilot --seed 1 --size 6..9 --conflicts convergence
  flc generate guide-sets --seed 1 --ell 2
  flc generate minimise --seed 1 --size 8 --shrink 4 | flc solve -`,
		Args: arguments(1, 1),
	}
	for _, k := range generate.Kinds() {
		takes := k.Summary
		if k.Counts != "" {
			takes = strings.Join(append([]string{fmt.Sprintf("--size %s (%s, usually %s)", k.Possible, k.Counts, k.Usual)}, k.Takes...), ", --")
		}
		cmd.Long += fmt.Sprintf("\n  %-15s %s", k.Name, takes)
		cmd.ValidArgs = append(cmd.ValidArgs, k.Name+"\t"+k.Summary)
	}
	var o generate.Options
	var seed uint64
	flags := cmd.Flags()
	// The flag package would read 010 as 8, and a student's number may start with 0.
	flags.Func("seed", "any whole number `N`, such as a student's; by default a random one", func(text string) (err error) {
		if seed, err = strconv.ParseUint(text, 10, 64); err != nil {
			return errors.New("write a whole number of up to 19 digits")
		}
		return nil
	})
	flags.Func("size", "the size, as `N` or MIN..MAX", func(text string) (err error) { o.Size, err = parseRange(text); return err })
	flags.Func("verdict", "whether the language is local, the net ELR(1) or ELL(1), or the string accepted: `yes|no`", yesOrNo(&o.Verdict))
	flags.Func("conflicts", "all the conflicts of the pilot, as `KIND`s between commas: shift-reduce, reduce-reduce, convergence", conflictsFlag(&o.Conflicts))
	flags.Func("ell", "the net is ELL(`K`), and not ELL(K-1)", positive(&o.ELL))
	flags.Func("shrink", "minimisation removes at least `N` states", positive(&o.Shrink))
	flags.Func("ambiguous", "whether the expression is ambiguous, or the string has several trees: `yes|no`", yesOrNo(&o.Ambiguous))
	path := flags.StringP("output", "o", "", "write to `FILE`")
	complete(cmd, "verdict", []string{"yes", "no"})
	complete(cmd, "ambiguous", []string{"yes", "no"})
	complete(cmd, "conflicts", conflictNames())
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		// The file's first line records the seed.
		if !flags.Changed("seed") {
			seed = 1 + rand.Uint64N(99_999)
		}
		file, err := generate.File(cmd.Context(), args[0], seed, o)
		if err != nil {
			return err
		}
		return emit(cmd, *path, file)
	}
	return cmd
}

func parseRange(text string) (r generate.Range, err error) {
	least, most, found := strings.Cut(strings.Replace(text, "-", "..", 1), "..")
	if !found {
		most = least
	}
	if positive(&r.Min)(least) != nil || positive(&r.Max)(most) != nil {
		return r, errors.New("write a number such as 6, or a range such as 6..9")
	}
	return r, nil
}

func positive(n *int) func(string) error {
	return func(text string) (err error) {
		if *n, err = strconv.Atoi(text); err != nil || *n < 1 {
			return errors.New("write a whole number from 1 up")
		}
		return nil
	}
}

func yesOrNo(option **bool) func(string) error {
	return func(text string) error {
		answer := choice{allowed: []string{"yes", "no"}}
		err := answer.Set(text)
		*option = new(answer.value == "yes")
		return err
	}
}

func conflictNames() []string {
	var names []string
	for _, kind := range conflictKinds {
		names = append(names, kind.String())
	}
	return names
}

func conflictsFlag(conflicts *[]pilot.ConflictKind) func(string) error {
	return func(text string) error {
		for name := range strings.SplitSeq(strings.ToLower(text), ",") {
			i := slices.Index(conflictNames(), strings.TrimSpace(name))
			if name == "none" {
				return errors.New("for a pilot with no conflict, write --verdict yes")
			} else if i < 0 {
				return errors.New(scan.Suggest(name, conflictNames()))
			}
			*conflicts = append(*conflicts, conflictKinds[i])
		}
		return nil
	}
}
