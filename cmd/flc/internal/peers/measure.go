package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/flc-workbench/flc/grammar"
	"github.com/flc-workbench/flc/pilot"
)

// measure is one run of a whole process.
type measure struct {
	seconds   float64
	megabytes int
	output    string
}

// run uses GNU time for the peak memory, since a child inherits that of this process as its starting mark.
func (b bench) run(command ...string) (measure, error) {
	cmd := exec.Command("time", append([]string{"-f", "%M", "-o", "memory"}, command...)...)
	cmd.Dir = b.dir
	start := time.Now()
	out, err := cmd.CombinedOutput()
	m := measure{seconds: time.Since(start).Seconds(), output: string(out)}
	if err != nil {
		return m, fmt.Errorf("%s: %w\n%s\n(the peers are Debian's foma, bison, libmarpa-r2-perl and time)", command[0], err, out)
	}
	report, err := os.ReadFile(filepath.Join(b.dir, "memory"))
	if err != nil {
		return m, err
	}
	kilobytes, err := strconv.Atoi(strings.TrimSpace(string(report)))
	m.megabytes = kilobytes / 1000
	return m, err
}

func (b bench) median(runs int, command ...string) (measure, error) {
	all := make([]measure, max(runs, 1))
	for i := range all {
		var err error
		if all[i], err = b.run(command...); err != nil {
			return measure{}, err
		}
	}
	slices.SortFunc(all, func(x, y measure) int { return cmp.Compare(x.seconds, y.seconds) })
	return all[len(all)/2], nil
}

// bisonPhase matches the lines of --trace=time that build the automaton, and takes their wall time.
var bisonPhase = regexp.MustCompile(`(?m)^ *(?:LR\(0\)|LALR\(1\)|IELR\(1\) Phase \d) .* ([0-9.]+) \( *\d+%\)$`)

// pilotAlone sets the construction of the pilot beside Bison's automaton phases, without its packing of tables.
func (b bench) pilotAlone() error {
	traced, err := b.run("bison", "--trace=time", "-o", "levels.c", "levels.y")
	if err != nil {
		return err
	}
	phases := 0.0
	for _, m := range bisonPhase.FindAllStringSubmatch(traced.output, -1) {
		seconds, _ := strconv.ParseFloat(m[1], 64) // the pattern allows only a number
		phases += seconds
	}
	ctx := context.Background()
	g, err := grammar.Parse(ctx, levelsGrammar(levels), grammar.Options{})
	if err != nil {
		return err
	}
	times := make([]float64, max(*runs, 1))
	for i := range times {
		start := time.Now()
		net, err := grammar.NetOf(ctx, g)
		if err == nil {
			_, err = pilot.Build(ctx, net)
		}
		if times[i] = time.Since(start).Seconds(); err != nil {
			return err
		}
	}
	slices.Sort(times)
	ours := times[len(times)/2]
	fmt.Printf("| the same pilot, construction alone | Bison's automaton phases | %.3f s | %.3f s | %.2f | 1.00 | | |\n", phases, ours, ours/phases)
	return nil
}
