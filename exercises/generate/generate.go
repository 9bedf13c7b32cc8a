// Package generate makes fresh exercise files of exam size. It draws candidates,
// solves each, and keeps the first that has the properties asked for.
//
// A name, a seed and options give the same bytes on every machine and in every
// release. So the package has its own random numbers, writes its own text, and
// chooses only by facts that have one right value, such as the size of a pilot.
package generate

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/asks"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/scan"
)

// Kind is something that can be generated: a whole exam, or an exercise on one ask.
type Kind struct {
	Name    string
	Summary string
	// Counts says what [Options.Size] counts. It is empty if the size cannot be chosen.
	Counts string
	// Usual is the size when none is asked for, and Possible what may be asked for.
	Usual, Possible Range
	// Takes lists the other options that apply, in lower case.
	Takes []string
}

type maker struct {
	Kind
	make func(*draw) (*exercise, error)
}

func makers() []maker {
	return []maker{
		{Kind{Name: "exam", Summary: "A whole exam in four sections"}, nil},
		{Kind{"berry-sethi", "The Berry-Sethi method", "states of the result", Range{4, 6}, Range{3, 12}, []string{"ambiguous"}}, berrySethi},
		{Kind{"minimise", "Minimisation", "states of the given automaton", Range{6, 7}, Range{4, 12}, []string{"shrink"}}, minimise},
		{Kind{"bmc", "Node elimination (BMC)", "states of the given automaton", Range{3, 4}, Range{2, 6}, nil}, bmc},
		{Kind{"remove-epsilon", "Removing spontaneous moves", "states of the given automaton", Range{4, 5}, Range{3, 8}, nil}, removeEpsilon},
		{Kind{"local", "Local languages", "letters in the expression", Range{5, 7}, Range{4, 10}, []string{"verdict"}}, local},
		{Kind{"pilot", "The ELR(1) pilot", "m-states", Range{6, 10}, Range{4, 20}, []string{"verdict", "conflicts"}}, pilotExercise},
		{Kind{"guide-sets", "Guide sets and ELL(k)", "states of the net", Range{6, 8}, Range{4, 12}, []string{"verdict", "ell"}}, guideSets},
		{Kind{"earley", "The Earley method", "symbols in the string", Range{4, 5}, Range{3, 8}, []string{"verdict", "ambiguous"}}, earleyExercise},
		{Kind{"liveness", "Live variables", "nodes of the program", Range{7, 8}, Range{5, 12}, nil}, liveness},
	}
}

// Kinds lists what can be generated.
func Kinds() []Kind {
	var kinds []Kind
	for _, m := range makers() {
		kinds = append(kinds, m.Kind)
	}
	return kinds
}

// ErrNotFound matches the error of a request that no candidate met.
var ErrNotFound = errors.New("no such exercise was found")

// File returns an exercise file of one of the [Kinds].
func File(ctx context.Context, name string, seed uint64, o Options) ([]byte, error) {
	m, err := find(name)
	if err != nil {
		return nil, err
	}
	if err := o.check(m.Kind); err != nil {
		return nil, err
	}
	request := strings.TrimSpace(fmt.Sprintf("flc generate %s --seed %d %s", m.Name, seed, o.flags()))
	p := paper{comment: "Made by: " + request, title: fmt.Sprintf("%s, no. %d", m.Summary, seed)}
	if m.make == nil {
		err = p.exam(ctx, seed)
	} else {
		o.Size = o.within(m.Kind)
		err = p.add("1", &draw{ctx, newRandom(m.Name, seed), o}, m.make)
	}
	if errors.Is(err, ErrNotFound) {
		err = fmt.Errorf("%w among %d candidates for %s %s; there may be none, so widen --size (%s, %s) or ask for less",
			err, candidates, m.Name, o.flags(), m.Counts, m.Possible)
	}
	if err != nil {
		return nil, err
	}
	return p.file(), nil
}

func find(name string) (maker, error) {
	all := makers()
	if a, err := asks.Find(yamlfile.Raw("", name)); err == nil { // by any of its names
		name = a.Name
	}
	if i := slices.IndexFunc(all, func(m maker) bool { return m.Name == yamlfile.Fold(name) }); i >= 0 {
		return all[i], nil
	}
	var names []string
	for _, m := range all {
		names = append(names, m.Name)
	}
	return maker{}, fmt.Errorf("cannot generate %q; %s", name, scan.Suggest(yamlfile.Fold(name), names))
}

// draw is the making of one exercise.
type draw struct {
	ctx context.Context
	*random
	Options
}

const (
	// candidates is how many are drawn before a request is given up. Raising it changes no file.
	candidates = 100_000
	// pickyCandidates is how many of them must also have the traits that the seed chose.
	pickyCandidates = 15_000
)

// search calls try until it returns an exercise. While picky, try holds out for the
// traits that vary the exercises from seed to seed; they give way to the options.
func (d *draw) search(try func(picky bool) (*exercise, error)) (*exercise, error) {
	for i := range candidates {
		if err := d.ctx.Err(); err != nil {
			return nil, err
		}
		if x, err := try(i < pickyCandidates); x != nil || err != nil {
			return x, err
		}
	}
	return nil, ErrNotFound
}

// verdict returns a test of a candidate's verdict. If none was asked for, the seed chooses.
func (d *draw) verdict(percentYes int) func(holds, picky bool) bool {
	liked := d.chance(percentYes)
	return func(holds, picky bool) bool {
		if d.Verdict != nil {
			return holds == *d.Verdict
		}
		return holds == liked || !picky
	}
}
